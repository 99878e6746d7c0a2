//! Loops: `while`, and the closures that the collections run at once. The variables that a loop assigns are forgotten,
//! and known again only by its invariants.

use refc_ir::{Constant, Expr, ExprKind, Flags, Known, Span, SymbolId, TypeId, name};
use refc_solver::{Binary, Term};

use super::Walk;
use crate::logic::terms::{Reason, Value};

/// Code that runs any number of times.
#[derive(Clone, Copy)]
pub(super) enum Cycle<'c, 'a> {
    While(&'a Expr, &'a Expr),
    /// A closure, with the types of what it is passed.
    Callback(&'a Expr, &'c [Vec<TypeId>]),
    /// The body of a `for` whose turns the last variable counts, up to below a limit. It is passed that very number,
    /// or else values of the given types.
    Count(&'a Expr, Term, Option<&'c [Vec<TypeId>]>),
}

impl<'a> Walk<'_, 'a> {
    pub(super) fn while_loop(&mut self, condition: &'a Expr, body: &'a Expr, whole: &'a Expr) -> Value {
        if self.cx.facts.is_supposing() || self.cx.is_quoting() {
            return self.die();
        }
        if self.observer.is_some() {
            // What the first test tells of the values that it reads is needed to establish the invariants.
            let variables = self.variables.clone();
            self.unobserved(|walk| walk.expr(condition));
            self.variables = variables;
        }
        self.repeat(Cycle::While(condition, body), whole);
        let holds = self.unobserved(|walk| walk.condition(condition));
        let ends = self.cx.not(holds);
        self.cx.establish(ends, Reason::AfterLoop);
        if self.cx.as_truth(ends) == Some(false) { self.die() } else { self.unit() }
    }

    /// Moves to the state after any number of turns, and shows the observer one more.
    fn repeat(&mut self, cycle: Cycle<'_, 'a>, code: &'a Expr) {
        let mut changed = self.assigned_in(code);
        changed.extend(matches!(cycle, Cycle::Count(..)).then(|| self.variables.len() - 1));
        let initial: Vec<_> = changed.iter().map(|&index| self.variables[index].1).collect();
        changed.iter().for_each(|&index| self.forget(index));
        if let (Cycle::Count(..), Some(start), Some((_, counter))) = (cycle, initial.last(), self.variables.last()) {
            let has_begun = self.cx.solver.terms.le(start.term, counter.term);
            self.cx.give(has_begun, Reason::Type);
        }
        self.nest.enter();
        if !changed.is_empty() && self.wants_invariants() {
            let entry = self.pair_with_heads(&changed, initial);
            self.invariants(cycle, &changed, &entry).into_iter().for_each(|it| self.cx.give(it, Reason::Invariant));
        }
        if self.observer.is_some() {
            self.aside(|walk| walk.turn(cycle));
        }
        self.nest.leave();
    }

    pub(super) fn turn(&mut self, cycle: Cycle<'_, 'a>) {
        match cycle {
            Cycle::While(condition, body) => {
                let holds = self.condition(condition);
                self.cx.establish(holds, Reason::LoopCondition);
                self.expr(body);
            }
            Cycle::Callback(closure, passed) => self.invoke(closure, passed),
            Cycle::Count(closure, limit, passed) => {
                let index = self.variables.len() - 1;
                let counter = self.variables[index].1;
                let terms = &mut self.cx.solver.terms;
                let (holds, one) = (terms.lt(counter.term, limit), terms.int(1));
                let next = terms.binary(Binary::Add, counter.term, one);
                self.note_seen(holds);
                self.cx.establish(holds, Reason::LoopCondition);
                match (&closure.kind, passed) {
                    (ExprKind::Lambda(lambda), None) => {
                        self.cx.bind(lambda.params[0], counter);
                        self.expr(&lambda.body);
                    }
                    _ => self.invoke(closure, passed.unwrap_or_default()),
                }
                self.variables[index].1.term = next;
            }
        }
    }

    /// Walks a closure that its callee runs any number of times; with a `collection`, once for each element of that.
    pub(super) fn callback(&mut self, closure: &'a Expr, collection: Option<Value>, passed: &[Vec<TypeId>]) {
        let collection = collection
            .filter(|_| self.observer.is_some() && !self.cx.is_quick() && !self.assigned_in(closure).is_empty());
        if collection.and_then(|it| self.count(closure, it, passed)).is_none() {
            self.repeat(Cycle::Callback(closure, passed), closure);
        }
    }

    /// Walks a `for` with a count of its turns that other variables can be compared with, if there is one.
    fn count(&mut self, closure: &'a Expr, collection: Value, passed: &[Vec<TypeId>]) -> Option<()> {
        let program = self.cx.program;
        let ExprKind::Lambda(lambda) = &closure.kind else { return None };
        let is_range = self.cx.logic.is_instance(collection.ty, Known::Range);
        let (index, (start, limit), passed) = match *lambda.params {
            [param] if is_range && program.primitive(program.type_of(param)).is_some() => {
                (param, self.cx.consecutive_bounds(collection)?, None)
            }
            _ => {
                let length = self.cx.length_of(self.cx.unwrapped(collection))?;
                let index = program.new_value(name!("index"), SymbolId::ROOT, Flags::SKOLEM, program.int(), Span::NONE);
                (index, (self.cx.constant(Constant::Int(0)), length), Some(passed))
            }
        };
        self.variables.push((index, start));
        self.repeat(Cycle::Count(closure, limit, passed), closure);
        if let Some((_, counter)) = self.variables.pop() {
            let has_ended = self.cx.solver.terms.le(limit, counter.term);
            self.cx.establish(has_ended, Reason::Background);
        }
        Some(())
    }
}
