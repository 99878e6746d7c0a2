//! Imports: their qualifiers, resolved on first use, and the names that they bring in.

use refc_frontend::ast::{self, Selector};
use refc_ir::{Code, Flags, Known, Name, Namespace, SymbolId, Type, TypeId};
use smallvec::smallvec;

use super::Typer;
use super::lookup::{Member, Members, Precedence, Wanted};
use crate::namer::{Import, Qualifier, Scope, ScopeKind};

impl<'a> Typer<'a> {
    /// The path that the import of `scope` opens; the error type while it is being resolved.
    pub fn import_qualifier(&mut self, scope: &'a Scope<'a>) -> TypeId {
        let ScopeKind::Import(import) = &scope.kind else { return TypeId::ERROR };
        let resolved = match import.qualifier.get() {
            Qualifier::Resolved(ty) => return ty,
            Qualifier::Resolving => return TypeId::ERROR,
            Qualifier::Known(known) => self.program.singleton(self.program.known(known)),
            Qualifier::Unresolved => {
                import.qualifier.set(Qualifier::Resolving);
                let outer = scope.outer.expect("an import stands in some scope");
                let path = import.tree.and_then(|it| it.qualifier.as_ref());
                path.map_or(TypeId::NO_PREFIX, |path| Typer::run(self.checker, outer, |typer| typer.stable_path(path)))
            }
        };
        import.qualifier.set(Qualifier::Resolved(resolved));
        resolved
    }

    /// What an import makes of `name`.
    pub(super) fn imported(
        &mut self,
        scope: &'a Scope<'a>,
        import: &Import<'a>,
        name: Name,
        namespace: Namespace,
    ) -> Option<(Members, Precedence)> {
        let program = self.program;
        let Some(tree) = import.tree else {
            let qualifier = self.import_qualifier(scope);
            return Some((self.initially_imported(qualifier, name, namespace), Precedence::Package));
        };
        let mut is_hidden = false;
        for selector in &tree.selectors {
            match *selector {
                Selector::Named { name: original, alias } if alias.unwrap_or(original).name == name => {
                    return Some((self.selected(scope, original, namespace), Precedence::Named));
                }
                Selector::Named { name: original, .. } | Selector::Hidden(original) => {
                    is_hidden |= original.name == name
                }
                _ => {}
            }
        }
        if is_hidden || !tree.selectors.iter().any(|it| matches!(it, Selector::Wildcard | Selector::Given(_))) {
            return None;
        }
        let qualifier = self.import_qualifier(scope);
        let mut members = self.importable_members(qualifier, name, namespace);
        members.retain(|it| {
            program.symbol(it.symbol).namespace() == Namespace::Types || self.is_taken_by_wildcard(scope, tree, *it)
        });
        Some((members, Precedence::Wildcard))
    }

    /// What one of the imports that every file starts with makes of `name`.
    fn initially_imported(&mut self, qualifier: TypeId, name: Name, namespace: Namespace) -> Members {
        let (program, memo) = (self.program, &self.checker.memo);
        let mut members =
            memo.initial_imports.get_or(program, (qualifier, name, namespace), || match self.package_of(qualifier) {
                Some(package) => self.package_members(package, name, namespace),
                None => program
                    .members(qualifier, name, namespace)
                    .into_iter()
                    .map(|symbol| Member { prefix: qualifier, symbol })
                    .collect(),
            });
        if !members.is_empty() {
            members.retain(|it| !self.is_universal(it.symbol) && self.is_accessible(*it));
        }
        members
    }

    /// What the selector `original` of an import names. If the qualifier is in error, so is the name.
    fn selected(&mut self, scope: &'a Scope<'a>, original: ast::Ident, namespace: Namespace) -> Members {
        let outer = scope.outer.expect("an import stands in some scope");
        match self.import_qualifier(scope) {
            TypeId::NO_PREFIX => {
                let wanted = if namespace == Namespace::Types { Wanted::Type } else { Wanted::Term };
                self.in_scope(outer, |this| this.lookup(original.name, wanted, original.span))
                    .map(|it| it.members)
                    .unwrap_or_default()
            }
            TypeId::ERROR if matches!(&scope.kind, ScopeKind::Import(it) if matches!(it.qualifier.get(), Qualifier::Resolved(_))) =>
            {
                smallvec![Member { prefix: TypeId::ERROR, symbol: self.program.known(Known::Nothing) }]
            }
            qualifier => self.importable_members(qualifier, original.name, namespace),
        }
    }

    /// Whether `*` or `given` takes the member: `*` takes all but givens, and `given` takes givens and implicits.
    pub(super) fn is_taken_by_wildcard(&mut self, scope: &'a Scope<'a>, tree: &'a ast::Import, member: Member) -> bool {
        let data = self.program.symbol(member.symbol);
        tree.selectors.iter().any(|selector| match selector {
            Selector::Wildcard => !data.has(Flags::GIVEN),
            Selector::Given(_) if !data.has(Flags::GIVEN | Flags::IMPLICIT) => false,
            Selector::Given(None) => true,
            Selector::Given(Some(bound)) => Typer::run(self.checker, scope.outer.unwrap_or(scope), |typer| {
                let bound = typer.any_type(bound);
                typer.may_provide(member, bound)
            }),
            _ => false,
        })
    }

    /// The accessible members of a package or stable value.
    pub fn importable_members(&mut self, qualifier: TypeId, name: Name, namespace: Namespace) -> Members {
        let mut members = match self.package_of(qualifier) {
            Some(package) => self.package_members(package, name, namespace),
            None => self.accessible_members(qualifier, name, namespace),
        };
        members.retain(|it| !self.is_universal(it.symbol) && self.is_accessible(*it));
        members
    }

    pub(super) fn package_of(&self, path: TypeId) -> Option<SymbolId> {
        match *self.program.ty(path) {
            Type::Path { symbol, .. } if self.program.symbol(symbol).is_package() => Some(symbol),
            _ => None,
        }
    }

    /// Reports the selectors of an import that name nothing.
    pub fn check_import(&mut self, scope: &'a Scope<'a>) {
        let ScopeKind::Import(Import { tree: Some(tree), .. }) = scope.kind else { return };
        let qualifier = self.import_qualifier(scope);
        for selector in &tree.selectors {
            let (Selector::Named { name, .. } | Selector::Hidden(name)) = *selector else { continue };
            let found = [Namespace::Terms, Namespace::Types].map(|it| self.selected(scope, name, it)).concat();
            found.iter().for_each(|&member| self.note_use(name.span, member));
            if found.is_empty() {
                match qualifier {
                    TypeId::NO_PREFIX => self.not_found(name.name, Wanted::Term, name.span),
                    _ => self.no_such_member(qualifier, name, Namespace::Terms),
                }
            }
        }
    }

    /// Reports a selection from a path or type that finds nothing, or nothing accessible.
    pub(super) fn no_such_member(&mut self, qualifier: TypeId, name: ast::Ident, namespace: Namespace) {
        let program = self.program;
        if self.is_erroneous(qualifier) && self.package_of(qualifier).is_none() {
            return;
        }
        self.note_miss(Some(qualifier), name.name, namespace, name.span);
        let (hidden, holder) = match self.package_of(qualifier) {
            Some(package) => (
                self.package_members(package, name.name, namespace).first().map(|it| it.symbol),
                format!("the package `{}`", program.full_name(package)),
            ),
            None => (
                program.members(qualifier, name.name, namespace).first().copied(),
                format!("`{}`", self.show(program.widen(qualifier))),
            ),
        };
        let package = self.package_of(qualifier).and_then(|it| program.symbol(it).known);
        let member = package.and_then(|it| Known::member(it, Namespace::Terms, name.name));
        let what = if namespace == Namespace::Types { "type" } else { "member" };
        let (code, message) = match hidden {
            _ if package == Some(Known::Compiletime) => {
                (Code::Unsupported, format!("`scala.compiletime.{}` is not supported", name.name))
            }
            _ if member == Some(Known::Quoted) => (Code::Unsupported, "macros and quotes are not supported".to_owned()),
            Some(symbol) => (Code::Inaccessible, self.why_inaccessible(symbol)),
            None => (Code::NotAMember, format!("{holder} has no {what} `{}`", name.name)),
        };
        self.error(code, name.span, message);
    }
}
