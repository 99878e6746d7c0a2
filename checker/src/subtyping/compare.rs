//! The structural rules of subtyping.

use refc_ir::{
    Contents, Definition, Flags, Known, Name, Namespace, Span, Substitution, SymbolId, SymbolKind, Type, TypeId,
    Variance, name,
};

use super::{Predicates, Subtyper};

/// From this depth on, a comparison that is already under way is taken to hold (`S-Mu-Fold`, `S-Mu-Unfold`).
const CYCLE_DEPTH: usize = 12;
/// A comparison that goes deeper or takes more steps fails.
const DEPTH_LIMIT: usize = 400;
const STEP_LIMIT: u32 = 500_000;

impl Subtyper<'_, '_> {
    pub(super) fn compare(&mut self, sub: TypeId, sup: TypeId) -> bool {
        if sub == sup {
            return true;
        }
        self.steps += 1;
        if self.pending.len() >= CYCLE_DEPTH {
            if let Some(first) = self.pending.iter().position(|&pair| pair == (sub, sup)) {
                return self.is_guarded_cycle(first);
            } else if self.pending.len() >= DEPTH_LIMIT || self.steps >= STEP_LIMIT {
                return false;
            }
        }
        self.pending.push((sub, sup));
        let holds = self.compare_heads(sub, sup);
        self.pending.pop();
        holds
    }

    /// Whether the comparisons from `first` on passed through a class's arguments, as the unfolding of a recursive
    /// alias does. Other cycles, through bounds, prove nothing.
    fn is_guarded_cycle(&self, first: usize) -> bool {
        let is_class = |ty| self.program.ty(ty).symbol().is_some_and(|it| self.program.symbol(it).is_class());
        self.pending[first..]
            .iter()
            .any(|&(sub, sup)| is_class(self.program.dealias(sub)) && is_class(self.program.dealias(sup)))
    }

    pub(super) fn equate(&mut self, a: TypeId, b: TypeId) -> bool {
        a == b || (self.compare(a, b) && self.compare(b, a) && self.solve_if_pinned(a, b))
    }

    fn compare_heads(&mut self, sub: TypeId, sup: TypeId) -> bool {
        let program = self.program;
        let (written_sub, written_sup) = (self.follow(sub), self.follow(sup));
        let (sub, sup) = (program.dealias(written_sub), program.dealias(written_sup));
        if sub == sup
            || sub == TypeId::ERROR
            || sup == TypeId::ERROR
            || sup == program.any()
            || sub == program.nothing()
        {
            return true;
        }
        let is_class = program.ty(written_sub).symbol().is_some_and(|it| program.symbol(it).is_class());
        if !is_class && self.attempt(|this| this.unify_aliases(written_sub, written_sup)) {
            return true;
        }
        match (program.ty(sub), program.ty(sup)) {
            (_, &Type::Wildcard { upper, .. }) => self.compare(written_sub, upper),
            (&Type::Wildcard { upper, .. }, _) => self.compare(upper, written_sup),
            (Type::Variable { .. }, _) | (_, Type::Variable { .. }) => self.compare_variables(written_sub, written_sup),
            (Type::Lambda { params, .. }, _) | (_, Type::Lambda { params, .. }) => {
                self.compare_constructors(sub, sup, params)
            }
            (_, &Type::And(left, right)) => self.compare(sub, left) && self.compare(sub, right),
            (_, Type::Refined { .. }) => self.compare_refined(sub, sup),
            (Type::Or(..), _) => self.union_sides(sub).into_iter().all(|side| self.compare(side, sup)),
            (Type::Named { symbol, args, .. }, _) if args.is_empty() && !program.type_params(*symbol).is_empty() => {
                self.compare_constructors(sub, sup, program.type_params(*symbol))
            }
            (_, &Type::Named { symbol, .. }) if !program.symbol(symbol).is_class() => {
                self.either(|this| this.compare_by_supertype(sub, sup), |this| this.compare_by_subtype(sub, sup))
            }
            _ => self.attempt(|this| this.compare_by_supertype(sub, sup)) || self.compare_by_subtype(sub, sup),
        }
    }

    /// Two instances of one alias over type constructors, whose expansions would no longer show those constructors.
    fn unify_aliases(&mut self, sub: TypeId, sup: TypeId) -> bool {
        let program = self.program;
        let expansions = |ty| std::iter::successors(Some(ty), move |&it| program.dealias_once(it)).take(CYCLE_DEPTH);
        let is_higher_order = |it: SymbolId| {
            !program.symbol(it).is_class()
                && program.type_params(it).iter().any(|&it| !program.type_params(it).is_empty())
        };
        let is_open = program.contains(sub, Contents::VARIABLE) || program.contains(sup, Contents::VARIABLE);
        is_open
            && expansions(sub).any(|own| {
                let alias =
                    program.ty(own).symbol().filter(|&it| !program.type_args(own).is_empty() && is_higher_order(it));
                let other = alias.and_then(|_| expansions(sup).find(|&it| program.ty(it).symbol() == alias));
                other.is_some_and(|other| self.compare_instances(own, other))
            })
    }

    /// The type behind solved variables, with its aliases kept.
    pub(super) fn follow(&self, mut ty: TypeId) -> TypeId {
        while let Type::Variable { .. } | Type::UncheckedVariance(_) = self.program.ty(ty) {
            match self.program.dealias_once(ty) {
                Some(instance) => ty = instance,
                None => break,
            }
        }
        ty
    }

    fn compare_constructors(&mut self, sub: TypeId, sup: TypeId, params: &[SymbolId]) -> bool {
        let program = self.program;
        let fits =
            |ty| program.constructor_params(ty).len() == params.len() || ty == program.any() || ty == program.nothing();
        let args = program.references(params);
        let is_composite = |ty| matches!(program.ty(ty), Type::And(..) | Type::Or(..));
        [sub, sup].into_iter().all(|ty| fits(ty) || is_composite(ty))
            && self.compare(program.apply(sub, &args), program.apply(sup, &args))
    }

    /// The rules that go by the form of `sup`.
    fn compare_by_supertype(&mut self, sub: TypeId, sup: TypeId) -> bool {
        let program = self.program;
        if program.is_class(sub, Known::Null) && self.admits_null(sup) {
            return true;
        }
        match (program.ty(sub), program.ty(sup)) {
            (_, &Type::Or(left, right)) => {
                self.union_sides(sup).contains(&sub) || self.compare_to_union(sub, left, right)
            }
            (_, &Type::Named { symbol, .. }) if program.symbol(symbol).is_class() => {
                self.compare_to_class(sub, sup, symbol)
            }
            (_, &Type::Named { symbol, .. }) => self.compare_to_abstract(sub, sup, symbol),
            (_, &Type::Path { .. }) => self.compare_to_path(sub, sup),
            (_, &Type::Member { parent, name, lower, upper }) => {
                self.compare(sub, parent) && self.has_member(sub, name, lower, upper)
            }
            (&Type::ByName(a), &Type::ByName(b)) | (&Type::ContextFunction(a), &Type::ContextFunction(b)) => {
                self.compare(a, b)
            }
            (Type::PolyFunction { .. }, Type::PolyFunction { .. }) => self.compare_poly_functions(sub, sup),
            (Type::DependentFunction { .. } | Type::Named { .. }, Type::DependentFunction { .. }) => {
                self.compare_functions(sub, sup)
            }
            _ => false,
        }
    }

    /// The rules that go by the form of `sub`: `S-AndL`, `S-AndR`, `S-RefineBase`, `S-TVar-Upper`.
    fn compare_by_subtype(&mut self, sub: TypeId, sup: TypeId) -> bool {
        let program = self.program;
        match *program.ty(sub) {
            Type::And(left, right) => self.either(|this| this.compare(left, sup), |this| this.compare(right, sup)),
            Type::ByName(_) | Type::ContextFunction(_) | Type::PolyFunction { .. } => {
                self.compare(program.object(), sup)
            }
            Type::DependentFunction { .. } if program.function_parts(sup).is_some() => {
                !matches!(program.ty(sup), Type::ContextFunction(_)) && self.compare_functions(sub, sup)
            }
            Type::Named { symbol, .. } if !program.symbol(symbol).is_class() => {
                let mut narrowings = self.assumptions.narrowings(symbol);
                self.is_subtype(program.bounds(sub).1, sup)
                    || narrowings.any(|it| self.is_subtype(program.apply(it.upper, program.type_args(sub)), sup))
            }
            _ => program.supertype(sub).is_some_and(|above| self.compare(above, sup)),
        }
    }

    /// Whether one of two comparisons holds. Which one is a choice, so its predicates cannot wait, unless neither
    /// holds at once: then the first that can be deferred is.
    fn either(&mut self, first: impl Fn(&mut Self) -> bool, second: impl Fn(&mut Self) -> bool) -> bool {
        let choose = |this: &mut Self| this.attempt(&first) || this.attempt(&second);
        match self.predicates {
            Predicates::Defer => self.with_predicates(Predicates::Ask, choose) || choose(self),
            _ => choose(self),
        }
    }

    /// The sides of a union as it is written, from left to right.
    fn union_sides(&self, mut union: TypeId) -> Vec<TypeId> {
        let mut sides = Vec::new();
        while let Type::Or(left, right) = *self.program.ty(union) {
            sides.push(right);
            union = left;
        }
        sides.push(union);
        sides.reverse();
        sides
    }

    /// `S-OrL`, `S-OrR`. A side that needs no variable narrowed goes first.
    fn compare_to_union(&mut self, sub: TypeId, left: TypeId, right: TypeId) -> bool {
        let program = self.program;
        let is_open = |ty| program.contains(program.resolve(ty), Contents::VARIABLE);
        let (first, second) = if is_open(left) && !is_open(right) { (right, left) } else { (left, right) };
        let widened = program.dealias(program.widen(sub));
        if widened != sub
            && matches!(program.ty(widened), Type::Or(..))
            && self.is_subtype(widened, program.or(left, right))
        {
            return true;
        }
        self.either(|this| this.compare(sub, first), |this| this.compare(sub, second))
    }

    fn admits_null(&self, ty: TypeId) -> bool {
        let program = self.program;
        match *program.ty(ty) {
            Type::Named { symbol, .. } => {
                let data = program.symbol(symbol);
                let is_value = data.known == Some(Known::Nothing) || data.has(Flags::MODULE);
                data.is_class() && !is_value && !program.derives_from(symbol, program.known(Known::AnyVal))
            }
            Type::ContextFunction(_) | Type::DependentFunction { .. } | Type::PolyFunction { .. } => true,
            Type::Member { parent, .. } => self.admits_null(program.dealias(parent)),
            _ => false,
        }
    }

    fn compare_to_class(&mut self, sub: TypeId, sup: TypeId, class: SymbolId) -> bool {
        let program = self.program;
        match *program.ty(sub) {
            _ if program.is(class, Known::Singleton) && program.ty(sub).is_singleton() => true,
            Type::Named { symbol, .. } if program.symbol(symbol).is_class() => {
                program.base_type(sub, class).is_some_and(|base| self.compare_instances(base, sup))
            }
            Type::And(..) if !program.contains(sub, Contents::VARIABLE) && !program.type_args(sup).is_empty() => {
                program.base_type(sub, class).is_some_and(|base| self.compare_instances(base, sup))
            }
            _ => false,
        }
    }

    /// `S-TVar-Lower`, and two instances of one abstract type.
    fn compare_to_abstract(&mut self, sub: TypeId, sup: TypeId, symbol: SymbolId) -> bool {
        let program = self.program;
        if matches!(*program.ty(sub), Type::Named { symbol: other, .. } if self.is_same_member(other, symbol))
            && self.attempt(|this| this.compare_instances(sub, sup))
        {
            return true;
        }
        let lower = program.bounds(sup).0;
        let mut narrowings = self.assumptions.narrowings(symbol);
        (lower != program.nothing() && self.is_subtype(sub, lower))
            || narrowings.any(|it| self.is_subtype(sub, program.apply(it.lower, program.type_args(sup))))
    }

    /// Whether two symbols denote the same member when selected from the same prefix.
    fn is_same_member(&self, a: SymbolId, b: SymbolId) -> bool {
        let program = self.program;
        let is_virtual =
            |it| !program.is_local(it) && !program.is_static(it) && !program.symbol(it).has(Flags::PRIVATE);
        a == b || (program.symbol(a).name == program.symbol(b).name && is_virtual(a) && is_virtual(b))
    }

    fn compare_to_path(&mut self, sub: TypeId, sup: TypeId) -> bool {
        let program = self.program;
        let Type::Path { prefix, symbol } = *program.ty(sup) else { return false };
        let is_same = match *program.ty(sub) {
            Type::Path { prefix: own, symbol: other } => {
                self.is_same_member(other, symbol) && self.is_subtype(own, prefix)
            }
            Type::Named { .. } => program.symbol(symbol).has(Flags::MODULE) && program.widen(sup) == sub,
            _ => false,
        };
        is_same
            || program
                .supertype(sup)
                .is_some_and(|it| program.ty(program.dealias(it)).is_singleton() && self.compare(sub, it))
    }

    fn has_member(&mut self, ty: TypeId, name: Name, lower: TypeId, upper: TypeId) -> bool {
        let program = self.program;
        let (lower, upper) = (program.with_refined_self(lower, ty), program.with_refined_self(upper, ty));
        let within =
            |this: &mut Self, (low, high)| this.attempt(|this| this.compare(lower, low) && this.compare(high, upper));
        let member =
            program.members(ty, name, Namespace::Types).first().copied().filter(|_| program.ty(ty).is_singleton());
        if let Some(selected) = member.map(|it| program.named(ty, it, &[])) {
            let selected = program.dealias(selected);
            return within(self, (selected, selected));
        }
        program.member_bounds(ty, ty, name, &[]).is_some_and(|bounds| within(self, bounds))
    }

    /// Two `Named` types of one symbol.
    fn compare_instances(&mut self, sub: TypeId, sup: TypeId) -> bool {
        let program = self.program;
        let (Type::Named { prefix: p, args: x, .. }, Type::Named { prefix: q, symbol, args: y }) =
            (program.ty(sub), program.ty(sup))
        else {
            return false;
        };
        let has_prefixes = *p != TypeId::NO_PREFIX && *q != TypeId::NO_PREFIX;
        let params = match program.type_params(*symbol) {
            [] if !y.is_empty() => program.constructor_params(program.named(*q, *symbol, &[])),
            declared => declared,
        };
        (!has_prefixes || self.compare(*p, *q)) && self.compare_args(params, x, y)
    }

    pub(super) fn compare_args(&mut self, params: &[SymbolId], subs: &[TypeId], sups: &[TypeId]) -> bool {
        self.nesting += 1;
        let holds = subs.len() == sups.len()
            && params.iter().zip(subs).zip(sups).all(|((&param, &sub), &sup)| self.compare_arg(param, sub, sup));
        self.nesting -= 1;
        holds
    }

    fn compare_arg(&mut self, param: SymbolId, sub: TypeId, sup: TypeId) -> bool {
        let program = self.program;
        let (low, high) = program.wildcard_bounds(sub);
        let (lower, upper) = program.wildcard_bounds(sup);
        let high = if low == high { high } else { self.within_declared_bound(param, high) };
        match program.symbol(param).variance() {
            Variance::Covariant => self.compare(high, upper),
            Variance::Contravariant => self.compare(lower, low),
            Variance::Invariant if lower != upper => self.compare(lower, low) && self.compare(high, upper),
            Variance::Invariant if low == high => self.equate(low, upper),
            // Only the outermost wildcards stand for one type, which a variable can be.
            Variance::Invariant if self.nesting == 1 && program.contains(sup, Contents::VARIABLE) => {
                // A comparison that ignores predicates is only a forecast; the real one makes the capture.
                self.predicates == Predicates::Ignore || self.equate(self.capture(low, high), sup)
            }
            Variance::Invariant => self.compare(sup, low) && self.compare(high, sup),
        }
    }

    /// The upper bound of a wildcard that stands for `param`.
    pub fn within_declared_bound(&self, param: SymbolId, upper: TypeId) -> TypeId {
        let program = self.program;
        match program.definition(param) {
            Definition::Bounds { upper: declared, .. } if program.type_params(param).is_empty() => {
                let is_open = program.contains(declared, Contents::LOCAL_TYPE | Contents::THIS);
                let closed =
                    if is_open { super::avoid(program, declared, Variance::Covariant, &|_| true) } else { declared };
                let is_redundant = program.class_of(closed).is_some_and(|it| program.base_classes(upper).contains(&it));
                if is_redundant || program.contains(closed, Contents::THIS) {
                    upper
                } else {
                    program.and(upper, closed)
                }
            }
            _ => upper,
        }
    }

    /// A new abstract type for the one that a wildcard hides.
    pub fn capture(&self, lower: TypeId, upper: TypeId) -> TypeId {
        let program = self.program;
        let symbol =
            program.new_symbol(name!("?"), SymbolKind::Type, self.owner, Flags::SKOLEM | Flags::DEFERRED, Span::NONE);
        program.symbol(symbol).set_clauses(Vec::new());
        program.symbol(symbol).set_definition(Definition::Bounds { lower, upper });
        program.reference(symbol, &[])
    }

    /// `S-Fun`: the results are compared for some arguments of the narrower parameter types.
    fn compare_functions(&mut self, sub: TypeId, sup: TypeId) -> bool {
        let program = self.program;
        let Some((params, result)) = program.function_parts(sup) else { return false };
        let own = program.function_class(params.len()).and_then(|class| program.base_type(sub, class));
        let Some((own_params, own_result)) = own.and_then(|it| program.function_parts(it)) else { return false };
        let names = |ty| match program.ty(ty) {
            Type::DependentFunction { params, .. } => &params[..],
            _ => &[],
        };
        let mut arguments = Substitution::default();
        for (index, (&param, &own_param)) in params.iter().zip(own_params).enumerate() {
            let param = program.substitute(param, &arguments);
            if !self.compare(param, program.substitute(own_param, &arguments)) {
                return false;
            }
            let binders = [names(sup).get(index), names(sub).get(index)];
            let first =
                program.symbol(*binders.into_iter().flatten().next().expect("one of the functions is dependent"));
            let argument =
                program.singleton(program.new_value(first.name, self.owner, Flags::PARAM, param, first.span));
            binders.into_iter().flatten().for_each(|&binder| arguments.insert(binder, argument));
        }
        self.compare(program.substitute(own_result, &arguments), program.substitute(result, &arguments))
    }

    /// `S-Forall`.
    fn compare_poly_functions(&mut self, sub: TypeId, sup: TypeId) -> bool {
        let program = self.program;
        let (
            Type::PolyFunction { params: own, bounds: own_bounds, function: own_function },
            Type::PolyFunction { params, bounds, function },
        ) = (program.ty(sub), program.ty(sup))
        else {
            return false;
        };
        if own.len() != params.len()
            || !params.iter().zip(own).all(|(&given, &wanted)| program.varies_as(given, wanted))
        {
            return false;
        }
        let mut renaming = Substitution::default();
        let fresh = program.copy_type_params(params, bounds, self.owner, &mut renaming);
        renaming.extend(own, &program.references(&fresh));
        let rename = |ty| program.substitute(ty, &renaming);
        let is_wider = |this: &mut Self, own, other| {
            let ((low, high), (lower, upper)) =
                (program.wildcard_bounds(rename(own)), program.wildcard_bounds(rename(other)));
            this.compare(low, lower) && this.compare(upper, high)
        };
        own_bounds.iter().zip(bounds).all(|(&own, &other)| is_wider(self, own, other))
            && self.compare(rename(*own_function), rename(*function))
    }
}
