//! What could have been written where a name was not found: the "did you mean" of an error, and an editor's completions.
//!
//! Most failed lookups belong to attempts that are taken back, so a [`Miss`] is only noted, and looked into if its error stays.

use refc_ir::{Code, Flags, Name, Namespace, Span, SymbolId, TypeId, name};

use super::Typer;
use super::lookup::{Member, Wanted};
use crate::editor;
use crate::namer::{Scope, ScopeKind};

/// Only so many errors of one definition get a suggestion, so that broken code stays quick to check.
const MAX_SUGGESTIONS: usize = 20;

#[derive(Clone, Copy)]
pub struct Miss<'a> {
    name: Name,
    span: Span,
    namespace: Namespace,
    scope: &'a Scope<'a>,
    /// What stands before the dot, if anything does.
    qualifier: Option<TypeId>,
}

impl<'a> Typer<'a> {
    pub(super) fn note_use(&self, span: Span, member: Member) {
        editor::note_use(self.checker, span, member.prefix, member.symbol);
    }

    pub(super) fn note_miss(&mut self, qualifier: Option<TypeId>, name: Name, namespace: Namespace, span: Span) {
        let miss =
            Miss { name, span, namespace, scope: self.scope, qualifier: qualifier.map(|it| self.program.resolve(it)) };
        if name.as_str() != editor::CURSOR {
            return self.misses.push(miss);
        }
        let candidates = self.offered_at(miss, &|_| true);
        editor::offer(
            self.checker,
            candidates.into_iter().map(|it| editor::Candidate { prefix: it.prefix, symbol: it.symbol }),
        );
    }

    /// Adds what may have been meant to each error about a name that is not there.
    pub(super) fn add_suggestions(&mut self) {
        let misses = std::mem::take(&mut self.misses);
        let mut diagnostics = std::mem::take(&mut self.diagnostics);
        let is_bare =
            |it: &&mut refc_ir::Diagnostic| matches!(it.code, Code::NotFound | Code::NotAMember) && it.notes.is_empty();
        for diagnostic in diagnostics.iter_mut().filter(is_bare).take(MAX_SUGGESTIONS) {
            let miss = misses.iter().rfind(|it| it.span == diagnostic.span);
            if let Some(help) = miss.and_then(|&miss| self.in_scope(miss.scope, |this| this.suggestion(miss))) {
                *diagnostic = diagnostic.clone().with_help(help);
            }
        }
        self.diagnostics = diagnostics;
    }

    fn suggestion(&mut self, miss: Miss<'a>) -> Option<String> {
        let Miss { name, span, namespace, qualifier, .. } = miss;
        let known = match qualifier {
            Some(qualifier) if self.package_of(qualifier).is_some() => None,
            Some(qualifier) => self.foreign_member(qualifier, name),
            None => self.foreign_name(name, namespace).map(str::to_owned),
        };
        known.or_else(|| {
            // A name that exists elsewhere is likelier than a near one of the library, unless only the case differs.
            let closest = self.closest(miss);
            let is_slip = closest
                .is_some_and(|it| it.as_str().eq_ignore_ascii_case(name.as_str()) || !self.is_library_name(it, miss));
            let way = (qualifier.is_none() && !is_slip).then(|| self.way_to_name(name, namespace, span)).flatten();
            way.or(closest.map(|it| format!("did you mean `{it}`?")))
        })
    }

    fn is_library_name(&mut self, name: Name, miss: Miss<'a>) -> bool {
        let meanings = self.explore(|this| this.meanings(name, miss, &[]));
        meanings.iter().any(|it| self.program.symbol(it.symbol).has(Flags::LIBRARY | Flags::JAVA))
    }

    fn closest(&mut self, miss: Miss<'a>) -> Option<Name> {
        let written = miss.name.as_str();
        let tolerance = written.chars().count() / 3;
        let is_close = |name: Name| {
            name != miss.name
                && name.as_str().len().abs_diff(written.len()) <= tolerance
                && distance(written, name.as_str()) <= tolerance
        };
        let alternatives = self.offered_at(miss, &is_close);
        alternatives
            .iter()
            .map(|it| self.program.symbol(it.symbol).name)
            .min_by_key(|it| distance(written, it.as_str()))
    }

    /// What the place of the miss offers under the names that `is_wanted` takes, the innermost first.
    fn offered_at(&mut self, miss: Miss<'a>, is_wanted: &dyn Fn(Name) -> bool) -> Vec<Member> {
        let start = self.checkpoint();
        let found = self.in_scope(miss.scope, |this| {
            let mut names = miss.qualifier.map_or_else(|| this.names_in_scope(), |_| Vec::new());
            let holders = miss.qualifier.map(|it| this.holders_for(it)).unwrap_or_default();
            holders.iter().for_each(|&holder| names.extend(this.member_names(holder)));
            let mut seen = rustc_hash::FxHashSet::default();
            names.retain(|&name| is_written(name) && is_wanted(name) && seen.insert(name));
            names.into_iter().flat_map(|name| this.meanings(name, miss, &holders)).collect()
        });
        self.roll_back(start);
        found
    }

    fn meanings(&mut self, name: Name, miss: Miss<'a>, holders: &[TypeId]) -> Vec<Member> {
        if miss.qualifier.is_none() {
            let wanted = if miss.namespace == Namespace::Types { Wanted::Type } else { Wanted::Applicable };
            return self.lookup(name, wanted, miss.span).map(|it| it.members.to_vec()).unwrap_or_default();
        }
        let in_holder = |&holder: &TypeId| match self.package_of(holder) {
            Some(_) => [Namespace::Types, Namespace::Terms]
                .map(|it| self.importable_members(holder, name, it))
                .into_iter()
                .find(|it| !it.is_empty()),
            None => Some(self.accessible_members(holder, name, miss.namespace)).filter(|it| !it.is_empty()),
        };
        holders.iter().find_map(in_holder).map(|it| it.to_vec()).unwrap_or_default()
    }

    /// The qualifier, and the types that the conversions in scope make of it.
    fn holders_for(&mut self, qualifier: TypeId) -> Vec<TypeId> {
        let mut holders = vec![qualifier];
        if self.package_of(qualifier).is_none() {
            for candidate in self.contextual_candidates() {
                let converted = |this: &mut Self| {
                    let result = this.conversion_result(candidate.member, qualifier)?;
                    Some(this.types().solve_all(result, crate::subtyping::Direction::Bounded))
                };
                holders.extend(self.explore(converted));
            }
        }
        holders
    }

    /// All names that may be in scope. Looking one up tells whether it is.
    fn names_in_scope(&mut self) -> Vec<Name> {
        let mut names = Vec::new();
        for scope in self.scope.chain() {
            let holder = match &scope.kind {
                ScopeKind::Empty => continue,
                ScopeKind::Locals(locals) => {
                    names.extend(locals.names());
                    continue;
                }
                &ScopeKind::Class { class: holder, .. } | &ScopeKind::Package { package: holder, .. } => {
                    self.program.this_type(holder)
                }
                ScopeKind::Import(_) => self.import_qualifier(scope),
            };
            names.extend(self.member_names(holder));
        }
        names
    }

    fn member_names(&self, holder: TypeId) -> Vec<Name> {
        let program = self.program;
        let (containers, mut names): (Vec<SymbolId>, _) = match self.package_of(holder) {
            Some(package) => {
                let objects =
                    self.package_objects(package).into_iter().flat_map(|it| program.linearization(it).to_vec());
                (objects.chain([package]).collect(), crate::library::names_in(self.checker, package))
            }
            None if [TypeId::ERROR, TypeId::NO_PREFIX].contains(&holder) => return Vec::new(),
            None => (program.base_classes(holder).to_vec(), Vec::new()),
        };
        let declarations = containers.into_iter().flat_map(|it| program.declarations(it)).map(|it| program.symbol(it));
        names.extend(declarations.filter(|it| !it.has(Flags::CONSTRUCTOR | Flags::PACKAGE_OBJECT)).map(|it| it.name));
        names.sort();
        names
    }
}

/// Whether a programmer would write this name.
fn is_written(name: Name) -> bool {
    !name.as_str().contains('$')
        && !name.as_str().ends_with("_=")
        && name != name!("package")
        && name.as_str() != editor::CURSOR
}

/// How many letters must be added, removed, replaced or swapped with a neighbour. A change of case is free.
fn distance(first: &str, second: &str) -> usize {
    let letters = |text: &str| text.chars().flat_map(char::to_lowercase).collect::<Vec<_>>();
    let (first, second) = (letters(first), letters(second));
    let mut table: Vec<Vec<usize>> = (0..=first.len()).map(|row| (row..=row + second.len()).collect()).collect();
    for (i, a) in first.iter().enumerate() {
        for (j, b) in second.iter().enumerate() {
            let mut cost = (table[i][j] + usize::from(a != b)).min(table[i][j + 1] + 1).min(table[i + 1][j] + 1);
            if i > 0 && j > 0 && *a == second[j - 1] && first[i - 1] == *b {
                cost = cost.min(table[i - 1][j - 1] + 1);
            }
            table[i + 1][j + 1] = cost;
        }
    }
    table[first.len()][second.len()]
}
