//! Symbolic execution of typed trees.
//!
//! A walk gives each expression a value and leaves on the stack what is known once it has returned. Branches join
//! again, so a body is walked once. With an [`Observer`], it also enters closures and local definitions and hands over
//! each obligation; without one, it just finds the value of a definition.

mod calls;
mod closures;
mod loops;
mod patterns;
mod variables;

use refc_ir::{
    Constant, Expr, ExprKind, Flags, Goal, Known, Mode, ObligationId, Operation, Span, Stat, SymbolId, TypeId,
};
use refc_solver::Term;

use super::terms::{Conjunct, Context, Invocation, Reason, Segment, Value};
use variables::{Variables, shared_variables};

/// A condition that a contract puts on an operand, with the contract's parameter and the operand's singleton type.
pub type Precondition = (Conjunct, SymbolId, TypeId);

/// What a walk tells whoever verifies the code.
pub trait Observer<'a> {
    /// Says whether `value`, that of `expr`, meets an obligation.
    fn obligation(&mut self, _cx: &mut Context<'a>, _expr: &Expr, _value: Value, _id: ObligationId) -> bool {
        true
    }

    /// A partial operation, where its preconditions are obligations.
    fn preconditions(&mut self, _cx: &mut Context<'a>, _span: Span, _conditions: &[Precondition]) {}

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
    rehearsal: Option<loops::Rehearsal>,
    /// The call whose definition this code is.
    defined: Option<Value>,
    /// The arrays of arrays whose rows are never replaced, each with the length of its rows.
    grids: Vec<(SymbolId, Term)>,
}

/// How a branch ends.
struct Branch {
    value: Value,
    facts: Segment,
    variables: Variables,
    is_dead: bool,
}

impl<'w, 'a> Walk<'w, 'a> {
    pub fn new(cx: &'w mut Context<'a>) -> Walk<'w, 'a> {
        let (variables, grids) = Default::default();
        Walk { cx, observer: None, variables, is_dead: false, rehearsal: None, defined: None, grids }
    }

    pub fn observed(cx: &'w mut Context<'a>, observer: &'w mut dyn Observer<'a>) -> Walk<'w, 'a> {
        Walk { observer: Some(observer), ..Walk::new(cx) }
    }

    /// The value of `expr`, unless it cannot return one.
    pub fn complete(mut self, expr: &'a Expr) -> Option<Value> {
        let value = self.expr(expr);
        (!self.is_dead).then_some(value)
    }

    /// Adds that `call` has the value that its method's `body` ends with or returns early.
    pub fn define(mut self, call: Value, body: &'a Expr) {
        self.defined = Some(call);
        let value = self.expr(body);
        if !self.is_dead {
            self.cx.give_equal(call, value);
        }
    }

    pub fn expr(&mut self, expr: &'a Expr) -> Value {
        let program = self.cx.program;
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
                self.short_circuit(*operator == Operation::AndAlso, &operands[0], &operands[1])
            }
            ExprKind::Operation(Operation::Synchronized, operands) => {
                self.expr(&operands[0]);
                self.expr(&operands[1])
            }
            ExprKind::Operation(operation, operands) => self.operation(*operation, operands, expr),
            ExprKind::Assign(target, value) => self.assign(target, value),
            ExprKind::Block(stats, result) => self.block(stats, result),
            ExprKind::If(condition, then, otherwise) => {
                let condition = self.condition(condition);
                let reasons = [Reason::Then, Reason::Else];
                self.branch(condition, reasons, expr.ty, |it| it.expr(then), |it| it.expr(otherwise))
            }
            ExprKind::While(condition, body) => self.while_loop(condition, body, expr),
            ExprKind::Match { scrutinee, cases, .. } => {
                let scrutinee = self.expr(scrutinee);
                self.cases(scrutinee, cases, expr.ty)
            }
            ExprKind::Try { body, cases, finalizer } => self.try_catch(body, cases, finalizer.as_deref(), expr),
            ExprKind::Throw(exception) => {
                self.expr(exception);
                self.die()
            }
            ExprKind::Return { value, .. } => {
                let value = self.expr(value);
                self.defined.into_iter().for_each(|defined| self.cx.give_equal(defined, value));
                self.die()
            }
            ExprKind::Lambda(_) | ExprKind::ByName(_) => self.closure(expr),
            ExprKind::Varargs { element, items } => {
                let items = self.exprs(items);
                self.cx.varargs(items, *element, expr.ty)
            }
            ExprKind::ArrayOf { items, .. } => self.array_of(items, expr),
            ExprKind::NewArray { length, .. } => self.new_array(length, expr),
            ExprKind::ClassOf(class) => self.cx.class_constant(*class, expr.ty),
            ExprKind::InstanceOf(operand, ty) => {
                let operand = self.expr(operand);
                let outcome = self.cx.test(operand, *ty);
                self.cx.truth_value(outcome)
            }
            ExprKind::Cast(operand) => {
                let operand = self.expr(operand);
                self.cast(operand, expr)
            }
            ExprKind::Ascribe(operand) => {
                let operand = self.expr(operand);
                self.ascribe(operand, expr.ty, expr.span)
            }
            ExprKind::Name { skolem, value } => {
                let value = self.expr(value);
                let value = self.ascribe(value, program.type_of(*skolem), expr.span);
                self.cx.bind(*skolem, value);
                value
            }
            ExprKind::Prove(operand, id) => self.prove(operand, *id, expr.ty),
            ExprKind::Check(operand) => {
                let operand = self.expr(operand);
                self.checked(operand, expr.ty)
            }
        }
    }

    fn exprs(&mut self, exprs: &'a [Expr]) -> Vec<Value> {
        exprs.iter().map(|it| self.expr(it)).collect()
    }

    fn condition(&mut self, expr: &'a Expr) -> Term {
        let value = self.expr(expr);
        let term = self.cx.boolean(value);
        self.rehearsal.iter_mut().for_each(|rehearsal| rehearsal.seen.push(term));
        term
    }

    fn unit(&mut self) -> Value {
        self.cx.constant(Constant::Unit)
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
        let value = self.cx.select(holder, field, !self.cx.facts.is_supposing());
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
        let (mut definitions, mut shared, outer) = (self.declare(stats), None, self.variables.len());
        for stat in stats {
            match stat {
                Stat::Val(local, value) => {
                    self.enter_definitions_used_by(value, &mut definitions);
                    let defined = self.expr(value);
                    let defined = self.ascribe(defined, self.cx.program.type_of(*local), value.span);
                    if !self.cx.program.symbol(*local).has(Flags::MUTABLE) {
                        self.cx.define(*local, defined);
                        self.note_grid(*local, (value, defined), stats, result);
                    } else if !shared
                        .get_or_insert_with(|| shared_variables(self.cx.logic, stats, result))
                        .contains(local)
                    {
                        self.cx.spoil_quote();
                        self.variables.push((*local, defined));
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

    fn short_circuit(&mut self, is_conjunction: bool, left: &'a Expr, right: &'a Expr) -> Value {
        let first = self.condition(left);
        let goes_on = if is_conjunction { first } else { self.cx.not(first) };
        let mut second = None;
        let rest = |walk: &mut Self| {
            let value = walk.expr(right);
            second = Some(walk.cx.boolean(value)).filter(|_| !walk.is_dead);
            walk.unit()
        };
        self.branch(goes_on, [Reason::LeftOperand; 2], self.cx.program.unit(), rest, Self::unit);
        let both: Vec<_> = [first].into_iter().chain(second).collect();
        let term = if is_conjunction { self.cx.all(&both) } else { self.cx.any(&both) };
        self.cx.truth_value(term)
    }

    /// Walks `code` where `hypothesis` holds, and comes back to the state before.
    fn attempt(&mut self, hypothesis: Term, reason: Reason, code: impl FnOnce(&mut Self) -> Value) -> Branch {
        let (variables, was_dead) = (self.variables.clone(), std::mem::take(&mut self.is_dead));
        let fork = self.cx.fork(hypothesis, reason);
        let value = code(self);
        Branch {
            value,
            facts: self.cx.close(fork),
            variables: std::mem::replace(&mut self.variables, variables),
            is_dead: std::mem::replace(&mut self.is_dead, was_dead),
        }
    }

    /// A branch that does not come back may have said what a call returns.
    fn leave(&mut self, guard: Term, branch: Branch) {
        if self.defined.is_some() {
            self.cx.keep_givens(guard, branch.facts);
        }
    }

    /// `if condition then then else otherwise`, of the type `ty`.
    fn branch(
        &mut self,
        condition: Term,
        reasons: [Reason; 2],
        ty: TypeId,
        then: impl FnOnce(&mut Self) -> Value,
        otherwise: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let negation = self.cx.not(condition);
        let mut then = self.attempt(condition, reasons[0], then);
        let mut otherwise = self.attempt(negation, reasons[1], otherwise);
        then.is_dead |= self.cx.as_truth(condition) == Some(false);
        otherwise.is_dead |= self.cx.as_truth(condition) == Some(true);
        let (taken, survivor) = match (then.is_dead, otherwise.is_dead) {
            (true, true) => {
                self.leave(condition, then);
                self.leave(negation, otherwise);
                return self.die();
            }
            (true, false) => {
                self.leave(condition, then);
                (negation, otherwise)
            }
            (false, true) => {
                self.leave(negation, otherwise);
                (condition, then)
            }
            (false, false) => {
                self.cx.merge(condition, then.facts);
                self.cx.merge(negation, otherwise.facts);
                self.join_variables(condition, &then.variables, &otherwise.variables);
                return self.cx.join(condition, then.value, otherwise.value, ty);
            }
        };
        self.cx.establish(taken, Reason::Exit);
        self.cx.resume(survivor.facts);
        self.variables = survivor.variables;
        survivor.value
    }
}
