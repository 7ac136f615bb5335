//! The run that a failed proof shows, read back from its message, so that the page can play it.

use automata_dsl::internal::{Controller, string_value};
use serde::Serialize;

use crate::item::Item;
use crate::run::{Piece, Role, Run, Step};

#[derive(Serialize)]
pub struct Counterexample {
    item: String,
    #[serde(flatten)]
    evidence: Evidence,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Evidence {
    /// As the user would type it.
    Input(String),
    /// A controller's, which no input alone decides.
    Run(Run),
}

impl Counterexample {
    pub fn read(message: &str, items: &[Item<'_>]) -> Option<Self> {
        let cause = message.strip_prefix("assertion failed: ")?;
        let item = quoted(cause).find_map(|name| items.iter().find(|it| it.name().text == name))?;
        let evidence = match item {
            Item::Controller(controller) => Evidence::Run(run(controller, cause)?),
            Item::Automaton(_) | Item::Regex(_) => Evidence::Input(input(cause)?),
        };
        Some(Self { item: item.name().text.clone(), evidence })
    }
}

/// What stands between backticks.
fn quoted(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

/// The first `"text"` or `[Some Events]`, unless it was cut short or cannot be typed.
fn input(cause: &str) -> Option<String> {
    let literal = &cause[cause.find(['"', '['])?..];
    let (input, rest) = match literal.strip_prefix('[') {
        Some(events) => events.split_once(']').map(|(events, rest)| (events.to_owned(), rest))?,
        None => {
            let mut is_escaped = false;
            let length = literal[1..].find(|c: char| {
                let is_end = c == '"' && !is_escaped;
                is_escaped = c == '\\' && !is_escaped;
                is_end
            })?;
            let (literal, rest) = literal.split_at(length + 2);
            (string_value(literal)?, rest)
        }
    };
    // A text field turns CR into LF.
    (!rest.starts_with(" ...") && !input.contains('\r')).then_some(input)
}

/// From lines such as "2. `Abort`: goes to `Idle`".
fn run(controller: &Controller, cause: &str) -> Option<Run> {
    let (claim, lines) = cause.split_once('\n')?;
    let mut state = controller.start;
    let start = format!("starts in `{}`", controller.state_name(state));
    let mut run = Run { verdict: claim.to_owned(), ..Run::default() };
    run.steps.push(Step { caption: start, states: vec![vec![state.index()]] });
    run.table.push(vec!["step".to_owned(), "what happens".to_owned()]);
    for line in lines.lines().skip(1) {
        let (number, call) = line.trim_start().split_once(". ")?;
        // The middle of a long run is left out.
        number.parse::<usize>().ok()?;
        if let Some((_, name)) = call.rsplit_once("goes to `") {
            let name = name.trim_end_matches('`');
            state = controller.state_ids().find(|&id| controller.state_name(id) == name)?;
        }
        let event = quoted(call).next().filter(|_| call.starts_with('`')).unwrap_or("_");
        run.tape.push(Piece::new(event, Role::Symbol, Some(run.steps.len())));
        run.steps.push(Step { caption: call.to_owned(), states: vec![vec![state.index()]] });
        run.table.push(vec![number.to_owned(), call.to_owned()]);
    }
    Some(run)
}
