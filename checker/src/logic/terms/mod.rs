//! Types, predicates and operations as terms of the solver, and the facts that come with them.
//!
//! Facts are added when a term is made: selecting a field adds its type, a call adds its contract and perhaps its
//! body. They live on a stack, so that what was learnt in a branch goes with it.

mod calls;
mod contracts;
mod equality;
mod evaluation;
mod expansion;
mod facts;
mod fields;
mod intrinsics;
mod objects;
mod operations;
mod predicates;
mod scopes;
mod show;
mod type_tests;
mod types;
mod unfolding;
mod values;

use refc_ir::{Lambda, Operation, PredicateId, Primitive, Program, Span, SymbolId, Text, TypeId};
use refc_solver::{Budget, Op, Solver, Term, Verdict};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Logic;
pub use calls::Invocation;
pub use contracts::{Agreement, Operand, Precondition};
pub use equality::Reading;
pub use facts::{Facts, Reason, Segment};
pub use types::Conjunct;

/// A value of the program. The sort of `term` is that of `ty`.
#[derive(Clone, Copy, Debug)]
pub struct Value {
    pub term: Term,
    /// The most precise type known, other than a singleton type.
    pub ty: TypeId,
    /// An expression without free variables that has this value and may be run while compiling.
    pub closed: Option<PredicateId>,
}

/// Whether the program has computed a value, which only then is sure to exist and to have its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    HasRun,
    /// A predicate names it, or it is in code that is only supposed to run.
    Unrun,
}

/// How much a context finds out. What is proved with less holds with more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// Nothing of the library is read, and a call that no predicate names is known by its type alone.
    Quick,
    Full,
}

/// What a variable, function, literal or constructor of the solver stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    Symbol(SymbolId),
    This(SymbolId),
    /// The value of one evaluation of this code.
    Source(Span),
    /// A value that the user has no name for.
    Hidden,
    /// Whether a reference may be `null` although its type does not say so.
    Nullable,
    Text(Text),
    Null,
    Unit,
    Operation(Operation),
    /// One value for all that are equal to the operand.
    Canonical,
    /// Whether the operand is equal to itself.
    Reflexive,
    Varargs,
    Instance(TypeId),
    Type(TypeId),
    Singleton,
    /// The box of a `Byte`, `Short` or `Char`, which differs from that of the same `Int`.
    Box(Primitive),
}

/// The solver's names, and the user's.
#[derive(Default)]
struct Names {
    variables: Vec<Head>,
    heads: Vec<Head>,
    head_ids: FxHashMap<Head, u32>,
    /// The `val` that first held a term.
    values: FxHashMap<Term, SymbolId>,
    /// The integer terms that are characters.
    characters: FxHashSet<Term>,
}

/// What is known of terms beyond what the solver is told.
#[derive(Default)]
struct Notes<'a> {
    /// The lambdas that have been evaluated, each with its frame.
    closures: FxHashMap<Term, (&'a Lambda, u32)>,
    /// The operand of a conversion of `Predef`.
    wrapped: FxHashMap<Term, Value>,
    varargs: FxHashMap<Term, Vec<Value>>,
    /// The type of a collection's elements, where a contract knows more than the collection's type does.
    elements: FxHashMap<Term, TypeId>,
    /// The same for new arrays, whose elements may be replaced.
    rows: FxHashMap<Term, TypeId>,
    /// The closed expressions that could be run to learn a term's value.
    closed: FxHashMap<Term, PredicateId>,
    /// Those of them that the goal of an obligation itself holds.
    required: FxHashSet<Term>,
    is_in_goal: bool,
    recipes: FxHashMap<Term, evaluation::Recipe>,
    /// The values that stand in for those that failed an obligation.
    forced: FxHashSet<Term>,
    /// The results of calls that have not run, which need not be objects that the program could make.
    unreal: FxHashSet<Term>,
    /// The type tests made so far: value, class and outcome.
    tests: Vec<(Term, SymbolId, Term)>,
    /// Values that stand for code with errors.
    erroneous: Vec<Term>,
    is_null_mentioned: bool,
}

/// The terms and facts of one body.
pub struct Context<'a> {
    pub logic: Logic<'a>,
    pub program: Program<'a>,
    pub solver: Solver,
    pub facts: Facts,
    /// The definitions whose own obligations are still open. Nothing that depends on them is taken on trust.
    pub unverified: Vec<SymbolId>,
    /// The method whose recursive calls may be assumed to keep their promise.
    pub induction: Option<SymbolId>,
    /// The fields and pure methods, other than the standard library's, whose values have been spoken of.
    pub members: FxHashMap<Term, SymbolId>,
    effort: Effort,
    scope: scopes::Scope,
    expansion: expansion::Expansion,
    names: Names,
    notes: Notes<'a>,
}

impl<'a> Context<'a> {
    pub fn new(logic: Logic<'a>) -> Context<'a> {
        Context {
            logic,
            program: logic.program,
            solver: Solver::default(),
            facts: Facts::default(),
            unverified: Vec::new(),
            induction: None,
            members: FxHashMap::default(),
            effort: Effort::Full,
            scope: scopes::Scope::default(),
            expansion: expansion::Expansion::default(),
            names: Names::default(),
            notes: Notes::default(),
        }
    }

    pub fn with_effort(logic: Logic<'a>, effort: Effort) -> Context<'a> {
        Context { effort, ..Context::new(logic) }
    }

    /// Whether facts may be left out here. In code that is only supposed to run none may, since some are the conditions
    /// under which the others hold.
    pub fn is_quick(&self) -> bool {
        self.effort == Effort::Quick && !self.facts.is_supposing()
    }

    fn head(&mut self, head: Head) -> u32 {
        *self.names.head_ids.entry(head).or_insert_with(|| {
            self.names.heads.push(head);
            self.names.heads.len() as u32 - 1
        })
    }

    /// What the variable, function, literal or constructor `op` stands for.
    pub fn meaning(&self, op: Op) -> Option<Head> {
        Some(match op {
            Op::Var(name) => self.names.variables[name as usize],
            Op::Call(name) | Op::Literal(name) => self.names.heads[name as usize],
            Op::Construct(it) | Op::Field(it, _) | Op::Is(it) => {
                self.names.heads[self.solver.terms.constructor_name(it) as usize]
            }
            _ => return None,
        })
    }

    /// How many variables have been made. Later ones have greater names.
    pub fn variable_count(&self) -> u32 {
        self.names.variables.len() as u32
    }

    /// Whether all the variables in `term` were among the first `count` to be made.
    pub fn is_older(&self, term: Term, count: u32) -> bool {
        let terms = &self.solver.terms;
        terms.subterms(&[term]).into_iter().all(|it| !matches!(terms.op(it), Op::Var(name) if name >= count))
    }

    /// All that is known here.
    pub fn premises(&mut self) -> Vec<Term> {
        let mut premises = [self.facts.terms(), &self.facts.axioms].concat();
        // A `null` that reaches an unrefined reference is an escape hatch, unless the code at hand speaks of `null`.
        if !self.notes.is_null_mentioned && self.names.head_ids.contains_key(&Head::Nullable) {
            let nullable = self.nullable();
            premises.push(self.not(nullable));
        }
        premises
    }

    pub fn budget(&self) -> Budget {
        self.logic.checker.options.solver_steps.map_or(Budget::DEFAULT, Budget)
    }

    pub fn proves(&mut self, goal: Term) -> bool {
        self.is_evident(goal) || {
            let (premises, budget) = (self.premises(), self.budget());
            self.solver.proves(&premises, goal, budget)
        }
    }

    /// Whether the goal is among the facts, or compares two integers, so that the solver need not read the facts.
    fn is_evident(&self, goal: Term) -> bool {
        let terms = &self.solver.terms;
        let as_int = |it: Term| if let Op::Int(value) = terms.op(it) { Some(value) } else { None };
        let compare = |test: fn(&i64, &i64) -> bool| {
            let args = terms.args(goal);
            as_int(args[0]).zip(as_int(args[1])).is_some_and(|(left, right)| test(&left, &right))
        };
        let is_true = match terms.op(goal) {
            Op::Bool(value) => value,
            Op::Lt => compare(i64::lt),
            Op::Le => compare(i64::le),
            _ => false,
        };
        is_true || self.facts.terms().contains(&goal)
    }

    pub fn verdict(&mut self, goal: Term) -> Verdict {
        let (premises, budget) = (self.premises(), self.budget());
        self.solver.entails(&premises, goal, budget)
    }

    /// The goal and the premises that bear on it.
    pub fn relevant(&mut self, goal: Term) -> Vec<Term> {
        let premises = self.premises();
        [goal].into_iter().chain(self.solver.slice(&premises, goal).into_iter().map(|index| premises[index])).collect()
    }

    /// Whether the goal, or a condition on the way to it, speaks of code with an error, so that failing says nothing.
    pub fn is_erroneous(&mut self, goal: Term) -> bool {
        !self.notes.erroneous.is_empty() && {
            let conditions = self.facts.terms().iter().filter(|&&it| self.facts.reason(it) != Reason::Background);
            let roots = [conditions.copied().collect(), self.relevant(goal)].concat();
            self.solver.terms.subterms(&roots).iter().any(|term| self.notes.erroneous.contains(term))
        }
    }
}
