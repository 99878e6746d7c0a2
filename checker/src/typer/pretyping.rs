//! Typing arguments before an overload is chosen, with what all alternatives expect of them (SLS 6.26.3).

use refc_ir::{Contents, Known, TypeId};

use super::Typer;
use super::lambdas::needs_param_types;
use super::lookup::Member;
use super::overloads::DIRECT;
use super::slots::Slot;
use super::spine::{Arg, Suffix};

impl<'a> Typer<'a> {
    /// Types the arguments of a list, expecting of each what all alternatives agree on.
    pub(super) fn pretype(&mut self, candidates: &[Member], spine: &mut [Suffix<'a>], position: usize, are_all: bool) {
        for index in 0..spine[position].args().len() {
            let Arg { tree: Some(tree), typed: None, spread, .. } = spine[position].args()[index] else { continue };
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
