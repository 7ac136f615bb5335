//! The lexers for re2c, each a whole loop in C. Their text must end in a NUL, which is no part of
//! the input.

use consumers::Loops;

/// One rule set, compiled under one choice of flags.
pub struct Variant {
    pub rules: &'static str,
    pub flags: &'static str,
    pub loops: Loops,
}

/// Defines `VARIANTS`, from the names of the C functions.
macro_rules! variants {
    ($($rules:literal $flags:literal $fold:ident $collect:ident $branch:ident;)*) => {
        /// Empty in the `safe` build, and when re2c is not installed.
        pub static VARIANTS: &[Variant] = &[$({
            use consumers::Token;

            unsafe extern "C" {
                fn $fold(text: *const u8, length: usize) -> u64;
                fn $collect(text: *const u8, length: usize, out: *mut Token, room: usize) -> usize;
                fn $branch(text: *const u8, length: usize) -> u64;
            }
            fn length(text: &str) -> usize {
                text.strip_suffix('\0').expect("re2c needs a NUL").len()
            }
            // SAFETY: no rule reads past the NUL, and `$collect` fills as many tokens as it says,
            // within the room that it has.
            let loops = Loops {
                fold: |text| unsafe { $fold(text.as_ptr(), length(text)) },
                collect: |text, tokens| unsafe {
                    let room = tokens.capacity();
                    let count = $collect(text.as_ptr(), length(text), tokens.as_mut_ptr(), room);
                    tokens.set_len(count);
                },
                branch: |text| unsafe { $branch(text.as_ptr(), length(text)) },
            };
            Variant { rules: $rules, flags: $flags, loops }
        }),*];
    };
}

include!(concat!(env!("OUT_DIR"), "/re2c.rs"));
