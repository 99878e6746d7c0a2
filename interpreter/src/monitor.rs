//! The monitor: tests first-order values against their static types where they are bound, passed and returned.
//!
//! A predicate is evaluated unobserved and under a budget. One that throws, has an effect or exhausts the budget has
//! not given `false`, so it is no violation; but a `null` that it throws on is. Once an escape hatch has let in a value
//! that breaks its type, the types promise nothing more and the monitor stands down.

use refc_ir::{Contents, Expr, Flags, Goal, Mode, Obligation, Span, SymbolId, TypeId, show_constant};
use rustc_hash::FxHashMap;

use crate::call::Routine;
use crate::classes::ClassId;
use crate::control::{Abrupt, Eval, abrupt};
use crate::machine::{Machine, Purpose};
use crate::scope::Env;
use crate::type_tests::{Extent, Test};
use crate::value::Value;
use crate::{Outcome, Violation};

/// The steps that one predicate may take.
const PREDICATE_STEPS: u64 = 20_000;
/// How many parts of one data structure are tested, so that a loop over a long list stays linear.
const PARTS: usize = 32;

#[derive(Default)]
pub struct Monitor {
    is_refined: FxHashMap<TypeId, bool>,
    /// The fields of a case class that have refined types in its instances of a static type.
    fields: FxHashMap<(ClassId, TypeId), Vec<(SymbolId, TypeId)>>,
}

#[derive(Clone, Copy)]
pub enum Role {
    Bound,
    Passed,
    Unset,
}

/// A value, or a part of one, with the type that it is outside of.
type Breach = (Value, TypeId);

impl<'a> Machine<'a, '_> {
    #[inline]
    pub fn is_watching(&self) -> bool {
        self.monitor.is_some() && self.purpose == Purpose::Run
    }

    /// Tests the value of a variable, parameter or field.
    #[inline]
    pub fn watch(&mut self, value: &Value, symbol: SymbolId, env: &Env, role: Role, span: Span) -> Eval<()> {
        if !self.is_watching() || self.program.symbol(symbol).has(Flags::BY_NAME) {
            return Ok(());
        }
        let Some(breach) = self.breach(value, self.program.type_of(symbol), env) else { return Ok(()) };
        let name = self.program.show_name(symbol);
        let role = match role {
            Role::Bound => format!("bound to `{name}`"),
            Role::Passed => format!("passed for `{name}`"),
            Role::Unset => format!("read from `{name}` before it is set"),
        };
        self.violation(breach, role, span)
    }

    pub fn watch_result(&mut self, value: &Value, routine: &Routine, env: &Env, call: Span) -> Eval<()> {
        let symbol = self.program.symbol(routine.owner);
        let ty = match routine.lambda_result {
            None if symbol.has(Flags::CONSTRUCTOR) => return Ok(()),
            None => self.program.type_of(routine.owner),
            Some(result) => result,
        };
        let Some(breach) = self.breach(value, ty, env) else { return Ok(()) };
        let from = if routine.lambda_result.is_some() { "a lambda".to_owned() } else { format!("`{}`", symbol.name) };
        self.violation(breach, format!("returned from {from}"), call)
    }

    /// Tests a value where the checker had to prove its type, which covers the instances of type parameters too.
    pub fn watch_obligation(&mut self, value: &Value, expr: &Expr, obligation: &Obligation, env: &Env) -> Eval<()> {
        if !self.is_watching() {
            return Ok(());
        }
        let is_hatch = matches!(obligation.mode, Mode::Warn | Mode::Silent);
        let breach = self.breach(value, expr.ty, env);
        let is_untestable = obligation.goals.iter().any(|goal| matches!(goal, Goal::Subtype { .. }));
        match breach {
            _ if is_hatch && (breach.is_some() || is_untestable) => self.monitor = None,
            Some(breach) => return self.violation(breach, "at a place that needs this type".to_owned(), expr.span),
            None => {}
        }
        Ok(())
    }

    pub fn watch_cast(&mut self, value: &Value, ty: TypeId, env: &Env) {
        if self.is_watching() && self.promises_anything(ty) {
            let is_untestable = self.program.has_refinement(self.program.unrefined(ty));
            if is_untestable || self.breach(value, ty, env).is_some() {
                self.monitor = None;
            }
        }
    }

    fn violation(&mut self, (value, ty): Breach, role: String, span: Span) -> Eval<()> {
        let shown = value.to_constant().map(show_constant).or_else(|| self.unobserved(|it| it.text_of(&value)).ok());
        let value = match shown {
            Some(shown) => shown,
            None => self.class_of(&value).map(|class| format!("of class {}", self.class_name(class)))?,
        };
        let predicate = self.program.show_refinements(ty);
        abrupt(Abrupt::Halt(Outcome::Violation(Violation { predicate, value, role, span })))
    }

    /// Whether a refinement stands in the type or its bound.
    fn promises_anything(&mut self, ty: TypeId) -> bool {
        let program = self.program;
        let Some(monitor) = &mut self.monitor else { return false };
        *monitor.is_refined.entry(ty).or_insert_with(|| {
            let bound = |&it: &TypeId| program.supertype(it).filter(|_| !program.ty(it).is_singleton());
            std::iter::successors(Some(ty), bound).take(PARTS).any(|it| program.has_refinement(it))
        })
    }

    fn breach(&mut self, value: &Value, ty: TypeId, env: &Env) -> Option<Breach> {
        if !self.promises_anything(ty) {
            return None;
        }
        let mut parts = vec![(value.clone(), ty)];
        for index in 0..PARTS {
            let (value, ty) = parts.get(index)?.clone();
            if self.breaks(&value, ty, env) {
                return Some((value, ty));
            }
            parts.extend(self.refined_parts(&value, ty));
        }
        None
    }

    fn breaks(&mut self, value: &Value, ty: TypeId, env: &Env) -> bool {
        let test = self.test_of(ty, Extent::Promises);
        if matches!(*test, Test::Always) {
            return false;
        }
        match self.unobserved(|machine| machine.passes_test(value, &test, env)) {
            Ok(passes) => !passes,
            Err(how) if value.is_null() => match *self.instantiated(how) {
                Abrupt::Throw(thrown) => self.is_a(&thrown, "java.lang.NullPointerException").unwrap_or(false),
                _ => false,
            },
            Err(_) => false,
        }
    }

    fn unobserved<T>(&mut self, body: impl FnOnce(&mut Self) -> Eval<T>) -> Eval<T> {
        let saved = (self.purpose, self.limits.steps, self.place);
        (self.purpose, self.limits.steps) = (Purpose::Observe, PREDICATE_STEPS);
        let result = body(self);
        (self.purpose, self.limits.steps, self.place) = saved;
        result
    }

    /// The elements of an array or the fields of a case class, with the types that the arguments of `ty` give them.
    fn refined_parts(&mut self, value: &Value, ty: TypeId) -> Vec<Breach> {
        match value {
            Value::Array(array) => {
                let element = self.program.array_element(ty).filter(|&it| self.promises_anything(it));
                let items = array.items.borrow();
                element.iter().flat_map(|&ty| items.iter().take(PARTS).map(move |it| (it.clone(), ty))).collect()
            }
            Value::Object(object) => {
                let fields = self.refined_fields(object.class, ty).into_iter();
                fields.filter_map(|(field, ty)| Some((self.stored_field(object, field).ok()??, ty))).collect()
            }
            _ => Vec::new(),
        }
    }

    fn refined_fields(&mut self, class: ClassId, ty: TypeId) -> Vec<(SymbolId, TypeId)> {
        if let Some(fields) = self.monitor.as_ref().and_then(|it| it.fields.get(&(class, ty))) {
            return fields.clone();
        }
        let mut fields = self.instantiated_fields(self.classes[class].symbol, ty).unwrap_or_default();
        fields.retain(|&(_, ty)| self.promises_anything(ty));
        if let Some(monitor) = &mut self.monitor {
            monitor.fields.insert((class, ty), fields.clone());
        }
        fields
    }

    /// The types of the fields of a case class, in those of its instances that are of the type `ty`.
    fn instantiated_fields(&self, class: SymbolId, ty: TypeId) -> Option<Vec<(SymbolId, TypeId)>> {
        let program = self.program;
        let (params, own) = (program.type_params(class), program.own_type(class));
        let base = program.class_of(ty).filter(|_| program.symbol(class).has(Flags::CASE))?;
        let (inherited, given) = (program.base_type(own, base)?, program.base_type(ty, base)?);
        let mut substitution = refc_ir::Substitution::default();
        let args = program.type_args(inherited).iter().zip(program.type_args(given)).zip(program.type_params(base));
        for ((&inherited, &given), &base_param) in args {
            let param = program.ty(inherited).symbol().filter(|it| params.contains(it));
            if let Some(param) = param.filter(|_| !program.symbol(base_param).has(Flags::CONTRAVARIANT)) {
                substitution.insert(param, given);
            }
        }
        // What a field's own type says was tested when it was set, in the scope that it needs.
        let is_generic =
            |it: TypeId| !program.contains(it, Contents::THIS | Contents::LOCAL_TERM | Contents::REFINEMENT);
        let fields = program.case_fields(class).into_iter().map(|field| (field, program.type_of(field)));
        let instantiate = |(field, ty)| Some((field, program.substitute(ty, &substitution))).filter(|it| it.1 != ty);
        Some(fields.filter(|it| is_generic(it.1)).filter_map(instantiate).collect())
    }
}
