//! Makes the JVM select the member that Scala's linearization selects (SLS 5.1.2).
//!
//! A class holds the fields of the traits that it is the first to mix in, and resolves their calls of `super`. Where
//! overriding methods erase differently, a bridge calls the one that overrides. A forwarder to a trait's method is
//! added only where the JVM's own rule might choose another: it prefers any method of a class, and gives up between
//! unrelated interfaces.

use refc_classfile::writer::{Dispatch, access};
use refc_ir::{Flags, Name, Namespace, SymbolId, SymbolKind};
use rustc_hash::FxHashSet;

use super::Lowerer;
use crate::erasure::Signature;
use crate::names;
use crate::nest::{ClassId, FunctionId};
use crate::tree::{Node, Ty};

impl Lowerer<'_, '_, '_> {
    /// The traits that `class` inherits and its superclass does not, in the order of the linearization.
    pub(super) fn mixins(&self, class: SymbolId) -> Vec<SymbolId> {
        let bases = self.program.linearization(class);
        let added = bases[1..].iter().copied().take_while(|&base| self.program.symbol(base).has(Flags::TRAIT));
        added.filter(|&base| self.eraser.is_interface(base)).collect()
    }

    pub(super) fn mix_in(&mut self, id: ClassId, class: SymbolId) {
        let (program, mixins) = (self.program, self.mixins(class));
        let mut resolved = FxHashSet::default();
        for &mixin in &mixins {
            if program.is_local(mixin) {
                self.nest.classes[id].local_traits.push(self.classes[&mixin]);
            }
            let members = program.declarations(mixin);
            members
                .iter()
                .filter(|&&it| self.eraser.is_trait_field(it))
                .for_each(|&it| self.mix_in_field(id, class, it));
            for member in members {
                let symbol = program.symbol(member);
                if self.is_dispatched(member) && resolved.insert(symbol.name) {
                    self.resolve_name(id, class, symbol.name, &mixins);
                }
            }
            self.implement_super_accessors(id, class, mixin);
        }
        self.bridge_inherited(id, class);
    }

    /// The type arguments of a superclass may make one of its methods the implementation of another: of an abstract
    /// one, or of what one of its overloads overrides.
    fn bridge_inherited(&mut self, id: ClassId, class: SymbolId) {
        let program = self.program;
        let is_open = |&it: &SymbolId| !program.symbol(it).has(Flags::LIBRARY) && !program.type_params(it).is_empty();
        let Some(superclass) = program.superclass(class).filter(is_open) else { return };
        let is_overloaded = |&it: &SymbolId| program.declared(superclass, program.symbol(it).name).nth(1).is_some();
        let overloads = program.declarations(superclass).into_iter().filter(is_overloaded);
        let mut members: Vec<_> = overloads.flat_map(|it| program.overridden(it)).collect();
        if program.symbol(superclass).has(Flags::ABSTRACT) {
            members.extend(program.abstract_members(superclass));
        }
        for member in members {
            let is_new = |&it: &SymbolId| {
                program.symbol(it).owner != class && program.implementation(superclass, member) != Some(it)
            };
            program
                .implementation(class, member)
                .filter(is_new)
                .into_iter()
                .for_each(|it| self.bridge_member(id, member, it));
        }
    }

    fn is_dispatched(&self, member: SymbolId) -> bool {
        let symbol = self.program.symbol(member);
        let is_java_field = symbol.kind == SymbolKind::Value && symbol.has(Flags::JAVA);
        symbol.namespace() == Namespace::Terms && !symbol.has(Flags::PRIVATE | Flags::CONSTRUCTOR) && !is_java_field
    }

    /// Holds a trait's field, unless another member overrides it: then, as in scalac, its initializer stores into the
    /// class's own `val` of the same type, or into nothing.
    fn mix_in_field(&mut self, id: ClassId, class: SymbolId, field: SymbolId) {
        let symbol = self.program.symbol(field);
        let implementation = self.program.implementation(class, field);
        let is_kept = implementation == Some(field);
        let getter = is_kept.then(|| self.declare_method(id, access::PUBLIC, &self.eraser.signature(field)));
        if symbol.has(Flags::LAZY | Flags::MODULE) {
            let Some(getter) = getter else { return };
            let computed = self.forward(getter, field);
            return self.define_lazy_member(id, field, getter, |this, ty| this.adapt(computed, ty));
        }
        let setter = self.declare_method(id, access::PUBLIC | access::SYNTHETIC, &self.trait_setter(field));
        let value = self.nest.read(self.nest.functions[setter].params[1]);
        let Some(getter) = getter else {
            let is_heir = |&it: &SymbolId| {
                let heir = self.program.symbol(it);
                heir.owner == class
                    && self.has_storage(it)
                    && !heir.has(Flags::PARAM_FIELD)
                    && self.eraser.holder(it) == value.ty
            };
            let heir = implementation.filter(is_heir);
            self.nest.functions[setter].body = Some(heir.map_or(Node::unit(), |it| self.write_storage(id, it, value)));
            return;
        };
        let name = names::expanded(self.eraser.class_name(symbol.owner), names::encoded(symbol.name));
        let (flags, this) = (self.field_access(field) | access::PRIVATE, self.nest.this(id));
        let storage = self.nest.classes[id].add_field(flags, name, self.eraser.holder(field));
        let stored = self.static_value(field).unwrap_or_else(|| Node::get(Some(this.clone()), storage));
        self.nest.functions[getter].body = Some(self.adapt(stored, self.nest.functions[getter].result));
        self.nest.functions[setter].body = Some(Node::put(Some(this), storage, value));
    }

    /// Settles the members called `name` that the mixins bring. Signatures are compared only if there may be a doubt.
    fn resolve_name(&mut self, id: ClassId, class: SymbolId, name: Name, mixins: &[SymbolId]) {
        let program = self.program;
        let bases = program.linearization(class);
        let declared = bases.iter().flat_map(|&base| program.declared_in(base, name, Namespace::Terms));
        let mut members: Vec<_> = declared.filter(|&it| self.is_dispatched(it)).collect();
        while !self.is_settled(&members) {
            let (first, site) = (members[0], program.this_type(class));
            let is_same = |&it: &SymbolId| {
                it == first
                    || (program.symbol(it).owner != program.symbol(first).owner && program.matches(site, first, it))
            };
            let (family, rest): (Vec<_>, _) = members.iter().copied().partition(is_same);
            if !self.is_settled(&family) && family.iter().any(|&it| mixins.contains(&program.symbol(it).owner)) {
                self.resolve_family(id, class, &family, mixins);
            }
            members = rest;
        }
    }

    /// Whether the JVM needs no help to choose among `members`: they are methods in a chain of interfaces, and none
    /// that is abstract hides one that is not.
    fn is_settled(&self, members: &[SymbolId]) -> bool {
        let program = self.program;
        let is_plain =
            |member| self.eraser.is_interface(program.symbol(member).owner) && !self.eraser.is_trait_field(member);
        members.windows(2).all(|pair| {
            let (lower, upper) = (program.symbol(pair[0]), program.symbol(pair[1]));
            pair.iter().all(|&it| is_plain(it))
                && program.derives_from(lower.owner, upper.owner)
                && (!lower.has(Flags::DEFERRED) || upper.has(Flags::DEFERRED))
        })
    }

    /// Routes all of `family`, which override one another in the order of the linearization, to the first concrete one.
    fn resolve_family(&mut self, id: ClassId, class: SymbolId, family: &[SymbolId], mixins: &[SymbolId]) {
        let program = self.program;
        let Some(&chosen) = family.iter().find(|&&it| !program.symbol(it).has(Flags::DEFERRED)) else { return };
        let (owner, signature) = (program.symbol(chosen).owner, self.eraser.signature(chosen));
        if owner == class {
            return;
        }
        let is_default = self.eraser.is_interface(owner) && !self.eraser.is_trait_field(chosen);
        if is_default && !self.nest.has_method(id, signature.name, &signature.params, signature.result) {
            let forwarder = self.declare_method(id, access::PUBLIC | access::BRIDGE | access::SYNTHETIC, &signature);
            self.nest.functions[forwarder].body = Some(self.forward(forwarder, chosen));
        }
        for &other in family {
            if mixins.contains(&owner) || mixins.contains(&program.symbol(other).owner) {
                self.bridge_member(id, other, chosen);
            }
        }
    }

    /// Runs the inherited `target` on the receiver and arguments of `function`, without dispatch.
    fn forward(&mut self, function: FunctionId, target: SymbolId) -> Node {
        let class = self.nest.functions[function].class;
        let types =
            [&[Ty::Reference(self.nest.classes[class].name)], &self.eraser.signature(target).params[..]].concat();
        let operands = self.eraser.adapt_all(self.nest.arguments(function), &types);
        let call = Node::invoke(Dispatch::Special, self.inherited_method(class, target, None), operands);
        self.adapt(call, self.nest.functions[function].result)
    }

    pub(super) fn declare_super_accessors(&mut self, id: ClassId, mixin: SymbolId) {
        for &member in &self.traits.needs(mixin).super_calls {
            self.super_accessor_method(id, mixin, member, access::ABSTRACT);
        }
    }

    fn implement_super_accessors(&mut self, id: ClassId, class: SymbolId, mixin: SymbolId) {
        for &member in &self.traits.needs(mixin).super_calls {
            let Some(target) = self.program.super_implementation(class, mixin, member) else { continue };
            let Some(accessor) = self.super_accessor_method(id, mixin, member, 0) else { continue };
            self.nest.functions[accessor].body = Some(self.forward(accessor, target));
        }
    }

    fn super_accessor_method(
        &mut self,
        id: ClassId,
        mixin: SymbolId,
        member: SymbolId,
        more: u16,
    ) -> Option<FunctionId> {
        let (name, signature) = (self.super_accessor(mixin, member).name, self.eraser.signature(member));
        let is_new = !self.nest.has_method(id, name, &signature.params, signature.result);
        let flags = access::PUBLIC | access::SYNTHETIC | more;
        is_new.then(|| self.nest.add_method(id, flags, name, &signature.params, signature.result))
    }

    /// Adds the bridges from all that a member of the class overrides. For a trait's field, classes add them.
    pub(super) fn bridge_overridden(&mut self, id: ClassId, member: SymbolId) {
        let is_concrete = self.is_dispatched(member) && !self.program.symbol(member).has(Flags::DEFERRED);
        if is_concrete && !self.eraser.is_trait_field(member) {
            for overridden in self.program.overridden(member) {
                if self.is_dispatched(overridden) {
                    self.bridge_member(id, overridden, member);
                }
            }
        }
    }

    /// A Java method takes its repeated arguments as an array, and a Scala one as a sequence.
    fn bridge_member(&mut self, id: ClassId, from: SymbolId, to: SymbolId) {
        let program = self.program;
        let Some(bridge) = self.bridge(id, &self.eraser.signature(from), &self.eraser.signature(to)) else { return };
        let last_flags = |method| program.params(method).last().map_or(Flags::empty(), |it| program.symbol(it).flags());
        let mask = Flags::JAVA | Flags::REPEATED;
        if last_flags(from) & mask == mask && last_flags(to) & mask == Flags::REPEATED {
            let mut arguments = self.nest.arguments(bridge);
            let repeated = arguments.pop().map(|array| self.wrap_varargs(array));
            arguments.extend(repeated);
            self.dispatch_to(bridge, &self.eraser.signature(to), arguments);
        }
    }

    /// Adds a method `from` that calls the method `to` of the same instance, unless there is one.
    pub(super) fn bridge(&mut self, id: ClassId, from: &Signature, to: &Signature) -> Option<FunctionId> {
        if from == to || self.nest.has_method(id, from.name, &from.params, from.result) {
            return None;
        }
        let bridge = self.declare_method(id, access::PUBLIC | access::BRIDGE | access::SYNTHETIC, from);
        self.dispatch_to(bridge, to, self.nest.arguments(bridge));
        Some(bridge)
    }

    fn dispatch_to(&mut self, bridge: FunctionId, to: &Signature, arguments: Vec<Node>) {
        let class = &self.nest.classes[self.nest.functions[bridge].class];
        let operands = self.eraser.adapt_all(arguments, &[&[Ty::Reference(class.name)], &to.params[..]].concat());
        let call = Node::invoke_virtual(class.member(to.name, to.descriptor), operands);
        self.nest.functions[bridge].body = Some(self.adapt(call, self.nest.functions[bridge].result));
    }
}
