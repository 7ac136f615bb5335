//! The compiler and its tools, as the page calls them. `src/protocol.ts` has the shape of each
//! answer, which is JSON. A refusal is thrown as its message.

mod counterexample;
mod file;
mod item;
mod problem;
mod run;
mod walk;

use automata_dsl::internal::{Span, compile};
use automata_tools::convert::Target;
use automata_tools::export::Format;
use automata_tools::source::{Compiled, File};
use automata_tools::stages::Stage;
use automata_tools::{Diagnostic, Error, Options, Result, Severity, import};
use serde::Serialize;
use serde_json::json;
use wasm_bindgen::prelude::*;

use crate::item::Item;
use crate::problem::Problem;

type Answer = std::result::Result<String, String>;

/// One text, compiled.
#[wasm_bindgen]
pub struct Session {
    compiled: Compiled,
    diagnostics: Vec<Diagnostic>,
    failed: Vec<Span>,
}

#[wasm_bindgen]
impl Session {
    #[wasm_bindgen(constructor)]
    pub fn new(text: String) -> Self {
        let compilation = compile(&text, &Options::default());
        let source = File { name: "the source".to_owned(), stem: String::new(), text }.into();
        Self {
            compiled: Compiled { source, program: compilation.program },
            diagnostics: compilation.diagnostics,
            failed: compilation.failed,
        }
    }

    pub fn check(&self) -> Answer {
        let (text, items) = (&self.compiled.source.text, self.items());
        let problems: Vec<_> =
            self.diagnostics.iter().map(|it| Problem::new(it, text, &items)).collect();
        let items: Vec<_> = items.iter().map(Item::describe).collect();
        answer(Ok(json!({ "problems": problems, "items": items })))
    }

    /// `format` is an extension, or `layout` for DOT that is small enough to draw.
    pub fn export(&self, item: &str, format: &str, stage: &str) -> Answer {
        answer(self.item(item).and_then(|item| {
            let converted = item.convert(&self.compiled, target(format)?, named_stage(stage)?)?;
            let warning = converted.warning.map(|warning| warning.to_string());
            Ok(json!({ "text": converted.text, "warning": warning }))
        }))
    }

    pub fn explain(&self, item: &str, shows_all: bool) -> Answer {
        answer(self.item(item).and_then(|item| item.explain(shows_all)))
    }

    /// Each step has the current states of each of `stages`.
    pub fn run(&self, item: &str, input: &str, stages: Vec<String>) -> Answer {
        let stages: Result<Vec<Stage>> = stages.iter().map(|name| named_stage(name)).collect();
        answer(stages.and_then(|stages| run::run(&self.item(item)?, input, &stages)))
    }

    pub fn rust(&self) -> Answer {
        if self.diagnostics.iter().any(|it| it.severity == Severity::Error) {
            return Err("there is no Rust until the errors are corrected".to_owned());
        }
        let report = self.compiled.rust();
        let text = &self.compiled.source.text;
        answer(Ok(report.value.ok_or_else(|| problem::in_words(&report.diagnostics, text))?))
    }
}

impl Session {
    /// Those that compiled, even if an assertion about them fails, in the order of the text.
    fn items(&self) -> Vec<Item<'_>> {
        let program = &self.compiled.program;
        let machines = program.machines.iter().map(|machine| Item::machine(machine));
        let controllers = program.controllers.iter().filter(|it| !it.transitions.is_empty());
        let mut items: Vec<_> = machines.chain(controllers.map(Item::Controller)).collect();
        items.retain(|item| !self.failed.contains(&item.name().span));
        items.sort_by_key(|item| item.name().span);
        items
    }

    fn item(&self, name: &str) -> Result<Item<'_>> {
        let found = self.items().into_iter().find(|item| item.name().text == name);
        found.ok_or_else(|| Error::new(format!("`{name}` did not compile"), "correct its errors"))
    }
}

/// A file in any format as `.fsm` text. An empty `start` leaves the start state to the file.
#[wasm_bindgen]
pub fn open(name: &str, bytes: &[u8], commas: bool, events: bool, start: &str) -> Answer {
    let mut options = import::Options::new(commas, events);
    options.start = Some(start).filter(|start| !start.is_empty());
    answer(Ok(file::open(name, bytes, options)?))
}

fn answer(result: Result<impl Serialize>) -> Answer {
    serde_json::to_string(&result.map_err(|error| error.to_string())?).map_err(|it| it.to_string())
}

fn named_stage(name: &str) -> Result<Stage> {
    match name {
        "nfa" => Ok(Stage::Nfa),
        "eps-free" => Ok(Stage::EpsFree),
        "dfa" => Ok(Stage::Dfa),
        "min" => Ok(Stage::Min),
        _ => Err(Error::new(format!("there is no stage `{name}`"), "reload the page")),
    }
}

fn target(name: &str) -> Result<Target> {
    Ok(Target::Drawing(match name {
        "layout" => return Ok(Target::Layout),
        "v" => return Ok(Target::Verilog),
        "fsm" => Format::Fsm,
        "dot" => Format::Dot,
        "mmd" => Format::Mermaid,
        "csv" => Format::Csv,
        "tsv" => Format::Tsv,
        "md" => Format::Md,
        "jff" => Format::Jff,
        "att" => Format::Att,
        _ => return Err(Error::new(format!("there is no format `{name}`"), "reload the page")),
    }))
}
