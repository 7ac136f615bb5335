use crate::support::{SAMPLER, Sandbox, assert_has};

#[test]
fn a_difference_is_a_shortest_input() {
    let sandbox = Sandbox::new(SAMPLER);
    sandbox.write("same.fsm", "machine M = r\"a*b?a*\";");
    sandbox.write("other.fsm", "machine M = r\"a*b?\";");
    assert_eq!(sandbox.fsm("equiv m.fsm:AtMostOneB same.fsm").exits(0), "equivalent\n");
    assert_has(
        sandbox.fsm("equiv same.fsm other.fsm").exits(1),
        &["not equivalent", "\"ba\"", "same.fsm accepts it", "other.fsm rejects it"],
    );
}

#[test]
fn transducers_show_their_outputs() {
    let sandbox = Sandbox::new(SAMPLER);
    sandbox.write("zero.csv", "state,0,1,output\n->z,z,z,0\n");
    let said = ["\"1\"", "m.fsm:Parity outputs 0 1", "zero.csv outputs 0 0"];
    assert_has(sandbox.fsm("equiv m.fsm:Parity zero.csv").exits(1), &said);
}

#[test]
fn what_cannot_be_compared_is_an_error() {
    let sandbox = Sandbox::new(SAMPLER);
    sandbox.fsm("equiv m.fsm:Parity m.fsm:Turnstile").fails_with(&["`moore`", "`mealy`"]);
    sandbox.fsm("equiv m.fsm:Token m.fsm:Token").fails_with(&["lexers cannot be compared"]);
    sandbox.fsm("equiv m.fsm m.fsm:Door").fails_with(&["`m.fsm:AtMostOneB`"]);
    sandbox.fsm("equiv m.fsm:Dor m.fsm:Door").fails_with(&["named `Dor`", "Door"]);
}
