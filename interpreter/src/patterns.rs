//! Pattern matching (SLS 8).

use refc_ir::{Case, Expr, Known, Pattern, PatternKind, View};

use crate::classes::Shape;
use crate::control::{Abrupt, Eval, abrupt};
use crate::eval::Tail;
use crate::machine::Machine;
use crate::monitor::Role;
use crate::scope::{Env, Scope};
use crate::value::{Object, Value};

impl<'a> Machine<'a, '_> {
    pub fn eval_match(&mut self, scrutinee: &'a Expr, cases: &'a [Case], env: &Env, tail: Tail) -> Eval {
        let value = self.eval(scrutinee, env)?;
        let scope = Scope::within(env);
        match self.select_case(&value, cases, &scope)? {
            Some(body) => self.eval_in(body, &scope, tail),
            None => self.match_error(scrutinee, value),
        }
    }

    fn match_error(&mut self, scrutinee: &Expr, value: Value) -> Eval {
        self.place = scrutinee.span;
        let class = self.program.known(Known::MatchError);
        let constructor = self.program.primary_constructor(class).expect("MatchError is a Scala class");
        let error = Value::Object(Object::new(self.class(Shape::Declared(class)), None));
        self.construct(error.clone(), constructor, &[value])?;
        abrupt(Abrupt::Throw(error))
    }

    /// The body of the first case that applies, whose variables are then bound in `scope`.
    pub fn select_case(&mut self, value: &Value, cases: &'a [Case], scope: &Env) -> Eval<Option<&'a Expr>> {
        for case in cases {
            if self.matches(&case.pattern, value, scope)? && self.passes(case.guard.as_ref(), scope)? {
                return Ok(Some(&case.body));
            }
        }
        Ok(None)
    }

    fn passes(&mut self, test: Option<&'a Expr>, scope: &Env) -> Eval<bool> {
        test.map_or(Ok(true), |test| self.holds(test, scope))
    }

    fn matches(&mut self, pattern: &'a Pattern, value: &Value, scope: &Env) -> Eval<bool> {
        match &pattern.kind {
            PatternKind::Wildcard => Ok(true),
            PatternKind::Bind(symbol, inner) => {
                let bound =
                    if value.is_null() { &self.unboxed(Value::Null, self.program.type_of(*symbol)) } else { value };
                scope.bind(*symbol, bound.clone());
                let matches = self.matches(inner, value, scope)?;
                if matches {
                    self.watch(bound, *symbol, scope, Role::Bound, pattern.span)?;
                }
                Ok(matches)
            }
            PatternKind::Typed(ty, inner) => {
                Ok(self.matches_type(value, *ty, scope)? && self.matches(inner, value, scope)?)
            }
            PatternKind::Equal { input, test, .. } => {
                scope.rebind(*input, value.clone());
                self.holds(test, scope)
            }
            PatternKind::Alternatives(alternatives) => {
                for alternative in alternatives {
                    if self.matches(alternative, value, scope)? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            PatternKind::Fields(_, fields) => {
                for (field, inner) in fields {
                    let part = self.call_member(value.clone(), *field, &[])?;
                    if !self.matches(inner, &part, scope)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            PatternKind::View(view) => self.matches_view(view, value, scope),
        }
    }

    fn matches_view(&mut self, view: &'a View, value: &Value, scope: &Env) -> Eval<bool> {
        scope.rebind(view.input, value.clone());
        if !self.passes(view.test.as_ref(), scope)? {
            return Ok(false);
        }
        for (part, inner) in &view.parts {
            let part = self.eval(part, scope)?;
            if !self.matches(inner, &part, scope)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
