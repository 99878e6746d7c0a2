//! The arenas, and the handle through which every phase reads and extends them.
//!
//! Arenas only grow, so a reference into one lives as long as the program does and needs no borrow of the handle.

use std::cell::{Cell, RefCell};
use std::hash::Hash;

use cranelift_entity::EntityRef;
use elsa::FrozenVec;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    Contents, Definition, FileId, Flags, Goal, Known, Mode, Name, Namespace, Obligation, ObligationId, Predicate,
    PredicateId, Source, Span, Substitution, Symbol, SymbolId, SymbolKind, Type, TypeId, VariableId, name,
};

pub(crate) struct Interner<Id, T> {
    /// Each value with what it contains, and its size.
    values: FrozenVec<Box<(T, Contents, u32)>>,
    ids: RefCell<FxHashMap<T, Id>>,
}

impl<Id: EntityRef, T: Clone + Eq + Hash> Interner<Id, T> {
    fn new() -> Self {
        Interner { values: FrozenVec::new(), ids: RefCell::default() }
    }

    pub fn get(&self, id: Id) -> &(T, Contents, u32) {
        &self.values[id.index()]
    }

    pub fn intern(&self, value: T, summary: impl FnOnce(&T) -> (Contents, u32)) -> Id {
        if let Some(&id) = self.ids.borrow().get(&value) {
            return id;
        }
        let (contents, size) = summary(&value);
        let id = Id::new(self.values.len());
        self.values.push(Box::new((value.clone(), contents, size)));
        self.ids.borrow_mut().insert(value, id);
        id
    }
}

type KnownCache = (Cell<Option<SymbolId>>, Cell<Option<TypeId>>);

pub struct Store {
    sources: FrozenVec<Box<Source>>,
    symbols: FrozenVec<Box<Symbol>>,
    obligations: FrozenVec<Box<Obligation>>,
    instances: RefCell<Vec<Option<TypeId>>>,
    pub(crate) types: Interner<TypeId, Type>,
    pub(crate) predicates: Interner<PredicateId, Predicate>,
    pub(crate) known: Vec<KnownCache>,
    pub(crate) numbered: RefCell<FxHashMap<(&'static str, usize), SymbolId>>,
    pub(crate) local_companions: RefCell<FxHashMap<SymbolId, SymbolId>>,
    pub(crate) refined_self: std::cell::OnceCell<SymbolId>,
    /// The names that have been demanded of each package.
    pub(crate) searched: RefCell<FxHashSet<(SymbolId, Name)>>,
    /// How many expansions of types are under way; past a limit, a type is cyclic.
    pub(crate) expansion_depth: Cell<u32>,
    pub(crate) has_overrun: Cell<bool>,
}

impl Default for Store {
    fn default() -> Store {
        let store = Store {
            sources: FrozenVec::new(),
            symbols: FrozenVec::new(),
            obligations: FrozenVec::new(),
            instances: RefCell::default(),
            types: Interner::new(),
            predicates: Interner::new(),
            known: vec![KnownCache::default(); Known::COUNT],
            numbered: RefCell::default(),
            local_companions: RefCell::default(),
            searched: RefCell::default(),
            refined_self: Default::default(),
            expansion_depth: Cell::default(),
            has_overrun: Cell::default(),
        };
        let root = Symbol::new(
            name!("_root_"),
            SymbolKind::Package,
            SymbolId::ROOT,
            Flags::empty(),
            Span::NONE,
            Some(Known::Root),
        );
        store.symbols.push(Box::new(root));
        store.types.intern(Type::Error, |_| (Contents::ERROR, 1));
        store.types.intern(Type::NoPrefix, |_| (Contents::empty(), 0));
        store
    }
}

/// A part of a symbol that has been asked for and is not there yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Demand {
    /// The type of a term, the self type of a class, or the definition of a type.
    Type,
    Clauses,
    Annotations,
    Body,
    Parents,
    /// The members of a class, the constructors among them.
    Members,
    /// The members of a package that have this name. It is made once for each name.
    PackageMember(Name),
    /// The direct subclasses and enum values of a sealed class.
    Children,
}

/// Fills in symbols on demand. It leaves a part unset when there is none, or when that part is being computed.
pub trait Completer<'a> {
    fn complete(&'a self, symbol: SymbolId, demand: Demand);
}

/// Whose opaque types are seen as their representation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Viewpoint {
    Inside(SymbolId),
    Everywhere,
}

/// All that is known of a program and its libraries.
#[derive(Clone, Copy)]
pub struct Program<'a> {
    pub(crate) store: &'a Store,
    completer: &'a dyn Completer<'a>,
    pub(crate) viewpoint: Viewpoint,
}

/// What one source file defines.
#[derive(Clone, Debug)]
pub struct Unit {
    pub file: FileId,
    /// The classes that packages own, those of objects and of the file's top-level definitions among them.
    pub classes: Vec<SymbolId>,
    pub entry_points: Vec<EntryPoint>,
}

/// A way to start the program: `method(args: Array[String])` of a static object, its own or inherited.
#[derive(Clone, Debug)]
pub struct EntryPoint {
    /// The name that `java` is given: the object's, or a `@main` method's, with its package.
    pub class_name: String,
    pub module: SymbolId,
    /// Flagged `ENTRY_POINT` for a `@main` method, whose class is no symbol's.
    pub method: SymbolId,
}

impl<'a> Program<'a> {
    pub fn new(store: &'a Store, completer: &'a dyn Completer<'a>) -> Program<'a> {
        Program { store, completer, viewpoint: Viewpoint::Inside(SymbolId::ROOT) }
    }

    /// The program as the code of `owner` sees it: the opaque types of the classes around it are aliases.
    pub fn seen_inside(self, owner: SymbolId) -> Program<'a> {
        Program { viewpoint: Viewpoint::Inside(owner), ..self }
    }

    /// The program as it runs: every opaque type is an alias.
    pub fn seen_at_runtime(self) -> Program<'a> {
        Program { viewpoint: Viewpoint::Everywhere, ..self }
    }

    pub(crate) fn demand(self, symbol: SymbolId, demand: Demand) {
        self.completer.complete(symbol, demand);
    }

    pub fn add_source(self, source: Source) -> FileId {
        self.store.sources.push(Box::new(source));
        FileId::new(self.store.sources.len() - 1)
    }

    pub fn source(self, file: FileId) -> &'a Source {
        &self.store.sources[file.index()]
    }

    /// The source text at `span`, if it has any.
    pub fn text(self, span: Span) -> Option<&'a str> {
        self.store.sources.get(span.file.index())?.text.get(span.start as usize..span.end as usize)
    }

    pub fn symbol(self, id: SymbolId) -> &'a Symbol {
        &self.store.symbols[id.index()]
    }

    /// All symbols so far.
    pub fn symbols(self) -> impl Iterator<Item = SymbolId> {
        (0..self.store.symbols.len()).map(SymbolId::new)
    }

    /// The id that the next symbol will get.
    pub fn next_symbol(self) -> SymbolId {
        SymbolId::new(self.store.symbols.len())
    }

    /// A new symbol, which is not yet a member of its owner.
    pub fn new_symbol(self, name: Name, kind: SymbolKind, owner: SymbolId, flags: Flags, span: Span) -> SymbolId {
        let is_type = matches!(kind, SymbolKind::Class | SymbolKind::Type) && !flags.contains(Flags::MODULE);
        let namespace = if is_type { Namespace::Types } else { Namespace::Terms };
        let owner_data = self.symbol(owner);
        let holder = if owner_data.has(Flags::PACKAGE_OBJECT) { self.symbol(owner_data.owner) } else { owner_data };
        let known = holder.known.and_then(|holder| Known::member(holder, namespace, name));
        let id = self.next_symbol();
        self.store.symbols.push(Box::new(Symbol::new(name, kind, owner, flags, span, known)));
        id
    }

    /// A new value of a known type.
    pub fn new_value(self, name: Name, owner: SymbolId, flags: Flags, ty: TypeId, span: Span) -> SymbolId {
        let value = self.new_symbol(name, SymbolKind::Value, owner, flags, span);
        self.symbol(value).set_type(ty);
        value
    }

    /// A new symbol like `original`, with none of its parts.
    pub fn copy_symbol(self, original: SymbolId, owner: SymbolId) -> SymbolId {
        let data = self.symbol(original);
        self.new_symbol(data.name, data.kind, owner, data.flags() - Flags::BOUND - Flags::JAVA, data.span)
    }

    /// New type parameters for those of a polymorphic function type, which `renaming` then maps to them.
    pub fn copy_type_params(
        self,
        params: &[SymbolId],
        bounds: &[TypeId],
        owner: SymbolId,
        renaming: &mut Substitution,
    ) -> Vec<SymbolId> {
        let copies: Vec<_> = params.iter().map(|&it| self.copy_symbol(it, owner)).collect();
        renaming.extend(params, &self.references(&copies));
        for ((&copy, &param), &bound) in copies.iter().zip(params).zip(bounds) {
            let (lower, upper) = self.wildcard_bounds(self.substitute(bound, renaming));
            let inner = self.references(self.type_params(param));
            self.symbol(copy).set_clauses(self.clauses(param).to_vec());
            self.symbol(copy).set_definition(Definition::Bounds {
                lower: self.apply(lower, &inner),
                upper: self.apply(upper, &inner),
            });
        }
        copies
    }

    /// A new object: its value and its class, linked.
    pub fn new_module(self, name: Name, owner: SymbolId, flags: Flags, span: Span) -> (SymbolId, SymbolId) {
        let flags = flags | Flags::MODULE | Flags::FINAL;
        let value = self.new_symbol(name, SymbolKind::Value, owner, flags, span);
        let class = self.new_symbol(name, SymbolKind::Class, owner, flags - Flags::GIVEN - Flags::IMPLICIT, span);
        self.symbol(value).set_link(class);
        self.symbol(class).set_link(value);
        self.symbol(class).set_clauses(Vec::new());
        self.symbol(value).set_type(self.reference(class, &[]));
        (value, class)
    }

    pub fn new_obligation(self, goals: Vec<Goal>, mode: Mode) -> ObligationId {
        self.store.obligations.push(Box::new(Obligation { goals, mode, checked_at_runtime: Cell::new(false) }));
        ObligationId::new(self.store.obligations.len() - 1)
    }

    pub fn obligation(self, id: ObligationId) -> &'a Obligation {
        &self.store.obligations[id.index()]
    }

    pub fn new_variable(self) -> VariableId {
        let mut instances = self.store.instances.borrow_mut();
        instances.push(None);
        VariableId::new(instances.len() - 1)
    }

    pub fn instance(self, variable: VariableId) -> Option<TypeId> {
        self.store.instances.borrow()[variable.index()]
    }

    /// Solves a type variable, or with `None` takes that back.
    pub fn set_instance(self, variable: VariableId, instance: Option<TypeId>) {
        self.store.instances.borrow_mut()[variable.index()] = instance;
    }
}
