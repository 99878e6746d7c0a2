//! The search for a given of some type (SLS 7.2).

use std::cmp::Ordering;

use refc_frontend::ast::Ident;
use refc_ir::{Contents, Expr, ExprKind, Flags, Known, Span, Stat, SymbolId, TypeId, name};

use super::Typer;
use super::candidates::Candidate;
use super::lookup::Member;

/// How deep searches may nest, and how many candidates one outermost search may try.
const DEPTH_LIMIT: usize = 64;
const TRIAL_LIMIT: u32 = 5_000;
/// How many parts the type of a given may have.
const SIZE_LIMIT: u32 = 2_000;

/// A candidate that is being tried for a type.
pub struct Search {
    candidate: SymbolId,
    wanted: TypeId,
    /// Whether the type is that of a by-name parameter.
    pub is_delayed: bool,
    /// The lazy val through which a by-name parameter within refers to the result.
    knot: Option<SymbolId>,
    /// In the outermost search: how many candidates have been tried.
    trials: u32,
}

pub enum Failure {
    NotFound,
    Ambiguous(SymbolId, SymbolId),
    Limit,
}

impl Typer<'_> {
    /// The argument for the `using` parameter `param`, of type `wanted`.
    pub(super) fn find_given(&mut self, wanted: TypeId, param: SymbolId, span: Span) -> Result<Expr, Failure> {
        let is_delayed = self.program.symbol(param).has(Flags::BY_NAME);
        match self.tie_knot(wanted, is_delayed, span) {
            Some(reference) => Ok(reference),
            None => self.search(wanted, is_delayed, span),
        }
    }

    pub(super) fn search_given(&mut self, wanted: TypeId, span: Span) -> Result<Expr, Failure> {
        self.search(wanted, false, span)
    }

    /// A given that somebody has written, not one that the compiler can make.
    pub(super) fn search_written_given(&mut self, wanted: TypeId, span: Span) -> Option<Expr> {
        self.search_candidates(wanted, false, span).ok()
    }

    fn search(&mut self, wanted: TypeId, is_delayed: bool, span: Span) -> Result<Expr, Failure> {
        if self.is_erroneous(wanted) {
            return Ok(Expr::error(span));
        } else if self.program.is_class(wanted, Known::NotGiven) {
            return self.synthesize(wanted, span).ok_or(Failure::NotFound);
        }
        match self.search_candidates(wanted, is_delayed, span) {
            Err(Failure::NotFound) => self.synthesize(wanted, span).ok_or(Failure::NotFound),
            // What is known of a variable may settle the choice.
            Err(ambiguous @ Failure::Ambiguous(..))
                if self.searches.is_empty() && !self.types().is_unconstrained(wanted) =>
            {
                let solved = self.types().solve_all(wanted, crate::subtyping::Direction::Bounded);
                if solved == wanted {
                    Err(ambiguous)
                } else {
                    self.search_candidates(solved, is_delayed, span).or(Err(ambiguous))
                }
            }
            result => result,
        }
    }

    fn search_candidates(&mut self, wanted: TypeId, is_delayed: bool, span: Span) -> Result<Expr, Failure> {
        if self.searches.len() > DEPTH_LIMIT
            || self.program.size(self.program.resolve(wanted)) > SIZE_LIMIT
            || self.searches.first().is_some_and(|it| it.trials > TRIAL_LIMIT)
        {
            return Err(Failure::Limit);
        }
        if self.types().bounds_within(wanted).into_iter().any(|it| self.is_erroneous(it)) {
            return Ok(Expr::error(span));
        }
        let contextual = self.contextual_candidates();
        match self.best_given(contextual, wanted, is_delayed, span) {
            Err(Failure::NotFound) => {
                let candidates = self.implicit_scope_candidates(&[wanted]);
                self.best_given(candidates, wanted, is_delayed, span)
            }
            result => result,
        }
    }

    fn best_given(
        &mut self,
        mut candidates: Vec<Candidate>,
        wanted: TypeId,
        is_delayed: bool,
        span: Span,
    ) -> Result<Expr, Failure> {
        candidates.retain(|it| self.is_eligible(it.member, wanted));
        // A given whose type is in error fits anything, so it must not compete with the others.
        let is_broken = |it: &Candidate| self.settled_type(it.member.symbol).is_some_and(|ty| self.is_erroneous(ty));
        if candidates.len() > 1 && candidates.iter().any(is_broken) {
            let first = candidates[0];
            candidates.retain(|it| !is_broken(it));
            candidates.extend(candidates.is_empty().then_some(first));
        }
        let mut kept = None;
        let best = self.best_candidate(candidates, |this, it, is_decisive| {
            if is_decisive {
                kept = this.try_given(it, wanted, is_delayed, span);
                return kept.is_some();
            }
            this.explore(|this| this.try_given(it, wanted, is_delayed, span).is_some())
        })?;
        kept.or_else(|| self.try_given(best, wanted, is_delayed, span)).ok_or(Failure::NotFound)
    }

    /// The candidate that works and is preferred to all others that do. One that cannot win is not tried.
    /// `works` is told whether its success would end the search, so that it can keep what it has done.
    pub(super) fn best_candidate(
        &mut self,
        mut candidates: Vec<Candidate>,
        mut works: impl FnMut(&mut Self, Member, bool) -> bool,
    ) -> Result<Member, Failure> {
        if let [only] = candidates[..] {
            return works(self, only.member, true).then_some(only.member).ok_or(Failure::NotFound);
        }
        let mut working: Vec<Candidate> = Vec::new();
        // Those that need nothing further go first, since two that work end the search.
        candidates.sort_by_key(|it| self.program.params(it.member.symbol).next().is_some());
        while let Some(first) = candidates.first().copied() {
            let next = (1..candidates.len()).fold((0, first), |best, at| {
                if self.rank(candidates[at], best.1).is_gt() { (at, candidates[at]) } else { best }
            });
            candidates.remove(next.0);
            let rivals: Vec<_> = candidates.iter().copied().filter(|&it| !self.rank(next.1, it).is_gt()).collect();
            if works(self, next.1.member, working.is_empty() && rivals.is_empty()) {
                candidates = rivals;
                working.push(next.1);
                if working.len() > 1 {
                    candidates.retain(|&it| working.iter().all(|&other| self.rank(it, other).is_gt()));
                }
            }
        }
        let all = if working.len() > 1 { working.clone() } else { Vec::new() };
        working.retain(|&it| !all.iter().any(|&other| other.member != it.member && self.rank(other, it).is_gt()));
        match working[..] {
            [] => Err(Failure::NotFound),
            [first, second, ..] if !self.is_same_given(first.member, second.member) => {
                Err(Failure::Ambiguous(first.member.symbol, second.member.symbol))
            }
            [best, ..] => Ok(best.member),
        }
    }

    /// Whether two candidates are one definition, reached by two paths to one object.
    fn is_same_given(&mut self, first: Member, second: Member) -> bool {
        first.symbol == second.symbol
            && (self.is_subtype(first.prefix, second.prefix) || self.is_subtype(second.prefix, first.prefix))
    }

    fn rank(&mut self, first: Candidate, second: Candidate) -> Ordering {
        let (program, memo, pair) = (self.program, &self.checker.memo, (first.member, second.member));
        let is_fixed =
            |it: Member| program.symbol(it.symbol).has(Flags::LIBRARY) && !program.contains(it.prefix, Contents::all());
        let mut compare = || self.compare_candidates(pair.0, pair.1);
        first.level.cmp(&second.level).then_with(|| match is_fixed(pair.0) && is_fixed(pair.1) {
            true => memo.rankings.get_or(program, pair, compare),
            false => compare(),
        })
    }

    /// The candidate with its own givens, if they are found and it has the wanted type.
    pub(super) fn try_given(&mut self, member: Member, wanted: TypeId, is_delayed: bool, span: Span) -> Option<Expr> {
        if self.diverges(member.symbol, wanted) {
            return None;
        }
        self.open_search(member.symbol, wanted, is_delayed);
        let was_retrying = std::mem::replace(&mut self.is_retrying, true);
        let start = self.checkpoint();
        let name = Ident { name: self.program.symbol(member.symbol).name, span };
        let mut value = self.members(None, &[member], name, &[], wanted);
        if !self.explore(|this| this.is_subtype(value.ty, wanted)) {
            value = self.supply_context(value);
        }
        self.is_retrying = was_retrying;
        let search = self.searches.pop().expect("the search is open");
        if self.has_failed(start) || value.ty == TypeId::ERROR || !self.is_subtype(value.ty, wanted) {
            self.roll_back(start);
            return None;
        }
        let Some(knot) = search.knot else { return Some(value) };
        self.finish_since(&mut value, start.constraints);
        self.program.symbol(knot).set_body(value);
        Some(Expr::new(ExprKind::Block(vec![Stat::Def(knot)], Box::new(self.program.local(knot, span))), wanted, span))
    }

    pub(super) fn open_search(&mut self, candidate: SymbolId, wanted: TypeId, is_delayed: bool) {
        self.searches.push(Search { candidate, wanted, is_delayed, knot: None, trials: 0 });
        self.searches[0].trials += 1;
    }

    /// A search that comes back to its own type through a by-name parameter refers to its own result.
    fn tie_knot(&mut self, wanted: TypeId, is_delayed: bool, span: Span) -> Option<Expr> {
        let program = self.program;
        let wanted = program.resolve(wanted);
        let at = self.searches.iter().rposition(|it| program.resolve(it.wanted) == wanted)?;
        if !is_delayed && !self.searches[at + 1..].iter().any(|it| it.is_delayed) {
            return None;
        }
        let owner = self.owner();
        let knot = *self.searches[at].knot.get_or_insert_with(|| {
            program.new_value(name!("$given"), owner, Flags::LAZY | Flags::SYNTHETIC, wanted, span)
        });
        Some(program.local(knot, span))
    }

    /// Whether the candidate is already being tried for a type that is the same, or smaller and of the same classes.
    pub(super) fn diverges(&self, candidate: SymbolId, wanted: TypeId) -> bool {
        let mut earlier = self.searches.iter().filter(|it| it.candidate == candidate).peekable();
        if earlier.peek().is_none() {
            return false;
        }
        let own = self.measure(wanted);
        earlier.any(|it| {
            let other = self.measure(it.wanted);
            other.1 == own.1 && (other.0 < own.0 || self.known_part(it.wanted) == self.known_part(wanted))
        })
    }

    /// The number of type applications in a type, and the symbols in it.
    fn measure(&self, ty: TypeId) -> (usize, Vec<SymbolId>) {
        let program = self.program;
        let (mut size, mut visited, mut symbols, mut pending) = (0, 0, Vec::new(), vec![ty]);
        while let Some(next) = pending.pop().filter(|_| visited < SIZE_LIMIT) {
            let next = program.dealias(next);
            visited += 1;
            size += usize::from(!program.type_args(next).is_empty());
            symbols.extend(program.ty(next).symbol());
            match *program.ty(next) {
                refc_ir::Type::Member { parent, upper, .. } => pending.extend([parent, upper]),
                ref other => other.for_each_part(|part| pending.push(part)),
            }
        }
        symbols.sort();
        symbols.dedup();
        (size, symbols)
    }
}
