//! The terms of pure calls, and of applied function values.

use refc_ir::{ExprKind, Flags, Form, Span, SymbolId, SymbolKind, Type, TypeId, name};
use refc_solver::Sort;

use super::Status;
use super::{Context, Head, Value};
use crate::logic::analysis::Nature;

/// A call whose operands have been evaluated.
#[derive(Clone, Copy)]
pub struct Invocation<'v> {
    pub method: SymbolId,
    pub receiver: Option<Value>,
    pub type_args: &'v [TypeId],
    pub args: &'v [Value],
    /// The type of the result.
    pub ty: TypeId,
    pub span: Span,
}

impl<'v> Invocation<'v> {
    /// A call without a receiver, type arguments or a place.
    pub fn new(method: SymbolId, args: &'v [Value], ty: TypeId) -> Invocation<'v> {
        Invocation { method, receiver: None, type_args: &[], args, ty, span: Span::NONE }
    }

    /// The use of something built in, which has no symbol.
    pub fn built_in(operands: &'v [Value], ty: TypeId) -> Invocation<'v> {
        Invocation::new(SymbolId::ROOT, operands, ty)
    }

    /// The receiver, if there is one, and then the arguments.
    pub fn operands(&self) -> Vec<Value> {
        self.receiver.iter().chain(self.args).copied().collect()
    }
}

impl<'a> Context<'a> {
    /// The value of a pure call. If it has run, the caller adds its result type.
    pub fn call(&mut self, call: &Invocation<'_>, status: Status) -> Value {
        let (logic, program) = (self.logic, self.program);
        let method = call.receiver.map_or(call.method, |receiver| logic.resolve(receiver.ty, call.method));
        let call = &Invocation { method, ..*call };
        if let Some(holder) = call.receiver.filter(|_| program.symbol(method).kind == SymbolKind::Value) {
            return self.select(holder, method, status);
        }
        let is_helper = self.expansion.is_in_helper() || logic.is_standard(method) || logic.is_named(method);

        let computed = |cx: &mut Self, value| match is_helper && call.receiver.is_some() {
            true => cx.computed(value, Form::Method(method), &call.operands(), call.type_args),
            false => value,
        };
        if let Some(value) = self.intrinsic(call).or_else(|| self.forward(call, status)) {
            return computed(self, value);
        }
        let (result, is_function) = (self.application(call), self.is_function_call(call));
        if !logic.is_standard(method) {
            self.members.insert(result.term, method);
        }
        let (ty, has_run) = (self.precise_result(call), status == Status::HasRun);
        let value = if has_run { self.unbox(result, ty) } else { self.adapt(result, ty) };
        let value = computed(self, value);
        self.note_reality(value.term, has_run);
        if has_run {
            self.note_run(value);
        }
        if logic.is_wrapper(method) {
            self.notes.wrapped.insert(value.term, call.args[0]);
        }
        // No contract or type describes what a method of `null` gives.
        let null = self.literal(Head::Null);
        let receiver = call.receiver.map(|it| self.unwrapped(it));
        if receiver.is_none_or(|it| it.term != null) && !(self.is_quick() && logic.is_standard(method)) {
            self.expand(logic.root(method), |cx| match is_function {
                true => cx.unfold_closure(call, value),
                false => cx.describe_call(call, value, is_helper),
            });
        }
        value
    }

    /// The type of a call's result. In an unfolded generic body, the receiver may know better than the tree.
    fn precise_result(&self, call: &Invocation<'_>) -> TypeId {
        let program = self.program;
        let Some(receiver) = call.receiver.filter(|_| self.scope.frame != 0) else { return call.ty };
        let as_parameter = |ty| match *program.ty(ty) {
            Type::Named { symbol, .. } => Some(program.symbol(symbol)).filter(|it| it.has(Flags::PARAM)),
            _ => None,
        };
        let is_of_class =
            as_parameter(program.type_of(call.method)).is_some_and(|it| program.symbol(it.owner).is_class());
        if !is_of_class || as_parameter(call.ty).is_none() {
            return call.ty;
        }
        let seen = program.unrefined(program.member_type(receiver.ty, call.method));
        if program.is_bottom(seen) { call.ty } else { seen }
    }

    fn is_function_call(&self, call: &Invocation<'_>) -> bool {
        let symbol = self.program.symbol(call.method);
        symbol.name == name!("apply") && self.program.function_arity(symbol.owner).is_some()
    }

    /// The term of a call, at the type that the method's root declares.
    fn application(&mut self, call: &Invocation<'_>) -> Value {
        let logic = self.logic;
        let receiver = call.receiver.unwrap_or_else(|| self.local(call.method));
        if self.is_function_call(call) {
            return self.apply(receiver, call.args);
        }
        self.application_of(logic.root(call.method), receiver, call)
    }

    pub(super) fn application_of(&mut self, root: SymbolId, receiver: Value, call: &Invocation<'_>) -> Value {
        let (logic, program) = (self.logic, self.program);
        let mut operands = vec![self.boxed(receiver)];
        for (param, &arg) in program.params(root).zip(call.args) {
            let is_code = program.symbol(param).has(Flags::BY_NAME);
            operands.push(if is_code { arg.term } else { self.adapt(arg, program.type_of(param)).term });
        }
        // A type argument that no argument determines may be all that tells two calls apart.
        for (param, &arg) in program.all_type_params(root).zip(call.type_args).filter(|_| !logic.is_standard(root)) {
            if !program.params(root).any(|it| program.mentions(program.type_of(it), param)) {
                operands.push(self.type_term(arg));
            }
        }
        self.function(Head::Symbol(root), &operands, program.type_of(root))
    }

    /// What a pure function value gives for these arguments, as an `Any`.
    pub fn apply(&mut self, function: Value, args: &[Value]) -> Value {
        let operands: Vec<_> = args.iter().map(|&arg| self.boxed(arg)).collect();
        if !self.solver.terms.is_closed(function.term) {
            self.spoil_quote();
        }
        let function = match self.may_apply_itself(args) {
            true => self.function(Head::Hidden, &[function.term], self.program.any()),
            false => function,
        };
        let term = self.solver.terms.apply(function.term, &operands, Sort::Object);
        Value { term, ty: self.program.any(), closed: None }
    }

    /// Whether an argument may hold the very function that it is passed to. That function is then not unfolded, since
    /// self-application can state a paradox without any recursion.
    pub(super) fn may_apply_itself(&self, args: &[Value]) -> bool {
        args.iter().any(|arg| {
            let nature = self.logic.nature(arg.ty);
            !nature.is_plain() || (nature.contains(Nature::ABSTRACT) && self.scope.frame != 0)
        })
    }

    /// The value of a synthetic method that only builds an object or reads a field.
    pub fn forward(&mut self, call: &Invocation<'_>, status: Status) -> Option<Value> {
        let (logic, program) = (self.logic, self.program);
        if !program.symbol(call.method).has(Flags::SYNTHETIC) || !logic.cannot_be_overridden(call.method) {
            return None;
        } else if let Some(constructor) = logic.forwarded_constructor(call.method) {
            return Some(self.construct(&Invocation { method: constructor, receiver: None, ..*call }, status));
        }
        match &logic.body(call.method)?.unwrapped().kind {
            ExprKind::Literal(constant) => Some(self.constant(*constant)),
            ExprKind::Field(holder, field) if program.symbol(*field).is_stable() => {
                let is_own = matches!(holder.kind, ExprKind::This(class) if class == program.symbol(call.method).owner);
                call.receiver.filter(|_| is_own).map(|receiver| self.select(receiver, *field, Status::Unrun))
            }
            _ => None,
        }
    }
}
