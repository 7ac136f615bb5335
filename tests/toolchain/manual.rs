//! Every `rust` block of the manual runs (`rust,no_run` is only built), and every `fsm` block compiles.
//!
//! A `rust` block with no `main` is the body of one. An `fsm` block whose first line is a comment
//! such as `// src/token.fsm` is that file for the page's `rust` blocks, built into `OUT_DIR` too.

use std::fs;
use std::path::{Path, PathBuf};

use automata_dsl::Builder;

use crate::rustc::{Crate, ROOT, files};

/// The fenced blocks of a page, as line number, language and text.
fn blocks(page: &str) -> Vec<(usize, &str, String)> {
    let (mut lines, mut blocks) = ((1..).zip(page.lines()), Vec::new());
    while let Some((number, line)) = lines.next() {
        if let Some(info) = line.trim_start().strip_prefix("```") {
            let body = lines.by_ref().take_while(|(_, line)| line.trim() != "```");
            let language = info.trim();
            blocks.push((number, language, body.map(|(_, line)| format!("{line}\n")).collect()));
        }
    }
    blocks
}

fn check(path: &Path) {
    let (page, folder) = (fs::read_to_string(path).unwrap(), Crate::new());
    let mut blocks = blocks(&page);
    blocks.sort_by_key(|(_, language, _)| *language != "fsm");
    for (line, language, text) in blocks {
        println!("{}:{line}", path.display());
        match language {
            "fsm" => {
                let name = text.lines().next().and_then(|line| line.strip_prefix("// "));
                let name = name.filter(|name| name.ends_with(".fsm")).unwrap_or("block.fsm");
                let builder = Builder::new().file(folder.write(name, &text));
                builder.out_dir(folder.path("")).build().unwrap();
            }
            "rust" if text.contains("fn main(") => drop(folder.run(&text)),
            "rust" => drop(folder.run(&format!("fn main() {{ {text} }}"))),
            "rust,no_run" => drop(folder.build(&text)),
            _ => {
                let is_unchecked = ["rust", "rs", "fsm"].iter().any(|it| language.starts_with(it));
                assert!(!is_unchecked && !language.is_empty(), "unknown language `{language}`");
            }
        }
    }
}

#[test]
fn every_block_of_every_page() {
    let readme: PathBuf = Path::new(ROOT).join("README.md");
    files("docs", "md").iter().chain([&readme]).for_each(|page| check(page));
}

#[test]
fn no_page_hides_in_a_folder() {
    for entry in fs::read_dir(Path::new(ROOT).join("docs")).unwrap() {
        for inner in fs::read_dir(entry.unwrap().path()).into_iter().flatten() {
            let path = inner.unwrap().path();
            let is_page = path.extension().is_some_and(|extension| extension == "md");
            assert!(!is_page && !path.is_dir(), "move {} up to docs/", path.display());
        }
    }
}
