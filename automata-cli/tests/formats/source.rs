//! The `.fsm` that an import becomes, and the front end that reads it.

use automata_dsl::internal::{Options, compile, generate, render};
use automata_tools::drawing::Drawing;
use automata_tools::export::{Format, export, item_name};
use automata_tools::import::Format::Table;

use super::mutations::mutate;
use super::random::Random;
use super::support::read;

/// The source of a drawing compiles without so much as a warning.
#[track_caller]
pub fn assert_compiles(drawing: &Drawing) {
    let source = export(drawing, Format::Fsm).unwrap();
    let compilation = compile(&source, &Options::default());
    assert_eq!(compilation.diagnostics, [], "{source}");
    assert_eq!(compilation.program.machines[0].name(), item_name(&drawing.name));
}

#[test]
fn any_drawing_is_valid_source() {
    (0..1000).for_each(|seed| assert_compiles(&Random::new(seed).drawing()));
}

#[test]
fn names_are_kept_where_they_can_be() {
    let table = "state,!ready,ready,7,SYN+ACK\n→*q0,,,,\n3\nQ3\nstart\n\"{p,q}\"\nq'\nq₁\nSTART\n";
    let source = "\
pub enum TestInput {
    NotReady = \"!ready\",
    Ready = \"ready\",
    N7 = \"7\",
    SynAck = \"SYN+ACK\",
}

#[fsm(allow(unreachable_state))]
pub machine Test over TestInput {
    start accept q0 {}
    Q3_2 {}
    Q3 {}
    Start {}
    p_q {}
    qPrime {}
    q1 {}
    START_2 {}
}
";
    assert_eq!(export(&read(Table, table), Format::Fsm).unwrap(), source);
    assert_eq!(
        ["my-file.v2", "3", "option", ""].map(item_name),
        ["MyFileV2", "Machine3", "OptionMachine", "Machine"]
    );
}

#[test]
fn damaged_sources() {
    let sources = [
        include_str!("sources/recognizers.fsm"),
        include_str!("sources/transducers.fsm"),
        include_str!("sources/lexer.fsm"),
    ];
    for intact in sources {
        assert_eq!(compile(intact, &Options::default()).diagnostics, []);
        for seed in 0..300 {
            let source = mutate(intact, &mut Random::new(seed));
            let compilation = compile(&source, &Options::default());
            let generated =
                if compilation.has_errors() { None } else { generate(&compilation.program).err() };
            for diagnostic in compilation.diagnostics.iter().chain(generated.iter().flatten()) {
                assert!(!diagnostic.message.contains("does not parse"), "{diagnostic:?}\n{source}");
                assert!(render(diagnostic, "damaged.fsm", &source, false).contains("damaged.fsm"));
            }
        }
    }
}
