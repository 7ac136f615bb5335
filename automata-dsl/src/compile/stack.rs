//! The stack that compilation runs on.

use std::thread;

use crate::options::allow_full_nesting;

/// Patterns nested to `MAX_NESTING` need more stack, unoptimized, than most callers have.
const OWN_STACK: usize = 64 << 20;

/// Runs `work` on a thread with a large stack, or here if no thread can be started.
pub(crate) fn with_room<T: Send>(work: impl Fn() -> T + Sync) -> T {
    let with_own_stack = || {
        allow_full_nesting();
        work()
    };
    thread::scope(|threads| {
        match thread::Builder::new().stack_size(OWN_STACK).spawn_scoped(threads, with_own_stack) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::options::{MAX_NESTING, NESTING_ON_CALLERS_STACK, Options};

    /// The first error in a source that has the costliest kinds of level, `depth` of each.
    fn first_error(depth: usize, regex_depth: usize) -> Option<String> {
        let regex = format!(r"{}b\b{}", "(a".repeat(regex_depth), "|c)*".repeat(regex_depth));
        let (open, close) = ("('a' ".repeat(depth), " - 'e' & any* ^ 'd' | 'c')".repeat(depth));
        let source = format!("machine M = {open}ascii_nocase(r\"{regex}\"){close};");
        let compile = move || crate::compile::run(&source, &[], &Options::default()).diagnostics;
        let small = thread::Builder::new().stack_size(1 << 20).spawn(compile).unwrap();
        small.join().unwrap().into_iter().next().map(|error| error.message)
    }

    #[test]
    fn a_small_stack_holds_what_it_admits() {
        let limit = NESTING_ON_CALLERS_STACK;
        assert_eq!(first_error(limit - 1, limit - 1), None);
        for (depth, regex_depth) in [(limit + 1, 0), (MAX_NESTING - 1, 0), (0, MAX_NESTING - 1)] {
            let error = first_error(depth, regex_depth).unwrap();
            assert!(error.contains(&format!("more than {limit} deep")), "{error}");
        }
    }
}
