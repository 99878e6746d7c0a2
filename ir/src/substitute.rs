//! Substitution, and the type of a member as seen from a prefix (SLS 3.4).

use std::cell::LazyCell;

use smallvec::SmallVec;

use crate::{Contents, Flags, Namespace, Predicate, PredicateId, Program, SymbolId, Type, TypeId, Types};

/// Simultaneously replaces type parameters by types, parameters and binders by singleton types, and for a class,
/// its `this`. A later entry for a symbol hides an earlier one.
#[derive(Clone, Debug, Default)]
pub struct Substitution {
    pairs: SmallVec<[(SymbolId, TypeId); 6]>,
}

impl Substitution {
    pub fn of(symbols: &[SymbolId], types: &[TypeId]) -> Substitution {
        let mut substitution = Substitution::default();
        substitution.extend(symbols, types);
        substitution
    }

    #[inline]
    pub fn insert(&mut self, symbol: SymbolId, ty: TypeId) {
        self.pairs.push((symbol, ty));
    }

    #[inline]
    pub fn extend(&mut self, symbols: &[SymbolId], types: &[TypeId]) {
        symbols.iter().zip(types).for_each(|(&symbol, &ty)| self.insert(symbol, ty));
    }

    #[inline]
    pub fn get(&self, symbol: SymbolId) -> Option<TypeId> {
        self.pairs.iter().rev().find(|pair| pair.0 == symbol).map(|pair| pair.1)
    }

    pub fn pairs_mut(&mut self) -> &mut [(SymbolId, TypeId)] {
        &mut self.pairs
    }

    /// This substitution without `bound`, if it has any of them.
    fn without(&self, bound: &[SymbolId]) -> Option<Substitution> {
        let is_bound = |pair: &(SymbolId, TypeId)| bound.contains(&pair.0);
        let free = || Substitution { pairs: self.pairs.iter().copied().filter(|pair| !is_bound(pair)).collect() };
        self.pairs.iter().any(is_bound).then(free)
    }
}

pub(crate) const SUBSTITUTABLE: Contents = Contents::THIS.union(Contents::LOCAL_TYPE).union(Contents::LOCAL_TERM);

#[inline]
fn map_all(types: &[TypeId], mut map: impl FnMut(TypeId) -> TypeId) -> Types {
    let mut mapped = Types::new();
    types.iter().for_each(|&ty| mapped.push(map(ty)));
    mapped
}

impl Program<'_> {
    #[inline]
    pub fn substitute(self, ty: TypeId, substitution: &Substitution) -> TypeId {
        let may_change = self.contains(ty, SUBSTITUTABLE) && !substitution.pairs.is_empty();
        if may_change { self.substitute_within(ty, substitution) } else { ty }
    }

    /// As [`Program::substitute`], but the substitution is made only if the type could be changed by one.
    pub fn substitute_lazily(
        self,
        ty: TypeId,
        substitution: &LazyCell<Substitution, impl FnOnce() -> Substitution>,
    ) -> TypeId {
        if self.contains(ty, SUBSTITUTABLE) { self.substitute(ty, substitution) } else { ty }
    }

    fn substitute_within(self, ty: TypeId, substitution: &Substitution) -> TypeId {
        let recur = &mut |part| self.substitute(part, substitution);
        match *self.ty(ty) {
            Type::This(class) => substitution.get(class).unwrap_or(ty),
            Type::Path { prefix: TypeId::NO_PREFIX, symbol } => substitution.get(symbol).unwrap_or(ty),
            Type::Named { prefix, symbol, ref args } => {
                let is_replaceable = prefix == TypeId::NO_PREFIX && !self.symbol(symbol).is_class();
                match is_replaceable.then(|| substitution.get(symbol)).flatten() {
                    Some(replacement) if args.is_empty() => replacement,
                    Some(replacement) => self.apply(replacement, &map_all(args, recur)),
                    None => self.map_named(ty, recur),
                }
            }
            Type::Refined { base, binder, predicate } => {
                let inner = substitution.without(&[binder]);
                self.refined(
                    recur(base),
                    binder,
                    self.substitute_predicate(predicate, inner.as_ref().unwrap_or(substitution)),
                )
            }
            Type::Lambda { ref params, .. }
            | Type::DependentFunction { ref params, .. }
            | Type::PolyFunction { ref params, .. } => match substitution.without(params) {
                Some(inner) => self.substitute(ty, &inner),
                None => self.map_parts(ty, recur),
            },
            _ => self.map_parts(ty, recur),
        }
    }

    pub fn substitute_predicate(self, predicate: PredicateId, substitution: &Substitution) -> PredicateId {
        self.map_predicate(predicate, SUBSTITUTABLE, &mut |ty| self.substitute(ty, substitution))
    }

    /// Rebuilds a predicate with `map` applied to its types. Parts that hold none of `within` are kept.
    pub fn map_predicate(
        self,
        id: PredicateId,
        within: Contents,
        map: &mut dyn FnMut(TypeId) -> TypeId,
    ) -> PredicateId {
        if !self.predicate_contains(id, within) {
            return id;
        }
        let predicate = self.predicate(id);
        self.intern_predicate(Predicate {
            form: predicate.form.clone(),
            type_args: predicate.type_args.iter().map(|&ty| map(ty)).collect(),
            operands: predicate.operands.iter().map(|&operand| self.map_predicate(operand, within, map)).collect(),
            ty: map(predicate.ty),
        })
    }

    /// Rebuilds a type with `map` applied to the types directly within it, those of its predicate too.
    pub fn map_parts(self, ty: TypeId, map: &mut dyn FnMut(TypeId) -> TypeId) -> TypeId {
        let rebuilt = match *self.ty(ty) {
            Type::Error | Type::NoPrefix | Type::This(_) | Type::Constant(_) => return ty,
            Type::Named { .. } => return self.map_named(ty, map),
            Type::Variable { ref args, .. } if args.is_empty() => return ty,
            Type::Path { prefix: TypeId::NO_PREFIX, .. } => return ty,
            Type::Path { prefix, symbol } => return self.select_path(map(prefix), symbol),
            Type::And(left, right) => return self.and(map(left), map(right)),
            Type::Or(left, right) => return self.or(map(left), map(right)),
            Type::Refined { base, binder, predicate } => Type::Refined {
                base: map(base),
                binder,
                predicate: self.map_predicate(predicate, Contents::all(), map),
            },
            Type::Member { parent, name, lower, upper } => {
                Type::Member { parent: map(parent), name, lower: map(lower), upper: map(upper) }
            }
            Type::Wildcard { lower, upper } => {
                Type::Wildcard { lower: self.wildcard_bounds(map(lower)).0, upper: self.wildcard_bounds(map(upper)).1 }
            }
            Type::Lambda { ref params, body } => Type::Lambda { params: params.clone(), body: map(body) },
            Type::ByName(result) => Type::ByName(map(result)),
            Type::ContextFunction(function) => Type::ContextFunction(map(function)),
            Type::UncheckedVariance(inner) => Type::UncheckedVariance(map(inner)),
            Type::DependentFunction { ref params, function } => {
                Type::DependentFunction { params: params.clone(), function: map(function) }
            }
            Type::PolyFunction { ref params, ref bounds, function } => Type::PolyFunction {
                params: params.clone(),
                bounds: bounds.iter().map(|&bound| map(bound)).collect(),
                function: map(function),
            },
            Type::Variable { id, ref args } => Type::Variable { id, args: args.iter().map(|&arg| map(arg)).collect() },
        };
        self.intern(rebuilt)
    }

    fn map_named(self, ty: TypeId, mut map: impl FnMut(TypeId) -> TypeId) -> TypeId {
        let Type::Named { prefix, symbol, ref args } = *self.ty(ty) else { return ty };
        let new_prefix = if prefix == TypeId::NO_PREFIX { prefix } else { map(prefix) };
        let new_args = map_all(args, map);
        let is_same = new_prefix == prefix && new_args.iter().eq(args);
        if is_same { ty } else { self.intern_named(new_prefix, symbol, &new_args) }
    }

    /// `prefix.value.type`, naming the override of `value` that the prefix has. On a prefix that is not a singleton
    /// type there is no such path, and the result is the type of the value.
    pub fn select_path(self, prefix: TypeId, value: SymbolId) -> TypeId {
        let symbol = self.symbol(value);
        let overriding = match self.is_effectively_final(value) {
            true => None,
            false => {
                let overrides =
                    |&it: &SymbolId| self.symbol(it).is_stable() && !self.symbol(it).has(crate::Flags::PRIVATE);
                self.members(prefix, symbol.name, Namespace::Terms).into_iter().find(overrides)
            }
        };
        let value = overriding.unwrap_or(value);
        if self.ty(self.dealias(prefix)).is_singleton() || self.contains(prefix, Contents::VARIABLE) {
            self.path(prefix, value)
        } else {
            self.member_type(prefix, value)
        }
    }

    /// What turns the types in the signature of `member` into those that it has when selected from `prefix`.
    pub fn seen_from(self, prefix: TypeId, member: SymbolId) -> Substitution {
        let mut substitution = Substitution::default();
        let (mut prefix, mut class) = (prefix, self.symbol(member).owner);
        let is_one_object = |class| self.symbol(class).has(Flags::MODULE) && self.is_static(class);
        while prefix != TypeId::NO_PREFIX && self.symbol(class).is_class() && !is_one_object(class) {
            let Some(Type::Named { prefix: outer, args, .. }) = self.base_type(prefix, class).map(|base| self.ty(base))
            else {
                break;
            };
            if !self.symbol(class).has(Flags::MODULE) {
                substitution.insert(class, prefix);
            }
            substitution.extend(self.type_params(class), args);
            (prefix, class) = (*outer, self.symbol(class).owner);
        }
        substitution
    }

    /// The type of a value, or the result type of a method, as seen from `prefix`.
    pub fn member_type(self, prefix: TypeId, member: SymbolId) -> TypeId {
        self.wildcard_bounds(self.as_seen_from(self.type_of(member), prefix, member)).1
    }

    /// `ty`, which is part of the signature of `member`, as seen from `prefix`.
    pub fn as_seen_from(self, ty: TypeId, prefix: TypeId, member: SymbolId) -> TypeId {
        if prefix == TypeId::NO_PREFIX || !self.contains(ty, Contents::THIS | Contents::LOCAL_TYPE) {
            return ty;
        }
        self.substitute(ty, &self.seen_from(prefix, member))
    }

    /// What turns the types in the definition of a class into those of the instance type `ty`; `this` stays.
    pub fn class_substitution(self, ty: TypeId) -> Substitution {
        let Type::Named { prefix, symbol, ref args } = *self.ty(ty) else { return Substitution::default() };
        let mut substitution = self.seen_from(prefix, symbol);
        substitution.extend(self.type_params(symbol), args);
        substitution
    }

    /// What turns the parameters of a class's primary constructor into the fields of `this` that hold them.
    pub fn params_as_fields(self, class: SymbolId) -> Substitution {
        let mut fields = Substitution::default();
        for param in self.primary_constructor(class).into_iter().flat_map(|it| self.params(it)) {
            self.symbol(param).link().into_iter().for_each(|field| fields.insert(param, self.singleton(field)));
        }
        fields
    }

    #[inline]
    pub fn resolve(self, ty: TypeId) -> TypeId {
        if self.contains(ty, Contents::VARIABLE) { self.resolve_within(ty) } else { ty }
    }

    fn resolve_within(self, ty: TypeId) -> TypeId {
        let resolve = &mut |part| self.resolve(part);
        match *self.ty(ty) {
            Type::Named { .. } => self.map_named(ty, resolve),
            Type::Variable { id, ref args } if let Some(instance) = self.instance(id) => {
                self.apply(self.resolve(instance), &map_all(args, resolve))
            }
            _ => self.map_parts(ty, resolve),
        }
    }
}
