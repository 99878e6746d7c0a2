//! The message for an obligation that is not met: what was needed, what was known, and why that is not enough.

use refc_ir::{Code, Diagnostic, Expr, ExprKind, Form, Operation, PredicateId, Program, Span, SymbolId, Type, TypeId};
use refc_solver::{Model, Op, Reason as Obstacle, Term, Verdict};

use super::evidence::{Counterexample, telling_facts, variables};
use crate::logic::terms::Operand;
use crate::logic::terms::{Conjunct, Context, Head, Reason, Value};

const SHOWN_DEFINITIONS: usize = 3;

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
    /// An operand of a partial operation.
    Operand(Operand),
}

pub struct Failure {
    pub conjunct: Conjunct,
    pub subject: Subject,
    pub span: Span,
    pub verdict: Verdict,
}

impl Failure {
    pub fn explain(&self, cx: &mut Context<'_>) -> Diagnostic {
        let roots = [vec![self.conjunct.term], telling_facts(cx, self.conjunct.term)].concat();
        let counterexample = match &self.verdict {
            Verdict::Refuted(model) => Some(Counterexample::new(cx, model.clone(), &roots)),
            _ => None,
        };
        let mut diagnostic = self.heading(cx, counterexample.as_ref().map(|it| &it.model));
        let definitions =
            cx.solver.terms.subterms(&roots[..1]).into_iter().rev().filter_map(|it| cx.show_definition(it));
        for line in definitions.take(SHOWN_DEFINITIONS).chain(roots[1..].iter().filter_map(|&fact| known(cx, fact))) {
            diagnostic = diagnostic.with_note("known", line);
        }
        diagnostic = match (&counterexample, &self.verdict) {
            (Some(found), _) => self.with_counterexample(cx, found, &roots, diagnostic),
            (_, Verdict::Unknown(obstacle)) => diagnostic.with_note("undecided", obstacle_text(*obstacle)),
            _ => diagnostic,
        };
        if let Some(text) = read_again(cx, self.conjunct.term) {
            let help = format!("`{text}` may have changed since it was tested: copy it into a `val`, and test that");
            return diagnostic.with_help(help);
        }
        diagnostic.with_help(match self.subject {
            Subject::Value(_) => "rule the case out, or check at run time with `.runtimeChecked`",
            Subject::Every { is_untestable: true, .. } => {
                "a refinement within a type argument or a function type cannot be checked at run time"
            }
            Subject::Every { .. } => "convert each value on its own, where it can be proved or checked",
            Subject::Operand(_) => {
                "rule the case out with a test or a `require`, or with a refinement in the signature"
            }
        })
    }

    fn heading(&self, cx: &Context<'_>, model: Option<&Model>) -> Diagnostic {
        let program = cx.program;
        let required = self.written_place(cx);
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
            Subject::Operand(Operand { param, singleton, .. }) => {
                let needed = self.conjunct.source.map_or(needed, |(predicate, binder)| {
                    format!("`{}`", program.show_predicate(program.open(binder, predicate, singleton)))
                });
                let message = model
                    .and_then(|it| self.hazard(cx, it, param, singleton))
                    .unwrap_or_else(|| format!("cannot prove {needed}"));
                Diagnostic::error(Code::UnsafeOperation, self.span, message)
                    .with_label(self.span, format!("this needs {needed}"))
            }
        }
    }

    /// Where the conjunct was written, or else the name that its refinement binds.
    fn written_place(&self, cx: &Context<'_>) -> Span {
        let program = cx.program;
        let Some((conjunct, binder)) = self.conjunct.source else { return Span::NONE };
        let name = program.symbol(binder).span;
        let written = cx.logic.written_predicates().find(|it| program.symbol(it.binder).span == name);
        let (Some(written), &Type::Refined { predicate, .. }) = (written, program.ty(self.conjunct.ty)) else {
            return name;
        };
        find_conjunct(program, (predicate, &written.tree), conjunct).unwrap_or(written.tree.span)
    }

    /// What may go wrong with an operand, in the words of its contract's parameter.
    fn hazard(&self, cx: &Context<'_>, model: &Model, param: SymbolId, singleton: TypeId) -> Option<String> {
        let (program, terms) = (cx.program, &cx.solver.terms);
        let (predicate, binder) = self.conjunct.source?;
        let operand =
            format!("{} `{}`", program.symbol(param).name, without_parentheses(&program.show_path(singleton)));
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

    fn with_counterexample(
        &self,
        cx: &Context<'_>,
        found: &Counterexample,
        roots: &[Term],
        mut diagnostic: Diagnostic,
    ) -> Diagnostic {
        diagnostic.counterexample = found.values(cx, roots);
        let pairs: Vec<_> = diagnostic.counterexample.iter().map(|(name, value)| format!("{name} = {value}")).collect();
        let mut text = pairs.join(", ");
        if let (Subject::Value(value) | Subject::Every { value, .. }, Some((_, binder))) =
            (self.subject, self.conjunct.source)
            && let Some(outcome) = cx.show_value(&found.model, value.term)
        {
            let binder = cx.program.show_name(binder);
            let namesake = diagnostic.counterexample.iter().find(|it| it.0 == binder);
            text = match namesake {
                Some(namesake) if namesake.1 == outcome => text,
                Some(_) => format!("{text} gives {outcome}"),
                None if variables(cx, roots[0]).next().is_some() && !text.is_empty() => {
                    format!("{text} gives {binder} = {outcome}")
                }
                None if text.is_empty() => format!("{binder} = {outcome}"),
                None => format!("{binder} = {outcome} gives {text}"),
            };
        }
        if let Some(overflow) = found.overflow_text(cx) {
            text = if text.is_empty() { overflow } else { format!("{text}; {overflow}") };
        }
        if !text.is_empty() {
            diagnostic = diagnostic.with_note("counterexample", text);
        }
        found.caveat(cx, roots[0]).into_iter().fold(diagnostic, |diagnostic, text| diagnostic.with_note("note", text))
    }
}

/// The place of `conjunct` within a predicate, given as a term and as the tree that it was made from.
fn find_conjunct(program: Program<'_>, (whole, tree): (PredicateId, &Expr), conjunct: PredicateId) -> Option<Span> {
    let predicate = program.predicate(whole);
    match (&predicate.form, &tree.unwrapped().kind) {
        _ if whole == conjunct => Some(tree.span),
        (Form::Operation(Operation::AndAlso), ExprKind::Operation(Operation::AndAlso, parts)) => {
            predicate.operands.iter().copied().zip(parts).find_map(|part| find_conjunct(program, part, conjunct))
        }
        _ => None,
    }
}

/// `a + b` for `(a + b)`, but `(a + b) * (c + d)` as it is.
fn without_parentheses(text: &str) -> &str {
    let is_balanced = |inner: &&str| {
        let mut depths = inner.chars().scan(0, |depth, c| {
            *depth += i32::from(c == '(') - i32::from(c == ')');
            Some(*depth)
        });
        depths.all(|depth| depth >= 0)
    };
    text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).filter(is_balanced).unwrap_or(text)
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

/// The mutable or impure code that the goal and a condition before it have each evaluated on their own.
fn read_again<'a>(cx: &Context<'a>, goal: Term) -> Option<&'a str> {
    let terms = &cx.solver.terms;
    let reads = |roots: &[Term]| {
        let read = |term| match cx.meaning(terms.op(term))? {
            Head::Source(span) => cx.program.text(span).filter(|it| !it.contains('\n')).map(|text| (term, text)),
            _ => None,
        };
        terms.subterms(roots).into_iter().filter_map(read).collect::<Vec<_>>()
    };
    let is_condition = |fact: &Term| !matches!(cx.facts.reason(*fact), Reason::Background | Reason::Type);
    let tested = reads(&cx.facts.terms().iter().copied().filter(is_condition).collect::<Vec<_>>());
    reads(&[goal]).into_iter().find(|own| tested.iter().any(|it| it.0 != own.0 && it.1 == own.1)).map(|it| it.1)
}
