//! The tree for a typed application: a call, or the node for a method that the compiler implements itself.

use refc_frontend::ast::Ident;
use refc_ir::{Call, Code, Expr, ExprKind, Flags, Known, Operation, Receiver, Span, Stat, TypeId};

use super::Typer;
use super::apply::Application;
use super::spine::Suffix;
use crate::subtyping::Direction;

impl<'a> Typer<'a> {
    pub(super) fn assemble(&mut self, call: Application, mut receiver: Receiver) -> Expr {
        let program = self.program;
        let Application { callee, mut type_args, args, mut before, between, ty, span, .. } = call;
        if ty == TypeId::ERROR {
            return Expr::error(span);
        }
        match (&mut receiver, call.receiver_local) {
            (Receiver::Value(value), local) => {
                if let Some(skolem) = call.skolem {
                    self.note_definition(skolem, value);
                    let named = Box::new(std::mem::replace(value, Expr::error(span)));
                    *value = Expr {
                        span: named.span,
                        ty: program.singleton(skolem),
                        kind: ExprKind::Name { skolem, value: named },
                    };
                }
                match local {
                    Some(local) => {
                        let reference = Expr { ty: value.ty, ..program.local(local, value.span) };
                        before.push(Stat::Val(local, std::mem::replace(value, reference)));
                    }
                    None if !between.is_empty() => self.lift(value, &mut before),
                    None => {}
                }
            }
            (&mut Receiver::Super { class, .. }, Some(local)) => before.push(Stat::Val(local, self.this(class, span))),
            _ => {}
        }
        before.extend(between);
        if callee.signature != callee.symbol {
            type_args.clear();
        }
        let call = Call { receiver, method: callee.symbol, type_args, args };
        let expr = match program.symbol(callee.symbol).known {
            Some(known)
                if !matches!(call.receiver, Receiver::Super { .. })
                    || matches!(known, Known::Eq | Known::Ne | Known::Synchronized) =>
            {
                self.intrinsic(known, call, ty, span)
            }
            _ => self.plain_call(call, ty, span),
        };
        self.after(before, expr)
    }

    fn plain_call(&mut self, call: Call, ty: TypeId, span: Span) -> Expr {
        let program = self.program;
        let method = program.symbol(call.method);
        if let Receiver::Super { class, .. } = call.receiver
            && method.has(Flags::DEFERRED)
            && !program.owners(self.owner()).any(|it| {
                program.symbol(it).owner == class
                    && program.symbol(it).flags().contains(Flags::ABSTRACT | Flags::OVERRIDE)
            })
        {
            return self.error(Code::Misplaced, span, format!("`super.{}` is abstract", method.name));
        }
        Expr::new(ExprKind::Call(Box::new(call)), ty, span)
    }

    fn intrinsic(&mut self, known: Known, mut call: Call, ty: TypeId, span: Span) -> Expr {
        let program = self.program;
        let operation = match known {
            Known::AnyHash => Operation::Hash,
            Known::Eq | Known::Ne => Operation::Identical,
            Known::AnyEquals | Known::AnyNotEquals => Operation::Equals,
            Known::Synchronized => Operation::Synchronized,
            Known::StringPlus => Operation::Concat,
            Known::ArrayLength => Operation::ArrayLength,
            Known::ArrayApply => Operation::ArrayGet,
            Known::ArrayUpdate => Operation::ArraySet,
            Known::ArrayClone => Operation::ArrayClone,
            Known::IsInstanceOf | Known::AsInstanceOf | Known::ClassOf | Known::GetClass => {
                return self.type_intrinsic(known, call, ty, span);
            }
            _ => return self.plain_call(call, ty, span),
        };
        let mut operands = match call.receiver {
            Receiver::Value(Expr { kind: ExprKind::Operation(Operation::Concat, parts), .. })
                if operation == Operation::Concat =>
            {
                parts
            }
            Receiver::Value(receiver) => vec![receiver],
            Receiver::Super { class, .. } => vec![self.this(class, span)],
            Receiver::None => unreachable!("intrinsic methods are members"),
        };
        operands.append(&mut call.args);
        let expr = Expr::new(ExprKind::Operation(operation, operands), ty, span);
        match known {
            Known::Ne | Known::AnyNotEquals => {
                Expr::new(ExprKind::Operation(Operation::Not, vec![expr]), program.boolean(), span)
            }
            _ => expr,
        }
    }

    fn type_intrinsic(&mut self, known: Known, call: Call, ty: TypeId, span: Span) -> Expr {
        let program = self.program;
        if let (Known::GetClass, Receiver::Value(receiver)) = (known, &call.receiver) {
            let exact = program.unrefined(self.outward_type(receiver.ty));
            let ty = program.applied(
                Known::Class,
                &[if program.primitive(exact).is_some() { exact } else { program.wildcard(program.nothing(), exact) }],
            );
            return self.plain_call(call, ty, span);
        }
        let (Receiver::Value(receiver), &[target]) = (call.receiver, &call.type_args[..]) else {
            return Expr::error(span);
        };
        let kind = match known {
            Known::IsInstanceOf if program.is_bottom(target) => {
                self.report(crate::checks::untestable(program, target, span));
                return Expr::error(span);
            }
            Known::IsInstanceOf => ExprKind::InstanceOf(Box::new(receiver), target),
            Known::ClassOf => {
                let class = self.types().solve_all(target, Direction::Bounded);
                if !self.has_own_class(class) {
                    return self.error(
                        Code::BadTypeArguments,
                        span,
                        format!("`{}` is not a class", program.show(class)),
                    );
                }
                ExprKind::ClassOf(class)
            }
            _ => match (program.primitive(receiver.ty), program.primitive(target)) {
                (Some(from), Some(to)) if from != to && from.is_numeric() && to.is_numeric() => {
                    ExprKind::Cast(Box::new(self.converted(receiver, to)))
                }
                _ => ExprKind::Cast(Box::new(receiver)),
            },
        };
        Expr::new(kind, ty, span)
    }

    /// A call of a method of `ScalaRunTime`.
    pub(super) fn call_runtime(&mut self, method: Known, arg: Expr) -> Expr {
        let (program, span) = (self.program, arg.span);
        let support = program.reify_path(program.singleton(program.known(Known::ScalaRunTime)), self.owner(), span);
        let name = Ident { name: program.symbol(program.known(method)).name, span };
        self.select(support, name, &[Suffix::values([arg], span)], self.anything())
    }

    /// `receiver.name`, or with `args`, `receiver.name(args)`, with its type variables solved.
    pub(super) fn call_member(&mut self, receiver: Expr, name: refc_ir::Name, args: Vec<Expr>) -> Expr {
        let span = receiver.span;
        let spine = (!args.is_empty()).then(|| Suffix::values(args, span));
        self.solved_selection(receiver, Ident { name, span }, spine.as_slice())
    }

    pub(super) fn solved_selection(&mut self, receiver: Expr, name: Ident, spine: &[Suffix<'a>]) -> Expr {
        let since = self.constraints.snapshot();
        let mut call = self.select(receiver, name, spine, self.anything());
        self.types().interpolate(call.ty, since);
        call.ty = self.types().solve_all(call.ty, Direction::Below);
        call
    }
}
