//! Typed trees to class files.

mod names;

use std::collections::BTreeMap;

pub use names::{jvm_class_name, jvm_package_prefix};
use refc_ir::{Code, Diagnostic, Program, SymbolId, Unit};

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Whether public methods and constructors check the refinements of their parameters on entry.
    pub guard_public: bool,
    /// Attributes, by name, to add to the class file of a class or of an object's class (`O$`).
    pub attributes: BTreeMap<SymbolId, Vec<(String, Vec<u8>)>>,
}

#[derive(Debug, Default)]
pub struct Output {
    /// Class files by internal name, such as `p/Outer$Inner`.
    pub classes: BTreeMap<String, Vec<u8>>,
    pub diagnostics: Vec<Diagnostic>,
}

/// The class files of `units`, which have been checked without an error.
pub fn generate(program: Program, units: &[Unit], _options: &Options) -> Output {
    let classes = units.iter().flat_map(|unit| &unit.classes);
    let refuse =
        |&class| Diagnostic::error(Code::Unsupported, program.symbol(class).span, "this build has no back end");
    Output { classes: BTreeMap::new(), diagnostics: classes.map(refuse).collect() }
}
