//! What lets one test drive many generated types.

use std::sync::Arc;

use automata_dsl::internal::{Machine, Options, compile};

/// The level that `.ci/targets` sets. An emulator is slow, so the tests then do less.
pub const VECTORS: Option<&str> = option_env!("FSM_VECTORS");

/// A source, and the code that each configuration made of it.
pub struct Case<C: 'static> {
    pub source: &'static str,
    pub builds: &'static [Build<C>],
}

pub struct Build<C> {
    pub strategies: &'static [&'static str],
    pub is_safe: bool,
    pub code: C,
}

impl<C> Case<C> {
    pub fn machine(&self) -> Arc<Machine> {
        compile(self.source, &Options::default()).program.machines.pop().unwrap()
    }

    /// Where a failure happened.
    pub fn describe(&self, build: &Build<C>, input: &[u8]) -> String {
        format!(
            "{:?}, safe: {}\n{}\non \"{}\"",
            build.strategies,
            build.is_safe,
            self.source,
            input.escape_ascii()
        )
    }
}

/// Fails unless each of `strategies` is tested, so that a change of thresholds cannot hide one.
pub fn assert_reached<C>(cases: &[Case<C>], strategies: &[&str]) {
    let impossible: &[&str] = match VECTORS {
        None => &[],
        Some("portable") => &["table", "sparse table", "shuffle", "vector stride"],
        Some(_) => &["table", "sparse table"],
    };
    for strategy in strategies.iter().filter(|strategy| !impossible.contains(strategy)) {
        let builds = cases.iter().flat_map(|case| case.builds);
        assert!(
            builds.filter(|build| build.strategies.contains(strategy)).count() >= 2,
            "{strategy} is hardly tested"
        );
    }
}

/// Input for a machine over characters.
pub fn text(input: &[u8]) -> &str {
    str::from_utf8(input).unwrap()
}

/// Input for a machine over bytes.
pub fn bytes(input: &[u8]) -> &[u8] {
    input
}
