//! What an item does with an input: a step for each symbol, token or match.

use std::convert::Infallible;
use std::ops::Range;

use automata_dsl::internal::{Body, Searcher};
use automata_tools::find::Finder;
use automata_tools::lex::Scan;
use automata_tools::page::Table;
use automata_tools::run::{Runner, Verdict};
use automata_tools::stages::{Stage, draw};
use automata_tools::subject::Subject;
use automata_tools::words::count;
use automata_tools::{Error, Result};
use serde::Serialize;

use crate::item::Item;
use crate::walk::Walk;

/// In bytes. The page has several elements for each symbol.
const LONGEST_INPUT: usize = 10_000;

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Run {
    pub is_good: bool,
    pub verdict: String,
    pub notes: Vec<String>,
    /// The whole input.
    pub tape: Vec<Piece>,
    /// The first is before any input.
    pub steps: Vec<Step>,
    pub table: Table,
}

#[derive(Serialize)]
pub struct Piece {
    text: String,
    role: Role,
    /// The name of a token or a group, and its number, which picks a colour.
    label: Option<(usize, String)>,
    /// The step that reads it.
    step: Option<usize>,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    Symbol,
    Skipped,
    Token,
    Error,
    Match,
}

#[derive(Serialize)]
pub struct Step {
    pub caption: String,
    /// The current states of each diagram.
    pub states: Vec<Vec<usize>>,
}

impl Piece {
    pub fn new(text: impl Into<String>, role: Role, step: Option<usize>) -> Self {
        Self { text: text.into(), role, label: None, step }
    }
}

impl Run {
    /// The start of a run that goes by tokens or matches.
    fn through_text(header: &[&str], states: Vec<Vec<usize>>) -> Self {
        let steps = vec![Step { caption: "before the input".to_owned(), states }];
        let table = vec![header.iter().map(|&heading| heading.to_owned()).collect()];
        Self { steps, table, ..Self::default() }
    }

    fn skip(&mut self, bytes: &[u8]) {
        if !bytes.is_empty() {
            self.tape.push(Piece::new(text(bytes), Role::Skipped, None));
        }
    }
}

pub fn run(item: &Item<'_>, input: &str, stages: &[Stage]) -> Result<Run> {
    if input.len() > LONGEST_INPUT {
        let cause = format!("the input is longer than {}", count(LONGEST_INPUT, "byte"));
        return Err(Error::new(cause, "shorten it, or use the `fsm` command"));
    }
    match item {
        Item::Automaton(subject) => {
            let drawings = stages.iter().map(|&stage| draw(subject, stage));
            let drawings = drawings.collect::<Result<Vec<_>>>()?;
            let walks: Vec<Walk<'_>> = drawings.iter().map(Walk::new).collect();
            match &subject.machine.body {
                // With several starts, a token's text does not tell where it leads.
                Body::Lexer(lexer) => match &lexer.modes[..] {
                    [mode] if mode.starts_after.is_empty() => tokens(subject, input, &walks),
                    _ => tokens(subject, input, &[]),
                },
                _ => symbols(subject, input, &walks),
            }
        }
        Item::Regex(subject) => matches(subject, input),
        Item::Controller(_) => Err(Error::new(
            "a controller's guards and actions are Rust, which cannot run here",
            "an `assert` that fails shows a run to step through",
        )),
    }
}

fn symbols(subject: &Subject<'_>, input: &str, walks: &[Walk<'_>]) -> Result<Run> {
    let runner = Runner::new(subject);
    let run = runner.run(input.as_bytes(), "the input")?;
    let (mut trace, mut steps) = (run.trace(), Vec::new());
    // The page shows two DFAs.
    if let Some(heading) = trace.table[0].iter_mut().find(|heading| *heading == "DFA state") {
        *heading = "minimal DFA state".to_owned();
    }
    let mut states: Vec<Vec<usize>> = walks.iter().map(Walk::start).collect();
    let (header, rows) = (&trace.table[0], &trace.table[1..]);
    for (index, row) in rows.iter().enumerate() {
        if let Some(&symbol) = index.checked_sub(1).and_then(|at| run.input().get(at)) {
            states = walks.iter().zip(&states).map(|(walk, it)| walk.step(it, symbol)).collect();
        }
        let when = if index == 0 { "At the start".to_owned() } else { format!("After {}", row[1]) };
        let cells = header.iter().zip(row).skip(2).map(|(name, cell)| format!("{name} {cell}"));
        let caption = format!("{when}: {}", cells.collect::<Vec<_>>().join(", "));
        steps.push(Step { caption, states: states.clone() });
    }
    let piece = |(step, &symbol): (usize, &u32)| {
        Piece::new(subject.show_symbol(symbol), Role::Symbol, (step < rows.len()).then_some(step))
    };
    let verdict = match run.verdict() {
        Verdict::Accept => "accepted".to_owned(),
        Verdict::Reject => "rejected".to_owned(),
        Verdict::State(name) => format!("ends in {name}"),
        Verdict::Outputs(outputs) if outputs.is_empty() => "no output".to_owned(),
        Verdict::Outputs(outputs) => format!("output: {}", outputs.join(" ")),
    };
    Ok(Run {
        is_good: run.is_good(),
        verdict,
        notes: trace.conclusion.into_iter().collect(),
        tape: (1..).zip(run.input()).map(piece).collect(),
        steps,
        table: trace.table,
    })
}

fn tokens(subject: &Subject<'_>, input: &str, walks: &[Walk<'_>]) -> Result<Run> {
    let scan = Scan::new(subject, "the input", input.as_bytes())?;
    let starts = walks.iter().map(Walk::start).collect();
    let (mut run, mut end) = (Run::through_text(&["bytes", "token", "text"], starts), 0);
    let Ok(ending) = scan.tokens(|token| {
        let (bytes, quoted) = (&scan.input[token.span.clone()], scan.quoted(&token));
        let (name, role) = token.kind.map_or(("error", Role::Error), |it| (it.1, Role::Token));
        let symbols: Vec<u32> = match subject.machine.alphabet.is_text() {
            true => text(bytes).chars().map(u32::from).collect(),
            false => bytes.iter().copied().map(u32::from).collect(),
        };
        let last = |walk: &Walk<'_>| {
            symbols.iter().fold(walk.start(), |states, &symbol| walk.step(&states, symbol))
        };
        run.skip(&scan.input[std::mem::replace(&mut end, token.span.end)..token.span.start]);
        let label = token.kind.map(|(number, name)| (number, name.to_owned()));
        run.tape.push(Piece { label, ..Piece::new(text(bytes), role, Some(run.steps.len())) });
        let states = walks.iter().map(last).collect();
        run.steps.push(Step { caption: format!("{name} {quoted}"), states });
        run.table.push(vec![format!("{:?}", token.span), name.to_owned(), quoted]);
        Ok::<(), Infallible>(())
    });
    run.skip(&scan.input[end..]);
    run.verdict = count(run.steps.len() - 1 - ending.errors, "token");
    Ok(Run { is_good: ending.errors == 0, notes: ending.notes, ..run })
}

fn matches(subject: &Subject<'_>, input: &str) -> Result<Run> {
    let finder = Finder::new(subject)?;
    let decoded = finder.decode("the input", input.as_bytes())?;
    let bytes = decoded.bytes();
    let names = Searcher::new(subject.machine).map_or(&[][..], |searcher| searcher.names());
    let name = |group: usize| names[group].clone().unwrap_or_else(|| format!("group {group}"));
    let (mut run, mut end) = (Run::through_text(&["bytes", "match"], Vec::new()), 0);
    run.table[0].extend((1..names.len()).map(name));
    for found in finder.matches(&decoded) {
        run.skip(&bytes[std::mem::replace(&mut end, found.span.end)..found.span.start]);
        for (span, group) in innermost_groups(&found.groups) {
            let piece = Piece::new(text(&bytes[span]), Role::Match, Some(run.steps.len()));
            run.tape.push(Piece { label: (group > 0).then(|| (group, name(group))), ..piece });
        }
        let show = |span: &Option<Range<usize>>| {
            span.clone()
                .map_or(String::new(), |span| format!("\"{}\"", finder.show(&decoded, span)))
        };
        let cells: Vec<String> = found.groups.iter().map(show).collect();
        let caption = format!("Line {}, column {}: {}", found.line, found.column, cells[0]);
        run.steps.push(Step { caption, states: Vec::new() });
        run.table.push([vec![format!("{:?}", found.span)], cells].concat());
    }
    run.skip(&bytes[end..]);
    let found = run.steps.len() - 1;
    let verdict = format!("{found} {}", if found == 1 { "match" } else { "matches" });
    Ok(Run { is_good: found > 0, verdict, ..run })
}

/// Cuts a match at the ends of its groups. An empty match is one empty part.
fn innermost_groups(groups: &[Option<Range<usize>>]) -> Vec<(Range<usize>, usize)> {
    let mut cuts: Vec<usize> = groups.iter().flatten().flat_map(|it| [it.start, it.end]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    if let [only] = cuts[..] {
        return vec![(only..only, 0)];
    }
    let group = |at: usize| groups.iter().rposition(|it| it.iter().any(|it| it.contains(&at)));
    cuts.windows(2).map(|ends| (ends[0]..ends[1], group(ends[0]).unwrap_or(0))).collect()
}

/// An item over bytes may cut a character in two.
fn text(bytes: &[u8]) -> String {
    let chunks = bytes.utf8_chunks();
    chunks.map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii())).collect()
}
