//! Which types `==` may compare (Scala 3 reference, "Multiversal Equality").
//!
//! Two unrelated classes are comparable unless one of them has an equality of its own: a number, `Boolean`, `String`,
//! or a sequence, option or tuple of such types. A given `CanEqual` allows any comparison.

use refc_ir::{Code, Flags, Known, Span, SymbolId, Type, TypeId};

use crate::typer::Typer;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Family {
    Number,
    /// The instances of this class, which are comparable when their type arguments are.
    Class(SymbolId),
}

impl Typer<'_> {
    pub(super) fn check_comparable(&mut self, left: TypeId, right: TypeId, span: Span) {
        let program = self.program;
        let (left, right) = (program.resolve(program.widen(left)), program.resolve(program.widen(right)));
        if self.scope.origin.is_empty()
            && self.are_incomparable(left, right)
            && self.search_written_given(program.applied(Known::CanEqual, &[left, right]), span).is_none()
        {
            let message = format!("`{}` and `{}` cannot be compared", self.show(left), self.show(right));
            self.error(Code::TypeMismatch, span, message);
        }
    }

    fn are_incomparable(&self, left: TypeId, right: TypeId) -> bool {
        let program = self.program;
        let (Some(first), Some(second)) = (self.plain_class(left), self.plain_class(right)) else { return false };
        if program.is_bottom(left) || program.is_bottom(right) {
            let is_null = |class| program.is(class, Known::Null);
            return (is_null(first) && program.primitive(right).is_some())
                || (is_null(second) && program.primitive(left).is_some());
        }
        // A box or an interface of one may hold a primitive.
        let may_be_box = |class, other| {
            program.symbol(class).has(Flags::JAVA)
                && !program.is(class, Known::String)
                && program.primitive(other).is_some()
        };
        match (self.family(first), self.family(second)) {
            (Some(Family::Class(a)), Some(Family::Class(b))) if a == b => {
                let mut pairs = self.arguments_for(left, a).iter().zip(self.arguments_for(right, a));
                pairs.any(|(&left, &right)| {
                    !program.is_bottom(left)
                        && !program.is_bottom(right)
                        && self.has_own_equality(left)
                        && self.has_own_equality(right)
                        && self.are_incomparable(left, right)
                })
            }
            (Some(a), Some(b)) if a == b => false,
            _ if program.derives_from(first, second) || program.derives_from(second, first) => false,
            _ if may_be_box(first, right) || may_be_box(second, left) => false,
            _ => self.has_own_equality(left) || self.has_own_equality(right),
        }
    }

    fn plain_class(&self, ty: TypeId) -> Option<SymbolId> {
        let program = self.program;
        match *program.ty(program.dealias(program.widen(program.unrefined(ty)))) {
            Type::Named { symbol, .. }
                if program.symbol(symbol).is_class() && !program.is(symbol, Known::Singleton) =>
            {
                Some(symbol)
            }
            _ => None,
        }
    }

    fn family(&self, class: SymbolId) -> Option<Family> {
        let program = self.program;
        program.linearization(class).iter().find_map(|&base| match program.symbol(base).known {
            Some(
                Known::Byte
                | Known::Short
                | Known::Char
                | Known::Int
                | Known::Long
                | Known::Float
                | Known::Double
                | Known::Number,
            ) => Some(Family::Number),
            Some(Known::Boolean | Known::String | Known::Option | Known::CollectionSeq) => Some(Family::Class(base)),
            _ => program.tuple_arity(base).map(|_| Family::Class(base)),
        })
    }

    fn has_own_equality(&self, ty: TypeId) -> bool {
        match self.plain_class(ty).and_then(|class| self.family(class)) {
            Some(Family::Number) => true,
            Some(Family::Class(class)) => self
                .arguments_for(ty, class)
                .iter()
                .all(|&arg| self.program.expanding(|| self.has_own_equality(arg)) == Some(true)),
            None => ty == self.program.nothing(),
        }
    }

    fn arguments_for(&self, ty: TypeId, class: SymbolId) -> &[TypeId] {
        self.program.base_type(ty, class).map_or(&[], |base| self.program.type_args(base))
    }
}
