//! The JVM names of packages, classes and generated members.

use refc_classfile::{LIBRARY_PREFIX, encode_name};
use refc_ir::{Flags, Known, Name, Program, SymbolId};

use crate::tree::{Ref, Ty};

pub const OUTER_FIELD: &str = "$outer";
pub const TRAIT_INITIALIZER: &str = "$init$";

/// What the internal names of a package's classes start with: `""` for the root, `refc/scala/util/` for `scala.util`.
pub fn jvm_package_prefix(program: Program, package: SymbolId) -> String {
    let symbol = program.symbol(package);
    match symbol.known {
        Some(Known::Root) => String::new(),
        Some(Known::ScalaPackage) => LIBRARY_PREFIX.to_owned(),
        _ => format!("{}{}/", jvm_package_prefix(program, symbol.owner), encoded(symbol.name)),
    }
}

/// The internal name of a class that no method encloses: `p/C`, `p/O$` for an object's class, `p/O$Inner`.
pub fn jvm_class_name(program: Program, class: SymbolId) -> String {
    match program.java_class_name(class) {
        Some(name) => name.to_owned(),
        None => member_class_name(program, class, |owner| jvm_class_name(program, owner)),
    }
}

/// The name of a member of a package or class, given a way to name that class.
pub fn member_class_name(program: Program, class: SymbolId, name_of: impl FnOnce(SymbolId) -> String) -> String {
    let owner = program.symbol(class).owner;
    let prefix = match program.symbol(owner) {
        symbol if symbol.is_package() => jvm_package_prefix(program, owner),
        symbol if symbol.has(Flags::MODULE) => name_of(owner),
        _ => name_of(owner) + "$",
    };
    prefix + simple_class_name(program, class)
}

pub fn simple_class_name(program: Program, class: SymbolId) -> &'static str {
    let symbol = program.symbol(class);
    let name = encoded(symbol.name);
    if symbol.has(Flags::MODULE) { intern(&format!("{name}$")) } else { name }
}

/// A name for a member of `class` that no member of another class has.
pub fn expanded(class: &str, name: &str) -> &'static str {
    intern(&format!("{}$${name}", class.replace('/', "$")))
}

/// The method through which a trait calls `super.name`; each class that mixes the trait in implements it.
pub fn super_accessor(class: &str, name: &str) -> &'static str {
    expanded(class, &format!("super${name}"))
}

/// The method that stores into a field of a trait.
pub fn trait_setter(class: &str, name: Name) -> &'static str {
    intern(&format!("{}$_setter_${}_$eq", class.replace('/', "$"), encoded(name)))
}

/// The static field that holds the instance of a static object's class.
pub fn module_field(class: &'static str) -> Ref {
    Ref { owner: class, name: "MODULE$", descriptor: intern(&Ty::Reference(class).descriptor()), in_interface: false }
}

pub fn encoded(name: Name) -> &'static str {
    match encode_name(name.as_str()) {
        std::borrow::Cow::Borrowed(same) => same,
        changed => intern(&changed),
    }
}

pub fn method_descriptor(params: impl IntoIterator<Item = Ty>, result: Ty) -> &'static str {
    let mut descriptor = String::with_capacity(96);
    write_method_descriptor(params, result, &mut descriptor);
    intern(&descriptor)
}

/// Replaces the contents of `descriptor`.
pub fn write_method_descriptor(params: impl IntoIterator<Item = Ty>, result: Ty, descriptor: &mut String) {
    descriptor.clear();
    descriptor.push('(');
    params.into_iter().for_each(|param| param.write_descriptor(descriptor));
    descriptor.push(')');
    result.write_descriptor(descriptor);
}

pub fn array_of(element: Ty) -> Ty {
    Ty::Reference(intern(&format!("[{}", element.descriptor())))
}

pub fn intern(text: &str) -> &'static str {
    Name::new(text).as_str()
}
