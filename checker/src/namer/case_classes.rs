//! The members that the compiler adds to case classes, value classes and companions (SLS 5.3.2), and their signatures.

use refc_frontend::ast::{self, ClassKind};
use refc_ir::{
    Clause, ClauseKind, Flags, Known, Name, Namespace, Program, SymbolId, SymbolKind, TypeId, element_name, name,
};

use super::enter::Enterer;
use super::params::{Header, enter_header, enter_type_params, with_plain_clause};
use super::{Origin, Scope, Site, classes};
use crate::Checker;

#[derive(Clone, Copy)]
pub enum Synthetic<'a> {
    Apply(SymbolId, &'a ast::ClassDef),
    Unapply(SymbolId, &'a ast::ClassDef),
    Copy(&'a ast::ClassDef),
    /// `_1`, `_2` and so on.
    Element(usize),
    Equals,
    HashCode,
    ToString,
    /// The `toString` of a case class's companion.
    CompanionName,
    CanEqual,
    ProductArity,
    ProductPrefix,
    ProductElement,
    ProductElementName,
}

impl Synthetic<'_> {
    /// Whether the member has the parameters of its class, whose types must be looked up.
    pub(super) fn repeats_header(self) -> bool {
        matches!(self, Synthetic::Apply(..) | Synthetic::Unapply(..))
    }
}

const INHERITABLE: [(&str, Synthetic); 8] = [
    ("equals", Synthetic::Equals),
    ("hashCode", Synthetic::HashCode),
    ("toString", Synthetic::ToString),
    ("canEqual", Synthetic::CanEqual),
    ("productArity", Synthetic::ProductArity),
    ("productPrefix", Synthetic::ProductPrefix),
    ("productElement", Synthetic::ProductElement),
    ("productElementName", Synthetic::ProductElementName),
];

fn methods_named(tree: &ast::ClassDef, name: Name) -> impl Iterator<Item = &ast::DefDef> {
    tree.body.iter().filter_map(move |stat| match stat {
        ast::Stat::Def(def) if def.name.name == name => Some(&**def),
        _ => None,
    })
}

/// Whether the class has an `apply` or default arguments, which live in its companion.
pub(super) fn needs_companion(tree: &ast::ClassDef) -> bool {
    let mut headers =
        std::iter::once(Header::of_class(tree)).chain(tree.secondary_constructors().map(Header::of_method));
    tree.modifiers.flags.contains(Flags::CASE) || headers.any(|header| header.params().any(|it| it.default.is_some()))
}

fn enter<'a>(program: Program, enterer: &Enterer<'a>, name: Name, flags: Flags, synthetic: Synthetic<'a>) -> SymbolId {
    let name = ast::Ident { name, span: program.symbol(enterer.owner).span };
    enterer.new_symbol(name, SymbolKind::Method, flags | Flags::SYNTHETIC, Origin::Synthetic(synthetic))
}

/// Enters the members that follow from syntax alone.
pub(super) fn enter_members<'a>(
    checker: &'a Checker<'a>,
    enterer: &mut Enterer<'a>,
    class: SymbolId,
    tree: Option<&'a ast::ClassDef>,
) {
    let program = checker.program();
    if program.symbol(class).has(Flags::MODULE) {
        if let Some((companion, Origin::Class(header))) = companion_site(checker, class) {
            enter_companion_members(checker, enterer, companion, header, tree);
        }
        return;
    }
    let Some(tree) = tree.filter(|it| it.modifiers.flags.contains(Flags::CASE)) else { return };
    let is_free = |name| program.entered(class, name).next().is_none();
    let fields = tree.clauses.iter().find(|it| it.kind == ClauseKind::Plain).map_or(&[][..], |it| &it.params);
    let is_repeated = Header::of_class(tree).params().any(|it| it.modifiers.flags.contains(Flags::REPEATED));
    if is_free(name!("copy")) && !is_repeated && !tree.modifiers.flags.contains(Flags::ABSTRACT) {
        let copy = enter(
            program,
            enterer,
            name!("copy"),
            Flags::CASE | tree.constructor_modifiers.flags,
            Synthetic::Copy(tree),
        );
        enterer.restrict_access(copy, &tree.constructor_modifiers);
    }
    for index in 0..fields.len() {
        let name = element_name(index);
        if is_free(name) {
            enter(program, enterer, name, Flags::CASE | Flags::FINAL, Synthetic::Element(index));
        }
    }
}

/// The companion class of an object, found without loading or completing anything.
fn companion_site<'a>(checker: &'a Checker<'a>, module_class: SymbolId) -> Option<(SymbolId, Origin<'a>)> {
    let program = checker.program();
    let data = program.symbol(module_class);
    let class = match program.is_local(module_class) {
        true => program.companion(module_class)?,
        false => program.entered(data.owner, data.name).find(|&it| program.symbol(it).is_class())?,
    };
    Some((class, checker.namer.site(class)?.origin))
}

fn enter_companion_members<'a>(
    checker: &'a Checker<'a>,
    enterer: &mut Enterer<'a>,
    class: SymbolId,
    tree: &'a ast::ClassDef,
    written: Option<&'a ast::ClassDef>,
) {
    let (program, namer) = (checker.program(), &checker.namer);
    if !needs_companion(tree) {
        return;
    }
    // These members repeat the class's parameters, so they are typed in the scope around the class.
    let inside = std::mem::replace(&mut enterer.scope, namer.site(class).expect("the class has source").scope);
    let headers = tree
        .secondary_constructors()
        .map(|it| Header { class_type_params: &tree.type_params, ..Header::of_method(it) });
    for (position, header) in std::iter::once(Header::of_class(tree)).chain(headers).enumerate() {
        if header.params().any(|it| it.default.is_some()) {
            let constructor = program.constructors(class).nth(position).expect("the constructors are entered in order");
            enterer.enter_default_getters(constructor, name!("$lessinit$greater"), header);
        }
    }
    if tree.modifiers.flags.contains(Flags::CASE) && tree.kind == ClassKind::Class {
        let written_as = |name| written.into_iter().flat_map(move |it| methods_named(it, name));
        let is_replaced = written_as(name!("apply"))
            .any(|it| has_same_params(program, Header::of_method(it), Header::of_class(tree)));
        if !is_replaced && !tree.modifiers.flags.contains(Flags::ABSTRACT) {
            let apply = enter(
                program,
                enterer,
                name!("apply"),
                Flags::CASE | tree.constructor_modifiers.flags,
                Synthetic::Apply(class, tree),
            );
            enterer.restrict_access(apply, &tree.constructor_modifiers);
        }
        let takes_class = |def: &ast::DefDef| {
            let text = Header::of_method(def).params().next().and_then(|it| program.text(it.ty.as_ref()?.span));
            text.is_some_and(|it| it.split('[').next().is_some_and(|head| head.ends_with(tree.name.name.as_str())))
        };
        if !written_as(name!("unapply")).chain(written_as(name!("unapplySeq"))).any(takes_class) {
            enter(program, enterer, name!("unapply"), Flags::CASE, Synthetic::Unapply(class, tree));
        }
    }
    enterer.scope = inside;
}

/// Compares parameter types by their spelling, since typing them could need the members that are being entered.
fn has_same_params(program: Program, first: Header, second: Header) -> bool {
    let spelling = |param: &ast::Param| {
        let base = param.ty.as_ref().map(|ty| match &ty.kind {
            ast::TypeKind::Refined(refined) => refined.base.span,
            _ => ty.span,
        });
        let text: String = base.and_then(|it| program.text(it)).unwrap_or_default().split_whitespace().collect();
        (text, param.modifiers.flags & (Flags::REPEATED | Flags::BY_NAME))
    };
    first.params().map(spelling).eq(second.params().map(spelling))
}

fn is_case_companion<'a>(checker: &'a Checker<'a>, class: SymbolId) -> bool {
    let program = checker.program();
    program.symbol(class).has(Flags::MODULE)
        && companion_site(checker, class).is_some_and(|(it, _)| program.symbol(it).has(Flags::CASE))
}

/// Whether the class gets members unless it inherits them.
pub(super) fn has_inheritable_members<'a>(checker: &'a Checker<'a>, class: SymbolId, site: Site<'a>) -> bool {
    let may_be_value_class = match site.origin {
        Origin::Class(tree) => {
            tree.kind == ClassKind::Class && !tree.parents.is_empty() && Header::of_class(tree).params().count() == 1
        }
        _ => false,
    };
    may_be_value_class || checker.program().symbol(class).has(Flags::CASE) || is_case_companion(checker, class)
}

pub(super) fn enter_inheritable_members<'a>(checker: &'a Checker<'a>, class: SymbolId, site: Site<'a>) {
    let program = checker.program();
    if !has_inheritable_members(checker, class, site) {
        return;
    }
    let bases = program.linearization(class);
    let data = program.symbol(class);
    let wanted = match () {
        _ if data.flags().contains(Flags::CASE | Flags::MODULE) => &INHERITABLE[1..],
        _ if data.has(Flags::CASE) => &INHERITABLE[..],
        _ if data.has(Flags::VALUE_CLASS) => &INHERITABLE[..2],
        _ if data.has(Flags::MODULE) => &[("toString", Synthetic::CompanionName)],
        _ => return,
    };
    let enterer = Enterer::new(checker, classes::body_scope(checker, class, None), 0);
    for &(name, synthetic) in wanted {
        let name = Name::new(name);
        let is_concrete = |member: SymbolId| {
            let data = program.symbol(member);
            let takes_any = |param| {
                !matches!(synthetic, Synthetic::Equals)
                    || program.is(program.erasure(program.type_of(param)).class, Known::Object)
            };
            let is_generated = data.has(Flags::SYNTHETIC) && data.owner != class;
            !data.has(Flags::DEFERRED)
                && !is_generated
                && program.params(member).count() == arity(synthetic)
                && program.params(member).all(takes_any)
        };
        let has_say = |base: &&SymbolId| {
            !matches!(program.symbol(**base).known, Some(Known::Any | Known::Object | Known::Product))
        };
        let is_in_product = matches!(synthetic, Synthetic::ProductPrefix | Synthetic::ProductElementName);
        let nearer = bases.iter().take_while(|&&base| !(is_in_product && program.is(base, Known::Product)));
        if !nearer.filter(has_say).any(|&base| program.declared_in(base, name, Namespace::Terms).any(is_concrete)) {
            enter(program, &enterer, name, Flags::OVERRIDE | (data.flags() & Flags::CASE), synthetic);
        }
    }
}

fn arity(synthetic: Synthetic) -> usize {
    usize::from(matches!(
        synthetic,
        Synthetic::Equals | Synthetic::CanEqual | Synthetic::ProductElement | Synthetic::ProductElementName
    ))
}

pub(super) fn clauses<'a>(
    checker: &'a Checker<'a>,
    method: SymbolId,
    synthetic: Synthetic<'a>,
    scope: &'a Scope<'a>,
) -> Vec<Clause> {
    let program = checker.program();
    let one = |name, ty| {
        Clause::Terms(
            ClauseKind::Plain,
            [program.new_value(name, method, Flags::PARAM, ty, program.symbol(method).span)].into(),
        )
    };
    match synthetic {
        Synthetic::Apply(_, tree) => {
            with_plain_clause(enter_header(checker, scope, Header::of_class(tree), usize::MAX))
        }
        Synthetic::Copy(tree) => {
            let around = checker.namer.site(program.symbol(method).owner).expect("the class has source").scope;
            with_plain_clause(enter_header(
                checker,
                checker.namer.locals(around, method),
                Header::of_class(tree),
                usize::MAX,
            ))
        }
        Synthetic::Unapply(class, tree) => {
            let params = enter_type_params(checker, scope, &tree.type_params, Flags::empty());
            let input = one(name!("x"), program.reference(class, &program.references(&params)));
            (!params.is_empty()).then(|| Clause::Types(params.into())).into_iter().chain([input]).collect()
        }
        Synthetic::Equals | Synthetic::CanEqual => vec![one(name!("that"), program.any())],
        Synthetic::ProductElement | Synthetic::ProductElementName => vec![one(name!("n"), program.int())],
        Synthetic::HashCode | Synthetic::ToString | Synthetic::CompanionName => {
            vec![Clause::Terms(ClauseKind::Plain, Box::default())]
        }
        Synthetic::Element(_) | Synthetic::ProductArity | Synthetic::ProductPrefix => Vec::new(),
    }
}

pub(super) fn result_type<'a>(checker: &'a Checker<'a>, method: SymbolId, synthetic: Synthetic<'a>) -> TypeId {
    let program = checker.program();
    let owner = program.symbol(method).owner;
    let instance = |class| program.reference(class, &program.references(program.type_params(method)));
    match synthetic {
        Synthetic::Unapply(class, _) if program.case_fields(class).is_empty() => {
            program.constant(refc_ir::Constant::Boolean(true))
        }
        Synthetic::Apply(class, _) | Synthetic::Unapply(class, _) => instance(class),
        Synthetic::Copy(_) => instance(owner),
        Synthetic::Element(index) => {
            program.case_fields(owner).get(index).map_or(TypeId::ERROR, |&field| program.type_of(field))
        }
        Synthetic::Equals | Synthetic::CanEqual => program.boolean(),
        Synthetic::HashCode | Synthetic::ProductArity => program.int(),
        Synthetic::ToString | Synthetic::CompanionName | Synthetic::ProductPrefix | Synthetic::ProductElementName => {
            program.string()
        }
        Synthetic::ProductElement => program.any(),
    }
}
