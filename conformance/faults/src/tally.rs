//! What the scores share: trials side by side, and the lines of a summary.

use std::sync::Mutex;
use std::thread;

/// Maps on every core, in any order. Each trial starts a rayon pool of its own, and a rayon worker
/// that waits for one would start further trials on top of it.
pub fn in_parallel<T: Sync, R: Send>(items: &[T], each: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let queue = Mutex::new(items.iter());
    let take = || queue.lock().expect("nothing panics under the lock").next();
    let work = || std::iter::from_fn(take).map(&each).collect::<Vec<_>>();
    thread::scope(|scope| {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        workers.into_iter().flat_map(|worker| worker.join().expect("a trial panicked")).collect()
    })
}

/// Prints a line of the summary, and says whether it meets its threshold.
pub fn share(what: &str, by: &str, part: usize, whole: usize, threshold: f64) -> bool {
    let percent = 100.0 * part as f64 / whole as f64;
    let met = percent >= threshold;
    let verdict = if met { "" } else { "  MISSED" };
    println!("{what:44} {by} {part:3} of {whole:3} {percent:6.1}%  (needs {threshold}%){verdict}");
    met
}
