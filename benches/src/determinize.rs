//! `fsm check` against foma and OpenFst, from a text file to the size of the minimal DFA.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use regex::Regex;
use serde_json::Value;

use crate::group::Group;
use crate::inputs::{self, WORKSPACE};
use crate::process::{cargo, measure, output, require, scratch};
use crate::race::{Contender, OURS, Rounds};
use crate::table::{Row, time};

/// One language, as each tool reads it best.
struct Language {
    /// The extension and the text of our file.
    ours: (&'static str, String),
    /// An acceptor in AT&T form, with 0 for epsilon.
    att: String,
    /// foma has a faster way in for a list of words.
    words: Option<String>,
}

pub fn cases(group: &mut Group<'_>) -> Result<()> {
    for n in 16..=20 {
        let name = format!("nth-from-end-{n}");
        group.case(&name, |rounds| compare(rounds, &nth_from_end(n)))?;
    }
    for path in inputs::data("att/*.att")? {
        group.case(&format!("att-{}", inputs::stem(&path)), |rounds| {
            let att = inputs::file(&path)?.text;
            let (ours, words) = (("att", att.clone()), None);
            compare(rounds, &Language { ours, att, words })
        })?;
    }
    group.case("words", |rounds| compare(rounds, &dictionary()?))
}

fn nth_from_end(n: usize) -> Language {
    let pattern = format!("any* 'a' any{{{}}}", n - 1);
    let chain = (1..n).map(|state| format!("{state} {0} 1\n{state} {0} 2\n", state + 1));
    Language {
        ours: ("fsm", machine(&format!("over \"ab\" = {pattern}"))),
        att: format!("0 0 1\n0 0 2\n0 1 1\n{}{n}\n", chain.collect::<String>()),
        words: None,
    }
}

fn dictionary() -> Result<Language> {
    let list = inputs::debian("wamerican", "share/dict/american-english")?.text;
    let words: Vec<&str> = list.lines().take(100_000).collect();
    let mut att = String::new();
    let mut states = 0;
    for word in &words {
        let mut state = 0;
        for letter in word.chars() {
            states += 1;
            att += &format!("{state} {states} {}\n", u32::from(letter));
            state = states;
        }
        att += &format!("{state}\n");
    }
    let literals: Vec<String> = words.iter().map(|word| format!("{word:?}")).collect();
    Ok(Language {
        ours: ("fsm", machine(&format!("= {}", literals.join("\n| ")))),
        att,
        words: Some(words.join("\n") + "\n"),
    })
}

fn machine(definition: &str) -> String {
    format!("#[fsm(max_states = 2000000)]\nmachine Language {definition};\n")
}

fn compare(rounds: Rounds, language: &Language) -> Result<Row> {
    require("foma", "foma")?;
    require("fstcompile", "libfst-tools")?;
    let folder = scratch("determinize")?;
    let mut contenders = vec![ours(language, &folder)?];
    contenders.extend([foma(language, &folder)?, openfst(language, &folder)?]);
    let [heat] = rounds.race([contenders])?;
    let row = Row::default().text("States", heat[0].answer);
    Ok(row.speeds(&heat, time).memory(&heat))
}

fn ours(language: &Language, folder: &Path) -> Result<Contender<'static>> {
    let (extension, text) = &language.ours;
    let path = folder.join("ours").with_extension(extension);
    fs::write(&path, text)?;
    let mut fsm = Command::new(build_fsm()?);
    fsm.arg("check").arg(path).arg("--json");
    Ok(Contender::new(OURS, move || {
        measure(&fsm, |printed| {
            let states = serde_json::from_str::<Value>(printed)?[0]["states"].as_u64();
            states.with_context(|| format!("no count of states in: {printed}"))
        })
    }))
}

pub fn build_fsm() -> Result<PathBuf> {
    output(cargo(WORKSPACE).args(["build", "--release", "--package=automata-cli"]))?;
    let metadata: Value = serde_json::from_str(&inputs::metadata(WORKSPACE)?)?;
    let target = metadata["target_directory"].as_str();
    Ok(Path::new(target.context("cargo names no target directory")?).join("release/fsm"))
}

fn foma(language: &Language, folder: &Path) -> Result<Contender<'static>> {
    let transducer_line = |line: &str| match line.split_whitespace().collect::<Vec<&str>>()[..] {
        [source, target, "0"] => format!("{source}\t{target}\t@0@\t@0@\n"),
        [source, target, label] => format!("{source}\t{target}\t{label}\t{label}\n"),
        _ => format!("{line}\n"),
    };
    let (script, text) = match &language.words {
        Some(words) => ("read text foma.txt\nprint size\n", words.clone()),
        None => (
            "read att foma.txt\nminimize net\nprint size\n",
            language.att.lines().map(transducer_line).collect(),
        ),
    };
    fs::write(folder.join("foma.txt"), text)?;
    fs::write(folder.join("script.foma"), script)?;
    let mut foma = Command::new("foma");
    foma.args(["-q", "-f", "script.foma"]).current_dir(folder);
    Ok(Contender::new("foma", move || {
        measure(&foma, |printed| last_number(r"(\d+) states?,", printed))
    }))
}

fn openfst(language: &Language, folder: &Path) -> Result<Contender<'static>> {
    fs::write(folder.join("openfst.txt"), &language.att)?;
    let is_epsilon = |line: &str| line.split_whitespace().nth(2) == Some("0");
    let mut stages = vec!["fstcompile --acceptor openfst.txt"];
    stages.extend(language.att.lines().any(is_epsilon).then_some("fstrmepsilon"));
    stages.extend(["fstdeterminize", "fstminimize - minimal.fst"]);
    let mut pipeline = Command::new("bash");
    pipeline.args(["-o", "pipefail", "-c", &stages.join(" | ")]);
    pipeline.current_dir(folder);
    let minimal = folder.join("minimal.fst");
    Ok(Contender::new("OpenFst", move || {
        measure(&pipeline, |_| {
            let information = output(Command::new("fstinfo").arg(&minimal))?;
            last_number(r"# of states +(\d+)", &information)
        })
    }))
}

fn last_number(pattern: &str, printed: &str) -> Result<u64> {
    let found = Regex::new(pattern)?.captures_iter(printed).last();
    Ok(found.with_context(|| format!("no count of states in: {printed}"))?[1].parse()?)
}
