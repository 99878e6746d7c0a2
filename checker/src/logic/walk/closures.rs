//! Code that runs elsewhere: lambdas, by-name arguments, local methods and local classes.
//!
//! It is walked where it is made, since what is known of stable values there stays true. Nothing that it learns comes
//! back, and it knows nothing of the variables around it, unless a library method runs it at once.

use refc_ir::{Call, Expr, ExprKind, Flags, Stat, SymbolId, TypeId};

use super::Walk;
use super::loops::Cycle;
use crate::logic::analysis::for_each_local_body;
use crate::logic::terms::{Agreement, Head, Invocation, Reason, Value};

/// The lambda or by-name argument that `arg` is, if it needs no proof to be passed.
pub(super) fn as_closure(arg: &Expr) -> Option<&Expr> {
    match &arg.kind {
        ExprKind::Lambda(_) | ExprKind::ByName(_) => Some(arg),
        ExprKind::Name { value: inner, .. } | ExprKind::Ascribe(inner) => as_closure(inner),
        ExprKind::Block(stats, inner) if stats.is_empty() => as_closure(inner),
        _ => None,
    }
}

/// A local definition that has not been entered yet, with the other symbols that it uses.
pub(super) struct Pending {
    symbol: SymbolId,
    uses: Vec<SymbolId>,
}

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
        let mut leaves_method = false;
        body.walk(&mut |part| leaves_method |= matches!(part.kind, ExprKind::Return { .. }));
        if leaves_method && (self.cx.facts.is_supposing() || self.cx.is_quoting()) {
            return self.die();
        }
        let is_useful = !leaves_method
            && program.function_parts(ty).is_some_and(|parts| !program.is_class(parts.1, refc_ir::Known::Unit));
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
    fn enter_detached(&mut self, code: impl FnOnce(&mut Self)) {
        if self.observer.is_some() && self.rehearsal.is_none() {
            let always = self.cx.truth(true);
            self.attempt(always, Reason::Background, |walk| {
                walk.variables.clear();
                code(walk);
                walk.unit()
            });
        }
    }

    pub(super) fn enter_arguments(
        &mut self,
        call: &'a Call,
        invocation: &Invocation<'_>,
        agreements: &[Agreement],
        expr: &'a Expr,
    ) {
        let closures: Vec<_> =
            call.args.iter().enumerate().filter_map(|(index, arg)| Some((index, as_closure(arg)?))).collect();
        let runs_now = !closures.is_empty() && self.cx.logic.runs_arguments_now(call, expr.ty);
        if runs_now && closures.len() > 1 {
            self.forget_assigned_in(&closures.iter().map(|it| it.1).collect::<Vec<_>>());
        }
        for &(index, closure) in &closures {
            let passed: Vec<_> = agreements.iter().map(|it| self.cx.callback_parameters(it, index)).collect();
            let is_for = runs_now && self.cx.program.symbol(call.method).name == refc_ir::name!("foreach");
            let is_counted = is_for && self.observer.is_some() && !self.assigned_in(&[closure]).is_empty();
            if invocation.receiver.filter(|_| is_counted).and_then(|it| self.count(closure, it, &passed)).is_some() {
                continue;
            }
            match runs_now && closures.len() == 1 {
                true => self.repeat(Cycle::Callback(closure, &passed), closure),
                false => self.enter_detached(|walk| {
                    if let Some(wanted) = walk.cx.logic.runs_argument_when(call.method, index) {
                        let condition = walk.cx.boolean(invocation.args[0]);
                        let holds = if wanted { condition } else { walk.cx.not(condition) };
                        walk.cx.establish(holds, Reason::Then);
                    }
                    walk.invoke(closure, &passed)
                }),
            }
        }
    }

    /// Gives each local method and lazy value of a block its value for this run of the block.
    pub(super) fn declare(&mut self, stats: &'a [Stat]) -> Vec<Pending> {
        let program = self.cx.program;
        let mut pending = Vec::new();
        for stat in stats {
            let (Stat::Def(symbol) | Stat::Class(symbol)) = *stat else { continue };
            if matches!(stat, Stat::Def(_)) {
                let ty = if program.symbol(symbol).is_method() { program.any() } else { program.type_of(symbol) };
                let value = self.cx.variable(Head::Symbol(symbol), ty);
                self.cx.bind(symbol, value);
            }
            self.cx.spoil_quote();
            if self.observer.is_some() && self.rehearsal.is_none() {
                let mut uses = Vec::new();
                for_each_local_body(program, symbol, &mut |member| {
                    self.cx.unverified.push(member);
                    program.body(member).into_iter().for_each(|body| self.collect_uses(body, &mut uses));
                });
                pending.push(Pending { symbol, uses });
            }
        }
        pending
    }

    /// Adds the local methods, values and classes that `code` may run.
    fn collect_uses(&self, code: &Expr, uses: &mut Vec<SymbolId>) {
        let program = self.cx.program;
        code.walk(&mut |expr| match &expr.kind {
            ExprKind::Local(local) if program.symbol(*local).has(Flags::LAZY | Flags::MODULE) => uses.push(*local),
            ExprKind::Call(call) if program.is_local(call.method) => uses.push(call.method),
            ExprKind::New(it) | ExprKind::Initialize(it) => {
                uses.extend(program.owners(it.constructor).take_while(|&it| !program.symbol(it).is_package()))
            }
            ExprKind::InstanceOf(_, ty) => uses.extend(self.cx.logic.named_in(*ty)),
            ExprKind::Check(_) | ExprKind::Prove(..) => uses.extend(self.cx.logic.named_in(expr.ty)),
            ExprKind::Match { cases, .. } => cases.iter().for_each(|case| {
                case.pattern.walk(&mut |pattern| {
                    if let refc_ir::PatternKind::Typed(ty, _) = pattern.kind {
                        uses.extend(self.cx.logic.named_in(ty));
                    }
                })
            }),
            ExprKind::Block(stats, _) => {
                for stat in stats {
                    let (Stat::Def(inner) | Stat::Class(inner)) = *stat else { continue };
                    for_each_local_body(program, inner, &mut |member| {
                        program.body(member).into_iter().for_each(|body| self.collect_uses(body, uses))
                    });
                }
            }
            _ => {}
        });
    }

    /// A definition that is used before its place knows only what is known at that use.
    pub(super) fn enter_definitions_used_by(&mut self, code: &Expr, pending: &mut Vec<Pending>) {
        if !pending.is_empty() {
            let mut uses = Vec::new();
            self.collect_uses(code, &mut uses);
            uses.into_iter().for_each(|used| self.enter_definition(used, pending));
        }
    }

    pub(super) fn enter_definition(&mut self, symbol: SymbolId, pending: &mut Vec<Pending>) {
        let Some(index) = pending.iter().position(|it| it.symbol == symbol) else { return };
        for used in pending.swap_remove(index).uses {
            self.enter_definition(used, pending);
        }
        let mut members = Vec::new();
        for_each_local_body(self.cx.program, symbol, &mut |member| members.push(member));
        let outside: Vec<_> = self.cx.unverified.iter().copied().filter(|it| !members.contains(it)).collect();
        for &member in &members {
            self.cx.unverified.clone_from(&outside);
            self.enter_detached(|walk| walk.member(member));
        }
        self.cx.unverified = outside;
    }

    /// Walks the code of a method, constructor or lazy value. That of a strict field is part of its constructor.
    pub fn member(&mut self, member: SymbolId) {
        let program = self.cx.program;
        let symbol = program.symbol(member);
        let is_strict = |it: SymbolId| {
            let it = program.symbol(it);
            it.kind == refc_ir::SymbolKind::Value && !it.has(Flags::LAZY | Flags::MODULE | Flags::PARAM_FIELD)
        };
        let Some(body) = program.body(member).filter(|_| !is_strict(member)) else { return };
        self.observer.iter_mut().for_each(|observer| observer.enters(member));
        if symbol.has(Flags::CONSTRUCTOR) && program.primary_constructor(symbol.owner) == Some(member) {
            let fields = program
                .declarations(symbol.owner)
                .into_iter()
                .filter(|&it| is_strict(it) && program.body(it).is_some());
            self.cx.unverified.extend(fields);
        }
        self.cx.enter_member(member);
        self.expr(body);
    }
}
