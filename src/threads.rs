//! Threads with stacks deep enough for the compiler's recursion over trees and types.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, mpsc};
use std::thread::{self, Builder, Scope, ScopedJoinHandle};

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

/// How many threads a task is given. What it computes is the same on any number.
#[derive(Clone, Copy)]
pub struct Threads(usize);

impl Threads {
    /// One for each core that the process may use, if the task has `size` units of work and another thread pays for
    /// itself from `worthwhile` on.
    pub fn for_size(size: usize, worthwhile: usize) -> Threads {
        let wanted = 1 + size / worthwhile;
        Threads(if wanted == 1 { 1 } else { wanted.min(thread::available_parallelism().map_or(1, usize::from)) })
    }

    /// Maps `items`, on this thread too. The results keep the order of the items.
    pub fn map<T: Sync, R: Send>(self, items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
        let next = AtomicUsize::new(0);
        let drain = || {
            let claimed = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            claimed.map_while(|index| Some((index, work(items.get(index)?)))).collect::<Vec<_>>()
        };
        thread::scope(|scope| {
            let others = Threads(self.0.min(items.len())).start_others(scope, &drain);
            in_order(drain(), others)
        })
    }

    /// Maps what `produce` hands over, while it goes on. The results keep the order of the items.
    pub fn pipeline<T: Send, R: Send>(
        self,
        produce: impl FnOnce(&mut dyn FnMut(T)),
        work: impl Fn(T) -> R + Sync,
    ) -> Vec<R> {
        const WAITING_PER_THREAD: usize = 32;
        let (sender, receiver) = mpsc::sync_channel((self.0 - 1) * WAITING_PER_THREAD);
        let receiver = Mutex::new(receiver);
        let drain = || {
            let received = std::iter::from_fn(|| receiver.lock().ok()?.recv().ok());
            received.map(|(index, item)| (index, work(item))).collect::<Vec<_>>()
        };
        thread::scope(|scope| {
            let others = self.start_others(scope, &drain);
            let (mut own, mut indices) = (Vec::new(), 0..);
            // When the others have fallen behind, this thread helps them rather than wait.
            produce(&mut |item| {
                if let Err(mpsc::TrySendError::Full((index, item))) =
                    sender.try_send((indices.next().unwrap_or_default(), item))
                {
                    own.push((index, work(item)));
                }
            });
            drop(sender);
            own.extend(drain());
            in_order(own, others)
        })
    }

    /// Starts all threads but this one, or as many as the system allows.
    fn start_others<'s, R: Send + 's>(
        self,
        scope: &'s Scope<'s, '_>,
        work: &'s (impl Fn() -> R + Sync),
    ) -> Vec<ScopedJoinHandle<'s, R>> {
        (1..self.0).map_while(|_| Builder::new().stack_size(SMALLEST_STACK).spawn_scoped(scope, work).ok()).collect()
    }
}

fn in_order<R>(mut numbered: Vec<(usize, R)>, others: Vec<ScopedJoinHandle<Vec<(usize, R)>>>) -> Vec<R> {
    numbered.extend(others.into_iter().flat_map(|it| it.join().expect("a panic ends the process")));
    numbered.sort_unstable_by_key(|&(index, _)| index);
    numbered.into_iter().map(|(_, result)| result).collect()
}
