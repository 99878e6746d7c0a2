//! Where purity is demanded, and so may be assumed: of the arguments for a function parameter that a predicate names,
//! and of the overrides of a library's member that one names.

use refc_ir::{Flags, Known, Namespace, SymbolId, Type};

use crate::logic::Logic;

impl Logic<'_> {
    /// Whether the parameter or parameter field `symbol` takes only pure functions.
    pub fn takes_only_pure(self, symbol: SymbolId) -> bool {
        let program = self.program;
        let data = program.symbol(symbol);
        let param = if data.has(Flags::PARAM_FIELD) { data.link() } else { Some(symbol) };
        let Some(param) = param.filter(|&it| program.symbol(it).is_stable()) else { return false };
        let method = program.symbol(param).owner;
        if !program.symbol(method).is_method() || !self.is_behaviour(program.type_of(param)) {
            return false;
        }
        let Some(index) = program.params(method).position(|it| it == param) else { return false };
        let is_demanded = |method| program.params(method).nth(index).is_some_and(|it| self.takes_only_pure(it));
        if let Some(constructor) = self.forwarded_constructor(method) {
            return is_demanded(constructor);
        }
        let overridden = program.overridden(method);
        if overridden.is_empty() {
            self.is_named_by_signature(method, param)
        } else {
            overridden.into_iter().all(is_demanded)
        }
    }

    fn is_named_by_signature(self, method: SymbolId, param: SymbolId) -> bool {
        let program = self.program;
        let names = |member, value| self.written_types(member).any(|ty| self.predicates_name(ty, value));
        let in_class = |field: SymbolId| {
            let members = program.declarations(program.symbol(field).owner);
            let mut terms = members.into_iter().filter(|&it| program.symbol(it).namespace() == Namespace::Terms);
            self.is_named(field)
                || (self.is_external(field) && !self.is_standard(field) && terms.any(|it| names(it, field)))
        };
        matches!(program.ty(program.dealias(program.type_of(param))), Type::Refined { .. })
            || names(method, param)
            || self.field_of(param).is_some_and(in_class)
    }

    /// Whether every override of a library's member must be pure: it is marked so, or a signature beside it names it.
    pub fn is_promised_pure(self, member: SymbolId) -> bool {
        let program = self.program;
        let is_named_by = |other: SymbolId| {
            program.symbol(other).namespace() == Namespace::Terms
                && self.written_types(other).any(|ty| self.named_in(ty).contains(&member))
        };
        let is_foreign = self.is_external(member) && !self.is_standard(member);
        !program.symbol(member).has(Flags::JAVA)
            && (program.annotation(member, Known::Pure).is_some()
                || is_foreign
                    && (self.is_named(member)
                        || program.declarations(program.symbol(member).owner).into_iter().any(is_named_by)))
    }
}
