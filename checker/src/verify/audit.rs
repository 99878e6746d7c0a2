//! Where a program's refinements rest on something other than a proof.

use refc_ir::{ExprKind, Mode, Span};

use super::obligations::Findings;
use super::survey::Survey;
use crate::logic::Logic;

#[derive(Clone, Debug, Default)]
pub struct Audit {
    /// How many obligations were proved.
    pub proved: usize,
    /// In the order of their places.
    pub entries: Vec<AuditEntry>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AuditEntry {
    pub kind: AuditKind,
    pub span: Span,
    /// The type or name concerned; it may be empty.
    pub subject: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum AuditKind {
    Cast,
    NotImplemented,
    /// A method marked `@pure`.
    TrustedPurity,
    /// An obligation that the `warn` mode let through.
    Warned,
    /// An obligation that the `silent` mode let through.
    Silenced,
    /// A `null` literal.
    Null,
    /// A type marked `@uncheckedVariance`.
    UncheckedVariance,
    /// `.runtimeChecked`, or an obligation that the `runtimeChecks` mode left to a check.
    RuntimeCheck,
    /// A pattern or `isInstanceOf` that evaluates a predicate.
    RefinedTest,
}

impl AuditKind {
    /// Whether a value may come to contradict its type here. Otherwise a predicate is evaluated at run time.
    pub fn is_escape_hatch(self) -> bool {
        self < AuditKind::RuntimeCheck
    }
}

pub fn record<'a>(logic: Logic<'a>, survey: &Survey<'a>, findings: &Findings) {
    let program = logic.program;
    let mut entries = Vec::new();
    let mut add = |kind, span: Span, subject: String| entries.push(AuditEntry { kind, span, subject });
    for &(owner, site) in &survey.hatches {
        match &site.kind {
            _ if program.symbol(owner).is_case_method() => {}
            ExprKind::Cast(_) => add(AuditKind::Cast, site.span, program.show(site.ty)),
            ExprKind::Check(_) if program.is_refined(site.ty) => {
                add(AuditKind::RuntimeCheck, site.span, program.show(site.ty))
            }
            ExprKind::Call(_) => add(AuditKind::NotImplemented, site.span, String::new()),
            ExprKind::Literal(_) => add(AuditKind::Null, site.span, String::new()),
            _ => {}
        }
    }
    for test in survey.tests.iter().filter(|test| program.is_refined(test.tested)) {
        add(AuditKind::RefinedTest, test.span, program.show(test.tested));
    }
    for &(span, ty) in logic.checker.records.unchecked_variances.borrow().iter() {
        add(AuditKind::UncheckedVariance, span, program.show(ty));
    }
    for &member in &survey.marked_pure {
        add(AuditKind::TrustedPurity, program.symbol(member).span, program.show_name(member));
    }
    for &(span, mode) in &findings.unmet {
        match mode {
            Mode::Warn => add(AuditKind::Warned, span, String::new()),
            Mode::Silent => add(AuditKind::Silenced, span, String::new()),
            Mode::RuntimeCheck => add(AuditKind::RuntimeCheck, span, String::new()),
            Mode::Error => {}
        }
    }
    entries.retain(|entry| !entry.span.is_none());
    entries.sort_by_key(|entry| (entry.span, entry.kind));
    entries.dedup();
    logic.checker.audit.replace(Audit { proved: findings.proved, entries });
}
