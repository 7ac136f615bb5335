//! The lexers for logos. This needs only `logos`, `consumers`, and what `rules::logos::source`
//! wrote to `OUT_DIR`, so another implementation of the derive can compile the same module.

mod callbacks;
pub mod parsers;

macro_rules! lexers {
    ($($name:ident $({ $($item:item)* })?),*) => {$(
        pub mod $name {
            use logos::Logos;
            $($($item)*)?
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
            consumers::drive!();
            pub static LOOPS: consumers::Loops = consumers::loops!(drive);
        }
    )*};
}

lexers! {
    c, json, sql, postgres, javascript, toml, markdown, csv, scheme, runs, tags,
    rust { use super::callbacks; },
    python { use consumers::payloads::hex; }
}

pub mod xml {
    use std::ops::Range;

    use logos::Logos;

    include!(concat!(env!("OUT_DIR"), "/xml.rs"));

    #[inline(always)]
    fn drive(text: &str, mut consume: impl FnMut(u32, Range<usize>)) {
        let mut content = Token::lexer(text);
        while let Some(token) = content.next() {
            consume(token.map_or(0, code), content.span());
            if let Ok(Token::OpenStartTag | Token::OpenEndTag) = token {
                let mut tag = content.morph::<Tag>();
                while let Some(token) = tag.next() {
                    consume(token.map_or(0, |kind| kind as u32 + 1), tag.span());
                    if let Ok(Tag::CloseTag | Tag::CloseEmptyTag) = token {
                        break;
                    }
                }
                content = tag.morph();
            }
        }
    }

    pub static LOOPS: consumers::Loops = consumers::loops!(drive);
}

pub mod json_chunks {
    use std::ops::Range;

    use consumers::chunks::Reader;
    use logos::Lexer;

    use super::json::Token;

    #[inline(always)]
    fn drive(text: &str, mut consume: impl FnMut(u32, Range<usize>)) {
        let mut reader = Reader::new(text);
        let (mut more, mut tail) = (true, 0);
        while more {
            more = reader.refill(tail);
            let (buffer, offset) = (reader.buffer.as_str(), reader.offset);
            let mut lexer: Lexer<'_, Token> =
                if more { Lexer::new_partial(buffer) } else { Lexer::new(buffer) };
            while let Some(token) = lexer.next() {
                let Range { start, end } = lexer.span();
                consume(token.map_or(0, |kind| kind as u32 + 1), offset + start..offset + end);
            }
            tail = lexer.remainder().len();
        }
    }

    pub static LOOPS: consumers::Loops = consumers::loops!(drive);
}
