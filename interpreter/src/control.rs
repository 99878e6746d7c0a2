//! The ways in which evaluation ends without a value.

use std::rc::Rc;

use crate::Outcome;
use crate::scope::Scope;
use crate::value::Value;

pub type Eval<T = Value> = Result<T, Box<Abrupt>>;

pub enum Abrupt {
    Throw(Value),
    /// An exception of this JDK class, with its message, that has not been instantiated yet.
    Raise(&'static str, Option<String>),
    /// Leaves the call that has this scope.
    Return(Rc<Scope>, Value),
    /// Restarts the innermost call with this receiver and these arguments.
    TailCall(Option<Value>, Vec<Value>),
    /// An operand was not of the kind named.
    Misfit(&'static str),
    /// The model that is running does not cover its arguments.
    Uncovered,
    /// An evaluation that must leave no trace would have an effect, take too long, or give an uncertain result.
    Doubt,
    Halt(Outcome),
}

#[cold]
pub fn abrupt<T>(how: Abrupt) -> Eval<T> {
    Err(Box::new(how))
}

pub fn raise<T>(class: &'static str, message: impl Into<String>) -> Eval<T> {
    abrupt(Abrupt::Raise(class, Some(message.into())))
}

pub fn raise_bare<T>(class: &'static str) -> Eval<T> {
    abrupt(Abrupt::Raise(class, None))
}

pub fn illegal_argument<T>(message: impl Into<String>) -> Eval<T> {
    raise("java.lang.IllegalArgumentException", message)
}

pub fn arithmetic_error<T>(message: &str) -> Eval<T> {
    raise("java.lang.ArithmeticException", message)
}

pub fn misfit<T>(expected: &'static str) -> Eval<T> {
    abrupt(Abrupt::Misfit(expected))
}

pub fn uncovered<T>() -> Eval<T> {
    abrupt(Abrupt::Uncovered)
}

pub fn doubt<T>() -> Eval<T> {
    abrupt(Abrupt::Doubt)
}

pub fn ok(value: impl Into<Value>) -> Eval {
    Ok(value.into())
}
