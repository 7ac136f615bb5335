//! Generated code, in each configuration.

use crate::oracle::{Case, Oracle, phrases, text};
use crate::random;

include!(concat!(env!("OUT_DIR"), "/compiled.rs"));

#[test]
fn compiled_code_finds_what_regex_does() {
    let mut rng = random::rng();
    for case in CASES.iter().filter(|case| case.name.starts_with("usual")) {
        let (pattern, oracle) = (case.pattern, Oracle::new(case.pattern));
        let phrases = phrases(&oracle, &mut rng);
        // A phrase starts at each offset, and ends at each distance from the end, around blocks of
        // 8, 16, 32 and 64 bytes. The longest texts use up the budget for wasted work.
        for offset in (0..70).chain(124..132).chain([300, 700]) {
            let mut input = match rng.bool() {
                true => text(&mut rng, pattern, offset),
                false => vec![b"-a \n"[rng.usize(..4)]; offset],
            };
            for _ in 0..rng.usize(..3) + offset.min(1) {
                input.extend(phrases[rng.usize(..phrases.len())].as_bytes());
                let length = [0, rng.usize(..8), rng.usize(..70)][rng.usize(..3)];
                input.extend(text(&mut rng, pattern, length));
            }
            let expected = oracle.results(&input);
            for Case { name, run, .. } in CASES.iter().filter(|case| case.pattern == pattern) {
                assert_eq!(run(&input), expected, "{name}: {pattern} on {}", input.escape_ascii());
            }
        }
    }
}
