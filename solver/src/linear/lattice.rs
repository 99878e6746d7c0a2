//! Good forms to branch on, by lattice reduction (Lenstra, Lenstra and Lovász).
//!
//! Wrapping and division make long thin regions, such as `0 <= 1000003 * x - 2^32 * k <= 5`, where branching on `x` or
//! `k` takes for ever. Scale each two-sided inequality to unit width, and reduce the integer lattice in that metric:
//! the last coordinates of the reduced basis take only a few values in the region. An equation has no width, so this
//! also finds the form that shows `2 * a + 2 * b == 1` to have no solution.
//!
//! Branching on any integer form is sound, so the floating-point numbers here cannot make a verdict wrong.

use num_traits::ToPrimitive;

use super::form::{Column, Multiples, coefficient, combine};
use crate::budget::{Exhausted, Steps};
use crate::integer::Integer;

/// The width given to an equation, and to a column without bounds.
const THINNEST: f64 = 1e-3;
const WIDEST: f64 = 1e12;

/// The points where the form `normal` lies within bounds that are `span` apart.
pub(crate) struct Slab {
    pub normal: Multiples,
    pub span: Option<Integer>,
}

struct Basis {
    /// For each basis vector, the value of each slab's form on it.
    images: Vec<Vec<Integer>>,
    /// For each basis vector, the form that gives a point's coordinate along it.
    coordinates: Vec<Multiples>,
    scales: Vec<f64>,
    /// The Gram-Schmidt vectors of the scaled images, with their squared lengths.
    orthogonal: Vec<(Vec<f64>, f64)>,
}

/// Forms over `columns` that are all integral only at integer points, the thinnest in `slabs` first.
pub(crate) fn thin_directions(
    columns: &[Column],
    slabs: &[Slab],
    steps: &mut Steps,
) -> Result<Vec<Multiples>, Exhausted> {
    let image =
        |column| slabs.iter().map(|slab| coefficient(&slab.normal, column).cloned().unwrap_or(Integer::ZERO)).collect();
    let mut basis = Basis {
        images: columns.iter().map(|&column| image(column)).collect(),
        coordinates: columns.iter().map(|&column| vec![(column, Integer::ONE)]).collect(),
        scales: slabs
            .iter()
            .map(|slab| 1.0 / slab.span.as_ref().map_or(WIDEST, |span| to_f64(span) + THINNEST))
            .collect(),
        orthogonal: Vec::new(),
    };
    let mut current = 0;
    for _ in 0..60 * columns.len() * columns.len() {
        if current == columns.len() {
            break;
        }
        steps.spend(2 + (current + 1) * slabs.len() / 8)?;
        current = basis.improve(current);
    }
    basis.coordinates.reverse();
    Ok(basis.coordinates)
}

impl Basis {
    /// Makes one step of the reduction at the vector `current`, and gives the vector to go on with.
    fn improve(&mut self, current: usize) -> usize {
        self.orthogonal.truncate(current);
        let mut vector: Vec<f64> =
            self.images[current].iter().zip(&self.scales).map(|(x, scale)| to_f64(x) * scale).collect();
        let mut last_projection = 0.0;
        for earlier in (0..current).rev() {
            let (direction, length) = &self.orthogonal[earlier];
            let projection = dot(&vector, direction) / length;
            if projection.abs() > 0.51 && projection.is_finite() {
                self.subtract(current, &Integer::Small(projection.round() as i128), earlier);
                return current;
            }
            vector.iter_mut().zip(direction).for_each(|(x, along)| *x -= projection * along);
            if earlier + 1 == current {
                last_projection = projection;
            }
        }
        let length = dot(&vector, &vector);
        if current > 0 && length < (0.75 - last_projection * last_projection) * self.orthogonal[current - 1].1 {
            self.images.swap(current - 1, current);
            self.coordinates.swap(current - 1, current);
            return current - 1;
        }
        self.orthogonal.push((vector, length));
        current + 1
    }

    /// Takes `factor` times the vector `source` from the vector `target`.
    fn subtract(&mut self, target: usize, factor: &Integer, source: usize) {
        let [changed, other] = self.images.get_disjoint_mut([target, source]).expect("the vectors differ");
        changed.iter_mut().zip(other).for_each(|(x, y)| *x = &*x - &(factor * &*y));
        self.coordinates[source] = combine(&Integer::ONE, &self.coordinates[source], factor, &self.coordinates[target]);
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn to_f64(value: &Integer) -> f64 {
    match value {
        Integer::Small(value) => i64::try_from(*value).map_or_else(|_| *value as f64, |value| value as f64),
        Integer::Large(value) => value.to_f64().unwrap_or(f64::MAX),
    }
}
