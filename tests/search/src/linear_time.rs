//! The iterators read each byte a bounded number of times. `build.rs` makes them count.

use std::cell::Cell;

use crate::oracle::{Case, Oracle};

include!(concat!(env!("OUT_DIR"), "/counted.rs"));

thread_local!(static STEPS: Cell<usize> = const { Cell::new(0) });

pub fn count(steps: usize) {
    STEPS.set(STEPS.get() + steps);
}

#[test]
fn ten_times_the_input_takes_ten_times_the_steps() {
    for Case { pattern, name, run } in CASES {
        for unit in ["A", "AB", "AAAB"] {
            let input = |length: usize| unit.repeat(length / unit.len()).into_bytes();
            assert_eq!(run(&input(400)), Oracle::new(pattern).results(&input(400)), "{name}");
            let [short, long] = [1_000, 10_000].map(|length| {
                STEPS.set(0);
                run(&input(length));
                STEPS.get()
            });
            assert!(short >= 1_000 && long <= 11 * short, "{name} on {unit}: {short}, then {long}");
        }
    }
}
