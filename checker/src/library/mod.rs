//! Definitions from outside the files being compiled, loaded by name on first use.

use std::borrow::Cow;

use refc_ir::{Demand, Name, SymbolId};

use crate::Checker;

/// Where libraries and the JDK are found. A package is written as in source, with `/` between its parts.
pub trait ClassPath {
    fn has_package(&self, package: &str) -> bool;

    /// What defines the top-level class or object `name`. The name `package` finds all that holds other top-level
    /// definitions of the package.
    fn find(&self, package: &str, name: &str) -> Vec<Artifact>;
}

pub enum Artifact {
    /// Scala source, or an interface in source form. The same path is the same file.
    Source {
        path: String,
        text: Cow<'static, str>,
    },
    JavaClass(Cow<'static, [u8]>),
}

pub struct Library<'a> {
    class_path: &'a dyn ClassPath,
}

impl<'a> Library<'a> {
    pub fn new(class_path: &'a dyn ClassPath) -> Library<'a> {
        Library { class_path }
    }
}

/// Enters into `package` the subpackage, classes and objects called `name` that the class path has.
pub fn load_member<'a>(_checker: &'a Checker<'a>, _package: SymbolId, _name: Name) {}

/// Fills in a part of a symbol that is flagged `JAVA`.
pub fn complete_java<'a>(_checker: &'a Checker<'a>, _symbol: SymbolId, _demand: Demand) {}
