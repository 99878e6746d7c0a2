//! Class parameters, and the classes whose instances are nothing but the arguments of their constructor.

use refc_ir::{Expr, ExprKind, Flags, Known, SymbolId, SymbolKind};

use super::Logic;
use crate::logic::trees::{as_local, has_part};

impl Logic<'_> {
    pub(super) fn compares_fields(self, class: SymbolId) -> bool {
        let symbol = self.program.symbol(class);
        symbol.has(Flags::CASE | Flags::VALUE_CLASS) && !symbol.has(Flags::MODULE)
    }

    /// The fields that hold the parameters of the primary constructor, of all clauses.
    pub fn param_fields(self, class: SymbolId) -> Vec<SymbolId> {
        let params = self.program.primary_constructor(class).into_iter().flat_map(|it| self.program.params(it));
        params.filter_map(|param| self.field_of(param)).collect()
    }

    /// The field that holds a class parameter.
    pub fn field_of(self, param: SymbolId) -> Option<SymbolId> {
        let symbol = self.program.symbol(param);
        symbol.link().filter(|&it| symbol.has(Flags::PARAM) && self.program.symbol(it).has(Flags::PARAM_FIELD))
    }

    /// Whether `member` is a class parameter that its class gives to the superclass for the one that it overrides.
    pub fn is_passed_up(self, member: SymbolId, overridden: SymbolId) -> bool {
        let program = self.program;
        let is_passed = |(param, arg): (SymbolId, &Expr)| {
            self.field_of(param) == Some(overridden) && as_local(arg).and_then(|it| self.field_of(it)) == Some(member)
        };
        let passes_it = |expr: &Expr| match &expr.kind {
            ExprKind::Initialize(parent) => program.params(parent.constructor).zip(&parent.args).any(is_passed),
            _ => false,
        };
        let constructor = program.primary_constructor(program.symbol(member).owner);
        constructor.and_then(|it| self.body(it)).is_some_and(|body| has_part(body, passes_it))
    }

    /// The constructor to which a synthetic `apply` or `copy` passes its parameters.
    pub fn forwarded_constructor(self, method: SymbolId) -> Option<SymbolId> {
        let program = self.program;
        let symbol = program.symbol(method);
        if !symbol.has(Flags::SYNTHETIC) || symbol.has(Flags::CONSTRUCTOR) || !symbol.is_method() {
            return None;
        }
        let mut body = self.body(method)?.unwrapped();
        while let ExprKind::Block(stats, result) = &body.kind
            && stats.is_empty()
        {
            body = result.unwrapped();
        }
        let ExprKind::New(instantiation) = &body.kind else { return None };
        let is_passed = |(param, arg): (SymbolId, &Expr)| as_local(arg) == Some(param);
        let is_complete = program.params(method).count() == instantiation.args.len();
        (is_complete && program.params(method).zip(&instantiation.args).all(is_passed))
            .then_some(instantiation.constructor)
    }

    /// Whether an instance is nothing but its constructor's arguments, so that it is a constructor term of the solver.
    pub fn is_structural(self, class: SymbolId) -> bool {
        let program = self.program;
        if program.is(class, Known::Cons) {
            return true;
        }
        self.compares_fields(class)
            && self.knowledge.answers.structural.get_or_assuming(class, true, || {
                let Some(constructor) = program.primary_constructor(class) else { return false };
                let is_held = |param| self.field_of(param).is_some_and(|field| program.symbol(field).is_stable());
                self.is_leaf(class)
                    && (program.is_static(class) || self.stays_in_its_block(class))
                    && program.params(constructor).all(is_held)
                    && self.written_equals(class).is_none()
                    && (self.is_standard(class) || self.adds_no_state(class, constructor))
            })
    }

    /// Whether all other fields of the class follow from its parameters.
    fn adds_no_state(self, class: SymbolId, constructor: SymbolId) -> bool {
        let program = self.program;
        let bases = program.linearization(class);
        let members =
            bases.iter().filter(|&&base| !self.is_standard(base)).flat_map(|&base| program.declarations(base));
        let fields: Vec<_> = members
            .filter(|&it| {
                let symbol = program.symbol(it);
                symbol.kind == SymbolKind::Value
                    && !symbol.has(Flags::DEFERRED)
                    && !(symbol.has(Flags::PARAM_FIELD) && symbol.owner == class)
            })
            .collect();
        let is_derived = |&field: &SymbolId| match program.symbol(field) {
            symbol if symbol.has(Flags::MUTABLE | Flags::MODULE) => false,
            symbol if symbol.has(Flags::PARAM_FIELD) => self.is_pure_method(constructor),
            _ => self.body(field).is_some_and(|body| self.effect_of(body).is_none()),
        };
        fields.iter().all(is_derived)
    }
}
