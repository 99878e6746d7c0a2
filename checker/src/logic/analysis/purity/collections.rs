//! The purity of the standard collections, which are trusted rather than looked into.

use refc_ir::{Call, Expr, ExprKind, Flags, Known, Span, SymbolId, TypeId, Types};

use super::callees::Ownership;
use super::{Analysis, Effect, Outcome};
use crate::logic::Logic;
use crate::logic::analysis::Target;

impl Analysis<'_> {
    /// The verdict on a call on an instance of the standard class `site`, unless its code has to be looked into.
    pub(super) fn library_call(
        &mut self,
        call: &Call,
        receiver: &Expr,
        site: SymbolId,
        ty: TypeId,
        ownership: Ownership,
    ) -> Option<Outcome> {
        let logic = self.logic;
        let is_vouched = logic.contracts(Target::Method(call.method), Some(receiver.ty)).iter().any(|it| it.is_pure);
        let is_owned = ownership == Ownership::Tracked && self.is_fresh(receiver);
        if !is_vouched && !logic.is_self_contained(site) {
            return None;
        }
        let hazard = if !logic.is_only_standard(site) && !is_owned {
            "may run the code of a collection that the program defines"
        } else if !is_vouched && logic.may_run_impure_default(site) && logic.runs_default(call.method) {
            "may run an impure default"
        } else if logic.is_in_collections(site) && logic.may_misplace(receiver.ty, || elements(logic, call, receiver)) {
            "may run a hash code or an ordering that is impure"
        } else if logic.may_read_shared_array(site, call.method) {
            "may read an array that the program has wrapped without a copy"
        } else if is_vouched {
            return Some(self.every_behaviour(call.method, &call.args));
        } else if !is_owned && !logic.is_immutable(receiver.ty) {
            "depends on the state of a mutable object"
        } else {
            return Some(self.collection_call(call, receiver, ty));
        };
        Some(Err(Effect::unplaced(hazard)))
    }

    /// A method of a collection that does not change may still compare, hash or print the elements.
    fn collection_call(&mut self, call: &Call, receiver: &Expr, ty: TypeId) -> Outcome {
        let (logic, program) = (self.logic, self.logic.program);
        if !logic.nature(ty).is_plain() {
            self.allocates(receiver.span, "collection");
        }

        let is_text = program.is_class(program.type_of(call.method), Known::String);
        for element in elements(logic, call, receiver) {
            if is_text { self.shows(element, Span::NONE)? } else { self.compares(element, Span::NONE)? }
        }
        self.library_arguments(call.method, &call.args)
    }

    /// Checks that a method of the collections can get no changing state out of its arguments.
    pub(super) fn library_arguments(&mut self, method: SymbolId, args: &[Expr]) -> Outcome {
        let (logic, program) = (self.logic, self.logic.program);
        let is_parameter =
            |ty| program.ty(program.dealias(ty)).symbol().is_some_and(|it| program.symbol(it).has(Flags::PARAM));
        let is_shared = |ty| program.class_of(ty).is_some_and(|class| logic.may_be_shared_array(class));
        let is_inert = |ty| logic.is_immutable(ty) && !is_shared(ty) || logic.nature(ty).is_plain();
        for (param, arg) in program.params(method).zip(args) {
            let declared = program.type_of(param);
            let (declared, actual) =
                match (program.function_parts(declared), program.function_parts(program.widen(arg.ty))) {
                    (Some((_, declared)), Some((_, actual))) => (declared, actual),
                    _ => (declared, arg.ty),
                };
            if logic.is_invocable(param) {
                self.behaviour(arg)?;
            }
            let is_untyped = program.type_args(declared).first().is_some_and(|&it| program.is_class(it, Known::Any));
            match &arg.unwrapped().kind {
                ExprKind::Varargs { items, .. } if is_untyped => {
                    items.iter().try_for_each(|it| self.shows(it.ty, it.span))?
                }
                _ if is_untyped => self.shows(arg.ty, arg.span)?,
                _ => {}
            }
            let is_traversed = !is_parameter(declared) && !logic.is_behaviour(declared);
            let is_listed = matches!(arg.unwrapped().kind, ExprKind::Varargs { .. });
            if is_traversed && !is_listed && !is_inert(actual) && !self.is_fresh(arg) {
                return Err(Effect::new(arg.span, "reads an argument that can change".to_owned()));
            }
        }
        Ok(())
    }
}

/// The types of the values that a method of a collection may come across.
fn elements(logic: Logic<'_>, call: &Call, receiver: &Expr) -> Types {
    let program = logic.program;
    let all = program.type_args(program.upper_bound(receiver.ty)).iter().chain(&call.type_args);
    all.copied().filter(|&it| program.constructor_params(it).is_empty()).collect()
}
