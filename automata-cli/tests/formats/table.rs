use automata_cli::export::{self, export};
use automata_cli::import::Format::Table;

use super::behaviour::{assert_language, difference, outputs};
use super::support::{read, refused, state_names, warned};

const CLEAN: &str = "state,0,1\n→p,\"{p,q}\",p\nq,,r\n*r,,\n";

#[test]
fn tables_as_people_save_them() {
    let clean = read(Table, CLEAN);
    assert_language(&clean, &["01", "1101"], &["", "10", "011"]);
    for text in [
        ",0,1\r\n->p,{p,q},p\r\nq,∅,r\r\nr*,φ,{}",
        "δ;0;1\n>p;p,q;p\nq;-;r\n* r;ϕ;—\n",
        "sep=;\nZustand;0;1\np →;[p, q];[p]\nq;--;{r}\n*r;[];\n",
        "Q\t0\t1\n→ p\tp, q\tp\nq\t\tr\n*r\n",
        " state , 0 , 1 \n →p , \"p,q\" , p \n q , , r \n *r , , \n",
        "Ends in 01,,\nExported, today\n\nstate,0,1\n,,\n→p,\"p,q\",p\n\nq,,r\n*r,,\n,,\n",
        ",,,,,\n,Strings like (0|1)*,,,,\n,,0,,1,\n,→p,\"p,q\",,p,\n,q,,,r,\n,*r,,,,\n",
        "0,state,1\n\"p,q\",→p,p\n,q,r\n,*r,\n",
        "state,0,1,Notes\n→p,\"p,q\",p,nothing yet\nq,,r,\n*r,,,saw 01\n",
        ",state,0,1\n*,r,,\n,q,,r\n→,p,\"p,q\",p\n",
        "Present state,Next state,\n,0,1\n→p,\"p,q\",p\nq,,r\n*r,,\n",
        "# Title\n\na | b\n--|--\n1 | 2\n\n| | `0` | **1** |\n|:-|:-:|--:|\n| → **p** | {p,q} | $p$ |\n| q | - | r |\n| \\*r | - | - |\n\nText.",
        "state | 0 | 1\n--- | --- | ---\n-> p | p,q | p\nq | | r\n*r | | \n",
        "state | 0 | 1\n------+---+---\n-> p | p,q | p\nq | | r\n*r | | \n",
    ] {
        let drawing = read(Table, text);
        assert_eq!((difference(&clean, &drawing), drawing.states.len()), (None, 3), "{text}");
    }
}

#[test]
fn a_legend_under_the_table() {
    let drawing = warned(
        Table,
        &format!("{CLEAN}\n* marks a final state\n"),
        "read as a note",
        "* marks a final state",
    );
    assert_eq!(state_names(&drawing), ["p", "q", "r"]);
}

#[test]
fn headers() {
    assert_language(&read(Table, ",e\u{301}\n→0,1.0\n*1,"), &["é"], &["e"]);
    assert_language(&read(Table, ",comment\n→p,q\n*q,"), &["comment"], &[""]);
    for epsilon in ["ε", "ϵ", "λ", "eps"] {
        assert_language(
            &read(Table, &format!(",a,{epsilon}\n→p,p,q\n*q,,")),
            &["", "aa"],
            &[epsilon],
        );
    }
    assert_language(&read(Table, ",0-9,\"+,-\",*,>\n→*p,p,p,p,p"), &["1+7-*>"], &[","]);
    assert_language(&read(Table, ",coin,a\n→p,q,\n*q,,q"), &["coin a"], &["a"]);
}

#[test]
fn rows_named_by_subsets() {
    let drawing = read(Table, ",a\n→{p},{p, q}\n*{p,q},∅\n∅,∅\n");
    assert_eq!(state_names(&drawing), ["{p}", "{p,q}", "∅"]);
    assert_language(&drawing, &["a"], &["", "aa"]);
}

#[test]
fn outputs_in_cells_or_a_column() {
    assert_eq!(outputs(&read(Table, ",a,b\n→p,q/0,p / 1\nq,p/-,-"), "baab"), "1 0 1");
    assert_eq!(outputs(&read(Table, ",0,1,Output\n→0,0,1,1\n1,1,0,0"), "11"), "1 0 1");
}

#[test]
fn refusals() {
    refused(Table, "", "is empty", "");
    refused(Table, "state,a", "no transition table", "state");
    refused(Table, "→p,p", "no header", "→p");
    refused(Table, "state,a\n*p,p", "no start state", "*p");
    refused(Table, ",a\n→*p, x ", "`x` has no row", "x");
    refused(Table, ",a\n→*p,p\np,p", "two rows", "p");
    refused(Table, ",a,a\n→*p,p,p", "two columns", "a");
    refused(Table, "state,a\n→*p,p,q\nq", "no symbol above it", "q");
    refused(Table, ",in,out\n→*p,p,p", "an event or the outputs", "out");
    refused(Table, ",a,output\n→p,p/1,0", "output column", "p/1");
    refused(Table, ",a\n→p,{p,q}/1\nq,q/0", "nondeterministic", "{p,q}/1");
    refused(Table, ",a\n→p,p\n*q*,p", "emphasis", "*q*");
}

#[test]
fn exports_read_like_a_textbook() {
    let drawing = read(Table, CLEAN);
    assert_eq!(export(&drawing, export::Format::Csv).unwrap(), CLEAN);
    let markdown = "\
| state | 0     | 1   |
| ----- | ----- | --- |
| →p    | {p,q} | p   |
| q     |       | r   |
| \\*r   |       |     |
";
    assert_eq!(export(&drawing, export::Format::Md).unwrap(), markdown);
    let source = "\
pub machine Test over \"01\" {
    start p { '0' => q, '0' | '1' => p }
    q { '1' => r }
    accept r {}
}
";
    assert_eq!(export(&drawing, export::Format::Fsm).unwrap(), source);
}
