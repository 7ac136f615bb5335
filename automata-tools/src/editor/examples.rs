//! A few of the shortest inputs that a machine takes.

use automata_core::{ClassId, Dfa, Limits, StateId};
use automata_dsl::internal::{Body, Lexer, Machine, Regex, Transducer, Verdict};

pub(super) const SHOWN: usize = 5;

/// An input, as its last move and the position of the path without that move.
struct Path {
    end: StateId,
    last: Option<(usize, ClassId)>,
}

/// The `SHOWN` shortest paths to each state, shortest first.
struct Paths(Vec<Path>);

impl Paths {
    fn new(dfa: &Dfa) -> Self {
        let mut visits = vec![0; dfa.state_count()];
        let mut paths = vec![Path { end: dfa.start(), last: None }];
        let mut index = 0;
        while let Some(&Path { end, .. }) = paths.get(index) {
            for next in dfa.moves(end) {
                if visits[next.to.index()] < SHOWN {
                    visits[next.to.index()] += 1;
                    paths.push(Path { end: next.to, last: Some((index, next.class)) });
                }
            }
            index += 1;
        }
        Self(paths)
    }

    fn input(&self, path: &Path) -> Vec<ClassId> {
        let moves = std::iter::successors(path.last, |&(before, _)| self.0[before].last);
        let mut input: Vec<ClassId> = moves.map(|(_, class)| class).collect();
        input.reverse();
        input
    }
}

fn show(machine: &Machine, input: &[ClassId]) -> String {
    machine.alphabet.show_example(&machine.classes, input)
}

/// A line of a summary, unless there are no examples.
pub(super) fn line(verb: &str, examples: Vec<String>) -> String {
    if examples.is_empty() { String::new() } else { format!("  {verb} {}\n", examples.join(", ")) }
}

/// A line for anything but a lexer.
pub(super) fn of_machine(machine: &Machine) -> String {
    match &machine.body {
        Body::Recognizer(recognizer) => {
            let verb = if recognizer.is_state_machine { "runs on" } else { "accepts" };
            line(verb, accepted(machine, &recognizer.minimal))
        }
        Body::Transducer(transducer) => line("maps", translated(machine, transducer)),
        Body::Regex(regex) => {
            let language = language(machine, regex);
            line("matches", language.map(|dfa| accepted(machine, &dfa)).unwrap_or_default())
        }
        Body::Lexer(_) => String::new(),
    }
}

/// The strings that `regex` matches as a whole, unless their DFA is not worth the wait.
fn language(machine: &Machine, regex: &Regex) -> Option<Dfa> {
    let mut limits = Limits::default();
    limits.states = 10_000;
    let classes: Vec<Vec<ClassId>> = machine.classes.ids().map(|class| vec![class]).collect();
    regex.nfa().language(&classes, classes.len(), limits).ok()?.determinize(limits).ok()
}

fn accepted(machine: &Machine, dfa: &Dfa) -> Vec<String> {
    let paths = Paths::new(dfa);
    let accepted = paths.0.iter().filter(|path| dfa.is_accepting(path.end));
    accepted.take(SHOWN).map(|path| show(machine, &paths.input(path))).collect()
}

fn translated(machine: &Machine, transducer: &Transducer) -> Vec<String> {
    let paths = Paths::new(transducer.minimal.graph());
    let example = |path: &Path| {
        let input = paths.input(path);
        let (outputs, _) = transducer.minimal.run(input.iter().copied());
        let outputs: Vec<String> = outputs.into_iter().map(|tag| transducer.show(tag)).collect();
        format!("{} to [{}]", show(machine, &input), outputs.join(" "))
    };
    paths.0.iter().skip(1).take(SHOWN).map(example).collect()
}

/// For each token, texts that are that token when they are the whole input of some mode.
pub(super) fn of_tokens(machine: &Machine, lexer: &Lexer) -> Vec<Vec<String>> {
    let mut examples = vec![Vec::new(); lexer.tokens.len()];
    for mode in &lexer.modes {
        let paths = Paths::new(&mode.minimal);
        for path in &paths.0 {
            let outcome = lexer.verdict(mode, path.end).and_then(|verdict| match verdict {
                Verdict::Always(outcome) => Some(*outcome),
                Verdict::Lookahead { at_end, .. } => *at_end,
            });
            let token = outcome.and_then(|outcome| lexer.outcomes[outcome.0].token);
            let Some(found) = token.map(|token| &mut examples[token.0]) else { continue };
            if found.len() < SHOWN {
                let example = show(machine, &paths.input(path));
                if !found.contains(&example) {
                    found.push(example);
                }
            }
        }
    }
    examples
}
