//! Makes ML functions of Rust closures, and turns their failures into a message and `Error`.

use std::rc::Rc;

use super::convert::{FromValue, IntoValue};
use super::fault::{Forlan, Own};
use crate::base::layout::Doc;
use crate::base::limits::{Pace, Stop};
use crate::ml::code::Primitive;
use crate::ml::console::Output;
use crate::ml::value::{Native, NativeBody};
use crate::ml::{Abort, Interpreter, Outcome, Value, operators};
use crate::notation::forlan::error::ReadError;
use crate::theory;

/// Why a function in Rust has no value.
pub enum Failure {
    Abort(Abort),
    /// The advice is a line more, for a person at a terminal.
    Forlan {
        fault: Box<Forlan>,
        advice: Option<String>,
    },
    Own(Box<Own>),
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

impl From<Forlan> for Failure {
    fn from(fault: Forlan) -> Self {
        Self::Forlan { fault: Box::new(fault), advice: None }
    }
}

impl From<Own> for Failure {
    fn from(fault: Own) -> Self {
        // A limit is never an `Error` that a program could take for a fault of its input.
        match fault.limit() {
            Some(limit) => Stop::from(limit).into(),
            None => Self::Own(Box::new(fault)),
        }
    }
}

impl From<theory::Failure> for Failure {
    fn from(failure: theory::Failure) -> Self {
        Forlan::Theory(failure).into()
    }
}

impl From<theory::Error> for Failure {
    fn from(error: theory::Error) -> Self {
        match error {
            theory::Error::Failure(failure) => failure.into(),
            theory::Error::Stop(stop) => stop.into(),
        }
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        match error {
            ReadError::Stop(stop) => stop.into(),
            other => Forlan::Read(other).into(),
        }
    }
}

/// How many calls of `Messages.quiet` are running.
#[derive(Default)]
pub struct Quiet(pub usize);

pub fn is_quiet(host: &mut Interpreter) -> bool {
    host.with_state(|Quiet(depth)| *depth > 0)
}

/// Whether a function prints its messages, and those of the ML functions that it calls.
#[derive(Clone, Copy)]
pub enum Voice {
    Quiet,
    Traced,
}

impl Voice {
    pub fn run<T>(
        self,
        host: &mut Interpreter,
        work: impl FnOnce(&mut Interpreter) -> Fallible<T>,
    ) -> Fallible<T> {
        let hush = usize::from(matches!(self, Self::Quiet));
        host.with_state(|Quiet(depth)| *depth += hush);
        let result = host.guarded(|host| work(host).map_err(|failure| failure.raise(host)));
        host.with_state(|Quiet(depth)| *depth -= hush);
        Ok(result?)
    }
}

/// Prints a message, which is not even made if messages are silenced.
pub fn say(host: &mut Interpreter, message: impl FnOnce() -> Result<Doc, Stop>) -> Fallible<()> {
    if !is_quiet(host) {
        print_line(host, &message()?)?;
    }
    Ok(())
}

pub fn render(host: &Interpreter, doc: &Doc) -> String {
    doc.render(host.settings.limits().line)
}

pub fn print_line(host: &mut Interpreter, doc: &Doc) -> Outcome<()> {
    host.write(Output::Text, render(host, doc) + "\n")
}

impl Failure {
    /// Forlan's messages must stay as they are, so only they take advice beside them.
    pub fn advised(self, advice: Option<&str>) -> Self {
        match self {
            Self::Forlan { fault, .. } => Self::Forlan { fault, advice: advice.map(str::to_owned) },
            other => other,
        }
    }

    /// Prints the message, and gives the exception.
    #[cold]
    pub fn raise(self, host: &mut Interpreter) -> Abort {
        let printed = match self {
            Self::Abort(abort) => return abort,
            _ if is_quiet(host) => Ok(()),
            Self::Own(fault) => host.write(Output::Message, render(host, &fault.doc()) + "\n"),
            Self::Forlan { fault, advice: None } => print_line(host, &fault.doc()),
            Self::Forlan { fault, advice: Some(advice) } => {
                print_line(host, &fault.doc()).and_then(|()| host.write(Output::Aside, advice + "\n"))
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
    #[inline(never)]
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
    boxed(F::ARITY, Box::new(move |host: &mut Interpreter, arguments: &[Value]| body.call(host, arguments)))
}

/// The part that all functions share, which is compiled only once.
#[inline(never)]
fn boxed(arity: usize, body: NativeBody) -> Value {
    Value::Native(Rc::new(Native { arity, primitive: None, body }))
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
