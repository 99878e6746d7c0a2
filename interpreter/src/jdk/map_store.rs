//! The entries of a map or set of `java.util`, kept so that they iterate in the JDK's order.

use std::cell::{Cell, RefCell};
use std::ops::Bound;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::collections::unsupported;
use super::functions;
use crate::control::{Eval, ok, uncovered};
use crate::machine::Machine;
use crate::value::Value;

pub struct Entry {
    pub key: Value,
    pub value: RefCell<Value>,
    /// The order within a bucket, or that of insertion.
    number: Cell<isize>,
}

#[derive(Clone)]
pub enum Order {
    /// By bucket, in a table of this many.
    Hashed(usize),
    Inserted,
    /// As inserted, which is one of the orders that the JDK's may have.
    Immutable,
    Sorted(Value),
}

struct Store {
    order: Order,
    by_hash: FxHashMap<i32, Vec<Rc<Entry>>>,
    /// The entries, if the order is `Sorted`.
    sorted: Vec<Rc<Entry>>,
    size: usize,
    insertions: isize,
}

/// A map, or a view of one as a collection.
#[derive(Clone)]
pub struct View {
    store: Rc<RefCell<Store>>,
    part: Part,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Keys,
    Values,
    Entries,
}

/// An end of a sorted map.
#[derive(Clone, Copy)]
pub enum End {
    First,
    Last,
}

/// Where the entry of a key is, or would go.
enum Place {
    Hash(i32),
    Sorted(usize),
}

impl Entry {
    pub fn new(key: &Value, value: &Value) -> Entry {
        Entry { key: key.clone(), value: value.clone().into(), number: Cell::new(0) }
    }

    pub fn value(&self) -> Value {
        self.value.borrow().clone()
    }
}

impl Store {
    fn grow(&mut self) {
        if let Order::Hashed(buckets) = &mut self.order
            && self.size * 4 > *buckets * 3
        {
            *buckets *= 2;
        }
    }
}

impl View {
    pub fn new(order: Order) -> View {
        let store = Store { order, by_hash: FxHashMap::default(), sorted: Vec::new(), size: 0, insertions: 0 };
        View { store: Rc::new(store.into()), part: Part::Keys }
    }

    pub fn with_part(self, part: Part) -> View {
        View { part, ..self }
    }

    pub fn part(&self) -> Part {
        self.part
    }

    /// The same entries, which can no longer be changed.
    pub fn frozen(self) -> View {
        self.store.borrow_mut().order = Order::Immutable;
        self
    }

    pub fn size(&self) -> usize {
        self.store.borrow().size
    }

    pub fn is_hashed(&self) -> bool {
        matches!(self.order(), Order::Hashed(_))
    }

    /// Doubles a hashed table that is too full.
    pub fn grow(&self) {
        self.store.borrow_mut().grow();
    }

    fn order(&self) -> Order {
        self.store.borrow().order.clone()
    }

    fn check_mutable(&self) -> Eval<()> {
        if matches!(self.order(), Order::Immutable) { unsupported() } else { Ok(()) }
    }

    fn search(&self, m: &mut Machine, key: &Value) -> Eval<Result<usize, usize>> {
        let (Order::Sorted(comparator), size) = (self.order(), self.store.borrow().size) else { return uncovered() };
        let key_at = |index: usize| self.store.borrow().sorted.get(index).map_or_else(uncovered, |it| ok(&it.key));
        functions::search(size, |index| Ok(-m.order(key, &key_at(index)?, &comparator)?.signum()))
    }

    /// In a sorted map: the first entry on the way from `bound` to `end`.
    pub fn neighbour(&self, m: &mut Machine, bound: Bound<&Value>, end: End) -> Eval<Option<Rc<Entry>>> {
        let (Bound::Included(key) | Bound::Excluded(key)) = bound else { return uncovered() };
        let index = match (self.search(m, key)?, end) {
            (Ok(at), _) if matches!(bound, Bound::Included(_)) => Some(at),
            (Ok(at) | Err(at), End::First) => at.checked_sub(1),
            (Ok(at), End::Last) => Some(at + 1),
            (Err(at), End::Last) => Some(at),
        };
        Ok(index.and_then(|it| self.store.borrow().sorted.get(it).cloned()))
    }

    fn locate(&self, m: &mut Machine, key: &Value) -> Eval<(Option<Rc<Entry>>, Place)> {
        if let Order::Sorted(_) = self.order() {
            let found = self.search(m, key)?;
            let (Ok(index) | Err(index)) = found;
            return Ok((found.ok().and_then(|it| self.store.borrow().sorted.get(it).cloned()), Place::Sorted(index)));
        }
        let hash = m.hash_code(key)?;
        let candidates = self.store.borrow().by_hash.get(&hash).cloned();
        for candidate in candidates.into_iter().flatten() {
            if key.is_identical(&candidate.key) || m.equals(key, &candidate.key)? {
                return Ok((Some(candidate), Place::Hash(hash)));
            }
        }
        Ok((None, Place::Hash(hash)))
    }

    pub fn find(&self, m: &mut Machine, key: &Value) -> Eval<Option<Rc<Entry>>> {
        Ok(self.locate(m, key)?.0)
    }

    /// Gives the old value.
    pub fn put(&self, m: &mut Machine, key: &Value, value: &Value) -> Eval<Option<Value>> {
        self.check_mutable()?;
        let place = match self.locate(m, key)? {
            (Some(entry), _) => return Ok(Some(entry.value.replace(value.clone()))),
            (None, place) => place,
        };
        let store = &mut *self.store.borrow_mut();
        let entry = Rc::new(Entry { number: store.insertions.into(), ..Entry::new(key, value) });
        (store.size, store.insertions) = (store.size + 1, store.insertions + 1);
        match place {
            Place::Sorted(index) => store.sorted.insert(index.min(store.sorted.len()), entry),
            Place::Hash(hash) => store.by_hash.entry(hash).or_default().push(entry),
        }
        store.grow();
        Ok(None)
    }

    /// `HashMap.merge` and its kin put a new entry at the head of its bucket, and leave growing to the next change.
    pub fn put_first(&self, m: &mut Machine, key: &Value, value: &Value) -> Eval<()> {
        let order = self.order();
        if self.put(m, key, value)?.is_none() {
            self.find(m, key)?.iter().for_each(|entry| entry.number.set(-1 - entry.number.get()));
            self.store.borrow_mut().order = order;
        }
        Ok(())
    }

    pub fn remove(&self, m: &mut Machine, key: &Value) -> Eval<Option<Rc<Entry>>> {
        self.check_mutable()?;
        let (Some(entry), place) = self.locate(m, key)? else { return Ok(None) };
        let store = &mut *self.store.borrow_mut();
        match place {
            Place::Sorted(index) => drop(store.sorted.remove(index)),
            Place::Hash(hash) => store.by_hash.entry(hash).or_default().retain(|it| !Rc::ptr_eq(it, &entry)),
        }
        store.size = store.size.saturating_sub(1);
        Ok(Some(entry))
    }

    pub fn clear(&self) -> Eval {
        self.check_mutable()?;
        let store = &mut *self.store.borrow_mut();
        (store.by_hash, store.sorted, store.size) = Default::default();
        ok(())
    }

    pub fn end(&self, end: End) -> Option<Rc<Entry>> {
        let sorted = &self.store.borrow().sorted;
        match end {
            End::First => sorted.first().cloned(),
            End::Last => sorted.last().cloned(),
        }
    }

    pub fn poll(&self, m: &mut Machine, end: End) -> Eval<Option<Rc<Entry>>> {
        self.end(end).map_or(Ok(None), |it| self.remove(m, &it.key))
    }

    pub fn entries(&self, m: &Machine) -> Eval<Vec<Rc<Entry>>> {
        let store = self.store.borrow();
        // The order of the JDK's tables is not specified.
        m.doubt_unless(matches!(store.order, Order::Sorted(_) | Order::Inserted))?;
        let mask = if let Order::Hashed(buckets) = store.order { buckets - 1 } else { 0 };
        let bucket = |hash: i32| (hash as u32 ^ (hash as u32 >> 16)) as usize & mask;
        let mut hashed: Vec<_> =
            store.by_hash.iter().flat_map(|(&hash, entries)| entries.iter().map(move |it| (hash, it))).collect();
        hashed.sort_by_key(|(hash, entry)| (bucket(*hash), entry.number.get()));
        Ok(hashed.into_iter().map(|(_, entry)| entry).chain(&store.sorted).cloned().collect())
    }
}
