//! The calls of a playground or an editor. The command's tests cover the formats.

use automata_tools::convert::{Target, convert};
use automata_tools::explain::explain;
use automata_tools::lex::Scan;
use automata_tools::page::Block;
use automata_tools::run::{Runner, Verdict};
use automata_tools::source::{Compiled, Report, Wanted, load};
use automata_tools::stages::{Stage, draw};
use automata_tools::{Options, export, import};

fn open(name: &str, text: &str) -> Report<Compiled> {
    load(name, text.as_bytes(), import::Options::default(), &Options::default())
}

const NFA: &str = "state,a,b\n→p,{p,q},p\nq,,r\n*r,,";

#[test]
fn diagnostics_are_data() {
    let text = "state,a\n→*p,x";
    let report = open("m.CSV", text);
    assert!(report.value.is_none());
    assert_eq!(report.diagnostics[0].span, (text.len() - 1..text.len()).into());
    assert!(open("m.fsm", "machine M = x;").diagnostics[0].message.contains("`x`"));
}

#[test]
fn steps_name_the_states_of_the_drawings() {
    let compiled = open("m.csv", NFA).value.unwrap();
    let subject = compiled.pick(None, Wanted::Machine).unwrap();
    let [nfa, minimal] = [Stage::Nfa, Stage::Min].map(|stage| draw(&subject, stage).unwrap());
    let runner = Runner::new(&subject);
    let run = runner.run(b"abc", "the input").unwrap();
    let steps = run.steps();
    let live: Vec<String> = (steps.iter())
        .map(|step| step.nfa_states.iter().map(|state| &nfa.states[state.0].name[..]).collect())
        .collect();
    assert_eq!(live, ["p", "pq", "pr", ""]);
    assert!(minimal.states[steps[2].state.unwrap().0].accepting);
    assert_eq!((steps[3].state, run.verdict()), (None, Verdict::Reject));
}

#[test]
fn tables_exports_and_rust() {
    let compiled = open("m.csv", NFA).value.unwrap();
    let subject = compiled.pick(None, Wanted::Either).unwrap();
    let mut blocks = Vec::new();
    explain(&subject, false, &mut blocks).unwrap();
    let has_subset = |block: &Block| matches!(block, Block::Table(rows) if rows.concat().contains(&"{p,r}".into()));
    assert!(blocks.iter().any(has_subset));
    for (target, phrase) in [
        (Target::Verilog, "endmodule"),
        (Target::Layout, "digraph"),
        (Target::Drawing(export::Format::Fsm), "accept r"),
    ] {
        assert!(convert(&compiled, &subject, target, None).unwrap().text.contains(phrase));
    }
    assert!(compiled.rust().value.unwrap().contains("fn accepts"));
}

#[test]
fn tokens() {
    let compiled = open("m.fsm", "lexer T { A = 'a'+; }").value.unwrap();
    let subject = compiled.pick(None, Wanted::Lexer).unwrap();
    let mut found = Vec::new();
    let ending = Scan::new(&subject, "the input", b"aa?").unwrap().tokens(|token| {
        found.push((token.span, token.kind));
        Ok::<(), ()>(())
    });
    assert_eq!(ending.unwrap().errors, 1);
    assert_eq!(found, [(0..2, Some((0, "A"))), (2..3, None)]);
}
