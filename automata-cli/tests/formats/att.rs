use automata_tools::drawing::Alphabet;
use automata_tools::export::{self, export};
use automata_tools::import::Format::Att;
use automata_tools::import::{Options, import};

use super::behaviour::assert_language;
use super::support::{read, refused, warned};

#[test]
fn openfst_numbers_with_zero_for_epsilon() {
    for text in
        ["3 1 0\n1  2 7\n2\n", "3\t1\t0\t0\r\n2\r\n1\t2\t7\t7", "3 1 0 0\n1 2 7\n2 0\n9 Infinity\n"]
    {
        let drawing = read(Att, text);
        assert_eq!(drawing.alphabet, Alphabet::Named(vec!["7".into()]));
        assert_language(&drawing, &["7"], &["", "0 7"]);
    }
}

#[test]
fn each_spelling_of_epsilon_makes_zero_a_digit() {
    for epsilon in ["<eps>", "<epsilon>", "@0@", "@_EPSILON_SYMBOL_@", "ε"] {
        let text =
            format!("0\t1\t{epsilon}\t{epsilon}\t0.000000\n1\t2\t0\t0\t0.000000\n2\t0.000000\n");
        assert_language(&read(Att, &text), &["0"], &[""]);
    }
}

#[test]
fn a_zero_that_either_tool_could_have_written() {
    let drawing = warned(Att, "0\t1\t0\t0\n1\t1\t1\t1\n1\n", "foma's digit", "0\t1\t0\t0");
    assert_language(&drawing, &["011"], &["11"]);
}

#[test]
fn foma_spaces_and_other_symbols() {
    let drawing =
        read(Att, "0\t1\t \t \n1\t2\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n0\t2\ta\ta\n2\n");
    assert_language(&drawing, &["a", " é"], &[" a", "  "]);
    assert_language(&read(Att, "0\t1\t \t  \n1\t2\ta\ta \n2 \n"), &[" a"], &["a", "  a"]);
}

#[test]
fn an_empty_file_is_the_empty_language() {
    let imported = import(Att, "", Options::default(), "test").unwrap();
    assert!(imported.warnings[0].message.contains("the file is empty"));
    assert_language(&imported.drawing, &[], &[""]);
}

#[test]
fn refusals() {
    refused(Att, "0 1 a b\n1\n", "transducer", "0 1 a b");
    refused(Att, "0 1 1 2\n1\n", "transducer", "0 1 1 2");
    refused(Att, "0 1 a 0.5\n1\n", "weighted", "0 1 a 0.5");
    refused(Att, "0 1 1\n1 1 2 2\n1\n", "weighted", "1 1 2 2");
    refused(Att, "0 1 a a 3\n1\n", "weighted", "0 1 a a 3");
    refused(Att, "0 1 a\n1 2.5\n", "weighted", "1 2.5");
    refused(Att, "0 1 a\n1\n--\n0\n", "several machines", "--");
    refused(Att, "0 1 @P.case.up@\n", "flag diacritic", "0 1 @P.case.up@");
    refused(Att, "p q a\n", "state number", "p q a");
}

#[test]
fn each_tool_gets_its_own_form_back() {
    for text in ["0\t1\t0\n1\t1\t12\n1\n", "0\t1\t@0@\t@0@\n1\t1\ta\ta\n1\n"] {
        assert_eq!(export(&read(Att, text), export::Format::Att).unwrap(), text);
    }
}

#[test]
fn a_zero_among_numbers() {
    let binary = warned(Att, "0 0 0\n0 1 1\n1 0 0\n1 1 1\n1\n", "a digit", "0 0 0");
    assert_language(&binary, &["01"], &["10", ""]);
    warned(Att, "0 1 0\n1 2 1\n2\n", "OpenFst's epsilon, not", "0 1 0");
    warned(Att, "0\t1\t0\t0\n0\t1\t10\t10\n1\n", "OpenFst's epsilon, not", "0\t1\t0\t0");
    assert_language(&read(Att, "0 0 <eps>\n0 1 0\n1 2 1\n2\n"), &["01"], &["1"]);
}

#[test]
fn typed_spellings_of_epsilon() {
    for epsilon in ["λ", "epsilon", "\\epsilon", "Λ"] {
        assert_language(&read(Att, &format!("0 1 {epsilon}\n1 2 a\n2\n")), &["a"], &[""]);
    }
    assert_language(&read(Att, "0\t1\tλ\tλ\n1\n"), &["λ"], &[""]);
}
