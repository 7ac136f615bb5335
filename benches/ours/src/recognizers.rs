//! The recognizers, each from one regular expression.

use automata_macros::fsm;
use consumers::{answers, prefix};

/// A loop over texts that returns a checksum of its answers.
type Answers = fn(&[&str]) -> u64;

pub struct Machine {
    pub pattern: &'static str,
    pub states: usize,
    pub accepts: Answers,
    pub longest_prefix: Answers,
}

macro_rules! machines {
    ($($constant:ident: $name:ident = $pattern:tt;)*) => {$(
        fsm! { machine $name = $pattern; }
        pub static $constant: Machine = Machine {
            pattern: $pattern,
            states: $name::STATES,
            accepts: |texts| answers(texts, |text| $name::accepts(text).into()),
            longest_prefix: |texts| answers(texts, |text| prefix($name::longest_prefix(text))),
        };
    )*};
}

machines! {
    SUFFIX: Suffix = r"[ab]*ab";
    PARITY: Parity = r"(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*";
    COUNTER: Counter = r"b*((ab*){25})*";
    TENTH_FROM_END: TenthFromEnd = r"[ab]*a[ab]{9}";
    JSON_TOKENS: JsonTokens = r#"([ \t\r\n{}\[\]:,]|true|false|null|-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?|"([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*")*"#;
    CSV: Csv = r#"((("[^"]*")+|[^",\r\n]*)(,|\r?\n))*"#;
    PROSE: Prose = r"(\p{L}\p{M}*|[\p{N}\p{P}\p{S}\s])*";
    IPV4: Ipv4 = r"((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
    UUID: Uuid = r"[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}";
    EMAIL: Email = r"[A-Za-z0-9._%+-]+@([A-Za-z0-9-]+\.)+[A-Za-z]{2,}";
    DATE: Date = r"[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])";
    IDENTIFIER: Identifier = r"[A-Za-z_][A-Za-z0-9_]*";
    STRING: Quoted = r#""([^"\\]|\\.)*""#;
    NUMBER: Number = r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?";
}
