//! A session on a pipe that is asked one thing at a time, and can be sent Ctrl-C.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

/// Far beyond what anything here takes, so that only a hang meets it.
pub const HANG: Duration = Duration::from_secs(120);
/// No phrase can change what an unknown command answers.
const MARK: &str = ":over";
const KEPT_BYTES: usize = 1 << 20;

pub struct Live {
    child: Child,
    lines: Receiver<String>,
    answer: String,
}

#[derive(Debug, PartialEq)]
pub enum Silence {
    Busy,
    Dead,
}

impl Live {
    pub fn start(mut command: Command) -> Self {
        let (reader, writer) = std::io::pipe().unwrap();
        let child =
            command.stdin(Stdio::piped()).stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
        let (sender, lines) = mpsc::sync_channel(1024);
        std::thread::spawn(move || {
            let mut all = BufReader::new(reader).split(b'\n').map_while(Result::ok);
            all.try_for_each(|line| sender.send(String::from_utf8_lossy(&line).into_owned()))
        });
        let mut live = Self { child, lines, answer: String::new() };
        // From its first answer on, it hears Ctrl-C.
        live.ask("");
        live
    }

    pub fn send(&mut self, lines: &str) {
        _ = self.child.stdin.as_mut().unwrap().write_all(format!("{lines}\n{MARK}\n").as_bytes());
    }

    /// The answer to what was sent, without its middle if it is very long.
    pub fn wait(&mut self, patience: Duration) -> Result<String, Silence> {
        let deadline = Instant::now() + patience;
        loop {
            let left = deadline.checked_duration_since(Instant::now()).ok_or(Silence::Busy)?;
            match self.lines.recv_timeout(left) {
                Ok(line) if line.contains(&format!("no command {MARK}")) => {
                    return Ok(std::mem::take(&mut self.answer));
                }
                Ok(line) if self.answer.len() > KEPT_BYTES => {
                    self.answer = format!("{:.1000}...{line}\n", self.answer)
                }
                Ok(line) => self.answer.extend([&line, "\n"]),
                Err(RecvTimeoutError::Timeout) => return Err(Silence::Busy),
                Err(RecvTimeoutError::Disconnected) => return Err(Silence::Dead),
            }
        }
    }

    #[track_caller]
    pub fn ask(&mut self, lines: &str) -> String {
        self.send(lines);
        match self.wait(HANG) {
            Ok(answer) => answer,
            Err(silence) => panic!("{silence:?} after {lines:.200}:\n{:.2000}", self.answer),
        }
    }

    pub fn interrupt(&self) {
        Command::new("sh").args(["-c", &format!("kill -INT {}", self.child.id())]).status().unwrap();
    }
}

impl Drop for Live {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}
