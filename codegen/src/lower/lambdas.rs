//! Lambdas and by-name arguments. Most become `invokedynamic`; a type that the JVM cannot complete alone gets a class.

use refc_classfile::writer::access;
use refc_ir::{
    Call, Clause, ClauseKind, Code, Constant, Expr, ExprKind, Flags, Instantiation, Lambda, Receiver, Span, Stat,
    SymbolId, SymbolKind, TypeId, name,
};

use super::Lowerer;
use crate::erasure::{Signature, UnboxedFunction};
use crate::nest::{ClassId, FunctionId};
use crate::runtime::{self, OBJECT};
use crate::tree::{Kind, Node, Ref, Ty};

impl Lowerer<'_, '_, '_> {
    pub(super) fn lambda(&mut self, lambda: &Lambda, expr: &Expr) -> Node {
        let program = self.program;
        let owner = program.symbol(lambda.method).owner;
        let class = program.class_of(expr.ty).filter(|&it| program.derives_from(it, owner)).unwrap_or(owner);
        if program.function_arity(class).is_some() {
            let params: Vec<_> = lambda.params.iter().map(|&param| self.eraser.holder(param)).collect();
            if let Some(unboxed) = UnboxedFunction::of(&params, self.eraser.erase(lambda.result)) {
                let method = unboxed.method_of(unboxed.interface);
                return self.closure(method, self.eraser.class_type(class), &lambda.params, &lambda.body);
            }
        } else if self.needs_class(class, lambda.method) {
            return self.lambda_as_class(lambda, class, expr);
        }
        let method = self.eraser.method(class, &self.eraser.signature(lambda.method));
        self.closure(method, self.eraser.class_type(class), &lambda.params, &lambda.body)
    }

    /// The function for a by-name argument; that of a by-name parameter, or the `f` of `f()`, is passed on as it is.
    pub(super) fn thunk(&mut self, value: &Expr) -> Node {
        let is_thunk = |symbol| self.program.symbol(symbol).has(Flags::BY_NAME);
        match &value.unwrapped().kind {
            ExprKind::Local(param) if is_thunk(*param) && !self.has_checks(value) => {
                return self.unevaluated_local(*param, value.span);
            }
            ExprKind::Call(call) if self.is_forcing(call) && !self.has_checks(value) => {
                let Receiver::Value(function) = &call.receiver else { unreachable!("`apply` is a member") };
                return self.lower(function, runtime::FUNCTION0);
            }
            _ => {}
        }
        let unboxed = UnboxedFunction::of(&[], self.eraser.erase(value.ty));
        let method = unboxed.map_or(runtime::APPLY_THUNK, |it| it.method_of(it.interface));
        self.closure(method, runtime::FUNCTION0, &[], value)
    }

    /// Whether `call` is `f()` for a strict local `f`.
    fn is_forcing(&self, call: &Call) -> bool {
        let (program, method) = (self.program, self.program.symbol(call.method));
        let is_strict = |it| program.symbol(it).is_stable() && !program.symbol(it).has(Flags::LAZY | Flags::MODULE);
        matches!(call.receiver, Receiver::Value(Expr { kind: ExprKind::Local(function), .. }) if is_strict(function))
            && method.name == name!("apply")
            && program.function_arity(method.owner) == Some(0)
    }

    /// Whether the nodes that `Expr::unwrapped` skips do something at run time.
    pub(super) fn has_checks(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Prove(value, it) => {
                self.program.obligation(*it).checked_at_runtime.get() || self.has_checks(value)
            }
            ExprKind::Name { skolem, value } => self.survey.hoisted.contains(skolem) || self.has_checks(value),
            ExprKind::Ascribe(value) => self.has_checks(value),
            _ => false,
        }
    }

    /// Evaluates the by-name parameter or field `symbol`, whose function is `thunk`.
    pub(super) fn force(&self, thunk: Node, symbol: SymbolId) -> Node {
        let unboxed = UnboxedFunction::of(&[], self.eraser.erase(self.program.type_of(symbol)));
        let method = unboxed.map_or(runtime::APPLY_THUNK, |it| it.method_of(runtime::APPLY_THUNK.owner));
        Node::invoke_virtual(method, [self.adapt(thunk, runtime::FUNCTION0)])
    }

    /// The call of a function on primitives, if it is one that has a method without boxes.
    pub(super) fn unboxed_call(&mut self, receiver: &Expr, call: &Call) -> Option<Node> {
        let (program, method) = (self.program, self.program.symbol(call.method));
        (method.name == name!("apply")).then(|| program.function_arity(method.owner))??;
        let types = program.type_args(program.base_type(receiver.ty, method.owner)?);
        let erased: Vec<_> = types.iter().map(|&ty| self.eraser.erase(ty)).collect();
        let (&result, params) = erased.split_last()?;
        let method = UnboxedFunction::of(params, result)?.method_of(self.eraser.class_name(method.owner));
        let mut operands = vec![self.lower(receiver, Ty::Reference(method.owner))];
        operands.extend(self.lower_all(&call.args, params));
        Some(Node::invoke_virtual(method, operands))
    }

    /// Adds to `FunctionN` its methods without boxes, and the interface for each.
    pub(super) fn unboxed_methods(&mut self, class: ClassId, arity: usize) {
        let (name, span) = (self.nest.classes[class].name, self.nest.classes[class].span);
        let generic = Signature::new("apply", vec![OBJECT; arity], OBJECT);
        for unboxed in UnboxedFunction::all(arity) {
            self.bridge(class, &unboxed.signature, &generic);
            let interface =
                self.nest.add_class(unboxed.interface, access::PUBLIC | access::INTERFACE | access::ABSTRACT, span);
            self.nest.classes[interface].interfaces.push(name);
            self.declare_method(interface, access::PUBLIC | access::ABSTRACT, &unboxed.signature);
            self.bridge(interface, &generic, &unboxed.signature);
        }
    }

    fn closure(&mut self, method: Ref, ty: Ty, params: &[SymbolId], body: &Expr) -> Node {
        let mut types = Vec::new();
        let result = Ty::parse_method(method.descriptor, |param| types.push(param));
        let function = self.nested_function(&self.stem("$$anonfun"), &types, result);
        self.define_lambda(function, self.frame().owner, params, body);
        Node::new(Kind::Closure(function, method), ty, [])
    }

    /// Gives `function` the body of a lambda, after it has brought its last parameters to their own types.
    fn define_lambda(&mut self, function: FunctionId, owner: SymbolId, params: &[SymbolId], body: &Expr) {
        self.define(function, owner, |this| {
            let passed = this.nest.functions[function].params.clone();
            let mut statements = Vec::new();
            for (&param, &variable) in params.iter().zip(&passed[passed.len() - params.len()..]) {
                let ty = this.eraser.holder(param);
                if ty == this.nest.variables[variable].ty || ty == runtime::NOTHING {
                    this.bind(param, variable);
                } else {
                    let own = this.variable(None, ty);
                    statements.push(Node::let_(own, this.adapt(this.nest.read(variable), ty)));
                    this.bind(param, own);
                }
            }
            let line = this.line(body.span);
            Node::block(statements, this.lower(body, this.nest.functions[function].result)).or_at_line(line)
        });
    }

    /// Whether an instance of `class` needs more than its one abstract method: state, bridges or forwarders.
    fn needs_class(&self, class: SymbolId, method: SymbolId) -> bool {
        let (program, eraser) = (self.program, self.eraser);
        if !eraser.is_interface(class) || program.symbol(class).has(Flags::JAVA) {
            return !eraser.is_interface(class);
        }
        let bases = program.linearization(class);
        let traits: Vec<_> =
            bases.iter().copied().filter(|&it| eraser.class_name(it) != runtime::OBJECT_NAME).collect();
        let is_plain = |&it: &SymbolId| {
            let needs = self.traits.needs(it);
            eraser.is_interface(it)
                && (program.is_static(it) || program.symbol(it).has(Flags::JAVA))
                && !needs.has_initializer
                && needs.super_calls.is_empty()
                && !program.declarations(it).into_iter().any(|member| eraser.is_trait_field(member))
        };
        !traits.iter().all(is_plain)
            || !traits.windows(2).all(|pair| program.derives_from(pair[0], pair[1]))
            || program.overridden(method).iter().any(|&it| eraser.signature(it) != eraser.signature(method))
    }

    fn lambda_as_class(&mut self, lambda: &Lambda, parent: SymbolId, expr: &Expr) -> Node {
        let program = self.program;
        let parent_type = program.base_type(expr.ty, parent).unwrap_or_else(|| program.own_type(parent));
        let Some(constructor) = self.anonymous_subclass(parent, parent_type, expr.span) else {
            let message = format!("a lambda cannot construct `{}`, which takes arguments", program.symbol(parent).name);
            return self.refuse(Code::BadInstantiation, expr.span, message, OBJECT);
        };
        let (class, signature) = (program.symbol(constructor).owner, self.eraser.signature(lambda.method));
        let owner = self.frame().owner;
        self.declare_local_class(class);
        self.define_class(class, |this, id| {
            let function = this.declare_method(id, access::PUBLIC | access::FINAL, &signature);
            this.define_lambda(function, owner, &lambda.params, &lambda.body);
            let bases = program.linearization(parent);
            for other in bases.iter().filter_map(|&base| program.matching_declaration(class, base, lambda.method)) {
                this.bridge(id, &this.eraser.signature(other), &signature);
            }
        });
        Node::instantiate(self.eraser.method(class, &self.eraser.signature(constructor)), [])
    }

    /// Makes a class without members that extends `parent`, and gives its constructor.
    fn anonymous_subclass(&self, parent: SymbolId, ty: TypeId, span: Span) -> Option<SymbolId> {
        let (program, owner) = (self.program, self.frame().owner);
        let superclass = *program.linearization(parent).iter().find(|&&it| !program.symbol(it).has(Flags::TRAIT))?;
        let superclass =
            if self.eraser.is_intrinsic(superclass) { program.known(refc_ir::Known::Object) } else { superclass };
        let super_type = program.base_type(ty, superclass).unwrap_or_else(|| program.object());
        let class = program.new_symbol(name!("$anon"), SymbolKind::Class, owner, Flags::ANONYMOUS | Flags::FINAL, span);
        let constructor = program.new_symbol(name!("<init>"), SymbolKind::Method, class, Flags::CONSTRUCTOR, span);
        program.symbol(class).set_parents(if superclass == parent { vec![ty] } else { vec![super_type, ty] });
        program.symbol(class).set_type_params(Vec::new());
        program.symbol(class).set_type(program.any());
        program.symbol(class).set_members_complete();
        program.enter(class, constructor);
        let mixins = self.mixins(class).into_iter().rev().filter(|&it| !program.symbol(it).has(Flags::JAVA));
        let is_repeated = |param| program.symbol(param).has(Flags::REPEATED);
        let no_items = |param| {
            let (ty, element, items) =
                (program.type_of(param), program.type_args(program.type_of(param))[0], Vec::new());
            let is_java = program.symbol(param).has(Flags::JAVA);
            Expr::new(
                if is_java { ExprKind::ArrayOf { element, items } } else { ExprKind::Varargs { element, items } },
                ty,
                span,
            )
        };
        let initialize = |base: SymbolId| {
            let constructor = program.constructors(base).find(|&it| program.params(it).all(is_repeated))?;
            let class = program.base_type(ty, base).unwrap_or(super_type);
            let call = Instantiation {
                constructor,
                class,
                outer: program.reify_outer(class, owner, span),
                args: program.params(constructor).map(no_items).collect(),
            };
            Some(Stat::Expr(Expr::new(ExprKind::Initialize(Box::new(call)), program.unit(), span)))
        };
        let calls = [superclass].into_iter().chain(mixins).map(initialize).collect::<Option<_>>()?;
        let body = ExprKind::Block(calls, Box::new(program.literal(Constant::Unit, span)));
        let symbol = program.symbol(constructor);
        symbol.set_clauses(vec![Clause::Terms(ClauseKind::Plain, Box::default())]);
        symbol.set_type(program.own_type(class));
        symbol.set_annotations(Vec::new());
        symbol.set_body(Expr::new(body, program.unit(), span));
        Some(constructor)
    }
}
