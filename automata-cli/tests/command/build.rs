use std::fs;
use std::time::SystemTime;

use crate::support::{SAMPLER, Sandbox, assert_has};

#[test]
fn check_tells_whether_the_output_is_up_to_date() {
    let sandbox = Sandbox::new(SAMPLER);
    sandbox.fsm("build m.fsm -o m.rs --check").exits(1);
    assert!(!sandbox.path("m.rs").exists());
    assert_eq!(sandbox.fsm("build m.fsm -o m.rs").exits(0), "");
    let code = sandbox.read("m.rs");
    assert_eq!(sandbox.fsm("build m.fsm").exits(0), code);
    sandbox.write("m.rs", code.replace('\n', "\r\n"));
    sandbox.fsm("build m.fsm -o m.rs --check").exits(0);
    sandbox.write("m.rs", "// old");
    let stale = sandbox.fsm("build m.fsm -o m.rs --check");
    stale.exits(1);
    assert_has(&stale.err, &["m.rs is out of date"]);
    assert_eq!(sandbox.read("m.rs"), "// old");
    sandbox.fsm("build m.fsm --check").fails_with(&["--output"]);
}

#[test]
fn the_output_is_left_alone_when_unchanged_or_after_an_error() {
    let sandbox = Sandbox::new(SAMPLER);
    sandbox.fsm("build m.fsm -o m.rs").exits(0);
    let output = fs::File::options().write(true).open(sandbox.path("m.rs")).unwrap();
    output.set_modified(SystemTime::UNIX_EPOCH).unwrap();
    drop(output);
    sandbox.fsm("build m.fsm -o m.rs").exits(0);
    sandbox.write("m.fsm", "machine");
    sandbox.fsm("build m.fsm -o m.rs").exits(2);
    let modified = fs::metadata(sandbox.path("m.rs")).unwrap().modified().unwrap();
    assert_eq!(modified, SystemTime::UNIX_EPOCH);
    assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 2);
}

#[test]
fn a_bad_destination_is_refused() {
    let sandbox = Sandbox::new(SAMPLER);
    sandbox.fsm("build m.fsm -o ./m.fsm").fails_with(&["would replace the source"]);
    assert_eq!(sandbox.read("m.fsm"), SAMPLER);
    sandbox.fsm("build m.fsm -o absent/m.rs").fails_with(&["cannot write absent/m.rs"]);
}
