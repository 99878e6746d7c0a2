//! Which givens are worth trying for a type.

use refc_ir::{Flags, SymbolId, SymbolKind, TypeId};

use super::Typer;
use super::lookup::Member;

impl Typer<'_> {
    /// Whether the candidate's type could be made to fit, whatever it needs in turn.
    pub(super) fn is_eligible(&mut self, member: Member, wanted: TypeId) -> bool {
        let program = self.program;
        let data = program.symbol(member.symbol);
        // A given value is not there yet while it is being computed.
        let is_being_defined = data.kind == SymbolKind::Value
            && !data.has(Flags::MODULE)
            && self.owner() == member.symbol
            && self.searches.iter().all(|it| !it.is_delayed);
        if is_being_defined || self.is_conversion_method(member.symbol) {
            return false;
        }
        let Some(declared) = self.settled_type(member.symbol) else { return false };
        if let (Some(own), Some(target)) = (program.exact_class(declared), program.exact_class(wanted))
            && !program.derives_from(own, target)
            && !program.is_bottom(declared)
        {
            return false;
        } else if program.exact_class(declared).is_some() && self.arguments_clash(declared, wanted) {
            return false;
        }
        self.explore(|this| {
            let precise = if data.is_stable() {
                Some(program.path(member.prefix, member.symbol))
            } else {
                this.result_with_variables(member)
            };
            let is_context = |it| program.is_context_function(program.widen(it));
            precise.is_some_and(|it| is_context(it) || this.is_base_subtype(it, wanted))
        })
    }

    /// Whether two instances of one class plainly differ in an invariant argument. It spares most instances of a type
    /// class the making of their type variables.
    fn arguments_clash(&self, declared: TypeId, wanted: TypeId) -> bool {
        let program = self.program;
        let head = |ty| match *program.ty(program.dealias(ty)) {
            refc_ir::Type::Named { symbol, .. } => Some(symbol),
            _ => None,
        };
        let is_rigid = |it| {
            let is_free_param = || {
                let is_unbounded = program.param_bounds(it) == (program.nothing(), program.any());
                program.symbol(it).has(Flags::PARAM) && is_unbounded && !self.scope.assumptions.has_narrowings()
            };
            program.symbol(it).is_class() || is_free_param()
        };
        let is_fixed = |it: &SymbolId| program.symbol(*it).is_class() && !program.symbol(*it).has(Flags::JAVA);
        let Some(class) = head(wanted).filter(|&it| head(declared) == Some(it)) else { return false };
        let pairs = program.type_args(declared).iter().zip(program.type_args(wanted));
        program.type_params(class).iter().zip(pairs).any(|(&param, (&own, &other))| {
            program.symbol(param).variance() == refc_ir::Variance::Invariant
                && head(own).filter(is_fixed).zip(head(other)).is_some_and(|(a, b)| a != b && is_rigid(b))
        })
    }
}
