//! The end of inference: a definition's type, and a tree without type variables.

use refc_ir::{
    Contents, Expr, ExprKind, Flags, Goal, Pattern, PatternKind, Program, Stat, SymbolId, Type, TypeId, Variance,
};

use super::Typer;
use crate::subtyping::{Direction, Snapshot, avoid};

impl Typer<'_> {
    /// The type of a definition that declares none.
    pub fn inferred_type(&mut self, symbol: SymbolId, body: &Expr) -> TypeId {
        let program = self.program;
        let data = program.symbol(symbol);
        let ty = self.types().solve_all(body.ty, Direction::Below);
        let is_constant = data.has(Flags::FINAL | Flags::INLINE) && data.is_stable() && !data.has(Flags::LAZY);
        if (is_constant || data.has(Flags::TRANSPARENT)) && matches!(program.ty(ty), Type::Constant(_)) {
            return ty;
        }
        let ty = self.outward_type(ty);
        // What a local variable holds at each point is for verification to follow.
        if data.has(Flags::MUTABLE) && program.is_local(symbol) { program.unrefined(ty) } else { ty }
    }

    /// `ty` widened, without skolems.
    pub(super) fn outward_type(&mut self, ty: TypeId) -> TypeId {
        let program = self.program;
        let widened = self.types().solve_all(program.widen(ty), Direction::Below);
        let avoided = avoid(program, widened, Variance::Covariant, &|it| program.symbol(it).has(Flags::SKOLEM));
        self.types().solve_all(avoided, Direction::Below)
    }

    /// Solves all type variables, and replaces them in the tree and in the symbols that it defines.
    pub fn finish(&mut self, expr: &mut Expr) {
        self.finish_since(expr, Snapshot::START);
    }

    pub(super) fn finish_since(&mut self, expr: &mut Expr, since: Snapshot) {
        if self.constraints.has_grown(since) {
            self.types().solve_remaining(since);
            resolve_expr(self.program, expr);
        }
    }
}

fn resolve_symbol(program: Program, symbol: SymbolId) {
    let data = program.symbol(symbol);
    data.completed_type().into_iter().for_each(|ty| data.set_type(program.resolve(ty)));
}

fn resolve_expr(program: Program, expr: &mut Expr) {
    let resolve = |ty: &mut TypeId| *ty = program.resolve(*ty);
    resolve(&mut expr.ty);
    match &mut expr.kind {
        ExprKind::Call(call) => call.type_args.iter_mut().for_each(resolve),
        ExprKind::New(it) | ExprKind::Initialize(it) => resolve(&mut it.class),
        ExprKind::Varargs { element: ty, .. }
        | ExprKind::ArrayOf { element: ty, .. }
        | ExprKind::NewArray { element: ty, .. }
        | ExprKind::ClassOf(ty)
        | ExprKind::InstanceOf(_, ty) => resolve(ty),
        ExprKind::Name { skolem, .. } => resolve_symbol(program, *skolem),
        ExprKind::Lambda(lambda) => {
            lambda.params.iter().for_each(|&it| resolve_symbol(program, it));
            resolve(&mut lambda.result);
        }
        ExprKind::Block(stats, _) => stats.iter().for_each(|stat| {
            if let Stat::Val(value, _) = stat {
                resolve_symbol(program, *value);
            }
        }),
        ExprKind::Match { cases, .. } | ExprKind::Try { cases, .. } => {
            cases.iter_mut().for_each(|case| case.pattern.walk_mut(&mut |it| resolve_pattern(program, it)));
        }
        ExprKind::Prove(_, id) => {
            let obligation = program.obligation(*id);
            let is_open = |ty| program.contains(ty, Contents::VARIABLE);
            let resolved = |goal: &Goal| match *goal {
                Goal::Value(ty) => (is_open(ty), Goal::Value(program.resolve(ty))),
                Goal::Subtype { sub, sup } => (
                    is_open(sub) || is_open(sup),
                    Goal::Subtype { sub: program.resolve(sub), sup: program.resolve(sup) },
                ),
            };
            let (changed, goals): (Vec<_>, Vec<_>) = obligation.goals.iter().map(resolved).unzip();
            if changed.contains(&true) {
                *id = program.new_obligation(goals, obligation.mode);
            }
        }
        _ => {}
    }
    expr.for_each_child_mut(&mut |child| resolve_expr(program, child));
    super::comprehensions::drop_identity_map(program, expr);
}

fn resolve_pattern(program: Program, pattern: &mut Pattern) {
    match &mut pattern.kind {
        PatternKind::Bind(value, _) => resolve_symbol(program, *value),
        PatternKind::Typed(ty, _) => *ty = program.resolve(*ty),
        PatternKind::View(view) => resolve_symbol(program, view.input),
        PatternKind::Equal { input, value, .. } => {
            resolve_symbol(program, *input);
            resolve_expr(program, value);
        }
        _ => {}
    }
}
