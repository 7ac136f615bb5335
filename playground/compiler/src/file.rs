//! A file that the user opens.

use automata_tools::export::{Format, export};
use automata_tools::import::Options;
use automata_tools::source::File;
use serde::Serialize;

use crate::problem::in_words;

#[derive(Serialize)]
pub struct Opened {
    source: String,
    warnings: String,
    #[serde(rename = "isImported")]
    is_imported: bool,
}

pub fn open(name: &str, bytes: &[u8], options: Options<'_>) -> Result<Opened, String> {
    let file = File::decode(name, bytes).map_err(|error| error.to_string())?;
    let Some(format) = file.format() else {
        return Ok(Opened { source: file.text, warnings: String::new(), is_imported: false });
    };
    let report = file.import(format, options);
    let warnings = in_words(&report.diagnostics, &file.text);
    let Some(drawing) = report.value.and_then(|source| source.drawing) else {
        return Err(warnings);
    };
    let source = export(&drawing, Format::Fsm).map_err(|error| error.to_string())?;
    Ok(Opened { source, warnings, is_imported: true })
}
