//! Overload resolution (SLS 6.26.3): by shape, then by applicability, then by specificity, one argument list at a time.

use refc_frontend::ast::Ident;
use refc_ir::{Clause, ClauseKind, Code, Contents, Diagnostic, Expr, ExprKind, Flags, Known, Span, SymbolId, TypeId};

use super::Typer;
use super::apply::Callee;
use super::arguments::Slot;
use super::lambdas::{lambda_arity, needs_param_types};
use super::lookup::{Member, Members};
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
        let program = self.program;
        let mut candidates: Members = members.into();
        for (position, suffix) in spine.iter().enumerate() {
            if let Suffix::Types(args, _) = suffix {
                let takes = |it: &Member| {
                    self.clause_for(*it, spine, position)
                        .is_some_and(|(clause, _)| matches!(clause, Clause::Types(it) if it.len() == args.len()))
                };
                narrow(&mut candidates, takes);
            }
        }
        for position in 0..spine.len() {
            if candidates.len() > 1 && spine[position].list().is_some() {
                let start = self.checkpoint();
                let remaining = self.narrow_by_list(&candidates, spine, position, expected);
                if self.has_failed(start)
                    || spine[position]
                        .list()
                        .is_some_and(|it| it.args.iter().flat_map(|it| &it.typed).any(|it| self.is_erroneous(it.ty)))
                {
                    return None;
                } else if remaining.is_empty() {
                    return self.no_alternative(&candidates, name, spine, position);
                }
                candidates = remaining;
            }
        }
        if candidates.len() > 1 {
            self.narrow_unapplied(&mut candidates, spine, name.span, expected);
        }
        if let [first, second, ..] = candidates[..] {
            let error = Diagnostic::error(
                Code::AmbiguousOverload,
                name.span,
                format!("more than one `{}` fits here, and none is more specific", self.overload_name(first)),
            );
            self.report(
                [first, second]
                    .into_iter()
                    .fold(error, |error, it| error.with_note("candidate", program.show_signature(it.symbol))),
            );
            return None;
        }
        candidates.first().copied()
    }

    fn overload_name(&self, member: Member) -> String {
        self.callee_name(callee(member, Span::NONE))
    }

    fn no_alternative(
        &mut self,
        candidates: &[Member],
        name: Ident,
        spine: &mut [Suffix<'a>],
        position: usize,
    ) -> Option<Member> {
        const SHOWN: usize = 8;
        let program = self.program;
        let args = spine[position].list().map_or(&[][..], |it| &it.args);
        let type_of = |this: &mut Self, arg: &Arg<'a>| {
            let value = this.attempt(|this| this.argument(arg, this.anything())).ok();
            value.map_or("?".to_owned(), |it| this.show(program.widen(it.ty)))
        };
        // An argument that holds further calls is not typed just for the message, which could take exponential time.
        let is_simple = |arg: &Arg| {
            use refc_frontend::ast::ExprKind::{Ident, Literal};
            arg.typed.is_some() || arg.tree.is_some_and(|it| matches!(it.kind, Ident(_) | Literal(_)))
        };
        let shown = |arg| if is_simple(arg) { self.explore(|this| type_of(this, arg)) } else { "?".to_owned() };
        let types: Vec<_> = args.iter().map(shown).collect();
        let message =
            format!("no `{}` takes the arguments `({})`", self.overload_name(candidates[0]), types.join(", "));
        let error = Diagnostic::error(Code::NoOverload, name.span, message);
        self.report(
            candidates
                .iter()
                .take(SHOWN)
                .fold(error, |error, it| error.with_note("candidate", program.show_signature(it.symbol))),
        );
        None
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

    fn narrow_by_list(
        &mut self,
        candidates: &[Member],
        spine: &mut [Suffix<'a>],
        position: usize,
        expected: TypeId,
    ) -> Members {
        let program = self.program;
        let with_takers = |tupled: bool| -> Members {
            let fits = |it: &Member| {
                self.taker(*it, spine, position).is_some_and(|it| it.slots.contains(&Slot::Tuple) == tupled)
            };
            candidates.iter().copied().filter(fits).collect()
        };
        // An alternative that has run out of clauses takes the list if its result does.
        let applies_result = |it: &Member| {
            self.clause_for(*it, spine, position).is_none() && self.align(it.symbol, spine).missing.is_none()
        };
        let groups =
            [with_takers(false), with_takers(true), candidates.iter().copied().filter(applies_result).collect()];
        let mut groups = groups.into_iter().enumerate().filter(|(_, it)| !it.is_empty()).peekable();
        while let Some((rank, mut group)) = groups.next() {
            if rank == 2 {
                group.retain(|it| {
                    !program
                        .members(
                            program.member_type(it.prefix, it.symbol),
                            refc_ir::name!("apply"),
                            refc_ir::Namespace::Terms,
                        )
                        .is_empty()
                        || spine[position].list().is_some_and(|it| it.args.is_empty())
                });
                return group;
            } else if group.len() == 1 && groups.peek().is_none() {
                return group;
            }
            if !spine[position].list().is_some_and(|it| it.args.iter().all(|it| it.typed.is_some())) {
                narrow(&mut group, |it| {
                    self.explore(|this| this.is_applicable(*it, spine, position, DIRECT).is_some())
                });
                self.pretype(&group, spine, position, groups.peek().is_none());
            }
            let mut fallback = None;
            for effort in EFFORTS {
                let mut applicable = group.clone();
                applicable.retain(|it| self.explore(|this| this.is_applicable(*it, spine, position, effort).is_some()));
                if applicable.iter().any(|&it| self.gives_expected(it, spine, position, effort, expected)) {
                    return self.best_applicable(applicable, spine, position, effort, expected);
                } else if !applicable.is_empty() {
                    fallback.get_or_insert((applicable, effort));
                }
            }
            if let Some((applicable, effort)) = fallback {
                return self.best_applicable(applicable, spine, position, effort, self.anything());
            }
        }
        Members::new()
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
        let program = self.program;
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
        let is_last = position + 1 == spine.len();
        let mut conforms = |it: &Member| self.gives_expected(*it, spine, position, effort, expected);
        if !best.iter().any(&mut conforms) && applicable.iter().any(&mut conforms) {
            applicable.retain(|it| conforms(it));
            return self.best_applicable(applicable, spine, position, effort, self.anything());
        }
        narrow(&mut best, conforms);
        if is_last {
            narrow(&mut best, |it| self.align(it.symbol, spine).missing.is_none());
            narrow(&mut best, |it| {
                self.taker(*it, spine, position)
                    .is_some_and(|it| !it.slots.contains(&Slot::Default) && it.kind == ClauseKind::Plain)
            });
        }
        if spine[position]
            .list()
            .is_some_and(|it| it.args.iter().any(|it| it.tree.and_then(lambda_arity).is_some() && it.typed.is_some()))
        {
            narrow(&mut best, |it| program.all_type_params(it.symbol).next().is_none());
        }
        let has_lambda = spine[position].list().is_some_and(|it| it.args.iter().any(|it| it.typed.is_none()));
        if best.len() > 1 && has_lambda {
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

    /// Types the arguments of a list, expecting of each what all alternatives agree on.
    fn pretype(&mut self, candidates: &[Member], spine: &mut [Suffix<'a>], position: usize, are_all: bool) {
        for index in 0..spine[position].list().map_or(0, |it| it.args.len()) {
            let Some(Arg { tree: Some(tree), typed: None, spread, .. }) =
                spine[position].list().map(|it| &it.args[index])
            else {
                continue;
            };
            let (tree, spread) = (*tree, *spread);
            let formals: Vec<_> = candidates
                .iter()
                .map(|&it| self.explore(|this| this.expectation(it, spine, position, index)))
                .collect();
            let common = formals[0].filter(|&first| !spread && formals.iter().all(|&it| it == Some(first)));
            let shape = common.and_then(|it| self.function_shape(it));
            let has_params = shape.as_ref().is_some_and(|it| !it.params.iter().any(|&it| self.expects_nothing(it)));
            if needs_param_types(tree) && !has_params {
                continue;
            }
            let typed = match common {
                // An interface may take a value that is no function at all.
                Some(hint) if !are_all || shape.is_some() => self.typed_with_hint(tree, hint),
                _ => self.typed(tree, common.unwrap_or(self.anything())),
            };
            if let Suffix::Args(list) = &mut spine[position] {
                list.args[index].typed = Some(typed);
            }
        }
    }

    /// What an alternative can say beforehand of one argument: its type if that is closed, or a function's parameters.
    fn expectation(&mut self, member: Member, spine: &[Suffix<'a>], position: usize, index: usize) -> Option<TypeId> {
        let program = self.program;
        let taker = self.taker(member, spine, position)?;
        let substitution = self.instantiate_up_to(member, spine, position, DIRECT)?;
        let (&param, slot) = taker.params.iter().zip(&taker.slots).find(|(_, slot)| {
            matches!(slot, Slot::Arg(it) if *it == index) || matches!(slot, Slot::Repeated(it) if it.contains(&index))
        })?;
        let formal = program.substitute(program.type_of(param), &substitution);
        let formal = if let Slot::Repeated(_) = slot { *program.type_args(formal).first()? } else { formal };
        if let Some(shape) = self.function_shape(formal) {
            let closed = |this: &mut Self, ty| {
                if this.types().is_unconstrained(ty) {
                    this.anything()
                } else {
                    this.types().solve_parameter(ty, shape.result)
                }
            };
            let params: Vec<_> = shape.params.iter().map(|&it| closed(self, it)).collect();
            return Some(match shape.is_partial {
                true => program.applied(Known::PartialFunction, &[params[0], self.anything()]),
                false => program.function(&params, self.anything()),
            });
        }
        let formal = program.resolve(formal);
        (!program.contains(formal, Contents::VARIABLE | Contents::LOCAL_TERM)
            && !program.has_refinement(formal)
            && formal != program.any())
        .then_some(formal)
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
