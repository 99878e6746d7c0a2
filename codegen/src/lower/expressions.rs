//! Expressions: the dispatch on their kinds, and blocks, variables, conditionals and loops.

use refc_classfile::writer::{Dispatch, access};
use refc_ir::{Code, Expr, ExprKind, Flags, Span, Stat, SymbolId, TypeId};

use super::{Binding, Lowerer, ReceiverState};
use crate::erasure::stored;
use crate::names::{self, encoded};
use crate::runtime::{self, OBJECT};
use crate::tree::{Kind, Node, Ty};

impl Lowerer<'_, '_, '_> {
    /// The code of `expr`, for a place that needs a `want`.
    pub(super) fn lower(&mut self, expr: &Expr, want: Ty) -> Node {
        let node = match &expr.kind {
            _ if want == runtime::OBJECT_ARRAY
                && self.may_hold_primitives(expr.ty)
                && !matches!(expr.kind, ExprKind::ArrayOf { .. }) =>
            {
                Node::invoke_static(runtime::BOX_ELEMENTS, [self.lower(expr, OBJECT)])
            }
            ExprKind::Block(stats, result) => return self.block(stats, |this| this.lower(result, want)),
            ExprKind::Prove(value, obligation) if self.program.obligation(*obligation).checked_at_runtime.get() => {
                self.check(value, expr)
            }
            ExprKind::Name { skolem, value } if self.survey.hoisted.contains(skolem) => self.hoist(*skolem, value),
            ExprKind::Ascribe(value) | ExprKind::Prove(value, _) | ExprKind::Name { value, .. } => {
                return self.lower(value, want);
            }
            ExprKind::Literal(constant) => return self.adapt(Node::constant(*constant), want),
            ExprKind::Local(value) => self.local(*value, expr.span),
            ExprKind::This(class) => self.this(*class, expr.span),
            ExprKind::Module(module) => self.module(*module),
            _ => {
                let line = self.line(expr.span);
                self.compound(expr, want).or_at_line(line)
            }
        };
        self.adapt(node, want)
    }

    /// The code of an expression that has parts, at `want` or at the type that it has anyway.
    fn compound(&mut self, expr: &Expr, want: Ty) -> Node {
        match &expr.kind {
            ExprKind::Field(receiver, field) => self.field(receiver, *field),
            ExprKind::Call(call) if want == Ty::Void && expr.ty == self.program.nothing() => {
                // A generic method has no `Nothing` to give but a cast `null`, which fails as it does in scalac.
                match self.call(call, expr.ty, expr.span) {
                    result if result.ty == OBJECT => Node::invoke_virtual(runtime::GET_CLASS, [result]),
                    result => result,
                }
            }
            ExprKind::Call(call) => self.call(call, expr.ty, expr.span),
            ExprKind::New(instantiation) => self.new_instance(instantiation, expr.span),
            ExprKind::Initialize(instantiation) => self.initialize(instantiation, expr.span),
            ExprKind::InitializeField(field) => self.initialize_field(*field),
            ExprKind::Operation(operation, operands) => self.operation(*operation, operands, want),
            ExprKind::Assign(target, value) => self.assign(target, value),
            ExprKind::If(condition, then, otherwise) => Node::if_(
                self.lower(condition, Ty::Boolean),
                self.statement_or(then, want),
                self.statement_or(otherwise, want),
            ),
            ExprKind::While(condition, body) => self.with_constructed_frame(Ty::Void, |it| it.while_(condition, body)),
            ExprKind::Match { scrutinee, cases, .. } => self.match_(scrutinee, cases, want),
            ExprKind::Try { body, cases, finalizer } => {
                self.with_constructed_frame(want, |this| this.try_(body, cases, finalizer.as_deref(), want))
            }
            ExprKind::Throw(exception) => Node::throw(self.lower(exception, runtime::THROWABLE), want),
            ExprKind::Return { from, value } => self.return_from(*from, value, want),
            ExprKind::Lambda(lambda) => self.lambda(lambda, expr),
            ExprKind::ByName(value) => self.thunk(value),
            ExprKind::Varargs { element, items } => {
                let array = self.array_of(self.array_type(*element), items);
                self.wrap_varargs(array)
            }
            ExprKind::ArrayOf { element, items } => {
                self.array_of(if want.element().is_some() { want } else { self.array_type(*element) }, items)
            }
            ExprKind::NewArray { element, length } => {
                Node::new(Kind::NewArray, self.array_type(*element), [self.lower(length, Ty::Int)])
            }
            ExprKind::ClassOf(ty) => class_literal(self.eraser.erase(*ty)),
            ExprKind::InstanceOf(value, ty) => self.instance_of(value, *ty, expr.span),
            ExprKind::Cast(value) => self.cast(value, expr.ty, want),
            ExprKind::Check(value) => self.check(value, expr),
            _ => self.refuse(Code::UntestableRefinement, expr.span, "this value is not known at run time".into(), want),
        }
    }

    /// As `lower`, for code that has a line of its own even if it is only a name or literal.
    pub(super) fn statement_or(&mut self, expr: &Expr, want: Ty) -> Node {
        let node = self.lower(expr, want);
        if node.line == 0 && node.kind != Kind::Block { node.at_line(self.line(expr.span)) } else { node }
    }

    /// The code of `expr` at the erasure of its own type, with `Unit` boxed.
    pub(super) fn value(&mut self, expr: &Expr) -> Node {
        self.lower(expr, stored(self.eraser.erase(expr.ty)))
    }

    pub(super) fn lower_all(&mut self, exprs: &[Expr], types: &[Ty]) -> Vec<Node> {
        exprs.iter().zip(types).map(|(expr, &ty)| self.lower(expr, ty)).collect()
    }

    pub(super) fn block(&mut self, stats: &[Stat], result: impl FnOnce(&mut Self) -> Node) -> Node {
        let mut statements = self.declare_locals(stats);
        statements.extend(stats.iter().map(|stat| self.statement(stat)));
        Node::block(statements, result(self))
    }

    /// Binds what a block defines, since its methods and classes may refer to one another in any order.
    pub(super) fn declare_locals(&mut self, stats: &[Stat]) -> Vec<Node> {
        let mut holders = Vec::new();
        for stat in stats {
            match *stat {
                Stat::Val(value, _) => {
                    let variable = self.variable(None, self.eraser.holder(value));
                    self.bind(value, variable);
                }
                Stat::Def(method) if self.program.symbol(method).is_method() => {
                    let signature = self.eraser.signature(method);
                    let name = encoded(self.program.symbol(method).name);
                    let function = self.nested_function(name, &signature.params, signature.result);
                    self.nest.functions[function].access &= !access::SYNTHETIC;
                    self.bindings.insert(method, Binding::Function(function));
                }
                Stat::Def(value) => holders.push(self.declare_local_lazy(value)),
                Stat::Class(class) => self.declare_local_class(class),
                Stat::Expr(_) => {}
            }
        }
        holders
    }

    pub(super) fn statement(&mut self, stat: &Stat) -> Node {
        match *stat {
            Stat::Val(value, ref initializer) => {
                let Binding::Variable(variable) = self.bindings[&value] else { unreachable!("its block binds a val") };
                let line = self.line(initializer.span);
                Node::let_(variable, self.lower(initializer, self.nest.variables[variable].ty)).at_line(line)
            }
            Stat::Expr(ref expr) => self.lower(expr, Ty::Void),
            Stat::Def(symbol) => {
                let body = self.program.body(symbol).expect("a local definition has a body");
                match self.bindings[&symbol] {
                    Binding::Function(function) => self.define_method(function, symbol, body),
                    Binding::Lazy { getter, holder } => self.define_local_lazy(symbol, getter, holder, body),
                    Binding::Variable(_) => unreachable!("its block binds a definition to a function"),
                }
                Node::unit()
            }
            Stat::Class(class) => {
                self.define_class(class, |_, _| {});
                Node::unit()
            }
        }
    }

    fn local(&mut self, value: SymbolId, span: Span) -> Node {
        let held = self.unevaluated_local(value, span);
        if self.program.symbol(value).has(Flags::BY_NAME) { self.force(held, value) } else { held }
    }

    /// The value of a local; for a by-name parameter, its function.
    pub(super) fn unevaluated_local(&mut self, value: SymbolId, span: Span) -> Node {
        match self.bindings.get(&value) {
            Some(&Binding::Variable(variable)) => self.nest.read(variable),
            Some(&(Binding::Function(getter) | Binding::Lazy { getter, .. })) => {
                Node::new(Kind::CallLocal(getter), self.nest.functions[getter].result, [])
            }
            None => {
                let message = format!("the value of `{}` is not at hand here", self.program.show_name(value));
                self.refuse(Code::UntestableRefinement, span, message, OBJECT)
            }
        }
    }

    /// Keeps the value of a skolem for the run-time checks that read it.
    fn hoist(&mut self, skolem: SymbolId, value: &Expr) -> Node {
        let value = self.value(value);
        let variable = self.variable(None, value.ty);
        self.frame_mut().hoisted.push(variable);
        self.bindings.insert(skolem, Binding::Variable(variable));
        Node::block([Node::set(variable, value)], self.nest.read(variable))
    }

    pub(super) fn this(&mut self, class: SymbolId, span: Span) -> Node {
        let is_own = self.classes.get(&class) == Some(&self.current_class());
        if self.eraser.is_static_module(class) && !(is_own && self.has_constructed_receiver()) {
            return self.module(class);
        }
        match self.classes.get(&class).filter(|&&id| self.enclosing_classes().any(|it| it == id)) {
            Some(&id) => self.nest.this(id),
            None => {
                let message = format!("`{}.this` is not at hand here", self.program.symbol(class).name);
                self.refuse(Code::UntestableRefinement, span, message, self.eraser.class_type(class))
            }
        }
    }

    fn has_constructed_receiver(&self) -> bool {
        let own =
            self.frames.iter().rev().take_while(|it| self.nest.functions[it.function].class == self.current_class());
        own.into_iter().all(|frame| frame.receiver == ReceiverState::Ready)
    }

    /// The instance of a static object, given its value or its class.
    pub(super) fn module(&self, module: SymbolId) -> Node {
        let field = self.eraser.module_field(self.program.container_of(module));
        Node::new(Kind::Get(Dispatch::Static, field), Ty::Reference(field.owner), [])
    }

    fn assign(&mut self, target: &Expr, value: &Expr) -> Node {
        match &target.unwrapped().kind {
            ExprKind::Field(receiver, field) => self.assign_field(receiver, *field, value),
            ExprKind::Local(local) => {
                let Binding::Variable(variable) = self.bindings[local] else { unreachable!("its block binds a var") };
                Node::set(variable, self.lower(value, self.nest.variables[variable].ty))
            }
            _ => unreachable!("only locals and fields are assigned to"),
        }
    }

    /// A cast between primitives converts, as in scalac. One to an inferred `Nothing` is to what its place needs.
    fn cast(&mut self, value: &Expr, ty: TypeId, want: Ty) -> Node {
        let from = self.eraser.erase(value.ty);
        let to = Some(self.eraser.erase(ty)).filter(|&to| to != runtime::NOTHING).unwrap_or(want);
        let value = self.lower(value, if from.is_primitive() || from == to { from } else { OBJECT });
        let Some(zero) = self.wrapped_zero(ty).filter(|_| from != to) else { return self.adapt(value, to) };
        let mut statements = Vec::new();
        let held = self.hold(self.adapt(value, OBJECT), &mut statements);
        let value = self.nest.read(held);
        Node::block(statements, Node::if_(value.clone().equals_null(), zero, self.adapt(value, to)))
    }

    /// What stands for `null` in `ty`, if that is a value class: the instance for the zero of its field.
    pub(super) fn wrapped_zero(&self, ty: TypeId) -> Option<Node> {
        let class = self.program.class_of(ty).filter(|&it| self.program.symbol(it).has(Flags::VALUE_CLASS))?;
        let constructor = self.program.primary_constructor(class)?;
        let signature = self.eraser.signature(constructor);
        let zeroes = Vec::from_iter(signature.params.iter().map(|&param| Node::zero(param)));
        (!self.is_private(constructor) || self.is_in_nest(class))
            .then(|| Node::instantiate(self.eraser.method(class, &signature), zeroes))
    }

    /// Whether `ty` is of arrays that may be primitive, as those spread over Java's repeated parameters may.
    fn may_hold_primitives(&self, ty: TypeId) -> bool {
        let erased = self.eraser.erase(ty);
        erased == OBJECT || erased.element().is_some_and(Ty::is_primitive)
    }

    fn array_type(&self, element: TypeId) -> Ty {
        match stored(self.eraser.erase(element)) {
            runtime::NOTHING | runtime::NULL => names::array_of(OBJECT),
            erased => names::array_of(erased),
        }
    }

    pub(super) fn array_of(&mut self, array: Ty, items: &[Expr]) -> Node {
        let element = array.element().expect("the type is that of an array");
        Node::new(Kind::ArrayOf, array, Vec::from_iter(items.iter().map(|item| self.lower(item, element))))
    }
}

pub(super) fn class_literal(ty: Ty) -> Node {
    match ty {
        Ty::Reference(class) => Node::new(Kind::ClassLiteral(class), runtime::CLASS, []),
        _ => Node::get(None, runtime::primitive_class(ty)),
    }
}
