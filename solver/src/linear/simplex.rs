//! The general simplex of Dutertre and de Moura: bounds on columns, over the rationals, with backtracking.
//!
//! Bounds are integers and a nonbasic column only ever moves to a bound, so nonbasic values are integers, and a row
//! needs just one denominator.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use cranelift_entity::PrimaryMap;
use smallvec::SmallVec;

use super::cases::Literal;
use super::form::{Column, Multiples, coefficient, combine, common_divisor};
use crate::budget::{Exhausted, Steps};
use crate::integer::Integer;

/// After this many pivots in one check, Bland's rule takes over, which cannot cycle.
const FREE_PIVOTS: usize = 50;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Lower,
    Upper,
}

/// Literals that cannot all hold.
pub(crate) type Conflict = Vec<Literal>;

#[derive(Clone)]
struct Bound {
    value: Integer,
    reason: Literal,
}

struct ColumnState {
    /// The value, times the denominator of its row if the column is basic.
    numerator: Integer,
    bounds: [Option<Bound>; 2],
    row: Option<usize>,
    /// The rows that hold this column, and some that no longer do.
    occurrences: SmallVec<[u32; 6]>,
}

/// `denominator * basic = multiples`, with a positive denominator.
struct Row {
    basic: Column,
    denominator: Integer,
    multiples: Multiples,
}

#[derive(Default)]
pub(crate) struct Simplex {
    columns: PrimaryMap<Column, ColumnState>,
    rows: Vec<Row>,
    /// The basic columns that may be out of bounds.
    suspects: BinaryHeap<Reverse<Column>>,
    /// The bounds that were replaced.
    trail: Vec<(Column, Side, Option<Bound>)>,
}

impl Simplex {
    pub fn add_column(&mut self) -> Column {
        let state =
            ColumnState { numerator: Integer::ZERO, bounds: [None, None], row: None, occurrences: SmallVec::new() };
        self.columns.push(state)
    }

    /// A new column that equals `definition`.
    pub fn add_row(&mut self, definition: &[(Column, Integer)]) -> Column {
        let basic = self.add_column();
        let mut row = Row { basic, denominator: Integer::ONE, multiples: definition.to_vec() };
        for (column, _) in definition {
            if let Some(index) = self.columns[*column].row {
                row.eliminate(&self.rows[index]);
            }
        }
        let index = self.rows.len();
        row.multiples.iter().for_each(|(column, _)| self.columns[*column].occurrences.push(index as u32));
        self.rows.push(row);
        self.columns[basic].row = Some(index);
        self.evaluate(index);
        basic
    }

    /// The value of a column, as a numerator and a positive denominator.
    pub fn value(&self, column: Column) -> (&Integer, &Integer) {
        const ONE: &Integer = &Integer::ONE;
        let state = &self.columns[column];
        (&state.numerator, state.row.map_or(ONE, |row| &self.rows[row].denominator))
    }

    pub fn bound(&self, column: Column, side: Side) -> Option<&Integer> {
        self.columns[column].bounds[side as usize].as_ref().map(|bound| &bound.value)
    }

    /// The distance between a column's bounds.
    pub fn span(&self, column: Column) -> Option<Integer> {
        Some(self.bound(column, Side::Upper)? - self.bound(column, Side::Lower)?)
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn backtrack(&mut self, mark: usize) {
        for (column, side, bound) in self.trail.drain(mark..).rev() {
            self.columns[column].bounds[side as usize] = bound;
        }
    }

    pub fn assert_bound(
        &mut self,
        column: Column,
        side: Side,
        value: Integer,
        reason: Literal,
    ) -> Result<(), Conflict> {
        let beyond = |a: &Integer, b: &Integer| if side == Side::Lower { a > b } else { a < b };
        let state = &mut self.columns[column];
        if state.bounds[side as usize].as_ref().is_some_and(|old| !beyond(&value, &old.value)) {
            return Ok(());
        }
        if let Some(opposite) =
            state.bounds[1 - side as usize].as_ref().filter(|opposite| beyond(&value, &opposite.value))
        {
            return Err(vec![reason, opposite.reason]);
        }
        self.trail.push((column, side, state.bounds[side as usize].replace(Bound { value: value.clone(), reason })));
        if state.row.is_some() {
            self.suspects.push(Reverse(column));
        } else if beyond(&value, &state.numerator) {
            state.numerator = value;
            for index in state.occurrences.clone() {
                self.evaluate(index as usize);
            }
        }
        Ok(())
    }

    /// Moves every column within its bounds, or says which bounds prevent it.
    pub fn check(&mut self, steps: &mut Steps) -> Result<Option<Conflict>, Exhausted> {
        let mut pivots = 0;
        while let Some(&Reverse(basic)) = self.suspects.peek() {
            let Some((index, side)) = self.columns[basic].row.zip(self.violated_side(basic)) else {
                self.suspects.pop();
                continue;
            };
            // The side that each column of the row must move toward for the basic one to approach its bound.
            let toward = |coefficient: &Integer| {
                if coefficient.is_positive() == (side == Side::Lower) { Side::Upper } else { Side::Lower }
            };
            let multiples = &self.rows[index].multiples;
            let mut movable = multiples
                .iter()
                .filter(|(column, factor)| {
                    self.bound(*column, toward(factor)) != Some(&self.columns[*column].numerator)
                })
                .map(|multiple| multiple.0);
            let entering = if pivots < FREE_PIVOTS {
                movable.min_by_key(|&column| self.pivot_cost(column))
            } else {
                movable.next()
            };
            let Some(entering) = entering else {
                let blocking =
                    multiples.iter().map(|(column, factor)| (*column, toward(factor))).chain([(basic, side)]);
                let bounds = blocking.filter_map(|(column, side)| self.columns[column].bounds[side as usize].as_ref());
                return Ok(Some(bounds.map(|bound| bound.reason).collect()));
            };
            pivots += 1;
            steps.spend(self.pivot(index, entering, side))?;
        }
        Ok(None)
    }

    /// Columns with few values count wraps, and are best left integral; sparse columns keep the rows sparse.
    fn pivot_cost(&self, column: Column) -> (bool, usize) {
        (self.span(column).is_some_and(|span| span.bits() <= 2), self.columns[column].occurrences.len())
    }

    fn violated_side(&self, column: Column) -> Option<Side> {
        let (numerator, denominator) = self.value(column);
        if self.bound(column, Side::Lower).is_some_and(|lower| *numerator < lower * denominator) {
            return Some(Side::Lower);
        }
        self.bound(column, Side::Upper).filter(|&upper| *numerator > upper * denominator).map(|_| Side::Upper)
    }

    fn evaluate(&mut self, index: usize) {
        let row = &self.rows[index];
        let products = row.multiples.iter().map(|(column, factor)| factor * &self.columns[*column].numerator);
        self.columns[row.basic].numerator = products.fold(Integer::ZERO, |sum, product| &sum + &product);
        self.suspects.push(Reverse(row.basic));
    }

    /// Makes `entering` basic in a row, and puts the column that leaves at its bound on `side`. Gives the cost.
    fn pivot(&mut self, index: usize, entering: Column, side: Side) -> usize {
        let row = &mut self.rows[index];
        let leaving = std::mem::replace(&mut row.basic, entering);
        let position = row.multiples.iter().position(|multiple| multiple.0 == entering);
        let (_, factor) = row.multiples.remove(position.expect("the entering column is in the row"));
        let sign = Integer::from(if factor.is_negative() { -1 } else { 1 });
        row.multiples = combine(&-&sign, &row.multiples, &sign, &[(leaving, row.denominator.clone())]);
        row.denominator = factor.abs();

        let state = &mut self.columns[leaving];
        state.numerator = state.bounds[side as usize].as_ref().expect("a violated bound exists").value.clone();
        state.row = None;
        state.occurrences.push(index as u32);
        self.columns[entering].row = Some(index);
        self.evaluate(index);

        let mut cost = 2;
        for other in std::mem::take(&mut self.columns[entering].occurrences) {
            let Ok([row, pivot]) = self.rows.get_disjoint_mut([other as usize, index]) else { continue };
            if coefficient(&row.multiples, entering).is_none() {
                continue;
            }
            for (column, _) in
                pivot.multiples.iter().filter(|multiple| coefficient(&row.multiples, multiple.0).is_none())
            {
                self.columns[*column].occurrences.push(other);
            }
            let size = 1 + (row.denominator.bits() + pivot.denominator.bits()) as usize / 40;
            cost += (row.multiples.len() + pivot.multiples.len()) * size * size;
            row.eliminate(pivot);
            self.evaluate(other as usize);
        }
        cost
    }
}

impl Row {
    /// Replaces the basic column of `other` by its row.
    fn eliminate(&mut self, other: &Row) {
        let Some(position) = self.multiples.iter().position(|multiple| multiple.0 == other.basic) else { return };
        let (_, factor) = self.multiples.remove(position);
        let shared = factor.gcd(&other.denominator);
        let scale = other.denominator.div_trunc(&shared);
        self.multiples = combine(&scale, &self.multiples, &factor.div_trunc(&shared), &other.multiples);
        self.denominator = &self.denominator * &scale;
        let divisor = common_divisor(&self.denominator, &self.multiples);
        if !divisor.is_one() {
            self.denominator = self.denominator.div_trunc(&divisor);
            self.multiples.iter_mut().for_each(|(_, factor)| *factor = factor.div_trunc(&divisor));
        }
    }
}
