//! Hover, go to definition and find references.

use refc_checker::editor::{self, Mention};
use refc_ir::Span;
use serde_json::{Value, json};

use super::cursor;
use super::workspace::{Analysis, Extent, Workspace};
use crate::failure::Result;

/// Answers a request about the name at its position, or with `null` if there is none.
fn about_name(
    workspace: &mut Workspace,
    params: &Value,
    extent: fn(&std::path::Path) -> Extent,
    answer: impl Fn(&Analysis, Mention) -> Option<Value>,
) -> Result<Value> {
    let (path, offset) = cursor(workspace, params)?;
    let found = workspace.analyze(extent(&path), |analysis| {
        let place = Span::new(analysis.file(&path)?, offset as u32, offset as u32);
        answer(analysis, editor::mention_at(analysis.checker, place)?)
    });
    found.map(Option::unwrap_or_default)
}

pub fn hover(workspace: &mut Workspace, params: &Value) -> Result<Value> {
    about_name(
        workspace,
        params,
        |it| Extent::File(it),
        |analysis, mention| {
            let mut text =
                format!("```scala\n{}\n```", editor::signature(analysis.program, mention.symbol, mention.prefix));
            let facts = editor::facts_at(analysis.checker, mention.span);
            if !facts.is_empty() {
                text += &format!("\n\nKnown here:\n```scala\n{}\n```", facts.join("\n"));
            }
            Some(json!({ "contents": { "kind": "markdown", "value": text }, "range": analysis.range(mention.span) }))
        },
    )
}

pub fn definition(workspace: &mut Workspace, params: &Value) -> Result<Value> {
    about_name(
        workspace,
        params,
        |it| Extent::File(it),
        |analysis, mention| analysis.location(analysis.program.symbol(mention.symbol).span),
    )
}

pub fn references(workspace: &mut Workspace, params: &Value) -> Result<Value> {
    let wants_definition = params["context"]["includeDeclaration"] == true;
    about_name(
        workspace,
        params,
        |it| Extent::ProgramOf(it),
        |analysis, mention| {
            let definition = analysis.program.symbol(mention.symbol).span;
            let places = editor::mentions_of(analysis.checker, mention.symbol).into_iter();
            Some(
                places
                    .filter(|&it| wants_definition || it != definition)
                    .filter_map(|it| analysis.location(it))
                    .collect(),
            )
        },
    )
}
