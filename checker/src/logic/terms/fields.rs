//! Stable fields and lazy values: their terms, their types and their initializers.
//!
//! A value is *real* if the program has made it. One that a predicate merely names may not exist, so its fields need
//! not have their types, and its constructor's `require`s need not hold.

use refc_ir::{Contents, Expr, Flags, Form, Span, SymbolId, Type, TypeId};
use refc_solver::{Op, Sort, Term};

use super::Status;
use super::facts::Aspect;
use super::{Context, Head, Invocation, Reason, Value};
use crate::logic::analysis::Target;
use crate::logic::walk::Walk;

impl<'a> Context<'a> {
    /// The term for a stable field, at its declared type and without any facts.
    pub(super) fn field_value(&mut self, holder: Value, field: SymbolId) -> Value {
        let (logic, program) = (self.logic, self.program);
        let (class, object) = (program.symbol(field).owner, self.boxed(holder));
        let is_native = program.symbol(field).has(Flags::PARAM_FIELD) && logic.is_structural(class);
        let Some(index) = is_native.then(|| logic.param_fields(class).iter().position(|&it| it == field)).flatten()
        else {
            let root = logic.root(field);
            return self.function(Head::Symbol(root), &[object], program.type_of(root));
        };
        let constructor = self.constructor(class);
        let terms = &mut self.solver.terms;
        let is_built = terms.op(object) == Op::Construct(constructor);
        let term = if is_built { terms.args(object)[index] } else { terms.field(constructor, index, object) };
        self.classify(holder);
        self.value(term, program.type_of(field))
    }

    /// The value of a stable field.
    pub fn select(&mut self, holder: Value, field: SymbolId, status: Status) -> Value {
        let (logic, program) = (self.logic, self.program);
        let field = logic.resolve(holder.ty, field);
        let symbol = program.symbol(field);
        if self.is_unique(field) {
            return self.unique(field);
        }
        let is_dependent = program.contains(program.type_of(field), Contents::THIS);
        let prefix = if is_dependent { self.singleton(holder, Span::NONE) } else { holder.ty };
        let ty = program.member_type(prefix, field);
        if let Type::Constant(constant) = *program.ty(program.dealias(ty)) {
            return self.constant(constant);
        }
        let stored = self.field_value(holder, field);
        if self.is_constructed(holder.term) && symbol.has(Flags::PARAM_FIELD) && logic.is_structural(symbol.owner) {
            return Value { closed: self.closed(Form::Field(field), &[holder], &[], ty), ..self.adapt(stored, ty) };
        }
        let is_real = status == Status::HasRun || (self.is_initialized(holder, field) && !symbol.has(Flags::LAZY));
        let mut value = if is_real { self.unbox(stored, ty) } else { self.adapt(stored, ty) };
        if !symbol.has(Flags::LAZY) && !logic.is_standard(field) {
            self.members.insert(stored.term, field);
        }
        self.note_reality(value.term, is_real);
        let depth = self.expansion.depth();
        if self.facts.describes(value.term, if is_real { Aspect::Run } else { Aspect::Type }, depth) {
            self.expand(field, |cx| {
                cx.describe_field(holder, field, (value, ty), is_real);
                cx.define_field(holder, field, value, is_real);
            });
        }
        value.closed = match symbol.has(Flags::PARAM_FIELD) {
            true => self.closed(Form::Field(field), &[holder], &[], ty),
            false => self.notes.closed.get(&value.term).copied(),
        };
        value
    }

    /// Says that the constructor at hand has stored `value` in a field of its instance.
    pub fn store(&mut self, field: SymbolId, value: Value) {
        let this = self.this(self.program.symbol(field).owner);
        let is_circular = || self.solver.terms.sort(value.term) == Sort::Object && self.logic.is_recursive(field);
        if !self.is_unique(field) && !is_circular() {
            let stored = self.field_value(this, field);
            self.give_equal(stored, value);
            self.notes.closed.extend(value.closed.map(|closed| (stored.term, closed)));
            self.facts.describes(stored.term, Aspect::Body, 0);
        }
    }

    pub(super) fn note_reality(&mut self, term: Term, is_real: bool) {
        let is_derived = matches!(self.solver.terms.op(term), Op::Call(_) | Op::Field(..) | Op::Apply);
        if is_real || !is_derived || self.facts.has_run(term) {
            self.notes.unreal.remove(&term);
        } else {
            self.notes.unreal.insert(term);
        }
    }

    /// Says that nothing vouches for `term`, unless the code that gives it has run on the way here.
    pub(super) fn note_unrun(&mut self, term: Term) {
        if !self.facts.has_run(term) {
            self.notes.unreal.insert(term);
        }
    }

    /// Says that the code which gives `value` has run.
    pub fn note_run(&mut self, value: Value) {
        if !self.facts.is_supposing() {
            self.facts.describes(value.term, Aspect::Run, 0);
            self.notes.unreal.remove(&value.term);
        }
    }

    /// Whether a strict field of `holder` has been given a value of its type, although nothing has read it.
    fn is_initialized(&self, holder: Value, field: SymbolId) -> bool {
        let program = self.program;
        let class = program.class_of(holder.ty).filter(|&it| program.symbol(it).has(Flags::MODULE));
        // Naming an object does not create it.
        let exists = class.is_none_or(|class| self.unverified.iter().any(|&it| program.is_inside(it, class)));
        exists && !self.notes.unreal.contains(&holder.term) && !self.logic.depends_on(field, &self.unverified)
    }

    fn describe_field(&mut self, holder: Value, field: SymbolId, (value, ty): (Value, TypeId), is_real: bool) {
        let (logic, program) = (self.logic, self.program);
        let symbol = program.symbol(field);
        if logic.is_standard(field) && logic.root(field) != field && !logic.is_structural(symbol.owner) {
            let call = Invocation { receiver: Some(holder), ..Invocation::new(field, &[], ty) };
            self.apply_contracts(Target::Method(field), &call, value);
        }
        if !is_real {
            let keeps_promise =
                || if symbol.has(Flags::LAZY) { logic.keeps_promise(field) } else { logic.is_inhabited(field) };
            if self.is_constrained(program.type_of(field))
                && !logic.depends_on(field, &self.unverified)
                && keeps_promise()
            {
                self.assume(value, ty);
            }
            return;
        }
        self.assume(value, ty);
        if symbol.has(Flags::PARAM_FIELD) && !logic.is_standard(field) {
            self.add_requirements(holder, symbol.owner);
            // The type of another parameter may speak of this one.
            for other in logic.param_fields(symbol.owner) {
                let is_about_it = |ty| logic.predicates_name(ty, field);
                let sibling = program.symbol(other);
                if other != field && sibling.is_stable() && sibling.completed_type().is_some_and(is_about_it) {
                    self.select(holder, other, Status::Unrun);
                }
            }
        }
    }

    /// Adds what the constructor has required of the parameters of an object, before any other code could see it.
    fn add_requirements(&mut self, object: Value, class: SymbolId) {
        let conditions = self.logic.requirements(class);
        let Some(constructor) = self.program.primary_constructor(class).filter(|_| !conditions.is_empty()) else {
            return;
        };
        let marker = self.function(Head::Symbol(constructor), &[object.term], self.program.any()).term;
        if !self.unverified.contains(&constructor)
            && self.can_enter(constructor, Some(object))
            && self.facts.describes(marker, Aspect::Class, 0)
        {
            self.in_frame(constructor, Some(object), &[], |cx| {
                for condition in conditions {
                    let holds = cx.recall(|cx| Walk::new(cx).complete(condition)).map(|it| cx.boolean(it));
                    holds.into_iter().for_each(|holds| cx.give(holds, Reason::Assertion));
                }
            });
        }
    }

    /// Adds the initializer of a field that cannot be overridden. Its impure parts are fresh values.
    fn define_field(&mut self, holder: Value, field: SymbolId, value: Value, is_real: bool) {
        let logic = self.logic;
        let is_defined =
            !self.program.symbol(field).has(Flags::PARAM_FIELD | Flags::DEFERRED | Flags::JAVA | Flags::MODULE)
                && (logic.cannot_be_overridden(field)
                    || self.program.class_of(holder.ty).is_some_and(|it| logic.is_leaf(it)))
                && !logic.is_standard(field)
                && !self.facts.has_described(value.term, Aspect::Body, 0)
                && self.can_enter(field, Some(holder));
        if let Some(body) = is_defined.then(|| logic.body(field)).flatten()
            && !logic.depends_on(field, &self.unverified)
        {
            let status = if is_real { Status::HasRun } else { Status::Unrun };
            self.in_frame(field, Some(holder), &[], |cx| cx.define_by(value, field, body, status));
        }
    }

    fn define_by(&mut self, value: Value, symbol: SymbolId, initializer: &'a Expr, status: Status) {
        let define = |cx: &mut Self| {
            if let Some(result) = Walk::new(cx).complete(initializer) {
                cx.give_equal(value, result);
                cx.notes.closed.extend(result.closed.map(|closed| (value.term, closed)));
            }
        };
        if self.logic.is_recursive(symbol) && self.solver.terms.sort(value.term) == Sort::Object {
            // A function that is defined by itself may have no meaning.
        } else if status == Status::HasRun {
            self.recall(define);
        } else if !self.logic.is_recursive(symbol) {
            self.suppose(define);
        }
    }

    /// Adds what is known of a local lazy value before it is forced.
    pub(super) fn describe_lazy(&mut self, local: SymbolId, value: Value) {
        let (logic, program) = (self.logic, self.program);
        let is_lazy = program.symbol(local).has(Flags::LAZY) && !program.symbol(local).has(Flags::MODULE);
        if !is_lazy || self.is_quoting() || !self.facts.describes(value.term, Aspect::Type, self.expansion.depth()) {
            return;
        }
        self.note_unrun(value.term);
        if !logic.depends_on(local, &self.unverified) {
            self.expand(local, |cx| {
                if cx.is_constrained(program.type_of(local)) && logic.keeps_promise(local) {
                    cx.assume(value, program.type_of(local));
                }
                if let Some(body) = logic.body(local) {
                    cx.in_frame(local, None, &[], |cx| cx.define_by(value, local, body, Status::Unrun));
                }
            });
        }
    }
}
