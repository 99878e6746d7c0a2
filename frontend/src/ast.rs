//! The syntax tree that the checker reads: Scala without its purely syntactic sugar.
//!
//! Enums, givens, extensions, context bounds, implicit classes, `for`, pattern definitions, `_` placeholders, prefix
//! and postfix operators and custom interpolators have been rewritten into the forms here. A rewrite refers to the
//! library through `_root_.scala`, and its fresh names contain `$`.

use crate::{Name, Span};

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

/// The value of a literal. Floating-point values are their bits, so that a constant can be hashed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    Unit,
    Null,
    Boolean(bool),
    Byte(i8),
    Short(i16),
    Char(u16),
    Int(i32),
    Long(i64),
    Float(u32),
    Double(u64),
    String(Text),
}

/// The contents of a string literal. A JVM string may hold unpaired surrogates, which Rust's may not: each is stored as
/// `ESCAPE` followed by a character of the private use area, and `ESCAPE` itself is doubled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Text(pub(crate) Name);

impl Text {
    const ESCAPE: char = '\u{FFFF}';
    const SURROGATE_SHIFT: u32 = 0x800;

    pub fn new(text: &str) -> Text {
        Text(Name::new(&text.replace(Text::ESCAPE, "\u{FFFF}\u{FFFF}")))
    }

    pub fn from_utf16(units: &[u16]) -> Text {
        let mut stored = String::new();
        for decoded in char::decode_utf16(units.iter().copied()) {
            match decoded {
                Ok(Text::ESCAPE) => stored.extend([Text::ESCAPE; 2]),
                Ok(character) => stored.push(character),
                Err(lone) => {
                    stored.push(Text::ESCAPE);
                    stored.extend(char::from_u32(u32::from(lone.unpaired_surrogate()) + Text::SURROGATE_SHIFT));
                }
            }
        }
        Text(Name::new(&stored))
    }

    pub fn to_utf16(self) -> Vec<u16> {
        let mut units = Vec::new();
        let mut characters = self.0.as_str().chars();
        while let Some(character) = characters.next() {
            match (character == Text::ESCAPE).then(|| characters.next()).flatten() {
                Some(shifted) if shifted != Text::ESCAPE => units.push((shifted as u32 - Text::SURROGATE_SHIFT) as u16),
                _ => units.extend_from_slice(character.encode_utf16(&mut [0; 2])),
            }
        }
        units
    }
}

/// Shows the text with U+FFFD for each unpaired surrogate.
impl std::fmt::Display for Text {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&String::from_utf16_lossy(&self.to_utf16()))
    }
}

#[derive(Clone, Debug)]
pub enum Stat {
    Package(PackageDef),
    Import(Import),
    Export(Import),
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

bitflags::bitflags! {
    /// The modifiers of a definition: written, implied by a rewrite, or found by the checker.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Flags: u64 {
        /// `private` and `private[this]`; also `private[p]`, which has a qualifier beside it.
        const PRIVATE = 1 << 0;
        const PROTECTED = 1 << 1;
        /// Written on a class or in `abstract override`. A member without a body is `DEFERRED`.
        const ABSTRACT = 1 << 2;
        const FINAL = 1 << 3;
        const SEALED = 1 << 4;
        const OPEN = 1 << 5;
        const OVERRIDE = 1 << 6;
        /// An `implicit` definition, or a parameter of an `implicit` clause.
        const IMPLICIT = 1 << 7;
        /// A `given` definition, or a parameter of a `using` clause or context function.
        const GIVEN = 1 << 8;
        const LAZY = 1 << 9;
        const CASE = 1 << 10;
        const INLINE = 1 << 11;
        const TRANSPARENT = 1 << 12;
        const INFIX = 1 << 13;
        const OPAQUE = 1 << 14;
        /// A `var`.
        const MUTABLE = 1 << 15;
        /// A class parameter that is a member: written with `val` or `var`, or in a case class's first clause.
        const MEMBER_PARAM = 1 << 16;
        const COVARIANT = 1 << 17;
        const CONTRAVARIANT = 1 << 18;
        const EXTENSION = 1 << 19;
        /// An enum class. With `CASE`: one of its cases, a class or a `val`.
        const ENUM = 1 << 20;
        /// Made by the compiler.
        const SYNTHETIC = 1 << 21;
        /// The method `f$main(args: Array[String])` that parses the arguments of `@main def f` and calls it.
        const ENTRY_POINT = 1 << 22;
        /// `private[this]` or `protected[this]`, and a class parameter that is not a member.
        const OBJECT_PRIVATE = 1 << 23;
        const ANONYMOUS = 1 << 24;

        /// A member with no definition.
        const DEFERRED = 1 << 32;
        /// A trait or Java interface.
        const TRAIT = 1 << 33;
        /// An object: both its value and its class.
        const MODULE = 1 << 34;
        /// The object that holds a file's top-level definitions, or a `package object`.
        const PACKAGE_OBJECT = 1 << 35;
        /// A parameter of a method, constructor or lambda, or a type parameter.
        const PARAM = 1 << 36;
        /// The field that holds a class parameter.
        const PARAM_FIELD = 1 << 37;
        /// A parameter of type `=> T`, or its field. Its declared type is `T`.
        const BY_NAME = 1 << 38;
        /// A parameter of type `T*`, or its field. Its declared type is `Seq[T]`, or `Array[T]` in a Java method.
        const REPEATED = 1 << 39;
        const HAS_DEFAULT = 1 << 40;
        const CONSTRUCTOR = 1 << 41;
        /// Read from a class file that refc did not write.
        const JAVA = 1 << 42;
        /// A static Java member. It is declared in the class of the Java class's companion object.
        const STATIC = 1 << 43;
        /// The name of a value that types refer to and the source does not name.
        const SKOLEM = 1 << 44;
        /// A class that extends `AnyVal`.
        const VALUE_CLASS = 1 << 45;
        /// Defined by a library, not by the files being compiled.
        const LIBRARY = 1 << 46;
        /// A `val`, `def` or `var` whose type was inferred.
        const INFERRED = 1 << 47;
        /// A forwarder or alias made by an `export`.
        const EXPORTED = 1 << 48;
        /// A parameter that a type binds: of a refinement, a type lambda, or a dependent or polymorphic function type.
        const BOUND = 1 << 49;
        /// The method `x_=` of a member `var`.
        const SETTER = 1 << 50;
        /// A type whose definition names the type itself.
        const RECURSIVE = 1 << 51;
    }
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
    pub clauses: Vec<Clause>,
    pub result: Option<TypeTree>,
    pub rhs: Option<Expr>,
    /// For an extension method: its receiver parameter as written. Methods of one extension have equal ones.
    pub receiver: Option<Ident>,
    pub span: Span,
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
    pub body: Vec<Stat>,
    pub span: Span,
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
    Infix {
        left: Box<Expr>,
        op: Ident,
        right: Box<Expr>,
    },
    /// `a op (args)` with a named, spread or `using` argument is an `Apply` of a `Select`.
    Parens(Box<Expr>),
    /// Two or more elements.
    Tuple(Vec<Expr>),
    /// `s"…"` and `raw"…"`, with escapes already processed. There is one more part than there are arguments.
    Interpolation {
        parts: Vec<Text>,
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
    Packed(Box<crate::pack::Packed>),
}

impl Expr {
    /// The expression itself, or what it holds if it is `Packed`.
    pub fn unpacked(&self) -> &Expr {
        if let ExprKind::Packed(packed) = &self.kind { packed.expr() } else { self }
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
