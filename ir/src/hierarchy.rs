//! Inheritance: parents, linearization (SLS 5.1.2) and base types (SLS 3.4).

use std::borrow::Cow;

use crate::substitute::SUBSTITUTABLE;
use crate::{Demand, Flags, Known, Program, SymbolId, Type, TypeId, Variance};

impl<'a> Program<'a> {
    /// The direct parents of a class as `Named` class types, its superclass first. For a trait that is `Object`, `Any`,
    /// or the class that it extends. There are none while they are being computed.
    pub fn parents(self, class: SymbolId) -> &'a [TypeId] {
        let parents = &self.symbol(class).container().parents;
        if parents.get().is_none() {
            self.demand(class, Demand::Parents);
        }
        parents.get().map(Box::as_ref).unwrap_or_else(|| {
            self.note_provisional();
            &[]
        })
    }

    pub fn parent_classes(self, class: SymbolId) -> impl DoubleEndedIterator<Item = SymbolId> + 'a {
        self.parents(class).iter().filter_map(move |&parent| self.ty(parent).symbol())
    }

    pub fn superclass(self, class: SymbolId) -> Option<SymbolId> {
        self.parent_classes(class).next()
    }

    /// The class and all that it inherits from, each before those that it overrides.
    #[inline]
    pub fn linearization(self, class: SymbolId) -> Cow<'a, [SymbolId]> {
        match self.symbol(class).container().linearization.get() {
            Some(done) => Cow::Borrowed(done),
            None => self.linearize(class),
        }
    }

    fn linearize(self, class: SymbolId) -> Cow<'a, [SymbolId]> {
        let mut reversed: Vec<SymbolId> = Vec::new();
        for parent in self.parent_classes(class) {
            let earlier = reversed.len();
            for &base in self.expanding(|| self.linearization(parent)).unwrap_or_default().iter().rev() {
                if base != class && !reversed[..earlier].contains(&base) {
                    reversed.push(base);
                }
            }
        }
        reversed.push(class);
        reversed.reverse();
        if reversed.iter().all(|&base| self.symbol(base).has_parents()) {
            return Cow::Borrowed(self.symbol(class).container().linearization.get_or_init(|| reversed.into()));
        }
        Cow::Owned(reversed)
    }

    #[inline]
    pub fn derives_from(self, class: SymbolId, base: SymbolId) -> bool {
        class == base || self.linearization(class).contains(&base)
    }

    /// The classes that every value of the type is an instance of, the more specific first.
    pub fn base_classes(self, ty: TypeId) -> Cow<'a, [SymbolId]> {
        let sides =
            |left, right| self.expanding(|| (self.base_classes(left), self.base_classes(right))).unwrap_or_default();
        match *self.ty(self.upper_bound(ty)) {
            Type::Named { symbol, .. } => self.linearization(symbol),
            Type::And(left, right) => {
                let (left, right) = sides(left, right);
                left.iter().filter(|it| !right.contains(it)).chain(right.iter()).copied().collect()
            }
            Type::Or(left, right) if self.is_bottom(left) => self.base_classes(right),
            Type::Or(left, right) if self.is_bottom(right) => self.base_classes(left),
            Type::Or(left, right) => {
                let (left, right) = sides(left, right);
                left.iter().filter(|it| right.contains(it)).copied().collect()
            }
            _ => Cow::Borrowed(&[]),
        }
    }

    /// Whether the type is `Nothing` or `Null`, or below one of them.
    pub fn is_bottom(self, ty: TypeId) -> bool {
        self.class_of(ty).is_some_and(|class| matches!(self.symbol(class).known, Some(Known::Nothing | Known::Null)))
    }

    /// The instance of `class` that is a supertype of `ty`.
    pub fn base_type(self, ty: TypeId, class: SymbolId) -> Option<TypeId> {
        let ty = self.upper_bound(ty);
        let sides = |left, right| self.expanding(|| (self.base_type(left, class), self.base_type(right, class)));
        match *self.ty(ty) {
            Type::Named { symbol, .. } if symbol == class => Some(ty),
            Type::Named { symbol, .. } => {
                let own = self.own_base_type(symbol, class)?;
                let is_open = self.contains(own, SUBSTITUTABLE);
                Some(if is_open { self.substitute(own, &self.class_substitution(ty)) } else { own })
            }
            Type::And(left, right) => match sides(left, right)? {
                (Some(left), Some(right)) => Some(self.merge_base_types(left, right, Variance::Covariant)),
                (left, right) => left.or(right),
            },
            Type::Or(left, right) => match sides(left, right)? {
                (Some(left), Some(right)) => Some(self.merge_base_types(left, right, Variance::Contravariant)),
                (base, None) if self.is_bottom(right) => base,
                (None, base) if self.is_bottom(left) => base,
                _ => None,
            },
            _ => None,
        }
    }

    /// The instance of `base` that `class` inherits, in terms of the type parameters of `class`.
    fn own_base_type(self, class: SymbolId, base: SymbolId) -> Option<TypeId> {
        let container = self.symbol(class).container();
        if !self.derives_from(class, base) {
            return None;
        } else if self.is_static(base) && self.type_params(base).is_empty() {
            return Some(self.own_type(base));
        } else if let Some(&done) = container.base_types.borrow().get(&base) {
            return done;
        }
        let inherited =
            self.parents(class).iter().rev().filter_map(|&parent| self.expanding(|| self.base_type(parent, base))?);
        let merged = inherited.reduce(|later, earlier| self.merge_base_types(later, earlier, Variance::Covariant));
        if container.linearization.get().is_some() {
            container.base_types.borrow_mut().insert(base, merged);
        }
        merged
    }

    /// One instance of a class for two: below both for `Covariant`, above both for `Contravariant`.
    fn merge_base_types(self, left: TypeId, right: TypeId, direction: Variance) -> TypeId {
        let Type::Named { prefix, symbol, ref args } = *self.ty(left) else { return left };
        if left == right || args.len() != self.type_args(right).len() {
            return left;
        }
        let merge =
            |((&param, &a), &b): ((&SymbolId, &TypeId), &TypeId)| match direction.then(self.symbol(param).variance()) {
                _ if a == b || self.dealias(a) == self.dealias(b) => a,
                Variance::Covariant if self.is_plainly_below(a, b) => a,
                Variance::Covariant if self.is_plainly_below(b, a) => b,
                Variance::Covariant => self.and(a, b),
                Variance::Contravariant => self.or(a, b),
                Variance::Invariant if direction == Variance::Covariant => a,
                Variance::Invariant => {
                    let (a, b) = (self.wildcard_bounds(a), self.wildcard_bounds(b));
                    self.wildcard(self.nothing(), self.or(a.1, b.1))
                }
            };
        let merged: Vec<_> = self.type_params(symbol).iter().zip(args).zip(self.type_args(right)).map(merge).collect();
        self.named(prefix, symbol, &merged)
    }

    /// Whether `sub` is of a proper subclass of the class `sup`, so that it alone can stand for both.
    fn is_plainly_below(self, sub: TypeId, sup: TypeId) -> bool {
        let head = |ty: TypeId| match *self.ty(self.dealias(ty)) {
            Type::Lambda { body, .. } => self.dealias(body),
            _ => self.dealias(ty),
        };
        match *self.ty(head(sup)) {
            Type::Named { symbol, .. } if self.symbol(symbol).is_class() => {
                self.is(symbol, Known::Any)
                    || self.class_of(head(sub)).is_some_and(|it| it != symbol && self.derives_from(it, symbol))
            }
            _ => false,
        }
    }

    /// The direct subclasses of a sealed class. Objects and enum values appear as their `Value` symbols.
    pub fn children(self, class: SymbolId) -> Vec<SymbolId> {
        self.demand(class, Demand::Children);
        let mut children = self.symbol(class).container().children.borrow().clone();
        children.sort_by_key(|&child| self.symbol(child).span);
        children
    }

    /// The fields of a case class's first parameter clause.
    pub fn case_fields(self, class: SymbolId) -> Vec<SymbolId> {
        let clauses = self.primary_constructor(class).map_or(&[][..], |constructor| self.clauses(constructor));
        let first = clauses.iter().find_map(|clause| match clause {
            crate::Clause::Terms(crate::ClauseKind::Plain, params) => Some(params),
            _ => None,
        });
        first.into_iter().flatten().filter_map(|&param| self.symbol(param).link()).collect()
    }

    /// The first constructor of a Scala class, trait or object.
    pub fn primary_constructor(self, class: SymbolId) -> Option<SymbolId> {
        self.constructors(class).next().filter(|_| !self.symbol(class).has(Flags::JAVA))
    }

    pub fn constructors(self, class: SymbolId) -> impl Iterator<Item = SymbolId> + 'a {
        self.declared(class, crate::name!("<init>"))
    }
}
