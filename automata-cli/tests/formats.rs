//! Other tools' formats, through the library and through the command.

#[path = "formats"]
mod formats {
    mod att;
    mod behaviour;
    mod command;
    mod data;
    mod dot;
    mod end_to_end;
    mod jflap;
    mod mutations;
    mod pictures;
    mod random;
    mod round_trip;
    mod source;
    mod support;
    mod table;
}
