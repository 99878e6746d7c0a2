//! Predicates are pure, and so is all that they may come to run: overrides, and the functions passed for the
//! parameters that they name. The obligations within them are verified here too.

use refc_ir::{Code, Diagnostic, Expr, ExprKind, Flags, Operation, Span, SymbolId};
use rustc_hash::FxHashMap;

use super::obligations::Findings;
use super::survey::Survey;
use crate::logic::Logic;
use crate::logic::analysis::{Effect, Nature};
use crate::logic::terms::Context;
use crate::logic::trees::has_part;
use crate::records::WrittenPredicate;

pub fn check<'a>(logic: Logic<'a>, survey: &Survey<'a>, findings: &mut Findings) {
    let program = logic.program;
    for predicate in logic.written_predicates() {
        let is_contract = logic.is_standard(predicate.owner);
        if !is_contract && let Some(effect) = effect(logic, predicate) {
            let diagnostic = impurity(logic, "this predicate is not pure", predicate.tree.span, &effect)
                .with_help("bind the value to a `val` first, and name that in the predicate");
            logic.checker.report(diagnostic);
        }
        if has_part(&predicate.tree, |expr| matches!(expr.kind, ExprKind::Prove(..))) {
            findings.extend(verify(logic, predicate));
        }
    }
    let mut demands_purity = FxHashMap::default();
    for &(method, args) in &survey.applications {
        let is_demanding = || program.params(method).any(|it| logic.takes_only_pure(it));
        if *demands_purity.entry(method).or_insert_with(is_demanding) {
            check_arguments(logic, method, args);
        }
    }
    for &member in survey.declarations.iter().filter(|&&it| !program.symbol(it).has(Flags::SYNTHETIC)) {
        check_override(logic, member);
    }
}

/// A new object may be asked for its members, but nothing may see its identity, which differs each time.
fn effect(logic: Logic<'_>, predicate: &WrittenPredicate) -> Option<Effect> {
    let mut found = logic.effect_in_predicate(&predicate.tree, predicate.binder);
    predicate.tree.walk(&mut |expr| {
        let operands = match &expr.kind {
            ExprKind::Operation(Operation::Equals | Operation::Identical, operands) => &operands[..],
            ExprKind::Call(call) => &call.args,
            _ => &[],
        };
        let is_made = |it: &&Expr| match &it.unwrapped().kind {
            ExprKind::Call(call) => logic.forwarded_constructor(call.method).is_none(),
            kind => matches!(kind, ExprKind::Field(..) | ExprKind::If(..) | ExprKind::Block(..)),
        };
        for operand in operands.iter().filter(is_made).filter(|it| logic.nature(it.ty).contains(Nature::IDENTITY)) {
            found = found.take().or_else(|| logic.effect_in_predicate(operand, predicate.binder));
        }
    });
    found
}

fn verify<'a>(logic: Logic<'a>, predicate: &'a WrittenPredicate) -> Findings {
    let mut cx = Context::new(logic);
    cx.enter_lexical_scope(predicate.owner, &predicate.facts, Some(predicate.tree.span));
    cx.local(predicate.binder);
    super::verify_predicate(cx, &predicate.tree)
}

fn check_arguments<'a>(logic: Logic<'a>, method: SymbolId, args: &[Expr]) {
    let program = logic.program;

    for (param, arg) in program.params(method).zip(args).filter(|&(param, _)| logic.takes_only_pure(param)) {
        if let Some(effect) = logic.effect_of_invoking(arg, &[]) {
            let name = program.show_name(param);
            let diagnostic = impurity(logic, &format!("the argument for `{name}` must be pure"), arg.span, &effect)
                .with_label(program.symbol(param).span, format!("a predicate names `{name}`"));
            logic.checker.report(diagnostic);
        }
    }
}

/// An override keeps what the refinements of its base class have assumed of the member.
fn check_override<'a>(logic: Logic<'a>, member: SymbolId) {
    let program = logic.program;
    let symbol = program.symbol(member);
    let is_foreign = |base: &SymbolId| !logic.is_standard(*base);
    if !program.linearization(symbol.owner)[1..].iter().any(is_foreign) {
        return;
    }
    for overridden in program.overridden(member).into_iter().filter(is_foreign) {
        let base = program.symbol(overridden);
        let mut siblings = base.has(Flags::PARAM_FIELD).then(|| logic.param_fields(base.owner)).into_iter().flatten();
        if let Some(sibling) = siblings.find(|&it| logic.predicates_name(program.type_of(it), overridden))
            && !logic.is_passed_up(member, overridden)
        {
            let sibling = program.symbol(sibling);
            let message = format!("cannot override `{}`, on which the type of `{}` depends", base.name, sibling.name);
            let diagnostic = Diagnostic::error(Code::UnsafeOperation, symbol.span, message)
                .with_label(sibling.span, "proved of the original")
                .with_help(format!(
                    "pass the value to the constructor of `{}` instead",
                    program.symbol(base.owner).name
                ));
            logic.checker.report(diagnostic);
        } else if logic.is_promised_pure(overridden)
            && let Some(effect) = logic.effect_on(symbol.owner, member)
        {
            let message =
                format!("`{}` must be pure, since a predicate names the member that it overrides", symbol.name);
            logic.checker.report(impurity(logic, &message, symbol.span, &effect));
        }
    }
}

/// An error that shows the chain of calls to an effect.
fn impurity(logic: Logic<'_>, message: &str, span: Span, effect: &Effect) -> Diagnostic {
    /// How many calls are shown at each end of a long chain.
    const SHOWN: usize = 4;
    let mut shown = effect.steps.clone();
    if shown.len() > 3 * SHOWN {
        let skipped = SHOWN..shown.len() - SHOWN;
        let gap = format!("leads through {} more calls to one", skipped.len());
        shown.splice(skipped, [(Span::NONE, gap)]);
    }
    let steps: Vec<_> = shown.iter().map(|step| step.1.as_str()).collect();
    let mut diagnostic =
        Diagnostic::error(Code::ImpurePredicate, span, format!("{message}: it {}", steps.join(", which ")));
    let is_at_hand = |at: Span| !at.is_none() && at.file == span.file && logic.program.text(at).is_some();
    for (at, what) in shown.iter().filter(|step| is_at_hand(step.0)) {
        diagnostic = diagnostic.with_label(*at, what.clone());
    }
    diagnostic
}
