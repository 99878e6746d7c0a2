//! The paper's `avoid`: removing locals from a type that outlives them.

use refc_ir::{Contents, Flags, Form, Namespace, Operation, PredicateId, Program, SymbolId, Type, TypeId, Variance};

const LOCALS: Contents = Contents::LOCAL_TERM.union(Contents::LOCAL_TYPE);

/// Removes the locals that `is_leaving` picks, giving a supertype for `Covariant` and a subtype for `Contravariant`.
pub fn avoid(program: Program, ty: TypeId, polarity: Variance, is_leaving: &dyn Fn(SymbolId) -> bool) -> TypeId {
    Avoidance { program, is_leaving, open: Vec::new() }.approximate(ty, polarity)
}

/// A supertype of `ty` that names none of `locals`.
pub fn avoid_symbols(program: Program, ty: TypeId, locals: &[SymbolId]) -> TypeId {
    avoid(program, program.resolve(ty), Variance::Covariant, &|symbol| locals.contains(&symbol))
}

struct Avoidance<'f, 'a> {
    program: Program<'a>,
    is_leaving: &'f dyn Fn(SymbolId) -> bool,
    /// The types being replaced by their bounds, which may name them again.
    open: Vec<TypeId>,
}

impl Avoidance<'_, '_> {
    fn leaves(&self, ty: TypeId) -> bool {
        let program = self.program;
        program
            .ty(ty)
            .symbol()
            .is_some_and(|it| program.is_local(it) && !program.symbol(it).has(Flags::BOUND) && (self.is_leaving)(it))
    }

    fn is_affected(&self, ty: TypeId) -> bool {
        self.program.exists_part(ty, LOCALS, &mut |part| self.leaves(part))
    }

    fn extreme(&self, polarity: Variance) -> TypeId {
        if polarity == Variance::Covariant { self.program.any() } else { self.program.nothing() }
    }

    fn approximate(&mut self, ty: TypeId, polarity: Variance) -> TypeId {
        let program = self.program;
        if !self.is_affected(ty) {
            return ty;
        }
        match *program.ty(ty) {
            Type::Path { .. } => {
                let above = program.supertype(ty).unwrap_or(TypeId::ERROR);
                let is_alias = program.ty(program.dealias(above)).is_singleton();
                if is_alias || polarity == Variance::Covariant {
                    self.replace(ty, above, polarity)
                } else {
                    program.nothing()
                }
            }
            Type::Named { .. } => self.approximate_named(ty, polarity),
            Type::Refined { base, binder, predicate } => {
                let base = self.approximate(base, polarity);
                match self.approximate_predicate(predicate, polarity) {
                    Some(predicate) => program.refined(base, binder, predicate),
                    None => base,
                }
            }
            Type::Wildcard { lower, upper } => {
                program.wildcard(self.approximate(lower, polarity.flipped()), self.approximate(upper, polarity))
            }
            Type::Member { parent, name, lower, upper } => {
                let (lower, upper) = (self.approximate(lower, polarity.flipped()), self.approximate(upper, polarity));
                program.intern(Type::Member { parent: self.approximate(parent, polarity), name, lower, upper })
            }
            Type::PolyFunction { ref params, ref bounds, function } => {
                let bounds = bounds.iter().map(|&bound| self.approximate(bound, polarity.flipped())).collect();
                program.intern(Type::PolyFunction {
                    params: params.clone(),
                    bounds,
                    function: self.approximate(function, polarity),
                })
            }
            Type::Variable { .. } => self.extreme(polarity),
            _ => program.map_parts(ty, &mut |part| self.approximate(part, polarity)),
        }
    }

    /// Approximates `replacement`, which stands for `ty`.
    fn replace(&mut self, ty: TypeId, replacement: TypeId, polarity: Variance) -> TypeId {
        const NESTING_LIMIT: usize = 64;
        if self.open.contains(&ty) || self.open.len() > NESTING_LIMIT {
            return self.extreme(polarity);
        }
        self.open.push(ty);
        let result = self.approximate(self.program.resolve(replacement), polarity);
        self.open.pop();
        result
    }

    fn approximate_named(&mut self, ty: TypeId, polarity: Variance) -> TypeId {
        let program = self.program;
        let Type::Named { prefix, symbol, ref args } = *program.ty(ty) else { return ty };
        let is_lost = self.leaves(ty) || self.is_affected(prefix);
        if !program.symbol(symbol).is_class() && (is_lost || program.dealias_once(ty).is_some()) {
            let (lower, upper) = program.bounds(ty);
            return self.replace(ty, if polarity == Variance::Covariant { upper } else { lower }, polarity);
        } else if is_lost && polarity == Variance::Contravariant {
            return program.nothing();
        } else if self.leaves(ty) {
            return self.replace(ty, self.outward_type(ty, symbol), polarity);
        }
        let mut approximated = Vec::new();
        for (index, &arg) in args.iter().enumerate() {
            let variance = program.variance_at(symbol, index);
            approximated.push(match variance {
                _ if !self.is_affected(arg) || program.is_wildcard(arg) => self.approximate(arg, polarity),
                Variance::Invariant => {
                    match (self.approximate(arg, Variance::Contravariant), self.approximate(arg, Variance::Covariant)) {
                        (lower, upper) if lower == upper => upper,
                        (lower, upper) if polarity == Variance::Covariant => program.wildcard(lower, upper),
                        _ => return program.nothing(),
                    }
                }
                _ => self.approximate(arg, polarity.then(variance)),
            });
        }
        program.named(self.approximate(prefix, Variance::Covariant), symbol, &approximated)
    }

    /// What the world outside knows of an instance of a local class: its parents, and its aliases for their types.
    fn outward_type(&self, ty: TypeId, class: SymbolId) -> TypeId {
        let program = self.program;
        let parents =
            program.parents(class).iter().map(|&parent| program.substitute(parent, &program.class_substitution(ty)));
        let is_implied = |parent| {
            program.class_of(parent).is_some_and(|it| {
                program.parent_classes(class).any(|other| other != it && program.derives_from(other, it))
            })
        };
        let mut outward =
            parents.filter(|&parent| !is_implied(parent)).fold(program.any(), |all, parent| program.and(all, parent));
        for member in program.declarations(class) {
            let name = program.symbol(member).name;
            if program.symbol(member).namespace() == Namespace::Types && !program.overridden(member).is_empty() {
                let (lower, upper) = program.bounds(program.named(ty, member, &[]));
                outward = program.intern(Type::Member { parent: outward, name, lower, upper });
            }
        }
        outward
    }

    /// A weaker predicate, or none, for `Covariant`; a stronger one for `Contravariant`.
    fn approximate_predicate(&self, id: PredicateId, polarity: Variance) -> Option<PredicateId> {
        let program = self.program;
        let predicate = program.predicate(id);
        if !program.exists_in_predicate(id, LOCALS, &mut |part| self.leaves(part)) {
            Some(id)
        } else if polarity == Variance::Contravariant {
            Some(program.truth(false))
        } else if predicate.form == Form::Operation(Operation::AndAlso) {
            let kept = predicate.operands.iter().filter_map(|&it| self.approximate_predicate(it, polarity));
            kept.reduce(|left, right| program.condition(Operation::AndAlso, &[left, right]))
        } else {
            None
        }
    }
}
