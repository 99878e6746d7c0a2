//! Java signatures as Scala types.

use refc_classfile::decode_name;
use refc_classfile::reader::signature::{ClassPart, JavaType, TypeArgument, TypeParameter};
use refc_classfile::reader::{ClassFile, InnerClass};
use refc_ir::{Definition, Flags, Known, Name, Namespace, Program, Span, SymbolId, SymbolKind, TypeId};

use super::java_classes::JAVA;
use crate::Checker;

/// Translates the signatures of one class file.
pub struct Translator<'a> {
    checker: &'a Checker<'a>,
    program: Program<'a>,
    class: SymbolId,
    file: &'a ClassFile<'a>,
    /// The type parameters in scope beside those of the enclosing classes.
    pub method_params: Vec<SymbolId>,
}

/// A type parameter whose bounds are yet to be set.
pub fn new_type_param(program: Program, owner: SymbolId, name: Name) -> SymbolId {
    let param = program.new_symbol(name, SymbolKind::Type, owner, JAVA | Flags::PARAM, Span::NONE);
    program.symbol(param).set_clauses(Vec::new());
    param
}

pub fn new_type_params(program: Program, owner: SymbolId, written: &[TypeParameter]) -> Vec<SymbolId> {
    written.iter().map(|param| new_type_param(program, owner, Name::new(param.name))).collect()
}

/// Whether `class` stands in for one that a signature names and the class path lacks.
pub fn is_missing(program: Program, class: SymbolId) -> bool {
    program.symbol(class).flags().contains(JAVA | Flags::SYNTHETIC)
}

/// Whether the class's name extends that of its outer class, which rules out a cycle of outer classes.
pub fn is_well_nested(inner: &InnerClass) -> bool {
    inner.binary_name.strip_prefix(&*inner.outer).is_some_and(|rest| rest.starts_with('$'))
}

impl<'a> Translator<'a> {
    pub fn new(checker: &'a Checker<'a>, class: SymbolId, file: &'a ClassFile<'a>) -> Translator<'a> {
        Translator { checker, program: checker.program(), class, file, method_params: Vec::new() }
    }

    pub fn set_bounds(&self, params: &[SymbolId], written: &[TypeParameter]) {
        let program = self.program;
        for (&param, written) in params.iter().zip(written) {
            let upper = written.bounds.iter().fold(program.any(), |all, it| program.and(all, self.translate_input(it)));
            program.symbol(param).set_definition(Definition::Bounds { lower: program.nothing(), upper });
        }
    }

    /// The type of a parameter or bound, where `Object` takes any value.
    pub fn translate_input(&self, ty: &JavaType) -> TypeId {
        match self.translate(ty) {
            ty if ty == self.program.object() => self.program.any(),
            ty => ty,
        }
    }

    pub fn translate(&self, ty: &JavaType) -> TypeId {
        let program = self.program;
        match ty {
            JavaType::Primitive(letter) => program.known_type(primitive(*letter)),
            JavaType::Class(parts) => self.class_type(parts),
            JavaType::Variable(name) => self.variable(name).map_or(program.object(), |it| program.reference(it, &[])),
            JavaType::Array(element) => program.applied(Known::Array, &[self.element(element)]),
        }
    }

    /// A class's type parameter may stand for a primitive, but an array of it holds references all the same.
    fn element(&self, element: &JavaType) -> TypeId {
        let ty = self.translate(element);
        match *element {
            JavaType::Variable(name) if self.variable(name).is_some_and(|it| !self.method_params.contains(&it)) => {
                self.program.and(ty, self.program.object())
            }
            _ => ty,
        }
    }

    fn variable(&self, name: &str) -> Option<SymbolId> {
        let program = self.program;
        let classes = program.owners(self.class).take_while(|&it| program.symbol(it).is_class());
        let mut params = self.method_params.iter().chain(classes.flat_map(|it| program.type_params(it)));
        params.find(|&&it| program.symbol(it).name.as_str() == name).copied()
    }

    fn class_type(&self, parts: &[ClassPart]) -> TypeId {
        let Some((last, outer_parts)) = parts.split_last() else { return TypeId::ERROR };
        let class = self.class(&parts.iter().map(|it| it.name).collect::<Vec<_>>().join("$"));
        let prefix = match self.prefix(class) {
            prefix if outer_parts.is_empty() || self.program.ty(prefix).is_singleton() => prefix,
            _ => self.class_type(outer_parts),
        };
        self.applied(prefix, class, &last.args)
    }

    /// The prefix of a class that is named without the type of its outer instance.
    fn prefix(&self, class: SymbolId) -> TypeId {
        let program = self.program;
        let outer = program.symbol(class).owner;
        match program.symbol(outer) {
            _ if program.is_static(class) => TypeId::NO_PREFIX,
            _ if program.is_inside(self.class, outer) => program.this_type(outer),
            _ => self.applied(self.prefix(outer), outer, &[]),
        }
    }

    /// A raw type gets wildcards, as does one whose arguments do not fit the class that the class path has.
    fn applied(&self, prefix: TypeId, class: SymbolId, args: &[TypeArgument]) -> TypeId {
        let args: Vec<_> = match self.program.type_params(class).len() {
            count if count == args.len() => args.iter().map(|it| self.argument(it)).collect(),
            count => vec![self.program.unbounded(); count],
        };
        self.program.named(prefix, class, &args)
    }

    fn argument(&self, argument: &TypeArgument) -> TypeId {
        let program = self.program;
        match argument {
            TypeArgument::Exact(ty) => self.translate(ty),
            TypeArgument::Extends(ty) => program.wildcard(program.nothing(), self.translate_input(ty)),
            TypeArgument::Super(ty) => program.wildcard(self.translate(ty), program.any()),
            TypeArgument::Unbounded => program.unbounded(),
        }
    }

    /// The class of a binary name. One that the class path lacks gets a stand-in without members.
    pub fn class(&self, binary_name: &str) -> SymbolId {
        let resolved = &self.checker.library.resolved;
        if let Some(&class) = resolved.borrow().get(binary_name) {
            return class;
        }
        let class = self.nested(binary_name).or_else(|| self.top_level(binary_name));
        let class = class.unwrap_or_else(|| self.stand_in(binary_name));
        resolved.borrow_mut().insert(binary_name.to_owned(), class);
        class
    }

    fn nested(&self, binary_name: &str) -> Option<SymbolId> {
        let program = self.program;
        let entries = binary_name.contains('$').then(|| self.file.attributes().inner_classes().ok())??;
        let inner = entries.iter().find(|it| it.binary_name == binary_name && is_well_nested(it))?;
        let outer = self.class(&inner.outer);
        let name = Name::new(&decode_name(&inner.simple_name));
        program.companion(outer).into_iter().chain([outer]).find_map(|owner| self.class_in(owner, name))
    }

    fn top_level(&self, binary_name: &str) -> Option<SymbolId> {
        let program = self.program;
        let mut parts = refc_classfile::source_path(binary_name).split('/').map(|it| Name::new(&decode_name(it)));
        let name = parts.next_back()?;
        let package = parts.try_fold(SymbolId::ROOT, |package, part| {
            program.declared(package, part).find(|&it| program.symbol(it).is_package())
        })?;
        self.class_in(package, name)
    }

    fn class_in(&self, owner: SymbolId, name: Name) -> Option<SymbolId> {
        self.program.declared_in(owner, name, Namespace::Types).find(|&it| self.program.symbol(it).is_class())
    }

    fn stand_in(&self, binary_name: &str) -> SymbolId {
        let name = Name::new(&binary_name.replace('/', "."));
        let class =
            self.program.new_symbol(name, SymbolKind::Class, SymbolId::ROOT, JAVA | Flags::SYNTHETIC, Span::NONE);
        self.program.symbol(class).set_jvm_name(Name::new(binary_name));
        self.program.symbol(class).set_clauses(Vec::new());
        self.program.symbol(class).set_parents(vec![self.program.object()]);
        self.program.symbol(class).set_members_complete();
        class
    }
}

fn primitive(letter: char) -> Known {
    match letter {
        'Z' => Known::Boolean,
        'B' => Known::Byte,
        'S' => Known::Short,
        'C' => Known::Char,
        'I' => Known::Int,
        'J' => Known::Long,
        'F' => Known::Float,
        'D' => Known::Double,
        _ => Known::Unit,
    }
}
