//! The standard library and Java are not entered. They count as calling whatever overrides their methods in the values
//! that they are given, and once older objects can be reached, a generic one counts as running any closure.

use refc_ir::{Expr, ExprKind, SymbolId, TypeId};

use super::{Frame, Identity, Reach, is_opaque};

impl Reach<'_, '_> {
    /// Opaque code is given a value. A closure that is written in place has been followed there.
    pub(super) fn hand_over(&mut self, value: &Expr) {
        match &value.unwrapped().kind {
            ExprKind::Lambda(lambda) => self.expose(lambda.result, &mut Vec::new()),
            _ => self.expose(value.ty, &mut Vec::new()),
        }
    }

    /// A library object that is older than the initialization, such as an iterator, may hold any closure and run it.
    pub(super) fn run_held_closures(&mut self, holder: &Expr) {
        const LARGEST_ARITY: usize = 3;
        let program = self.logic.program;
        let is_generic = program.class_of(holder.ty).is_none_or(|class| !program.type_params(class).is_empty());
        if self.is_open && self.is_visible() && is_generic {
            (0..=LARGEST_ARITY).for_each(|arity| self.apply_unknown(arity));
        }
    }

    pub(super) fn note_instance(&mut self, class: SymbolId) {
        let bases = self.logic.program.linearization(class);
        if self.followed.instantiated.insert(class) && bases.iter().any(|base| self.followed.exposed.contains(base)) {
            self.call_back(class, Identity::Other);
        }
    }

    /// Opaque code may call back into a value of this type, and into those of its type arguments.
    pub(super) fn expose(&mut self, ty: TypeId, seen: &mut Vec<TypeId>) {
        const MANY: usize = 64;
        let program = self.logic.program;
        if !self.is_visible() || seen.len() > MANY || seen.contains(&ty) || program.primitive(ty).is_some() {
            return;
        }
        seen.push(ty);
        let upper = program.upper_bound(ty);
        if let Some((params, _)) = program.function_parts(upper) {
            self.apply_unknown(params.len());
        }
        program.class_of(upper).into_iter().for_each(|class| self.expose_class(class));
        program.ty(upper).for_each_part(|part| self.expose(part, seen));
    }

    pub(super) fn expose_class(&mut self, exposed: SymbolId) {
        if !self.followed.exposed.insert(exposed) {
            return;
        }
        for &class in [exposed].iter().chain(self.logic.compiled_descendants(exposed)) {
            if !is_opaque(self.logic, class) && (self.is_open || self.followed.instantiated.contains(&class)) {
                self.call_back(class, if class == self.class { Identity::Unknown } else { Identity::Other });
            }
        }
    }

    /// Follows the members of a class that override those of opaque code.
    pub(super) fn call_back(&mut self, class: SymbolId, this: Identity) {
        let (logic, program) = (self.logic, self.logic.program);
        let bases = program.linearization(class);
        for member in bases.iter().filter(|&&base| !is_opaque(logic, base)).flat_map(|&base| program.declarations(base))
        {
            if !program.symbol(member).is_class() && program.overridden(member).iter().any(|&it| is_opaque(logic, it)) {
                self.member(Frame { class, this, demanded_at: None }, this, member, self.statement);
            }
        }
    }

    /// A function value is applied. If it can be older than the initialization, it may be any lambda of its arity.
    pub(super) fn apply_unknown(&mut self, arity: usize) {
        if !self.is_open || !self.followed.arities.insert(arity) {
            return;
        }
        for &(class, closure) in self.closures.all(self.logic) {
            let own = if let ExprKind::Lambda(lambda) = &closure.kind { lambda.params.len() } else { 0 };
            if own == arity {
                self.pending.push((Frame { class, this: Identity::Unknown, demanded_at: None }, closure));
            }
        }
    }
}
