//! Writes the JavaScript side of a WebAssembly module. This builds in a fraction of the time of
//! the wasm-bindgen command, and always has the version of the library.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [module, folder] = &arguments[..] else {
        return Err("usage: bindgen MODULE.wasm FOLDER".into());
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).out_name("compiler").web(true)?.typescript(true);
    bindgen.omit_default_module_path(false).demangle(false).remove_name_section(true);
    Ok(bindgen.generate(folder)?)
}
