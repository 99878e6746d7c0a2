//! Members: those that a class declares, those that a type has, and which overrides which (SLS 5.1.3, 5.1.4).

use std::cell::LazyCell;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use crate::symbol::Namesakes;
use crate::{Demand, Flags, Name, Namespace, Program, Substitution, SymbolId, Type, TypeId};

pub type Symbols = SmallVec<[SymbolId; 4]>;

#[inline]
fn filter_bit(name: Name) -> u64 {
    1 << (FxBuildHasher.hash_one(name) % 64)
}

impl<'a> Program<'a> {
    /// Makes `member` a member of a class or package.
    pub fn enter(self, container: SymbolId, member: SymbolId) {
        let container = self.symbol(container).container();
        container.members.borrow_mut().push(member);
        container.name_filter.update(|bits| bits | filter_bit(self.symbol(member).name));
        let mut by_name = container.by_name.borrow_mut();
        let entry = by_name.entry(self.symbol(member).name).or_default();
        match self.namesakes(*entry).last() {
            Some(last) => self.symbol(last).next_namesake.set(member.into()),
            None => entry.first = member.into(),
        }
    }

    #[inline]
    fn namesakes(self, entry: Namesakes) -> impl Iterator<Item = SymbolId> + 'a {
        std::iter::successors(entry.first.expand(), move |&it| self.symbol(it).next_namesake.get().expand())
    }

    fn demand_members(self, class: SymbolId) {
        let symbol = self.symbol(class);
        let is_complete = || symbol.is_package() || symbol.container().members_complete.get();
        if !is_complete() {
            self.demand(class, Demand::Members);
            if !is_complete() {
                self.note_provisional();
            }
        }
    }

    fn demand_name(self, package: SymbolId, name: Name) {
        let by_name = &self.symbol(package).container().by_name;
        if !std::mem::replace(&mut by_name.borrow_mut().entry(name).or_default().is_demanded, true) {
            self.demand(package, Demand::PackageMember(name));
        }
    }

    /// All that a class declares, in order. For a package, what has been loaded.
    pub fn declarations(self, class: SymbolId) -> Vec<SymbolId> {
        self.demand_members(class);
        self.symbol(class).container().members.borrow().clone()
    }

    #[inline]
    pub fn declared(self, container: SymbolId, name: Name) -> impl Iterator<Item = SymbolId> + 'a {
        let data = self.symbol(container).container();
        let is_absent = data.members_complete.get() && data.name_filter.get() & filter_bit(name) == 0;
        self.namesakes(if is_absent { Namesakes::default() } else { self.completed_entry(container, name) })
    }

    fn completed_entry(self, container: SymbolId, name: Name) -> Namesakes {
        let symbol = self.symbol(container);
        let entry = self.entry_for(container, name);
        match symbol.is_package() {
            _ if entry.is_demanded || symbol.container().members_complete.get() => return entry,
            true => self.demand_name(container, name),
            false => self.demand_members(container),
        }
        self.entry_for(container, name)
    }

    #[inline]
    fn entry_for(self, container: SymbolId, name: Name) -> Namesakes {
        self.symbol(container).container().by_name.borrow().get(&name).copied().unwrap_or_default()
    }

    /// As [`Program::declared`], but only what has been entered so far.
    pub fn entered(self, container: SymbolId, name: Name) -> impl Iterator<Item = SymbolId> + 'a {
        self.namesakes(self.entry_for(container, name))
    }

    #[inline]
    pub fn declared_in(
        self,
        container: SymbolId,
        name: Name,
        namespace: Namespace,
    ) -> impl Iterator<Item = SymbolId> + 'a {
        self.declared(container, name).filter(move |&it| self.symbol(it).namespace() == namespace)
    }

    /// The members of this name that a class declares or inherits, without the overridden ones.
    pub fn class_members(self, class: SymbolId, name: Name, namespace: Namespace) -> Symbols {
        let find = || self.members_among(&self.linearization(class), || self.this_type(class), name, namespace);
        // The program's own classes are many, have few bases, and are each asked little.
        if !self.symbol(class).has(Flags::LIBRARY) {
            return find();
        }
        let found = &self.symbol(class).container().found_members;
        if let Some(members) = found.borrow().get(&(name, namespace)) {
            return Symbols::from_slice(members);
        }
        let (members, is_settled) = self.settled(find);
        if is_settled {
            found.borrow_mut().insert((name, namespace), members.clone());
        }
        members
    }

    /// The members of this name that values of the type have, without the overridden ones. Private members of base
    /// classes are included when there is no other.
    pub fn members(self, ty: TypeId, name: Name, namespace: Namespace) -> Symbols {
        let bound = self.upper_bound(ty);
        match self.exact_class(bound) {
            Some(class) if self.symbol(class).has(Flags::LIBRARY) => self.class_members(class, name, namespace),
            _ => self.members_among(&self.base_classes(bound), || ty, name, namespace),
        }
    }

    fn members_among(
        self,
        classes: &[SymbolId],
        site: impl Fn() -> TypeId,
        name: Name,
        namespace: Namespace,
    ) -> Symbols {
        let mut found = Symbols::new();
        let mut hidden = Symbols::new();
        for (index, &class) in classes.iter().enumerate() {
            let earlier = found.len();
            for member in self.declared_in(class, name, namespace) {
                let symbol = self.symbol(member);
                if index > 0 && symbol.has(Flags::PRIVATE) {
                    hidden.push(member);
                    continue;
                }
                match found[..earlier].iter().position(|&it| self.matches(site(), it, member)) {
                    Some(at) if self.yields_to(found[at], member) => found[at] = member,
                    Some(_) => {}
                    None => found.push(member),
                }
            }
        }
        if found.is_empty() { hidden } else { found }
    }

    /// Whether `later` in a linearization is the member all the same, because it is concrete or of a narrower type, and `earlier` an unrelated
    /// abstract one.
    fn yields_to(self, earlier: SymbolId, later: SymbolId) -> bool {
        let is_narrower = || {
            let classes = self.class_of(self.type_of(later)).zip(self.class_of(self.type_of(earlier)));
            classes.is_some_and(|(own, other)| own != other && self.derives_from(own, other))
        };
        let (first, second) = (self.symbol(earlier), self.symbol(later));
        first.has(Flags::DEFERRED)
            && !self.derives_from(first.owner, second.owner)
            && (!second.has(Flags::DEFERRED) || (second.namespace() == Namespace::Terms && is_narrower()))
    }

    /// Whether two members of one name have the same signature as members of `site`, so that one overrides the other.
    ///
    /// Refinements are ignored, unless they are what tells one of the two from another overload beside it.
    pub fn matches(self, site: TypeId, first: SymbolId, second: SymbolId) -> bool {
        if self.symbol(first).namespace() == Namespace::Types {
            return true;
        }
        self.has_same_params(site, first, second, Refinements::Ignored)
            && (!(self.has_refined_twin(first) || self.has_refined_twin(second))
                || self.has_same_params(site, first, second, Refinements::Compared))
    }

    /// Whether the class of `method` has another overload that differs from it in refinements alone.
    pub fn has_refined_twin(self, method: SymbolId) -> bool {
        let symbol = self.symbol(method);
        let is_refined = |it: SymbolId| self.params(it).any(|param| self.has_refinement(self.type_of(param)));
        let is_twin = |other: SymbolId| {
            other != method
                && (is_refined(method) || is_refined(other))
                && self.has_same_params(self.this_type(symbol.owner), method, other, Refinements::Ignored)
        };
        !symbol.has(Flags::JAVA)
            && !self.is_local(method)
            && self.declared_in(symbol.owner, symbol.name, Namespace::Terms).any(is_twin)
    }

    fn has_same_params(self, site: TypeId, first: SymbolId, second: SymbolId, refinements: Refinements) -> bool {
        let is_java = self.symbol(first).has(Flags::JAVA) || self.symbol(second).has(Flags::JAVA);
        if self.params(first).count() != self.params(second).count()
            || (!is_java && self.all_type_params(first).count() != self.all_type_params(second).count())
        {
            return false;
        }
        let own_view = LazyCell::new(|| self.seen_from(site, first));
        let other_view = LazyCell::new(|| self.renaming(site, second, first));
        self.params(first).zip(self.params(second)).all(|(a, b)| {
            let types = (
                self.substitute_lazily(self.type_of(a), &own_view),
                self.substitute_lazily(self.type_of(b), &other_view),
            );
            let both = |flag| self.symbol(a).has(flag) && self.symbol(b).has(flag);
            match is_java {
                true => both(Flags::REPEATED) || self.erasure(types.0) == self.erasure(types.1),
                false => {
                    self.symbol(a).has(Flags::BY_NAME) == self.symbol(b).has(Flags::BY_NAME)
                        && self.is_same_shape(types.0, types.1, refinements)
                }
            }
        })
    }

    /// What turns the signature of `method`, as a member of `site`, into one over the parameters of `other`.
    pub fn renaming(self, site: TypeId, method: SymbolId, other: SymbolId) -> Substitution {
        let mut substitution = self.seen_from(site, method);
        for (own, renamed) in self.all_type_params(method).zip(self.all_type_params(other)) {
            substitution.insert(own, self.reference(renamed, &[]));
        }
        for (own, renamed) in self.params(method).zip(self.params(other)) {
            substitution.insert(own, self.singleton(renamed));
        }
        substitution
    }

    /// Whether two types are the same but for aliases, the names of binders and the order of `&` and `|`.
    fn is_same_shape(self, a: TypeId, b: TypeId, refinements: Refinements) -> bool {
        if a == b {
            return true;
        }
        let normal = |ty| self.dealias(if refinements == Refinements::Ignored { self.unrefined(ty) } else { ty });
        let (a, b) = (normal(a), normal(b));
        let same = |a, b| self.expanding(|| self.is_same_shape(a, b, refinements)).unwrap_or(true);
        let renamed =
            |ty, from: &[SymbolId], to: &[SymbolId]| self.substitute(ty, &Substitution::of(from, &self.references(to)));
        let same_name = |a, b| a == b || (!self.is_local(a) && self.symbol(a).name == self.symbol(b).name);
        match (self.ty(a), self.ty(b)) {
            _ if a == b => true,
            (Type::Error, _) | (_, Type::Error) => true,
            (Type::Named { prefix: p, symbol: s, args: x }, Type::Named { prefix: q, symbol: t, args: y }) => {
                let same_head = s == t || (*p != TypeId::NO_PREFIX && same_name(*s, *t) && same(*p, *q));
                let is_top =
                    |it: &SymbolId| matches!(self.symbol(*it).known, Some(crate::Known::Any | crate::Known::Object));
                (is_top(s) && is_top(t))
                    || (same_head && x.len() == y.len() && x.iter().zip(y).all(|(&x, &y)| same(x, y)))
            }
            (Type::Path { prefix: p, symbol: s }, Type::Path { prefix: q, symbol: t }) => {
                same_name(*s, *t) && same(*p, *q)
            }
            (Type::Path { symbol, .. }, _) if self.symbol(*symbol).has(Flags::MODULE) => self.widen(a) == b,
            (_, Type::Path { symbol, .. }) if self.symbol(*symbol).has(Flags::MODULE) => a == self.widen(b),
            (&Type::And(a, b), &Type::And(c, d)) | (&Type::Or(a, b), &Type::Or(c, d)) => {
                (same(a, c) && same(b, d)) || (same(a, d) && same(b, c))
            }
            (
                &Type::Refined { base, binder, predicate },
                &Type::Refined { base: other, binder: name, predicate: says },
            ) => same(base, other) && self.open(name, says, self.singleton(binder)) == predicate,
            (&Type::Wildcard { lower: a, upper: b }, &Type::Wildcard { lower: c, upper: d }) => {
                same(a, c) && same(b, d)
            }
            (&Type::Member { parent: a, upper: b, .. }, &Type::Member { parent: c, upper: d, .. }) => {
                same(a, c) && same(b, d)
            }
            (&Type::ByName(a), &Type::ByName(b)) | (&Type::ContextFunction(a), &Type::ContextFunction(b)) => same(a, b),
            (
                Type::DependentFunction { params: p, function: f },
                Type::DependentFunction { params: q, function: g },
            )
            | (Type::PolyFunction { params: p, function: f, .. }, Type::PolyFunction { params: q, function: g, .. }) => {
                same(*f, renamed(*g, q, p))
            }
            (Type::DependentFunction { function, .. }, _) => same(*function, b),
            (_, Type::DependentFunction { function, .. }) => same(a, *function),
            (Type::Lambda { params, body }, _) => same(*body, self.apply(b, &self.references(params))),
            (_, Type::Lambda { .. }) => same(b, a),
            _ => false,
        }
    }

    /// The member that `class` itself declares with the signature that `member` has in `site`.
    pub fn matching_declaration(self, site: SymbolId, class: SymbolId, member: SymbolId) -> Option<SymbolId> {
        let symbol = self.symbol(member);
        self.declared_in(class, symbol.name, symbol.namespace()).find(|&it| {
            it == member
                || (symbol.owner != class
                    && !self.symbol(it).has(Flags::PRIVATE)
                    && self.matches(self.this_type(site), it, member))
        })
    }

    /// The members of base classes that `member` overrides or implements, the nearest first.
    pub fn overridden(self, member: SymbolId) -> Symbols {
        let symbol = self.symbol(member);
        if symbol.has(Flags::PRIVATE | Flags::CONSTRUCTOR)
            || self.is_local(member)
            || !self.symbol(symbol.owner).is_class()
        {
            return Symbols::new();
        }
        let bases = self.linearization(symbol.owner);
        bases[1..].iter().filter_map(|&base| self.matching_declaration(symbol.owner, base, member)).collect()
    }

    /// The concrete member that an instance of `class` runs for `member`.
    pub fn implementation(self, class: SymbolId, member: SymbolId) -> Option<SymbolId> {
        if self.symbol(member).has(Flags::PRIVATE | Flags::CONSTRUCTOR) {
            return Some(member);
        }
        self.first_concrete(class, &self.linearization(class), member)
    }

    /// The concrete member that `super.member`, written in `from`, runs on an instance of `class`.
    pub fn super_implementation(self, class: SymbolId, from: SymbolId, member: SymbolId) -> Option<SymbolId> {
        let bases = self.linearization(class);
        self.first_concrete(class, &bases[bases.iter().position(|&base| base == from)? + 1..], member)
    }

    fn first_concrete(self, site: SymbolId, bases: &[SymbolId], member: SymbolId) -> Option<SymbolId> {
        let declared = bases.iter().filter_map(|&base| self.matching_declaration(site, base, member));
        declared.into_iter().find(|&it| !self.symbol(it).has(Flags::DEFERRED))
    }

    /// The terms of `class` and its bases that have no implementation in it, the overridden ones left out.
    pub fn abstract_members(self, class: SymbolId) -> Vec<SymbolId> {
        let mut missing: Vec<SymbolId> = Vec::new();
        for member in self.linearization(class).iter().flat_map(|&base| self.declarations(base)) {
            let symbol = self.symbol(member);
            let is_listed =
                |&it: &SymbolId| self.symbol(it).name == symbol.name && self.matches(self.this_type(class), it, member);
            if symbol.has(Flags::DEFERRED)
                && symbol.namespace() == Namespace::Terms
                && !missing.iter().any(is_listed)
                && self.implementation(class, member).is_none()
            {
                missing.push(member);
            }
        }
        missing
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Refinements {
    Ignored,
    Compared,
}
