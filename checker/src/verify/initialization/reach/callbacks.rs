//! The standard library and Java are not entered. They count as calling whatever overrides their methods in the values
//! that they are given, and once older objects can be reached, one that may hold a closure counts as running any.

use refc_ir::{Expr, ExprKind, Flags, Namespace, Span, SymbolId, TypeId};

use super::{Frame, Identity, Reach, is_opaque};
use crate::logic::trees::has_type_part;
use crate::verify::initialization::closures::Wanted;

impl Reach<'_, '_> {
    /// Opaque code is given a value. A closure that is written in place has been followed there.
    pub(super) fn hand_over(&mut self, value: &Expr) {
        match &value.unwrapped().kind {
            ExprKind::Lambda(lambda) => self.expose(lambda.result, &mut Vec::new()),
            _ => {
                self.expose(value.ty, &mut Vec::new());
                self.run_held_closures(value);
            }
        }
    }

    /// A library object that is older than the initialization, such as an iterator, may hold any closure and run it.
    fn run_held_closures(&mut self, value: &Expr) {
        let (logic, program) = (self.logic, self.logic.program);
        if !self.is_open() || !self.is_visible() {
            return;
        }
        // What the library has just made holds no more than its operands, which have been seen, and its constants
        // nothing.
        let is_new = match &value.unwrapped().kind {
            ExprKind::Call(call) => logic.is_standard(call.method) && !logic.gives_element(call.method),
            ExprKind::Field(_, field) => logic.is_standard(*field) && program.is_static(*field),
            kind => matches!(kind, ExprKind::Varargs { .. } | ExprKind::Module(_)),
        };
        let is_holder = |ty| program.class_of(ty).is_none_or(|it| is_opaque(logic, it)) && logic.may_hold_closure(ty);
        let ty = program.upper_bound(value.ty);
        let is_in_element = |&element: &TypeId| {
            has_type_part(program, element, &mut |part| program.class_of(part).is_some() && is_holder(part))
        };
        if !is_new && is_holder(ty) || program.type_args(ty).iter().any(is_in_element) {
            self.run_unknown(Wanted::Any);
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
        if program.function_parts(upper).is_some() {
            self.run_unknown(Wanted::Function(upper));
        }
        program.class_of(upper).into_iter().for_each(|class| self.expose_class(class));
        program.ty(upper).for_each_part(|part| self.expose(part, seen));
    }

    pub(super) fn expose_class(&mut self, exposed: SymbolId) {
        if !self.followed.exposed.insert(exposed) {
            return;
        }
        for &class in [exposed].iter().chain(self.logic.compiled_descendants(exposed)) {
            if !is_opaque(self.logic, class) && (self.is_open() || self.followed.instantiated.contains(&class)) {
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

    /// A constructor of the JDK runs on the object, and may call a few of its methods.
    pub(super) fn initialize_opaquely(&mut self, frame: Frame, constructor: SymbolId, span: Span) {
        let (logic, program) = (self.logic, self.logic.program);
        for name in logic.constructor_callbacks(constructor) {
            let class = if frame.this == Identity::Same { self.class } else { frame.class };
            let members = program.class_members(class, name, Namespace::Terms);
            members
                .into_iter()
                .filter(|&it| !is_opaque(logic, it))
                .for_each(|it| self.member(frame, frame.this, it, span));
        }
    }

    /// A closure is run. If it can be older than the initialization, it may be any that fits.
    pub(super) fn run_unknown(&mut self, wanted: Wanted) {
        if !self.is_open() || !self.followed.closures.insert(wanted) {
            return;
        }
        let program = self.logic.program;
        for (class, closure) in self.closures.matching(self.logic, wanted) {
            self.pending.push((Frame { class, this: Identity::Unknown, demanded_at: None }, closure));
            closure.walk(&mut |expr| {
                if matches!(expr.kind, ExprKind::Local(it) if program.symbol(it).has(Flags::BY_NAME)) {
                    self.run_unknown(Wanted::ByName(expr.ty));
                }
            });
        }
    }
}
