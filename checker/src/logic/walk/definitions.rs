//! The code of members, and of local methods, lazy values and classes.
//!
//! A local definition is walked as a closure is, at its place or else before the first statement that may run it.

use refc_ir::{Expr, ExprKind, Flags, Stat, SymbolId, SymbolKind};

use super::{Walk, may_have_obligation};
use crate::logic::terms::Head;
use crate::logic::trees::{for_each_body, for_each_term, for_each_tested_type, local_definitions};

/// A local definition that has not been entered yet, with the other symbols that it uses.
pub(super) struct Pending {
    symbol: SymbolId,
    uses: Vec<SymbolId>,
}

impl<'a> Walk<'_, 'a> {
    /// Walks the code of a method, constructor or lazy value. That of a strict field is part of its constructor.
    pub fn member(&mut self, member: SymbolId) {
        let program = self.cx.program;
        let symbol = program.symbol(member);
        let is_strict = |it: SymbolId| {
            let it = program.symbol(it);
            it.kind == SymbolKind::Value && !it.has(Flags::LAZY | Flags::MODULE | Flags::PARAM_FIELD)
        };
        let Some(body) = program.body(member).filter(|_| !is_strict(member)) else { return };
        self.observer.iter_mut().for_each(|observer| observer.enters(member));
        if symbol.has(Flags::CONSTRUCTOR) && program.primary_constructor(symbol.owner) == Some(member) {
            let members = program.declarations(symbol.owner).into_iter();
            self.cx.unverified.extend(members.filter(|&it| is_strict(it) && program.body(it).is_some()));
        }
        self.cx.enter_member(member);
        let outer = std::mem::replace(&mut self.checks_divisors, may_have_obligation(body));
        self.expr(body);
        self.checks_divisors = outer;
    }

    /// Gives each local method and lazy value of a block its value for this run of the block.
    pub(super) fn declare(&mut self, stats: &'a [Stat]) -> Vec<Pending> {
        let program = self.cx.program;
        let mut pending = Vec::new();
        for symbol in local_definitions(stats) {
            if !program.symbol(symbol).is_class() {
                let ty = if program.symbol(symbol).is_method() { program.any() } else { program.type_of(symbol) };
                let value = self.cx.variable(Head::Symbol(symbol), ty);
                self.cx.bind(symbol, value);
            }
            self.cx.spoil_quote();
            if self.is_observed() {
                let mut uses = Vec::new();
                for_each_term(program, symbol, &mut |member| self.cx.unverified.push(member));
                for_each_body(program, symbol, &mut |body| self.collect_uses(body, &mut uses));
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
            ExprKind::Match { cases, .. } => {
                for_each_tested_type(cases, &mut |ty, _| uses.extend(self.cx.logic.named_in(ty)))
            }
            ExprKind::Block(stats, _) => {
                for inner in local_definitions(stats) {
                    for_each_body(program, inner, &mut |body| self.collect_uses(body, uses));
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
        for_each_term(self.cx.program, symbol, &mut |member| members.push(member));
        let outside: Vec<_> = self.cx.unverified.iter().copied().filter(|it| !members.contains(it)).collect();
        for &member in &members {
            self.cx.unverified.clone_from(&outside);
            self.enter_detached(|walk| walk.member(member));
        }
        self.cx.unverified = outside;
    }
}
