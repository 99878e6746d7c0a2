//! Symbols: one for each package, class, type, method and value. Their parts are filled in on first use.

use std::cell::{Cell, OnceCell, RefCell};

use cranelift_entity::entity_impl;
use cranelift_entity::packed_option::PackedOption;
use rustc_hash::FxHashMap;

use crate::{ClauseKind, Constant, Demand, Expr, Flags, Known, Name, Program, Span, Symbols, TypeId, Variance, name};

/// Symbols are numbered in the order of their creation.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SymbolId(u32);
entity_impl!(SymbolId, "symbol");

impl SymbolId {
    /// The root package, which owns itself. Definitions outside any package are its members.
    pub const ROOT: SymbolId = SymbolId(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Package,
    /// A class or trait, or the class of an object, which has the object's name.
    Class,
    /// A type parameter, alias, opaque type or abstract type.
    Type,
    Method,
    /// A `val`, `var`, parameter, object, pattern variable or skolem.
    Value,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    Terms,
    Types,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Clause {
    Types(Box<[SymbolId]>),
    Terms(ClauseKind, Box<[SymbolId]>),
}

/// What a `Type` symbol stands for, in terms of its own type parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Definition {
    Bounds { lower: TypeId, upper: TypeId },
    Alias(TypeId),
    Opaque { lower: TypeId, upper: TypeId, representation: TypeId },
}

#[derive(Clone, Debug)]
pub struct Annotation {
    pub class: SymbolId,
    /// The arguments that are literals.
    pub args: Vec<Constant>,
}

pub struct Symbol {
    pub name: Name,
    pub kind: SymbolKind,
    /// A package, a class, or the method or field in whose code the symbol is defined. A lambda owns nothing.
    pub owner: SymbolId,
    /// The place of the name.
    pub span: Span,
    /// An object and its class have the same entry; so have all overloads of a method.
    pub known: Option<Known>,
    is_local: bool,
    is_static: bool,
    flags: Cell<Flags>,
    link: Cell<PackedOption<SymbolId>>,
    access_boundary: Cell<PackedOption<SymbolId>>,
    jvm_name: Cell<Option<Name>>,
    ty: Cell<PackedOption<TypeId>>,
    definition: Cell<Option<Definition>>,
    clauses: OnceCell<Box<[Clause]>>,
    annotations: OnceCell<Box<[Annotation]>>,
    body: OnceCell<Box<Expr>>,
    /// Whether the definition will not be replaced, so that what follows from it can be remembered.
    pub(crate) is_definition_final: Cell<bool>,
    /// The type that names the symbol without prefix or arguments: a `Named` for a type, a `Path` for a term.
    pub(crate) bare_type: Cell<PackedOption<TypeId>>,
    pub(crate) next_namesake: Cell<PackedOption<SymbolId>>,
    pub(crate) container: Option<Box<Container>>,
}

/// The parts that only classes and packages have.
#[derive(Default)]
pub(crate) struct Container {
    pub members: RefCell<Vec<SymbolId>>,
    pub by_name: RefCell<FxHashMap<Name, Namesakes>>,
    /// The `filter_bit`s of the members' names. Most lookups are for a name that the class lacks, and end here.
    pub name_filter: Cell<u64>,
    pub members_complete: Cell<bool>,
    pub parents: OnceCell<Box<[TypeId]>>,
    pub children: RefCell<Vec<SymbolId>>,
    pub this_type: Cell<PackedOption<TypeId>>,
    pub own_type: Cell<PackedOption<TypeId>>,
    pub linearization: OnceCell<Box<[SymbolId]>>,
    pub base_types: RefCell<FxHashMap<SymbolId, Option<TypeId>>>,
    /// What [`Program::class_members`] has found.
    pub found_members: RefCell<FxHashMap<(Name, Namespace), Symbols>>,
}

/// The members of one name.
#[derive(Clone, Copy, Default)]
pub(crate) struct Namesakes {
    /// `next_namesake` chains the rest.
    pub first: PackedOption<SymbolId>,
    /// In a package: whether the name has been demanded.
    pub is_demanded: bool,
}

impl Symbol {
    pub(crate) fn root() -> Symbol {
        let (name, kind) = (name!("_root_"), SymbolKind::Package);
        Symbol { known: Some(Known::Root), is_static: true, ..Symbol::blank(name, kind, SymbolId::ROOT, Span::NONE) }
    }

    pub(crate) fn new(
        name: Name,
        kind: SymbolKind,
        (owner, holder): (SymbolId, &Symbol),
        flags: Flags,
        span: Span,
        known: Option<Known>,
    ) -> Symbol {
        Symbol {
            known,
            is_local: flags.intersects(Flags::PARAM | Flags::SKOLEM) || holder.container.is_none(),
            is_static: holder.is_static && (holder.is_package() || (holder.is_class() && holder.has(Flags::MODULE))),
            flags: Cell::new(flags),
            ..Symbol::blank(name, kind, owner, span)
        }
    }

    fn blank(name: Name, kind: SymbolKind, owner: SymbolId, span: Span) -> Symbol {
        Symbol {
            name,
            kind,
            owner,
            span,
            known: None,
            is_local: false,
            is_static: false,
            flags: Cell::new(Flags::empty()),
            link: Cell::default(),
            access_boundary: Cell::default(),
            jvm_name: Cell::default(),
            ty: Cell::default(),
            definition: Cell::default(),
            clauses: OnceCell::new(),
            annotations: OnceCell::new(),
            body: OnceCell::new(),
            is_definition_final: Cell::default(),
            bare_type: Cell::default(),
            next_namesake: Cell::default(),
            container: matches!(kind, SymbolKind::Package | SymbolKind::Class).then(Box::default),
        }
    }

    #[inline]
    pub fn flags(&self) -> Flags {
        self.flags.get()
    }

    /// Whether the symbol has any of `flags`.
    #[inline]
    pub fn has(&self, flags: Flags) -> bool {
        self.flags.get().intersects(flags)
    }

    pub fn add_flags(&self, flags: Flags) {
        self.flags.set(self.flags.get() | flags);
    }

    pub fn remove_flags(&self, flags: Flags) {
        self.flags.set(self.flags.get() - flags);
    }

    #[inline]
    pub fn is_class(&self) -> bool {
        self.kind == SymbolKind::Class
    }

    #[inline]
    pub fn is_method(&self) -> bool {
        self.kind == SymbolKind::Method
    }

    #[inline]
    pub fn is_package(&self) -> bool {
        self.kind == SymbolKind::Package
    }

    /// Whether this is a method that the compiler adds to a case class or to its companion.
    pub fn is_case_method(&self) -> bool {
        self.flags().contains(Flags::SYNTHETIC | Flags::CASE)
    }

    /// Whether this is `Any` or `Object`, whose members every object has.
    pub fn is_root_class(&self) -> bool {
        matches!(self.known, Some(Known::Any | Known::Object))
    }

    /// Whether this is the class or the value of an enum's case.
    pub fn is_enum_case(&self) -> bool {
        self.flags().contains(Flags::ENUM | Flags::CASE)
    }

    #[inline]
    pub fn namespace(&self) -> Namespace {
        match self.kind {
            SymbolKind::Class | SymbolKind::Type => Namespace::Types,
            _ => Namespace::Terms,
        }
    }

    /// Whether every reference gives the same value, so that it can be part of a path.
    #[inline]
    pub fn is_stable(&self) -> bool {
        matches!(self.kind, SymbolKind::Value | SymbolKind::Package) && !self.has(Flags::MUTABLE | Flags::BY_NAME)
    }

    #[inline]
    pub fn variance(&self) -> Variance {
        match (self.has(Flags::COVARIANT), self.has(Flags::CONTRAVARIANT)) {
            (true, _) => Variance::Covariant,
            (_, true) => Variance::Contravariant,
            _ => Variance::Invariant,
        }
    }

    /// The symbol that comes with this one: the class of an object and the reverse, the field of a class parameter and
    /// the reverse, and the field of a setter `x_=` and, unless that is a class parameter's, the reverse.
    #[inline]
    pub fn link(&self) -> Option<SymbolId> {
        self.link.get().expand()
    }

    pub fn set_link(&self, other: SymbolId) {
        self.link.set(other.into());
    }

    /// The `p` of `private[p]` and `protected[p]`. A symbol that has one is not flagged `PRIVATE`.
    #[inline]
    pub fn access_boundary(&self) -> Option<SymbolId> {
        self.access_boundary.get().expand()
    }

    pub fn set_access_boundary(&self, boundary: SymbolId) {
        self.access_boundary.set(boundary.into());
    }

    /// Sets what [`Program::java_class_name`] or [`Program::java_descriptor`] gives.
    pub fn set_jvm_name(&self, name: Name) {
        self.jvm_name.set(Some(name));
    }

    /// Sets what [`Program::type_of`] gives. A provisional type may be replaced.
    pub fn set_type(&self, ty: TypeId) {
        self.ty.set(ty.into());
    }

    /// The type, if it has been completed.
    #[inline]
    pub fn completed_type(&self) -> Option<TypeId> {
        self.ty.get().expand()
    }

    pub fn set_definition(&self, definition: Definition) {
        self.definition.set(Some(definition));
    }

    /// Promises that [`Symbol::set_definition`] will not be called again.
    pub fn finalize_definition(&self) {
        self.is_definition_final.set(true);
    }

    /// The first call counts, as for the other parts that are set once.
    pub fn set_clauses(&self, clauses: Vec<Clause>) {
        self.clauses.get_or_init(|| clauses.into());
    }

    /// Sets the type parameters of a class or type.
    pub fn set_type_params(&self, params: Vec<SymbolId>) {
        self.set_clauses(if params.is_empty() { Vec::new() } else { vec![Clause::Types(params.into())] });
    }

    pub fn set_annotations(&self, annotations: Vec<Annotation>) {
        self.annotations.get_or_init(|| annotations.into());
    }

    pub fn set_body(&self, body: Expr) {
        self.body.get_or_init(|| Box::new(body));
    }

    pub fn set_parents(&self, parents: Vec<TypeId>) {
        self.container().parents.get_or_init(|| parents.into());
    }

    pub fn has_body(&self) -> bool {
        self.body.get().is_some()
    }

    pub fn has_definition(&self) -> bool {
        self.definition.get().is_some()
    }

    #[inline]
    pub fn has_parents(&self) -> bool {
        self.container().parents.get().is_some()
    }

    /// Says that no more members will be entered, so that lookups stop demanding them.
    pub fn set_members_complete(&self) {
        self.container().members_complete.set(true);
    }

    pub fn add_child(&self, child: SymbolId) {
        let mut children = self.container().children.borrow_mut();
        if !children.contains(&child) {
            children.push(child);
        }
    }

    #[inline]
    pub(crate) fn container(&self) -> &Container {
        self.container.as_deref().expect("only classes and packages have members")
    }
}

impl<'a> Program<'a> {
    /// The declared type of a value, the result type of a method, or the declared self type of a class (`Any` if none).
    #[inline]
    pub fn type_of(self, symbol: SymbolId) -> TypeId {
        self.demanded(symbol, Demand::Type, Symbol::completed_type).unwrap_or(TypeId::ERROR)
    }

    pub fn definition(self, symbol: SymbolId) -> Definition {
        self.demanded(symbol, Demand::Type, |it| it.definition.get())
            .unwrap_or_else(|| Definition::Bounds { lower: self.nothing(), upper: self.any() })
    }

    /// The parameter clauses of a method. A constructor's start with the type parameters of its class, if any.
    #[inline]
    pub fn clauses(self, symbol: SymbolId) -> &'a [Clause] {
        if self.symbol(symbol).kind == SymbolKind::Value {
            return &[];
        }
        self.demanded(symbol, Demand::Clauses, |it| it.clauses.get()).map_or(&[], |clauses| clauses)
    }

    /// The type parameters of a class or type.
    #[inline]
    pub fn type_params(self, symbol: SymbolId) -> &'a [SymbolId] {
        match self.clauses(symbol).first() {
            Some(Clause::Types(params)) => params,
            _ => &[],
        }
    }

    /// The lower and upper bound of a type parameter, in the scope that defines it.
    pub fn param_bounds(self, param: SymbolId) -> (TypeId, TypeId) {
        self.bounds(self.reference(param, &[]))
    }

    /// The variance of the type argument at `index` of a class or type; invariant if it declares no such parameter.
    pub fn variance_at(self, symbol: SymbolId, index: usize) -> Variance {
        self.type_params(symbol).get(index).map_or(Variance::Invariant, |&it| self.symbol(it).variance())
    }

    /// The type parameters of all clauses of a method.
    #[inline]
    pub fn all_type_params(self, method: SymbolId) -> impl Iterator<Item = SymbolId> + 'a {
        self.clauses(method).iter().flat_map(|clause| match clause {
            Clause::Types(params) => params.iter().copied(),
            Clause::Terms(..) => [].iter().copied(),
        })
    }

    /// The term parameters of all clauses of a method.
    #[inline]
    pub fn params(self, method: SymbolId) -> impl Iterator<Item = SymbolId> + 'a {
        self.clauses(method).iter().flat_map(|clause| match clause {
            Clause::Terms(_, params) => params.iter().copied(),
            Clause::Types(_) => [].iter().copied(),
        })
    }

    #[inline]
    pub fn annotations(self, symbol: SymbolId) -> &'a [Annotation] {
        self.demanded(symbol, Demand::Annotations, |it| it.annotations.get()).map_or(&[], |annotations| annotations)
    }

    pub fn annotation(self, symbol: SymbolId, class: Known) -> Option<&'a Annotation> {
        self.annotations(symbol).iter().find(|annotation| self.is(annotation.class, class))
    }

    /// The code of a method or constructor, or the initializer of a field, lazy local or object (`New` of its class).
    ///
    /// There is none for what is abstract, intrinsic, Java, known only by its interface, or left uninitialized.
    #[inline]
    pub fn body(self, symbol: SymbolId) -> Option<&'a Expr> {
        self.demanded(symbol, Demand::Body, |it| it.body.get()).map(|body| &**body)
    }

    /// The binary name of a Java class, such as `java/util/Map$Entry`. The class of its statics has the same.
    pub fn java_class_name(self, class: SymbolId) -> Option<&'static str> {
        self.symbol(class).jvm_name.get().map(Name::as_str)
    }

    /// The descriptor that a Java field, method or constructor has in its class file. An inner class's constructor
    /// takes the outer instance first, which its clauses leave out. What the language adds to Java classes has none.
    pub fn java_descriptor(self, member: SymbolId) -> Option<&'static str> {
        self.symbol(member).has(Flags::JAVA).then(|| self.type_of(member))?;
        self.symbol(member).jvm_name.get().map(Name::as_str)
    }

    #[inline]
    fn demanded<T>(self, id: SymbolId, demand: Demand, part: impl Fn(&'a Symbol) -> Option<T>) -> Option<T> {
        let symbol = self.symbol(id);
        part(symbol).or_else(|| self.completed(id, demand, || part(symbol)))
    }

    #[cold]
    fn completed<T>(self, id: SymbolId, demand: Demand, part: impl Fn() -> Option<T>) -> Option<T> {
        self.demand(id, demand);
        let part = part();
        if part.is_none() && demand != Demand::Body {
            self.note_provisional();
        }
        part
    }

    /// `symbol`, its owner, and so on up to the root.
    #[inline]
    pub fn owners(self, symbol: SymbolId) -> impl Iterator<Item = SymbolId> + 'a {
        std::iter::successors(Some(symbol), move |&it| (it != SymbolId::ROOT).then(|| self.symbol(it).owner))
    }

    pub fn is_inside(self, symbol: SymbolId, owner: SymbolId) -> bool {
        self.owners(symbol).any(|it| it == owner)
    }

    /// The innermost class that is or contains `symbol`.
    pub fn enclosing_class(self, symbol: SymbolId) -> Option<SymbolId> {
        self.owners(symbol).find(|&it| self.symbol(it).is_class())
    }

    pub fn enclosing_package(self, symbol: SymbolId) -> SymbolId {
        self.owners(symbol).find(|&it| self.symbol(it).is_package()).unwrap_or(SymbolId::ROOT)
    }

    /// Whether `symbol` is defined in code or is a parameter, rather than a member of a class or package.
    #[inline]
    pub fn is_local(self, symbol: SymbolId) -> bool {
        self.symbol(symbol).is_local
    }

    /// Whether only packages and objects enclose `symbol`, so that it needs no outer instance.
    #[inline]
    pub fn is_static(self, symbol: SymbolId) -> bool {
        self.symbol(symbol).is_static
    }

    /// For a class, the class of its companion object, and the reverse.
    pub fn companion(self, class: SymbolId) -> Option<SymbolId> {
        let symbol = self.symbol(class);
        if self.is_local(class) {
            return self.store.local_companions.borrow().get(&class).copied();
        }
        let mut namesakes = self.declared(symbol.owner, symbol.name);
        if symbol.has(Flags::MODULE) {
            namesakes.find(|&it| self.symbol(it).is_class())
        } else {
            namesakes.map(|it| self.symbol(it)).find(|it| it.has(Flags::MODULE))?.link()
        }
    }

    /// Makes two local classes companions; members are companions by their names.
    pub fn set_local_companions(self, class: SymbolId, module_class: SymbolId) {
        self.store.local_companions.borrow_mut().extend([(class, module_class), (module_class, class)]);
    }

    /// Whether no subclass can give `member` another implementation.
    pub fn is_effectively_final(self, member: SymbolId) -> bool {
        let symbol = self.symbol(member);
        self.is_local(member)
            || symbol.has(Flags::FINAL | Flags::PRIVATE | Flags::MODULE | Flags::STATIC | Flags::CONSTRUCTOR)
            || self.symbol(symbol.owner).has(Flags::FINAL | Flags::MODULE | Flags::ANONYMOUS)
    }

    /// Whether the higher-kinded parameter `given` is declared with all the variance that `wanted` is.
    pub fn varies_as(self, given: SymbolId, wanted: SymbolId) -> bool {
        let variances = |it| self.type_params(it).iter().map(move |&param| self.symbol(param).variance());
        variances(given).zip(variances(wanted)).all(|(given, wanted)| wanted == Variance::Invariant || given == wanted)
    }

    /// The name with its packages and enclosing classes, separated by dots.
    pub fn full_name(self, symbol: SymbolId) -> String {
        let shown =
            |it: &SymbolId| *it == symbol || !(*it == SymbolId::ROOT || self.symbol(*it).has(Flags::PACKAGE_OBJECT));
        let mut parts: Vec<_> = self.owners(symbol).filter(shown).map(|it| self.symbol(it).name.as_str()).collect();
        parts.reverse();
        parts.join(".")
    }
}
