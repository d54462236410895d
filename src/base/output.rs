//! Standard output and standard error.

use std::io::{self, IsTerminal, Write};

use super::files::reason;

pub fn write_now(mut stream: impl Write + IsTerminal, text: &[u8]) -> io::Result<()> {
    // ML prints any bytes, but a Windows console refuses those that are not UTF-8.
    if cfg!(windows) && stream.is_terminal() {
        stream.write_all(String::from_utf8_lossy(text).as_bytes())?;
    } else {
        stream.write_all(text)?;
    }
    stream.flush()
}

/// A line on standard error. If that fails too, there is nobody left to tell.
pub fn report(line: &str) {
    _ = writeln!(io::stderr(), "{line}");
}

/// The same under the program's name.
pub fn note(message: &str) {
    report(&format!("forlab: {message}"));
}

/// Says why standard output failed, unless its reader has just gone away. Gives the exit status.
pub fn report_failure(error: &io::Error) -> i32 {
    if error.kind() != io::ErrorKind::BrokenPipe {
        note(&format!("cannot write the output: {}", reason(error)));
    }
    2
}

pub fn is_dumb_terminal() -> bool {
    std::env::var_os("TERM").is_some_and(|term| term == "dumb")
}

/// Columns and rows, or the usual ones if the terminal does not tell.
pub fn terminal_size() -> (usize, usize) {
    match crossterm::terminal::size() {
        Ok((columns @ 1.., rows @ 1..)) => (columns.into(), rows.into()),
        _ => (80, 24),
    }
}
