//! Discharges the obligations of each typed body with all that is known there, and closes the holes through which a
//! value could get a refined type without one.

mod audit;
mod evidence;
mod facts_at;
mod guessed_arguments;
mod initialization;
mod obligations;
mod predicates;
mod queries;
mod report;
mod survey;
mod tests_at_runtime;
mod type_tests;
mod unproved_values;

use refc_ir::{Expr, SymbolId};

use crate::Checker;
use crate::logic::Logic;
use crate::logic::terms::Context;
use crate::logic::terms::Effort;
use crate::logic::walk::Walk;
pub use audit::{Audit, AuditEntry, AuditKind};
pub use facts_at::facts_at;
use obligations::{Findings, Pass};
pub use queries::Query;
use survey::{Survey, may_be_safe};

/// Gets all the classes of the files being compiled, nested and local ones too, a file at a time.
pub struct Verifier<'a> {
    logic: Logic<'a>,
    survey: Survey<'a>,
}

impl<'a> Verifier<'a> {
    pub fn new(checker: &'a Checker<'a>) -> Verifier<'a> {
        Verifier { logic: Logic::new(checker), survey: Survey::default() }
    }

    pub fn add(&mut self, classes: &[SymbolId]) {
        classes.iter().for_each(|&class| self.survey.class(self.logic, class));
    }

    /// Nothing is proved before this: what is pure, and what overrides what, depends on the whole program.
    pub fn finish(mut self, classes: &[SymbolId]) {
        self.survey.finish(self.logic);
        self.logic.close_world(std::mem::take(&mut self.survey.world));
        verify(self.logic, &self.survey, classes);
    }
}

fn verify<'a>(logic: Logic<'a>, survey: &Survey<'a>, classes: &[SymbolId]) {
    let checker = logic.checker;
    let mut findings = Findings::default();
    for &member in &survey.members {
        findings.extend(verify_member(logic, member));
    }
    // Code that no member has led to, such as a class within a predicate, is verified on its own.
    for &member in &survey.locals {
        if !findings.entered.contains(&member) {
            findings.extend(verify_member(logic, member));
        }
    }
    if logic.may_have_refinements() || !survey.members.is_empty() || !survey.marked_pure.is_empty() {
        predicates::check(logic, survey, &mut findings);
        guessed_arguments::check(logic, survey);
        tests_at_runtime::check(logic, survey);
        unproved_values::check(logic, survey);
        initialization::check(logic, classes, &findings.relied);
    }
    findings.report_unreached(logic, &survey.obligations);
    audit::record(logic, survey, &findings);
    checker.queries.replace(findings.queries);
    findings.diagnostics.into_iter().for_each(|diagnostic| checker.report(diagnostic));
}

fn verify_member<'a>(logic: Logic<'a>, member: SymbolId) -> Findings {
    // A quick pass would not see the preconditions of safe mode, and a query shows all that is known.
    let needs_library = logic.checker.options.keeps_queries || may_be_safe(logic, member);
    let mut pass = if needs_library { Pass::Full } else { Pass::Quick };
    loop {
        let effort = if pass == Pass::Quick { Effort::Quick } else { Effort::Full };
        let mut findings = Findings::of(pass);
        Walk::observed(&mut Context::with_effort(logic, effort), &mut findings).member(member);
        let Some(next) = findings.next_pass() else {
            findings.settle(logic);
            return findings;
        };
        pass = next;
    }
}

/// Verifies a tree that stands outside any body.
fn verify_predicate<'a>(mut cx: Context<'a>, tree: &'a Expr) -> Findings {
    let mut findings = Findings::default();
    Walk::observed(&mut cx, &mut findings).expr(tree);
    findings.settle(cx.logic);
    findings
}
