//! Whether a pattern matches some value that a list of others does not: the usefulness algorithm of Maranget's
//! "Warnings for pattern matching", with sealed classes for constructors.
//!
//! The patterns are the rows of a matrix, with a column for each part of the value still to be looked at. Take
//!
//! ```text
//! (o: Option[Boolean]) match
//!   case None =>
//!   case Some(true) =>
//! ```
//!
//! and ask whether `_` is useful. The first column splits into the shapes `None` and `Some`. For `None`, the first row
//! is left, with no columns: it matches. For `Some`, the second row is left, with a column for the field. That splits
//! into `true` and `false`, and for `false` no row is left, so `Some(false)` is a witness.
//!
//! A match is exhaustive when `_` is not useful after its cases, and a case is unreachable when it is not useful after
//! those before it.

use refc_ir::{Constant, SymbolId, Type, TypeId};

use super::Site;
use super::shapes::{self, Shape};

/// How many rows may be visited for one match. The problem is NP-complete; past this, nothing is reported.
const BUDGET: usize = 300_000;

/// A pattern, reduced to what it tests.
pub(super) enum Test {
    Anything,
    /// It may or may not match any value.
    Unknown,
    Equal(Shape),
    Instance {
        ty: TypeId,
        parts: Option<Parts>,
    },
    Either(Vec<Test>),
}

/// The parts into which a case class or an extractor that cannot fail takes a value.
pub(super) struct Parts {
    /// The class or the `unapply` method.
    pub source: SymbolId,
    pub tests: Vec<(TypeId, Test)>,
}

/// The tests of a row, the first column last.
type Row<'t> = Vec<&'t Test>;

pub(super) struct OutOfBudget;

pub(super) struct Coverage<'a> {
    site: Site<'a>,
    steps: usize,
    /// Whether witnesses are written out, rather than only counted.
    is_showing: bool,
}

impl<'a> Coverage<'a> {
    pub fn new(site: Site<'a>) -> Coverage<'a> {
        Coverage { site, steps: 0, is_showing: false }
    }

    /// Whether `test` may match a value of type `ty` that none of `earlier` does.
    pub fn is_useful(&mut self, ty: TypeId, earlier: &[&Test], test: &Test) -> Result<bool, OutOfBudget> {
        self.is_showing = false;
        Ok(!self.search(&rows_of(earlier), vec![test], vec![ty], 1)?.is_empty())
    }

    /// Patterns for the values of type `ty` that none of `tests` matches; one for each shape of `ty`.
    pub fn missing(&mut self, ty: TypeId, tests: &[&Test]) -> Result<Vec<String>, OutOfBudget> {
        self.is_showing = true;
        Ok(self.search(&rows_of(tests), vec![&Test::Anything], vec![ty], usize::MAX)?.into_iter().flatten().collect())
    }

    /// Up to `wanted` witnesses, each with a pattern for each column.
    fn search<'t>(
        &mut self,
        rows: &[Row<'t>],
        mut query: Row<'t>,
        mut types: Vec<TypeId>,
        wanted: usize,
    ) -> Result<Vec<Vec<String>>, OutOfBudget> {
        self.steps += rows.len() + 1;
        if self.steps > BUDGET {
            return Err(OutOfBudget);
        }
        let (Some(head), Some(ty)) = (query.pop(), types.pop()) else {
            return Ok(if rows.is_empty() { vec![Vec::new()] } else { Vec::new() });
        };
        let mut found = Vec::new();
        let heads = split_heads(rows);
        for head in alternatives(head) {
            for shape in self.shapes(ty, head, &heads) {
                if found.len() < wanted {
                    found.extend(self.search_shape(shape, &heads, (head, &query), &types)?);
                }
            }
        }
        Ok(found)
    }

    /// The shapes to try for a column; `None` stands for all of them where no row tells them apart.
    fn shapes(&self, ty: TypeId, query: &Test, heads: &[(&Test, &[&Test])]) -> Vec<Option<Shape>> {
        let shapes = match *query {
            Test::Equal(shape) => vec![shape],
            Test::Instance { ty: tested, .. } if !self.covers(query, Shape::Instance(ty)) => {
                shapes::split(self.site, tested)
            }
            Test::Anything | Test::Unknown
                if heads.iter().all(|(head, _)| matches!(head, Test::Anything | Test::Unknown)) =>
            {
                return vec![None];
            }
            _ => shapes::split(self.site, ty),
        };
        shapes.into_iter().map(Some).collect()
    }

    /// Keeps the rows that match all of `shape`, with the first column replaced by its parts.
    fn search_shape<'t>(
        &mut self,
        shape: Option<Shape>,
        heads: &[(&'t Test, &[&'t Test])],
        query: (&'t Test, &[&'t Test]),
        types: &[TypeId],
    ) -> Result<Option<Vec<String>>, OutOfBudget> {
        let matching: Vec<_> = heads
            .iter()
            .filter(|(head, _)| shape.map_or(matches!(head, Test::Anything), |it| self.covers(head, it)))
            .collect();
        self.steps += heads.len();
        let parts = std::iter::once(&query).chain(matching.iter().copied()).find_map(|(head, _)| parts_of(head));
        let count = parts.map_or(0, |parts| parts.tests.len());
        let expand = |&(head, rest): &(&'t Test, &[&'t Test])| -> Option<Row<'t>> {
            let own: Vec<&Test> = match parts_of(head) {
                Some(own) if parts.is_some_and(|it| it.source == own.source) && own.tests.len() == count => {
                    own.tests.iter().map(|(_, test)| test).collect()
                }
                Some(own) if own.tests.iter().any(|(_, test)| !matches!(test, Test::Anything)) => return None,
                _ => vec![&Test::Anything; count],
            };
            Some(rest.iter().copied().chain(own.into_iter().rev()).collect())
        };
        let rows: Vec<_> = matching.into_iter().filter_map(expand).collect();
        let query = expand(&query).expect("the query's own parts come first");
        let types =
            types.iter().copied().chain(parts.into_iter().flat_map(|it| self.part_types(shape, it)).rev()).collect();
        let Some(mut witness) = self.search(&rows, query, types, 1)?.pop() else { return Ok(None) };
        let fields: Vec<_> = witness.drain(witness.len() - count..).rev().collect();
        witness.push(match shape {
            _ if !self.is_showing => String::new(),
            Some(shape) => shape.show(self.site, &fields),
            None => "_".into(),
        });
        Ok(Some(witness))
    }

    /// The types of the fields in `shape` if it is the case class itself, which may be more precise than the pattern's.
    fn part_types(&self, shape: Option<Shape>, parts: &Parts) -> Vec<TypeId> {
        let program = self.site.program;
        match shape {
            Some(Shape::Instance(ty)) if program.class_of(ty) == Some(parts.source) => {
                let fields = program.case_fields(parts.source).into_iter().map(|field| program.member_type(ty, field));
                let best = |(own, (written, _)): (TypeId, &(TypeId, Test))| {
                    if shapes::is_closed(self.site, *written) && !shapes::is_closed(self.site, own) {
                        *written
                    } else {
                        own
                    }
                };
                fields.zip(&parts.tests).map(best).collect()
            }
            _ => parts.tests.iter().map(|(ty, _)| *ty).collect(),
        }
    }

    /// Whether `test`, but for its parts, matches every value of `shape`.
    fn covers(&self, test: &Test, shape: Shape) -> bool {
        let program = self.site.program;
        match *test {
            Test::Anything => true,
            Test::Equal(value) => value == shape,
            Test::Instance { ty, .. } if shape != Shape::Constant(Constant::Null) => {
                match program.ty(program.dealias(ty)).symbol() {
                    Some(class) if program.symbol(class).is_class() && program.array_element(ty).is_none() => {
                        let prefix = |ty| match *program.ty(program.dealias(ty)) {
                            Type::Named { prefix, .. }
                                if !matches!(program.ty(prefix), Type::NoPrefix | Type::This(_)) =>
                            {
                                Some(prefix)
                            }
                            _ => None,
                        };
                        let own = shape.ty(self.site);
                        program.base_classes(own).contains(&class)
                            && prefix(own).zip(prefix(ty)).is_none_or(|(a, b)| self.site.is_subtype_unrefined(a, b))
                    }
                    _ => self.site.is_subtype_unrefined(shape.ty(self.site), ty),
                }
            }
            _ => false,
        }
    }
}

fn rows_of<'t>(tests: &[&'t Test]) -> Vec<Row<'t>> {
    tests.iter().map(|&test| vec![test]).collect()
}

fn parts_of(test: &Test) -> Option<&Parts> {
    if let Test::Instance { parts, .. } = test { parts.as_ref() } else { None }
}

fn alternatives(test: &Test) -> Vec<&Test> {
    match test {
        Test::Either(all) => all.iter().flat_map(alternatives).collect(),
        _ => vec![test],
    }
}

/// Each row as its first column and the rest, once for each alternative of that column.
fn split_heads<'r, 't>(rows: &'r [Row<'t>]) -> Vec<(&'t Test, &'r [&'t Test])> {
    let split = rows.iter().filter_map(|row| row.split_last());
    split.flat_map(|(head, rest)| alternatives(head).into_iter().map(move |head| (head, rest))).collect()
}
