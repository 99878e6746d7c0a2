//! Objects: making them, and selecting their fields.
//!
//! An instance of a structural class is a constructor term. Any other is a fresh value, whose fields are functions.

use refc_ir::{Contents, Expr, ExprKind, Flags, Form, Span, Stat, SymbolId, Type, TypeId};
use refc_solver::{Constructor, Op, Sort, Term};

use super::facts::Aspect;
use super::{Context, Head, Invocation, Reason, Value};
use crate::logic::analysis::Target;
use crate::logic::walk::Walk;

impl<'a> Context<'a> {
    pub(super) fn constructor(&mut self, class: SymbolId) -> Constructor {
        let fields = self.logic.param_fields(class);
        let sorts: Vec<_> = fields.into_iter().map(|field| self.sort_of(self.program.type_of(field))).collect();
        let name = self.head(Head::Symbol(class));
        self.solver.terms.constructor(name, &sorts)
    }

    /// The result of a constructor.
    pub fn construct(&mut self, call: &Invocation<'_>) -> Value {
        let (logic, program) = (self.logic, self.program);
        let class = program.symbol(call.method).owner;
        let is_primary = program.primary_constructor(class) == Some(call.method);
        let closed =
            is_primary.then(|| self.closed(Form::New(call.method), call.args, call.type_args, call.ty)).flatten();
        if !logic.is_structural(class) {
            let object =
                Value { closed: closed.filter(|_| logic.is_standard(class)), ..self.fresh(call.ty, call.span) };
            let null = self.literal(Head::Null);
            let boxed = self.boxed(object);
            let is_null = self.identity(boxed, null);
            let is_object = self.not(is_null);
            self.give(is_object, Reason::Background);
            self.initialize(object, class, call.method, call.args);
            return object;
        } else if !is_primary
            && (program.params(call.method).any(|it| logic.is_invocable(it)) || !logic.is_pure_method(call.method))
        {
            return self.fresh(call.ty, call.span);
        } else if !is_primary {
            let args: Vec<_> = call.args.iter().map(|&arg| self.boxed(arg)).collect();
            return self.function(Head::Symbol(call.method), &args, call.ty);
        }
        let fields = logic.param_fields(class).into_iter().zip(call.args);
        let args: Vec<_> = fields.map(|(field, &arg)| self.adapt(arg, program.type_of(field)).term).collect();
        let constructor = self.constructor(class);
        if args.len() != self.solver.terms.field_sorts(constructor).len() {
            return self.unknown(TypeId::ERROR);
        }
        let object =
            Value { term: self.solver.terms.construct(constructor, &args), ty: program.widen(call.ty), closed };
        self.describe_instance(object, call.method, call.args);
        self.initialize_parent(object, class, call.method);
        object
    }

    /// Adds the contracts of the constructor that built `object` from `fields`.
    pub fn describe_instance(&mut self, object: Value, constructor: SymbolId, fields: &[Value]) {
        if self.logic.is_standard(constructor) && self.facts.describes(object.term, Aspect::Contract, 0) {
            let type_args = self.program.type_args(object.ty);
            let call = Invocation {
                method: constructor,
                receiver: None,
                type_args,
                args: fields,
                ty: object.ty,
                span: Span::NONE,
            };
            self.agreements(Target::Method(constructor), &call, &[]).iter().for_each(|it| self.promise(it, object));
        }
    }

    /// Adds what `constructor` stores in the parameter fields of a new instance of `class`.
    fn initialize(&mut self, object: Value, class: SymbolId, constructor: SymbolId, args: &[Value]) {
        let program = self.program;
        if program.primary_constructor(program.symbol(constructor).owner) != Some(constructor) || self.is_quoting() {
            return;
        }
        for (param, &arg) in program.params(constructor).zip(args) {
            let is_kept = |&field: &SymbolId| {
                program.symbol(field).is_stable() && program.implementation(class, field) == Some(field)
            };
            if let Some(field) = self.logic.field_of(param).filter(is_kept) {
                let stored = self.field_value(object, field);
                self.give_equal(stored, arg);
            }
        }
        self.initialize_parent(object, class, constructor);
    }

    /// Follows the arguments that a primary constructor gives to its superclass.
    fn initialize_parent(&mut self, object: Value, class: SymbolId, constructor: SymbolId) {
        let (logic, program) = (self.logic, self.program);
        let owner = program.symbol(constructor).owner;
        let has_fields = |parent| !logic.is_standard(parent) && !logic.param_fields(parent).is_empty();
        let is_reachable = program.is_static(owner) || (program.is_local(owner) && self.scope.frame == 0);
        if !program.superclass(owner).is_some_and(has_fields) || !is_reachable || self.is_quoting() {
            return;
        }
        let Some(ExprKind::Block(stats, _)) = logic.body(constructor).map(|body| &body.kind) else { return };
        let parent = stats.iter().find_map(|stat| match stat {
            Stat::Expr(Expr { kind: ExprKind::Initialize(parent), .. }) => Some(parent),
            _ => None,
        });
        let Some(parent) = parent else { return };
        self.expanding(constructor, |cx| {
            cx.in_frame(constructor, Some(object), &[], |cx| {
                cx.suppose(|cx| {
                    let args: Option<Vec<_>> = parent.args.iter().map(|arg| Walk::new(cx).complete(arg)).collect();
                    args.into_iter().for_each(|args| cx.initialize(object, class, parent.constructor, &args));
                })
            })
        });
    }

    /// The term for a stable field, at its declared type and without any facts.
    fn field_value(&mut self, holder: Value, field: SymbolId) -> Value {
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

    /// A stable field. `has_run` says that the program has read it.
    pub fn select(&mut self, holder: Value, field: SymbolId, has_run: bool) -> Value {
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
        let is_real = has_run || (self.is_initialized(holder, field) && !symbol.has(Flags::LAZY));
        let mut value = if is_real { self.unbox(stored, ty) } else { self.adapt(stored, ty) };
        if !symbol.has(Flags::LAZY) && !logic.is_standard(field) {
            self.fields.insert(stored.term, field);
        }
        self.note_reality(value.term, is_real);
        let depth = self.expansion.depth();
        if self.facts.describes(value.term, if is_real { Aspect::Run } else { Aspect::Type }, depth) {
            self.expanding(field, |cx| {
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
        if is_real || !is_derived || self.facts.has_described(term, Aspect::Run, usize::MAX) {
            self.notes.unreal.remove(&term);
        } else {
            self.notes.unreal.insert(term);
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
            let call =
                Invocation { method: field, receiver: Some(holder), type_args: &[], args: &[], ty, span: Span::NONE };
            self.agreements(Target::Method(field), &call, &[]).iter().for_each(|it| self.promise(it, value));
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
            for other in
                logic.param_fields(symbol.owner).into_iter().filter(|&it| it != field && program.symbol(it).is_stable())
            {
                let is_about_it = |ty| logic.predicates_name(ty, field);
                if program.symbol(other).completed_type().is_some_and(is_about_it) {
                    self.select(holder, other, false);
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
            self.in_frame(field, Some(holder), &[], |cx| cx.define_by(value, field, body, is_real));
        }
    }

    fn define_by(&mut self, value: Value, symbol: SymbolId, initializer: &'a Expr, has_run: bool) {
        let define = |cx: &mut Self| {
            if let Some(result) = Walk::new(cx).complete(initializer) {
                cx.give_equal(value, result);
                cx.notes.closed.extend(result.closed.map(|closed| (value.term, closed)));
            }
        };
        if self.logic.is_recursive(symbol) && self.solver.terms.sort(value.term) == Sort::Object {
            // A function that is defined by itself may have no meaning.
        } else if has_run {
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
        self.note_lazy(value.term);
        if !logic.depends_on(local, &self.unverified) {
            self.expanding(local, |cx| {
                if cx.is_constrained(program.type_of(local)) && logic.keeps_promise(local) {
                    cx.assume(value, program.type_of(local));
                }
                logic
                    .body(local)
                    .into_iter()
                    .for_each(|body| cx.in_frame(local, None, &[], |cx| cx.define_by(value, local, body, false)));
            });
        }
    }

    fn note_lazy(&mut self, term: Term) {
        if !self.facts.has_described(term, Aspect::Run, usize::MAX) {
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
}
