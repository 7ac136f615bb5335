//! The recognizers, each from one regular expression, and their peers.

use std::hint::black_box;

use anyhow::Result;
use automata_macros::fsm;
use regex::Regex;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::util::{primitives::StateID, start};
use regex_automata::{Anchored, Input};

use crate::race::{Contender, OURS};

pub struct Machine {
    pattern: &'static str,
    pub states: usize,
    verdicts: fn(&[&str]) -> u64,
}

macro_rules! machines {
    ($($constant:ident: $name:ident = $pattern:tt;)*) => {$(
        fsm! { machine $name = $pattern; }
        pub const $constant: Machine = Machine {
            pattern: $pattern,
            states: $name::STATES,
            verdicts: |texts| verdicts(texts, $name::accepts),
        };
    )*};
}

machines! {
    SUFFIX: Suffix = r"[ab]*ab";
    PARITY: Parity = r"(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*";
    COUNTER: Counter = r"b*((ab*){25})*";
    TENTH_FROM_END: TenthFromEnd = r"[ab]*a[ab]{9}";
    JSON_TOKENS: JsonTokens = r#"([ \t\r\n{}\[\]:,]|true|false|null|-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?|"([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*")*"#;
    CSV: Csv = r#"((("[^"]*")+|[^",\r\n]*)(,|\r?\n))*"#;
    PROSE: Prose = r"(\p{L}\p{M}*|[\p{N}\p{P}\p{S}\s])*";
    IPV4: Ipv4 = r"((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
    UUID: Uuid = r"[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}";
    EMAIL: Email = r"[A-Za-z0-9._%+-]+@([A-Za-z0-9-]+\.)+[A-Za-z]{2,}";
    DATE: Date = r"[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])";
}

/// A machine with its peers compiled.
pub struct Recognizers {
    ours: fn(&[&str]) -> u64,
    regex: Regex,
    dfa: dense::DFA<Vec<u32>>,
    start: StateID,
}

impl Recognizers {
    pub fn new(machine: &Machine) -> Result<Self> {
        let anchored = format!("^(?:{})$", machine.pattern);
        let config = dense::Config::new().start_kind(StartKind::Anchored);
        let dfa = dense::Builder::new().configure(config).build(&anchored)?;
        Ok(Self {
            ours: machine.verdicts,
            regex: Regex::new(&anchored)?,
            start: dfa.start_state(&start::Config::new().anchored(Anchored::Yes))?,
            dfa,
        })
    }

    /// The dense DFA runs twice: its search skips through some states, and stepping it by hand
    /// has no set-up.
    pub fn contenders<'a>(&'a self, texts: &'a [&str]) -> Vec<Contender<'a>> {
        vec![
            Contender::function(OURS, || (self.ours)(texts)),
            Contender::function("regex", || verdicts(texts, |t| self.regex.is_match(t))),
            Contender::function("DFA search", || verdicts(texts, |t| self.search(t))),
            Contender::function("DFA steps", || verdicts(texts, |t| self.step_through(t))),
        ]
    }

    #[inline]
    pub fn search(&self, text: &str) -> bool {
        let input = Input::new(text).anchored(Anchored::Yes).earliest(true);
        matches!(self.dfa.try_search_fwd(&input), Ok(Some(_)))
    }

    #[inline]
    fn step_through(&self, text: &str) -> bool {
        let mut state = self.start;
        for byte in text.bytes() {
            // SAFETY: every state comes from this DFA.
            state = unsafe { self.dfa.next_state_unchecked(state, byte) };
            if self.dfa.is_dead_state(state) {
                return false;
            }
        }
        self.dfa.is_match_state(self.dfa.next_eoi_state(state))
    }
}

/// A checksum of which `texts` are accepted. Each contender gets its own copy of this loop.
#[inline(never)]
fn verdicts(texts: &[&str], accepts: impl Fn(&str) -> bool) -> u64 {
    let add = |sum: u64, text: &&str| sum.wrapping_mul(3).wrapping_add(accepts(text).into());
    black_box(texts).iter().fold(0, add)
}
