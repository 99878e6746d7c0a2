//! Random obligations that mix functions, constructors, boxes, floats and `BigInt`.

use refc_solver::{Binary, Sort, Term, Terms};

use crate::arithmetic::Obligation;
use crate::random::Random;

const DOUBLES: [f64; 9] = [0.0, -0.0, 1.0, -1.0, 0.5, 1e300, f64::MAX, f64::INFINITY, f64::NAN];

struct Generator<'a> {
    terms: &'a mut Terms,
    random: Random,
    sorts: &'static [Sort],
}

pub fn obligation(terms: &mut Terms, seed: u64) -> Obligation {
    let mut random = Random(seed);
    let themes: [&[Sort]; 5] =
        [&[Sort::Object], &[Sort::Object, Sort::Int], &[Sort::Int], &[Sort::Double], &[Sort::BigInt]];
    let sorts = random.pick(&themes);
    let mut generator = Generator { terms, random, sorts };
    let facts = (0..2 + generator.random.below(4)).map(|_| generator.formula(2)).collect();
    Obligation { facts, goal: generator.formula(2), is_linear: false }
}

impl Generator<'_> {
    fn formula(&mut self, depth: u32) -> Term {
        let sort = self.random.pick(self.sorts);
        let formula = match self.random.below(8) {
            0 | 1 if depth > 0 => {
                let operands = [self.formula(depth - 1), self.formula(depth - 1)];
                self.terms.or(&operands)
            }
            2 if sort == Sort::Object => {
                let (cell, object) = (self.terms.constructor(0, &[Sort::Int, Sort::Object]), self.term(sort, depth));
                self.terms.is(cell, object)
            }
            _ => {
                let (a, b) = (self.term(sort, depth), self.term(sort, depth.saturating_sub(1)));
                let relations = [Terms::eq, Terms::ieee_eq, Terms::lt, Terms::le];
                self.random.pick(&relations[..if sort == Sort::Object { 1 } else { 4 }])(self.terms, a, b)
            }
        };
        if self.random.below(4) == 0 { self.terms.not(formula) } else { formula }
    }

    fn term(&mut self, sort: Sort, depth: u32) -> Term {
        match self.random.below(if depth == 0 { 5 } else { 12 }) {
            0..=3 => self.terms.var(self.random.below(3) as u32, sort),
            4 => self.constant(sort),
            5 | 6 => {
                let from = self.random.pick(self.sorts);
                let arg = self.term(from, depth - 1);
                self.terms.call(0, &[arg], sort)
            }
            7 => {
                let (condition, a, b) = (self.formula(0), self.term(sort, depth - 1), self.term(sort, 0));
                self.terms.ite(condition, a, b)
            }
            _ if self.sorts[0] == Sort::Object => self.data(sort, depth - 1),
            8 => {
                let operand = self.term(sort, depth - 1);
                self.terms.neg(operand)
            }
            // z3 is too slow on floating-point arithmetic; floats.rs checks that by evaluation.
            _ if sort == Sort::Double => self.term(sort, 0),
            _ => {
                let op =
                    self.random.pick(&[Binary::Add, Binary::Add, Binary::Sub, Binary::Mul, Binary::Div, Binary::Rem]);
                let is_costly = sort == Sort::Int && !matches!(op, Binary::Add | Binary::Sub);
                let (a, b) =
                    (self.term(sort, depth - 1), if is_costly { self.constant(sort) } else { self.term(sort, 0) });
                self.terms.binary(op, a, b)
            }
        }
    }

    fn data(&mut self, sort: Sort, depth: u32) -> Term {
        let cell = self.terms.constructor(0, &[Sort::Int, Sort::Object]);
        let (number, object) = (self.term(Sort::Int, 0), self.term(Sort::Object, depth));
        match (sort, self.random.below(3)) {
            (Sort::Object, 0) => self.terms.construct(cell, &[number, object]),
            (Sort::Object, 1) => self.terms.coerce(number, sort),
            (Sort::Int, 0) => self.terms.coerce(object, sort),
            _ => self.terms.field(cell, usize::from(sort == Sort::Object), object),
        }
    }

    fn constant(&mut self, sort: Sort) -> Term {
        let small = self.random.below(6) as i32 - 2;
        match sort {
            Sort::Object => self.terms.literal(self.random.below(2) as u32),
            Sort::Double => self.terms.double(self.random.pick(&DOUBLES)),
            Sort::BigInt => self.terms.big_int(small),
            _ => self.terms.int(small),
        }
    }
}
