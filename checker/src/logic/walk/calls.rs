//! Calls, constructors and built-in operations, with their contracts.

use refc_ir::{Call, Constant, Expr, ExprKind, Flags, Instantiation, Known, Operation, Receiver, Span, SymbolId, Type};

use super::Walk;
use super::closures::as_closure;
use crate::logic::analysis::Target;
use crate::logic::terms::{Agreement, Invocation, Reading, Reason, Value};

impl<'a> Walk<'_, 'a> {
    pub(super) fn call(&mut self, call: &'a Call, expr: &'a Expr) -> Value {
        let (logic, program) = (self.cx.logic, self.cx.program);
        let known = program.symbol(call.method).known;
        if matches!(known, Some(Known::NotImplemented | Known::Uninitialized)) {
            return self.absent();
        }
        let receiver = match &call.receiver {
            Receiver::Value(receiver) => Some(self.expr(receiver)),
            Receiver::Super { class, .. } => Some(self.cx.this(*class)),
            Receiver::None => None,
        };
        let args: Vec<_> = call.args.iter().map(|arg| self.argument(arg)).collect();
        let invocation = Invocation {
            method: call.method,
            receiver,
            type_args: &call.type_args,
            args: &args,
            ty: expr.ty,
            span: expr.span,
        };
        if let (Some(Known::Require | Known::Assert | Known::Assume), Some(&holds)) = (known, args.first()) {
            return self.assertion(holds, &call.args[1..]);
        }
        let operands = match &call.receiver {
            Receiver::Value(receiver) => Some(logic.wrapped(receiver).unwrap_or(receiver)),
            _ => None,
        };
        let is_from_library =
            |it: &Expr| matches!(&it.unwrapped().kind, ExprKind::Call(made) if logic.makes_its_result(made.method));
        if let Some(receiver) = receiver.filter(|_| operands.is_some_and(is_from_library)) {
            self.cx.note_temporary(receiver);
        }
        let spans: Vec<_> = operands.into_iter().chain(&call.args).map(|it| it.span).collect();
        let dispatched = receiver.filter(|_| matches!(call.receiver, Receiver::Value(_)));
        let resolved = dispatched.map_or(call.method, |it| logic.resolve(it.ty, call.method));
        let agreements = self.cx.agreements(Target::Method(resolved), &invocation, &spans);
        self.check_preconditions(&agreements, expr.span);
        if self.rehearsal.is_none() {
            self.observer.iter_mut().for_each(|observer| observer.call(self.cx, &invocation));
        }
        self.enter_arguments(call, &invocation, &agreements, expr);
        if program.is_class(expr.ty, Known::Nothing) {
            return self.die();
        }
        let value = self.result(call, &invocation);
        agreements.iter().for_each(|agreement| self.cx.promise(agreement, value));
        self.add_result_type(value, call, &invocation);
        if resolved != call.method
            && self.cx.is_constrained(program.type_of(resolved))
            && program.symbol(resolved).is_method()
        {
            let stronger = self.cx.declared_result(&Invocation { method: resolved, ..invocation });
            self.cx.establish_type(value, stronger);
        }
        value
    }

    fn assertion(&mut self, holds: Value, messages: &'a [Expr]) -> Value {
        let holds = self.cx.boolean(holds);
        let fails = self.cx.not(holds);
        for message in messages.iter().filter_map(as_closure) {
            let ExprKind::ByName(text) = &message.kind else { continue };
            if self.observer.is_some() {
                self.attempt(fails, Reason::Else, |walk| walk.expr(text));
            }
        }
        self.cx.establish(holds, Reason::Assertion);
        self.rehearsal.iter_mut().for_each(|rehearsal| rehearsal.seen.push(holds));
        self.unit()
    }

    fn result(&mut self, call: &Call, invocation: &Invocation<'_>) -> Value {
        let (logic, program) = (self.cx.logic, self.cx.program);
        let has_run = !self.cx.facts.is_supposing() && !self.cx.is_quoting();
        let is_super = matches!(call.receiver, Receiver::Super { .. });
        if program.is_class(program.unrefined(invocation.ty), Known::Unit) {
            return self.unit();
        } else if let Some(value) = (!is_super).then(|| self.cx.forward(invocation)).flatten() {
            return value;
        } else if !is_super && logic.is_pure_call(call, invocation.ty, self.cx.trusted()) {
            return self.cx.call(invocation, has_run);
        }
        let value = self.cx.fresh(invocation.ty, invocation.span);
        self.cx.note_run(value);
        value
    }

    /// Adds the type of a call that has returned. An argument that failed its obligation must not seem to meet it.
    fn add_result_type(&mut self, value: Value, call: &Call, invocation: &Invocation<'_>) {
        let program = self.cx.program;
        if !self.cx.is_constrained(invocation.ty) {
            return;
        }
        let mut replaced = Vec::new();
        let mut has_failed = false;
        for (arg, &passed) in call.args.iter().zip(invocation.args).filter(|(_, passed)| self.cx.is_forced(passed.term))
        {
            has_failed = true;
            if let Type::Path { symbol, .. } = *program.ty(arg.unwrapped().ty)
                && program.is_local(symbol)
            {
                replaced.push((symbol, passed));
            }
        }
        self.cx.scoped(|cx| {
            replaced.into_iter().for_each(|(symbol, passed)| cx.bind(symbol, passed));
            if has_failed {
                cx.assume_if_consistent(value, invocation.ty)
            } else {
                cx.establish_type(value, invocation.ty)
            }
        });
    }

    /// Under `--safe` a precondition is an obligation. Elsewhere it is a fact, since the operation throws without it.
    fn check_preconditions(&mut self, agreements: &[Agreement], span: Span) {
        let is_safe = !agreements.is_empty() && self.cx.logic.checker.is_safe_at(span);
        for agreement in agreements {
            if is_safe && self.observer.is_none() || !is_safe && !self.cx.promises_anything(agreement) {
                continue;
            }
            let conditions = self.cx.preconditions(agreement);
            let terms = conditions.iter().map(|it| it.0.term);
            match (&mut self.rehearsal, &mut self.observer) {
                _ if !is_safe => terms.for_each(|term| self.cx.establish(term, Reason::Background)),
                (Some(rehearsal), _) => rehearsal.seen.extend(terms),
                (None, Some(observer)) if !conditions.is_empty() => observer.preconditions(self.cx, span, &conditions),
                _ => {}
            }
        }
    }

    pub(super) fn instantiation(&mut self, instantiation: &'a Instantiation, expr: &Expr) -> Value {
        instantiation.outer.iter().for_each(|outer| _ = self.expr(outer));
        let args = self.exprs(&instantiation.args);
        if matches!(expr.kind, ExprKind::Initialize(_)) {
            return self.unit();
        }
        let (method, type_args) = (instantiation.constructor, self.cx.program.type_args(instantiation.class));
        self.cx.construct(&Invocation {
            method,
            receiver: None,
            type_args,
            args: &args,
            ty: instantiation.class,
            span: expr.span,
        })
    }

    /// Evaluates the operands of a built-in operation, and checks them against its contracts.
    fn operands(&mut self, target: Target, operands: &'a [Expr], expr: &Expr) -> (Vec<Value>, Vec<Agreement>) {
        let args = self.exprs(operands);
        let spans: Vec<_> = operands.iter().map(|it| it.span).collect();
        let call = Invocation {
            method: SymbolId::ROOT,
            receiver: None,
            type_args: &[],
            args: &args,
            ty: expr.ty,
            span: expr.span,
        };
        let is_wanted = match target {
            Target::Operation(Operation::ArrayClone) | Target::NewArray => true,
            Target::Operation(Operation::Concat) => false,
            _ => self.observer.is_some() && self.cx.logic.checker.is_safe_at(expr.span),
        };
        let agreements = if is_wanted { self.cx.agreements(target, &call, &spans) } else { Vec::new() };
        self.check_preconditions(&agreements, expr.span);
        (args, agreements)
    }

    pub(super) fn operation(&mut self, operation: Operation, operands: &'a [Expr], expr: &Expr) -> Value {
        let (args, agreements) = self.operands(Target::Operation(operation), operands, expr);
        let reading = if self.cx.is_quoting() { Reading::Stated } else { Reading::Run };
        let value = self.cx.operate(operation, &args, reading, expr.ty, expr.span);
        agreements.iter().for_each(|agreement| self.cx.promise(agreement, value));
        if operation == Operation::ArrayGet {
            self.cx.establish_type(value, expr.ty);
            let rows = self
                .grids
                .iter()
                .find(|grid| matches!(operands[0].unwrapped().kind, ExprKind::Local(it) if it == grid.0));
            if let Some(&(_, width)) = rows {
                let length = self.cx.array_length(value);
                let has_width = self.cx.identity(length.term, width);
                self.cx.give(has_width, Reason::Type);
            }
        }
        value
    }

    pub(super) fn new_array(&mut self, length: &'a Expr, expr: &Expr) -> Value {
        let (_, agreements) = self.operands(Target::NewArray, std::slice::from_ref(length), expr);
        let array = self.cx.fresh(expr.ty, expr.span);
        agreements.iter().for_each(|agreement| self.cx.promise(agreement, array));
        array
    }

    pub(super) fn array_of(&mut self, items: &'a [Expr], expr: &Expr) -> Value {
        self.exprs(items);
        let (array, count) = (self.cx.fresh(expr.ty, expr.span), self.cx.constant(Constant::Int(items.len() as i32)));
        let length = self.cx.array_length(array);
        let is_filled = self.cx.same(length, count);
        self.cx.give(is_filled, Reason::Background);
        array
    }

    pub(super) fn local(&mut self, local: SymbolId, expr: &Expr) -> Value {
        let program = self.cx.program;
        let (symbol, ty) = (program.symbol(local), program.type_of(local));
        let value = if symbol.has(Flags::MUTABLE) {
            return self.read_variable(local, expr.span);
        } else if !symbol.has(Flags::BY_NAME) {
            self.cx.local(local)
        } else if let Some(argument) = self.cx.binding(local) {
            let result = self.cx.apply(argument, &[]);
            self.cx.adapt(result, ty)
        } else {
            self.cx.fresh(ty, expr.span)
        };
        if symbol.has(Flags::LAZY | Flags::BY_NAME) {
            self.cx.note_run(value);
            self.cx.establish_type(value, ty);
        }
        value
    }
}
