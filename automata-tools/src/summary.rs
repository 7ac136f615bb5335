//! The size of each machine, and how it becomes Rust.

mod overlaps;

use automata_dsl::internal::{
    Body, Controller, Machine, Mode, Options, Program, Purpose, Span, Strategy, strategies,
    thousands,
};
use serde_json::{Value, json};

use crate::drawing::{Kind, SymbolSet, class_label};
use crate::source::{Report, Source};
use crate::subject::Subject;
use crate::words::count;
use overlaps::overlaps;

pub struct Summary {
    program: Program,
    text: String,
    /// The names of the items that are too large for Rust.
    failed: Vec<Span>,
    /// Every item fits, but an assertion holds only within the limits for analysis.
    pub has_large_assertion: bool,
}

impl Summary {
    /// The limits apply on the way to a machine too, so its final size cannot tell whether it
    /// fits: the source is compiled for Rust first.
    pub fn of(source: &Source, mut options: Options) -> Report<Self> {
        (options.purpose, options.lists_overlaps) = (Purpose::Rust, true);
        let built = source.compilation(&options);
        let (fits, failed) = (!built.has_errors(), built.failed);
        options.purpose = Purpose::Analysis;
        let Report { value, diagnostics } = match fits {
            true => Report { value: Some(built.program), diagnostics: built.diagnostics },
            false => source.compile(&options),
        };
        let has_large_assertion = !fits && failed.is_empty();
        Report {
            value: value.map(|program| Self {
                program,
                text: source.text.clone(),
                failed,
                has_large_assertion,
            }),
            diagnostics,
        }
    }

    /// Of a program whose items all fit, compiled with no list of overlaps.
    pub(crate) fn of_program(program: Program) -> Self {
        Self { program, text: String::new(), failed: Vec::new(), has_large_assertion: false }
    }

    fn subjects(&self) -> impl Iterator<Item = Subject<'_>> {
        self.program.machines.iter().map(|machine| Subject::new(machine, None))
    }

    /// Each item's name, and the lines that describe it.
    pub fn items(&self) -> Vec<(&str, String)> {
        self.subjects()
            .map(|subject| (subject.machine.name(), describe(&subject, &self.failed)))
            .chain(self.program.controllers.iter().map(|it| (it.name(), describe_controller(it))))
            .collect()
    }

    /// A sentence for each pair of a lexer's rules that overlap, unless the earlier is a special
    /// case of the later.
    pub fn overlaps(&self) -> Vec<String> {
        let mut notes = Vec::new();
        for machine in &self.program.machines {
            notes.extend(overlaps(machine, &self.text).iter().map(|it| it.note(machine.name())));
        }
        notes
    }

    /// An array with one object for each item.
    pub fn json(&self) -> String {
        format!(
            "{:#}",
            self.subjects()
                .map(|subject| to_json(&subject, &self.failed, &self.text))
                .chain(self.program.controllers.iter().map(controller_json))
                .collect::<Value>()
        )
    }
}

/// The names of the machine's strategies, or else the limit that keeps it from becoming Rust.
fn strategy_names(
    machine: &Machine,
    failed: &[Span],
) -> std::result::Result<Vec<&'static str>, usize> {
    let mut options = machine.header.options.clone();
    options.purpose = Purpose::Rust;
    if failed.contains(&machine.header.declaration.name.span) {
        return Err(options.state_limit());
    }
    Ok(strategies(machine).into_iter().map(Strategy::name).collect())
}

/// The symbols with which no match in `mode` starts, if there are any.
fn unmatched(subject: &Subject<'_>, mode: &Mode) -> Option<SymbolSet> {
    let classes = subject.machine.classes.ids();
    let starts = mode.starts();
    let unread = classes
        .filter(|&class| starts.iter().all(|&start| mode.minimal.step(start, class).is_none()));
    Some(subject.symbols(unread)).filter(|symbols| !symbols.is_empty())
}

/// Spells out ASCII punctuation, which is what a lexer's author forgets and a range would hide.
fn itemize(subject: &Subject<'_>, symbols: &SymbolSet, noun: &str) -> String {
    const LISTED: u64 = 8;
    let label = |set: SymbolSet| {
        (!set.is_empty()).then(|| class_label(&subject.alphabet, &set, usize::MAX))
    };
    let ascii = |test: fn(&u8) -> bool| {
        let found = (0..0x80).filter(test).map(u32::from).filter(|&byte| symbols.contains(byte));
        SymbolSet::from_ranges(found.map(|byte| (byte, byte)))
    };
    let beyond = |set: &SymbolSet| {
        SymbolSet::from_ranges(set.ranges().iter().map(|&(first, last)| (first.max(0x80), last)))
    };
    let punctuation = ascii(|byte| byte.is_ascii_punctuation() || *byte == b' ');
    let mut parts: Vec<String> = punctuation.iter().map(|mark| subject.show_symbol(mark)).collect();
    parts.extend(label(ascii(u8::is_ascii_alphanumeric)));
    parts.extend(label(ascii(u8::is_ascii_control)));
    parts.extend(match beyond(symbols) {
        rest if rest.len() <= LISTED => label(rest),
        rest if rest == beyond(&subject.alphabet.symbols()) => {
            Some(format!("any non-ASCII {noun}"))
        }
        rest => Some(count(rest.len() as usize, &format!("non-ASCII {noun}"))),
    });
    parts.join(", ")
}

fn describe(subject: &Subject<'_>, failed: &[Span]) -> String {
    let machine = subject.machine;
    let noun = if let Body::Regex(_) = machine.body { "regex" } else { subject.kind().noun() };
    let mut text = format!("{noun}, {}", count(machine.state_count(), "state"));
    if let Body::Lexer(lexer) = &machine.body {
        text += &format!(", {}", count(lexer.tokens.len(), "token"));
    }
    text += &match strategy_names(machine, failed) {
        Ok(names) => format!("\n  strategy: {}\n", names.join(", ")),
        Err(limit) => format!(
            "\n  over the limit of {} states for Rust{}; `max_states` raises it\n",
            thousands(limit),
            if machine.state_count() <= limit { " while it is built" } else { "" }
        ),
    };
    if let Body::Regex(regex) = &machine.body
        && let Some(calls) = regex.simulated_calls()
    {
        text +=
            &format!("  its DFA is too large, so {calls} the NFA; `max_states` raises the limit\n");
    }
    let Body::Lexer(lexer) = &machine.body else { return text };
    let symbol = if machine.alphabet.is_text() { "character" } else { "byte" };
    for mode in &lexer.modes {
        let (name, states) = (&mode.declaration.name.text, mode.minimal.state_count());
        text += &format!("  mode {name}: {}; ", count(states, "state"));
        text += &match unmatched(subject, mode) {
            Some(symbols) => {
                format!("no token starts with {}\n", itemize(subject, &symbols, symbol))
            }
            None => format!("every {symbol} can start a token\n"),
        };
    }
    text
}

fn to_json(subject: &Subject<'_>, failed: &[Span], source: &str) -> Value {
    let machine = subject.machine;
    let strategies = strategy_names(machine, failed);
    let mut object = json!({
        "name": machine.name(),
        "kind": machine.keyword(),
        "states": machine.state_count(),
        "classes": machine.classes.len(),
        "fits_rust": strategies.is_ok(),
        "strategies": strategies.unwrap_or_default(),
    });
    match &machine.body {
        Body::Recognizer(_) => object["plain"] = json!(subject.kind() == Kind::Plain),
        Body::Transducer(_) => {}
        Body::Regex(regex) => object["groups"] = json!(regex.groups[1..]),
        Body::Lexer(lexer) => {
            let label = |set: SymbolSet| class_label(&subject.alphabet, &set, usize::MAX);
            let mode = |mode: &Mode| {
                json!({
                    "name": mode.declaration.name.text,
                    "states": mode.minimal.state_count(),
                    "no_token_starts_with": unmatched(subject, mode).map(label),
                })
            };
            let tokens = lexer.tokens.iter().map(|token| &token.declaration.name.text[..]);
            object["tokens"] = tokens.collect();
            object["modes"] = lexer.modes.iter().map(mode).collect();
            object["overlaps"] = overlaps(machine, source).iter().map(|it| it.json()).collect();
        }
    }
    object
}

fn describe_controller(controller: &Controller) -> String {
    format!(
        "{}controller, {}, {}\n  {} proved\n",
        if controller.is_async { "async " } else { "" },
        count(controller.state_ids().len(), "state"),
        count(controller.transitions.len(), "arm"),
        count(controller.proved, "assertion"),
    )
}

fn controller_json(controller: &Controller) -> Value {
    json!({
        "name": controller.name(),
        "kind": "controller",
        "states": controller.state_ids().len(),
        "arms": controller.transitions.len(),
        "async": controller.is_async,
        "proved": controller.proved,
    })
}
