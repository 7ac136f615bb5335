//! The worked examples of tests/cases, against values from a separate implementation.

use serde_json::{Value, json};

fn textbook(kind: &str) -> Value {
    let all: Value = serde_json::from_str(include_str!("../cases/textbook/expected.json")).unwrap();
    all[kind].clone()
}

fn lexers() -> Value {
    serde_json::from_str(include_str!("../cases/lexers/expected.json")).unwrap()
}

/// Every string of at most `length` symbols.
fn strings(alphabet: &str, length: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    for rest in length.checked_sub(1).map(|less| strings(alphabet, less)).unwrap_or_default() {
        all.extend(alphabet.chars().map(|first| format!("{first}{rest}")));
    }
    all
}

/// A test for each case, which sees the items of its file, and one that none is left out.
macro_rules! cases {
    ($kind:ident, $expected:expr, $check:ident; $($case:ident = $path:literal $($name:ident)?,)*) => {
        mod $kind {
            use super::*;
            $(#[test]
            #[allow(deprecated, reason = "some examples have unreachable states on purpose")]
            fn $case() {
                automata_macros::fsm!($path);
                $check!($expected[stringify!($case)] $(, $name)?);
            })*
            #[test]
            fn none_is_left_out() {
                assert_eq!([$(stringify!($case)),*].len(), $expected.as_object().unwrap().len());
            }
        }
    };
}

macro_rules! check_recognizer {
    ($expected:expr, $name:ident) => {
        let expected = &$expected;
        assert_eq!(expected["states"], $name::STATES);
        let accepted = expected["accepted_up_to_5"].as_array().unwrap();
        let is_accepted = |text: &str| accepted.iter().any(|each| each == text);
        for text in strings(&format!("{}?", expected["alphabet"].as_str().unwrap()), 5) {
            let stepped = text.chars().try_fold($name::START, $name::step);
            assert_eq!(stepped.is_some_and($name::is_accepting), is_accepted(&text), "{text}");
            assert_eq!($name::START.feed(&text), stepped, "{text}");
            assert_eq!($name::accepts(&text), is_accepted(&text), "{text}");
            assert_eq!($name::const_accepts(&text), is_accepted(&text), "{text}");
            let prefix = (0..=text.len()).rfind(|&end| is_accepted(&text[..end]));
            assert_eq!($name::longest_prefix(&text), prefix, "{text}");
        }
    };
}

macro_rules! check_transducers {
    ($expected:expr) => {
        check_transducers!($expected, Original);
        check_transducers!($expected, Converted);
    };
    ($expected:expr, $name:ident) => {
        let expected = &$expected[stringify!($name)];
        assert_eq!(expected["states"], $name::STATES);
        for text in strings("01", 4) {
            let outputs = $name::run(text.chars()).map(Result::unwrap);
            let outputs: String = outputs.filter_map(Option::<char>::from).collect();
            assert_eq!(expected["outputs"][&text], outputs, "{text}");
        }
    };
}

macro_rules! check_lexer {
    ($expected:expr) => {
        for case in $expected.as_array().unwrap() {
            let input = case["input"].as_str().unwrap();
            let tokens = Token::lexer(input).spanned().map(|(token, span)| {
                let name = token.map_or("!".to_owned(), |token| format!("{token:?}"));
                json!([name, span.start, span.end])
            });
            assert_eq!(tokens.collect::<Value>(), case["tokens"], "{input:?}");
        }
    };
}

cases! { recognizers, textbook("recognizers"), check_recognizer;
    accepting_start = "tests/cases/textbook/accepting_start.fsm" AcceptingStart,
    as_then_bs = "tests/cases/textbook/as_then_bs.fsm" AsThenBs,
    at_most_one_b = "tests/cases/textbook/at_most_one_b.fsm" AtMostOneB,
    contains_01 = "tests/cases/textbook/contains_01.fsm" Contains01,
    contains_both = "tests/cases/textbook/contains_both.fsm" ContainsBoth,
    contains_pair = "tests/cases/textbook/contains_pair.fsm" ContainsPair,
    eight_to_five = "tests/cases/textbook/eight_to_five.fsm" EightToFive,
    ends_in_000 = "tests/cases/textbook/ends_in_000.fsm" EndsIn000,
    ends_in_abb = "tests/cases/textbook/ends_in_abb.fsm" EndsInAbb,
    ends_in_pair = "tests/cases/textbook/ends_in_pair.fsm" EndsInPair,
    epsilon_branches = "tests/cases/textbook/epsilon_branches.fsm" EpsilonBranches,
    epsilon_chain = "tests/cases/textbook/epsilon_chain.fsm" EpsilonChain,
    epsilon_fan = "tests/cases/textbook/epsilon_fan.fsm" EpsilonFan,
    epsilon_removal = "tests/cases/textbook/epsilon_removal.fsm" EpsilonRemoval,
    even_or_triple = "tests/cases/textbook/even_or_triple.fsm" EvenOrTriple,
    even_zeros_odd_ones = "tests/cases/textbook/even_zeros_odd_ones.fsm" EvenZerosOddOnes,
    explicit_trap = "tests/cases/textbook/explicit_trap.fsm" ExplicitTrap,
    five_to_three = "tests/cases/textbook/five_to_three.fsm" FiveToThree,
    four_state_nfa = "tests/cases/textbook/four_state_nfa.fsm" FourStateNfa,
    nine_to_three = "tests/cases/textbook/nine_to_three.fsm" NineToThree,
    no_triple = "tests/cases/textbook/no_triple.fsm" NoTriple,
    one_end_only = "tests/cases/textbook/one_end_only.fsm" OneEndOnly,
    reversed = "tests/cases/textbook/reversed.fsm" Reversed,
    sorted_digits = "tests/cases/textbook/sorted_digits.fsm" SortedDigits,
    third_from_end = "tests/cases/textbook/third_from_end.fsm" ThirdFromEnd,
    three_state_nfa = "tests/cases/textbook/three_state_nfa.fsm" ThreeStateNfa,
    two_state_nfa = "tests/cases/textbook/two_state_nfa.fsm" TwoStateNfa,
    up_to_first_pair = "tests/cases/textbook/up_to_first_pair.fsm" UpToFirstPair,
    zeros_then_tail = "tests/cases/textbook/zeros_then_tail.fsm" ZerosThenTail,
}

cases! { transducers, textbook("transducers"), check_transducers;
    mealy_four = "tests/cases/textbook/mealy_four.fsm",
    moore_four = "tests/cases/textbook/moore_four.fsm",
    moore_three = "tests/cases/textbook/moore_three.fsm",
}

cases! { lexers, lexers(), check_lexer;
    block_comment_star_runs = "tests/cases/lexers/block_comment_star_runs.fsm",
    caseless_non_ascii_keyword = "tests/cases/lexers/caseless_non_ascii_keyword.fsm",
    class_of_all_scalars = "tests/cases/lexers/class_of_all_scalars.fsm",
    dot_on_multibyte_char = "tests/cases/lexers/dot_on_multibyte_char.fsm",
    dot_star_before_closer = "tests/cases/lexers/dot_star_before_closer.fsm",
    equal_length_tie = "tests/cases/lexers/equal_length_tie.fsm",
    error_mistaken_for_eof = "tests/cases/lexers/error_mistaken_for_eof.fsm",
    error_on_multibyte_char = "tests/cases/lexers/error_on_multibyte_char.fsm",
    field_index_vs_suffixed_real = "tests/cases/lexers/field_index_vs_suffixed_real.fsm",
    gap_between_accepting_states = "tests/cases/lexers/gap_between_accepting_states.fsm",
    indent_vs_skip = "tests/cases/lexers/indent_vs_skip.fsm",
    line_comment_at_eof = "tests/cases/lexers/line_comment_at_eof.fsm",
    literal_extends_literal_over_class = "tests/cases/lexers/literal_extends_literal_over_class.fsm",
    literals_share_lead_bytes = "tests/cases/lexers/literals_share_lead_bytes.fsm",
    long_string_literal = "tests/cases/lexers/long_string_literal.fsm",
    loop_then_same_class = "tests/cases/lexers/loop_then_same_class.fsm",
    mixed_run_needs_marker = "tests/cases/lexers/mixed_run_needs_marker.fsm",
    nullable_loop_body = "tests/cases/lexers/nullable_loop_body.fsm",
    optional_tail_overlaps_loop = "tests/cases/lexers/optional_tail_overlaps_loop.fsm",
    radix_prefix_without_digits = "tests/cases/lexers/radix_prefix_without_digits.fsm",
    rules_that_match_empty = "tests/cases/lexers/rules_that_match_empty.fsm",
    run_without_terminator = "tests/cases/lexers/run_without_terminator.fsm",
    short_token_near_eof = "tests/cases/lexers/short_token_near_eof.fsm",
    three_nested_prefixes = "tests/cases/lexers/three_nested_prefixes.fsm",
    trailing_digit_separator = "tests/cases/lexers/trailing_digit_separator.fsm",
    two_word_keyword = "tests/cases/lexers/two_word_keyword.fsm",
    unclosed_comment_at_eof = "tests/cases/lexers/unclosed_comment_at_eof.fsm",
    wildcard_overlaps_range = "tests/cases/lexers/wildcard_overlaps_range.fsm",
}
