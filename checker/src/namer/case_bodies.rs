//! The bodies of the members that the compiler adds to case classes and value classes.

use refc_ir::{
    Call, Case, Comparison, Constant, Expr, ExprKind, Flags, Instantiation, Known, MatchOrigin, Namespace, Operation,
    Pattern, PatternKind, Primitive, Program, Receiver, Span, SymbolId, Text, TypeId, name,
};

use super::Synthetic;
use crate::Checker;

pub(super) fn body<'a>(checker: &'a Checker<'a>, method: SymbolId, synthetic: Synthetic<'a>) -> Expr {
    let program = checker.program();
    let data = program.symbol(method);
    let builder = Builder { program, method, class: data.owner, span: data.span };
    let fields = program.case_fields(data.owner);
    let is_object = program.symbol(data.owner).has(Flags::MODULE);
    let name = program.symbol(data.owner).name.as_str();
    match synthetic {
        Synthetic::Apply(class, _) => builder.instance(class),
        Synthetic::Copy(_) => builder.instance(data.owner),
        Synthetic::Unapply(class, _) if program.case_fields(class).is_empty() => {
            builder.literal(Constant::Boolean(true))
        }
        Synthetic::Unapply(..) => builder.param(),
        Synthetic::Element(index) => builder.field(builder.this(), fields[index]),
        Synthetic::Equals => builder.equals(&fields),
        Synthetic::HashCode if fields.is_empty() => builder.literal(Constant::Int(string_hash(name))),
        Synthetic::HashCode
            if !program.symbol(data.owner).has(Flags::CASE) || program.symbol(data.owner).has(Flags::VALUE_CLASS) =>
        {
            builder.underlying_hash(fields[0])
        }
        Synthetic::HashCode if fields.iter().any(|&it| program.primitive(program.type_of(it)).is_some()) => {
            builder.unboxed_hash(name, &fields)
        }
        Synthetic::HashCode => builder.runtime(Known::ProductHashCode, vec![builder.this()], program.int()),
        Synthetic::ToString if !is_object => {
            builder.runtime(Known::ProductToString, vec![builder.this()], program.string())
        }
        Synthetic::ToString | Synthetic::CompanionName | Synthetic::ProductPrefix => builder.text(name),
        Synthetic::CanEqual => Expr::new(
            ExprKind::InstanceOf(Box::new(builder.param()), builder.any_instance()),
            program.boolean(),
            data.span,
        ),
        Synthetic::ProductArity => builder.literal(Constant::Int(fields.len() as i32)),
        Synthetic::ProductElement => builder.by_index(fields.iter().map(|&field| builder.field(builder.this(), field))),
        Synthetic::ProductElementName => {
            builder.by_index(fields.iter().map(|&field| builder.text(program.symbol(field).name.as_str())))
        }
    }
}

/// `String.hashCode`.
fn string_hash(text: &str) -> i32 {
    text.encode_utf16().fold(0, |hash, unit| hash.wrapping_mul(31).wrapping_add(unit.into()))
}

struct Builder<'a> {
    program: Program<'a>,
    method: SymbolId,
    class: SymbolId,
    span: Span,
}

impl Builder<'_> {
    fn expr(&self, kind: ExprKind, ty: TypeId) -> Expr {
        Expr::new(kind, ty, self.span)
    }

    fn literal(&self, constant: Constant) -> Expr {
        self.program.literal(constant, self.span)
    }

    fn text(&self, text: &str) -> Expr {
        self.literal(Constant::String(Text::new(text)))
    }

    fn this(&self) -> Expr {
        self.program.this(self.class, self.span)
    }

    fn param(&self) -> Expr {
        self.program.local(self.program.params(self.method).next().expect("the method has a parameter"), self.span)
    }

    fn field(&self, receiver: Expr, field: SymbolId) -> Expr {
        let ty = self.program.member_type(receiver.ty, field);
        self.expr(ExprKind::Field(Box::new(receiver), field), ty)
    }

    fn call(&self, receiver: Expr, method: SymbolId, args: Vec<Expr>, ty: TypeId) -> Expr {
        self.expr(
            ExprKind::Call(Box::new(Call { receiver: Receiver::Value(receiver), method, type_args: Vec::new(), args })),
            ty,
        )
    }

    fn condition(&self, operation: Operation, operands: Vec<Expr>) -> Expr {
        self.expr(ExprKind::Operation(operation, operands), self.program.boolean())
    }

    /// The hash of a value class: that of its field, or zero for `null`.
    fn underlying_hash(&self, field: SymbolId) -> Expr {
        let (program, value) = (self.program, || self.field(self.this(), field));
        let hash = self.call(value(), program.known(Known::AnyHashCode), Vec::new(), program.int());
        if program.primitive(program.type_of(field)).is_some() {
            return hash;
        }
        let is_null = self.condition(Operation::Equals, vec![value(), self.literal(Constant::Null)]);
        let zero = self.literal(Constant::Int(0));
        self.expr(ExprKind::If(Box::new(is_null), Box::new(zero), Box::new(hash)), program.int())
    }

    /// What `productHashCode` gives, without boxing the fields.
    fn unboxed_hash(&self, name: &str, fields: &[SymbolId]) -> Expr {
        let (int, number) = (self.program.int(), |value| self.literal(Constant::Int(value)));
        let start = self.runtime(Known::StartHash, vec![number(string_hash(name))], int);
        let mixed = fields.iter().fold(start, |hash, &field| {
            let part = self.expr(ExprKind::Operation(Operation::Hash, vec![self.field(self.this(), field)]), int);
            self.runtime(Known::MixHash, vec![hash, part], int)
        });
        self.runtime(Known::FinishHash, vec![mixed, number(fields.len() as i32)], int)
    }

    /// A call of the run-time support.
    fn runtime(&self, method: Known, args: Vec<Expr>, ty: TypeId) -> Expr {
        let program = self.program;
        let support = program.reify_path(program.singleton(program.known(Known::ScalaRunTime)), self.method, self.span);
        self.call(support, program.known(method), args, ty)
    }

    /// The class with its own type arguments, which a type test does not look at.
    fn any_instance(&self) -> TypeId {
        self.program.own_type(self.class)
    }

    /// A new instance from the method's parameters.
    fn instance(&self, class: SymbolId) -> Expr {
        let program = self.program;
        let ty = program.type_of(self.method);
        let Some(constructor) = program.primary_constructor(class) else { return Expr::error(self.span) };
        let args = program.params(self.method).map(|param| program.forwarded(param, self.span)).collect();
        let outer = program.reify_outer(ty, self.method, self.span);
        self.expr(ExprKind::New(Box::new(Instantiation { constructor, class: ty, outer, args })), ty)
    }

    fn equals(&self, fields: &[SymbolId]) -> Expr {
        let program = self.program;
        let that = program.new_value(name!("other"), self.method, Flags::SYNTHETIC, self.any_instance(), self.span);
        let other = || program.local(that, self.span);
        let primitive = |field| {
            program.primitive(program.type_of(field)).filter(|&it| it == Primitive::Boolean || it >= Primitive::Int)
        };
        let mut fields = fields.to_vec();
        fields.sort_by_key(|&field| primitive(field).is_none());
        let same = |&field: &SymbolId| {
            let operation = primitive(field).map_or(Operation::Equals, |it| Operation::Compare(Comparison::Equal, it));
            self.condition(operation, vec![self.field(self.this(), field), self.field(other(), field)])
        };
        let can_equal = program.class_members(self.class, name!("canEqual"), Namespace::Terms).first().copied();
        let can_equal = can_equal
            .filter(|&it| !(program.symbol(it).has(Flags::SYNTHETIC) && program.symbol(self.class).has(Flags::FINAL)));
        let tests = fields
            .iter()
            .map(same)
            .chain(can_equal.map(|it| self.call(other(), it, vec![self.this()], program.boolean())));
        let all = tests.reduce(|left, right| self.condition(Operation::AndAlso, vec![left, right]));
        let pattern = |kind| Pattern { kind, span: self.span };
        let instance = pattern(PatternKind::Typed(self.any_instance(), Box::new(pattern(PatternKind::Wildcard))));
        let cases = vec![
            Case {
                pattern: pattern(PatternKind::Bind(that, Box::new(instance))),
                guard: None,
                body: all.unwrap_or_else(|| self.literal(Constant::Boolean(true))),
            },
            Case { pattern: pattern(PatternKind::Wildcard), guard: None, body: self.literal(Constant::Boolean(false)) },
        ];
        let by_fields = self.expr(
            ExprKind::Match { scrutinee: Box::new(self.param()), cases, origin: MatchOrigin::Unchecked },
            program.boolean(),
        );
        match program.symbol(self.class).has(Flags::VALUE_CLASS) {
            true => by_fields,
            false => self.condition(
                Operation::OrElse,
                vec![self.condition(Operation::Identical, vec![self.this(), self.param()]), by_fields],
            ),
        }
    }

    /// The one of `results` that the method's parameter counts to.
    fn by_index(&self, results: impl DoubleEndedIterator<Item = Expr> + ExactSizeIterator) -> Expr {
        let program = self.program;
        let ty = program.type_of(self.method);
        let failure = program.known(Known::IndexOutOfBoundsException);
        let takes_message =
            |&it: &SymbolId| program.params(it).map(|param| program.type_of(param)).eq([program.string()]);
        let constructor =
            program.constructors(failure).find(takes_message).expect("an exception can be given a message");
        let message =
            self.expr(ExprKind::Operation(Operation::Concat, vec![self.text(""), self.param()]), program.string());
        let class = program.own_type(failure);
        let exception = self.expr(
            ExprKind::New(Box::new(Instantiation { constructor, class, outer: None, args: vec![message] })),
            class,
        );
        results.enumerate().rev().fold(
            self.expr(ExprKind::Throw(Box::new(exception)), program.nothing()),
            |otherwise, (index, result)| {
                let is_next = self.condition(
                    Operation::Compare(Comparison::Equal, Primitive::Int),
                    vec![self.param(), self.literal(Constant::Int(index as i32))],
                );
                self.expr(ExprKind::If(Box::new(is_next), Box::new(result), Box::new(otherwise)), ty)
            },
        )
    }
}
