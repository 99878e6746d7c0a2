//! Types, interned: two types with the same structure have the same id.

use std::cell::Cell;

use cranelift_entity::entity_impl;
use smallvec::SmallVec;

use crate::interner::Digest;
use crate::{Constant, Flags, Known, Name, Namespace, PredicateId, Primitive, Program, SymbolId, SymbolKind};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TypeId(u32);
entity_impl!(TypeId, "type");

impl TypeId {
    pub const ERROR: TypeId = TypeId(0);
    pub const NO_PREFIX: TypeId = TypeId(1);
}

/// A short list of types.
pub type Types = SmallVec<[TypeId; 4]>;

/// A type variable of inference. None is left in a finished tree or symbol.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct VariableId(u32);
entity_impl!(VariableId, "variable");

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// Stands where an error has been reported; it conforms both ways to everything.
    Error,
    /// The prefix of what is local, a parameter, or static.
    NoPrefix,
    /// A class, type parameter, alias or abstract type. Without its arguments it is a type constructor.
    Named {
        prefix: TypeId,
        symbol: SymbolId,
        args: Box<[TypeId]>,
    },
    /// `prefix.symbol.type`, for a stable value or a package.
    Path {
        prefix: TypeId,
        symbol: SymbolId,
    },
    /// `C.this.type`. Within an object, `this` has the object's `Path` instead.
    This(SymbolId),
    Constant(Constant),
    And(TypeId, TypeId),
    Or(TypeId, TypeId),
    /// `{binder: base with predicate}`. The binder's own declared type is not kept up to date: go by `base`.
    Refined {
        base: TypeId,
        binder: SymbolId,
        predicate: PredicateId,
    },
    /// `parent { type name >: lower <: upper }`.
    Member {
        parent: TypeId,
        name: Name,
        lower: TypeId,
        upper: TypeId,
    },
    /// `? >: lower <: upper`, as a type argument.
    Wildcard {
        lower: TypeId,
        upper: TypeId,
    },
    /// `[params] =>> body`.
    Lambda {
        params: Box<[SymbolId]>,
        body: TypeId,
    },
    /// `=> T`, as a parameter of a function type.
    ByName(TypeId),
    /// `A ?=> B`, around the plain or dependent function type that represents it.
    ContextFunction(TypeId),
    /// A `FunctionN` whose later arguments name its parameters. Their types are the function's arguments.
    DependentFunction {
        params: Box<[SymbolId]>,
        function: TypeId,
    },
    /// `[params] => function`, with a `Wildcard` for the bounds of each parameter. It is represented by the function.
    PolyFunction {
        params: Box<[SymbolId]>,
        bounds: Box<[TypeId]>,
        function: TypeId,
    },
    /// `T @uncheckedVariance`; to all but the variance check it is `T`.
    UncheckedVariance(TypeId),
    Variable {
        id: VariableId,
        args: Box<[TypeId]>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variance {
    Covariant,
    Contravariant,
    Invariant,
}

impl Variance {
    pub fn flipped(self) -> Variance {
        self.then(Variance::Contravariant)
    }

    /// The variance of a position of variance `inner` within one of this variance.
    #[inline]
    pub fn then(self, inner: Variance) -> Variance {
        match (self, inner) {
            (Variance::Invariant, _) | (_, Variance::Invariant) => Variance::Invariant,
            _ if self == inner => Variance::Covariant,
            _ => Variance::Contravariant,
        }
    }
}

bitflags::bitflags! {
    /// What occurs in a type or predicate as written, without looking behind aliases. It lets traversals skip the rest.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Contents: u8 {
        const VARIABLE = 1;
        const THIS = 2;
        /// A type parameter, or a local type or class.
        const LOCAL_TYPE = 4;
        /// A parameter, local value, skolem or binder.
        const LOCAL_TERM = 8;
        const REFINEMENT = 16;
        const ERROR = 32;
        const WILDCARD = 64;
    }
}

/// What can be said of a type's head without looking at any definition.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Head {
    Class,
    /// Perhaps an alias or a solved variable.
    Expandable,
    Other,
}

/// A type in the arena.
pub(crate) struct TypeEntry {
    pub ty: Type,
    pub contents: Contents,
    pub head: Head,
    size: u32,
    /// What [`Program::bounds`] gives, once that is known to stay the same.
    pub bounds: Cell<Option<(TypeId, TypeId)>>,
}

impl TypeEntry {
    /// The entry of a type that names no symbol and holds no other type.
    pub fn leaf(ty: Type, contents: Contents, size: u32) -> TypeEntry {
        let head = if matches!(ty, Type::Variable { .. }) { Head::Expandable } else { Head::Other };
        TypeEntry { ty, contents, head, size, bounds: Cell::default() }
    }
}

impl<'a> Program<'a> {
    #[inline(always)]
    pub(crate) fn entry(self, id: TypeId) -> &'a TypeEntry {
        self.store.types.get(id)
    }

    #[inline(always)]
    pub fn ty(self, id: TypeId) -> &'a Type {
        &self.entry(id).ty
    }

    /// Whether any of `contents` occurs in the type.
    #[inline(always)]
    pub fn contains(self, id: TypeId, contents: Contents) -> bool {
        self.entry(id).contents.intersects(contents)
    }

    /// The number of parts that the type has when written out, but for its predicates.
    pub fn size(self, ty: TypeId) -> u32 {
        self.entry(ty).size
    }

    pub fn intern(self, ty: Type) -> TypeId {
        match ty {
            Type::Error => TypeId::ERROR,
            Type::NoPrefix => TypeId::NO_PREFIX,
            Type::Named { prefix, symbol, ref args } => self.intern_named(prefix, symbol, args),
            Type::Path { prefix, symbol } => self.intern_path(prefix, symbol),
            Type::Variable { id, ref args } if args.is_empty() => self.variable_type(id),
            _ => self.intern_by_digest(ty),
        }
    }

    fn intern_by_digest(self, ty: Type) -> TypeId {
        let (types, digest) = (&self.store.types, Digest::of(&ty));
        types.find(digest, |it| it.ty == ty).unwrap_or_else(|| types.insert(digest, self.new_entry(ty)))
    }

    /// It allocates only for a new type.
    pub(crate) fn intern_named(self, prefix: TypeId, symbol: SymbolId, args: &[TypeId]) -> TypeId {
        let new = || Type::Named { prefix, symbol, args: args.into() };
        if prefix == TypeId::NO_PREFIX && args.is_empty() && self.symbol(symbol).namespace() == Namespace::Types {
            return self.bare_type(symbol, new);
        }
        let (types, digest) = (&self.store.types, Digest::of((prefix, symbol, args)));
        let is_wanted = |it: &TypeEntry| match it.ty {
            Type::Named { prefix: p, symbol: s, args: ref a } => (p, s) == (prefix, symbol) && a.iter().eq(args),
            _ => false,
        };
        types.find(digest, is_wanted).unwrap_or_else(|| types.insert(digest, self.new_entry(new())))
    }

    fn intern_path(self, prefix: TypeId, symbol: SymbolId) -> TypeId {
        match prefix == TypeId::NO_PREFIX && self.symbol(symbol).namespace() == Namespace::Terms {
            true => self.bare_type(symbol, || Type::Path { prefix, symbol }),
            false => self.intern_by_digest(Type::Path { prefix, symbol }),
        }
    }

    /// Most types are a symbol and nothing more. The symbol holds the id, which keeps them out of the hash table.
    fn bare_type(self, symbol: SymbolId, new: impl FnOnce() -> Type) -> TypeId {
        let slot = &self.symbol(symbol).bare_type;
        slot.get().expand().unwrap_or_else(|| {
            let id = self.store.types.push(self.new_entry(new()));
            slot.set(id.into());
            id
        })
    }

    fn new_entry(self, ty: Type) -> TypeEntry {
        let mut contents = match ty {
            Type::Variable { .. } => Contents::VARIABLE,
            Type::This(_) => Contents::THIS,
            Type::Wildcard { .. } => Contents::WILDCARD,
            Type::Named { symbol, .. } if self.is_local(symbol) => Contents::LOCAL_TYPE,
            Type::Path { symbol, .. } if self.is_local(symbol) => Contents::LOCAL_TERM,
            Type::Refined { predicate, .. } => Contents::REFINEMENT | self.store.predicates.get(predicate).1,
            _ => Contents::empty(),
        };
        let mut size = 1u32;
        ty.for_each_part(|part| {
            contents |= self.entry(part).contents;
            size = size.saturating_add(self.size(part));
        });
        TypeEntry { head: self.head_of(&ty), ty, contents, size, bounds: Cell::default() }
    }

    fn head_of(self, ty: &Type) -> Head {
        match ty.symbol().map(|it| self.symbol(it)) {
            Some(symbol) if matches!(ty, Type::Named { .. }) && symbol.is_class() => Head::Class,
            Some(symbol) if symbol.kind == SymbolKind::Type && !symbol.has(Flags::PARAM) => Head::Expandable,
            None if matches!(ty, Type::Variable { .. } | Type::UncheckedVariance(_)) => Head::Expandable,
            _ => Head::Other,
        }
    }

    /// A reference to a class or type. The prefix is dropped where the symbol has only one.
    pub fn named(self, prefix: TypeId, symbol: SymbolId, args: &[TypeId]) -> TypeId {
        let needless = self.is_local(symbol) || self.is_static(symbol);
        self.intern_named(if needless { TypeId::NO_PREFIX } else { prefix }, symbol, args)
    }

    /// A reference to a class or type from the scope that defines it.
    pub fn reference(self, symbol: SymbolId, args: &[TypeId]) -> TypeId {
        self.named(self.own_prefix(symbol), symbol, args)
    }

    /// The prefix of `symbol` in the scope that defines it.
    pub fn own_prefix(self, symbol: SymbolId) -> TypeId {
        let owner = self.symbol(symbol).owner;
        if self.is_local(symbol) || !self.symbol(owner).is_class() { TypeId::NO_PREFIX } else { self.this_type(owner) }
    }

    /// The class applied to its own type parameters.
    pub fn own_type(self, class: SymbolId) -> TypeId {
        let slot = self.symbol(class).container.as_ref().map(|it| &it.own_type);
        slot.and_then(|it| it.get().expand()).unwrap_or_else(|| {
            let (params, is_settled) = self.settled(|| self.type_params(class));
            let ty = self.reference(class, &self.references(params));
            slot.filter(|_| is_settled).inspect(|it| it.set(ty.into()));
            ty
        })
    }

    /// The types that refer to `symbols`, which are parameters.
    pub fn references(self, symbols: &[SymbolId]) -> Vec<TypeId> {
        let refer = |&it: &SymbolId| match self.symbol(it).kind {
            SymbolKind::Value => self.singleton(it),
            _ => self.named(TypeId::NO_PREFIX, it, &[]),
        };
        symbols.iter().map(refer).collect()
    }

    pub fn path(self, prefix: TypeId, symbol: SymbolId) -> TypeId {
        let data = self.symbol(symbol);
        let needless = data.is_package() || (data.has(Flags::MODULE) && self.is_static(symbol));
        self.intern_path(if needless { TypeId::NO_PREFIX } else { prefix }, symbol)
    }

    /// `value.type` in the scope that defines the value.
    pub fn singleton(self, value: SymbolId) -> TypeId {
        self.path(self.own_prefix(value), value)
    }

    pub fn this_type(self, class: SymbolId) -> TypeId {
        let symbol = self.symbol(class);
        let slot = symbol.container.as_ref().map(|it| &it.this_type);
        slot.and_then(|it| it.get().expand()).unwrap_or_else(|| {
            let ty = match symbol.link() {
                Some(module) if symbol.has(Flags::MODULE) => self.singleton(module),
                _ if symbol.is_package() => self.path(TypeId::NO_PREFIX, class),
                _ => self.intern(Type::This(class)),
            };
            slot.inspect(|it| it.set(ty.into()));
            ty
        })
    }

    pub fn constant(self, constant: Constant) -> TypeId {
        self.intern(Type::Constant(constant))
    }

    pub fn and(self, left: TypeId, right: TypeId) -> TypeId {
        match (left, right) {
            _ if left == right || right == self.any() || left == self.nothing() => left,
            _ if left == self.any() || right == self.nothing() => right,
            _ => self.intern(Type::And(left, right)),
        }
    }

    pub fn or(self, left: TypeId, right: TypeId) -> TypeId {
        match (left, right) {
            _ if left == right || right == self.nothing() || left == self.any() => left,
            _ if left == self.nothing() || right == self.any() => right,
            _ => self.intern(Type::Or(left, right)),
        }
    }

    pub fn wildcard(self, lower: TypeId, upper: TypeId) -> TypeId {
        self.intern(Type::Wildcard { lower, upper })
    }

    #[inline]
    pub fn unbounded(self) -> TypeId {
        self.store.known.unbounded.get().copied().unwrap_or_else(|| {
            let wildcard = self.wildcard(self.nothing(), self.any());
            *self.store.known.unbounded.get_or_init(|| wildcard)
        })
    }

    #[inline]
    pub fn is_wildcard(self, ty: TypeId) -> bool {
        matches!(self.ty(ty), Type::Wildcard { .. })
    }

    #[inline]
    pub fn any(self) -> TypeId {
        self.known_type(Known::Any)
    }

    #[inline]
    pub fn nothing(self) -> TypeId {
        self.known_type(Known::Nothing)
    }

    #[inline]
    pub fn unit(self) -> TypeId {
        self.known_type(Known::Unit)
    }

    pub fn boolean(self) -> TypeId {
        self.known_type(Known::Boolean)
    }

    pub fn int(self) -> TypeId {
        self.known_type(Known::Int)
    }

    pub fn string(self) -> TypeId {
        self.known_type(Known::String)
    }

    /// `java.lang.Object`, which Scala calls `AnyRef`.
    pub fn object(self) -> TypeId {
        self.known_type(Known::Object)
    }

    pub fn applied(self, class: Known, args: &[TypeId]) -> TypeId {
        self.named(TypeId::NO_PREFIX, self.known(class), args)
    }

    pub fn primitive_type(self, primitive: Primitive) -> TypeId {
        self.known_type(primitive.class())
    }

    /// `(params) => result`, or the error type past the largest arity.
    pub fn function(self, params: &[TypeId], result: TypeId) -> TypeId {
        let class = self.function_class(params.len());
        class.map_or(TypeId::ERROR, |class| self.named(TypeId::NO_PREFIX, class, &[params, &[result]].concat()))
    }

    /// `(elements)`, or the error type past the largest arity.
    pub fn tuple(self, elements: &[TypeId]) -> TypeId {
        self.tuple_class(elements.len()).map_or(TypeId::ERROR, |class| self.named(TypeId::NO_PREFIX, class, elements))
    }

    /// The class of a constant's value.
    pub fn constant_class(self, constant: Constant) -> TypeId {
        self.known_type(match constant {
            Constant::Unit => Known::Unit,
            Constant::Null => Known::Null,
            Constant::String(_) => Known::String,
            Constant::Boolean(_) => Known::Boolean,
            Constant::Byte(_) => Known::Byte,
            Constant::Short(_) => Known::Short,
            Constant::Char(_) => Known::Char,
            Constant::Int(_) => Known::Int,
            Constant::Long(_) => Known::Long,
            Constant::Float(_) => Known::Float,
            Constant::Double(_) => Known::Double,
        })
    }

    /// Whether `test` holds for the type or anything in it, predicates included, as written.
    /// Parts that hold none of `within` are skipped.
    pub fn exists_part(self, ty: TypeId, within: Contents, test: &mut dyn FnMut(TypeId) -> bool) -> bool {
        if !self.contains(ty, within) {
            return false;
        }
        let mut found = test(ty);
        self.ty(ty).for_each_part(|part| found = found || self.exists_part(part, within, test));
        match *self.ty(ty) {
            Type::Refined { predicate, .. } => found || self.exists_in_predicate(predicate, within, test),
            _ => found,
        }
    }

    /// Whether the type names the local or parameter `symbol`.
    pub fn mentions(self, ty: TypeId, symbol: SymbolId) -> bool {
        self.exists_part(ty, Contents::LOCAL_TERM | Contents::LOCAL_TYPE, &mut |part| {
            self.ty(part).symbol() == Some(symbol)
        })
    }
}

impl Type {
    /// The symbol of a `Named` or `Path`.
    #[inline]
    pub fn symbol(&self) -> Option<SymbolId> {
        match *self {
            Type::Named { symbol, .. } | Type::Path { symbol, .. } => Some(symbol),
            _ => None,
        }
    }

    #[inline]
    pub fn is_singleton(&self) -> bool {
        matches!(self, Type::Path { .. } | Type::This(_) | Type::Constant(_))
    }

    /// Visits the types directly within this one, but not those in a predicate.
    #[inline]
    pub fn for_each_part(&self, mut visit: impl FnMut(TypeId)) {
        let (parts, rest): (&[TypeId], &[TypeId]) = match *self {
            Type::Error | Type::NoPrefix | Type::This(_) | Type::Constant(_) => return,
            Type::Named { prefix, ref args, .. } => (&[prefix], args),
            Type::Variable { ref args, .. } => (&[], args),
            Type::And(a, b) | Type::Or(a, b) | Type::Wildcard { lower: a, upper: b } => (&[a, b], &[]),
            Type::Member { parent, lower, upper, .. } => (&[parent, lower, upper], &[]),
            Type::PolyFunction { ref bounds, function, .. } => (&[function], bounds),
            Type::Path { prefix: part, .. }
            | Type::Refined { base: part, .. }
            | Type::Lambda { body: part, .. }
            | Type::DependentFunction { function: part, .. }
            | Type::ByName(part)
            | Type::ContextFunction(part)
            | Type::UncheckedVariance(part) => (&[part], &[]),
        };
        parts.iter().chain(rest).for_each(|&part| visit(part));
    }
}
