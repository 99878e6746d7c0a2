//! Syntax trees to typed trees, with every obligation discharged.
//!
//! A [`Checker`] owns the program. It enters the definitions of the given files, and completes each symbol, theirs or
//! a library's, when some phase first asks for it.

mod checks;
pub mod editor;
mod library;
mod logic;
mod namer;
mod options;
mod records;
mod subtyping;
mod typer;
mod verify;

use std::cell::{Cell, RefCell};

pub use library::{Artifact, ClassPath, interface_attributes, top_level_names};
pub use options::Options;
use refc_frontend::ast::SourceFile;
use refc_ir::{Completer, Demand, Diagnostic, FileId, Flags, Program, Store, SymbolId, Unit};
pub use verify::{Audit, AuditEntry, AuditKind, Query};

pub struct Checker<'a> {
    store: Store<'a>,
    options: Options,
    diagnostics: RefCell<Vec<Diagnostic>>,
    library: library::Library<'a>,
    namer: namer::Namer<'a>,
    records: records::Records,
    memo: typer::Memo,
    /// The work of inference that counts towards its limit.
    effort_on_bounds: Cell<u64>,
    logic: logic::Knowledge<'a>,
    editor: editor::Notes,
    audit: RefCell<Audit>,
    queries: RefCell<Vec<Query>>,
}

impl<'a> Checker<'a> {
    pub fn new(class_path: &'a dyn ClassPath, options: Options) -> Checker<'a> {
        Checker {
            store: Store::default(),
            options,
            diagnostics: RefCell::default(),
            library: library::Library::new(class_path),
            namer: namer::Namer::default(),
            records: records::Records::default(),
            memo: typer::Memo::default(),
            effort_on_bounds: Cell::default(),
            logic: logic::Knowledge::default(),
            editor: editor::Notes::default(),
            audit: RefCell::default(),
            queries: RefCell::default(),
        }
    }

    #[inline]
    pub fn program(&'a self) -> Program<'a> {
        Program::new(&self.store, self)
    }

    /// Names, types, checks and verifies files whose text has been added to [`Checker::program`].
    pub fn check(&'a self, files: Vec<(FileId, SourceFile)>) -> Vec<Unit> {
        let entered: Vec<_> = files
            .into_iter()
            .map(|(file, tree)| namer::enter_file(self, file, self.namer.keep(tree), Flags::empty()))
            .collect();
        self.check_entered(entered).0
    }

    /// Gives the files' units and all their classes. What can be done for one file is done right after its typing,
    /// while its trees are still in the processor's cache.
    fn check_entered(&'a self, files: Vec<namer::EnteredFile>) -> (Vec<Unit>, Vec<SymbolId>) {
        if !namer::check_replacements(self) {
            return Default::default();
        }
        let (mut checks, mut verifier, mut all) = (checks::Checks::new(self), verify::Verifier::new(self), Vec::new());
        let units = namer::complete_files(self, files, |classes| {
            checks.add(classes);
            verifier.add(classes);
            all.extend(classes);
        });
        checks.finish(&all);
        verifier.finish(&all);
        (units, all)
    }

    /// The diagnostics since the last call, in the order of their places and without repeats.
    pub fn take_diagnostics(&self) -> Vec<Diagnostic> {
        let mut diagnostics = self.diagnostics.take();
        diagnostics.sort_by_key(|it| (it.span.file, it.span.start, it.severity));
        diagnostics
            .dedup_by(|a, b| a.span == b.span && a.code == b.code && (!a.span.is_none() || a.message == b.message));
        diagnostics
    }

    /// What the refinements of the checked files rest on, other than proofs.
    pub fn take_audit(&self) -> Audit {
        self.audit.take()
    }

    /// The obligations of the checked files, if the options asked for them to be kept.
    pub fn take_queries(&self) -> Vec<Query> {
        self.queries.take()
    }

    fn has_errors(&self) -> bool {
        self.records.has_syntax_errors.get() || self.diagnostics.borrow().iter().any(Diagnostic::is_error)
    }

    fn report(&self, diagnostic: Diagnostic) {
        self.diagnostics.borrow_mut().push(diagnostic);
    }
}

impl<'a> Completer<'a> for Checker<'a> {
    fn complete(&'a self, symbol: SymbolId, demand: Demand) {
        match demand {
            Demand::PackageMember(name) => library::load_member(self, symbol, name),
            _ if self.program().symbol(symbol).has(Flags::JAVA) => library::complete_java(self, symbol, demand),
            _ => namer::complete(self, symbol, demand),
        }
    }
}
