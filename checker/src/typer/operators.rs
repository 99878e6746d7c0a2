//! Infix operations, and the operators and conversions of the primitive types (SLS 6.12, 12.2).

mod comparable;

use refc_frontend::ast::{self, ExprKind as Syntax, Ident};
use refc_ir::{Arithmetic, Code, Comparison, Expr, ExprKind, Known, Operation, Primitive, Span, TypeId};

use super::Typer;
use super::select::Qualifier;
use super::spine::{Arg, ArgList, Role, Suffix};

#[derive(Clone, Copy)]
enum Binary {
    Arithmetic(Arithmetic),
    Compare(Comparison),
    Logic(Operation),
}

fn binary_operator(name: &str) -> Option<Binary> {
    match name {
        "&&" => Some(Binary::Logic(Operation::AndAlso)),
        "||" => Some(Binary::Logic(Operation::OrElse)),
        _ if name.starts_with(char::is_alphabetic) => None,
        _ => {
            let comparison = || Comparison::ALL.into_iter().find(|it| it.operator() == name).map(Binary::Compare);
            Arithmetic::ALL.into_iter().find(|it| it.operator() == name).map(Binary::Arithmetic).or_else(comparison)
        }
    }
}

/// Whether values of a primitive type have an operator or conversion of this name.
pub fn is_built_in(name: refc_ir::Name, receiver: Primitive) -> bool {
    binary_operator(name.as_str()).is_some() || unary_operator(name.as_str(), receiver).is_some()
}

/// Whether `a op b` may stand for `a = a op' b`.
fn is_assignment_operator(name: &str) -> bool {
    name.ends_with('=')
        && !name.starts_with('=')
        && !matches!(name, "<=" | ">=" | "!=")
        && !name.starts_with(|it: char| it.is_alphabetic() || it == '_')
}

impl<'a> Typer<'a> {
    pub(super) fn infix(
        &mut self,
        left: &'a ast::Expr,
        op: Ident,
        right: &'a ast::Expr,
        mut spine: Vec<Suffix<'a>>,
        expected: TypeId,
    ) -> Expr {
        let name = op.name.as_str();
        if name.ends_with(':') {
            spine.insert(
                0,
                Suffix::Args(ArgList { args: vec![Arg::written(left)], role: Role::LeftOperand, span: left.span }),
            );
            return self.selection(right, op, &spine, expected);
        }
        let args = match &right.kind {
            Syntax::Tuple(elements) if !matches!(name, "==" | "!=") => elements.iter().map(Arg::written).collect(),
            _ => vec![Arg::written(right)],
        };
        spine.insert(0, Suffix::Args(ArgList::plain(args, right.span)));
        if !is_assignment_operator(name) {
            return self.selection(left, op, &spine, expected);
        }
        let start = self.checkpoint();
        let Qualifier::Value(target) = self.qualifier(left) else { return self.selection(left, op, &spine, expected) };
        self.types().solve_head(target.ty);
        let is_member = !self.accessible_members(target.ty, op.name, refc_ir::Namespace::Terms).is_empty();
        if is_member
            || self.has_failed(start)
            || self.is_erroneous(target.ty)
            || (self.program.primitive(target.ty).is_none() && self.may_be_extended(&target, op, &spine))
        {
            return self.select(target, op, &spine, expected);
        }
        self.roll_back(start);
        self.compound_assignment(left, op, &spine)
    }

    /// `receiver.name` if that is built in; else the receiver, for ordinary selection.
    pub(super) fn built_in(
        &mut self,
        receiver: Expr,
        name: Ident,
        spine: &[Suffix<'a>],
        expected: TypeId,
    ) -> Result<Expr, Box<Expr>> {
        let primitive = self.program.primitive(receiver.ty);
        if let Some((operation, operand, result)) = primitive.and_then(|it| unary_operator(name.name.as_str(), it)) {
            let span = receiver.span.to(name.span);
            let operand = self.converted(receiver, operand);
            let value = match operation {
                Some(operation) => self.operation(operation, vec![operand], result, span),
                None if matches!(operand.kind, ExprKind::Literal(_)) => operand,
                None => Expr::new(ExprKind::Ascribe(Box::new(operand)), self.program.primitive_type(result), span),
            };
            return Ok(self.apply_value(value, spine, expected));
        }
        let operand = spine
            .first()
            .and_then(Suffix::list)
            .filter(|it| it.args.len() == 1 && it.args[0].name.is_none())
            .map(|it| &it.args[0]);
        let (Some(operator), Some(operand)) = (binary_operator(name.name.as_str()), operand) else {
            return Err(Box::new(receiver));
        };
        let span = receiver.span.to(operand.span);
        let value = match (operator, primitive) {
            (Binary::Compare(comparison @ (Comparison::Equal | Comparison::NotEqual)), _)
                if self.has_plain_equality(&receiver, name) =>
            {
                let right = self.operand(operand);
                self.equality(receiver, comparison, right, span)
            }
            (Binary::Logic(operation), Some(Primitive::Boolean)) => {
                self.short_circuit(receiver, operation, operand, span)
            }
            (_, Some(left)) => {
                let right = self.operand(operand);
                self.primitive_binary(receiver, left, operator, right, name, expected)
            }
            (_, None) => return Err(Box::new(receiver)),
        };
        Ok(self.apply_value(value, &spine[1..], expected))
    }

    fn operand(&mut self, arg: &Arg<'a>) -> Expr {
        let value = self.argument(arg, self.anything());
        self.types().solve_head(value.ty);
        self.narrowed(value)
    }

    fn has_plain_equality(&self, receiver: &Expr, name: Ident) -> bool {
        self.program.members(receiver.ty, name.name, refc_ir::Namespace::Terms).len() <= 1
    }

    fn short_circuit(&mut self, left: Expr, operation: Operation, right: &Arg<'a>, span: Span) -> Expr {
        let program = self.program;
        let fact = self
            .as_term(&left)
            .map(|it| if operation == Operation::OrElse { program.condition(Operation::Not, &[it]) } else { it });
        let right = self.in_scope(self.knowing(fact), |this| this.argument(right, program.boolean()));
        Expr::new(ExprKind::Operation(operation, vec![left, right]), program.boolean(), span)
    }

    /// `==` or `!=`, which compares two numbers or two Booleans directly.
    pub(super) fn equality(&mut self, left: Expr, comparison: Comparison, right: Expr, span: Span) -> Expr {
        let program = self.program;
        let kind = |ty| match program.primitive(ty) {
            Some(primitive) => Some(if primitive.is_numeric() { Known::Int } else { Known::Boolean }),
            None => program
                .class_of(ty)
                .and_then(|it| program.symbol(it).known)
                .filter(|it| matches!(it, Known::String | Known::Null)),
        };
        match (kind(left.ty), kind(right.ty), program.primitive(left.ty), program.primitive(right.ty)) {
            (Some(a), Some(b), Some(own), Some(other)) if a == b => {
                let common = if a == Known::Boolean { own } else { own.max(other).max(Primitive::Int) };
                let operands = vec![self.converted(left, common), self.converted(right, common)];
                return self.operation(Operation::Compare(comparison, common), operands, Primitive::Boolean, span);
            }
            _ => self.check_comparable(left.ty, right.ty, span),
        }
        let equal = self.operation(Operation::Equals, vec![left, right], Primitive::Boolean, span);
        if comparison == Comparison::Equal {
            equal
        } else {
            self.operation(Operation::Not, vec![equal], Primitive::Boolean, span)
        }
    }

    fn primitive_binary(
        &mut self,
        receiver: Expr,
        left: Primitive,
        operator: Binary,
        mut right: Expr,
        name: Ident,
        expected: TypeId,
    ) -> Expr {
        let program = self.program;
        let span = receiver.span.to(right.span);
        let is_of = |value: &Expr, class| program.class_of(value.ty) == Some(program.known(class));
        if is_of(&right, Known::String) && matches!(operator, Binary::Arithmetic(Arithmetic::Add)) {
            return Expr::new(ExprKind::Operation(Operation::Concat, vec![receiver, right]), program.string(), span);
        } else if program.primitive(right.ty).is_none() && !is_of(&right, Known::Nothing) {
            if self.is_erroneous(right.ty) {
                return Expr::error(span);
            }
            right = self.unboxed(right);
        }
        let other = program.primitive(right.ty).or_else(|| is_of(&right, Known::Nothing).then_some(left));
        let Some((operation, operands, result)) = other.and_then(|other| binary_operation(operator, left, other))
        else {
            return self.extended_binary(receiver, name, right, expected);
        };
        let count = if matches!(operator, Binary::Arithmetic(it) if it.is_shift()) { Primitive::Int } else { operands };
        self.operation(operation, vec![self.converted(receiver, operands), self.converted(right, count)], result, span)
    }

    /// The value as the narrowest primitive that it converts to, or else as it is.
    fn unboxed(&mut self, value: Expr) -> Expr {
        let program = self.program;
        let mut primitives = Primitive::ALL.into_iter().map(|it| program.primitive_type(it));
        let value = match primitives.find(|&it| self.explore(|this| this.has_conversion(value.ty, it))) {
            Some(target) => self.adapt(value, target),
            None => value,
        };
        self.types().solve_head(value.ty);
        value
    }

    /// An operator of a primitive on an operand that it does not take, as in `2 * vector`.
    fn extended_binary(&mut self, left: Expr, name: Ident, right: Expr, expected: TypeId) -> Expr {
        let (types, span) = ([left.ty, right.ty], left.span.to(right.span));
        self.select_extension(&left, name, &[Suffix::values([right], span)], expected).unwrap_or_else(|| {
            let [left, right] = types.map(|it| self.show(self.program.widen(it)));
            self.error(
                Code::NoOverload,
                name.span,
                format!("`{}` cannot be applied to `{left}` and `{right}`", name.name),
            )
        })
    }
}

/// The operation if there is one beyond converting, the type that the operand is converted to, and the result's.
fn unary_operator(name: &str, operand: Primitive) -> Option<(Option<Operation>, Primitive, Primitive)> {
    let promoted = operand.max(Primitive::Int);
    let target = match name {
        "unary_!" if !operand.is_numeric() => return Some((Some(Operation::Not), operand, operand)),
        _ if !operand.is_numeric() => return None,
        "unary_-" => return Some((Some(Operation::Negate(promoted)), promoted, promoted)),
        "unary_~" if operand.is_integral() => return Some((Some(Operation::Complement(promoted)), promoted, promoted)),
        "unary_+" => promoted,
        "toByte" => Primitive::Byte,
        "toShort" => Primitive::Short,
        "toChar" => Primitive::Char,
        "toInt" => Primitive::Int,
        "toLong" => Primitive::Long,
        "toFloat" => Primitive::Float,
        "toDouble" => Primitive::Double,
        _ => return None,
    };
    Some((None, target, target))
}

/// The operation, the type of its operands after promotion, and the type of its result.
fn binary_operation(operator: Binary, left: Primitive, right: Primitive) -> Option<(Operation, Primitive, Primitive)> {
    let common = left.max(right).max(Primitive::Int);
    let are = |test: fn(Primitive) -> bool| test(left) && test(right);
    let arithmetic = |it, primitive| Some((Operation::Arithmetic(it, primitive), primitive, primitive));
    match operator {
        Binary::Arithmetic(it) if it.is_bitwise() && are(|it| !it.is_numeric()) => arithmetic(it, Primitive::Boolean),
        Binary::Arithmetic(it) if it.is_shift() && are(Primitive::is_integral) => {
            arithmetic(it, left.max(Primitive::Int))
        }
        Binary::Arithmetic(it) if it.is_bitwise() && are(Primitive::is_integral) => arithmetic(it, common),
        Binary::Arithmetic(it) if !it.is_bitwise() && !it.is_shift() && are(Primitive::is_numeric) => {
            arithmetic(it, common)
        }
        Binary::Compare(it) if are(Primitive::is_numeric) => {
            Some((Operation::Compare(it, common), common, Primitive::Boolean))
        }
        _ => None,
    }
}
