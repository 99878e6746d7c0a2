//! Calls, constructors and built-in operations, with their contracts.

use refc_ir::{
    Arithmetic, Call, Constant, Expr, ExprKind, Instantiation, Known, Operation, Primitive, Receiver, Span, SymbolId,
    Type,
};

use super::Walk;
use crate::logic::analysis::Target;
use crate::logic::terms::Status;
use crate::logic::terms::{Agreement, Invocation, Reading, Reason, Value};
use crate::logic::trees::as_closure;

impl<'a> Walk<'_, 'a> {
    pub(super) fn call(&mut self, call: &'a Call, expr: &'a Expr) -> Value {
        let known = self.cx.program.symbol(call.method).known;
        if matches!(known, Some(Known::NotImplemented | Known::Uninitialized)) {
            return self.absent();
        }
        let receiver = match &call.receiver {
            Receiver::Value(receiver) => Some(self.expr(receiver)),
            Receiver::Super { class, .. } => Some(self.cx.this(*class)),
            Receiver::None => None,
        };
        let args: Vec<_> = call.args.iter().map(|arg| self.argument(arg)).collect();
        if let (Some(Known::Require | Known::Assert | Known::Assume), Some(&holds)) = (known, args.first()) {
            return self.assertion(holds, &call.args[1..]);
        }
        let (method, type_args) = (call.method, &call.type_args[..]);
        self.invocation(call, &Invocation { method, receiver, type_args, args: &args, ty: expr.ty, span: expr.span })
    }

    /// The rest of a call, once its operands have been evaluated.
    fn invocation(&mut self, call: &'a Call, invocation: &Invocation<'_>) -> Value {
        let (logic, program) = (self.cx.logic, self.cx.program);
        let dispatched = invocation.receiver.filter(|_| matches!(call.receiver, Receiver::Value(_)));
        let resolved = dispatched.map_or(call.method, |it| logic.resolve(it.ty, call.method));
        let agreements = self.agreements(call, resolved, invocation);
        self.check_preconditions(&agreements, invocation.span);
        if self.rehearsal.is_none() {
            self.observer.iter_mut().for_each(|observer| observer.call(self.cx, invocation));
        }
        self.enter_arguments(call, invocation, &agreements);
        if program.is_class(invocation.ty, Known::Nothing) {
            return self.die();
        }
        let value = self.result(call, invocation);
        agreements.iter().for_each(|agreement| self.cx.promise(agreement, value));
        self.add_result_type(value, call, invocation);
        if resolved != call.method
            && program.symbol(resolved).is_method()
            && self.cx.is_constrained(program.type_of(resolved))
        {
            let stronger = self.cx.declared_result(&Invocation { method: resolved, ..*invocation });
            self.cx.establish_type(value, stronger);
        }
        value
    }

    /// The contracts of a call that runs `method`.
    fn agreements(&mut self, call: &Call, method: SymbolId, invocation: &Invocation<'_>) -> Vec<Agreement> {
        let logic = self.cx.logic;
        if self.cx.is_quick() || !logic.is_standard(method) {
            return Vec::new();
        }
        let mut spans = Vec::new();
        if let (Receiver::Value(code), Some(receiver)) = (&call.receiver, invocation.receiver) {
            let code = logic.wrapped(code).unwrap_or(code);
            if matches!(&code.unwrapped().kind, ExprKind::Call(made) if logic.makes_its_result(made.method)) {
                self.cx.note_temporary(receiver);
            }
            spans.push(code.span);
        }
        spans.extend(call.args.iter().map(|arg| arg.span));
        self.cx.agreements(Target::Method(method), invocation, &spans)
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
        self.note_seen(holds);
        self.unit()
    }

    fn result(&mut self, call: &Call, invocation: &Invocation<'_>) -> Value {
        let (logic, program) = (self.cx.logic, self.cx.program);
        let status = if self.cx.is_quoting() { Status::Unrun } else { self.cx.status() };
        let is_super = matches!(call.receiver, Receiver::Super { .. });
        if program.is_class(program.unrefined(invocation.ty), Known::Unit) {
            return self.unit();
        } else if let Some(value) = (!is_super).then(|| self.cx.forward(invocation, status)).flatten() {
            return value;
        }
        let is_wanted = !self.cx.is_quick() || !logic.is_standard(call.method) && logic.is_named(call.method);
        if !is_super && is_wanted && logic.is_pure_call(call, invocation.ty, self.cx.trusted()) {
            return self.cx.call(invocation, status);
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
        let failed: Vec<_> = call.args.iter().zip(invocation.args).filter(|it| self.cx.is_forced(it.1.term)).collect();
        if failed.is_empty() {
            return self.cx.establish_type(value, invocation.ty);
        }
        self.cx.scoped(|cx| {
            for (arg, &passed) in failed {
                if let Type::Path { symbol, .. } = *program.ty(arg.unwrapped().ty)
                    && program.is_local(symbol)
                {
                    cx.bind(symbol, passed);
                }
            }
            cx.assume_if_consistent(value, invocation.ty);
        });
    }

    /// Under `--safe` a precondition is an obligation. Elsewhere it is a fact, since the operation throws without it.
    fn check_preconditions(&mut self, agreements: &[Agreement], span: Span) {
        for agreement in agreements {
            if self.cx.logic.checker.is_safe_at(span) {
                self.demand_preconditions(agreement, span);
            } else if self.cx.promises_anything(agreement) {
                for condition in self.cx.preconditions(agreement) {
                    self.cx.establish(condition.conjunct.term, Reason::Background);
                }
            }
        }
    }

    fn demand_preconditions(&mut self, agreement: &Agreement, span: Span) {
        let Some(observer) = &mut self.observer else { return };
        let conditions = self.cx.preconditions(agreement);
        let terms: Vec<_> = conditions.iter().map(|it| it.conjunct.term).collect();
        if let Some(rehearsal) = &mut self.rehearsal {
            rehearsal.seen.extend(terms);
        } else if !terms.is_empty()
            && !observer.preconditions(self.cx, span, &conditions)
            && self.cx.makes_array(agreement)
        {
            // An array that has been made has its length, or each of its indices would fail too.
            let is_made = self.cx.all(&terms);
            let throws = self.cx.not(is_made);
            if !self.cx.proves(throws) {
                self.cx.establish(is_made, Reason::Background);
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
        let call = Invocation { type_args, span: expr.span, ..Invocation::new(method, &args, instantiation.class) };
        self.cx.construct(&call, self.cx.status())
    }

    /// Evaluates the operands of a built-in operation, and checks them against its contracts.
    fn operands(&mut self, target: Target, operands: &'a [Expr], expr: &Expr) -> (Vec<Value>, Vec<Agreement>) {
        let args = self.exprs(operands);
        let spans: Vec<_> = operands.iter().map(|it| it.span).collect();
        let call = Invocation::built_in(&args, expr.ty);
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
        match operation {
            Operation::ArrayGet => {
                self.cx.establish_type(value, expr.ty);
                self.describe_row(&operands[0], value);
            }
            Operation::Arithmetic(Arithmetic::Divide | Arithmetic::Remainder, primitive) if primitive.is_integral() => {
                self.pass_division(args[1], primitive, expr.span)
            }
            _ => {}
        }
        value
    }

    /// Under `--safe` the divisor is an obligation, whose failure must not hide the next.
    fn pass_division(&mut self, divisor: Value, primitive: Primitive, span: Span) {
        let divisor = self.cx.adapt(divisor, self.cx.program.primitive_type(primitive)).term;
        let terms = &mut self.cx.solver.terms;
        if self.checks_divisors && terms.as_value(divisor).is_none() && !self.cx.logic.checker.is_safe_at(span) {
            let zero = if primitive == Primitive::Long { terms.long(0) } else { terms.int(0) };
            let is_zero = terms.eq(divisor, zero);
            let is_divisor = terms.not(is_zero);
            self.cx.establish(is_divisor, Reason::Background);
        }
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
}
