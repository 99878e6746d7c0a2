//! The givens and conversions that a search may try: those of the enclosing scopes, and of an implicit scope (SLS 7.2).

use std::rc::Rc;

use refc_frontend::ast::Selector;
use refc_ir::{Clause, ClauseKind, Contents, Flags, Namespace, SymbolId, TypeId};

use super::Typer;
use super::lookup::{Member, Precedence};
use crate::namer::{Import, Scope, ScopeKind};

#[derive(Clone, Copy)]
pub struct Candidate {
    pub member: Member,
    /// The nesting level of its scope. A deeper one is preferred.
    pub level: u32,
}

impl<'a> Typer<'a> {
    /// The givens and implicits in scope that their names are not hidden, from the inside out.
    pub(super) fn contextual_candidates(&mut self) -> Vec<Candidate> {
        let program = self.program;
        let mut found: Vec<(Candidate, Precedence)> = Vec::new();
        for scope in self.scope.chain().filter(|it| it.may_have_givens()) {
            let (inner, givens) = (found.len(), self.givens_of(scope));
            found.reserve(givens.len());
            for &member in givens.iter() {
                let name = program.symbol(member.symbol).name;
                let own = (Candidate { member, level: scope.level }, precedence_in(scope, name));
                let is_namesake =
                    |it: &Candidate| program.symbol(it.member.symbol).name == name && !name.as_str().contains('$');
                match found[..inner].iter_mut().find(|(it, _)| it.member == member || is_namesake(it)) {
                    Some(other) if other.0.level == scope.level && other.1 < own.1 => *other = own,
                    Some(other) if other.0.member == member || other.0.level > scope.level || other.1 > own.1 => {}
                    _ => found.push(own),
                }
            }
        }
        found.into_iter().map(|(candidate, _)| candidate).collect()
    }

    fn givens_of(&mut self, scope: &'a Scope<'a>) -> Rc<[Member]> {
        let program = self.program;
        if let Some(known) = scope.givens.get() {
            return known.clone();
        }
        let (members, is_settled): (Vec<_>, _) = match &scope.kind {
            ScopeKind::Empty => (Vec::new(), true),
            ScopeKind::Locals(locals) => (
                locals.givens().into_iter().map(|symbol| Member { prefix: TypeId::NO_PREFIX, symbol }).collect(),
                false,
            ),
            &ScopeKind::Class { class, .. } => {
                let is_inherited = |it: &Member| {
                    program.symbol(it.symbol).owner == class || !program.symbol(it.symbol).has(Flags::PRIVATE)
                };
                (
                    self.given_members(program.this_type(class)).into_iter().filter(is_inherited).collect(),
                    program.symbol(class).has_parents(),
                )
            }
            &ScopeKind::Package { package: SymbolId::ROOT, .. } if scope.origin == Flags::LIBRARY => (Vec::new(), true),
            &ScopeKind::Package { package, .. } => (self.given_members(program.this_type(package)), true),
            ScopeKind::Import(import) => {
                (self.imported_givens(scope, import), self.import_qualifier(scope) != TypeId::ERROR)
            }
        };
        let members: Rc<[Member]> = members.into();
        if is_settled { scope.givens.get_or_init(|| members).clone() } else { members }
    }

    fn imported_givens(&mut self, scope: &'a Scope<'a>, import: &Import<'a>) -> Vec<Member> {
        let qualifier = self.import_qualifier(scope);
        let mut members = self.given_members(qualifier);
        members.retain(|&it| self.is_accessible(it));
        let Some(tree) = import.tree else { return members };
        members.retain(|&member| {
            let name = self.program.symbol(member.symbol).name;
            match tree
                .selectors
                .iter()
                .find(|it| matches!(it, Selector::Named { name: it, .. } | Selector::Hidden(it) if it.name == name))
            {
                Some(selector) => matches!(selector, Selector::Named { .. }),
                None => self.is_taken_by_wildcard(scope, tree, member),
            }
        });
        members
    }

    /// The givens and implicits among the members of a package or value.
    pub(super) fn given_members(&self, prefix: TypeId) -> Vec<Member> {
        let program = self.program;
        let is_static_object = program.ty(prefix).symbol().is_some_and(|it| program.symbol(it).has(Flags::MODULE))
            && !program.contains(prefix, Contents::all());
        match self.package_of(prefix) {
            Some(package) => self
                .package_objects(package)
                .into_iter()
                .flat_map(|it| self.given_members(program.this_type(it)))
                .collect(),
            None if is_static_object => self
                .checker
                .memo
                .given_members
                .get_or(program, prefix, || self.find_given_members(prefix).into())
                .to_vec(),
            None => self.find_given_members(prefix),
        }
    }

    fn find_given_members(&self, prefix: TypeId) -> Vec<Member> {
        let program = self.program;
        let mut found: Vec<Member> = Vec::new();
        for &class in program.base_classes(prefix).iter().filter(|&&it| !program.symbol(it).has(Flags::JAVA)) {
            let earlier = found.len();
            for symbol in program.declarations(class) {
                let data = program.symbol(symbol);
                let is_overridden = |it: &Member| {
                    program.symbol(it.symbol).name == data.name && program.matches(prefix, it.symbol, symbol)
                };
                if data.has(Flags::GIVEN | Flags::IMPLICIT)
                    && data.namespace() == Namespace::Terms
                    && !found[..earlier].iter().any(is_overridden)
                {
                    found.push(Member { prefix, symbol });
                }
            }
        }
        found
    }

    pub(super) fn implicit_scope_candidates(&mut self, types: &[TypeId]) -> Vec<Candidate> {
        let objects = self.implicit_scope(types);
        let members = objects.into_iter().flat_map(|it| self.given_members(it));
        members.filter(|&it| self.is_accessible(it)).map(|member| Candidate { member, level: 0 }).collect()
    }

    /// Whether the symbol is a method with an ordinary parameter, so that it converts rather than provides.
    pub(super) fn is_conversion_method(&self, symbol: SymbolId) -> bool {
        self.program
            .clauses(symbol)
            .iter()
            .any(|it| matches!(it, Clause::Terms(ClauseKind::Plain, params) if !params.is_empty()))
    }

    /// Whether a given could have the type `wanted`, as an import or export by type asks.
    pub fn may_provide(&mut self, member: Member, wanted: TypeId) -> bool {
        self.explore(|this| this.result_with_variables(member).is_some_and(|it| this.is_subtype(it, wanted)))
    }
}

fn precedence_in(scope: &Scope, name: refc_ir::Name) -> Precedence {
    let is_named = |it: &Selector| matches!(it, Selector::Named { name: it, .. } if it.name == name);
    match &scope.kind {
        ScopeKind::Import(import) if import.tree.is_some_and(|it| it.selectors.iter().any(is_named)) => {
            Precedence::Named
        }
        ScopeKind::Import(_) => Precedence::Wildcard,
        ScopeKind::Package { .. } => Precedence::Package,
        _ => Precedence::Definition,
    }
}
