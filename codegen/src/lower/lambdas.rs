//! Lambdas and by-name arguments, as `invokedynamic` on a function that closure conversion makes static.

use refc_classfile::writer::access;
use refc_ir::{Call, Expr, ExprKind, Flags, Lambda, Receiver, SymbolId, name};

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
    pub(super) fn define_lambda(&mut self, function: FunctionId, owner: SymbolId, params: &[SymbolId], body: &Expr) {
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
}
