//! Reading that may wait for ever, as from a pipe. Another thread does the waiting, so that Ctrl-C is heard.

use std::io::{self, Read};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use super::unwind;

const BETWEEN_CHECKS: Duration = Duration::from_millis(20);
const CHUNK: usize = 1 << 16;

/// Bytes that another thread is reading.
pub struct Awaited(Receiver<io::Result<Vec<u8>>>);

impl Awaited {
    pub fn new(read: impl FnOnce() -> io::Result<Vec<u8>> + Send + 'static) -> io::Result<Self> {
        let (sender, receiver) = channel();
        std::thread::Builder::new().spawn(move || sender.send(read()))?;
        Ok(Self(receiver))
    }

    /// Unwinds on Ctrl-C, after which one can wait again.
    pub fn wait(&self) -> io::Result<Vec<u8>> {
        loop {
            match self.0.recv_timeout(BETWEEN_CHECKS) {
                Ok(read) => return read,
                Err(RecvTimeoutError::Timeout) => unwind::check(),
                Err(error) => return Err(io::Error::other(error)),
            }
        }
    }
}

/// Standard input. What comes after a Ctrl-C goes to the next read.
#[derive(Default)]
pub struct StandardInput {
    pub hears_ctrl_c: bool,
    awaited: Option<Awaited>,
    unread: io::Cursor<Vec<u8>>,
}

fn chunk() -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; CHUNK];
    let length = io::stdin().read(&mut bytes)?;
    bytes.truncate(length);
    Ok(bytes)
}

impl io::BufRead for StandardInput {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.unread.fill_buf()?.is_empty() {
            if self.hears_ctrl_c && self.awaited.is_none() {
                self.awaited = Some(Awaited::new(chunk)?);
            }
            let read = match &self.awaited {
                Some(awaited) if self.hears_ctrl_c => awaited.wait(),
                Some(Awaited(receiver)) => {
                    receiver.recv().unwrap_or_else(|error| Err(io::Error::other(error)))
                }
                None => chunk(),
            };
            self.awaited = None;
            self.unread = io::Cursor::new(read?);
        }
        self.unread.fill_buf()
    }

    fn consume(&mut self, amount: usize) {
        self.unread.consume(amount);
    }
}

impl Read for StandardInput {
    fn read(&mut self, target: &mut [u8]) -> io::Result<usize> {
        io::BufRead::fill_buf(self)?;
        self.unread.read(target)
    }
}
