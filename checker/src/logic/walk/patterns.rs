//! Patterns, `match` and `try`.

use refc_ir::{Case, Expr, Known, Pattern, PatternKind, SymbolId, TypeId, View};
use refc_solver::Term;

use super::Walk;
use crate::logic::terms::{Reason, Value};
use crate::logic::trees::bound_variables;

impl<'a> Walk<'_, 'a> {
    pub(super) fn matching(&mut self, scrutinee: &'a Expr, cases: &'a [Case], ty: TypeId) -> Value {
        let scrutinee = self.expr(scrutinee);
        self.cases(scrutinee, cases, ty)
    }

    /// The first of `cases` that applies to `scrutinee`; if none does, an exception goes on its way.
    fn cases(&mut self, scrutinee: Value, cases: &'a [Case], ty: TypeId) -> Value {
        let Some((case, rest)) = cases.split_first() else {
            // Where no case is left because the last one takes everything, a lambda is still a term.
            return if self.cx.is_quoting() { self.stop_quietly() } else { self.die() };
        };
        let matches = self.pattern(&case.pattern, scrutinee);
        let applies = match &case.guard {
            Some(guard) => self.and_then(matches, |walk| {
                walk.add_variable_types(&case.pattern);
                walk.condition(guard)
            }),
            None => matches,
        };
        if rest.is_empty() && self.cx.as_truth(applies) != Some(true) {
            self.cx.spoil_quote();
        }
        let body = |walk: &mut Self| {
            walk.add_variable_types(&case.pattern);
            walk.expr(&case.body)
        };
        self.branch(applies, [Reason::Case, Reason::EarlierCase], ty, body, |walk| walk.cases(scrutinee, rest, ty))
    }

    fn stop_quietly(&mut self) -> Value {
        self.is_dead = true;
        self.unit()
    }

    fn add_variable_types(&mut self, pattern: &Pattern) {
        for variable in bound_variables(pattern) {
            let value = self.cx.local(variable);
            self.cx.establish_type(value, self.cx.program.type_of(variable));
        }
    }

    /// `first && second`, where `second` is evaluated only if `first` holds.
    fn and_then(&mut self, first: Term, second: impl FnOnce(&mut Self) -> Term) -> Term {
        let mut outcome = first;
        let rest = |walk: &mut Self| {
            outcome = second(walk);
            walk.unit()
        };
        self.branch(first, [Reason::Case; 2], self.cx.program.unit(), rest, Self::unit);
        self.cx.all(&[first, outcome])
    }

    /// Whether `value` matches.
    fn pattern(&mut self, pattern: &'a Pattern, value: Value) -> Term {
        match &pattern.kind {
            PatternKind::Wildcard => self.cx.truth(true),
            PatternKind::Bind(variable, inner) => {
                let bound = self.cx.narrow(value, self.cx.program.type_of(*variable));
                self.cx.define(*variable, bound);
                self.pattern(inner, value)
            }
            PatternKind::Typed(ty, inner) => {
                let test = self.cx.test(value, *ty);
                self.and_then(test, |walk| {
                    let narrowed = walk.cx.downcast(value, *ty);
                    walk.pattern(inner, narrowed)
                })
            }
            PatternKind::Equal { input, test, .. } => {
                self.bind_input(*input, value);
                self.condition(test)
            }
            PatternKind::Alternatives(alternatives) => {
                let mut unmatched = self.cx.truth(true);
                for alternative in alternatives {
                    unmatched = self.and_then(unmatched, |walk| {
                        let matches = walk.pattern(alternative, value);
                        walk.cx.not(matches)
                    });
                }
                self.cx.not(unmatched)
            }
            PatternKind::Fields(class, fields) => self.fields(*class, fields, value),
            PatternKind::View(view) => self.view(view, value),
        }
    }

    fn bind_input(&mut self, input: SymbolId, value: Value) {
        let value = self.cx.narrow(value, self.cx.program.type_of(input));
        self.cx.bind(input, value);
    }

    fn fields(&mut self, class: SymbolId, fields: &'a [(SymbolId, Pattern)], object: Value) -> Term {
        let program = self.cx.program;
        let read = |walk: &mut Self, field: SymbolId| match program.symbol(field).is_stable() {
            true => walk.cx.select(object, field, walk.cx.status()),
            false => walk.cx.unknown(program.member_type(object.ty, field)),
        };
        if let Some(constructor) = program.primary_constructor(class).filter(|_| program.is(class, Known::Cons)) {
            let parts: Vec<_> = program.case_fields(class).into_iter().map(|field| read(self, field)).collect();
            self.cx.describe_instance(object, constructor, &parts);
        }
        let mut matches = self.cx.truth(true);
        for (field, pattern) in fields.iter().filter(|it| !matches!(it.1.kind, PatternKind::Wildcard)) {
            matches = self.and_then(matches, |walk| {
                let part = read(walk, *field);
                walk.pattern(pattern, part)
            });
        }
        matches
    }

    fn view(&mut self, view: &'a View, value: Value) -> Term {
        self.bind_input(view.input, value);
        let mut matches = match &view.test {
            Some(test) => self.condition(test),
            None => self.cx.truth(true),
        };
        for (part, pattern) in &view.parts {
            matches = self.and_then(matches, |walk| {
                let part = walk.expr(part);
                walk.pattern(pattern, part)
            });
        }
        matches
    }

    /// A handler knows nothing of what the body has done, but that it may have assigned its variables.
    pub(super) fn try_catch(
        &mut self,
        body: &'a Expr,
        cases: &'a [Case],
        finalizer: Option<&'a Expr>,
        expr: &'a Expr,
    ) -> Value {
        let (program, always) = (self.cx.program, self.cx.truth(true));
        if self.cx.facts.is_supposing() {
            return self.die();
        }
        if let Some(finalizer) = finalizer {
            self.aside(|walk| {
                walk.forget_assigned_in(expr);
                walk.expr(finalizer);
            });
        }
        let handle = |walk: &mut Self| {
            walk.forget_assigned_in(body);
            let exception = walk.cx.unknown(program.known_type(Known::Throwable));
            walk.cases(exception, cases, expr.ty)
        };
        let returns = if cases.is_empty() { always } else { self.cx.unknown(program.boolean()).term };
        let value = self.branch(returns, [Reason::Background; 2], expr.ty, |walk| walk.expr(body), handle);
        finalizer.into_iter().for_each(|finalizer| self.forget_assigned_in(finalizer));
        value
    }
}
