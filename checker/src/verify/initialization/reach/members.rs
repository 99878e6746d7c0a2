//! Following a selection to the members that it may read or run.

use refc_ir::{Flags, Known, Span, SymbolId, TypeId};

use super::{Cause, Horizon};
use super::{EarlyRead, Frame, Identity, Reach, is_opaque, stores_closure};
use crate::verify::initialization::closures::Wanted;

impl Reach<'_, '_> {
    /// Naming another static object may start its initialization.
    pub(super) fn object(&mut self, class: SymbolId) -> Identity {
        if class == self.class {
            return Identity::Same;
        }
        if self.is_visible() && !is_opaque(self.logic, class) {
            self.note_instance(class);
            self.logic.program.primary_constructor(class).into_iter().for_each(|it| self.enter(it, Identity::Other));
        }
        Identity::Other
    }

    /// A read or a call of `member`, with dynamic dispatch.
    pub(super) fn select(&mut self, frame: Frame, identity: Identity, receiver: TypeId, member: SymbolId, span: Span) {
        let (logic, program) = (self.logic, self.logic.program);
        if identity == Identity::Same {
            return self.member(frame, identity, program.implementation(self.class, member).unwrap_or(member), span);
        } else if !self.is_visible() {
            return;
        }
        let site = logic.site(receiver, member);
        let is_ruled_out = self.leak.is_some() && !program.derives_from(self.class, site);
        let identity = if is_ruled_out { Identity::Other } else { identity };
        let mut classes = [&[site], logic.compiled_descendants(site)].concat();
        if is_opaque(logic, site) {
            classes.retain(|class| self.is_open() || self.followed.instantiated.contains(class));
            self.expose_class(site);
        }
        for target in classes.into_iter().filter_map(|class| program.implementation(class, member)) {
            if !is_opaque(logic, target) {
                self.member(frame, identity, target, span);
            }
        }
        if !logic.implementing_lambdas(member).is_empty() {
            self.run_unknown(Wanted::Method(member));
        }
    }

    /// A read or a call of that very member.
    pub(super) fn member(&mut self, frame: Frame, identity: Identity, member: SymbolId, span: Span) {
        let (program, symbol) = (self.logic.program, self.logic.program.symbol(member));
        let leak = self.leak.filter(|_| identity == Identity::Unknown);
        if self.unset.contains(&member) && (identity == Identity::Same || leak.is_some()) {
            let is_ours = !self.logic.is_external(frame.class);
            let span = if is_ours { frame.demanded_at.unwrap_or(span) } else { program.symbol(self.class).span };
            let cause = if frame.demanded_at.is_some() { Cause::NamedInType } else { Cause::Read };
            self.early_reads.push(EarlyRead { field: member, span, cause, statement: self.statement, leak });
        }
        if symbol.has(Flags::JAVA) && identity == Identity::Same {
            self.expose_class(self.class);
            self.call_back(self.class, identity);
        } else if symbol.is_method() || symbol.has(Flags::LAZY | Flags::MODULE) || stores_closure(self.logic, member) {
            self.enter(member, identity);
        }
        if identity != Identity::Same && !symbol.is_method() {
            self.widen_horizon(member);
            if symbol.has(Flags::BY_NAME) {
                self.run_unknown(Wanted::ByName(program.type_of(member)));
            }
        }
    }

    /// Notes the read of a field of another object.
    pub(super) fn widen_horizon(&mut self, field: SymbolId) {
        let (symbol, ty) = (self.logic.program.symbol(field), self.logic.program.type_of(field));
        let is_of_static = || {
            [&symbol.owner]
                .into_iter()
                .chain(self.logic.compiled_descendants(symbol.owner))
                .any(|&it| self.is_static_object(it))
        };
        if !self.is_plain(ty) && (self.horizon == Horizon::Statics || is_of_static()) {
            let may_change = symbol.has(Flags::MUTABLE) || self.may_be_filled_later(ty);
            self.horizon = self.horizon.max(if may_change { Horizon::Open } else { Horizon::Statics });
        }
    }

    fn is_plain(&self, ty: TypeId) -> bool {
        self.logic.program.primitive(ty).is_some() || self.logic.is_instance(ty, Known::String)
    }

    /// Whether a value of the type may come to hold other objects or closures, without the read of a field to show it.
    fn may_be_filled_later(&self, ty: TypeId) -> bool {
        let (logic, program) = (self.logic, self.logic.program);
        let is_fixed = |class| !is_opaque(logic, class) || logic.is_structural(class) || logic.is_immutable(ty);
        let may_change = |&part: &TypeId| match program.class_of(ty).is_some_and(is_fixed) {
            true => logic.is_behaviour(part) || program.expanding(|| self.may_be_filled_later(part)).unwrap_or(true),
            false => !self.is_plain(part),
        };
        program.type_args(ty).iter().any(may_change)
    }

    pub(super) fn enter(&mut self, definition: SymbolId, this: Identity) {
        let program = self.logic.program;
        if self.followed.definitions.insert((definition, this))
            && let Some((class, body)) =
                program.enclosing_class(program.symbol(definition).owner).zip(program.body(definition))
        {
            self.pending.push((Frame { class, this, demanded_at: None }, body));
        }
    }

    pub(super) fn enter_local(&mut self, frame: Frame, local: SymbolId) {
        let is_of_this = self.logic.program.enclosing_class(local) == Some(frame.class);
        self.enter(local, if is_of_this { frame.this } else { Identity::Unknown });
    }
}
