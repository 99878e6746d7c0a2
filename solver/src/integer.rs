//! Unbounded integers that stay in machine words while they can, so the solver's own arithmetic never overflows.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::{BigInt, Sign};
use num_traits::ToPrimitive;

/// `Large` holds only what does not fit `Small`, so derived equality is right.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Integer {
    Small(i128),
    Large(Box<BigInt>),
}

use Integer::{Large, Small};

impl Integer {
    pub const ZERO: Integer = Small(0);
    pub const ONE: Integer = Small(1);

    pub fn power_of_two(exponent: u32) -> Integer {
        if exponent < 127 { Small(1 << exponent) } else { (BigInt::from(1) << exponent).into() }
    }

    pub fn to_big(&self) -> BigInt {
        match self {
            Small(value) => BigInt::from(*value),
            Large(value) => (**value).clone(),
        }
    }

    pub fn to_i64(&self) -> Option<i64> {
        match self {
            Small(value) => i64::try_from(*value).ok(),
            Large(_) => None,
        }
    }

    /// The number of bits of the magnitude.
    pub fn bits(&self) -> u64 {
        match self {
            Small(value) => u64::from(128 - value.unsigned_abs().leading_zeros()),
            Large(value) => value.bits(),
        }
    }

    /// The signed value of the low `width` bits, for a width of at most 64.
    pub fn wrap(&self, width: u32) -> i64 {
        let low = match self {
            Small(value) => *value as i64,
            Large(value) => {
                let magnitude = value.iter_u64_digits().next().unwrap_or(0) as i64;
                if value.sign() == Sign::Minus { magnitude.wrapping_neg() } else { magnitude }
            }
        };
        low << (64 - width) >> (64 - width)
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    pub fn is_one(&self) -> bool {
        matches!(self, Small(1))
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Small(value) => *value < 0,
            Large(value) => value.sign() == Sign::Minus,
        }
    }

    pub fn is_positive(&self) -> bool {
        !self.is_negative() && !self.is_zero()
    }

    pub fn abs(&self) -> Integer {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn plus(&self, offset: i64) -> Integer {
        self + &Integer::from(offset)
    }

    /// The quotient rounded toward zero, and the remainder. The divisor is not zero.
    pub fn div_rem(&self, divisor: &Integer) -> (Integer, Integer) {
        match (self, divisor) {
            (_, Small(1)) => (self.clone(), Integer::ZERO),
            (_, Small(-1)) => (-self, Integer::ZERO),
            (Small(a), Small(b)) => {
                let quotient = match (i64::try_from(*a), i64::try_from(*b)) {
                    (Ok(a), Ok(b)) => i128::from(a / b),
                    _ => a / b,
                };
                (Small(quotient), Small(a - quotient * b))
            }
            _ => {
                let (quotient, remainder) = num_integer::Integer::div_rem(&self.to_big(), &divisor.to_big());
                (quotient.into(), remainder.into())
            }
        }
    }

    pub fn div_trunc(&self, divisor: &Integer) -> Integer {
        self.div_rem(divisor).0
    }

    pub fn div_floor(&self, divisor: &Integer) -> Integer {
        let (quotient, remainder) = self.div_rem(divisor);
        if !remainder.is_zero() && remainder.is_negative() != divisor.is_negative() {
            quotient.plus(-1)
        } else {
            quotient
        }
    }

    /// The greatest common divisor, never negative.
    pub fn gcd(&self, other: &Integer) -> Integer {
        let (mut a, mut b) = (self.abs(), other.abs());
        while !b.is_zero() {
            if a.is_one() || b.is_one() {
                return Integer::ONE;
            }
            if let (Some(a), Some(b)) = (a.to_i64(), b.to_i64()) {
                return num_integer::gcd(b, a % b).into();
            }
            let remainder = a.div_rem(&b).1;
            (a, b) = (b, remainder);
        }
        a
    }
}

impl From<i64> for Integer {
    fn from(value: i64) -> Integer {
        Small(value.into())
    }
}

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Integer {
        value.to_i128().map_or_else(|| Large(Box::new(value)), Small)
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $checked:ident) => {
        impl $trait for &Integer {
            type Output = Integer;

            #[inline]
            fn $method(self, other: &Integer) -> Integer {
                #[cold]
                fn large(a: &Integer, b: &Integer) -> Integer {
                    a.to_big().$method(b.to_big()).into()
                }
                match (self, other) {
                    (Small(a), Small(b)) => a.$checked(*b).map_or_else(|| large(self, other), Small),
                    _ => large(self, other),
                }
            }
        }
    };
}

operator!(Add, add, checked_add);
operator!(Sub, sub, checked_sub);
operator!(Mul, mul, checked_mul);

impl Neg for &Integer {
    type Output = Integer;

    fn neg(self) -> Integer {
        &Integer::ZERO - self
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Integer) -> Ordering {
        match (self, other) {
            (Small(a), Small(b)) => a.cmp(b),
            _ => self.to_big().cmp(&other.to_big()),
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Integer) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
