//! Making instances: `new`, anonymous classes, and the calls that a constructor makes of others (SLS 5.1.1, 6.10).

use refc_frontend::ast::{self, ExprKind as Syntax, Ident};
use refc_ir::{
    Code, Diagnostic, Expr, ExprKind, Flags, Instantiation, Known, Span, Stat, Substitution, SymbolId, Type, TypeId,
    name,
};

use super::Typer;
use super::apply::Callee;
use super::lookup::{Member, Members};
use super::spine::{ArgList, Suffix, extent};
use crate::namer::enter_class;
use crate::subtyping::{Direction, avoid_symbols};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    New,
    /// Running the constructor on `this`.
    Initialize,
}

fn written_args(tree: &ast::Constructor) -> Vec<Suffix<'_>> {
    tree.args.iter().map(|it| Suffix::Args(ArgList::written(it))).collect()
}

impl<'a> Typer<'a> {
    pub(super) fn written_instance(
        &mut self,
        tree: &'a ast::Constructor,
        spine: &[Suffix<'a>],
        expected: TypeId,
    ) -> Expr {
        let class = self.any_type(&tree.ty);
        self.instantiate(class, &[&written_args(tree), spine].concat(), tree.ty.span, expected)
    }

    /// A new instance of `class`, whose type arguments are inferred if neither it nor the spine has them.
    pub(super) fn instantiate(&mut self, class: TypeId, spine: &[Suffix<'a>], span: Span, expected: TypeId) -> Expr {
        self.construct(class, spine, span, expected, Purpose::New)
    }

    fn construct(
        &mut self,
        written: TypeId,
        mut spine: &[Suffix<'a>],
        span: Span,
        expected: TypeId,
        purpose: Purpose,
    ) -> Expr {
        let program = self.program;
        let mut ty = written;
        let params = program.constructor_params(written);
        if let [Suffix::Types(trees, _), rest @ ..] = spine
            && !program.ty(written).symbol().is_some_and(|it| program.symbol(it).is_class())
            && trees.len() == params.len()
        {
            (ty, spine) = (program.apply(written, &self.type_arguments(trees, params)), rest);
        } else if !params.is_empty() && program.dealias(written) != written {
            ty = program.apply(written, &self.types().fresh_variables(params, &mut Substitution::default()));
        }
        let Some((prefix, class, args)) = self.class_to_construct(ty, span, purpose) else {
            return self.abandon(spine, span);
        };
        let all: Members = program.constructors(class).map(|symbol| Member { prefix, symbol }).collect();
        // A secondary constructor may call only those before it.
        let is_later =
            |it| purpose == Purpose::Initialize && program.symbol(self.owner()).owner == class && it >= self.owner();
        let accessible: Members =
            all.iter().copied().filter(|&it| self.is_accessible(it) && !is_later(it.symbol)).collect();
        let mut spine = spine.to_vec();
        if !spine.iter().any(|it| it.list().is_some()) && accessible.len() > 1 {
            spine.push(Suffix::values([], span));
        }
        let chosen = match accessible[..] {
            [] => {
                let message = all.first().map_or_else(
                    || format!("`{}` has no constructor", program.symbol(class).name),
                    |it| self.why_inaccessible(it.symbol),
                );
                self.error(Code::Inaccessible, span, message);
                return self.abandon(&spine, span);
            }
            [only] => Some(only),
            _ => self.resolve_overload(&accessible, Ident { name: name!("<init>"), span }, &mut spine, self.anything()),
        };
        let Some(Member { symbol: constructor, .. }) = chosen else { return Expr::error(span) };
        let alignment = self.align(constructor, &spine);
        let rest = &spine[alignment.consumed..];
        let callee = Callee { symbol: constructor, signature: constructor, prefix, span };
        let guide = if rest.is_empty() { expected } else { self.anything() };
        let mut call = self.apply_method(callee, (!args.is_empty()).then_some(args), &spine, &alignment, guide);
        if call.ty == TypeId::ERROR {
            return Expr::error(call.span);
        }
        let ty = program.named(prefix, class, &call.type_args);
        let instance = match program.is(class, Known::Array) {
            true => self.new_array(call.type_args[0], call.args.remove(0), call.span),
            false => {
                let instantiation = Box::new(Instantiation {
                    constructor,
                    class: ty,
                    outer: self.outer_instance(ty, span),
                    args: call.args,
                });
                Expr::new(
                    if purpose == Purpose::New {
                        ExprKind::New(instantiation)
                    } else {
                        ExprKind::Initialize(instantiation)
                    },
                    ty,
                    call.span,
                )
            }
        };
        let instance = self.after(call.between, instance);
        self.apply_value(instance, rest, expected)
    }

    fn outer_instance(&self, class: TypeId, span: Span) -> Option<Expr> {
        let Type::Named { prefix, symbol, .. } = *self.program.ty(class) else { return None };
        match self.receiver_of(Member { prefix, symbol }, span) {
            refc_ir::Receiver::Value(outer) => Some(outer),
            _ => None,
        }
    }

    fn class_to_construct(
        &mut self,
        ty: TypeId,
        span: Span,
        purpose: Purpose,
    ) -> Option<(TypeId, SymbolId, &'a [TypeId])> {
        let program = self.program;
        let seen = program.dealias(ty);
        let message = match *program.ty(seen) {
            Type::Error => return None,
            Type::Named { prefix, symbol, ref args } if program.symbol(symbol).is_class() => {
                let data = program.symbol(symbol);
                match () {
                    _ if purpose == Purpose::New && data.has(Flags::TRAIT) => {
                        format!("`{}` is a trait, so it needs a body to be instantiated", data.name)
                    }
                    _ if purpose == Purpose::New && data.has(Flags::ABSTRACT | Flags::MODULE) => {
                        format!("`{}` is abstract, so it cannot be instantiated", data.name)
                    }
                    _ if prefix != TypeId::NO_PREFIX && !self.is_singleton(prefix) => {
                        format!("`{}` needs an enclosing instance: write `value.{}`", program.show(seen), data.name)
                    }
                    _ if args.iter().any(|&it| program.is_wildcard(it)) => {
                        "a wildcard cannot be a type argument of a new instance".to_owned()
                    }
                    _ => return Some((prefix, symbol, args)),
                }
            }
            _ => format!("`{}` is not a class", program.show(ty)),
        };
        self.error(Code::BadInstantiation, span, message);
        None
    }

    fn new_array(&mut self, element: TypeId, length: Expr, span: Span) -> Expr {
        let program = self.program;
        let element = self.types().solve_all(element, Direction::Below);
        let ty = program.applied(Known::Array, &[element]);
        if self.has_own_class(element) {
            return Expr::new(ExprKind::NewArray { element, length: Box::new(length) }, ty, span);
        }
        let wanted = program.applied(Known::ClassTag, &[element]);
        match self.search_given(wanted, span) {
            Ok(tag) => Expr { span, ..self.call_member(tag, name!("newArray"), vec![length]) },
            Err(_) if self.is_erroneous(element) => Expr::error(span),
            Err(_) => {
                let error = Diagnostic::error(
                    Code::MissingGiven,
                    span,
                    format!("an array of `{}` needs a `ClassTag` for it", program.show(element)),
                );
                self.report(
                    error.with_help(format!("declare the type parameter as `{}: ClassTag`", program.show(element))),
                );
                Expr::error(span)
            }
        }
    }

    pub(super) fn anonymous_instance(&mut self, tree: &'a ast::ClassDef, span: Span, expected: TypeId) -> Expr {
        let program = self.program;
        let class = enter_class(self.checker, self.new_locals(), tree);
        let expected = self.explore(|this| {
            let estimate = this.types().upper_estimate(expected);
            this.known_part(estimate)
        });
        self.checker.namer.expect_parent(class, expected);
        let (ty, constructor) =
            (program.own_type(class), program.primary_constructor(class).expect("every class has a constructor"));
        let instance = Expr::new(
            ExprKind::New(Box::new(Instantiation { constructor, class: ty, outer: None, args: Vec::new() })),
            ty,
            span,
        );
        let is_complete = program.parents(class).len() >= tree.parents.len()
            && !(program.parents(class) == [program.object()] && self.is_broken_parent(tree));
        let outward = if is_complete { avoid_symbols(program, ty, &[class]) } else { TypeId::ERROR };
        Expr::new(ExprKind::Block(vec![Stat::Class(class)], Box::new(instance)), outward, span)
    }

    fn is_broken_parent(&mut self, tree: &'a ast::ClassDef) -> bool {
        tree.parents.iter().any(|it| self.explore(|this| this.any_type(&it.ty)) == TypeId::ERROR)
    }

    /// `ty` with a wildcard for each variable that is unsolved.
    pub(super) fn known_part(&self, ty: TypeId) -> TypeId {
        let program = self.program;
        let ty = program.resolve(ty);
        match program.ty(ty) {
            _ if !program.contains(ty, refc_ir::Contents::VARIABLE) => ty,
            Type::Variable { .. } => program.unbounded(),
            _ => program.map_parts(ty, &mut |part| self.known_part(part)),
        }
    }

    /// A parent of `class` as it is written, with the type arguments that its constructor call implies if it has none.
    pub fn parent_type(&mut self, tree: &'a ast::Constructor, class: SymbolId) -> TypeId {
        let program = self.program;
        let mut ty = self.any_type(&tree.ty);
        let params = if program.ty(ty).symbol().is_some() { program.constructor_params(ty) } else { &[] };
        if !params.is_empty() {
            let expected = self.checker.namer.expected_parent(class).unwrap_or(self.anything());
            let has_constructor =
                self.class_constructed(ty).is_some_and(|it| program.constructors(it).next().is_some());
            let inferred = match has_constructor {
                true => self.construct(ty, &written_args(tree), tree.ty.span, expected, Purpose::Initialize).ty,
                false => program.apply(ty, &self.types().fresh_variables(params, &mut Substitution::default())),
            };
            self.is_base_subtype(inferred, expected);
            ty = self.outward_type(inferred);
        }
        program.substitute(ty, &program.params_as_fields(class))
    }

    /// The constructors that the primary one of `class` runs: its superclass's, then those of the traits that it adds.
    pub fn parent_calls(&mut self, class: SymbolId, written: &'a [ast::Constructor]) -> Vec<Expr> {
        let program = self.program;
        let data = program.symbol(class);
        let written: Vec<_> = written.iter().map(|tree| (self.quietly(|this| this.any_type(&tree.ty)), tree)).collect();

        let superclass = program
            .superclass(class)
            .filter(|&it| program.derives_from(it, program.known(Known::Object)))
            .unwrap_or(program.known(Known::Object));
        let is_new_trait = |&base: &SymbolId| {
            let base_data = program.symbol(base);
            base_data.has(Flags::TRAIT)
                && !base_data.has(Flags::JAVA)
                && !base_data.known.is_some_and(Known::is_intrinsic_class)
                && !program.derives_from(superclass, base)
        };
        let bases: Vec<_> = match data.has(Flags::TRAIT) {
            true => Vec::new(),
            false => [superclass]
                .into_iter()
                .chain(program.linearization(class)[1..].iter().rev().copied().filter(is_new_trait))
                .collect(),
        };
        for (ty, tree) in written.iter().filter(|(_, tree)| tree.args.iter().any(|it| !it.args.is_empty())) {
            if let Some(parent) =
                self.class_constructed(*ty).filter(|it| !bases.contains(it) && program.derives_from(class, *it))
            {
                let why = if data.has(Flags::TRAIT) {
                    "a trait cannot pass arguments to its parents"
                } else {
                    "it takes none, or a superclass has passed them already"
                };
                self.error(
                    Code::BadArguments,
                    tree.span,
                    format!("`{}` cannot be given arguments here: {why}", program.symbol(parent).name),
                );
            }
        }
        let call = |base| {
            let inherited = program.base_type(program.own_type(class), base).unwrap_or(program.object());
            let (ty, spine, span) = match written.iter().find(|(ty, _)| self.class_constructed(*ty) == Some(base)) {
                Some(&(ty, tree)) => (
                    if program.constructor_params(ty).is_empty() { ty } else { inherited },
                    written_args(tree),
                    tree.ty.span,
                ),
                None => (inherited, Vec::new(), data.span),
            };
            self.initialize(ty, &spine, span)
        };
        bases.into_iter().map(call).collect()
    }

    /// The class of a type, or of what a type constructor makes.
    pub(super) fn class_constructed(&self, ty: TypeId) -> Option<SymbolId> {
        let program = self.program;
        program.class_of(program.apply(ty, &vec![program.any(); program.constructor_params(ty).len()]))
    }

    fn initialize(&mut self, class: TypeId, spine: &[Suffix<'a>], span: Span) -> Expr {
        let since = self.constraints.snapshot();
        let mut call = self.construct(class, spine, span, self.anything(), Purpose::Initialize);
        self.finish_since(&mut call, since);
        let unit = self.program.unit();
        if let ExprKind::Block(_, inner) = &mut call.kind {
            inner.ty = unit;
        }
        Expr { ty: unit, span: extent(span, spine), ..call }
    }

    /// The `this(…)` that a secondary constructor starts with.
    pub fn self_call(&mut self, constructor: SymbolId, mut tree: &'a ast::Expr) -> Expr {
        let mut spine = Vec::new();
        while let Syntax::Apply(function, args) = &tree.kind {
            spine.insert(0, Suffix::Args(ArgList::written(args)));
            tree = function;
        }
        if !matches!(tree.kind, Syntax::This(None)) || spine.is_empty() {
            return self.error(
                Code::Misplaced,
                tree.span,
                "a secondary constructor must start by calling another with `this(…)`",
            );
        }
        self.initialize(self.program.own_type(self.program.symbol(constructor).owner), &spine, tree.span)
    }
}
