//! The console for a pipe or a script: plain standard input and output.

use std::io::{self, BufRead, Read};

use super::exhibit::figure_in;
use super::transcript::without_colours;
use crate::base::files::{self, Cause};
use crate::base::output::{note, write_now};
use crate::base::waiting::StandardInput;
use crate::figure::text;
use crate::ml::console::{Console, Exhibit, Input, Output, Prompt};

#[derive(Default)]
pub struct Streams {
    /// A script gets no prompts for its input, and its errors go to standard error.
    is_script: bool,
    started: bool,
    input: StandardInput,
    lines: std::collections::VecDeque<String>,
}

impl Streams {
    pub fn for_script() -> Self {
        Self { is_script: true, ..Self::default() }
    }

    /// Reads on to a line end. UTF-16 cannot be cut at a byte, so it is read whole.
    fn refill(&mut self) -> Result<(), Cause> {
        let mut input = (&mut self.input).take(files::max_bytes());
        let mut bytes = Vec::new();
        input.read_until(b'\n', &mut bytes)?;
        if !std::mem::replace(&mut self.started, true)
            && (bytes.contains(&0) || bytes.starts_with(b"\xff\xfe"))
        {
            input.read_to_end(&mut bytes)?;
        }
        files::check_size(&bytes)?;
        let text = files::decode(&bytes).unwrap_or_else(|_| String::from_utf8_lossy(&bytes).into_owned());
        self.lines.extend(text.lines().map(str::to_owned));
        Ok(())
    }
}

impl Console for Streams {
    fn read_line(&mut self, prompt: Prompt) -> Input {
        let wants_prompt = !self.is_script || io::IsTerminal::is_terminal(&io::stdin());
        if wants_prompt && write_now(io::stdout(), prompt.text().as_bytes()).is_err() {
            return Input::End;
        }
        // With no phrase running, a second Ctrl-C is to end the process.
        self.input.hears_ctrl_c = matches!(prompt, Prompt::Data | Prompt::Program);
        if self.lines.is_empty()
            && let Err(cause) = self.refill()
        {
            note(&format!("a line of input was not read: {cause}"));
            if matches!(cause, Cause::TooLarge(_)) && self.input.skip_until(b'\n').is_ok() {
                return Input::Interrupted;
            }
        }
        let plain = |line: String| if prompt == Prompt::Program { line } else { without_colours(&line) };
        self.lines.pop_front().map(plain).map_or(Input::End, Input::Line)
    }

    fn write(&mut self, kind: Output, text: &[u8]) -> io::Result<()> {
        match kind {
            Output::ErrorStream => write_now(io::stderr(), text),
            Output::Text | Output::Answer | Output::Message => write_now(io::stdout(), text),
            _ if self.is_script => write_now(io::stderr(), text.strip_prefix(b"\n").unwrap_or(text)),
            Output::Aside => Ok(()),
            _ => write_now(io::stdout(), text),
        }
    }

    fn show(&mut self, exhibit: &Exhibit) -> io::Result<()> {
        self.write(Output::Text, text::for_stdout(&figure_in(exhibit)).as_bytes())
    }

    fn finish(&mut self) -> io::Result<()> {
        write_now(io::stdout(), b"\n")
    }
}
