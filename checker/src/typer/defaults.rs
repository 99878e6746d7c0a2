//! Default arguments, which are calls of getters on the arguments before them.

use refc_ir::{Call, Expr, ExprKind, Flags, Lambda, Receiver, Substitution, SymbolId, Type, TypeId};

use super::Typer;
use super::apply::{Application, Callee};
use super::arguments::by_name;
use super::lookup::Member;
use crate::namer::{Origin, Synthetic};

enum Default {
    /// A getter on the call's receiver, or a local one.
    Own(SymbolId),
    /// A getter on another object.
    Elsewhere(Member),
    /// For `copy`: a field of the receiver.
    Field(SymbolId),
}

impl Typer<'_> {
    pub(super) fn has_default(&self, callee: Callee, index: usize) -> bool {
        self.default_of(Member { prefix: callee.prefix, symbol: callee.signature }, index).is_some()
    }

    fn default_of(&self, method: Member, index: usize) -> Option<Default> {
        let (program, namer) = (self.program, &self.checker.namer);
        let data = program.symbol(method.symbol);
        let of_class = |class, constructor| {
            let companion = program.companion(class)?;
            program.declarations(companion);
            let getter = namer.default_getter(constructor, index)?;
            let prefix = match *program.ty(program.upper_bound(method.prefix)) {
                Type::Named { prefix, .. } if !data.has(Flags::CONSTRUCTOR) => prefix,
                _ => method.prefix,
            };
            Some(Default::Elsewhere(Member {
                prefix: program.path(prefix, program.symbol(companion).link()?),
                symbol: getter,
            }))
        };
        let is_declared =
            || program.params(method.symbol).nth(index).is_some_and(|it| program.symbol(it).has(Flags::HAS_DEFAULT));
        match namer.site(method.symbol)?.origin {
            Origin::Synthetic(Synthetic::Copy(_)) => {
                program.case_fields(data.owner).get(index).copied().map(Default::Field)
            }
            Origin::Synthetic(Synthetic::Apply(class, _)) if is_declared() => {
                of_class(class, program.primary_constructor(class)?)
            }
            Origin::Forwarder { qualifier, member } => {
                let prefix = program.as_seen_from(qualifier, method.prefix, method.symbol);
                Some(match self.default_of(Member { prefix, symbol: member }, index)? {
                    Default::Own(symbol) => Default::Elsewhere(Member { prefix, symbol }),
                    other => other,
                })
            }
            _ if data.has(Flags::CONSTRUCTOR) => of_class(is_declared().then_some(data.owner)?, method.symbol),
            _ => {
                let inherited =
                    || program.overridden(method.symbol).into_iter().find_map(|it| namer.default_getter(it, index));
                namer.default_getter(method.symbol, index).or_else(inherited).map(Default::Own)
            }
        }
    }

    pub(super) fn default_argument(&mut self, call: &mut Application, param: SymbolId, formal: TypeId) -> Expr {
        let span = call.span;
        let default =
            self.default_of(Member { prefix: call.callee.prefix, symbol: call.callee.signature }, call.args.len());
        let value = match default.expect("the parameter has a default") {
            Default::Field(field) => {
                let receiver = self.receiver_reference(call);
                let callee = Callee { symbol: field, signature: field, ..call.callee };
                self.value_reference(callee, receiver, span)
            }
            Default::Own(getter) => {
                let receiver = self.receiver_reference(call);
                self.call_getter(call, receiver, Member { prefix: call.callee.prefix, symbol: getter })
            }
            Default::Elsewhere(getter) => self.call_getter(call, self.receiver_of(getter, span), getter),
        };
        let value = self.adapt(value, formal);
        self.passed(param, value)
    }

    /// The receiver of the call once more, which must then be a path or be held in a local.
    fn receiver_reference(&mut self, call: &mut Application) -> Receiver {
        let prefix = call.callee.prefix;
        if prefix == TypeId::NO_PREFIX {
            return Receiver::None;
        }
        let local = *call.receiver_local.get_or_insert_with(|| self.temporary(prefix, call.callee.span));
        let reference = self.program.local(local, call.callee.span);
        Receiver::Value(if self.is_singleton(prefix) { Expr { ty: prefix, ..reference } } else { reference })
    }

    fn call_getter(&mut self, call: &mut Application, receiver: Receiver, getter: Member) -> Expr {
        let program = self.program;
        self.lift_arguments(call);
        let type_params: Vec<_> = program.all_type_params(getter.symbol).collect();
        let type_args: Vec<_> = call.type_args.iter().copied().take(type_params.len()).collect();
        let mut substitution = if getter.prefix == TypeId::NO_PREFIX {
            Substitution::default()
        } else {
            self.member_substitution(getter.prefix, getter.symbol)
        };
        substitution.extend(&type_params, &type_args);
        for ((own, original), arg) in
            program.params(getter.symbol).zip(program.params(call.callee.signature)).zip(&call.args)
        {
            substitution.insert(own, call.substitution.get(original).unwrap_or(arg.ty));
        }
        let ty = program.substitute(program.type_of(getter.symbol), &substitution);
        Expr::new(
            ExprKind::Call(Box::new(Call { receiver, method: getter.symbol, type_args, args: call.args.clone() })),
            ty,
            call.span,
        )
    }

    /// Moves the arguments so far into locals, so that they can be passed again and others evaluated after them.
    pub(super) fn lift_arguments(&mut self, call: &mut Application) {
        let program = self.program;
        for arg in &mut call.args {
            let ExprKind::ByName(delayed) = &mut arg.kind else {
                self.lift(arg, &mut call.between);
                continue;
            };
            let method = program.function_apply(0).expect("the library defines Function0");
            let is_lifted = matches!(&delayed.kind, ExprKind::Call(it) if it.method == method && matches!(&it.receiver, Receiver::Value(it) if self.is_repeatable(it)));
            if is_lifted || self.is_repeatable(delayed) {
                continue;
            }
            let (result, span) = (program.widen(delayed.ty), delayed.span);
            let body = std::mem::replace(&mut **delayed, Expr::error(span));
            let mut function = Expr::new(
                ExprKind::Lambda(Box::new(Lambda { method, params: Vec::new(), body, result })),
                program.function(&[], result),
                span,
            );
            self.lift(&mut function, &mut call.between);
            let forced = Call { receiver: Receiver::Value(function), method, type_args: Vec::new(), args: Vec::new() };
            *arg = by_name(Expr::new(ExprKind::Call(Box::new(forced)), result, span));
        }
    }
}
