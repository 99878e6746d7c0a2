//! Deciding obligations, and what the gradual modes make of those that are not met.

use refc_frontend::Severity;
use refc_ir::{Code, Diagnostic, Expr, Goal, Known, Mode, ObligationId, Span, SymbolId, TypeId};
use refc_solver::Verdict;
use rustc_hash::FxHashSet;

use super::queries::Query;
use super::report::{Failure, Subject};
use crate::logic::Logic;
use crate::logic::terms::Precondition;
use crate::logic::terms::{Conjunct, Context, Reason, Value};
use crate::logic::walk::Observer;

/// The walks of one body, each dearer than the last. The next is made only if an obligation is left.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Pass {
    Quick,
    #[default]
    Full,
    WithInvariants,
}

/// What has come of the obligations of some code.
#[derive(Default)]
pub struct Findings {
    pub diagnostics: Vec<Diagnostic>,
    pub proved: usize,
    pub queries: Vec<Query>,
    /// The obligations that were not met, and what became of each.
    pub unmet: Vec<(Span, Mode)>,
    /// The fields and methods that a proof has used.
    pub relied: FxHashSet<SymbolId>,
    pub entered: FxHashSet<SymbolId>,
    reached: FxHashSet<ObligationId>,
    to_check_at_runtime: Vec<ObligationId>,
    pass: Pass,
    has_loop: bool,
}

impl Findings {
    pub fn of(pass: Pass) -> Findings {
        Findings { pass, ..Findings::default() }
    }

    /// The pass that may prove what this one has left, and that replaces it.
    pub fn next_pass(&self) -> Option<Pass> {
        match self.pass {
            _ if self.unmet.is_empty() => None,
            Pass::Quick => Some(Pass::Full),
            Pass::Full if self.has_loop => Some(Pass::WithInvariants),
            Pass::Full | Pass::WithInvariants => None,
        }
    }

    pub fn extend(&mut self, other: Findings) {
        self.diagnostics.extend(other.diagnostics);
        self.proved += other.proved;
        self.queries.extend(other.queries);
        self.unmet.extend(other.unmet);
        self.relied.extend(other.relied);
        self.entered.extend(other.entered);
        self.reached.extend(other.reached);
    }

    /// Makes the run-time checks that these findings call for part of the program.
    pub fn settle(&mut self, logic: Logic<'_>) {
        self.to_check_at_runtime.drain(..).for_each(|id| logic.program.obligation(id).checked_at_runtime.set(true));
    }

    /// An obligation that no walk has come to is not proved.
    pub fn report_unreached(&mut self, logic: Logic<'_>, all: &[(ObligationId, Span)]) {
        for &(id, span) in all.iter().filter(|it| !self.reached.contains(&it.0)) {
            if logic.program.obligation(id).mode != Mode::Silent {
                self.diagnostics.push(Diagnostic::error(
                    Code::Unproved,
                    span,
                    "cannot verify a refinement in this place",
                ));
            }
        }
    }

    /// As `first_failure`, and keeps the query if that is wanted.
    fn decide(&mut self, cx: &mut Context<'_>, conjuncts: &[Conjunct], span: Span) -> Option<(usize, Conjunct)> {
        let failure = self.first_failure(cx, conjuncts.iter().copied());
        if cx.logic.checker.options.keeps_queries && !span.is_none() {
            self.queries.push(Query::new(cx, conjuncts, span, failure.is_none()));
        }
        failure
    }

    /// Proves conjuncts in order. Gives the first that fails, with its index.
    fn first_failure(
        &mut self,
        cx: &mut Context<'_>,
        conjuncts: impl Iterator<Item = Conjunct>,
    ) -> Option<(usize, Conjunct)> {
        for (index, conjunct) in conjuncts.enumerate() {
            if !cx.proves_with_evaluation(conjunct.term) {
                return Some((index, conjunct));
            } else if cx.members.values().any(|member| !self.relied.contains(member)) {
                let relevant = cx.relevant(conjunct.term);
                self.relied.extend(cx.solver.terms.subterms(&relevant).iter().filter_map(|term| cx.members.get(term)));
            }
        }
        None
    }

    fn fail(&mut self, cx: &mut Context<'_>, conjunct: Conjunct, subject: Subject, span: Span, mode: Mode) {
        self.unmet.push((span, mode));
        if matches!(mode, Mode::Error | Mode::Warn) && self.next_pass().is_none() && !cx.is_erroneous(conjunct.term) {
            let verdict = cx.verdict(conjunct.term);
            let verdict =
                if verdict == Verdict::Proved { Verdict::Unknown(refc_solver::Reason::Budget) } else { verdict };
            let diagnostic = Failure { conjunct, subject, span, verdict }.explain(cx);
            let severity = if mode == Mode::Warn { Severity::Warning } else { Severity::Error };
            self.diagnostics.push(Diagnostic { severity, ..diagnostic });
        }
    }

    /// What has been proved, if `value` meets the predicates of `ty`.
    fn meets(
        &mut self,
        cx: &mut Context<'_>,
        (value, ty): (Value, TypeId),
        subject: Subject,
        span: Span,
        mode: Mode,
    ) -> Option<Vec<Conjunct>> {
        let conjuncts = cx.goal(value, ty);
        let failure = self.decide(cx, &conjuncts, span);
        failure.into_iter().for_each(|(_, conjunct)| self.fail(cx, conjunct, subject, span, mode));
        failure.is_none().then_some(conjuncts)
    }
}

impl<'a> Observer<'a> for Findings {
    fn obligation(&mut self, cx: &mut Context<'a>, expr: &Expr, value: Value, id: ObligationId) -> bool {
        let obligation = cx.program.obligation(id);
        self.reached.insert(id);
        if cx.program.is_class(value.ty, Known::Nothing) || self.pass == Pass::Quick && !self.unmet.is_empty() {
            return true;
        }
        let mut is_met = true;
        for &goal in &obligation.goals {
            let mark = cx.facts.mark();
            let proved = match goal {
                Goal::Value(ty) => self.meets(cx, (value, ty), Subject::Value(value), expr.span, obligation.mode),
                Goal::Subtype { sub, sup } => {
                    let any = cx.some_value_of(sub);
                    let is_untestable = obligation.mode == Mode::RuntimeCheck;
                    let mode = if is_untestable { Mode::Error } else { obligation.mode };
                    self.meets(cx, (any, sup), Subject::Every { value: any, sub, is_untestable }, expr.span, mode)
                }
            };
            cx.facts.take(mark);
            let lemmas = proved.iter().flatten().filter(|_| matches!(goal, Goal::Value(_)));
            lemmas.for_each(|lemma| cx.give(lemma.term, Reason::Background));
            let holds = proved.is_some();
            is_met &= holds;
            if !holds && obligation.mode != Mode::RuntimeCheck {
                break;
            }
        }
        self.proved += usize::from(is_met);
        if !is_met && obligation.mode == Mode::RuntimeCheck {
            self.to_check_at_runtime.push(id);
        }
        is_met
    }

    fn preconditions(&mut self, cx: &mut Context<'a>, span: Span, conditions: &[Precondition]) -> bool {
        let failure = self.decide(cx, &conditions.iter().map(|it| it.conjunct).collect::<Vec<_>>(), span);
        if let Some((index, conjunct)) = failure {
            self.fail(cx, conjunct, Subject::Operand(conditions[index].operand), span, cx.logic.checker.mode_at(span));
        }
        self.proved += usize::from(failure.is_none());
        failure.is_none()
    }

    fn enters(&mut self, member: SymbolId) {
        self.entered.insert(member);
    }

    fn wants_invariants(&mut self) -> bool {
        self.has_loop = true;
        self.pass == Pass::WithInvariants
    }
}
