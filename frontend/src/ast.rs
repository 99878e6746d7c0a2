//! The syntax tree that the checker reads: Scala without its purely syntactic sugar.
//!
//! Enums, givens, extensions, context bounds, implicit classes, `for`, pattern definitions, `_` placeholders, prefix
//! and postfix operators and custom interpolators have been rewritten into the forms here. A rewrite refers to the
//! library through `_root_.scala`, and its fresh names contain `$`.

pub use crate::constant::{Constant, Text};
pub use crate::flags::Flags;
use crate::pack::OnDemand;
use crate::{Name, Span, name};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ident {
    pub name: Name,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub struct SourceFile {
    pub stats: Vec<Stat>,
    /// The words of the `//> using options` lines.
    pub options: Vec<Ident>,
}

#[derive(Clone, Debug)]
pub enum Stat {
    Package(PackageDef),
    Import(Box<Import>),
    Export(Box<Import>),
    Val(Box<ValDef>),
    Def(Box<DefDef>),
    Type(Box<TypeDef>),
    Class(Box<ClassDef>),
    Expr(Expr),
}

/// `package a.b` with all that it governs. `package object p` is `package p` around an object named `package`.
#[derive(Clone, Debug)]
pub struct PackageDef {
    pub path: Vec<Ident>,
    pub stats: Vec<Stat>,
}

/// One clause of an `import` or `export`: `import a.b, c.d` is two.
#[derive(Clone, Debug)]
pub struct Import {
    /// Absent in `import a as b`.
    pub qualifier: Option<Expr>,
    pub selectors: Vec<Selector>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Selector {
    /// `name`, or `name as alias`.
    Named {
        name: Ident,
        alias: Option<Ident>,
    },
    /// `name as _`.
    Hidden(Ident),
    Wildcard,
    /// `given`, or `given T`.
    Given(Option<TypeTree>),
}

#[derive(Clone, Debug, Default)]
pub struct Modifiers {
    pub flags: Flags,
    /// The `p` of `private[p]` or `protected[p]`.
    pub qualifier: Option<Ident>,
    pub annotations: Vec<Constructor>,
}

/// A `val` or `var` of one name. `val _ = e` gets a fresh one.
#[derive(Clone, Debug)]
pub struct ValDef {
    pub modifiers: Modifiers,
    pub name: Ident,
    pub ty: Option<TypeTree>,
    pub rhs: Option<Expr>,
    pub span: Span,
}

/// A method. A secondary constructor is named `<init>`, and its body is a block that starts with `this(…)`.
#[derive(Clone, Debug)]
pub struct DefDef {
    pub modifiers: Modifiers,
    pub name: Ident,
    /// For an extension method: the extension's clauses, then its own, swapped for a right-associative operator.
    pub clauses: OnDemand<Vec<Clause>>,
    pub result: Option<TypeTree>,
    pub rhs: Option<Expr>,
    /// For an extension method: its receiver parameter as written. Methods of one extension have equal ones.
    pub receiver: Option<Ident>,
    pub span: Span,
}

impl DefDef {
    pub fn is_constructor(&self) -> bool {
        self.name.name == name!("<init>")
    }

    /// Whether a parameter has a default. Asking unpacks nothing, since such clauses are never left packed.
    pub fn has_defaults(&self) -> bool {
        !self.clauses.is_packed() && self.term_clauses().flat_map(|it| &it.params).any(|it| it.default.is_some())
    }

    pub(crate) fn term_clauses(&self) -> impl Iterator<Item = &ParamClause> {
        self.clauses.iter().filter_map(|clause| if let Clause::Terms(terms) = clause { Some(terms) } else { None })
    }
}

#[derive(Clone, Debug)]
pub enum Clause {
    Types(Vec<TypeParam>),
    Terms(ParamClause),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ClauseKind {
    Plain,
    Using,
    Implicit,
}

#[derive(Clone, Debug)]
pub struct ParamClause {
    pub kind: ClauseKind,
    pub params: Vec<Param>,
}

/// A term parameter. An unnamed one, or `_`, gets a fresh name. Only a lambda's may lack a type.
#[derive(Clone, Debug)]
pub struct Param {
    /// Includes `BY_NAME` and `REPEATED`, and `GIVEN` or `IMPLICIT` from the clause.
    pub modifiers: Modifiers,
    pub name: Ident,
    /// The type without its `=>` or `*`.
    pub ty: Option<TypeTree>,
    pub default: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct TypeParam {
    pub modifiers: Modifiers,
    pub name: Ident,
    pub params: Vec<TypeParam>,
    pub bounds: Bounds,
}

#[derive(Clone, Debug, Default)]
pub struct Bounds {
    pub lower: Option<Box<TypeTree>>,
    pub upper: Option<Box<TypeTree>>,
}

#[derive(Clone, Debug)]
pub struct TypeDef {
    pub modifiers: Modifiers,
    pub name: Ident,
    pub params: Vec<TypeParam>,
    pub bounds: Bounds,
    pub rhs: Option<TypeTree>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClassKind {
    Class,
    Trait,
    Object,
}

#[derive(Clone, Debug)]
pub struct ClassDef {
    pub modifiers: Modifiers,
    pub kind: ClassKind,
    pub name: Ident,
    pub type_params: Vec<TypeParam>,
    pub constructor_modifiers: Modifiers,
    /// As written: the checker supplies the `()` that a constructor must have.
    pub clauses: Vec<ParamClause>,
    pub parents: Vec<Constructor>,
    pub self_def: Option<SelfDef>,
    pub body: OnDemand<Vec<Stat>>,
    pub span: Span,
}

impl ClassDef {
    /// Asking unpacks nothing, since a body that has any is never left packed.
    pub fn secondary_constructors(&self) -> impl Iterator<Item = &DefDef> {
        let body = if self.body.is_packed() { &[][..] } else { &self.body };
        body.iter().filter_map(|stat| match stat {
            Stat::Def(def) if def.is_constructor() => Some(&**def),
            _ => None,
        })
    }
}

/// `self: T =>`.
#[derive(Clone, Debug)]
pub struct SelfDef {
    /// Absent for `this` and `_`.
    pub name: Option<Ident>,
    pub ty: Option<TypeTree>,
}

/// A class with its arguments: a parent, an annotation, or what follows `new`.
#[derive(Clone, Debug)]
pub struct Constructor {
    pub ty: TypeTree,
    pub args: Vec<Arguments>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Arguments {
    pub using: bool,
    pub args: Vec<Argument>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Argument {
    pub name: Option<Ident>,
    pub value: Expr,
    /// `xs*` or `xs: _*`.
    pub spread: bool,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// A syntax error, already reported.
    Error,
    /// A `-` directly before a number is part of it.
    Literal(Constant),
    Ident(Name),
    Select(Box<Expr>, Ident),
    This(Option<Ident>),
    /// `C.super[P]`; it stands only as the qualifier of a `Select`.
    Super {
        class: Option<Ident>,
        parent: Option<Ident>,
    },
    Apply(Box<Expr>, Arguments),
    TypeApply(Box<Expr>, Vec<TypeTree>),
    /// `left op right`, grouped by precedence, with the operands in source order also when `op` ends in `:`.
    /// `right` is a `Tuple` or `Parens` when written so: the checker decides whether it is an argument list.
    /// `a op (args)` with a named, spread or `using` argument is an `Apply` of a `Select`.
    Infix {
        left: Box<Expr>,
        op: Ident,
        right: Box<Expr>,
    },

    Parens(Box<Expr>),
    /// Two or more elements.
    Tuple(Vec<Expr>),
    /// `s"…"` and `raw"…"`, with escapes already processed. There is one more part than there are arguments.
    Interpolation {
        parts: Box<[Text]>,
        args: Vec<Expr>,
    },
    New(Box<Constructor>),
    /// `new P { … }` or `new A with B`: a class flagged `ANONYMOUS`.
    NewAnonymous(Box<ClassDef>),
    Typed(Box<Expr>, Box<TypeTree>),
    /// `e: @annotation`.
    Annotated(Box<Expr>, Box<Constructor>),
    /// `target = value`, where `target` is an `Ident`, a `Select` or an `Apply`.
    Assign(Box<Expr>, Box<Expr>),
    /// Its value is its last statement's if that is an expression, else `()`.
    Block(Vec<Stat>),
    If(Box<Expr>, Box<Expr>, Option<Box<Expr>>),
    While(Box<Expr>, Box<Expr>),
    Match {
        scrutinee: Box<Expr>,
        cases: Vec<Case>,
        origin: MatchOrigin,
    },
    /// `{ case … }` as a function.
    Cases(Vec<Case>, MatchOrigin),
    /// `catch handler` has been rewritten to cases.
    Try {
        body: Box<Expr>,
        cases: Vec<Case>,
        finalizer: Option<Box<Expr>>,
    },
    Throw(Box<Expr>),
    Return(Option<Box<Expr>>),
    Lambda(Box<Lambda>),
    /// `[T] => lambda`.
    PolyLambda(Vec<TypeParam>, Box<Expr>),
    /// `method _`.
    MethodValue(Box<Expr>),
    /// The `_` of `var x: T = _`.
    Uninitialized,
    /// The whole body of a method of the standard library, until it is needed. The parser never gives one.
    Packed(OnDemand<Box<Expr>>),
}

impl Expr {
    /// The expression itself, or what it holds if it is `Packed`.
    pub fn unpacked(&self) -> &Expr {
        if let ExprKind::Packed(packed) = &self.kind { packed } else { self }
    }
}

/// What the user wrote where the tree has a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MatchOrigin {
    Written,
    /// A pattern definition, such as `val (a, b) = e`.
    Definition,
    /// A generator without `case`, whose pattern must not fail.
    Generator,
    /// Other generated code, or an `@unchecked` scrutinee: never warned about.
    Unchecked,
}

#[derive(Clone, Debug)]
pub struct Lambda {
    /// `?=>`.
    pub contextual: bool,
    pub params: Vec<Param>,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub struct Case {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    Error,
    Wildcard,
    /// `x @ p`; `x` is `x @ _`, and `x: T` is `x @ (_: T)`. `given T` binds a fresh name flagged `GIVEN`.
    Bind {
        name: Ident,
        flags: Flags,
        pattern: Box<Pattern>,
    },
    /// `p: T`.
    Typed(Box<Pattern>, Box<TypeTree>),
    /// A literal or a stable identifier.
    Value(Box<Expr>),
    /// `F(p…)`, `F[T](p…)` and `p F q`. With `rest`, the last pattern stands for the remaining elements: `xs*`.
    Extractor {
        function: Box<Expr>,
        args: Vec<Pattern>,
        rest: bool,
    },
    /// Two or more elements.
    Tuple(Vec<Pattern>),
    Alternatives(Vec<Pattern>),
}

#[derive(Clone, Debug)]
pub struct TypeTree {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    Error,
    Ident(Name),
    /// `path.T`.
    Select(Box<Expr>, Ident),
    /// `T#U`.
    Project(Box<TypeTree>, Ident),
    /// `path.type`.
    Singleton(Box<Expr>),
    Literal(Constant),
    /// `F[A]`, and `A F B`.
    Apply(Box<TypeTree>, Vec<TypeTree>),
    /// Two or more elements.
    Tuple(Vec<TypeTree>),
    Function(Box<FunctionType>),
    /// `[T] => function type`.
    PolyFunction(Vec<TypeParam>, Box<TypeTree>),
    /// `[T] =>> U`.
    Lambda(Vec<TypeParam>, Box<TypeTree>),
    Union(Box<TypeTree>, Box<TypeTree>),
    Intersection(Box<TypeTree>, Box<TypeTree>),
    /// `?` or `_`.
    Wildcard(Bounds),
    /// `=> T` as a parameter of a function type.
    ByName(Box<TypeTree>),
    Annotated(Box<TypeTree>, Box<Constructor>),
    /// `T { type U = … }`; without `T`, the parent is `AnyRef`.
    Members(Option<Box<TypeTree>>, Vec<Stat>),
    Refined(Box<RefinedType>),
}

#[derive(Clone, Debug)]
pub struct FunctionType {
    pub contextual: bool,
    /// The parameters of a dependent function type have names.
    pub params: Vec<(Option<Ident>, TypeTree)>,
    pub result: TypeTree,
}

/// `{x: T with p}` or `T with p`.
#[derive(Clone, Debug)]
pub struct RefinedType {
    /// In the short form: the name of the `val`, `var`, parameter, parameterless `def` or pattern variable whose whole
    /// declared type this is, if there is one.
    pub binder: Option<Ident>,
    pub base: TypeTree,
    pub predicate: Expr,
    /// What follows `with`, read as a type, when it can be read both ways (`A with B`, `A with b.C[D]`). The checker
    /// takes the intersection if it names a type.
    pub as_type: Option<TypeTree>,
}
