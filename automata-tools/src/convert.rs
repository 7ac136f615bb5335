//! A compiled machine in another format.

use std::borrow::Cow;

use crate::drawing::Drawing;
use crate::error::{Error, Result};
use crate::export::{Format, export, layout_input, mermaid_warning};
use crate::source::Compiled;
use crate::stages::{Stage, draw};
use crate::subject::Subject;
use crate::verilog;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Drawing(Format),
    /// DOT that is small enough for the caller to lay out with Graphviz.
    Layout,
    Verilog,
}

#[non_exhaustive]
pub struct Converted {
    pub text: String,
    /// Why the program that reads the text may refuse it.
    pub warning: Option<Error>,
}

/// `subject` is a machine of `compiled`. With no `stage`, it is minimal.
pub fn convert(
    compiled: &Compiled,
    subject: &Subject<'_>,
    target: Target,
    stage: Option<Stage>,
) -> Result<Converted> {
    let drawing = || -> Result<Cow<'_, Drawing>> {
        match (&compiled.source.drawing, stage, target) {
            // Source is for editing, so it keeps the author's states. Compiling minimizes it.
            (Some(imported), None, Target::Drawing(Format::Fsm))
            | (Some(imported), Some(Stage::Nfa), _) => Ok(Cow::Borrowed(imported)),
            _ => draw(subject, stage.unwrap_or(Stage::Min)).map(Cow::Owned),
        }
    };
    let text = match target {
        Target::Drawing(format) => export(&*drawing()?, format)?,
        Target::Layout => layout_input(&*drawing()?)?,
        Target::Verilog if stage.is_none_or(|stage| stage == Stage::Min) => {
            verilog::write(subject)?
        }
        Target::Verilog => {
            let cause = "a circuit is made from the minimal machine only";
            return Err(Error::new(cause, "leave out `--stage`"));
        }
    };
    let warning = (target == Target::Drawing(Format::Mermaid)).then(|| mermaid_warning(&text));
    Ok(Converted { warning: warning.flatten(), text })
}
