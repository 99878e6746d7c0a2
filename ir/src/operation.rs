//! The operations that are built into the language rather than being methods of a class.

use crate::Known;

/// The numeric ones are in the order of widening.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Primitive {
    Boolean,
    Byte,
    Short,
    Char,
    Int,
    Long,
    Float,
    Double,
}

impl Primitive {
    pub const ALL: [Primitive; 8] = {
        use Primitive::*;
        [Boolean, Byte, Short, Char, Int, Long, Float, Double]
    };

    pub fn class(self) -> Known {
        match self {
            Primitive::Boolean => Known::Boolean,
            Primitive::Byte => Known::Byte,
            Primitive::Short => Known::Short,
            Primitive::Char => Known::Char,
            Primitive::Int => Known::Int,
            Primitive::Long => Known::Long,
            Primitive::Float => Known::Float,
            Primitive::Double => Known::Double,
        }
    }

    pub fn of_class(class: Known) -> Option<Primitive> {
        Primitive::ALL.into_iter().find(|primitive| primitive.class() == class)
    }

    pub fn is_numeric(self) -> bool {
        self != Primitive::Boolean
    }

    pub fn is_integral(self) -> bool {
        (Primitive::Byte..=Primitive::Long).contains(&self)
    }

    /// Whether a value converts implicitly to the different type `wider` (SLS 3.5.3).
    pub fn widens_to(self, wider: Primitive) -> bool {
        self.is_numeric() && self < wider && wider != Primitive::Char
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    ShiftRightUnsigned,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// The operands of an operation on a primitive have been converted to it. It is `Int` or wider, or else `Boolean`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// The count of a shift is always an `Int`.
    Arithmetic(Arithmetic, Primitive),
    Compare(Comparison, Primitive),
    Negate(Primitive),
    Complement(Primitive),
    Convert {
        from: Primitive,
        to: Primitive,
    },
    Not,
    /// `&&`, which may skip its second operand.
    AndAlso,
    /// `||`, which may skip its second operand.
    OrElse,
    /// `==` on values of any type: safe on `null`, numeric on boxed numbers, else `equals`.
    Equals,
    /// `eq`.
    Identical,
    /// `##`.
    Hash,
    /// The operands, of any number and type, as one string.
    Concat,
    ArrayLength,
    ArrayGet,
    ArraySet,
    ArrayClone,
    /// Evaluates the second operand while holding the monitor of the first.
    Synchronized,
}

impl Arithmetic {
    pub const ALL: [Arithmetic; 11] = {
        use Arithmetic::*;
        [Add, Subtract, Multiply, Divide, Remainder, And, Or, Xor, ShiftLeft, ShiftRight, ShiftRightUnsigned]
    };

    pub fn operator(self) -> &'static str {
        match self {
            Arithmetic::Add => "+",
            Arithmetic::Subtract => "-",
            Arithmetic::Multiply => "*",
            Arithmetic::Divide => "/",
            Arithmetic::Remainder => "%",
            Arithmetic::And => "&",
            Arithmetic::Or => "|",
            Arithmetic::Xor => "^",
            Arithmetic::ShiftLeft => "<<",
            Arithmetic::ShiftRight => ">>",
            Arithmetic::ShiftRightUnsigned => ">>>",
        }
    }

    pub fn is_shift(self) -> bool {
        matches!(self, Arithmetic::ShiftLeft | Arithmetic::ShiftRight | Arithmetic::ShiftRightUnsigned)
    }

    pub fn is_bitwise(self) -> bool {
        matches!(self, Arithmetic::And | Arithmetic::Or | Arithmetic::Xor)
    }
}

impl Comparison {
    pub const ALL: [Comparison; 6] = {
        use Comparison::*;
        [Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual]
    };

    pub fn operator(self) -> &'static str {
        match self {
            Comparison::Equal => "==",
            Comparison::NotEqual => "!=",
            Comparison::Less => "<",
            Comparison::LessOrEqual => "<=",
            Comparison::Greater => ">",
            Comparison::GreaterOrEqual => ">=",
        }
    }
}
