//! Products of unknowns, by incremental linearization.
//!
//! A product is one more unknown. Where a solution gives it a wrong value, a lemma cuts that solution off: for
//! constants `p` and `q`, the signs of `x - p` and `y - q` give the sign of `(x - p) * (y - q)`, which is linear in
//! `x`, `y` and `x * y`. Two products that share a factor are compared through their difference: from `i < h` and
//! `w >= 0`, the lemma for `(h - i) * w` at `p = 1`, `q = 0` is `i * w + w <= h * w`.

use rustc_hash::FxHashMap;

use super::form::{Bounded, Column, Form};
use super::system::System;
use crate::budget::{Exhausted, Steps};
use crate::integer::Integer;

/// A product of sums is multiplied out when that gives no more than this many products of columns.
const EXPANSION_LIMIT: usize = 6;

/// Refinement stops at solutions this large, since each round can square them.
const FACTOR_BITS_LIMIT: u64 = 512;

#[derive(Clone)]
struct Product {
    factors: [Bounded; 2],
    result: Form,
}

/// The sign of `(x - p) * (y - q)` where `x` and `y` lie on the given sides of the point `(p, q)`.
struct Lemma {
    product: Product,
    point: [Integer; 2],
    above: [bool; 2],
}

#[derive(Default)]
pub(crate) struct Products {
    products: Vec<Product>,
    results: FxHashMap<(Form, Form), Form>,
    /// The factors of the columns that are products of two plain columns.
    pairs: FxHashMap<Column, [Column; 2]>,
}

impl Products {
    /// The ideal product.
    pub fn multiply(&mut self, system: &mut System, x: &Bounded, y: &Bounded) -> Bounded {
        let limits = x.limits.as_ref().zip(y.limits.as_ref()).map(|((a, b), (c, d))| {
            let mut corners = [a * c, a * d, b * c, b * d];
            corners.sort();
            let [low, _, _, high] = corners;
            (if x.form == y.form { low.max(Integer::ZERO) } else { low }, high)
        });
        for (constant, other) in [(&x.form, &y.form), (&y.form, &x.form)] {
            if constant.multiples.is_empty() {
                return Bounded { form: other.times(&constant.constant), limits };
            }
        }
        if let Some(known) = self.results.get(&(x.form.clone(), y.form.clone())) {
            return Bounded { form: known.clone(), limits };
        }
        let result = match (x.form.as_column(), y.form.as_column()) {
            (Some(a), Some(b)) => self.monomial(system, a, b, limits),
            _ if x.form.multiples.len() * y.form.multiples.len() > EXPANSION_LIMIT => system.unknown(limits),
            _ => {
                let expanded = self.expand(system, &x.form, &y.form);
                match limits {
                    Some((low, high)) => system.confine(expanded, low, high),
                    None => Bounded { form: expanded, limits },
                }
            }
        };
        self.record(x, y, &result.form);
        result
    }

    fn record(&mut self, x: &Bounded, y: &Bounded, result: &Form) {
        if self.results.insert((x.form.clone(), y.form.clone()), result.clone()).is_none() {
            self.results.insert((y.form.clone(), x.form.clone()), result.clone());
            self.products.push(Product { factors: [x.clone(), y.clone()], result: result.clone() });
        }
    }

    /// A new unknown for the product of two columns. One of three factors is recorded under each of its groupings.
    fn monomial(&mut self, system: &mut System, a: Column, b: Column, limits: Option<(Integer, Integer)>) -> Bounded {
        let result = system.unknown(limits);
        match (self.pairs.get(&a).copied(), self.pairs.get(&b).copied(), a, b) {
            (None, None, ..) => self.pairs.extend(result.form.as_column().map(|column| (column, [a, b]))),
            (Some([x, y]), None, _, z) | (None, Some([x, y]), z, _) => {
                for [x, y, z] in [[x, z, y], [y, z, x]] {
                    let [x, y, z] = [x, y, z].map(|column| system.column(column));
                    let pair = self.multiply(system, &x, &y);
                    self.record(&pair, &z, &result.form);
                }
            }
            _ => {}
        }
        result
    }

    fn expand(&mut self, system: &mut System, x: &Form, y: &Form) -> Form {
        let mut result = y.times(&x.constant);
        for (a, p) in &x.multiples {
            result = result.plus(&(p * &y.constant), &Form::column(*a));
            for (b, q) in &y.multiples {
                let [a, b] = [*a, *b].map(|column| system.column(column));
                result = result.plus(&(p * q), &self.multiply(system, &a, &b).form);
            }
        }
        result
    }

    /// The squares of `x + y` and `x - y`, if the squares of both factors of `x * y` are known.
    fn binomials(&self, product: &Product) -> Vec<Product> {
        let [x, y] = product.factors.each_ref().map(|factor| &factor.form);
        let square = |form: &Form| self.results.get(&(form.clone(), form.clone()));
        let Some((xx, yy)) = square(x).zip(square(y)).filter(|_| x != y) else { return Vec::new() };
        let binomial = |sign: i64| {
            let base = Bounded { form: x.plus(&sign.into(), y), limits: None };
            Product {
                factors: [base.clone(), base],
                result: xx.plus(&Integer::ONE, yy).plus(&(2 * sign).into(), &product.result),
            }
        };
        vec![binomial(1), binomial(-1)]
    }

    /// Adds lemmas that the last solution violates. False if it has nothing to add.
    pub fn refine(&self, system: &mut System, steps: &mut Steps) -> Result<bool, Exhausted> {
        if self
            .products
            .iter()
            .flat_map(|product| product.factor_values(system))
            .any(|value| value.bits() > FACTOR_BITS_LIMIT)
        {
            return Ok(false);
        }
        let mut lemmas = Vec::new();
        let wrong: Vec<bool> = self.products.iter().map(|product| !product.is_right(system)).collect();
        for (index, product) in self.products.iter().enumerate() {
            steps.spend(20 + index)?;
            if wrong[index] {
                lemmas.extend(product.lemmas_at_landmarks(system));
            }
            lemmas.extend(self.binomials(product).iter().flat_map(|square| square.lemmas_at_landmarks(system)));
            for (other, _) in self.products[..index].iter().zip(&wrong).filter(|(_, other)| wrong[index] || **other) {
                lemmas.extend(
                    product.minus(other).map_or(Vec::new(), |difference| difference.lemmas_at_landmarks(system)),
                );
            }
        }
        if lemmas.is_empty() {
            for (product, _) in self.products.iter().zip(&wrong).filter(|(_, wrong)| **wrong) {
                lemmas.extend(product.lemmas_at_solution(system));
            }
        }
        steps.spend(60 * lemmas.len())?;
        system.restart();
        lemmas.iter().for_each(|lemma| lemma.add_to(system));
        Ok(!lemmas.is_empty())
    }
}

impl Product {
    fn factor_values(&self, system: &System) -> [Integer; 2] {
        [system.value(&self.factors[0].form), system.value(&self.factors[1].form)]
    }

    fn is_right(&self, system: &System) -> bool {
        let [x, y] = self.factor_values(system);
        &x * &y == system.value(&self.result)
    }

    /// The difference of two products that share a factor, as a product.
    fn minus(&self, other: &Product) -> Option<Product> {
        let (i, j) = [(0, 0), (0, 1), (1, 0), (1, 1)]
            .into_iter()
            .find(|&(i, j)| self.factors[i].form == other.factors[j].form)?;
        let difference = Bounded { form: self.factors[1 - i].form.minus(&other.factors[1 - j].form), limits: None };
        Some(Product { factors: [difference, self.factors[i].clone()], result: self.result.minus(&other.result) })
    }

    /// Of the violated lemmas at points made of 0, 1, -1 and the factors' limits, the first and the most violated.
    fn lemmas_at_landmarks(&self, system: &System) -> Vec<Lemma> {
        let [ps, qs] = self.factors.each_ref().map(|factor| {
            let small = [0, 1, -1].map(Integer::from).into_iter();
            match &factor.limits {
                Some((low, high)) => small.filter(|x| low < x && x < high).chain([low.clone(), high.clone()]).collect(),
                None => small.collect::<Vec<_>>(),
            }
        });
        let ([x, y], result) = (self.factor_values(system), system.value(&self.result));
        let error = &result - &(&x * &y);
        let mut violated = Vec::new();
        for (p, q) in ps.iter().flat_map(|p| qs.iter().map(move |q| (p, q))) {
            let exact = &(&x - p) * &(&y - q);
            let found = &exact + &error;
            if !found.is_zero() && (exact.is_zero() || exact.is_negative() != found.is_negative()) {
                // A factor that is at the point takes the side on which the lemma is violated.
                let x_above = if x != *p { x > *p } else { (y >= *q) == found.is_negative() };
                violated.push((found.abs(), [p.clone(), q.clone()], [x_above, x_above == found.is_negative()]));
            }
        }
        let smallest = violated.iter().min_by_key(|(_, [p, q], _)| &p.abs() + &q.abs());
        let worst = violated.iter().max_by_key(|lemma| &lemma.0).filter(|&worst| Some(worst) != smallest);
        let lemma = |(_, point, above): &(Integer, [Integer; 2], [bool; 2])| Lemma {
            product: self.clone(),
            point: point.clone(),
            above: *above,
        };
        smallest.into_iter().chain(worst).map(lemma).collect()
    }

    /// The tangent plane at the solution, which makes the product exact where either factor keeps its value.
    fn lemmas_at_solution(&self, system: &System) -> [Lemma; 4] {
        let point = self.factor_values(system);
        [[true, true], [true, false], [false, true], [false, false]].map(|above| Lemma {
            product: self.clone(),
            point: point.clone(),
            above,
        })
    }
}

impl Lemma {
    fn add_to(&self, system: &mut System) {
        let ([x, y], [p, q]) = (&self.product.factors, &self.point);
        let sides = [(x, p, self.above[0]), (y, q, self.above[1])].map(|(factor, at, above)| match above {
            true => system.at_least(&factor.form, at),
            false => system.at_most(&factor.form, at),
        });
        let shifted = self.product.result.plus(&-q, &x.form).plus(&-p, &y.form).plus(p, &Form::constant(q.clone()));
        let sign = Integer::from(if self.above[0] == self.above[1] { -1 } else { 1 });
        system.require(&sides, &shifted.times(&sign), 0);
    }
}
