//! What typing has worked out once, and will ask again in other definitions.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::hash::Hash;
use std::rc::Rc;

use refc_ir::{Name, Namespace, Program, SymbolId, TypeId};
use rustc_hash::FxHashMap;

use super::lookup::{Member, Members};

#[derive(Default)]
pub struct Memo {
    /// The one abstract method of a class.
    pub(super) single_methods: Answers<SymbolId, Option<SymbolId>>,
    /// The givens and implicits of a static object.
    pub(super) given_members: Answers<TypeId, Rc<[Member]>>,
    /// The objects that a static class brings into an implicit scope, whatever its type arguments.
    pub(super) anchors: Answers<SymbolId, Rc<[TypeId]>>,
    /// The members of one name in `java.lang`, `scala` or `Predef`, accessible or not.
    pub(super) initial_imports: Answers<(TypeId, Name, Namespace), Members>,
    /// Which of two of the library's givens or conversions is preferred.
    pub(super) rankings: Answers<(Member, Member), Ordering>,
}

pub(super) struct Answers<K, V>(RefCell<FxHashMap<K, V>>);

impl<K, V> Default for Answers<K, V> {
    fn default() -> Self {
        Answers(RefCell::default())
    }
}

impl<K: Eq + Hash, V: Clone> Answers<K, V> {
    /// The answer for `key`. One that rests on a definition still in progress is worked out again next time.
    pub fn get_or(&self, program: Program, key: K, work: impl FnOnce() -> V) -> V {
        if let Some(known) = self.0.borrow().get(&key) {
            return known.clone();
        }
        let (answer, is_settled) = program.settled(work);
        if is_settled {
            self.0.borrow_mut().insert(key, answer.clone());
        }
        answer
    }
}
