//! `import` and `export` clauses.

use chumsky::prelude::*;
use rustc_hash::FxHashMap;

use super::ahead::Ahead;
use super::operands::path_start;
use super::rule::*;
use super::types::infix_type;
use crate::Code;
use crate::ast::{ExprKind, Import, Selector, Stat};
use crate::desugar::build::selection;
use crate::desugar::members::Item;
use crate::token::Kind;

pub fn import() -> Rule<Item> {
    rule!(next_token().then(commas(clause())).map(|(keyword, clauses)| {
        Item::Many(
            clauses
                .into_iter()
                .map(Box::new)
                .map(if keyword.kind == Kind::Import { Stat::Import } else { Stat::Export })
                .collect(),
        )
    }))
}

fn clause() -> Rule<Import> {
    rule!(
        branch!(|ahead| match ahead.step().is("as") {
            true => rule!(selector().map(|selector| (None, vec![selector]))),
            false => rule!(
                path_start()
                    .foldl(link(continues_qualifier).then(next_token()).ignore_then(ident()).repeated(), selection)
                    .map(Some)
                    .then_ignore(token(Kind::Dot))
                    .then(selectors())
            ),
        })
        .map_with(|(qualifier, selectors), action| {
            let import = Import { qualifier, selectors, span: action.span() };
            note_language_import(&import, action);
            import
        })
    )
}

fn continues_qualifier(ahead: Ahead) -> bool {
    ahead.kind() == Kind::Dot && ahead.step().kind().is_name() && ahead.step().step().kind() == Kind::Dot
}

fn selectors() -> Rule<Vec<Selector>> {
    branch!(|ahead| match ahead.kind() {
        Kind::OpenBrace => rule!(braces(rule!(commas(selector()))).map_with(|selectors: Vec<Selector>, action| {
            let mut after_wildcard = selectors.iter().skip_while(|selector| !matches!(selector, Selector::Wildcard));
            if let Some(Selector::Named { name, .. } | Selector::Hidden(name)) =
                after_wildcard.find(|selector| matches!(selector, Selector::Named { .. } | Selector::Hidden(_)))
            {
                report(action, Code::UnexpectedToken, name.span, "names must come before the `*` of an import");
            }
            check_aliases(&selectors, action);
            selectors
        })),
        _ => rule!(selector().map(|selector| vec![selector])),
    })
}

fn check_aliases(selectors: &[Selector], action: &mut Action<'_>) {
    let mut visible = FxHashMap::default();
    for selector in selectors {
        if let Selector::Named { name, alias } = selector {
            let alias = alias.unwrap_or(*name);
            if visible.insert(alias.name, name.name).is_some_and(|earlier| earlier != name.name) {
                report(
                    action,
                    Code::DuplicateDefinition,
                    alias.span,
                    format!("two names are imported as `{}`", alias.name),
                );
            }
        }
    }
}

fn selector() -> Rule<Selector> {
    branch!(|ahead| match ahead.kind() {
        kind if kind == Kind::Underscore || ahead.is("*") => rule!(next_token().map(|_| Selector::Wildcard)),
        Kind::Given => rule!(
            next_token()
                .ignore_then(sees(|ahead| ahead.kind().starts_type()).ignore_then(infix_type()).or_not())
                .map(Selector::Given)
        ),
        _ => rule!(
            ident()
                .then(
                    word("as")
                        .or(token(Kind::Arrow))
                        .ignore_then(token_of(|kind| kind.is_name() || kind == Kind::Underscore, "a name"))
                        .or_not()
                )
                .map(|(name, alias)| match alias {
                    Some(alias) if alias.kind == Kind::Underscore => Selector::Hidden(name),
                    _ => Selector::Named { name, alias: alias.map(|alias| alias.ident()) },
                })
        ),
    })
}

/// Acts on the imports from `scala.language` that change the syntax.
fn note_language_import(import: &Import, action: &mut Action<'_>) {
    let owner = match import.qualifier.as_ref().map(|qualifier| &qualifier.kind) {
        Some(ExprKind::Ident(name)) => name.as_str(),
        Some(ExprKind::Select(_, name)) => name.name.as_str(),
        _ => return,
    };
    for selector in &import.selectors {
        let Selector::Named { name, .. } = selector else { continue };
        match (owner, name.name.as_str()) {
            ("language", "postfixOps") => action.state().allows_postfix = true,
            ("experimental", "captureChecking" | "pureFunctions" | "separationChecking") => {
                report(action, Code::Unsupported, name.span, "refc does not support capture checking");
            }
            _ => {}
        }
    }
}
