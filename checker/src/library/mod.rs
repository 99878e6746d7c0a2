//! Definitions from outside the files being compiled, loaded by name on first use.

mod class_files;
mod index;
mod interface;
mod java_classes;
mod java_members;
mod java_types;

use std::borrow::Cow;
use std::cell::RefCell;

use elsa::FrozenMap;
pub use index::top_level_names;
pub use interface::interface_attributes;
use refc_classfile::reader::{self, ClassFile};
use refc_ir::{Code, Demand, Diagnostic, Flags, Name, Program, Source, Span, SymbolId, SymbolKind, name};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::{Checker, namer};

/// Where libraries and the JDK are found. A package is written as in source, with `/` between its parts.
pub trait ClassPath {
    fn has_package(&self, package: &str) -> bool;

    /// What defines the top-level class or object `name`. The name `package` finds all that holds other top-level
    /// definitions of the package, `Outer$Inner` the class file of a nested class, and `O$` that of an object.
    fn find(&self, package: &str, name: &str) -> Vec<Artifact>;

    /// The names of the package's classes, objects and subpackages, for suggestions. It need not know them all.
    fn names(&self, _package: &str) -> Vec<String> {
        Vec::new()
    }
}

pub enum Artifact {
    /// Scala source, with its tree as `refc_frontend::pack` gives it. The same path is the same file.
    Source { path: &'static str, text: &'static str, tree: &'static [u8] },
    /// A class file, and the jar, folder or JDK that holds it.
    Class { container: String, bytes: Cow<'static, [u8]> },
    /// A file that is there and cannot be read, with the message for the user.
    Unreadable(String),
}

pub struct Library<'a> {
    class_path: &'a dyn ClassPath,
    /// The sources that have been entered: their paths, or the binary names of the classes that hold them.
    sources: RefCell<FxHashSet<String>>,
    /// The packages that have been searched, each with its path if the class path has it.
    packages: FrozenMap<SymbolId, Box<Option<String>>, FxBuildHasher>,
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
            packages: FrozenMap::default(),
            resolved: RefCell::default(),
        }
    }

    /// Most of a program's packages are its own, and every name that their code uses is looked for in them.
    fn path_if_present(&self, program: Program, package: SymbolId) -> Option<&str> {
        let known = self.packages.get(&package).unwrap_or_else(|| {
            let path = package_path(program, package);
            self.packages
                .insert(package, Box::new((path.is_empty() || self.class_path.has_package(&path)).then_some(path)))
        });
        known.as_deref()
    }
}

/// Enters into `package` the subpackage, classes and objects called `name` that the class path has.
pub fn load_member<'a>(checker: &'a Checker<'a>, package: SymbolId, name: Name) {
    let program = checker.program();
    let class_path = checker.library.class_path;
    if name != name!("package") && is_defined_by_program(program, package, name) {
        return;
    }
    let Some(path) = checker.library.path_if_present(program, package) else { return };
    let enter = |artifact| match artifact {
        Artifact::Source { path, text, tree } => {
            enter_source(checker, path, || Source::new(path.to_owned(), text), Some(tree));
            true
        }
        Artifact::Class { container, bytes } => class_files::enter(checker, package, name, container, bytes),
        Artifact::Unreadable(message) => {
            report_bad_class(checker, message);
            true
        }
    };
    if class_path.find(path, name.as_str()).into_iter().map(enter).filter(|&is_entered| is_entered).count() == 0 {
        class_files::enter_object(checker, path, name);
    }
    if program.entered(package, name).next().is_none() && class_path.has_package(&qualified(path, name.as_str())) {
        program.enter(package, program.new_symbol(name, SymbolKind::Package, package, Flags::LIBRARY, Span::NONE));
    }
}

/// Whether the files being compiled define `name`, which hides what the class path has.
fn is_defined_by_program(program: Program, package: SymbolId, name: Name) -> bool {
    program.entered(package, name).map(|it| program.symbol(it)).any(|it| !it.is_package() && !it.has(Flags::LIBRARY))
}

/// Names that [`load_member`] may find in `package`.
pub fn names_in<'a>(checker: &'a Checker<'a>, package: SymbolId) -> Vec<Name> {
    checker.library.class_path.names(&package_path(checker.program(), package)).iter().map(|it| Name::new(it)).collect()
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

/// Enters a file unless it has been under this `key`. Without a `packed` tree, its text is parsed.
fn enter_source<'a>(
    checker: &'a Checker<'a>,
    key: &str,
    source: impl FnOnce() -> Source,
    packed: Option<&'static [u8]>,
) {
    if !checker.library.sources.borrow_mut().insert(key.to_owned()) {
        return;
    }
    let program = checker.program();
    let file = program.add_source(source());
    let source = program.source(file);
    let (mut tree, diagnostics) = match packed {
        Some(bytes) => (refc_frontend::pack::unpack(file, bytes), Vec::new()),
        None => refc_frontend::parse(file, &source.text),
    };
    diagnostics.into_iter().filter(Diagnostic::is_error).for_each(|it| checker.report(it));
    let holder = Name::new(&format!("{}$package", source.file_name().trim_end_matches(".scala")));
    interface::remove_hidden(program, SymbolId::ROOT, holder, &mut tree.stats);
    namer::enter_file(checker, file, checker.namer.keep(tree), Flags::LIBRARY);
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
