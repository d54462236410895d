//! Makes ML functions of Rust closures, and turns Forlan's failures into its message and `Error`.

use std::rc::Rc;

use super::convert::{FromValue, IntoValue};
use crate::base::layout::Doc;
use crate::base::limits::{Pace, Stop};
use crate::ml::code::Primitive;
use crate::ml::console::Output;
use crate::ml::value::Native;
use crate::ml::{Abort, Interpreter, Outcome, Value, operators};
use crate::theory;

pub enum Failure {
    Abort(Abort),
    Message(Doc),
    /// Forlan's message, and a line more for a person at a terminal.
    Advised(Doc, String),
}

pub type Fallible<T> = Result<T, Failure>;

impl From<Abort> for Failure {
    fn from(abort: Abort) -> Self {
        Self::Abort(abort)
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::Abort(stop.into())
    }
}

impl From<theory::Error> for Failure {
    fn from(error: theory::Error) -> Self {
        match error {
            theory::Error::Failure(message) => Self::Message(message),
            theory::Error::Stop(stop) => stop.into(),
        }
    }
}

/// How many calls of `Messages.quiet` are running.
#[derive(Default)]
pub struct Quiet(pub usize);

pub fn is_quiet(host: &mut Interpreter) -> bool {
    host.with_state(|Quiet(depth)| *depth > 0)
}

pub fn render(host: &Interpreter, doc: &Doc) -> String {
    doc.render(host.settings.limits().line)
}

pub fn print_line(host: &mut Interpreter, doc: &Doc) -> Outcome<()> {
    host.write(Output::Text, render(host, doc) + "\n")
}

impl Failure {
    pub fn advised(error: theory::Error, advice: Option<&str>) -> Self {
        match (error, advice) {
            (theory::Error::Failure(message), Some(advice)) => Self::Advised(message, advice.to_owned()),
            (error, _) => error.into(),
        }
    }

    pub fn raise(self, host: &mut Interpreter) -> Abort {
        let printed = match self {
            Self::Abort(abort) => return abort,
            _ if is_quiet(host) => Ok(()),
            Self::Message(message) => print_line(host, &message),
            Self::Advised(message, advice) => {
                print_line(host, &message).and_then(|()| host.write(Output::Aside, advice + "\n"))
            }
        };
        printed.err().unwrap_or_else(|| Abort::named("Error"))
    }
}

/// What a closure may return: a value, or a result that holds one.
pub trait Returned {
    fn finish(self, host: &mut Interpreter) -> Outcome<Value>;
}

impl<T: IntoValue> Returned for T {
    fn finish(self, _: &mut Interpreter) -> Outcome<Value> {
        Ok(self.into_value())
    }
}

impl<T: IntoValue, E: Into<Failure>> Returned for Result<T, E> {
    fn finish(self, host: &mut Interpreter) -> Outcome<Value> {
        self.map(T::into_value).map_err(|failure| failure.into().raise(host))
    }
}

/// A closure of one to three curried arguments, which may take the interpreter first. `Marker` only
/// keeps the implementations apart.
pub trait Body<Marker>: 'static {
    const ARITY: usize;
    fn call(&self, host: &mut Interpreter, arguments: &[Value]) -> Outcome<Value>;
}

macro_rules! bodies {
    ($arity:literal: $($argument:ident $index:literal),+) => {
        impl<F: Fn($($argument),+) -> R + 'static, $($argument: FromValue,)+ R: Returned> Body<fn($($argument),+)> for F {
            const ARITY: usize = $arity;
            fn call(&self, host: &mut Interpreter, arguments: &[Value]) -> Outcome<Value> {
                self($($argument::from_value(&arguments[$index])?),+).finish(host)
            }
        }

        impl<F, $($argument: FromValue,)+ R: Returned> Body<(Interpreter, $($argument),+)> for F
        where
            F: Fn(&mut Interpreter, $($argument),+) -> R + 'static,
        {
            const ARITY: usize = $arity;
            fn call(&self, host: &mut Interpreter, arguments: &[Value]) -> Outcome<Value> {
                self(host, $($argument::from_value(&arguments[$index])?),+).finish(host)
            }
        }
    };
}

bodies!(1: A 0);
bodies!(2: A 0, B 1);
bodies!(3: A 0, B 1, C 2);

pub fn function<Marker, F: Body<Marker>>(body: F) -> Value {
    let body = Box::new(move |host: &mut Interpreter, arguments: &[Value]| body.call(host, arguments));
    Value::Native(Rc::new(Native { arity: F::ARITY, primitive: None, body }))
}

pub fn primitive(primitive: Primitive) -> Value {
    let body =
        Box::new(move |_: &mut Interpreter, arguments: &[Value]| operators::apply(primitive, &arguments[0]));
    Value::Native(Rc::new(Native { arity: 1, primitive: Some(primitive), body }))
}

/// The value, or else the named exception.
pub fn or_raise<T>(value: Option<T>, exception: &'static str) -> Outcome<T> {
    value.ok_or_else(|| Abort::named(exception))
}

/// Whether `part` occurs in `whole`.
pub fn occurs<T: PartialEq>(part: &[T], whole: &[T]) -> Outcome<bool> {
    let mut pace = Pace::default();
    for start in 0..=whole.len().saturating_sub(part.len()) {
        pace.work(1 + part.len() / 64)?;
        if whole[start..].starts_with(part) {
            return Ok(true);
        }
    }
    Ok(false)
}
