use automata_tools::drawing::Kind;
use automata_tools::import::Format::Jff;
use automata_tools::import::Options;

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

#[test]
fn the_last_initial_state_wins() {
    let text = file("fa", &["a"]).replace("<final/>", "<initial/><final/>");
    let drawing = warned(Jff, &text, "only the last", "<state id=\"2\" name=\"p\">");
    assert_language(&drawing, &[""], &["a"]);
}

#[test]
fn version_eight() {
    let text = include_str!("../../../fuzz/seeds/jflap/eight.jflap");
    assert_language(&read(Jff, text), &["", "aaba"], &["b", "b a"]);
    assert_language(&read(Jff, &text.replace(">b", ">go")), &["a go a"], &["go"]);
    let pda = text.replace("\"fsa\"", "\"pda\"");
    refused(Jff, &pda, "pushdown", "<structure mode=\"Default mode\" type=\"pda\">");
}

#[test]
fn an_export_has_no_text_between_its_elements() {
    let drawing = read(Jff, &file("mealy", &["a", "b"]));
    let text =
        automata_tools::export::export(&drawing, automata_tools::export::Format::Jff).unwrap();
    let document = roxmltree::Document::parse(&text).unwrap();
    let mut texts = document.descendants().filter(|node| node.is_text() && node.has_siblings());
    assert!(texts.all(|node| node.text().unwrap().trim().is_empty()), "{text}");
}

#[test]
fn version_eight_with_outputs() {
    let machine = |kind: &str, input: &str| {
        let state = "<name>p</name><id>0</id>";
        format!(
            "<structure type=\"{kind}\"><structure type=\"state_set\"><state>{state}</state></structure>\
             <structure type=\"start_state\"><state>{state}</state></structure>\
             <structure type=\"transition_set\"><fsa_trans><input>a</input><from>{state}</from><to>{state}</to></fsa_trans></structure>\
             <structure type=\"output_set\"><output_func><state>{state}</state>{input}<output>x</output></output_func></structure></structure>"
        )
    };
    assert_eq!(outputs(&read(Jff, &machine("moore_machine", "")), "a"), "x x");
    assert_eq!(outputs(&read(Jff, &machine("mealy_machine", "<input>a</input>")), "aa"), "x x");
}
