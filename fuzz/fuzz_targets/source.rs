#![no_main]

libfuzzer_sys::fuzz_target!(|source: &str| automata_fuzz::check_source(source));
