//! Writes each lexer for logos and for re2c, with the token kinds of its `.fsm` file.

mod compile;
mod re2c;

use std::path::PathBuf;
use std::{env, fs};

use anyhow::Result;
use rules::Lexer;

use re2c::Input;

fn main() -> Result<()> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut programs = Vec::new();
    for name in rules::SHARED {
        let lexer = Lexer::read(name)?;
        fs::write(out.join(name).with_extension("rs"), rules::logos::source(&lexer))?;
        programs.push((name, re2c::program(&lexer, Input::Whole)?));
        if name == "json" {
            programs.push(("json_chunks", re2c::program(&lexer, Input::Chunks)?));
        }
    }

    let safe = env::var_os("CARGO_FEATURE_SAFE").is_some();
    let wanted = !safe && compile::re2c_is_installed();
    let variants = if wanted { compile::all(&programs, &out)? } else { String::new() };
    Ok(fs::write(out.join("re2c.rs"), format!("variants! {{\n{variants}}}\n"))?)
}
