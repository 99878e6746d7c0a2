//! The instructions for nodes that compute values.

use refc_classfile::writer::{Assembler, Dispatch, Local, Operator, Scope};
use refc_ir::Constant;
use rustc_hash::FxHashMap;

use super::control::{Region, Target};
use crate::names::method_descriptor;
use crate::nest::{Function, FunctionId, Nest, VariableId};
use crate::tree::{Kind, LabelId, Node, Ref, Ty};

pub struct Emitter<'n, 'w, 'a> {
    pub nest: &'n Nest,
    pub asm: &'n mut Assembler<'w, 'a>,
    locals: FxHashMap<VariableId, Local>,
    /// The keys of `locals`, in the order of their declaration.
    declared: Vec<VariableId>,
    pub targets: FxHashMap<LabelId, Target>,
    /// The `try` bodies around the code, the innermost last.
    pub regions: Vec<Region<'n>>,
}

impl<'n, 'w, 'a> Emitter<'n, 'w, 'a> {
    pub fn new(nest: &'n Nest, asm: &'n mut Assembler<'w, 'a>) -> Self {
        let (locals, targets) = Default::default();
        Emitter { nest, asm, locals, declared: Vec::new(), targets, regions: Vec::new() }
    }

    pub fn function(mut self, function: &Function, body: &'n Node) {
        for (index, &param) in function.params.iter().enumerate() {
            let variable = &self.nest.variables[param];
            let local = match variable.name {
                _ if index == 0 && function.is_constructor() => self.asm.uninitialized_this(variable.ty),
                Some("this") if index > 0 || function.is_static() => self.asm.parameter(Some("$this"), variable.ty),
                name => self.asm.parameter(name, variable.ty),
            };
            self.locals.insert(param, local);
        }
        self.emit(body);
        self.asm.return_value(function.result);
    }

    /// Writes code that leaves the value of `node` on the stack.
    pub fn emit(&mut self, node: &'n Node) {
        if !self.asm.is_reachable() {
            return;
        }
        self.asm.line(node.line);
        match node.kind {
            Kind::Set(variable) => self.set(variable, &node.operands[0]),
            Kind::New(constructor) => self.instantiate(constructor, node),
            Kind::ArrayOf => self.array_of(node),
            _ if self.emit_control(node) => {}
            _ => {
                node.operands.iter().for_each(|operand| self.emit(operand));
                self.asm.line(node.line);
                if self.asm.is_reachable() {
                    self.instruction(node);
                }
            }
        }
    }

    /// Writes what follows the operands of a node.
    fn instruction(&mut self, node: &Node) {
        let operand = |index: usize| node.operands[index].ty;
        match node.kind {
            Kind::Constant(constant) => self.constant(constant),
            Kind::ClassLiteral(class) => self.asm.class_literal(class),
            Kind::Variable(variable) => self.load(variable),
            Kind::Let(variable) => self.declare(variable),
            Kind::Get(dispatch, field) => self.asm.get(dispatch, field),
            Kind::Put(dispatch, field) => self.asm.put(dispatch, field),
            Kind::Invoke(dispatch, method) => self.asm.invoke(dispatch, method),
            Kind::Closure(body, method) => self.closure(body, method, node.operands.len()),
            Kind::Throw => self.asm.throw(),
            Kind::Discard => self.asm.pop(),
            Kind::Operate(operator) => self.asm.operate(operator, node.ty),
            Kind::Negate => self.asm.negate(node.ty),
            Kind::Convert => self.asm.convert(operand(0), node.ty),
            Kind::Cast => self.asm.check_cast(node.ty.name().expect("only references are cast")),
            Kind::InstanceOf(class) => self.asm.instance_of(class),
            Kind::NewArray => self.asm.new_array(node.ty),
            Kind::ArrayLength => self.asm.array_length(),
            Kind::ArrayGet => self.asm.array_load(element(operand(0))),
            Kind::ArraySet => self.asm.array_store(element(operand(0))),
            Kind::EnterMonitor => self.asm.enter_monitor(),
            Kind::ExitMonitor => self.asm.exit_monitor(),
            ref other => unreachable!("{other:?} is converted, or emitted as control flow"),
        }
    }

    fn constant(&mut self, constant: Constant) {
        match constant {
            Constant::Unit => {}
            Constant::Null => self.asm.null(),
            Constant::Boolean(value) => self.asm.int(value.into()),
            Constant::Byte(value) => self.asm.int(value.into()),
            Constant::Short(value) => self.asm.int(value.into()),
            Constant::Char(value) => self.asm.int(value.into()),
            Constant::Int(value) => self.asm.int(value),
            Constant::Long(value) => self.asm.long(value),
            Constant::Float(bits) => self.asm.float(bits),
            Constant::Double(bits) => self.asm.double(bits),
            Constant::String(text) => self.asm.string(&text.to_utf16()),
        }
    }

    /// A local class may be instantiated before a value that it captures is defined. It then sees zero, as for a field.
    fn load(&mut self, variable: VariableId) {
        match self.locals.get(&variable) {
            Some(&local) => self.asm.load(local),
            None => self.instruction(&Node::zero(self.nest.variables[variable].ty)),
        }
    }

    pub fn declare(&mut self, id: VariableId) {
        let variable = &self.nest.variables[id];
        self.locals.insert(id, self.asm.declare(variable.name, variable.ty));
        self.declared.push(id);
    }

    /// Runs `emit`, and ends the variables that it declares.
    pub fn scoped(&mut self, emit: impl FnOnce(&mut Self)) {
        let (scope, count): (Scope, _) = (self.asm.scope(), self.declared.len());
        emit(self);
        self.asm.leave(scope);
        for variable in self.declared.drain(count..) {
            self.locals.remove(&variable);
        }
    }

    fn set(&mut self, variable: VariableId, value: &'n Node) {
        match (self.locals.get(&variable).copied(), increment(variable, value)) {
            (Some(local), Some(amount)) => self.asm.increment(local, amount),
            (local, _) => {
                self.emit(value);
                match local {
                    Some(local) => self.asm.store(local),
                    None => self.asm.pop(),
                }
            }
        }
    }

    fn instantiate(&mut self, constructor: Ref, node: &'n Node) {
        self.asm.new_object(constructor.owner);
        self.asm.duplicate();
        node.operands.iter().for_each(|argument| self.emit(argument));
        self.asm.line(node.line);
        self.asm.invoke(Dispatch::Special, constructor);
    }

    fn array_of(&mut self, node: &'n Node) {
        self.asm.int(node.operands.len() as i32);
        self.asm.new_array(node.ty);
        for (index, item) in node.operands.iter().enumerate() {
            self.asm.duplicate();
            self.asm.int(index as i32);
            self.emit(item);
            self.asm.array_store(element(node.ty));
        }
    }

    fn closure(&mut self, body: FunctionId, method: Ref, captured: usize) {
        let factory = method_descriptor(self.nest.param_types(body).take(captured), Ty::Reference(method.owner));
        self.asm.lambda(factory, method, self.nest.reference(body));
    }
}

fn element(array: Ty) -> Ty {
    array.element().expect("the operand is an array")
}

/// The small constant that `value` adds to `variable`, if that is all that it does.
fn increment(variable: VariableId, value: &Node) -> Option<i16> {
    let [left, right] = &value.operands[..] else { return None };
    let Kind::Constant(Constant::Int(amount)) = right.kind else { return None };
    let amount = i16::try_from(amount).ok().filter(|_| value.ty == Ty::Int && left.kind == Kind::Variable(variable))?;
    match value.kind {
        Kind::Operate(Operator::Add) => Some(amount),
        Kind::Operate(Operator::Subtract) => amount.checked_neg(),
        _ => None,
    }
}
