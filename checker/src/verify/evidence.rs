//! What an error shows of a failed proof: the few facts that bear on the goal, and a counterexample.

use refc_ir::{Known, SymbolKind};
use refc_solver::{Binary, Budget, Model, Op, Sort, Term, Value as Datum, Verdict};
use rustc_hash::FxHashSet;

use crate::logic::terms::{Context, Head, Reason};

const SHOWN_FACTS: usize = 6;
const SHOWN_VALUES: usize = 8;

/// How many of the relevant facts are looked at, and the steps for finding that one of them repeats the others.
const CANDIDATE_FACTS: usize = 200;
const REDUNDANCY_BUDGET: Budget = Budget(20_000);

/// How many wrapping operations are ruled out in the search for a counterexample without overflow.
const OVERFLOW_ROUNDS: usize = 4;

/// The facts worth showing beside `goal`: first those that the path to it gives, then those that types give.
pub fn telling_facts(cx: &mut Context<'_>, goal: Term) -> Vec<Term> {
    let relevant = cx.relevant(goal);
    let mut waiting: Vec<_> = relevant[1..].iter().copied().take(CANDIDATE_FACTS).collect();
    waiting.retain(|&fact| {
        !restates_a_definition(cx, fact) && cx.facts.reason(fact) != Reason::Background && cx.show(fact).is_some()
    });
    let mut reached: FxHashSet<Term> = variables(cx, goal).collect();
    let mut facts = Vec::new();
    while facts.len() < 3 * SHOWN_FACTS {
        let touches = |fact: &mut Term| variables(cx, *fact).any(|it| reached.contains(&it));
        let next: Vec<_> = waiting.extract_if(.., touches).collect();
        if next.is_empty() {
            break;
        }
        reached.extend(next.iter().flat_map(|&fact| variables(cx, fact)));
        facts.extend(next);
    }
    facts.sort_by_key(|&fact| cx.facts.reason(fact) == Reason::Type);
    facts.truncate(3 * SHOWN_FACTS);
    for index in (0..facts.len()).rev() {
        let fact = facts.remove(index);
        if !cx.solver.proves(&facts, fact, REDUNDANCY_BUDGET) {
            facts.insert(index, fact);
        }
    }
    facts.truncate(SHOWN_FACTS);
    facts
}

/// Whether a fact only relates the library's members to one another, as `xs.isEmpty == (xs.length == 0)` does.
fn restates_a_definition(cx: &Context<'_>, fact: Term) -> bool {
    let terms = &cx.solver.terms;
    let is_library = |term: Term| match (terms.op(term), cx.meaning(terms.op(term))) {
        (Op::Call(_), Some(Head::Symbol(member))) => cx.logic.is_external(member),
        _ => false,
    };
    // The bounds of a range are told by the facts about its elements.
    let is_of_range = |term: Term| match cx.meaning(terms.op(term)) {
        Some(Head::Symbol(member)) => cx.program.is(cx.program.symbol(member).owner, Known::Range),
        _ => false,
    };
    if cx.facts.reason(fact) == Reason::Type && terms.subterms(&[fact]).into_iter().any(is_of_range) {
        return true;
    }
    let receiver = |term: Term| terms.args(term).first().filter(|_| is_library(term));
    let (Reason::Type, Op::Eq | Op::Le, &[left, right]) = (cx.facts.reason(fact), terms.op(fact), terms.args(fact))
    else {
        return false;
    };
    match terms.op(fact) {
        Op::Le => terms.op(left) == Op::Int(0) && is_library(right) && terms.args(right).len() == 1,
        _ if terms.sort(left) == Sort::Bool => terms.subterms(&[fact]).into_iter().any(is_library),
        _ => receiver(left).is_some() && receiver(left) == receiver(right),
    }
}

/// The values in a term that could have been others: variables, and the fields of objects.
pub fn variables<'c>(cx: &'c Context<'_>, term: Term) -> impl Iterator<Item = Term> + 'c {
    let terms = &cx.solver.terms;
    terms.subterms(&[term]).into_iter().filter(move |&it| {
        match (terms.op(it), cx.meaning(terms.op(it)), terms.args(it)) {
            (Op::Var(_), ..) => true,
            (Op::Call(_), Some(Head::Symbol(member)), &[holder]) => {
                cx.program.symbol(member).kind == SymbolKind::Value && matches!(terms.op(holder), Op::Literal(_))
            }
            _ => false,
        }
    })
}

/// The divisors of the integer divisions in `roots`.
fn divisors<'c>(cx: &'c Context<'_>, roots: &[Term]) -> impl Iterator<Item = Term> + 'c {
    let terms = &cx.solver.terms;
    let is_division = |it: &Term| {
        matches!(terms.op(*it), Op::Binary(Binary::Div | Binary::Rem))
            && terms.sort(*it).is_integer()
            && terms.is_closed(*it)
    };
    terms.subterms(roots).into_iter().filter(is_division).map(|it| terms.args(it)[1])
}

fn is_zero(cx: &Context<'_>, model: &Model, number: Term) -> bool {
    let value = model.eval(&cx.solver.terms, number);
    matches!(value, Datum::Int(0) | Datum::Long(0)) || value == Datum::BigInt(0.into())
}

/// A model of all that is known, in which the goal is false.
pub struct Counterexample {
    pub model: Model,
    /// An operation that wraps in the model, if no counterexample was found in which none does.
    pub overflow: Option<Term>,
}

impl Counterexample {
    /// Prefers a counterexample in which nothing overflows or divides by zero in `roots`, the goal and the facts that
    /// are shown.
    pub fn new(cx: &mut Context<'_>, mut model: Model, roots: &[Term]) -> Counterexample {
        let (mut premises, budget) = (cx.premises(), Budget(cx.budget().0 / 8));
        let divisors: Vec<Term> = divisors(cx, roots).collect();
        if divisors.iter().any(|&divisor| is_zero(cx, &model, divisor)) {
            let mut stricter = premises.clone();
            for divisor in divisors {
                let terms = &mut cx.solver.terms;
                let zero = terms.binary(Binary::Sub, divisor, divisor);
                let is_zero = terms.eq(divisor, zero);
                stricter.push(terms.not(is_zero));
            }
            if let Verdict::Refuted(better) = cx.solver.entails(&stricter, roots[0], budget) {
                (premises, model) = (stricter, better);
            }
        }
        let first_overflow =
            |cx: &Context<'_>, model: &Model| roots.iter().find_map(|&root| model.overflow(&cx.solver.terms, root));
        for _ in 0..OVERFLOW_ROUNDS {
            let Some(operation) = first_overflow(cx, &model) else { break };
            premises.push(cx.solver.terms.is_exact(operation));
            let Verdict::Refuted(better) = cx.solver.entails(&premises, roots[0], budget) else { break };
            model = better;
        }
        Counterexample { overflow: first_overflow(cx, &model), model }
    }

    /// The names and values of the unknowns in `roots`, whose first is the goal; the earliest first.
    pub fn values(&self, cx: &Context<'_>, roots: &[Term]) -> Vec<(String, String)> {
        let terms = &cx.solver.terms;
        let in_goal: FxHashSet<Term> = terms.subterms(&roots[..1]).into_iter().collect();
        let mut inputs = terms.subterms(roots);
        inputs.retain(|&it| cx.is_input(it) && self.is_informative(cx, it, in_goal.contains(&it), roots));
        inputs.truncate(4 * SHOWN_VALUES);
        inputs.sort();
        // Of two terms with one name, such as the values of a `var`, the later one counts.
        let mut values: Vec<(String, String)> = Vec::new();
        for term in inputs.into_iter().rev() {
            let pair = cx.show(term).zip(cx.show_value(&self.model, term));
            values.extend(pair.filter(|(name, _)| values.iter().all(|it| it.0 != *name)));
        }
        values.reverse();
        values.truncate(SHOWN_VALUES);
        values
    }

    /// Whether the value of an unknown says what the rest of the message does not.
    fn is_informative(&self, cx: &Context<'_>, term: Term, is_in_goal: bool, roots: &[Term]) -> bool {
        let terms = &cx.solver.terms;
        let is_stated = |&root: &Term| root == term || terms.op(root) == Op::Not && terms.args(root)[0] == term;
        match (terms.op(term), terms.args(term)) {
            (Op::Var(_), _) => true,
            _ if roots.iter().any(is_stated) => false,
            _ if cx.is_named(term) => true,
            (Op::Unbox, &[boxed]) if matches!(terms.op(boxed), Op::Field(..)) => {
                self.is_informative(cx, boxed, is_in_goal, roots)
            }
            (Op::Field(..), &[holder]) => {
                !(matches!(self.model.eval(terms, holder), Datum::Constructed(..))
                    && cx.show_value(&self.model, holder).is_some())
            }
            _ => variables(cx, term).next().is_some() || is_in_goal && terms.sort(term) != Sort::Object,
        }
    }

    /// Says so if the goal fails for a value that the program may never give, since too little is known of it.
    pub fn caveat(&self, cx: &Context<'_>, goal: Term) -> Option<String> {
        let (program, terms) = (cx.program, &cx.solver.terms);
        if divisors(cx, &[goal]).any(|divisor| is_zero(cx, &self.model, divisor)) {
            return Some("nothing is known of the result of a division by zero".to_owned());
        }
        let method = terms.subterms(&[goal]).into_iter().find_map(|term| {
            match (terms.op(term), cx.meaning(terms.op(term))) {
                (Op::Call(_), Some(Head::Symbol(it))) if program.symbol(it).is_method() => {
                    (!cx.logic.is_external(it) && !cx.logic.is_named(it) && program.body(it).is_some()).then_some(it)
                }
                _ => None,
            }
        })?;
        let name = program.symbol(method).name;
        Some(format!(
            "`{name}` is known here by its result type, `{}`, and not by its body",
            program.show(program.type_of(method))
        ))
    }

    /// Words for the overflow, if there is one.
    pub fn overflow_text(&self, cx: &Context<'_>) -> Option<String> {
        let (terms, operation) = (&cx.solver.terms, self.overflow?);
        let place = cx.show_operation(operation).map_or("here".to_owned(), |text| format!("in `{text}`"));
        Some(match terms.op(operation) {
            Op::Narrow(to) => format!("{to:?} overflows {place}"),
            _ => format!("{:?} overflows {place}", terms.sort(operation)),
        })
    }
}
