//! The members that a value lacks, and that an extension method or an implicit conversion gives it.

use refc_frontend::ast::Ident;
use refc_ir::{Diagnostic, Expr, Flags, Name, Namespace, Receiver, SymbolId, TypeId};

use super::Typer;
use super::candidates::Candidate;
use super::conversions::Purpose;
use super::givens::Failure;
use super::lookup::{Member, Members, Wanted};
use super::overloads::Effort;
use super::spine::Suffix;
use crate::subtyping::Predicates;

/// One way to give a value a member that it lacks.
enum Route {
    /// Extension methods that can be reached by their paths.
    Methods(Members),
    /// An extension method of a given, which must have this type.
    Given(Member),
    Conversion(Member),
}

/// Where routes are looked for. A stage is reached only if all routes of the one before fail.
#[derive(Clone, Copy)]
enum Stage {
    VisibleMethods,
    VisibleGivens,
    ImplicitScope,
}

const STAGES: [Stage; 3] = [Stage::VisibleMethods, Stage::VisibleGivens, Stage::ImplicitScope];

/// Two candidates of which neither is preferred.
type Tie = (SymbolId, SymbolId);

impl<'a> Typer<'a> {
    /// Whether some extension or conversion gives the receiver a member of this name.
    pub(super) fn may_be_extended(&mut self, receiver: &Expr, name: Ident, spine: &[Suffix<'a>]) -> bool {
        self.explore(|this| {
            STAGES.into_iter().any(|stage| this.routes(stage, receiver, name, spine).is_ok_and(|it| !it.is_empty()))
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
        for stage in STAGES {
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

    /// The routes of one stage, the preferred first.
    fn routes(&mut self, stage: Stage, receiver: &Expr, name: Ident, spine: &[Suffix<'a>]) -> Result<Vec<Route>, Tie> {
        let mut routes = Vec::new();
        let candidates = match stage {
            Stage::VisibleMethods => return Ok(self.extensions_in_scope(receiver, name)),
            // Every conversion would take a type that is in error, and ranking them all takes long.
            _ if self.is_erroneous(receiver.ty) => return Ok(routes),
            Stage::VisibleGivens => self.contextual_candidates(),
            Stage::ImplicitScope => {
                let objects = self.implicit_scope(&[receiver.ty]).into_iter();
                let methods = objects.flat_map(|it| self.accessible_members(it, name.name, Namespace::Terms)).collect();
                routes.extend(self.applicable_extensions(methods, receiver));
                let args = spine.first().and_then(Suffix::list).into_iter().flat_map(|it| &it.args);
                let types: Vec<_> =
                    [receiver].into_iter().chain(args.flat_map(|it| &it.typed)).map(|it| it.ty).collect();
                self.implicit_scope_candidates(&types)
            }
        };
        routes.extend(self.best_extender(&candidates, receiver, name)?.map(Route::Given));
        let purpose = Purpose::Member(name.name);
        let mut conversions = self.serving_conversions(candidates, receiver.ty, purpose);
        loop {
            match self.best_conversion(conversions.clone(), receiver.ty, purpose) {
                Ok(best) => {
                    routes.push(Route::Conversion(best));
                    conversions.retain(|it| it.member != best);
                }
                Err(Failure::Ambiguous(first, second)) if spine.is_empty() && routes.is_empty() => {
                    return Err((first, second));
                }
                // The arguments may tell two conversions apart.
                Err(Failure::Ambiguous(first, second)) => {
                    let tied = conversions.iter().map(|it| it.member).filter(|it| [first, second].contains(&it.symbol));
                    routes.extend(tied.map(Route::Conversion));
                    return Ok(routes);
                }
                Err(_) => return Ok(routes),
            }
        }
    }

    /// The best of the givens that have an extension method for the receiver.
    fn best_extender(&mut self, candidates: &[Candidate], receiver: &Expr, name: Ident) -> Result<Option<Member>, Tie> {
        let extends = |it: &Candidate| {
            !self.is_conversion_method(it.member.symbol)
                && self.explore(|this| this.extending_type(it.member, receiver, name.name).is_some())
        };
        let givens = candidates.iter().copied().filter(extends).collect();
        let works = |this: &mut Self, it, _| this.explore(|this| this.extending_given(it, receiver, name).is_some());
        match self.best_candidate(givens, works) {
            Err(Failure::Ambiguous(first, second)) => {
                let member = |symbol| candidates.iter().map(|it| it.member).find(|it| it.symbol == symbol);
                let best =
                    member(first).zip(member(second)).and_then(|(a, b)| self.more_specific_extender(a, b, name.name));
                best.map(Some).ok_or((first, second))
            }
            other => Ok(other.ok()),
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
        let declared = self.settled_type(given.symbol)?;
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
