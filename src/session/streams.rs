//! The console for a pipe or a script: plain standard input and output.

use std::io::{self, BufRead, Read, Write};

use crate::base::files;
use crate::ml::console::{Console, Input, Output, Prompt};

const MAX_LINE_BYTES: u64 = 128 << 20;

#[derive(Default)]
pub struct Streams {
    /// A script gets no prompts for its input, and its errors go to standard error.
    is_script: bool,
    started: bool,
    lines: std::collections::VecDeque<String>,
}

impl Streams {
    pub fn for_script() -> Self {
        Self { is_script: true, ..Self::default() }
    }

    /// Reads on to a line end. UTF-16 cannot be cut at a byte, so it is read whole.
    fn refill(&mut self) -> io::Result<()> {
        let mut input = io::stdin().lock().take(MAX_LINE_BYTES);
        let mut bytes = Vec::new();
        input.read_until(b'\n', &mut bytes)?;
        if !std::mem::replace(&mut self.started, true)
            && (bytes.contains(&0) || bytes.starts_with(b"\xff\xfe"))
        {
            input.read_to_end(&mut bytes)?;
        }
        if input.limit() == 0 {
            return Err(io::Error::other(format!("a line is over the limit of {} MB", MAX_LINE_BYTES >> 20)));
        }
        let text = files::decode(&bytes).unwrap_or_else(|_| String::from_utf8_lossy(&bytes).into_owned());
        self.lines.extend(text.lines().map(str::to_owned));
        Ok(())
    }
}

pub fn write_now(mut stream: impl Write, text: &[u8]) -> io::Result<()> {
    stream.write_all(text).and_then(|()| stream.flush())
}

impl Console for Streams {
    fn read_line(&mut self, prompt: Prompt) -> Input {
        let wants_prompt = !self.is_script || io::IsTerminal::is_terminal(&io::stdin());
        if wants_prompt && write_now(io::stdout(), prompt.text().as_bytes()).is_err() {
            return Input::End;
        }
        if self.lines.is_empty()
            && let Err(error) = self.refill()
        {
            _ = writeln!(io::stderr(), "forlab: cannot read the input: {}", files::reason(&error));
        }
        self.lines.pop_front().map_or(Input::End, Input::Line)
    }

    fn write(&mut self, kind: Output, text: &[u8]) -> io::Result<()> {
        match kind {
            Output::ErrorStream => write_now(io::stderr(), text),
            Output::Note | Output::Warning | Output::Error | Output::Aside if self.is_script => {
                write_now(io::stderr(), text.strip_prefix(b"\n").unwrap_or(text))
            }
            Output::Aside => Ok(()),
            _ => write_now(io::stdout(), text),
        }
    }

    fn finish(&mut self) -> io::Result<()> {
        write_now(io::stdout(), b"\n")
    }
}
