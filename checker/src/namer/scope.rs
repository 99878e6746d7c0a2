//! Lexical scopes. They live as long as the checker, so a symbol can be completed in its own at any later time.

use std::cell::{Cell, OnceCell, RefCell};

use refc_frontend::ast;
use refc_ir::{FileId, Flags, Name, Program, SymbolId, TypeId};
use rustc_hash::FxHashMap;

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
pub struct Locals {
    by_name: RefCell<FxHashMap<Name, refc_ir::Symbols>>,
    givens: RefCell<Vec<SymbolId>>,
}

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
        let data = program.symbol(symbol);
        self.by_name.borrow_mut().entry(data.name).or_default().push(symbol);
        if data.has(Flags::GIVEN | Flags::IMPLICIT) && !data.is_class() {
            self.givens.borrow_mut().push(symbol);
        }
    }

    pub fn get(&self, name: Name) -> refc_ir::Symbols {
        self.by_name.borrow().get(&name).cloned().unwrap_or_default()
    }

    pub fn names(&self) -> Vec<Name> {
        let mut names: Vec<_> = self.by_name.borrow().keys().copied().collect();
        names.sort();
        names
    }

    pub fn givens(&self) -> Vec<SymbolId> {
        self.givens.borrow().clone()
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

    /// Adds a local to this scope, which is one of locals.
    pub fn define(&self, program: Program, symbol: SymbolId) {
        let ScopeKind::Locals(locals) = &self.kind else { unreachable!("locals are defined in a scope of locals") };
        locals.insert(program, symbol);
    }
}
