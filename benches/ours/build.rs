//! Wraps each lexer in `fsm!`, with `#[fsm(safe)]` on it in the `safe` build.

use std::path::PathBuf;
use std::{env, fs};

use anyhow::Result;
use rules::{Lexer, PLAIN_CODE_FUNCTION, keywords};

fn main() -> Result<()> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let safe = env::var_os("CARGO_FEATURE_SAFE").is_some();
    let option = if safe { "#[fsm(safe)] " } else { "" };
    let write = |name: &str, source: &str, code: &str| {
        let source = source.replace("pub lexer", &format!("{option}pub lexer"));
        let path = out.join(name.replace('-', "_")).with_extension("rs");
        fs::write(path, format!("automata_macros::fsm! {{ {source} }}\n{code}"))
    };
    for name in rules::SHARED {
        write(name, &rules::source(name)?, &Lexer::read(name)?.code_function())?;
    }
    write("cycle", &rules::source("cycle")?, PLAIN_CODE_FUNCTION)?;
    for set in keywords::SETS {
        write(set.name, &set.source(), PLAIN_CODE_FUNCTION)?;
    }
    Ok(())
}
