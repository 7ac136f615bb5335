//! Generates each pattern of `patterns.txt`, and some random ones, in several configurations.

#[path = "src/random.rs"]
mod random;

use std::fmt::Write as _;
use std::{env, fs, path::Path};

use automata_dsl::internal::{Options, Strategy, VectorLevel, compile, generate};

/// Each makes the same text be read again and again by a simpler search.
const QUADRATIC: [&str; 5] =
    [".*[^A-Z]|[A-Z]", "A.*z|B", "(A|B)*z", "[AB]*[^A-Z]|A[AB]{3}", "(?:A+B*)+(x)|(B)"];

type Change = fn(&mut Options);

fn code(patterns: &[&str], change: Change) -> String {
    let item = |(index, pattern): (usize, &&str)| {
        random::item(&format!("R{index}"), pattern, random::is_text(pattern))
    };
    let (source, mut options) =
        (patterns.iter().enumerate().map(item).collect::<String>(), Options::default());
    change(&mut options);
    let compilation = compile(&source, &options);
    assert!(!compilation.has_errors(), "{:?}", compilation.diagnostics);
    generate(&compilation.program).unwrap()
}

/// Writes a module for each configuration, and `CASES`, which adapts each pattern in them.
fn write(name: &str, configurations: &[(&str, Vec<&str>, String)]) {
    let (mut modules, mut cases) = (String::new(), String::new());
    for (module, patterns, code) in configurations {
        writeln!(modules, "mod {module} {{\n{code}}}").unwrap();
        for (index, pattern) in patterns.iter().enumerate() {
            let input = if random::is_text(pattern) { "text" } else { "bytes" };
            writeln!(cases, "case!({pattern:?}, {module}::R{index}, {input}),").unwrap();
        }
    }
    let path = Path::new(&env::var_os("OUT_DIR").unwrap()).join(name);
    fs::write(path, format!("{modules}\nconst CASES: &[Case] = &[{cases}];")).unwrap();
}

/// Makes each way of reading the input call `count`.
fn counted(code: String) -> String {
    let class_at = "fn class_at(self, bytes: &[u8], at: usize) -> (usize, usize) {";
    assert!(code.contains(class_at) && code.contains("at += 1;"));
    let inline = class_at.replace("class_at", "class_inline");
    assert!(code.contains(&inline));
    code.replace(class_at, &format!("{class_at} crate::linear_time::count(1);"))
        .replace(&inline, &format!("{inline} crate::linear_time::count(1);"))
        .replace("at += 1;", "at += 1; crate::linear_time::count(1);")
        .replace("at += V::WIDTH;", "at += V::WIDTH; crate::linear_time::count(V::WIDTH);")
}

fn main() {
    println!("cargo::rerun-if-changed=patterns.txt");
    let (written, mut rng) = (fs::read_to_string("patterns.txt").unwrap(), random::rng());
    let random = Vec::from_iter((0..random::count(24)).map(|_| random::pattern(&mut rng)));
    let all: Vec<&str> = written.lines().chain(random.iter().map(String::as_str)).collect();
    let changes: [(&str, Change); 6] = [
        ("usual", |_| {}),
        ("baseline", |options| options.vectors = VectorLevel::Baseline),
        ("safe", |options| options.safe = true),
        ("plain", |options| options.plain = true),
        ("table", |options| options.force = Some(Strategy::Table)),
        ("simulated", |options| options.force = Some(Strategy::Simulation)),
    ];
    // Every pattern is built as usual, and in one other way.
    let configuration = |(index, (name, change)): (usize, (&'static str, Change))| {
        let step = if index == 0 { 1 } else { changes.len() - 1 };
        let patterns: Vec<&str> =
            all.iter().copied().skip(index.max(1) - 1).step_by(step).collect();
        let code = code(&patterns, change);
        (name, patterns, code)
    };
    write("compiled.rs", &Vec::from_iter(changes.into_iter().enumerate().map(configuration)));
    let quadratic = |(name, change)| (name, QUADRATIC.to_vec(), counted(code(&QUADRATIC, change)));
    write("counted.rs", &[changes[0], changes[5]].map(quadratic));
}
