//! What each definition refers to, in its signature and its code.
//!
//! No member is proved from itself: while one is being verified, nothing that depends on it is taken on trust.

use std::rc::Rc;

use refc_ir::{Contents, Expr, ExprKind, Flags, Form, Goal, PredicateId, Program, SymbolId, Type, TypeId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Logic;
use crate::logic::trees::{for_each_term, for_each_tested_type, local_definitions};

/// The methods and fields that the written predicates name.
#[derive(Default)]
pub(super) struct Named {
    members: FxHashSet<SymbolId>,
    pub predicates_seen: usize,
}

/// Gathers the members, local methods and lazy values that trees and types refer to.
struct Collector<'a> {
    program: Program<'a>,
    found: Vec<SymbolId>,
    seen: FxHashSet<TypeId>,
}

impl<'a> Collector<'a> {
    fn new(program: Program<'a>) -> Collector<'a> {
        Collector { program, found: Vec::new(), seen: FxHashSet::default() }
    }

    fn add(&mut self, symbol: SymbolId) {
        let data = self.program.symbol(symbol);
        let is_plain_local = self.program.is_local(symbol) && !data.is_method() && !data.has(Flags::LAZY);
        if !is_plain_local && !data.is_package() && !data.has(Flags::MODULE) && !self.found.contains(&symbol) {
            self.found.push(symbol);
        }
    }

    fn signature(&mut self, symbol: SymbolId) {
        for part in self.program.params(symbol).chain([symbol]) {
            // Completing a type from here could close a cycle of inference; one that is missing has given no fact.
            self.program.symbol(part).completed_type().into_iter().for_each(|ty| self.ty(ty));
        }
    }

    fn ty(&mut self, ty: TypeId) {
        const MANY: usize = 2000;
        if self.seen.len() > MANY || !self.seen.insert(ty) {
            return;
        }
        let program = self.program;
        program.ty(ty).for_each_part(|part| self.ty(part));
        match *program.ty(ty) {
            Type::Refined { predicate, .. } => self.predicate(predicate),
            Type::Path { symbol, .. } => self.add(symbol),
            Type::Named { symbol, .. } if !program.symbol(symbol).is_class() => self.ty(program.bounds(ty).1),
            _ => {}
        }
    }

    fn predicate(&mut self, id: PredicateId) {
        let predicate = self.program.predicate(id);
        match predicate.form {
            Form::Field(it) | Form::Method(it) | Form::Function(it) | Form::New(it) => self.add(it),
            Form::Value => self.ty(predicate.ty),
            _ => predicate.type_args.iter().for_each(|&ty| self.ty(ty)),
        }
        predicate.operands.iter().for_each(|&operand| self.predicate(operand));
    }

    fn code(&mut self, tree: &Expr) {
        let program = self.program;
        tree.walk(&mut |expr| {
            self.ty(expr.ty);
            match &expr.kind {
                ExprKind::Local(it) | ExprKind::Field(_, it) | ExprKind::InitializeField(it) => self.add(*it),
                ExprKind::Call(call) => self.add(call.method),
                ExprKind::New(it) | ExprKind::Initialize(it) => self.add(it.constructor),
                ExprKind::InstanceOf(_, ty) => self.ty(*ty),
                ExprKind::Prove(_, id) => program.obligation(*id).goals.iter().for_each(|goal| match *goal {
                    Goal::Value(ty) => self.ty(ty),
                    Goal::Subtype { sub, sup } => [sub, sup].into_iter().for_each(|ty| self.ty(ty)),
                }),
                ExprKind::Match { cases, .. } | ExprKind::Try { cases, .. } => {
                    for_each_tested_type(cases, &mut |ty, _| self.ty(ty))
                }
                ExprKind::Block(stats, _) => local_definitions(stats).for_each(|it| self.local_definition(it)),
                _ => {}
            }
        });
    }

    fn local_definition(&mut self, definition: SymbolId) {
        let program = self.program;
        for_each_term(program, definition, &mut |member| {
            self.signature(member);
            program.body(member).into_iter().for_each(|body| self.code(body));
        });
    }
}

impl<'a> Logic<'a> {
    pub(super) fn note_new_predicates(self) {
        let mut collector = Collector::new(self.program);
        {
            let predicates = self.checker.records.predicates.borrow();
            let seen = std::mem::replace(&mut self.knowledge.named.borrow_mut().predicates_seen, predicates.len());
            for predicate in predicates.iter().skip(seen).filter(|it| !self.is_standard(it.owner)) {
                predicate.tree.walk(&mut |expr| match &expr.kind {
                    ExprKind::Local(it) | ExprKind::Field(_, it) => collector.add(*it),
                    ExprKind::Call(call) => collector.add(call.method),
                    _ => {}
                });
            }
        }
        self.knowledge.named.borrow_mut().members.extend(collector.found);
    }

    /// Whether a written predicate names `member`, or a member that it overrides.
    pub fn is_named(self, member: SymbolId) -> bool {
        self.note_new_predicates();
        let is_listed = |it: &SymbolId| self.knowledge.named.borrow().members.contains(it);
        let is_empty = self.knowledge.named.borrow().members.is_empty();
        !is_empty && (is_listed(&member) || self.program.overridden(member).iter().any(is_listed))
    }

    /// The members, local methods and lazy values that the predicates within a type name.
    pub fn named_in(self, ty: TypeId) -> Vec<SymbolId> {
        let mut collector = Collector::new(self.program);
        collector.ty(ty);
        collector.found
    }

    /// The types that are written in the signature of a term.
    pub fn written_types(self, member: SymbolId) -> impl Iterator<Item = TypeId> {
        let program = self.program;
        let parts = program.params(member).chain([member]);
        parts.filter(move |&it| !program.symbol(it).has(Flags::INFERRED)).map(move |it| program.type_of(it))
    }

    /// Whether a predicate within the type names the value `symbol`.
    pub fn predicates_name(self, ty: TypeId, symbol: SymbolId) -> bool {
        let program = self.program;
        let names = &mut |part| program.ty(part).symbol() == Some(symbol);
        let in_predicate = &mut |part| match *program.ty(part) {
            Type::Refined { predicate, .. } => program.exists_in_predicate(predicate, Contents::all(), names),
            // An alias may take the value through the arguments or the prefix that it is given.
            Type::Named { .. } => program.dealias_once(part).is_some_and(|meaning| {
                program.has_refinement(meaning) && program.exists_part(meaning, Contents::all(), names)
            }),
            _ => false,
        };
        program.exists_part(ty, Contents::all(), in_predicate)
    }

    /// The compiled definitions that `symbol` refers to, its overrides among them; `None` while it is being typed.
    fn references(self, symbol: SymbolId) -> Option<Rc<[SymbolId]>> {
        self.knowledge.answers.references.get_or(symbol, || {
            let program = self.program;
            let mut collector = Collector::new(program);
            if !self.is_standard(symbol) {
                match self.body(symbol) {
                    Some(body) => collector.code(body),
                    None if self.is_being_typed(symbol) => return None,
                    None => {}
                }
                collector.signature(symbol);
            }
            if !program.is_effectively_final(symbol) {
                let descendants = self.compiled_descendants(program.symbol(symbol).owner).iter();
                let overrides = descendants.filter_map(|&class| program.implementation(class, symbol));
                overrides.filter(|&it| it != symbol).for_each(|it| collector.add(it));
                self.implementing_lambdas(symbol).iter().for_each(|lambda| collector.code(&lambda.body));
            }
            Some(collector.found.into())
        })
    }

    /// All that `symbol` refers to, directly or not. It holds `symbol` only if that is recursive.
    pub(super) fn reach(self, symbol: SymbolId) -> Option<Rc<FxHashSet<SymbolId>>> {
        /// Keeping every set would take memory by the square of the length of a chain of calls.
        const LARGEST_KEPT: usize = 2_000;
        let known = &self.knowledge.answers.reach;
        known.get(symbol).unwrap_or_else(|| match self.find_reach(symbol).map(Rc::new) {
            Some(reached) if reached.len() > LARGEST_KEPT => Some(reached),
            reached => known.set(symbol, reached),
        })
    }

    fn find_reach(self, symbol: SymbolId) -> Option<FxHashSet<SymbolId>> {
        let (mut reached, mut pending) = (FxHashSet::default(), vec![symbol]);
        while let Some(next) = pending.pop() {
            pending.extend(self.references(next)?.iter().filter(|&&it| reached.insert(it)));
        }
        Some(reached)
    }

    /// What `symbol` refers to, directly or not, that depends on `symbol` in turn.
    pub(super) fn cycle_through(self, symbol: SymbolId) -> Option<Vec<SymbolId>> {
        let reach = self.reach(symbol)?;
        if !reach.contains(&symbol) {
            return Some(Vec::new());
        }
        let mut referrers: FxHashMap<SymbolId, Vec<SymbolId>> = FxHashMap::default();
        for &referrer in reach.iter() {
            self.references(referrer)?.iter().for_each(|&it| referrers.entry(it).or_default().push(referrer));
        }
        let (mut leads_back, mut pending) = (FxHashSet::default(), vec![symbol]);
        while let Some(next) = pending.pop() {
            pending.extend(referrers.remove(&next).into_iter().flatten().filter(|&it| leads_back.insert(it)));
        }
        Some(leads_back.into_iter().filter(|&it| it == symbol || self.may_depend(it)).collect())
    }

    /// A class parameter is given from outside, and the standard library is trusted.
    fn may_depend(self, symbol: SymbolId) -> bool {
        !self.program.symbol(symbol).has(Flags::PARAM_FIELD) && !self.is_standard(symbol)
    }

    /// Whether `symbol` is one of `others` or may rest on one of them.
    pub fn depends_on(self, symbol: SymbolId, others: &[SymbolId]) -> bool {
        others.contains(&symbol)
            || (!others.is_empty()
                && self.may_depend(symbol)
                && self.reach(symbol).is_none_or(|reach| others.iter().any(|it| reach.contains(it))))
    }

    /// The `val`s that may be read by the functions among `members`, or by those that a predicate names. A function is
    /// pure only once they are set.
    pub fn values_behind(self, members: &FxHashSet<SymbolId>) -> FxHashSet<SymbolId> {
        let program = self.program;
        let named = self.knowledge.named.borrow().members.clone();
        let is_function = |it: &&SymbolId| {
            !self.is_standard(**it) && (program.symbol(**it).is_method() || self.is_behaviour(program.type_of(**it)))
        };
        let mut values = FxHashSet::default();
        for reach in members.union(&named).filter(is_function).filter_map(|&it| self.reach(it)) {
            values.extend(reach.iter().filter(|&&it| program.symbol(it).is_stable()));
        }
        values
    }

    /// Whether the predicates of the result type of `member` rest on `member` itself.
    pub(super) fn is_circular(self, member: SymbolId) -> bool {
        self.named_in(self.program.type_of(member)).into_iter().any(|named| self.depends_on(named, &[member]))
    }

    /// Whether a closed tree has the same value while compiling as in every run: each field that it may read is
    /// initialised without an effect.
    pub(super) fn is_evaluable(self, tree: &Expr) -> bool {
        let mut collector = Collector::new(self.program);
        collector.code(tree);
        let is_settled = |it: &SymbolId| {
            let symbol = self.program.symbol(*it);
            symbol.is_method()
                || self.is_standard(*it)
                || symbol.has(Flags::CASE)
                || self.body(*it).is_none_or(|body| self.is_deterministic(body))
        };
        collector.found.iter().all(|it| is_settled(it) && self.reach(*it).is_some_and(|all| all.iter().all(is_settled)))
    }
}
