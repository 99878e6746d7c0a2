//! Pure calls: their terms, their result types where they have not run, and their bodies.

use refc_ir::{Expr, ExprKind, Flags, Form, Known, Lambda, Span, Substitution, SymbolId, SymbolKind, TypeId, name};
use refc_solver::Sort;

use super::facts::Aspect;
use super::{Context, Head, Value};
use crate::logic::analysis::{Nature, Target};
use crate::logic::walk::Walk;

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

/// The members whose facts are being added, each because the one before it speaks of it.
#[derive(Default)]
pub(super) struct Expansion {
    active: Vec<SymbolId>,
    /// How many have been added since the stack was last empty.
    count: usize,
    /// How many bodies of helpers are being unfolded. What a helper calls is a helper too.
    helpers: usize,
    is_code: bool,
}

impl Expansion {
    const DEPTH: usize = 10;
    const RECURSION: usize = 2;
    const COUNT: usize = 150;

    pub fn depth(&self) -> usize {
        self.active.len()
    }
}

impl<'a> Context<'a> {
    /// Adds the facts of `member`, unless too many have led here.
    pub(super) fn expanding<T>(&mut self, member: SymbolId, add: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let is_quoting = self.is_quoting();
        let expansion = &mut self.expansion;
        expansion.count = if expansion.active.is_empty() { 0 } else { expansion.count + 1 };
        let recursion = expansion.active.iter().filter(|&&it| it == member).count();
        if is_quoting
            || expansion.depth() >= Expansion::DEPTH
            || recursion >= Expansion::RECURSION
            || expansion.count > Expansion::COUNT
        {
            return None;
        }
        expansion.active.push(member);
        let result = add(self);
        self.expansion.active.pop();
        Some(result)
    }

    pub(super) fn call_in_predicate(&mut self, call: &Invocation<'_>) -> Value {
        let is_code = std::mem::take(&mut self.expansion.is_code);
        self.expansion.helpers += usize::from(!is_code);
        let value = self.call(call, false);
        self.expansion.helpers -= usize::from(!is_code);
        self.expansion.is_code = is_code;
        value
    }

    /// Translates ordinary code in the form of a predicate, or else a predicate proper. Only that names helpers.
    pub(super) fn as_code<T>(&mut self, is_code: bool, translate: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.expansion.is_code, is_code);
        let result = translate(self);
        self.expansion.is_code = before;
        result
    }

    /// The value of a pure call. If it has run, the caller adds its result type.
    pub fn call(&mut self, call: &Invocation<'_>, has_run: bool) -> Value {
        let (logic, program) = (self.logic, self.program);
        let method = call.receiver.map_or(call.method, |receiver| logic.resolve(receiver.ty, call.method));
        let call = &Invocation { method, ..*call };
        if let Some(holder) = call.receiver.filter(|_| program.symbol(method).kind == SymbolKind::Value) {
            return self.select(holder, method, has_run);
        }
        let is_helper = self.expansion.helpers > 0 || logic.is_standard(method) || logic.is_named(method);
        let operands: Vec<_> = call.receiver.iter().chain(call.args).copied().collect();
        let computed = |cx: &mut Self, value| match is_helper && call.receiver.is_some() {
            true => cx.computed(value, Form::Method(method), &operands, call.type_args),
            false => value,
        };
        if let Some(value) = self.intrinsic(call).or_else(|| self.forward(call)) {
            return computed(self, value);
        }
        let (result, is_function) = (self.application(call), self.is_function_call(call));
        let ty = self.precise_result(call);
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
        if receiver.is_none_or(|it| it.term != null) {
            self.expanding(logic.root(method), |cx| match is_function {
                true => cx.unfold_closure(call, value),
                false => cx.describe_call(call, value, is_helper),
            });
        }
        value
    }

    /// The type of a call's result. In an unfolded generic body, the receiver may know better than the tree.
    fn precise_result(&self, call: &Invocation<'_>) -> TypeId {
        let program = self.program;
        let is_parameter = |ty| {
            program
                .ty(ty)
                .symbol()
                .is_some_and(|it| program.symbol(it).has(Flags::PARAM) && !program.ty(ty).is_singleton())
        };
        let declared = program.type_of(call.method);
        let of_class =
            program.ty(declared).symbol().is_some_and(|it| program.symbol(program.symbol(it).owner).is_class());
        match call
            .receiver
            .filter(|_| self.scope.frame != 0 && is_parameter(call.ty) && is_parameter(declared) && of_class)
        {
            Some(receiver) => Some(program.unrefined(program.member_type(receiver.ty, call.method)))
                .filter(|&it| !program.is_bottom(it))
                .unwrap_or(call.ty),
            None => call.ty,
        }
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

    fn application_of(&mut self, root: SymbolId, receiver: Value, call: &Invocation<'_>) -> Value {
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
    fn may_apply_itself(&self, args: &[Value]) -> bool {
        args.iter().any(|arg| {
            let nature = self.logic.nature(arg.ty);
            !nature.is_plain() || (nature.contains(Nature::ABSTRACT) && self.scope.frame != 0)
        })
    }

    /// The value of a synthetic method that only builds an object or reads a field.
    pub fn forward(&mut self, call: &Invocation<'_>) -> Option<Value> {
        let (logic, program) = (self.logic, self.program);
        if !program.symbol(call.method).has(Flags::SYNTHETIC) || !logic.cannot_be_overridden(call.method) {
            return None;
        } else if let Some(constructor) = logic.forwarded_constructor(call.method) {
            return Some(self.construct(&Invocation { method: constructor, receiver: None, ..*call }));
        }
        match &logic.body(call.method)?.unwrapped().kind {
            ExprKind::Literal(constant) => Some(self.constant(*constant)),
            ExprKind::Field(holder, field) if program.symbol(*field).is_stable() => {
                let is_own = matches!(holder.kind, ExprKind::This(class) if class == program.symbol(call.method).owner);
                call.receiver.filter(|_| is_own).map(|receiver| self.select(receiver, *field, false))
            }
            _ => None,
        }
    }

    fn describe_call(&mut self, call: &Invocation<'_>, value: Value, is_helper: bool) {
        let (logic, program, depth) = (self.logic, self.program, self.expansion.depth());
        let method = call.method;
        let agreements = self.agreements(Target::Method(method), call, &[]);
        if self.facts.describes(value.term, Aspect::Contract, depth) {
            agreements.iter().for_each(|agreement| self.promise(agreement, value));
        }
        if let Some(receiver) = call.receiver.filter(|_| !logic.is_standard(method) && logic.root(method) != method) {
            for root in logic.roots(method).into_iter().filter(|&it| it != logic.root(method)) {
                let namesake = self.application_of(root, receiver, call);
                self.give_equal(value, namesake);
            }
        }
        let is_trusted = |cx: &Self| {
            cx.induction == Some(logic.root(method))
                || (!logic.depends_on(method, &cx.unverified) && logic.keeps_promise(method))
        };
        if self.is_constrained(program.type_of(method))
            && !self.facts.has_described(value.term, Aspect::Run, usize::MAX)
            && self.facts.describes(value.term, Aspect::Type, depth)
            && is_trusted(self)
        {
            let ty = self.declared_result(call);
            self.assume(value, ty);
        }
        let is_wanted = is_helper || program.symbol(method).has(Flags::SYNTHETIC);
        let is_exact = call.receiver.and_then(|it| program.class_of(it.ty)).is_some_and(|class| logic.is_leaf(class));
        if !logic.cannot_be_overridden(method) && !is_exact {
            self.dispatch(call, value, is_wanted);
        } else if is_wanted
            && !agreements.iter().any(|it| self.promises_anything(it))
            && self.facts.describes(value.term, Aspect::Body, depth)
        {
            self.unfold(call, value);
        }
    }

    /// The declared result type of a call, with nothing that the type arguments would add to it: a function that does
    /// not return has one value for all of its instances.
    pub fn declared_result(&mut self, call: &Invocation<'_>) -> TypeId {
        let program = self.program;
        let plain = |ty| program.unrefined(program.widen(program.unrefined(ty)));
        let mut substitution = Substitution::default();
        if let Some(receiver) = call.receiver {
            let (prefix, class) = (self.singleton(receiver, Span::NONE), program.symbol(call.method).owner);
            substitution = program.seen_from(prefix, call.method);
            for &param in program.type_params(class) {
                substitution.get(param).into_iter().for_each(|arg| substitution.insert(param, plain(arg)));
            }
        }
        program
            .all_type_params(call.method)
            .zip(call.type_args)
            .for_each(|(param, &arg)| substitution.insert(param, plain(arg)));
        for (param, &arg) in program.params(call.method).zip(call.args) {
            substitution.insert(param, self.singleton(arg, Span::NONE));
        }
        program.substitute(program.type_of(call.method), &substitution)
    }

    /// Adds that a call has the value of its method's body, wherever that returns.
    fn unfold(&mut self, call: &Invocation<'_>, value: Value) {
        let (logic, method) = (self.logic, call.method);
        let Some(body) = self.definition(method).filter(|_| self.can_enter(method, call.receiver)) else { return };
        if logic.is_recursive(method) && logic.depends_on(method, &self.unverified) || !logic.is_definition(method) {
            return;
        }
        // A result type that names its own method has said it all, and twice as much would grow twice as fast.
        if logic.is_recursive(method) && logic.named_in(self.program.type_of(method)).contains(&method) {
            return;
        }
        self.expansion.helpers += 1;
        self.in_frame(method, call.receiver, call.args, |cx| cx.suppose(|cx| Walk::new(cx).define(value, body)));
        self.expansion.helpers -= 1;
    }

    fn definition(&self, method: SymbolId) -> Option<&'a Expr> {
        let (logic, program) = (self.logic, self.program);
        let is_collection = program.owners(method).any(|it| program.is(it, Known::Collection));
        let is_opaque = is_collection
            || program.symbol(method).has(Flags::JAVA)
            || program.annotation(method, Known::Pure).is_some();
        let is_foreign = logic.is_standard(method) && logic.is_big_int(program.own_type(program.symbol(method).owner));
        let is_value_class = |class| program.symbol(class).has(Flags::VALUE_CLASS);
        let is_view =
            logic.is_wrapper(method) && !program.class_of(program.type_of(method)).is_some_and(is_value_class);
        (!is_opaque && !is_foreign && !is_view).then(|| logic.body(method)).flatten()
    }

    /// Adds what a member of a sealed class is in each of its cases.
    fn dispatch(&mut self, call: &Invocation<'_>, value: Value, unfolds: bool) {
        const MANY: usize = 16;
        let (logic, program) = (self.logic, self.program);
        let Some(receiver) = call.receiver else { return };
        let cases =
            program.class_of(receiver.ty).and_then(|class| logic.cases(class)).filter(|cases| cases.len() <= MANY);
        let Some(cases) = cases.filter(|_| self.facts.describes(value.term, Aspect::Body, self.expansion.depth()))
        else {
            return;
        };
        for case in cases {
            let class = program.container_of(case);
            let member = program.symbol(class).is_class().then(|| program.implementation(class, call.method)).flatten();
            let is_field = |it| program.symbol(it).kind == SymbolKind::Value;
            let Some(method) = member.filter(|&it| is_field(it) || (unfolds && self.definition(it).is_some())) else {
                continue;
            };
            self.classify(receiver);
            let is_case = self.leaf_test(receiver.term, case);
            let receiver = self.adapt(receiver, self.logic.case_type(class, receiver.ty));
            self.under(is_case, |cx| match is_field(method) {
                true => {
                    let field = cx.select(receiver, method, false);
                    cx.give_equal(value, field);
                }
                false => cx.unfold(&Invocation { method, receiver: Some(receiver), ..*call }, value),
            });
        }
    }

    /// Remembers the code of a function value, to apply it later.
    pub fn note_closure(&mut self, function: Value, lambda: &'a Lambda) {
        self.notes.closures.insert(function.term, (lambda, self.scope.frame));
    }

    fn unfold_closure(&mut self, call: &Invocation<'_>, value: Value) {
        let closure = call.receiver.and_then(|function| self.notes.closures.get(&function.term).copied());
        if let Some((lambda, _)) = closure.filter(|it| it.1 == self.scope.frame && it.0.params.len() == call.args.len())
            && !self.may_apply_itself(call.args)
            && self.facts.describes(value.term, Aspect::Body, self.expansion.depth())
        {
            self.scoped(|cx| {
                lambda.params.iter().zip(call.args).for_each(|(&param, &arg)| cx.bind(param, arg));
                cx.suppose(|cx| Walk::new(cx).complete(&lambda.body).map(|result| cx.give_equal(value, result)));
            });
        }
    }
}
