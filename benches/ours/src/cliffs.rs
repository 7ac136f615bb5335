//! Rules and uses that could send a lexer off its fast path, under the folding consumer.

use crate::lexers::c;

macro_rules! folds {
    ($($name:ident),*) => {
        $(mod $name {
            generated!($name);
            consumers::drive!();
            pub const FOLD: fn(&str) -> u64 = consumers::summing!(drive, fold);
        })*
        [$($name::FOLD),*]
    };
}

/// The lexers of `rules::keywords::SETS`, in order.
pub fn keywords() -> [fn(&str) -> u64; 7] {
    folds! {
        keywords_400, keywords_400_prefixed, keywords_850, keywords_850_caseless, keywords_3000,
        keywords_3000_caseless, keywords_3000_quoted
    }
}

pub fn cycle(text: &str) -> u64 {
    let [fold] = {
        folds! { cycle }
    };
    fold(text)
}

/// Lexes C, and starts again from a checkpoint after every token.
pub fn checkpoints(text: &str) -> u64 {
    let mut lexer = c::TokenCheckpoint::default().finish(text);
    let mut sum = 0;
    while let Some(token) = lexer.next() {
        sum = consumers::fold(sum, token.map_or(0, |kind| kind as u32 + 1), lexer.span());
        lexer = lexer.checkpoint().finish(lexer.remainder());
    }
    sum
}
