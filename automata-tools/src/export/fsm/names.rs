//! Turns any text into identifiers that both the language and Rust accept.

use automata_dsl::internal::RESERVED;
use unicode_ident::{is_xid_continue, is_xid_start};
use unicode_normalization::UnicodeNormalization;

use crate::drawing::State;
use crate::export::unique::distinct;

/// The keywords of Rust, and the methods of a machine's type.
const RUST_WORDS: &str = "abstract as async await become box break const continue crate do dyn \
                          else extern false final fn for gen if impl in loop macro match mod move \
                          mut override priv ref return self static struct super trait true try \
                          type typeof enum let pub unsafe unsized use virtual where while yield \
                          step feed run output is_accepting const_accepts longest_prefix default \
                          clone eq ne hash fmt";
const TAKEN_BY_STATES: [&str; 3] = ["Self", "START", "STATES"];
const TAKEN_BY_ITEMS: [&str; 7] = ["Self", "Option", "Some", "None", "Result", "Ok", "Err"];

/// The names of the ASCII punctuation characters, in order.
const PUNCTUATION: &str = "Not Quote Hash Dollar Percent And Apostrophe LeftParen RightParen Star \
                           Plus Comma Minus Dot Slash Colon Semicolon Less Equal Greater Question \
                           At LeftBracket Backslash RightBracket Caret Underscore Backtick \
                           LeftBrace Or RightBrace Tilde";

pub(in crate::export) fn item(name: &str) -> String {
    let name = with_initial(camel_case(name), "Machine");
    if TAKEN_BY_ITEMS.contains(&name.as_str()) { name + "Machine" } else { name }
}

/// A state keeps its name if that is an identifier.
pub(in crate::export) fn states(states: &[State]) -> Vec<String> {
    let names = states.iter().map(|state| self::state(&state.name)).collect();
    distinct(names, &TAKEN_BY_STATES, "_", |index, name| states[index].name == name)
}

fn state(name: &str) -> String {
    let name = normalized(name).replace(['\'', '′'], "Prime");
    let plain = name.starts_with(is_xid_start) && name.chars().all(is_part);
    let name = if plain { name } else { words(&name).collect::<Vec<_>>().join("_") };
    // Numbered states are the bulk of a large file, and no word has a digit.
    let reserved = !name.ends_with(|c: char| c.is_ascii_digit())
        && RUST_WORDS.split(' ').chain(RESERVED).any(|word| word == name);
    with_initial(if reserved { camel_case(&name) } else { name }, "Q")
}

/// The variants for these spellings. In a pattern, a variant must not read as the machine.
pub(super) fn variants(spellings: &[&str], machine: &str) -> Vec<String> {
    let names = spellings.iter().map(|spelling| variant(spelling)).collect();
    distinct(names, &["Self", "Err", machine], "", |index, name| spellings[index] == name)
}

fn variant(spelling: &str) -> String {
    // Punctuation tells symbols apart where it leads: `!Ready`, `<=`.
    let marks = spelling.chars().take_while(char::is_ascii_punctuation).take(4);
    let name = |mark: char| {
        let index = ('!'..mark).filter(char::is_ascii_punctuation).count();
        PUNCTUATION.split(' ').nth(index).unwrap_or_default()
    };
    let name = marks.map(name).collect::<String>() + &camel_case(spelling);
    with_initial(
        name,
        if spelling.starts_with(|c: char| c.is_ascii_digit()) { "N" } else { "Symbol" },
    )
}

/// rustc takes identifiers that normalize alike for one. This also reads `q₀` as `q0`.
fn normalized(text: &str) -> String {
    if text.is_ascii() { text.to_owned() } else { text.nfkc().collect() }
}

fn is_part(c: char) -> bool {
    c == '_' || (c.is_alphanumeric() && is_xid_continue(c))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| c == '_' || !is_part(c)).filter(|word| !word.is_empty())
}

fn camel_case(text: &str) -> String {
    let mut name = String::new();
    for word in words(&normalized(text)) {
        let shouts = !word.chars().any(char::is_lowercase);
        let mut chars = word.chars();
        name.extend(chars.next().into_iter().flat_map(char::to_uppercase));
        name +=
            &if shouts { chars.as_str().to_ascii_lowercase() } else { chars.as_str().to_owned() };
    }
    normalized(&name).chars().filter(|&c| is_part(c)).collect()
}

fn with_initial(name: String, prefix: &str) -> String {
    if name.starts_with(is_xid_start) { name } else { normalized(&format!("{prefix}{name}")) }
}
