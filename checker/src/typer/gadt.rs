//! What a pattern shows about types: the type arguments of the class that it tests for, and bounds for the type
//! parameters in the scrutinee's type (SLS 8.3).

use refc_ir::{Definition, Expr, ExprKind, Flags, Substitution, SymbolId, SymbolKind, Type, TypeId, Variance};

use super::Typer;
use super::lookup::Member;
use crate::subtyping::Narrowing;

impl Typer<'_> {
    /// The instance of the class constructor `class` that a value of type `input` has if it is of that class.
    pub(super) fn instance_within(&mut self, class: TypeId, input: TypeId) -> TypeId {
        let program = self.program;
        let params = program.constructor_params(class);
        self.infer_within(program.apply(class, &program.references(params)), params, Substitution::default(), input).0
    }

    /// The type that an `unapply` takes, for a scrutinee of type `input`.
    pub(super) fn extractor_input(&mut self, method: Member, input: TypeId) -> TypeId {
        let program = self.program;
        let Some(param) = self.matched_param(method.symbol) else { return input };
        let (declared, view) = (program.type_of(param), self.view_of(method));
        let accepts_all = self.explore(|this| {
            let formal = program.substitute(declared, &this.with_variables(method));
            this.is_plainly_subtype(input, formal)
        });
        let params: Vec<_> = program.all_type_params(method.symbol).collect();
        if accepts_all { input } else { self.infer_within(declared, &params, view, input).0 }
    }

    /// The type in a pattern, with its wildcards and type variables bounded by what `input` says.
    pub(super) fn complete_pattern_type(&mut self, written: TypeId, variables: &[SymbolId], input: TypeId) -> TypeId {
        let program = self.program;
        let Type::Named { prefix, symbol, ref args } = *program.ty(program.dealias(written)) else { return written };
        if !program.symbol(symbol).is_class() {
            return written;
        }
        let is_open = |arg: TypeId| {
            arg == program.unbounded() || program.ty(arg).symbol().is_some_and(|it| variables.contains(&it))
        };
        let declared = program.type_params(symbol);
        let params: Vec<_> =
            declared.iter().zip(args).filter(|(_, arg)| is_open(**arg)).map(|(&param, _)| param).collect();
        let generic: Vec<_> = declared
            .iter()
            .zip(args)
            .map(|(&param, &arg)| if is_open(arg) { program.reference(param, &[]) } else { arg })
            .collect();
        let mut fixed = Substitution::of(declared, args);
        fixed.extend(&params, &program.references(&params));
        let (inferred, found) = self.infer_within(program.named(prefix, symbol, &generic), &params, fixed, input);
        for (&arg, &meaning) in args.iter().filter(|&&arg| is_open(arg)).zip(&found) {
            if let Some(variable) = program.ty(arg).symbol() {
                program.symbol(variable).remove_flags(Flags::DEFERRED);
                program.symbol(variable).set_definition(Definition::Alias(meaning));
            }
        }
        if params.is_empty() { written } else { inferred }
    }

    /// Instantiates `params` in `ty` so that it is as large as it can be within `input`, and narrows the assumptions.
    fn infer_within(
        &mut self,
        ty: TypeId,
        params: &[SymbolId],
        view: Substitution,
        input: TypeId,
    ) -> (TypeId, Vec<TypeId>) {
        let program = self.program;
        let start = self.checkpoint();
        let mut substitution = view.clone();
        let variables = self.types().fresh_variables(params, &mut substitution);
        let open = program.substitute(ty, &substitution);
        let shared = self.shared_bases(open, input);
        for &(own, other) in &shared {
            for (variance, arg, wanted) in self.argument_pairs(own, other) {
                let (lower, upper) = program.wildcard_bounds(wanted);
                let _ = variance == Variance::Contravariant || self.is_base_subtype(arg, upper);
                let _ = variance == Variance::Covariant || self.is_base_subtype(lower, arg);
            }
        }
        let ranges: Vec<_> = variables.iter().map(|&it| self.types().range_in(it, open)).collect();
        let ranges: Vec<_> = ranges
            .into_iter()
            .map(|(lower, upper, variance)| (self.known_part(lower), self.known_part(upper), variance))
            .collect();
        self.roll_back(start);
        let choose = |(&param, (lower, upper, variance)): (&SymbolId, (TypeId, TypeId, Variance))| match variance {
            _ if lower == upper => upper,
            Variance::Covariant if upper != program.any() || shared.is_empty() => upper,
            Variance::Contravariant if lower != program.nothing() => lower,
            _ => self.hidden_type(param, lower, upper),
        };
        let args: Vec<_> = params.iter().zip(ranges).map(choose).collect();
        let mut substitution = view;
        substitution.extend(params, &args);
        let instance = program.substitute(ty, &substitution);
        for (own, other) in self.shared_bases(instance, input) {
            let classes = program.class_of(instance).zip(program.class_of(own));
            self.checker.records.matched_bases.borrow_mut().extend(classes.filter(|(class, base)| class != base));
            self.argument_pairs(own, other)
                .into_iter()
                .for_each(|(variance, arg, wanted)| self.relate(arg, wanted, variance));
        }
        (instance, args)
    }

    /// A new abstract type for a type argument that the scrutinee's type leaves open.
    fn hidden_type(&self, param: SymbolId, lower: TypeId, upper: TypeId) -> TypeId {
        let program = self.program;
        let data = program.symbol(param);
        let hidden =
            program.new_symbol(data.name, SymbolKind::Type, self.owner(), Flags::DEFERRED | Flags::CASE, data.span);
        let inner = program.references(program.type_params(param));
        program.symbol(hidden).set_clauses(program.clauses(param).to_vec());
        let bounds = (
            program.apply(program.wildcard_bounds(lower).0, &inner),
            program.apply(program.wildcard_bounds(upper).1, &inner),
        );
        program.symbol(hidden).set_definition(Definition::Bounds { lower: bounds.0, upper: bounds.1 });
        program.reference(hidden, &[])
    }

    /// The instances that both types have of the generic classes of `input`, or of the nearest that they share.
    fn shared_bases(&self, ty: TypeId, input: TypeId) -> Vec<(TypeId, TypeId)> {
        let program = self.program;
        let input = self.narrowed_upper(input);
        match *program.ty(program.upper_bound(input)) {
            Type::And(left, right) => [self.shared_bases(ty, left), self.shared_bases(ty, right)].concat(),
            Type::Or(left, right) => match (self.shared_classes(ty, left), self.shared_classes(ty, right)) {
                (true, false) => self.shared_bases(ty, left),
                (false, true) => self.shared_bases(ty, right),
                _ => self.nearest_shared_base(ty, input).into_iter().collect(),
            },
            _ => self.nearest_shared_base(ty, input).into_iter().collect(),
        }
    }

    /// Whether some side of the union `input` is of a class related to that of `ty`.
    fn shared_classes(&self, ty: TypeId, input: TypeId) -> bool {
        let program = self.program;
        match *program.ty(program.upper_bound(input)) {
            Type::Or(left, right) | Type::And(left, right) => {
                self.shared_classes(ty, left) || self.shared_classes(ty, right)
            }
            _ => [(ty, input), (input, ty)]
                .into_iter()
                .any(|(a, b)| program.class_of(a).is_some_and(|it| program.base_classes(b).contains(&it))),
        }
    }

    fn nearest_shared_base(&self, ty: TypeId, input: TypeId) -> Option<(TypeId, TypeId)> {
        let program = self.program;
        let generic = program
            .base_classes(input)
            .iter()
            .copied()
            .filter(|&it| !program.type_params(it).is_empty())
            .collect::<Vec<_>>();
        generic.into_iter().find_map(|class| program.base_type(ty, class).zip(program.base_type(input, class)))
    }

    fn argument_pairs(&self, own: TypeId, other: TypeId) -> Vec<(Variance, TypeId, TypeId)> {
        let program = self.program;
        let params = program.class_of(own).map_or(&[][..], |it| program.type_params(it));
        params
            .iter()
            .zip(program.type_args(own))
            .zip(program.type_args(other))
            .map(|((&param, &a), &b)| (program.symbol(param).variance(), a, b))
            .collect()
    }

    /// Narrows by a pattern that is an object or enum value of type `ty`.
    pub(super) fn narrow_by_instance(&mut self, ty: TypeId, input: TypeId) {
        self.infer_within(ty, &[], Substitution::default(), input);
    }

    /// Assumes that `own` is below, above or the same as `other`.
    fn relate(&mut self, own: TypeId, other: TypeId, variance: Variance) {
        let program = self.program;
        let (own, other) = (program.dealias(own), program.dealias(other));
        let narrowable = |ty| match *program.ty(ty) {
            Type::Named { symbol, ref args, .. }
                if args.is_empty() && program.symbol(symbol).kind == SymbolKind::Type =>
            {
                program.symbol(symbol).has(Flags::PARAM | Flags::CASE).then_some(symbol)
            }
            _ => None,
        };
        let is_wildcard = |ty| program.is_wildcard(ty);
        if own == other || is_wildcard(own) || is_wildcard(other) {
            return;
        }
        for (subject, bound, variance) in [(other, own, variance), (own, other, variance.flipped())] {
            let Some(param) = narrowable(subject).filter(|&it| !program.mentions(bound, it)) else { continue };
            let lower = if variance == Variance::Contravariant { program.nothing() } else { bound };
            let upper = if variance == Variance::Covariant { program.any() } else { bound };
            let earlier: Vec<_> = self.scope.assumptions.narrowings(param).filter(|it| it.lower == it.upper).collect();
            self.scope = self.assuming(self.scope.assumptions.with_narrowing(Narrowing { param, lower, upper }));
            for known in earlier.into_iter().filter(|it| narrowable(it.lower).is_none() && narrowable(bound).is_none())
            {
                self.relate(bound, known.lower, variance);
            }
        }
        if let (Some(class), true) = (program.ty(other).symbol(), narrowable(own).or(narrowable(other)).is_none())
            && let Some(base) = program.symbol(class).is_class().then(|| program.base_type(own, class)).flatten()
        {
            self.argument_pairs(base, other)
                .into_iter()
                .for_each(|(inner, a, b)| self.relate(a, b, variance.then(inner)));
        }
    }

    /// `ty`, within the upper bounds that patterns have shown for it.
    fn narrowed_upper(&self, ty: TypeId) -> TypeId {
        let program = self.program;
        let (mut narrowed, mut seen, mut next) = (ty, Vec::new(), vec![ty]);
        while let Some(ty) = next.pop() {
            let Some(param) = program.ty(program.dealias(program.widen(ty))).symbol().filter(|it| !seen.contains(it))
            else {
                continue;
            };
            seen.push(param);
            for upper in self.scope.assumptions.narrowings(param).map(|it| it.upper).filter(|&it| it != program.any()) {
                narrowed = program.and(narrowed, upper);
                next.push(upper);
            }
        }
        narrowed
    }

    /// The expression at the type that patterns have shown it to have.
    pub(super) fn narrowed(&self, expr: Expr) -> Expr {
        match self.scope.assumptions.has_narrowings().then(|| self.narrowed_upper(expr.ty)).filter(|&it| it != expr.ty)
        {
            Some(ty) => Expr { ty, span: expr.span, kind: ExprKind::Ascribe(Box::new(expr)) },
            None => expr,
        }
    }
}
