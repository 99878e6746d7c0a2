//! The quick fix that turns an obligation which is not proved into a run-time check.

use refc_ir::{Code, Diagnostic};
use serde_json::{Value, json};

use super::requested_document;
use super::workspace::{Analysis, Extent, Workspace};
use crate::failure::Result;

/// The fixes on the lines of the request. The client's copies of the diagnostics are not used: they may be out of date.
pub fn quick_fixes(workspace: &mut Workspace, params: &Value) -> Result<Value> {
    let path = requested_document(params)?;
    let [first, last] =
        ["start", "end"].map(|end| params["range"][end]["line"].as_u64().unwrap_or_default() as u32 + 1);
    workspace.analyze(Extent::File(&path), |analysis| {
        let is_asked = |it: &&Diagnostic| {
            let line = |offset| analysis.program.source(it.span.file).line(offset);
            analysis.checked.contains(&it.span.file) && line(it.span.start) <= last && first <= line(it.span.end)
        };
        let unproved = analysis.diagnostics.iter().filter(|it| it.code == Code::Unproved);
        unproved.filter(is_asked).filter_map(|it| fix(analysis, it, params["textDocument"]["uri"].as_str()?)).collect()
    })
}

/// Only where the message itself suggests it: a refinement within a type argument cannot be checked.
fn fix(analysis: &Analysis, diagnostic: &Diagnostic, uri: &str) -> Option<Value> {
    diagnostic.notes.iter().find(|it| it.text.contains(".runtimeChecked"))?;
    let value = analysis.program.text(diagnostic.span)?;
    let operand = if is_operand(value) { value.to_owned() } else { format!("({value})") };
    let edit = json!({ "range": analysis.range(diagnostic.span), "newText": operand + ".runtimeChecked" });
    Some(
        json!({ "title": "Check at run time with `.runtimeChecked`", "kind": "quickfix", "edit": { "changes": { uri: [edit] } } }),
    )
}

/// Whether a selection after the expression plainly applies to all of it: outside brackets it has only names and dots.
fn is_operand(expression: &str) -> bool {
    let mut depth = 0;
    expression.chars().all(|character| {
        depth += i32::from("([".contains(character)) - i32::from(")]".contains(character));
        !"\"'".contains(character) && (depth > 0 || character.is_alphanumeric() || "_.)]".contains(character))
    })
}
