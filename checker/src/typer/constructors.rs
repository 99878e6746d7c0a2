//! Making instances: `new`, and anonymous classes (SLS 6.10).

use refc_frontend::ast::{self, Ident};
use refc_ir::{
    Code, Diagnostic, Expr, ExprKind, Flags, Instantiation, Known, Span, Stat, Substitution, SymbolId, Type, TypeId,
    name,
};

use super::Typer;
use super::apply::Callee;
use super::lookup::{Member, Members};
use super::spine::{ArgList, Suffix};
use crate::namer::enter_class;
use crate::subtyping::{Direction, avoid_symbols};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    New,
    /// Running the constructor on `this`.
    Initialize,
}

pub fn written_args(tree: &ast::Constructor) -> Vec<Suffix<'_>> {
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

    pub(super) fn construct(
        &mut self,
        written: TypeId,
        spine: &[Suffix<'a>],
        span: Span,
        expected: TypeId,
        purpose: Purpose,
    ) -> Expr {
        let program = self.program;
        let (ty, spine) = self.with_alias_applied(written, spine, span);
        let Some((prefix, class, args)) = self.class_to_construct(ty, span, purpose) else {
            return self.abandon(spine, span);
        };
        self.note_class_behind(ty, span);
        let mut spine = spine.to_vec();
        let Some(constructor) = self.choose_constructor(Member { prefix, symbol: class }, &mut spine, span, purpose)
        else {
            return Expr::error(span);
        };
        let alignment = self.align(constructor, &spine);
        let rest = &spine[alignment.consumed..];
        let callee = Callee { symbol: constructor, signature: constructor, prefix, span };
        let guide = if rest.is_empty() { expected } else { self.anything() };
        let mut call = self.apply_method(callee, (!args.is_empty()).then_some(args), &spine, &alignment, guide);
        if call.ty == TypeId::ERROR {
            return Expr::error(call.span);
        }
        let instance = if program.is(class, Known::Array) {
            self.new_array(call.type_args[0], call.args.remove(0), call.span)
        } else {
            let class = program.named(prefix, class, &call.type_args);
            let outer = self.outer_instance(class, span);
            let node = if purpose == Purpose::New { ExprKind::New } else { ExprKind::Initialize };
            Expr::new(node(Box::new(Instantiation { constructor, class, outer, args: call.args })), class, call.span)
        };
        let instance = self.after(call.between, instance);
        self.apply_value(instance, rest, expected)
    }

    /// An alias with parameters is applied before the class behind it is looked at: to the type arguments that the
    /// spine starts with, or else to variables.
    fn with_alias_applied<'s>(
        &mut self,
        written: TypeId,
        spine: &'s [Suffix<'a>],
        span: Span,
    ) -> (TypeId, &'s [Suffix<'a>]) {
        let program = self.program;
        let params = program.constructor_params(written);
        let is_class = program.ty(written).symbol().is_some_and(|it| program.symbol(it).is_class());
        match spine {
            [Suffix::Types(trees, _), rest @ ..] if !is_class && trees.len() == params.len() => {
                (self.written_application(written, trees, span), rest)
            }
            _ if !params.is_empty() && program.dealias(written) != written => {
                (program.apply(written, &self.type_args_to_infer(params, &mut Substitution::default(), span)), spine)
            }
            _ => (written, spine),
        }
    }

    fn choose_constructor(
        &mut self,
        class: Member,
        spine: &mut Vec<Suffix<'a>>,
        span: Span,
        purpose: Purpose,
    ) -> Option<SymbolId> {
        let program = self.program;
        let all: Members = program.constructors(class.symbol).map(|symbol| Member { symbol, ..class }).collect();
        // A secondary constructor may call only those before it.
        let is_self_call = purpose == Purpose::Initialize && program.symbol(self.owner()).owner == class.symbol;
        let is_callable = |it: &Member| self.is_accessible(*it) && !(is_self_call && it.symbol >= self.owner());
        match all.iter().copied().filter(is_callable).collect::<Members>()[..] {
            [] => {
                let message = match all.first() {
                    Some(hidden) => self.why_inaccessible(hidden.symbol),
                    None => format!("`{}` has no constructor", program.symbol(class.symbol).name),
                };
                self.error(Code::Inaccessible, span, message);
                self.abandon(spine, span);
                None
            }
            [only] => Some(only.symbol),
            ref several => {
                if spine.iter().all(|it| it.list().is_none()) {
                    spine.push(Suffix::values([], span));
                }
                let name = Ident { name: name!("<init>"), span };
                self.resolve_overload(several, name, spine, self.anything()).map(|it| it.symbol)
            }
        }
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

    /// The class of a type, or of what a type constructor makes.
    pub(super) fn class_constructed(&self, ty: TypeId) -> Option<SymbolId> {
        let program = self.program;
        program.class_of(program.apply(ty, &vec![program.any(); program.constructor_params(ty).len()]))
    }
}
