//! What Java's serialization looks for in a class: its version, and a way back to the only instance.

use refc_classfile::writer::access;
use refc_ir::{Constant, Flags, Known, Name, Namespace, SymbolId, name};

use super::Lowerer;
use crate::nest::ClassId;
use crate::runtime::OBJECT;
use crate::tree::{Node, Ty};

impl Lowerer<'_, '_, '_> {
    pub(super) fn support_serialization(&mut self, id: ClassId, class: SymbolId) {
        let resolver = name!("readResolve");
        let instance = self.only_instance(id, class).filter(|_| self.term(class, resolver).is_none());
        if let Some(instance) = instance {
            let method = self.nest.add_method(id, access::PRIVATE | access::SYNTHETIC, resolver.as_str(), &[], OBJECT);
            self.nest.functions[method].body = Some(instance);
        }
        let version = match self.program.annotation(class, Known::SerialVersionUid).and_then(|it| it.args.first()) {
            _ if self.program.symbol(class).has(Flags::MODULE | Flags::TRAIT) => return,
            Some(&Constant::Long(version)) => version,
            Some(&Constant::Int(version)) => version.into(),
            _ => return,
        };
        let flags = access::PRIVATE | access::STATIC | access::FINAL;
        let field = self.nest.classes[id].add_field(flags, "serialVersionUID", Ty::Long);
        let initializer = self.nest.add_method(id, access::STATIC, "<clinit>", &[], Ty::Void);
        self.nest.functions[initializer].body = Some(Node::put(None, field, Node::constant(Constant::Long(version))));
    }

    /// The object or enum value that a deserialized instance of `class` stands for.
    fn only_instance(&self, id: ClassId, class: SymbolId) -> Option<Node> {
        let program = self.program;
        if self.eraser.is_static_module(class) {
            return Some(self.module(class));
        }
        let is_enum =
            |&it: &SymbolId| program.symbol(it).has(Flags::ENUM) && program.symbol(class).has(Flags::ANONYMOUS);
        let companion = program.companion(program.superclass(class).filter(is_enum)?)?;
        let call = |owner, name| Some(self.eraser.method(owner, &self.eraser.signature(self.term(owner, name)?)));
        let ordinal = Node::invoke_virtual(call(class, name!("ordinal"))?, [self.nest.this(id)]);
        let lookup = call(companion, name!("fromOrdinal")).filter(|_| self.eraser.is_static_module(companion))?;
        Some(Node::invoke_virtual(lookup, [self.module(companion), ordinal]))
    }

    fn term(&self, class: SymbolId, name: Name) -> Option<SymbolId> {
        self.program.class_members(class, name, Namespace::Terms).first().copied()
    }
}
