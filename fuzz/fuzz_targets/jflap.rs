#![no_main]

use automata_tools::import::Format;

libfuzzer_sys::fuzz_target!(|text: &str| automata_fuzz::check_import(Format::Jff, text));
