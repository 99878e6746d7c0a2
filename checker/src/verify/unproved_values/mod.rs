//! Values that get a type without an obligation: the zero in a new array or an `uninitialized` field, what passes the
//! erased test of a type parameter, and what is copied between arrays. Each must meet its type.

mod abstract_types;

use refc_ir::{
    Code, Constant, Diagnostic, Expr, ExprKind, Flags, Known, Primitive, Receiver, Span, SymbolId, SymbolKind, Type,
    TypeId, show_constant,
};

use super::survey::Survey;
use crate::logic::Logic;
use crate::logic::terms::Context;
use crate::subtyping::is_subtype;
use abstract_types::{Origin, Search};

pub fn check<'a>(logic: Logic<'a>, survey: &Survey<'a>) {
    let program = logic.program;
    let mut search = Search::new(logic);
    for &(owner, site) in &survey.sites {
        if let Some(element) = new_elements(logic, site) {
            require_zero(logic, owner, element, site.span, "a new array is filled with");
            if is_untracked(logic, element) {
                require_zero_of_all(logic, survey, element, site.span);
            }
        } else if let Some(ty) = tested_by_tag(logic, site).filter(|&ty| program.has_refinement(ty)) {
            report_test(logic, "a `ClassTag`", ty, site.span);
        }
        check_java_call(logic, owner, site);
        for (param, ty) in instances(logic, site) {
            search.check_instance(owner, param, ty, site.span);
            if is_untracked(logic, ty) && search.is_made_up(param, Origin::Zero) {
                require_zero_of_all(logic, survey, ty, site.span);
            }
        }
    }
    for &field in survey.declarations.iter().filter(|&&it| is_uninitialized(logic, it)) {
        require_zero(logic, field, program.type_of(field), program.symbol(field).span, "an uninitialized field holds");
    }
    for &member in &survey.type_members {
        let ty = program.bounds(program.reference(member, &[])).1;
        for abstracted in program.has_refinement(ty).then(|| program.overridden(member)).into_iter().flatten() {
            search.check_instance(member, abstracted, ty, program.symbol(member).span);
        }
    }
}

/// The JDK's collections give `null` for what is absent, and `arraycopy` takes arrays at the type `Object`.
fn check_java_call<'a>(logic: Logic<'a>, owner: SymbolId, site: &Expr) {
    if let Some((wanted, source)) = copied_elements(logic, owner, site).filter(|it| logic.program.has_refinement(it.0))
    {
        report_copy(logic, "here", wanted, source);
    } else if matches!(&site.kind, ExprKind::Call(call) if logic.may_give_null(call.method)) {
        require_zero(logic, owner, site.ty, site.span, "where it finds nothing, this Java method gives");
    }
}

/// The element type of the array that `site` fills from one of another type, and the place of that one.
fn copied_elements(logic: Logic<'_>, owner: SymbolId, site: &Expr) -> Option<(TypeId, Span)> {
    let ExprKind::Call(call) = &site.kind else { return None };
    let [source, _, target, ..] = &call.args[..] else { return None };
    let element = |array: &Expr| logic.program.array_element(array.unwrapped().ty);
    let wanted = logic.copies_between_arrays(call.method).then(|| element(target))??;
    let is_alike = element(source).is_some_and(|found| is_subtype(logic.checker, owner, found, wanted));
    (!is_alike).then_some((wanted, source.span))
}

fn report_copy(logic: Logic<'_>, place: &str, ty: TypeId, span: Span) {
    let message = format!("cannot prove that each element copied {place} is a `{}`", logic.program.show(ty));
    logic.checker.report(Diagnostic::error(Code::Unproved, span, message));
}

/// Whether the type is a parameter of a polymorphic lambda or is bound by a pattern, so that no caller is seen to give
/// it.
fn is_untracked(logic: Logic<'_>, ty: TypeId) -> bool {
    let program = logic.program;
    let Type::Named { symbol, .. } = *program.ty(ty) else { return false };
    let is_listed = || program.all_type_params(program.symbol(symbol).owner).any(|it| it == symbol);
    !program.symbol(symbol).is_class() && program.is_local(symbol) && program.dealias_once(ty).is_none() && !is_listed()
}

/// Such a type may stand for any type argument of the program.
fn require_zero_of_all<'a>(logic: Logic<'a>, survey: &Survey<'a>, untracked: TypeId, span: Span) {
    let program = logic.program;
    let arguments = survey.sites.iter().flat_map(|&(owner, site)| {
        let written = if let ExprKind::Call(call) = &site.kind { &call.type_args[..] } else { &[] };
        written.iter().chain(program.type_args(site.ty)).map(move |&ty| (owner, ty))
    });
    if let Some((owner, ty)) = arguments.into_iter().find(|&(owner, ty)| unmet_zero(logic, owner, ty).is_some()) {
        let what = format!("`{}` may be any type here, and is made out of", program.show(untracked));
        require_zero(logic, owner, ty, span, &what);
    }
}

fn is_uninitialized(logic: Logic<'_>, field: SymbolId) -> bool {
    let symbol = logic.program.symbol(field);
    symbol.kind == SymbolKind::Value
        && symbol.has(Flags::MUTABLE)
        && !symbol.has(Flags::DEFERRED | Flags::PARAM_FIELD | Flags::JAVA)
        && logic.program.body(field).is_none()
}

/// The element type of the array of zeroes that `site` makes, unless that is empty.
fn new_elements(logic: Logic<'_>, site: &Expr) -> Option<TypeId> {
    let length = match &site.kind {
        ExprKind::NewArray { length, .. } => length,
        ExprKind::Call(call) if logic.program.is(call.method, Known::NewArray) => call.args.first()?,
        _ => return None,
    };
    let is_empty = matches!(length.unwrapped().kind, ExprKind::Literal(Constant::Int(0)));
    logic.program.array_element(site.ty).filter(|_| !is_empty)
}

/// The type that `site` tests through its `ClassTag`.
fn tested_by_tag(logic: Logic<'_>, site: &Expr) -> Option<TypeId> {
    let program = logic.program;
    let ExprKind::Call(call) = &site.kind else { return None };
    match &call.receiver {
        Receiver::Value(tag) if logic.is_tag_test(call.method) => {
            program.type_args(program.base_type(tag.ty, program.symbol(call.method).owner)?).first().copied()
        }
        _ => None,
    }
}

/// The types that an expression gives to type parameters.
fn instances(logic: Logic<'_>, site: &Expr) -> Vec<(SymbolId, TypeId)> {
    let program = logic.program;
    match &site.kind {
        ExprKind::Call(call) if !call.type_args.is_empty() => {
            program.all_type_params(call.method).zip(call.type_args.iter().copied()).collect()
        }
        ExprKind::New(it) | ExprKind::Initialize(it) => {
            let params = program.type_params(program.symbol(it.constructor).owner);
            params.iter().copied().zip(program.type_args(it.class).iter().copied()).collect()
        }
        _ => Vec::new(),
    }
}

/// The refined type that `ty` is, is bounded by, or gives as a type constructor.
fn restriction(logic: Logic<'_>, ty: TypeId) -> Option<TypeId> {
    let program = logic.program;
    let above = |&ty: &TypeId| match program.ty(ty) {
        Type::Lambda { body, .. } => Some(*body),
        other if other.is_singleton() => None,
        _ => program.supertype(ty),
    };
    std::iter::successors(Some(ty), above).take(16).find(|&it| program.is_refined(it))
}

fn zero_of(primitive: Option<Primitive>) -> Constant {
    match primitive {
        None => Constant::Null,
        Some(Primitive::Boolean) => Constant::Boolean(false),
        Some(Primitive::Byte) => Constant::Byte(0),
        Some(Primitive::Short) => Constant::Short(0),
        Some(Primitive::Char) => Constant::Char(0),
        Some(Primitive::Int) => Constant::Int(0),
        Some(Primitive::Long) => Constant::Long(0),
        Some(Primitive::Float) => Constant::Float(0),
        Some(Primitive::Double) => Constant::Double(0),
    }
}

/// The zero of a type and the refinement that it is not proved to meet, in the code of `owner`.
fn unmet_zero(logic: Logic<'_>, owner: SymbolId, ty: TypeId) -> Option<(Constant, TypeId)> {
    let program = logic.program;
    let ty = restriction(logic, ty)?;
    let zero = zero_of(program.primitive(ty));
    let mut cx = Context::new(logic);
    cx.enter_lexical_scope(owner, &[], None);
    let value = cx.constant(zero);
    // Read at a primitive type, `null` is zero; so no side of a mixed union can be relied on.
    let is_mixed = zero == Constant::Null && matches!(program.ty(program.upper_bound(ty)), Type::Or(..));
    (is_mixed || !cx.proves_type(value, ty)).then_some((zero, ty))
}

fn require_zero(logic: Logic<'_>, owner: SymbolId, ty: TypeId, span: Span, what: &str) {
    if let Some((zero, ty)) = unmet_zero(logic, owner, ty) {
        let message = format!("{what} `{}`, which is not a `{}`", show_constant(zero), logic.program.show(ty));
        let help = "give each place a value of the type from the start, for instance with `Array.fill`";
        logic.checker.report(Diagnostic::error(Code::Unproved, span, message).with_help(help));
    }
}

fn report_test(logic: Logic<'_>, tester: &str, ty: TypeId, span: Span) {
    let message = format!("{tester} tests values by their class alone, and cannot tell a `{}`", logic.program.show(ty));
    let help = "test for the type without its refinements, and then for the refined type by name";
    logic.checker.report(Diagnostic::error(Code::UntestableRefinement, span, message).with_help(help));
}
