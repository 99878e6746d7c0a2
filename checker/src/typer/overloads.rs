//! Overload resolution (SLS 6.26.3): by shape, then by applicability, then by specificity, one argument list at a time.

use refc_frontend::ast::{ExprKind as Syntax, Ident};
use refc_ir::{
    Clause, ClauseKind, Code, Diagnostic, Expr, ExprKind, Flags, Known, Namespace, Span, SymbolId, TypeId, name,
};

use super::Typer;
use super::apply::Callee;
use super::lambdas::lambda_arity;
use super::lookup::{Member, Members};
use super::slots::Slot;
use super::spine::{Arg, Suffix};
use crate::subtyping::Predicates;

/// How hard an argument may try to fit. Each level is used only if no alternative applies at the one before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Effort {
    pub converts: bool,
    pub predicates: Predicates,
}

pub const DIRECT: Effort = Effort { converts: false, predicates: Predicates::Ask };

const EFFORTS: [Effort; 4] = [
    DIRECT,
    Effort { converts: false, predicates: Predicates::Ignore },
    Effort { converts: true, predicates: Predicates::Ask },
    Effort { converts: true, predicates: Predicates::Ignore },
];

/// The clause of an alternative that takes some argument list.
pub struct Taker<'a> {
    kind: ClauseKind,
    pub params: &'a [SymbolId],
    pub slots: Vec<Slot>,
}

impl<'a> Typer<'a> {
    /// The alternative to use. Arguments that had to be typed to tell are left typed in `spine`.
    pub(super) fn resolve_overload(
        &mut self,
        members: &[Member],
        name: Ident,
        spine: &mut [Suffix<'a>],
        expected: TypeId,
    ) -> Option<Member> {
        let mut candidates: Members = members.into();
        self.narrow_by_type_args(&mut candidates, spine);
        for position in 0..spine.len() {
            if candidates.len() > 1 && spine[position].list().is_some() {
                let start = self.checkpoint();
                let remaining = self.narrow_by_list(&candidates, spine, position, expected);
                let mut typed = spine[position].args().iter().flat_map(|it| &it.typed);
                if self.has_failed(start) || typed.any(|it| self.is_erroneous(it.ty)) {
                    return None;
                } else if remaining.is_empty() {
                    self.report_no_alternative(&candidates, name, spine[position].args());
                    return None;
                }
                candidates = remaining;
            }
        }
        if candidates.len() > 1 {
            self.narrow_unapplied(&mut candidates, spine, name.span, expected);
        }
        if candidates.len() > 1 {
            self.report_ambiguity([candidates[0], candidates[1]], name.span);
            return None;
        }
        candidates.first().copied()
    }

    fn narrow_by_type_args(&self, candidates: &mut Members, spine: &[Suffix<'a>]) {
        for (position, suffix) in spine.iter().enumerate() {
            let Suffix::Types(args, _) = suffix else { continue };
            narrow(
                candidates,
                |&it| matches!(self.clause_for(it, spine, position), Some((Clause::Types(params), _)) if params.len() == args.len()),
            );
        }
    }

    fn report_ambiguity(&mut self, rivals: [Member; 2], span: Span) {
        let program = self.program;
        let [first, second] = rivals.map(|it| program.symbol(it.symbol));
        let name = self.overload_name(rivals[0]);
        let is_top_level = |owner| program.symbol(owner).has(Flags::PACKAGE_OBJECT);
        if first.owner != second.owner && is_top_level(first.owner) && is_top_level(second.owner) {
            let other = if first.span.file == span.file { second } else { first };
            let message = format!("`{name}` is defined at the top level of two files");
            let error =
                Diagnostic::error(Code::AmbiguousOverload, span, message).with_label(other.span, "also defined here");
            return self
                .report(error.with_help("rename one, put the files in different packages, or compile them apart"));
        }
        let message = format!("more than one `{name}` fits here, and none is more specific");
        self.report_with_candidates(Diagnostic::error(Code::AmbiguousOverload, span, message), &rivals);
    }

    fn report_with_candidates(&mut self, error: Diagnostic, candidates: &[Member]) {
        const SHOWN: usize = 8;
        let signatures = candidates.iter().take(SHOWN).map(|it| self.program.show_signature(it.symbol));
        self.report(signatures.fold(error, |error, it| error.with_note("candidate", it)));
    }

    fn overload_name(&self, member: Member) -> String {
        self.callee_name(callee(member, Span::NONE))
    }

    fn report_no_alternative(&mut self, candidates: &[Member], name: Ident, args: &[Arg<'a>]) {
        // An argument that holds further calls is not typed just for the message, which could take exponential time.
        let is_simple = |arg: &Arg| {
            arg.typed.is_some() || arg.tree.is_some_and(|it| matches!(it.kind, Syntax::Ident(_) | Syntax::Literal(_)))
        };
        let type_of = |this: &mut Self, arg: &Arg<'a>| {
            let value = this.attempt(|this| this.argument(arg, this.anything())).ok()?;
            Some(this.show(this.program.widen(value.ty)))
        };
        let shown =
            |arg| is_simple(arg).then(|| self.explore(|this| type_of(this, arg))).flatten().unwrap_or("?".to_owned());
        let types: Vec<_> = args.iter().map(shown).collect();
        let message =
            format!("no `{}` takes the arguments `({})`", self.overload_name(candidates[0]), types.join(", "));
        self.report_with_candidates(Diagnostic::error(Code::NoOverload, name.span, message), candidates);
    }

    /// The clause that takes the suffix at `position`, and how many term parameters come before it.
    fn clause_for(&self, member: Member, spine: &[Suffix<'a>], position: usize) -> Option<(&'a Clause, usize)> {
        let clauses = self.program.clauses(member.symbol);
        let index = self.align(member.symbol, spine).suffixes.iter().position(|&it| it == Some(position))?;
        let before =
            clauses[..index].iter().map(|it| if let Clause::Terms(_, params) = it { params.len() } else { 0 }).sum();
        Some((&clauses[index], before))
    }

    pub(super) fn taker(&self, member: Member, spine: &[Suffix<'a>], position: usize) -> Option<Taker<'a>> {
        let (&Clause::Terms(kind, ref params), offset) = self.clause_for(member, spine, position)? else { return None };
        let slots = self.slots(callee(member, Span::NONE), offset, kind, params, spine[position].list()?).ok()?;
        Some(Taker { kind, params, slots })
    }

    /// The best of the alternatives for one argument list. Those that take it as it is written go before those that take
    /// it as one tuple, and those before the ones whose result takes it.
    fn narrow_by_list(
        &mut self,
        candidates: &[Member],
        spine: &mut [Suffix<'a>],
        position: usize,
        expected: TypeId,
    ) -> Members {
        let (mut direct, mut tupled, mut exhausted) = (Members::new(), Members::new(), Members::new());
        for &it in candidates {
            match self.taker(it, spine, position) {
                Some(taker) if taker.slots.contains(&Slot::Tuple) => tupled.push(it),
                Some(_) => direct.push(it),
                None if self.clause_for(it, spine, position).is_none()
                    && self.align(it.symbol, spine).missing.is_none() =>
                {
                    exhausted.push(it)
                }
                None => {}
            }
        }
        let rivals = [tupled.len() + exhausted.len(), exhausted.len()];
        for (group, rivals) in [direct, tupled].into_iter().zip(rivals).filter(|it| !it.0.is_empty()) {
            if group.len() == 1 && rivals == 0 {
                return group;
            } else if let Some(best) = self.best_of_group(group, spine, position, expected, rivals == 0) {
                return best;
            }
        }
        let program = self.program;
        let has_apply = |it: Member| {
            !program.members(program.member_type(it.prefix, it.symbol), name!("apply"), Namespace::Terms).is_empty()
        };
        exhausted.retain(|it| has_apply(*it) || spine[position].args().is_empty());
        exhausted
    }

    /// The best of those that apply with the least effort, preferably with the expected result; none if none applies.
    fn best_of_group(
        &mut self,
        mut group: Members,
        spine: &mut [Suffix<'a>],
        position: usize,
        expected: TypeId,
        is_last: bool,
    ) -> Option<Members> {
        if spine[position].args().iter().any(|it| it.typed.is_none()) {
            narrow(&mut group, |it| self.explore(|this| this.is_applicable(*it, spine, position, DIRECT).is_some()));
            self.pretype(&group, spine, position, is_last);
        }
        let mut fallback = None;
        for effort in EFFORTS {
            let mut applicable = group.clone();
            applicable.retain(|it| self.explore(|this| this.is_applicable(*it, spine, position, effort).is_some()));
            if applicable.iter().any(|&it| self.gives_expected(it, spine, position, effort, expected)) {
                return Some(self.best_applicable(applicable, spine, position, effort, expected));
            } else if !applicable.is_empty() {
                fallback.get_or_insert((applicable, effort));
            }
        }
        fallback.map(|(applicable, effort)| self.best_applicable(applicable, spine, position, effort, self.anything()))
    }

    /// Whether the result of an applicable alternative could have the expected type.
    fn gives_expected(
        &mut self,
        member: Member,
        spine: &[Suffix<'a>],
        position: usize,
        effort: Effort,
        expected: TypeId,
    ) -> bool {
        let program = self.program;
        if position + 1 != spine.len() || self.expects_nothing(expected) || program.is_class(expected, Known::Unit) {
            return true;
        } else if self.align(member.symbol, spine).missing.is_some() {
            return self.function_shape(expected).is_some();
        }
        let params: Vec<_> = program.params(member.symbol).collect();
        self.explore(|this| {
            let result = this.is_applicable(member, spine, position, effort).map(|it| this.without_params(it, &params));
            result.is_some_and(|it| this.is_compatible(it, program.unrefined(expected), EFFORTS[3]))
        })
    }

    fn best_applicable(
        &mut self,
        mut applicable: Members,
        spine: &[Suffix<'a>],
        position: usize,
        effort: Effort,
        expected: TypeId,
    ) -> Members {
        if applicable.len() == 1 {
            return applicable;
        }
        let clause_of = |this: &Self, it: Member| this.taker(it, spine, position).map_or(&[][..], |it| it.params);
        let mut best = applicable.clone();
        best.retain(|&mut it| {
            !applicable.iter().any(|&other| {
                other != it && self.compare_methods((other, clause_of(self, other)), (it, clause_of(self, it))).is_gt()
            })
        });
        let mut conforms = |it: &Member| self.gives_expected(*it, spine, position, effort, expected);
        if !best.iter().any(&mut conforms) && applicable.iter().any(&mut conforms) {
            applicable.retain(|it| conforms(it));
            return self.best_applicable(applicable, spine, position, effort, self.anything());
        }
        narrow(&mut best, conforms);
        self.break_tie(best, spine, position)
    }

    /// Among alternatives that are equally specific, prefers what needs no defaults, and what a lambda types against.
    fn break_tie(&mut self, mut best: Members, spine: &[Suffix<'a>], position: usize) -> Members {
        let (program, args) = (self.program, spine[position].args());
        if position + 1 == spine.len() {
            narrow(&mut best, |it| self.align(it.symbol, spine).missing.is_none());
            narrow(&mut best, |it| {
                self.taker(*it, spine, position)
                    .is_some_and(|it| !it.slots.contains(&Slot::Default) && it.kind == ClauseKind::Plain)
            });
        }
        if args.iter().any(|it| it.tree.and_then(lambda_arity).is_some() && it.typed.is_some()) {
            narrow(&mut best, |it| program.all_type_params(it.symbol).next().is_none());
        }
        if best.len() > 1 && args.iter().any(|it| it.typed.is_none()) {
            let name = Ident { name: program.symbol(best[0].symbol).name, span: spine[position].span() };
            narrow(&mut best, |it| {
                self.would_succeed(|this| drop(this.prepare_call(&[*it], None, name, spine, this.anything())))
            });
        }
        best
    }

    /// Without arguments to go by: the alternative that fits an expected function type, or else one that needs none.
    fn narrow_unapplied(&mut self, candidates: &mut Members, spine: &[Suffix<'a>], span: Span, expected: TypeId) {
        let program = self.program;
        if let Some(shape) = self
            .function_shape(expected)
            .filter(|_| candidates.iter().any(|it| self.align(it.symbol, spine).missing.is_some()))
        {
            let stand_in = |&ty: &TypeId| {
                Expr::new(ExprKind::Error, if program.is_wildcard(ty) { program.nothing() } else { ty }, span)
            };
            let mut extended = [spine, &[Suffix::values(shape.params.iter().map(stand_in), span)]].concat();
            let fitting = self.narrow_by_list(candidates, &mut extended, spine.len(), shape.result);
            if !fitting.is_empty() {
                *candidates = fitting;
            }
        }
        narrow(candidates, |it| self.align(it.symbol, spine).missing.is_none());
        let has_plain_clause = |it: &Member| {
            program.clauses(it.symbol).iter().filter(|it| matches!(it, Clause::Terms(ClauseKind::Plain, _))).count()
        };
        let fewest = candidates.iter().map(has_plain_clause).min();
        narrow(candidates, |it| Some(has_plain_clause(it)) == fewest);
        if candidates.len() > 1 && spine.iter().all(|it| it.list().is_none()) {
            narrow(candidates, |it| {
                self.explore(|this| {
                    this.result_with_variables(*it).is_some_and(|it| this.is_base_subtype(it, expected))
                })
            });
            let all = candidates.clone();
            narrow(candidates, |&it| {
                !all.iter().any(|&other| other != it && self.compare_methods((other, &[]), (it, &[])).is_gt())
            });
        }
        narrow(candidates, |it| {
            program.params(it.symbol).all(|it| !program.symbol(it).has(Flags::GIVEN | Flags::IMPLICIT))
        });
    }
}

fn callee(member: Member, span: Span) -> Callee {
    Callee { symbol: member.symbol, signature: member.symbol, prefix: member.prefix, span }
}

/// Keeps the candidates that pass `test`, unless none does.
fn narrow(candidates: &mut Members, test: impl FnMut(&Member) -> bool) {
    if candidates.len() > 1 {
        let passed: Members = candidates.iter().copied().filter(test).collect();
        if !passed.is_empty() {
            *candidates = passed;
        }
    }
}
