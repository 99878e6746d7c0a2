//! The closures of the whole program that an older object may hold: all but those that the library runs at once.

use std::cell::OnceCell;

use refc_ir::{Expr, ExprKind, Known, Program, SymbolId, TypeId};

use crate::logic::Logic;
use crate::logic::timing::{Timing, visit};

/// What is known of a closure that is run.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Wanted {
    Function(TypeId),
    /// It implements this abstract method.
    Method(SymbolId),
    /// It is a by-name argument of this type.
    ByName(TypeId),
    Any,
}

/// They are gathered when first needed.
pub struct Closures<'a, 'c> {
    classes: &'c [SymbolId],
    found: OnceCell<Found<'a>>,
}

#[derive(Default)]
struct Found<'a> {
    /// Each with the class that holds it.
    all: Vec<(SymbolId, &'a Expr)>,
    /// Whether the library makes a function, as `andThen` does, which may run closures of other types.
    has_composition: bool,
}

impl<'a, 'c> Closures<'a, 'c> {
    pub fn of(classes: &'c [SymbolId]) -> Self {
        Closures { classes, found: OnceCell::new() }
    }

    /// The closures that may be the wanted one, each with the class that holds it.
    pub fn matching(&self, logic: Logic<'a>, wanted: Wanted) -> Vec<(SymbolId, &'a Expr)> {
        let found = self.found.get_or_init(|| gather(logic, self.classes));
        let wanted = if matches!(wanted, Wanted::Function(_)) && found.has_composition { Wanted::Any } else { wanted };
        found.all.iter().copied().filter(|&(_, closure)| may_be(logic, closure, wanted)).collect()
    }
}

fn gather<'a>(logic: Logic<'a>, classes: &[SymbolId]) -> Found<'a> {
    let (program, mut found) = (logic.program, Found::default());
    for &class in classes {
        let terms = program.declarations(class).into_iter().filter(|&it| !program.symbol(it).is_class());
        for body in terms.filter_map(|it| program.body(it)) {
            visit(logic, body, Timing::InPlace, &mut |expr, _| match &expr.kind {
                ExprKind::Lambda(_) | ExprKind::ByName(_) => found.all.push((class, expr)),
                ExprKind::Call(call) => found.has_composition |= logic.composes_functions(call.method),
                _ => {}
            });
        }
    }
    found
}

fn may_be(logic: Logic<'_>, closure: &Expr, wanted: Wanted) -> bool {
    let program = logic.program;
    match (&closure.kind, wanted) {
        (_, Wanted::Any) => true,
        (ExprKind::ByName(body), Wanted::ByName(ty)) => may_conform(program, body.ty, ty),
        (ExprKind::Lambda(lambda), Wanted::Method(method)) => logic.root(lambda.method) == logic.root(method),
        (ExprKind::Lambda(lambda), Wanted::Function(ty)) => program.function_parts(ty).is_none_or(|(args, result)| {
            let takes = |(&arg, &param)| may_conform(program, arg, program.type_of(param));
            let is_partial = program.is(program.symbol(lambda.method).owner, Known::PartialLiteral);
            args.len() == lambda.params.len()
                && args.iter().zip(&lambda.params).all(takes)
                && (is_partial || may_conform(program, lambda.result, result))
        }),
        _ => false,
    }
}

/// Whether `sub` is below `sup` as far as their classes tell.
fn may_conform(program: Program<'_>, sub: TypeId, sup: TypeId) -> bool {
    let class = |ty| program.exact_class(program.unrefined(program.widen(ty)));
    program.is_bottom(sub) || class(sub).zip(class(sup)).is_none_or(|(sub, sup)| program.derives_from(sub, sup))
}
