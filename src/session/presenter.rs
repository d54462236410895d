//! A console that types a saved session's phrases, one for each key, in front of another console.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, Write};
use std::rc::Rc;

use colored::Colorize;
use crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};
use crossterm::{cursor, execute, terminal};
use unicode_width::UnicodeWidthStr;

use super::exhibit::figure_in;
use super::transcript::{comment, typed_lines};
use super::{highlight, stepper};
use crate::base::output::terminal_size;
use crate::base::unwind;
use crate::figure::Figure;
use crate::ml::console::{Console, Exhibit, Input, Output, Prompt};
use crate::ml::scope::Scope;

type Phrase = Vec<(Prompt, String)>;

#[derive(Default)]
pub struct Show {
    phrases: Vec<Phrase>,
    next: usize,
    is_running: bool,
}

impl Show {
    pub fn new(transcript: &str) -> Self {
        unwind::reserve(transcript.lines().count(), 128);
        let lines: Phrase =
            typed_lines(transcript.lines()).map(|(prompt, line)| (prompt, line.to_owned())).collect();
        let phrases = lines
            .chunk_by(|_, (prompt, _)| *prompt != Prompt::Phrase)
            .filter(|phrase| phrase[0].0 == Prompt::Phrase);
        Self { phrases: phrases.map(<[_]>::to_vec).collect(), next: 0, is_running: true }
    }

    /// False if nothing is left to show.
    pub fn resume(&mut self) -> bool {
        self.is_running = self.next < self.phrases.len();
        self.is_running
    }
}

enum Choice {
    Run,
    Back,
    Figure,
    Edit,
    Prompt,
}

pub struct Presenter<C> {
    console: C,
    show: Rc<RefCell<Show>>,
    /// The rest of the phrase that is running.
    lines: VecDeque<(Prompt, String)>,
    figure: Option<Rc<Figure>>,
    /// Whether the console is about to offer a phrase for editing.
    is_editing: bool,
}

impl<C: Console> Presenter<C> {
    pub fn new(console: C, show: Rc<RefCell<Show>>) -> Self {
        Self { console, show, lines: VecDeque::new(), figure: None, is_editing: false }
    }

    /// Returns when a phrase is to run, or the person is to type.
    fn present(&mut self) -> io::Result<()> {
        let show = &mut *self.show.borrow_mut();
        let waits = self.console.is_interactive() && stepper::is_possible();
        while show.is_running {
            let Some(phrase) = show.phrases.get(show.next) else {
                show.is_running = false;
                return self
                    .console
                    .write(Output::Aside, b"That was the last phrase. The prompt is yours.\n");
            };
            let mut context = String::new();
            for (prompt, line) in phrase {
                let shown = if *prompt == Prompt::Data {
                    line.clone()
                } else {
                    highlight::code(&context, line, None)
                };
                self.console.write(Output::Text, format!("{}{shown}\n", prompt.text()).as_bytes())?;
                context.extend([line, "\n"]);
            }
            let figure_key = if self.figure.is_some() { "s step figure  " } else { "" };
            let keys = format!(
                "{}/{}  Enter run  ← back  {figure_key}e edit  p prompt",
                show.next + 1,
                show.phrases.len()
            );
            // Closing words often set an exercise, whose first letters must not be taken for keys.
            let is_closing = show.next + 1 == show.phrases.len() && comment(&context).is_some();
            let choice = if waits && !is_closing { ask(&keys)? } else { Choice::Run };
            if !matches!(choice, Choice::Run) {
                erase(phrase)?;
            }
            match choice {
                Choice::Back => show.next = show.next.saturating_sub(1),
                Choice::Figure => self.figure.as_deref().map_or(Ok(()), stepper::run)?,
                Choice::Prompt => {
                    show.is_running = false;
                    self.console.write(Output::Aside, b":replay goes on from here.\n")?;
                }
                Choice::Run | Choice::Edit => {
                    self.is_editing = matches!(choice, Choice::Edit);
                    if self.is_editing {
                        self.console.suggest(context.trim_end());
                    } else {
                        self.lines.extend(phrase.iter().cloned());
                    }
                    show.next += 1;
                    break;
                }
            }
        }
        Ok(())
    }
}

fn ask(keys: &str) -> io::Result<Choice> {
    let read = || loop {
        match event::read()? {
            Event::Key(key) if key.kind != KeyEventKind::Release => match key.code {
                KeyCode::Char('c' | 'd') if key.modifiers.contains(KeyModifiers::CONTROL) => {
                    break Ok(Choice::Prompt);
                }
                KeyCode::Enter | KeyCode::Right | KeyCode::PageDown | KeyCode::Char(' ' | 'j') => {
                    break Ok(Choice::Run);
                }
                KeyCode::Left | KeyCode::PageUp | KeyCode::Char('b') => break Ok(Choice::Back),
                KeyCode::Char('s') => break Ok(Choice::Figure),
                KeyCode::Char('e') => break Ok(Choice::Edit),
                KeyCode::Char('p' | 'q') | KeyCode::Esc => break Ok(Choice::Prompt),
                _ => {}
            },
            _ => {}
        }
    };
    terminal::enable_raw_mode()?;
    let keys: String = keys.chars().take(terminal_size().0.saturating_sub(1)).collect();
    let choice =
        write!(io::stdout(), "{}", keys.reversed()).and_then(|()| io::stdout().flush()).and_then(|()| read());
    terminal::disable_raw_mode()?;
    execute!(io::stdout(), cursor::MoveToColumn(0), terminal::Clear(terminal::ClearType::CurrentLine))?;
    choice
}

fn erase(phrase: &Phrase) -> io::Result<()> {
    let rows: usize = phrase.iter().map(|(_, line)| (line.width() + 2).div_ceil(terminal_size().0)).sum();
    let up = cursor::MoveUp(u16::try_from(rows).unwrap_or(u16::MAX));
    execute!(io::stdout(), up, terminal::Clear(terminal::ClearType::FromCursorDown))
}

impl<C: Console> Console for Presenter<C> {
    fn read_line(&mut self, prompt: Prompt) -> Input {
        if prompt == Prompt::Phrase {
            self.lines.retain(|(own, _)| *own != Prompt::Data);
            if self.lines.is_empty() && !self.console.has_typed_ahead() && self.present().is_err() {
                self.show.borrow_mut().is_running = false;
            }
        }
        if let Some((_, line)) = self.lines.pop_front() {
            return Input::Line(line);
        }
        let input = self.console.read_line(prompt);
        if std::mem::take(&mut self.is_editing) && matches!(input, Input::Interrupted) {
            self.show.borrow_mut().next -= 1;
        }
        input
    }

    fn write(&mut self, kind: Output, text: &[u8]) -> io::Result<()> {
        // An answer that starts like a prompt is in the transcript too, where it passed for a phrase.
        if let Ok(mut show) = self.show.try_borrow_mut()
            && show.is_running
        {
            for (_, line) in typed_lines(String::from_utf8_lossy(text).lines()) {
                let next = show.next;
                if show.phrases.get(next).is_some_and(|phrase| phrase[0].1.trim_end() == line.trim_end()) {
                    show.phrases.remove(next);
                }
            }
        }
        self.console.write(kind, text)
    }

    fn show(&mut self, exhibit: &Exhibit) -> io::Result<()> {
        self.figure = Some(figure_in(exhibit));
        self.console.show(exhibit)
    }

    fn explore(&mut self, exhibit: &Exhibit) -> io::Result<()> {
        self.console.explore(exhibit)
    }

    fn is_interactive(&self) -> bool {
        self.console.is_interactive()
    }

    fn observe(&mut self, scope: &Scope) {
        self.console.observe(scope);
    }

    fn finish(&mut self) -> io::Result<()> {
        self.console.finish()
    }
}
