//! The erased tree: code whose types are the JVM's, with every box and cast written out.
//!
//! Lowering builds it, with closures still nested in what defines them. The passes then rewrite it until each function
//! refers to nothing but its own variables, which is what emission takes.

use cranelift_entity::entity_impl;
use refc_classfile::writer::{Dispatch, Member, Operator, Relation, Type};
use refc_ir::{Constant, Text};

use crate::nest::{FunctionId, VariableId};
use crate::runtime;

/// `Void` stands for `Unit` where no value is kept.
pub type Ty = Type<'static>;

/// A reference to a field or method.
pub type Ref = Member<'static>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct LabelId(u32);
entity_impl!(LabelId, "label");

#[derive(Clone, Debug)]
pub struct Node {
    pub kind: Kind,
    /// A node that never completes, such as a `Throw`, has the type that its place needs.
    pub ty: Ty,
    /// The source line, or 0 for that of the code before it.
    pub line: u32,
    pub operands: Vec<Node>,
}

/// Operands are evaluated in order, unless a kind says otherwise. They are listed in brackets.
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Constant(Constant),
    ClassLiteral(&'static str),
    Variable(VariableId),
    /// `[value]`. It stands directly in a `Block`, at whose end the variable ends.
    Let(VariableId),
    /// `[value]`.
    Set(VariableId),
    /// `[receiver]`, or none if static.
    Get(Dispatch, Ref),
    /// `[receiver, value]`, or `[value]` if static.
    Put(Dispatch, Ref),
    /// `[receiver, arguments…]`, or `[arguments…]` if static.
    Invoke(Dispatch, Ref),
    /// `[arguments…]` to this constructor. None of them holds a `Loop` or a handler.
    New(Ref),
    /// `[arguments…]` to a local function; closure conversion makes it an `Invoke`.
    CallLocal(FunctionId),
    /// An instance of the interface that owns the method, which the function implements.
    /// Closure conversion adds `[captured values…]`.
    Closure(FunctionId, Ref),
    /// `[statements…, result]`; the statements are `Void`.
    Block,
    /// `[condition, then, else]`.
    If,
    /// `[body]`, which a `Break` may leave.
    Labeled(LabelId),
    /// `[value]` for the `Labeled`.
    Break(LabelId),
    /// `[condition]`; leaves a `Void` `Labeled` if it is false.
    BreakUnless(LabelId),
    /// `[body]`, which runs again on `Continue`.
    Loop(LabelId),
    Continue(LabelId),
    /// `[int, arms…, default]`, with the keys of each arm.
    Switch(Vec<Vec<i32>>),
    /// `[body, handler]`. The variable holds the exception, and its type says which are caught.
    Catch(VariableId),
    /// `[body, finalizer]`.
    Finally,
    /// `[exception]`.
    Throw,
    /// `[value]`.
    Return,
    /// `[value]`.
    Discard,
    /// `[left, right]`.
    Operate(Operator),
    /// `[left, right]`, of one primitive type or both references.
    Compare(Relation),
    /// `[boolean]`.
    Not,
    /// `[number]`.
    Negate,
    /// `[number]`, to the type of the node.
    Convert,
    /// `[reference]`, to the type of the node.
    Cast,
    /// `[reference]`.
    InstanceOf(&'static str),
    /// `[length]`.
    NewArray,
    /// `[elements…]`.
    ArrayOf,
    /// `[array]`.
    ArrayLength,
    /// `[array, index]`.
    ArrayGet,
    /// `[array, index, value]`.
    ArraySet,
    /// `[reference]`.
    EnterMonitor,
    /// `[reference]`.
    ExitMonitor,
}

impl Node {
    pub fn new(kind: Kind, ty: Ty, operands: impl Into<Vec<Node>>) -> Node {
        Node { kind, ty, line: 0, operands: operands.into() }
    }

    pub fn constant(constant: Constant) -> Node {
        let ty = match constant {
            Constant::Unit => Ty::Void,
            Constant::Null => runtime::NULL,
            Constant::Boolean(_) => Ty::Boolean,
            Constant::Byte(_) => Ty::Byte,
            Constant::Short(_) => Ty::Short,
            Constant::Char(_) => Ty::Char,
            Constant::Int(_) => Ty::Int,
            Constant::Long(_) => Ty::Long,
            Constant::Float(_) => Ty::Float,
            Constant::Double(_) => Ty::Double,
            Constant::String(_) => runtime::STRING,
        };
        Node::new(Kind::Constant(constant), ty, [])
    }

    pub fn unit() -> Node {
        Node::constant(Constant::Unit)
    }

    pub fn boolean(value: bool) -> Node {
        Node::constant(Constant::Boolean(value))
    }

    pub fn int(value: i32) -> Node {
        Node::constant(Constant::Int(value))
    }

    pub fn string(text: &str) -> Node {
        Node::constant(Constant::String(Text::new(text)))
    }

    /// The value of a field that has not been set.
    pub fn zero(ty: Ty) -> Node {
        let constant = match ty {
            Ty::Void => Constant::Unit,
            Ty::Reference(_) => Constant::Null,
            Ty::Boolean => Constant::Boolean(false),
            Ty::Long => Constant::Long(0),
            Ty::Float => Constant::Float(0),
            Ty::Double => Constant::Double(0),
            _ => Constant::Int(0),
        };
        Node::new(Kind::Constant(constant), ty, [])
    }

    pub fn let_(variable: VariableId, value: Node) -> Node {
        Node::new(Kind::Let(variable), Ty::Void, [value])
    }

    pub fn set(variable: VariableId, value: Node) -> Node {
        Node::new(Kind::Set(variable), Ty::Void, [value])
    }

    pub fn get(receiver: Option<Node>, field: Ref) -> Node {
        Node::new(Kind::Get(dispatch_on(&receiver), field), Ty::parse(field.descriptor).0, Vec::from_iter(receiver))
    }

    pub fn put(receiver: Option<Node>, field: Ref, value: Node) -> Node {
        let kind = Kind::Put(dispatch_on(&receiver), field);
        Node::new(kind, Ty::Void, Vec::from_iter(receiver.into_iter().chain([value])))
    }

    pub fn invoke(dispatch: Dispatch, method: Ref, operands: impl Into<Vec<Node>>) -> Node {
        let end = method.descriptor.bytes().rposition(|byte| byte == b')');
        let result = end.map_or(Ty::Void, |end| Ty::parse(&method.descriptor[end + 1..]).0);
        Node::new(Kind::Invoke(dispatch, method), result, operands)
    }

    pub fn invoke_static(method: Ref, operands: impl Into<Vec<Node>>) -> Node {
        Node::invoke(Dispatch::Static, method, operands)
    }

    pub fn invoke_virtual(method: Ref, operands: impl Into<Vec<Node>>) -> Node {
        Node::invoke(Dispatch::Virtual, method, operands)
    }

    /// Reads a field or calls a getter.
    pub fn select(instance: Node, member: Ref) -> Node {
        match member.descriptor.starts_with('(') {
            true => Node::invoke_virtual(member, [instance]),
            false => Node::get(Some(instance), member),
        }
    }

    pub fn instantiate(constructor: Ref, arguments: impl Into<Vec<Node>>) -> Node {
        Node::new(Kind::New(constructor), Ty::Reference(constructor.owner), arguments)
    }

    pub fn block(statements: impl Into<Vec<Node>>, result: Node) -> Node {
        let mut operands: Vec<Node> = statements.into();
        operands.retain(|it| !it.is_unit());
        let ty = result.ty;
        match operands.last() {
            None => return result,
            Some(last) if result.is_unit() && !matches!(last.kind, Kind::Let(_)) => {}
            Some(_) => operands.push(result),
        }
        if operands.len() == 1 { operands.remove(0) } else { Node::new(Kind::Block, ty, operands) }
    }

    pub fn if_(condition: Node, then: Node, otherwise: Node) -> Node {
        Node::new(Kind::If, then.ty, [condition, then, otherwise])
    }

    pub fn when(condition: Node, then: Node) -> Node {
        Node::if_(condition, then, Node::unit())
    }

    pub fn and(self, right: Node) -> Node {
        match (self.as_boolean(), right.as_boolean()) {
            (Some(true), _) => right,
            (_, Some(true)) => self,
            _ => Node::if_(self, right, Node::boolean(false)),
        }
    }

    pub fn or(self, right: Node) -> Node {
        Node::if_(self, Node::boolean(true), right)
    }

    pub fn negated(self) -> Node {
        Node::new(Kind::Not, Ty::Boolean, [self])
    }

    pub fn compare(relation: Relation, left: Node, right: Node) -> Node {
        Node::new(Kind::Compare(relation), Ty::Boolean, [left, right])
    }

    pub fn equals_null(self) -> Node {
        Node::compare(Relation::Equal, self, Node::zero(runtime::OBJECT))
    }

    pub fn throw(exception: Node, ty: Ty) -> Node {
        Node::new(Kind::Throw, ty, [exception])
    }

    /// Evaluates this node for its effects alone.
    pub fn discarded(self) -> Node {
        match self.kind {
            Kind::Constant(_) | Kind::Variable(_) => Node::unit(),
            _ if self.ty == Ty::Void => self,
            _ => Node::new(Kind::Discard, Ty::Void, [self]),
        }
    }

    pub fn at_line(self, line: u32) -> Node {
        Node { line, ..self }
    }

    pub fn or_at_line(self, line: u32) -> Node {
        if self.line == 0 { self.at_line(line) } else { self }
    }

    pub fn is_unit(&self) -> bool {
        matches!(self.kind, Kind::Constant(Constant::Unit))
    }

    pub fn as_boolean(&self) -> Option<bool> {
        match self.kind {
            Kind::Constant(Constant::Boolean(value)) => Some(value),
            _ => None,
        }
    }

    /// Moves the node out, and leaves `()`.
    pub fn take(&mut self) -> Node {
        std::mem::replace(self, Node::unit())
    }

    /// Visits this node and all within it, parents first.
    pub fn walk(&self, visit: &mut impl FnMut(&Node)) {
        visit(self);
        self.operands.iter().for_each(|operand| operand.walk(visit));
    }

    /// Whether the verifier refuses this code while an object is allocated and not yet constructed.
    pub fn has_loop_or_handler(&self) -> bool {
        matches!(self.kind, Kind::Loop(_) | Kind::Catch(_) | Kind::Finally)
            || self.operands.iter().any(Node::has_loop_or_handler)
    }
}

fn dispatch_on(receiver: &Option<Node>) -> Dispatch {
    if receiver.is_some() { Dispatch::Virtual } else { Dispatch::Static }
}
