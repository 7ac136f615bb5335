//! The decoder: each character moves on its first byte, which is replaced where it says too little.
//!
//! For `\w+`, every character that starts with D0 is a Cyrillic letter, so D0 moves as `a` does.
//! C3 starts both `é` and `×`, so it is *ambiguous*. Such a character is decoded, and its first byte
//! is replaced by a *stand-in* that moves as its class does: `0` for `é`, and NUL for `×`.

use std::collections::HashMap;

use automata_core::SymbolClasses;

use super::{HighColumns, Lead, classes_by_column};
use crate::strategy::byte_set::ByteSet;

pub(crate) struct Decoder {
    pub(crate) ambiguous: ByteSet,
    /// For each class, and for no class.
    pub(crate) stand_ins: Vec<u8>,
}

impl Decoder {
    /// `None` if there are too few bytes to stand in for the classes.
    pub(super) fn new(
        classes: &SymbolClasses,
        by_class: &[Vec<u32>],
    ) -> Option<(Self, HighColumns)> {
        let steps = classes_by_column(classes, by_class);
        let mut ambiguous = ByteSet::default();
        let mut columns: [Option<&Vec<u32>>; 256] = [None; 256];
        let mut byte_of = HashMap::new();
        for byte in 0..=0xFFu8 {
            let range = match Lead::new(byte) {
                Some(lead) => lead.range(),
                None if byte.is_ascii() => (byte.into(), byte.into()),
                None => continue,
            };
            let Some(class) = steps.constant(range.0, range.1) else {
                ambiguous.insert(byte);
                continue;
            };
            columns[usize::from(byte)] = Some(&by_class[class as usize]);
            byte_of.entry(&by_class[class as usize]).or_insert(byte);
        }

        // Rewritten text has no other use for these bytes.
        let mut spare =
            Vec::from_iter((0xC0..=0xFF).filter(|&b| columns[usize::from(b)].is_none()));
        let mut stand_ins = Vec::new();
        for column in by_class {
            if !byte_of.contains_key(column) {
                let byte = spare.pop()?;
                columns[usize::from(byte)] = Some(column);
                byte_of.insert(column, byte);
            }
            stand_ins.push(byte_of[column]);
        }

        // A continuation byte moves nowhere. A byte that is still spare never occurs, and joins
        // the byte before it, which makes for long ranges and cheap tests.
        let no_move = Vec::from_iter(0..by_class[0].len() as u32);
        let mut column = &no_move;
        let high = (0x80..=0xFF).map(|byte: u8| {
            column = columns[usize::from(byte)].unwrap_or(column);
            (ByteSet::of(|other| other == byte), column.clone())
        });
        Some((Self { ambiguous, stand_ins }, high.collect()))
    }
}
