//! The arenas, and the handle through which every phase reads and extends them.
//!
//! Arenas only grow, so a reference into one lives as long as the program does and needs no borrow of the handle.

use std::cell::{Cell, OnceCell, RefCell};

use cranelift_entity::EntityRef;
use cranelift_entity::packed_option::PackedOption;
use elsa::FrozenVec;
use rustc_hash::FxHashMap;

use crate::interner::Interner;
use crate::known::KnownSymbols;
use crate::types::TypeEntry;
use crate::{
    Contents, Definition, FileId, Flags, Goal, Known, Mode, Name, Namespace, Obligation, ObligationId, Predicate,
    PredicateId, Source, Span, Substitution, Symbol, SymbolId, SymbolKind, Type, TypeId, VariableId,
};

/// A type variable of inference.
#[derive(Clone, Copy)]
struct Variable {
    /// The variable as a type, without arguments.
    ty: TypeId,
    instance: PackedOption<TypeId>,
}

pub struct Store<'a> {
    completer: Cell<Option<&'a dyn Completer<'a>>>,
    sources: FrozenVec<Box<Source>>,
    symbols: FrozenVec<Box<Symbol>>,
    obligations: FrozenVec<Box<Obligation>>,
    variables: RefCell<Vec<Variable>>,
    pub(crate) types: Interner<TypeId, TypeEntry>,
    pub(crate) predicates: Interner<PredicateId, (Predicate, Contents)>,
    pub(crate) known: KnownSymbols,
    pub(crate) local_companions: RefCell<FxHashMap<SymbolId, SymbolId>>,
    pub(crate) refined_self: OnceCell<SymbolId>,
    /// How many expansions of types are under way; past a limit, a type is cyclic.
    pub(crate) expansion_depth: Cell<u32>,
    pub(crate) has_overrun: Cell<bool>,
    /// How often an answer has been provisional; see [`Program::settled`].
    provisional_answers: Cell<u64>,
}

impl Default for Store<'_> {
    fn default() -> Self {
        let store = Store {
            completer: Cell::default(),
            sources: FrozenVec::new(),
            symbols: FrozenVec::new(),
            obligations: FrozenVec::new(),
            variables: RefCell::default(),
            types: Interner::default(),
            predicates: Interner::default(),
            known: KnownSymbols::default(),
            local_companions: RefCell::default(),
            refined_self: OnceCell::new(),
            expansion_depth: Cell::default(),
            has_overrun: Cell::default(),
            provisional_answers: Cell::default(),
        };
        store.symbols.push(Box::new(Symbol::root()));
        store.types.push(TypeEntry::leaf(Type::Error, Contents::ERROR, 1));
        store.types.push(TypeEntry::leaf(Type::NoPrefix, Contents::empty(), 0));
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

/// All that is known of a program and its libraries. It is two words, so that it is passed in registers.
#[derive(Clone, Copy)]
pub struct Program<'a> {
    pub(crate) store: &'a Store<'a>,
    /// The code whose opaque types are seen as their representation. Without one, all are.
    pub(crate) viewpoint: PackedOption<SymbolId>,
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
    #[inline]
    pub fn new(store: &'a Store<'a>, completer: &'a dyn Completer<'a>) -> Program<'a> {
        store.completer.set(Some(completer));
        Program { store, viewpoint: SymbolId::ROOT.into() }
    }

    /// The program as the code of `owner` sees it: the opaque types of the classes around it are aliases.
    #[inline]
    pub fn seen_inside(self, owner: SymbolId) -> Program<'a> {
        Program { viewpoint: owner.into(), ..self }
    }

    /// The program as it runs: every opaque type is an alias.
    #[inline]
    pub fn seen_at_runtime(self) -> Program<'a> {
        Program { viewpoint: None.into(), ..self }
    }

    pub(crate) fn demand(self, symbol: SymbolId, demand: Demand) {
        self.store.completer.get().expect("a program is made with a completer").complete(symbol, demand);
    }

    /// The result of `work`, and whether that may be remembered: it may not if it rests on a part of a symbol that was
    /// still being computed.
    pub fn settled<T>(self, work: impl FnOnce() -> T) -> (T, bool) {
        let before = self.store.provisional_answers.get();
        let result = work();
        (result, self.store.provisional_answers.get() == before)
    }

    /// Says that the answer being given may change once more has been computed.
    pub fn note_provisional(self) {
        self.store.provisional_answers.update(|count| count + 1);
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

    #[inline(always)]
    pub fn symbol(self, id: SymbolId) -> &'a Symbol {
        self.store.symbols.get(id.index()).expect("an id comes from its own program")
    }

    /// All symbols so far.
    pub fn symbols(self) -> impl Iterator<Item = SymbolId> {
        (0..self.store.symbols.len()).map(SymbolId::new)
    }

    /// The id that the next symbol will get.
    #[inline]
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
        self.store.symbols.push(Box::new(Symbol::new(name, kind, (owner, owner_data), flags, span, known)));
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
        let mut variables = self.store.variables.borrow_mut();
        let id = VariableId::new(variables.len());
        let entry = TypeEntry::leaf(Type::Variable { id, args: Box::default() }, Contents::VARIABLE, 1);
        variables.push(Variable { ty: self.store.types.push(entry), instance: None.into() });
        id
    }

    /// The variable as a type, without arguments.
    #[inline]
    pub fn variable_type(self, variable: VariableId) -> TypeId {
        self.store.variables.borrow()[variable.index()].ty
    }

    #[inline]
    pub fn instance(self, variable: VariableId) -> Option<TypeId> {
        self.store.variables.borrow()[variable.index()].instance.expand()
    }

    /// Solves a type variable, or with `None` takes that back.
    pub fn set_instance(self, variable: VariableId, instance: Option<TypeId>) {
        self.store.variables.borrow_mut()[variable.index()].instance = instance.into();
    }
}
