//! Symbolic execution of typed trees.
//!
//! A walk gives each expression a value and leaves on the stack what is known once it has returned. Branches join
//! again, so a body is walked once. With an [`Observer`], it also enters closures and local definitions and hands over
//! each obligation; without one, it just finds the value of a definition.

mod branches;
mod calls;
mod candidates;
mod closures;
mod definitions;
mod grids;
mod invariants;
mod loops;
mod patterns;
mod variables;

use std::cell::LazyCell;

use refc_ir::{
    Constant, Expr, ExprKind, Flags, Goal, Known, Mode, ObligationId, Operation, Span, Stat, SymbolId, TypeId,
};
use refc_solver::Term;

use super::terms::Precondition;
use super::terms::{Context, Invocation, Reason, Value};
use super::trees::{has_part, local_definitions};
use grids::is_only_indexed;
use variables::{Variables, shared_variables};

/// What a walk tells whoever verifies the code.
pub trait Observer<'a> {
    /// Says whether `value`, that of `expr`, meets an obligation.
    fn obligation(&mut self, _cx: &mut Context<'a>, _expr: &Expr, _value: Value, _id: ObligationId) -> bool {
        true
    }

    /// Says whether the preconditions of a partial operation are met, where they are obligations.
    fn preconditions(&mut self, _cx: &mut Context<'a>, _span: Span, _conditions: &[Precondition]) -> bool {
        true
    }

    /// `expr` is about to be evaluated.
    fn reaches(&mut self, _cx: &mut Context<'a>, _expr: &Expr) {}

    fn call(&mut self, _cx: &mut Context<'a>, _call: &Invocation<'_>) {}

    /// The code of a local definition, or of a field, is being walked in its place.
    fn enters(&mut self, _member: SymbolId) {}

    /// Whether to look for loop invariants.
    fn wants_invariants(&mut self) -> bool {
        false
    }
}

pub struct Walk<'w, 'a> {
    cx: &'w mut Context<'a>,
    observer: Option<&'w mut dyn Observer<'a>>,
    /// The current values of the local `var`s that only this code can change.
    variables: Variables,
    /// Whether control cannot come here.
    is_dead: bool,
    /// While a loop is being tried out: the conditions and goals met so far. The observer hears nothing.
    rehearsal: Option<invariants::Rehearsal>,
    nest: invariants::Nest,
    /// Whether getting past a division tells that the divisor is not zero. Where that is a condition, it narrows what a
    /// definition says, so it is left out unless a proof may have rested on it.
    checks_divisors: bool,
    /// The call whose definition this code is.
    defined: Option<Value>,
    /// The arrays of arrays whose rows are never replaced, each with the length of its rows.
    grids: Vec<(SymbolId, Term)>,
}

impl<'w, 'a> Walk<'w, 'a> {
    pub fn new(cx: &'w mut Context<'a>) -> Walk<'w, 'a> {
        let (variables, grids) = Default::default();
        Walk {
            cx,
            observer: None,
            variables,
            is_dead: false,
            rehearsal: None,
            nest: invariants::Nest::default(),
            checks_divisors: false,
            defined: None,
            grids,
        }
    }

    pub fn observed(cx: &'w mut Context<'a>, observer: &'w mut dyn Observer<'a>) -> Walk<'w, 'a> {
        Walk { observer: Some(observer), ..Walk::new(cx) }
    }

    /// The value of `expr`, unless it cannot return one.
    pub fn complete(mut self, expr: &'a Expr) -> Option<Value> {
        self.checks_divisors = may_have_obligation(expr);
        let value = self.expr(expr);
        (!self.is_dead).then_some(value)
    }

    /// Adds that `call` has the value that its method's `body` ends with or returns early.
    pub fn define(mut self, call: Value, body: &'a Expr) {
        self.defined = Some(call);
        self.checks_divisors = may_have_obligation(body);
        let value = self.expr(body);
        if !self.is_dead {
            self.cx.give_equal(call, value);
        }
    }

    pub fn expr(&mut self, expr: &'a Expr) -> Value {
        if let Some(observer) = &mut self.observer {
            observer.reaches(self.cx, expr);
        }
        match &expr.kind {
            ExprKind::Error => self.cx.unknown(TypeId::ERROR),
            ExprKind::Literal(constant) => self.cx.constant(*constant),
            ExprKind::Local(local) => self.local(*local, expr),
            ExprKind::This(class) => self.cx.this(*class),
            ExprKind::Module(module) => self.cx.unique(*module),
            ExprKind::Field(holder, field) => self.field(holder, *field, expr),
            ExprKind::Call(call) => self.call(call, expr),
            ExprKind::New(instantiation) | ExprKind::Initialize(instantiation) => {
                self.instantiation(instantiation, expr)
            }
            ExprKind::InitializeField(field) => self.initialize_field(*field),
            ExprKind::Operation(operator @ (Operation::AndAlso | Operation::OrElse), operands) => {
                self.short_circuit(*operator, &operands[0], &operands[1])
            }
            ExprKind::Operation(Operation::Synchronized, operands) => {
                self.expr(&operands[0]);
                self.expr(&operands[1])
            }
            ExprKind::Operation(operation, operands) => self.operation(*operation, operands, expr),
            ExprKind::Assign(target, value) => self.assign(target, value),
            ExprKind::Block(stats, result) => self.block(stats, result),
            ExprKind::If(condition, then, otherwise) => self.conditional(condition, then, otherwise, expr.ty),
            ExprKind::While(condition, body) => self.while_loop(condition, body, expr),
            ExprKind::Match { scrutinee, cases, .. } => self.matching(scrutinee, cases, expr.ty),
            ExprKind::Try { body, cases, finalizer } => self.try_catch(body, cases, finalizer.as_deref(), expr),
            ExprKind::Lambda(_) | ExprKind::ByName(_) => self.closure(expr),
            ExprKind::Varargs { element, items } => {
                let items = self.exprs(items);
                self.cx.varargs(items, *element, expr.ty)
            }
            ExprKind::ArrayOf { items, .. } => self.array_of(items, expr),
            ExprKind::NewArray { length, .. } => self.new_array(length, expr),
            ExprKind::ClassOf(class) => self.cx.class_constant(*class, expr.ty),
            ExprKind::Prove(operand, id) => self.prove(operand, *id, expr.ty),
            ExprKind::Throw(operand)
            | ExprKind::Return { value: operand, .. }
            | ExprKind::InstanceOf(operand, _)
            | ExprKind::Cast(operand)
            | ExprKind::Ascribe(operand)
            | ExprKind::Name { value: operand, .. }
            | ExprKind::Check(operand) => {
                let operand = self.expr(operand);
                self.unary(expr, operand)
            }
        }
    }

    /// The value of an expression whose one operand has been evaluated.
    fn unary(&mut self, expr: &Expr, operand: Value) -> Value {
        match expr.kind {
            ExprKind::Throw(_) => self.die(),
            ExprKind::Return { .. } => {
                self.defined.into_iter().for_each(|defined| self.cx.give_equal(defined, operand));
                self.die()
            }
            ExprKind::InstanceOf(_, ty) => {
                let outcome = self.cx.test(operand, ty);
                self.cx.truth_value(outcome)
            }
            ExprKind::Name { skolem, .. } => {
                let value = self.ascribe(operand, self.cx.program.type_of(skolem), expr.span);
                self.cx.bind(skolem, value);
                value
            }
            ExprKind::Cast(_) => self.cast(operand, expr),
            ExprKind::Check(_) => self.checked(operand, expr.ty),
            _ => self.ascribe(operand, expr.ty, expr.span),
        }
    }

    fn exprs(&mut self, exprs: &'a [Expr]) -> Vec<Value> {
        exprs.iter().map(|it| self.expr(it)).collect()
    }

    fn condition(&mut self, expr: &'a Expr) -> Term {
        let value = self.expr(expr);
        let term = self.cx.boolean(value);
        self.note_seen(term);
        term
    }

    fn unit(&mut self) -> Value {
        self.cx.constant(Constant::Unit)
    }

    /// Whether an observer hears of the code at hand.
    fn is_observed(&self) -> bool {
        self.observer.is_some() && self.rehearsal.is_none()
    }

    /// The value of what gives none.
    fn absent(&mut self) -> Value {
        self.cx.unknown(self.cx.program.nothing())
    }

    fn die(&mut self) -> Value {
        let never = self.cx.truth(false);
        self.cx.establish(never, Reason::Exit);
        self.is_dead = true;
        self.absent()
    }

    /// The value at a type that it is known to have. `???` stands for any value of the type.
    fn ascribe(&mut self, value: Value, ty: TypeId, span: Span) -> Value {
        let program = self.cx.program;
        if !program.is_class(value.ty, Known::Nothing) || program.is_class(ty, Known::Nothing) {
            return self.cx.narrow(value, ty);
        }
        let value = self.cx.fresh(ty, span);
        self.cx.assume_if_consistent(value, ty);
        value
    }

    fn cast(&mut self, operand: Value, expr: &Expr) -> Value {
        let (program, terms) = (self.cx.program, &self.cx.solver.terms);
        // A cast between primitive types converts, and one of `null` to a primitive type gives zero.
        let is_conversion =
            program.primitive(operand.ty).is_some_and(|from| program.primitive(expr.ty).is_some_and(|to| from != to))
                || (program.is_bottom(operand.ty) && terms.sort(operand.term) != self.cx.sort_of(expr.ty));
        let operand = if is_conversion { self.cx.fresh(expr.ty, expr.span) } else { operand };
        self.cx.force(operand, expr.ty)
    }

    fn checked(&mut self, operand: Value, ty: TypeId) -> Value {
        let value = self.cx.narrow(operand, ty);
        self.cx.establish_type(value, ty);
        value
    }

    fn prove(&mut self, operand: &'a Expr, id: ObligationId, ty: TypeId) -> Value {
        let value = self.expr(operand);
        let obligation = self.cx.program.obligation(id);
        let mut is_met = true;
        if let Some(rehearsal) = &mut self.rehearsal {
            for goal in &obligation.goals {
                let Goal::Value(ty) = *goal else { continue };
                rehearsal.seen.extend(self.cx.goal(value, ty).iter().map(|conjunct| conjunct.term));
            }
        } else if let Some(observer) = &mut self.observer {
            is_met = observer.obligation(self.cx, operand, value, id);
        }
        match obligation.mode {
            Mode::RuntimeCheck => self.checked(value, ty),
            _ if is_met => value,
            _ => self.cx.force(value, ty),
        }
    }

    fn field(&mut self, holder: &'a Expr, field: SymbolId, expr: &Expr) -> Value {
        let (holder, program) = (self.expr(holder), self.cx.program);
        if !program.symbol(field).is_stable() {
            let value = self.cx.fresh(expr.ty, expr.span);
            self.cx.establish_type(value, expr.ty);
            return value;
        }
        let value = self.cx.select(holder, field, self.cx.status());
        if self.cx.facts.is_supposing() {
            self.cx.establish_type(value, program.widen(expr.ty));
        }
        value
    }

    fn initialize_field(&mut self, field: SymbolId) -> Value {
        let program = self.cx.program;
        if let Some(body) = self.cx.logic.body(field).filter(|_| !program.symbol(field).has(Flags::PARAM_FIELD)) {
            self.observer.iter_mut().for_each(|observer| observer.enters(field));
            let value = self.expr(body);
            self.cx.unverified.retain(|&it| it != field);
            if program.symbol(field).is_stable() && self.cx.logic.cannot_be_overridden(field) {
                let value = self.ascribe(value, program.type_of(field), body.span);
                self.cx.store(field, value);
            }
        }
        self.unit()
    }

    fn block(&mut self, stats: &'a [Stat], result: &'a Expr) -> Value {
        let (logic, program) = (self.cx.logic, self.cx.program);
        let (mut definitions, outer) = (self.declare(stats), self.variables.len());
        let shared = LazyCell::new(|| shared_variables(logic, stats, result));
        for stat in stats {
            match stat {
                Stat::Val(local, code) => {
                    self.enter_definitions_used_by(code, &mut definitions);
                    let value = self.expr(code);
                    let value = self.ascribe(value, program.type_of(*local), code.span);
                    if !program.symbol(*local).has(Flags::MUTABLE) {
                        self.cx.define(*local, value);
                        let width =
                            self.row_length(code, value).filter(|_| is_only_indexed(logic, *local, stats, result));
                        self.grids.extend(width.map(|width| (*local, width)));
                    } else if !shared.contains(local) {
                        self.cx.spoil_quote();
                        self.variables.push((*local, value));
                    }
                }
                Stat::Expr(expr) => {
                    self.enter_definitions_used_by(expr, &mut definitions);
                    self.expr(expr);
                }
                Stat::Def(definition) | Stat::Class(definition) => self.enter_definition(*definition, &mut definitions),
            }
        }
        let value = self.expr(result);
        self.variables.truncate(outer);
        value
    }
}

fn may_have_obligation(code: &Expr) -> bool {
    has_part(code, |expr| match &expr.kind {
        ExprKind::Block(stats, _) => local_definitions(stats).next().is_some(),
        kind => matches!(kind, ExprKind::Prove(..) | ExprKind::InitializeField(_)),
    })
}
