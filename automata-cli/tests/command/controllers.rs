use crate::support::{Sandbox, assert_has};

const DOOR: &str = r#"
controller Door over Event {
    type Context = House;
    type Error = Stuck;
    start Shut { Pull(force) if -force < 0 => Open(force) / swing("a;=\"b")? }
    Open(angle: i32) { enter / chime(), Push => Shut, Knock => _ / wave() }
    Shut | Open { Knock => Shut }
    _ { Fire => Open(90) }
}
assert Door handles Fire;
"#;

#[test]
fn check_proves_and_counts() {
    let sandbox = Sandbox::new(DOOR);
    let summary = "Door: controller, 2 states, 5 arms\n  1 assertion proved\n";
    assert_eq!(sandbox.fsm("check m.fsm").exits(0), summary);
    assert_has(sandbox.fsm("check m.fsm --json").exits(0), &[r#""kind": "controller""#]);
    sandbox.write("m.fsm", format!("{DOOR} assert Door handles Pull;"));
    sandbox
        .fsm("check m.fsm")
        .fails_with(&["1. `Pull`, where `-force < 0` is false: is unhandled"]);
}

#[test]
fn pictures_and_tables_show_guards_and_actions() {
    let sandbox = Sandbox::new(DOOR);
    let export = |to: &str| sandbox.fsm(&format!("export m.fsm --to {to}")).exits(0).to_owned();
    let dot = export("dot");
    assert_has(&dot, &["[-force < 0]", r#"/ swing(\"a;=\\\"b\")?"#, "enter / chime()", "s2 -> s1"]);
    // `Open` has an arm of its own for the shared one.
    assert_eq!(dot.matches("Knock").count(), 2, "{dot}");
    assert_has(&export("mermaid"), &["s1 -->|\"Push\"| s0", "#91;-force #60; 0#93;"]);
    assert_has(
        &export("table"),
        &["→ Shut,Pull(force),'-force < 0,Open(force),", "a;'=", "_,Fire,"],
    );
    assert_has(&export("md"), &["| Shut \\| Open | Knock"]);
}

#[test]
fn the_other_commands_say_what_they_cannot_do() {
    let sandbox = Sandbox::new(DOOR);
    for command in ["run m.fsm a", "lex m.fsm m.fsm", "explain m.fsm", "equiv m.fsm m.fsm"] {
        sandbox.fsm(command).fails_with(&["`Door` is a controller", "`fsm check`"]);
    }
    for options in ["--to verilog", "--to jff", "--to att", "--to fsm", "--to dot --stage min"] {
        sandbox.fsm(&format!("export m.fsm {options}")).fails_with(&["`Door` is a controller"]);
    }
    sandbox.write("m.fsm", format!("{DOOR} machine A = 'a';"));
    sandbox.fsm("run m.fsm a").exits(0);
    sandbox.fsm("run m.fsm -m Door a").fails_with(&["`Door` is a controller"]);
    sandbox.fsm("export m.fsm --to dot").fails_with(&["several items: A, Door"]);
}
