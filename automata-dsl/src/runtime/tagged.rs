//! Runs a tagged DFA from a table.
//!
//! The table starts with rows that have an entry for each class. The first row is for the symbol
//! before the start, and each of the others is a state. An entry has the offset of the next row in
//! its low `shift` bits, or 0 to stop. The bit above them is set if a run that started after the
//! symbol would be in that row too. The rest is the offset of its operations, or 0 for none. An
//! operation is a target and a source, and a target of `END` closes the list.

use super::search::{Attempt, NONE, Pattern};

pub const END: usize = 0;
/// The target that ends a match here, and unsets the slots.
pub const ACCEPT: usize = 1;
/// The sources that are no register.
pub const POSITION: usize = 0;
pub const UNSET: usize = 1;
/// The code of the first register. As targets, the slots follow the registers.
pub const REGISTERS: usize = 2;

/// The first match from `at` on, with a DFA that follows all starts and notes only slot 0.
///
/// Operations are slow, so a first pass ignores them. It finds the last position at which the DFA
/// is as if it had just started, and only the rest is run in full.
#[inline]
pub fn leftmost<P: Pattern>(
    pattern: P,
    (table, shift): (impl Fn(usize) -> u64, u32),
    registers: &mut [usize],
    bytes: &[u8],
    mut at: usize,
) -> (usize, Attempt) {
    let (mut entry, mut restart) = (table(pattern.class_before(bytes, at)) as usize, at);
    let rows = (1 << shift) - 1;
    while entry & rows != 0 && at < bytes.len() {
        let class;
        (class, at) = pattern.class_inline(bytes, at);
        entry = table(entry.wrapping_add(class) & rows) as usize;
        restart = core::hint::select_unpredictable(entry & (rows + 1) != 0, at, restart);
    }
    let mut start = [NONE];
    let found = run(pattern, (table, shift), registers, bytes, restart, &mut start);
    (start[0], found)
}

/// Slots past the end of `slots` are not written.
#[inline]
pub fn run<P: Pattern>(
    pattern: P,
    (table, shift): (impl Fn(usize) -> u64, u32),
    registers: &mut [usize],
    bytes: &[u8],
    mut at: usize,
    slots: &mut [usize],
) -> Attempt {
    let (mut row, mut end) = (table(pattern.class_before(bytes, at)) as usize, NONE);
    if row == 0 {
        return Attempt { end, stop: at, state: NONE };
    }
    loop {
        let (class, next) = pattern.class_at(bytes, at);
        let entry = table(row + class);
        let mut operation = (entry >> (shift + 1)) as usize;
        while operation != 0 && table(operation) as usize != END {
            let value = match table(operation + 1) as usize {
                POSITION => at,
                UNSET => NONE,
                source => registers[source - REGISTERS],
            };
            let target = table(operation) as usize;
            if target == ACCEPT {
                end = at;
                slots.fill(NONE);
            } else if let Some(register) = registers.get_mut(target - REGISTERS) {
                *register = value;
            } else if let Some(slot) = slots.get_mut(target - REGISTERS - registers.len()) {
                *slot = value;
            }
            operation += 2;
        }
        match (entry & ((1 << shift) - 1)) as usize {
            0 => return Attempt { end, stop: at, state: row / (pattern.edge() + 1) - 1 },
            to => (row, at) = (to, next),
        }
    }
}
