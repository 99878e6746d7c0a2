//! The operations that are built into the language.

use refc_classfile::writer::{Operator, Relation};
use refc_ir::{Arithmetic, Comparison, Constant, Expr, ExprKind, Operation};

use super::Lowerer;
use crate::erasure::stored;
use crate::runtime::{self, OBJECT, primitive};
use crate::tree::{Kind, Node, Ty};

impl Lowerer<'_, '_, '_> {
    pub(super) fn operation(&mut self, operation: Operation, operands: &[Expr], want: Ty) -> Node {
        let mut node = |kind, ty, types: &[Ty]| Node::new(kind, ty, self.lower_all(operands, types));
        match operation {
            Operation::Arithmetic(arithmetic, on) => {
                let count = if arithmetic.is_shift() { Ty::Int } else { primitive(on) };
                node(Kind::Operate(operator(arithmetic)), primitive(on), &[primitive(on), count])
            }
            Operation::Compare(by, on) => node(Kind::Compare(relation(by)), Ty::Boolean, &[primitive(on); 2]),
            Operation::Negate(on) => node(Kind::Negate, primitive(on), &[primitive(on)]),
            Operation::Convert { from, to } => converted(self.lower(&operands[0], primitive(from)), primitive(to)),
            Operation::Not => node(Kind::Not, Ty::Boolean, &[Ty::Boolean]),
            Operation::Identical => node(Kind::Compare(Relation::Equal), Ty::Boolean, &[OBJECT; 2]),
            Operation::Complement(on) => {
                let operands = [self.lower(&operands[0], primitive(on)), converted(Node::int(-1), primitive(on))];
                Node::new(Kind::Operate(Operator::Xor), primitive(on), operands)
            }
            Operation::AndAlso => self.lower(&operands[0], Ty::Boolean).and(self.lower(&operands[1], Ty::Boolean)),
            Operation::OrElse => self.lower(&operands[0], Ty::Boolean).or(self.lower(&operands[1], Ty::Boolean)),
            Operation::Equals => self.equals(&operands[0], &operands[1]),
            Operation::Hash => self.hash(&operands[0]),
            Operation::Concat => self.concatenation(operands),
            Operation::ArrayLength | Operation::ArrayGet | Operation::ArraySet | Operation::ArrayClone => {
                self.array_operation(operation, operands)
            }
            Operation::Synchronized => self.with_constructed_frame(want, |this| {
                let (lock, body) = (this.lower(&operands[0], OBJECT), this.lower(&operands[1], want));
                this.locked(lock, body)
            }),
        }
    }

    /// Runs `body` while holding the monitor of `lock`.
    pub(super) fn locked(&mut self, lock: Node, body: Node) -> Node {
        let held = self.variable(None, OBJECT);
        let monitor = |kind| Node::new(kind, Ty::Void, [self.nest.read(held)]);
        let guarded = Node::new(Kind::Finally, body.ty, [body, monitor(Kind::ExitMonitor)]);
        Node::block([Node::let_(held, lock), monitor(Kind::EnterMonitor)], guarded)
    }

    fn equals(&mut self, left: &Expr, right: &Expr) -> Node {
        let types = [left, right].map(|side| stored(self.eraser.erase(side.ty)));
        if types[0] == types[1] && types[0].is_primitive() {
            return Node::compare(Relation::Equal, self.lower(left, types[0]), self.lower(right, types[1]));
        }
        let is_never_null = match left.unwrapped().kind {
            ExprKind::Literal(constant) => constant != Constant::Null,
            ExprKind::Module(_) | ExprKind::This(_) | ExprKind::New(_) => true,
            _ => false,
        };
        let [left, right] = [left, right].map(|side| self.boxed(side));
        if types.contains(&runtime::NULL) {
            Node::compare(Relation::Equal, left, right)
        } else if types.iter().all(|&ty| self.may_be_number(ty)) {
            Node::invoke_static(runtime::BOXES_EQUAL, [left, right])
        } else if is_never_null {
            Node::invoke_virtual(runtime::EQUALS, [left, right])
        } else {
            let mut statements = Vec::new();
            let [left, right] = [left, right].map(|side| self.hold(side, &mut statements));
            let [left, right] = [left, right].map(|side| self.nest.read(side));
            let call = Node::invoke_virtual(runtime::EQUALS, [left.clone(), right.clone()]);
            Node::block(statements, Node::if_(left.equals_null(), right.equals_null(), call))
        }
    }

    /// A value as an object. One of a primitive type is never `null`, even if a generic method gave that.
    fn boxed(&mut self, expr: &Expr) -> Node {
        let ty = self.eraser.erase(expr.ty);
        let value = self.lower(expr, if ty.is_reference() { OBJECT } else { ty });
        self.adapt(value, OBJECT)
    }

    fn may_be_number(&self, ty: Ty) -> bool {
        ty.name()
            .is_none_or(|class| runtime::may_be_boxed_number(class) || self.eraser.is_subclass(class, runtime::NUMBER))
    }

    fn hash(&mut self, value: &Expr) -> Node {
        match self.eraser.erase(value.ty) {
            ty @ (Ty::Byte | Ty::Short | Ty::Char | Ty::Int) => converted(self.lower(value, ty), Ty::Int),
            Ty::Boolean => Node::invoke_static(runtime::HASH_BOOLEAN, [self.lower(value, Ty::Boolean)]),
            Ty::Long => Node::invoke_static(runtime::HASH_LONG, [self.lower(value, Ty::Long)]),
            ty @ (Ty::Float | Ty::Double) => {
                Node::invoke_static(runtime::HASH_DOUBLE, [converted(self.lower(value, ty), Ty::Double)])
            }
            _ => Node::invoke_static(runtime::HASH_OBJECT, [self.boxed(value)]),
        }
    }

    /// All parts are evaluated before the first `toString` runs.
    fn concatenation(&mut self, parts: &[Expr]) -> Node {
        let mut values = Vec::new();
        self.lower_parts(parts, &mut values);
        let first_object = values.iter().position(|value| value.ty == OBJECT).unwrap_or(values.len());
        let is_inert = |value: &Node| match value.kind {
            Kind::Variable(variable) => !self.nest.variables[variable].is_shared,
            _ => matches!(value.kind, Kind::Constant(_)),
        };
        let early =
            values.iter().rposition(|it| !is_inert(it)).filter(|&last| last > first_object).map_or(0, |last| last + 1);
        let mut statements = Vec::new();
        let mut builder = Node::instantiate(runtime::NEW_BUILDER, []);
        for (index, mut value) in values.into_iter().enumerate() {
            let append = runtime::append(value.ty);
            if index < early && !matches!(value.kind, Kind::Constant(_)) {
                let held = self.hold(value, &mut statements);
                value = self.nest.read(held);
            }
            builder = Node::invoke_virtual(append, [builder, value]);
        }
        Node::block(statements, Node::invoke_virtual(runtime::BUILDER_RESULT, [builder]))
    }

    /// Lowers the parts of a concatenation, and of one that it starts with, to primitives, strings and objects.
    fn lower_parts(&mut self, parts: &[Expr], values: &mut Vec<Node>) {
        for (index, part) in parts.iter().enumerate() {
            match &part.kind {
                ExprKind::Operation(Operation::Concat, inner) if index == 0 => self.lower_parts(inner, values),
                ExprKind::Literal(Constant::String(text)) if text.to_utf16().is_empty() => {}
                _ => {
                    let ty = Some(self.eraser.erase(part.ty)).filter(|&it| it.is_primitive() || it == runtime::STRING);
                    values.push(self.lower(part, ty.unwrap_or(OBJECT)));
                }
            }
        }
    }

    fn array_operation(&mut self, operation: Operation, operands: &[Expr]) -> Node {
        let array = self.eraser.erase(operands[0].ty);
        let Some(element) = array.element() else {
            let method = match operation {
                Operation::ArrayLength => runtime::ARRAY_LENGTH,
                Operation::ArrayGet => runtime::ARRAY_GET,
                Operation::ArraySet => runtime::ARRAY_SET,
                _ => runtime::ARRAY_COPY,
            };
            return Node::invoke_static(method, self.lower_all(operands, &[OBJECT, Ty::Int, OBJECT]));
        };
        let operands = self.lower_all(operands, &[array, Ty::Int, element]);
        match operation {
            Operation::ArrayLength => Node::new(Kind::ArrayLength, Ty::Int, operands),
            Operation::ArrayGet => Node::new(Kind::ArrayGet, element, operands),
            Operation::ArraySet => Node::new(Kind::ArraySet, Ty::Void, operands),
            _ => Node::invoke_virtual(runtime::array_clone(runtime::boxed_class(array)), operands),
        }
    }
}

/// A number as one of another type; an `Int` literal is converted at once.
fn converted(number: Node, to: Ty) -> Node {
    match (&number.kind, to) {
        _ if number.ty == to => number,
        (&Kind::Constant(Constant::Int(value)), Ty::Long) => Node::constant(Constant::Long(value.into())),
        (&Kind::Constant(Constant::Int(value)), Ty::Double) => {
            Node::constant(Constant::Double(f64::from(value).to_bits()))
        }
        _ => Node::new(Kind::Convert, to, [number]),
    }
}

fn operator(arithmetic: Arithmetic) -> Operator {
    match arithmetic {
        Arithmetic::Add => Operator::Add,
        Arithmetic::Subtract => Operator::Subtract,
        Arithmetic::Multiply => Operator::Multiply,
        Arithmetic::Divide => Operator::Divide,
        Arithmetic::Remainder => Operator::Remainder,
        Arithmetic::And => Operator::And,
        Arithmetic::Or => Operator::Or,
        Arithmetic::Xor => Operator::Xor,
        Arithmetic::ShiftLeft => Operator::ShiftLeft,
        Arithmetic::ShiftRight => Operator::ShiftRight,
        Arithmetic::ShiftRightUnsigned => Operator::ShiftRightUnsigned,
    }
}

fn relation(comparison: Comparison) -> Relation {
    match comparison {
        Comparison::Equal => Relation::Equal,
        Comparison::NotEqual => Relation::NotEqual,
        Comparison::Less => Relation::Less,
        Comparison::LessOrEqual => Relation::LessOrEqual,
        Comparison::Greater => Relation::Greater,
        Comparison::GreaterOrEqual => Relation::GreaterOrEqual,
    }
}
