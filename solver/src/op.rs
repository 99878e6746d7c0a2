//! The sorts and heads of terms.

use cranelift_entity::entity_impl;

/// An injective function whose results differ from every literal, box and result of another constructor.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Constructor(u32);
entity_impl!(Constructor, "c");

/// The index of a `BigInt` constant in its arena.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BigConstant(u32);
entity_impl!(BigConstant, "big");

/// What a term ranges over. `Byte`, `Short` and `Char` are `Int`s within a [`Narrow`] range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sort {
    Bool,
    Int,
    Long,
    BigInt,
    Float,
    Double,
    /// Everything else, functions included.
    Object,
}

impl Sort {
    pub fn is_integer(self) -> bool {
        matches!(self, Sort::Int | Sort::Long | Sort::BigInt)
    }

    pub fn is_floating(self) -> bool {
        matches!(self, Sort::Float | Sort::Double)
    }

    /// The number of bits of a sort that wraps.
    pub fn width(self) -> Option<u32> {
        match self {
            Sort::Int => Some(32),
            Sort::Long => Some(64),
            _ => None,
        }
    }
}

/// The integer types below `Int`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Narrow {
    Byte,
    Short,
    Char,
}

impl Narrow {
    pub(crate) fn width(self) -> u32 {
        if self == Narrow::Byte { 8 } else { 16 }
    }

    /// The least and the greatest value.
    pub fn bounds(self) -> (i32, i32) {
        match self {
            Narrow::Byte => (-128, 127),
            Narrow::Short => (-32768, 32767),
            Narrow::Char => (0, 65535),
        }
    }
}

/// The JVM's binary operations. Both operands have the result's sort, but for a shift's count, an `Int` or a `Long`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Add,
    Sub,
    Mul,
    /// Truncates. An integer divided by zero is an unspecified function of the dividend.
    Div,
    /// Has the sign of the dividend. By zero, as for `Div`.
    Rem,
    /// This one and the rest take `Int` and `Long` only.
    And,
    Or,
    Xor,
    Shl,
    Shr,
    Ushr,
}

/// The head of a term; see the builder of the same name in [`Terms`](crate::Terms).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Bool(bool),
    /// An `Int` or a `Long`.
    Int(i64),
    Big(BigConstant),
    /// A `Float` or a `Double`, as the bits of an `f64`.
    Float(u64),
    Literal(u32),
    Var(u32),
    Call(u32),
    Not,
    And,
    Or,
    Ite,
    Eq,
    IeeeEq,
    Lt,
    Le,
    Neg,
    /// In normal forms, the associative operations take any number of operands.
    Binary(Binary),
    Convert,
    Narrow(Narrow),
    Construct(Constructor),
    Field(Constructor, u32),
    Is(Constructor),
    Box,
    Unbox,
    Lambda(u32),
    Bound(u32),
    Apply,
    /// A float's place, as a `Long`, in the order -∞ < … < -0 < +0 < … < +∞ < NaN. Only normal forms hold it.
    Rank,
    /// A product of `BigInt` constants that is too large to compute, left uninterpreted. Only normal forms hold it.
    HugeProduct,
}
