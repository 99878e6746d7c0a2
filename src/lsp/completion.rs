//! Completion: the word at the cursor is replaced by a name that nothing has, and the checker says what it looked among.

use refc_checker::editor::{self, Candidate};
use refc_ir::{Flags, Program, SymbolKind};
use serde_json::{Value, json};

use super::cursor;
use super::workspace::Workspace;
use crate::failure::Result;

pub fn complete(workspace: &mut Workspace, params: &Value) -> Result<Value> {
    let (path, offset) = cursor(workspace, params)?;
    let (before, after) = workspace.text(&path)?.split_at(offset);
    let is_word = |it: char| it.is_alphanumeric() || it == '_';
    let text = [before.trim_end_matches(is_word), editor::CURSOR, after.trim_start_matches(is_word)].concat();
    workspace.analyze_as(&path, text, |analysis| {
        editor::candidates(analysis.checker).into_iter().map(|it| item(analysis.program, it)).collect()
    })
}

fn item(program: Program, candidate: Candidate) -> Value {
    let symbol = program.symbol(candidate.symbol);
    // The numbers of the protocol's `CompletionItemKind`.
    let kind = match symbol.kind {
        SymbolKind::Method => 2,
        SymbolKind::Package => 9,
        SymbolKind::Value if symbol.has(Flags::MODULE) => 9,
        SymbolKind::Value if program.is_local(candidate.symbol) => 6,
        SymbolKind::Value => 5,
        SymbolKind::Class if symbol.has(Flags::TRAIT) => 8,
        SymbolKind::Class => 7,
        SymbolKind::Type => 25,
    };
    let is_universal = program.symbol(symbol.owner).is_root_class();
    let rank = [is_universal, !symbol.name.as_str().starts_with(char::is_alphabetic), symbol.has(Flags::LIBRARY)]
        .map(u8::from);
    json!({ "label": symbol.name.as_str(), "sortText": format!("{rank:?}{}", symbol.name), "kind": kind, "detail": editor::signature(program, candidate.symbol, candidate.prefix) })
}
