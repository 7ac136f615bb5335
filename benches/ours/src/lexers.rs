//! The lexers that have peers.

macro_rules! lexers {
    ($($name:ident $(($raw_string:ident))? $({ $($item:item)* })?),*) => {$(
        pub mod $name {
            $($($item)*)?
            generated!($name);
            consumers::drive!($($raw_string)?);
            pub static LOOPS: consumers::Loops = consumers::loops!(drive);
        }
    )*};
}

lexers! {
    c, rust(RawStringStart), json, sql, postgres, javascript, toml, markdown, xml, csv, scheme, runs, tags,
    python { use consumers::payloads::hex; }
}

pub mod json_chunks {
    use std::ops::Range;

    use consumers::chunks::Reader;

    use super::json::TokenCheckpoint;

    #[inline(always)]
    fn drive(text: &str, mut consume: impl FnMut(u32, Range<usize>)) {
        let mut reader = Reader::new(text);
        let (mut checkpoint, mut tail) = (TokenCheckpoint::default(), 0);
        while reader.refill(tail) {
            let mut lexer = checkpoint.resume(&reader.buffer);
            while let Some(token) = lexer.next() {
                consume(token.map_or(0, |kind| kind as u32 + 1), lexer.span());
            }
            (checkpoint, tail) = (lexer.checkpoint(), lexer.remainder().len());
        }
        let mut lexer = checkpoint.finish(&reader.buffer);
        while let Some(token) = lexer.next() {
            consume(token.map_or(0, |kind| kind as u32 + 1), lexer.span());
        }
    }

    pub static LOOPS: consumers::Loops = consumers::loops!(drive);
}
