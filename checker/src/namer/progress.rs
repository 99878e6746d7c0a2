//! For each symbol that has source: where it comes from, and how far its completion has come.

use std::cell::{Cell, RefCell};

use elsa::FrozenVec;
use refc_ir::{Demand, SymbolId};

use super::{Scope, Site};

/// No demand is served at this depth. With the deepest definition that parses on top, that is what the stack must hold.
const DEPTH_LIMIT: u32 = 15_000;

#[derive(Default)]
pub struct Progress<'a> {
    entries: FrozenVec<Box<Entry<'a>>>,
    /// The place in `entries` of each symbol, by its number. Temporaries, Java's symbols and the like have none.
    places: RefCell<Vec<Option<u32>>>,
    /// How many demands, expressions and types are being worked on, one within the other.
    depth: Cell<u32>,
}

pub struct Entry<'a> {
    pub site: Site<'a>,
    /// The scope of a method's body, or of a class's constructor arguments: that of its parameters.
    pub inner_scope: Cell<Option<&'a Scope<'a>>>,
    pub in_progress: Demands,
    /// The demands that may leave their part unset, and that have been served.
    pub served: Demands,
}

impl<'a> Progress<'a> {
    pub fn insert(&self, symbol: SymbolId, site: Site<'a>) {
        let (mut places, number) = (self.places.borrow_mut(), symbol.as_u32() as usize);
        if places.len() <= number {
            places.resize(number + 1, None);
        }
        places[number] = Some(self.entries.len() as u32);
        let (inner_scope, in_progress, served) = Default::default();
        self.entries.push(Box::new(Entry { site, inner_scope, in_progress, served }));
    }

    pub fn descend(&self) {
        self.depth.update(|depth| depth + 1);
    }

    pub fn ascend(&self) {
        self.depth.update(|depth| depth - 1);
    }

    pub fn is_too_deep(&self) -> bool {
        self.depth.get() >= DEPTH_LIMIT
    }

    pub fn get(&self, symbol: SymbolId) -> Option<&Entry<'a>> {
        let place = (*self.places.borrow().get(symbol.as_u32() as usize)?)?;
        self.entries.get(place as usize)
    }
}

/// A set of the demands on one symbol.
#[derive(Default)]
pub struct Demands(Cell<u8>);

impl Demands {
    pub fn contains(&self, demand: Demand) -> bool {
        self.0.get() & bit(demand) != 0
    }

    pub fn insert(&self, demand: Demand) {
        self.0.update(|bits| bits | bit(demand));
    }

    pub fn remove(&self, demand: Demand) {
        self.0.update(|bits| bits & !bit(demand));
    }
}

fn bit(demand: Demand) -> u8 {
    1 << match demand {
        Demand::Type => 0,
        Demand::Clauses => 1,
        Demand::Annotations => 2,
        Demand::Body => 3,
        Demand::Parents => 4,
        Demand::Members => 5,
        Demand::Children => 6,
        Demand::PackageMember(_) => 7,
    }
}
