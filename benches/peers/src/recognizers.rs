//! The peers of a recognizer: `regex`, and regex-automata's dense DFA. The DFA runs twice, since its
//! search skips through some states, and stepping it by hand has no set-up.

use anyhow::Result;
use consumers::{answers, prefix};
use regex::Regex;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::util::{primitives::StateID, start};
use regex_automata::{Anchored, Input, MatchKind, meta};

/// A name, and a loop over texts that returns a checksum of its answers.
pub type Peer = (&'static str, Box<dyn Fn(&[&str]) -> u64>);

fn peer(name: &'static str, answer: impl Fn(&str) -> u64 + 'static) -> Peer {
    (name, Box::new(move |texts| answers(texts, &answer)))
}

pub fn accepts(pattern: &str) -> Result<[Peer; 3]> {
    let anchored = format!("^(?:{pattern})$");
    let regex = Regex::new(&anchored)?;
    let searched = Dfa::new(&anchored, MatchKind::LeftmostFirst)?;
    let stepped = searched.clone();
    Ok([
        peer("regex", move |text| regex.is_match(text).into()),
        peer("DFA search", move |text| {
            searched.search(input(text).earliest(true)).is_some().into()
        }),
        peer("DFA steps", move |text| stepped.accepts(text).into()),
    ])
}

/// `regex` prefers the first alternative to the longest, so its engine is set up directly.
pub fn longest_prefix(pattern: &str) -> Result<[Peer; 3]> {
    let config = meta::Config::new().match_kind(MatchKind::All);
    let regex = meta::Builder::new().configure(config).build(pattern)?;
    let searched = Dfa::new(pattern, MatchKind::All)?;
    let stepped = searched.clone();
    Ok([
        peer("regex", move |text| prefix(regex.search_half(&input(text)).map(|end| end.offset()))),
        peer("DFA search", move |text| prefix(searched.search(input(text)))),
        peer("DFA steps", move |text| prefix(stepped.longest_prefix(text))),
    ])
}

#[inline]
fn input(text: &str) -> Input<'_> {
    Input::new(text).anchored(Anchored::Yes)
}

#[derive(Clone)]
struct Dfa {
    table: dense::DFA<Vec<u32>>,
    start: StateID,
}

impl Dfa {
    fn new(pattern: &str, kind: MatchKind) -> Result<Self> {
        let config = dense::Config::new().start_kind(StartKind::Anchored).match_kind(kind);
        let table = dense::Builder::new().configure(config).build(pattern)?;
        let start = table.start_state(&start::Config::new().anchored(Anchored::Yes))?;
        Ok(Self { table, start })
    }

    #[inline]
    fn search(&self, input: Input<'_>) -> Option<usize> {
        Some(self.table.try_search_fwd(&input).ok()??.offset())
    }

    #[inline(always)]
    fn step(&self, state: StateID, byte: u8) -> Option<StateID> {
        // SAFETY: every state comes from this DFA.
        let next = unsafe { self.table.next_state_unchecked(state, byte) };
        (!self.table.is_dead_state(next)).then_some(next)
    }

    #[inline(always)]
    fn ends_in_match(&self, state: StateID) -> bool {
        self.table.is_match_state(self.table.next_eoi_state(state))
    }

    #[inline]
    fn accepts(&self, text: &str) -> bool {
        let last = text.bytes().try_fold(self.start, |state, byte| self.step(state, byte));
        last.is_some_and(|state| self.ends_in_match(state))
    }

    #[inline]
    fn longest_prefix(&self, text: &str) -> Option<usize> {
        let (mut state, mut longest) = (self.start, None);
        for (index, byte) in text.bytes().enumerate() {
            let Some(next) = self.step(state, byte) else {
                return longest;
            };
            state = next;
            // This DFA reports a match one byte late.
            if self.table.is_match_state(state) {
                longest = Some(index);
            }
        }
        self.ends_in_match(state).then_some(text.len()).or(longest)
    }
}
