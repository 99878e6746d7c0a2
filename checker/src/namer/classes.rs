//! The parts of a class: its members, parents, self type and children.

use refc_frontend::ast;
use refc_ir::{Code, Demand, Diagnostic, Flags, Known, Program, SymbolId, SymbolKind, TypeId, name};

use super::enter::Enterer;
use super::params::class_header_scope;
use super::{Entered, Origin, Scope, ScopeKind, Site, case_classes, exports};
use crate::Checker;
use crate::typer::Typer;

const BASE_CLASS_LIMIT: usize = 256;

/// Enters what the class declares, and then, once its parents are known, the members that depend on types.
pub(super) fn complete_members<'a>(checker: &'a Checker<'a>, class: SymbolId, site: Site<'a>) {
    let (program, namer) = (checker.program(), &checker.namer);
    if program.entered(class, name!("<init>")).next().is_none() {
        enter_members(checker, class, site);
    }
    let template = namer.templates.borrow().get(&class).cloned().unwrap_or_default();
    let has_exports = template.iter().any(|it| matches!(it, Entered::Export(..)));
    if (has_exports || case_classes::has_inheritable_members(checker, class, site))
        && namer.is_in_progress(class, Demand::Parents)
    {
        return;
    }
    case_classes::enter_inheritable_members(checker, class, site);
    for entered in template {
        if let Entered::Export(tree, scope) = entered {
            exports::enter(checker, class, tree, scope);
        }
    }
    program.symbol(class).set_members_complete();
}

/// The scope of the body of a class, before any import.
pub(super) fn body_scope<'a>(checker: &'a Checker<'a>, class: SymbolId, tree: Option<&ast::ClassDef>) -> &'a Scope<'a> {
    let self_name = tree.and_then(|it| it.self_def.as_ref()?.name).map(|it| it.name);
    checker.namer.allocate(class_header_scope(checker, class).nested(ScopeKind::Class { class, self_name }, class))
}

fn enter_members<'a>(checker: &'a Checker<'a>, class: SymbolId, site: Site<'a>) {
    let program = checker.program();
    let tree = if let Origin::Class(tree) = site.origin { Some(tree) } else { None };
    let mut enterer = Enterer::new(checker, body_scope(checker, class, tree), tree.map_or(0, |it| it.span.end));
    let name = ast::Ident { name: name!("<init>"), span: program.symbol(class).span };
    let access = tree.map_or(Flags::empty(), |it| it.constructor_modifiers.flags);
    let constructor =
        enterer.new_symbol(name, SymbolKind::Method, access | Flags::CONSTRUCTOR, Origin::PrimaryConstructor(tree));
    if let Some(tree) = tree {
        enterer.restrict_access(constructor, &tree.constructor_modifiers);
        enter_param_fields(&enterer, tree);
        tree.body.iter().for_each(|stat| enterer.enter(stat));
    }
    case_classes::enter_members(checker, &mut enterer, class, tree);
    let entered = enterer.finish();
    checker.namer.templates.borrow_mut().entry(class).or_default().extend(entered);
}

fn enter_param_fields<'a>(enterer: &Enterer<'a>, tree: &'a ast::ClassDef) {
    let first_plain = tree.clauses.iter().position(|it| it.kind == ast::ClauseKind::Plain);
    for (index, clause) in tree.clauses.iter().enumerate() {
        for param in &clause.params {
            let is_case_field = tree.modifiers.flags.contains(Flags::CASE) && Some(index) == first_plain;
            let access = match is_case_field || param.modifiers.flags.intersects(Flags::MEMBER_PARAM | Flags::MUTABLE) {
                true => Flags::MEMBER_PARAM,
                false => Flags::PRIVATE | Flags::OBJECT_PRIVATE,
            };
            let flags = param.modifiers.flags | access | Flags::PARAM_FIELD;
            let field = enterer.new_symbol(param.name, SymbolKind::Value, flags, Origin::ParamField(param));
            enterer.restrict_access(field, &param.modifiers);
            enterer.enter_setter(field);
        }
    }
}

pub(super) fn complete_parents<'a>(checker: &'a Checker<'a>, class: SymbolId, site: Site<'a>) {
    let program = checker.program();
    let data = program.symbol(class);
    let written = if let Origin::Class(tree) = site.origin { &tree.parents[..] } else { &[] };
    let mut parents: Vec<TypeId> = Vec::new();
    for tree in written {
        let scope = match program.primary_constructor(class) {
            Some(constructor) => checker.namer.inner_scope(program, constructor),
            None => None,
        };
        let scope = scope.unwrap_or_else(|| class_header_scope(checker, class));
        let ty = Typer::run(checker, scope, |typer| typer.parent_type(tree, class));
        if let refc_ir::Type::UncheckedVariance(parent) = *program.ty(ty) {
            checker
                .records
                .unchecked_parents
                .borrow_mut()
                .extend(program.class_of(parent).map(|parent| (class, parent)));
        }
        parents.extend(checked_parent(checker, class, ty, tree, &parents));
    }
    if written.is_empty() {
        parents.extend(checker.namer.expected_parent(class).and_then(|it| implied_parent(program, it)));
    }
    if data.has(Flags::CASE) {
        let implied = [Known::Product, Known::Serializable].map(|it| program.known_type(it));
        parents.extend(implied.into_iter().filter(|it| !parents.contains(it)).collect::<Vec<_>>());
    }
    if !program.is(class, Known::Any) {
        with_superclass(program, &mut parents);
    }
    if parents.first().is_some_and(|&it| program.is_class(it, Known::AnyVal))
        && !data.known.is_some_and(Known::is_intrinsic_class)
    {
        data.add_flags(Flags::VALUE_CLASS | Flags::FINAL);
    }
    data.set_parents(parents);
    for parent in program.parent_classes(class).filter(|&it| program.symbol(it).has(Flags::SEALED)) {
        // The class of an enum value is represented by that value.
        if !(data.has(Flags::ANONYMOUS) && program.symbol(parent).has(Flags::ENUM)) {
            program.symbol(parent).add_child(data.link().filter(|_| data.has(Flags::MODULE)).unwrap_or(class));
        }
    }
}

/// What `new { … }` extends where a value of type `expected` is needed.
fn implied_parent(program: Program, expected: TypeId) -> Option<TypeId> {
    let parent = program.upper_bound(expected);
    let class = program.class_of(parent)?;
    let is_open = program.derives_from(class, program.known(Known::Object)) && !program.symbol(class).has(Flags::FINAL);
    is_open.then(|| program.map_parts(parent, &mut |arg| program.wildcard_bounds(arg).1))
}

/// `ty` as a class type, if `class` can extend it.
fn checked_parent<'a>(
    checker: &'a Checker<'a>,
    class: SymbolId,
    ty: TypeId,
    tree: &ast::Constructor,
    earlier: &[TypeId],
) -> Option<TypeId> {
    let program = checker.program();
    let refuse = |code, message: String| {
        checker.report(Diagnostic::error(code, tree.ty.span, message));
        None
    };
    let ty = program.dealias(ty);
    let parent = match *program.ty(ty) {
        refc_ir::Type::Error => return None,
        refc_ir::Type::Named { symbol, .. } if program.symbol(symbol).is_class() => symbol,
        _ => return refuse(Code::BadParent, format!("`{}` is not a class or trait", program.show(ty))),
    };
    let name = program.symbol(parent).name;
    if inherits_from(program, parent, class) {
        refuse(Code::CyclicDefinition, format!("`{}` would inherit from itself", program.symbol(class).name))
    } else if !program.symbol(parent).has(Flags::LIBRARY) && program.linearization(parent).len() >= BASE_CLASS_LIMIT {
        refuse(Code::LimitExceeded, format!("a class cannot have more than {BASE_CLASS_LIMIT} base classes and traits"))
    } else if earlier.iter().any(|&it| program.class_of(it) == Some(parent)) {
        refuse(Code::BadParent, format!("`{name}` is inherited twice"))
    } else if !earlier.is_empty() && !program.symbol(parent).has(Flags::TRAIT) {
        refuse(Code::BadParent, format!("`{name}` is a class, so it can only be the first parent"))
    } else if program.is(parent, Known::Dynamic) {
        refuse(Code::Unsupported, "`Dynamic` is not supported".to_owned())
    } else {
        Some(ty)
    }
}

/// As `derives_from`, without loading the parents of library classes, which cannot lead back to the program's.
fn inherits_from(program: Program, class: SymbolId, base: SymbolId) -> bool {
    let may_lead_back = !program.symbol(class).has(Flags::LIBRARY) || program.symbol(base).has(Flags::LIBRARY);
    class == base || (may_lead_back && program.derives_from(class, base))
}

/// Puts a class first: the most specific superclass of the traits, which is at least `Object`.
fn with_superclass(program: Program, parents: &mut Vec<TypeId>) {
    let is_trait = |class| program.symbol(class).has(Flags::TRAIT);
    if parents.first().and_then(|&it| program.class_of(it)).is_some_and(|it| !is_trait(it)) {
        return;
    }
    let mut best = (program.known(Known::Object), program.object());
    for &parent in parents.iter() {
        let superclass = program.class_of(parent).and_then(|it| program.superclass(it));
        if let Some(class) = superclass.filter(|&it| it != best.0 && program.derives_from(it, best.0)) {
            best = (class, program.base_type(parent, class).unwrap_or(best.1));
        }
    }
    parents.insert(0, best.1);
}

pub(super) fn complete_self_type<'a>(checker: &'a Checker<'a>, class: SymbolId, site: Site<'a>) {
    let program = checker.program();
    program.symbol(class).set_type(program.any());
    if let Origin::Class(ast::ClassDef { self_def: Some(ast::SelfDef { ty: Some(tree), .. }), .. }) = site.origin {
        let ty = Typer::run(checker, class_header_scope(checker, class), |typer| typer.proper_type(tree));
        program.symbol(class).set_type(ty);
    }
}

/// The children of a sealed class are in its file, and add themselves when their parents are completed.
pub(super) fn complete_children<'a>(checker: &'a Checker<'a>, sealed: SymbolId) {
    let (program, namer) = (checker.program(), &checker.namer);
    let (file, companion) = (program.symbol(sealed).span.file, program.companion(sealed));
    let mut pending: Vec<_> = [sealed].into_iter().chain(companion).filter(|&it| program.is_local(it)).collect();
    if !namer.files_with_parents.borrow().contains(&file) {
        pending.extend(namer.file_classes.borrow().get(&file).into_iter().flatten());
    }
    while let Some(class) = pending.pop() {
        program.parents(class);
        let is_nested = |it: &SymbolId| program.symbol(*it).is_class() || program.symbol(*it).has(Flags::MODULE);
        pending.extend(program.declarations(class).into_iter().filter(is_nested).map(|it| program.container_of(it)));
    }
    namer.files_with_parents.borrow_mut().insert(file);
    let cases = companion.filter(|_| program.symbol(sealed).has(Flags::ENUM)).map(|it| program.declarations(it));
    for member in cases.into_iter().flatten() {
        let data = program.symbol(member);
        if data.is_enum_case()
            && !(data.is_class() || data.has(Flags::MODULE) || namer.is_in_progress(member, Demand::Type))
            && program.base_classes(program.type_of(member)).contains(&sealed)
        {
            program.symbol(sealed).add_child(member);
        }
    }
}
