//! The types of values and methods: declared, inherited from what they override, or inferred from their bodies.

use refc_frontend::ast;
use refc_ir::{Annotation, Code, Contents, Diagnostic, Flags, Known, Program, Substitution, SymbolId, Type, TypeId};

use super::params::Header;
use super::{Origin, Scope, Site, bodies, case_classes};
use crate::Checker;
use crate::typer::Typer;

pub(super) fn complete_type<'a>(checker: &'a Checker<'a>, symbol: SymbolId, site: Site<'a>) {
    let program = checker.program();
    let data = program.symbol(symbol);
    let ty = match site.origin {
        _ if data.has(Flags::CONSTRUCTOR) => program.own_type(data.owner),
        Origin::Val(tree) => declared_or_inferred(checker, symbol, site, tree.ty.as_ref(), tree.rhs.as_ref()),
        Origin::Def(tree) => declared_or_inferred(checker, symbol, site, tree.result.as_ref(), tree.rhs.as_ref()),
        Origin::Param(tree) => param_type(checker, symbol, site.scope, tree),
        Origin::ParamField(_) => field_type(program, symbol),
        Origin::Setter if data.is_method() => program.unit(),
        Origin::Setter => program.symbol(data.owner).link().map_or(TypeId::ERROR, |field| program.type_of(field)),
        Origin::DefaultGetter { header, index } => default_getter_type(checker, symbol, site, header, index),
        Origin::Synthetic(synthetic) => case_classes::result_type(checker, symbol, synthetic),
        Origin::Forwarder { qualifier, member } => super::exports::result_type(program, symbol, qualifier, member),
        _ => return,
    };
    data.set_type(ty);
}

fn declared_or_inferred<'a>(
    checker: &'a Checker<'a>,
    symbol: SymbolId,
    site: Site<'a>,
    declared: Option<&'a ast::TypeTree>,
    rhs: Option<&'a ast::Expr>,
) -> TypeId {
    let program = checker.program();
    let data = program.symbol(symbol);
    let scope = bodies::body_scope(checker, symbol, site);
    if let Some(tree) = declared {
        if let (ast::TypeKind::Refined(refined), true) = (&tree.kind, data.is_method()) {
            // The predicate may name the method, which until then has the base type.
            data.set_type(Typer::run(checker, scope, |typer| typer.quietly(|typer| typer.proper_type(&refined.base))));
        }
        return Typer::run(checker, scope, |typer| typer.proper_type(tree));
    }
    let keeps_constant = data.has(Flags::FINAL | Flags::INLINE) && data.is_stable() && !data.has(Flags::LAZY);

    match (inherited_type(program, symbol), rhs) {
        (Some(inherited), Some(rhs)) if keeps_constant => {
            data.set_type(inherited);
            let own = infer(checker, symbol, scope, rhs, inherited);
            if matches!(program.ty(own), Type::Constant(_)) { own } else { inherited }
        }
        (Some(inherited), _) if !data.has(Flags::TRANSPARENT) => inherited,
        (_, Some(rhs)) => infer(checker, symbol, scope, rhs.unpacked(), program.unbounded()),
        (_, None) => {
            checker.report(Diagnostic::error(
                Code::MissingType,
                data.span,
                format!("`{}` needs a type or a definition", data.name),
            ));
            TypeId::ERROR
        }
    }
}

/// Types the body of `symbol`, and gives the type that is inferred from it.
fn infer<'a>(
    checker: &'a Checker<'a>,
    symbol: SymbolId,
    scope: &'a Scope<'a>,
    rhs: &'a ast::Expr,
    expected: TypeId,
) -> TypeId {
    let (body, ty) = Typer::run(checker, scope, |typer| {
        let mut body = typer.typed(rhs, expected);
        let ty = typer.inferred_type(symbol, &body);
        typer.finish(&mut body);
        (body, ty)
    });
    checker.program().symbol(symbol).set_body(body);
    ty
}

/// The result type of what `member` overrides.
fn inherited_type(program: Program, member: SymbolId) -> Option<TypeId> {
    let site = program.own_prefix(member);
    let inherited = program
        .overridden(member)
        .into_iter()
        .map(|it| program.substitute(program.type_of(it), &program.renaming(site, it, member)));
    // The nearest one is at least as specific as those that it overrides in turn.
    let nearest = |all: TypeId, next: TypeId| {
        let known = program.base_classes(all);
        let is_covered = program.base_classes(next).iter().all(|class| known.contains(class));
        if is_covered && !program.is_refined(next) { all } else { program.and(all, next) }
    };
    inherited.reduce(nearest)
}

fn param_type<'a>(checker: &'a Checker<'a>, param: SymbolId, scope: &'a Scope<'a>, tree: &'a ast::Param) -> TypeId {
    let program = checker.program();
    let Some(written) = &tree.ty else {
        checker.report(Diagnostic::error(
            Code::MissingType,
            tree.name.span,
            format!("the parameter `{}` needs a type", tree.name.name),
        ));
        return TypeId::ERROR;
    };
    let ty = Typer::run(checker, scope, |typer| typer.proper_type(written));
    let mut later = program.params(scope.owner).skip_while(|&it| it != param);
    if let Some(later) = later.find(|&it| program.mentions(ty, it)) {
        let message = format!(
            "the type of `{}` cannot name `{}`, which comes after it",
            tree.name.name,
            program.symbol(later).name
        );
        checker.report(
            Diagnostic::error(Code::ForwardReference, written.span, message).with_help("reorder the parameters"),
        );
        return TypeId::ERROR;
    }
    if tree.modifiers.flags.contains(Flags::REPEATED) { program.applied(Known::Seq, &[ty]) } else { ty }
}

/// The type of a class parameter, with the fields of `this` for the parameters that it names.
fn field_type(program: Program, field: SymbolId) -> TypeId {
    // Completing the constructor's parameters is what links them to their fields.
    let fields = program.params_as_fields(program.symbol(field).owner);
    program.symbol(field).link().map_or(TypeId::ERROR, |param| program.substitute(program.type_of(param), &fields))
}

/// The parameter's type; but a default need not suit every type argument, so if that names a type parameter of the
/// method, the default's own type.
fn default_getter_type<'a>(
    checker: &'a Checker<'a>,
    getter: SymbolId,
    site: Site<'a>,
    header: Header<'a>,
    index: usize,
) -> TypeId {
    let program = checker.program();
    let scope = bodies::body_scope(checker, getter, site);
    let param = header.params().nth(index).expect("a default getter has its parameter");
    let (Some(written), Some(default)) = (&param.ty, &param.default) else { return TypeId::ERROR };
    let declared = Typer::run(checker, scope, |typer| typer.quietly(|typer| typer.proper_type(written)));
    let type_params: Vec<_> = program.all_type_params(getter).collect();
    let is_generic = type_params.iter().any(|&it| program.mentions(declared, it));
    let suits = |typer: &mut Typer<'a>| typer.would_succeed(|typer| drop(typer.typed(default, declared)));
    if !is_generic || Typer::run(checker, scope, suits) {
        return if program.contains(declared, Contents::THIS | Contents::LOCAL_TYPE) {
            program.intern(Type::UncheckedVariance(declared))
        } else {
            declared
        };
    }
    let open = Substitution::of(&type_params, &vec![program.unbounded(); type_params.len()]);
    infer(checker, getter, scope, default, program.substitute(program.unrefined(declared), &open))
}

fn written_annotations<'a>(site: Site<'a>) -> &'a [ast::Constructor] {
    match site.origin {
        Origin::Val(ast::ValDef { modifiers, .. })
        | Origin::Def(ast::DefDef { modifiers, .. })
        | Origin::Type(ast::TypeDef { modifiers, .. })
        | Origin::Class(ast::ClassDef { modifiers, .. })
        | Origin::Param(ast::Param { modifiers, .. })
        | Origin::ParamField(ast::Param { modifiers, .. })
        | Origin::TypeParam(ast::TypeParam { modifiers, .. }) => &modifiers.annotations[..],
        _ => &[],
    }
}

/// Reports the errors in the annotations of `symbol`.
pub(super) fn check_annotations<'a>(checker: &'a Checker<'a>, symbol: SymbolId) {
    let Some(site) = checker.namer.site(symbol).filter(|&site| !written_annotations(site).is_empty()) else { return };
    checker.program().annotations(symbol);
    if matches!(site.origin, Origin::ParamField(_)) {
        return;
    }
    written_annotations(site)
        .iter()
        .for_each(|tree| Typer::run(checker, site.scope, |typer| typer.check_annotation(tree)));
}

pub(super) fn complete_annotations<'a>(checker: &'a Checker<'a>, symbol: SymbolId, site: Site<'a>) {
    let annotation = |tree: &'a ast::Constructor| {
        let class = Typer::run(checker, site.scope, |typer| typer.annotation_class(tree))?;
        let literal =
            |arg: &ast::Argument| if let ast::ExprKind::Literal(it) = arg.value.kind { Some(it) } else { None };
        Some(Annotation { class, args: tree.args.iter().flat_map(|list| &list.args).filter_map(literal).collect() })
    };
    checker.program().symbol(symbol).set_annotations(written_annotations(site).iter().filter_map(annotation).collect());
}
