//! The console for a person at a terminal.
//!
//! The editor may return several lines at once, from a paste or from the history. They are handed out
//! one by one, to whichever prompt asks, so a pasted grammar reaches the `@ ` prompt that it follows.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::io;

use colored::Colorize;
use rustyline::completion::{Completer, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::history::MemHistory;
use rustyline::{CompletionType, Config, Context, Editor};

use super::exhibit::figure_in;
use super::history::{self, History};
use super::stepper;
use super::transcript::{typed_line, typed_lines, without_pasted_colours};
use super::{completion, highlight};
use crate::base::limits;
use crate::base::output::write_now;
use crate::base::progress::{self, Ticker};
use crate::figure::text;
use crate::ml::console::{Console, Exhibit, Input, Output, Prompt};
use crate::ml::scope::Scope;

const MAX_PARTIAL_LINE: usize = 1000;

pub struct Terminal {
    editor: Editor<Assistant, MemHistory>,
    history: History,
    pending: VecDeque<String>,
    /// The lines of the phrase or the block of data so far, which will be one history entry.
    entry: Vec<String>,
    last_prompt: Prompt,
    suggestion: String,
    /// What has been written since the last line end.
    partial_line: Vec<u8>,
    /// Runs between prompts.
    ticker: Option<Ticker>,
}

#[derive(Default)]
struct Assistant {
    scope: Scope,
    /// The earlier lines of the phrase, or `None` if what is typed is not ML.
    context: Option<String>,
    marks_brackets: std::cell::Cell<bool>,
}

impl Terminal {
    pub fn new() -> rustyline::Result<Self> {
        let config = Config::builder()
            .completion_type(CompletionType::List)
            .max_history_size(history::MAX_ENTRIES)?
            .build();
        let mut editor = Editor::with_history(config.clone(), MemHistory::with_config(&config))?;
        editor.set_helper(Some(Assistant::default()));
        history::load().into_iter().try_for_each(|entry| editor.add_history_entry(entry).map(drop))?;
        Ok(Self {
            editor,
            history: History::default(),
            pending: VecDeque::new(),
            entry: Vec::new(),
            last_prompt: Prompt::Phrase,
            suggestion: String::new(),
            partial_line: Vec::new(),
            ticker: None,
        })
    }

    fn close_entry(&mut self) {
        let entry = std::mem::take(&mut self.entry).join("\n");
        if !entry.trim().is_empty() && self.editor.add_history_entry(&entry).unwrap_or(false) {
            self.history.add(&entry);
        }
    }

    fn edit(&mut self, prompt: Prompt) -> rustyline::Result<()> {
        self.ticker = None;
        // The editor redraws its whole line, so text without a line end must be moved or be the prompt.
        let mut shown = prompt.text().to_owned();
        if prompt == Prompt::Program {
            shown = String::from_utf8_lossy(&self.partial_line).into_owned();
            write_now(io::stdout(), b"\r")?;
        } else if !self.partial_line.is_empty() {
            write_now(io::stdout(), b"\n")?;
        }
        self.partial_line.clear();
        if let Some(assistant) = self.editor.helper_mut() {
            let is_ml = matches!(prompt, Prompt::Phrase | Prompt::More);
            assistant.context = is_ml.then(|| self.entry.iter().flat_map(|line| [line, "\n"]).collect());
        }
        let text = self.editor.readline_with_initial(&shown, (&std::mem::take(&mut self.suggestion), ""))?;
        let text = without_pasted_colours(&text).replace("\r\n", "\n").replace('\r', "\n");
        let lines = text.strip_suffix('\n').unwrap_or(&text).split('\n');
        // No phrase starts with a minus and no data with `@`, so such text is a pasted transcript.
        let first = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
        let margin = &first[..first.len() - first.trim_start().len()];
        let may_mean_negative =
            |rest: &str| !text.trim().contains('\n') && rest.starts_with(char::is_numeric);
        if prompt != Prompt::More
            && typed_line(first.trim_start())
                .is_some_and(|(own, rest)| own == prompt && !may_mean_negative(rest))
        {
            let typed = typed_lines(lines.map(|line| line.strip_prefix(margin).unwrap_or(line)));
            self.pending.extend(typed.map(|(_, line)| line.to_owned()));
        } else {
            self.pending.extend(lines.map(str::to_owned));
        }
        self.ticker = Some(Ticker::start(|| None));
        Ok(())
    }
}

/// A terminal may take minutes over a long text.
fn write_until_interrupted(mut text: &[u8]) -> io::Result<()> {
    loop {
        let starts_character = |&at: &usize| text[at] & 0xc0 != 0x80;
        let Some(cut) = (8192..text.len()).find(starts_character) else {
            return write_now(io::stdout(), text);
        };
        write_now(io::stdout(), &text[..cut])?;
        if limits::is_interrupted() {
            return write_now(io::stdout(), b"\n");
        }
        text = &text[cut..];
    }
}

impl Console for Terminal {
    fn read_line(&mut self, prompt: Prompt) -> Input {
        if prompt == Prompt::Phrase || (prompt != self.last_prompt && prompt != Prompt::More) {
            self.close_entry();
        }
        self.last_prompt = prompt;
        while self.pending.is_empty() {
            match self.edit(prompt) {
                Ok(()) => {}
                Err(ReadlineError::Interrupted) => return Input::Interrupted,
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                    _ = write_now(io::stdout(), b"\nThat was not UTF-8, so the line is dropped.\n");
                }
                Err(_) => return Input::End,
            }
        }
        let line = self.pending.pop_front().unwrap_or_default();
        self.entry.push(line.clone());
        if prompt == Prompt::Data && line == "." {
            self.close_entry();
        }
        Input::Line(line)
    }

    fn write(&mut self, kind: Output, text: &[u8]) -> io::Result<()> {
        let line_start = text.iter().rposition(|&byte| byte == b'\n').map(|end| end + 1);
        if line_start.is_some() {
            self.partial_line.clear();
        }
        let room = MAX_PARTIAL_LINE.saturating_sub(self.partial_line.len());
        self.partial_line.extend(text[line_start.unwrap_or(0)..].iter().take(room));
        progress::make_way(!self.partial_line.is_empty());
        match kind {
            Output::Text | Output::Answer | Output::Message | Output::ErrorStream => {
                write_until_interrupted(text)
            }
            _ => write_now(io::stdout(), highlight::message(kind, &String::from_utf8_lossy(text)).as_bytes()),
        }
    }

    fn show(&mut self, exhibit: &Exhibit) -> io::Result<()> {
        self.write(Output::Text, text::for_stdout(&figure_in(exhibit)).as_bytes())
    }

    fn explore(&mut self, exhibit: &Exhibit) -> io::Result<()> {
        if stepper::is_possible() { stepper::run(&figure_in(exhibit)) } else { Ok(()) }
    }

    fn suggest(&mut self, text: &str) {
        text.clone_into(&mut self.suggestion);
    }

    fn has_typed_ahead(&self) -> bool {
        !self.pending.is_empty()
    }

    fn is_interactive(&self) -> bool {
        true
    }

    fn observe(&mut self, scope: &Scope) {
        if limits::is_interrupted() {
            self.pending.clear();
        }
        if let Some(assistant) = self.editor.helper_mut() {
            assistant.scope = scope.clone();
        }
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.close_entry();
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<Pair>)> {
        let (start, words) = match self.context {
            Some(_) => completion::complete(&line[..cursor], &self.scope),
            None => (cursor, Vec::new()),
        };
        Ok((start, words.into_iter().map(|word| Pair { display: word.clone(), replacement: word }).collect()))
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        match &self.context {
            Some(context) => {
                highlight::code(context, line, self.marks_brackets.get().then_some(cursor)).into()
            }
            None => line.into(),
        }
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        prompt.bold().to_string().into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.marks_brackets.set(kind != CmdKind::ForcedRefresh);
        colored::control::SHOULD_COLORIZE.should_colorize()
    }
}

impl rustyline::hint::Hinter for Assistant {
    type Hint = String;
}

impl rustyline::validate::Validator for Assistant {}

impl rustyline::Helper for Assistant {}
