//! `refc audit`: each place where a refinement rests on something other than a proof, and the count of proofs.

use refc_checker::{Audit, AuditEntry, AuditKind};
use refc_ir::Program;
use serde_json::json;

use crate::failure::Result;
use crate::report::{self, Format, counted};
use crate::session::Checked;
use crate::status::Status;

pub fn audit(checked: &Checked) -> Result<Status> {
    let audit = checked.checker.take_audit();
    let render = if checked.options.style.format == Format::Json { as_json } else { as_text };
    report::to_stdout(&render(checked.program(), &audit)).map(|()| Status::Success)
}

/// The kind's name in JSON, and its words for people.
fn describe(kind: AuditKind) -> (&'static str, &'static str) {
    match kind {
        AuditKind::Cast => ("cast", "asInstanceOf"),
        AuditKind::NotImplemented => ("not-implemented", "???"),
        AuditKind::TrustedPurity => ("trusted-purity", "@pure on"),
        AuditKind::Warned => ("warned", "not proved, with a warning"),
        AuditKind::Silenced => ("silenced", "not proved, in silence"),
        AuditKind::Null => ("null", "null"),
        AuditKind::UncheckedVariance => ("unchecked-variance", "@uncheckedVariance on"),
        AuditKind::RuntimeCheck => ("runtime-check", "checked at run time"),
        AuditKind::RefinedTest => ("refined-test", "type test"),
    }
}

fn hatches_and_checks(audit: &Audit) -> (Vec<&AuditEntry>, Vec<&AuditEntry>) {
    audit.entries.iter().partition(|it| it.kind.is_escape_hatch())
}

fn as_text(program: Program, audit: &Audit) -> String {
    let (hatches, checks) = hatches_and_checks(audit);
    let line = |entry: &&AuditEntry| {
        let subject = if entry.subject.is_empty() { String::new() } else { format!(" `{}`", entry.subject) };
        format!("  {}: {}{subject}\n", report::place(program, entry.span).unwrap_or_default(), describe(entry.kind).1)
    };
    let mut text = String::new();
    for (heading, entries) in [("Escape hatches", &hatches), ("Run-time checks", &checks)] {
        if !entries.is_empty() {
            text += &format!("{heading}:\n{}", entries.iter().map(line).collect::<String>());
        }
    }
    let (hatches, checks) = (hatches.len(), counted(checks.len(), "run-time check"));
    let hatches = format!("{hatches} escape {}", if hatches == 1 { "hatch" } else { "hatches" });
    report::printable(&format!("{text}{} proved, {checks}, {hatches}\n", counted(audit.proved, "obligation")))
}

fn as_json(program: Program, audit: &Audit) -> String {
    let entry = |it: &AuditEntry| {
        let fields =
            json!({ "kind": describe(it.kind).0, "escape_hatch": it.kind.is_escape_hatch(), "subject": it.subject });
        report::with_place(program, it.span, fields)
    };
    let (hatches, checks) = hatches_and_checks(audit);
    let summary = json!({ "kind": "summary", "proved": audit.proved, "escape_hatches": hatches.len(), "runtime_checks": checks.len() });
    audit.entries.iter().map(entry).chain([summary]).map(|it| format!("{it}\n")).collect()
}
