//! Bidirectional typing of one definition: syntax and an expected type in, a typed tree out.
//!
//! An expected type of `?` expects nothing. Where a construct has several readings, each is an *attempt* whose
//! diagnostics and constraints are taken back if it fails.
//!
//! | To type | Start at | Then |
//! |---|---|---|
//! | an expression | `expr` | `blocks`, `control`, `assign`, `operators`, `lambdas`, `constructors`, and last `adapt` |
//! | a name | `select` | `lookup`, `imports`, `access`, `extensions`, `references` |
//! | a call | `spine` | `overloads`, `apply`, `slots`, `arguments`, `calls` |
//! | a `using` argument | `givens` | `candidates`, `implicit_scope`, `specificity`, `synthesized` |
//! | a pattern | `patterns` | `extractors`, `gadt` |
//! | a written type | `types` | `predicates`, `fragment`, `realizability` |
//!
//! `finish` then solves the variables that are left.

mod access;
mod adapt;
mod annotations;
mod applicability;
mod apply;
mod arguments;
mod assign;
mod blocks;
mod calls;
mod candidates;
mod case_functions;
mod comprehensions;
mod constructors;
mod control;
mod conversions;
mod defaults;
mod eligibility;
mod eta;
mod expr;
mod extensions;
mod extractors;
mod finish;
mod fragment;
mod function_signatures;
mod gadt;
mod givens;
mod habits;
mod implicit_scope;
mod imports;
mod lambdas;
mod limits;
mod lookup;
mod member_types;
mod memo;
mod mismatch;
mod missing_givens;
mod numbers;
mod operators;
mod overloads;
mod parents;
mod patterns;
mod predicates;
mod pretyping;
mod realizability;
mod references;
mod select;
mod shapes;
mod slots;
mod specificity;
mod spine;
mod suggestions;
mod supers;
mod synthesized;
mod tuples;
mod types;

pub use lookup::Member;
pub use memo::Memo;
use refc_ir::{Code, Contents, Diagnostic, Expr, Flags, PredicateId, Program, Span, SymbolId, Type, TypeId, name};
use rustc_hash::FxHashMap;

use crate::Checker;
use crate::namer::{Scope, ScopeKind};
use crate::subtyping::{Assumptions, Constraints, Predicates, Snapshot, Subtyper};

pub struct Typer<'a> {
    checker: &'a Checker<'a>,
    /// The program as the code being typed sees it.
    program: Program<'a>,
    scope: &'a Scope<'a>,
    constraints: Constraints,
    diagnostics: Vec<Diagnostic>,
    misses: Vec<suggestions::Miss<'a>>,
    /// The searches for givens that are under way, outermost first.
    searches: Vec<givens::Search>,
    /// The types that the wildcards in the type of a path stand for, by path and type parameter.
    captures: FxHashMap<(TypeId, SymbolId), TypeId>,
    /// Whether a failed application is being typed again; those within it are not, or errors would cost exponential time.
    is_retrying: bool,
    budget: limits::Budget,
}

/// A state that the typer can go back to.
#[derive(Clone, Copy)]
struct Checkpoint {
    constraints: Snapshot,
    diagnostics: usize,
}

impl<'a> Typer<'a> {
    /// Runs `work` with a typer of its own in `scope`, and reports what that found.
    pub fn run<T>(checker: &'a Checker<'a>, scope: &'a Scope<'a>, work: impl FnOnce(&mut Typer<'a>) -> T) -> T {
        let mut typer = Typer {
            checker,
            program: checker.program().seen_inside(scope.owner),
            scope,
            constraints: Constraints::default(),
            diagnostics: Vec::new(),
            misses: Vec::new(),
            searches: Vec::new(),
            captures: FxHashMap::default(),
            is_retrying: false,
            budget: limits::Budget::default(),
        };
        let result = work(&mut typer);
        typer.add_suggestions();
        typer.diagnostics.into_iter().for_each(|it| checker.report(it));
        result
    }

    /// As [`Typer::run`], for work that gives a tree, which is finished.
    pub fn run_expr(checker: &'a Checker<'a>, scope: &'a Scope<'a>, work: impl FnOnce(&mut Typer<'a>) -> Expr) -> Expr {
        Typer::run(checker, scope, |typer| {
            let mut expr = work(typer);
            typer.finish(&mut expr);
            expr
        })
    }

    fn owner(&self) -> SymbolId {
        self.scope.owner
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Reports a misuse of `symbol`, and points to its definition if that is the program's.
    fn report_about(&mut self, symbol: SymbolId, error: Diagnostic) {
        let data = self.program.symbol(symbol);
        self.report(if data.has(Flags::LIBRARY) { error } else { error.with_label(data.span, "defined here") });
    }

    /// Reports an error, and gives the tree that stands for it.
    fn error(&mut self, code: Code, span: Span, message: impl Into<String>) -> Expr {
        self.report(Diagnostic::error(code, span, message));
        Expr::error(span)
    }

    /// The type of a place that did not parse.
    fn unparsed(&self) -> TypeId {
        self.checker.records.has_syntax_errors.set(true);
        TypeId::ERROR
    }

    fn type_error(&mut self, code: Code, span: Span, message: impl Into<String>) -> TypeId {
        self.error(code, span, message).ty
    }

    fn is_erroneous(&self, ty: TypeId) -> bool {
        self.program.contains(self.program.resolve(self.program.widen(ty)), Contents::ERROR)
            || self.program.upper_bound(ty) == TypeId::ERROR
    }

    fn checkpoint(&self) -> Checkpoint {
        Checkpoint { constraints: self.constraints.snapshot(), diagnostics: self.diagnostics.len() }
    }

    fn has_failed(&self, since: Checkpoint) -> bool {
        self.diagnostics[since.diagnostics..].iter().any(Diagnostic::is_error)
    }

    /// Goes back, and gives the diagnostics since then.
    fn roll_back(&mut self, to: Checkpoint) -> Vec<Diagnostic> {
        self.constraints.roll_back(self.program, to.constraints);
        if self.diagnostics.len() > to.diagnostics { self.diagnostics.split_off(to.diagnostics) } else { Vec::new() }
    }

    /// The result of `work`, or its errors; then it has left no trace.
    fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Result<T, Vec<Diagnostic>> {
        let start = self.checkpoint();
        let result = work(self);
        if self.has_failed(start) { Err(self.roll_back(start)) } else { Ok(result) }
    }

    /// Runs `work` and takes all its effects back.
    fn explore<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.checkpoint();
        let result = work(self);
        self.roll_back(start);
        result
    }

    pub fn would_succeed(&mut self, work: impl FnOnce(&mut Self)) -> bool {
        self.explore(|this| this.attempt(work).is_ok())
    }

    /// Runs `work` on syntax whose errors are reported elsewhere.
    pub fn quietly<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.diagnostics.len();
        let result = work(self);
        self.diagnostics.truncate(before);
        result
    }

    fn in_scope<T>(&mut self, scope: &'a Scope<'a>, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope, scope);
        let result = work(self);
        self.scope = outer;
        result
    }

    /// Runs `work` on code that may be evaluated any number of times.
    fn delayed<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let older = self.constraints.snapshot().variables;
        let outer = std::mem::replace(&mut self.constraints.outside_delayed_code, older);
        let result = work(self);
        self.constraints.outside_delayed_code = outer;
        result
    }

    fn new_locals(&self) -> &'a Scope<'a> {
        self.checker.namer.locals(self.scope, self.owner())
    }

    /// The present scope under other assumptions.
    fn assuming(&self, assumptions: Assumptions) -> &'a Scope<'a> {
        self.checker.namer.allocate(Scope { assumptions, ..self.scope.nested(ScopeKind::Empty, self.owner()) })
    }

    /// The present scope where `fact`, if there is one, is known to hold.
    fn knowing(&self, fact: Option<PredicateId>) -> &'a Scope<'a> {
        fact.map_or(self.scope, |fact| self.assuming(self.scope.assumptions.with_fact(fact)))
    }

    fn subtyper(&mut self, predicates: Predicates) -> Subtyper<'_, 'a> {
        Subtyper::new(self.checker, self.scope.owner, &self.scope.assumptions, &mut self.constraints, predicates)
    }

    /// The operations on type variables and types, which ask the solver at once.
    fn types(&mut self) -> Subtyper<'_, 'a> {
        self.subtyper(Predicates::Ask)
    }

    fn is_subtype(&mut self, sub: TypeId, sup: TypeId) -> bool {
        self.types().is_subtype(sub, sup)
    }

    /// Subtyping but for predicates.
    fn is_base_subtype(&mut self, sub: TypeId, sup: TypeId) -> bool {
        self.subtyper(Predicates::Ignore).is_subtype(sub, sup)
    }

    /// The expected type that expects nothing.
    fn anything(&self) -> TypeId {
        self.program.unbounded()
    }

    fn expects_nothing(&self, expected: TypeId) -> bool {
        matches!(*self.program.ty(expected), Type::Wildcard { upper, .. } if upper == self.program.any())
    }

    /// A local that the source does not name.
    fn temporary(&self, ty: TypeId, span: Span) -> SymbolId {
        self.program.new_value(name!("$value"), self.owner(), Flags::SYNTHETIC, ty, span)
    }

    /// A type for a message, with what is known of its variables.
    fn show(&mut self, ty: TypeId) -> String {
        self.explore(|this| {
            let shown = match this.types().is_unconstrained(ty) {
                true => this.program.resolve(ty),
                false => this.types().solve_all(ty, crate::subtyping::Direction::Bounded),
            };
            this.program.show(shown)
        })
    }
}
