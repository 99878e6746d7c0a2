//! The facts of one member speak of others, whose facts follow. This keeps that finite, and tells which are helpers:
//! the functions that a predicate names, and those that they call. Only a helper is known by its body.

use refc_ir::SymbolId;

use super::{Context, Invocation, Status, Value};

const DEPTH_LIMIT: usize = 10;
const RECURSION_LIMIT: usize = 2;
const COUNT_LIMIT: usize = 150;

/// What a term in the form of a predicate was written as.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Source {
    #[default]
    Predicate,
    /// A condition or the right-hand side of a `val`, which names no helpers.
    Code,
}

#[derive(Default)]
pub(super) struct Expansion {
    /// The members whose facts are being added, each because the one before it speaks of it.
    active: Vec<SymbolId>,
    /// How many have been added since that stack was last empty.
    count: usize,
    /// How many calls of helpers are being described.
    helpers: usize,
    source: Source,
}

impl Expansion {
    pub fn depth(&self) -> usize {
        self.active.len()
    }

    pub fn is_in_helper(&self) -> bool {
        self.helpers > 0
    }
}

impl Context<'_> {
    /// Adds the facts of `member`, unless too many have led here.
    pub(super) fn expand(&mut self, member: SymbolId, add: impl FnOnce(&mut Self)) {
        let expansion = &mut self.expansion;
        expansion.count = if expansion.active.is_empty() { 0 } else { expansion.count + 1 };
        let recursion = expansion.active.iter().filter(|&&it| it == member).count();
        let has_room = expansion.depth() < DEPTH_LIMIT && recursion < RECURSION_LIMIT && expansion.count <= COUNT_LIMIT;
        if has_room && !self.is_quoting() {
            self.expansion.active.push(member);
            add(self);
            self.expansion.active.pop();
        }
    }

    /// Runs `action`, in which all that is called is a helper.
    pub(super) fn in_helper<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> T {
        self.expansion.helpers += 1;
        let result = action(self);
        self.expansion.helpers -= 1;
        result
    }

    pub(super) fn translate<T>(&mut self, source: Source, action: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.expansion.source, source);
        let result = action(self);
        self.expansion.source = before;
        result
    }

    pub(super) fn call_in_predicate(&mut self, call: &Invocation<'_>) -> Value {
        match self.expansion.source {
            Source::Predicate => self.in_helper(|cx| cx.call(call, Status::Unrun)),
            Source::Code => self.translate(Source::Predicate, |cx| cx.call(call, Status::Unrun)),
        }
    }
}
