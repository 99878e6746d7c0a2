//! Lazy vals and objects that are not static: computed once, under a lock, behind a volatile flag.

use refc_classfile::writer::access;
use refc_ir::{Expr, SymbolId};

use super::{Binding, Lowerer};
use crate::names::{encoded, intern};
use crate::nest::{ClassId, FunctionId, VariableId};
use crate::runtime;
use crate::tree::{Node, Ref, Ty};

/// Where a lazy value is kept: two fields of an object, which is also the lock.
struct Slot {
    holder: VariableId,
    ready: Ref,
    value: Ref,
}

impl Lowerer<'_, '_, '_> {
    /// Binds a local lazy val or object, and gives the statement that makes its holder.
    pub(super) fn declare_local_lazy(&mut self, value: SymbolId) -> Node {
        let name = encoded(self.program.symbol(value).name);
        let getter = self.nested_function(name, &[], self.eraser.erase(self.program.type_of(value)));
        let holder = self.variable(None, Ty::Reference(runtime::NEW_LAZY.owner));
        self.bindings.insert(value, Binding::Lazy { getter, holder });
        Node::let_(holder, Node::instantiate(runtime::NEW_LAZY, []))
    }

    pub(super) fn define_local_lazy(&mut self, value: SymbolId, getter: FunctionId, holder: VariableId, body: &Expr) {
        let slot = Slot { holder, ready: runtime::LAZY_READY, value: runtime::LAZY_VALUE };
        self.define_lazy_getter(getter, value, slot, |this, ty| this.lower(body, ty));
    }

    /// Adds the fields of a lazy member to `class`, and gives `getter` its body.
    pub(super) fn define_lazy_member(
        &mut self,
        class: ClassId,
        member: SymbolId,
        getter: FunctionId,
        compute: impl FnOnce(&mut Self, Ty) -> Node,
    ) {
        let (name, ty) = (self.nest.functions[getter].name, self.eraser.holder(member));
        let flags = self.field_access(member) & access::TRANSIENT;
        let holder = &mut self.nest.classes[class];
        let slot = Slot {
            holder: holder.this,
            value: holder.add_field(access::PRIVATE | flags, intern(&format!("{name}$lazy")), ty),
            ready: holder.add_field(
                access::PRIVATE | access::VOLATILE | flags,
                intern(&format!("{name}$ready")),
                Ty::Boolean,
            ),
        };
        self.define_lazy_getter(getter, member, slot, compute);
    }

    /// The initializer gets a method of its own, so that the getter is small enough to be inlined.
    fn define_lazy_getter(
        &mut self,
        getter: FunctionId,
        value: SymbolId,
        slot: Slot,
        compute: impl FnOnce(&mut Self, Ty) -> Node,
    ) {
        let holder = self.nest.read(slot.holder);
        let is_missing = Node::get(Some(holder.clone()), slot.ready).negated();
        self.define(getter, value, |this| {
            let initialize = this.outlined("$lazy", Ty::Void, |this| {
                let mut statements = Vec::new();
                let computed = compute(this, Ty::parse(slot.value.descriptor).0);
                let computed = this.hold(computed, &mut statements);
                statements.push(Node::put(Some(holder.clone()), slot.value, this.nest.read(computed)));
                let store = Node::block(statements, Node::put(Some(holder.clone()), slot.ready, Node::boolean(true)));
                this.locked(holder.clone(), Node::when(is_missing.clone(), store))
            });
            let result = this.adapt(Node::get(Some(holder), slot.value), this.nest.functions[getter].result);
            Node::block([Node::when(is_missing, initialize)], result)
        });
    }
}
