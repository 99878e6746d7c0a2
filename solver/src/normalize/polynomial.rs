//! Polynomial identities, such as `(a + b) * (a - b) == a * a - b * b`.
//!
//! Products are multiplied out only in the difference of an equation's sides, under a bound on size, and the result is
//! kept only when it has fewer products than before.

use super::{Normalizer, Sum};
use crate::integer::Integer;
use crate::term::{Binary, Op, Term};

/// The most monomials that one multiplication may give, and the largest product that is opened.
const SIZE_LIMIT: usize = 128;

impl Normalizer<'_> {
    pub(super) fn expand_if_shorter(&mut self, sum: Sum) -> Sum {
        let products = self.count_products(&sum);
        if products == 0 {
            return sum;
        }
        self.expand(&sum).filter(|expanded| self.count_products(expanded) < products).unwrap_or(sum)
    }

    fn is_product(&self, term: Term) -> bool {
        self.terms.op(term) == Op::Binary(Binary::Mul)
    }

    fn count_products(&self, sum: &Sum) -> usize {
        sum.parts.iter().filter(|part| self.is_product(part.0)).count()
    }

    fn expand(&mut self, sum: &Sum) -> Option<Sum> {
        let mut total = Sum { constant: sum.constant.clone(), ..Sum::zero(sum.sort) };
        for (part, coefficient) in &sum.parts {
            if !self.is_product(*part) || self.terms.size(*part) as usize > SIZE_LIMIT {
                total.parts.push((*part, coefficient.clone()));
                continue;
            }
            let mut product = Sum { constant: coefficient.clone(), ..Sum::zero(sum.sort) };
            for factor in self.terms.owned_args(*part) {
                let factor = self.expand(&Sum::of(self.terms, factor))?;
                product = self.distribute(&product, &factor)?;
            }
            total.constant = &total.constant + &product.constant;
            total.parts.extend(product.parts);
        }
        total.group();
        Some(total)
    }

    fn distribute(&mut self, a: &Sum, b: &Sum) -> Option<Sum> {
        if (a.parts.len() + 1) * (b.parts.len() + 1) > SIZE_LIMIT {
            return None;
        }
        let one = self.terms.integer(&Integer::ONE, a.sort);
        let monomials = |sum: &Sum| sum.parts.iter().cloned().chain([(one, sum.constant.clone())]).collect::<Vec<_>>();
        let mut product = Sum::zero(a.sort);
        for (x, p) in monomials(a) {
            for (y, q) in monomials(b) {
                let monomial = self.multiply(&[x, y]);
                product.add(self.terms, monomial, &(&p * &q));
            }
        }
        product.group();
        Some(product)
    }
}
