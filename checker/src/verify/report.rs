//! The message for an obligation that is not met: what was needed, what was known, and why that is not enough.

use refc_ir::{Code, Diagnostic, Span, SymbolId, TypeId};
use refc_solver::{Model, Op, Reason as Obstacle, Term, Verdict};

use crate::logic::terms::{Conjunct, Context, Reason, Value};

const SHOWN_FACTS: usize = 6;
const SHOWN_VALUES: usize = 8;

/// What had to meet the predicate.
#[derive(Clone, Copy)]
pub enum Subject {
    Value(Value),
    /// Every value of `sub`, for which `value` stands.
    Every {
        value: Value,
        sub: TypeId,
        is_untestable: bool,
    },
    /// An operand of a partial operation: the contract's parameter, and the operand's singleton type.
    Operand {
        param: SymbolId,
        singleton: TypeId,
    },
}

pub struct Failure {
    pub conjunct: Conjunct,
    pub subject: Subject,
    pub span: Span,
    pub verdict: Verdict,
}

impl Failure {
    pub fn explain(&self, cx: &mut Context<'_>) -> Diagnostic {
        let relevant = cx.relevant(self.conjunct.term);
        let mut diagnostic = self.heading(cx);
        let definitions =
            cx.solver.terms.subterms(&relevant[..1]).into_iter().rev().filter_map(|it| cx.show_definition(it));
        let facts = relevant[1..].iter().filter_map(|&fact| known(cx, fact));
        for line in definitions.chain(facts).take(SHOWN_FACTS) {
            diagnostic = diagnostic.with_note("known", line);
        }
        diagnostic = match &self.verdict {
            Verdict::Refuted(model) => self.counterexample(cx, model, &relevant, diagnostic),
            Verdict::Unknown(obstacle) => diagnostic.with_note("undecided", obstacle_text(*obstacle)),
            Verdict::Proved => diagnostic,
        };
        diagnostic.with_help(match self.subject {
            Subject::Value(_) => "rule the case out, or check at run time with `.runtimeChecked`",
            Subject::Every { is_untestable: true, .. } => {
                "a refinement within a type argument or a function type cannot be checked at run time"
            }
            Subject::Every { .. } => "convert each value on its own, where it can be proved or checked",
            Subject::Operand { .. } => {
                "rule the case out with a test or a `require`, or with a refinement in the signature"
            }
        })
    }

    fn heading(&self, cx: &Context<'_>) -> Diagnostic {
        let program = cx.program;
        let required = self.conjunct.source.map_or(Span::NONE, |source| program.symbol(source.1).span);
        let needed = match self.conjunct.source {
            Some((predicate, _)) => format!("`{}`", program.show_predicate(predicate)),
            None => format!("that this is a `{}`", program.show(self.conjunct.ty)),
        };
        let error = |message| Diagnostic::error(Code::Unproved, self.span, message);
        match self.subject {
            Subject::Value(_) => error(format!("cannot prove {needed}"))
                .with_label(self.span, "this value")
                .with_label(required, "required here"),
            Subject::Every { sub, .. } => error(format!("cannot prove {needed} for every `{}`", program.show(sub)))
                .with_label(self.span, "in the type of this value")
                .with_label(required, "required here"),
            Subject::Operand { param, singleton } => {
                let needed = self.conjunct.source.map_or(needed, |(predicate, binder)| {
                    format!("`{}`", program.show_predicate(program.open(binder, predicate, singleton)))
                });
                let message = self.hazard(cx, param, singleton).unwrap_or_else(|| format!("cannot prove {needed}"));
                Diagnostic::error(Code::UnsafeOperation, self.span, message)
                    .with_label(self.span, format!("this needs {needed}"))
            }
        }
    }

    /// What may go wrong with an operand, in the words of its contract's parameter.
    fn hazard(&self, cx: &Context<'_>, param: SymbolId, singleton: TypeId) -> Option<String> {
        let (program, terms) = (cx.program, &cx.solver.terms);
        let Verdict::Refuted(model) = &self.verdict else { return None };
        let (predicate, binder) = self.conjunct.source?;
        let operand = format!("{} `{}`", program.symbol(param).name, program.show_path(singleton));
        let sides = &program.predicate(program.open(binder, predicate, singleton)).operands;
        let other =
            sides.iter().find(|&&it| program.predicate(it).ty != singleton).map(|&it| program.show_predicate(it));
        let is_subject = |index: usize| sides.get(index).is_some_and(|&it| program.predicate(it).ty == singleton);
        let goal = self.conjunct.term;
        Some(match (terms.op(goal), terms.args(goal), other.as_deref()) {
            _ if program.primitive(singleton).is_none() && !cx.logic.is_big_int(singleton) => {
                format!("`{}` may be empty", program.show_path(singleton))
            }
            (Op::Not, _, _) => format!("{operand} may be zero"),
            (Op::Le, _, Some("0")) => format!("{operand} may be negative"),
            (Op::Lt, &[left, right], Some(bound)) if model.eval(terms, left) == model.eval(terms, right) => {
                format!("{operand} may equal `{bound}`")
            }
            (Op::Lt | Op::Le, _, Some(bound)) if is_subject(0) && bound != "0" => {
                format!("{operand} may exceed `{bound}`")
            }
            _ => return None,
        })
    }

    fn counterexample(
        &self,
        cx: &Context<'_>,
        model: &Model,
        relevant: &[Term],
        mut diagnostic: Diagnostic,
    ) -> Diagnostic {
        let terms = &cx.solver.terms;
        let subject = match self.subject {
            Subject::Value(value) | Subject::Every { value, .. } => Some(value.term),
            Subject::Operand { .. } => None,
        };
        let shown_facts = relevant[1..].iter().copied().filter(|&it| cx.facts.reason(it) != Reason::Background);
        let roots: Vec<_> = [relevant[0]].into_iter().chain(shown_facts).collect();
        let mut inputs: Vec<_> = terms.subterms(&roots).into_iter().filter(|&it| cx.is_input(it)).collect();
        inputs.truncate(4 * SHOWN_VALUES);
        inputs.sort();
        for term in inputs.into_iter().rev() {
            if let Some((name, value)) = cx.show(term).zip(cx.show_value(model, term))
                && diagnostic.counterexample.iter().all(|it| it.0 != name)
            {
                diagnostic.counterexample.insert(0, (name, value));
            }
        }
        diagnostic.counterexample.truncate(SHOWN_VALUES);
        let pairs: Vec<_> = diagnostic.counterexample.iter().map(|(name, value)| format!("{name} = {value}")).collect();
        let mut text = pairs.join(", ");
        let binder = self.conjunct.source.map(|source| cx.program.show_name(source.1));
        let outcome =
            subject.filter(|&it| cx.show(it) != binder || !cx.is_input(it)).and_then(|it| cx.show_value(model, it));
        if let Some((binder, value)) = binder.zip(outcome) {
            text += &format!("{}{binder} = {value}", if pairs.is_empty() { "" } else { " gives " });
        }
        let overflow = roots.iter().find_map(|&root| model.overflow(terms, root));
        if let Some(operation) = overflow {
            let place = cx.show(operation).map_or("here".to_owned(), |it| format!("in `{it}`"));
            text += &format!("; {:?} overflows {place}", terms.sort(operation));
        }
        if text.is_empty() { diagnostic } else { diagnostic.with_note("counterexample", text) }
    }
}

pub fn known(cx: &Context<'_>, fact: Term) -> Option<String> {
    let why = match cx.facts.reason(fact) {
        Reason::Background => return None,
        Reason::Then => " (the condition)",
        Reason::Else => " (the else branch)",
        Reason::Case => " (this case)",
        Reason::EarlierCase => " (an earlier case does not apply)",
        Reason::LeftOperand => " (the left operand)",
        Reason::Exit => " (or control would have left)",
        Reason::Assertion => " (asserted)",
        Reason::LoopCondition => " (the loop's condition)",
        Reason::AfterLoop => " (the loop has ended)",
        Reason::Invariant => " (inferred for the loop)",
        Reason::Type => "",
    };
    Some(cx.show(fact)? + why)
}

fn obstacle_text(obstacle: Obstacle) -> &'static str {
    match obstacle {
        Obstacle::Budget => "this may be true, but the solver ran out of steps; `--solver-steps` gives it more",
        Obstacle::Nonlinear => "this may be true, but it turns on products or quotients of unbounded values",
        Obstacle::FloatingPoint => "this may be true, but it turns on floating-point arithmetic",
        Obstacle::Objects => "this may be true, but it turns on the equality of functions, or on one that calls itself",
    }
}
