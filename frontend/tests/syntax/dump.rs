//! Prints a tree as compact Scala, with every grouping explicit, for snapshots.

use refc_frontend::ast::*;

fn list<T>(items: &[T], separator: &str, show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(separator)
}

fn optional<T>(prefix: &str, item: Option<&T>, show: impl Fn(&T) -> String) -> String {
    item.map_or(String::new(), |item| format!("{prefix}{}", show(item)))
}

fn name(ident: &Ident) -> String {
    ident.name.to_string()
}

pub fn file(file: &SourceFile) -> String {
    list(&file.stats, "\n", stat).replace("_root_.scala.", "§")
}

fn members(stats: &[Stat]) -> String {
    if stats.is_empty() {
        String::new()
    } else {
        format!(" {{\n  {}\n}}", list(stats, "\n", stat).replace('\n', "\n  "))
    }
}

fn modifiers(modifiers: &Modifiers) -> String {
    let flags: String = modifiers.flags.iter_names().map(|(flag, _)| flag.to_lowercase() + " ").collect();
    let qualifier = optional("in ", modifiers.qualifier.as_ref(), |it| name(it) + " ");
    list(&modifiers.annotations, "", |it| format!("@{} ", constructor(it))) + &flags + &qualifier
}

fn stat(stat: &Stat) -> String {
    match stat {
        Stat::Package(def) => format!("package {}{}", list(&def.path, ".", name), members(&def.stats)),
        Stat::Import(clause) => format!("import {}", import(clause)),
        Stat::Export(clause) => format!("export {}", import(clause)),
        Stat::Val(def) => format!("{}val {}{}", modifiers(&def.modifiers), name(&def.name), typed(&def.ty, &def.rhs)),
        Stat::Def(def) => {
            let clauses = list(&def.clauses, "", |clause| match clause {
                Clause::Types(params) => type_params(params),
                Clause::Terms(terms) => params(&terms.params),
            });
            format!("{}def {}{clauses}{}", modifiers(&def.modifiers), name(&def.name), typed(&def.result, &def.rhs))
        }
        Stat::Type(def) => {
            let head = format!("{}type {}{}", modifiers(&def.modifiers), name(&def.name), type_params(&def.params));
            head + &bounds(&def.bounds) + &optional(" = ", def.rhs.as_ref(), ty)
        }
        Stat::Class(def) => class(def),
        Stat::Expr(it) => expr(it),
    }
}

fn typed(declared: &Option<TypeTree>, value: &Option<Expr>) -> String {
    optional(": ", declared.as_ref(), ty) + &optional(" = ", value.as_ref(), expr)
}

fn import(clause: &Import) -> String {
    let selectors = list(&clause.selectors, ", ", |selector| match selector {
        Selector::Named { name: it, alias } => name(it) + &optional(" as ", alias.as_ref(), name),
        Selector::Hidden(it) => name(it) + " as _",
        Selector::Wildcard => "*".into(),
        Selector::Given(bound) => "given".to_owned() + &optional(" ", bound.as_ref(), ty),
    });
    format!("{}.{{{selectors}}}", optional("", clause.qualifier.as_ref(), expr))
}

fn class(def: &ClassDef) -> String {
    let self_def =
        optional(" self ", def.self_def.as_ref(), |it| optional("", it.name.as_ref(), name) + &typed(&it.ty, &None));
    let kind = format!("{:?}", def.kind).to_lowercase();
    let clauses = modifiers(&def.constructor_modifiers) + &list(&def.clauses, "", |clause| params(&clause.params));
    let parents = list(&def.parents, "", |parent| format!(" <: {}", constructor(parent)));
    let head = format!("{}{kind} {}{}", modifiers(&def.modifiers), name(&def.name), type_params(&def.type_params));
    head + &clauses + &parents + &self_def + &members(&def.body)
}

fn params(params: &[Param]) -> String {
    format!("({})", list(params, ", ", |it| modifiers(&it.modifiers) + &name(&it.name) + &typed(&it.ty, &it.default)))
}

fn type_params(params: &[TypeParam]) -> String {
    let show =
        |it: &TypeParam| modifiers(&it.modifiers) + &name(&it.name) + &type_params(&it.params) + &bounds(&it.bounds);
    if params.is_empty() { String::new() } else { format!("[{}]", list(params, ", ", show)) }
}

fn bounds(bounds: &Bounds) -> String {
    optional(" >: ", bounds.lower.as_deref(), ty) + &optional(" <: ", bounds.upper.as_deref(), ty)
}

fn constructor(it: &Constructor) -> String {
    ty(&it.ty) + &list(&it.args, "", arguments)
}

fn arguments(it: &Arguments) -> String {
    let show = |arg: &Argument| {
        optional("", arg.name.as_ref(), |it| name(it) + " = ") + &expr(&arg.value) + if arg.spread { "*" } else { "" }
    };
    format!("({}{})", if it.using { "using " } else { "" }, list(&it.args, ", ", show))
}

fn constant(value: &Constant) -> String {
    match value {
        Constant::Int(value) => value.to_string(),
        Constant::Boolean(value) => value.to_string(),
        Constant::Float(bits) => format!("{:?}f", f32::from_bits(*bits)),
        Constant::Double(bits) => format!("{:?}", f64::from_bits(*bits)),
        Constant::String(text) => format!("{:?}", text.to_string()),
        other => format!("{other:?}"),
    }
}

fn cases(cases: &[Case], origin: MatchOrigin) -> String {
    let show = |it: &Case| {
        format!("case {}{} => {}", pattern(&it.pattern), optional(" if ", it.guard.as_ref(), expr), expr(&it.body))
    };
    let origin = if origin == MatchOrigin::Written { String::new() } else { format!("{origin:?}") };
    format!("{origin}{{ {} }}", list(cases, " ", show))
}

fn expr(it: &Expr) -> String {
    match &it.kind {
        ExprKind::Error => "<error>".into(),
        ExprKind::Literal(value) => constant(value),
        ExprKind::Ident(name) => name.to_string(),
        ExprKind::Select(qualifier, member) => format!("{}.{}", expr(qualifier), name(member)),
        ExprKind::This(class) => optional("", class.as_ref(), |it| name(it) + ".") + "this",
        ExprKind::Super { class, parent } => {
            format!("{}.super[{}]", optional("", class.as_ref(), name), optional("", parent.as_ref(), name))
        }
        ExprKind::Apply(function, args) => expr(function) + &arguments(args),
        ExprKind::TypeApply(function, args) => format!("{}[{}]", expr(function), list(args, ", ", ty)),
        ExprKind::Infix { left, op, right } => format!("‹{} {} {}›", expr(left), name(op), expr(right)),
        ExprKind::Parens(inner) => format!("({})", expr(inner)),
        ExprKind::Tuple(elements) => format!("({})", list(elements, ", ", expr)),
        ExprKind::Interpolation { parts, args } => {
            format!("s({}; {})", list(parts, ", ", |part| constant(&Constant::String(*part))), list(args, ", ", expr))
        }
        ExprKind::New(class) => format!("‹new {}›", constructor(class)),
        ExprKind::NewAnonymous(def) => format!("‹new {}›", class(def)),
        ExprKind::Typed(inner, declared) => format!("‹{}: {}›", expr(inner), ty(declared)),
        ExprKind::Annotated(inner, annotation) => format!("‹{}: @{}›", expr(inner), constructor(annotation)),
        ExprKind::Assign(target, value) => format!("‹{} := {}›", expr(target), expr(value)),
        ExprKind::Block(stats) => format!("{{ {} }}", list(stats, "; ", stat)),
        ExprKind::If(test, then, otherwise) => {
            format!("‹if {} then {}{}›", expr(test), expr(then), optional(" else ", otherwise.as_deref(), expr))
        }
        ExprKind::While(test, body) => format!("‹while {} do {}›", expr(test), expr(body)),
        ExprKind::Match { scrutinee, cases: all, origin } => {
            format!("‹{} match {}›", expr(scrutinee), cases(all, *origin))
        }
        ExprKind::Cases(all, origin) => cases(all, *origin),
        ExprKind::Try { body, cases: all, finalizer } => {
            let finalizer = optional(" finally ", finalizer.as_deref(), expr);
            format!("‹try {} catch {}{finalizer}›", expr(body), cases(all, MatchOrigin::Written))
        }
        ExprKind::Throw(thrown) => format!("‹throw {}›", expr(thrown)),
        ExprKind::Return(result) => format!("‹return{}›", optional(" ", result.as_deref(), expr)),
        ExprKind::Lambda(lambda) => format!("‹{} => {}›", params(&lambda.params), expr(&lambda.body)),
        ExprKind::PolyLambda(params, body) => format!("‹{} => {}›", type_params(params), expr(body)),
        ExprKind::MethodValue(method) => format!("‹{} _›", expr(method)),
        ExprKind::Uninitialized => "_".into(),
        ExprKind::Packed(_) => expr(it.unpacked()),
    }
}

fn pattern(it: &Pattern) -> String {
    match &it.kind {
        PatternKind::Error => "<error>".into(),
        PatternKind::Wildcard => "_".into(),
        PatternKind::Bind { name: bound, flags, pattern: inner } => {
            format!("{}{}@{}", if flags.is_empty() { "" } else { "given " }, name(bound), pattern(inner))
        }
        PatternKind::Typed(inner, declared) => format!("‹{}: {}›", pattern(inner), ty(declared)),
        PatternKind::Value(value) => expr(value),
        PatternKind::Extractor { function, args, rest } => {
            format!("{}({}{})", expr(function), list(args, ", ", pattern), if *rest { "*" } else { "" })
        }
        PatternKind::Tuple(elements) => format!("({})", list(elements, ", ", pattern)),
        PatternKind::Alternatives(choices) => format!("‹{}›", list(choices, " | ", pattern)),
    }
}

fn ty(it: &TypeTree) -> String {
    match &it.kind {
        TypeKind::Error => "<error>".into(),
        TypeKind::Ident(name) => name.to_string(),
        TypeKind::Select(path, member) => format!("{}.{}", expr(path), name(member)),
        TypeKind::Project(prefix, member) => format!("{}#{}", ty(prefix), name(member)),
        TypeKind::Singleton(path) => expr(path) + ".type",
        TypeKind::Literal(value) => constant(value),
        TypeKind::Apply(function, args) => format!("{}[{}]", ty(function), list(args, ", ", ty)),
        TypeKind::Tuple(elements) => format!("({})", list(elements, ", ", ty)),
        TypeKind::Function(function) => {
            let params = list(&function.params, ", ", |(named, it)| {
                optional("", named.as_ref(), |it| name(it) + ": ") + &ty(it)
            });
            format!("‹({params}) {} {}›", if function.contextual { "?=>" } else { "=>" }, ty(&function.result))
        }
        TypeKind::PolyFunction(params, body) => format!("‹{} => {}›", type_params(params), ty(body)),
        TypeKind::Lambda(params, body) => format!("‹{} =>> {}›", type_params(params), ty(body)),
        TypeKind::Union(left, right) => format!("‹{} | {}›", ty(left), ty(right)),
        TypeKind::Intersection(left, right) => format!("‹{} & {}›", ty(left), ty(right)),
        TypeKind::Wildcard(limits) => "?".to_owned() + &bounds(limits),
        TypeKind::ByName(inner) => format!("=> {}", ty(inner)),
        TypeKind::Annotated(inner, annotation) => format!("{} @{}", ty(inner), constructor(annotation)),
        TypeKind::Members(parent, stats) => {
            format!("{} {{ {} }}", optional("", parent.as_deref(), ty), list(stats, "; ", stat))
        }
        TypeKind::Refined(refined) => {
            let (binder, either) =
                (optional("", refined.binder.as_ref(), name), optional(" or type ", refined.as_type.as_ref(), ty));
            format!("{{{binder}: {} with {}{either}}}", ty(&refined.base), expr(&refined.predicate))
        }
    }
}
