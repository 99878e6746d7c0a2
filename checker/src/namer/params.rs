//! Parameter clauses: their symbols and the scope that they open.

use refc_frontend::ast;
use refc_ir::{Clause, ClauseKind, Code, Diagnostic, Flags, Namespace, Program, SymbolId, SymbolKind, name};

use super::{Origin, Scope, ScopeKind, Site, case_classes, exports};
use crate::Checker;

/// The written parameters of a method, or of a class. A secondary constructor has both.
#[derive(Clone, Copy)]
pub struct Header<'a> {
    pub class_type_params: &'a [ast::TypeParam],
    pub class_clauses: &'a [ast::ParamClause],
    pub clauses: &'a [ast::Clause],
}

#[derive(Clone, Copy)]
enum Part<'a> {
    Types(&'a [ast::TypeParam]),
    Terms(ClauseKind, &'a [ast::Param]),
}

impl<'a> Header<'a> {
    pub fn of_method(tree: &'a ast::DefDef) -> Header<'a> {
        Header { class_type_params: &[], class_clauses: &[], clauses: &tree.clauses }
    }

    pub fn of_class(tree: &'a ast::ClassDef) -> Header<'a> {
        Header { class_type_params: &tree.type_params, class_clauses: &tree.clauses, clauses: &[] }
    }

    fn parts(self) -> impl Iterator<Item = Part<'a>> {
        let own = self.clauses.iter().map(|clause| match clause {
            ast::Clause::Types(params) => Part::Types(params),
            ast::Clause::Terms(clause) => Part::Terms(clause.kind, &clause.params),
        });
        let types = (!self.class_type_params.is_empty()).then_some(Part::Types(self.class_type_params));
        types
            .into_iter()
            .chain(self.class_clauses.iter().map(|clause| Part::Terms(clause.kind, &clause.params)))
            .chain(own)
    }

    pub fn params(self) -> impl Iterator<Item = &'a ast::Param> {
        self.parts().flat_map(|part| match part {
            Part::Terms(_, params) => params,
            Part::Types(_) => &[],
        })
    }
}

/// The flags of a parameter's symbol; the other modifiers of a class parameter are its field's.
pub fn param_flags(tree: &ast::Param) -> Flags {
    let kept = Flags::BY_NAME | Flags::REPEATED | Flags::GIVEN | Flags::IMPLICIT | Flags::SYNTHETIC | Flags::INLINE;
    let mut flags = (tree.modifiers.flags & kept) | Flags::PARAM;
    flags.set(Flags::HAS_DEFAULT, tree.default.is_some());
    // An inline argument is substituted for its parameter, and so evaluated at each use.
    if flags.contains(Flags::INLINE) {
        flags |= Flags::BY_NAME;
    }
    flags
}

fn define<'a>(
    checker: &'a Checker<'a>,
    scope: &'a Scope<'a>,
    name: ast::Ident,
    kind: SymbolKind,
    flags: Flags,
    origin: Origin<'a>,
) -> SymbolId {
    let program = checker.program();
    let symbol = program.new_symbol(name.name, kind, scope.owner, flags | scope.origin, name.span);
    checker.namer.set_site(symbol, scope, origin);
    let ScopeKind::Locals(locals) = &scope.kind else { unreachable!("parameters are locals") };
    let namespace = program.symbol(symbol).namespace();
    if name.name != name!("_") && locals.get(name.name).iter().any(|&it| program.symbol(it).namespace() == namespace) {
        let what = if namespace == Namespace::Types { "type parameter" } else { "parameter" };
        checker.report(Diagnostic::error(
            Code::DuplicateDefinition,
            name.span,
            format!("there is already a {what} `{}`", name.name),
        ));
    } else {
        locals.insert(program, symbol);
    }
    symbol
}

/// Enters type parameters into a scope of locals, with `flags` besides their own.
pub fn enter_type_params<'a>(
    checker: &'a Checker<'a>,
    scope: &'a Scope<'a>,
    trees: &'a [ast::TypeParam],
    flags: Flags,
) -> Vec<SymbolId> {
    let is_method = checker.program().symbol(scope.owner).is_method() && !flags.contains(Flags::BOUND);
    let enter = |tree: &'a ast::TypeParam| {
        // A method that repeats the parameters of a class leaves their variance behind.
        let own = if is_method { Flags::empty() } else { tree.modifiers.flags };
        define(checker, scope, tree.name, SymbolKind::Type, own | flags | Flags::PARAM, Origin::TypeParam(tree))
    };
    trees.iter().map(enter).collect()
}

/// Enters the clauses of `header`, as far as its first `limit` term parameters.
pub(super) fn enter_header<'a>(
    checker: &'a Checker<'a>,
    scope: &'a Scope<'a>,
    header: Header<'a>,
    mut limit: usize,
) -> Vec<Clause> {
    let mut clauses = Vec::new();
    for part in header.parts() {
        match part {
            Part::Types(trees) => {
                clauses.push(Clause::Types(enter_type_params(checker, scope, trees, Flags::empty()).into()))
            }
            Part::Terms(kind, trees) => {
                let taken = &trees[..trees.len().min(limit)];
                let enter = |tree: &'a ast::Param| {
                    define(checker, scope, tree.name, SymbolKind::Value, param_flags(tree), Origin::Param(tree))
                };
                if taken.len() == trees.len() || !taken.is_empty() {
                    clauses.push(Clause::Terms(kind, taken.iter().map(enter).collect()));
                }
                match limit.checked_sub(trees.len()) {
                    Some(left) => limit = left,
                    None => break,
                }
            }
        }
    }
    clauses
}

/// Adds the `()` that a constructor has when it has no plain clause: before `implicit` ones, after `using` ones.
pub(super) fn with_plain_clause(mut clauses: Vec<Clause>) -> Vec<Clause> {
    if !clauses.iter().any(|it| matches!(it, Clause::Terms(ClauseKind::Plain, _))) {
        let at =
            clauses.iter().position(|it| matches!(it, Clause::Terms(ClauseKind::Implicit, _))).unwrap_or(clauses.len());
        clauses.insert(at, Clause::Terms(ClauseKind::Plain, Box::default()));
    }
    clauses
}

pub(super) fn complete_clauses<'a>(checker: &'a Checker<'a>, symbol: SymbolId, site: Site<'a>) {
    let (program, namer) = (checker.program(), &checker.namer);
    let data = program.symbol(symbol);
    if data.has(Flags::CONSTRUCTOR) {
        return complete_constructor(checker, symbol, site);
    }
    let needs_scope = match site.origin {
        Origin::TypeParam(tree) => !tree.params.is_empty(),
        Origin::Synthetic(synthetic) => synthetic.repeats_header(),
        _ => true,
    };
    let owner = if data.has(Flags::PARAM) { site.scope.owner } else { symbol };
    let scope = if needs_scope { namer.locals(site.scope, owner) } else { site.scope };
    namer.set_inner_scope(symbol, scope);
    match site.origin {
        Origin::Class(tree) => {
            data.set_type_params(enter_type_params(checker, scope, &tree.type_params, Flags::empty()))
        }
        Origin::Type(ast::TypeDef { params, .. }) | Origin::TypeParam(ast::TypeParam { params, .. }) => {
            data.set_type_params(enter_type_params(checker, scope, params, Flags::BOUND));
        }
        Origin::Def(tree) => data.set_clauses(enter_header(checker, scope, Header::of_method(tree), usize::MAX)),
        Origin::DefaultGetter { header, index } => data.set_clauses(enter_header(checker, scope, header, index)),
        Origin::Setter => data.set_clauses(vec![setter_clause(checker, symbol, scope)]),
        Origin::Synthetic(synthetic) => data.set_clauses(case_classes::clauses(checker, symbol, synthetic, scope)),
        Origin::Forwarder { qualifier, member } => exports::complete_signature(checker, symbol, qualifier, member),
        _ => data.set_clauses(Vec::new()),
    }
}

/// The parameter's type is completed later, since that of the `var` may have to be inferred.
fn setter_clause<'a>(checker: &'a Checker<'a>, setter: SymbolId, scope: &'a Scope<'a>) -> Clause {
    let name = ast::Ident { name: name!("value"), span: checker.program().symbol(setter).span };
    Clause::Terms(
        ClauseKind::Plain,
        [define(checker, scope, name, SymbolKind::Value, Flags::PARAM, Origin::Setter)].into(),
    )
}

/// The scope around a class, with its type parameters.
pub(super) fn class_header_scope<'a>(checker: &'a Checker<'a>, class: SymbolId) -> &'a Scope<'a> {
    let namer = &checker.namer;
    namer
        .inner_scope(checker.program(), class)
        .unwrap_or_else(|| namer.owned_by(namer.site(class).expect("the class has source").scope, class))
}

fn complete_constructor<'a>(checker: &'a Checker<'a>, constructor: SymbolId, site: Site<'a>) {
    let (program, namer) = (checker.program(), &checker.namer);
    let class = program.symbol(constructor).owner;
    let header = match site.origin {
        Origin::PrimaryConstructor(Some(tree)) => Header { class_type_params: &[], ..Header::of_class(tree) },
        Origin::Def(tree) => Header::of_method(tree),
        _ => Header { class_type_params: &[], class_clauses: &[], clauses: &[] },
    };
    let scope =
        namer.locals(with_imports_of(checker, site.scope, class_header_scope(checker, class), class), constructor);
    namer.set_inner_scope(constructor, scope);
    let mut clauses = program.clauses(class).to_vec();
    clauses.extend(with_plain_clause(enter_header(checker, scope, header, usize::MAX)));
    program.symbol(constructor).set_clauses(clauses);
    if matches!(site.origin, Origin::PrimaryConstructor(_)) {
        link_fields(program, class, constructor);
    }
}

/// `header` with those imports of the body of `class` that are in force in `inside`.
fn with_imports_of<'a>(
    checker: &'a Checker<'a>,
    inside: &'a Scope<'a>,
    header: &'a Scope<'a>,
    class: SymbolId,
) -> &'a Scope<'a> {
    let imports: Vec<_> =
        inside.chain().take_while(|it| it.owner == class && matches!(it.kind, ScopeKind::Import(_))).collect();
    imports.into_iter().rev().fold(header, |outer, scope| {
        let ScopeKind::Import(import) = &scope.kind else { return outer };
        let qualifier = crate::typer::Typer::run(checker, scope, |typer| typer.import_qualifier(scope));
        let copy = super::Import { tree: import.tree, qualifier: super::Qualifier::Resolved(qualifier).into() };
        checker.namer.allocate(outer.nested(ScopeKind::Import(copy), class))
    })
}

fn link_fields(program: Program, class: SymbolId, constructor: SymbolId) {
    for param in program.params(constructor) {
        let mut fields = program.entered(class, program.symbol(param).name);
        if let Some(field) = fields.find(|&it| program.symbol(it).has(Flags::PARAM_FIELD)) {
            program.symbol(param).set_link(field);
            program.symbol(field).set_link(param);
        }
    }
}
