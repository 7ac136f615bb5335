//! What only the compiler knows about a source.

use automata_dsl::internal::{Body, Compilation, Diagnostic, Options, compile};

use super::examples;
use crate::summary::Summary;

pub struct Analysis(Compilation);

/// Lines about the item or token whose name starts at this offset.
pub struct Fact {
    pub name_start: usize,
    pub text: String,
}

impl Analysis {
    /// Compiles as a build would. Only the limits of the source bound the time that this takes.
    pub fn new(source: &str) -> Self {
        Self(compile(source, &Options::default()))
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0.diagnostics
    }

    /// The size, the strategy and some inputs of each item that has no error.
    pub fn facts(self) -> Vec<Fact> {
        let Compilation { mut program, failed, .. } = self.0;
        program.machines.retain(|machine| !failed.contains(&machine.header.declaration.name.span));
        let mut tokens = Vec::new();
        let mut items = Vec::new();
        for machine in &program.machines {
            let text = match &machine.body {
                Body::Lexer(lexer) => {
                    let inputs = examples::of_tokens(machine, lexer);
                    let found = lexer.tokens.iter().zip(&inputs).filter(|(_, it)| !it.is_empty());
                    tokens.extend(found.clone().map(|(token, inputs)| Fact {
                        name_start: token.declaration.name.span.start,
                        text: format!("matches {}", inputs.join(", ")),
                    }));
                    let first = found.take(examples::SHOWN).map(|(token, inputs)| {
                        format!("{} as {}", inputs[0], token.declaration.name.text)
                    });
                    examples::line("reads", first.collect())
                }
                _ => examples::of_machine(machine),
            };
            items.push(Fact { name_start: machine.header.declaration.name.span.start, text });
        }
        items.extend(program.controllers.iter().map(|controller| Fact {
            name_start: controller.header.declaration.name.span.start,
            text: String::new(),
        }));
        for (fact, (_, summary)) in items.iter_mut().zip(Summary::of_program(program).items()) {
            fact.text.insert_str(0, &summary);
        }
        items.extend(tokens);
        items
    }
}
