//! Class definitions: their evidence parameters, which parameters are members, and the factory of an implicit class.

use super::build::At;
use super::evidence::{Signature, TypeClause};
use super::members::{self, Item, Place};
use super::{Context, modifiers};
use crate::ast::*;
use crate::{Code, Span};

pub struct Header {
    pub kind: ClassKind,
    pub name: Ident,
    pub types: TypeClause,
    pub constructor_modifiers: Modifiers,
    pub clauses: Vec<ParamClause>,
    pub parents: Vec<Constructor>,
}

impl Header {
    pub fn named(kind: ClassKind, name: Ident) -> Header {
        let constructor_modifiers = Modifiers::default();
        Header {
            kind,
            name,
            types: TypeClause::default(),
            constructor_modifiers,
            clauses: Vec::new(),
            parents: Vec::new(),
        }
    }
}

#[derive(Default)]
pub struct Template {
    pub self_def: Option<SelfDef>,
    pub items: Vec<Item>,
}

/// The class without its modifiers, which `finish` adds.
pub fn class(context: &mut Context, header: Header, template: Template, span: Span) -> ClassDef {
    let Header { kind, name, types, constructor_modifiers, clauses, parents } = header;
    if kind == ClassKind::Object && !(types.params.is_empty() && clauses.is_empty()) {
        context.error(Code::BadDefinition, name.span, "an object cannot have parameters");
    }
    if let Some(ty) = template.self_def.as_ref().and_then(|it| it.ty.as_ref()).filter(|_| kind == ClassKind::Object) {
        context.error(Code::BadDefinition, ty.span, "an object cannot have a self type");
    }
    let place = if kind == ClassKind::Object { Place::Object } else { Place::Class };
    let mut body = members::flatten(context, template.items, place);
    for stat in &mut body {
        if let Stat::Def(def) = stat
            && def.is_constructor()
        {
            if kind != ClassKind::Class {
                context.error(Code::BadDefinition, def.name.span, "only a class can have a secondary constructor");
            }
            *def.clauses = with_evidence(std::mem::take(&mut def.clauses), &types.evidence);
        }
    }
    let clauses = with_class_evidence(clauses, &types.evidence);
    let (modifiers, type_params, self_def, body) = (Modifiers::default(), types.params, template.self_def, body.into());
    ClassDef { modifiers, kind, name, type_params, constructor_modifiers, clauses, parents, self_def, body, span }
}

fn with_evidence(clauses: Vec<Clause>, evidence: &[Param]) -> Vec<Clause> {
    Signature { clauses, evidence: evidence.to_vec() }.into_clauses()
}

fn with_class_evidence(clauses: Vec<ParamClause>, evidence: &[Param]) -> Vec<ParamClause> {
    with_evidence(clauses.into_iter().map(Clause::Terms).collect(), evidence)
        .into_iter()
        .filter_map(|clause| if let Clause::Terms(terms) = clause { Some(terms) } else { None })
        .collect()
}

/// Gives `class` its modifiers, and flags each parameter as a member or not.
pub fn finish(context: &mut Context, class: &mut ClassDef, modifiers: Modifiers) {
    let is_case = modifiers.flags.contains(Flags::CASE) && class.kind == ClassKind::Class;
    if is_case && class.clauses.first().is_none_or(|first| first.kind != ClauseKind::Plain) {
        let message =
            format!("a case class needs a parameter list: write `{0}()`, or `case object {0}`", class.name.name);
        context.error(Code::BadDefinition, class.name.span, message);
    }
    modifiers::check_clauses(context, class.clauses.iter());
    for (index, clause) in class.clauses.iter_mut().enumerate() {
        for param in &mut clause.params {
            modifiers::check_class_param(context, param, is_case && index == 0);
            if is_case && index == 0 {
                param.modifiers.flags |= Flags::MEMBER_PARAM;
            } else if !param.modifiers.flags.contains(Flags::MEMBER_PARAM) {
                param.modifiers.flags |= Flags::PRIVATE | Flags::OBJECT_PRIVATE;
            }
        }
    }
    class.modifiers = Modifiers { flags: class.modifiers.flags | modifiers.flags, ..modifiers };
}

/// `def C[T](params…): C[T] = new C[T](params…)`.
pub fn factory(class: &ClassDef, modifiers: Modifiers) -> Stat {
    let at = At(class.name.span);
    let ty = at.own_type(class.name.name, &class.type_params);
    let mut clauses = Vec::new();
    if !class.type_params.is_empty() {
        let invariant = |param: &TypeParam| TypeParam { modifiers: Modifiers::default(), ..param.clone() };
        clauses.push(Clause::Types(class.type_params.iter().map(invariant).collect()));
    }
    let passing = Flags::BY_NAME | Flags::REPEATED | Flags::GIVEN | Flags::IMPLICIT;
    for clause in &class.clauses {
        let plain =
            |param: &Param| Param { modifiers: At::modifiers(param.modifiers.flags & passing), ..param.clone() };
        clauses
            .push(Clause::Terms(ParamClause { kind: clause.kind, params: clause.params.iter().map(plain).collect() }));
    }
    let rhs = at.instantiate(ty.clone(), class.clauses.iter().map(|clause| forward(at, clause)).collect());
    Stat::Def(Box::new(DefDef {
        modifiers,
        name: class.name,
        clauses: clauses.into(),
        result: Some(ty),
        rhs: Some(rhs),
        receiver: None,
        span: class.span,
    }))
}

/// The arguments that pass on the parameters of `clause`.
fn forward(at: At, clause: &ParamClause) -> Arguments {
    let argument = |param: &Param| Argument {
        name: None,
        value: at.ident(param.name.name),
        spread: param.modifiers.flags.contains(Flags::REPEATED),
    };
    Arguments {
        using: clause.kind != ClauseKind::Plain,
        args: clause.params.iter().map(argument).collect(),
        span: at.0,
    }
}

/// An implicit class is a class and an implicit method of the same name.
pub fn implicit_class(context: &mut Context, mut class: Box<ClassDef>) -> Vec<Stat> {
    let mut explicit = class.clauses.iter().filter(|clause| clause.kind == ClauseKind::Plain);
    if explicit.next().is_none_or(|first| first.params.len() != 1) {
        context.error(Code::BadDefinition, class.name.span, "an implicit class takes exactly one parameter");
    }
    let flags = class.modifiers.flags & (modifiers::ACCESS | Flags::IMPLICIT);
    let factory = factory(&class, Modifiers { flags, qualifier: class.modifiers.qualifier, annotations: Vec::new() });
    class.modifiers.flags -= Flags::IMPLICIT;
    vec![Stat::Class(class), factory]
}
