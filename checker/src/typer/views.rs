//! Implicit conversions, and the members that they and extension methods add to a value (SLS 7.3).

use std::cmp::Ordering;

use refc_frontend::ast::Ident;
use refc_ir::{Code, Diagnostic, Expr, ExprKind, Flags, Known, Name, Namespace, Receiver, SymbolId, TypeId, name};

use super::Typer;
use super::candidates::Candidate;
use super::givens::Failure;
use super::lookup::{Member, Members, Wanted};
use super::operators::is_built_in;
use super::overloads::Effort;
use super::spine::Suffix;
use crate::subtyping::Predicates;

/// What a converted value is for.
#[derive(Clone, Copy)]
enum Purpose {
    Type(TypeId),
    Member(Name),
}

/// One way to give a value a member that it lacks.
enum Route {
    /// Extension methods that can be reached by their paths.
    Methods(Members),
    /// An extension method of a given, which must have this type.
    Given(Member),
    Conversion(Member),
}

impl<'a> Typer<'a> {
    /// The value converted to `expected`, or else as it was.
    pub(super) fn apply_conversion(&mut self, value: Expr, expected: TypeId) -> Result<Expr, Box<Expr>> {
        match self.find_conversion(value.ty, expected) {
            Ok(conversion) => Ok(self.convert_with(conversion, value, expected)),
            Err(Failure::Ambiguous(first, second)) => Ok(self.ambiguous_conversions(first, second, value.span)),
            Err(_) => Err(Box::new(value)),
        }
    }

    fn ambiguous_conversions(&mut self, first: SymbolId, second: SymbolId, span: refc_ir::Span) -> Expr {
        let (first, second) = (self.program.show_name(first), self.program.show_name(second));
        self.error(Code::AmbiguousGiven, span, format!("both `{first}` and `{second}` could convert this value"))
    }

    pub(super) fn has_conversion(&mut self, from: TypeId, to: TypeId) -> bool {
        let Ok(conversion) = self.find_conversion(from, to) else { return false };
        self.conversion_result(conversion, from).is_some_and(|it| self.is_base_subtype(it, to))
    }

    fn find_conversion(&mut self, from: TypeId, to: TypeId) -> Result<Member, Failure> {
        let program = self.program;
        if program.is_bottom(from)
            || self.is_erroneous(from)
            || self.is_erroneous(to)
            || program.is_class(to, Known::AnyVal)
        {
            return Err(Failure::NotFound);
        }
        let contextual = self.contextual_candidates();
        match self.best_conversion(contextual, from, Purpose::Type(to)) {
            Err(Failure::NotFound) => {
                let candidates = self.implicit_scope_candidates(&[from, to]);
                self.best_conversion(candidates, from, Purpose::Type(to))
            }
            result => result,
        }
    }

    fn best_conversion(
        &mut self,
        mut candidates: Vec<Candidate>,
        from: TypeId,
        purpose: Purpose,
    ) -> Result<Member, Failure> {
        candidates.retain(|it| self.explore(|this| this.serves(it.member, from, purpose)));
        self.best_candidate(candidates, |this, it, _| this.finds_its_givens(it, from, purpose))
    }

    /// Whether the candidate is a conversion that takes a `from` and whose result serves the purpose.
    fn serves(&mut self, conversion: Member, from: TypeId, purpose: Purpose) -> bool {
        let program = self.program;
        let Some(result) = self.conversion_result(conversion, from) else { return false };
        match purpose {
            Purpose::Type(to) => self.is_base_subtype(result, to),
            Purpose::Member(name) => {
                self.types().solve_head(result);
                let is_built_in = program.primitive(from).is_none()
                    && program.primitive(result).is_some_and(|it| is_built_in(name, it));
                is_built_in || !self.accessible_members(program.resolve(result), name, Namespace::Terms).is_empty()
            }
        }
    }

    /// What a conversion makes of a `from`, if it is one and takes that.
    pub(super) fn conversion_result(&mut self, conversion: Member, from: TypeId) -> Option<TypeId> {
        let program = self.program;
        let (formal, result) = if self.is_conversion_method(conversion.symbol) {
            let param = self
                .matched_param(conversion.symbol)
                .filter(|_| program.symbol(conversion.symbol).has(Flags::IMPLICIT))?;
            let class = program
                .ty(program.dealias(program.type_of(param)))
                .symbol()
                .filter(|&it| program.symbol(it).is_class() && !program.is(it, Known::Singleton));
            if class.is_some_and(|it| !program.base_classes(from).contains(&it) && program.primitive(from).is_none()) {
                return None;
            }
            let mut substitution = self.with_variables(conversion);
            substitution.insert(param, from);
            (
                program.substitute(program.type_of(param), &substitution),
                program.substitute(self.settled_type(conversion.symbol)?, &substitution),
            )
        } else {
            let bases = program.base_classes(self.settled_type(conversion.symbol)?);
            bases.iter().find(|&&it| matches!(program.symbol(it).known, Some(Known::Conversion | Known::Conforms)))?;
            let function = program.base_type(self.result_with_variables(conversion)?, program.function_class(1)?)?;
            let (params, result) = program.function_parts(function)?;
            (params[0], result)
        };
        self.is_compatible(from, formal, Effort { converts: false, predicates: Predicates::Ignore }).then_some(result)
    }

    fn finds_its_givens(&mut self, conversion: Member, from: TypeId, purpose: Purpose) -> bool {
        let program = self.program;
        let needs_givens =
            program.params(conversion.symbol).any(|it| program.symbol(it).has(Flags::GIVEN | Flags::IMPLICIT));
        let expected = if let Purpose::Type(to) = purpose { to } else { self.anything() };
        let stand_in = Expr::new(ExprKind::Error, from, refc_ir::Span::NONE);
        !needs_givens
            || (!self.diverges(conversion.symbol, program.function(&[from], expected))
                && self.would_succeed(|this| {
                    this.open_search(conversion.symbol, program.function(&[from], expected), false);
                    this.convert_with(conversion, stand_in, expected);
                    this.searches.pop();
                }))
    }

    fn convert_with(&mut self, conversion: Member, value: Expr, expected: TypeId) -> Expr {
        let program = self.program;
        let (name, span) = (Ident { name: program.symbol(conversion.symbol).name, span: value.span }, value.span);
        let since = self.constraints.snapshot();
        let converted = if self.is_conversion_method(conversion.symbol) {
            self.members(None, &[conversion], name, &[Suffix::receiver(value)], expected)
        } else {
            let function = self.members(None, &[conversion], name, &[], program.function(&[value.ty], expected));
            self.select(function, Ident { name: name!("apply"), span }, &[Suffix::receiver(value)], expected)
        };
        if self.expects_nothing(expected) {
            self.types().interpolate(converted.ty, since);
        }
        Expr { span, ..converted }
    }

    /// Orders two givens, or two conversions by what they take.
    pub(super) fn compare_candidates(&mut self, first: Member, second: Member) -> Ordering {
        let param =
            |this: &Self, it: Member| this.matched_param(it.symbol).filter(|_| this.is_conversion_method(it.symbol));
        match (param(self, first), param(self, second)) {
            (None, None) => self.compare_givens(first, second),
            (own, other) => self.compare_methods((first, own.as_slice()), (second, other.as_slice())),
        }
    }

    /// Whether some extension or conversion gives the receiver a member of this name.
    pub(super) fn may_be_extended(&mut self, receiver: &Expr, name: Ident, spine: &[Suffix<'a>]) -> bool {
        self.explore(|this| {
            (0..STAGES).any(|stage| this.routes(stage, receiver, name, spine).is_ok_and(|it| !it.is_empty()))
        })
    }

    /// `receiver.name` through an extension method or a conversion. If all that there are fail, it is the first's errors.
    pub(super) fn select_extension(
        &mut self,
        receiver: &Expr,
        name: Ident,
        spine: &[Suffix<'a>],
        expected: TypeId,
    ) -> Option<Expr> {
        let mut failure: Option<Vec<Diagnostic>> = None;
        for stage in 0..STAGES {
            let routes = match self.routes(stage, receiver, name, spine) {
                Ok(routes) => routes,
                Err((first, second)) if failure.is_none() => {
                    return Some(self.ambiguous_conversions(first, second, receiver.span));
                }
                Err(_) => break,
            };
            for route in routes {
                match self.attempt(|this| this.follow_route(route, receiver.clone(), name, spine, expected)) {
                    Ok(call) => return Some(call),
                    Err(errors) => drop(failure.get_or_insert(errors)),
                }
            }
        }
        self.diagnostics.extend(failure?);
        Some(Expr::error(name.span))
    }

    /// The routes of one stage, the preferred first: extension methods in scope; givens and conversions in scope; and
    /// all three in the implicit scope of the receiver.
    fn routes(
        &mut self,
        stage: u32,
        receiver: &Expr,
        name: Ident,
        spine: &[Suffix<'a>],
    ) -> Result<Vec<Route>, (SymbolId, SymbolId)> {
        // Every conversion would take a type that is in error, and ranking them all takes long.
        if stage > 0 && self.is_erroneous(receiver.ty) {
            return Ok(Vec::new());
        }
        let mut routes = Vec::new();
        let candidates = match stage {
            0 => return Ok(self.extensions_in_scope(receiver, name)),
            1 => self.contextual_candidates(),
            _ => {
                let args =
                    spine.first().and_then(Suffix::list).into_iter().flat_map(|it| &it.args).flat_map(|it| &it.typed);
                let types: Vec<_> = [receiver.ty].into_iter().chain(args.map(|it| it.ty)).collect();
                let objects = self.implicit_scope(&types[..1]);
                let methods = objects
                    .into_iter()
                    .flat_map(|it| self.accessible_members(it, name.name, Namespace::Terms))
                    .collect();
                routes.extend(self.applicable_extensions(methods, receiver));
                self.implicit_scope_candidates(&types)
            }
        };
        let mut givens = candidates.clone();
        givens.retain(|it| self.explore(|this| this.extending_type(it.member, receiver, name.name).is_some()));
        let works = |this: &mut Self, it, _| this.explore(|this| this.extending_given(it, receiver, name).is_some());
        match self.best_candidate(givens, works) {
            Ok(given) => routes.push(Route::Given(given)),
            Err(Failure::Ambiguous(first, second)) => {
                let tied =
                    [first, second].map(|symbol| candidates.iter().map(|it| it.member).find(|it| it.symbol == symbol));
                let best = tied[0].zip(tied[1]).and_then(|(a, b)| self.more_specific_extender(a, b, name.name));
                routes.push(Route::Given(best.ok_or((first, second))?));
            }
            Err(_) => {}
        }
        let mut conversions = candidates;
        loop {
            match self.best_conversion(conversions.clone(), receiver.ty, Purpose::Member(name.name)) {
                Ok(best) => {
                    routes.push(Route::Conversion(best));
                    conversions.retain(|it| {
                        it.member != best
                            && self.explore(|this| this.serves(it.member, receiver.ty, Purpose::Member(name.name)))
                    });
                }
                // The arguments may tell two conversions apart.
                Err(Failure::Ambiguous(first, second)) if spine.is_empty() && routes.is_empty() => {
                    return Err((first, second));
                }
                Err(Failure::Ambiguous(first, second)) => {
                    let tied = conversions.iter().map(|it| it.member).filter(|it| [first, second].contains(&it.symbol));
                    routes.extend(tied.map(Route::Conversion));
                    return Ok(routes);
                }
                Err(_) => return Ok(routes),
            }
        }
    }

    fn extensions_in_scope(&mut self, receiver: &Expr, name: Ident) -> Vec<Route> {
        let mut groups: Vec<(u32, Members)> = Vec::new();
        for scope in self.scope.chain() {
            let Some(binding) = self.binding_in(scope, name.name, Wanted::Term) else { continue };
            match groups.last_mut().filter(|it| it.0 == scope.level) {
                Some(group) => {
                    group.1.extend(binding.members.into_iter().filter(|it| !group.1.contains(it)).collect::<Members>())
                }
                None => groups.push((scope.level, binding.members)),
            }
        }
        groups.into_iter().filter_map(|(_, members)| self.applicable_extensions(members, receiver)).collect()
    }

    fn applicable_extensions(&mut self, mut members: Members, receiver: &Expr) -> Option<Route> {
        members.retain(|it| self.explore(|this| this.takes_receiver(*it, receiver)));
        (!members.is_empty()).then_some(Route::Methods(members))
    }

    fn takes_receiver(&mut self, method: Member, receiver: &Expr) -> bool {
        let program = self.program;
        let param =
            program.symbol(method.symbol).has(Flags::EXTENSION).then(|| self.matched_param(method.symbol)).flatten();
        let Some(param) = param else { return false };
        let earlier: Vec<_> = program.params(method.symbol).collect();
        let formal = program.substitute(program.type_of(param), &self.with_variables(method));
        let effort = Effort { converts: false, predicates: Predicates::Ignore };
        self.is_compatible(receiver.ty, self.without_params(formal, &earlier), effort)
    }

    /// The type of a given, constrained so that its extension method `name` takes the receiver.
    fn extending_type(&mut self, given: Member, receiver: &Expr, name: Name) -> Option<TypeId> {
        let program = self.program;
        let is_extension = |it: &SymbolId| program.symbol(*it).has(Flags::EXTENSION);
        let declared = if self.is_conversion_method(given.symbol) { None } else { self.settled_type(given.symbol) }?;
        let methods: Vec<_> =
            program.members(declared, name, Namespace::Terms).into_iter().filter(is_extension).collect();
        methods.first()?;
        let prefix = if program.symbol(given.symbol).is_stable() {
            program.path(given.prefix, given.symbol)
        } else {
            self.result_with_variables(given)?
        };
        methods.into_iter().any(|symbol| self.takes_receiver(Member { prefix, symbol }, receiver)).then_some(prefix)
    }

    /// Of two givens that are equally good, the one whose extension method takes the more specific receiver.
    fn more_specific_extender(&mut self, first: Member, second: Member, name: Name) -> Option<Member> {
        let method = |this: &mut Self, given: Member| {
            let prefix = this.program.substitute(this.settled_type(given.symbol)?, &this.view_of(given));
            let open = this.result_with_variables(given)?;
            let symbol = *this.program.members(prefix, name, Namespace::Terms).first()?;
            Some((Member { prefix, symbol }, Member { prefix: open, symbol }, [this.matched_param(symbol)?]))
        };
        let mut beats = |a, b| {
            self.explore(|this| {
                method(this, a).zip(method(this, b)).is_some_and(|(a, b)| this.is_as_specific((a.0, &a.2), (b.1, &b.2)))
            })
        };
        match (beats(first, second), beats(second, first)) {
            (true, false) => Some(first),
            (false, true) => Some(second),
            _ => None,
        }
    }

    fn extending_given(&mut self, given: Member, receiver: &Expr, name: Ident) -> Option<Expr> {
        let wanted = self.extending_type(given, receiver, name.name)?;
        self.try_given(given, wanted, false, receiver.span)
    }

    fn follow_route(
        &mut self,
        route: Route,
        receiver: Expr,
        name: Ident,
        spine: &[Suffix<'a>],
        expected: TypeId,
    ) -> Expr {
        let extended = |receiver| [&[Suffix::receiver(receiver)], spine].concat();
        let (holder, spine) = match route {
            Route::Methods(methods) => return self.members(None, &methods, name, &extended(receiver), expected),
            Route::Given(given) => {
                (self.extending_given(given, &receiver, name).unwrap_or(Expr::error(name.span)), extended(receiver))
            }
            Route::Conversion(conversion) => (self.convert_with(conversion, receiver, self.anything()), spine.to_vec()),
        };
        self.types().solve_head(holder.ty);
        match self.accessible_members(holder.ty, name.name, Namespace::Terms) {
            members if members.is_empty() => {
                self.built_in(holder, name, &spine, expected).unwrap_or(Expr::error(name.span))
            }
            members => self.members(Some(Receiver::Value(holder)), &members, name, &spine, expected),
        }
    }
}

const STAGES: u32 = 3;
