//! Throwing is pure, whatever goes into the exception, as long as no handler can tell.

use refc_ir::{Case, Expr, ExprKind, Operation, Receiver, Span};

use super::{Analysis, Effect, Outcome};
use crate::logic::trees::bound_variables;
use crate::logic::trees::has_part;

bitflags::bitflags! {
    /// What code does with exceptions. Both at once are impure.
    #[derive(Clone, Copy, Default, PartialEq, Eq)]
    pub struct Exceptions: u8 {
        const CATCHES = 1;
        /// Impure code decides what is thrown.
        const THROWS_IMPURELY = 2;
    }
}

impl Analysis<'_> {
    pub(super) fn throw(&mut self, exception: &Expr) -> Outcome {
        match &exception.unwrapped().kind {
            ExprKind::New(new) if !assigns(exception) => {
                self.exception_arguments(&new.args);
                Ok(())
            }
            _ => self.expr(exception),
        }
    }

    /// Notes the code that gives the arguments of an exception. That of the standard library depends on no state.
    pub(super) fn exception_arguments(&mut self, args: &[Expr]) {
        if self.is_library || self.summary.exceptions.contains(Exceptions::THROWS_IMPURELY) {
            return;
        }
        let (summary, visited) = (std::mem::take(&mut self.summary), self.visited.clone());
        let outcome = args.iter().try_for_each(|arg| match &arg.kind {
            ExprKind::ByName(message) => self.expr(message),
            _ => self.expr(arg),
        });
        let own = std::mem::replace(&mut self.summary, summary);
        self.summary.exceptions |= own.exceptions;
        self.visited = visited;
        if outcome.is_err() || !own.invoked.is_empty() {
            self.summary.exceptions |= Exceptions::THROWS_IMPURELY;
        }
    }

    pub(super) fn handlers(&mut self, cases: &[Case], span: Span) -> Outcome {
        if cases.iter().any(inspects_exception) {
            return Err(Effect::new(span, "looks into an exception that it has caught".to_owned()));
        }
        self.summary.exceptions |= Exceptions::CATCHES;
        Ok(())
    }

    /// The verdict on all that the code throws and catches.
    pub(super) fn exceptions(&self) -> Outcome {
        match self.summary.exceptions.is_all() {
            true => Err(Effect::unplaced("may catch an exception that impure code has made")),
            false => Ok(()),
        }
    }
}

/// Whether the code may assign a variable. Otherwise what goes into an exception does not matter.
pub(super) fn assigns(code: &Expr) -> bool {
    has_part(code, |expr| match &expr.kind {
        ExprKind::Assign(..) | ExprKind::Operation(Operation::ArraySet, _) => true,
        ExprKind::Call(call) => matches!(call.receiver, Receiver::None),
        _ => false,
    })
}

/// Whether a handler uses the exception, whose message the analysis has not looked at.
fn inspects_exception(case: &Case) -> bool {
    let bound = bound_variables(&case.pattern);
    let is_bound = |expr: &Expr| matches!(expr.kind, ExprKind::Local(it) if bound.contains(&it));
    case.guard.iter().chain([&case.body]).any(|code| has_part(code, is_bound))
}
