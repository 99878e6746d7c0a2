//! Obligations as SMT-LIB, so that another solver can be asked.

use refc_ir::Span;
use refc_solver::Op;

use crate::logic::terms::{Conjunct, Context, Head};

/// One obligation, with all that was known where it stands.
pub struct Query {
    pub span: Span,
    pub is_proved: bool,
    /// It is `unsat` when the obligation is met.
    pub script: String,
}

impl Query {
    pub(super) fn new(cx: &mut Context<'_>, conjuncts: &[Conjunct], span: Span, is_proved: bool) -> Query {
        let goal = cx.all(&conjuncts.iter().map(|it| it.term).collect::<Vec<_>>());
        let premises = cx.premises();
        Query { span, is_proved, script: cx.solver.to_smtlib(&premises, goal, &|op| name(cx, op)) }
    }
}

fn name(cx: &Context<'_>, op: Op) -> Option<String> {
    const LONGEST: usize = 30;
    match cx.meaning(op)? {
        Head::Symbol(symbol) => Some(cx.program.symbol(symbol).name.to_string()),
        Head::This(_) => Some("this".to_owned()),
        Head::Source(span) => cx.program.text(span).filter(|text| text.len() <= LONGEST).map(str::to_owned),
        Head::Operation(operation) => Some(format!("{operation:?}")),
        _ => None,
    }
}
