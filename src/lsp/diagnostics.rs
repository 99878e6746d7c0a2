//! Diagnostics as the protocol has them.

use std::collections::BTreeMap;

use refc_ir::{Diagnostic, Span};
use serde_json::{Value, json};

use super::workspace::{Analysis, Extent, Workspace};
use crate::failure::Result;

pub fn of_all_files(workspace: &mut Workspace) -> Result<BTreeMap<String, Value>> {
    workspace.read_disk();
    let mut found = workspace.analyze(Extent::Project, by_file)?;
    for file in workspace.loose_files() {
        found.extend(workspace.analyze(Extent::File(&file), by_file)?);
    }
    Ok(found)
}

/// A list for the URI of each checked file. A fault in a class file, which has no place, goes to the top of the first.
pub fn by_file(analysis: &Analysis) -> BTreeMap<String, Value> {
    let mut lists: BTreeMap<_, Vec<Value>> = analysis.checked.iter().map(|&file| (file, Vec::new())).collect();
    for diagnostic in &analysis.diagnostics {
        let span = match analysis.checked.first() {
            Some(&first) if diagnostic.span.is_none() => Span::new(first, 0, 0),
            _ => diagnostic.span,
        };
        lists.entry(span.file).and_modify(|list| list.push(translate(analysis, diagnostic, span)));
    }
    lists.into_iter().filter_map(|(file, list)| Some((analysis.uri(file)?, list.into()))).collect()
}

fn translate(analysis: &Analysis, diagnostic: &Diagnostic, span: Span) -> Value {
    let notes = diagnostic.notes.iter().map(|it| format!("\n{}: {}", it.heading, it.text));
    let elsewhere = diagnostic.labels.iter().filter(|it| it.span != span);
    let related =
        elsewhere.filter_map(|it| Some(json!({ "location": analysis.location(it.span)?, "message": it.text })));
    json!({
        "range": analysis.range(span),
        "severity": if diagnostic.is_error() { 1 } else { 2 },
        "code": diagnostic.code.to_string(),
        "source": "refc",
        "message": std::iter::once(diagnostic.message.clone()).chain(notes).collect::<String>(),
        "relatedInformation": related.collect::<Vec<_>>(),
    })
}
