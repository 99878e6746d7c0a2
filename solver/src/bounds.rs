//! The range of every `Int` and `Long` term, given formulas that are assumed true.
//!
//! Ranges flow up from operands, and sideways through the comparisons among the formulas. They alone refute many
//! queries, and they tell the later stages which operations cannot wrap.

use rustc_hash::FxHashMap;

use crate::range::Range;
use crate::term::{Binary, Narrow, Op, Sort, Term, Terms};
use crate::value::{Value, compute, nan_rank};

/// How often bounds are passed along the comparisons.
const ROUNDS: usize = 3;

/// A floating term has the range of its rank.
#[derive(Clone, Default)]
pub(crate) struct Bounds {
    assumed: FxHashMap<Term, Range>,
    derived: FxHashMap<Term, Range>,
    truths: FxHashMap<Term, Option<bool>>,
    contradictory: bool,
}

impl Bounds {
    /// `None` when the ranges show that the normal `formulas` cannot all be true.
    pub fn assuming(terms: &Terms, formulas: &[Term]) -> Option<Bounds> {
        let mut bounds = Bounds::default();
        for _ in 0..ROUNDS {
            let mut changed = false;
            for &formula in formulas {
                changed |= bounds.assume(terms, formula, true);
            }
            if !changed {
                break;
            }
            bounds.derived.clear();
            bounds.truths.clear();
        }
        let refuted = formulas.iter().any(|&formula| bounds.truth(terms, formula) == Some(false));
        (!refuted && !bounds.contradictory).then_some(bounds)
    }

    /// Whether this taught anything.
    fn assume(&mut self, terms: &Terms, formula: Term, holds: bool) -> bool {
        let (op, args) = (terms.op(formula), terms.args(formula));
        let &[a, b] = args else { return op == Op::Not && self.assume(terms, args[0], !holds) };
        if !matches!(op, Op::Lt | Op::Eq) || terms.sort(a).width().is_none() {
            return false;
        }
        let (x, y) = (self.range(terms, a), self.range(terms, b));
        let (x, y) = match (op, holds) {
            (Op::Lt, true) => (Range { high: y.high - 1, ..x }, Range { low: x.low + 1, ..y }),
            (Op::Lt, false) => (Range { low: y.low, ..x }, Range { high: x.high, ..y }),
            (_, true) => (y, x),
            (_, false) => (without(x, y), without(y, x)),
        };
        self.narrow(terms, a, x) | self.narrow(terms, b, y)
    }

    fn narrow(&mut self, terms: &Terms, term: Term, range: Range) -> bool {
        let old = self.range(terms, term);
        let new = old.meet(range);
        self.contradictory |= new.is_empty();
        if new.is_empty() || (new.low, new.high) == (old.low, old.high) {
            return false;
        }
        let term = if terms.op(term) == Op::Rank { terms.args(term)[0] } else { term };
        self.assumed.insert(term, new);
        self.derived.insert(term, new);
        true
    }

    /// The truth of a formula, where ranges settle it.
    pub fn truth(&mut self, terms: &Terms, formula: Term) -> Option<bool> {
        match (terms.op(formula), terms.args(formula)) {
            (Op::Bool(value), _) => Some(value),
            (Op::Not, &[operand]) => self.truth(terms, operand).map(|value| !value),
            (op @ (Op::Lt | Op::Eq), &[a, b]) if terms.sort(a).width().is_some() => {
                let (x, y) = (self.range(terms, a), self.range(terms, b));
                match op {
                    Op::Lt if x.high < y.low => Some(true),
                    Op::Lt => (x.low >= y.high).then_some(false),
                    _ if x.meet(y).is_empty() => Some(false),
                    _ => x.value().and(y.value()).map(|_| true),
                }
            }
            (Op::And, conjuncts) => {
                if let Some(&known) = self.truths.get(&formula) {
                    return known;
                }
                let truths: Vec<_> = conjuncts.iter().map(|&conjunct| self.truth(terms, conjunct)).collect();
                let truth =
                    if truths.contains(&Some(false)) { Some(false) } else { (!truths.contains(&None)).then_some(true) };
                self.truths.insert(formula, truth);
                truth
            }
            _ => None,
        }
    }

    /// The range of a normal `Int`, `Long` or floating term. It is never empty.
    pub fn range(&mut self, terms: &Terms, term: Term) -> Range {
        match terms.op(term) {
            Op::Int(value) => return Range::constant(value),
            Op::Rank => return self.range(terms, terms.args(term)[0]),
            _ => {}
        }
        if let Some(&range) = self.derived.get(&term) {
            return range;
        }
        let mut range = self.derive(terms, term).unwrap_or_else(|| whole(terms.sort(term)));
        if let Some(&assumed) = self.assumed.get(&term) {
            range = range.meet(assumed);
        }
        if range.is_empty() {
            self.contradictory = true;
            range = whole(terms.sort(term));
        }
        self.derived.insert(term, range);
        range
    }

    fn derive(&mut self, terms: &Terms, term: Term) -> Option<Range> {
        let (op, sort, args) = (terms.op(term), terms.sort(term), terms.args(term));
        match op {
            Op::Float(_) => Some(Range::constant(terms.as_value(term)?.rank()?)),
            Op::Ite => Some(match self.truth(terms, args[0]) {
                Some(true) => self.range(terms, args[1]),
                Some(false) => self.range(terms, args[2]),
                None => self.range(terms, args[1]).join(self.range(terms, args[2])),
            }),
            Op::Binary(_) | Op::Neg | Op::Convert if sort.is_floating() || terms.sort(args[0]).is_floating() => {
                self.derive_monotone(terms, term)
            }
            Op::Binary(op) => {
                let (first, width) = (self.range(terms, args[0]), sort.width()?);
                Some(args[1..].iter().fold(first, |result, &arg| result.apply(op, self.range(terms, arg), width)))
            }
            Op::Convert if terms.sort(args[0]) != Sort::BigInt => {
                Some(self.range(terms, args[0]).truncate(sort.width()?))
            }
            Op::Narrow(to @ (Narrow::Byte | Narrow::Short)) => Some(self.range(terms, args[0]).truncate(to.width())),
            Op::Narrow(Narrow::Char) => {
                Some(self.range(terms, args[0]).apply(Binary::And, Range::constant(0xFFFF), 32))
            }
            _ => None,
        }
    }

    /// Floating-point operations other than `%` are monotone in each operand, rounding included, so long as no divisor
    /// is zero and no NaN arises. Their extremes are then at the corners.
    fn derive_monotone(&mut self, terms: &Terms, term: Term) -> Option<Range> {
        let (op, sort) = (terms.op(term), terms.sort(term));
        let mut corners: Vec<Vec<Value>> = vec![Vec::new()];
        let (mut zeroes, mut infinities) = (Vec::new(), Vec::new());
        for (position, &arg) in terms.args(term).iter().enumerate() {
            let (range, from) = (self.range(terms, arg), terms.sort(arg));
            let ends = [range.low as i64, range.high as i64].map(|end| match from.is_floating() {
                true => Value::from_rank(end, from),
                false => Value::integer(&end.into(), from),
            });
            let has_zero = range.low <= 0 && range.high >= -1;
            let has_nan = ends[1].as_f64().is_some_and(f64::is_nan);
            if has_nan || op == Op::Binary(Binary::Rem) || op == Op::Binary(Binary::Div) && position == 1 && has_zero {
                return None;
            }
            zeroes.push(has_zero);
            infinities.push(ends.iter().any(|end| end.as_f64().is_some_and(f64::is_infinite)));
            corners = corners.iter().flat_map(|start| ends.clone().map(|end| [&start[..], &[end]].concat())).collect();
        }
        if op == Op::Binary(Binary::Mul) && (zeroes[0] && infinities[1] || zeroes[1] && infinities[0]) {
            return None;
        }
        let results = corners.iter().map(|corner| {
            let result = compute(op, sort, corner).filter(|result| !result.as_f64().is_some_and(f64::is_nan))?;
            Some(match result.rank() {
                Some(-1 | 0) => Range::between(-1, 0),
                rank => Range::constant(rank.or(result.as_i64())?),
            })
        });
        let hull = results.collect::<Option<Vec<Range>>>()?.into_iter().reduce(Range::join)?;
        Some(Range::between(hull.low, hull.high))
    }
}

fn whole(sort: Sort) -> Range {
    match sort.width() {
        Some(width) => Range::full(width),
        None => Range::between((-nan_rank(sort)).into(), nan_rank(sort).into()),
    }
}

/// `range` without the one value of `other`, if that is at an end.
fn without(range: Range, other: Range) -> Range {
    match other.value().map(i128::from) {
        Some(value) if value == range.low => Range { low: value + 1, ..range },
        Some(value) if value == range.high => Range { high: value - 1, ..range },
        _ => range,
    }
}
