//! The quick fix that turns an obligation which is not proved into a run-time check.

use refc_ir::Code;
use serde_json::{Value, json};

use super::positions::offset;
use super::requested_document;
use super::workspace::Workspace;
use crate::failure::Result;

pub fn quick_fixes(workspace: &mut Workspace, params: &Value) -> Result<Value> {
    let text = workspace.text(&requested_document(params)?)?;
    let uri = params["textDocument"]["uri"].as_str().unwrap_or_default();
    let diagnostics = params["context"]["diagnostics"].as_array().into_iter().flatten();
    let fix = |diagnostic: &Value| {
        let range = &diagnostic["range"];
        let value = text.get(offset(text, &range["start"])..offset(text, &range["end"]))?;
        let checked =
            if is_operand(value) { format!("{value}.runtimeChecked") } else { format!("({value}).runtimeChecked") };
        Some(json!({
            "title": "Check at run time with `.runtimeChecked`",
            "kind": "quickfix",
            "diagnostics": [diagnostic],
            "edit": { "changes": { uri: [{ "range": range, "newText": checked }] } },
        }))
    };
    Ok(diagnostics.filter(|it| it["code"] == Code::Unproved.to_string()).filter_map(fix).collect())
}

/// Whether a selection after the expression plainly applies to all of it: outside brackets it has only names and dots.
fn is_operand(expression: &str) -> bool {
    let mut depth = 0;
    expression.chars().all(|character| {
        depth += i32::from("([".contains(character)) - i32::from(")]".contains(character));
        !"\"'".contains(character) && (depth > 0 || character.is_alphanumeric() || "_.)]".contains(character))
    })
}
