//! Classes and their members. A trait is an interface whose concrete methods are default methods.

use refc_classfile::writer::access;
use refc_ir::{Flags, Known, SymbolId, SymbolKind};

use super::Lowerer;
use super::fields::flag;
use crate::erasure::Signature;
use crate::names::{self, intern};
use crate::nest::{ClassId, FunctionId, Placement};
use crate::runtime;
use crate::tree::{Node, Ref, Ty};

impl Lowerer<'_, '_, '_> {
    /// Lowers a top-level or member class.
    pub(super) fn class(&mut self, class: SymbolId) {
        let id = self.declare_class(class);
        if let Some(outer) = self.eraser.outer_class(class) {
            let (parent, ty) = (self.classes[&outer], self.eraser.class_type(outer));
            let outer = self.outer_member(class, ty);
            if outer.in_interface {
                self.nest.add_method(id, access::PUBLIC | access::ABSTRACT | access::SYNTHETIC, outer.name, &[], ty);
            } else {
                self.nest.classes[id].add_field(access::PUBLIC | access::FINAL | access::SYNTHETIC, outer.name, ty);
            }
            self.nest.classes[id].placement = Placement::Member { parent, outer };
        }
        self.define_class(class, |_, _| {});
    }

    /// The field of a member class, or the getter of a member trait, that gives its outer instance, an `outer`.
    pub(super) fn outer_member(&self, class: SymbolId, outer: Ty) -> Ref {
        let (owner, in_interface) = (self.eraser.class_name(class), self.eraser.is_interface(class));
        let (name, descriptor) = match in_interface {
            true => (names::expanded(owner, names::OUTER_FIELD), names::method_descriptor([], outer)),
            false => (names::OUTER_FIELD, intern(&outer.descriptor())),
        };
        Ref { owner, name, descriptor, in_interface }
    }

    pub(super) fn declare_local_class(&mut self, class: SymbolId) {
        let id = self.declare_class(class);
        self.nest.classes[id].placement = Placement::Local(self.frame().function);
    }

    fn declare_class(&mut self, class: SymbolId) -> ClassId {
        let (program, eraser, symbol) = (self.program, self.eraser, self.program.symbol(class));
        let kind = match symbol.has(Flags::TRAIT) {
            true => access::INTERFACE | access::ABSTRACT,
            false if symbol.has(Flags::ABSTRACT) => access::SUPER | access::ABSTRACT,
            false => access::SUPER | flag(symbol.has(Flags::FINAL), access::FINAL),
        };
        let id = self.nest.add_class(eraser.class_name(class), access::PUBLIC | kind, symbol.span);
        let declared = &mut self.nest.classes[id];
        declared.symbol = Some(class);
        for parent in program.parent_classes(class) {
            match eraser.class_name(parent) {
                name if eraser.is_interface(parent) && !declared.interfaces.contains(&name) => {
                    declared.interfaces.push(name)
                }
                name if !program.symbol(parent).has(Flags::TRAIT) && !symbol.has(Flags::TRAIT) => {
                    declared.superclass = name
                }
                _ => {}
            }
        }
        if eraser.is_static_module(class) && !declared.interfaces.contains(&runtime::SERIALIZABLE) {
            declared.interfaces.push(runtime::SERIALIZABLE);
        } else if symbol.has(Flags::ENUM) && program.superclass(class).is_some_and(|it| program.is(it, Known::JavaEnum))
        {
            declared.access |= access::ENUM;
        }
        self.classes.insert(class, id);
        id
    }

    /// Lowers the members of a class that has been declared, after `add_members` has added any others.
    pub(super) fn define_class(&mut self, class: SymbolId, add_members: impl FnOnce(&mut Self, ClassId)) {
        let (program, id) = (self.program, self.classes[&class]);
        let (members, primary) = (program.declarations(class), program.primary_constructor(class));
        add_members(self, id);
        members.iter().filter(|&&it| Some(it) != primary).for_each(|&member| self.member(id, member));
        let is_stored = |this: &Self, it: SymbolId| this.has_storage(it) && !this.is_elided(it);
        for &field in &members {
            if is_stored(self, field) {
                self.declare_storage(id, field);
            }
        }
        primary.into_iter().for_each(|constructor| self.primary_constructor(id, constructor));
        members.iter().for_each(|&member| self.bridge_overridden(id, member));
        if self.nest.classes[id].is_interface() {
            self.declare_super_accessors(id, class);
        } else {
            self.mix_in(id, class);
        }
        program.function_arity(class).into_iter().for_each(|arity| self.unboxed_methods(id, arity));
        self.support_serialization(id, class);
        self.sign_class(id, class);
    }

    fn sign_class(&mut self, id: ClassId, class: SymbolId) {
        let declared = &self.nest.classes[id];
        let parents = [&[declared.superclass], &declared.interfaces[..]].concat();
        self.nest.classes[id].generic_signature = self.eraser.class_signature(class, &parents);
    }

    /// Whether `member` is a strict value of a class.
    pub(super) fn has_storage(&self, member: SymbolId) -> bool {
        let symbol = self.program.symbol(member);
        symbol.kind == SymbolKind::Value
            && !symbol.has(Flags::DEFERRED | Flags::LAZY | Flags::MODULE)
            && !self.eraser.is_interface(symbol.owner)
    }

    fn member(&mut self, class: ClassId, member: SymbolId) {
        let symbol = self.program.symbol(member);
        match symbol.kind {
            SymbolKind::Class => self.class(member),
            SymbolKind::Type | SymbolKind::Package => {}
            SymbolKind::Method if symbol.has(Flags::CONSTRUCTOR) => self.secondary_constructor(class, member),
            _ if symbol.has(Flags::DEFERRED) => self.abstract_member(class, member),
            SymbolKind::Method => self.method(class, member),
            SymbolKind::Value => self.value_member(class, member),
        }
        if symbol.is_method() || symbol.kind == SymbolKind::Value {
            self.expose(class, member);
        }
        if symbol.has(Flags::MODULE) && !symbol.is_class() {
            self.class(self.program.container_of(member));
        }
    }

    pub(super) fn declare_method(&mut self, class: ClassId, access: u16, signature: &Signature) -> FunctionId {
        self.nest.add_method(class, access, signature.name, &signature.params, signature.result)
    }

    /// Declares the method, constructor or getter of a member, without a body.
    pub(super) fn declare_member(&mut self, class: ClassId, member: SymbolId, more: u16) -> FunctionId {
        let symbol = self.program.symbol(member);
        let visibility = if self.is_private(member) { access::PRIVATE } else { access::PUBLIC };
        let is_final =
            symbol.has(Flags::FINAL) && !symbol.has(Flags::CONSTRUCTOR) && !self.nest.classes[class].is_interface();
        let function = self.declare_method(
            class,
            visibility | flag(is_final, access::FINAL) | more,
            &self.eraser.signature(member),
        );
        self.nest.functions[function].symbol = Some(member);
        if visibility == access::PUBLIC && more & access::STATIC == 0 && !self.program.is_local(symbol.owner) {
            self.nest.functions[function].generic_signature = self.eraser.method_signature(member, symbol.owner);
        }
        function
    }

    /// To the JVM, a class's abstract method hides an inherited implementation; to Scala, it does not.
    fn abstract_member(&mut self, class: ClassId, member: SymbolId) {
        let owner = self.program.symbol(member).owner;
        let inherited = self.program.implementation(owner, member).filter(|_| !self.eraser.is_interface(owner));
        if self.program.annotation(member, Known::Native).is_some() && !self.eraser.is_interface(owner) {
            self.declare_member(class, member, access::NATIVE);
        } else if inherited.is_none_or(|it| self.eraser.signature(it) != self.eraser.signature(member)) {
            let function = self.declare_member(class, member, access::ABSTRACT);
            self.nest.functions[function].access &= !(access::FINAL | access::PRIVATE);
        }
    }

    fn method(&mut self, class: ClassId, method: SymbolId) {
        match self.program.body(method) {
            Some(body) => {
                let function = self.declare_member(class, method, 0);
                self.define_method(function, method, body);
            }
            None => self.abstract_member(class, method),
        }
    }

    fn value_member(&mut self, class: ClassId, member: SymbolId) {
        let (program, symbol) = (self.program, self.program.symbol(member));
        let is_trait = self.nest.classes[class].is_interface();
        let lazy_body = symbol.has(Flags::LAZY | Flags::MODULE).then(|| program.body(member)).flatten();
        if self.eraser.is_static_module(member) {
            if !program.overridden(member).is_empty() {
                let getter = self.declare_member(class, member, 0);
                self.nest.functions[getter].body = Some(self.module(member));
            }
        } else if let Some(body) = lazy_body {
            let getter = self.declare_member(class, member, 0);
            match is_trait {
                true => self.define_method(getter, member, body),
                false => self.define_lazy_member(class, member, getter, |this, ty| this.lower(body, ty)),
            }
        } else if is_trait {
            self.declare_member(class, member, access::ABSTRACT);
            self.declare_method(
                class,
                access::PUBLIC | access::ABSTRACT | access::SYNTHETIC,
                &self.trait_setter(member),
            );
        } else if !self.is_private(member) {
            let getter = self.declare_member(class, member, 0);
            self.define(getter, member, |this| {
                let value = this.read_storage(class, member).at_line(this.line(symbol.span));
                this.adapt(value, this.nest.functions[getter].result)
            });
        }
    }

    /// Gives a private member a public accessor, if code of another nest may need one.
    fn expose(&mut self, class: ClassId, member: SymbolId) {
        if !self.survey.exposed.contains(&member) || !self.is_private(member) || self.eraser.is_static_module(member) {
            return;
        }
        let signature = self.exposed_signature(member);
        let accessor = self.declare_method(class, access::PUBLIC | access::SYNTHETIC, &signature);
        let method = self.eraser.method(self.program.symbol(member).owner, &self.eraser.signature(member));
        let value = match self.has_storage(member) {
            true => self.read_storage(class, member),
            false => Node::invoke_virtual(method, self.nest.arguments(accessor)),
        };
        self.nest.functions[accessor].body = Some(self.adapt(value, signature.result));
    }
}
