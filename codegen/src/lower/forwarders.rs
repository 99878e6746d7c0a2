//! Static methods through which Java and the `java` launcher reach the members of top-level objects.

use refc_classfile::encode_name;
use refc_classfile::writer::access;
use refc_ir::{EntryPoint, Flags, Namespace, SymbolId};

use super::Lowerer;
use crate::names::{self, intern};
use crate::nest::{ClassId, FunctionId};
use crate::runtime::OBJECT_NAME;
use crate::tree::Node;

const PLAIN_CLASS: u16 = access::PUBLIC | access::FINAL | access::SUPER;

impl Lowerer<'_, '_, '_> {
    /// Adds the forwarders of a top-level object to its companion class, or else to a class of the object's name.
    pub(super) fn static_forwarders(&mut self, module: SymbolId) {
        let (program, symbol) = (self.program, self.program.symbol(module));
        if !symbol.has(Flags::MODULE) {
            return;
        }
        let companion = self.top_level.iter().copied().find(|&it| it != module);
        let name = self.eraser.class_name(module);
        let host = match companion {
            Some(class) => self.classes[&class],
            None => self.nest.add_class(&name[..name.len() - "$".len()], PLAIN_CLASS, symbol.span),
        };
        let bases = program.linearization(module);
        let bases = bases.iter().filter(|&&base| self.eraser.class_name(base) != OBJECT_NAME);
        for member in bases.flat_map(|&base| program.declarations(base)).collect::<Vec<_>>() {
            let is_taken = |class| {
                let declares = |&base: &SymbolId| {
                    program.declared_in(base, program.symbol(member).name, Namespace::Terms).next().is_some()
                };
                program.linearization(class).iter().any(declares)
            };
            if self.is_forwarded(module, member) && !companion.is_some_and(is_taken) {
                let forwarder = self.static_forwarder(host, self.eraser.signature(member).name, module, member);
                let is_own = program.symbol(member).owner == module;
                self.nest.functions[forwarder].generic_signature =
                    is_own.then(|| self.eraser.method_signature(member, module)).flatten();
            }
        }
    }

    fn is_forwarded(&self, module: SymbolId, member: SymbolId) -> bool {
        let symbol = self.program.symbol(member);
        let hidden = Flags::PRIVATE
            | Flags::PROTECTED
            | Flags::CONSTRUCTOR
            | Flags::DEFERRED
            | Flags::MODULE
            | Flags::ENTRY_POINT;
        symbol.namespace() == Namespace::Terms
            && !symbol.has(hidden)
            && (symbol.is_method() || !symbol.has(Flags::JAVA))
            && symbol.access_boundary().is_none()
            && (symbol.owner == module || self.program.implementation(module, member) == Some(member))
    }

    fn static_forwarder(
        &mut self,
        host: ClassId,
        name: &'static str,
        module: SymbolId,
        member: SymbolId,
    ) -> FunctionId {
        let signature = self.eraser.signature(member);
        let forwarder =
            self.nest.add_method(host, access::PUBLIC | access::STATIC, name, &signature.params, signature.result);
        let operands = Vec::from_iter([self.module(module)].into_iter().chain(self.nest.arguments(forwarder)));
        self.nest.functions[forwarder].body =
            Some(Node::invoke_virtual(self.eraser.method(module, &signature), operands));
        self.nest.functions[forwarder].symbol = Some(member);
        forwarder
    }

    /// Adds the class of a `@main` method, if this nest has the method.
    pub(super) fn launcher(&mut self, entry: &EntryPoint) {
        let (program, method) = (self.program, self.program.symbol(entry.method));
        if method.has(Flags::ENTRY_POINT) && self.classes.contains_key(&method.owner) {
            let package = names::jvm_package_prefix(program, program.enclosing_package(entry.method));
            let name = encode_name(entry.class_name.rsplit('.').next().unwrap_or(&entry.class_name));
            let class = self.nest.add_class(intern(&(package + &name)), PLAIN_CLASS, method.span);
            self.static_forwarder(class, "main", method.owner, entry.method);
        }
    }
}
