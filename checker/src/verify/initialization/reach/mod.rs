//! The code that may run while one object is being initialized, and the unset fields that it may read.
//!
//! While `this` is only selected from, just the code that runs on `this` can see the object. Once `this` is used as a
//! value, any reference of a fitting type may be the object, and every call is followed. A static object can be named
//! from anywhere, so for one of those every call is followed from the start.

mod callbacks;
mod expressions;
mod members;
mod publication;

use refc_ir::{Expr, ExprKind, Flags, Span, SymbolId};
use rustc_hash::FxHashSet;

use super::closures::{Closures, Wanted};
use crate::logic::Logic;
use publication::Publication;

/// How a reference stands to the object that is being initialized.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Identity {
    Same,
    Other,
    Unknown,
}

/// The class that holds some code, and what its `this` is.
#[derive(Clone, Copy)]
struct Frame {
    class: SymbolId,
    this: Identity,
    /// For a predicate, the place of the value that it is about.
    demanded_at: Option<Span>,
}

/// How much the code has met that was made before the initialization began.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Horizon {
    Own,
    /// What other static objects were initialized with, whose making is followed too.
    Statics,
    /// Any object or closure of the program, through something mutable.
    Open,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    Read,
    NamedInType,
    /// The constructor may throw, and leave the object where other code finds it.
    Abandoned,
}

pub struct EarlyRead {
    pub field: SymbolId,
    pub span: Span,
    pub cause: Cause,
    /// The part of a constructor that leads to it.
    pub statement: Span,
    /// Where `this` was used as a value, if the read depends on that.
    pub leak: Option<Span>,
}

/// Whether the code of a definition is not followed.
pub fn is_opaque(logic: Logic<'_>, symbol: SymbolId) -> bool {
    logic.program.symbol(symbol).has(Flags::JAVA) || logic.is_standard(symbol)
}

/// Whether a field's initializer is just a lambda.
pub fn stores_closure(logic: Logic<'_>, field: SymbolId) -> bool {
    logic.program.body(field).is_some_and(|body| matches!(body.unwrapped().kind, ExprKind::Lambda(_)))
}

/// What has been followed so far. Fields only get set, so nothing needs a second look until more becomes possible.
#[derive(Default)]
struct Followed {
    definitions: FxHashSet<(SymbolId, Identity)>,
    /// The classes whose instances were given to opaque code.
    exposed: FxHashSet<SymbolId>,
    instantiated: FxHashSet<SymbolId>,
    /// The closures of unknown origin that were run.
    closures: FxHashSet<Wanted>,
}

pub struct Reach<'a, 'c> {
    logic: Logic<'a>,
    closures: &'c Closures<'a, 'c>,
    /// The class of the object.
    class: SymbolId,
    pub unset: FxHashSet<SymbolId>,
    pub early_reads: Vec<EarlyRead>,
    /// How many expressions have been followed.
    pub steps: u64,
    leak: Option<Span>,
    horizon: Horizon,
    publication: Publication,
    followed: Followed,
    pending: Vec<(Frame, &'a Expr)>,
    statement: Span,
}

impl<'a, 'c> Reach<'a, 'c> {
    pub fn new(logic: Logic<'a>, class: SymbolId, unset: FxHashSet<SymbolId>, closures: &'c Closures<'a, 'c>) -> Self {
        let (early_reads, followed, pending) = Default::default();
        Reach {
            logic,
            closures,
            class,
            unset,
            early_reads,
            steps: 0,
            leak: None,
            horizon: Horizon::Own,
            publication: Publication::default(),
            followed,
            pending,
            statement: Span::NONE,
        }
    }

    /// Follows one part of a constructor of `class`, which is the object's class or one of its bases.
    pub fn run(&mut self, class: SymbolId, code: &'a Expr) {
        self.statement = code.span;
        self.begin_statement(code);
        while !self.unset.is_empty() {
            let before = (self.leak, self.horizon);
            self.pending.push((Frame { class, this: Identity::Same, demanded_at: None }, code));
            while let Some((frame, code)) = self.pending.pop() {
                self.expr(frame, code);
            }
            if before == (self.leak, self.horizon) {
                break;
            }
            self.followed = Followed::default();
        }
        self.end_statement();
    }

    fn is_static_object(&self, class: SymbolId) -> bool {
        self.logic.program.symbol(class).has(Flags::MODULE) && self.logic.program.is_static(class)
    }

    /// Whether code that does not run on the object can see it.
    fn is_visible(&self) -> bool {
        self.leak.is_some() || self.is_static_object(self.class)
    }

    fn is_open(&self) -> bool {
        self.horizon == Horizon::Open
    }

    fn leak_at(&mut self, span: Span) {
        self.leak.get_or_insert(span);
        self.horizon = Horizon::Open;
    }
}
