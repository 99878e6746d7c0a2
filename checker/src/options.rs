//! What the user can choose about checking.

use refc_ir::Mode;

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// What becomes of an unproved obligation, where no import or directive says otherwise.
    pub unproved: Mode,
    /// Whether the preconditions of partial operations are obligations everywhere.
    pub safe: bool,
    /// How many steps the solver may take on one query, if not the usual number.
    pub solver_steps: Option<u64>,
    /// Whether each obligation is kept as SMT-LIB, for `Checker::take_queries`.
    pub keeps_queries: bool,
}
