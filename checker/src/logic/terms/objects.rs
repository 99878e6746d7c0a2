//! New objects. An instance of a structural class is a constructor term; any other is a fresh value.

use refc_ir::{Expr, ExprKind, Form, Stat, SymbolId, TypeId};
use refc_solver::{Constructor, Op, Term};

use super::Status;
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

    /// Whether `term` was made by a constructor, as it stands.
    pub(super) fn is_constructed(&self, term: Term) -> bool {
        matches!(self.solver.terms.op(term), Op::Construct(_))
    }

    /// The result of a constructor.
    pub fn construct(&mut self, call: &Invocation<'_>, status: Status) -> Value {
        let (logic, program) = (self.logic, self.program);
        let class = program.symbol(call.method).owner;
        let is_primary = program.primary_constructor(class) == Some(call.method);
        let closed =
            is_primary.then(|| self.closed(Form::New(call.method), call.args, call.type_args, call.ty)).flatten();
        if !logic.is_structural(class) {
            let object =
                Value { closed: closed.filter(|_| logic.is_standard(class)), ..self.fresh(call.ty, call.span) };
            let (null, boxed) = (self.literal(Head::Null), self.boxed(object));
            let is_null = self.identity(boxed, null);
            let is_object = self.not(is_null);
            self.give(is_object, Reason::Background);
            self.note_instance(object, class, status);
            self.initialize(object, class, call.method, call.args);
            return object;
        } else if !is_primary {
            return self.construct_indirectly(call, status);
        }
        let fields = logic.param_fields(class).into_iter().zip(call.args);
        let args: Vec<_> = fields.map(|(field, &arg)| self.adapt(arg, program.type_of(field)).term).collect();
        let constructor = self.constructor(class);
        if args.len() != self.solver.terms.field_sorts(constructor).len() {
            return self.unknown(TypeId::ERROR);
        }
        let object =
            Value { term: self.solver.terms.construct(constructor, &args), ty: program.widen(call.ty), closed };
        self.note_instance(object, class, status);
        self.describe_instance(object, call.method, call.args);
        self.initialize_parent(object, class, call.method);
        object
    }

    /// A pure secondary constructor of a structural class is a function of its arguments.
    fn construct_indirectly(&mut self, call: &Invocation<'_>, status: Status) -> Value {
        let logic = self.logic;
        let object = if self.program.params(call.method).any(|it| logic.is_invocable(it))
            || !logic.is_pure_method(call.method)
        {
            self.fresh(call.ty, call.span)
        } else {
            let args: Vec<_> = call.args.iter().map(|&arg| self.boxed(arg)).collect();
            self.function(Head::Symbol(call.method), &args, call.ty)
        };
        self.note_instance(object, self.program.symbol(call.method).owner, status);
        object
    }

    /// A constructor that has not run might throw. Those of the standard library establish nothing by returning.
    fn note_instance(&mut self, object: Value, class: SymbolId, status: Status) {
        match status {
            _ if self.logic.is_standard(class) => {}
            Status::HasRun => self.note_run(object),
            Status::Unrun => self.note_unrun(object.term),
        }
    }

    /// Adds the contracts of the constructor that built `object` from `fields`.
    pub fn describe_instance(&mut self, object: Value, constructor: SymbolId, fields: &[Value]) {
        if self.logic.is_standard(constructor) && self.facts.describes(object.term, Aspect::Contract, 0) {
            let type_args = self.program.type_args(object.ty);
            let call = Invocation { type_args, ..Invocation::new(constructor, fields, object.ty) };
            self.apply_contracts(Target::Method(constructor), &call, object);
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
        self.expand(constructor, |cx| {
            cx.in_frame(constructor, Some(object), &[], |cx| {
                cx.suppose(|cx| {
                    let args: Option<Vec<_>> = parent.args.iter().map(|arg| Walk::new(cx).complete(arg)).collect();
                    args.into_iter().for_each(|args| cx.initialize(object, class, parent.constructor, &args));
                })
            });
        });
    }
}
