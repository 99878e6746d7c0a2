//! Type tests and run-time checks. A refined type is tested by its base, then by its predicates from the inside out.

use refc_classfile::writer::Relation;
use refc_ir::{Expr, ExprKind, Flags, Known, Operation, PredicateId, Span, SymbolId, Type, TypeId, name};

use super::{Binding, Lowerer};
use crate::erasure::stored;
use crate::nest::VariableId;
use crate::runtime::{self, OBJECT};
use crate::tree::{Kind, Node, Ty};

impl Lowerer<'_, '_, '_> {
    pub(super) fn instance_of(&mut self, value: &Expr, ty: TypeId, span: Span) -> Node {
        let mut statements = Vec::new();
        let erased = self.eraser.erase(value.ty);
        let value = self.lower(value, if erased.is_primitive() { erased } else { OBJECT });
        let subject = self.hold(value, &mut statements);
        Node::block(statements, self.type_test(subject, ty, span))
    }

    /// Whether the value of `subject` is a `ty`. That is never so for `null`, but for a singleton type.
    pub(super) fn type_test(&mut self, subject: VariableId, ty: TypeId, span: Span) -> Node {
        let program = self.program;
        let ty = program.dealias(ty);
        let mut test = |part| program.expanding(|| self.type_test(subject, part, span)).unwrap_or(Node::boolean(false));
        match *program.ty(ty) {
            Type::And(left, right) => test(left).and(test(right)),
            Type::Or(left, right) => test(left).or(test(right)),
            Type::Refined { base, binder, predicate } => {
                test(base).and(self.holds(subject, base, (binder, predicate), span))
            }
            Type::Constant(_) | Type::Path { .. } | Type::This(_) => self.is_singleton(subject, ty, span),
            _ => self.class_test(subject, ty),
        }
    }

    fn class_test(&self, subject: VariableId, ty: TypeId) -> Node {
        let (value, erased) = (self.nest.read(subject), self.eraser.erase(ty));
        if value.ty.is_primitive() && !erased.is_reference() {
            return Node::boolean(value.ty == erased);
        }
        let value = self.adapt(value, OBJECT);
        match erased {
            OBJECT if self.program.class_of(ty).is_some_and(|it| self.program.is(it, Known::Array)) => {
                Node::invoke_static(runtime::IS_ARRAY, [value])
            }
            OBJECT => value.equals_null().negated(),
            runtime::NOTHING | runtime::NULL => Node::boolean(false),
            _ => Node::new(Kind::InstanceOf(runtime::boxed_class(erased)), Ty::Boolean, [value]),
        }
    }

    /// Whether `subject`, an instance of the class of `ty`, has the outer instance that the prefix of `ty` asks for.
    pub(super) fn outer_test(&mut self, subject: VariableId, ty: TypeId, span: Span) -> Node {
        let program = self.program;
        let Type::Named { prefix, symbol: class, .. } = *program.ty(program.dealias(program.unrefined(ty))) else {
            return Node::boolean(true);
        };
        let is_testable = program.symbol(class).is_class()
            && !program.symbol(class).has(Flags::JAVA | Flags::PRIVATE | Flags::MODULE);
        let Some(outer) = self.eraser.outer_class(class).filter(|_| is_testable && self.is_at_hand(prefix)) else {
            return Node::boolean(true);
        };
        let instance = self.adapt(self.nest.read(subject), self.eraser.class_type(class));
        let mut statements = Vec::new();
        let outer =
            self.hold(Node::select(instance, self.outer_member(class, self.eraser.class_type(outer))), &mut statements);
        Node::block(statements, self.type_test(outer, prefix, span))
    }

    /// Whether the current code can evaluate the path in a prefix, if that is one.
    fn is_at_hand(&self, prefix: TypeId) -> bool {
        match *self.program.ty(self.program.dealias(prefix)) {
            Type::NoPrefix => false,
            Type::This(class) => self.program.is_inside(self.frame().owner, class),
            Type::Path { prefix: TypeId::NO_PREFIX, symbol } => {
                self.eraser.is_static_module(symbol) || self.bindings.contains_key(&symbol)
            }
            Type::Path { prefix, .. } => self.program.ty(prefix).is_singleton() && self.is_at_hand(prefix),
            _ => true,
        }
    }

    /// A constant or primitive is compared by value, and anything else by identity.
    fn is_singleton(&mut self, subject: VariableId, singleton: TypeId, span: Span) -> Node {
        let program = self.program;
        let expected = program.reify_path(singleton, self.frame().owner, span);
        if self.eraser.erase(singleton).is_reference() && !matches!(expected.kind, ExprKind::Literal(_)) {
            let value = self.adapt(self.nest.read(subject), OBJECT);
            return Node::compare(Relation::Equal, value, self.lower(&expected, OBJECT));
        }
        let value = program.local(self.alias(subject, program.widen(singleton), span), span);
        self.class_test(subject, singleton).and(self.operation(Operation::Equals, &[expected, value], Ty::Boolean))
    }

    /// A symbol for the value of `subject`, which is known to be a `ty`.
    pub(super) fn alias(&mut self, subject: VariableId, ty: TypeId, span: Span) -> SymbolId {
        let symbol = self.program.new_value(name!("subject"), self.frame().owner, Flags::SKOLEM, ty, span);
        self.bindings.insert(symbol, Binding::Variable(subject));
        symbol
    }

    fn holds(
        &mut self,
        subject: VariableId,
        base: TypeId,
        (binder, predicate): (SymbolId, PredicateId),
        span: Span,
    ) -> Node {
        let program = self.program;
        let opened = program.open(binder, predicate, program.singleton(self.alias(subject, base, span)));
        self.lower(&program.reify(opened, self.frame().owner, span), Ty::Boolean)
    }

    /// Whether `subject`, which has the base type of `ty`, meets its predicates.
    fn meets(&mut self, subject: VariableId, ty: TypeId, span: Span) -> Node {
        let program = self.program;
        if !program.is_refined(ty) {
            return Node::boolean(true);
        }
        match *program.ty(program.dealias(ty)) {
            Type::And(left, right) => self.meets(subject, left, span).and(self.meets(subject, right, span)),
            Type::Or(left, right) if program.unrefined(left) == program.unrefined(right) => {
                self.meets(subject, left, span).or(self.meets(subject, right, span))
            }
            Type::Or(left, right) => self.belongs(subject, left, span).or(self.belongs(subject, right, span)),
            Type::Refined { base, binder, predicate } => {
                self.meets(subject, base, span).and(self.holds(subject, base, (binder, predicate), span))
            }
            _ => Node::boolean(true),
        }
    }

    /// Whether `subject` is of one side of a union. Unlike a type test, it lets `null` into a plain reference type.
    fn belongs(&mut self, subject: VariableId, side: TypeId, span: Span) -> Node {
        let (test, value) = (self.type_test(subject, side, span), self.nest.read(subject));
        let admits_null = self.eraser.erase(side).is_reference() && !self.program.is_refined(side);
        if admits_null && value.ty.is_reference() { value.equals_null().or(test) } else { test }
    }

    /// The statement that throws unless `subject` meets the predicates of `ty`.
    fn require(&mut self, subject: VariableId, ty: TypeId, span: Span) -> Node {
        let condition = self.meets(subject, ty, span);
        if condition.as_boolean() == Some(true) {
            return Node::unit();
        }
        let (before, after) = self.program.check_failure(ty, span);
        let operands = [Node::string(&before), self.adapt(self.nest.read(subject), OBJECT), Node::string(&after)];
        let failure = Node::throw(Node::invoke_static(runtime::CHECK_FAILURE, operands), Ty::Void);
        Node::when(condition.negated(), failure).at_line(self.line(span))
    }

    /// The value of `operand`, after a check of the refinements that `checked` has.
    pub(super) fn check(&mut self, operand: &Expr, checked: &Expr) -> Node {
        let mut statements = Vec::new();
        let value = self.lower(operand, stored(self.eraser.erase(checked.ty)));
        let subject = self.hold(value, &mut statements);
        statements.push(self.require(subject, checked.ty, checked.span));
        Node::block(statements, self.nest.read(subject))
    }

    /// The checks on entry to a public method or constructor that `--guard-public` asks for.
    pub(super) fn guards(&mut self, method: SymbolId) -> Vec<Node> {
        let program = self.program;
        if !self.guard_public || program.is_local(method) || self.is_private(method) {
            return Vec::new();
        }
        let strict = program.params(method).filter(|&param| !program.symbol(param).has(Flags::BY_NAME));
        let guard = |param| match self.bindings[&param] {
            Binding::Variable(variable) => self.require(variable, program.type_of(param), program.symbol(param).span),
            _ => unreachable!("a parameter is a variable"),
        };
        strict.map(guard).collect()
    }
}
