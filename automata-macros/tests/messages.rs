//! What a user reads after a mistake. `TRYBUILD=overwrite` records new messages.

#[test]
#[ignore = "slow: trybuild builds the macro again"]
fn errors_and_warnings() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
