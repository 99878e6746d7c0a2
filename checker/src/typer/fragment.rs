//! The fragment of expressions that may stand in a type, and why others may not.

use refc_ir::{
    Call, Code, Diagnostic, Expr, ExprKind, Flags, Form, Known, Lambda, Namespace, Predicate, PredicateId, Program,
    Receiver, Span, Stat, SymbolId, TypeId, Variance, name,
};

use crate::subtyping::avoid;

/// Why an expression cannot stand in a type.
#[derive(Clone, Copy, Debug)]
pub struct Outside {
    span: Span,
    reason: Reason,
}

#[derive(Clone, Copy, Debug)]
enum Reason {
    /// An error has been reported.
    Error,
    Variable(SymbolId),
    ByName(SymbolId),
    Identity(SymbolId),
    Construct(&'static str),
}

impl Outside {
    pub fn diagnostic(self, program: Program) -> Option<Diagnostic> {
        let name = |symbol| program.symbol(symbol).name;
        let (message, help) = match self.reason {
            Reason::Error => return None,
            Reason::Variable(it) => (
                format!("a predicate cannot read the `var` `{}`, whose value can change", name(it)),
                "copy it into a `val`, and name that",
            ),
            Reason::ByName(it) => (
                format!("a predicate cannot read the by-name parameter `{}`, which is evaluated at each use", name(it)),
                "copy it into a `val`, and name that",
            ),
            Reason::Identity(it) => (
                format!(
                    "a predicate cannot create a `{}`, since two made from the same arguments need not be equal",
                    name(it)
                ),
                "only a case class that keeps its generated `equals` can be created in a predicate",
            ),
            Reason::Construct(what) => {
                (format!("a predicate cannot contain {what}"), "move it into a pure method, and call that")
            }
        };
        Some(Diagnostic::error(Code::BadPredicate, self.span, message).with_help(help))
    }
}

/// The expression as a predicate, if it lies in the fragment. Whether what it calls is pure is not looked at.
pub fn to_predicate(program: Program, expr: &Expr) -> Result<PredicateId, Outside> {
    Conversion { program, locals: Vec::new(), depth: 0 }.convert(expr)
}

struct Conversion<'a> {
    program: Program<'a>,
    /// The `val`s and skolems within the expression, which are replaced by their definitions.
    locals: Vec<(SymbolId, PredicateId)>,
    depth: u32,
}

impl Conversion<'_> {
    fn convert(&mut self, expr: &Expr) -> Result<PredicateId, Outside> {
        const DEPTH_LIMIT: u32 = 500;
        if self.depth > DEPTH_LIMIT {
            return Err(Outside {
                span: expr.span,
                reason: Reason::Construct("an expression that is nested this deeply"),
            });
        }
        self.depth += 1;
        let result = self.convert_node(expr);
        self.depth -= 1;
        result
    }

    fn convert_node(&mut self, expr: &Expr) -> Result<PredicateId, Outside> {
        let program = self.program;
        let outside = |reason| Err(Outside { span: expr.span, reason });
        match &expr.kind {
            ExprKind::Error => outside(Reason::Error),
            ExprKind::Literal(constant) => Ok(program.value(program.constant(*constant))),
            ExprKind::This(class) => Ok(program.value(program.this_type(*class))),
            ExprKind::Local(it) | ExprKind::Field(_, it) if program.symbol(*it).has(Flags::MUTABLE) => {
                outside(Reason::Variable(*it))
            }
            ExprKind::Local(it) | ExprKind::Field(_, it) if program.symbol(*it).has(Flags::BY_NAME) => {
                outside(Reason::ByName(*it))
            }
            ExprKind::Local(it) | ExprKind::Module(it) => Ok(self.value(*it)),
            ExprKind::Field(receiver, field) => self.field(receiver, *field, expr),
            ExprKind::Call(call) => self.call(call, expr),
            ExprKind::New(new) => self.instance(new.constructor, &new.args, expr),
            ExprKind::Operation(operation, operands) => self.compound(Form::Operation(*operation), &[], operands, expr),
            ExprKind::If(condition, then, otherwise) => {
                self.compound(Form::If, &[], [&**condition, then, otherwise], expr)
            }
            ExprKind::Block(stats, result) => self.block(stats, result, expr.span),
            ExprKind::Lambda(lambda) => self.lambda(lambda, expr),
            ExprKind::ByName(value) => self.compound(Form::ByName, &[], [&**value], expr),
            ExprKind::Varargs { element, items } => self.compound(Form::Varargs, &[*element], items, expr),
            ExprKind::InstanceOf(value, ty) => self.compound(Form::InstanceOf, &[*ty], [&**value], expr),
            ExprKind::Cast(value) => self.compound(Form::Cast, &[], [&**value], expr),
            ExprKind::ClassOf(ty) => Ok(self.node(Form::ClassOf, &[*ty], Vec::new(), expr)),
            ExprKind::Ascribe(value) | ExprKind::Prove(value, _) => self.convert(value),
            ExprKind::Name { skolem, value } => {
                let value = self.convert(value)?;
                self.locals.push((*skolem, value));
                Ok(value)
            }
            ExprKind::Check(_) => outside(Reason::Construct("a run-time check")),
            ExprKind::Match { .. } => outside(Reason::Construct("a `match`")),
            ExprKind::Assign(..) => outside(Reason::Construct("an assignment")),
            ExprKind::While(..) => outside(Reason::Construct("a loop")),
            ExprKind::Try { .. } | ExprKind::Throw(_) | ExprKind::Return { .. } => {
                outside(Reason::Construct("`try`, `throw` or `return`"))
            }

            _ => outside(Reason::Construct("a new array")),
        }
    }

    fn value(&self, symbol: SymbolId) -> PredicateId {
        let defined = self.locals.iter().rev().find(|local| local.0 == symbol);
        defined.map_or_else(|| self.program.value(self.program.singleton(symbol)), |local| local.1)
    }

    fn field(&mut self, receiver: &Expr, field: SymbolId, expr: &Expr) -> Result<PredicateId, Outside> {
        let (program, receiver) = (self.program, self.convert(receiver)?);
        Ok(match program.predicate(receiver) {
            Predicate { form: Form::Value, ty, .. } => program.value(program.path(*ty, field)),
            _ => self.node(Form::Field(field), &[], vec![receiver], expr),
        })
    }

    pub(super) fn lambda(&mut self, lambda: &Lambda, expr: &Expr) -> Result<PredicateId, Outside> {
        let program = self.program;
        if program.function_arity(program.symbol(lambda.method).owner).is_none()
            || program.function_parts(expr.ty).is_none()
        {
            return Err(Outside {
                span: expr.span,
                reason: Reason::Construct("a lambda that is not a plain function"),
            });
        }
        let types: Vec<_> = lambda.params.iter().map(|&it| program.type_of(it)).collect();
        let converted = self.compound(Form::Lambda(lambda.params.clone().into()), &types, [&lambda.body], expr)?;
        lambda.params.iter().for_each(|&it| program.symbol(it).add_flags(Flags::BOUND));
        Ok(converted)
    }

    fn node(&self, form: Form, type_args: &[TypeId], operands: Vec<PredicateId>, expr: &Expr) -> PredicateId {
        let program = self.program;
        let outward =
            |ty| avoid(program, ty, Variance::Covariant, &|symbol| self.locals.iter().any(|local| local.0 == symbol));
        let ty = outward(program.unrefined(program.widen(expr.ty)));
        program.intern_predicate(Predicate {
            form,
            type_args: type_args.iter().map(|&it| outward(it)).collect(),
            operands: operands.into(),
            ty,
        })
    }

    fn compound<'e>(
        &mut self,
        form: Form,
        type_args: &[TypeId],
        operands: impl IntoIterator<Item = &'e Expr>,
        expr: &Expr,
    ) -> Result<PredicateId, Outside> {
        let operands = operands.into_iter().map(|it| self.convert(it)).collect::<Result<_, _>>()?;
        Ok(self.node(form, type_args, operands, expr))
    }

    fn call(&mut self, call: &Call, expr: &Expr) -> Result<PredicateId, Outside> {
        let program = self.program;
        let method = program.symbol(call.method);
        let creates = method.is_case_method() && method.name == name!("apply");
        match &call.receiver {
            _ if creates => {
                match program.class_of(program.type_of(call.method)).and_then(|it| program.primary_constructor(it)) {
                    Some(constructor) => self.instance(constructor, &call.args, expr),
                    None => Err(Outside { span: expr.span, reason: Reason::Error }),
                }
            }
            Receiver::None => self.compound(Form::Function(call.method), &call.type_args, &call.args, expr),
            Receiver::Value(receiver) => self.compound(
                Form::Method(call.method),
                &call.type_args,
                [receiver].into_iter().chain(&call.args),
                expr,
            ),
            Receiver::Super { .. } => Err(Outside { span: expr.span, reason: Reason::Construct("a call of `super`") }),
        }
    }

    fn instance(&mut self, constructor: SymbolId, args: &[Expr], expr: &Expr) -> Result<PredicateId, Outside> {
        let program = self.program;
        let class = program.symbol(constructor).owner;
        let is_generated = |&it: &SymbolId| program.symbol(it).has(Flags::SYNTHETIC);
        let is_structural = program.symbol(class).has(Flags::CASE)
            && program.declared_in(class, name!("equals"), Namespace::Terms).any(|it| is_generated(&it));
        if !is_structural && !program.derives_from(class, program.known(Known::AnyVal)) {
            return Err(Outside { span: expr.span, reason: Reason::Identity(class) });
        }
        self.compound(Form::New(constructor), &[], args, expr)
    }

    fn block(&mut self, stats: &[Stat], result: &Expr, span: Span) -> Result<PredicateId, Outside> {
        for stat in stats {
            match stat {
                Stat::Val(value, rhs) if !self.program.symbol(*value).has(Flags::MUTABLE) => {
                    let rhs = self.convert(rhs)?;
                    self.locals.push((*value, rhs));
                }
                _ => return Err(Outside { span, reason: Reason::Construct("a statement other than a `val`") }),
            }
        }
        self.convert(result)
    }
}
