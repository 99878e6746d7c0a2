//! The contracts of library operations, read from `scala.runtime.Contracts`.
//!
//! A contract is a method with the name of the operation, whose body performs it. Its parameters are the receiver,
//! which is called `self` and left out if it is an object, and then the leading arguments.

use std::rc::Rc;

use refc_ir::{Expr, ExprKind, Flags, Known, Name, Operation, Receiver, SymbolId, TypeId, name};

use super::Logic;

/// What a contract speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// A method with its overrides, or a constructor.
    Method(SymbolId),
    Operation(Operation),
    NewArray,
    /// The elements of a collection.
    Elements,
}

#[derive(Clone, Copy, Debug)]
pub struct Contract {
    pub symbol: SymbolId,
    target: Target,
    /// The class that the receiver must have.
    site: Option<SymbolId>,
    /// Whether the receiver is the first parameter.
    pub takes_receiver: bool,
    /// Whether that parameter is what a conversion of `Predef` made the receiver of.
    pub is_wrapped: bool,
    /// Whether the operation is pure, whatever the elements of its operands are.
    pub is_pure: bool,
}

impl<'a> Logic<'a> {
    /// The contracts of `target` on a receiver of this type.
    pub fn contracts(self, target: Target, receiver: Option<TypeId>) -> Vec<Contract> {
        let program = self.program;
        let name = match target {
            Target::Method(method) if !self.is_standard(method) => return Vec::new(),
            Target::Method(method) if program.symbol(method).has(Flags::CONSTRUCTOR) => name!("create"),
            Target::Method(method) => program.symbol(method).name,
            Target::Operation(Operation::Arithmetic(operator, _)) => Name::new(operator.operator()),
            Target::Operation(Operation::Concat) => name!("+"),
            Target::Operation(Operation::ArrayGet) => name!("apply"),
            Target::Operation(Operation::ArraySet) => name!("update"),
            Target::Operation(Operation::ArrayClone) => name!("clone"),
            Target::Operation(_) => return Vec::new(),
            Target::NewArray => name!("allocate"),
            Target::Elements => name!("elements"),
        };
        if receiver.and_then(|ty| program.class_of(ty)).is_some_and(|class| !self.is_only_standard(class)) {
            return Vec::new();
        }
        let classes = receiver.map(|ty| program.base_classes(ty)).unwrap_or_default();
        let speaks_of = |contract: &Contract| match target {
            Target::Method(method) => contract.target == Target::Method(self.root(method)),
            other => contract.target == other,
        };
        let named = self.contracts_named(name);
        let likely = named.iter().filter(|&&it| self.may_apply(it, receiver));
        let read =
            likely.filter_map(|&it| self.knowledge.contracts.get_or_assuming(it, None, || self.read_contract(it)));
        read.filter(|it| speaks_of(it) && it.site.is_none_or(|class| classes.contains(&class))).collect()
    }

    fn contracts_named(self, name: Name) -> Rc<[SymbolId]> {
        self.knowledge.contract_names.get_or(name, || {
            let program = self.program;
            let holder = program.container_of(program.known(Known::Contracts));
            let groups = program.declarations(holder).into_iter().filter(|&it| program.symbol(it).has(Flags::MODULE));
            let groups = groups.filter(|&it| !program.symbol(it).is_class()).map(|it| program.container_of(it));
            groups.flat_map(|group| program.declared(group, name)).collect()
        })
    }

    /// Whether the first parameter of a contract suits the receiver, which spares typing the rest of most.
    fn may_apply(self, contract: SymbolId, receiver: Option<TypeId>) -> bool {
        let program = self.program;
        let own = program.params(contract).next().filter(|&it| program.symbol(it).name == name!("self"));
        let class = receiver.and_then(|ty| program.class_of(ty)).map(|it| program.symbol(it));
        let Some(wanted) = own.and_then(|it| program.class_of(program.type_of(it))) else {
            return class.is_none_or(|it| it.has(Flags::MODULE));
        };
        let is_built_in = program.symbol(wanted).known.is_some_and(Known::is_intrinsic_class);
        match receiver {
            None => {
                is_built_in || program.is(wanted, Known::String) || program.symbol(contract).name == name!("elements")
            }
            Some(ty) if program.base_classes(ty).contains(&wanted) => true,
            // It may be what a conversion has made the receiver of.
            Some(ty) if program.is(wanted, Known::String) => program.type_args(program.upper_bound(ty)).is_empty(),
            Some(ty) => is_built_in && !self.is_immutable(ty),
        }
    }

    fn read_contract(self, symbol: SymbolId) -> Option<Contract> {
        let program = self.program;
        let is_pure = program.annotation(symbol, Known::Pure).is_some();
        let plain = |target| Contract { symbol, target, site: None, takes_receiver: false, is_wrapped: false, is_pure };
        Some(match &operation_of(program.body(symbol)?).kind {
            ExprKind::Operation(operation, _) => plain(Target::Operation(*operation)),
            ExprKind::NewArray { .. } => plain(Target::NewArray),
            ExprKind::New(instantiation) => plain(Target::Method(instantiation.constructor)),
            ExprKind::Local(_) => plain(Target::Elements),
            ExprKind::Call(call) => {
                let Receiver::Value(receiver) = &call.receiver else { return None };
                let site = program.class_of(receiver.ty);
                Contract {
                    site,
                    takes_receiver: !site.is_some_and(|class| program.symbol(class).has(Flags::MODULE)),
                    is_wrapped: self.wrapped(receiver).is_some(),
                    ..plain(Target::Method(self.root(call.method)))
                }
            }
            _ => return None,
        })
    }
}

/// The body of a contract without the check or cast that gives it its type.
fn operation_of(body: &Expr) -> &Expr {
    match &body.unwrapped().kind {
        ExprKind::Check(inner) | ExprKind::Cast(inner) | ExprKind::Block(_, inner) => operation_of(inner),
        _ => body.unwrapped(),
    }
}
