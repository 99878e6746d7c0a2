//! A file's definitions as a tree, from its syntax alone.

use refc_frontend::ast::{ClassKind, Flags, Ident, Stat};
use refc_ir::{FileId, Source, Span};
use serde_json::{Value, json};

use super::positions::range;
use super::requested_document;
use super::workspace::Workspace;
use crate::failure::Result;

/// The protocol's `SymbolKind`.
#[derive(Clone, Copy)]
enum Kind {
    Module = 2,
    Class = 5,
    Method = 6,
    Enum = 10,
    Interface = 11,
    Variable = 13,
    Constant = 14,
    EnumMember = 22,
    Type = 26,
}

pub fn symbols(workspace: &mut Workspace, params: &Value) -> Result<Value> {
    let source = Source::new(String::new(), workspace.text(&requested_document(params)?)?.to_owned());
    Ok(entries(&source, &refc_frontend::parse(FileId::from_u32(0), &source.text).0.stats).into())
}

fn entries(source: &Source, stats: &[Stat]) -> Vec<Value> {
    stats.iter().flat_map(|stat| entries_of(source, stat)).collect()
}

fn entries_of(source: &Source, stat: &Stat) -> Vec<Value> {
    let (name, modifiers, span, kind, children): (Ident, _, Span, Kind, _) = match stat {
        Stat::Package(tree) => return entries(source, &tree.stats),
        Stat::Val(tree) => {
            let kind = if tree.modifiers.flags.contains(Flags::MUTABLE) { Kind::Variable } else { Kind::Constant };
            (tree.name, &tree.modifiers, tree.span, kind, Vec::new())
        }
        Stat::Def(tree) => (tree.name, &tree.modifiers, tree.span, Kind::Method, Vec::new()),
        Stat::Type(tree) => (tree.name, &tree.modifiers, tree.span, Kind::Type, Vec::new()),
        Stat::Class(tree) => {
            let kind = match tree.kind {
                ClassKind::Class => Kind::Class,
                ClassKind::Trait => Kind::Interface,
                ClassKind::Object => Kind::Module,
            };
            (tree.name, &tree.modifiers, tree.span, kind, entries(source, &tree.body))
        }
        Stat::Import(_) | Stat::Export(_) | Stat::Expr(_) => return Vec::new(),
    };
    let kind = match modifiers.flags {
        flags if flags.contains(Flags::SYNTHETIC) || name.name.as_str().is_empty() => return children,
        flags if flags.contains(Flags::ENUM | Flags::CASE) => Kind::EnumMember,
        flags if flags.contains(Flags::ENUM) => Kind::Enum,
        _ => kind,
    };
    vec![json!({
        "name": name.name.as_str(),
        "kind": kind as u8,
        "range": range(source, span.to(name.span)),
        "selectionRange": range(source, name.span),
        "children": children,
    })]
}
