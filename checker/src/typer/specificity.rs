//! Which of two methods, or of two givens, is preferred (SLS 6.26.3).

use std::cmp::Ordering;

use refc_ir::{Flags, Substitution, SymbolId, Type, TypeId, Variance};

use super::Typer;
use super::lookup::Member;
use super::overloads::DIRECT;

/// An alternative, with the parameters of the clause that is being compared.
type Alternative<'p> = (Member, &'p [SymbolId]);

impl Typer<'_> {
    /// `Greater` if the first is preferred.
    pub(super) fn compare_methods(&mut self, first: Alternative, second: Alternative) -> Ordering {
        let wins = (
            self.explore(|this| this.is_as_specific(first, second)),
            self.explore(|this| this.is_as_specific(second, first)),
        );
        self.weigh(first.0, second.0, wins)
    }

    /// Among givens the most general type is preferred; among old-style implicits, the most specific.
    pub(super) fn compare_givens(&mut self, first: Member, second: Member) -> Ordering {
        let wins =
            (self.explore(|this| this.is_as_good(first, second)), self.explore(|this| this.is_as_good(second, first)));
        let program = self.program;
        let params = |it: Member| program.params(it.symbol).collect::<Vec<_>>();
        match (self.weigh(first, second, wins), params(first), params(second)) {
            (Ordering::Equal, own, other) if wins.0 && wins.1 && own.is_empty() != other.is_empty() => {
                own.is_empty().cmp(&other.is_empty())
            }
            (Ordering::Equal, own, other) if wins.0 && wins.1 && own.len() == other.len() => {
                self.compare_methods((first, &own), (second, &other))
            }
            (order, ..) => order,
        }
    }

    /// Combines who wins by type with who is defined in the more derived class.
    fn weigh(&self, first: Member, second: Member, wins: (bool, bool)) -> Ordering {
        let program = self.program;
        let owners = (program.symbol(first.symbol).owner, program.symbol(second.symbol).owner);
        let by_owner = self.is_derived(owners.0, owners.1).cmp(&self.is_derived(owners.1, owners.0));
        match (by_owner, wins.0.cmp(&wins.1)) {
            (Ordering::Equal, by_type) => by_type,
            (by_owner, by_type) if by_type == by_owner.reverse() => Ordering::Equal,
            (by_owner, _) => by_owner,
        }
    }

    fn is_derived(&self, first: SymbolId, second: SymbolId) -> bool {
        let program = self.program;
        let class = |it: SymbolId| if program.symbol(it).has(Flags::MODULE) { program.companion(it) } else { Some(it) };
        let are_classes = first != second && program.symbol(first).is_class() && program.symbol(second).is_class();
        are_classes
            && (program.derives_from(first, second)
                || class(first).zip(class(second)).is_some_and(|(a, b)| a != b && program.derives_from(a, b)))
    }

    /// Whether `second` can be applied to the parameters of `first`.
    pub(super) fn is_as_specific(&mut self, (first, own): Alternative, (second, other): Alternative) -> bool {
        let program = self.program;
        let is_repeated =
            |params: &[SymbolId]| params.last().is_some_and(|&it| program.symbol(it).has(Flags::REPEATED));
        if own.is_empty() && other.is_empty() {
            let result = program.substitute(program.type_of(first.symbol), &self.view_of(first));
            return self.result_with_variables(second).is_some_and(|it| self.is_subtype(result, it));
        } else if is_repeated(own) && !is_repeated(other) {
            return false;
        } else if !is_repeated(other) && own.len() != other.len() {
            return own.len() < other.len()
                && other[own.len()..].iter().all(|&it| program.symbol(it).has(Flags::HAS_DEFAULT));
        }
        let view = self.view_of(first);
        let mut substitution = self.with_variables(second);
        substitution.extend(other, &program.references(own));
        let element = |param: SymbolId, substitution: &Substitution| {
            let ty = program.substitute(program.type_of(param), substitution);
            if program.symbol(param).has(Flags::REPEATED) {
                program.type_args(ty).first().copied().unwrap_or(ty)
            } else {
                ty
            }
        };
        own.iter().enumerate().all(|(index, &param)| {
            let (found, formal) = (element(param, &view), element(other[index.min(other.len() - 1)], &substitution));
            self.is_compatible(found, formal, DIRECT) || self.is_preferred_function(found, formal)
        })
    }

    /// For a lambda, a function type is preferred to an interface of the same shape.
    fn is_preferred_function(&mut self, found: TypeId, formal: TypeId) -> bool {
        let program = self.program;
        let shape =
            self.function_shape(formal).filter(|it| it.interface.is_some() && program.function_parts(found).is_some());
        shape.is_some_and(|it| self.is_subtype(found, program.function(&it.params, it.result)))
    }

    fn is_as_good(&mut self, first: Member, second: Member) -> bool {
        let program = self.program;
        let result = program.substitute(program.type_of(first.symbol), &self.view_of(first));
        let Some(other) = self.result_with_variables(second) else { return false };
        let (result, other) = (self.provided(first, result), self.provided(second, other));
        match program.symbol(first.symbol).has(Flags::GIVEN) {
            true => self.is_subtype(other, result),
            false => self.is_subtype(self.covariant(result), self.covariant(other)),
        }
    }

    /// A given with a body of its own counts as what it extends.
    fn provided(&self, given: Member, ty: TypeId) -> TypeId {
        let program = self.program;
        let data = program.symbol(given.symbol);
        match program.class_of(ty).filter(|&it| data.has(Flags::GIVEN) && program.symbol(it).name == data.name) {
            Some(class) => program
                .parent_classes(class)
                .filter_map(|it| program.base_type(ty, it))
                .filter(|&it| it != program.object())
                .fold(program.any(), |all, it| program.and(all, it)),
            None => ty,
        }
    }

    /// `ty` with its contravariant arguments turned around, so that `Show[Int]` counts as more specific than `Show[Any]`.
    fn covariant(&self, ty: TypeId) -> TypeId {
        let program = self.program;
        let Type::Named { prefix, symbol, ref args } = *program.ty(program.dealias(ty)) else { return ty };
        let turn = |(&param, &arg): (&SymbolId, &TypeId)| match program.symbol(param).variance() {
            Variance::Contravariant => program.function(&[arg], program.unit()),
            Variance::Covariant => program.expanding(|| self.covariant(arg)).unwrap_or(arg),
            Variance::Invariant => arg,
        };
        program.named(prefix, symbol, &program.type_params(symbol).iter().zip(args).map(turn).collect::<Vec<_>>())
    }

    /// The view of a member, with new variables for its type parameters.
    pub(super) fn with_variables(&mut self, member: Member) -> Substitution {
        let mut substitution = self.view_of(member);
        let params: Vec<_> = self.program.all_type_params(member.symbol).collect();
        self.types().fresh_variables(&params, &mut substitution);
        substitution
    }

    pub(super) fn result_with_variables(&mut self, member: Member) -> Option<TypeId> {
        let program = self.program;
        let result = self.settled_type(member.symbol)?;
        let params: Vec<_> = program.params(member.symbol).collect();
        let result = program.substitute(result, &self.with_variables(member));
        Some(self.without_params(result, &params))
    }

    /// The type of a term, unless it is being computed.
    pub(super) fn settled_type(&self, symbol: SymbolId) -> Option<TypeId> {
        let is_pending = || self.checker.namer.is_in_progress(symbol, refc_ir::Demand::Type);
        self.program.symbol(symbol).completed_type().or_else(|| (!is_pending()).then(|| self.program.type_of(symbol)))
    }
}
