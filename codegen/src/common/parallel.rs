//! Spreads work over several cores. This pays because build scripts run unoptimised, and often
//! while Cargo has nothing else to do.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, Scope, ScopedJoinHandle};

use crate::common::collect::CollectVec;

/// More threads would cost more to start than they save.
const MAX_THREADS: usize = 4;
/// Each thread gets as much stack as a main thread has, because syn recurses deeply.
const STACK_BYTES: usize = 8 << 20;

/// Applies `work` to every item, starting with the first. The results come in no fixed order.
pub fn map_unordered<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let take_turns = || {
        let claimed = std::iter::from_fn(|| items.get(next.fetch_add(1, Ordering::Relaxed)));
        claimed.map(&work).collect_vec()
    };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    thread::scope(|scope| {
        let threads = cores.min(MAX_THREADS).min(items.len());
        let helpers = (1..threads).filter_map(|_| spawn(scope, take_turns)).collect_vec();
        let mut results = take_turns();
        results.extend(helpers.into_iter().flat_map(finish));
        results
    })
}

/// Runs `aside` on another thread and `here` on this one, and returns both results.
pub fn join<A: Send, B>(aside: impl Fn() -> A + Sync, here: impl FnOnce() -> B) -> (A, B) {
    thread::scope(|scope| {
        let helper = spawn(scope, &aside);
        let result = here();
        (helper.map_or_else(&aside, finish), result)
    })
}

/// Returns `None` if no thread can be started. The caller then does the work itself.
fn spawn<'scope, R: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    work: impl FnOnce() -> R + Send + 'scope,
) -> Option<ScopedJoinHandle<'scope, R>> {
    thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).ok()
}

fn finish<R>(helper: ScopedJoinHandle<'_, R>) -> R {
    helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
