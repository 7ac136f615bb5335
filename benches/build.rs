//! Wraps each lexer in `fsm!`, with `#[fsm(safe)]` on it in the `safe` build.

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    let safe = env::var_os("CARGO_FEATURE_SAFE").is_some();
    let option = if safe { "#[fsm(safe)] " } else { "" };
    for folder in ["../examples/lexers", "rules"] {
        println!("cargo::rerun-if-changed={folder}");
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            if entry.path().extension() == Some("fsm".as_ref()) {
                let source = fs::read_to_string(entry.path())?;
                let source = source.replace("pub lexer", &format!("{option}pub lexer"));
                let path = out.join(entry.file_name()).with_extension("rs");
                fs::write(path, format!("automata_macros::fsm! {{ {source} }}\n"))?;
            }
        }
    }
    Ok(())
}
