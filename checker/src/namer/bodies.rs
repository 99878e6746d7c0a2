//! The bodies of methods, fields and constructors.

use refc_frontend::ast;
use refc_ir::{Demand, Expr, ExprKind, Flags, Instantiation, Known, Program, Stat, SymbolId};

use super::{Entered, Origin, Scope, Site, case_bodies, exports};
use crate::Checker;
use crate::typer::Typer;

/// The scope of the type and the body of a definition.
pub(super) fn body_scope<'a>(checker: &'a Checker<'a>, symbol: SymbolId, site: Site<'a>) -> &'a Scope<'a> {
    let (program, namer) = (checker.program(), &checker.namer);
    let data = program.symbol(symbol);
    match namer.inner_scope(program, symbol) {
        Some(scope) => scope,
        // The initializer of a strict local is part of the code around it.
        None if program.is_local(symbol) && !data.has(Flags::LAZY | Flags::MODULE) => site.scope,
        None => namer.owned_by(site.scope, symbol),
    }
}

/// Sets the body, if the symbol has one. Tells whether that is settled: it is not while the body is being typed.
pub(super) fn complete<'a>(checker: &'a Checker<'a>, symbol: SymbolId, site: Site<'a>) -> bool {
    let program = checker.program();
    let data = program.symbol(symbol);
    if checker.namer.is_in_progress(symbol, Demand::Type) {
        return false;
    } else if data.is_class() || data.has(Flags::DEFERRED | Flags::PARAM) || data.kind == refc_ir::SymbolKind::Type {
        return true;
    }
    let ty = program.type_of(symbol);
    if data.has_body() {
        return true;
    }
    let written = |rhs: &'a ast::Expr| {
        let body = Typer::run_expr(checker, body_scope(checker, symbol, site), |typer| {
            typer.typed_initializer(symbol, rhs, ty)
        });
        (!is_uninitialized(program, rhs, &body)).then_some(body)
    };
    let body = match site.origin {
        Origin::Def(tree) if data.has(Flags::CONSTRUCTOR) => {
            tree.rhs.as_ref().map(|rhs| secondary_constructor(checker, symbol, site, rhs))
        }
        Origin::Val(ast::ValDef { rhs, .. }) | Origin::Def(ast::DefDef { rhs, .. }) => rhs.as_ref().and_then(written),
        Origin::DefaultGetter { header, index } => {
            header.params().nth(index).and_then(|it| written(it.default.as_ref()?))
        }
        Origin::PrimaryConstructor(tree) => primary_constructor(checker, symbol, tree),
        Origin::ParamField(_) => data.link().map(|param| program.forwarded(param, data.span)),
        Origin::Module => module(program, symbol),
        Origin::Setter => data.link().and_then(|field| setter(program, symbol, field)),
        Origin::Synthetic(synthetic) => Some(case_bodies::body(checker, symbol, synthetic)),
        Origin::Forwarder { qualifier, member } => Some(exports::body(program, symbol, qualifier, member)),
        _ => None,
    };
    body.into_iter().for_each(|body| data.set_body(body));
    true
}

fn is_uninitialized(program: Program, tree: &ast::Expr, body: &Expr) -> bool {
    matches!(tree.kind, ast::ExprKind::Uninitialized)
        || matches!(&body.unwrapped().kind, ExprKind::Call(call) if program.is(call.method, Known::Uninitialized))
}

fn module(program: Program, value: SymbolId) -> Option<Expr> {
    let (class, span) = (program.type_of(value), program.symbol(value).span);
    let constructor = program.primary_constructor(program.container_of(value))?;
    let instantiation =
        Instantiation { constructor, class, outer: program.reify_outer(class, value, span), args: Vec::new() };
    Some(Expr::new(ExprKind::New(Box::new(instantiation)), class, span))
}

fn setter(program: Program, setter: SymbolId, field: SymbolId) -> Option<Expr> {
    let span = program.symbol(setter).span;
    let this = program.this(program.symbol(field).owner, span);
    let target = Expr::new(ExprKind::Field(Box::new(this), field), program.type_of(field), span);
    let value = program.local(program.params(setter).next()?, span);
    Some(Expr::new(ExprKind::Assign(Box::new(target), Box::new(value)), program.unit(), span))
}

/// `this.$nameValue(field, "field")`, by which an `Enumeration` learns the names of its values without reflection.
fn name_enumeration_value(program: Program, field: SymbolId) -> Option<Expr> {
    let data = program.symbol(field);
    let method = program.declared(program.known(Known::Enumeration), refc_ir::name!("$nameValue")).next()?;
    let this = program.this(data.owner, data.span);
    let value = Expr::new(ExprKind::Field(Box::new(this.clone()), field), program.type_of(field), data.span);
    let name = program.literal(refc_ir::Constant::String(refc_ir::Text::new(data.name.as_str())), data.span);
    let receiver = refc_ir::Receiver::Value(this);
    let call = refc_ir::Call { receiver, method, type_args: Vec::new(), args: vec![value, name] };
    Some(Expr::new(ExprKind::Call(Box::new(call)), program.unit(), data.span))
}

fn primary_constructor<'a>(
    checker: &'a Checker<'a>,
    constructor: SymbolId,
    tree: Option<&'a ast::ClassDef>,
) -> Option<Expr> {
    let (program, namer) = (checker.program(), &checker.namer);
    let (class, span) = (program.symbol(constructor).owner, program.symbol(constructor).span);
    if program.symbol(class).known.is_some_and(Known::is_intrinsic_class) && !program.symbol(class).has(Flags::MODULE) {
        return None;
    }
    let initialize = |field: SymbolId| {
        Stat::Expr(Expr::new(ExprKind::InitializeField(field), program.unit(), program.symbol(field).span))
    };
    let mut stats: Vec<_> =
        program.params(constructor).filter_map(|param| program.symbol(param).link()).map(initialize).collect();
    let scope = namer.inner_scope(program, constructor)?;
    let written = tree.map_or(&[][..], |it| &it.parents);
    let calls = Typer::run(checker, scope, |typer| typer.parent_calls(class, written));
    stats.extend(calls.into_iter().map(Stat::Expr));
    let template = namer.templates.borrow().get(&class).cloned().unwrap_or_default();
    for entered in template {
        match entered {
            Entered::Expr(tree, scope) => {
                stats.push(Stat::Expr(Typer::run_expr(checker, namer.owned_by(scope, constructor), |typer| {
                    typer.typed_statement(tree)
                })));
            }
            Entered::Definition(field) => {
                let data = program.symbol(field);
                let is_strict = data.kind == refc_ir::SymbolKind::Value && !data.has(Flags::LAZY | Flags::MODULE);
                // A field whose initializer is being typed has one.
                if is_strict && (program.body(field).is_some() || !namer.is_served(field, Demand::Body)) {
                    stats.push(initialize(field));
                    if program.linearization(class)[1..].iter().any(|&it| program.is(it, Known::Enumeration)) {
                        stats.extend(name_enumeration_value(program, field).map(Stat::Expr));
                    }
                }
            }
            Entered::Import(_) | Entered::Export(..) => {}
        }
    }
    Some(Expr::new(
        ExprKind::Block(stats, Box::new(program.literal(refc_ir::Constant::Unit, span))),
        program.unit(),
        span,
    ))
}

/// The call of another constructor sees only the parameters; the statements after it see the members too.
fn secondary_constructor<'a>(
    checker: &'a Checker<'a>,
    constructor: SymbolId,
    site: Site<'a>,
    rhs: &'a ast::Expr,
) -> Expr {
    let (program, namer) = (checker.program(), &checker.namer);
    let (first, rest) = match &rhs.kind {
        ast::ExprKind::Block(stats) => match stats.split_first() {
            Some((ast::Stat::Expr(first), rest)) => (first, rest),
            _ => (rhs, &[][..]),
        },
        _ => (rhs, &[][..]),
    };
    let call =
        Typer::run_expr(checker, body_scope(checker, constructor, site), |typer| typer.self_call(constructor, first));
    let scope = namer.locals(site.scope, constructor);
    program.params(constructor).for_each(|param| scope.define(program, param));
    let rest = Typer::run_expr(checker, scope, |typer| typer.typed_block(rest, rhs.span, program.unit()));
    Expr::new(ExprKind::Block(vec![Stat::Expr(call)], Box::new(rest)), program.unit(), rhs.span)
}
