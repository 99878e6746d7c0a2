//! The count of steps that bounds a query. A step is about as much work as evaluating a few nodes.

/// How many steps one query may take. Steps are counted, never timed, so every machine gives the same verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Budget(pub u64);

impl Budget {
    pub const DEFAULT: Budget = Budget(2_000_000);
}

/// The steps ran out.
#[derive(Debug)]
pub(crate) struct Exhausted;

/// The steps that are left.
pub(crate) struct Steps(pub u64);

impl Steps {
    pub fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.0 = self.0.saturating_sub(steps as u64);
        if self.0 == 0 { Err(Exhausted) } else { Ok(()) }
    }

    /// Runs `work` on at most `limit` of these steps.
    pub fn lend<T>(&mut self, limit: u64, work: impl FnOnce(&mut Steps) -> T) -> T {
        let lent = limit.min(self.0);
        let mut share = Steps(lent);
        let result = work(&mut share);
        self.0 -= lent - share.0;
        result
    }
}
