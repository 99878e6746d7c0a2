//! Which modifiers a definition or parameter may have (SLS 5.2).

use super::Context;
use crate::ast::{ClauseKind, Flags, Param, ParamClause};
use crate::{Code, Span};

pub const ACCESS: Flags = Flags::PRIVATE.union(Flags::PROTECTED).union(Flags::OBJECT_PRIVATE);

const WRITTEN: [(&str, Flags); 14] = [
    ("private", Flags::PRIVATE),
    ("protected", Flags::PROTECTED),
    ("abstract", Flags::ABSTRACT),
    ("final", Flags::FINAL),
    ("sealed", Flags::SEALED),
    ("open", Flags::OPEN),
    ("override", Flags::OVERRIDE),
    ("implicit", Flags::IMPLICIT),
    ("lazy", Flags::LAZY),
    ("case", Flags::CASE),
    ("inline", Flags::INLINE),
    ("transparent", Flags::TRANSPARENT),
    ("infix", Flags::INFIX),
    ("opaque", Flags::OPAQUE),
];

const EXCLUSIVE: [(Flags, Flags); 7] = [
    (Flags::PRIVATE, Flags::PROTECTED),
    (Flags::FINAL, Flags::SEALED),
    (Flags::FINAL, Flags::OPEN),
    (Flags::SEALED, Flags::OPEN),
    (Flags::FINAL, Flags::ABSTRACT.union(Flags::OVERRIDE)),
    (Flags::LAZY, Flags::INLINE),
    (Flags::CASE, Flags::IMPLICIT),
];

/// The flag of a modifier that the grammar has recognised.
pub fn flag_named(word: &str) -> Flags {
    WRITTEN.iter().find(|(written, _)| *written == word).map_or(Flags::empty(), |(_, flag)| *flag)
}

fn first_word(flags: Flags) -> Option<&'static str> {
    WRITTEN.iter().find(|(_, flag)| flags.contains(*flag)).map(|(word, _)| *word)
}

/// What modifiers stand on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Val,
    Var,
    Method,
    Constructor,
    Type,
    Class,
    Trait,
    Object,
    Enum,
    EnumCase,
    Given,
}

impl Target {
    /// Its description, and the modifiers that it may have besides those of access.
    fn rules(self) -> (&'static str, Flags) {
        let member = Flags::FINAL | Flags::OVERRIDE;
        let term = member | Flags::IMPLICIT | Flags::ABSTRACT | Flags::INFIX;
        let extensible = Flags::ABSTRACT | Flags::SEALED | Flags::OPEN | Flags::TRANSPARENT | Flags::INFIX;
        match self {
            Target::Val => ("a `val`", term | Flags::LAZY | Flags::INLINE),
            Target::Var => ("a `var`", term),
            Target::Method => ("a method", term | Flags::INLINE | Flags::TRANSPARENT),
            Target::Constructor => ("a constructor", Flags::empty()),
            Target::Type => ("a type", member | Flags::OPAQUE | Flags::INFIX),
            Target::Class => ("a class", extensible | Flags::FINAL | Flags::CASE | Flags::IMPLICIT),
            Target::Trait => ("a trait", extensible),
            Target::Object => ("an object", member | Flags::CASE | Flags::IMPLICIT),
            Target::Enum => ("an enum", Flags::INFIX),
            Target::EnumCase => ("an enum's case", Flags::INFIX),
            Target::Given => ("a given", member | Flags::INLINE | Flags::TRANSPARENT | Flags::LAZY),
        }
    }
}

pub fn check(context: &mut Context, flags: Flags, target: Target, span: Span) {
    if flags.is_empty() {
        return;
    }
    let (description, allowed) = target.rules();
    let clash = EXCLUSIVE.iter().find(|(one, other)| flags.contains(*one | *other));
    let message = if let Some(word) = first_word(flags - allowed - ACCESS) {
        format!("{description} cannot be `{word}`")
    } else if let Some((Some(one), Some(other))) = clash.map(|(one, other)| (first_word(*one), first_word(*other))) {
        format!("{description} cannot be both `{one}` and `{other}`")
    } else if flags & (Flags::ABSTRACT | Flags::OVERRIDE) == Flags::ABSTRACT
        && !matches!(target, Target::Class | Target::Trait)
    {
        format!("{description} is not marked `abstract`: leaving out its `=` makes it so")
    } else if flags & (Flags::TRANSPARENT | Flags::INLINE) == Flags::TRANSPARENT && target == Target::Method {
        "only an `inline` method can be `transparent`".into()
    } else {
        return;
    };
    context.error(Code::BadModifier, span, message);
}

/// Checks a definition in a block. Only a class or object there may be `final`.
pub fn check_local(context: &mut Context, flags: Flags, may_be_final: bool, span: Span) {
    let forbidden = ACCESS | Flags::OVERRIDE | Flags::OPAQUE | if may_be_final { Flags::empty() } else { Flags::FINAL };
    if let Some(word) = first_word(flags & forbidden) {
        context.error(Code::BadModifier, span, format!("a local definition cannot be `{word}`"));
    }
}

pub fn check_class_param(context: &mut Context, param: &Param, is_case_field: bool) {
    let flags = param.modifiers.flags;
    let message = if let Some(word) =
        first_word(flags - ACCESS - Flags::FINAL - Flags::OVERRIDE - Flags::IMPLICIT - Flags::INLINE)
    {
        format!("a parameter cannot be `{word}`")
    } else if let Some(word) = first_word(flags - Flags::IMPLICIT).filter(|_| !flags.contains(Flags::MEMBER_PARAM)) {
        format!("`val` or `var` must follow `{word}`")
    } else if is_case_field && flags.contains(Flags::BY_NAME) {
        "a parameter of a case class cannot be by-name".into()
    } else {
        return;
    };
    context.error(Code::BadModifier, param.name.span, message);
}

pub fn check_method_param(context: &mut Context, param: &Param, method: Flags) {
    let flags = param.modifiers.flags;
    let message = if flags.contains(Flags::MEMBER_PARAM) {
        "only a class's parameter can be a `val` or `var`".into()
    } else if let Some(word) = first_word(flags - Flags::IMPLICIT - Flags::INLINE) {
        format!("a parameter cannot be `{word}`")
    } else if flags.contains(Flags::INLINE) && !method.contains(Flags::INLINE) {
        "only an `inline` method can have an `inline` parameter".into()
    } else {
        return;
    };
    context.error(Code::BadModifier, param.name.span, message);
}

/// Checks the places of repeated parameters and of an `implicit` clause.
pub fn check_clauses<'a>(context: &mut Context, clauses: impl Iterator<Item = &'a ParamClause>) {
    let mut implicit: Option<&Param> = None;
    for clause in clauses {
        if let Some(first) = implicit {
            context.error(Code::BadDefinition, first.name.span, "an `implicit` clause must be the last");
        }
        implicit = clause.params.first().filter(|_| clause.kind == ClauseKind::Implicit);
        for (index, param) in
            clause.params.iter().enumerate().filter(|(_, param)| param.modifiers.flags.contains(Flags::REPEATED))
        {
            if index + 1 < clause.params.len() {
                context.error(
                    Code::BadDefinition,
                    param.name.span,
                    "a repeated parameter must be the last of its clause",
                );
            } else if clause.kind != ClauseKind::Plain {
                context.error(Code::BadDefinition, param.name.span, "a contextual parameter cannot be repeated");
            } else if param.default.is_some() {
                context.error(Code::BadDefinition, param.name.span, "a repeated parameter cannot have a default");
            }
        }
    }
}
