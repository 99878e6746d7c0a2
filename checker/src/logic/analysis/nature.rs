//! What `==` says about the values of a type.

use refc_ir::{Flags, Known, Name, Namespace, Primitive, SymbolId, Type, TypeId, name};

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
        let custom = match self.written_equals(class) {
            Some(written) if self.is_pure_on(class, written) => Nature::CUSTOM,
            Some(_) => Nature::CUSTOM | Nature::MUTABLE,
            None => Nature::empty(),
        };
        if !custom.is_empty() && self.written_override(class, name!("equals")).is_some() {
            return custom;
        }
        let Some(compared) = self.compared_base(class) else {
            let is_one_of_few = symbol.has(Flags::MODULE | Flags::ABSTRACT | Flags::TRAIT | Flags::ENUM)
                || program.parent_classes(class).any(|parent| program.symbol(parent).has(Flags::ENUM));
            return if is_one_of_few { Nature::empty() } else { Nature::IDENTITY };
        };
        let fields = program.case_fields(compared);
        let mut nature = match self.is_structural(class) {
            true if fields.len() == self.param_fields(class).len() => Nature::empty(),
            true => Nature::LOOSE,
            false => custom | Nature::LOOSE | Nature::IDENTITY,
        };
        classes.push(compared);
        for field in fields {
            nature |= self.nature_within(program.type_of(field), classes);
            if program.symbol(field).has(Flags::MUTABLE) {
                nature |= Nature::MUTABLE;
            }
        }
        classes.pop();
        nature
    }

    /// The code that decides what the class is equal to, unless the language supplies it all: `equals`, or else the
    /// `canEqual` that a case class asks.
    pub fn written_equals(self, class: SymbolId) -> Option<SymbolId> {
        let is_asked = || !self.is_standard(class) && self.compared_base(class).is_some();
        self.written_override(class, name!("equals"))
            .or_else(|| is_asked().then(|| self.written_override(class, name!("canEqual")))?)
    }

    fn written_override(self, class: SymbolId, name: Name) -> Option<SymbolId> {
        let program = self.program;
        program.class_members(class, name, Namespace::Terms).into_iter().find(|&it| {
            let symbol = program.symbol(it);
            let is_root =
                matches!(program.symbol(symbol.owner).known, Some(Known::Any | Known::Object | Known::JavaEnum));
            !is_root && !symbol.has(Flags::SYNTHETIC | Flags::DEFERRED) && !program.overridden(it).is_empty()
        })
    }

    /// The case class or value class whose fields the supplied `equals` of `class` compares.
    fn compared_base(self, class: SymbolId) -> Option<SymbolId> {
        self.program.linearization(class).iter().copied().find(|&base| self.compares_fields(base))
    }
}
