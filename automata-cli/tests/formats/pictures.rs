use automata_tools::drawing::{Alphabet, SymbolSet, class_label};
use automata_tools::export::{Format, export};
use automata_tools::import::Format::Table;

use super::random::Random;
use super::support::read;

#[test]
fn classes_are_readable() {
    let label = |alphabet: &Alphabet, ranges: &[(char, char)]| {
        class_label(
            alphabet,
            &SymbolSet::from_ranges(ranges.iter().map(|&(low, high)| (low.into(), high.into()))),
            3,
        )
    };
    assert_eq!(label(&Alphabet::Unicode, &[('a', 'z'), ('_', '_')]), "'_', a-z");
    assert_eq!(label(&Alphabet::Unicode, &[('\0', '\t'), ('\x0b', char::MAX)]), "any but '\\n'");
    assert_eq!(label(&Alphabet::Unicode, &[('0', '2'), ('a', 'z')]), "0, 1, 2, … 26 more");
    assert_eq!(label(&Alphabet::Bytes, &[('\u{80}', '\u{bf}')]), "'\\x80'-'\\xbf'");
    assert_eq!(label(&Alphabet::Bytes, &[('\0', '\u{ff}')]), "any");
}

#[test]
fn parallel_edges_share_an_arrow() {
    let drawing = read(Table, ",a,b,ε\n→p,q,q,q\n*q,,,");
    let chart = "\
flowchart LR
    s0((\"p\"))
    s1(((\"q\")))
    start0[\" \"] --> s0
    style start0 fill:none,stroke:none
    s0 -->|\"ε<br>a, b\"| s1
";
    assert_eq!(export(&drawing, Format::Mermaid).unwrap(), chart);
    assert!(export(&drawing, Format::Dot).unwrap().contains("s0 -> s1 [label=\"ε\\na, b\"];"));
}

#[test]
fn no_name_is_mermaid_syntax() {
    for seed in 0..300 {
        let chart = export(&Random::new(seed).drawing(), Format::Mermaid).unwrap();
        for line in chart.lines().skip(1).filter(|line| !line.starts_with("    style")) {
            let [_, text, _] = line.split('"').collect::<Vec<_>>()[..] else { panic!("{chart}") };
            assert!(
                !text.replace("<br>", "").contains(['<', '>', '&', '`', '*', '%', '$', '|', '\\']),
                "{chart}"
            );
        }
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_every_name() {
    for seed in 0..100 {
        let drawing = Random::new(seed).drawing();
        let mut dot = assert_cmd::Command::new("dot");
        dot.arg("-Tsvg").write_stdin(export(&drawing, Format::Dot).unwrap());
        let svg = String::from_utf8(dot.unwrap().stdout).unwrap();
        let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
        let document = roxmltree::Document::parse_with_options(&svg, options).unwrap();
        let texts: Vec<&str> = document
            .descendants()
            .filter(|node| node.has_tag_name("text"))
            .filter_map(|node| node.text())
            .collect();
        for name in drawing.states.iter().map(|state| &state.name) {
            let drawn =
                |text: &&str| text.starts_with(name) || text.starts_with(&format!("{name:?}"));
            assert!(texts.iter().any(drawn), "{name:?} in {texts:?}");
        }
    }
}
