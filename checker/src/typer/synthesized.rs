//! The givens that the compiler makes when nobody has written one.

use refc_ir::{Expr, ExprKind, Flags, Known, Span, Type, TypeId, name};

use super::Typer;
use super::shapes::Shape;
use super::spine::Suffix;
use crate::subtyping::Direction;

impl Typer<'_> {
    pub(super) fn synthesize(&mut self, wanted: TypeId, span: Span) -> Option<Expr> {
        let program = self.program;
        let class = program.ty(program.dealias(wanted)).symbol()?;
        let start = self.checkpoint();
        let value = match (program.symbol(class).known, program.type_args(wanted)) {
            (Some(Known::ClassTag), &[ty]) => {
                let direction = if self.types().is_unconstrained(ty) { Direction::Below } else { Direction::Bounded };
                let ty = self.types().solve_all(ty, direction);
                // `Nothing` is what inference gives when it knows nothing, and an array of it would be of no use.
                let is_undetermined = program.is_class(ty, Known::Nothing) && self.scope.origin.is_empty();
                self.class_tag(program.wildcard_bounds(ty).1, span).filter(|_| !is_undetermined)
            }
            (Some(Known::ValueOf), &[ty]) => self.value_of(ty, span),
            (Some(Known::NotGiven), &[ty]) => {
                let is_absent =
                    self.explore(|this| matches!(this.search_given(ty, span), Err(super::givens::Failure::NotFound)));
                is_absent.then(|| self.companion_member(class, name!("value"), Vec::new(), span))
            }
            (Some(Known::CanEqual), _) => Some(self.companion_member(class, name!("derived"), Vec::new(), span)),
            (Some(Known::TypeTest), &[_, ty]) => self.class_tag(ty, span),
            (_, &[from, to]) if program.function_arity(class) == Some(1) => self.conversion_function(from, to, span),
            _ => None,
        };
        let Some(value) = value.filter(|_| !self.has_failed(start)) else {
            self.roll_back(start);
            return None;
        };
        Some(Expr::new(ExprKind::Ascribe(Box::new(value)), wanted, span))
    }

    fn companion_member(&mut self, class: refc_ir::SymbolId, name: refc_ir::Name, args: Vec<Expr>, span: Span) -> Expr {
        let program = self.program;
        let companion = program.companion(class).map_or(TypeId::ERROR, |it| program.this_type(it));
        self.call_member(program.reify_path(companion, self.owner(), span), name, args)
    }

    /// Whether the type erases to a class that is its own, not merely a bound's.
    pub(super) fn has_own_class(&self, ty: TypeId) -> bool {
        let program = self.program;
        match *program.ty(program.dealias(program.unrefined(program.widen(ty)))) {
            Type::Named { symbol, ref args, .. } if program.is(symbol, Known::Array) => {
                args.iter().all(|&it| self.has_own_class(program.wildcard_bounds(it).1))
            }
            Type::Named { symbol, .. } if program.symbol(symbol).has(Flags::OPAQUE) => {
                self.has_own_class(program.seen_at_runtime().dealias(ty))
            }
            Type::Named { symbol, .. } => program.symbol(symbol).is_class(),
            Type::And(left, right) | Type::Or(left, right) => self.has_own_class(left) && self.has_own_class(right),
            Type::Member { parent, .. } => self.has_own_class(parent),
            Type::Variable { .. } => false,
            _ => true,
        }
    }

    fn class_tag(&mut self, ty: TypeId, span: Span) -> Option<Expr> {
        let program = self.program;
        let tag = program.known(Known::ClassTag);
        let plain = program.dealias(program.unrefined(program.widen(ty)));
        if let Some(element) = program
            .type_args(plain)
            .first()
            .filter(|_| program.is_class(plain, Known::Array) && !self.has_own_class(plain))
        {
            let inner = self.search_given(program.applied(Known::ClassTag, &[*element]), span).ok()?;
            return Some(self.call_member(inner, name!("wrap"), Vec::new()));
        } else if !self.has_own_class(plain) {
            return None;
        }
        let erasure = program.erasure(plain);
        let class = program.symbol(erasure.class);
        Some(match erasure.dimensions == 0 && class.known.is_some_and(Known::is_intrinsic_class) {
            true => self.companion_member(tag, class.name, Vec::new(), span),
            false if program.is_class(plain, Known::Any) => self.companion_member(tag, name!("Any"), Vec::new(), span),
            false => {
                let literal = Expr::new(ExprKind::ClassOf(plain), program.applied(Known::Class, &[plain]), span);
                self.companion_member(tag, name!("apply"), vec![literal], span)
            }
        })
    }

    fn value_of(&mut self, ty: TypeId, span: Span) -> Option<Expr> {
        let program = self.program;
        let ty = program.dealias(self.types().solve_all(ty, Direction::Below));
        let value = match program.ty(ty).symbol().map(|it| program.symbol(it)) {
            _ if self.is_singleton(ty) => program.reify_path(ty, self.owner(), span),
            _ if ty == program.unit() => program.literal(refc_ir::Constant::Unit, span),
            Some(class) if class.has(Flags::MODULE) => {
                program.reify_path(program.singleton(class.link()?), self.owner(), span)
            }
            _ => return None,
        };
        Some(self.instantiate(
            program.applied(Known::ValueOf, &[ty]),
            &[Suffix::values([value], span)],
            span,
            self.anything(),
        ))
    }

    /// An implicit conversion as a function.
    fn conversion_function(&mut self, from: TypeId, to: TypeId, span: Span) -> Option<Expr> {
        let program = self.program;
        let from = self.types().solve_all(from, Direction::Bounded);
        let param = program.new_value(name!("$input"), self.owner(), Flags::PARAM | Flags::SYNTHETIC, from, span);
        let body =
            self.apply_conversion(program.local(param, span), to).ok().filter(|it| self.is_subtype(it.ty, to))?;
        Some(self.close_lambda(vec![param], body, &Shape::unknown(program), span))
    }
}
