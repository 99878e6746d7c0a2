//! What `==` says about the values of a type.

use refc_ir::{Flags, Known, Namespace, Primitive, SymbolId, Type, TypeId, name};

use super::Logic;

bitflags::bitflags! {
    /// The ways in which a type, or anything that its `equals` looks into, is other than plain data.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Nature: u8 {
        /// NaN is not itself, and the two zeroes are equal.
        const FLOATING = 1;
        /// A type parameter or abstract type.
        const ABSTRACT = 2;
        /// Equal values can be told apart: a `List` and a `Vector`, `1` and `1L`.
        const LOOSE = 4;
        /// Compared by reference, so that making one twice gives two values.
        const IDENTITY = 8;
        const FUNCTION = 16;
        /// `equals` is written by hand.
        const CUSTOM = 32;
        /// `equals` may answer differently later.
        const MUTABLE = 64;
        /// Instances of unknown classes may be among the values.
        const OPEN = 128;
    }
}

impl Nature {
    /// Whether `==` holds exactly between a value and itself.
    pub fn is_exact(self) -> bool {
        (Nature::IDENTITY | Nature::FUNCTION).contains(self)
    }

    /// Whether a value is determined by how it was made.
    pub fn is_plain(self) -> bool {
        (Nature::FLOATING | Nature::ABSTRACT | Nature::LOOSE).contains(self)
    }
}

impl Logic<'_> {
    pub fn nature(self, ty: TypeId) -> Nature {
        self.nature_within(ty, &mut Vec::new())
    }

    /// `classes` are those whose fields are being looked into; their type arguments have been counted.
    fn nature_within(self, ty: TypeId, classes: &mut Vec<SymbolId>) -> Nature {
        let program = self.program;
        let ty = program.dealias(ty);
        let mut part = |ty| program.expanding(|| self.nature_within(ty, classes)).unwrap_or(Nature::ABSTRACT);
        match *program.ty(ty) {
            Type::Error => Nature::empty(),
            Type::And(left, right) => {
                let (left, right) = (part(left), part(right));
                if right.bits() < left.bits() { right } else { left }
            }
            Type::Or(left, right) => {
                let is_number = |it| program.primitive(it).is_some_and(Primitive::is_numeric) || self.is_big_int(it);
                let is_mixed = (is_number(left) || is_number(right)) && program.primitive(ty).is_none();
                part(left) | part(right) | if is_mixed { Nature::LOOSE } else { Nature::empty() }
            }
            Type::Named { symbol, .. } if program.symbol(symbol).is_class() => {
                self.instance_nature(ty, symbol, classes)
            }
            Type::Named { symbol, .. } => {
                let (bound, owner) = (part(program.bounds(ty).1), program.symbol(symbol).owner);
                match bound.contains(Nature::OPEN) {
                    true if classes.contains(&owner) && program.symbol(symbol).has(Flags::PARAM) => Nature::empty(),
                    true => Nature::ABSTRACT,
                    false => bound,
                }
            }
            _ => program.supertype(ty).map_or(Nature::ABSTRACT, part),
        }
    }

    fn instance_nature(self, ty: TypeId, class: SymbolId, classes: &mut Vec<SymbolId>) -> Nature {
        const DEPTH: usize = 12;
        let program = self.program;
        let answers = &self.knowledge.answers.natures;
        let mut nature = match answers.get(class) {
            Some(known) => known,
            None if classes.contains(&class) => Nature::empty(),
            None if classes.is_empty() => answers.get_or(class, || self.class_nature(class, classes)),
            None => self.class_nature(class, classes),
        };
        if nature != Nature::IDENTITY && nature != Nature::FUNCTION {
            for &arg in program.type_args(ty) {
                // A recursive alias comes back to itself through an argument.
                if let Some(alias) = program.ty(arg).symbol().filter(|&it| !program.symbol(it).is_class())
                    && program.dealias_once(arg).is_some()
                {
                    if classes.contains(&alias) || classes.len() > DEPTH {
                        nature |= Nature::ABSTRACT;
                        continue;
                    }
                    classes.push(alias);
                    nature |= self.nature_within(arg, classes);
                    classes.pop();
                } else {
                    nature |= self.nature_within(arg, classes);
                }
            }
        }
        nature
    }

    fn class_nature(self, class: SymbolId, classes: &mut Vec<SymbolId>) -> Nature {
        if let Some(nature) = self.library_nature(class) {
            return nature;
        }
        let Some(family) = self.family(class) else { return Nature::OPEN | self.own_nature(class, classes) };
        let depth = classes.len();
        classes.extend(&family);
        let symbol = self.program.symbol(class);
        let is_extensible = !self.is_leaf(class) && !symbol.has(Flags::SEALED | Flags::ENUM);
        let mut nature = if is_extensible { Nature::IDENTITY } else { Nature::empty() };
        for member in family {
            nature |= self.own_nature(member, classes);
        }
        classes.truncate(depth);
        nature
    }

    /// The nature of the instances of this very class.
    fn own_nature(self, class: SymbolId, classes: &mut Vec<SymbolId>) -> Nature {
        let program = self.program;
        let symbol = program.symbol(class);
        if let Some(equals) = self.written_equals(class) {
            return Nature::CUSTOM | if self.is_pure_on(class, equals) { Nature::empty() } else { Nature::MUTABLE };
        }
        let compared = program.linearization(class).iter().copied().find(|&base| self.compares_fields(base));
        let Some(compared) = compared else {
            let is_one_of_few = symbol.has(Flags::MODULE | Flags::ABSTRACT | Flags::TRAIT | Flags::ENUM)
                || program.parent_classes(class).any(|parent| program.symbol(parent).has(Flags::ENUM));
            return if is_one_of_few { Nature::empty() } else { Nature::IDENTITY };
        };
        let fields = program.case_fields(compared);
        let mut nature = match self.is_structural(class) {
            true if fields.len() == self.param_fields(class).len() => Nature::empty(),
            true => Nature::LOOSE,
            false => Nature::LOOSE | Nature::IDENTITY,
        };
        classes.push(compared);
        for field in fields {
            nature |= self.nature_within(program.type_of(field), classes);
            nature.set(Nature::MUTABLE, nature.contains(Nature::MUTABLE) || program.symbol(field).has(Flags::MUTABLE));
        }
        classes.pop();
        nature
    }

    fn compares_fields(self, class: SymbolId) -> bool {
        let symbol = self.program.symbol(class);
        symbol.has(Flags::CASE | Flags::VALUE_CLASS) && !symbol.has(Flags::MODULE)
    }

    /// The `equals` of the class, unless the language supplies it.
    pub fn written_equals(self, class: SymbolId) -> Option<SymbolId> {
        let program = self.program;
        program.class_members(class, name!("equals"), Namespace::Terms).into_iter().find(|&it| {
            let symbol = program.symbol(it);
            let is_root =
                matches!(program.symbol(symbol.owner).known, Some(Known::Any | Known::Object | Known::JavaEnum));
            !is_root && !symbol.has(Flags::SYNTHETIC | Flags::DEFERRED) && !program.overridden(it).is_empty()
        })
    }

    /// The fields that hold the parameters of the primary constructor, of all clauses.
    pub fn param_fields(self, class: SymbolId) -> Vec<SymbolId> {
        let params = self.program.primary_constructor(class).into_iter().flat_map(|it| self.program.params(it));
        params.filter_map(|param| self.field_of(param)).collect()
    }

    /// The field that holds a class parameter.
    pub fn field_of(self, param: SymbolId) -> Option<SymbolId> {
        let symbol = self.program.symbol(param);
        symbol.link().filter(|&it| symbol.has(Flags::PARAM) && self.program.symbol(it).has(Flags::PARAM_FIELD))
    }

    /// Whether an instance is nothing but its constructor's arguments, so that it is a constructor term of the solver.
    pub fn is_structural(self, class: SymbolId) -> bool {
        let program = self.program;
        if program.is(class, Known::Cons) {
            return true;
        }
        self.compares_fields(class)
            && self.knowledge.answers.structural.get_or_assuming(class, true, || {
                let Some(constructor) = program.primary_constructor(class) else { return false };
                let is_held = |param| self.field_of(param).is_some_and(|field| program.symbol(field).is_stable());
                self.is_leaf(class)
                    && (program.is_static(class) || self.stays_in_its_block(class))
                    && program.params(constructor).all(is_held)
                    && self.written_equals(class).is_none()
                    && (self.is_standard(class) || self.adds_no_state(class, constructor))
            })
    }

    /// Whether all other fields of the class follow from its parameters.
    fn adds_no_state(self, class: SymbolId, constructor: SymbolId) -> bool {
        let program = self.program;
        let bases = program.linearization(class);
        let members =
            bases.iter().filter(|&&base| !self.is_standard(base)).flat_map(|&base| program.declarations(base));
        let fields: Vec<_> = members
            .filter(|&it| {
                let symbol = program.symbol(it);
                symbol.kind == refc_ir::SymbolKind::Value
                    && !symbol.has(Flags::DEFERRED)
                    && !(symbol.has(Flags::PARAM_FIELD) && symbol.owner == class)
            })
            .collect();
        let is_derived = |&field: &SymbolId| match program.symbol(field) {
            symbol if symbol.has(Flags::MUTABLE | Flags::MODULE) => false,
            symbol if symbol.has(Flags::PARAM_FIELD) => self.is_pure_method(constructor),
            _ => self.body(field).is_some_and(|body| self.effect_of(body).is_none()),
        };
        fields.iter().all(is_derived)
    }

    pub fn is_big_int(self, ty: TypeId) -> bool {
        self.program.class_of(ty).is_some_and(|class| self.program.is(class, Known::BigInt))
    }
}

/// Comparison with one side known.
impl Logic<'_> {
    /// Whether the type has one value, or is `String`, so that `==` with it depends on no state.
    pub fn is_atom(self, ty: TypeId) -> bool {
        self.is_unique(ty) || self.program.primitive(ty).is_some() || self.is_instance(ty, Known::String)
    }

    /// Whether the type is that of `null`, an object or an enum value.
    fn is_unique(self, ty: TypeId) -> bool {
        let program = self.program;
        let is_enum_value =
            matches!(*program.ty(ty), Type::Path { symbol, .. } if program.symbol(symbol).has(Flags::ENUM));
        is_enum_value
            || program.is_bottom(ty)
            || program.class_of(ty).is_some_and(|class| program.symbol(class).has(Flags::MODULE))
    }

    /// Whether `eq` on these types is a function of the values, as the logic sees them.
    pub fn is_identity_observable(self, left: TypeId, right: TypeId) -> bool {
        let has_identity = |ty| {
            self.program.class_of(ty).and_then(|class| self.family(class)).is_some_and(|family| {
                !self.nature(ty).is_plain() && !family.into_iter().any(|class| self.is_structural(class))
            })
        };
        [left, right].into_iter().any(|ty| self.is_unique(ty) || has_identity(ty))
    }

    /// Whether the text and the hash code of a value follow from the value.
    pub fn is_showable(self, ty: TypeId) -> bool {
        let program = self.program;
        let nature = self.nature(ty);
        let is_pure = |class: SymbolId| {
            let members = [name!("toString"), name!("hashCode")].map(|it| program.declared(class, it).next());
            members
                .into_iter()
                .flatten()
                .all(|it| program.symbol(it).has(Flags::SYNTHETIC) || self.is_pure_on(class, it))
        };
        let is_simple =
            || program.primitive(ty).is_some() || self.is_instance(ty, Known::String) || self.is_big_int(ty);
        let classes = || self.compiled_descendants(program.known(Known::Any)).iter().copied();
        is_simple()
            || (nature.is_plain()
                && !nature.contains(Nature::ABSTRACT)
                && self.world().is_some()
                && classes().filter(|&class| self.nature(program.own_type(class)).is_plain()).all(is_pure))
    }
}
