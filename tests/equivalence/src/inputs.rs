//! Random inputs that go deep into a machine.

use automata_core::{ClassId, Dfa, StateId};
use automata_dsl::internal::Machine;
use fastrand::Rng;

use crate::adapters::VECTORS;

/// Lengths on both sides of each block size: words, vectors, windows, blocks and lanes.
pub fn lengths() -> impl Iterator<Item = usize> {
    let sizes = [96, 128, 144, 192, 256, 336, 512, 528, 1040, 1104, 4096, 4112, 8208];
    let around = sizes.into_iter().flat_map(|size| size - 1..=size + 1);
    let is_short_listed =
        |length: usize| length < 200 || [256, 529, 1041, 20_000].contains(&length);
    let all = (0..=82).chain(around).chain([20_000, 41_000]);
    all.filter(move |&length| VECTORS.is_none() || is_short_listed(length))
}

pub fn push_symbol(machine: &Machine, class: ClassId, rng: &mut Rng, input: &mut Vec<u8>) {
    let ranges = machine.classes.symbols(class).ranges();
    // The first ranges are ASCII, and the ends of a range are where mistakes are.
    let (first, last) = ranges
        [if rng.bool() { rng.usize(..ranges.len().min(4)) } else { rng.usize(..ranges.len()) }];
    let symbol =
        [first, last, rng.u32(first..=last), rng.u32(first..=last.min(first + 30))][rng.usize(..4)];
    if machine.alphabet.is_text() {
        input.extend(char::from_u32(symbol).unwrap().encode_utf8(&mut [0; 4]).bytes());
    } else {
        input.push(symbol as u8);
    }
}

/// Appends the symbols of a walk from the start, for as long as `goes_on(state, input)` holds.
/// It stays in self-loops with a chance of its own, and avoids dead ends while it can.
pub fn walk(
    machine: &Machine,
    dfa: &Dfa,
    rng: &mut Rng,
    input: &mut Vec<u8>,
    mut goes_on: impl FnMut(StateId, &[u8]) -> bool,
) {
    let (mut state, stickiness) = (dfa.start(), rng.choice([0, 0, 128, 245, 255]).unwrap());
    while goes_on(state, input) && !dfa.moves(state).is_empty() {
        let sticks = rng.u8(..) < stickiness;
        let moves = dfa.moves(state);
        let tries = [(); 6].map(|()| moves[rng.usize(..moves.len())]);
        let is_wanted = |to: StateId| {
            if sticks { to == state } else { stickiness == 0 || !dfa.moves(to).is_empty() }
        };
        let next = tries.into_iter().find(|next| is_wanted(next.to)).unwrap_or(tries[0]);
        push_symbol(machine, next.class, rng, input);
        state = next.to;
    }
}

/// The offsets at which `input` can be cut.
pub fn boundaries(machine: &Machine, input: &[u8]) -> Vec<usize> {
    (0..=input.len())
        .filter(|&at| {
            !machine.alphabet.is_text() || input.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)
        })
        .collect()
}

/// Some of the boundaries, in order and ending with the last: all, many or few of them.
pub fn cuts(machine: &Machine, input: &[u8], rng: &mut Rng) -> Vec<usize> {
    let spacing = rng.choice([1, 3, 40, 300, 5000]).unwrap().max(input.len() / 200);
    boundaries(machine, input)
        .into_iter()
        .filter(|_| rng.usize(..spacing) == 0)
        .chain([input.len()])
        .collect()
}

/// The class of each symbol, if it has one, and the offset after it.
pub fn classes(machine: &Machine, input: &[u8]) -> Vec<(Option<ClassId>, usize)> {
    let class = |symbol: u32, end: usize| (machine.classes.class_of(symbol), end);
    match str::from_utf8(input) {
        Ok(text) if machine.alphabet.is_text() => {
            text.char_indices().map(|(at, c)| class(c.into(), at + c.len_utf8())).collect()
        }
        _ => input.iter().enumerate().map(|(at, &byte)| class(byte.into(), at + 1)).collect(),
    }
}
