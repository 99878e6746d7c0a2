//! The typed tree. Overloads, givens, conversions, defaults and named arguments are resolved; refinements remain.
//!
//! There is no node for a class: its members are its symbol's, each with [`Program::body`](crate::Program::body), and
//! its statements are the body of its primary constructor. An operand's type conforms to what its place needs, with no
//! node to mark the subsumption, and a place that needs `Unit` has a `Unit` operand.

use std::cell::Cell;

use cranelift_entity::entity_impl;
pub use refc_frontend::ast::MatchOrigin;

use crate::{Constant, Operation, Span, SymbolId, TypeId};

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// A singleton type for a literal or a stable reference.
    pub ty: TypeId,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// An error has been reported.
    Error,
    Literal(Constant),
    /// A parameter, local value, local object or skolem. Reading a `BY_NAME` one evaluates it; a `LAZY` one, once.
    Local(SymbolId),
    /// The instance of this class, which is any of the enclosing ones.
    This(SymbolId),
    /// A static object, or the statics of a Java class (`JAVA`; it occurs only as a receiver). It is the value's symbol.
    Module(SymbolId),
    /// A `val`, `var`, lazy val, inner object or Java field of a value, with dynamic dispatch.
    Field(Box<Expr>, SymbolId),
    Call(Box<Call>),
    /// A new instance of `ty`.
    New(Box<Instantiation>),
    /// In a constructor: runs another one on `this`, of the superclass, of a trait, or of the same class.
    ///
    /// A class's primary constructor sets its parameter fields, runs the superclass's constructor, then that of each
    /// Scala trait that it is the first to mix in, then its own statements. A trait's runs no other.
    Initialize(Box<Instantiation>),
    /// In a primary constructor: evaluates the body of a field and stores it in the field of that very symbol.
    InitializeField(SymbolId),
    Operation(Operation, Vec<Expr>),
    /// Stores into a `Local`, or into the `Field` of that very symbol. Other assignments call the setter, whose body
    /// is such a store. Private and Java fields have no setter.
    Assign(Box<Expr>, Box<Expr>),
    Block(Vec<Stat>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    While(Box<Expr>, Box<Expr>),
    /// Throws a `MatchError` when no case applies.
    Match {
        scrutinee: Box<Expr>,
        cases: Vec<Case>,
        origin: MatchOrigin,
    },
    Try {
        body: Box<Expr>,
        cases: Vec<Case>,
        finalizer: Option<Box<Expr>>,
    },
    Throw(Box<Expr>),
    /// Leaves the method `from`, perhaps out of a lambda or by-name argument.
    Return {
        from: SymbolId,
        value: Box<Expr>,
    },
    Lambda(Box<Lambda>),
    /// An argument to a by-name parameter: a `Function0` of the operand. It has the operand's type.
    ByName(Box<Expr>),
    /// The arguments to a Scala repeated parameter: `ScalaRunTime.wrapVarargs` of an array of the erased element type.
    Varargs {
        element: TypeId,
        items: Vec<Expr>,
    },
    /// The arguments to a Java repeated parameter: an array of the erased element type.
    ArrayOf {
        element: TypeId,
        items: Vec<Expr>,
    },
    /// An array of zeroes. `element` erases to its own class; generic arrays are made by `ClassTag`.
    NewArray {
        element: TypeId,
        length: Box<Expr>,
    },
    ClassOf(TypeId),
    /// A test of the erased type and then of the predicates, from the inside out; sides of `&` and `|` in turn.
    InstanceOf(Box<Expr>, TypeId),
    /// `asInstanceOf[ty]`.
    Cast(Box<Expr>),
    /// The operand at the type `ty`, which it is known to have: an ascription, or what a pattern has shown.
    Ascribe(Box<Expr>),
    /// The operand, whose value types further on call `skolem`. A run-time check of such a type reads the skolem as a
    /// `Local`, perhaps from within a lambda; the operand has been evaluated by then.
    Name {
        skolem: SymbolId,
        value: Box<Expr>,
    },
    /// The operand, which must meet an obligation to have the type `ty`.
    Prove(Box<Expr>, ObligationId),
    /// `.runtimeChecked`: the operand, after a test of the refinements of `ty`, whose base type it has.
    Check(Box<Expr>),
}

#[derive(Clone, Debug)]
pub struct Call {
    pub receiver: Receiver,
    /// A method, or with `Receiver::Super` perhaps a field. It may be overridden by a field.
    pub method: SymbolId,
    /// One for each type parameter of all clauses.
    pub type_args: Vec<TypeId>,
    /// One for each term parameter of all clauses, evaluated in order after the receiver.
    pub args: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub enum Receiver {
    /// The method is local.
    None,
    Value(Expr),
    /// `class.super`, or `class.super[parent]`. Without a parent, the target is the next implementation after `class`
    /// in the linearization of the instance.
    Super {
        class: SymbolId,
        parent: Option<SymbolId>,
    },
}

#[derive(Clone, Debug)]
pub struct Instantiation {
    pub constructor: SymbolId,
    /// The class, with its prefix and type arguments.
    pub class: TypeId,
    /// The enclosing instance, for a member class or trait that is not static. A local class captures what it uses.
    pub outer: Option<Expr>,
    pub args: Vec<Expr>,
}

/// An instance of `ty`, which is a function type or has one abstract method.
#[derive(Clone, Debug)]
pub struct Lambda {
    /// The abstract method that the lambda implements.
    pub method: SymbolId,
    pub params: Vec<SymbolId>,
    pub body: Expr,
    /// The declared or inferred type of the body.
    pub result: TypeId,
}

#[derive(Clone, Debug)]
pub enum Stat {
    /// A strict local `val` or `var`.
    Val(SymbolId, Expr),
    /// A local method, lazy val or object; it is in scope in the whole block.
    Def(SymbolId),
    /// A local class, also that of a local object.
    Class(SymbolId),
    /// An expression of any type whose value is dropped.
    Expr(Expr),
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
    Wildcard,
    /// Matches the inner pattern and binds the value, which then has the symbol's type. The binding is in scope for
    /// the inner pattern's tests only once they have shown that type.
    Bind(SymbolId, Box<Pattern>),
    /// Tests as `InstanceOf` does, so `null` fails, and then matches the inner pattern at that type.
    Typed(TypeId, Box<Pattern>),
    /// Matches when this `Boolean` holds; it compares `input`, bound to the value, with a literal or path. The second
    /// expression is that literal or path alone.
    Equal {
        input: SymbolId,
        test: Box<Expr>,
        value: Box<Expr>,
    },
    Alternatives(Vec<Pattern>),
    /// Matches fields of a case class. It stands within the `Typed` of that class.
    Fields(SymbolId, Vec<(SymbolId, Pattern)>),
    View(Box<View>),
}

/// One step of an extractor: binds the value to `input`, fails unless `test` holds, and matches the parts in order.
#[derive(Clone, Debug)]
pub struct View {
    pub kind: ViewKind,
    pub input: SymbolId,
    pub test: Option<Expr>,
    pub parts: Vec<(Expr, Pattern)>,
}

/// What a view means, for the checks that reason about patterns. Running one does not need it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ViewKind {
    /// One part: the call of this `unapply` or `unapplySeq`.
    Unapply(SymbolId),
    /// A `Boolean` result, or one with `isEmpty` and `get`.
    Outcome { irrefutable: bool },
    /// `_1`, `_2` and so on.
    Product,
    /// The leading elements of a sequence; with `rest`, one more part holds those that follow.
    Sequence { rest: bool },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ObligationId(u32);
entity_impl!(ObligationId, "obligation");

/// What becomes of an obligation that is not proved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Error,
    Warn,
    RuntimeCheck,
    Silent,
}

#[derive(Debug)]
pub struct Obligation {
    pub goals: Vec<Goal>,
    pub mode: Mode,
    /// Set by verification: the `Prove` node is to run as a `Check`. Otherwise it does nothing at run time.
    pub checked_at_runtime: Cell<bool>,
}

/// What is left of a subtyping problem once all but its predicates have been compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The value meets the predicates of this type: those of its nested bases, of both sides of an `&`, and of one side
    /// of an `|`. It is known to have every base type there.
    Value(TypeId),
    /// Every value of `sub` meets the predicates of `sup`, in the same way. It cannot be checked at run time.
    Subtype { sub: TypeId, sup: TypeId },
}

impl Expr {
    pub fn new(kind: ExprKind, ty: TypeId, span: Span) -> Expr {
        Expr { kind, ty, span }
    }

    pub fn error(span: Span) -> Expr {
        Expr::new(ExprKind::Error, TypeId::ERROR, span)
    }

    /// The expression within any `Name`, `Prove` and `Ascribe` nodes.
    pub fn unwrapped(&self) -> &Expr {
        match &self.kind {
            ExprKind::Name { value, .. } | ExprKind::Prove(value, _) | ExprKind::Ascribe(value) => value.unwrapped(),
            _ => self,
        }
    }
}
