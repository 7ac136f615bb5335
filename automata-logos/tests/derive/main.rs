//! One program for all tests of the derive.

mod extensions;
mod interface;

#[test]
#[ignore = "slow: trybuild builds the derive again"]
fn errors_point_at_the_users_tokens() {
    trybuild::TestCases::new().compile_fail("tests/errors/*.rs");
}
