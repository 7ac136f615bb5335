//! The automata of each stage.

use std::borrow::Cow;

use automata_core::{Dfa, Mealy, Move, Nfa, StateId, Tag};
use automata_dsl::internal::{Body, Lexer, Mode, Recognizer, StateNames, Transducer, Transduction};

use super::tokens;
use crate::error::Result;
use crate::subject::Subject;
use crate::words;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
pub enum Stage {
    /// As written, or as the pattern gives it
    Nfa,
    /// The same states without epsilon moves
    EpsFree,
    /// After the subset construction
    Dfa,
    /// After minimization
    Min,
}

/// The automaton of a machine, or of one mode of a lexer.
#[derive(Clone, Copy)]
pub struct Stages<'a> {
    pub subject: &'a Subject<'a>,
    pub origin: Origin<'a>,
}

#[derive(Clone, Copy)]
pub enum Origin<'a> {
    Recognizer(&'a Recognizer),
    Transducer(&'a Transducer),
    Mode(&'a Lexer, &'a Mode),
}

/// A deterministic stage. Its tags mean what those of the minimal automaton mean.
pub struct Named<'a> {
    pub dfa: Cow<'a, Dfa>,
    /// The outputs on the moves of `dfa`.
    pub mealy: Option<&'a Mealy>,
    pub names: Vec<String>,
}

/// The result of the subset construction.
pub struct Subsets {
    pub dfa: Dfa,
    /// The states of the NFA behind each state.
    pub members: Vec<Vec<StateId>>,
}

impl<'a> Stages<'a> {
    /// One for each mode of a lexer, and otherwise just one.
    pub fn of(subject: &'a Subject<'a>) -> Vec<Self> {
        let origins = match &subject.machine.body {
            Body::Recognizer(recognizer) => vec![Origin::Recognizer(recognizer)],
            Body::Transducer(transducer) => vec![Origin::Transducer(transducer)],
            Body::Regex(_) => Vec::new(),
            Body::Lexer(lexer) => {
                lexer.modes.iter().map(|mode| Origin::Mode(lexer, mode)).collect()
            }
        };
        origins.into_iter().map(|origin| Self { subject, origin }).collect()
    }

    /// A transducer has none.
    pub fn nfa(self) -> Option<&'a Nfa> {
        match self.origin {
            Origin::Recognizer(recognizer) => Some(&recognizer.nfa),
            Origin::Transducer(_) => None,
            Origin::Mode(_, mode) => Some(&mode.nfa),
        }
    }

    /// The written names, and then numbers for the states that patterns add.
    pub fn nfa_names(self, nfa: &Nfa) -> Vec<String> {
        let mut names: Vec<String> =
            self.subject.written_names().into_iter().map(str::to_owned).collect();
        let prefix = self.subject.fresh_prefix(&["", "n"]);
        names.extend((names.len()..nfa.state_count()).map(|number| format!("{prefix}{number}")));
        names
    }

    pub fn without_epsilon_moves(self, nfa: &Nfa) -> Result<Nfa> {
        let result = nfa.without_epsilon_moves(self.subject.limits());
        result.map_err(|error| self.subject.too_large("the NFA without epsilon moves", error))
    }

    pub fn subsets(self, nfa: &Nfa) -> Result<Subsets> {
        let (mut dfa, members) = (nfa.subset_construction(self.subject.limits()))
            .map_err(|error| self.subject.too_large("the subset construction", error))?;
        if let Origin::Mode(_, mode) = self.origin {
            // Lookahead decides which rule wins, and only the minimal automaton knows of it.
            let images = images(&dfa, &mode.minimal);
            dfa = dfa.retag(|state| mode.minimal.tag(images[state.index()]?));
        }
        Ok(Subsets { dfa, members })
    }

    /// The machine as written, if it was written as a deterministic graph.
    pub fn written(self) -> Option<Named<'a>> {
        let names = || self.subject.written_names().into_iter().map(str::to_owned).collect();
        match self.origin {
            Origin::Transducer(transducer) => Some(Named::transducer(&transducer.written, names())),
            Origin::Recognizer(Recognizer { nfa, minimal, names: Some(_), .. }) => {
                let rows = nfa.states().map(|state| {
                    let mut moves: Vec<Move> = nfa.moves(state).to_vec();
                    moves.sort_unstable();
                    moves.dedup();
                    (nfa.tag(state), moves)
                });
                let dfa = Dfa::new(minimal.class_count(), nfa.starts()[0], rows);
                Some(Named { dfa: Cow::Owned(dfa), mealy: None, names: names() })
            }
            Origin::Recognizer(_) | Origin::Mode(..) => None,
        }
    }

    pub fn minimal(self) -> Named<'a> {
        let written = |names: &'a StateNames| -> Vec<String> {
            let states = names.states.iter();
            states.map(|state| self.subject.original(&state.name.text).to_owned()).collect()
        };
        let (dfa, names) = match self.origin {
            Origin::Transducer(transducer) => {
                return Named::transducer(&transducer.minimal, written(&transducer.names));
            }
            Origin::Recognizer(recognizer) => (&recognizer.minimal, recognizer.names.as_ref()),
            Origin::Mode(_, mode) => (&mode.minimal, None),
        };
        let names = names.map_or_else(|| self.numbered(dfa, &["q", "M"]), written);
        Named { dfa: Cow::Borrowed(dfa), mealy: None, names }
    }

    /// A transducer's output, or what a lexer does when its match ends in a state.
    pub fn output(self, tag: Tag) -> Option<String> {
        match self.origin {
            Origin::Recognizer(_) => None,
            Origin::Transducer(transducer) => transducer.text(tag),
            Origin::Mode(lexer, _) => {
                Some(tokens::verdict(self.subject, lexer, &lexer.verdicts[tag.index()]))
            }
        }
    }

    /// What a lexer's rule does, given the tag of its state in the NFA.
    pub fn rule(self, tag: Tag) -> Option<String> {
        let Origin::Mode(lexer, mode) = self.origin else { return None };
        Some(tokens::outcome(lexer, mode.rules[tag.index()].outcome))
    }

    /// Names such as `q0`, with the first of `prefixes` that the user has not taken.
    pub fn numbered(self, dfa: &Dfa, prefixes: &[&str]) -> Vec<String> {
        let prefix = self.subject.fresh_prefix(prefixes);
        // A lexer's modes are drawn together, so their numbers run on.
        let first = match self.origin {
            Origin::Mode(lexer, mode) if std::ptr::eq(dfa, &mode.minimal) => {
                let earlier = lexer.modes.iter().take_while(|other| !std::ptr::eq(*other, mode));
                earlier.map(|other| other.minimal.state_count()).sum()
            }
            _ => 0,
        };
        dfa.states().map(|state| format!("{prefix}{}", first + state.index())).collect()
    }
}

impl<'a> Named<'a> {
    fn transducer(transduction: &'a Transduction, names: Vec<String>) -> Self {
        let mealy = match transduction {
            Transduction::Mealy(mealy) => Some(mealy),
            Transduction::Moore(_) => None,
        };
        Self { dfa: Cow::Borrowed(transduction.graph()), mealy, names }
    }
}

/// `{p,q}`, given the name of each state.
pub fn show_set(states: &[StateId], names: &[String]) -> String {
    words::set(states.iter().map(|state| &names[state.index()][..]))
}

/// The state of `minimal` that each state of `dfa` becomes: none if it is unreachable or dead.
pub fn images(dfa: &Dfa, minimal: &Dfa) -> Vec<Option<StateId>> {
    let mut images = vec![None; dfa.state_count()];
    images[dfa.start().index()] = Some(minimal.start());
    let mut pending = vec![(dfa.start(), minimal.start())];
    while let Some((state, image)) = pending.pop() {
        for next in dfa.moves(state) {
            if let (None, Some(to)) = (images[next.to.index()], minimal.step(image, next.class)) {
                images[next.to.index()] = Some(to);
                pending.push((next.to, to));
            }
        }
    }
    images
}
