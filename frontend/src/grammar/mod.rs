//! Scala's grammar (SLS 13), over chumsky. Each rule is a function, and its action builds the desugared tree.
//!
//! The grammar is predictive: alternatives are told apart by looking ahead, over the table of matching brackets where
//! one token is not enough, and no token is taken twice. Recovery happens at statements.

mod ahead;
mod arguments;
mod classes;
mod control;
mod definitions;
mod enclosures;
mod expressions;
mod givens;
mod imports;
mod infix;
mod input;
mod literals;
mod modifiers;
mod operands;
mod operators;
mod parameters;
mod patterns;
mod recovery;
mod refinements;
mod rule;
mod statements;
mod types;

use std::rc::Rc;

use chumsky::Parser;

use crate::Diagnostic;
use crate::ast::{Ident, Stat};
use crate::desugar::Context;
use crate::layout::Layout;
use input::{Depth, State, Tokens};

/// The statements of a file whose `//> using options` are `options`.
pub fn parse(layout: Layout, options: &[Ident]) -> (Vec<Stat>, Vec<Diagnostic>) {
    let layout = Rc::new(layout);
    let mut state = State {
        layout: Rc::clone(&layout),
        context: Context::default(),
        consumed: 0,
        failure: None,
        stuck: false,
        trusted_diagnostics: usize::MAX,
        placeholders: Vec::new(),
        depth: Depth::default(),
        allows_postfix: options.iter().any(|option| option.name.as_str().contains("postfixOps")),
    };
    let stats = statements::file().parse_with_state(Tokens(layout), &mut state).into_output();
    state.context.diagnostics.truncate(state.trusted_diagnostics);
    (stats.expect("recovery reaches the end of the file"), state.context.diagnostics)
}
