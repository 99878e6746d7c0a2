//! The type variables of one definition's inference, with their bounds and a trail to take changes back.

use refc_ir::{Program, SymbolId, Type, TypeId, Types, VariableId};

pub(super) struct Variable {
    pub id: VariableId,
    /// The type parameter that it instantiates.
    pub param: SymbolId,
    /// Locals from this symbol on are defined within the variable's scope, so its bounds must not name them.
    pub horizon: SymbolId,
    pub lower: Types,
    pub upper: Types,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Lower,
    Upper,
}

impl Side {
    pub fn opposite(self) -> Side {
        if self == Side::Lower { Side::Upper } else { Side::Lower }
    }
}

enum Change {
    Bound(usize, Side),
    Solved(VariableId),
}

#[derive(Default)]
pub struct Constraints {
    /// In the order of creation, which is that of their ids.
    pub(super) variables: Vec<Variable>,
    trail: Vec<Change>,
    /// How many bounds have been looked through, also in attempts that were taken back.
    pub(super) effort: u64,
    /// How many variables are older than the innermost lambda or by-name argument. That code may run many times, and a
    /// wildcard in it stand for another type each time, so they cannot be the type that it hides.
    pub outside_delayed_code: usize,
}

#[derive(Clone, Copy)]
pub struct Snapshot {
    pub variables: usize,
    trail: usize,
}

impl Snapshot {
    pub const START: Snapshot = Snapshot { variables: 0, trail: 0 };
}

impl Constraints {
    pub fn snapshot(&self) -> Snapshot {
        Snapshot { variables: self.variables.len(), trail: self.trail.len() }
    }

    #[inline]
    pub fn roll_back(&mut self, program: Program, snapshot: Snapshot) {
        if self.trail.len() > snapshot.trail || self.has_grown(snapshot) {
            self.undo(program, snapshot);
        }
    }

    fn undo(&mut self, program: Program, snapshot: Snapshot) {
        for change in self.trail.drain(snapshot.trail..).rev() {
            match change {
                Change::Bound(index, Side::Lower) => drop(self.variables[index].lower.pop()),
                Change::Bound(index, Side::Upper) => drop(self.variables[index].upper.pop()),
                Change::Solved(id) => program.set_instance(id, None),
            }
        }
        self.variables.truncate(snapshot.variables);
    }

    pub fn effort(&self) -> u64 {
        self.effort
    }

    /// Whether a variable has been made since `snapshot`.
    pub fn has_grown(&self, snapshot: Snapshot) -> bool {
        self.variables.len() > snapshot.variables
    }

    pub(super) fn fresh(&mut self, program: Program, param: SymbolId) -> TypeId {
        let id = program.new_variable();
        self.variables.push(Variable {
            id,
            param,
            horizon: program.next_symbol(),
            lower: Types::new(),
            upper: Types::new(),
        });
        program.variable_type(id)
    }

    /// The position of the unsolved variable that `ty` is, or applies.
    pub(super) fn position(&self, program: Program, ty: TypeId) -> Option<usize> {
        match *program.ty(ty) {
            Type::Variable { id, .. } if program.instance(id).is_none() => {
                self.variables.binary_search_by_key(&id, |it| it.id).ok()
            }
            _ => None,
        }
    }

    pub(super) fn bounds(&self, index: usize, side: Side) -> &[TypeId] {
        let variable = &self.variables[index];
        if side == Side::Lower { &variable.lower } else { &variable.upper }
    }

    pub(super) fn push_bound(&mut self, index: usize, side: Side, bound: TypeId) {
        let variable = &mut self.variables[index];
        if side == Side::Lower { &mut variable.lower } else { &mut variable.upper }.push(bound);
        self.trail.push(Change::Bound(index, side));
    }

    pub(super) fn set_solution(&mut self, program: Program, index: usize, instance: TypeId) {
        let id = self.variables[index].id;
        program.set_instance(id, Some(instance));
        self.trail.push(Change::Solved(id));
    }
}
