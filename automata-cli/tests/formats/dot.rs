use automata_tools::drawing::{Alphabet, Kind};
use automata_tools::import::Format::Dot;
use automata_tools::import::{Options, import};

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
    refused(Dot, "digraph {}", "no start state", "");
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

/// One arrow from the start to an accepting state.
fn arrow(label: &str) -> String {
    graph(&format!("s1 [shape=doublecircle] s0 -> s1 [label=\"{label}\"]"))
}

#[test]
fn spellings_of_epsilon() {
    for label in [
        "<eps>",
        "Λ",
        "lambda",
        "𝜀",
        "ɛ",
        "∈",
        r"\lambda",
        r"$\varepsilon$",
        r"\\epsilon",
        "&Lambda;",
        "@0@",
        "ε-move",
    ] {
        assert_language(&read(Dot, &arrow(&format!("a, {label}"))), &["", "a"], &["aa"]);
    }
    assert_language(&read(Dot, &arrow("Λ,Ω")), &["Λ"], &[""]);
    assert_language(&read(Dot, &arrow("ε,Λ")), &["Λ", ""], &["ΛΛ"]);
    assert_language(
        &read_with(Dot, &arrow("lambda"), Options::new(false, true)),
        &["lambda"],
        &[""],
    );
    warned(Dot, &arrow("empty"), "not as ε", "s0 -> s1 [label=\"empty\"]");
}

#[test]
fn ranges_and_lists() {
    for label in [
        "a-c",
        "[a-c]",
        "a..c",
        "a … c",
        "[abc]",
        "{a,b,c}",
        "a|b|c",
        "a; b-c",
        "[a, b, c]",
        r"a,b,\nc",
        r"a\n,b,c",
        "[^d-z]",
    ] {
        assert_language(&read(Dot, &arrow(label)), &["a", "b", "c"], &["d", "ab"]);
    }
    assert_language(&read(Dot, &arrow("[a-zA-Z_], 0-9")), &["Q", "_", "5"], &["-"]);
    assert_language(&read(Dot, &arrow("(,[")), &["(", "["], &[","]);
    assert_language(&read(Dot, &arrow("[else]")), &["[else]"], &["e"]);
    for (label, doubt) in [(r"a-z\nother", "a set"), ("a + b", "a choice")] {
        warned(Dot, &arrow(label), doubt, &format!("s0 -> s1 [label=\"{label}\"]"));
    }
}

#[test]
fn lists_of_mealy_pairs() {
    let table =
        "<<table> <tr><td>0</td><td>/</td><td>x</td></tr>\n <TR><td>1 / y</td></TR></table>>";
    for label in [
        "\"0/x, 1/y\"",
        "\"0 / x; 1 / y\"",
        "\"0/x 1/y\"",
        r#""0/x,\n1/y""#,
        r#""0,\n2/x\n1/y""#,
        "\"0,2/x, 1/y, 3/ε\"",
        table,
    ] {
        assert_eq!(
            outputs(&read(Dot, &graph(&format!("s0 -> s0 [label={label}]"))), "01"),
            "x y",
            "{label}"
        );
    }
    assert_eq!(outputs(&read(Dot, &graph("s0 -> s0 [label=\"a/ε, b/y\"]")), "ab"), "y");
    let edge = "s0 -> s0 [label=\"a/x,y,b/z\"]";
    warned(Dot, &graph(edge), "one output", edge);
}

#[test]
fn ports_are_not_text() {
    let text = graph(
        r#"node [shape=record] s0 [label="<f0> a|<f1> 0"] s1 [label="{<p> b|{1}}"] s0:f0 -> s1 [label=x]"#,
    );
    assert_eq!(outputs(&read(Dot, &text), "x"), "0 1");
}

#[test]
fn arrows_mean_what_graphviz_draws() {
    let text = |more: &str| graph(&format!("s1 [shape=doublecircle] s0 -> s1 [label=x] {more}"));
    assert_language(&read(Dot, &text("s0 -> s1 [label=y, dir=back]")), &["xyx"], &["y"]);
    assert_language(&read(Dot, &text("pad [style=invis] pad -> s1 [style=invis]")), &["x"], &[""]);
    assert_language(&read(Dot, &text("end [shape=point] s0 -> end")), &["x", ""], &["xx"]);
    let both = "s0 -> s1 [label=y, dir=both]";
    assert_language(&warned(Dot, &text(both), "two heads", both), &["xyy"], &["xy"]);
    let second = "s0 -> s1 [label=y]";
    assert_language(
        &warned(Dot, &format!("strict {}", text(second)), "is lost", second),
        &["y"],
        &["x"],
    );
}

#[test]
fn the_start_is_marked_guessed_or_chosen() {
    let text = |mark: &str| format!("digraph {{ b [shape=doublecircle] {mark} a -> b [label=x] }}");
    for mark in [
        "i [color=white] i -> a",
        "i [penwidth=0] i -> a [label=Start]",
        "start -> a",
        "i [shape=point] a -> i [dir=back]",
    ] {
        assert_language(&read(Dot, &text(mark)), &["x"], &[""]);
    }
    assert_language(&warned(Dot, &text(""), "`a` is taken", "a"), &["x"], &[""]);
    let mut options = Options::default();
    options.start = Some("b");
    for mark in ["", "start -> a", "b [label=Done]"] {
        assert_language(&read_with(Dot, &text(mark), options), &[""], &["x"]);
    }
    options.start = Some("c");
    assert!(import(Dot, &text(""), options, "test").unwrap_err()[0].help.contains("`b`, `a`"));
}

#[test]
fn what_openfst_and_foma_draw() {
    let openfst = |label: &str| {
        format!(
            "digraph FST {{ 1 [label=\"1\", shape=doublecircle] 4 [label=\"4\", style=bold] 4 -> 1 [label=\"{label}\"] }}"
        )
    };
    for (label, accepted) in
        [("a", "a"), ("a:a", "a"), ("<eps>:<eps>/0", ""), (":::", ":"), ("/", "/")]
    {
        assert_language(&read(Dot, &openfst(label)), &[accepted], &["b"]);
    }
    refused(Dot, &openfst("a:b"), "transducer", "4 -> 1 [label=\"a:b\"]");
    refused(Dot, &openfst("a/0.5"), "weighted", "4 -> 1 [label=\"a/0.5\"]");
    let foma = |label: &str| {
        format!(
            "digraph A {{ node [shape=circle,style=filled] 0 node [shape=doublecircle,style=filled] 1 0 -> 1 [label=\"{label}\"] }}"
        )
    };
    assert_language(&read(Dot, &foma(r#"b , \"0\"\n  c "#)), &["b", ",", "0", " ", "c"], &[""]);
    assert_language(&read(Dot, &foma("0 1 ")), &["", "1"], &["0"]);
    refused(Dot, &foma("<a:b> "), "transducer", "0 -> 1 [label=\"<a:b> \"]");
}
