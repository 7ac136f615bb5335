//! The contenders for each rule set, under each consumer.

use std::cell::RefCell;
use std::hint::black_box;
use std::ops::Range;

use consumers::{Loops, Token};
use peers::re2c::{VARIANTS, Variant};

use crate::race::{Contender, DERIVE, OURS, Sample};

/// The lexers of one rule set.
pub struct Lexers {
    rules: &'static str,
    /// Those in Rust: ours, logos, and logos's source on our derive.
    loops: &'static [(&'static str, &'static Loops)],
}

macro_rules! lexers {
    ($($constant:ident $name:ident),*) => {$(
        pub static $constant: Lexers = Lexers {
            rules: stringify!($name),
            loops: &[
                (OURS, &ours::lexers::$name::LOOPS),
                ("logos", &peers::logos_lexers::$name::LOOPS),
                (DERIVE, &derived::logos_lexers::$name::LOOPS),
            ],
        };
    )*};
}

lexers! {
    C c, RUST rust, JSON json, JSON_CHUNKS json_chunks, SQL sql, POSTGRES postgres,
    JAVASCRIPT javascript, PYTHON python, TOML toml, MARKDOWN markdown, XML xml, CSV csv,
    SCHEME scheme, RUNS runs, TAGS tags
}

impl Lexers {
    pub fn ours(&self) -> &'static Loops {
        self.loops[0].1
    }

    pub fn logos(&self) -> &'static Loops {
        self.loops[1].1
    }

    pub fn re2c(&self) -> Vec<&'static Variant> {
        VARIANTS.iter().filter(|variant| variant.rules == self.rules).collect()
    }

    /// The lexers in Rust, each made anew for each of the `texts`, and folding its tokens.
    pub fn folding<'a>(&self, texts: &'a [&str]) -> Vec<Contender<'a>> {
        let contender = |&(name, loops): &(&'static str, &'static Loops)| {
            Contender::function(name, move || consumers::answers(texts, loops.fold))
        };
        self.loops.iter().map(contender).collect()
    }

    /// Where the tokens are, for preparing inputs.
    pub fn spans(&self, text: &str) -> impl Iterator<Item = Range<usize>> + use<> {
        let mut tokens = Vec::new();
        (self.logos().collect)(text, &mut tokens);
        tokens.into_iter().map(|token| token.span())
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Consumer {
    Fold,
    Collect,
    Branch,
}

/// The memory that all contenders share, so that they find the cache alike.
pub struct Track {
    /// With a NUL at the end, which only re2c sees.
    text: String,
    tokens: RefCell<Vec<Token>>,
}

impl Track {
    pub fn new(text: &str) -> Self {
        let tokens = RefCell::new(Vec::with_capacity(text.len()));
        Self { text: format!("{text}\0"), tokens }
    }

    /// The lexers in Rust.
    pub fn contenders(&self, lexers: &Lexers, consumer: Consumer) -> Vec<Contender<'_>> {
        let text = &self.text[..self.text.len() - 1];
        let contender = |&(name, loops)| self.contender(name, loops, text, consumer);
        lexers.loops.iter().map(contender).collect()
    }

    pub fn re2c(&self, variant: &'static Variant, consumer: Consumer) -> Contender<'_> {
        self.contender("re2c", &variant.loops, &self.text, consumer)
    }

    fn contender<'a>(
        &'a self,
        name: &'static str,
        loops: &'static Loops,
        text: &'a str,
        consumer: Consumer,
    ) -> Contender<'a> {
        match consumer {
            Consumer::Fold => Contender::function(name, move || (loops.fold)(black_box(text))),
            Consumer::Branch => Contender::function(name, move || (loops.branch)(black_box(text))),
            Consumer::Collect => Contender::new(name, move || {
                let mut tokens = self.tokens.borrow_mut();
                let sample = Sample::of(|| {
                    (loops.collect)(black_box(text), &mut tokens);
                    0
                });
                Ok(Sample { answer: consumers::checksum(&tokens), ..sample })
            }),
        }
    }
}
