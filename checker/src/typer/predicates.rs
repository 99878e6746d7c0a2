//! Refinement types as they are written, and the fragment of expressions that may stand in them.

use refc_frontend::ast;
use refc_ir::{
    Call, Code, Diagnostic, Expr, ExprKind, Flags, Form, Known, Namespace, Predicate, PredicateId, Program, Receiver,
    Span, Stat, SymbolId, TypeId, Variance, name,
};

use super::Typer;
use crate::records::WrittenPredicate;
use crate::subtyping::avoid;

impl<'a> Typer<'a> {
    pub(super) fn refined_type(&mut self, tree: &'a ast::RefinedType) -> TypeId {
        let program = self.program;
        let base = self.proper_type(&tree.base);

        let name = tree.binder.unwrap_or(ast::Ident { name: name!("_"), span: tree.base.span });
        let binder = program.new_value(name.name, self.owner(), Flags::PARAM | Flags::BOUND, base, name.span);
        let scope = self.new_locals();
        scope.define(program, binder);
        if let Some(other) = tree.as_type.as_ref().filter(|it| self.in_scope(scope, |this| this.names_type(it))) {
            return program.and(base, self.proper_type(other));
        }
        let start = self.checkpoint();
        let mut typed = self.in_scope(scope, |this| this.typed(&tree.predicate, program.boolean()));
        self.finish_since(&mut typed, start.constraints);
        let predicate = match to_predicate(program, &typed) {
            Ok(_) if self.has_failed(start) => return TypeId::ERROR,
            Ok(predicate) => predicate,
            Err(outside) => {
                outside.diagnostic(program).into_iter().for_each(|it| self.report(it));
                return TypeId::ERROR;
            }
        };
        if self.scope.origin.is_empty() {
            let written =
                WrittenPredicate { owner: self.owner(), binder, tree: typed, facts: self.scope.assumptions.facts() };
            self.checker.records.predicates.borrow_mut().push(written);
        }
        program.refined(base, binder, predicate)
    }

    /// Whether what follows `with` starts with the name of a type.
    fn names_type(&mut self, tree: &'a ast::TypeTree) -> bool {
        match &tree.kind {
            ast::TypeKind::Apply(head, _)
            | ast::TypeKind::Annotated(head, _)
            | ast::TypeKind::Members(Some(head), _) => self.names_type(head),
            ast::TypeKind::Refined(inner) => self.names_type(&inner.base),
            ast::TypeKind::Literal(_) => false,
            _ => self.explore(|this| this.any_type(tree)) != TypeId::ERROR,
        }
    }

    /// The expression as a term that facts can name, if it is one.
    pub(super) fn as_term(&self, expr: &Expr) -> Option<PredicateId> {
        to_predicate(self.program, expr).ok()
    }

    /// Notes that `value` is `expr`, for the questions that typing asks of the solver.
    pub(super) fn note_definition(&self, value: SymbolId, expr: &Expr) {
        if let Some(term) = self.as_term(expr) {
            self.checker.records.definitions.borrow_mut().insert(value, term);
        }
    }

    /// A singleton type for the value of `expr`: its own if it is a path or literal, else a new skolem's.
    pub(super) fn name_value(&mut self, expr: &mut Expr) -> TypeId {
        let program = self.program;
        let own = match &expr.kind {
            ExprKind::Prove(value, _) | ExprKind::Check(value) if matches!(value.kind, ExprKind::Literal(_)) => {
                value.ty
            }
            ExprKind::Prove(value, _) => value.ty,
            _ => expr.ty,
        };
        if self.is_singleton(own) {
            return program.dealias(own);
        }
        let skolem = program.new_value(name!("$skolem"), self.owner(), Flags::SKOLEM, expr.ty, expr.span);
        self.note_definition(skolem, expr);
        let value = Box::new(std::mem::replace(expr, Expr::error(expr.span)));
        *expr = Expr::new(ExprKind::Name { skolem, value }, program.singleton(skolem), expr.span);
        expr.ty
    }
}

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
    fn diagnostic(self, program: Program) -> Option<Diagnostic> {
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
            ExprKind::Local(it) | ExprKind::Module(it) => Ok(self
                .locals
                .iter()
                .rev()
                .find(|local| local.0 == *it)
                .map_or_else(|| program.value(program.singleton(*it)), |local| local.1)),
            ExprKind::Field(receiver, field) => {
                let receiver = self.convert(receiver)?;
                Ok(match program.predicate(receiver) {
                    Predicate { form: Form::Value, ty, .. } => program.value(program.path(*ty, *field)),
                    _ => self.node(Form::Field(*field), &[], vec![receiver], expr),
                })
            }
            ExprKind::Call(call) => self.call(call, expr),
            ExprKind::New(new) => self.instance(new.constructor, &new.args, expr),
            ExprKind::Operation(operation, operands) => self.compound(Form::Operation(*operation), &[], operands, expr),
            ExprKind::If(condition, then, otherwise) => {
                self.compound(Form::If, &[], [&**condition, then, otherwise], expr)
            }
            ExprKind::Block(stats, result) => self.block(stats, result, expr.span),
            ExprKind::Lambda(lambda)
                if program.function_arity(program.symbol(lambda.method).owner).is_some()
                    && program.function_parts(expr.ty).is_some() =>
            {
                let types: Vec<_> = lambda.params.iter().map(|&it| program.type_of(it)).collect();
                let converted =
                    self.compound(Form::Lambda(lambda.params.clone().into()), &types, [&lambda.body], expr)?;
                lambda.params.iter().for_each(|&it| program.symbol(it).add_flags(Flags::BOUND));
                Ok(converted)
            }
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
            ExprKind::Lambda(_) => outside(Reason::Construct("a lambda that is not a plain function")),
            _ => outside(Reason::Construct("a new array")),
        }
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
