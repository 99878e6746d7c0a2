//! The bodies of methods, and the functions that stand within them.

use refc_classfile::writer::access;
use refc_ir::{Expr, Flags, SymbolId};

use super::{Binding, Frame, Lowerer, ReceiverState};
use crate::names::{encoded, intern};
use crate::nest::{ClassId, FunctionId, Scope, VariableId};
use crate::runtime;
use crate::tree::{Kind, Node, Ty};

impl Lowerer<'_, '_, '_> {
    /// Gives `function`, which holds code of `owner`, the body that `build` makes.
    pub(super) fn define(&mut self, function: FunctionId, owner: SymbolId, build: impl FnOnce(&mut Self) -> Node) {
        self.frames.push(Frame {
            function,
            owner,
            receiver: ReceiverState::Ready,
            has_room: None,
            hoisted: Vec::new(),
        });
        let body = build(self);
        let hoisted = self.frames.pop().into_iter().flat_map(|frame| frame.hoisted);
        let declarations: Vec<_> = hoisted.map(|it| Node::let_(it, Node::zero(self.nest.variables[it].ty))).collect();
        self.nest.functions[function].body = Some(Node::block(declarations, body));
        self.nest.functions[function].symbol.get_or_insert(owner);
    }

    /// Lowers the body of a method.
    pub(super) fn define_method(&mut self, function: FunctionId, method: SymbolId, body: &Expr) {
        self.define(function, method, |this| {
            this.bind_params(function, method);
            let guards = this.guards(method);
            let line = this.line(body.span);
            Node::block(guards, this.lower(body, this.nest.functions[function].result).or_at_line(line))
        });
    }

    /// Makes the parameters of `method` the last ones of `function`.
    pub(super) fn bind_params(&mut self, function: FunctionId, method: SymbolId) {
        let program = self.program;
        let first = self.nest.functions[function].params.len() - program.params(method).count();
        for (index, param) in program.params(method).enumerate() {
            self.bind(param, self.nest.functions[function].params[first + index]);
        }
    }

    /// Makes `variable` that of the local `value`, with its name.
    pub(super) fn bind(&mut self, value: SymbolId, variable: VariableId) {
        let symbol = self.program.symbol(value);
        self.nest.variables[variable].name = Some(encoded(symbol.name)).filter(|name| !name.is_empty());
        self.nest.variables[variable].is_shared = symbol.has(Flags::MUTABLE) && !symbol.has(Flags::PARAM);
        self.bindings.insert(value, Binding::Variable(variable));
    }

    /// A function without a body that stands in the current one, and so may use its variables.
    pub(super) fn nested_function(&mut self, stem: &str, params: &[Ty], result: Ty) -> FunctionId {
        let function = self.helper_method(self.current_class(), stem, params, result);
        self.nest.functions[function].scope = Scope::Function(self.frame().function);
        function
    }

    /// A private static method without a body, named by `stem` and a number.
    pub(super) fn helper_method(&mut self, class: ClassId, stem: &str, params: &[Ty], result: Ty) -> FunctionId {
        let count = self.helper_counts.entry((class, stem.to_owned())).or_default();
        *count += 1;
        let name = intern(&format!("{stem}${count}"));
        self.nest.add_method(class, access::PRIVATE | access::STATIC | access::SYNTHETIC, name, params, result)
    }

    /// What the names of closures in the current code start with: that of the method or field.
    pub(super) fn stem(&self, suffix: &str) -> String {
        let owner = self.program.symbol(self.frame().owner);
        format!("{}{suffix}", if owner.has(Flags::CONSTRUCTOR) { "$init$" } else { encoded(owner.name) })
    }

    /// Puts the code that `build` makes into a method of its own, and calls that.
    pub(super) fn outlined(&mut self, suffix: &str, ty: Ty, build: impl FnOnce(&mut Self) -> Node) -> Node {
        let function = self.nested_function(&self.stem(suffix), &[], ty);
        self.define(function, self.frame().owner, build);
        Node::new(Kind::CallLocal(function), ty, [])
    }

    /// Builds code that loops or catches, which the verifier refuses while `this` is not yet constructed.
    pub(super) fn with_constructed_frame(&mut self, ty: Ty, build: impl FnOnce(&mut Self) -> Node) -> Node {
        match self.frame().receiver {
            ReceiverState::Unconstructed => self.outlined("argument", ty, build),
            _ => build(self),
        }
    }

    /// Runs `action`, which only the code of `host` may run, on `operands`.
    pub(super) fn hosted(
        &mut self,
        host: ClassId,
        operands: Vec<Node>,
        action: impl FnOnce(Vec<Node>) -> Node,
    ) -> Node {
        if host == self.current_class() {
            return action(operands);
        }
        let params: Vec<_> = operands.iter().map(|operand| operand.ty).collect();
        let accessor = self.helper_method(host, "access", &params, Ty::Void);
        let body = action(self.nest.arguments(accessor));
        self.nest.functions[accessor].result = body.ty;
        self.nest.functions[accessor].body = Some(body);
        Node::invoke_static(self.nest.reference(accessor), operands)
    }

    /// A `return` from `method`; out of a closure, it is an exception that the method catches.
    pub(super) fn return_from(&mut self, method: SymbolId, value: &Expr, want: Ty) -> Node {
        let frame = self.frames.iter().find(|frame| frame.owner == method);
        let function = frame.expect("`return` stands in the method that it leaves").function;
        let result = self.nest.functions[function].result;
        let value = self.lower(value, result);
        if function == self.frame().function {
            return Node::new(Kind::Return, want, [value]);
        }
        let key = self.nest.functions[function].return_key;
        let key = key.unwrap_or_else(|| self.nest.add_variable(Scope::Function(function), None, runtime::OBJECT));
        self.nest.functions[function].return_key = Some(key);
        let arguments = vec![self.nest.read(key), self.adapt(value, runtime::OBJECT)];
        Node::throw(self.instantiate(runtime::NEW_RETURN, arguments), want)
    }
}
