//! What is known of floating-point arithmetic without computing it: signs, and that rounding is monotone.

use crate::normalize::Normalizer;
use crate::term::{Binary, Op, Sort, Term, Terms};

/// Whether a term is floating-point arithmetic, or a conversion to or from a floating sort.
pub(crate) fn is_operation(terms: &Terms, term: Term) -> bool {
    matches!(terms.op(term), Op::Binary(_) | Op::Convert)
        && (terms.sort(term).is_floating() || terms.sort(terms.args(term)[0]).is_floating())
}

/// `premises ⇒ conclusion`, where each pair `(a, b)` says `a <= b`, and so that neither side is NaN.
type Rule = (Vec<(Term, Term)>, (Term, Term));

/// Valid normal formulas about such an operation.
pub(crate) fn axioms(terms: &mut Terms, result: Term) -> Vec<Term> {
    let rules = match (terms.op(result), terms.args(result)) {
        (Op::Binary(op), &[a, b]) => arithmetic_rules(terms, op, a, b, result),
        _ => conversion_rules(terms, terms.args(result)[0], result),
    };
    let axiom = |(premises, (low, high)): Rule| {
        let mut normalizer = Normalizer::new(terms);
        let premises: Vec<Term> = premises.into_iter().map(|(a, b)| normalizer.le(a, b)).collect();
        let conclusion = normalizer.le(low, high);
        normalizer.implies(&premises, conclusion)
    };
    rules.into_iter().map(axiom).collect()
}

fn arithmetic_rules(terms: &mut Terms, op: Binary, a: Term, b: Term, result: Term) -> Vec<Rule> {
    let sort = terms.sort(result);
    let (largest, smallest) = match sort {
        Sort::Float => (f32::MAX.into(), f32::from_bits(1).into()),
        _ => (f64::MAX, f64::from_bits(1)),
    };
    let [min, zero, tiny, one, max] = [-largest, 0.0, smallest, 1.0, largest].map(|value| terms.floating(value, sort));
    let both_ways = |rules: &dyn Fn(Term, Term) -> Vec<Rule>| [rules(a, b), rules(b, a)].concat();
    match op {
        Binary::Add => {
            both_ways(&|a, b| vec![(vec![(min, a), (zero, b)], (a, result)), (vec![(a, max), (b, zero)], (result, a))])
        }
        Binary::Sub => vec![
            (vec![(a, max), (zero, b)], (result, a)),
            (vec![(min, a), (b, zero)], (a, result)),
            (vec![(min, b), (b, max), (b, a)], (zero, result)),
            (vec![(min, b), (b, max), (a, b)], (result, zero)),
        ],
        Binary::Mul if a == b => vec![(vec![(a, a)], (zero, result)), (vec![(zero, a), (a, one)], (result, a))],
        Binary::Mul => both_ways(&|a, b| {
            vec![
                (vec![(zero, a), (a, max), (zero, b), (b, max)], (zero, result)),
                (vec![(tiny, a), (zero, b), (a, max)], (zero, result)),
                (vec![(min, a), (a, zero), (min, b), (b, zero)], (zero, result)),
                (vec![(zero, a), (a, max), (min, b), (b, zero)], (result, zero)),
                (vec![(zero, a), (a, max), (zero, b), (b, one)], (result, a)),
                (vec![(tiny, a), (one, b)], (a, result)),
            ]
        }),
        Binary::Div => vec![
            (vec![(zero, a), (a, max), (tiny, b)], (zero, result)),
            (vec![(zero, a), (tiny, b), (b, max)], (zero, result)),
            (vec![(min, a), (a, zero), (tiny, b)], (result, zero)),
            (vec![(a, b), (tiny, b), (b, max)], (result, one)),
            (vec![(zero, a), (one, b), (b, max)], (result, a)),
        ],
        _ => [(zero, result), (result, b)].map(|bound| (vec![(zero, a), (a, max), (tiny, b)], bound)).into(),
    }
}

/// Every conversion keeps a number on its side of -1, 0 and 1.
fn conversion_rules(terms: &mut Terms, operand: Term, result: Term) -> Vec<Rule> {
    let mut rules = Vec::new();
    for landmark in [-1i64, 0, 1] {
        let [before, after] = [operand, result].map(|term| match terms.sort(term) {
            sort if sort.is_floating() => terms.floating(landmark as f64, sort),
            sort => terms.integer(&landmark.into(), sort),
        });
        rules.push((vec![(before, operand)], (after, result)));
        rules.push((vec![(operand, before)], (result, after)));
    }
    rules
}
