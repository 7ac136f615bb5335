use serde_json::{Map, Value, json};

use crate::support::{SAMPLER, Sandbox, assert_has, cases};

/// The first table under a heading: its header and its rows.
fn table(markdown: &str, heading: &str) -> (Vec<String>, Vec<Vec<String>>) {
    let lines =
        markdown.lines().skip_while(|line| !(line.starts_with('#') && line.ends_with(heading)));
    let lines = lines.skip(1).take_while(|line| !line.starts_with('#'));
    let lines = lines.skip_while(|line| !line.starts_with('|')).take_while(|line| !line.is_empty());
    let mut rows = lines.map(|line| {
        line[1..line.len() - 1].split(" | ").map(|cell| cell.trim().replace('\\', "")).collect()
    });
    let header = rows.next().unwrap_or_else(|| panic!("no table under {heading} in:\n{markdown}"));
    (header, rows.skip(1).collect())
}

fn members(set: &str) -> Vec<&str> {
    let mut members: Vec<&str> = set.trim_matches(['{', '}']).split(',').collect();
    members.sort_unstable();
    members
}

fn blocks(partition: &str) -> Vec<Vec<&str>> {
    let mut blocks: Vec<_> = partition.split(' ').map(members).collect();
    blocks.sort();
    blocks
}

fn explain(sandbox: &Sandbox, words: &str) -> String {
    sandbox.fsm(&format!("explain m.fsm --markdown {words}")).exits(0).to_owned()
}

#[test]
fn the_steps_are_the_textbooks() {
    let mut compared = [0; 3];
    for (sandbox, expected) in cases("textbook", "/recognizers") {
        let (text, name) = (explain(&sandbox, "--all"), &expected["name"]);
        if let Some(expected) = expected.get("closures") {
            let (_, rows) = table(&text, "Epsilon closures");
            let found = rows.iter().map(|row| (row[0].clone(), json!(members(&row[1]))));
            assert_eq!(&Value::from(found.collect::<Map<_, _>>()), expected, "{name}");
            compared[0] += 1;
        }
        if let Some(expected) = expected.get("subsets") {
            let (_, rows) = table(&text, "The subset construction");
            assert_eq!(&rows.iter().map(|row| members(&row[1])).collect::<Value>(), expected);
            compared[1] += 1;
        }
        if let Some(expected) = expected.get("partitions") {
            let (_, rows) = table(&text, "partitions");
            assert_eq!(&rows.iter().map(|row| blocks(&row[2])).collect::<Value>(), expected);
            compared[2] += 1;
        }
        let (header, rows) = table(&text, "The minimal machine");
        assert_eq!(header[2..].concat(), expected["alphabet"].as_str().unwrap());
        assert_eq!(rows.len(), expected["states"]);
    }
    assert!(!compared.contains(&0));
}

#[test]
fn a_marked_pair_has_a_shortest_string_that_tells_it_apart() {
    for (sandbox, _) in cases("textbook", "/recognizers") {
        let text = explain(&sandbox, "--all");
        let is_written = text.contains("The machine as written");
        let (symbols, dfa) = table(&text, if is_written { "as written" } else { "construction" });
        let row = |state: &str| {
            dfa.iter().find(|row| row[0].trim_start_matches(['→', '*', ' ']) == state)
        };
        let accepts = |state: &str, input: &str| {
            let last = input.chars().fold(row(state), |from, symbol| {
                let column = symbols.iter().position(|heading| *heading == symbol.to_string());
                row(from?[column.unwrap()].split(' ').next().unwrap())
            });
            last.is_some_and(|row| row[0].contains('*'))
        };
        let (_, rounds) = table(&text, "partitions");
        let (header, triangle) = table(&text, "triangle");
        for row in &triangle {
            for (q, cell) in header.iter().zip(row).skip(1).filter(|(_, cell)| !cell.is_empty()) {
                let (p, q) = (&row[0][..], &q[..]);
                let together = |block: &Vec<&str>| block.contains(&p) && block.contains(&q);
                let split = rounds.iter().position(|round| !blocks(&round[2]).iter().any(together));
                let input = Some(cell.trim_matches(['"', 'ε'])).filter(|&input| input != "=");
                assert_eq!(input.map(str::len), split, "{p} {q} in:\n{text}");
                assert!(input.is_none_or(|input| accepts(p, input) != accepts(q, input)));
            }
        }
    }
}

#[test]
fn the_rounds_agree_with_the_compiler_on_lexers() {
    for (sandbox, _) in cases("lexers", "") {
        let text = explain(&sandbox, "--all");
        let (_, rounds) = table(&text, "partitions");
        let mut live = blocks(&rounds.last().unwrap()[2]);
        live.retain(|block| !block.contains(&"∅"));
        let (_, minimal) = table(&text, "The minimal machine");
        let merged: Vec<&str> = minimal.iter().map(|row| &row[1][..]).collect();
        assert_eq!(live, blocks(&merged.join(" ")), "{text}");
    }
}

#[test]
fn dropped_states_are_named() {
    let sandbox = Sandbox::new(
        "machine M { start A { 'a' => B, 'b' => Trap } accept B {} Trap { _ => Trap } Lost {} }",
    );
    assert_has(&explain(&sandbox, ""), &["from the start: Lost.", "accepting state: Trap."]);
}

#[test]
fn symbols_that_act_alike_keep_their_columns() {
    let sandbox = Sandbox::new("machine M = r\"[ac]b\";");
    assert_eq!(table(&explain(&sandbox, ""), "The NFA").0[..4], ["state", "a", "b", "c"]);
}

#[test]
fn a_long_class_is_listed_once() {
    let text = explain(&Sandbox::new("machine M = r\"\\w+-\";"), "");
    assert_eq!(table(&text, "The NFA").0[..3], ["state", "'-'", "#1"]);
    assert_has(&table(&text, "(recognizer)").1[0][1], &["0-9, A-Z, '_', a-z"]);
}

#[test]
fn conversions_say_what_was_split_or_merged() {
    let sandbox = Sandbox::new(
        "moore Seen over \"a\" -> u32 { start P / 0 { 'a' => Q } Q / 1 { 'a' => Q } }
         mealy Moves = Seen;
         moore Back = Moves;
         mealy Stops over \"a\" -> u32 { start P { 'a' => Q / 1 } Q { 'a' => R / 1 } R {} }
         mealy Loop over \"a\" -> u32 { start P { 'a' => P / 1 } }
         moore Split = Loop;",
    );
    assert_has(&explain(&sandbox, "-m Moves"), &["No state is split", "Merged: {P,Q}."]);
    assert_has(&explain(&sandbox, "-m Back"), &["Split: none."]);
    let split = explain(&sandbox, "-m Split");
    assert_eq!(table(&split, "The conversion").1, [["P", "None, 1", "P_None, P_1"]]);
    // Only getting stuck tells P from Q.
    assert_eq!(table(&explain(&sandbox, "-m Stops"), "triangle").1[0][..2], ["Q", "\"aa\""]);
}

#[test]
fn a_large_machine_gets_a_summary() {
    let sandbox = Sandbox::new("machine M over \"ab\" = any* 'a' any{5};");
    let summary = explain(&sandbox, "");
    assert_has(&summary, &["It has 64 states.", "--all"]);
    assert!(summary.lines().count() < 120);
    let everything = explain(&sandbox, "--all");
    assert!(!everything.contains("--all"));
    assert_eq!(table(&everything, "The minimal machine").1.len(), 64);
}

#[test]
fn every_kind_has_an_explanation_in_text() {
    let sandbox = Sandbox::new(SAMPLER);
    for (name, phrase) in [
        ("AtMostOneB", "state  a  b\n-----  -  -\n→*S    S  T\n *T    T  ∅\n"),
        ("Turnstile", "Open / Unlock"),
        ("Parity", "output"),
        ("Door", "never merged"),
        ("Token", "Mode Inner"),
    ] {
        assert_has(sandbox.fsm(&format!("explain m.fsm -m {name}")).exits(0), &[phrase]);
    }
}

#[test]
fn markdown_keeps_labels_as_text() {
    let sandbox = Sandbox::new(
        r#"mealy M over "|*" -> str { start S { '|' => S / "<b>\n", '*' => S / "`_" } }"#,
    );
    assert_has(&explain(&sandbox, ""), &[r"'\|'", r"'\*'", r"S / \<b>\\n", r"S / \`\_"]);
}
