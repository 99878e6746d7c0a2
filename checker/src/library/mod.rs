//! Definitions from outside the files being compiled, loaded by name on first use.

mod index;
mod java_classes;
mod java_members;
mod java_types;

use std::borrow::Cow;
use std::cell::RefCell;

use elsa::FrozenMap;
pub use index::top_level_names;
use refc_classfile::reader::{self, ClassFile};
use refc_ir::{Code, Demand, Diagnostic, Flags, Name, Program, Source, Span, SymbolId, SymbolKind, name};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::{Checker, namer};

/// Where libraries and the JDK are found. A package is written as in source, with `/` between its parts.
pub trait ClassPath {
    fn has_package(&self, package: &str) -> bool;

    /// What defines the top-level class or object `name`. The name `package` finds all that holds other top-level
    /// definitions of the package, and `Outer$Inner` the class file of a nested Java class.
    fn find(&self, package: &str, name: &str) -> Vec<Artifact>;
}

pub enum Artifact {
    /// Scala source, or an interface in source form. The same path is the same file.
    Source { path: String, text: Cow<'static, str> },
    /// A class file, and the jar, folder or JDK that holds it.
    Class { container: String, bytes: Cow<'static, [u8]> },
    /// A file that is there and cannot be read, with the message for the user.
    Unreadable(String),
}

pub struct Library<'a> {
    class_path: &'a dyn ClassPath,
    /// The paths of the sources that have been entered.
    sources: RefCell<FxHashSet<String>>,
    /// Java classes by binary name. One that is missing or damaged has no file.
    class_files: FrozenMap<Name, Box<Option<JavaFile>>, FxBuildHasher>,
    /// Where in its class file each Java field and method is described.
    members: RefCell<FxHashMap<SymbolId, reader::Member>>,
    /// The classes that signatures have named, by binary name.
    resolved: RefCell<FxHashMap<String, SymbolId>>,
}

struct JavaFile {
    container: String,
    class: ClassFile<'static>,
}

impl<'a> Library<'a> {
    pub fn new(class_path: &'a dyn ClassPath) -> Library<'a> {
        Library {
            class_path,
            sources: RefCell::default(),
            class_files: FrozenMap::default(),
            members: RefCell::default(),
            resolved: RefCell::default(),
        }
    }
}

/// Enters into `package` the subpackage, classes and objects called `name` that the class path has.
pub fn load_member<'a>(checker: &'a Checker<'a>, package: SymbolId, name: Name) {
    let program = checker.program();
    let class_path = checker.library.class_path;
    let is_users = |it: SymbolId| !program.symbol(it).is_package() && !program.symbol(it).has(Flags::LIBRARY);
    if name != name!("package") && program.entered(package, name).any(is_users) {
        return;
    }
    let path = package_path(program, package);
    for artifact in class_path.find(&path, name.as_str()) {
        match artifact {
            Artifact::Source { path, text } => enter_source(checker, path, text),
            Artifact::Class { container, bytes } => {
                java_classes::enter_top_level(checker, package, name, container, bytes)
            }
            Artifact::Unreadable(message) => report_bad_class(checker, message),
        }
    }
    if program.entered(package, name).next().is_none() && class_path.has_package(&qualified(&path, name.as_str())) {
        program.enter(package, program.new_symbol(name, SymbolKind::Package, package, Flags::LIBRARY, Span::NONE));
    }
}

/// Fills in a part of a symbol that is flagged `JAVA`.
pub fn complete_java<'a>(checker: &'a Checker<'a>, symbol: SymbolId, demand: Demand) {
    let data = checker.program().symbol(symbol);
    match (data.kind, demand) {
        (_, Demand::Annotations) => data.set_annotations(Vec::new()),
        (_, Demand::Body) => {}
        (SymbolKind::Class, _) => java_classes::complete(checker, symbol, demand),
        (SymbolKind::Type, Demand::Type) => java_classes::complete_bounds(checker, data.owner),
        (SymbolKind::Method | SymbolKind::Value, Demand::Type | Demand::Clauses) => {
            java_members::complete(checker, symbol)
        }
        _ => {}
    }
}

fn enter_source<'a>(checker: &'a Checker<'a>, path: String, text: Cow<'static, str>) {
    if !checker.library.sources.borrow_mut().insert(path.clone()) {
        return;
    }
    let program = checker.program();
    let file = program.add_source(Source::new(path, text));
    let (tree, diagnostics) = refc_frontend::parse(file, &program.source(file).text);
    diagnostics.into_iter().filter(Diagnostic::is_error).for_each(|it| checker.report(it));
    namer::enter_file(checker, file, tree, Flags::LIBRARY);
}

fn report_bad_class(checker: &Checker, message: String) {
    checker.report(Diagnostic::error(Code::BadClassFile, Span::NONE, message));
}

/// The package as [`ClassPath`] spells it.
fn package_path(program: Program, package: SymbolId) -> String {
    match package {
        SymbolId::ROOT => String::new(),
        _ => qualified(&package_path(program, program.symbol(package).owner), program.symbol(package).name.as_str()),
    }
}

fn qualified(package: &str, name: &str) -> String {
    if package.is_empty() { name.to_owned() } else { format!("{package}/{name}") }
}
