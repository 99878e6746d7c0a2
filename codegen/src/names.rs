//! The JVM names of classes and packages.

use refc_ir::{Flags, Known, Program, SymbolId};

/// What the internal names of a package's classes start with: `""` for the root, `refc/scala/util/` for `scala.util`.
pub fn jvm_package_prefix(program: Program, package: SymbolId) -> String {
    let symbol = program.symbol(package);
    match symbol.known {
        Some(Known::Root) => String::new(),
        Some(Known::ScalaPackage) => "refc/scala/".to_owned(),
        _ => format!("{}{}/", jvm_package_prefix(program, symbol.owner), symbol.name),
    }
}

/// The internal name of a class that is not local: `p/C`, `p/O$` for an object's class, `p/O$Inner`.
pub fn jvm_class_name(program: Program, class: SymbolId) -> String {
    let symbol = program.symbol(class);
    let mut name = match program.symbol(symbol.owner) {
        owner if owner.is_package() => jvm_package_prefix(program, symbol.owner),
        owner if owner.has(Flags::MODULE) && !owner.has(Flags::JAVA) => jvm_class_name(program, symbol.owner),
        _ => jvm_class_name(program, symbol.owner) + "$",
    };
    name.push_str(symbol.name.as_str());
    if symbol.has(Flags::MODULE) && !symbol.has(Flags::JAVA) {
        name.push('$');
    }
    name
}
