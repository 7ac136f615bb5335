//! Generates each machine once for each configuration that gives it other code.

#[path = "src/random.rs"]
mod random;

use std::fmt::Write as _;
use std::{env, fs, path::Path};

use automata_dsl::internal::{Alphabet, Options, Strategy, compile, generate, strategies};

const FORCED: [Strategy; 8] = [
    Strategy::Shift,
    Strategy::Table,
    Strategy::SparseTable,
    Strategy::Stride,
    Strategy::Lanes,
    Strategy::Direct,
    Strategy::Keywords,
    Strategy::StartMasks,
];

fn configurations() -> Vec<Options> {
    let with = |plain: bool, safe: bool, force: Option<Strategy>| {
        let mut options = Options::default();
        (options.plain, options.safe, options.force) = (plain, safe, force);
        options
    };
    let fixed = [
        with(true, false, None),
        with(false, false, None),
        with(false, true, None),
        with(false, true, Some(Strategy::StartMasks)),
    ];
    fixed.into_iter().chain(FORCED.map(|strategy| with(false, false, Some(strategy)))).collect()
}

/// Writes modules of generated code, and `CASES`, which adapts each with the macro `adapter`.
fn write(kind: &str, adapter: &str, random: Vec<String>) {
    let written = fs::read_to_string(format!("cases/{kind}.fsm")).unwrap().replace('\r', "");
    let sources = random.into_iter().chain(written.split("\n\n").skip(1).map(str::to_owned));
    let (mut modules, mut cases) = (String::new(), String::new());
    for (index, source) in sources.enumerate() {
        let (mut seen, mut builds) = (Vec::new(), String::new());
        for options in configurations() {
            let compilation = compile(&source, &options);
            assert!(!compilation.has_errors(), "{source}\n{:?}", compilation.diagnostics);
            let machine = compilation.program.machines.last().unwrap();
            let names: Vec<&str> = strategies(machine).into_iter().map(Strategy::name).collect();
            let key = (names.clone(), options.plain, options.safe);
            if !seen.contains(&key) {
                seen.push(key);
                let module = format!("m{index}_{}", seen.len());
                let input =
                    if matches!(machine.alphabet, Alphabet::Bytes) { "bytes" } else { "text" };
                writeln!(modules, "mod {module} {{\n{}}}", generate(&compilation.program).unwrap())
                    .unwrap();
                write!(builds, "Build {{ strategies: &{names:?}, is_safe: {}, code: {adapter}!({module}, {input}) }},", options.safe).unwrap();
            }
        }
        writeln!(cases, "Case {{ source: {source:?}, builds: &[{builds}] }},").unwrap();
    }
    write_file(kind, &format!("{modules}\nconst CASES: &[Case<Code>] = &[{cases}];"));
}

/// Writes a lexer in which each way of reading the input calls `count`.
fn write_counted() {
    let source = fs::read_to_string("cases/quadratic.fsm").unwrap();
    let mut code = generate(&compile(&source, &Options::default()).program).unwrap();
    for (reader, steps) in [("fn symbol_at(", 1), ("at += 1;", 1), ("at += Block::WIDTH;", 16)] {
        let places: Vec<usize> = code.match_indices(reader).map(|(at, _)| at).collect();
        assert!(!places.is_empty(), "generated code has no `{reader}`");
        for at in places.into_iter().rev() {
            let after =
                at + code[at..].find(if reader.ends_with(';') { ';' } else { '{' }).unwrap() + 1;
            code.insert_str(after, &format!("crate::linear_time::count({steps});"));
        }
    }
    write_file("counted", &code);
}

fn write_file(name: &str, code: &str) {
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join(format!("{name}.rs")), code)
        .unwrap();
}

fn main() {
    println!("cargo::rerun-if-changed=cases");
    write(
        "recognizers",
        "recognizer",
        random::patterns().iter().map(|pattern| format!("pub machine M = {pattern};")).collect(),
    );
    write(
        "lexers",
        "lexer",
        random::lexers().iter().map(|modes| random::lexer_source(modes)).collect(),
    );
    write("transducers", "transducer", Vec::new());
    write_counted();
}
