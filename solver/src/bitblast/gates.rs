//! Logic gates as clauses of a SAT solver. Constants fold, and equal gates are shared.

use std::cell::Cell;

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};
use rustc_hash::FxHashMap;

use crate::budget::{Exhausted, Steps};

/// The steps that it costs to build a gate.
const GATE_COST: usize = 6;

/// Stops the SAT solver after a number of steps, charged for each decision and each conflict.
#[derive(Default)]
struct Meter {
    left: Cell<u64>,
    conflict_cost: u64,
}

impl Callbacks for Meter {
    fn on_new_clause(&mut self, clause: &[Lit], kind: ClauseKind) {
        if matches!(kind, ClauseKind::Learnt) {
            self.left.set(self.left.get().saturating_sub(self.conflict_cost + clause.len() as u64));
        }
    }

    fn stop(&self) -> bool {
        self.left.set(self.left.get().saturating_sub(2));
        self.left.get() == 0
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Gate {
    And(Lit, Lit),
    Xor(Lit, Lit),
    Ite(Lit, Lit, Lit),
    Majority(Lit, Lit, Lit),
}

pub(crate) struct Gates {
    sat: Solver<Meter>,
    pub one: Lit,
    outputs: FxHashMap<Gate, Lit>,
    /// The gates that have been charged for.
    paid: usize,
    clause: Vec<Lit>,
}

impl Gates {
    pub fn new() -> Gates {
        let mut sat = Solver::new(SolverOpts::default(), Meter::default());
        let one = Lit::new(sat.new_var_default(), true);
        let mut gates = Gates { sat, one, outputs: FxHashMap::default(), paid: 0, clause: Vec::new() };
        gates.add_clause(&[one]);
        gates
    }

    /// The steps owed for the gates built since the last search.
    pub fn debt(&self) -> usize {
        (self.outputs.len() - self.paid) * GATE_COST
    }

    pub fn solve(&mut self, steps: &mut Steps) -> Result<bool, Exhausted> {
        let debt = self.debt();
        self.paid = self.outputs.len();
        steps.spend(debt)?;
        *self.sat.cb_mut() = Meter { left: Cell::new(steps.0), conflict_cost: 40 + self.paid as u64 / 32 };
        let answer = self.sat.solve_limited(&[]);
        steps.0 = self.sat.cb().left.get();
        if answer == lbool::UNDEF { Err(Exhausted) } else { Ok(answer == lbool::TRUE) }
    }

    pub fn holds(&self, literal: Lit) -> bool {
        self.sat.value_lit(literal) == lbool::TRUE
    }

    pub fn constant(&self, value: bool) -> Lit {
        if value { self.one } else { !self.one }
    }

    pub fn input(&mut self) -> Lit {
        Lit::new(self.sat.new_var_default(), true)
    }

    pub fn add_clause(&mut self, literals: &[Lit]) {
        self.clause.clear();
        self.clause.extend_from_slice(literals);
        self.sat.add_clause_reuse(&mut self.clause);
    }

    fn gate(&mut self, gate: Gate) -> Lit {
        if let Some(&output) = self.outputs.get(&gate) {
            return output;
        }
        let out = self.input();
        let clauses: &[&[Lit]] = match gate {
            Gate::And(a, b) => &[&[!out, a], &[!out, b], &[out, !a, !b]],
            Gate::Xor(a, b) => &[&[!out, a, b], &[!out, !a, !b], &[out, !a, b], &[out, a, !b]],
            Gate::Ite(c, a, b) => {
                &[&[!out, !c, a], &[!out, c, b], &[out, !c, !a], &[out, c, !b], &[!out, a, b], &[out, !a, !b]]
            }
            Gate::Majority(a, b, c) => {
                &[&[!out, a, b], &[!out, a, c], &[!out, b, c], &[out, !a, !b], &[out, !a, !c], &[out, !b, !c]]
            }
        };
        clauses.iter().for_each(|clause| self.add_clause(clause));
        self.outputs.insert(gate, out);
        out
    }

    pub fn and(&mut self, a: Lit, b: Lit) -> Lit {
        // The constants are the least literals.
        let (a, b) = (a.min(b), a.max(b));
        match () {
            _ if a == self.one && b != !a || a == b => b,
            _ if a == !self.one || a == !b => !self.one,
            _ => self.gate(Gate::And(a, b)),
        }
    }

    pub fn or(&mut self, a: Lit, b: Lit) -> Lit {
        !self.and(!a, !b)
    }

    pub fn xor(&mut self, a: Lit, b: Lit) -> Lit {
        let (x, y) = (Lit::new(a.var().min(b.var()), true), Lit::new(a.var().max(b.var()), true));
        let output = match () {
            _ if x == y => !self.one,
            _ if x == self.one => !y,
            _ => self.gate(Gate::Xor(x, y)),
        };
        if a.sign() == b.sign() { output } else { !output }
    }

    pub fn ite(&mut self, condition: Lit, a: Lit, b: Lit) -> Lit {
        match () {
            _ if a == b || condition == self.one => a,
            _ if !condition.sign() => self.ite(!condition, b, a),
            _ if a == !b => self.xor(condition, b),
            _ if a == self.one || a == condition => self.or(condition, b),
            _ if a == !self.one || a == !condition => self.and(!condition, b),
            _ if b == self.one || b == !condition => self.or(!condition, a),
            _ if b == !self.one || b == condition => self.and(condition, a),
            _ => self.gate(Gate::Ite(condition, a, b)),
        }
    }

    pub fn majority(&mut self, a: Lit, b: Lit, c: Lit) -> Lit {
        let mut inputs = [a, b, c];
        inputs.sort_unstable();
        let [a, b, c] = inputs;
        match () {
            _ if a == b || b == c => b,
            _ if a == !b => c,
            _ if b == !c => a,
            _ if a == self.one => self.or(b, c),
            _ if a == !self.one => self.and(b, c),
            _ if !a.sign() => !self.gate(Gate::Majority(!a, !b, !c)),
            _ => self.gate(Gate::Majority(a, b, c)),
        }
    }
}
