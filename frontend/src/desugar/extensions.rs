//! Extensions to methods that take the extension's clauses before their own.

use super::Context;
use super::evidence::Signature;
use super::members::Item;
use crate::ast::{Clause, ClauseKind, DefDef, Flags, Ident, Stat};
use crate::{Code, Span};

fn is_explicit(clause: &Clause) -> bool {
    matches!(clause, Clause::Terms(terms) if terms.kind == ClauseKind::Plain)
}

/// `keyword` is the place of the word `extension`.
pub fn methods(context: &mut Context, keyword: Span, signature: Signature, items: Vec<Item>) -> Item {
    let explicit: Vec<_> = signature.clauses.iter().filter(|clause| is_explicit(clause)).collect();
    let receiver = match explicit[..] {
        [Clause::Terms(terms)] if terms.params.len() == 1 => terms.params[0].name,
        _ => {
            context.error(
                Code::BadDefinition,
                keyword,
                "an extension takes exactly one parameter, besides `using` clauses",
            );
            return Item::Many(Vec::new());
        }
    };
    let mut stats = Vec::new();
    for item in items {
        match item {
            Item::One(Stat::Def(mut def)) if !def.modifiers.flags.contains(Flags::GIVEN) => {
                extend(context, &mut def, signature.clone(), receiver);
                stats.push(Stat::Def(def));
            }
            other => {
                context.error(Code::BadDefinition, other.span().unwrap_or(keyword), "an extension holds only methods")
            }
        }
    }
    Item::Many(stats)
}

/// A right-associative operator takes its own first parameter before the receiver, as it stands to the right.
fn extend(context: &mut Context, def: &mut DefDef, mut signature: Signature, receiver: Ident) {
    let first_terms = def.clauses.iter().enumerate().find(|(_, clause)| matches!(clause, Clause::Terms(_)));
    if def.name.name.as_str().ends_with(':')
        && let Some((index, Clause::Terms(terms))) = first_terms
        && terms.kind == ClauseKind::Plain
    {
        if terms.params.len() != 1 {
            let message = "a right-associative extension method must start with a single parameter";
            context.error(Code::BadDefinition, def.name.span, message);
        }
        let before_receiver = signature.clauses.iter().position(is_explicit).expect("an extension has a receiver");
        signature.clauses.splice(before_receiver..before_receiver, def.clauses.drain(..=index));
    }
    signature.clauses.append(&mut def.clauses);
    *def.clauses = signature.into_clauses();
    def.receiver = Some(receiver);
    def.modifiers.flags |= Flags::EXTENSION;
}
