//! Whether a type, as written, mentions a name. It looks into paths and into the calls and operators of predicates.

use crate::Name;
use crate::ast::{Bounds, Expr, ExprKind, Param, Stat, TypeKind, TypeTree};

pub type Wanted<'a> = &'a dyn Fn(Name) -> bool;

pub fn in_params(params: &[Param], wanted: Wanted) -> bool {
    params.iter().filter_map(|param| param.ty.as_ref()).any(|ty| in_type(ty, wanted))
}

pub fn in_type(ty: &TypeTree, wanted: Wanted) -> bool {
    let any = |types: &[TypeTree]| types.iter().any(|ty| in_type(ty, wanted));
    match &ty.kind {
        TypeKind::Error | TypeKind::Literal(_) => false,
        TypeKind::Ident(name) => wanted(*name),
        TypeKind::Select(path, _) | TypeKind::Singleton(path) => in_expr(path, wanted),
        TypeKind::Project(inner, _)
        | TypeKind::PolyFunction(_, inner)
        | TypeKind::Lambda(_, inner)
        | TypeKind::ByName(inner)
        | TypeKind::Annotated(inner, _) => in_type(inner, wanted),
        TypeKind::Apply(function, args) => in_type(function, wanted) || any(args),
        TypeKind::Tuple(elements) => any(elements),
        TypeKind::Function(function) => {
            function.params.iter().any(|(_, param)| in_type(param, wanted)) || in_type(&function.result, wanted)
        }
        TypeKind::Union(left, right) | TypeKind::Intersection(left, right) => {
            in_type(left, wanted) || in_type(right, wanted)
        }
        TypeKind::Wildcard(bounds) => in_bounds(bounds, wanted),
        TypeKind::Members(parent, members) => parent.iter().any(|parent| in_type(parent, wanted))
            || members.iter().any(
                |member| matches!(member, Stat::Type(def) if in_bounds(&def.bounds, wanted) || any(def.rhs.as_slice())),
            ),
        TypeKind::Refined(refined) => in_type(&refined.base, wanted) || in_expr(&refined.predicate, wanted),
    }
}

fn in_bounds(bounds: &Bounds, wanted: Wanted) -> bool {
    bounds.lower.iter().chain(&bounds.upper).any(|bound| in_type(bound, wanted))
}

fn in_expr(expr: &Expr, wanted: Wanted) -> bool {
    match &expr.kind {
        ExprKind::Ident(name) => wanted(*name),
        ExprKind::Select(inner, _) | ExprKind::Parens(inner) => in_expr(inner, wanted),
        ExprKind::Apply(function, args) => {
            in_expr(function, wanted) || args.args.iter().any(|arg| in_expr(&arg.value, wanted))
        }
        ExprKind::TypeApply(function, args) => in_expr(function, wanted) || args.iter().any(|arg| in_type(arg, wanted)),
        ExprKind::Infix { left, right, .. } => in_expr(left, wanted) || in_expr(right, wanted),
        ExprKind::Lambda(lambda) => in_expr(&lambda.body, wanted),
        _ => false,
    }
}
