//! Linear forms over integer unknowns.

use cranelift_entity::entity_impl;

use crate::integer::Integer;

/// An integer unknown of the simplex.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Column(u32);
entity_impl!(Column, "x");

/// Multiples of columns, sorted by column, none of them zero.
pub(crate) type Multiples = Vec<(Column, Integer)>;

/// `p * a + q * b`.
pub(crate) fn combine(p: &Integer, a: &[(Column, Integer)], q: &Integer, b: &[(Column, Integer)]) -> Multiples {
    let mut result = Vec::with_capacity(a.len() + b.len());
    let (mut i, mut j) = (0, 0);
    while i < a.len() || j < b.len() {
        let from_a = i < a.len() && (j == b.len() || a[i].0 <= b[j].0);
        let from_b = j < b.len() && (i == a.len() || b[j].0 <= a[i].0);
        let (column, coefficient) = match (from_a, from_b) {
            (true, true) => (a[i].0, &(p * &a[i].1) + &(q * &b[j].1)),
            (true, false) => (a[i].0, p * &a[i].1),
            _ => (b[j].0, q * &b[j].1),
        };
        if !coefficient.is_zero() {
            result.push((column, coefficient));
        }
        i += usize::from(from_a);
        j += usize::from(from_b);
    }
    result
}

pub(crate) fn coefficient(multiples: &[(Column, Integer)], column: Column) -> Option<&Integer> {
    multiples.binary_search_by_key(&column, |multiple| multiple.0).ok().map(|index| &multiples[index].1)
}

/// The greatest common divisor of `start` and the coefficients.
pub(crate) fn common_divisor(start: &Integer, multiples: &[(Column, Integer)]) -> Integer {
    let mut divisor = start.abs();
    for (_, coefficient) in multiples {
        if divisor.is_one() {
            break;
        }
        divisor = divisor.gcd(coefficient);
    }
    divisor
}

/// A constant plus multiples of columns, over the ideal integers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Form {
    pub multiples: Multiples,
    pub constant: Integer,
}

impl Form {
    pub fn constant(constant: Integer) -> Form {
        Form { multiples: Vec::new(), constant }
    }

    pub fn column(column: Column) -> Form {
        Form { multiples: vec![(column, Integer::ONE)], constant: Integer::ZERO }
    }

    pub fn as_column(&self) -> Option<Column> {
        match &self.multiples[..] {
            [(column, factor)] if factor.is_one() && self.constant.is_zero() => Some(*column),
            _ => None,
        }
    }

    /// `self + factor * other`.
    pub fn plus(&self, factor: &Integer, other: &Form) -> Form {
        let multiples = combine(&Integer::ONE, &self.multiples, factor, &other.multiples);
        Form { multiples, constant: &self.constant + &(factor * &other.constant) }
    }

    pub fn minus(&self, other: &Form) -> Form {
        self.plus(&Integer::from(-1), other)
    }

    pub fn times(&self, factor: &Integer) -> Form {
        Form::constant(Integer::ZERO).plus(factor, self)
    }
}

/// A form with the least and the greatest value that it can take, when it has both.
#[derive(Clone, Debug)]
pub(crate) struct Bounded {
    pub form: Form,
    pub limits: Option<(Integer, Integer)>,
}

impl Bounded {
    pub fn constant(value: Integer) -> Bounded {
        Bounded { limits: Some((value.clone(), value.clone())), form: Form::constant(value) }
    }

    /// `self + factor * other`.
    pub fn plus(&self, factor: &Integer, other: &Bounded) -> Bounded {
        let limits = self.limits.as_ref().zip(other.limits.as_ref()).map(|((low, high), (a, b))| {
            let (a, b) = if factor.is_negative() { (b, a) } else { (a, b) };
            (low + &(factor * a), high + &(factor * b))
        });
        Bounded { form: self.form.plus(factor, &other.form), limits }
    }
}
