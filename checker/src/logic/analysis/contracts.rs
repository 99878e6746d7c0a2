//! The contracts of library operations, read from `scala.runtime.Contracts`.
//!
//! A contract is a method with the name of the operation, whose body performs it. Its parameters are the receiver,
//! unless that is an object, and then the leading arguments.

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
        let named = self.contracts_named(name);
        let target = match target {
            Target::Method(method) if !named.is_empty() => Target::Method(self.root(method)),
            other => other,
        };
        let has_receiver = |class| receiver.is_some_and(|ty| program.base_classes(ty).contains(&class));
        named.iter().filter(|it| it.target == target && it.site.is_none_or(has_receiver)).copied().collect()
    }

    fn contracts_named(self, name: Name) -> Rc<[Contract]> {
        self.knowledge.contracts.get_or_assuming(name, Rc::new([]), || {
            let program = self.program;
            let holder = program.container_of(program.known(Known::Contracts));
            let groups = program.declarations(holder).into_iter().filter(|&it| program.symbol(it).has(Flags::MODULE));
            let groups = groups.filter(|&it| !program.symbol(it).is_class()).map(|it| program.container_of(it));
            groups.flat_map(|group| program.declared(group, name)).filter_map(|it| self.read_contract(it)).collect()
        })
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
