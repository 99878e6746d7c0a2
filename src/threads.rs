//! Threads with stacks deep enough for the compiler's recursion over trees and types.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, Builder};

use crate::failure::{Failure, Result};

/// Address space only: the system gives a page of it when it is first used.
pub const COMPILER_STACK: usize = 1 << 30;

/// What the documented limits on nesting need. It is used where address space is capped.
const SMALLEST_STACK: usize = 256 << 20;

/// Runs `work` on a stack of `size` bytes, or on a smaller one if the system refuses that.
pub fn with_deep_stack<T: Send>(size: usize, work: impl Fn() -> T + Sync) -> Result<T> {
    thread::scope(|scope| {
        let start = |size| Builder::new().stack_size(size).spawn_scoped(scope, &work);
        let thread = start(size).or_else(|_| start(SMALLEST_STACK));
        let thread = thread.map_err(|error| Failure::new(format!("cannot start a thread: {error}")))?;
        Ok(thread.join().expect("a panic ends the process"))
    })
}

/// Maps `items` on all cores, this thread's among them. The results keep the order of the items.
pub fn map_in_parallel<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let drain = || {
        let claimed = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        claimed.map_while(|index| Some((index, work(items.get(index)?)))).collect::<Vec<_>>()
    };
    let threads = thread::available_parallelism().map_or(1, usize::from).min(items.len());
    let mut results = thread::scope(|scope| {
        let start = |_| Builder::new().stack_size(SMALLEST_STACK).spawn_scoped(scope, drain).ok();
        let helpers: Vec<_> = (1..threads).map_while(start).collect();
        let mut results = drain();
        results.extend(helpers.into_iter().flat_map(|it| it.join().expect("a panic ends the process")));
        results
    });
    results.sort_unstable_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}
