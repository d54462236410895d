//! Exceptions, and the other ways in which a computation ends early.
//!
//! An exception is a pair of its identity and its argument. The identity is a reference that holds
//! the name, so that each declaration makes one that equals no other.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::value::Value;
use crate::base::limits::{MEGABYTE, Stop};

pub enum Abort {
    /// The only kind that `handle` sees.
    Raise(Value),
    Stop(Box<Stop>),
    /// A failure whose message is out already: it only ends the enclosing phrases.
    Reported,
    /// The same for Ctrl-C.
    Interrupted,
    Exit(i32),
}

pub type Outcome<T> = Result<T, Abort>;

impl From<Stop> for Abort {
    fn from(stop: Stop) -> Self {
        Self::Stop(Box::new(stop))
    }
}

impl Abort {
    /// Raises one of the library's exceptions that take no argument.
    #[cold]
    pub fn named(name: &'static str) -> Self {
        Self::Raise(Value::pair(standard(name), Value::UNIT))
    }

    /// The type checker rules this out, so it is a fault in forlab, which need not end the session.
    #[cold]
    pub fn ill_typed() -> Self {
        Stop::Internal("a value does not have the type it was given".into()).into()
    }
}

pub fn new_identity(name: &str) -> Value {
    Value::reference(Value::string(name))
}

/// The identity of one of the library's exceptions.
pub fn standard(name: &'static str) -> Value {
    thread_local! {
        static IDENTITIES: RefCell<FxHashMap<&'static str, Value>> = RefCell::default();
    }
    IDENTITIES.with_borrow_mut(|all| all.entry(name).or_insert_with(|| new_identity(name)).clone())
}

fn text(value: Option<&Value>) -> String {
    match value {
        Some(Value::String(bytes)) => {
            String::from_utf8_lossy(&bytes[..bytes.len().min(MEGABYTE)]).into_owned()
        }
        _ => String::new(),
    }
}

pub fn name(exception: &Value) -> String {
    text(exception.field(0).map(Value::payload).as_ref())
}

/// The text that SML/NJ has for some of the standard exceptions.
pub fn detail(exception: &Value) -> Option<String> {
    const FIXED: [(&str, &str); 7] = [
        ("Div", "divide by zero"),
        ("Overflow", "overflow"),
        ("Size", "size"),
        ("Match", "nonexhaustive match failure"),
        ("Bind", "nonexhaustive binding failure"),
        ("Subscript", "subscript out of bounds"),
        ("Domain", "domain error"),
    ];
    let identity = exception.field(0)?;
    let argument = exception.field(1)?;
    let is = |name: &'static str| identity.equals(&standard(name));
    if is("Fail") {
        Some(format!("Fail: {}", text(Some(argument))))
    } else if is("SysErr") {
        Some(format!("SysErr: {}", text(argument.field(0))))
    } else if is("Io") {
        let cause = argument.field(0)?;
        let reason = if name(cause) == "SysErr" { text(cause.field(1)?.field(0)) } else { name(cause) };
        Some(format!("Io: {} failed on \"{}\", {reason}", text(argument.field(1)), text(argument.field(2))))
    } else {
        FIXED.iter().find(|(name, _)| is(name)).map(|(_, text)| (*text).to_owned())
    }
}
