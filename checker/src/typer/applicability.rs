//! Whether a method can be applied to an argument list (SLS 6.6), as overload resolution asks it.

use refc_ir::{Clause, ExprKind, Flags, Known, Substitution, Type, TypeId};

use super::Typer;
use super::lambdas::lambda_arity;
use super::lookup::Member;
use super::overloads::{Effort, Taker};
use super::slots::Slot;
use super::spine::{Arg, ArgList, Suffix};
use crate::subtyping::Predicates;

impl<'a> Typer<'a> {
    /// The signature's types with variables for its type parameters, as the lists before `position` constrain them.
    pub(super) fn instantiate_up_to(
        &mut self,
        member: Member,
        spine: &[Suffix<'a>],
        position: usize,
        effort: Effort,
    ) -> Option<Substitution> {
        let program = self.program;
        let mut substitution = self.view_of(member);
        let alignment = self.align(member.symbol, spine);
        for (clause, &at) in program.clauses(member.symbol).iter().zip(&alignment.suffixes) {
            match (clause, at.map(|it| &spine[it])) {
                _ if at == Some(position) => break,
                (Clause::Types(params), Some(Suffix::Types(trees, _))) => {
                    substitution.extend(params, &self.type_arguments(trees, params))
                }
                (Clause::Types(params), _) => drop(self.types().fresh_variables(params, &mut substitution)),
                (_, Some(Suffix::Args(list))) => self
                    .fits_list(
                        &self.taker(member, spine, at?)?,
                        list,
                        &mut substitution,
                        Effort { converts: true, ..effort },
                    )
                    .then_some(())?,
                _ => {}
            }
        }
        Some(substitution)
    }

    /// How the signature of a member or constructor is seen from its prefix.
    pub(super) fn view_of(&mut self, member: Member) -> Substitution {
        let data = self.program.symbol(member.symbol);
        match member.prefix {
            TypeId::NO_PREFIX => Substitution::default(),
            prefix if data.has(Flags::CONSTRUCTOR) => self.program.seen_from(prefix, data.owner),
            prefix => self.member_substitution(prefix, member.symbol),
        }
    }

    /// If the lists up to `position` fit: the result type, unless it would have to be inferred.
    pub(super) fn is_applicable(
        &mut self,
        member: Member,
        spine: &[Suffix<'a>],
        position: usize,
        effort: Effort,
    ) -> Option<TypeId> {
        let program = self.program;
        let mut substitution = self.instantiate_up_to(member, spine, position, effort)?;
        self.fits_list(&self.taker(member, spine, position)?, spine[position].list()?, &mut substitution, effort)
            .then_some(())?;
        let data = program.symbol(member.symbol);
        let result =
            if data.has(Flags::INFERRED) { data.completed_type() } else { Some(program.type_of(member.symbol)) };
        Some(result.map_or(program.nothing(), |it| program.substitute(it, &substitution)))
    }

    fn fits_list(
        &mut self,
        taker: &Taker<'a>,
        list: &ArgList<'a>,
        substitution: &mut Substitution,
        effort: Effort,
    ) -> bool {
        let program = self.program;
        taker.params.iter().zip(&taker.slots).all(|(&param, slot)| {
            let formal = program.substitute(program.type_of(param), substitution);
            let element = || program.type_args(formal).first().copied().unwrap_or(TypeId::ERROR);
            match *slot {
                Slot::Arg(index) if list.args[index].spread => list.args[index].typed.as_ref().is_none_or(|it| {
                    let seq = program
                        .base_type(it.ty, program.known(Known::CollectionSeq))
                        .and_then(|it| program.type_args(it).first().copied());
                    program
                        .array_element(it.ty)
                        .or(seq)
                        .is_none_or(|it| self.is_base_subtype(program.wildcard_bounds(it).1, element()))
                }),
                Slot::Arg(index) => {
                    let typed = list.args[index].typed.as_ref();
                    let is_named = || {
                        program
                            .params(program.symbol(param).owner)
                            .any(|it| program.mentions(program.type_of(it), param))
                    };
                    if let Some(typed) = typed.filter(|it| self.is_singleton(it.ty) || is_named()) {
                        substitution.insert(param, self.selfified(typed));
                    }
                    self.fits_argument(&list.args[index], formal, effort)
                }
                Slot::Repeated(ref range) => {
                    list.args[range.clone()].iter().all(|arg| self.fits_argument(arg, element(), effort))
                }
                Slot::Tuple => {
                    let types: Vec<_> =
                        list.args.iter().map(|it| it.typed.as_ref().map_or(program.nothing(), |it| it.ty)).collect();
                    self.is_compatible(program.tuple(&types), formal, effort)
                }
                Slot::Default | Slot::Given => true,
            }
        })
    }

    fn fits_argument(&mut self, arg: &Arg<'a>, formal: TypeId, effort: Effort) -> bool {
        let program = self.program;
        let Some(typed) = &arg.typed else {
            let Some(arity) = arg.tree.and_then(lambda_arity) else { return true };
            return match self.function_shape(formal) {
                Some(shape) if shape.is_partial && arity.is_some() && !effort.converts => false,
                Some(shape) => arity.is_none_or(|it| {
                    it == shape.params.len() || (shape.params.len() == 1 && self.is_tuple_of(shape.params[0], it))
                }),
                None => {
                    let function = program.function(&vec![program.any(); arity.unwrap_or(1)], program.nothing());
                    self.is_base_subtype(function, formal) || program.is_context_function(formal)
                }
            };
        };
        let is_checked = matches!(typed.kind, ExprKind::Check(_));
        let formal = match *program.ty(program.dealias(formal)) {
            Type::ContextFunction(function) => program.function_parts(function).map_or(formal, |it| it.1),
            _ if is_checked => program.unrefined(formal),
            _ => formal,
        };
        let ty = if program.is_refined(formal) { self.selfified(typed) } else { typed.ty };
        let narrows = effort.converts && self.numeric_target(typed, program.unrefined(formal)).is_some();
        narrows || self.is_compatible(ty, formal, effort) || self.fits_interface(typed, formal, effort.converts)
    }

    /// Whether a value of type `found` can be passed for `formal`.
    pub(super) fn is_compatible(&mut self, found: TypeId, formal: TypeId, effort: Effort) -> bool {
        let program = self.program;
        if self.subtyper(effort.predicates).is_subtype(found, formal) {
            return true;
        }
        let target =
            program.class_of(formal).filter(|_| effort.predicates == Predicates::Ignore || !program.is_refined(formal));
        let target = target
            .filter(|_| program.ty(program.dealias(program.unrefined(formal))).symbol() == target)
            .and_then(|it| refc_ir::Primitive::of_class(program.symbol(it).known?));
        let widens = program.primitive(found).zip(target).is_some_and(|(from, to)| from.widens_to(to));
        widens || (effort.converts && self.has_conversion(found, program.unrefined(formal)))
    }
}
