//! Questions about definitions, each answered on first use and remembered.
//!
//! The files being compiled are a closed world: once they are typed, all subclasses of their classes are known. Before
//! that, the answers are the cautious ones.

mod contracts;
mod dependencies;
mod dispatch;
mod library;
mod measures;
mod nature;
mod observations;
mod promises;
mod purity;
mod requirements;
mod structure;
mod termination;

use std::cell::{Cell, OnceCell, RefCell};
use std::hash::Hash;
use std::rc::Rc;

use refc_ir::{Constant, Expr, Flags, Lambda, Name, PredicateId, Program, Span, SymbolId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Checker;
use crate::records::WrittenPredicate;
pub use contracts::{Contract, Target};

pub use nature::Nature;
pub use purity::Effect;

/// What has been worked out about the program's definitions.
#[derive(Default)]
pub struct Knowledge<'a> {
    world: OnceCell<World<'a>>,
    written: OnceCell<Vec<WrittenPredicate>>,
    answers: Answers,
    key_hazards: Cell<library::KeyHazards>,
    /// Whether an answer rests on a body that was still being typed.
    is_provisional: Cell<bool>,
    purity: RefCell<purity::Session>,
    named: RefCell<dependencies::Named>,
    contract_names: Memo<Name, Rc<[SymbolId]>>,
    contracts: Memo<SymbolId, Option<Contract>>,
    roots: Memo<SymbolId, SymbolId>,
    /// What running each closed predicate has given, and with how many steps.
    evaluations: Memo<PredicateId, (Option<Constant>, u64)>,
}

/// What the typed files hold, as a whole.
#[derive(Default)]
pub struct World<'a> {
    /// For each class, the compiled classes that derive from it.
    pub descendants: FxHashMap<SymbolId, Vec<SymbolId>>,
    /// The lambdas that implement an abstract method other than a function's `apply`.
    pub lambdas: FxHashMap<SymbolId, Vec<&'a Lambda>>,
    /// The local classes that a pattern finds in a value from elsewhere, perhaps from another run of their block.
    pub travelling: FxHashSet<SymbolId>,
    /// Whether the program wraps one of its arrays as an immutable sequence, and whether it updates any.
    pub shares_arrays: bool,
    pub writes_arrays: bool,
    /// Whether code may run after an exception.
    pub catches: bool,
    /// The functions that are passed to `withDefault`.
    pub map_defaults: Vec<&'a Expr>,
    pub orderings: library::Orderings<'a>,
    /// The right-hand sides of the local `val`s.
    pub initializers: FxHashMap<SymbolId, &'a Expr>,
}

/// The answers that depend on bodies or on the closed world.
#[derive(Default)]
struct Answers {
    summaries: Memo<purity::Key, Rc<purity::Summary>>,
    natures: Memo<SymbolId, Nature>,
    structural: Memo<SymbolId, bool>,
    references: Memo<SymbolId, Option<Rc<[SymbolId]>>>,
    reach: Memo<SymbolId, Option<Rc<FxHashSet<SymbolId>>>>,
    recursion: Memo<SymbolId, termination::Recursion>,
    promises: Memo<SymbolId, bool>,
    inhabited: Memo<SymbolId, bool>,
    impure_defaults: Memo<(), bool>,
    written_texts: Memo<(), Rc<[(SymbolId, SymbolId)]>>,
    written_equalities: Memo<SymbolId, Rc<[(SymbolId, SymbolId)]>>,
    requirements: Memo<SymbolId, Rc<[usize]>>,
}

impl Answers {
    fn clear(&self) {
        self.summaries.0.take();
        self.natures.0.take();
        self.structural.0.take();
        self.references.0.take();
        self.reach.0.take();
        self.recursion.0.take();
        self.promises.0.take();
        self.inhabited.0.take();
        self.impure_defaults.0.take();
        self.written_texts.0.take();
        self.written_equalities.0.take();
        self.requirements.0.take();
    }
}

/// A table whose entries may be computed from one another.
struct Memo<K, V>(RefCell<FxHashMap<K, V>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Memo(RefCell::default())
    }
}

impl<K: Copy + Eq + Hash, V: Clone> Memo<K, V> {
    fn get(&self, key: K) -> Option<V> {
        self.0.borrow().get(&key).cloned()
    }

    fn set(&self, key: K, value: V) -> V {
        self.0.borrow_mut().insert(key, value.clone());
        value
    }

    fn get_or(&self, key: K, compute: impl FnOnce() -> V) -> V {
        self.get(key).unwrap_or_else(|| self.set(key, compute()))
    }

    /// As `get_or`; while `compute` runs, the entry is `meanwhile`.
    fn get_or_assuming(&self, key: K, meanwhile: V, compute: impl FnOnce() -> V) -> V {
        self.get_or(key, || {
            self.set(key, meanwhile);
            compute()
        })
    }
}

/// The handle through which the questions are asked.
#[derive(Clone, Copy)]
pub struct Logic<'a> {
    pub checker: &'a Checker<'a>,
    /// The program as it runs: a value is the same inside and outside an opaque type.
    pub program: Program<'a>,
    knowledge: &'a Knowledge<'a>,
}

impl<'a> Logic<'a> {
    pub fn new(checker: &'a Checker<'a>) -> Logic<'a> {
        Logic { checker, program: checker.program().seen_at_runtime(), knowledge: &checker.logic }
    }

    /// Says that typing is over.
    pub fn close_world(self, world: World<'a>) {
        self.knowledge.world.get_or_init(|| world);
        self.knowledge.answers.clear();
        self.find_key_hazards();
    }

    /// The predicates of the files being compiled, once those are typed.
    pub fn written_predicates(self) -> impl Iterator<Item = &'a WrittenPredicate> {
        let all = self.knowledge.written.get_or_init(|| {
            self.note_new_predicates();
            self.knowledge.named.borrow_mut().predicates_seen = 0;
            self.checker.records.predicates.take()
        });
        all.iter().filter(move |it| !self.is_external(it.owner))
    }

    /// Whether a type may have a refinement: one has been typed, or a library is in use, other than the standard one.
    pub fn may_have_refinements(self) -> bool {
        self.knowledge.written.get().is_none_or(|all| !all.is_empty()) || self.has_foreign_member(SymbolId::ROOT)
    }

    fn has_foreign_member(self, package: SymbolId) -> bool {
        self.program.declarations(package).into_iter().any(|member| match self.program.symbol(member) {
            symbol if symbol.is_package() => !self.is_standard(member) && self.has_foreign_member(member),
            symbol => symbol.has(Flags::LIBRARY) && !symbol.has(Flags::JAVA),
        })
    }

    fn world(self) -> Option<&'a World<'a>> {
        self.knowledge.world.get()
    }

    /// Whether the program may go on after an exception.
    pub fn catches(self) -> bool {
        self.world().is_none_or(|world| world.catches)
    }

    /// Answers a question of the typer, which may come in the middle of another.
    pub fn apart<T>(self, question: impl FnOnce() -> T) -> T {
        let session = self.knowledge.purity.take();
        let answer = question();
        self.knowledge.purity.replace(session);
        if self.knowledge.is_provisional.get() {
            self.knowledge.answers.clear();
            self.knowledge.is_provisional.set(self.knowledge.purity.borrow().is_active());
        }
        answer
    }

    /// The code of `symbol`, noting whether it is missing only for now.
    pub fn body(self, symbol: SymbolId) -> Option<&'a Expr> {
        let body = self.program.body(symbol);
        if body.is_none() && self.is_being_typed(symbol) {
            self.knowledge.is_provisional.set(true);
        }
        body
    }

    /// Whether a symbol that has no body may yet get one.
    fn is_being_typed(self, symbol: SymbolId) -> bool {
        let (data, never) = (self.program.symbol(symbol), Flags::DEFERRED | Flags::PARAM | Flags::PARAM_FIELD);
        let has_code = data.is_method() || data.has(Flags::LAZY) || !self.program.is_local(symbol);
        self.world().is_none() && has_code && !data.has(never | Flags::JAVA)
    }

    /// Whether `symbol` is defined outside the files being compiled.
    pub fn is_external(self, symbol: SymbolId) -> bool {
        self.program.owners(symbol).any(|it| {
            let it = self.program.symbol(it);
            !it.is_package() && it.has(Flags::LIBRARY | Flags::JAVA)
        })
    }

    /// The value of a closed predicate, if running it for at most `steps` arrives at one.
    pub fn evaluate(self, closed: PredicateId, steps: u64) -> Option<Constant> {
        if let Some((known, _)) = self.knowledge.evaluations.get(closed).filter(|it| it.0.is_some() || it.1 >= steps) {
            return known;
        }
        let tree = self.program.reify(closed, SymbolId::ROOT, Span::NONE);
        let value = self.is_evaluable(&tree).then(|| refc_interpreter::evaluate(self.program, &tree, steps)).flatten();
        if value.is_some() || self.world().is_some() {
            self.knowledge.evaluations.set(closed, (value, steps));
        }
        value
    }

    /// What [`Logic::evaluate`] has found before.
    pub fn evaluated(self, closed: PredicateId) -> Option<Constant> {
        self.knowledge.evaluations.get(closed)?.0
    }
}
