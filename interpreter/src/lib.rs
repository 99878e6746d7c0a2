//! The reference semantics: a definitional interpreter for the typed tree, before erasure.
//!
//! It behaves as the JVM does wherever a program can tell, runs the library from its source, and has models in place of
//! the JDK. It shares nothing with code generation, so that comparing the two tests both.

mod arrays;
mod call;
mod class_names;
mod classes;
mod closures;
mod control;
mod equality;
mod eval;
mod exceptions;
mod host;
mod instances;
mod jdk;
mod machine;
mod modules;
mod monitor;
mod operations;
mod outcome;
mod patterns;
mod scope;
mod timeless;
mod type_tests;
mod value;

pub use host::{FileMode, Host, Stream};
pub use outcome::{Outcome, Violation};
use refc_ir::{Constant, EntryPoint, Expr, Program};

use crate::machine::{Limits, Machine};

/// The size of the stack that [`run`] needs. A program that would outgrow it is out of fuel.
pub const STACK_SIZE: usize = 2 << 30;

#[derive(Clone, Debug)]
pub struct Options {
    pub arguments: Vec<String>,
    /// How deeply calls may nest.
    pub fuel: u32,
    /// Whether to test each value against its refinements where it is bound, passed and returned.
    pub monitor: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options { arguments: Vec::new(), fuel: 100_000, monitor: false }
    }
}

/// The part of the stack that is left for typing the library's bodies as they are reached.
const STACK_RESERVE: usize = 64 << 20;
/// The part of its caller's stack that [`evaluate`] may use for calls.
const EVALUATION_STACK: usize = 4 << 20;
/// Small enough that this limit comes before the stack's in any build, so that all builds give one verdict.
const EVALUATION_DEPTH: usize = 256;

/// Runs a program that has no errors, on a thread with a stack of [`STACK_SIZE`].
pub fn run(program: Program<'_>, entry: &EntryPoint, options: &Options, host: &mut dyn Host) -> Outcome {
    let limits = Limits::new(options.fuel as usize, u64::MAX, STACK_SIZE - STACK_RESERVE);
    let mut machine = Machine::new(program, Some(host), limits);
    machine.monitor = options.monitor.then(Default::default);
    machine.run(entry, &options.arguments)
}

/// The value of a closed, pure expression, if it is a constant that every JVM would arrive at and `steps` suffice.
pub fn evaluate(program: Program<'_>, expr: &Expr, steps: u64) -> Option<Constant> {
    let mut machine = Machine::new(program, None, Limits::new(EVALUATION_DEPTH, steps, EVALUATION_STACK));
    let expr = machine.retain(expr.clone());
    machine.eval(expr, &Default::default()).ok()?.to_constant()
}
