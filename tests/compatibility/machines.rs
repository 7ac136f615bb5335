//! Every generated call of recognizers, state machines and transducers.

use std::error::Error;
use std::fmt::Debug;
use std::hash::Hash;

automata_macros::fsm!("tests/compatibility/machines.fsm");

fn default_of<T: Copy + Eq + Hash + Debug + Default + Send + Sync>() -> T {
    T::default()
}

#[test]
fn a_drawn_dfa_is_an_enum_of_its_states() {
    const AFTER_B: Option<AtMostOneB> = AtMostOneB::START.step('b');
    assert_eq!(AFTER_B, Some(AtMostOneB::T));
    assert_eq!(default_of::<AtMostOneB>(), AtMostOneB::S);
    assert_eq!(AtMostOneB::Merged, AtMostOneB::T);
    assert_eq!((AtMostOneB::STATES, size_of::<Option<AtMostOneB>>()), (2, 1));
    assert_eq!((AtMostOneB::T.step('b'), AtMostOneB::S.step('c')), (None, None));
}

#[test]
fn a_recognizer_takes_input_whole_or_in_pieces() {
    const { assert!(Pin::const_accepts("2580") && !Pin::const_accepts("1234")) };
    let half = default_of::<Pin>().feed("25").unwrap();
    assert!(!half.is_accepting() && half.feed("80").unwrap().is_accepting());
    assert_eq!((Pin::longest_prefix("25801"), Pin::longest_prefix("258")), (Some(4), None));
}

#[test]
fn patterns_keep_their_meaning() {
    let check = |accepts: fn(&str) -> bool, yes: &[&str], no: &[&str]| {
        yes.iter().for_each(|text| assert!(accepts(text), "{text}"));
        no.iter().for_each(|text| assert!(!accepts(text), "{text}"));
    };
    check(Guess::accepts, &["", "abab", "42"], &["a", "ab4"]);
    check(Counted::accepts, &["aab", "aaabb"], &["ab", "aabbb"]);
    check(Boolean::accepts, &["b", "aa", "aba"], &["a", "ba", "ab", "aca"]);
    check(Backwards::accepts, &["cba", "1234cba"], &["abc", "4321cba"]);
    check(Comment::accepts, &["/**/", "/* é **/"], &["/*/", "/**/*/"]);
    check(Folded::accepts, &["ÉK", "ék"], &["é\u{212a}"]);
}

#[test]
fn bytes_and_enums_are_alphabets() {
    assert!(Frame::accepts(b"\xff\x00\x01\x80\xc3\xa9\xc3\x9f"));
    assert!(Frame::START.step(0xff).is_some() && Frame::START.step(0xfe).is_none());
    assert!(Visit::accepts(&[Event::Coin, Event::Push]) && Event::Coin < Event::Push);
    assert_eq!(Visit::longest_prefix(&[Event::Coin, Event::Push, Event::Push]), Some(2));
    assert_eq!(Event::Coin.to_string(), "insert coin");
    assert_eq!(("insert coin".parse(), "Push".parse()), (Ok(Event::Coin), Ok(Event::Push)));
    let error: EventParseError = "Coin".parse::<Event>().unwrap_err();
    assert!((&error as &dyn Error).to_string().contains("insert coin"));
}

#[test]
fn a_plain_state_machine_steps() {
    assert_eq!(Door::START.feed(&[Event::Coin, Event::Coin]), Some(Door::start));
    assert_eq!((Door::START.step(Event::Push), Door::STATES), (None, 2));
}

#[test]
fn transducers_give_their_outputs() {
    assert_eq!(Turnstile::START.step(Event::Coin), Some((Turnstile::Open, Some(Action::Unlock))));
    let events = [Event::Push, Event::Coin, Event::Push];
    let actions = [None, None, Some(Action::Unlock), Some(Action::Lock)].map(Some);
    assert!(Turnstile::run(events).map(Result::ok).eq(actions.into_iter().skip(1)));
    assert!(Gate::run(events).map(Result::ok).eq(actions));
    assert_eq!(Parity::Even.step('1').map(Parity::output), Some("odd"));
    assert!(Running::run("11".chars()).eq([Ok("odd"), Ok("even")]));
    assert!(Width::run([b'a', 0xff]).eq([Ok(1), Ok(2)]));
    assert!(Last::run(std::iter::repeat('a')).take(3).eq([Ok('?'), Ok('a'), Ok('?')]));
}

#[test]
fn a_run_ends_where_it_sticks() {
    let mut run = Parity::run("1x1".chars());
    let stuck: ParityStuck = run.nth(2).unwrap().unwrap_err();
    assert_eq!((stuck.position, stuck.state, stuck.symbol), (1, Parity::Odd, 'x'));
    assert_eq!((&stuck as &dyn Error).to_string(), "no move from Odd on 'x', at position 1");
    assert_eq!(run.next(), None);
}

#[test]
fn derives_and_their_attributes_pass_through() {
    automata_macros::fsm! {
        #[derive(serde::Serialize, serde::Deserialize)]
        #[serde(rename_all = "lowercase")]
        machine Light { start Off { 'x' => On } #[serde(rename = "lit")] On { 'x' => Off } }
        #[derive(Debug, serde::Serialize)]
        lexer Word { Text(&'s str) = any+; }
    }
    assert_eq!(serde_json::to_string(&[Light::Off, Light::On]).unwrap(), r#"["off","lit"]"#);
    assert_eq!(serde_json::from_str::<Light>(r#""lit""#).unwrap(), Light::On);
    assert_eq!(serde_json::to_string(&Word::Text("a")).unwrap(), r#"{"Text":"a"}"#);
}
