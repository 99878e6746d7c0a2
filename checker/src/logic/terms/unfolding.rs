//! What is known of a pure call: its contracts, its result type where it has not run, and its body.

use refc_ir::{Expr, Flags, Known, Lambda, Span, Substitution, SymbolId, SymbolKind, TypeId};

use super::Invocation;
use super::Status;
use super::facts::Aspect;
use super::{Context, Value};
use crate::logic::analysis::Target;
use crate::logic::walk::Walk;

impl<'a> Context<'a> {
    pub(super) fn describe_call(&mut self, call: &Invocation<'_>, value: Value, is_helper: bool) {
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
            && !self.facts.has_run(value.term)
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
        let define = |cx: &mut Self| cx.suppose(|cx| Walk::new(cx).define(value, body));
        self.in_helper(|cx| cx.in_frame(method, call.receiver, call.args, define));
    }

    fn definition(&self, method: SymbolId) -> Option<&'a Expr> {
        let (logic, program) = (self.logic, self.program);
        let is_opaque = logic.is_in_collections(method)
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
                    let field = cx.select(receiver, method, Status::Unrun);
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

    pub(super) fn unfold_closure(&mut self, call: &Invocation<'_>, value: Value) {
        let closure = call.receiver.and_then(|function| self.notes.closures.get(&function.term).copied());
        if let Some((lambda, _)) = closure.filter(|it| it.1 == self.scope.frame && it.0.params.len() == call.args.len())
            && !self.may_apply_itself(call.args)
            && self.facts.describes(value.term, Aspect::Body, self.expansion.depth())
        {
            self.scoped(|cx| {
                lambda.params.iter().zip(call.args).for_each(|(&param, &arg)| cx.bind(param, arg));
                cx.suppose(|cx| {
                    if let Some(result) = Walk::new(cx).complete(&lambda.body) {
                        cx.give_equal(value, result);
                    }
                });
            });
        }
    }
}
