//! Java classes as symbols. Each is a class and a companion object, whose class holds what is static.

use refc_classfile::decode_name;
use refc_classfile::reader::signature::{self, ClassPart, JavaType};
use refc_classfile::reader::{self, Access, ClassFile, Malformed};
use refc_ir::{Demand, Flags, Known, Name, Namespace, Program, Span, SymbolId, SymbolKind, TypeId};

use super::class_files::{self, report_damage};
use super::java_types::{self, Translator};
use super::{JavaFile, java_members, package_path, report_bad_class};
use crate::Checker;

pub const JAVA: Flags = Flags::JAVA.union(Flags::LIBRARY);

/// Without a file, which is damaged then, the class has no members.
pub fn enter_top_level<'a>(
    checker: &'a Checker<'a>,
    package: SymbolId,
    name: Name,
    binary_name: Name,
    file: Option<JavaFile>,
) {
    let access = file.as_ref().map_or(Access::PUBLIC, |it| it.class.access);
    keep(checker, enter_class(checker.program(), package, name, binary_name, access), binary_name, file);
}

fn keep<'a>(
    checker: &'a Checker<'a>,
    class: SymbolId,
    binary_name: Name,
    file: Option<JavaFile>,
) -> Option<&'a JavaFile> {
    if file.as_ref().is_some_and(|it| it.class.attributes().get("PermittedSubclasses").is_some()) {
        checker.program().symbol(class).add_flags(Flags::SEALED);
    }
    checker.library.class_files.insert(binary_name, Box::new(file)).as_ref()
}

fn enter_class(program: Program, owner: SymbolId, name: Name, binary_name: Name, access: Access) -> SymbolId {
    let mut flags = JAVA;
    flags.set(Flags::TRAIT, access.contains(Access::INTERFACE));
    flags.set(Flags::ABSTRACT, access.contains(Access::ABSTRACT) && !access.contains(Access::INTERFACE));
    flags.set(Flags::FINAL, access.contains(Access::FINAL));
    flags.set(Flags::ENUM | Flags::SEALED, access.contains(Access::ENUM));
    let class = program.new_symbol(name, SymbolKind::Class, owner, flags, Span::NONE);
    let (module, statics) = program.new_module(name, owner, JAVA, Span::NONE);
    for symbol in [class, statics] {
        program.symbol(symbol).set_jvm_name(binary_name);
    }
    for symbol in [class, module] {
        set_access(program, symbol, access);
        program.enter(owner, symbol);
    }
    class
}

/// Java's `protected` and its default access both admit the package.
pub fn set_access(program: Program, symbol: SymbolId, access: Access) {
    let data = program.symbol(symbol);
    if access.contains(Access::PRIVATE) {
        data.add_flags(Flags::PRIVATE);
    } else if !access.contains(Access::PUBLIC) {
        data.set_access_boundary(program.enclosing_package(symbol));
        if access.contains(Access::PROTECTED) {
            data.add_flags(Flags::PROTECTED);
        }
    }
}

/// What `read` finds in the file of a Java class or of its statics; nothing, and an error, if the file is damaged.
pub fn read<'a, T>(
    checker: &'a Checker<'a>,
    class: SymbolId,
    read: impl FnOnce(&'a ClassFile<'static>) -> reader::Result<T>,
) -> Option<T> {
    let binary_name = checker.program().java_class_name(class)?;
    let file = match checker.library.class_files.get(&Name::new(binary_name)) {
        Some(file) => file.as_ref()?,
        None => load_nested(checker, class, binary_name)?,
    };
    read(&file.class).map_err(|fault| report_damage(checker, binary_name, &file.container, fault)).ok()
}

fn load_nested<'a>(checker: &'a Checker<'a>, class: SymbolId, binary_name: &str) -> Option<&'a JavaFile> {
    let program = checker.program();
    let package = package_path(program, program.enclosing_package(class));
    let simple_name = decode_name(binary_name.rsplit('/').next().unwrap_or(binary_name));
    let file = class_files::open(checker, &package, &simple_name, binary_name);
    let is_statics = program.symbol(class).has(Flags::MODULE);
    let class = program.companion(class).filter(|_| is_statics).unwrap_or(class);
    keep(checker, class, Name::new(binary_name), file)
}

pub fn complete<'a>(checker: &'a Checker<'a>, class: SymbolId, demand: Demand) {
    let program = checker.program();
    let symbol = program.symbol(class);
    match demand {
        Demand::Type => symbol.set_type(program.any()),
        Demand::Clauses => {
            symbol.set_type_params(read(checker, class, |it| type_params(program, class, it)).unwrap_or_default())
        }
        Demand::Parents if program.is(class, Known::Object) => {
            symbol.set_parents(vec![program.any(), program.known_type(Known::Matchable)]);
        }
        Demand::Parents => {
            let parents = (!symbol.has(Flags::MODULE)).then(|| read(checker, class, |it| parents(checker, class, it)));
            symbol.set_parents(parents.flatten().filter(|it| !it.is_empty()).unwrap_or_else(|| vec![program.object()]));
        }
        Demand::Members => {
            symbol.set_members_complete();
            read(checker, class, |file| enter_nested(program, class, file));
            read(checker, class, |file| java_members::enter(checker, class, file));
        }
        Demand::Children => {
            let children = read(checker, class, |file| children(checker, class, file));
            children.into_iter().flatten().for_each(|child| symbol.add_child(child));
        }
        Demand::Annotations | Demand::Body | Demand::PackageMember(_) => {}
    }
}

fn type_params(program: Program, class: SymbolId, file: &ClassFile) -> reader::Result<Vec<SymbolId>> {
    let Some(text) = file.attributes().signature()? else { return Ok(Vec::new()) };
    Ok(java_types::new_type_params(program, class, &signature::parse_class(&text)?.type_params))
}

/// Sets the bounds of all type parameters of a class.
pub fn complete_bounds<'a>(checker: &'a Checker<'a>, class: SymbolId) {
    read(checker, class, |file| {
        let text = file.attributes().signature()?.unwrap_or_default();
        let params = checker.program().type_params(class);
        Translator::new(checker, class, file).set_bounds(params, &signature::parse_class(&text)?.type_params);
        Ok(())
    });
}

fn parents<'a>(checker: &'a Checker<'a>, class: SymbolId, file: &'a ClassFile) -> reader::Result<Vec<TypeId>> {
    let program = checker.program();
    let (text, names) = (file.attributes().signature()?, file.parents()?);
    let written = match &text {
        Some(text) => signature::parse_class(text)?.parents,
        None => names.iter().map(|name| JavaType::Class(vec![ClassPart { name, args: Vec::new() }])).collect(),
    };
    let translator = Translator::new(checker, class, file);
    let mut parents = Vec::new();
    for parent in written.iter().map(|it| translator.translate(it)) {
        let symbol = program.ty(parent).symbol().filter(|&it| program.symbol(it).is_class() && it != class);
        let symbol = symbol.ok_or(Malformed("it extends what is not another class"))?;
        if java_types::is_missing(program, symbol) {
            let (class, parent) = (program.full_name(class), program.full_name(symbol));
            report_bad_class(checker, format!("`{class}` extends `{parent}`, which is not on the class path"));
        }
        parents.push(parent);
    }
    Ok(parents)
}

/// Enters the static nested classes into the class of the statics, and the inner classes into the class itself.
fn enter_nested(program: Program, owner: SymbolId, file: &ClassFile) -> reader::Result<()> {
    let own_name = file.name()?;
    for inner in file.attributes().inner_classes()? {
        let is_here = inner.access.contains(Access::STATIC) == program.symbol(owner).has(Flags::MODULE);
        if is_here && inner.outer == own_name && java_types::is_well_nested(&inner) {
            let name = Name::new(&decode_name(&inner.simple_name));
            enter_class(program, owner, name, Name::new(&inner.binary_name), inner.access);
        }
    }
    Ok(())
}

fn children<'a>(checker: &'a Checker<'a>, class: SymbolId, file: &'a ClassFile) -> reader::Result<Vec<SymbolId>> {
    let program = checker.program();
    if program.symbol(class).has(Flags::ENUM) {
        let statics = program.companion(class).map(|it| program.declarations(it)).unwrap_or_default();
        let is_constant =
            |it: &SymbolId| program.symbol(*it).has(Flags::ENUM) && program.symbol(*it).namespace() == Namespace::Terms;
        return Ok(statics.into_iter().filter(is_constant).collect());
    }
    let translator = Translator::new(checker, class, file);
    Ok(file.attributes().permitted_subclasses()?.iter().flatten().map(|name| translator.class(name)).collect())
}
