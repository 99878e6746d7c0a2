//! Making symbols for the statements of a package, a class or a block.

use std::cell::Cell;

use refc_frontend::ast::{self, ClassKind, Stat};
use refc_ir::{
    Code, Diagnostic, Flags, Known, Mode, Name, Namespace, Program, Span, SymbolId, SymbolKind, Symbols, name,
};

use super::params::Header;
use super::{Import, Origin, Qualifier, Scope, ScopeKind, case_classes};
use crate::Checker;
use crate::records::Directive;

/// A statement after entering, with what is needed to type it.
#[derive(Clone, Copy)]
pub enum Entered<'a> {
    /// A value, method, type or class; the value of an object stands for its class too.
    Definition(SymbolId),
    /// The scope that the import opens.
    Import(&'a Scope<'a>),
    Export(&'a ast::Import, &'a Scope<'a>),
    Expr(&'a ast::Expr, &'a Scope<'a>),
}

/// Enters the statements of one list into a class, a package or a scope of locals.
pub(super) struct Enterer<'a> {
    checker: &'a Checker<'a>,
    program: Program<'a>,
    /// The scope that holds the definitions.
    home: &'a Scope<'a>,
    /// `home` with the imports so far.
    pub scope: &'a Scope<'a>,
    pub owner: SymbolId,
    /// Where the list ends, and with it the reach of its imports.
    end: u32,
    pub entered: Vec<Entered<'a>>,
    classes: Vec<(SymbolId, &'a ast::ClassDef, &'a Scope<'a>)>,
}

/// Enters the statements of a block into `scope`, a new scope of locals.
pub fn enter_block<'a>(
    checker: &'a Checker<'a>,
    scope: &'a Scope<'a>,
    stats: &'a [Stat],
    span: Span,
) -> Vec<Entered<'a>> {
    let mut enterer = Enterer::new(checker, scope, span.end);
    stats.iter().for_each(|stat| enterer.enter(stat));
    enterer.finish()
}

/// Enters one class into `scope`, a new scope of locals.
pub fn enter_class<'a>(checker: &'a Checker<'a>, scope: &'a Scope<'a>, tree: &'a ast::ClassDef) -> SymbolId {
    Enterer::new(checker, scope, tree.span.end).enter_class(tree)
}

impl<'a> Enterer<'a> {
    pub fn new(checker: &'a Checker<'a>, home: &'a Scope<'a>, end: u32) -> Enterer<'a> {
        let (entered, classes) = (Vec::new(), Vec::new());
        Enterer { checker, program: checker.program(), home, scope: home, owner: home.owner, end, entered, classes }
    }

    pub fn enter(&mut self, stat: &'a Stat) {
        match stat {
            Stat::Import(tree) => self.enter_import(tree),
            Stat::Export(tree) => self.entered.push(Entered::Export(tree, self.scope)),
            Stat::Expr(tree) => self.entered.push(Entered::Expr(tree, self.scope)),
            Stat::Val(tree) => self.enter_val(tree),
            Stat::Def(tree) => self.enter_def(tree),
            Stat::Type(tree) => self.enter_type(tree),
            Stat::Class(tree) => drop(self.enter_class(tree)),
            Stat::Package(tree) => {
                let span = tree.path.first().map_or(Span::NONE, |it| it.span);
                self.checker.report(Diagnostic::error(Code::Misplaced, span, "a package cannot be defined here"));
            }
        }
    }

    /// Supplies the companions that the classes need, now that the written ones are known.
    pub fn finish(mut self) -> Vec<Entered<'a>> {
        for (class, tree, scope) in std::mem::take(&mut self.classes) {
            let data = self.program.symbol(class);
            (self.owner, self.scope) = (data.owner, scope);
            let is_companion = |it: &SymbolId| {
                self.program.symbol(*it).has(Flags::MODULE) && self.program.symbol(*it).span.file == data.span.file
            };
            let mut module = self.namesakes(data.name).into_iter().find(is_companion);
            if module.is_none() && case_classes::needs_companion(tree) {
                let flags = Flags::SYNTHETIC | (data.flags() & (Flags::PRIVATE | Flags::PROTECTED));
                let value = self.enter_module(tree.name, flags, Origin::ImpliedClass);
                let after = self.entered.iter().position(|it| matches!(*it, Entered::Definition(it) if it == class));
                self.entered.insert(after.map_or(0, |at| at + 1), Entered::Definition(value));
                module = Some(value);
            }
            if let Some(module) = module.filter(|_| self.program.is_local(class)) {
                self.program.set_local_companions(class, self.program.container_of(module));
            }
        }
        self.entered
    }

    fn enter_import(&mut self, tree: &'a ast::Import) {
        self.note_directives(tree);
        let import = Import { tree: Some(tree), qualifier: Cell::new(Qualifier::Unresolved) };
        self.scope = self.checker.namer.allocate(self.scope.nested(ScopeKind::Import(import), self.scope.owner));
        self.entered.push(Entered::Import(self.scope));
    }

    /// Language imports go by their spelling, as in scalac, so that they hold before anything is typed.
    fn note_directives(&self, tree: &ast::Import) {
        let last = match tree.qualifier.as_ref().map(|it| &it.kind) {
            Some(ast::ExprKind::Select(_, name)) => name.name,
            Some(ast::ExprKind::Ident(name)) => *name,
            _ => return,
        };
        if Known::member(Known::Experimental, Namespace::Terms, last) != Some(Known::QualifiedTypes) {
            return;
        }
        for selector in &tree.selectors {
            if let ast::Selector::Named { name, .. } = selector {
                let region = Span { end: self.end, ..tree.span };
                self.checker.records.regions.borrow_mut().extend(directive(name.name).map(|it| (region, it)));
            }
        }
    }

    fn namesakes(&self, name: Name) -> Symbols {
        match &self.home.kind {
            ScopeKind::Locals(locals) => locals.get(name),
            _ => self.program.entered(self.owner, name).collect(),
        }
    }

    /// Makes `symbol` visible, unless its name is taken.
    pub fn declare(&self, symbol: SymbolId) {
        let data = self.program.symbol(symbol);
        let is_member = !matches!(self.home.kind, ScopeKind::Locals(_));
        let clashes = |other: &refc_ir::Symbol| {
            let overloads = is_member && (other.is_method() || data.is_method());
            other.namespace() == data.namespace()
                && !overloads
                && !(other.is_package() && data.has(Flags::PACKAGE_OBJECT))
        };
        if let Some(other) =
            self.namesakes(data.name).into_iter().map(|it| self.program.symbol(it)).find(|it| clashes(it))
        {
            // What is being compiled hides what the class path has.
            if !data.has(Flags::LIBRARY) {
                let error = Diagnostic::error(
                    Code::DuplicateDefinition,
                    data.span,
                    format!("`{}` is already defined", data.name),
                );
                self.checker.report(error.with_label(other.span, "first defined here"));
            }
        } else if is_member {
            self.program.enter(self.owner, symbol);
        } else {
            self.home.define(self.program, symbol);
        }
    }

    pub fn new_symbol(&self, name: ast::Ident, kind: SymbolKind, flags: Flags, origin: Origin<'a>) -> SymbolId {
        let symbol = self.program.new_symbol(name.name, kind, self.owner, flags | self.scope.origin, name.span);
        self.checker.namer.set_site(symbol, self.scope, origin);
        self.declare(symbol);
        symbol
    }

    fn define(
        &mut self,
        name: ast::Ident,
        kind: SymbolKind,
        modifiers: &ast::Modifiers,
        more: Flags,
        origin: Origin<'a>,
    ) -> SymbolId {
        let symbol = self.new_symbol(name, kind, modifiers.flags | more, origin);
        self.restrict_access(symbol, modifiers);
        self.entered.push(Entered::Definition(symbol));
        symbol
    }

    /// Applies the `p` of `private[p]`. What is private at the top level is so to its package.
    pub fn restrict_access(&self, symbol: SymbolId, modifiers: &ast::Modifiers) {
        let program = self.program;
        let holder = program.symbol(self.owner);
        let boundary = match modifiers.qualifier {
            Some(qualifier) => {
                let found = program
                    .owners(self.owner)
                    .find(|&it| program.symbol(it).name == qualifier.name && !program.symbol(it).is_method());
                if found.is_none() {
                    let message = format!("no enclosing class or package is called `{}`", qualifier.name);
                    self.checker.report(Diagnostic::error(Code::NotFound, qualifier.span, message));
                }
                found
            }
            None if modifiers.flags.contains(Flags::PRIVATE)
                && (holder.is_package() || holder.has(Flags::PACKAGE_OBJECT)) =>
            {
                Some(program.enclosing_package(self.owner))
            }
            None => None,
        };
        if let Some(boundary) = boundary {
            program.symbol(symbol).remove_flags(Flags::PRIVATE);
            program.symbol(symbol).set_access_boundary(boundary);
        }
    }

    /// The flags that follow from what a `val` or `def` leaves out.
    fn implied_flags(&self, has_type: bool, has_rhs: bool) -> Flags {
        let mut flags = Flags::empty();
        flags.set(Flags::INFERRED, !has_type);
        flags.set(
            Flags::DEFERRED,
            !has_rhs && !self.program.symbol(self.owner).known.is_some_and(Known::is_intrinsic_class),
        );
        flags
    }

    fn enter_val(&mut self, tree: &'a ast::ValDef) {
        let implied = self.implied_flags(tree.ty.is_some(), tree.rhs.is_some());
        let value = self.define(tree.name, SymbolKind::Value, &tree.modifiers, implied, Origin::Val(tree));
        self.enter_setter(value);
    }

    pub fn enter_setter(&self, field: SymbolId) {
        let data = self.program.symbol(field);
        if !data.has(Flags::MUTABLE) || data.has(Flags::PRIVATE) || self.program.is_local(field) {
            return;
        }
        let flags = data.flags() & (Flags::PROTECTED | Flags::DEFERRED | Flags::OVERRIDE | Flags::FINAL);
        let name = ast::Ident { name: data.name.with_suffix("_="), span: data.span };
        let setter =
            self.new_symbol(name, SymbolKind::Method, flags | Flags::SYNTHETIC | Flags::SETTER, Origin::Setter);
        data.access_boundary().into_iter().for_each(|it| self.program.symbol(setter).set_access_boundary(it));
        self.program.symbol(setter).set_link(field);
        if !data.has(Flags::PARAM_FIELD) {
            data.set_link(setter);
        }
    }

    fn enter_def(&mut self, tree: &'a ast::DefDef) {
        let is_constructor = tree.name.name == name!("<init>");
        let implied = if is_constructor {
            Flags::CONSTRUCTOR
        } else {
            self.implied_flags(tree.result.is_some(), tree.rhs.is_some())
        };
        let method = self.define(tree.name, SymbolKind::Method, &tree.modifiers, implied, Origin::Def(tree));
        if !is_constructor && tree.has_defaults() {
            self.enter_default_getters(method, tree.name.name, Header::of_method(tree));
        }
    }

    /// Enters `stem$default$N` for each parameter with a default.
    pub fn enter_default_getters(&mut self, method: SymbolId, stem: Name, header: Header<'a>) {
        let inherited = self.program.symbol(method).flags() & Flags::FINAL;
        for (index, param) in header.params().enumerate().filter(|(_, param)| param.default.is_some()) {
            let name = ast::Ident { name: stem.with_suffix(&format!("$default${}", index + 1)), span: param.name.span };
            let getter = self.new_symbol(
                name,
                SymbolKind::Method,
                inherited | Flags::SYNTHETIC,
                Origin::DefaultGetter { header, index },
            );
            self.checker.namer.default_getters.borrow_mut().insert((method, index), getter);
            self.entered.push(Entered::Definition(getter));
        }
    }

    fn enter_type(&mut self, tree: &'a ast::TypeDef) {
        let implied = if tree.rhs.is_none() { Flags::DEFERRED } else { Flags::empty() };
        self.define(tree.name, SymbolKind::Type, &tree.modifiers, implied, Origin::Type(tree));
    }

    fn enter_class(&mut self, tree: &'a ast::ClassDef) -> SymbolId {
        if tree.kind == ClassKind::Object {
            let holds_package = tree.name.name == name!("package") && self.program.symbol(self.owner).is_package();
            let flags = tree.modifiers.flags | if holds_package { Flags::PACKAGE_OBJECT } else { Flags::empty() };
            let value = self.enter_module(tree.name, flags, Origin::Class(tree));
            self.restrict_access(value, &tree.modifiers);
            self.entered.push(Entered::Definition(value));
            return value;
        }
        let implied = if tree.kind == ClassKind::Trait { Flags::TRAIT } else { Flags::empty() };
        let class = self.define(tree.name, SymbolKind::Class, &tree.modifiers, implied, Origin::Class(tree));
        self.classes.push((class, tree, self.scope));
        class
    }

    /// Enters an object, and gives its value.
    pub fn enter_module(&self, name: ast::Ident, flags: Flags, origin: Origin<'a>) -> SymbolId {
        let namer = &self.checker.namer;
        let (value, class) = self.program.new_module(name.name, self.owner, flags | self.scope.origin, name.span);
        namer.set_site(value, self.scope, Origin::Module);
        namer.set_site(class, self.scope, origin);
        self.declare(value);
        if flags.contains(Flags::PACKAGE_OBJECT) {
            namer.package_objects.borrow_mut().entry(self.owner).or_default().push(class);
        }
        value
    }
}

/// What importing `qualifiedTypes.name` turns on.
pub(super) fn directive(name: Name) -> Option<Directive> {
    Some(match Known::member(Known::QualifiedTypes, Namespace::Terms, name)? {
        Known::WarnMode => Directive::Unproved(Mode::Warn),
        Known::SilentMode => Directive::Unproved(Mode::Silent),
        Known::RuntimeChecksMode => Directive::Unproved(Mode::RuntimeCheck),
        _ => Directive::Safe,
    })
}
