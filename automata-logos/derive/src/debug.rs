//! The feature `debug`: the priorities on standard error, and pictures in `export_dir`.

use std::fs;
use std::path::PathBuf;

use automata_dsl::internal::write_file;
use automata_tools::export::{Format, export};
use automata_tools::stages::{Stage, draw};
use automata_tools::subject::Subject;
use syn::ext::IdentExt;

use crate::automaton::{Automaton, RankedRule};
use crate::definition::Definition;
use crate::errors::error;

const FORMATS: [(&str, Format); 2] = [("dot", Format::Dot), ("mmd", Format::Mermaid)];

pub(crate) fn report(definition: &Definition, automaton: &Automaton<'_>) -> syn::Result<()> {
    eprintln!("The rules of `{}`, by priority:", definition.name);
    for RankedRule { rule, priority, .. } in &automaton.rules {
        eprintln!("{priority:>6}  {}", definition.describe(rule));
    }
    let Some(setting) = &definition.settings.export_dir else { return Ok(()) };
    let path = PathBuf::from(setting.value());
    let named = FORMATS
        .into_iter()
        .find(|(ending, _)| path.extension().is_some_and(|given| given == *ending));
    let stem = definition.name.unraw().to_string().to_lowercase();
    let files: Vec<(PathBuf, Format)> = match named {
        Some((_, format)) => vec![(path, format)],
        None => {
            FORMATS.map(|(ending, format)| (path.join(&stem).with_extension(ending), format)).into()
        }
    };
    for (file, format) in files {
        let write = || -> Result<(), Box<dyn std::error::Error>> {
            let text = export(&draw(&Subject::new(&automaton.machine, None), Stage::Min)?, format)?;
            file.parent().map_or(Ok(()), fs::create_dir_all)?;
            Ok(write_file(&file, text.as_bytes())?)
        };
        write().map_err(|cause| {
            let remedy = "name a folder, or a file that ends in `.dot` or `.mmd`";
            error(setting.span(), format!("cannot write {}: {cause}", file.display()), remedy)
        })?;
    }
    Ok(())
}
