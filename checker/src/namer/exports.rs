//! `export` clauses: each member that one selects gets a forwarder, or an alias if it is a type.

use refc_frontend::ast::{self, Selector};
use refc_ir::{
    Call, Clause, Code, Definition, Diagnostic, Expr, ExprKind, Flags, Known, Name, Namespace, Program, Receiver,
    SymbolId, SymbolKind, TypeId,
};

use super::{Origin, Scope};
use crate::Checker;
use crate::typer::{Member, Typer};

pub(super) fn enter<'a>(checker: &'a Checker<'a>, class: SymbolId, tree: &'a ast::Import, scope: &'a Scope<'a>) {
    let program = checker.program();
    let Some(path) = &tree.qualifier else { return };
    let qualifier = Typer::run(checker, scope, |typer| typer.stable_path(path));
    if qualifier == TypeId::ERROR {
        return;
    }
    let members = |name| {
        let find = |namespace| Typer::run(checker, scope, |typer| typer.importable_members(qualifier, name, namespace));
        find(Namespace::Terms).into_iter().chain(find(Namespace::Types)).collect::<Vec<_>>()
    };
    let exporter = Exporter { checker, class, scope };
    let mut mentioned = Vec::new();
    for selector in &tree.selectors {
        match selector {
            Selector::Hidden(name) => mentioned.push(name.name),
            Selector::Named { name, alias } => {
                mentioned.push(name.name);
                let found = members(name.name);
                if found.is_empty() {
                    let message = format!("`{}` has no member `{}` to export", program.show_path(qualifier), name.name);
                    checker.report(Diagnostic::error(Code::NotAMember, name.span, message));
                }
                found.into_iter().for_each(|it| exporter.forward(it.prefix, it.symbol, alias.unwrap_or(*name)));
            }
            Selector::Wildcard | Selector::Given(_) => {
                let bound = if let Selector::Given(Some(ty)) = selector {
                    Some(Typer::run(checker, scope, |typer| typer.proper_type(ty)))
                } else {
                    None
                };
                for Member { prefix, symbol: member } in
                    member_names(program, qualifier).into_iter().filter(|it| !mentioned.contains(it)).flat_map(members)
                {
                    let data = program.symbol(member);
                    let is_selected = data.has(Flags::GIVEN) == matches!(selector, Selector::Given(_))
                        && bound.is_none_or(|bound| {
                            Typer::run(checker, scope, |typer| {
                                typer.may_provide(Member { prefix, symbol: member }, bound)
                            })
                        });
                    if is_selected && exporter.suits_wildcard(member) {
                        exporter.forward(prefix, member, ast::Ident { name: data.name, span: tree.span });
                    }
                }
            }
        }
    }
}

fn member_names(program: Program, qualifier: TypeId) -> Vec<Name> {
    let mut names = Vec::new();
    for member in program.base_classes(qualifier).iter().flat_map(|&class| program.declarations(class)) {
        let name = program.symbol(member).name;
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

struct Exporter<'a> {
    checker: &'a Checker<'a>,
    class: SymbolId,
    scope: &'a Scope<'a>,
}

impl Exporter<'_> {
    /// A wildcard leaves out what the compiler made, and what the exporting class inherits a definition of.
    fn suits_wildcard(&self, member: SymbolId) -> bool {
        let program = self.checker.program();
        let data = program.symbol(member);
        let is_inherited = |it: SymbolId| {
            program.derives_from(self.class, program.symbol(it).owner) && !program.symbol(it).has(Flags::DEFERRED)
        };
        let is_made = data.has(Flags::SYNTHETIC)
            && data.is_method()
            && !data.has(Flags::EXPORTED | Flags::SETTER | Flags::GIVEN | Flags::IMPLICIT);
        let is_product = matches!(program.symbol(data.owner).known, Some(Known::Product));
        !is_made
            && !is_product
            && !data.has(Flags::CONSTRUCTOR)
            && !is_inherited(member)
            && !program.overridden(member).into_iter().any(is_inherited)
    }

    fn forward(&self, qualifier: TypeId, member: SymbolId, name: ast::Ident) {
        let program = self.checker.program();
        let data = program.symbol(member);
        let kind = if data.namespace() == Namespace::Types { SymbolKind::Type } else { SymbolKind::Method };
        let kept = data.flags() & (Flags::GIVEN | Flags::IMPLICIT | Flags::EXTENSION | Flags::INFIX);
        let flags = kept | Flags::EXPORTED | Flags::FINAL | self.scope.origin;
        let forwarder = program.new_symbol(name.name, kind, self.class, flags, name.span);
        if kind == SymbolKind::Type {
            program.symbol(forwarder).set_clauses(Vec::new());
        }
        self.checker.namer.set_site(forwarder, self.scope, Origin::Forwarder { qualifier, member });
        program.enter(self.class, forwarder);
    }
}

/// Gives the forwarder copies of the parameters of `member`.
pub(super) fn complete_signature<'a>(
    checker: &'a Checker<'a>,
    forwarder: SymbolId,
    qualifier: TypeId,
    member: SymbolId,
) {
    let program = checker.program();
    let copy = |params: &[SymbolId]| params.iter().map(|&it| program.copy_symbol(it, forwarder)).collect();
    let copy_clause = |clause: &Clause| match clause {
        Clause::Types(params) => Clause::Types(copy(params)),
        Clause::Terms(kind, params) => Clause::Terms(*kind, copy(params)),
    };
    program.symbol(forwarder).set_clauses(program.clauses(member).iter().map(copy_clause).collect());
    let renaming = program.renaming(qualifier, member, forwarder);
    let rename = |ty| program.substitute(ty, &renaming);
    for (original, copy) in program.all_type_params(member).zip(program.all_type_params(forwarder)) {
        program.symbol(copy).set_clauses(program.clauses(original).to_vec());
        if let Definition::Bounds { lower, upper } = program.definition(original) {
            program.symbol(copy).set_definition(Definition::Bounds { lower: rename(lower), upper: rename(upper) });
        }
    }
    for (original, copy) in program.params(member).zip(program.params(forwarder)) {
        program.symbol(copy).set_type(rename(program.type_of(original)));
    }
}

/// A stable member keeps its identity.
pub(super) fn result_type(program: Program, forwarder: SymbolId, qualifier: TypeId, member: SymbolId) -> TypeId {
    match program.symbol(member).is_stable() {
        true => program.path(qualifier, member),
        false => program.substitute(program.type_of(member), &program.renaming(qualifier, member, forwarder)),
    }
}

pub(super) fn body(program: Program, forwarder: SymbolId, qualifier: TypeId, member: SymbolId) -> Expr {
    let (ty, span) = (program.type_of(forwarder), program.symbol(forwarder).span);
    if program.symbol(member).is_stable() {
        return program.reify_path(ty, forwarder, span);
    }
    let receiver = program.reify_path(qualifier, forwarder, span);
    if !program.symbol(member).is_method() {
        return Expr::new(ExprKind::Field(Box::new(receiver), member), ty, span);
    }
    let type_args = program.references(&program.all_type_params(forwarder).collect::<Vec<_>>());
    let args = program.params(forwarder).map(|param| program.forwarded(param, span)).collect();
    Expr::new(
        ExprKind::Call(Box::new(Call { receiver: Receiver::Value(receiver), method: member, type_args, args })),
        ty,
        span,
    )
}
