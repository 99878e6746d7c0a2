//! An application as a head and its spine: the type and term argument lists that follow it, seen all at once.

use refc_frontend::ast::{self, ExprKind as Syntax};
use refc_ir::{Clause, ClauseKind, Code, Expr, Flags, Known, Span, SymbolId, TypeId};
use smallvec::SmallVec;

use super::Typer;

#[derive(Clone)]
pub enum Suffix<'a> {
    Types(&'a [ast::TypeTree], Span),
    Args(ArgList<'a>),
}

#[derive(Clone)]
pub struct ArgList<'a> {
    pub args: Vec<Arg<'a>>,
    pub role: Role,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Plain,
    Using,
    /// The left operand of an operator that ends in `:`, which is evaluated before the receiver.
    LeftOperand,
    /// The value that an extension method or conversion is applied to.
    Receiver,
}

/// An argument as it is written, as it has been typed without knowing its parameter, or both.
#[derive(Clone)]
pub struct Arg<'a> {
    pub name: Option<ast::Ident>,
    pub spread: bool,
    pub tree: Option<&'a ast::Expr>,
    pub typed: Option<Expr>,
    /// A parameter of the lambda that a method is expanded to, which takes its type from the method's.
    pub eta_param: Option<SymbolId>,
    pub span: Span,
}

impl<'a> Arg<'a> {
    pub fn written(tree: &'a ast::Expr) -> Arg<'a> {
        Arg { name: None, spread: false, tree: Some(tree), typed: None, eta_param: None, span: tree.span }
    }

    pub fn typed(expr: Expr) -> Arg<'a> {
        Arg { name: None, spread: false, tree: None, span: expr.span, typed: Some(expr), eta_param: None }
    }
}

impl<'a> ArgList<'a> {
    pub fn plain(args: Vec<Arg<'a>>, span: Span) -> ArgList<'a> {
        ArgList { args, role: Role::Plain, span }
    }

    pub fn written(tree: &'a ast::Arguments) -> ArgList<'a> {
        let args =
            tree.args.iter().map(|it| Arg { name: it.name, spread: it.spread, ..Arg::written(&it.value) }).collect();
        ArgList { args, role: if tree.using { Role::Using } else { Role::Plain }, span: tree.span }
    }
}

impl<'a> Suffix<'a> {
    /// A list of arguments that have been typed.
    pub fn values(values: impl IntoIterator<Item = Expr>, span: Span) -> Suffix<'a> {
        Suffix::Args(ArgList::plain(values.into_iter().map(Arg::typed).collect(), span))
    }

    pub fn receiver(value: Expr) -> Suffix<'a> {
        Suffix::Args(ArgList { span: value.span, args: vec![Arg::typed(value)], role: Role::Receiver })
    }

    pub fn span(&self) -> Span {
        match self {
            Suffix::Types(_, span) | Suffix::Args(ArgList { span, .. }) => *span,
        }
    }

    /// The term arguments; none for a list of types.
    pub fn args(&self) -> &[Arg<'a>] {
        self.list().map_or(&[], |it| &it.args)
    }

    pub fn list(&self) -> Option<&ArgList<'a>> {
        if let Suffix::Args(list) = self { Some(list) } else { None }
    }
}

/// `span` with all of `spine`.
pub fn extent(span: Span, spine: &[Suffix]) -> Span {
    spine.iter().fold(span, |all, suffix| all.to(suffix.span()))
}

/// Which suffix goes with which clause of a method.
pub struct Alignment {
    /// For each clause before `missing`: the position of its suffix, or none if it is inferred.
    pub suffixes: SmallVec<[Option<usize>; 4]>,
    /// How many suffixes the method takes. The rest apply to its result.
    pub consumed: usize,
    /// The first clause that needs arguments and has none.
    pub missing: Option<usize>,
}

impl<'a> Typer<'a> {
    /// Types `tree` followed by `spine`.
    pub(super) fn application(
        &mut self,
        mut tree: &'a ast::Expr,
        mut spine: Vec<Suffix<'a>>,
        expected: TypeId,
    ) -> Expr {
        let whole = extent(tree.span, &spine);
        loop {
            let (function, suffix) = match &tree.kind {
                Syntax::Apply(function, args) => (function, Suffix::Args(ArgList::written(args))),
                Syntax::TypeApply(function, args) => (function, Suffix::Types(args, tree.span)),
                _ => break,
            };
            spine.reserve_exact(1);
            spine.insert(0, suffix);
            tree = function;
        }
        let mut expr = match &tree.kind {
            Syntax::Ident(name) => self.identifier(ast::Ident { name: *name, span: tree.span }, &spine, expected),
            Syntax::Select(qualifier, name) => self.selection(qualifier, *name, &spine, expected),
            Syntax::New(constructor) => self.written_instance(constructor, &spine, expected),
            Syntax::Infix { left, op, right } => self.infix(left, *op, right, spine, expected),
            _ => {
                let value = self.inferred(tree);
                self.apply_value(value, &spine, expected)
            }
        };
        expr.span = whole;
        expr
    }

    /// Applies a value through its `apply`.
    pub(super) fn apply_value(&mut self, value: Expr, spine: &[Suffix<'a>], expected: TypeId) -> Expr {
        const APPLY_LIMIT: usize = 32;
        if spine.is_empty() {
            return value;
        }
        let mut depth = 0;
        let mut inner = &value;
        while let refc_ir::ExprKind::Call(call) = &inner.kind
            && let refc_ir::Receiver::Value(receiver) = &call.receiver
            && call.args.is_empty()
        {
            (inner, depth) =
                (receiver, depth + usize::from(self.program.symbol(call.method).name == refc_ir::name!("apply")));
        }
        if depth > APPLY_LIMIT {
            return self.error(
                Code::BadArguments,
                value.span,
                "this value takes no arguments: its `apply` only ever gives another such value",
            );
        }
        let name = ast::Ident { name: refc_ir::name!("apply"), span: value.span };
        self.select(value, name, spine, expected)
    }

    /// Types the arguments of a call that has failed, for their own errors.
    pub(super) fn abandon(&mut self, spine: &[Suffix<'a>], span: Span) -> Expr {
        for arg in spine.iter().filter_map(Suffix::list).flat_map(|list| &list.args) {
            if let (Some(tree), None) = (arg.tree, &arg.typed) {
                self.typed(tree, TypeId::ERROR);
            }
        }
        Expr::error(span)
    }

    pub(super) fn align(&self, method: SymbolId, spine: &[Suffix<'a>]) -> Alignment {
        let program = self.program;
        let clauses = program.clauses(method);
        let mut alignment = Alignment { suffixes: SmallVec::new(), consumed: 0, missing: None };
        for (index, clause) in clauses.iter().enumerate() {
            let next = spine.get(alignment.consumed);
            let is_taken = match (clause, next.and_then(Suffix::list).map(|it| it.role)) {
                (Clause::Types(_), _) => matches!(next, Some(Suffix::Types(..))),
                (Clause::Terms(ClauseKind::Using, _), role) => role == Some(Role::Using),
                (Clause::Terms(ClauseKind::Implicit, _), role) => role.is_some_and(|it| it != Role::Receiver),
                (Clause::Terms(_, params), Some(Role::Using)) if params.is_empty() => false,
                (Clause::Terms(..), Some(_)) => true,
                (Clause::Terms(_, params), None)
                    if program.symbol(method).has(Flags::CONSTRUCTOR)
                        || (params.is_empty() && self.may_omit_parens(method)) =>
                {
                    false
                }
                (Clause::Terms(..), None) => {
                    alignment.missing = Some(index);
                    return alignment;
                }
            };
            alignment.suffixes.push(is_taken.then_some(alignment.consumed));
            alignment.consumed += usize::from(is_taken);
        }
        // A method that overrides one of Java's may be declared without its `()`.
        let is_empty = spine.get(alignment.consumed).and_then(Suffix::list).is_some_and(|it| it.args.is_empty());
        if is_empty && !clauses.iter().any(|it| matches!(it, Clause::Terms(..))) && self.overrides_java(method) {
            alignment.consumed += 1;
        }
        alignment
    }

    pub(super) fn overrides_java(&self, member: SymbolId) -> bool {
        let program = self.program;
        program
            .overridden(member)
            .iter()
            .any(|&it| program.symbol(it).has(Flags::JAVA) || program.is(program.symbol(it).owner, Known::Any))
    }

    fn may_omit_parens(&self, method: SymbolId) -> bool {
        let program = self.program;
        let is_lenient = |it: SymbolId| {
            program.symbol(it).has(Flags::JAVA | Flags::LIBRARY)
                || program.is(program.symbol(it).owner, Known::Any)
                || program.clauses(it).is_empty()
        };
        is_lenient(method) || program.overridden(method).into_iter().any(is_lenient)
    }
}
