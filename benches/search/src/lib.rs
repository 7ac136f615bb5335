//! Each pattern is written once, and becomes a `regex` item and a `Regex` that do the same work.

mod loops;
mod typed;

use regex::Regex;

pub use typed::PARSING;

/// The text that a case is run on.
#[derive(Clone, Copy, Debug)]
pub enum Corpus {
    English,
    Russian,
    Rust,
    C,
    UnicodeData,
    Log,
    Capitals,
}

/// Both functions give a checksum of what they find.
pub struct Case {
    pub name: &'static str,
    pub corpus: Corpus,
    pub pattern: &'static str,
    pub ours: fn(&str) -> u64,
    pub regex: fn(&Regex, &str) -> u64,
}

macro_rules! cases {
    ($list:ident { $($name:literal $corpus:ident $work:ident $pattern:literal;)* }) => {
        pub const $list: &[Case] = &[$({
            automata_macros::fsm! { regex Item = $pattern; }
            Case {
                name: $name,
                corpus: Corpus::$corpus,
                pattern: $pattern,
                ours: loops::ours!($work, Item),
                regex: loops::$work,
            }
        }),*];
    };
}

cases!(SEARCHING {
    "literal" English spans r"Sherlock Holmes";
    "common-literal" English spans r"that";
    "literal-ru" Russian spans r"программист";
    "caseless" English spans r"(?i)mark twain";
    "caseless-ru" Russian spans r"(?i)программист";
    "names" English spans r"Einstein|Shakespeare|Lincoln|Churchill|Oscar Wilde";
    "caseless-names" English spans r"(?i)einstein|shakespeare|lincoln|churchill|oscar wilde";
    "letters" English spans r"[A-Za-z]{8,13}";
    "numbers" C spans r"0x[0-9a-fA-F]+|[0-9]+(?:\.[0-9]+)?";
    "suffix" English spans r"[a-z]+ing\b";
    "address" English spans r"[\w.+-]+@[\w.-]+\.\w+";
    "words" English spans r"\b\w+\b";
    "words-ru" Russian spans r"\b\w+\b";
    "letters-ru" Russian spans r"[а-яё]{8,}";
    "word-lengths" English spans r"\w{5}\s\w{6}\s\w{7}";
    "no-literal" English spans r"(?:\w+\s+){4}\w{12}";
    "any-letters-ru" Russian spans r"\p{L}{8,13}";
    "lazy-comments" C spans r"(?s)/\*.*?\*/";
    "strings" Rust spans r#""(?:[^"\\]|\\.)*""#;
    "lines" Rust matching_lines r"\bfn \w+<";
});

cases!(CAPTURES {
    "unicode-data" UnicodeData line_groups r"^([A-Z0-9]+);([^;]+);([^;]+);([0-9]+);([^;]+);([^;]*);([0-9]*);([0-9]*);([-0-9/]*);([YN]);([^;]*);([^;]*);([^;]*);([^;]*);([^;]*)$";
    "log-line" Log line_groups r"^(\S+) (\S+) (\w+) (.*?) (.*)$";
    "log-text" Log groups r"(?m)^(\d{4}-\d\d-\d\d) ([\d:]+) status (\S+) ([^:\s]+):(\w+) (.+)$";
    "key-value" C groups r"(\w+) *= *(\w+)";
    "url" Rust groups r"(https?)://([\w.-]+)(?::([0-9]+))?(/[\w./%-]*)?(?:#([\w-]+))?";
    "alternatives" Rust groups r"(\s+)|(//.*)|(fn)|(let)|(mut)|(pub)|(impl)|(self)|(match)|(if)|(else)|(for)|(use)|(mod)|(struct)|(enum)|([A-Za-z_][A-Za-z0-9_]*)|([0-9]+)|(::)|(->)|(=>)|(==)|(&&)|(\{)|(\})|(\()|(\))|(\[)|(\])|(,)|(;)|(\.)|(<)|(>)|(=)|(.)";
});

cases!(SIMULATED {
    "vowel-before-x" English spans r"[a-z ]*[aeiou][a-z ]{16}x";
    "captured" English groups r"(\w+) (.*)e(.{14})\.";
});

cases!(GROWTH {
    "find-capitals" Capitals spans r".*[^A-Z]|[A-Z]";
    "captures-capitals" Capitals groups r"(.*)[^A-Z]|([A-Z])";
    "simulated-capitals" Capitals groups r"(.*)A.{16}[^A-Z]|([A-Z])";
});
