//! `TextIO`. A file is read whole when it is opened, and written without a buffer, so nothing is lost
//! if a program forgets to close it.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::fs::File;
use std::io::Write;
use std::rc::Rc;

use super::NOT_HERE;
use super::os::system_error;
use crate::base::files;
use crate::library::builder::Builder;
use crate::library::convert::{Bytes, IntoValue, opaque};
use crate::ml::console::{Output, Prompt};
use crate::ml::scope::Space;
use crate::ml::types::Equality;
use crate::ml::{Abort, Interpreter, Outcome, Value, exception};

#[derive(Clone)]
struct InStream(Rc<RefCell<Unread>>);

struct Unread {
    bytes: VecDeque<u8>,
    from_console: bool,
}

#[derive(Clone)]
enum OutStream {
    Console(Output),
    /// The file's name, and the file until it is closed.
    File(Rc<(String, RefCell<Option<File>>)>),
}

opaque!(InStream, OutStream);

fn io_failure(function: &str, name: &str, cause: Value) -> Abort {
    Abort::Raise(Value::pair(
        exception::standard("Io"),
        (cause, function.to_owned(), name.to_owned()).into_value(),
    ))
}

impl InStream {
    fn new(bytes: Vec<u8>, from_console: bool) -> Self {
        Self(Rc::new(RefCell::new(Unread { bytes: bytes.into(), from_console })))
    }

    /// Reads on until `wanted` bytes are at hand or the input ends, and says how many are.
    fn fill(&self, host: &mut Interpreter, wanted: usize) -> Outcome<usize> {
        let mut unread = self.0.borrow_mut();
        while unread.from_console && unread.bytes.len() < wanted {
            let Some(line) = host.read_line(Prompt::Program)? else { break };
            crate::base::limits::reserve(unread.bytes.len(), 1)?;
            unread.bytes.extend(line.bytes().chain([b'\n']));
        }
        Ok(unread.bytes.len())
    }

    fn take(&self, host: &mut Interpreter, count: usize) -> Outcome<Bytes> {
        let count = self.fill(host, count)?.min(count);
        Ok(Rc::new(self.0.borrow_mut().bytes.drain(..count).collect()))
    }

    fn line(&self, host: &mut Interpreter) -> Outcome<Option<Bytes>> {
        if self.fill(host, 1)? == 0 {
            return Ok(None);
        }
        let length = self.0.borrow().bytes.iter().take_while(|&&byte| byte != b'\n').count();
        let mut line = self.take(host, length)?;
        self.0.borrow_mut().bytes.pop_front();
        Rc::make_mut(&mut line).push(b'\n');
        Ok(Some(line))
    }
}

impl OutStream {
    fn open(name: String, function: &str, append: bool) -> Outcome<Self> {
        match File::options().write(true).create(true).append(append).truncate(!append).open(&name) {
            Ok(file) => Ok(Self::File(Rc::new((name, RefCell::new(Some(file)))))),
            Err(error) => Err(io_failure(function, &name, system_error(&error))),
        }
    }

    fn write(&self, host: &mut Interpreter, text: &[u8]) -> Outcome<()> {
        let (name, file) = match self {
            Self::Console(kind) => return host.write(*kind, text),
            Self::File(named) => &**named,
        };
        match file.borrow_mut().as_mut().map(|file| file.write_all(text)) {
            Some(written) => written.map_err(|error| io_failure("output", name, system_error(&error))),
            None => {
                Err(io_failure("output", name, Value::pair(exception::standard("ClosedStream"), Value::UNIT)))
            }
        }
    }
}

pub fn declare(library: &mut Builder<'_>) {
    library.structure("TextIO", "TEXT_IO", "Reading and writing text. Failures raise IO.Io.");
    library.abstract_type("instream", 0, Equality::Never, "A source of text.");
    library.abstract_type("outstream", 0, Equality::Never, "A destination for text.");
    library.declare_type("type vector = string", "Text.");
    library.declare_type("type elem = char", "A character.");
    input(library);
    output(library);
    library.prelude(include_str!("../prelude/text_io.sml"));
    library.absent(Space::Structure, "StreamIO", NOT_HERE);
    let on_streams =
        "mkInstream getInstream setInstream mkOutstream getOutstream setOutstream getPosOut setPosOut";
    library.absent(Space::Value, on_streams, NOT_HERE);
    library.values_at_top("print");
}

fn input(library: &mut Builder<'_>) {
    library.constant("stdIn : instream", "Standard input.", InStream::new(Vec::new(), true).into_value());
    library.function("openIn : string -> instream", "Opens a file for reading.", |name: String| {
        files::read_bytes(name.as_ref())
            .map(|bytes| InStream::new(bytes, false))
            .map_err(|cause| io_failure("openIn", &name, system_error(&cause.into())))
    });
    library.function("openString : string -> instream", "Reads from a string.", |text: Bytes| {
        crate::base::limits::reserve(text.len(), 1).map(|()| InStream::new(text.to_vec(), false))
    });
    library.function("closeIn : instream -> unit", "Drops what is unread.", |stream: InStream| {
        stream.0.replace(Unread { bytes: VecDeque::new(), from_console: false });
    });
    library.function(
        "input : instream -> vector",
        "What is at hand; empty at the end.",
        |host: &mut Interpreter, stream: InStream| {
            stream.fill(host, 1).and_then(|at_hand| stream.take(host, at_hand))
        },
    );
    library.function(
        "inputN : instream * int -> vector",
        "The next n characters, or fewer at the end.",
        |host: &mut Interpreter, (stream, count): (InStream, i64)| {
            stream.take(host, usize::try_from(count).map_err(|_| Abort::named("Size"))?)
        },
    );
    library.function(
        "inputAll : instream -> vector",
        "All the rest.",
        |host: &mut Interpreter, stream: InStream| stream.take(host, usize::MAX),
    );
    library.function(
        "inputLine : instream -> string option",
        "The next line with its line end, or NONE at the end.",
        |host: &mut Interpreter, stream: InStream| stream.line(host),
    );
    library.function(
        "lookahead : instream -> elem option",
        "The next character, which stays unread.",
        |host: &mut Interpreter, stream: InStream| {
            stream.fill(host, 1).map(|_| stream.0.borrow().bytes.front().copied())
        },
    );
    library.function(
        "canInput : instream * int -> int option",
        "How many of n characters can be read without waiting.",
        |(stream, count): (InStream, i64)| {
            let unread = stream.0.borrow();
            (!unread.from_console || !unread.bytes.is_empty()).then(|| count.min(unread.bytes.len() as i64))
        },
    );
}

fn output(library: &mut Builder<'_>) {
    library.constant("stdOut : outstream", "Standard output.", OutStream::Console(Output::Text).into_value());
    library.constant(
        "stdErr : outstream",
        "Standard error.",
        OutStream::Console(Output::ErrorStream).into_value(),
    );
    library.function(
        "openOut : string -> outstream",
        "Empties or makes a file, for writing.",
        |name: String| OutStream::open(name, "openOut", false),
    );
    library.function(
        "openAppend : string -> outstream",
        "Opens a file for writing at its end.",
        |name: String| OutStream::open(name, "openAppend", true),
    );
    library.function("closeOut : outstream -> unit", "Closes a file.", |stream: OutStream| {
        if let OutStream::File(named) = stream {
            named.1.take();
        }
    });
    library.function(
        "output : outstream * vector -> unit",
        "Writes text.",
        |host: &mut Interpreter, (stream, text): (OutStream, Bytes)| stream.write(host, &text),
    );
    library.function(
        "print : string -> unit",
        "Writes to standard output.",
        |host: &mut Interpreter, text: Bytes| host.write(Output::Text, &*text),
    );
}

pub fn declare_private(library: &mut Builder<'_>) {
    library.function(
        "peekAt : TextIO.instream * int -> char option",
        "The character that is so many ahead, which stays unread.",
        |host: &mut Interpreter, (stream, ahead): (InStream, i64)| {
            stream
                .fill(host, ahead as usize + 1)
                .map(|_| stream.0.borrow().bytes.get(ahead as usize).copied())
        },
    );
}
