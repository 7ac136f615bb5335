//! The interpreter, with DFAs and without.

use std::sync::Arc;

use automata_dsl::internal::{Machine, Options, Searcher, Strategy, compile};

use crate::oracle::{Oracle, Results, middle, text};
use crate::random;

/// The item as usual, and with no DFA.
pub fn machines(source: &str) -> Result<[Arc<Machine>; 2], String> {
    let machine = |force: Option<Strategy>| {
        let mut options = Options::default();
        options.force = force;
        let compilation = compile(source, &options);
        match compilation.diagnostics.first() {
            Some(diagnostic) => Err(diagnostic.message.clone()),
            None => Ok(compilation.program.machines.last().unwrap().clone()),
        }
    };
    Ok([machine(None)?, machine(Some(Strategy::Simulation))?])
}

fn compare(source: &str, pattern: &str, lengths: &[usize], rng: &mut fastrand::Rng) {
    let machines = machines(source).unwrap_or_else(|error| panic!("{source}: {error}"));
    let searchers = machines.each_ref().map(|machine| Searcher::new(machine).unwrap());
    let oracle = Oracle::new(pattern);
    for &length in lengths {
        let input = text(rng, pattern, length);
        let expected = (oracle.results(&input), oracle.whole(&input));
        for (index, searcher) in searchers.iter().enumerate() {
            let (captures, whole) =
                (Vec::from_iter(searcher.matches(&input, 0)), searcher.whole(&input).ok());
            let results = Results {
                spans: captures.iter().map(|groups| groups[0].clone().unwrap()).collect(),
                captures,
                from_middle: searcher
                    .matches(&input, middle(&input))
                    .next()
                    .and_then(|it| it[0].clone()),
                is_whole: whole.is_some(),
            };
            assert_eq!((results, whole), expected, "{index}: {source} on {}", input.escape_ascii());
        }
    }
}

#[test]
fn random_patterns_find_what_regex_does() {
    let mut rng = random::rng();
    for _ in 0..random::count(300) {
        let pattern = random::pattern(&mut rng);
        let source = random::item("R", &pattern, random::is_text(&pattern));
        compare(&source, &pattern, &[0, 1, 1, 2, 2, 3, 3, 4, 5, 6, 8, 12, 20, 200], &mut rng);
    }
}

#[test]
fn the_languages_own_operators_have_their_priorities() {
    let mut rng = random::rng();
    for (own, pattern) in [
        (r#"(x: 'a' | "ab") (y: 'b'*)"#, "(a|ab)(b*)"),
        (r#"(x: 'a'? | 'b')* r"(c)|b" (y: any{1,2})"#, "(a?|b)*(?:(c)|b)((?s:.){1,2})"),
        (r#"(x: Short) (y: 'b'*)"#, "(abc|ab|a)(b*)"),
        (r#"(x: ('a' | "ab" | 'c') - 'c') 'b'?"#, "(ab|a)b?"),
        (r#"'a' (x: until("bc")) r"\b""#, r"a((?:[^b]|b+[^bc])*b+c)\b"),
        (r#"(x: reverse('b' | "ba")) nocase(twice 'ж')"#, "(ab|b)(?i:(k)(k)ж)"),
    ] {
        let source = format!(
            r#"machine Short = 'a' | "ab" | "abc"; let k = r"(k)";
               #[fsm(allow(unused_pattern))] let twice = k k; regex R = {own};"#
        );
        compare(&source, pattern, &[3, 5, 8, 40].repeat(25), &mut rng);
    }
}

/// A prefix on which attempts fail late hands the search to the other engines.
#[test]
fn wasteful_searches_find_what_regex_does() {
    let mut rng = random::rng();
    for _ in 0..random::count(40) {
        let tail =
            std::iter::repeat_with(|| random::pattern(&mut rng)).find(|it| random::is_text(it));
        let head = ["(?s:.)*?!", "[^c]{2,}!", r"(?:[^ ]+ ?){3}!"][rng.usize(..3)];
        let pattern = format!("{head}|(?:{})[bc]", tail.unwrap());
        compare(&random::item("R", &pattern, true), &pattern, &[400; 3], &mut rng);
    }
}

/// The threads have no room for so many groups, so the simulation takes several passes.
#[test]
fn many_groups_and_large_counts() {
    let mut rng = random::rng();
    for pattern in
        ["(a)?(b|c)?".repeat(30), "([ab]*)a([ab]{14})".to_owned(), "a[^b]{0,300}b".to_owned()]
    {
        compare(&random::item("R", &pattern, true), &pattern, &[30; 12], &mut rng);
    }
}
