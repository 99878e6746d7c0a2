//! What typing notes down, outside the trees, for the checks and the verification that follow it.

use std::cell::RefCell;

use refc_ir::{Expr, Mode, PredicateId, Span, SymbolId, TypeId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Checker;

#[derive(Default)]
pub struct Records {
    /// The right-hand sides of local `val`s and skolems that lie in the predicate fragment. They may be impure, and
    /// hold type variables.
    pub definitions: RefCell<FxHashMap<SymbolId, PredicateId>>,
    /// The predicates written in the files being compiled.
    pub predicates: RefCell<Vec<WrittenPredicate>>,
    /// The type applications written in the files being compiled.
    pub applications: RefCell<Vec<WrittenType>>,
    /// The arguments that calls of polymorphic functions give to higher-kinded parameters, which their trees do not keep.
    pub constructor_arguments: RefCell<Vec<(SymbolId, WrittenType)>>,
    /// The written types that no value vouches for: local abstract types, and what is selected from a type or from a path
    /// that may never be evaluated.
    pub unwitnessed: RefCell<Vec<WrittenType>>,
    /// The term that was last referred to, and where: the place of a cycle, should it be in one.
    pub last_reference: std::cell::Cell<Option<(SymbolId, Span)>>,
    /// Whether typing has come to a place that did not parse, whose error the checker does not hold.
    pub has_syntax_errors: std::cell::Cell<bool>,

    /// The classes that have a parent marked `@uncheckedVariance`, each with the class of that parent.
    pub unchecked_parents: RefCell<Vec<(SymbolId, SymbolId)>>,
    /// The types marked `@uncheckedVariance` in the files being compiled.
    pub unchecked_variances: RefCell<Vec<(Span, TypeId)>>,
    /// The classes that a pattern tests for, each with a base class whose type arguments it draws conclusions from.
    pub matched_bases: RefCell<FxHashSet<(SymbolId, SymbolId)>>,
    /// The stretches of source that an import or directive governs; of two that overlap, the later one is inside.
    pub regions: RefCell<Vec<(Span, Directive)>>,
}

/// A predicate as a typed tree, which has obligations of its own and must be pure.
pub struct WrittenPredicate {
    /// The definition in whose signature or code it stands.
    pub owner: SymbolId,
    /// Its type is the refinement's base.
    pub binder: SymbolId,
    pub tree: Expr,
    /// The branch conditions around it.
    pub facts: Vec<PredicateId>,
}

/// A type whose check must wait until the definitions that it names are complete.
pub struct WrittenType {
    pub owner: SymbolId,
    pub ty: TypeId,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Directive {
    Unproved(Mode),
    Safe,
}

impl Checker<'_> {
    /// What becomes of an unproved obligation at `span`.
    pub(crate) fn mode_at(&self, span: Span) -> Mode {
        let regions = self.records.regions.borrow();
        let modes =
            regions.iter().filter(|(region, _)| region.contains(span)).filter_map(
                |&(region, directive)| match directive {
                    Directive::Unproved(mode) => Some((region.start, mode)),
                    Directive::Safe => None,
                },
            );
        modes.max_by_key(|&(start, _)| start).map_or(self.options.unproved, |(_, mode)| mode)
    }

    /// Whether partial operations at `span` have their preconditions.
    pub(crate) fn is_safe_at(&self, span: Span) -> bool {
        self.options.safe
            || self.records.regions.borrow().iter().any(|&(region, it)| it == Directive::Safe && region.contains(span))
    }
}
