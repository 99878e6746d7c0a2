//! Which code a call may run.

use refc_ir::{Flags, Known, Lambda, Namespace, Substitution, SymbolId, SymbolKind, TypeId, Variance};

use super::Logic;

impl<'a> Logic<'a> {
    /// The member that `member` overrides in the end. All members with one root are one function of the logic.
    pub fn root(self, member: SymbolId) -> SymbolId {
        self.knowledge.roots.get_or(member, || self.roots(member).last().copied().unwrap_or(member))
    }

    /// The members that `member` overrides and that override nothing. Being a function does not count.
    pub fn roots(self, member: SymbolId) -> Vec<SymbolId> {
        let program = self.program;
        let bases = |it| {
            let mut bases = program.overridden(it);
            bases.retain(|base| program.function_arity(program.symbol(*base).owner).is_none());
            bases
        };
        bases(member).into_iter().filter(|&it| bases(it).is_empty()).collect()
    }

    /// The override of `member` that values of the type `receiver` have.
    pub fn resolve(self, receiver: TypeId, member: SymbolId) -> SymbolId {
        let program = self.program;
        let symbol = program.symbol(member);
        if program.is_effectively_final(member) || program.class_of(receiver) == Some(symbol.owner) {
            return member;
        }
        let namesakes = program.members(receiver, symbol.name, Namespace::Terms);
        let overrides = |it: &SymbolId| *it == member || program.overridden(*it).contains(&member);
        namesakes.into_iter().find(overrides).unwrap_or(member)
    }

    /// The compiled classes that derive from `class`, once all are known.
    pub fn compiled_descendants(self, class: SymbolId) -> &'a [SymbolId] {
        self.world().and_then(|world| world.descendants.get(&class)).map_or(&[], |found| found)
    }

    /// Whether all instances of a local class that the code at hand can see were made in the same run of its block.
    pub fn stays_in_its_block(self, class: SymbolId) -> bool {
        let travels = |it: &SymbolId| self.world().is_some_and(|world| world.travelling.contains(it));
        self.program.is_local(class) && !self.program.linearization(class).iter().any(travels)
    }

    /// Whether no class derives from `class`. A case class counts as final unless the program extends it.
    pub fn is_leaf(self, class: SymbolId) -> bool {
        let symbol = self.program.symbol(class);
        symbol.has(Flags::FINAL | Flags::MODULE | Flags::ANONYMOUS)
            || (symbol.has(Flags::CASE) && self.compiled_descendants(class).is_empty())
    }

    pub fn cannot_be_overridden(self, member: SymbolId) -> bool {
        let program = self.program;
        let owner = program.symbol(member).owner;
        let keeps_it = |class: &SymbolId| program.implementation(*class, member) == Some(member);
        program.is_effectively_final(member)
            || self.is_leaf(owner)
            || (self.cases(owner).is_some() && self.family(owner).is_some_and(|family| family.iter().all(keeps_it)))
    }

    /// Whether no compiled class overrides `member`.
    pub fn has_no_override(self, member: SymbolId) -> bool {
        let descendants = self.compiled_descendants(self.program.symbol(member).owner);
        descendants.iter().all(|&class| self.program.implementation(class, member) == Some(member))
    }

    /// `class` and all that derives from it, if that is known.
    pub fn family(self, class: SymbolId) -> Option<Vec<SymbolId>> {
        let program = self.program;
        if self.is_leaf(class) {
            return Some(vec![class]);
        } else if !self.is_external(class) && self.world().is_some() {
            return Some([&[class], self.compiled_descendants(class)].concat());
        } else if !program.symbol(class).has(Flags::SEALED | Flags::ENUM) {
            return None;
        }
        let mut family = vec![class];
        for child in program.children(class) {
            let child = program
                .class_of(program.type_of(child))
                .filter(|_| !program.symbol(child).is_class())
                .or(Some(child))?;
            if child != class {
                family.extend(program.expanding(|| self.family(child))??);
            }
        }
        Some(family)
    }

    /// The classes without subclasses and the objects of which every instance of a sealed class is one.
    pub fn cases(self, class: SymbolId) -> Option<Vec<SymbolId>> {
        let program = self.program;
        let symbol = program.symbol(class);
        let is_abstract = symbol.has(Flags::ABSTRACT | Flags::TRAIT | Flags::ENUM) && !symbol.has(Flags::CASE);
        if !is_abstract || !symbol.has(Flags::SEALED | Flags::ENUM) || symbol.has(Flags::JAVA) {
            return None;
        }
        let mut cases = Vec::new();
        for child in program.children(class) {
            match program.symbol(child).kind {
                SymbolKind::Class if !self.is_leaf(child) => cases.extend(program.expanding(|| self.cases(child))??),
                _ => cases.push(child),
            }
        }
        let is_listed =
            |it: &SymbolId| !program.symbol(*it).has(Flags::ANONYMOUS) || program.symbol(class).has(Flags::ENUM);
        (!cases.is_empty() && self.compiled_descendants(class).iter().all(is_listed)).then_some(cases)
    }

    /// The concrete members that a call of `member` on an instance of `site` may run, if all are known.
    pub fn implementations(self, site: SymbolId, member: SymbolId) -> Option<Vec<SymbolId>> {
        if self.program.is_effectively_final(member) {
            return Some(vec![member]);
        }
        let mut found = Vec::new();
        let own = self.program.implementation(site, member);
        if own.is_some_and(|it| self.program.is_effectively_final(it)) {
            return own.map(|it| vec![it]);
        }
        for implementation in self.family(site)?.iter().filter_map(|&it| self.program.implementation(it, member)) {
            if !found.contains(&implementation) {
                found.push(implementation);
            }
        }
        Some(found)
    }

    /// The lambdas that implement `member`, or an abstract override of it.
    pub fn implementing_lambdas(self, member: SymbolId) -> &'a [&'a Lambda] {
        let lambdas =
            self.world().filter(|it| !it.lambdas.is_empty()).and_then(|it| it.lambdas.get(&self.root(member)));
        lambdas.map_or(&[], |found| found)
    }

    /// The class in which to look up `member` for a receiver of this type.
    pub fn site(self, receiver: TypeId, member: SymbolId) -> SymbolId {
        let owner = self.program.symbol(member).owner;
        let classes = self.program.base_classes(receiver);
        classes.iter().copied().find(|&class| self.program.derives_from(class, owner)).unwrap_or(owner)
    }

    /// The type that a value of the type `known` has if it is an instance of `class`.
    pub fn case_type(self, class: SymbolId, known: TypeId) -> TypeId {
        let program = self.program;
        let (own, params) = (program.own_type(class), program.type_params(class));
        let mut substitution = Substitution::default();
        params.iter().for_each(|&param| substitution.insert(param, program.unbounded()));
        for &base in program.base_classes(known).iter().rev().filter(|&&it| !program.type_params(it).is_empty()) {
            let Some((inherited, actual)) = program.base_type(own, base).zip(program.base_type(known, base)) else {
                continue;
            };
            let arguments = program.type_args(inherited).iter().zip(program.type_args(actual));
            for (&declared, (&formal, &actual)) in program.type_params(base).iter().zip(arguments) {
                let Some(param) = program.ty(formal).symbol().filter(|it| params.contains(it)) else { continue };
                let (lower, upper) = program.wildcard_bounds(actual);
                substitution.insert(
                    param,
                    match program.symbol(declared).variance() {
                        variance if variance == program.symbol(param).variance() => actual,
                        Variance::Covariant => program.wildcard(program.nothing(), upper),
                        Variance::Contravariant => program.wildcard(lower, program.any()),
                        Variance::Invariant => actual,
                    },
                );
            }
        }
        program.substitute(own, &substitution)
    }

    /// Whether values of the type are instances of the known class.
    pub fn is_instance(self, ty: TypeId, class: Known) -> bool {
        self.program.base_classes(ty).iter().any(|&base| self.program.is(base, class))
    }

    pub fn is_big_int(self, ty: TypeId) -> bool {
        self.program.class_of(ty).is_some_and(|class| self.program.is(class, Known::BigInt))
    }
}
