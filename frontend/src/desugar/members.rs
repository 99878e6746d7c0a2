//! From a definition as written to its statements, and what depends on the place where those stand.

use super::Context;
use super::build::At;
use super::classes::{self, Header, Template};
use super::entry_points::entry_point;
use super::enums::{self, EnumCase};
use super::givens::{self, Given};
use super::matches::is_annotation;
use super::modifiers::{self, Target};
use super::values::{self, Values};
use crate::ast::*;
use crate::{Code, Name, Span};

/// A definition without its modifiers.
pub enum Definition {
    Values(Box<Values>),
    Method(Box<DefDef>),
    Type(Box<TypeDef>),
    Class(Box<ClassDef>),
    Enum(Box<(Header, Template)>),
    EnumCases(Vec<EnumCase>),
    Given(Box<Given>),
}

/// What one written statement becomes.
pub enum Item {
    One(Stat),
    Many(Vec<Stat>),
    /// The companion is yet to be merged with a written one.
    Enum {
        class: Box<ClassDef>,
        companion: Box<ClassDef>,
    },
    EnumCases(Vec<EnumCase>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Package,
    Object,
    Class,
    Block,
}

fn defined_name(stat: &Stat) -> Option<Ident> {
    match stat {
        Stat::Val(def) => Some(def.name),
        Stat::Def(def) => Some(def.name),
        Stat::Type(def) => Some(def.name),
        Stat::Class(def) => Some(def.name),
        Stat::Package(def) => def.path.last().copied(),
        Stat::Import(_) | Stat::Export(_) | Stat::Expr(_) => None,
    }
}

impl Item {
    fn names(&self) -> Vec<Ident> {
        match self {
            Item::One(stat) => defined_name(stat).into_iter().collect(),
            Item::Many(stats) => stats.iter().filter_map(defined_name).collect(),
            Item::Enum { class, .. } => vec![class.name],
            Item::EnumCases(cases) => cases.iter().map(|case| case.header.name).collect(),
        }
    }

    pub fn defines(&self, name: Name) -> bool {
        self.names().iter().any(|defined| defined.name == name)
    }

    /// The place of the first name that it defines.
    pub fn span(&self) -> Option<Span> {
        self.names().first().map(|name| name.span)
    }

    /// Whether it is worth keeping when its text has a syntax error: a definition that later code may refer to.
    pub fn survives_mistake(&self) -> bool {
        let survives = |stat: &Stat| match stat {
            Stat::Val(def) => def.rhs.is_some(),
            Stat::Def(def) => def.rhs.is_some(),
            other => defined_name(other).is_some(),
        };
        match self {
            Item::One(stat) => survives(stat),
            Item::Many(stats) => stats.iter().all(survives),
            Item::Enum { .. } | Item::EnumCases(_) => true,
        }
    }
}

pub fn define(context: &mut Context, mut modifiers: Modifiers, definition: Definition, span: Span) -> Item {
    let (target, place) = target(&definition);
    modifiers::check(context, modifiers.flags, target, place);
    match definition {
        Definition::Values(values) => {
            modifiers.flags.set(Flags::MUTABLE, values.mutable);
            Item::Many(values::define_all(context, modifiers, *values, span))
        }
        Definition::Method(mut def) => {
            (def.modifiers, def.span) = (modifiers, span);
            finish_method(context, &mut def);
            Item::One(Stat::Def(def))
        }
        Definition::Type(mut def) => {
            (def.modifiers, def.span) = (modifiers, span);
            check_type(context, &def);
            Item::One(Stat::Type(def))
        }
        Definition::Class(mut class) => {
            class.span = span;
            classes::finish(context, &mut class, modifiers);
            match class.kind == ClassKind::Class && class.modifiers.flags.contains(Flags::IMPLICIT) {
                true => Item::Many(classes::implicit_class(context, class)),
                false => Item::One(Stat::Class(class)),
            }
        }
        Definition::Enum(parts) => enums::define(context, modifiers, parts.0, parts.1, span),
        Definition::EnumCases(mut cases) => {
            cases.iter_mut().for_each(|case| (case.modifiers, case.span) = (modifiers.clone(), span));
            Item::EnumCases(cases)
        }
        Definition::Given(given) => Item::Many(givens::define(context, modifiers, *given, span)),
    }
}

/// What kind of definition it is, and where its name stands.
fn target(definition: &Definition) -> (Target, Span) {
    match definition {
        Definition::Values(values) => (if values.mutable { Target::Var } else { Target::Val }, values.patterns[0].span),
        Definition::Method(def) if def.is_constructor() => (Target::Constructor, def.name.span),
        Definition::Method(def) => (Target::Method, def.name.span),
        Definition::Type(def) => (Target::Type, def.name.span),
        Definition::Class(class) => match class.kind {
            ClassKind::Class => (Target::Class, class.name.span),
            ClassKind::Trait => (Target::Trait, class.name.span),
            ClassKind::Object => (Target::Object, class.name.span),
        },
        Definition::Enum(parts) => (Target::Enum, parts.0.name.span),
        Definition::EnumCases(cases) => (Target::EnumCase, cases[0].header.name.span),
        Definition::Given(given) => (Target::Given, given.name.map_or(given.ty.span, |name| name.span)),
    }
}

fn finish_method(context: &mut Context, def: &mut DefDef) {
    modifiers::check_clauses(context, def.term_clauses());
    for param in def.term_clauses().flat_map(|clause| &clause.params) {
        modifiers::check_method_param(context, param, def.modifiers.flags);
    }
    let has_variance = |param: &&TypeParam| param.modifiers.flags.intersects(Flags::COVARIANT | Flags::CONTRAVARIANT);
    for clause in def.clauses.iter() {
        if let Clause::Types(params) = clause
            && let Some(param) = params.iter().find(has_variance)
        {
            context.error(Code::BadModifier, param.name.span, "a method's type parameter cannot have a variance");
        }
    }
    if def.is_constructor() {
        return finish_constructor(context, def);
    }
    if def.result.is_none() && def.rhs.is_none() {
        context.error(Code::BadDefinition, def.name.span, "this method needs a result type or `=` and a body");
    }
    if def.term_clauses().next().is_none() {
        def.result = def.result.take().map(|result| super::bind(def.name, result));
    }
}

fn finish_constructor(context: &mut Context, def: &mut DefDef) {
    let at = At(def.name.span);
    if def.result.is_some() || !matches!(def.clauses.first(), Some(Clause::Terms(_))) {
        context.error(Code::BadDefinition, at.0, "a constructor has parameters, but no type parameters or result type");
    }
    let body = def.rhs.take().unwrap_or(at.expr(ExprKind::Block(Vec::new())));
    let span = body.span;
    let stats = match body.kind {
        ExprKind::Block(stats) => stats,
        _ => vec![Stat::Expr(body)],
    };
    if !matches!(stats.first(), Some(Stat::Expr(first)) if calls_this(first)) {
        context.error(Code::BadDefinition, span, "a secondary constructor must start by calling `this(…)`");
    }
    def.rhs = Some(At(span).expr(ExprKind::Block(stats)));
}

fn calls_this(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Apply(function, _) if matches!(function.kind, ExprKind::This(None)) || calls_this(function))
}

fn check_type(context: &mut Context, def: &TypeDef) {
    let has_bounds = def.bounds.lower.is_some() || def.bounds.upper.is_some();
    let message = match (def.modifiers.flags.contains(Flags::OPAQUE), &def.rhs) {
        (true, None) => "an opaque type needs `=` and the type that it stands for",
        (true, Some(TypeTree { kind: TypeKind::Lambda(..), .. })) if !def.params.is_empty() => {
            "an opaque type has at most one clause of type parameters"
        }
        (true, Some(TypeTree { kind: TypeKind::Function(function), .. })) if function.contextual => {
            "an opaque type cannot stand for a context function"
        }
        (false, Some(_)) if has_bounds => "only an opaque type can have both bounds and `=`",
        _ => return,
    };
    context.error(Code::BadDefinition, def.name.span, message);
}

/// The statements of `items`, which stand together at `place`.
pub fn flatten(context: &mut Context, items: Vec<Item>, place: Place) -> Vec<Stat> {
    let mut stats = Vec::with_capacity(items.len());
    let mut companions = Vec::new();
    for item in items {
        match item {
            Item::One(stat) => settle(context, stat, place, &mut stats),
            Item::Many(many) => many.into_iter().for_each(|stat| settle(context, stat, place, &mut stats)),
            Item::Enum { class, companion } => {
                settle(context, Stat::Class(class), place, &mut stats);
                companions.push((stats.len(), companion));
            }
            Item::EnumCases(cases) => {
                context.error(
                    Code::BadDefinition,
                    cases[0].span,
                    "a `case` stands only in a `match`, a `catch` or an enum",
                );
            }
        }
    }
    for (position, companion) in companions.into_iter().rev() {
        enums::add_companion(&mut stats, position, companion);
    }
    stats
}

/// Checks that `stat` may stand at `place`, and appends it with its entry point if it has one.
fn settle(context: &mut Context, mut stat: Stat, place: Place, stats: &mut Vec<Stat>) {
    if place == Place::Block {
        check_local(context, &mut stat);
    }
    let mut entry = None;
    match &mut stat {
        Stat::Val(def) if place != Place::Block && def.modifiers.flags.contains(Flags::SYNTHETIC) => {
            def.modifiers.flags |= Flags::PRIVATE | Flags::OBJECT_PRIVATE;
        }
        Stat::Def(def) if def.is_constructor() && matches!(place, Place::Package | Place::Block) => {
            return context.error(Code::BadDefinition, def.name.span, "only a class can have a secondary constructor");
        }
        Stat::Def(def)
            if let Some(index) = def.modifiers.annotations.iter().position(|found| is_annotation(found, "main")) =>
        {
            def.modifiers.annotations.remove(index);
            match place {
                Place::Package | Place::Object => entry = Some(entry_point(context, def)),
                _ => context.error(
                    Code::BadDefinition,
                    def.name.span,
                    "an `@main` method must be at the top level or in an object",
                ),
            }
        }
        _ => {}
    }
    stats.push(stat);
    stats.extend(entry);
}

fn check_local(context: &mut Context, stat: &mut Stat) {
    let (modifiers, name, lacks_value) = match stat {
        Stat::Val(def) => {
            let lacks_value = def.rhs.as_ref().is_none_or(|rhs| matches!(rhs.kind, ExprKind::Uninitialized));
            (&mut def.modifiers, def.name, lacks_value)
        }
        Stat::Def(def) => (&mut def.modifiers, def.name, def.rhs.is_none()),
        Stat::Type(def) => (&mut def.modifiers, def.name, false),
        Stat::Class(class) => return modifiers::check_local(context, class.modifiers.flags, true, class.name.span),
        Stat::Export(export) => {
            return context.error(Code::BadDefinition, export.span, "an `export` cannot stand in a block");
        }
        Stat::Package(_) | Stat::Import(_) | Stat::Expr(_) => return,
    };
    modifiers::check_local(context, modifiers.flags, modifiers.flags.contains(Flags::GIVEN), name.span);
    if lacks_value {
        context.error(Code::BadDefinition, name.span, format!("`{}` is local, so it needs `=` and a value", name.name));
    }
}
