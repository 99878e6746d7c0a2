//! Bit-blasting: `Int` and `Long` terms as circuits, decided by a SAT solver. It is exact for every operation, and the
//! last resort. A comparison of `BigInt`s is left as a free proposition.

mod circuits;
mod gates;

use batsat::Lit;
use rustc_hash::FxHashMap;

use self::circuits::Word;
use self::gates::Gates;
use crate::bounds::Bounds;
use crate::budget::{Exhausted, Steps};
use crate::normalize::Sum;
use crate::search::Engine;
use crate::term::{Binary, Narrow, Op, Sort, Term, Terms};
use crate::value::Value;

pub(crate) struct BitBlaster {
    gates: Gates,
    bounds: Bounds,
    /// Once building has cost this many steps, operations are left as free words, and the search then gives up.
    allowance: u64,
    literals: FxHashMap<Term, Lit>,
    words: FxHashMap<Term, Word>,
}

impl Engine for BitBlaster {
    fn assert(&mut self, terms: &Terms, formula: Term) {
        let literal = self.literal(terms, formula);
        self.gates.add_clause(&[literal]);
    }

    fn observe(&mut self, terms: &Terms, term: Term) {
        match terms.sort(term) {
            Sort::Bool => drop(self.literal(terms, term)),
            Sort::BigInt => {}
            _ => drop(self.word(terms, term)),
        }
    }

    fn solve(&mut self, steps: &mut Steps) -> Result<bool, Exhausted> {
        self.gates.solve(steps)
    }

    fn value(&self, terms: &Terms, term: Term) -> Value {
        match terms.sort(term) {
            Sort::Bool => Value::Bool(self.gates.holds(self.literals[&term])),
            Sort::BigInt => terms.as_value(term).unwrap_or(Value::default_of(Sort::BigInt)),
            sort => {
                let bits =
                    self.words[&term].iter().rev().fold(0, |bits, &bit| bits << 1 | i64::from(self.gates.holds(bit)));
                Value::integer(&bits.into(), sort)
            }
        }
    }

    fn refine(&mut self, _: &mut Steps) -> Result<bool, Exhausted> {
        Ok(false)
    }
}

impl BitBlaster {
    pub fn new(bounds: Bounds, allowance: u64) -> BitBlaster {
        BitBlaster {
            gates: Gates::new(),
            bounds,
            allowance,
            literals: FxHashMap::default(),
            words: FxHashMap::default(),
        }
    }

    fn literal(&mut self, terms: &Terms, formula: Term) -> Lit {
        if let Some(&literal) = self.literals.get(&formula) {
            return literal;
        }
        let literal = match (terms.op(formula), terms.args(formula)) {
            (Op::Bool(value), _) => self.gates.constant(value),
            (Op::Not, &[operand]) => !self.literal(terms, operand),
            (Op::And, conjuncts) => conjuncts.iter().fold(self.gates.one, |all, &conjunct| {
                let conjunct = self.literal(terms, conjunct);
                self.gates.and(all, conjunct)
            }),
            (Op::Ite, &[condition, a, b]) => {
                let [condition, a, b] = [condition, a, b].map(|operand| self.literal(terms, operand));
                self.gates.ite(condition, a, b)
            }
            (Op::Eq, &[a, b]) if terms.sort(a) == Sort::Bool => {
                let [a, b] = [a, b].map(|operand| self.literal(terms, operand));
                !self.gates.xor(a, b)
            }
            (op @ (Op::Lt | Op::Eq), &[a, b]) if terms.sort(a).width().is_some() => {
                let [a, b] = [a, b].map(|operand| self.word(terms, operand));
                if op == Op::Lt { self.gates.less(&a, &b) } else { self.gates.equal(&a, &b) }
            }
            _ => self.gates.input(),
        };
        self.literals.insert(formula, literal);
        literal
    }

    /// The bits of a term. Those that its range settles are constants, and leading bits that must agree are one.
    fn word(&mut self, terms: &Terms, term: Term) -> Word {
        if let Some(word) = self.words.get(&term) {
            return word.clone();
        }
        let width = terms.sort(term).width().expect("only Int and Long are blasted") as usize;
        let built = self.build(terms, term, width);
        let range = self.bounds.range(terms, term);
        let sign = range.significant_bits() as usize - 1;
        let mut word = Word::with_capacity(width);
        for bit in 0..width {
            let settled = match (range.zeros >> bit & 1, range.ones >> bit & 1) {
                (0, 0) => word.get(sign).copied(),
                (_, one) => Some(self.gates.constant(one == 1)),
            };
            let built = built.as_ref().map(|built| built[bit]);
            if let (Some(settled), Some(built)) = (settled, built) {
                self.gates.add_clause(&[!settled, built]);
                self.gates.add_clause(&[settled, !built]);
            }
            word.push(settled.or(built).unwrap_or_else(|| self.gates.input()));
        }
        self.words.insert(term, word.clone());
        word
    }

    /// The circuit of an operation, or `None` for a term that arithmetic does not interpret.
    fn build(&mut self, terms: &Terms, term: Term, width: usize) -> Option<Word> {
        Some(match (terms.op(term), terms.args(term)) {
            _ if self.gates.debt() as u64 > self.allowance => return None,
            _ if Sum::is_compound(terms, term) => {
                let sum = Sum::of(terms, term);
                let multiples: Vec<_> =
                    sum.parts.iter().map(|(part, factor)| (self.word(terms, *part), factor.wrap(64))).collect();
                self.gates.weighted_sum(sum.constant.wrap(64), &multiples, width)
            }
            (Op::Binary(op), [first, rest @ ..]) => rest.iter().fold(self.word(terms, *first), |a, &operand| {
                let b = self.word(terms, operand);
                self.binary(op, &a, &b)
            }),
            (Op::Ite, &[condition, a, b]) => {
                let (condition, a, b) = (self.literal(terms, condition), self.word(terms, a), self.word(terms, b));
                self.gates.select(condition, &a, &b)
            }
            (Op::Convert, &[operand]) if terms.sort(operand).width().is_some() => {
                let mut word = self.word(terms, operand);
                word.resize(width, word[word.len() - 1]);
                word
            }
            (Op::Narrow(to), &[operand]) => {
                let mut word = self.word(terms, operand);
                word.truncate(to.width() as usize);
                word.resize(width, if to == Narrow::Char { !self.gates.one } else { word[word.len() - 1] });
                word
            }
            _ => return None,
        })
    }

    fn binary(&mut self, op: Binary, a: &[Lit], b: &[Lit]) -> Word {
        let gates = &mut self.gates;
        match op {
            Binary::Add | Binary::Sub => unreachable!("normal forms hold sums"),
            Binary::Mul => gates.multiply(a, b),
            Binary::Div | Binary::Rem => {
                let [quotient, remainder] = gates.divide(a, b);
                let by_zero = gates.equal(b, &gates.word(0, b.len()));
                let result = if op == Binary::Div { quotient } else { remainder };
                if by_zero == !gates.one {
                    return result;
                }
                let unspecified: Word = a.iter().map(|_| gates.input()).collect();
                gates.select(by_zero, &unspecified, &result)
            }
            Binary::And => a.iter().zip(b).map(|(&a, &b)| gates.and(a, b)).collect(),
            Binary::Or => a.iter().zip(b).map(|(&a, &b)| gates.or(a, b)).collect(),
            Binary::Xor => a.iter().zip(b).map(|(&a, &b)| gates.xor(a, b)).collect(),
            Binary::Shl | Binary::Shr | Binary::Ushr => gates.shift(op, a, b),
        }
    }
}
