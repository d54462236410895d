//! Runs the typed lines of a transcript again.
//!
//! Nothing in a transcript marks an answer that happens to start like a prompt. Such a line is told
//! from a typed one by what the session has just printed.

use std::cell::RefCell;
use std::io;
use std::path::Path;
use std::rc::Rc;

use super::Session;
use super::comparison;
use crate::figure::{Figure, text};
use crate::ml::console::{Console, Input, Output, Prompt};

pub type Printed = Vec<(Output, String)>;

/// One typed line and what follows it.
pub struct Exchange {
    /// From 1.
    pub line_number: usize,
    pub prompt: Prompt,
    pub typed: String,
    pub recorded: Vec<String>,
    pub printed: Printed,
    /// Each with the place of its text in `printed`.
    pub figures: Vec<(usize, Rc<Figure>)>,
}

pub struct Replay {
    /// Whatever stands before the first prompt, such as a banner.
    pub preamble: Vec<String>,
    pub exchanges: Vec<Exchange>,
    /// The typed lines, with their answers, that an early exit left unread.
    pub unread: Vec<String>,
}

/// Output as a transcript holds it, where a carriage return would end the line and a zero spoil the file.
pub fn as_recorded(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes)
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace(['\0', '\u{1a}', '\u{feff}'], "\u{fffd}")
}

/// Editors strip the blank after a prompt that stands alone.
pub(super) fn typed_line(line: &str) -> Option<(Prompt, &str)> {
    [Prompt::Phrase, Prompt::More, Prompt::Data].into_iter().find_map(|prompt| {
        let rest = line.strip_prefix(prompt.text().trim_end())?;
        Some((prompt, rest.strip_prefix([' ', '\u{a0}', '\t']).or(rest.is_empty().then_some(""))?))
    })
}

/// The typed lines, as far as they can be told without running them. What hangs from a branch of a
/// tree is part of a figure, even if it is `-`, `=` or `@`.
pub(super) fn typed_lines<'a>(
    lines: impl Iterator<Item = &'a str>,
) -> impl Iterator<Item = (Prompt, &'a str)> {
    let mut is_under_branch = false;
    lines.filter_map(move |line| {
        let is_branch = line.starts_with(['│', '┌', '├']);
        typed_line(line).filter(|_| !is_under_branch).or_else(|| {
            is_under_branch = is_branch;
            None
        })
    })
}

pub fn has_phrases(transcript: &str) -> bool {
    transcript.lines().any(|line| matches!(typed_line(line), Some((Prompt::Phrase, _))))
}

/// `screen` is shown the session as it runs. Files are also looked for in `folder`.
pub fn replay(transcript: &str, folder: Option<&Path>, screen: Option<Box<dyn Console>>) -> Replay {
    let lines: Vec<String> = transcript.lines().map(str::to_owned).collect();
    let next = lines.iter().take_while(|line| !matches!(typed_line(line), Some((Prompt::Phrase, _)))).count();
    let preamble = lines[..next].to_vec();
    let player = Rc::new(RefCell::new(Player { lines, next, exchanges: Vec::new(), screen }));
    let working_directory = std::env::current_dir();
    let mut session = Session::new(Shared(player.clone()));
    folder.into_iter().for_each(|folder| session.search_also(folder));
    session.interact(&[]);
    _ = working_directory.and_then(std::env::set_current_dir);
    let mut player = player.borrow_mut();
    player.pass_answers(Prompt::Phrase);
    Replay {
        preamble,
        unread: player.lines[player.next..].to_vec(),
        exchanges: std::mem::take(&mut player.exchanges),
    }
}

impl Exchange {
    pub fn text(&self) -> String {
        self.printed.iter().map(|(_, text)| text.as_str()).collect()
    }

    pub fn agrees(&self) -> bool {
        comparison::agree(&self.recorded, &self.printed)
    }
}

impl Replay {
    /// The transcript with today's answers. Those that agree keep their bytes.
    pub fn updated(&self) -> String {
        let mut lines = self.preamble.clone();
        for exchange in &self.exchanges {
            let lead = if exchange.prompt == Prompt::Program {
                lines.pop().unwrap_or_default()
            } else {
                String::new()
            };
            lines.push(format!("{lead}{}{}", exchange.prompt.text(), exchange.typed));
            if exchange.agrees() {
                lines.extend(exchange.recorded.iter().cloned());
            } else {
                // Data that no phrase asked for is still the user's own text.
                let unasked = exchange
                    .recorded
                    .iter()
                    .filter(|line| matches!(typed_line(line), Some((Prompt::Data, _))));
                lines.extend(unasked.cloned().chain(exchange.text().lines().map(str::to_owned)));
            }
        }
        lines.iter().chain(&self.unread).flat_map(|line| [line, "\n"]).collect()
    }
}

struct Player {
    lines: Vec<String>,
    next: usize,
    exchanges: Vec<Exchange>,
    screen: Option<Box<dyn Console>>,
}

impl Player {
    /// Moves past the recorded answers to the last line, up to a line that can be typed at `prompt`.
    fn pass_answers(&mut self, prompt: Prompt) {
        let Some(last) = self.exchanges.last_mut() else { return };
        let printed = last.text();
        let (complete, partial) = printed.split_at(printed.rfind('\n').map_or(0, |at| at + 1));
        let mut lookalikes = printed.lines().filter(|line| typed_line(line).is_some()).peekable();
        while let Some(line) = self.lines.get_mut(self.next) {
            let is_program_input =
                prompt == Prompt::Program && last.recorded.len() == complete.lines().count();
            // On a terminal, the prompt follows output that has no line end.
            let after_partial =
                line.strip_prefix(partial).filter(|rest| !partial.is_empty() && typed_line(rest).is_some());
            if is_program_input || after_partial.is_some() {
                *line = line.strip_prefix(partial).unwrap_or(line).to_owned();
                last.recorded.push(partial.to_owned());
                return;
            }
            let is_typed =
                typed_line(line).is_some_and(|(own, _)| own != Prompt::Data || prompt == Prompt::Data);
            if lookalikes.next_if(|printed| printed.trim_end() == line.trim_end()).is_none() && is_typed {
                return;
            }
            last.recorded.push(line.clone());
            self.next += 1;
        }
    }

    fn read_line(&mut self, prompt: Prompt) -> Option<String> {
        self.pass_answers(prompt);
        let line = self.lines.get(self.next)?;
        let typed = match typed_line(line) {
            Some((Prompt::Phrase, _)) if matches!(prompt, Prompt::Data | Prompt::Program) => return None,
            Some((_, typed)) if prompt != Prompt::Program => typed.to_owned(),
            _ => line.clone(),
        };
        self.next += 1;
        if let Some(screen) = &mut self.screen {
            let after_partial = self
                .exchanges
                .last()
                .is_some_and(|last| !last.text().is_empty() && !last.text().ends_with('\n'));
            let line_end = if after_partial && prompt != Prompt::Program { "\n" } else { "" };
            screen.write(Output::Text, format!("{line_end}{}{typed}\n", prompt.text()).as_bytes()).ok()?;
        }
        self.exchanges.push(Exchange {
            line_number: self.next,
            prompt,
            typed: typed.clone(),
            recorded: Vec::new(),
            printed: Vec::new(),
            figures: Vec::new(),
        });
        Some(typed)
    }
}

struct Shared(Rc<RefCell<Player>>);

impl Console for Shared {
    fn read_line(&mut self, prompt: Prompt) -> Input {
        self.0.borrow_mut().read_line(prompt).map_or(Input::End, Input::Line)
    }

    fn write(&mut self, kind: Output, text: &[u8]) -> io::Result<()> {
        let player = &mut *self.0.borrow_mut();
        if let Some(last) = player.exchanges.last_mut().filter(|_| kind != Output::Aside) {
            last.printed.push((kind, as_recorded(text)));
        }
        player.screen.as_mut().map_or(Ok(()), |screen| screen.write(kind, text))
    }

    fn draw(&mut self, figure: &Rc<Figure>) -> io::Result<()> {
        let player = &mut *self.0.borrow_mut();
        if let Some(last) = player.exchanges.last_mut() {
            last.figures.push((last.printed.len(), figure.clone()));
            last.printed.push((Output::Text, text::for_transcript(figure)));
        }
        player.screen.as_mut().map_or(Ok(()), |screen| screen.draw(figure))
    }
}
