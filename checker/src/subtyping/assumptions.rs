//! What the enclosing branches and cases have shown, as lists that share their tails.

use std::rc::Rc;

use refc_ir::{PredicateId, SymbolId, TypeId};

/// Bounds that a match on a GADT has shown for a type parameter.
#[derive(Clone, Copy, Debug)]
pub struct Narrowing {
    pub param: SymbolId,
    pub lower: TypeId,
    pub upper: TypeId,
}

struct Link<T> {
    item: T,
    outer: Option<Rc<Link<T>>>,
}

fn items<T: Copy>(list: &Option<Rc<Link<T>>>) -> impl Iterator<Item = T> {
    std::iter::successors(list.as_deref(), |link| link.outer.as_deref()).map(|link| link.item)
}

#[derive(Clone, Default)]
pub struct Assumptions {
    facts: Option<Rc<Link<PredicateId>>>,
    narrowings: Option<Rc<Link<Narrowing>>>,
}

impl Assumptions {
    pub fn with_fact(&self, item: PredicateId) -> Assumptions {
        Assumptions {
            facts: Some(Rc::new(Link { item, outer: self.facts.clone() })),
            narrowings: self.narrowings.clone(),
        }
    }

    pub fn with_narrowing(&self, item: Narrowing) -> Assumptions {
        Assumptions {
            facts: self.facts.clone(),
            narrowings: Some(Rc::new(Link { item, outer: self.narrowings.clone() })),
        }
    }

    /// The branch conditions, outermost first.
    pub fn facts(&self) -> Vec<PredicateId> {
        let mut facts: Vec<_> = items(&self.facts).collect();
        facts.reverse();
        facts
    }

    pub fn has_narrowings(&self) -> bool {
        self.narrowings.is_some()
    }

    pub fn has_same_narrowings(&self, other: &Assumptions) -> bool {
        self.narrowings.as_ref().map(Rc::as_ptr) == other.narrowings.as_ref().map(Rc::as_ptr)
    }

    pub fn narrowings(&self, param: SymbolId) -> impl Iterator<Item = Narrowing> {
        items(&self.narrowings).filter(move |it| it.param == param)
    }
}
