use automata_tools::export::{self, export};
use automata_tools::import::Format::Table;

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
        "| | 0 | 1 |\n|-|-|-|\n| →p | p<br>q | p |\n| q | | r |\n| *r | | |\n\nThe language is (0|1)*01.\n\n|w| is at least 2",
        "L = a|b\n\n| | 0 | 1 |\n|-|-|-|\n\n| →p | p,q | p |\n\n| q | | r |\n| *r | | |\nIt is (0|1)*01",
        "| $\\delta$ | 0 | 1 |\n|-|-|-|\n| $\\rightarrow$ $q_{0}$ | $\\{q_0,\\,q_1\\}$ | $q_0$ |\n| $q_1$ | $\\emptyset$ | q₂ |\n| $q_2^*$ | &empty; | |",
        "| | 0 | 1 |\n|-|-|-|\n| &rarr;q<sub>0</sub> | q0, q<sub>1</sub> | q0 |\n| q<sub>1</sub> | | q2 |\n| <b>*q<sub>2</sub></b> | | |",
        ",0,1\n→<p>,\"<p>,<i>\",<p>\n<i>,,<b>\n*<b>,,",
        "state,0,1,start,Accepting?,notes,remarks\np,{p,q},p,yes,no,\nq,,r,no,no,,saw 0\nr,,,no,yes",
        ",0,1\np (start),{p,q},p\nq,,r\n←r,,",
        "```csv\n;→p;q;*r;notes\n0;p,q;;;first\n1;p;r;-\n```",
        "| | _0_ | *1* |\n|-|-|-|\n| _→p_ | p,q | p |\n| q | | r |\n| *r | | |",
        "input;→p;q;*r\n0;p,q;;\n1;p;r;-",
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
    for epsilon in ["ε", "ϵ", "λ", "eps", "Λ", "$\\epsilon$", "<eps>", "&lambda;", "lambda"] {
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

#[test]
fn ranges_in_a_header() {
    assert_language(&read(Table, ",[0-9],a..c\n→p,q,\n*q,q,q"), &["5", "0b"], &["b"]);
    warned(Table, ",[0-9],letter\n→*p,p,p", "not as a set", "[0-9]");
}

#[test]
fn states_across() {
    let across = |text: &str, start: &str| warned(Table, text, "is taken", start);
    for title in ["", "Task 3\n"] {
        let mealy = across(&format!("{title};S0;S1\nx1;S1/y1;S0/y2\nx2;-;S1/y3"), "S0");
        assert_eq!(outputs(&mealy, "x1 x2 x1"), "y1 y3 y2");
    }
    for moore in [
        ";y1;y2\n;S0;S1\nx1;S1;S0",
        "out;y1;y2\nstate;S0;S1\nx1;S1;S0",
        ";S0;S1\nx1;S1;S0\noutput;y1;y2",
    ] {
        assert_eq!(outputs(&across(moore, "S0"), "x1 x1"), "y1 y2 y1");
    }
    assert_eq!(outputs(&across(";1;0\n;0;1\n0;0;1\n1;1;0", "0"), "01"), "1 1 0");
    let nfa = across(";;;F\n;q0;q1;q2\na;q0,q1;;\nε;;q2;\n", "q0");
    assert_language(&nfa, &["a", "aa"], &[""]);
    assert_language(&across(";F\n;q0\na;q0", "q0"), &["", "aa"], &["b"]);
    refused(Table, ";S0;S1\nx1;S1/a;S0/a\nx2;S0/a;S2/b", "`S2` has no row", "S2/b");
}

#[test]
fn an_arrow_can_be_an_input() {
    let drawing = warned(Table, ";;F\n;q0;q1\na;q0;q1\n>;q1;q1\n", "is taken", "q0");
    assert_language(&drawing, &["a>"], &["a"]);
}

#[test]
fn a_transducer_starts_in_its_first_state() {
    for text in [";S0/x;S1/y\na;S1;S0", "state,a\nS0/x,S1\nS1/y,S0"] {
        assert_eq!(outputs(&warned(Table, text, "is taken", "S0/x"), "aa"), "x y x");
    }
    assert_eq!(outputs(&warned(Table, ",a\np,q/0\nq,p/1", "is taken", "p"), "aa"), "0 1");
    refused(Table, ";0;1\n0;1/a;0/b\n1;0/a;0/a", "no start state", "0");
}
