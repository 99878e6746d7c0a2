//! The iterators of the modelled collections.

use super::collections::{no_such_element, size};
use super::{Table, lists, state};
use crate::control::{Eval, ok, raise, raise_bare};
use crate::machine::Machine;
use crate::value::Value;

/// How an iterator finds the elements.
pub enum Route {
    /// By their indices in a list or deque.
    Forward,
    Backward,
    /// It has those that the collection held when it was made.
    Snapshot(std::vec::IntoIter<Value>),
}

struct Cursor {
    collection: Value,
    route: Route,
    /// The size that the collection has unless it is modified behind the iterator's back.
    size: i32,
    /// How many of the elements given so far are still there.
    kept: i32,
    last: Option<Value>,
}

pub const ITERATOR: Table = &[
    ("hasNext()", has_next),
    ("next()", next),
    ("remove()", remove_last),
    ("forEachRemaining(_)", |m, a| drain(m, &a[0], |m, it| m.send(&a[1], "accept(_)", &[it]))),
];

pub fn new(m: &mut Machine, collection: &Value, route: Route) -> Eval {
    let cursor = Cursor { collection: collection.clone(), route, size: size(m, collection)?, kept: 0, last: None };
    m.instance("java.util.Iterator", cursor)
}

pub fn drain(m: &mut Machine, iterator: &Value, mut visit: impl FnMut(&mut Machine, Value) -> Eval) -> Eval {
    while m.send(iterator, "hasNext()", &[])?.boolean()? {
        m.spend(1)?;
        let item = m.send(iterator, "next()", &[])?;
        visit(m, item)?;
    }
    ok(())
}

fn present_size(m: &mut Machine, iterator: &Value) -> Eval<i32> {
    let collection = state::<Cursor>(iterator)?.collection.clone();
    size(m, &collection)
}

fn has_next(m: &mut Machine, a: &[Value]) -> Eval {
    let kept = match &*state::<Cursor>(&a[0])? {
        Cursor { route: Route::Snapshot(items), .. } => return ok(items.len() > 0),
        cursor => cursor.kept,
    };
    ok(kept != present_size(m, &a[0])?)
}

fn next(m: &mut Machine, a: &[Value]) -> Eval {
    let size = present_size(m, &a[0])?;
    let mut cursor = state::<Cursor>(&a[0])?;
    if size != cursor.size {
        return raise_bare("java.util.ConcurrentModificationException");
    } else if cursor.kept == size {
        return no_such_element();
    }
    cursor.kept += 1;
    let item = if let Route::Snapshot(items) = &mut cursor.route {
        let item = items.next();
        drop(cursor);
        item.map_or_else(no_such_element, Ok)?
    } else {
        let (list, index) = (cursor.collection.clone(), cursor.last_index());
        drop(cursor);
        lists::element(m, &list, index)?
    };
    state::<Cursor>(&a[0])?.last = Some(item.clone());
    Ok(item)
}

fn remove_last(m: &mut Machine, a: &[Value]) -> Eval {
    let Ok(mut cursor) = state::<Cursor>(&a[0]) else {
        return raise("java.lang.UnsupportedOperationException", "remove");
    };
    let Some(last) = cursor.last.take() else { return raise_bare("java.lang.IllegalStateException") };
    let (collection, index) = (cursor.collection.clone(), cursor.last_index());
    let is_snapshot = matches!(cursor.route, Route::Snapshot(_));
    (cursor.size, cursor.kept) = (cursor.size - 1, cursor.kept - 1);
    drop(cursor);
    if is_snapshot { m.send(&collection, "remove(Object)", &[last]) } else { lists::remove_at(m, &collection, index) }?;
    ok(())
}

impl Cursor {
    /// The index in a list of the element that was given last.
    fn last_index(&self) -> i32 {
        if matches!(self.route, Route::Backward) { self.size - self.kept } else { self.kept - 1 }
    }
}
