//! A diagnostic as one line of JSON.

use refc_frontend::Category;
use refc_ir::{Diagnostic, Program, Span};
use serde_json::{Map, Value, json};

pub fn render(program: Program, diagnostic: &Diagnostic) -> String {
    let mut object = with_place(
        program,
        diagnostic.span,
        json!({
            "severity": super::severity(diagnostic),
            "code": diagnostic.code.to_string(),
            "category": category(diagnostic.code.category()),
            "message": diagnostic.message,
        }),
    );
    let labels = diagnostic.labels.iter().map(|it| with_place(program, it.span, json!({ "text": it.text })));
    object["labels"] = labels.collect();
    object["notes"] = diagnostic.notes.iter().map(|it| json!({ "heading": it.heading, "text": it.text })).collect();
    if !diagnostic.counterexample.is_empty() {
        let values = diagnostic.counterexample.iter().map(|(name, value)| (name.clone(), json!(value)));
        object["counterexample"] = values.collect::<Map<_, _>>().into();
    }
    format!("{object}\n")
}

/// Adds the fields of a place, which are `null` for what has no source.
pub fn with_place(program: Program, span: Span, mut object: Value) -> Value {
    let source = (!span.is_none()).then(|| program.source(span.file));
    object["file"] = json!(source.map(|it| &it.path));
    for (prefix, offset) in [("", span.start), ("end_", span.end)] {
        object[format!("{prefix}line")] = json!(source.map(|it| it.line(offset)));
        object[format!("{prefix}column")] = json!(source.map(|it| it.column(offset)));
    }
    object
}

fn category(category: Category) -> &'static str {
    match category {
        Category::Syntax => "syntax",
        Category::Name => "name",
        Category::Type => "type",
        Category::Refinement => "refinement",
        Category::Unsupported => "unsupported",
        Category::Limit => "limit",
    }
}
