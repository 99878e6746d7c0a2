//! Whole files: their packages and top-level definitions, and the walk that demands everything in them.

use std::cell::Cell;

use refc_frontend::ast::{self, ClassKind, SourceFile, Stat};
use refc_ir::{
    Code, Diagnostic, EntryPoint, Expr, ExprKind, FileId, Flags, Known, Name, Namespace, Program, Span, SymbolId,
    SymbolKind, Unit, name,
};

use super::enter::{Enterer, directive};
use super::signatures::check_annotations;
use super::{Entered, Import, Origin, Qualifier, Scope, ScopeKind};
use crate::Checker;
use crate::typer::Typer;

pub struct EnteredFile {
    file: FileId,
}

/// Enters a file's top-level definitions into their packages. `origin` is `LIBRARY` or empty.
pub fn enter_file<'a>(checker: &'a Checker<'a>, file: FileId, tree: &'a SourceFile, origin: Flags) -> EnteredFile {
    for option in &tree.options {
        let features = option.name.as_str().strip_prefix("-language:").into_iter().flat_map(|it| it.split(','));
        let modes = features.filter_map(|it| directive(Name::new(it.strip_prefix("experimental.qualifiedTypes.")?)));
        checker.records.regions.borrow_mut().extend(modes.map(|it| (Span::new(file, 0, u32::MAX), it)));
    }
    let top = Scope {
        origin,
        ..root_scope(checker).nested(ScopeKind::Package { package: SymbolId::ROOT, file }, SymbolId::ROOT)
    };
    let mut state = FileState { checker, file, holders: Vec::new() };
    state.enter_package(checker.namer.allocate(top), &tree.stats);
    EnteredFile { file }
}

/// The imports that every file starts with.
fn root_scope<'a>(checker: &'a Checker<'a>) -> &'a Scope<'a> {
    let namer = &checker.namer;
    namer.root_scope.get_or_init(|| {
        let (kind, assumptions) = (ScopeKind::Empty, Default::default());
        let outermost = namer.allocate(Scope {
            outer: None,
            kind,
            owner: SymbolId::ROOT,
            level: 0,
            assumptions,
            origin: Flags::empty(),
            givens: Default::default(),
        });
        [Known::JavaLang, Known::ScalaPackage, Known::Predef].into_iter().fold(outermost, |outer, known| {
            let import = Import { tree: None, qualifier: Cell::new(Qualifier::Known(known)) };
            namer.allocate(Scope { level: outer.level + 1, ..outer.nested(ScopeKind::Import(import), SymbolId::ROOT) })
        })
    })
}

struct FileState<'a> {
    checker: &'a Checker<'a>,
    file: FileId,
    /// The classes of the objects that hold this file's top-level definitions, one for each package.
    holders: Vec<SymbolId>,
}

impl<'a> FileState<'a> {
    fn enter_package(&mut self, scope: &'a Scope<'a>, stats: &'a [Stat]) {
        let (program, namer) = (self.checker.program(), &self.checker.namer);
        let package = scope.owner;
        let mut enterer = Enterer::new(self.checker, scope, u32::MAX);
        for stat in stats {
            enterer.owner = package;
            match stat {
                Stat::Package(tree) => {
                    let inner = tree.path.iter().fold(package, |outer, &name| self.subpackage(outer, name));
                    let kind = ScopeKind::Package { package: inner, file: self.file };
                    self.enter_package(namer.allocate(enterer.scope.nested(kind, inner)), &tree.stats);
                }
                Stat::Expr(tree) if !matches!(tree.kind, ast::ExprKind::Error) => {
                    let error = Diagnostic::error(
                        Code::Misplaced,
                        tree.span,
                        "a statement cannot stand at the top level of a file",
                    );
                    self.checker.report(error.with_help("put it in a method, such as `@main def run() = …`"));
                }
                Stat::Expr(_) => {}
                Stat::Import(_) => enterer.enter(stat),
                Stat::Class(tree)
                    if !(tree.kind == ClassKind::Object
                        && tree.modifiers.flags.intersects(Flags::GIVEN | Flags::IMPLICIT)) =>
                {
                    enterer.enter(stat);
                }
                _ => {
                    enterer.owner = self.holder(&enterer, package);
                    let before = enterer.entered.len();
                    enterer.enter(stat);
                    let members = enterer.entered.split_off(before);
                    namer.templates.borrow_mut().entry(enterer.owner).or_default().extend(members);
                }
            }
        }
        for entered in enterer.finish() {
            match entered {
                Entered::Definition(symbol) => self.add_class(program.container_of(symbol)),
                _ if scope.origin.is_empty() => namer.file_imports.borrow_mut().push(entered),
                _ => {}
            }
        }
    }

    fn add_class(&self, class: SymbolId) {
        self.checker.namer.file_classes.borrow_mut().entry(self.file).or_default().push(class);
    }

    fn subpackage(&self, outer: SymbolId, name: ast::Ident) -> SymbolId {
        let program = self.checker.program();
        let mut terms =
            program.entered(outer, name.name).filter(|&it| program.symbol(it).namespace() == Namespace::Terms);
        match terms.next() {
            Some(existing) if program.symbol(existing).is_package() => return existing,
            Some(_) => self.checker.report(Diagnostic::error(
                Code::DuplicateDefinition,
                name.span,
                format!("`{}` is already defined, and is not a package", name.name),
            )),
            None => {}
        }
        let package = program.new_symbol(name.name, SymbolKind::Package, outer, Flags::empty(), Span::NONE);
        program.enter(outer, package);
        package
    }

    /// The class of `File$package` in `package`.
    fn holder(&mut self, enterer: &Enterer<'a>, package: SymbolId) -> SymbolId {
        let program = self.checker.program();
        if let Some(&holder) = self.holders.iter().find(|&&it| program.symbol(it).owner == package) {
            return holder;
        }
        let file_name = program.source(self.file).file_name();
        let stem = file_name.rsplit_once('.').map_or(file_name, |(stem, _)| stem);
        let numbered =
            |n: u32| Name::new(&if n == 1 { format!("{stem}$package") } else { format!("{stem}${n}$package") });
        let name =
            (1..).map(numbered).find(|&it| program.entered(package, it).next().is_none()).expect("some number is free");
        let name = ast::Ident { name, span: Span::new(self.file, 0, 0) };
        let holder = program.container_of(enterer.enter_module(
            name,
            Flags::PACKAGE_OBJECT | Flags::SYNTHETIC,
            Origin::ImpliedClass,
        ));
        self.holders.push(holder);
        self.add_class(holder);
        holder
    }
}

/// Types all that the files define. After each file, `then` gets its classes, nested and local ones too.
pub fn complete_files<'a>(
    checker: &'a Checker<'a>,
    files: Vec<EnteredFile>,
    mut then: impl FnMut(&[SymbolId]),
) -> Vec<Unit> {
    let program = checker.program();
    let mut walk = Walk { checker, program, classes: Vec::new(), suspects: Vec::new() };
    checker.namer.file_imports.take().into_iter().for_each(|it| walk.statement(it));
    let units = files.into_iter().map(|EnteredFile { file }| {
        let classes = checker.namer.file_classes.borrow().get(&file).cloned().unwrap_or_default();
        walk.classes.clear();
        classes.iter().for_each(|&class| walk.class(class));
        let entry_points = walk.classes.iter().flat_map(|&class| entry_points(program, class)).collect();
        then(&walk.classes);
        // An overrun from here would be blamed on the next file's first definition.
        program.take_overrun();
        Unit { file, classes, entry_points }
    });
    let units = units.collect();
    if let (Some(&(span, message)), false) = (walk.suspects.first(), checker.has_errors()) {
        checker.report(Diagnostic::error(Code::LimitExceeded, span, message));
    }
    units
}

/// Demands every part of every definition, so that all errors are found.
struct Walk<'a> {
    checker: &'a Checker<'a>,
    program: Program<'a>,
    classes: Vec<SymbolId>,
    /// Places where typing has given up without an error of its own.
    suspects: Vec<(Span, &'static str)>,
}

impl<'a> Walk<'a> {
    fn class(&mut self, class: SymbolId) {
        let program = self.program;
        self.classes.push(class);
        program.type_params(class).iter().for_each(|&param| self.definition(param));
        program.parents(class);
        program.type_of(class);
        check_annotations(self.checker, class);
        program.declarations(class).into_iter().for_each(|member| self.definition(member));
        let template = self.checker.namer.templates.borrow().get(&class).cloned().unwrap_or_default();
        template.into_iter().for_each(|it| self.statement(it));
    }

    fn statement(&self, entered: Entered<'a>) {
        if let Entered::Import(scope) = entered {
            Typer::run(self.checker, scope, |typer| typer.check_import(scope));
        }
    }

    fn definition(&mut self, symbol: SymbolId) {
        let program = self.program;
        let data = program.symbol(symbol);
        if data.is_class() {
            return self.class(symbol);
        }
        if !data.has(Flags::CONSTRUCTOR) {
            program.all_type_params(symbol).for_each(|param| self.definition(param));
        }
        program.params(symbol).for_each(|param| self.definition(param));
        check_annotations(self.checker, symbol);
        if data.kind == SymbolKind::Type {
            program.definition(symbol);
            return;
        }
        program.type_of(symbol);
        if let Some(body) = program.body(symbol) {
            self.locals(body);
        }
        if program.take_overrun() {
            self.suspects.push((data.span, "a type here expands too deeply, or without end"));
        }
        if data.has(Flags::MODULE) && !program.is_local(symbol) {
            self.class(program.container_of(symbol));
        }
    }

    fn locals(&mut self, body: &Expr) {
        body.walk(&mut |expr| {
            if matches!(expr.kind, ExprKind::Error) {
                self.suspects.push((expr.span, "the type of this expression cannot be worked out"));
            }
            let ExprKind::Block(stats, _) = &expr.kind else { return };
            for stat in stats {
                if let refc_ir::Stat::Def(symbol) | refc_ir::Stat::Class(symbol) = *stat {
                    self.definition(symbol);
                }
            }
        });
    }
}

fn entry_points(program: Program, class: SymbolId) -> Vec<EntryPoint> {
    let data = program.symbol(class);
    let Some(module) = data.link().filter(|_| data.has(Flags::MODULE) && program.is_static(class)) else {
        return Vec::new();
    };
    let package = program.enclosing_package(class);
    let qualified = |name: &str| {
        if package == SymbolId::ROOT { name.to_owned() } else { format!("{}.{name}", program.full_name(package)) }
    };
    let mut found = Vec::new();
    for method in program.declarations(class).into_iter().filter(|&it| program.symbol(it).has(Flags::ENTRY_POINT)) {
        let name = program.symbol(method).name.as_str();
        found.push(EntryPoint { class_name: qualified(name.strip_suffix("$main").unwrap_or(name)), module, method });
    }
    let takes_strings = |&method: &SymbolId| match program.params(method).collect::<Vec<_>>()[..] {
        [param] => program.array_element(program.type_of(param)).is_some_and(|it| program.is_class(it, Known::String)),
        _ => false,
    };
    let main = program.class_members(class, name!("main"), Namespace::Terms).into_iter().find(takes_strings);
    if let Some(method) = main.filter(|_| data.owner == package) {
        found.push(EntryPoint { class_name: qualified(data.name.as_str()), module, method });
    }
    found
}
