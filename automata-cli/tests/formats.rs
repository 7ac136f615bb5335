//! Other tools' formats, through the library and through the command.

#[path = "formats"]
mod formats {
    mod att;
    mod behaviour;
    mod dot;
    mod jflap;
    mod mutations;
    mod pictures;
    mod random;
    mod round_trip;
    mod support;
    mod table;
}
