//! Lexical scopes. They live as long as the checker, so a symbol can be completed in its own at any later time.

use std::cell::{Cell, OnceCell, RefCell};

use refc_frontend::ast;
use refc_ir::{FileId, Flags, Name, Program, SymbolId, Symbols, TypeId};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::subtyping::Assumptions;

pub struct Scope<'a> {
    pub outer: Option<&'a Scope<'a>>,
    pub kind: ScopeKind<'a>,
    /// The owner of what is defined here.
    pub owner: SymbolId,
    /// The depth of nesting. An import has that of the scope that it stands in.
    pub level: u32,
    pub assumptions: Assumptions,
    /// `LIBRARY` or empty.
    pub origin: Flags,
    /// The givens and implicits that this scope itself adds, once they are settled.
    pub givens: OnceCell<std::rc::Rc<[crate::typer::Member]>>,
}

pub enum ScopeKind<'a> {
    /// It only changes the owner or the assumptions.
    Empty,
    Locals(Locals),
    Class {
        class: SymbolId,
        self_name: Option<Name>,
    },
    Package {
        package: SymbolId,
        file: FileId,
    },
    Import(Import<'a>),
}

#[derive(Default)]
pub struct Locals(RefCell<Definitions>);

/// Most scopes define a name or two, and are searched faster than they are hashed.
#[derive(Default)]
struct Definitions {
    first: SmallVec<[(Name, SymbolId); 2]>,
    rest: Option<Box<FxHashMap<Name, Symbols>>>,
    givens: Symbols,
}

/// How many definitions of a scope are kept in a list.
const LISTED: usize = 8;

pub struct Import<'a> {
    /// Absent for the imports that every file starts with, which take everything.
    pub tree: Option<&'a ast::Import>,
    pub qualifier: Cell<Qualifier>,
}

#[derive(Clone, Copy)]
pub enum Qualifier {
    Unresolved,
    Resolving,
    /// A singleton type, or the error type.
    Resolved(TypeId),
    /// What one of the initial imports opens.
    Known(refc_ir::Known),
}

impl Locals {
    pub fn insert(&self, program: Program, symbol: SymbolId) {
        let (data, mut all) = (program.symbol(symbol), self.0.borrow_mut());
        if all.first.len() < LISTED {
            all.first.push((data.name, symbol));
        } else {
            all.rest.get_or_insert_default().entry(data.name).or_default().push(symbol);
        }
        if data.has(Flags::GIVEN | Flags::IMPLICIT) && !data.is_class() {
            all.givens.push(symbol);
        }
    }

    pub fn get(&self, name: Name) -> Symbols {
        let (all, mut found) = (self.0.borrow(), Symbols::new());
        all.first.iter().filter(|it| it.0 == name).for_each(|it| found.push(it.1));
        if let Some(more) = all.rest.as_ref().and_then(|it| it.get(&name)) {
            found.extend_from_slice(more);
        }
        found
    }

    pub fn names(&self) -> Vec<Name> {
        let all = self.0.borrow();
        let mut names: Vec<_> =
            all.first.iter().map(|it| it.0).chain(all.rest.iter().flat_map(|it| it.keys().copied())).collect();
        names.sort();
        names.dedup();
        names
    }

    pub fn givens(&self) -> Symbols {
        self.0.borrow().givens.clone()
    }
}

impl<'a> Scope<'a> {
    /// This scope and those around it, from the inside out.
    pub fn chain(&'a self) -> impl Iterator<Item = &'a Scope<'a>> {
        std::iter::successors(Some(self), |scope| scope.outer)
    }

    /// A scope within this one, not yet allocated.
    pub fn nested(&'a self, kind: ScopeKind<'a>, owner: SymbolId) -> Scope<'a> {
        let level = self.level + u32::from(!matches!(kind, ScopeKind::Import(_) | ScopeKind::Empty));
        Scope {
            outer: Some(self),
            kind,
            owner,
            level,
            assumptions: self.assumptions.clone(),
            origin: self.origin,
            givens: OnceCell::new(),
        }
    }

    pub fn may_have_givens(&self) -> bool {
        match &self.kind {
            ScopeKind::Empty => false,
            ScopeKind::Locals(locals) => !locals.0.borrow().givens.is_empty(),
            _ => true,
        }
    }

    /// Adds a local to this scope, which is one of locals.
    pub fn define(&self, program: Program, symbol: SymbolId) {
        let ScopeKind::Locals(locals) = &self.kind else { unreachable!("locals are defined in a scope of locals") };
        locals.insert(program, symbol);
    }
}
