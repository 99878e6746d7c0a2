//! What is known at one place in the code, for an editor to show.

use refc_ir::{Expr, Span, SymbolId};

use super::report::known;
use crate::Checker;
use crate::logic::Logic;
use crate::logic::terms::Context;
use crate::logic::walk::{Observer, Walk};

const SHOWN_FACTS: usize = 12;

struct Onlooker {
    place: Span,
    /// The facts at the last expression met that is exactly the place, or else the smallest around it.
    found: Option<(Span, Vec<String>)>,
}

impl<'a> Observer<'a> for Onlooker {
    fn reaches(&mut self, cx: &mut Context<'a>, expr: &Expr) {
        if expr.span.contains(self.place) && self.found.as_ref().is_none_or(|(span, _)| span.contains(expr.span)) {
            let mut facts: Vec<_> = cx.premises().into_iter().filter_map(|fact| known(cx, fact)).collect();
            facts.dedup();
            self.found = Some((expr.span, facts.split_off(facts.len().saturating_sub(SHOWN_FACTS))));
        }
    }

    fn wants_invariants(&mut self) -> bool {
        true
    }
}

/// The latest facts that hold at `place`, which is in the code of one of `classes`.
pub fn facts_at<'a>(checker: &'a Checker<'a>, classes: &[SymbolId], place: Span) -> Vec<String> {
    let program = checker.program();
    let mut onlooker = Onlooker { place, found: None };
    for member in classes.iter().flat_map(|&class| program.declarations(class)) {
        if onlooker.found.is_none() && program.body(member).is_some_and(|body| body.span.contains(place)) {
            Walk::observed(&mut Context::new(Logic::new(checker)), &mut onlooker).member(member);
        }
    }
    onlooker.found.map(|(_, facts)| facts).unwrap_or_default()
}
