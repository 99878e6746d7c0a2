//! Comparisons with type variables, which add bounds. Every lower bound is kept below every upper bound.

use refc_ir::{
    Contents, Flags, Program, Span, Substitution, SymbolId, SymbolKind, Type, TypeId, Types, Variance, name,
};

use super::constraints::Side;
use super::{Predicates, Subtyper, avoid};

/// With more lower bounds than this, a further singleton is widened at once, so that long lists stay linear.
const SINGLETON_BOUNDS: usize = 8;

impl Subtyper<'_, '_> {
    /// New variables for `params`, which `substitution` then maps to them, within their declared bounds. Only for trials:
    /// the bounds may leave no room.
    pub fn fresh_variables(&mut self, params: &[SymbolId], substitution: &mut Substitution) -> Types {
        self.bounded_variables(params, substitution).0
    }

    /// As `fresh_variables`, with the first parameter whose bounds no type can meet.
    pub fn bounded_variables(
        &mut self,
        params: &[SymbolId],
        substitution: &mut Substitution,
    ) -> (Types, Option<SymbolId>) {
        let program = self.program;
        let variables: Types = params.iter().map(|&param| self.constraints.fresh(program, param)).collect();
        substitution.extend(params, &variables);
        let mut impossible = None;
        for (&param, &variable) in params.iter().zip(&variables) {
            let (lower, upper) = program.param_bounds(param);
            let is_below = is_trivial(program, upper, program.any())
                || self.is_subtype(variable, program.substitute(upper, substitution));
            let is_above = is_trivial(program, lower, program.nothing())
                || self.is_subtype(program.substitute(lower, substitution), variable);
            impossible = impossible.or((!is_below || !is_above).then_some(param));
        }
        (variables, impossible)
    }

    /// One of the two types is a variable, perhaps applied, behind aliases.
    pub(super) fn compare_variables(&mut self, sub: TypeId, sup: TypeId) -> bool {
        let program = self.program;
        let (below, above) = (program.dealias(sub), program.dealias(sup));
        let variable = |this: &Self, ty| match program.ty(ty) {
            Type::Variable { args, .. } => this.constraints.position(program, ty).map(|index| (index, &args[..])),
            _ => None,
        };
        match (variable(self, below), variable(self, above)) {
            (Some((low, [])), Some((high, []))) => {
                self.add_bound(low, Side::Upper, above) && self.add_bound(high, Side::Lower, below)
            }
            (_, Some((index, []))) => {
                self.has_side(below, above, Side::Lower) || self.add_bound(index, Side::Lower, sub)
            }
            (Some((index, [])), _) => {
                self.has_side(above, below, Side::Upper) || self.add_bound(index, Side::Upper, sup)
            }
            (_, Some((index, args))) => self.compare_applied(index, args, sub, Side::Lower),
            (Some((index, args)), _) => self.compare_applied(index, args, sup, Side::Upper),
            (None, None) => false,
        }
    }

    /// Whether `ty` is an intersection (as a lower bound) or a union (as an upper bound) with `variable` in it.
    fn has_side(&self, ty: TypeId, variable: TypeId, side: Side) -> bool {
        match (self.program.ty(self.follow(ty)), side) {
            (&Type::And(left, right), Side::Lower) | (&Type::Or(left, right), Side::Upper) => {
                self.has_side(left, variable, side) || self.has_side(right, variable, side)
            }
            (Type::Path { .. }, Side::Lower) => self.has_side(self.program.widen(ty), variable, side),
            _ => self.follow(ty) == variable,
        }
    }

    pub(super) fn add_bound(&mut self, index: usize, side: Side, bound: TypeId) -> bool {
        let program = self.program;
        self.confine(bound, self.constraints.variables[index].horizon);
        if self.program.instance(self.constraints.variables[index].id).is_some() {
            let variable = self.variable_type(index);
            return if side == Side::Lower { self.compare(bound, variable) } else { self.compare(variable, bound) };
        }
        let bound = self.in_scope_of(index, side, bound);
        self.constraints.effort += self.constraints.bounds(index, side).len() as u64;
        let known = self.constraints.bounds(index, side);
        if known.contains(&bound) {
            return true;
        } else if side == Side::Lower && known.len() > SINGLETON_BOUNDS && program.ty(bound).is_singleton() {
            let widened = program.widen(bound);
            if self.attempt(|this| this.add_bound(index, side, widened)) {
                return true;
            }
        }
        self.constraints.push_bound(index, side, bound);
        let opposite = Types::from_slice(self.constraints.bounds(index, side.opposite()));
        // The variable's instance is a choice, so its bounds must agree now, predicates and all.
        self.with_predicates(Predicates::Ask, |this| {
            opposite
                .into_iter()
                .all(|other| if side == Side::Lower { this.compare(bound, other) } else { this.compare(other, bound) })
        })
    }

    /// `bound` without the locals that are younger than the variable.
    fn in_scope_of(&self, index: usize, side: Side, bound: TypeId) -> TypeId {
        let program = self.program;
        let horizon = self.constraints.variables[index].horizon;
        let may_capture = index >= self.constraints.outside_delayed_code;
        let is_captured = |it| program.symbol(it).kind == SymbolKind::Type && program.symbol(it).has(Flags::SKOLEM);
        let polarity = if side == Side::Lower { Variance::Covariant } else { Variance::Contravariant };
        avoid(program, program.resolve(bound), polarity, &|symbol| {
            symbol >= horizon && !(may_capture && is_captured(symbol))
        })
    }

    /// After `a` and `b` have been found to conform both ways: if one is a variable, it is the other.
    pub(super) fn solve_if_pinned(&mut self, a: TypeId, b: TypeId) -> bool {
        let program = self.program;
        let plain = |ty| {
            self.constraints
                .position(program, ty)
                .filter(|_| matches!(program.ty(ty), Type::Variable { args, .. } if args.is_empty()))
        };
        let (a, b) = (self.follow(a), self.follow(b));
        let (index, variable, instance) = match (plain(a), plain(b)) {
            (Some(first), Some(second)) if first > second => (first, a, b),
            (_, Some(index)) => (index, b, a),
            (Some(index), None) => (index, a, b),
            (None, None) => return true,
        };
        let instance = program.resolve(instance);
        let is_cyclic = self.occurs(variable, instance);
        if !is_cyclic && self.in_scope_of(index, Side::Lower, instance) == instance && !program.is_wildcard(instance) {
            self.constraints.set_solution(program, index, instance);
        }
        true
    }

    /// Whether `variable` occurs in the resolved type `ty`.
    pub(super) fn occurs(&self, variable: TypeId, ty: TypeId) -> bool {
        let program = self.program;
        let id = |ty| if let Type::Variable { id, .. } = *program.ty(ty) { Some(id) } else { None };
        program.exists_part(ty, Contents::VARIABLE, &mut |part| id(part).is_some() && id(part) == id(variable))
    }

    pub(super) fn variable_type(&self, index: usize) -> TypeId {
        self.program.variable_type(self.constraints.variables[index].id)
    }

    /// Compares `F[args]`, for a variable `F`, with `other`, which lies on the given side of it.
    fn compare_applied(&mut self, index: usize, args: &[TypeId], other: TypeId, side: Side) -> bool {
        let program = self.program;
        let other = self.follow(other);
        if self.attempt(|this| this.unify_constructor(index, args, other, side)) {
            return true;
        }
        let applied = program.apply(self.variable_type(index), args);
        let retry = |this: &mut Self, ty| {
            if side == Side::Lower { this.is_subtype(ty, applied) } else { this.is_subtype(applied, ty) }
        };
        if let Some(expanded) = program.dealias_once(other) {
            return retry(self, expanded);
        }
        // What is known of the constructor may settle it: `F <: List` gives `F[A] <: Seq[A]`.
        let mut known = self.constraints.bounds(index, side).to_vec();
        if side == Side::Upper {
            known.extend(self.constraints.bounds(index, Side::Lower));
        }
        let by_bound = |this: &mut Self, bound: TypeId| {
            let instance = program.apply(bound, args);
            let holds = if side == Side::Lower { this.compare(other, instance) } else { this.compare(instance, other) };
            holds && (side == Side::Lower || this.add_bound(index, Side::Upper, bound))
        };
        if known.into_iter().any(|bound| {
            !matches!(program.ty(self.follow(bound)), Type::Variable { .. })
                && self.attempt(|this| by_bound(this, bound))
        }) {
            return true;
        }
        match (program.ty(other), side) {
            (&Type::And(left, right), Side::Upper) | (&Type::Or(left, right), Side::Lower) => {
                retry(self, left) && retry(self, right)
            }
            (&Type::And(left, right) | &Type::Or(left, right), _) => retry(self, left) || retry(self, right),
            (&Type::Named { symbol, .. }, Side::Lower) if program.symbol(symbol).is_class() => {
                let bases = program.linearization(symbol);
                let mut bases = bases[1..].iter().filter_map(|&base| program.base_type(other, base));
                bases.any(|base| self.attempt(|this| this.unify_constructor(index, args, base, side)))
            }
            (_, Side::Lower) => program.supertype(other).is_some_and(|above| retry(self, above)),
            (_, Side::Upper) => false,
        }
    }

    /// Bounds the variable by the constructor of `other`, applied to all but its last arguments.
    fn unify_constructor(&mut self, index: usize, args: &[TypeId], other: TypeId, side: Side) -> bool {
        let program = self.program;
        let (head, all) = match *program.ty(other) {
            Type::Named { prefix, symbol, ref args } => (program.named(prefix, symbol, &[]), args),
            Type::Variable { id, ref args } => (program.variable_type(id), args),
            _ => return false,
        };
        let Some(fixed) = all.len().checked_sub(args.len()) else { return false };
        let params = program.constructor_params(program.reference(self.constraints.variables[index].param, &[]));
        let constructor = if fixed == 0 { head } else { self.partially_applied(head, &all[..fixed], args.len()) };
        let variable = self.variable_type(index);
        let last = &all[fixed..];
        if !params
            .iter()
            .zip(last)
            .all(|(&param, &arg)| program.type_params(param).len() == program.constructor_params(arg).len())
        {
            return false;
        }
        match side {
            Side::Lower => self.compare(constructor, variable) && self.compare_args(params, last, args),
            Side::Upper => self.compare(variable, constructor) && self.compare_args(params, args, last),
        }
    }

    /// `[X…] =>> head[fixed…, X…]`.
    fn partially_applied(&self, head: TypeId, fixed: &[TypeId], arity: usize) -> TypeId {
        let program = self.program;
        let fresh = |_| {
            let param =
                program.new_symbol(name!("X"), SymbolKind::Type, self.owner, Flags::PARAM | Flags::BOUND, Span::NONE);
            program.symbol(param).set_clauses(Vec::new());
            param
        };
        let params: Box<[SymbolId]> = (0..arity).map(fresh).collect();
        let body = program.apply(head, &[fixed, &program.references(&params)].concat());
        program.intern(Type::Lambda { params, body })
    }
}

/// Whether `bound` is `extreme`, or a type lambda that gives it.
pub fn is_trivial(program: Program, bound: TypeId, extreme: TypeId) -> bool {
    bound == extreme || matches!(*program.ty(bound), Type::Lambda { body, .. } if is_trivial(program, body, extreme))
}
