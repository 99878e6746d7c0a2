//! Implicit conversions (SLS 7.3).

use std::cmp::Ordering;

use refc_frontend::ast::Ident;
use refc_ir::{Code, Expr, ExprKind, Flags, Known, Name, Namespace, Primitive, Span, SymbolId, TypeId, name};

use super::Typer;
use super::candidates::Candidate;
use super::givens::Failure;
use super::lookup::Member;
use super::operators::is_built_in;
use super::overloads::Effort;
use super::spine::Suffix;
use crate::subtyping::Predicates;

/// What a converted value is for.
#[derive(Clone, Copy)]
pub enum Purpose {
    Type(TypeId),
    Member(Name),
}

impl Typer<'_> {
    /// The value converted to `expected`, or else as it was.
    pub(super) fn apply_conversion(&mut self, value: Expr, expected: TypeId) -> Result<Expr, Box<Expr>> {
        match self.find_conversion(value.ty, expected) {
            Ok(conversion) => Ok(self.convert_with(conversion, value, expected)),
            Err(Failure::Ambiguous(first, second)) => Ok(self.ambiguous_conversions(first, second, value.span)),
            Err(_) => Err(Box::new(value)),
        }
    }

    pub(super) fn ambiguous_conversions(&mut self, first: SymbolId, second: SymbolId, span: Span) -> Expr {
        let (first, second) = (self.program.show_name(first), self.program.show_name(second));
        self.error(Code::AmbiguousGiven, span, format!("both `{first}` and `{second}` could convert this value"))
    }

    pub(super) fn has_conversion(&mut self, from: TypeId, to: TypeId) -> bool {
        let Ok(conversion) = self.find_conversion(from, to) else { return false };
        self.conversion_result(conversion, from).is_some_and(|it| self.is_base_subtype(it, to))
    }

    fn find_conversion(&mut self, from: TypeId, to: TypeId) -> Result<Member, Failure> {
        let program = self.program;
        if program.is_bottom(from)
            || self.is_erroneous(from)
            || self.is_erroneous(to)
            || program.is_class(to, Known::AnyVal)
        {
            return Err(Failure::NotFound);
        }
        let best = |this: &mut Self, candidates| {
            let serving = this.serving_conversions(candidates, from, Purpose::Type(to));
            this.best_conversion(serving, from, Purpose::Type(to))
        };
        let contextual = self.contextual_candidates();
        match best(self, contextual) {
            Err(Failure::NotFound) => {
                let candidates = self.implicit_scope_candidates(&[from, to]);
                best(self, candidates)
            }
            result => result,
        }
    }

    /// The candidates that are conversions, take a `from`, and give something that serves the purpose.
    pub(super) fn serving_conversions(
        &mut self,
        mut candidates: Vec<Candidate>,
        from: TypeId,
        purpose: Purpose,
    ) -> Vec<Candidate> {
        let (bases, primitive) = (self.program.base_classes(from), self.program.primitive(from));
        candidates.retain(|&Candidate { member, .. }| {
            self.may_serve(member.symbol, (&bases, primitive), purpose)
                && self.explore(|this| this.serves(member, from, purpose))
        });
        candidates
    }

    pub(super) fn best_conversion(
        &mut self,
        serving: Vec<Candidate>,
        from: TypeId,
        purpose: Purpose,
    ) -> Result<Member, Failure> {
        self.best_candidate(serving, |this, it, _| this.finds_its_givens(it, from, purpose))
    }

    /// What the classes in a method's signature tell at a glance, for a value with these base classes. It spares most
    /// of `Predef` the making of type variables.
    fn may_serve(
        &self,
        method: SymbolId,
        (bases, primitive): (&[SymbolId], Option<Primitive>),
        purpose: Purpose,
    ) -> bool {
        let program = self.program;
        let Some(param) = self.matched_param(method).filter(|_| self.is_conversion_method(method)) else { return true };
        let takes = |class: SymbolId| match program.symbol(class).known {
            _ if bases.contains(&class) => true,
            Some(Known::Singleton) => true,
            known => primitive.zip(known.and_then(Primitive::of_class)).is_some_and(|(from, to)| from.widens_to(to)),
        };
        let gives = |class: SymbolId| match purpose {
            _ if program.symbol(class).known.is_some_and(Known::is_intrinsic_class) => true,
            Purpose::Type(to) => program.exact_class(to).is_none_or(|target| program.derives_from(class, target)),
            Purpose::Member(name) => !program.class_members(class, name, Namespace::Terms).is_empty(),
        };
        program.symbol(method).has(Flags::IMPLICIT)
            && program.exact_class(program.type_of(param)).is_none_or(takes)
            && self.settled_type(method).is_some_and(|result| program.exact_class(result).is_none_or(gives))
    }

    fn serves(&mut self, conversion: Member, from: TypeId, purpose: Purpose) -> bool {
        let program = self.program;
        let Some(result) = self.conversion_result(conversion, from) else { return false };
        match purpose {
            Purpose::Type(to) => self.is_base_subtype(result, to),
            Purpose::Member(name) => {
                self.types().solve_head(result);
                let is_built_in = program.primitive(from).is_none()
                    && program.primitive(result).is_some_and(|it| is_built_in(name, it));
                is_built_in || !self.accessible_members(program.resolve(result), name, Namespace::Terms).is_empty()
            }
        }
    }

    /// What a conversion makes of a `from`, if it is one and takes that.
    pub(super) fn conversion_result(&mut self, conversion: Member, from: TypeId) -> Option<TypeId> {
        let program = self.program;
        let (formal, result) = if self.is_conversion_method(conversion.symbol) {
            let param = self
                .matched_param(conversion.symbol)
                .filter(|_| program.symbol(conversion.symbol).has(Flags::IMPLICIT))?;
            let mut substitution = self.with_variables(conversion);
            substitution.insert(param, from);
            (
                program.substitute(program.type_of(param), &substitution),
                program.substitute(self.settled_type(conversion.symbol)?, &substitution),
            )
        } else {
            let bases = program.base_classes(self.settled_type(conversion.symbol)?);
            bases.iter().find(|&&it| matches!(program.symbol(it).known, Some(Known::Conversion | Known::Conforms)))?;
            let function = program.base_type(self.result_with_variables(conversion)?, program.function_class(1)?)?;
            let (params, result) = program.function_parts(function)?;
            (params[0], result)
        };
        self.is_compatible(from, formal, Effort { converts: false, predicates: Predicates::Ignore }).then_some(result)
    }

    fn finds_its_givens(&mut self, conversion: Member, from: TypeId, purpose: Purpose) -> bool {
        let program = self.program;
        let needs_givens =
            program.params(conversion.symbol).any(|it| program.symbol(it).has(Flags::GIVEN | Flags::IMPLICIT));
        let expected = if let Purpose::Type(to) = purpose { to } else { self.anything() };
        let stand_in = Expr::new(ExprKind::Error, from, Span::NONE);
        !needs_givens
            || (!self.diverges(conversion.symbol, program.function(&[from], expected))
                && self.would_succeed(|this| {
                    this.open_search(conversion.symbol, program.function(&[from], expected), false);
                    this.convert_with(conversion, stand_in, expected);
                    this.searches.pop();
                }))
    }

    pub(super) fn convert_with(&mut self, conversion: Member, value: Expr, expected: TypeId) -> Expr {
        let program = self.program;
        let (name, span) = (Ident { name: program.symbol(conversion.symbol).name, span: value.span }, value.span);
        let since = self.constraints.snapshot();
        let converted = if self.is_conversion_method(conversion.symbol) {
            self.members(None, &[conversion], name, &[Suffix::receiver(value)], expected)
        } else {
            let function = self.members(None, &[conversion], name, &[], program.function(&[value.ty], expected));
            self.select(function, Ident { name: name!("apply"), span }, &[Suffix::receiver(value)], expected)
        };
        if self.expects_nothing(expected) {
            self.types().interpolate(converted.ty, since);
        }
        Expr { span, ..converted }
    }

    /// Orders two givens, or two conversions by what they take.
    pub(super) fn compare_candidates(&mut self, first: Member, second: Member) -> Ordering {
        let param =
            |this: &Self, it: Member| this.matched_param(it.symbol).filter(|_| this.is_conversion_method(it.symbol));
        match (param(self, first), param(self, second)) {
            (None, None) => self.compare_givens(first, second),
            (own, other) => self.compare_methods((first, own.as_slice()), (second, other.as_slice())),
        }
    }
}
