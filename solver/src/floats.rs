//! What is known of floating-point arithmetic without computing it: signs, and that rounding is monotone.

use crate::normalize::Normalizer;
use crate::term::{Binary, Op, Sort, Term, Terms};
use crate::value::{Value, compute, nan_rank};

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
    let mut axioms: Vec<Term> = rules.into_iter().map(axiom).collect();
    // Underflow is gradual, so different numbers have a difference.
    if let (Op::Binary(Binary::Sub), &[a, b]) = (terms.op(result), terms.args(result)) {
        let zero = terms.floating(0.0, terms.sort(result));
        axioms.push(keeps_order(terms, Normalizer::lt, (b, a), (zero, result)));
        axioms.push(keeps_order(terms, Normalizer::lt, (a, b), (result, zero)));
    }
    axioms
}

/// That `relation` holds for the second pair if it holds for the first.
fn keeps_order<'a>(
    terms: &'a mut Terms,
    relation: fn(&mut Normalizer<'a>, Term, Term) -> Term,
    from: (Term, Term),
    to: (Term, Term),
) -> Term {
    let mut normalizer = Normalizer::new(terms);
    let (premise, conclusion) = (relation(&mut normalizer, from.0, from.1), relation(&mut normalizer, to.0, to.1));
    normalizer.implies(&[premise], conclusion)
}

/// That an operation gives `result` at `operands`; and, if it is monotone in its one unknown, what it gives beside them.
pub(crate) fn lemmas_at(terms: &mut Terms, operation: Term, operands: &[Value], result: &Value) -> Vec<Term> {
    let args = terms.owned_args(operation);
    let mut normalizer = Normalizer::new(terms);
    let mut constant = |value: &Value| normalizer.constant(value).expect("floating-point operations are on primitives");
    let (point, result): (Vec<Term>, Term) = (operands.iter().map(&mut constant).collect(), constant(result));
    let premises: Vec<Term> = args.iter().zip(&point).map(|(&arg, &value)| normalizer.eq(arg, value)).collect();
    let conclusion = normalizer.eq(operation, result);
    let mut lemmas = vec![normalizer.implies(&premises, conclusion)];
    if let Some((position, increases)) = monotony(terms, operation) {
        let (unknown, at) = (args[position], point[position]);
        let [above, below] = if increases {
            [(result, operation), (operation, result)]
        } else {
            [(operation, result), (result, operation)]
        };
        lemmas.push(keeps_order(terms, Normalizer::le, (at, unknown), above));
        lemmas.push(keeps_order(terms, Normalizer::le, (unknown, at), below));
    }
    lemmas
}

/// For a monotone operation that does not give `claimed` at `operands`: the farthest operands at which it errs on the
/// same side, and its result there. A lemma at that point rules out all the wrong solutions in between.
pub(crate) fn turning_point(
    terms: &Terms,
    operation: Term,
    mut operands: Vec<Value>,
    claimed: &Value,
) -> Option<(Vec<Value>, Value)> {
    let (position, increases) = monotony(terms, operation)?;
    let place = |value: &Value| value.rank().or(value.as_i64()).map(i128::from);
    let (sort, mut near) = (operands[position].sort(), place(&operands[position])?);
    let limit = sort.width().map_or_else(|| nan_rank(sort).into(), |width| 1i128 << (width - 1));
    let mut result_at = |place: i128| {
        let place = place as i64;
        operands[position] =
            if sort.is_floating() { Value::from_rank(place, sort) } else { Value::integer(&place.into(), sort) };
        compute(terms.op(operation), terms.sort(operation), &operands)
    };
    let side = place(&result_at(near)?)?.cmp(&place(claimed)?);
    let mut far = if side.is_lt() == increases { limit } else { -limit - 1 };
    while (far - near).abs() > 1 {
        let middle = (near + far) / 2;
        if place(&result_at(middle)?)?.cmp(&place(claimed)?) == side { near = middle } else { far = middle }
    }
    let result = result_at(near)?;
    Some((operands, result))
}

/// For a conversion, or an operation with a constant that gives NaN only from NaN: the position of the other operand,
/// and whether the result rises with it.
fn monotony(terms: &Terms, operation: Term) -> Option<(usize, bool)> {
    let Op::Binary(op) = terms.op(operation) else { return Some((0, true)) };
    let constant_at = |position: usize| terms.as_value(terms.args(operation)[position])?.as_f64();
    let (position, constant) = (0..2).find_map(|position| Some((position, constant_at(1 - position)?)))?;
    match op {
        _ if !constant.is_finite() || constant == 0.0 => None,
        Binary::Add => Some((position, true)),
        Binary::Sub => Some((position, position == 0)),
        Binary::Mul => Some((position, constant > 0.0)),
        Binary::Div if position == 0 => Some((position, constant > 0.0)),
        _ => None,
    }
}

/// Two conversions between the same sorts keep the order of their operands; strictly, if nothing is rounded.
pub(crate) fn order_of_conversions(terms: &mut Terms, x: Term, y: Term) -> Vec<Term> {
    let (a, b) = (terms.args(x)[0], terms.args(y)[0]);
    let signature = |term: Term, operand: Term| (terms.op(term), terms.sort(operand), terms.sort(term));
    if x == y || terms.op(x) != Op::Convert || signature(x, a) != signature(y, b) {
        return Vec::new();
    }
    let is_exact = terms.sort(x) == Sort::Double && terms.sort(a) != Sort::Long;
    let mut lemmas = Vec::new();
    for (from, to) in [((a, b), (x, y)), ((b, a), (y, x))] {
        lemmas.push(keeps_order(terms, Normalizer::le, from, to));
        lemmas.extend(is_exact.then(|| keeps_order(terms, Normalizer::lt, from, to)));
    }
    lemmas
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
