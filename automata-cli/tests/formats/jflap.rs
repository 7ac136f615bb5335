use automata_cli::drawing::Kind;
use automata_cli::import::Format::Jff;
use automata_cli::import::Options;

use super::behaviour::{assert_language, outputs};
use super::support::{read, read_with, refused, state_names, warned};

/// Moves from an initial state to a second one, each with its index as the output.
fn file(kind: &str, labels: &[&str]) -> String {
    let end = if kind == "fa" { "<final/>" } else { "<output>end</output>" };
    let mut text = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-16\"?><structure>&#13;<type>{kind}</type><automaton>\
         <state id=\"5\" name=\"p\"><initial/></state><state id=\"2\" name=\"p\">{end}</state>"
    );
    for (index, label) in labels.iter().enumerate() {
        text += &format!(
            "<transition><from>5</from><to>2</to><read>{label}</read><transout>{index}</transout></transition>"
        );
    }
    text + "</automaton></structure>"
}

#[test]
fn version_four_has_no_wrapper_and_no_names() {
    let text = file("fa", &["ab", "", " "]).replace("<automaton>", "").replace("</automaton>", "");
    let drawing = read(Jff, &format!("\n{}", text.replace(" name=\"p\"", "")));
    assert_eq!(state_names(&drawing), ["q5", "q2"]);
    assert_language(&drawing, &["ab", "", " "], &["a"]);
}

#[test]
fn labels_mean_what_they_mean_to_jflap() {
    assert_language(&read(Jff, &file("fa", &["[0-9]", ","])), &["7", ","], &["[0-9]"]);
    for (label, warning, accepted, rejected) in [
        ("0,1", "not a choice", "0,1", "0"),
        ("λ", "not a lambda move", "λ", ""),
        ("[a-zA-Z]", "the one range `[a-z]`", "q", "Q"),
        ("[", "unfinished range", "[", ""),
        ("0-9", "not a range", "0-9", "5"),
        ("a+b", "not a regular expression", "a+b", "a"),
        ("Coin", "not the name of an event", "Coin", "C"),
    ] {
        let drawing = warned(Jff, &file("fa", &[label]), warning, &format!("<read>{label}</read>"));
        assert_language(&drawing, &[accepted], &[rejected]);
    }
}

#[test]
fn commas_and_events() {
    let commas = read_with(Jff, &file("fa", &["0, 1", ","]), Options::new(true, false));
    assert_language(&commas, &["0", "1", ","], &["0, 1"]);
    let both = read_with(Jff, &file("fa", &["coin,push"]), Options::new(true, true));
    assert_language(&both, &["coin", "push"], &["coin push"]);
}

#[test]
fn no_final_state() {
    let text = file("fa", &["a"]).replace("<final/>", "");
    assert_eq!(
        warned(Jff, &text, "accepts nothing", "<state id=\"5\" name=\"p\">").kind,
        Kind::Recognizer
    );
    assert_eq!(read_with(Jff, &text, Options::new(false, true)).kind, Kind::Plain);
}

#[test]
fn transducers() {
    assert_eq!(outputs(&read(Jff, &file("mealy", &["a", "b"])), "b"), "1");
    assert_eq!(outputs(&read(Jff, &file("moore", &["a", "b"])), "b"), "end");
    let words = read(Jff, &file("mealy", &["+-", "++"]));
    assert_eq!([outputs(&words, "+"), outputs(&words, "++")], ["", "1"]);
}

#[test]
fn refusals() {
    refused(Jff, &file("pda", &[]), "pushdown automaton", "<type>pda</type>");
    refused(Jff, &file("turing", &[]), "Turing machine", "<type>turing</type>");
    refused(
        Jff,
        &file("mealy", &["a", "a"]),
        "Mealy machine is nondeterministic",
        "<read>a</read>",
    );
    refused(Jff, &file("moore", &["a", "ab"]), "on `ab`", "<read>ab</read>");
    refused(Jff, &file("mealy", &[""]), "reads nothing", "<read></read>");
    let fa = file("fa", &["a"]);
    refused(Jff, &fa.replace("<initial/>", ""), "no start state", "<state id=\"5\" name=\"p\">");
    refused(Jff, &fa.replace("<to>2", "<to>3"), "no state has the id `3`", "<to>3</to>");
    refused(Jff, &fa.replace("</structure>", ""), "ends in the middle", "");
    refused(Jff, "<html></html>", "not a JFLAP file", "<html>");
    refused(Jff, &"<a b='/>'>".repeat(100_000), "nest more than 200", "<a b='/>'>");
    refused(Jff, "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>", "DTD", "");
}
