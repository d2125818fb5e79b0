//! A state as the flags of `forno run`.

use forno_spec::State;

/// The flags that start a run from `start`, each after a space.
pub fn start_flags(start: &State) -> String {
    let mut flags = String::new();
    for (register, stack) in start.store.entries() {
        let values: Vec<String> = stack.iter().map(ToString::to_string).collect();
        flags += &format!(" --set {register}={}", values.join(","));
    }
    if !start.counter.is_zero() {
        flags += &format!(" --counter {}", start.counter);
    }
    flags
}
