//! Branches: each is walked from the same state, and those that come back are joined again.

use refc_ir::{Expr, Operation, TypeId};
use refc_solver::Term;

use super::Walk;
use super::variables::Variables;
use crate::logic::terms::{Reason, Segment, Value};

/// How a branch ends.
pub(super) struct Branch {
    value: Value,
    facts: Segment,
    pub variables: Variables,
    is_dead: bool,
}

impl<'a> Walk<'_, 'a> {
    pub(super) fn conditional(
        &mut self,
        condition: &'a Expr,
        then: &'a Expr,
        otherwise: &'a Expr,
        ty: TypeId,
    ) -> Value {
        let condition = self.condition(condition);
        self.branch(condition, [Reason::Then, Reason::Else], ty, |it| it.expr(then), |it| it.expr(otherwise))
    }

    /// `&&` or `||`.
    pub(super) fn short_circuit(&mut self, operator: Operation, left: &'a Expr, right: &'a Expr) -> Value {
        let is_conjunction = operator == Operation::AndAlso;
        let first = self.condition(left);
        let goes_on = if is_conjunction { first } else { self.cx.not(first) };
        let mut second = None;
        let rest = |walk: &mut Self| {
            let value = walk.expr(right);
            second = Some(walk.cx.boolean(value)).filter(|_| !walk.is_dead);
            walk.unit()
        };
        self.branch(goes_on, [Reason::LeftOperand; 2], self.cx.program.unit(), rest, Self::unit);
        let both: Vec<_> = [first].into_iter().chain(second).collect();
        let term = if is_conjunction { self.cx.all(&both) } else { self.cx.any(&both) };
        self.cx.truth_value(term)
    }

    /// Walks `code` where `hypothesis` holds, and comes back to the state before.
    pub(super) fn attempt(
        &mut self,
        hypothesis: Term,
        reason: Reason,
        code: impl FnOnce(&mut Self) -> Value,
    ) -> Branch {
        let (variables, was_dead) = (self.variables.clone(), std::mem::take(&mut self.is_dead));
        let fork = self.cx.fork(hypothesis, reason);
        let value = code(self);
        Branch {
            value,
            facts: self.cx.close(fork),
            variables: std::mem::replace(&mut self.variables, variables),
            is_dead: std::mem::replace(&mut self.is_dead, was_dead),
        }
    }

    /// Walks `code`, and comes back to the state before.
    pub(super) fn aside(&mut self, code: impl FnOnce(&mut Self)) -> Branch {
        let always = self.cx.truth(true);
        self.attempt(always, Reason::Background, |walk| {
            code(walk);
            walk.unit()
        })
    }

    /// A branch that does not come back may have said what a call returns.
    fn leave(&mut self, guard: Term, branch: Branch) {
        if self.defined.is_some() {
            self.cx.keep_givens(guard, branch.facts);
        }
    }

    /// `if condition then then else otherwise`, of the type `ty`.
    pub(super) fn branch(
        &mut self,
        condition: Term,
        reasons: [Reason; 2],
        ty: TypeId,
        then: impl FnOnce(&mut Self) -> Value,
        otherwise: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let negation = self.cx.not(condition);
        let mut then = self.attempt(condition, reasons[0], then);
        let mut otherwise = self.attempt(negation, reasons[1], otherwise);
        then.is_dead |= self.cx.as_truth(condition) == Some(false);
        otherwise.is_dead |= self.cx.as_truth(condition) == Some(true);
        let (taken, survivor) = match (then.is_dead, otherwise.is_dead) {
            (true, true) => {
                self.leave(condition, then);
                self.leave(negation, otherwise);
                return self.die();
            }
            (true, false) => {
                self.leave(condition, then);
                (negation, otherwise)
            }
            (false, true) => {
                self.leave(negation, otherwise);
                (condition, then)
            }
            (false, false) => {
                self.cx.merge(condition, then.facts);
                self.cx.merge(negation, otherwise.facts);
                self.join_variables(condition, &then.variables, &otherwise.variables);
                return self.cx.join(condition, then.value, otherwise.value, ty);
            }
        };
        self.cx.establish(taken, Reason::Exit);
        self.cx.resume(survivor.facts);
        self.variables = survivor.variables;
        survivor.value
    }
}
