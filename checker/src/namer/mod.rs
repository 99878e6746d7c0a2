//! Enters definitions, and completes each symbol on first use.
//!
//! Entering a definition makes its symbol and notes its syntax and scope, the symbol's [`Site`]. Nothing is typed until
//! a part of the symbol is demanded.

mod bodies;
mod case_bodies;
mod case_classes;
mod classes;
mod enter;
mod exports;
mod params;
mod progress;
mod replacements;
mod scope;
mod signatures;
mod type_definitions;
mod units;

use std::cell::{OnceCell, RefCell};

pub use case_classes::Synthetic;
use elsa::FrozenVec;
pub use enter::{Entered, enter_block, enter_class};
pub use params::{enter_type_params, param_flags};
use refc_frontend::ast;
use refc_ir::{Code, Demand, Diagnostic, Program, SymbolId, SymbolKind, TypeId};
pub use replacements::check_replacements;
use rustc_hash::{FxHashMap, FxHashSet};
pub use scope::{Import, Locals, Qualifier, Scope, ScopeKind};
pub use units::{EnteredFile, complete_files, enter_file};

use crate::Checker;

#[derive(Default)]
pub struct Namer<'a> {
    files: FrozenVec<Box<ast::SourceFile>>,
    scopes: FrozenVec<Box<Scope<'a>>>,
    root_scope: OnceCell<&'a Scope<'a>>,
    pub progress: progress::Progress<'a>,
    /// The statements of each class whose members have been entered.
    templates: RefCell<FxHashMap<SymbolId, Vec<Entered<'a>>>>,
    /// The getter of the default argument of a method's parameter, by its position among all the term parameters.
    default_getters: RefCell<FxHashMap<(SymbolId, usize), SymbolId>>,
    /// The classes of the objects that hold the top-level definitions of each package.
    package_objects: RefCell<FxHashMap<SymbolId, Vec<SymbolId>>>,
    /// The top-level classes of each file, among which the children of its sealed classes are found.
    file_classes: RefCell<FxHashMap<refc_ir::FileId, Vec<SymbolId>>>,
    /// What is expected of each anonymous class, from which the type arguments of its parent may be inferred.
    expected_parents: RefCell<FxHashMap<SymbolId, TypeId>>,
    /// The files whose member classes all have their parents, and so are known to their sealed parents.
    files_with_parents: RefCell<FxHashSet<refc_ir::FileId>>,
    /// The top-level imports of the files being compiled, still to be checked.
    file_imports: RefCell<Vec<Entered<'a>>>,
}

/// Where a symbol comes from.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    /// The scope around the definition.
    pub scope: &'a Scope<'a>,
    pub origin: Origin<'a>,
}

#[derive(Clone, Copy)]
pub enum Origin<'a> {
    Val(&'a ast::ValDef),
    Def(&'a ast::DefDef),
    Type(&'a ast::TypeDef),
    Class(&'a ast::ClassDef),
    /// The class of a companion that was not written, or of a file's top-level definitions.
    ImpliedClass,
    /// The value of an object.
    Module,
    Param(&'a ast::Param),
    TypeParam(&'a ast::TypeParam),
    PrimaryConstructor(Option<&'a ast::ClassDef>),
    /// The field of the linked class parameter.
    ParamField(&'a ast::Param),
    /// The setter of the linked `var`.
    Setter,
    DefaultGetter {
        header: params::Header<'a>,
        index: usize,
    },
    Synthetic(Synthetic<'a>),
    /// What an `export` makes for `member` of the path `qualifier`.
    Forwarder {
        qualifier: TypeId,
        member: SymbolId,
    },
}

impl<'a> Namer<'a> {
    pub fn allocate(&'a self, scope: Scope<'a>) -> &'a Scope<'a> {
        self.scopes.push_get(Box::new(scope))
    }

    /// Keeps a tree for as long as symbols may be completed from it.
    pub fn keep(&'a self, tree: ast::SourceFile) -> &'a ast::SourceFile {
        self.files.push_get(Box::new(tree))
    }

    /// A new scope for locals of `owner`.
    pub fn locals(&'a self, outer: &'a Scope<'a>, owner: SymbolId) -> &'a Scope<'a> {
        self.allocate(outer.nested(ScopeKind::Locals(Locals::default()), owner))
    }

    /// `outer`, for the code of `owner`.
    pub fn owned_by(&'a self, outer: &'a Scope<'a>, owner: SymbolId) -> &'a Scope<'a> {
        self.allocate(outer.nested(ScopeKind::Empty, owner))
    }

    pub fn site(&self, symbol: SymbolId) -> Option<Site<'a>> {
        self.progress.get(symbol).map(|it| it.site)
    }

    /// Those of all the files that have been entered, in that order.
    pub fn top_level_classes(&self) -> Vec<SymbolId> {
        let mut classes: Vec<_> = self.file_classes.borrow().values().flatten().copied().collect();
        classes.sort();
        classes
    }

    fn set_site(&self, symbol: SymbolId, scope: &'a Scope<'a>, origin: Origin<'a>) {
        self.progress.insert(symbol, Site { scope, origin });
    }

    /// The scope of the parameters of a method or constructor.
    pub fn inner_scope(&self, program: Program, symbol: SymbolId) -> Option<&'a Scope<'a>> {
        program.clauses(symbol);
        self.progress.get(symbol)?.inner_scope.get()
    }

    fn set_inner_scope(&self, symbol: SymbolId, scope: &'a Scope<'a>) {
        self.progress.get(symbol).expect("only what has source has parameters in a scope").inner_scope.set(Some(scope));
    }

    pub fn default_getter(&self, method: SymbolId, index: usize) -> Option<SymbolId> {
        self.default_getters.borrow().get(&(method, index)).copied()
    }

    /// The package objects of `package` that have been entered.
    pub fn package_objects(&self, package: SymbolId) -> refc_ir::Symbols {
        self.package_objects.borrow().get(&package).map(|it| refc_ir::Symbols::from_slice(it)).unwrap_or_default()
    }

    /// Whether a type parameter is declared with a bound.
    pub fn has_written_bound(&self, param: SymbolId) -> bool {
        matches!(self.site(param), Some(Site { origin: Origin::TypeParam(tree), .. }) if tree.bounds.lower.is_some() || tree.bounds.upper.is_some())
    }

    pub fn expect_parent(&self, class: SymbolId, expected: TypeId) {
        self.expected_parents.borrow_mut().insert(class, expected);
    }

    pub fn expected_parent(&self, class: SymbolId) -> Option<TypeId> {
        self.expected_parents.borrow().get(&class).copied()
    }

    /// Runs `work`, which serves a demand outside [`complete`], so that a cycle through it is found.
    pub fn serving<T>(&self, symbol: SymbolId, demand: Demand, work: impl FnOnce() -> T) -> T {
        let in_progress = &self.progress.get(symbol).expect("only what has source is completed").in_progress;
        in_progress.insert(demand);
        let result = work();
        in_progress.remove(demand);
        result
    }

    pub fn is_in_progress(&self, symbol: SymbolId, demand: Demand) -> bool {
        self.progress.get(symbol).is_some_and(|it| it.in_progress.contains(demand))
    }

    fn is_served(&self, symbol: SymbolId, demand: Demand) -> bool {
        self.progress.get(symbol).is_some_and(|it| it.served.contains(demand))
    }
}

pub fn complete<'a>(checker: &'a Checker<'a>, symbol: SymbolId, demand: Demand) {
    let Some(entry) = checker.namer.progress.get(symbol).filter(|it| !it.served.contains(demand)) else { return };
    if entry.in_progress.contains(demand) {
        return report_cycle(checker, symbol, demand);
    } else if checker.namer.progress.is_too_deep() {
        return report_depth(checker, symbol);
    }
    checker.namer.progress.descend();
    entry.in_progress.insert(demand);
    let is_served = match demand {
        Demand::Body => bodies::complete(checker, symbol, entry.site),
        _ => {
            complete_declaration(checker, symbol, entry.site, demand);
            demand == Demand::Children
        }
    };
    if is_served {
        entry.served.insert(demand);
    }
    entry.in_progress.remove(demand);
    checker.namer.progress.ascend();
}

fn complete_declaration<'a>(checker: &'a Checker<'a>, symbol: SymbolId, site: Site<'a>, demand: Demand) {
    match (demand, checker.program().symbol(symbol).kind) {
        (Demand::Type, SymbolKind::Class) => classes::complete_self_type(checker, symbol, site),
        (Demand::Type, SymbolKind::Type) => type_definitions::complete(checker, symbol, site),
        (Demand::Type, _) => signatures::complete_type(checker, symbol, site),
        (Demand::Clauses, _) => params::complete_clauses(checker, symbol, site),
        (Demand::Annotations, _) => signatures::complete_annotations(checker, symbol, site),
        (Demand::Parents, _) => classes::complete_parents(checker, symbol, site),
        (Demand::Members, _) => classes::complete_members(checker, symbol, site),
        (Demand::Children, _) => classes::complete_children(checker, symbol),
        (Demand::Body | Demand::PackageMember(_), _) => {}
    }
}

fn report_depth<'a>(checker: &'a Checker<'a>, symbol: SymbolId) {
    let data = checker.program().symbol(symbol);
    let message = format!("`{}` is needed at the end of too long a chain of definitions", data.name);
    let error = Diagnostic::error(Code::LimitExceeded, data.span, message);
    checker.report(error.with_help("write out the types of some of them, or define each before its use"));
}

/// A term's type is needed to compute that type. The other cycles are harmless, or are found once they are complete.
fn report_cycle<'a>(checker: &'a Checker<'a>, symbol: SymbolId, demand: Demand) {
    let data = checker.program().symbol(symbol);
    if demand != Demand::Type || !matches!(data.kind, SymbolKind::Value | SymbolKind::Method) {
        return;
    }
    let name = data.name;
    let message = match data.kind {
        _ if !data.has(refc_ir::Flags::INFERRED) => format!("the type of `{name}` refers to `{name}` itself"),
        SymbolKind::Method => format!("the recursive or overloaded method `{name}` needs a result type"),
        _ => format!("the recursive value `{name}` needs a type"),
    };
    let place = checker.records.last_reference.get().filter(|&(referred, _)| referred == symbol);
    checker.report(Diagnostic::error(Code::CyclicDefinition, place.map_or(data.span, |(_, span)| span), message));
}
