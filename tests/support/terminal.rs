//! The binary on a pseudo-terminal.

use std::process::Command;

use rexpect::session::{PtySession, spawn_command};

use super::Sandbox;

/// The editor switches bracketed paste on when it starts to read a line.
pub const READY: &str = "\x1b[?2004h";
pub const CTRL_C: &str = "\x03";
pub const CTRL_D: &str = "\x04";
pub const UP: &str = "\x1b[A";

pub struct Terminal(pub PtySession);

impl Terminal {
    pub fn start(command: Command) -> Self {
        Self(spawn_command(command, Some(60_000)).unwrap())
    }

    pub fn plain(sandbox: &Sandbox, arguments: &[&str]) -> Self {
        let mut command = sandbox.command(arguments);
        command.env("NO_COLOR", "1");
        Self::start(command)
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    #[track_caller]
    pub fn sees(&mut self, text: &str) -> &mut Self {
        self.0.exp_string(text).unwrap();
        self
    }

    /// Waits for the next prompt first.
    #[track_caller]
    pub fn types(&mut self, keys: &str) -> &mut Self {
        self.sees(READY).press(keys)
    }

    /// Gives the output that was not looked at.
    pub fn leave(&mut self) -> String {
        self.types(CTRL_D).0.exp_eof().unwrap()
    }
}
