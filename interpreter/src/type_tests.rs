//! Types as tests on values: the value interpretation `V⟦A⟧(v)`, as far as erasure lets it be decided.

use std::rc::Rc;

use refc_ir::{Expr, Flags, Known, ObligationId, SymbolId, Type, TypeId};
use rustc_hash::FxHashMap;

use crate::classes::ClassId;
use crate::control::{Eval, illegal_argument, ok};
use crate::eval::Tail;
use crate::machine::Machine;
use crate::scope::{Env, Scope};
use crate::value::Value;

pub enum Test<'a> {
    Always,
    Null,
    Class(ClassId),
    AnyArray,
    /// The instance around the value's definition of this class passes a test.
    Outer(SymbolId, Box<Test<'a>>),
    /// The value is that of this path or constant.
    Same(&'a Expr),
    And(Box<Test<'a>>, Box<Test<'a>>),
    Or(Box<Test<'a>>, Box<Test<'a>>),
    Predicate {
        binder: SymbolId,
        body: &'a Expr,
    },
}

/// How much of a type is in question.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Extent {
    /// Its class and its predicates.
    Whole,
    /// Its predicates.
    Refinements,
    /// Its predicates and those of its upper bounds.
    Promises,
    /// The enclosing instance that its prefix names.
    Prefix,
}

/// By the type, and the code that it stands in.
pub type Tests<'a> = FxHashMap<(TypeId, SymbolId, Extent), Rc<Test<'a>>>;

impl<'a> Test<'a> {
    fn and(self, other: Test<'a>) -> Test<'a> {
        match (self, other) {
            (Test::Always, only) | (only, Test::Always) => only,
            (left, right) => Test::And(left.into(), right.into()),
        }
    }
}

impl<'a> Machine<'a, '_> {
    pub fn test_of(&mut self, ty: TypeId, extent: Extent) -> Rc<Test<'a>> {
        let key = (ty, self.owner(), extent);
        self.tests.get(&key).cloned().unwrap_or_else(|| {
            let test = Rc::new(self.compile_test(ty, extent));
            self.tests.insert(key, test.clone());
            test
        })
    }

    fn compile_test(&mut self, ty: TypeId, extent: Extent) -> Test<'a> {
        let (program, owner, place) = (self.program, self.owner(), self.place);
        let ty = program.dealias(ty);
        let mut part = |ty, extent| program.expanding(|| self.compile_test(ty, extent)).unwrap_or(Test::Always);
        match (program.ty(ty), extent) {
            (_, Extent::Prefix) => self.prefix_test(ty).unwrap_or(Test::Always),
            (&Type::Refined { base, binder, predicate }, _) => {
                let base = part(base, extent);
                base.and(Test::Predicate { binder, body: self.retain(program.reify(predicate, owner, place)) })
            }
            (&Type::And(left, right), _) => part(left, extent).and(part(right, extent)),
            (&Type::Or(left, right), Extent::Whole) => Test::Or(part(left, extent).into(), part(right, extent).into()),
            (&Type::Or(left, right), _) => match (part(left, extent), part(right, extent)) {
                (Test::Always, Test::Always) => Test::Always,
                (first, second) => Test::Or(self.side_test(left, first).into(), self.side_test(right, second).into()),
            },
            (singleton, Extent::Whole) if singleton.is_singleton() => {
                Test::Same(self.retain(program.reify_path(ty, owner, place)))
            }
            (_, Extent::Whole) => match self.erased(ty) {
                class if class == self.object_class() && program.is_class(program.upper_bound(ty), Known::Array) => {
                    Test::AnyArray
                }
                class => Test::Class(class),
            },
            (Type::Named { .. } | Type::Wildcard { .. }, Extent::Promises) => {
                program.supertype(ty).map_or(Test::Always, |bound| part(bound, extent))
            }
            _ => Test::Always,
        }
    }

    fn prefix_test(&mut self, ty: TypeId) -> Option<Test<'a>> {
        let program = self.program;
        let &Type::Named { prefix, symbol, .. } = program.ty(program.dealias(program.unrefined(ty))) else {
            return None;
        };
        let class = program.symbol(symbol);
        let is_testable = class.is_class() && !class.has(Flags::JAVA | Flags::PRIVATE | Flags::MODULE);
        (is_testable && self.is_at_hand(prefix))
            .then(|| Test::Outer(symbol, self.compile_test(prefix, Extent::Whole).into()))
    }

    /// Whether the running code can evaluate the path in a prefix, if that is one.
    fn is_at_hand(&self, prefix: TypeId) -> bool {
        let program = self.program;
        match *program.ty(program.dealias(prefix)) {
            Type::NoPrefix => false,
            Type::This(class) => program.is_inside(self.owner(), class),
            Type::Path { prefix: TypeId::NO_PREFIX, symbol } => {
                let symbol = (!program.is_static(symbol)).then(|| program.symbol(symbol));
                symbol.is_none_or(|it| !it.has(Flags::SKOLEM) && program.is_inside(self.owner(), it.owner))
            }
            Type::Path { prefix, .. } => program.ty(prefix).is_singleton() && self.is_at_hand(prefix),
            _ => true,
        }
    }

    /// The test that a value of a union is of this side and meets its `refinements`.
    fn side_test(&mut self, side: TypeId, refinements: Test<'a>) -> Test<'a> {
        let program = self.program;
        let base = program.unrefined(side);
        let class = self.compile_test(base, Extent::Whole);
        let is_nullable = program.is_class(base, Known::Null)
            || (program.base_classes(base).contains(&program.known(Known::Object))
                && matches!((&class, &refinements), (Test::Class(_), Test::Always)));
        if is_nullable { Test::Or(Test::Null.into(), class.into()) } else { class.and(refinements) }
    }

    pub fn passes_test(&mut self, value: &Value, test: &Test<'a>, env: &Env) -> Eval<bool> {
        match test {
            Test::Always => Ok(true),
            Test::Null => Ok(value.is_null()),
            Test::Class(class) => self.is_instance(value, *class),
            Test::AnyArray => Ok(matches!(value, Value::Array(_))),
            Test::Outer(class, test) => match self.outer_instance(value, *class) {
                Some(outer) => self.passes_test(&outer, test, env),
                None => Ok(true),
            },
            Test::Same(path) => match self.eval(path, env)? {
                reference @ (Value::Object(_) | Value::Array(_)) => Ok(reference.is_identical(value)),
                constant => self.equals(&constant, value),
            },
            Test::And(left, right) => Ok(self.passes_test(value, left, env)? && self.passes_test(value, right, env)?),
            Test::Or(left, right) => Ok(self.passes_test(value, left, env)? || self.passes_test(value, right, env)?),
            Test::Predicate { binder, body } => {
                let scope = Scope::within(env);
                scope.bind(*binder, value.clone());
                self.holds(body, &scope)
            }
        }
    }

    /// `value.isInstanceOf[ty]`.
    fn belongs(&mut self, value: &Value, ty: TypeId, env: &Env) -> Eval<bool> {
        let test = self.test_of(ty, Extent::Whole);
        self.passes_test(value, &test, env)
    }

    /// Whether `value` matches the pattern `_: ty`, which also tests the enclosing instance (SLS 8.2).
    pub fn matches_type(&mut self, value: &Value, ty: TypeId, env: &Env) -> Eval<bool> {
        Ok(self.belongs(value, ty, env)? && {
            let test = self.test_of(ty, Extent::Prefix);
            self.passes_test(value, &test, env)?
        })
    }

    pub fn eval_instance_of(&mut self, operand: &'a Expr, ty: TypeId, env: &Env) -> Eval {
        let value = self.eval(operand, env)?;
        ok(self.belongs(&value, ty, env)?)
    }

    pub fn eval_cast(&mut self, expr: &Expr, operand: &'a Expr, env: &Env) -> Eval {
        let value = self.eval(operand, env)?;
        self.place = expr.span;
        let class = self.erased(expr.ty);
        // A cast to `Nothing` is one to whatever its place needs.
        let is_open = class == self.erased(self.program.nothing());
        let value = if is_open { value } else { self.cast(value, class)? };
        self.has_unchecked_cast |= is_open;
        if !self.has_unchecked_cast && !self.is_library(self.owner()) {
            let program = self.program;
            self.has_unchecked_cast = match program.ty(program.dealias(program.unrefined(expr.ty))) {
                Type::Named { symbol, args, .. } => !args.is_empty() || !program.symbol(*symbol).is_class(),
                _ => true,
            };
        }
        self.watch_cast(&value, expr.ty, env);
        Ok(value)
    }

    pub fn eval_check(&mut self, expr: &Expr, operand: &'a Expr, env: &Env) -> Eval {
        let value = self.eval(operand, env)?;
        self.place = expr.span;
        let test = self.test_of(expr.ty, Extent::Refinements);
        if self.passes_test(&value, &test, env)? {
            return Ok(value);
        }
        let (before, after) = self.program.check_failure(expr.ty, expr.span);
        let shown = self.text_of(&value)?;
        self.place = expr.span;
        illegal_argument(format!("{before}{shown}{after}"))
    }

    pub fn eval_prove(&mut self, expr: &Expr, operand: &'a Expr, id: ObligationId, env: &Env, tail: Tail) -> Eval {
        let obligation = self.program.obligation(id);
        if obligation.checked_at_runtime.get() {
            return self.eval_check(expr, operand, env);
        }
        let value = self.eval_in(operand, env, tail)?;
        self.watch_obligation(&value, expr, obligation, env)?;
        Ok(value)
    }
}
