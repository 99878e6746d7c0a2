//! How a run ends.

use std::fmt;

use refc_ir::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The program ended as it would on the JVM, with this status. An uncaught exception has been printed and gives 1.
    Exited(i32),
    /// Calls nested deeper than the fuel allows.
    OutOfFuel,
    /// No rule applies, which cannot happen to a well-typed program.
    Stuck { reason: String, span: Span },
    /// The program used a Java method or field that has no model.
    Unmodelled { member: String, span: Span },
    /// The monitor found a value outside its type.
    Violation(Violation),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    /// The type, with the predicate that does not hold.
    pub predicate: String,
    pub value: String,
    /// What became of the value, such as "bound to `x`".
    pub role: String,
    pub span: Span,
}

impl Outcome {
    /// Where the run was stopped, if that is known.
    pub fn span(&self) -> Option<Span> {
        match *self {
            Outcome::Exited(_) | Outcome::OutOfFuel => None,
            Outcome::Stuck { span, .. }
            | Outcome::Unmodelled { span, .. }
            | Outcome::Violation(Violation { span, .. }) => Some(span).filter(|span| !span.is_none()),
        }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Outcome::Exited(status) => write!(f, "the program exited with status {status}"),
            Outcome::OutOfFuel => write!(f, "out of fuel: calls nest deeper than `--fuel` allows"),
            Outcome::Stuck { reason, .. } => write!(f, "stuck: {reason}"),
            Outcome::Unmodelled { member, .. } => write!(f, "the interpreter has no model of `{member}`"),
            Outcome::Violation(Violation { predicate, value, role, .. }) => {
                write!(f, "refinement violated: the value {value}, {role}, is not a `{predicate}`")
            }
        }
    }
}
