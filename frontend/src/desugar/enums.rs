//! An enum to a sealed abstract class and a companion that holds its cases (Scala 3 reference, "Translation of Enums").
//!
//! A case with parameters is a case class. Any other is a `val` whose value is an anonymous subclass; those with no
//! `extends` clause share one subclass, in the companion's `$new`.

use super::build::{At, intersection};
use super::classes::{self, Header, Template};
use super::members::Item;
use super::modifiers::ACCESS;
use super::{Context, mentions};
use crate::ast::*;
use crate::{Code, Span, name};

pub struct EnumCase {
    pub modifiers: Modifiers,
    pub header: Header,
    pub span: Span,
}

impl EnumCase {
    pub fn new(header: Header) -> EnumCase {
        EnumCase { modifiers: Modifiers::default(), span: header.name.span, header }
    }

    fn is_singleton(&self) -> bool {
        self.header.clauses.is_empty() && self.header.types.params.is_empty()
    }
}

/// An enum class, as its cases need to know it.
struct Enum<'a> {
    class: &'a ClassDef,
    /// It extends `java.lang.Enum`, whose constructor takes each case's name and ordinal.
    is_java: bool,
    full_name: String,
}

pub fn define(context: &mut Context, mut modifiers: Modifiers, header: Header, template: Template, span: Span) -> Item {
    let at = At(header.name.span);
    let (mut cases, mut items) = (Vec::new(), Vec::new());
    for item in template.items {
        match item {
            Item::EnumCases(more) => cases.extend(more),
            other => items.push(other),
        }
    }
    if cases.is_empty() {
        context.error(Code::BadDefinition, at.0, "an enum needs at least one `case`");
    }
    let mut class = Box::new(classes::class(context, header, Template { items, ..template }, span));
    for stat in class.body.iter() {
        if let Stat::Def(def) = stat
            && def.name.name == name!("ordinal")
            && def.clauses.is_empty()
            && def.rhs.is_some()
        {
            context.error(Code::BadDefinition, def.name.span, "an enum's `ordinal` is defined for it");
        }
    }
    let is_java = pass_java_arguments(&mut class);
    if is_java && !class.type_params.is_empty() {
        context.error(Code::BadDefinition, at.0, "an enum that extends `java.lang.Enum` cannot have type parameters");
    }
    class.parents.push(at.constructor(at.root_type("scala.reflect.Enum"), Vec::new()));
    if !class.body.is_empty() {
        let selectors = cases.iter().map(|case| Selector::Named { name: case.header.name, alias: None }).collect();
        let import = Import { qualifier: Some(at.ident(class.name.name)), selectors, span: at.0 };
        class.body.insert(0, Stat::Import(Box::new(import)));
    }
    let access = Modifiers { flags: modifiers.flags & ACCESS, qualifier: modifiers.qualifier, annotations: Vec::new() };
    modifiers.flags |= Flags::SEALED | Flags::ABSTRACT | Flags::ENUM;
    classes::finish(context, &mut class, modifiers);

    let full_name = context.owners.iter().map(|owner| owner.as_str()).collect::<Vec<_>>().join(".");
    let mut companion =
        Box::new(classes::class(context, Header::named(ClassKind::Object, class.name), Template::default(), span));
    companion.modifiers = access;
    *companion.body = Enum { class: &class, is_java, full_name }.companion_body(context, cases);
    Item::Enum { class, companion }
}

/// Merges `companion` into the object of its name among `stats`, or inserts it at `position`.
pub fn add_companion(stats: &mut Vec<Stat>, position: usize, mut companion: Box<ClassDef>) {
    let written = stats.iter_mut().find_map(|stat| match stat {
        Stat::Class(object) if object.kind == ClassKind::Object && object.name.name == companion.name.name => {
            Some(object)
        }
        _ => None,
    });
    match written {
        Some(object) => drop(object.body.splice(..0, companion.body.drain(..))),
        None => stats.insert(position, Stat::Class(companion)),
    }
}

/// If `class` extends `java.lang.Enum[E]`, gives it a first clause with the name and ordinal for that parent.
fn pass_java_arguments(class: &mut ClassDef) -> bool {
    let Some(Constructor { ty: TypeTree { kind: TypeKind::Apply(parent, _), .. }, args, span }) =
        class.parents.first_mut()
    else {
        return false;
    };
    let is_java = args.is_empty()
        && matches!(parent.kind, TypeKind::Ident(name) | TypeKind::Select(_, Ident { name, .. }) if name == name!("Enum"));
    if is_java {
        let at = At(*span);
        args.push(at.arguments(vec![at.ident(name!("name$")), at.ident(name!("ordinal$"))]));
        class.clauses.insert(0, At::clause(ClauseKind::Plain, vec![name_param(at), ordinal_param(at)]));
    }
    is_java
}

fn name_param(at: At) -> Param {
    At::param(at.name("name$"), Some(at.root_type("java.lang.String")))
}

fn ordinal_param(at: At) -> Param {
    At::param(at.name("ordinal$"), Some(at.root_type("scala.Int")))
}

impl Enum<'_> {
    fn companion_body(&self, context: &mut Context, cases: Vec<EnumCase>) -> Vec<Stat> {
        let at = At(self.class.name.span);
        let is_enumeration = cases.iter().all(EnumCase::is_singleton);
        let singletons: Vec<_> = cases.iter().map(|case| case.is_singleton().then_some(case.header.name)).collect();
        let has_simple_case = cases.iter().any(|case| case.is_singleton() && case.header.parents.is_empty());
        let mut body = Vec::new();
        for (ordinal, case) in cases.into_iter().enumerate() {
            body.push(if case.is_singleton() {
                self.value_case(context, case, ordinal)
            } else {
                self.class_case(context, case, ordinal)
            });
        }
        if has_simple_case {
            let parent = at.constructor(self.least_type(at), Vec::new());
            let value = self.value(context, at, vec![parent], at.ident(name!("name$")), at.ident(name!("ordinal$")));
            body.push(at.method(
                Flags::PRIVATE,
                "$new",
                vec![name_param(at), ordinal_param(at)],
                self.least_type(at),
                value,
            ));
        }
        let singletons: Vec<_> =
            singletons.into_iter().enumerate().filter_map(|(ordinal, name)| Some((ordinal, name?))).collect();
        if is_enumeration {
            body.push(self.values(at, &singletons));
            let by_name = singletons.iter().map(|(_, case)| (Constant::String(Text::new(case.name.as_str())), *case));
            body.push(self.lookup("valueOf", name_param(at), by_name.collect(), "java.lang.IllegalArgumentException"));
        }
        let by_ordinal = singletons.iter().map(|(ordinal, case)| (Constant::Int(*ordinal as i32), *case));
        body.push(self.lookup(
            "fromOrdinal",
            ordinal_param(at),
            by_ordinal.collect(),
            "java.util.NoSuchElementException",
        ));
        body
    }

    /// The enum applied to the bounds that make it a subtype of all its instances.
    fn least_type(&self, at: At) -> TypeTree {
        let bound = |param: &TypeParam| match param.modifiers.flags.contains(Flags::CONTRAVARIANT) {
            true => param.bounds.upper.as_deref().cloned().unwrap_or_else(|| at.root_type("scala.Any")),
            false => param.bounds.lower.as_deref().cloned().unwrap_or_else(|| at.root_type("scala.Nothing")),
        };
        at.applied(at.type_ident(self.class.name.name), self.class.type_params.iter().map(bound).collect())
    }

    /// The enum applied to wildcards.
    fn any_instance(&self, at: At) -> TypeTree {
        let wildcards = self.class.type_params.iter().map(|_| at.ty(TypeKind::Wildcard(Bounds::default())));
        at.applied(at.type_ident(self.class.name.name), wildcards.collect())
    }

    fn value_case(&self, context: &mut Context, case: EnumCase, ordinal: usize) -> Stat {
        let EnumCase { mut modifiers, header: Header { name, parents, .. }, span } = case;
        let at = At(name.span);
        let (label, ordinal) = (at.string(name.name.as_str()), at.int(ordinal));
        modifiers.flags |= Flags::ENUM | Flags::CASE;
        if !parents.is_empty() {
            let ty = self.declared_type(&parents);
            return At(span).val(modifiers, name, ty, Some(self.value(context, At(span), parents, label, ordinal)));
        }
        let variant = Flags::COVARIANT | Flags::CONTRAVARIANT;
        if let Some(param) = self.class.type_params.iter().find(|param| !param.modifiers.flags.intersects(variant)) {
            let message = format!(
                "`{}` needs an `extends` clause, since the enum's `{}` is invariant",
                name.name, param.name.name
            );
            context.error(Code::BadDefinition, at.0, message);
        }
        At(span).val(
            modifiers,
            name,
            Some(self.least_type(at)),
            Some(at.apply(at.ident(name!("$new")), vec![label, ordinal])),
        )
    }

    /// The intersection of `parents`, unless the enum's type arguments are left to be inferred.
    fn declared_type(&self, parents: &[Constructor]) -> Option<TypeTree> {
        if !self.class.type_params.is_empty()
            && matches!(parents[0].ty.kind, TypeKind::Ident(name) if name == self.class.name.name)
        {
            return None;
        }
        parents.iter().map(|parent| parent.ty.clone()).reduce(intersection)
    }

    /// `new parents with EnumValue { … }`.
    fn value(&self, context: &mut Context, at: At, mut parents: Vec<Constructor>, label: Expr, ordinal: Expr) -> Expr {
        let string = || at.root_type("java.lang.String");
        let mut body = vec![at.method(Flags::OVERRIDE, "productPrefix", Vec::new(), string(), label.clone())];
        if self.is_java {
            parents[0].args.insert(0, at.arguments(vec![label, ordinal]));
        } else {
            body.push(at.method(Flags::empty(), "ordinal", Vec::new(), at.root_type("scala.Int"), ordinal));
            body.extend(self.default_override(
                at,
                "hashCode",
                at.root_type("scala.Int"),
                at.call(label.clone(), "hashCode", Vec::new()),
            ));
            body.extend(self.default_override(at, "toString", string(), label));
        }
        parents.push(at.constructor(at.root_type("scala.runtime.EnumValue"), Vec::new()));
        let header = Header { parents, ..Header::named(ClassKind::Class, at.anonymous_name()) };
        let class = classes::class(context, header, Template::default(), at.0);
        at.expr(ExprKind::NewAnonymous(Box::new(ClassDef {
            modifiers: At::modifiers(Flags::ANONYMOUS),
            body: body.into(),
            ..class
        })))
    }

    /// `override def name(): result = rhs`, unless the enum overrides `name` itself.
    fn default_override(&self, at: At, name: &str, result: TypeTree, rhs: Expr) -> Option<Stat> {
        let is_override = |modifiers: &Modifiers, defined: Ident| {
            modifiers.flags.contains(Flags::OVERRIDE) && defined.name.as_str() == name
        };
        let in_params = self
            .class
            .clauses
            .iter()
            .flat_map(|clause| &clause.params)
            .any(|param| is_override(&param.modifiers, param.name));
        let in_body = self.class.body.iter().any(|stat| match stat {
            Stat::Def(def) => is_override(&def.modifiers, def.name),
            Stat::Val(def) => is_override(&def.modifiers, def.name),
            _ => false,
        });
        let mut method = at.method(Flags::OVERRIDE, name, Vec::new(), result, rhs);
        if let Stat::Def(def) = &mut method {
            *def.clauses = vec![Clause::Terms(At::clause(ClauseKind::Plain, Vec::new()))];
        }
        (!in_params && !in_body).then_some(method)
    }

    fn class_case(&self, context: &mut Context, case: EnumCase, ordinal: usize) -> Stat {
        let EnumCase { mut modifiers, mut header, span } = case;
        let at = At(header.name.span);
        let own_params = &self.class.type_params;
        let is_own_param = |name| own_params.iter().any(|param| param.name.name == name);
        let has_params = !header.types.params.is_empty();
        if self.is_java {
            context.error(Code::BadDefinition, at.0, "a case of a `java.lang.Enum` cannot have parameters");
        } else if has_params && header.parents.is_empty() && !own_params.is_empty() {
            context.error(
                Code::BadDefinition,
                at.0,
                "a case needs an `extends` clause when both it and its enum have type parameters",
            );
        }
        let takes_params = header.parents.is_empty()
            || header.parents.iter().any(|parent| mentions::in_type(&parent.ty, &is_own_param))
            || header.clauses.iter().any(|clause| mentions::in_params(&clause.params, &is_own_param));
        if !has_params && takes_params {
            header.types.params = own_params.clone();
        }
        if header.parents.is_empty() {
            header.parents.push(at.constructor(at.own_type(self.class.name.name, own_params), Vec::new()));
        }
        let mut class = classes::class(context, header, Template::default(), span);
        class.body.push(at.method(Flags::empty(), "ordinal", Vec::new(), at.root_type("scala.Int"), at.int(ordinal)));
        modifiers.flags |= Flags::FINAL | Flags::CASE | Flags::ENUM;
        classes::finish(context, &mut class, modifiers);
        Stat::Class(Box::new(class))
    }

    /// `values`, which fills a new array at each call.
    fn values(&self, at: At, cases: &[(usize, Ident)]) -> Stat {
        let ty = at.applied(at.root_type("scala.Array"), vec![self.any_instance(at)]);
        let array = at.name("values$");
        let empty = at.instantiate(ty.clone(), vec![at.arguments(vec![at.int(cases.len())])]);
        let mut stats = vec![at.val(Modifiers::default(), array, None, Some(empty))];
        for (ordinal, case) in cases {
            stats.push(Stat::Expr(at.call(
                at.ident(array.name),
                "update",
                vec![at.int(*ordinal), own_member(at, *case)],
            )));
        }
        at.method(Flags::empty(), "values", Vec::new(), ty, at.block(stats, at.ident(array.name)))
    }

    /// A method that gives the case whose key is its argument, and throws `exception` if there is none.
    fn lookup(&self, method: &str, key: Param, cases: Vec<(Constant, Ident)>, exception: &str) -> Stat {
        let at = At(self.class.name.span);
        let key = Param { name: at.name(key.name.name.as_str().trim_end_matches('$')), ..key };
        let lead = format!("enum {} has no case with {}: ", self.full_name, key.name.name);
        let parts = [Text::new(&lead), Text::new("")].into();
        let message = at.expr(ExprKind::Interpolation { parts, args: vec![at.ident(key.name.name)] });
        let failure = at.expr(ExprKind::Throw(Box::new(
            at.instantiate(at.root_type(exception), vec![at.arguments(vec![message])]),
        )));
        let found = cases.into_iter().map(|(value, case)| At::case(at.literal_pattern(value), own_member(at, case)));
        let cases = found.chain([At::case(at.wildcard(), failure)]).collect();
        let body = at.matching(at.ident(key.name.name), cases, MatchOrigin::Unchecked);
        at.method(Flags::empty(), method, vec![key], self.any_instance(at), body)
    }
}

fn own_member(at: At, name: Ident) -> Expr {
    at.select_ident(at.expr(ExprKind::This(None)), Ident { span: at.0, ..name })
}
