//! Choosing an instance for a type variable (SLS 6.26.4): as late as possible, and by the variance of its uses.

use refc_ir::{Contents, Flags, Known, SymbolId, Type, TypeId, Types, Variance};
use smallvec::SmallVec;

use super::constraints::Side;
use super::{Predicates, Snapshot, Subtyper, avoid};

/// Unsolved variables by their positions, each with the variance of all its occurrences in some type.
type Uses = SmallVec<[(usize, Variance); 4]>;

/// Which instance a variable gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// The least, which is `Nothing` if there is no lower bound.
    Below,
    Above,
    /// The least if there is a lower bound, else the greatest.
    Bounded,
    /// As `Bounded`, without the refinements of the lower bound where the upper bounds allow.
    Unrefined,
}

impl Subtyper<'_, '_> {
    fn variables_in(&self, ty: TypeId) -> Uses {
        let mut found = Uses::new();
        self.collect_variables(self.program.resolve(ty), Variance::Covariant, &mut found);
        found
    }

    fn collect_variables(&self, ty: TypeId, variance: Variance, found: &mut Uses) {
        let program = self.program;
        if !program.contains(ty, Contents::VARIABLE) {
            return;
        }
        let mut visit = |ty, inner| self.collect_variables(ty, variance.then(inner), found);
        match *program.ty(ty) {
            Type::Named { prefix, symbol, ref args } => {
                if let Some(expanded) =
                    program.dealias_once(ty).filter(|_| !program.symbol(symbol).has(Flags::RECURSIVE))
                {
                    return visit(program.resolve(expanded), Variance::Covariant);
                }
                visit(prefix, Variance::Covariant);
                for (index, &arg) in args.iter().enumerate() {
                    let declared = program.variance_at(symbol, index);
                    visit(arg, if program.is_wildcard(arg) { Variance::Covariant } else { declared });
                }
            }
            Type::Wildcard { lower, upper } | Type::Member { lower, upper, .. } => {
                visit(lower, Variance::Contravariant);
                visit(upper, Variance::Covariant);
                if let Type::Member { parent, .. } = *program.ty(ty) {
                    visit(parent, Variance::Covariant);
                }
            }
            Type::Variable { ref args, .. } => {
                args.iter().for_each(|&arg| visit(arg, Variance::Invariant));
                let Some(index) = self.constraints.position(program, ty) else { return };
                match found.iter_mut().find(|it| it.0 == index) {
                    Some(seen) if seen.1 != variance => seen.1 = Variance::Invariant,
                    Some(_) => {}
                    None => found.push((index, variance)),
                }
            }
            ref other => other.for_each_part(|part| visit(part, Variance::Covariant)),
        }
    }

    fn is_unsolved(&self, index: usize) -> bool {
        self.program.instance(self.constraints.variables[index].id).is_none()
    }

    /// The bounds on one side that are not themselves unsolved variables.
    fn proper_bounds(&self, index: usize, side: Side) -> Types {
        let program = self.program;
        let trivial = if side == Side::Lower { program.nothing() } else { program.any() };
        let is_variable = |ty| matches!(program.ty(ty), Type::Variable { args, .. } if args.is_empty());
        let mut bounds = Types::new();
        for bound in self.constraints.bounds(index, side).iter().map(|&bound| program.resolve(bound)) {
            if bound != trivial && !is_variable(bound) && !bounds.contains(&bound) {
                bounds.push(bound);
            }
        }
        bounds
    }

    /// The unsolved variable that `ty` is or applies.
    fn head_variable(&self, ty: TypeId) -> Option<usize> {
        self.constraints.position(self.program, self.program.dealias(ty))
    }

    pub fn is_unsolved_variable(&self, ty: TypeId) -> bool {
        self.head_variable(ty).is_some()
    }

    /// All proper bounds of the variables in `ty`.
    pub fn bounds_within(&self, ty: TypeId) -> Vec<TypeId> {
        let sides = |(index, _)| [Side::Lower, Side::Upper].map(|side| self.proper_bounds(index, side)).concat();
        self.variables_in(ty).into_iter().flat_map(sides).collect()
    }

    /// For an unsolved variable, the intersection of its proper upper bounds; other types stay.
    pub fn upper_estimate(&self, ty: TypeId) -> TypeId {
        let Some(index) = self.head_variable(ty) else { return ty };
        self.proper_bounds(index, Side::Upper)
            .into_iter()
            .fold(self.program.any(), |all, bound| self.program.and(all, bound))
    }

    /// The least and the greatest that a variable can be, and the variance of its occurrences in `ty`.
    pub fn range_in(&mut self, variable: TypeId, ty: TypeId) -> (TypeId, TypeId, Variance) {
        let program = self.program;
        let Some(index) = self.head_variable(variable) else { return (variable, variable, Variance::Invariant) };
        let variance =
            self.variables_in(ty).into_iter().find(|it| it.0 == index).map_or(Variance::Covariant, |it| it.1);
        let lower =
            self.proper_bounds(index, Side::Lower).into_iter().fold(program.nothing(), |all, it| program.or(all, it));
        let upper = self.proper_bounds(index, Side::Upper);
        let is_pinned = upper.contains(&lower);
        (
            lower,
            if is_pinned {
                lower
            } else {
                upper.into_iter().reduce(|all, it| self.meet(all, it)).unwrap_or(program.any())
            },
            variance,
        )
    }

    /// Whether some variable in `ty` has no proper bound at all.
    pub fn is_unconstrained(&self, ty: TypeId) -> bool {
        self.variables_in(ty).into_iter().any(|(index, _)| !self.is_constrained(index))
    }

    fn is_constrained(&self, index: usize) -> bool {
        [Side::Lower, Side::Upper].into_iter().any(|side| !self.proper_bounds(index, side).is_empty())
    }

    /// Solves the variable at the head of `ty`, so that its members can be found.
    pub fn solve_head(&mut self, ty: TypeId) {
        while let Some(index) = self.head_variable(self.program.upper_bound(ty)) {
            let is_free = !self.is_constrained(index);
            self.solve(index, if is_free { Direction::Below } else { Direction::Bounded });
        }
    }

    /// Solves all variables in `ty`. One without bounds becomes `Nothing` in a covariant position of an inferred type.
    pub fn solve_all(&mut self, ty: TypeId, direction: Direction) -> TypeId {
        while let Some(&(index, variance)) = self.variables_in(ty).first() {
            let direction = match (direction, variance) {
                (Direction::Below, Variance::Contravariant) => Direction::Bounded,
                (Direction::Below, Variance::Invariant) if self.is_constrained(index) => Direction::Bounded,
                _ => direction,
            };
            self.solve(index, direction);
        }
        self.program.resolve(ty)
    }

    /// Solves the variables in the parameter type of a lambda whose body must have the type `result`.
    ///
    /// An accumulator that starts as `Nil` or `None` takes the type that is expected of it, since nothing else could
    /// be returned; one that starts as a refined value loses the refinement, for the same reason.
    pub fn solve_parameter(&mut self, param: TypeId, result: TypeId) -> TypeId {
        let program = self.program;
        for (index, _) in self.variables_in(param) {
            if self.is_unsolved(index) && self.occurs(self.variable_type(index), program.resolve(result)) {
                let is_empty = |&ty: &TypeId| {
                    let is_object = program.class_of(ty).is_some_and(|it| program.symbol(it).has(Flags::MODULE));
                    is_object || program.type_args(program.widen(ty)).contains(&program.nothing())
                };
                let is_specific =
                    |&ty: &TypeId| !program.is_class(ty, Known::Object) && !program.contains(ty, Contents::VARIABLE);
                let starts_empty = self.proper_bounds(index, Side::Lower).iter().all(is_empty);
                let has_goal = self.proper_bounds(index, Side::Upper).iter().any(is_specific);
                self.solve(index, if starts_empty && has_goal { Direction::Above } else { Direction::Unrefined });
            }
        }
        self.solve_all(param, Direction::Bounded)
    }

    /// Solves those variables of `ty` that also occur in one of `sources` and that have a bound.
    pub fn solve_shared(&mut self, ty: TypeId, sources: &[TypeId], direction: Direction) {
        for (index, _) in self.variables_in(ty) {
            let variable = self.variable_type(index);
            let is_shared = sources.iter().any(|&source| self.occurs(variable, self.program.resolve(source)));
            if is_shared && self.is_unsolved(index) && !self.proper_bounds(index, Side::Lower).is_empty() {
                self.solve(index, direction);
            }
        }
    }

    /// Solves the variables made since `since` whose best instance is clear, now that their expression has the type
    /// `ty`. Those that it holds invariantly stay open, for the context to bound.
    pub fn interpolate(&mut self, ty: TypeId, since: Snapshot) {
        let mut uses = self.variables_in(ty);
        for index in since.variables..self.constraints.variables.len() {
            if !self.is_unsolved(index) {
                continue;
            }
            match uses.iter().find(|it| it.0 == index).map(|it| it.1) {
                Some(Variance::Invariant) => continue,
                Some(Variance::Covariant) => self.solve(index, Direction::Below),
                Some(Variance::Contravariant) => self.solve(index, Direction::Above),
                None if self.is_awaited(index, &uses, since) => continue,
                None => self.solve(index, Direction::Bounded),
            }
            uses = self.variables_in(ty);
        }
    }

    /// Whether the variable occurs within a bound of one that is still open, and so may yet be bounded through it.
    fn is_awaited(&self, index: usize, uses: &[(usize, Variance)], since: Snapshot) -> bool {
        let variable = self.variable_type(index);
        let mentions = |other: usize| {
            let bounds = [Side::Lower, Side::Upper].map(|side| self.constraints.bounds(other, side));
            let mut bounds = bounds.into_iter().flatten().map(|&bound| self.program.resolve(bound));
            other != index
                && self.is_unsolved(other)
                && bounds.any(|bound| bound != variable && self.occurs(variable, bound))
        };
        const NEARBY: usize = 8;
        uses.iter().map(|it| it.0).chain(since.variables.saturating_sub(NEARBY)..since.variables).any(mentions)
    }

    /// Readies the variables in `ty` to outlive the locals from `horizon` on. One whose bounds name such a local is
    /// solved, so that the local can be avoided; the others are kept from naming any.
    pub fn confine(&mut self, ty: TypeId, horizon: SymbolId) {
        let program = self.program;
        let is_plain = matches!(program.ty(ty), Type::Variable { args, .. } if args.is_empty());
        if !program.contains(ty, Contents::VARIABLE)
            || (is_plain && self.is_unsolved_variable(ty) && self.is_comparing())
        {
            return;
        }
        for (index, _) in self.variables_in(ty) {
            if self.is_unsolved(index) && self.constraints.variables[index].horizon > horizon {
                let names_local =
                    |it: TypeId| avoid(program, it, Variance::Covariant, &|symbol| symbol >= horizon) != it;
                if self
                    .proper_bounds(index, Side::Lower)
                    .into_iter()
                    .any(|it| names_local(program.resolve(program.widen(it))))
                {
                    self.solve(index, Direction::Bounded);
                } else {
                    self.constraints.variables[index].horizon = horizon;
                }
            }
        }
    }

    fn is_comparing(&self) -> bool {
        !self.pending.is_empty()
    }

    /// Solves every variable made since `since`.
    pub fn solve_remaining(&mut self, since: Snapshot) {
        for index in since.variables..self.constraints.variables.len() {
            if self.is_unsolved(index) {
                self.solve(index, if self.is_constrained(index) { Direction::Bounded } else { Direction::Below });
            }
        }
    }

    fn solve(&mut self, index: usize, direction: Direction) {
        let program = self.program;
        let variable = self.variable_type(index);
        let candidates = self.with_predicates(Predicates::Ask, |this| this.candidates(index, direction));
        for &candidate in &candidates {
            let fits = |this: &mut Self| {
                !this.occurs(variable, program.resolve(candidate))
                    && this.compare(candidate, variable)
                    && this.compare(variable, candidate)
            };
            if !self.is_unsolved(index) || self.with_predicates(Predicates::Ask, |this| this.attempt(fits)) {
                if self.is_unsolved(index) {
                    self.constraints.set_solution(program, index, self.without(variable, program.resolve(candidate)));
                }
                return;
            }
        }
        // The bounds are recursive, as in `T <: Comparable[T]`.
        let approximation =
            self.without(variable, program.resolve(*candidates.last().expect("there is always a candidate")));
        self.constraints.set_solution(program, index, program.wildcard_bounds(approximation).1);
    }

    /// `ty` with a wildcard for each occurrence of `variable`.
    fn without(&self, variable: TypeId, ty: TypeId) -> TypeId {
        match self.program.ty(ty) {
            _ if !self.occurs(variable, ty) => ty,
            Type::Variable { .. } => self.program.unbounded(),
            _ => self.program.map_parts(ty, &mut |part| self.without(variable, part)),
        }
    }

    /// The instances to try, the preferred one first.
    fn candidates(&mut self, index: usize, direction: Direction) -> Vec<TypeId> {
        let program = self.program;
        let (lower, upper) = (self.proper_bounds(index, Side::Lower), self.proper_bounds(index, Side::Upper));
        let neighbour = |this: &Self, side| {
            let mut bounds = this.constraints.bounds(index, side).iter().map(|&it| program.resolve(it));
            bounds.find(|&it| this.head_variable(it).is_some_and(|other| other != index))
        };
        if direction == Direction::Above || (lower.is_empty() && direction != Direction::Below) {
            let greatest = upper.into_iter().reduce(|all, bound| self.meet(all, bound));
            let lesser = neighbour(self, Side::Lower).filter(|_| direction != Direction::Above);
            return vec![lesser.or(greatest).or(neighbour(self, Side::Upper)).unwrap_or(program.any())];
        } else if lower.is_empty() {
            return vec![neighbour(self, Side::Lower).unwrap_or(program.nothing())];
        }
        let union = |bounds: &[TypeId]| bounds.iter().fold(program.nothing(), |all, &bound| program.or(all, bound));
        if !program.constructor_params(lower[0]).is_empty() {
            return [&lower[..], &upper, &[union(&lower)]].concat();
        }
        let widened: Vec<_> = lower.iter().map(|&bound| program.widen(bound)).collect();
        let joined = widened[1..].iter().fold(widened[0], |all, &bound| self.join(all, bound));
        let mut candidates = vec![joined, union(&widened)];
        if direction == Direction::Unrefined {
            candidates.insert(0, program.unrefined(joined));
        }
        candidates.extend(upper.into_iter().filter(|&bound| program.is_refined(bound)));
        candidates.push(union(&lower));
        candidates.dedup();
        candidates
    }
}
