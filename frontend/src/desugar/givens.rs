//! `given` definitions to a `lazy val`, a `def`, an object, or a class with a `def`.

use super::Context;
use super::build::At;
use super::classes::{self, Header, Template};
use super::evidence::{Signature, TypeClause};
use super::modifiers::ACCESS;
use crate::ast::*;
use crate::{Code, Span};

pub struct Given {
    pub name: Option<Ident>,
    pub signature: Signature,
    /// `given () => T` is a method though it has no clause.
    pub has_empty_condition: bool,
    pub ty: TypeTree,
    pub instance: Instance,
}

pub enum Instance {
    Alias(Expr),
    /// What follows the first parent's type. All of it is absent in an abstract given.
    Class {
        args: Vec<Arguments>,
        mixins: Vec<Constructor>,
        template: Option<Template>,
    },
}

pub fn define(context: &mut Context, mut modifiers: Modifiers, given: Given, span: Span) -> Vec<Stat> {
    let Given { name: written_name, signature, has_empty_condition, ty, instance } = given;
    let at = At(span);
    let is_method = has_empty_condition || !signature.clauses.is_empty();
    let clauses = signature.into_clauses();
    if clauses.iter().any(|clause| matches!(clause, Clause::Terms(terms) if terms.kind != ClauseKind::Using)) {
        context.error(Code::BadDefinition, span, "the parameters of a given must be in `using` clauses");
    }
    modifiers.flags |= Flags::GIVEN;
    let rhs = match instance {
        Instance::Alias(rhs) => Some(rhs),
        Instance::Class { args, mixins, template: None }
            if args.is_empty() && mixins.is_empty() && written_name.is_some() =>
        {
            None
        }
        Instance::Class { args, mixins, template } => {
            let parents: Vec<_> = std::iter::once(At(ty.span).constructor(ty, args)).chain(mixins).collect();
            let name = written_name.unwrap_or_else(|| invented_name(parents.iter().map(|parent| &parent.ty)));
            let header = header(name, is_method.then_some(clauses), parents);
            return structural(context, modifiers, header, template.unwrap_or_default(), span);
        }
    };
    let name = written_name.unwrap_or_else(|| invented_name([&ty]));
    let ty = super::bind(name, ty);
    modifiers.flags.set(Flags::FINAL, rhs.is_some());
    if is_method || rhs.is_none() || modifiers.flags.contains(Flags::INLINE) {
        return vec![Stat::Def(Box::new(DefDef {
            modifiers,
            name,
            clauses: clauses.into(),
            result: Some(ty),
            rhs,
            receiver: None,
            span,
        }))];
    }
    modifiers.flags |= Flags::LAZY;
    vec![at.val(modifiers, name, Some(ty), rhs)]
}

/// The header of a class with `clauses`, or of an object.
fn header(name: Ident, clauses: Option<Vec<Clause>>, parents: Vec<Constructor>) -> Header {
    let mut header =
        Header { parents, ..Header::named(if clauses.is_some() { ClassKind::Class } else { ClassKind::Object }, name) };
    for clause in clauses.into_iter().flatten() {
        match clause {
            Clause::Types(params) => header.types = TypeClause { params, evidence: Vec::new() },
            Clause::Terms(terms) => header.clauses.push(terms),
        }
    }
    header
}

fn structural(
    context: &mut Context,
    modifiers: Modifiers,
    header: Header,
    template: Template,
    span: Span,
) -> Vec<Stat> {
    let mut class = Box::new(classes::class(context, header, template, span));
    if class.kind == ClassKind::Object {
        class.modifiers = modifiers;
        return vec![Stat::Class(class)];
    }
    classes::finish(
        context,
        &mut class,
        Modifiers { flags: modifiers.flags & ACCESS, qualifier: modifiers.qualifier, annotations: Vec::new() },
    );
    let factory = classes::factory(&class, Modifiers { flags: modifiers.flags | Flags::FINAL, ..modifiers });
    vec![Stat::Class(class), factory]
}

/// The name of an anonymous given: `given_Ord_List` for `Ord[List[T]]`.
fn invented_name<'a>(types: impl IntoIterator<Item = &'a TypeTree>) -> Ident {
    let types: Vec<_> = types.into_iter().collect();
    let parts: Vec<_> = types.iter().map(|ty| describe(ty, Detail::WithArguments)).collect();
    At(types[0].span).name(&format!("given_{}", parts.join("_")))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Detail {
    WithArguments,
    HeadOnly,
}

fn describe(ty: &TypeTree, detail: Detail) -> String {
    let with_arguments = |head: String, args: &[&TypeTree]| match detail {
        Detail::WithArguments => format!("{head}_{}", heads(args.iter().copied())),
        Detail::HeadOnly => head,
    };
    match &ty.kind {
        TypeKind::Ident(name) | TypeKind::Select(_, Ident { name, .. }) | TypeKind::Project(_, Ident { name, .. }) => {
            name.to_string()
        }
        TypeKind::Singleton(path) => match &path.kind {
            ExprKind::Ident(name) | ExprKind::Select(_, Ident { name, .. }) => format!("{name}_type"),
            _ => String::new(),
        },
        TypeKind::Apply(function, args) => with_arguments(describe(function, detail), &args.iter().collect::<Vec<_>>()),
        TypeKind::Union(left, right) => with_arguments("|".into(), &[left, right]),
        TypeKind::Intersection(left, right) => with_arguments("&".into(), &[left, right]),
        TypeKind::Tuple(elements) => heads(elements.iter()),
        TypeKind::Function(function) if function.params.is_empty() => describe(&function.result, detail),
        TypeKind::Function(_) if detail == Detail::HeadOnly => "Function".into(),
        TypeKind::Function(function) => {
            format!("{}_to_{}", heads(function.params.iter().map(|(_, ty)| ty)), describe(&function.result, detail))
        }
        TypeKind::Lambda(_, inner)
        | TypeKind::PolyFunction(_, inner)
        | TypeKind::ByName(inner)
        | TypeKind::Annotated(inner, _)
        | TypeKind::Members(Some(inner), _) => describe(inner, detail),
        TypeKind::Refined(refined) => describe(&refined.base, detail),
        TypeKind::Error | TypeKind::Literal(_) | TypeKind::Wildcard(_) | TypeKind::Members(None, _) => String::new(),
    }
}

fn heads<'a>(types: impl Iterator<Item = &'a TypeTree>) -> String {
    types.map(|ty| describe(ty, Detail::HeadOnly)).collect::<Vec<_>>().join("_")
}
