//! Generates each machine once for each configuration that gives it other code.

#[path = "src/random.rs"]
mod random;

use std::collections::BTreeSet;
use std::fmt::Write as _;
use std::{env, fs, path::Path};

use automata_dsl::internal::{
    Alphabet, Options, Strategy, VectorLevel, compile, generate, strategies,
};

const FORCED: [Strategy; 10] = [
    Strategy::Shift,
    Strategy::Table,
    Strategy::SparseTable,
    Strategy::Stride,
    Strategy::Lanes,
    Strategy::Shuffle,
    Strategy::Decoder,
    Strategy::Direct,
    Strategy::Keywords,
    Strategy::Blocks,
];

/// `.ci/targets` runs the tests at each level.
fn vector_level() -> VectorLevel {
    match option_env!("FSM_VECTORS") {
        None | Some("widest") => VectorLevel::Widest,
        Some("baseline") => VectorLevel::Baseline,
        Some("portable") => VectorLevel::Portable,
        Some(other) => panic!("FSM_VECTORS is `{other}`; set it to widest, baseline or portable"),
    }
}

fn configurations() -> Vec<Options> {
    let with = |plain: bool, safe: bool, force: Option<Strategy>| {
        let mut options = Options::default();
        (options.plain, options.safe, options.force) = (plain, safe, force);
        options.vectors = vector_level();
        options
    };
    let fixed = [with(true, false, None), with(false, false, None), with(false, true, None)];
    fixed.into_iter().chain(FORCED.map(|strategy| with(false, false, Some(strategy)))).collect()
}

/// Writes modules of generated code, and `CASES`, which adapts each with the macro `adapter`.
fn write(kind: &str, adapter: &str, random: Vec<String>, runtime: &mut Runtime) {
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
            let never_backs_off =
                options.force == Some(Strategy::Blocks) && names.contains(&"blocks");
            let key = (names.clone(), options.plain, options.safe, never_backs_off);
            // `.ci/targets` needs only the reference, and what can depend on the processor.
            let is_stepped = !options.plain && matches!(names[..], ["table" | "sparse table"]);
            let is_needed = option_env!("FSM_VECTORS").is_none() || !(options.safe || is_stepped);
            if is_needed && !seen.contains(&key) {
                seen.push(key);
                let module = format!("m{index}_{}", seen.len());
                let input =
                    if matches!(machine.alphabet, Alphabet::Bytes) { "bytes" } else { "text" };
                let code = share(&generate(&compilation.program).unwrap(), runtime);
                writeln!(modules, "mod {module} {{\n{code}}}").unwrap();
                write!(builds, "Build {{ strategies: &{names:?}, is_safe: {}, code: {adapter}!({module}, {input}) }},", options.safe).unwrap();
            }
        }
        writeln!(cases, "Case {{ source: {source:?}, builds: &[{builds}] }},").unwrap();
    }
    write_file(kind, &format!("{modules}\nconst CASES: &[Case<Code>] = &[{cases}];"));
}

/// The text of each embedded run-time file.
type Runtime = BTreeSet<String>;

/// Moves the run-time files out of `code`, so that rustc reads each of them once.
fn share(code: &str, runtime: &mut Runtime) -> String {
    let Some((own, files)) = code.split_once("    pub mod runtime {\n") else { return code.into() };
    let files = files.split_inclusive("\n        }\n").filter(|file| file.contains("pub mod "));
    runtime.extend(files.map(|file| file.trim().to_owned()));
    format!("{own}    pub use crate::runtime;\n}}\n")
}

/// Writes a lexer in which each way of reading the input calls `count`.
fn write_counted() {
    let source = fs::read_to_string("cases/quadratic.fsm").unwrap();
    let mut options = Options::default();
    options.force = Some(Strategy::Blocks);
    let mut code = generate(&compile(&source, &options).program).unwrap();
    for (reader, steps) in [
        ("fn symbol(&self, bytes: &[u8], at: usize) -> (usize, usize) {", 1),
        ("at += 1;", 1),
        ("at += V::WIDTH;", 16),
        ("fn boundaries(self, spaces: u64) -> Boundaries {", 64),
    ] {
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
    let runtime = &mut Runtime::new();
    write(
        "recognizers",
        "recognizer",
        random::patterns().iter().map(|pattern| format!("pub machine M = {pattern};")).collect(),
        runtime,
    );
    write(
        "lexers",
        "lexer",
        random::lexers().iter().map(|modes| random::lexer_source(modes)).collect(),
        runtime,
    );
    let calling =
        random::calling_lexers().iter().map(|modes| random::lexer_source(modes)).collect();
    write("callbacks", "calling", calling, runtime);
    write("transducers", "transducer", Vec::new(), runtime);
    write_file("runtime", &Vec::from_iter(runtime.iter().map(String::as_str)).join("\n"));
    write_counted();
}
