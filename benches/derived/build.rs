//! Writes each lexer as `peers` does for logos.

use std::path::PathBuf;
use std::{env, fs};

use anyhow::Result;
use rules::Lexer;

fn main() -> Result<()> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for name in rules::SHARED {
        fs::write(out.join(name).with_extension("rs"), rules::logos::source(&Lexer::read(name)?))?;
    }
    Ok(())
}
