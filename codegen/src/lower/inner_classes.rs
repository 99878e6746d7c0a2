//! The `InnerClasses` attribute (JVMS 4.7.6), by which reflection and javac learn how classes nest.

use refc_classfile::writer::{InnerClass, access};
use refc_ir::{Flags, SymbolId};
use rustc_hash::FxHashMap;

use super::Lowerer;
use super::fields::flag;
use crate::names;
use crate::nest::ClassId;

impl Lowerer<'_, '_, '_> {
    /// Each class lists itself and those around it, its members, and the nested classes in its public signatures.
    pub(super) fn list_inner_classes(&mut self) {
        let ids: FxHashMap<_, _> = self.nest.classes.iter().map(|(id, class)| (class.name, id)).collect();
        for id in self.nest.classes.keys() {
            let own = self.nest.classes[id].symbol;
            if let Some(class) = own {
                let definer = self.program.enclosing_class(self.program.symbol(class).owner);
                let holder =
                    self.entry(class).and_then(|entry| entry.outer.or(definer.map(|it| self.eraser.class_name(it))));
                holder.and_then(|name| ids.get(name)).into_iter().for_each(|&holder| self.list(holder, class));
            }
            own.into_iter().chain(self.mentioned_classes(id)).for_each(|class| self.list(id, class));
        }
    }

    fn mentioned_classes(&self, id: ClassId) -> Vec<SymbolId> {
        let methods = self.nest.classes[id].methods.iter().copied();
        let public = methods
            .filter(|&it| self.nest.functions[it].access & (access::PUBLIC | access::SYNTHETIC) == access::PUBLIC);
        let types = public.flat_map(|it| self.nest.param_types(it).chain([self.nest.functions[it].result]));
        types.filter_map(|ty| self.eraser.class_named(ty.name().filter(|name| name.contains('$'))?)).collect()
    }

    /// Lists `class` in the class `id`, after the classes that it is a member of.
    fn list(&mut self, id: ClassId, class: SymbolId) {
        let name = self.eraser.class_name(class);
        if self.nest.classes[id].inner_classes.iter().any(|it| it.name == name) {
            return;
        }
        let Some(entry) = self.entry(class) else { return };
        if entry.outer.is_some() {
            self.list(id, self.program.symbol(class).owner);
        }
        self.nest.classes[id].inner_classes.push(entry);
    }

    /// None for a top-level class. The members of a top-level object appear in the class of its forwarders.
    fn entry(&self, class: SymbolId) -> Option<InnerClass<'static>> {
        let (program, symbol) = (self.program, self.program.symbol(class));
        let owner = program.symbol(symbol.owner);
        if owner.is_package() || symbol.has(Flags::JAVA) {
            return None;
        }
        let outer = owner.is_class().then(|| self.eraser.class_name(symbol.owner));
        let in_top_level_object = owner.has(Flags::MODULE) && program.symbol(owner.owner).is_package();
        let kind = match symbol.has(Flags::TRAIT) {
            true => access::INTERFACE | access::ABSTRACT,
            false if symbol.has(Flags::ABSTRACT) => access::ABSTRACT,
            false => flag(symbol.has(Flags::FINAL), access::FINAL),
        };
        Some(InnerClass {
            name: self.eraser.class_name(class),
            outer: outer.map(|name| if in_top_level_object { &name[..name.len() - "$".len()] } else { name }),
            simple_name: (!symbol.has(Flags::ANONYMOUS)).then(|| names::simple_class_name(program, class)),
            access: access::PUBLIC
                | kind
                | self.classes.get(&class).map_or(0, |&id| self.nest.classes[id].access & access::ENUM)
                | flag(program.is_static(class), access::STATIC),
        })
    }
}
