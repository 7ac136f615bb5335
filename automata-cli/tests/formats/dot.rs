use automata_cli::drawing::{Alphabet, Kind};
use automata_cli::import::Format::Dot;
use automata_cli::import::{Options, import};

use super::behaviour::{assert_language, outputs};
use super::support::{read, read_with, refused, state_names, warned};

fn graph(body: &str) -> String {
    format!("digraph {{ {body}\n __start0 -> s0 }}")
}

#[test]
fn a_drawing_by_hand() {
    let text = r#"/* a comment */ strict DiGraph "x" + "y" {
        rankdir = LR; // another
        subgraph ends { node [shape = doublecircle] C, D }
        "" [shape=none]; "" -> A
        A:e -> A [label="0, 1"] [color=red];
        edge [label="&epsilon;"] A -> B
        B -> { C D } [label=2]
        C -> A [style=invis]
    }"#;
    assert_language(&read(Dot, text), &["2", "0102"], &["", "0", "22"]);
}

#[test]
fn mealy_labels() {
    let drawing = read(
        Dot,
        &graph(
            r#"s0 -> s0 [label="ACK(V,0)/RST|FIN"] s0 -> s0 [label="go / a/b\nstop / c"] s0 -> s0 [label=<x | y<br />A / B &amp; C>]"#,
        ),
    );
    assert_eq!(outputs(&drawing, "ACK(V,0) go stop y"), "RST|FIN a/b c A / B & C");
}

#[test]
fn moore_labels() {
    for (first, second) in [("s0|x", "s1|y"), ("{ s0 | x }", "{ s1 | y }"), ("0 / x", "1 / y")] {
        let drawing = read(
            Dot,
            &graph(&format!("s0 [label={first:?}] s1 [label={second:?}] s0 -> s1 [label=a]")),
        );
        assert_eq!((drawing.kind, state_names(&drawing)), (Kind::Moore, vec!["s0", "s1"]));
        assert_eq!(outputs(&drawing, "a"), "x y");
    }
}

#[test]
fn a_slash_can_be_a_symbol() {
    assert_language(
        &read(Dot, &graph("s0 [shape=doublecircle] s0 -> s0 [label=\"/\"]")),
        &["//"],
        &["a"],
    );
}

#[test]
fn commas_between_names() {
    let text = graph("s1 [peripheries=2] s0 -> s1 [label=\"up,down\"]");
    assert_language(
        &warned(Dot, &text, "one symbol", "s0 -> s1 [label=\"up,down\"]"),
        &["up,down"],
        &["up"],
    );
    assert_language(&read_with(Dot, &text, Options::new(true, false)), &["up"], &["up,down"]);
}

#[test]
fn half_an_fsm_attribute_is_ignored() {
    let text = graph(r#"fsm="chars" s0 -> s0 [label="ab\nac"]"#);
    let drawing = read_with(Dot, &text, Options::new(false, true));
    assert_eq!(drawing.alphabet, Alphabet::Named(vec!["ab".into(), "ac".into()]));
}

#[test]
fn refusals() {
    refused(Dot, "digraph { a -> a [label=x] }", "no start state", "a");
    refused(Dot, &graph("s0 -> s1"), "no label", "s0 -> s1");
    let choice = graph(r#"s0 -> s0 [label="a/0"] s0 -> s0 [label="a/1"]"#);
    refused(Dot, &choice, "on `a`, `s0` goes both to", r#"s0 -> s0 [label="a/1"]"#);
    refused(
        Dot,
        &graph(r#"s0 -> s0 [label="a:1.0"]"#),
        "probabilistic",
        r#"s0 -> s0 [label="a:1.0"]"#,
    );
    refused(Dot, "graph { a -- b }", "undirected", "graph");
    refused(Dot, "digraph { a [label=\"x] }", "never closed", "\"");
    refused(Dot, "digraph { a [label=“x”] }", "unexpected", "“");
    refused(Dot, "digraph {} digraph {}", "several graphs", "digraph");
    refused(Dot, &format!("digraph {}", "{".repeat(200_000)), "nest more than 200", "{");
}

#[test]
fn edges_that_multiply_are_bounded() {
    let nodes: String = (0..20_000).map(|index| format!("n{index} ")).collect();
    let subgraphs = format!("{{{nodes}}} -> {{{nodes}}} [label={}]", "x".repeat(1000));
    let choices = format!("s0 -> s0 [label=\"{}a/{}\"]", "a,".repeat(50_000), "x".repeat(500_000));
    for body in [subgraphs, choices] {
        let errors = import(Dot, &graph(&body), Options::default(), "test").unwrap_err();
        assert!(errors[0].message.contains("too many moves"));
    }
}
