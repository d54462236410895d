//! A running top level. The prompt, a pipe, a script and a replay all drive the same [`Session`],
//! each through its own console.

mod commands;
pub mod comparison;
mod completion;
pub mod course;
mod exhibit;
pub mod handout;
mod highlight;
mod history;
mod journal;
pub mod lessons;
mod presenter;
mod recorder;
pub mod replay;
pub mod stepper;
mod storage;
pub mod streams;
pub mod terminal;
mod transcript;

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;

use crate::base::{files, limits, output, unwind};
use crate::library::{self, Manual};
use crate::ml::console::{Console, Input, Output, Prompt};
use crate::ml::scanner::Scanner;
use crate::ml::{Abort, Interpreter, Outcome, Source, parser};
use recorder::{Record, Recorder};

const INPUT_NAME: &str = "stdIn";
/// An unfinished phrase is parsed again at each line that ends in `;`, while that is cheap.
const MAX_EARLY_CHECK: usize = 2000;

pub struct Session {
    interpreter: Interpreter,
    manual: Manual,
    record: Rc<RefCell<Record>>,
    /// The lines read since the last `- ` prompt.
    text: String,
    scanner: Scanner,
    show: Rc<RefCell<presenter::Show>>,
}

impl Session {
    pub fn new(console: impl Console + 'static) -> Self {
        let record = Rc::<RefCell<Record>>::default();
        let show = Rc::<RefCell<presenter::Show>>::default();
        let console = presenter::Presenter::new(console, show.clone());
        let (interpreter, manual) = library::interpreter(Box::new(Recorder {
            console,
            record: record.clone(),
            journal: journal::Journal::default(),
        }));
        Self { interpreter, manual, record, text: String::new(), scanner: Scanner::default(), show }
    }

    pub fn search_beside(&mut self, file: &Path) {
        if let Some(folder) = files::folder_of(file) {
            library::search_also(&mut self.interpreter, folder);
        }
    }

    /// The next phrases come from a saved session, whose files are also looked for beside it.
    pub fn present(&mut self, path: &Path) -> Result<(), lessons::NoTranscript> {
        *self.show.borrow_mut() = presenter::Show::new(&lessons::transcript(path)?);
        self.search_beside(path);
        Ok(())
    }

    pub fn reference(&self) -> String {
        self.manual.reference(&self.interpreter.library)
    }

    /// Runs a file without answers, up to its first error. Gives the exit status.
    pub fn run_script(&mut self, source: Source<'_>, arguments: Vec<String>) -> i32 {
        self.interpreter.with_state(|library::ScriptArguments(own)| *own = arguments);
        self.interpreter.echo = false;
        match library::load_file(&mut self.interpreter, source) {
            Ok(()) => 0,
            Err(Abort::Exit(status)) => status,
            Err(_) => 1,
        }
    }

    /// Loads files, up to the first error, and then reads phrases to the end. Gives the exit status.
    pub fn interact(&mut self, files: &[Source<'_>]) -> i32 {
        let mut outcome = files.iter().try_for_each(|&file| self.load(file));
        loop {
            if let Err(Abort::Exit(status)) = outcome {
                return status;
            }
            outcome = unwind::catch(|| self.take_line())
                .unwrap_or_else(|stop| Err(self.interpreter.report(stop.into())));
            if matches!(outcome, Err(Abort::Interrupted)) {
                self.record.borrow_mut().drop_unkept();
            }
            if outcome.is_err() || self.scanner.is_idle() {
                (self.text, self.scanner) = Default::default();
            }
        }
    }

    /// A saved session shows this as the `use` that does the same.
    fn load(&mut self, file: Source<'_>) -> Outcome<()> {
        let name = crate::base::characters::escape_bytes(file.name.as_bytes());
        self.record.borrow_mut().note_line(Prompt::Phrase, &format!("val () = use \"{name}\";"));
        library::load_file(&mut self.interpreter, file)
    }

    fn take_line(&mut self) -> Outcome<()> {
        let is_new = self.scanner.is_idle();
        if is_new {
            self.record.borrow_mut().keep_so_far(0);
        }
        self.interpreter.console.observe(&self.interpreter.scope);
        // Ctrl-C may come both before the prompt and while it waits.
        limits::begin_phrase();
        let input = self.interpreter.console.read_line(if is_new { Prompt::Phrase } else { Prompt::More });
        limits::begin_phrase();
        match input {
            Input::Interrupted => Err(Abort::Interrupted),
            Input::End => self.finish(),
            Input::Line(line) if is_new && commands::is_command(&line) => self.command(&line),
            Input::Line(line) => {
                let outcome = self.run_line(&line);
                if let Some(advice) = library::advice::on_first_line(&line).filter(|_| is_new) {
                    let is_open = outcome.is_ok() && !self.scanner.is_idle();
                    let way_out = if is_open { "\n(Ctrl-C drops this phrase)" } else { "" };
                    self.interpreter.write(Output::Aside, format!("{advice}{way_out}\n"))?;
                }
                outcome
            }
        }
    }

    fn run_line(&mut self, line: &str) -> Outcome<()> {
        self.text.extend([line, "\n"]);
        let source = Source { name: INPUT_NAME, text: &self.text };
        while let Some(phrase) = self.scanner.next_phrase(source.text).transpose() {
            let rest = phrase
                .as_ref()
                .map_or(0, |phrase| line.len().min(source.text.len().saturating_sub(phrase.end + 2)));
            self.interpreter.run_phrase(phrase, source)?;
            self.record.borrow_mut().keep_so_far(rest);
        }
        // Without this, a slip inside brackets would leave the user at `= ` with no word of why.
        let unfinished = self.scanner.unfinished_phrase();
        if line.trim_end().ends_with(';')
            && unfinished.tokens.len() < MAX_EARLY_CHECK
            && let Err(fault) = parser::check_beginning(unfinished, source.text)
        {
            return self.interpreter.run_phrase(Err(fault), source);
        }
        if line.trim_end().ends_with(';')
            && let [(opener, crate::ml::lexer::Token::OpenRound | crate::ml::lexer::Token::OpenSquare)] =
                &unfinished.open[..]
            && source.text.len() == line.len() + 1
        {
            let aside =
                format!("(the {} is still open; Ctrl-C drops the phrase)\n", &source.text[opener.clone()]);
            self.interpreter.write(Output::Aside, aside)?;
        }
        Ok(())
    }

    /// At the end of input, a last phrase may lack its `;`.
    fn finish(&mut self) -> Outcome<()> {
        let last = self.scanner.last_phrase(&self.text);
        if let Err(exit @ Abort::Exit(_)) =
            self.interpreter.run_phrase(last, Source { name: INPUT_NAME, text: &self.text })
        {
            return Err(exit);
        }
        self.interpreter.console.finish().map_err(|error| Abort::Exit(output::report_failure(&error)))?;
        Err(Abort::Exit(0))
    }
}
