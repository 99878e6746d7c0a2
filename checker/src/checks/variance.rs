//! A covariant type parameter may occur only in covariant positions, and likewise a contravariant one (SLS 4.5).

use refc_ir::{
    Code, Contents, Definition, Expr, ExprKind, Flags, Program, Receiver, SymbolId, SymbolKind, Type, TypeId, Variance,
};
use rustc_hash::FxHashSet;

use super::Site;

/// The private members that are selected, or if mutable assigned, through something other than `this`. The others are exempt.
#[derive(Default)]
pub(super) struct SharedMembers(FxHashSet<SymbolId>);

impl SharedMembers {
    pub fn note(&mut self, program: Program, expr: &Expr) {
        let (receiver, member) = match &expr.kind {
            ExprKind::Assign(target, _) if let ExprKind::Field(receiver, field) = &target.kind => (&**receiver, *field),
            ExprKind::Field(receiver, field) if !program.symbol(*field).has(Flags::MUTABLE) => (&**receiver, *field),
            ExprKind::Call(call) if let Receiver::Value(receiver) = &call.receiver => (receiver, call.method),
            _ => return,
        };
        if program.symbol(member).has(Flags::PRIVATE) && !matches!(receiver.unwrapped().kind, ExprKind::This(_)) {
            self.0.insert(member);
        }
    }

    fn is_exempt(&self, program: Program, member: SymbolId) -> bool {
        program.symbol(member).has(Flags::PRIVATE) && !self.0.contains(&member)
    }
}

pub(super) fn check(site: Site, shared: &SharedMembers) {
    let program = site.program;
    let mut params = Vec::new();
    for class in program.owners(site.class).take_while(|&it| program.symbol(it).is_class()) {
        params.extend(variant_params(program, class));
        if shared.is_exempt(program, class) {
            break;
        }
    }
    let own = Positions { site, params: &params, definition: site.class };
    let is_checked = |&(_, class): &(&TypeId, SymbolId)| {
        !site.checker.records.unchecked_parents.borrow().contains(&(site.class, class))
    };
    for (&parent, _) in program.parents(site.class).iter().zip(program.parent_classes(site.class)).filter(is_checked) {
        own.visit(parent, Variance::Covariant);
    }
    for member in program.declarations(site.class) {
        if program.symbol(member).kind == SymbolKind::Type {
            Positions { site, params: &variant_params(program, member), definition: member }
                .visit_own_definition(member);
        }
        if site.has(member, Flags::CONSTRUCTOR) {
            let outer: Vec<_> =
                params.iter().copied().filter(|it| !program.type_params(site.class).contains(it)).collect();
            Positions { site, params: &outer, definition: member }.visit_params(member);
        } else if !params.is_empty()
            && !site.has(member, Flags::SYNTHETIC | Flags::MODULE)
            && !shared.is_exempt(program, member)
        {
            Positions { site, params: &params, definition: member }.visit_member(member);
        }
    }
}

fn variant_params(program: Program, owner: SymbolId) -> Vec<SymbolId> {
    program
        .type_params(owner)
        .iter()
        .copied()
        .filter(|&it| program.symbol(it).variance() != Variance::Invariant)
        .collect()
}

/// Looks for `params` in the signature of `definition`.
struct Positions<'p, 'a> {
    site: Site<'a>,
    params: &'p [SymbolId],
    definition: SymbolId,
}

impl Positions<'_, '_> {
    fn visit_member(&self, member: SymbolId) {
        let (program, data) = (self.site.program, self.site.program.symbol(member));
        match data.kind {
            SymbolKind::Type => self.visit_definition(member, Variance::Covariant),
            SymbolKind::Method | SymbolKind::Value => {
                program.all_type_params(member).for_each(|param| self.visit_definition(param, Variance::Contravariant));
                self.visit_params(member);
                self.visit(
                    program.type_of(member),
                    if data.has(Flags::MUTABLE) { Variance::Invariant } else { Variance::Covariant },
                );
            }
            SymbolKind::Class | SymbolKind::Package => {}
        }
    }

    fn visit_params(&self, method: SymbolId) {
        let program = self.site.program;
        for param in program.params(method) {
            Positions { definition: param, ..*self }.visit(program.type_of(param), Variance::Contravariant);
        }
    }

    fn visit_definition(&self, ty: SymbolId, position: Variance) {
        match self.site.program.definition(ty) {
            Definition::Alias(alias) => self.visit(alias, Variance::Invariant),
            Definition::Bounds { lower, upper } | Definition::Opaque { lower, upper, .. } => {
                self.visit_bounds(lower, upper, position)
            }
        }
    }

    /// The definition of a type, for its own parameters.
    fn visit_own_definition(&self, ty: SymbolId) {
        let (Definition::Alias(body)
        | Definition::Opaque { representation: body, .. }
        | Definition::Bounds { upper: body, .. }) = self.site.program.definition(ty);
        self.visit(body, Variance::Covariant);
    }

    fn visit_bounds(&self, lower: TypeId, upper: TypeId, position: Variance) {
        self.visit(lower, position.flipped());
        self.visit(upper, position);
    }

    fn visit(&self, ty: TypeId, position: Variance) {
        let program = self.site.program;
        if self.params.is_empty() || !program.contains(ty, Contents::LOCAL_TYPE) {
            return;
        }
        match *program.ty(ty) {
            Type::Named { .. } if let Some(alias) = program.dealias_once(ty).filter(|_| !self.is_recursive(ty)) => {
                program.expanding(|| self.visit(alias, position));
            }
            Type::Named { prefix, symbol, ref args } => {
                if self.params.contains(&symbol) && program.symbol(symbol).variance() != position {
                    self.report(symbol, position);
                }
                self.visit(prefix, position);
                for (&arg, &param) in args.iter().zip(program.constructor_params(program.named(prefix, symbol, &[]))) {
                    let is_wildcard = program.is_wildcard(arg);
                    self.visit(
                        arg,
                        if is_wildcard { position } else { position.then(program.symbol(param).variance()) },
                    );
                }
            }
            Type::Wildcard { lower, upper } => self.visit_bounds(lower, upper, position),
            Type::Member { parent, lower, upper, .. } => {
                self.visit(parent, position);
                self.visit_bounds(lower, upper, position);
            }
            Type::PolyFunction { ref bounds, function, .. } => {
                bounds.iter().for_each(|&bound| self.visit(bound, position.flipped()));
                self.visit(function, position);
            }
            Type::UncheckedVariance(_) | Type::Path { .. } => {}
            ref other => other.for_each_part(|part| self.visit(part, position)),
        }
    }

    fn is_recursive(&self, ty: TypeId) -> bool {
        self.site.program.ty(ty).symbol().is_some_and(|symbol| self.site.has(symbol, Flags::RECURSIVE))
    }

    fn report(&self, param: SymbolId, position: Variance) {
        let (site, data) = (self.site, self.site.program.symbol(param));
        let word = |variance| match variance {
            Variance::Covariant => "covariant",
            Variance::Contravariant => "contravariant",
            Variance::Invariant => "invariant",
        };
        let name = site.program.symbol(self.definition).name;
        let within = match name.as_str().contains('$') {
            _ if self.definition == site.class => "a parent".to_owned(),
            true => "this type".to_owned(),
            false => format!("the type of `{name}`"),
        };
        let message =
            format!("`{}` is {}, but its position in {within} is {}", data.name, word(data.variance()), word(position));
        site.error(Code::BadVariance, site.span(self.definition), message);
    }
}
