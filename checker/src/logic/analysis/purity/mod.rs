//! Purity: whether evaluating something twice gives the same value.
//!
//! Throwing, looping and changing what the code itself has made are pure. Making an object that has an identity is pure
//! as long as the result is plain data. A method is summarised once, with the function parameters that it invokes left
//! for each call to check.

mod behaviours;
mod callees;
mod code;
mod collections;
mod demands;
mod exceptions;
mod summaries;

use refc_ir::{Call, Expr, Flags, Span, SymbolId, TypeId};
use rustc_hash::FxHashSet;

use super::Logic;
use callees::Ownership;
pub(super) use summaries::{Key, Session, Summary};

/// Why something is impure: the calls that lead to the effect, and then the effect.
#[derive(Clone, Debug)]
pub struct Effect {
    pub steps: Vec<(Span, String)>,
}

impl Effect {
    fn new(span: Span, what: String) -> Effect {
        Effect { steps: vec![(span, what)] }
    }

    /// An effect in code that is not at hand.
    fn unplaced(what: &str) -> Effect {
        Effect::new(Span::NONE, what.to_owned())
    }

    fn after(mut self, span: Span, what: String) -> Effect {
        self.steps.insert(0, (span, what));
        self
    }
}

type Outcome = Result<(), Effect>;

/// The analysis of one body.
struct Analysis<'a> {
    logic: Logic<'a>,
    /// The class of `this`, where a method of one of its bases is analysed for it.
    site: Option<SymbolId>,
    /// The variables and local methods that the code defines, and function values that are known to be pure.
    own: FxHashSet<SymbolId>,
    /// The values that hold an array or a collection which the code has made.
    fresh: FxHashSet<SymbolId>,
    /// Those that hold a new object of another class.
    made: FxHashSet<SymbolId>,
    /// Whether the code is a written predicate, which may compare values of any class.
    is_predicate: bool,
    /// Whether the code is of the standard library.
    is_library: bool,
    /// The local methods and the holders of function values that have been looked into.
    visited: FxHashSet<SymbolId>,
    summary: Summary,
}

impl<'a> Logic<'a> {
    /// Why evaluating `expr` twice may give two values.
    pub fn effect_of(self, expr: &Expr) -> Option<Effect> {
        let mut analysis = Analysis::new(self, None);
        let outcome = analysis.expr(expr);
        analysis.finish(outcome, expr.ty)
    }

    /// As `effect_of`, for a part of a predicate on `binder`.
    pub fn effect_in_predicate(self, expr: &Expr, binder: SymbolId) -> Option<Effect> {
        let mut analysis = Analysis { is_predicate: true, ..Analysis::new(self, None) };
        analysis.own.insert(binder);
        let outcome = analysis.expr(expr);
        analysis.finish(outcome, expr.ty)
    }

    /// As `effect_of`, but an object with an identity may be the result.
    pub(super) fn is_deterministic(self, expr: &Expr) -> bool {
        let mut analysis = Analysis::new(self, None);
        let outcome = analysis.expr(expr);
        analysis.finish(outcome, self.program.unit()).is_none()
    }

    /// Whether a call with a result of type `ty` is a function of the values of its receiver and arguments.
    pub fn is_pure_call(self, call: &Call, ty: TypeId, trusted: &[SymbolId]) -> bool {
        let mut analysis = Analysis::new(self, None);
        analysis.own.extend(trusted);
        let outcome = analysis.invocation(call, ty, Span::NONE, Ownership::Ignored);
        analysis.finish(outcome, ty).is_none()
    }

    /// Whether all implementations of `method` are pure, given pure functions as arguments.
    pub fn is_pure_method(self, method: SymbolId) -> bool {
        self.is_pure_on(self.program.symbol(method).owner, method)
    }

    pub(super) fn is_pure_on(self, site: SymbolId, method: SymbolId) -> bool {
        self.effect_on(site, method).is_none()
    }

    /// Why `method` is impure on an instance of `site`, whatever its arguments.
    pub fn effect_on(self, site: SymbolId, method: SymbolId) -> Option<Effect> {
        let implementations = self.implementations(site, method).unwrap_or_else(|| vec![method]);
        let is_plain = self.nature(self.program.type_of(method)).is_plain();
        implementations.into_iter().find_map(|it| {
            let summary = self.summary(it, site);
            summary.effect.clone().or_else(|| summary.allocation.clone().filter(|_| !is_plain))
        })
    }
}

impl<'a> Analysis<'a> {
    fn new(logic: Logic<'a>, site: Option<SymbolId>) -> Analysis<'a> {
        let (own, fresh, made, visited) = Default::default();
        Analysis {
            logic,
            site,
            own,
            fresh,
            made,
            is_predicate: false,
            is_library: false,
            visited,
            summary: Summary::default(),
        }
    }

    /// The verdict on code that stands alone and gives a value of type `ty`.
    fn finish(self, outcome: Outcome, ty: TypeId) -> Option<Effect> {
        let invocation = self.summary.invoked.first().map(|&(param, span)| {
            let kind = if self.logic.program.symbol(param).has(Flags::BY_NAME) { "by-name" } else { "function" };
            Effect::new(span, format!("runs the {kind} parameter `{}`, which may be impure", self.name(param)))
        });
        let outcome = outcome.and(self.exceptions());
        let allocation = || self.summary.allocation.filter(|_| !self.logic.nature(ty).is_plain());
        outcome.err().or(invocation).or_else(allocation)
    }

    fn name(&self, symbol: SymbolId) -> String {
        let program = self.logic.program;
        let data = program.symbol(symbol);
        match program.symbol(data.owner) {
            owner if data.has(Flags::CONSTRUCTOR) => format!("new {}", owner.name),
            owner if program.is_local(symbol) || owner.has(Flags::PACKAGE_OBJECT | Flags::ANONYMOUS) => {
                program.show_name(symbol)
            }
            owner => format!("{}.{}", owner.name, data.name),
        }
    }

    fn allocates(&mut self, span: Span, what: &str) {
        self.summary.allocation.get_or_insert_with(|| Effect::new(span, format!("makes a new {what} each time")));
    }
}
