//! Looking behind a type: aliases, bounds, singletons and refinements.

use crate::types::Head;
use crate::{
    Contents, Definition, Flags, Known, Name, Namespace, Primitive, Program, Substitution, SymbolId, Type, TypeId,
};

/// Expanding a type this many times over means that it is cyclic, which the checker reports.
const EXPANSION_LIMIT: u32 = 2_000;

impl<'a> Program<'a> {
    /// Runs one step of an expansion that a cyclic type would make endless, or gives up with `None`.
    #[inline]
    pub fn expanding<T>(self, step: impl FnOnce() -> T) -> Option<T> {
        let depth = &self.store.expansion_depth;
        let before = depth.get();
        if before >= EXPANSION_LIMIT {
            // Every expansion under way gives up too, or a cycle with two branches would take exponential time.
            depth.set(u32::MAX);
            self.overrun();
            return None;
        }
        depth.set(before + 1);
        let result = step();
        if before == 0 || depth.get() != u32::MAX {
            depth.set(before);
        }
        Some(result)
    }

    fn overrun(self) -> TypeId {
        self.note_provisional();
        self.store.has_overrun.set(true);
        TypeId::ERROR
    }

    /// Whether an expansion has given up since the last call. What was concluded since then cannot be trusted.
    pub fn take_overrun(self) -> bool {
        self.store.has_overrun.take()
    }

    /// Applies a type constructor.
    pub fn apply(self, constructor: TypeId, args: &[TypeId]) -> TypeId {
        if args.is_empty() {
            return constructor;
        }
        match *self.ty(constructor) {
            Type::Lambda { ref params, body } => self.substitute(body, &Substitution::of(params, args)),
            Type::Named { symbol, .. } if matches!(self.symbol(symbol).known, Some(Known::Any | Known::Nothing)) => {
                constructor
            }
            Type::Named { prefix, symbol, args: ref given } if given.is_empty() => self.named(prefix, symbol, args),
            Type::Named { .. } => match self.dealias(constructor) {
                same if same == constructor => TypeId::ERROR,
                expanded => self.apply(expanded, args),
            },
            Type::Variable { id, .. } => match self.instance(id) {
                Some(instance) => self.apply(instance, args),
                None => self.intern(Type::Variable { id, args: args.into() }),
            },
            Type::And(..) | Type::Or(..) | Type::Wildcard { .. } | Type::UncheckedVariance(_) => {
                self.map_parts(constructor, &mut |part| self.apply(part, args))
            }
            _ => TypeId::ERROR,
        }
    }

    /// The parameters that a type constructor still takes; none for a proper type.
    pub fn constructor_params(self, ty: TypeId) -> &'a [SymbolId] {
        match *self.ty(ty) {
            Type::Lambda { ref params, .. } => params,
            Type::Named { symbol, ref args, .. } if args.is_empty() && !self.type_params(symbol).is_empty() => {
                self.type_params(symbol)
            }
            Type::Named { symbol, .. } if !self.symbol(symbol).is_class() => {
                let upper = self.bounds(ty).1;
                self.expanding(|| self.constructor_params(upper)).unwrap_or_default()
            }
            Type::Variable { id, ref args } if args.is_empty() => {
                self.instance(id).map_or(&[], |it| self.constructor_params(it))
            }
            Type::UncheckedVariance(inner) => self.constructor_params(inner),
            _ => &[],
        }
    }

    /// The type without outer aliases and solved variables.
    #[inline]
    pub fn dealias(self, ty: TypeId) -> TypeId {
        if self.entry(ty).head == Head::Expandable { self.expand_fully(ty) } else { ty }
    }

    fn expand_fully(self, mut ty: TypeId) -> TypeId {
        for _ in 0..EXPANSION_LIMIT {
            match self.dealias_once(ty) {
                Some(expanded) => ty = expanded,
                None => return ty,
            }
        }
        self.overrun()
    }

    /// What an alias or solved variable stands for.
    pub fn dealias_once(self, ty: TypeId) -> Option<TypeId> {
        match *self.ty(ty) {
            _ if self.entry(ty).head != Head::Expandable => None,
            Type::Named { prefix: TypeId::NO_PREFIX, symbol, .. } if self.symbol(symbol).has(Flags::DEFERRED) => None,
            Type::Named { .. } => {
                let (lower, upper) = self.bounds(ty);
                (lower == upper && upper != ty).then_some(upper)
            }
            Type::Variable { id, ref args } => self.instance(id).map(|instance| self.apply(instance, args)),
            Type::UncheckedVariance(inner) => Some(inner),
            _ => None,
        }
    }

    /// The lower and upper bound of a `Named` type that is not a class, which are equal for an alias. Those of a type
    /// constructor are lambdas.
    #[inline]
    pub fn bounds(self, ty: TypeId) -> (TypeId, TypeId) {
        self.entry(ty).bounds.get().unwrap_or_else(|| self.find_bounds(ty))
    }

    fn find_bounds(self, ty: TypeId) -> (TypeId, TypeId) {
        let Type::Named { prefix, symbol, ref args } = *self.ty(ty) else { return self.wildcard_bounds(ty) };
        let data = self.symbol(symbol);
        if data.has(Flags::DEFERRED) && prefix != TypeId::NO_PREFIX {
            let seen = self.expanding(|| self.member_bounds(prefix, prefix, data.name, args));
            return seen.map_or((TypeId::ERROR, TypeId::ERROR), |it| {
                it.unwrap_or_else(|| self.declared_bounds(prefix, symbol, args))
            });
        }
        let (bounds, is_settled) = self.settled(|| self.declared_bounds(prefix, symbol, args));
        // Applying an argument looks behind a solved variable, which may be taken back.
        let applies_variable = || {
            self.contains(ty, Contents::VARIABLE)
                && (self.type_params(symbol).is_empty()
                    || self.type_params(symbol).iter().any(|&param| !self.type_params(param).is_empty()))
        };
        let is_same_everywhere = prefix == TypeId::NO_PREFIX && !data.has(Flags::OPAQUE);
        if is_settled && is_same_everywhere && data.is_definition_final.get() && !applies_variable() {
            self.entry(ty).bounds.set(Some(bounds));
        }
        bounds
    }

    /// The bounds of a wildcard; any other type is both of its own.
    #[inline]
    pub fn wildcard_bounds(self, ty: TypeId) -> (TypeId, TypeId) {
        match *self.ty(ty) {
            Type::Wildcard { lower, upper } => (lower, upper),
            _ => (ty, ty),
        }
    }

    fn declared_bounds(self, prefix: TypeId, symbol: SymbolId, args: &[TypeId]) -> (TypeId, TypeId) {
        if self.symbol(symbol).is_class() {
            let class = self.named(prefix, symbol, args);
            return (class, class);
        }
        let (lower, upper) = match self.definition(symbol) {
            Definition::Opaque { representation, .. } if self.is_transparent(symbol) => {
                (representation, representation)
            }
            Definition::Bounds { lower, upper } | Definition::Opaque { lower, upper, .. } => (lower, upper),
            Definition::Alias(ty) => (ty, ty),
        };
        let params = self.type_params(symbol);
        let instantiate = |bound: TypeId| {
            if args.is_empty() && !params.is_empty() {
                let body = self.as_seen_from(bound, prefix, symbol);
                return self.intern(Type::Lambda { params: params.into(), body });
            }
            let open = self.contains(bound, Contents::THIS | Contents::LOCAL_TYPE);
            let mut substitution = if open { self.seen_from(prefix, symbol) } else { Substitution::default() };
            substitution.extend(params, args);
            let bound = self.substitute(bound, &substitution);
            if params.is_empty() { self.apply(bound, args) } else { bound }
        };
        let instance = instantiate(upper);
        (if lower == upper { instance } else { instantiate(lower) }, instance)
    }

    /// The bounds that `holder`, a supertype of `prefix`, gives to the type member `name`.
    pub fn member_bounds(
        self,
        prefix: TypeId,
        holder: TypeId,
        name: Name,
        args: &[TypeId],
    ) -> Option<(TypeId, TypeId)> {
        let merge = |first: Option<(TypeId, TypeId)>, second: Option<(TypeId, TypeId)>| match (first, second) {
            (Some(a), Some(b)) if a.0 != a.1 && b.0 != b.1 => Some((self.or(a.0, b.0), self.and(a.1, b.1))),
            (Some(a), Some(b)) => Some(if a.0 == a.1 { a } else { b }),
            _ => first.or(second),
        };
        let holder = self.dealias(holder);
        match *self.ty(holder) {
            Type::Member { parent, name: refined, lower, upper } => {
                let seen = |bound| self.apply(self.with_refined_self(bound, prefix), args);
                let own = (refined == name).then(|| (seen(lower), seen(upper)));
                merge(own, self.member_bounds(prefix, parent, name, args))
            }
            Type::And(left, right) => {
                merge(self.member_bounds(prefix, left, name, args), self.member_bounds(prefix, right, name, args))
            }
            Type::Named { symbol, .. } if self.symbol(symbol).is_class() => {
                let member = *self.class_members(symbol, name, Namespace::Types).first()?;
                Some(self.declared_bounds(prefix, member, args))
            }
            _ => self.expanding(|| self.member_bounds(prefix, self.supertype(holder)?, name, args))?,
        }
    }

    /// The path by which the bounds in `T { type U … }` name the other members of the value.
    pub fn refined_self(self) -> TypeId {
        let flags = Flags::PARAM | Flags::BOUND;
        let new = || self.new_value(crate::name!("this"), SymbolId::ROOT, flags, self.any(), crate::Span::NONE);
        self.singleton(*self.store.refined_self.get_or_init(new))
    }

    /// A bound of a `Member` type, for the value `prefix`.
    pub fn with_refined_self(self, bound: TypeId, prefix: TypeId) -> TypeId {
        let binder = self.store.refined_self.get().filter(|_| self.contains(bound, Contents::LOCAL_TERM));
        binder.map_or(bound, |&it| self.substitute(bound, &Substitution::of(&[it], &[prefix])))
    }

    fn is_transparent(self, opaque: SymbolId) -> bool {
        let Some(place) = self.viewpoint.expand() else { return true };
        let symbol = self.symbol(opaque);
        let holder = self.symbol(symbol.owner);
        // The companion of a top-level opaque type, and the givens beside it, count as top-level definitions.
        let is_beside = |it: SymbolId| {
            let it = self.symbol(it);
            let is_given = it.has(Flags::GIVEN) || it.link().is_some_and(|value| self.symbol(value).has(Flags::GIVEN));
            it.owner == holder.owner && it.span.file == symbol.span.file && (it.name == symbol.name || is_given)
        };
        self.owners(place).any(|it| it == symbol.owner || (holder.has(Flags::PACKAGE_OBJECT) && is_beside(it)))
    }

    /// The next type up from one that is neither a class nor `&` nor `|`: a singleton's type, a bound, a base.
    pub fn supertype(self, ty: TypeId) -> Option<TypeId> {
        Some(match *self.ty(ty) {
            Type::Path { symbol, .. } if self.symbol(symbol).is_package() => return None,
            Type::Path { prefix, symbol } => self.member_type(prefix, symbol),
            Type::This(class) => self.and(self.own_type(class), self.type_of(class)),
            Type::Constant(constant) => self.constant_class(constant),
            Type::Named { symbol, .. } if !self.symbol(symbol).is_class() => self.bounds(ty).1,
            Type::Variable { .. } => self.dealias_once(ty)?,
            Type::Refined { base: inner, .. }
            | Type::Member { parent: inner, .. }
            | Type::Wildcard { upper: inner, .. }
            | Type::DependentFunction { function: inner, .. }
            | Type::PolyFunction { function: inner, .. }
            | Type::ContextFunction(inner)
            | Type::UncheckedVariance(inner)
            | Type::ByName(inner) => inner,
            _ => return None,
        })
    }

    /// The nearest supertype that is a class, `&` or `|`, or that has no supertype.
    #[inline]
    pub fn upper_bound(self, ty: TypeId) -> TypeId {
        if self.entry(ty).head == Head::Class { ty } else { self.climb(ty) }
    }

    fn climb(self, mut ty: TypeId) -> TypeId {
        for _ in 0..EXPANSION_LIMIT {
            match self.supertype(ty) {
                Some(above) if self.entry(above).head == Head::Class => return above,
                Some(above) => ty = above,
                None => return ty,
            }
        }
        self.overrun()
    }

    /// The type of a singleton's value; other types stay.
    #[inline]
    pub fn widen(self, ty: TypeId) -> TypeId {
        if self.entry(ty).head == Head::Class { ty } else { self.widen_fully(ty) }
    }

    fn widen_fully(self, mut ty: TypeId) -> TypeId {
        for _ in 0..EXPANSION_LIMIT {
            let seen = if matches!(self.ty(ty), Type::Variable { .. }) { self.dealias(ty) } else { ty };
            match self.supertype_of_singleton(seen) {
                Some(above) => ty = above,
                None => return seen,
            }
        }
        self.overrun()
    }

    fn supertype_of_singleton(self, ty: TypeId) -> Option<TypeId> {
        self.ty(ty).is_singleton().then(|| self.supertype(ty))?
    }

    /// The type without its outer refinements, within `&` and `|` too. One that has none is returned as it is.
    pub fn unrefined(self, ty: TypeId) -> TypeId {
        let seen = self.dealias(ty);
        let stripped = match *self.ty(seen) {
            Type::Refined { base, .. } => self.expanding(|| self.unrefined(base)),
            Type::And(..) | Type::Or(..) => self.expanding(|| self.map_parts(seen, &mut |side| self.unrefined(side))),
            _ => return ty,
        };
        stripped.map_or(TypeId::ERROR, |it| if it == seen { ty } else { it })
    }

    /// Whether the type has an outer refinement, within `&` and `|` too.
    pub fn is_refined(self, ty: TypeId) -> bool {
        self.unrefined(ty) != ty
    }

    /// Whether a refinement stands anywhere in the type, behind aliases too.
    pub fn has_refinement(self, ty: TypeId) -> bool {
        self.has_refinement_unless(ty, &mut Vec::new())
    }

    fn has_refinement_unless(self, ty: TypeId, expanded: &mut Vec<SymbolId>) -> bool {
        let mut found = self.contains(ty, Contents::REFINEMENT);
        if self.ty(ty).is_singleton() {
            return found;
        }
        self.ty(ty).for_each_part(|part| found = found || self.has_refinement_unless(part, expanded));
        let symbol = self.ty(ty).symbol();
        if found || symbol.is_some_and(|it| expanded.contains(&it)) {
            return found;
        }
        self.dealias_once(ty).is_some_and(|meaning| {
            expanded.extend(symbol);
            self.has_refinement_unless(meaning, expanded)
        })
    }

    /// The class that all values of the type belong to, unless it is bounded by an `&` or `|`.
    #[inline]
    pub fn class_of(self, ty: TypeId) -> Option<SymbolId> {
        match *self.ty(self.upper_bound(ty)) {
            Type::Named { symbol, .. } => Some(symbol),
            _ => None,
        }
    }

    /// The primitive that all values of the type are.
    pub fn primitive(self, ty: TypeId) -> Option<Primitive> {
        match *self.ty(self.upper_bound(ty)) {
            Type::Named { symbol, .. } => Primitive::of_class(self.symbol(symbol).known?),
            Type::And(left, right) => self.expanding(|| self.primitive(left).or_else(|| self.primitive(right)))?,
            Type::Or(left, right) => {
                self.expanding(|| self.primitive(left).filter(|&it| self.primitive(right) == Some(it)))?
            }
            _ => None,
        }
    }

    #[inline]
    pub fn is_class(self, ty: TypeId, class: Known) -> bool {
        self.exact_class(ty).is_some_and(|it| self.is(it, class))
    }

    /// The class that the type is, behind aliases. Unlike [`Program::class_of`], it does not go up to a bound.
    #[inline]
    pub fn exact_class(self, ty: TypeId) -> Option<SymbolId> {
        let entry = self.entry(self.dealias(ty));
        entry.ty.symbol().filter(|_| entry.head == Head::Class)
    }

    pub fn is_context_function(self, ty: TypeId) -> bool {
        matches!(self.ty(self.dealias(ty)), Type::ContextFunction(_))
    }

    /// The type arguments of a `Named` type, behind aliases.
    #[inline]
    pub fn type_args(self, ty: TypeId) -> &'a [TypeId] {
        match self.ty(self.dealias(ty)) {
            Type::Named { args, .. } => args,
            _ => &[],
        }
    }

    /// The parameter types and result of a function type of any kind but polymorphic; not of its subclasses.
    pub fn function_parts(self, ty: TypeId) -> Option<(&'a [TypeId], TypeId)> {
        match *self.ty(self.dealias(ty)) {
            Type::Named { symbol, ref args, .. } if self.function_arity(symbol).is_some() => {
                args.split_last().map(|(&result, params)| (params, result))
            }
            Type::ContextFunction(function) | Type::DependentFunction { function, .. } => self.function_parts(function),
            _ => None,
        }
    }

    /// The element type of an array type.
    pub fn array_element(self, ty: TypeId) -> Option<TypeId> {
        self.type_args(self.base_type(ty, self.known(Known::Array))?).first().copied()
    }
}
