//! Fields: their storage and getters, reads and writes.
//!
//! A field is private, with a public getter unless Scala's is private too. Those of a static object are static. A trait
//! has an abstract getter and setter for each, which the class that mixes it in implements.

use refc_classfile::writer::access;
use refc_ir::{Expr, ExprKind, Flags, Known, SymbolId, Type};

use super::{Binding, Lowerer};
use crate::erasure::Signature;
use crate::names::{self, encoded, intern};
use crate::nest::ClassId;
use crate::tree::{Node, Ref, Ty};

impl Lowerer<'_, '_, '_> {
    pub(super) fn field(&mut self, receiver: &Expr, field: SymbolId) -> Node {
        let held = self.unevaluated_field(receiver, field);
        if self.program.symbol(field).has(Flags::BY_NAME) { self.force(held, field) } else { held }
    }

    /// The value of a field; for that of a by-name parameter, its function.
    pub(super) fn unevaluated_field(&mut self, receiver: &Expr, field: SymbolId) -> Node {
        let symbol = self.program.symbol(field);
        let is_own = matches!(receiver.unwrapped().kind, ExprKind::This(_)) || symbol.has(Flags::OBJECT_PRIVATE);
        if let Some(&Binding::Variable(param)) = self.bindings.get(&field).filter(|_| is_own) {
            return self.nest.read(param);
        } else if let Some(value) = self.static_value(field) {
            return Node::block([self.effects(receiver)], value);
        }
        self.used_fields.insert(field);
        if !symbol.has(Flags::JAVA) && !self.reads_directly(field) {
            return self.member_call(receiver, field, &[]);
        }
        let (reference, effects, instance) = self.locate_field(receiver, field);
        let read = self.access(field, receiver, Vec::from_iter(instance), |mut it| Node::get(it.pop(), reference));
        Node::block([effects], read)
    }

    /// The value of a constant or static object, which needs no receiver.
    pub(super) fn static_value(&self, field: SymbolId) -> Option<Node> {
        let symbol = self.program.symbol(field);
        if self.eraser.is_static_module(field) {
            return Some(if symbol.has(Flags::JAVA) { Node::unit() } else { self.module(field) });
        }
        let is_fixed = symbol.has(Flags::FINAL | Flags::INLINE) && !symbol.has(Flags::LAZY | Flags::MUTABLE);
        match *self.program.ty(self.program.type_of(field)) {
            Type::Constant(constant) if is_fixed => Some(Node::constant(constant)),
            // The library's aliases of objects would initialize all their neighbours.
            Type::Path { symbol: target, .. }
                if self.is_library_alias(field) && self.eraser.is_static_module(target) =>
            {
                Some(self.module(target))
            }
            _ => None,
        }
    }

    fn is_library_alias(&self, field: SymbolId) -> bool {
        let symbol = self.program.symbol(field);
        self.program.is(self.program.enclosing_package(field), Known::ScalaPackage)
            && self.eraser.is_static_module(symbol.owner)
            && symbol.is_stable()
    }

    /// Evaluates a receiver whose value is not needed.
    fn effects(&mut self, receiver: &Expr) -> Node {
        match receiver.unwrapped().kind {
            ExprKind::This(_) | ExprKind::Module(_) => Node::unit(),
            _ => self.lower(receiver, Ty::Void),
        }
    }

    fn reads_directly(&self, field: SymbolId) -> bool {
        let symbol = self.program.symbol(field);
        if symbol.has(Flags::DEFERRED | Flags::LAZY | Flags::MODULE) || self.eraser.is_interface(symbol.owner) {
            return false;
        }
        match self.is_private(field) {
            true => self.is_in_nest(field),
            false => {
                self.program.is_effectively_final(field)
                    && self.classes.get(&symbol.owner) == Some(&self.current_class())
            }
        }
    }

    /// The JVM's field, and the code of the receiver: for a static field as a statement, else as the instance.
    fn locate_field(&mut self, receiver: &Expr, field: SymbolId) -> (Ref, Node, Option<Node>) {
        let symbol = self.program.symbol(field);
        if symbol.has(Flags::JAVA) {
            let class = self.qualifier(receiver, field);
            let reference = self.eraser.method(class, &self.eraser.signature(field));
            (reference, Node::unit(), self.receiver(receiver, field, class))
        } else if self.eraser.is_static_module(symbol.owner) {
            (self.storage(field), self.effects(receiver), None)
        } else {
            (self.storage(field), Node::unit(), self.receiver(receiver, field, symbol.owner))
        }
    }

    /// The field that holds a strict value of a class.
    fn storage(&self, field: SymbolId) -> Ref {
        let symbol = self.program.symbol(field);
        let (owner, descriptor) =
            (self.eraser.class_name(symbol.owner), intern(&self.eraser.holder(field).descriptor()));
        Ref { owner, name: encoded(symbol.name), descriptor, in_interface: false }
    }

    pub(super) fn trait_setter(&self, field: SymbolId) -> Signature {
        let symbol = self.program.symbol(field);
        let name = names::trait_setter(self.eraser.class_name(symbol.owner), symbol.name);
        Signature::new(name, vec![self.eraser.holder(field)], Ty::Void)
    }

    pub(super) fn assign_field(&mut self, receiver: &Expr, field: SymbolId, value: &Expr) -> Node {
        let owner = self.program.symbol(field).owner;
        if self.eraser.is_trait_field(field) {
            let setter = self.trait_setter(field);
            let operands = [self.lower(receiver, self.eraser.class_type(owner)), self.lower(value, setter.params[0])];
            return Node::invoke_virtual(self.eraser.method(owner, &setter), operands);
        }
        let (reference, effects, instance) = self.locate_field(receiver, field);
        let operands =
            Vec::from_iter(instance.into_iter().chain([self.lower(value, Ty::parse(reference.descriptor).0)]));
        let store = self.access(field, receiver, operands, |mut operands| {
            let value = operands.pop().expect("the value is the last operand");
            Node::put(operands.pop(), reference, value)
        });
        Node::block([effects], store)
    }

    pub(super) fn initialize_field(&mut self, field: SymbolId) -> Node {
        let (program, symbol) = (self.program, self.program.symbol(field));
        let Some(value) = program.body(field).filter(|_| !self.is_elided(field)) else { return Node::unit() };
        self.assign_field(&program.this(symbol.owner, symbol.span), field, value)
    }

    /// The stores that give each uninitialized `var` of a value class its zero.
    pub(super) fn zero_value_classes(&self, id: ClassId, class: SymbolId) -> Vec<Node> {
        let program = self.program;
        let is_unset = |&it: &SymbolId| {
            program.symbol(it).has(Flags::MUTABLE) && self.has_storage(it) && program.body(it).is_none()
        };
        let store = |field| Some(self.write_storage(id, field, self.wrapped_zero(program.type_of(field))?));
        program.declarations(class).into_iter().filter(is_unset).filter_map(store).collect()
    }

    /// Whether a class parameter needs no field. That is known once all code but the primary constructor's is lowered.
    pub(super) fn is_elided(&self, field: SymbolId) -> bool {
        let symbol = self.program.symbol(field);
        symbol.flags().contains(Flags::PARAM_FIELD | Flags::OBJECT_PRIVATE | Flags::PRIVATE)
            && !symbol.has(Flags::MUTABLE)
            && !self.eraser.is_interface(symbol.owner)
            && !self.used_fields.contains(&field)
            && !self.survey.exposed.contains(&field)
    }

    /// Declares the storage of a strict value of a class.
    pub(super) fn declare_storage(&mut self, class: ClassId, field: SymbolId) {
        let symbol = self.program.symbol(field);
        let is_static = self.eraser.is_static_module(symbol.owner);
        let is_final = !symbol.has(Flags::MUTABLE)
            && !self.program.overridden(field).iter().any(|&it| self.eraser.is_trait_field(it));
        let flags = self.field_access(field) | flag(is_static, access::STATIC) | flag(is_final, access::FINAL);
        self.nest.classes[class].add_field(flags, encoded(symbol.name), self.eraser.holder(field));
    }

    pub(super) fn field_access(&self, field: SymbolId) -> u16 {
        let is = |annotation| self.program.annotation(field, annotation).is_some();
        let is_volatile = self.program.symbol(field).has(Flags::MUTABLE) && is(Known::Volatile);
        // Code of the same package assigns to a private top-level `var`, which has no setter.
        let is_shared = self.program.symbol(field).has(Flags::PRIVATE) && !self.is_private(field);
        flag(!is_shared, access::PRIVATE)
            | flag(is_volatile, access::VOLATILE)
            | flag(is(Known::Transient), access::TRANSIENT)
    }

    /// The value of a strict field of `class`, in one of its methods.
    pub(super) fn read_storage(&self, class: ClassId, field: SymbolId) -> Node {
        let is_static = self.eraser.is_static_module(self.program.symbol(field).owner);
        self.static_value(field)
            .unwrap_or_else(|| Node::get((!is_static).then(|| self.nest.this(class)), self.storage(field)))
    }

    pub(super) fn write_storage(&self, class: ClassId, field: SymbolId, value: Node) -> Node {
        let is_static = self.eraser.is_static_module(self.program.symbol(field).owner);
        Node::put((!is_static).then(|| self.nest.this(class)), self.storage(field), value)
    }
}

pub(super) fn flag(is_set: bool, flag: u16) -> u16 {
    if is_set { flag } else { 0 }
}
