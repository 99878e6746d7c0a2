//! The reference semantics: runs the typed tree, before erasure.

mod host;
mod outcome;

pub use host::{FileMode, Host, Stream};
pub use outcome::{Outcome, Violation};
use refc_ir::{Constant, EntryPoint, Expr, Program, Span};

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

/// Runs a program that has no errors, on a thread with a stack of [`STACK_SIZE`].
pub fn run(_program: Program<'_>, _entry: &EntryPoint, _options: &Options, _host: &mut dyn Host) -> Outcome {
    Outcome::Stuck { reason: "no evaluation rule is defined".into(), span: Span::NONE }
}

/// The value of a closed expression, if it is a constant that at most `steps` steps without any effect arrive at.
pub fn evaluate(_program: Program<'_>, _expr: &Expr, _steps: u64) -> Option<Constant> {
    None
}
