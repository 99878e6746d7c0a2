//! Short ways to write the trees that rewrites produce.

use crate::ast::*;
use crate::{Name, Span, name};

/// Appends `item` to a list that will stay in the tree. Most such lists are short, and spare room would double their size.
pub fn push_snugly<T>(list: &mut Vec<T>, item: T) {
    if list.len() < 4 {
        list.reserve_exact(1);
    }
    list.push(item);
}

/// `qualifier.name`, spanning both.
pub fn selection(qualifier: Expr, name: Ident) -> Expr {
    At(qualifier.span.to(name.span)).select_ident(qualifier, name)
}

/// `left & right`, spanning both.
pub fn intersection(left: TypeTree, right: TypeTree) -> TypeTree {
    At(left.span.to(right.span)).ty(TypeKind::Intersection(Box::new(left), Box::new(right)))
}

/// Builds nodes that all have one span.
#[derive(Clone, Copy)]
pub struct At(pub Span);

impl At {
    pub fn name(self, text: &str) -> Ident {
        Ident { name: Name::new(text), span: self.0 }
    }

    pub fn anonymous_name(self) -> Ident {
        Ident { name: name!("$anon"), span: self.0 }
    }

    pub fn expr(self, kind: ExprKind) -> Expr {
        Expr { kind, span: self.0 }
    }

    pub fn ident(self, name: Name) -> Expr {
        self.expr(ExprKind::Ident(name))
    }

    pub fn literal(self, value: Constant) -> Expr {
        self.expr(ExprKind::Literal(value))
    }

    pub fn int(self, value: usize) -> Expr {
        self.literal(Constant::Int(value as i32))
    }

    pub fn string(self, text: &str) -> Expr {
        self.literal(Constant::String(Text::new(text)))
    }

    pub fn select_ident(self, qualifier: Expr, name: Ident) -> Expr {
        self.expr(ExprKind::Select(Box::new(qualifier), name))
    }

    pub fn select(self, qualifier: Expr, name: &str) -> Expr {
        self.select_ident(qualifier, self.name(name))
    }

    /// `_root_.a.b` for the path `a.b`.
    pub fn root(self, path: &str) -> Expr {
        path.split('.').fold(self.ident(name!("_root_")), |qualifier, name| self.select(qualifier, name))
    }

    pub fn arguments(self, values: Vec<Expr>) -> Arguments {
        let args = values.into_iter().map(|value| Argument { name: None, value, spread: false }).collect();
        Arguments { using: false, args, span: self.0 }
    }

    pub fn apply(self, function: Expr, args: Vec<Expr>) -> Expr {
        self.expr(ExprKind::Apply(Box::new(function), self.arguments(args)))
    }

    pub fn call(self, receiver: Expr, method: &str, args: Vec<Expr>) -> Expr {
        self.apply(self.select(receiver, method), args)
    }

    pub fn instantiate(self, ty: TypeTree, args: Vec<Arguments>) -> Expr {
        self.expr(ExprKind::New(Box::new(self.constructor(ty, args))))
    }

    pub fn constructor(self, ty: TypeTree, args: Vec<Arguments>) -> Constructor {
        Constructor { ty, args, span: self.0 }
    }

    /// `()`, the one element, or a tuple.
    pub fn tuple(self, mut elements: Vec<Expr>) -> Expr {
        match elements.len() {
            0 => self.literal(Constant::Unit),
            1 => elements.remove(0),
            _ => self.expr(ExprKind::Tuple(elements)),
        }
    }

    pub fn block(self, mut stats: Vec<Stat>, result: Expr) -> Expr {
        if stats.is_empty() {
            return result;
        }
        push_snugly(&mut stats, Stat::Expr(result));
        self.expr(ExprKind::Block(stats))
    }

    /// The expression in a block that holds nothing else; any other expression as it is.
    pub fn unwrap_block(mut block: Expr) -> Expr {
        if let ExprKind::Block(stats) = &mut block.kind
            && matches!(stats[..], [Stat::Expr(_)])
            && let Some(Stat::Expr(only)) = stats.pop()
        {
            return only;
        }
        block
    }

    pub fn lambda(self, params: Vec<Param>, body: Expr) -> Expr {
        self.expr(ExprKind::Lambda(Box::new(Lambda { contextual: false, params, body })))
    }

    pub fn matching(self, scrutinee: Expr, cases: Vec<Case>, origin: MatchOrigin) -> Expr {
        self.expr(ExprKind::Match { scrutinee: Box::new(scrutinee), cases, origin })
    }

    pub fn case(pattern: Pattern, body: Expr) -> Case {
        Case { pattern, guard: None, body }
    }

    pub fn pattern(self, kind: PatternKind) -> Pattern {
        Pattern { kind, span: self.0 }
    }

    pub fn wildcard(self) -> Pattern {
        self.pattern(PatternKind::Wildcard)
    }

    pub fn bind(self, name: Ident, pattern: Pattern) -> Pattern {
        self.pattern(PatternKind::Bind { name, flags: Flags::empty(), pattern: Box::new(pattern) })
    }

    pub fn variable(self, name: Ident) -> Pattern {
        self.bind(name, self.wildcard())
    }

    pub fn typed_variable(self, name: Ident, ty: TypeTree) -> Pattern {
        self.bind(name, self.pattern(PatternKind::Typed(Box::new(self.wildcard()), Box::new(ty))))
    }

    pub fn literal_pattern(self, value: Constant) -> Pattern {
        self.pattern(PatternKind::Value(Box::new(self.literal(value))))
    }

    pub fn ty(self, kind: TypeKind) -> TypeTree {
        TypeTree { kind, span: self.0 }
    }

    pub fn type_ident(self, name: Name) -> TypeTree {
        self.ty(TypeKind::Ident(name))
    }

    /// `_root_.a.T` for the path `a.T`.
    pub fn root_type(self, path: &str) -> TypeTree {
        let (qualifier, name) = path.rsplit_once('.').expect("a library type is in a package");
        self.ty(TypeKind::Select(Box::new(self.root(qualifier)), self.name(name)))
    }

    pub fn applied(self, function: TypeTree, args: Vec<TypeTree>) -> TypeTree {
        if args.is_empty() { function } else { self.ty(TypeKind::Apply(Box::new(function), args)) }
    }

    /// `name[params…]`.
    pub fn own_type(self, name: Name, params: &[TypeParam]) -> TypeTree {
        self.applied(self.type_ident(name), params.iter().map(|param| self.type_ident(param.name.name)).collect())
    }

    pub fn modifiers(flags: Flags) -> Modifiers {
        Modifiers { flags, ..Modifiers::default() }
    }

    pub fn param(name: Ident, ty: Option<TypeTree>) -> Param {
        Param { modifiers: Modifiers::default(), name, ty, default: None }
    }

    /// A clause whose parameters are flagged for its kind.
    pub fn clause(kind: ClauseKind, mut params: Vec<Param>) -> ParamClause {
        let flag = match kind {
            ClauseKind::Plain => Flags::empty(),
            ClauseKind::Using => Flags::GIVEN,
            ClauseKind::Implicit => Flags::IMPLICIT,
        };
        params.iter_mut().for_each(|param| param.modifiers.flags |= flag);
        ParamClause { kind, params }
    }

    pub fn val(self, modifiers: Modifiers, name: Ident, ty: Option<TypeTree>, rhs: Option<Expr>) -> Stat {
        Stat::Val(Box::new(ValDef { modifiers, name, ty, rhs, span: self.0 }))
    }

    /// A synthetic method with one clause, or with none if `params` is empty.
    pub fn method(self, flags: Flags, name: &str, params: Vec<Param>, result: TypeTree, rhs: Expr) -> Stat {
        let clause = (!params.is_empty()).then(|| Clause::Terms(At::clause(ClauseKind::Plain, params)));
        Stat::Def(Box::new(DefDef {
            modifiers: At::modifiers(flags | Flags::SYNTHETIC),
            name: self.name(name),
            clauses: clause.map_or_else(Vec::new, |clause| vec![clause]).into(),
            result: Some(result),
            rhs: Some(rhs),
            receiver: None,
            span: self.0,
        }))
    }
}
