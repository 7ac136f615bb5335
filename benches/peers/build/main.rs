//! Writes each lexer for logos and for re2c, with the token kinds of its `.fsm` file.

mod logos;
mod re2c;
mod rules;

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};

use rules::Lexer;

const FILES: [(&str, &str); 6] = [
    ("c", "../../examples/lexers"),
    ("rust", "../../examples/lexers"),
    ("json", "../../examples/lexers"),
    ("sql", "../rules"),
    ("runs", "../rules"),
    ("tags", "../rules"),
];

fn main() -> Result<()> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let safe = env::var_os("CARGO_FEATURE_SAFE").is_some();
    let mut lexers = Vec::new();
    for (name, folder) in FILES {
        let path = Path::new(folder).join(name).with_extension("fsm");
        println!("cargo::rerun-if-changed={}", path.display());
        let source = fs::read_to_string(&path).with_context(|| path.display().to_string())?;
        let lexer = Lexer::read(name, &source)?;
        let path = out.join(name).with_extension("rs");
        fs::write(path, logos::token_enum(&lexer))?;
        lexers.push(lexer);
    }

    println!("cargo::rustc-check-cfg=cfg(re2c)");
    if !safe && re2c::is_installed() {
        re2c::compile(&lexers, &out)?;
        println!("cargo::rustc-cfg=re2c");
    }
    Ok(())
}
