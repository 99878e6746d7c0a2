//! Lambdas and by-name arguments.
//!
//! One is walked where it is made, since what is known of stable values there stays true. Nothing that it learns comes
//! back, and it knows nothing of the variables around it, unless a library method runs it at once.

use refc_ir::{Call, Expr, ExprKind, Flags, Known, TypeId};

use super::Walk;
use crate::logic::terms::{Agreement, Invocation, Reason, Value};
use crate::logic::trees::{as_closure, has_part};

impl<'a> Walk<'_, 'a> {
    /// The value of an argument. A closure is entered once all arguments are known.
    pub(super) fn argument(&mut self, arg: &'a Expr) -> Value {
        match &arg.kind {
            _ if as_closure(arg).is_none() => self.expr(arg),
            ExprKind::Name { skolem, value } => {
                let value = self.argument(value);
                self.cx.bind(*skolem, value);
                value
            }
            ExprKind::Ascribe(inner) | ExprKind::Block(_, inner) => self.argument(inner),
            _ => self.function_value(arg),
        }
    }

    pub(super) fn closure(&mut self, expr: &'a Expr) -> Value {
        self.enter_detached(|walk| walk.invoke(expr, &[]));
        self.function_value(expr)
    }

    /// A pure closure is a lambda term, if its body is simple enough.
    fn function_value(&mut self, expr: &'a Expr) -> Value {
        let (logic, program) = (self.cx.logic, self.cx.program);
        let (params, body, ty) = match &expr.kind {
            ExprKind::Lambda(lambda) => (&lambda.params[..], &lambda.body, expr.ty),
            ExprKind::ByName(body) => (&[][..], &**body, program.function(&[], expr.ty)),
            _ => return self.cx.unknown(expr.ty),
        };
        let leaves_method = has_part(body, |part| matches!(part.kind, ExprKind::Return { .. }));
        if leaves_method && (self.cx.facts.is_supposing() || self.cx.is_quoting()) {
            return self.die();
        }
        let is_useful = !leaves_method
            && !self.cx.is_quick()
            && program.function_parts(ty).is_some_and(|parts| !program.is_class(parts.1, Known::Unit));
        let typed: Vec<_> = params.iter().map(|&param| (param, program.type_of(param))).collect();
        let is_pure =
            is_useful && (self.cx.is_quoting() || logic.effect_of_invoking(expr, self.cx.trusted()).is_none());
        let term = is_pure.then(|| self.cx.quote(&typed, |cx| Walk::new(cx).expr(body))).flatten();
        let value = match term {
            Some(term) => Value { term, ty, closed: None },
            None => self.cx.fresh(ty, expr.span),
        };
        if let ExprKind::Lambda(lambda) = &expr.kind {
            self.cx.note_closure(value, lambda);
        }
        value
    }

    /// Walks the body of a closure on arbitrary arguments, which also have the types `passed`.
    pub(super) fn invoke(&mut self, closure: &'a Expr, passed: &[Vec<TypeId>]) {
        let program = self.cx.program;
        match &closure.kind {
            ExprKind::Lambda(lambda) => {
                for (index, &param) in lambda.params.iter().enumerate() {
                    if program.symbol(param).has(Flags::BY_NAME) {
                        continue;
                    }
                    let value = self.cx.parameter(param, program.type_of(param));
                    for &ty in passed.iter().filter_map(|types| types.get(index)) {
                        self.cx.assume(value, ty);
                        if program.class_of(ty) == program.class_of(value.ty)
                            && program.has_refinement(program.unrefined(ty))
                        {
                            self.cx.bind(param, Value { ty, ..value });
                        }
                    }
                }
                self.expr(&lambda.body);
            }
            ExprKind::ByName(body) => _ = self.expr(body),
            _ => {}
        }
    }

    /// Shows the observer code that may run at any later time.
    pub(super) fn enter_detached(&mut self, code: impl FnOnce(&mut Self)) {
        if self.is_observed() {
            self.aside(|walk| {
                walk.variables.clear();
                code(walk);
            });
        }
    }

    /// Walks the closures among the arguments of a call.
    pub(super) fn enter_arguments(&mut self, call: &'a Call, invocation: &Invocation<'_>, agreements: &[Agreement]) {
        let logic = self.cx.logic;
        let closures: Vec<_> =
            call.args.iter().enumerate().filter_map(|(index, arg)| Some((index, as_closure(arg)?))).collect();
        let runs_now = !closures.is_empty() && logic.runs_arguments_now(call, invocation.ty);
        if runs_now && closures.len() > 1 {
            closures.iter().for_each(|&(_, closure)| self.forget_assigned_in(closure));
        }
        for &(index, closure) in &closures {
            let passed: Vec<_> = agreements.iter().map(|it| self.cx.callback_parameters(it, index)).collect();
            if runs_now && closures.len() == 1 {
                let collection = invocation.receiver.filter(|_| logic.is_foreach(call.method));
                self.callback(closure, collection, &passed);
                continue;
            }
            self.enter_detached(|walk| {
                if let Some(wanted) = logic.runs_argument_when(call.method, index) {
                    let condition = walk.cx.boolean(invocation.args[0]);
                    let holds = if wanted { condition } else { walk.cx.not(condition) };
                    walk.cx.establish(holds, Reason::Then);
                }
                walk.invoke(closure, &passed)
            });
        }
    }
}
