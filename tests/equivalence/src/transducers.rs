//! Generated Moore and Mealy machines against the interpreter.

use automata_dsl::internal::Body;
use fastrand::Rng;

use crate::adapters::{Build, Case, assert_reached, text};
use crate::inputs;

/// The outputs as text, and where the machine got stuck.
type Code = fn(&[u8]) -> Vec<Result<String, usize>>;

macro_rules! transducer {
    ($module:ident, $input:ident) => {
        |input| {
            let digits = |output| format!("{output:?}").replace(|c: char| !c.is_ascii_digit(), "");
            $module::M::run($input(input).chars())
                .map(|output| output.map(digits).map_err(|stuck| stuck.position))
                .collect()
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/transducers.rs"));

#[test]
fn generated_code_agrees_with_the_interpreter() {
    assert_reached(CASES, &["match", "table", "sparse table"]);
    let mut rng = Rng::with_seed(5);
    for case in CASES {
        let machine = case.machine();
        let Body::Transducer(transducer) = &machine.body else {
            panic!("{} is no transducer", case.source)
        };
        for length in 0..200 {
            let mut input = Vec::new();
            inputs::walk(&machine, transducer.minimal.graph(), &mut rng, &mut input, |_, input| {
                input.len() < length / 4
            });
            input.extend(["", "c", "\n\n", "!a"][length % 4].bytes());
            let classes = inputs::classes(&machine, &input);
            let (outputs, read) =
                transducer.written.run(classes.iter().map_while(|&(class, _)| class));
            let outputs = outputs.into_iter().map(|output| Ok(transducer.text(output).unwrap()));
            let expected: Vec<_> =
                outputs.chain((read < classes.len()).then_some(Err(read))).collect();
            for build in case.builds {
                assert_eq!((build.code)(&input), expected, "{}", case.describe(build, &input));
            }
        }
    }
}
