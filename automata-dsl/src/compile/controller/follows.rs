//! `follows`, which is an inclusion of regular languages.
//!
//! The pattern sees a *word* of each step: the event and the actions that it names. Both automata
//! are made to read one symbol for each step, so the shortest counterexample has the fewest events.
//! A symbol is a word and a number, which tells apart the targets of one state on that word.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use automata_core::{ClassId, Dfa, Move, StateId, Symbol, Tag};

use super::runs::Call;
use super::steps::{SignalId, Steps};
use crate::compile::Context;
use crate::diagnostic::{Diagnostic, Reported, list};
use crate::model::{Alphabet, Enum};
use crate::resolve::Place;
use crate::syntax::tree::{ItemKind, Pattern, PatternKind};

/// The most names that a message lists.
const LISTED: usize = 24;

/// A pattern, and for each signal its class there if the pattern names it.
struct Specification {
    dfa: Dfa,
    classes: Vec<Option<ClassId>>,
}

/// A node of the trie of words. Each comes after its parent, and the first is the empty word.
#[derive(Default)]
struct Word {
    parent: Option<(usize, ClassId)>,
    /// By class, where 0 is none.
    children: Vec<usize>,
    symbols: Vec<ClassId>,
    /// The last state with a step on this word, and the targets of its steps.
    state: StateId,
    targets: Vec<StateId>,
}

/// A controller as a pattern sees it.
struct Projection<'a> {
    words: Vec<Word>,
    symbol_count: usize,
    /// For each state, its moves and the calls that they stand for.
    rows: Vec<Vec<(Move, Call<'a>)>>,
}

impl<'a> Projection<'a> {
    fn new(steps: &'a Steps<'a>, classes: &[Option<ClassId>]) -> Self {
        let mut projection =
            Self { words: vec![Word::default()], symbol_count: 0, rows: Vec::new() };
        for from in steps.graph.states() {
            let (mut row, choices) = (Vec::new(), &steps.choices[from.index()][..]);
            for step in &steps.steps[from.index()] {
                let mut add = |event: SignalId| {
                    let call = Call { from, event, step: Some(step) };
                    let mut word = projection.extend(0, classes[event.0]);
                    for action in &step.actions {
                        word = projection.extend(word, classes[action.0]);
                    }
                    if let Some(class) = projection.symbol(word, from, step.to) {
                        row.push((Move { class, to: step.to }, call));
                    }
                };
                match choices[step.choice].label {
                    Some((event, _)) => add(event),
                    None => {
                        // The events that the pattern does not name are all alike to it.
                        let mut has_unseen = false;
                        let is_new = |event: &SignalId| {
                            classes[event.0].is_some() || !std::mem::replace(&mut has_unseen, true)
                        };
                        steps.events(from, step).filter(is_new).for_each(add);
                    }
                }
            }
            projection.rows.push(row);
        }
        projection
    }

    fn extend(&mut self, word: usize, class: Option<ClassId>) -> usize {
        let Some(class) = class else { return word };
        let (next, children) = (self.words.len(), &mut self.words[word].children);
        children.resize(children.len().max(class.index() + 1), 0);
        if children[class.index()] != 0 {
            return children[class.index()];
        }
        children[class.index()] = next;
        self.words.push(Word { parent: Some((word, class)), ..Word::default() });
        next
    }

    /// The symbol of a step, unless an earlier step of the state looks the same.
    fn symbol(&mut self, word: usize, from: StateId, to: StateId) -> Option<ClassId> {
        let word = &mut self.words[word];
        if word.state != from {
            word.state = from;
            word.targets.clear();
        }
        if word.targets.contains(&to) {
            return None;
        }
        if word.targets.len() == word.symbols.len() {
            word.symbols.push(ClassId::new(self.symbol_count));
            self.symbol_count += 1;
        }
        word.targets.push(to);
        Some(word.symbols[word.targets.len() - 1])
    }

    /// The runs that end in `rest`, or else all of them.
    fn runs(&self, start: StateId, rest: Option<StateId>) -> Dfa {
        let rows = self.rows.iter().enumerate().map(|(index, row)| {
            let accepts = rest.is_none_or(|rest| rest.index() == index);
            (accepts.then_some(Tag::ACCEPT), row.iter().map(|entry| entry.0))
        });
        Dfa::new(self.symbol_count, start, rows)
    }

    /// The strings of symbols whose words make up a string of `pattern`.
    fn preimage(&self, pattern: &Dfa) -> Dfa {
        let row = |state: StateId| {
            let (mut ends, mut moves) = (Vec::<Option<StateId>>::new(), Vec::new());
            for word in &self.words {
                let end = match word.parent {
                    Some((parent, class)) => ends[parent].and_then(|end| pattern.step(end, class)),
                    None => Some(state),
                };
                if let Some(to) = end {
                    moves.extend(word.symbols.iter().map(|&class| Move { class, to }));
                }
                ends.push(end);
            }
            (pattern.tag(state), moves)
        };
        Dfa::new(self.symbol_count, pattern.start(), pattern.states().map(row))
    }

    fn calls(&self, mut state: StateId, path: &[ClassId]) -> Vec<Call<'a>> {
        let call = |class: &ClassId| {
            let (next, call) = self.rows[state.index()].iter().find(|it| it.0.class == *class)?;
            state = next.to;
            Some(*call)
        };
        path.iter().map_while(call).collect()
    }
}

impl Context<'_> {
    pub(super) fn prove_follows(
        &mut self,
        steps: &Steps<'_>,
        rest: Option<StateId>,
        pattern: &Pattern,
    ) -> Result<(), Reported> {
        let mut specification = self.specification(steps, pattern)?;
        if rest.is_none() {
            // Every state of a minimal automaton is live, so this accepts the prefixes.
            specification.dfa = specification.dfa.retag(|_| Some(Tag::ACCEPT));
        }
        let start = steps.controller.start;
        let projection = Projection::new(steps, &specification.classes);
        let (runs, allowed) =
            (projection.runs(start, rest), projection.preimage(&specification.dfa));
        let path = runs.inclusion_counterexample(&allowed, self.header.options.limits());
        let Some(path) = self.within_limits(path)? else { return Ok(()) };
        let calls = projection.calls(start, &path);
        let remedy = if calls.iter().any(|call| call.step.is_some_and(|it| it.failure.is_some())) {
            "correct the controller or the assertion; an action that fails ends the move, and \
             those before it have happened"
        } else {
            "correct the controller or the assertion"
        };
        let cause = specification.explain(steps, rest, &calls);
        Err(self.refute(steps, pattern.span, &cause, &calls, remedy))
    }

    fn specification(
        &mut self,
        steps: &Steps<'_>,
        pattern: &Pattern,
    ) -> Result<Specification, Reported> {
        let named = self.named_signals(steps, pattern)?;
        let spellings: Vec<String> =
            named.iter().map(|it| steps.signals.names[it.0].into()).collect();
        let by_name: HashMap<String, Symbol> = spellings.iter().cloned().zip(0..).collect();
        let header = steps.controller.header.clone();
        let variants = vec![header.declaration.clone(); named.len()];
        self.alphabet = Alphabet::Enum(Arc::new(Enum { header, variants, spellings, by_name }));
        let term = self.resolver(Place::Assertion).resolve(pattern)?;
        let mut lowering = self.lowering([&term])?;
        let dfa = self.within_limits(lowering.minimal(&term))?;
        if dfa.shortest_accepted().is_none() {
            let cause = "this pattern matches nothing, so no run can follow it";
            return Err(self.error(
                pattern.span,
                cause,
                "correct it; `any` is one of its own names",
            ));
        }
        let mut classes = vec![None; steps.signals.names.len()];
        for (signal, symbol) in named.iter().zip(0..) {
            classes[signal.0] = lowering.classes.class_of(symbol);
        }
        self.refuse_hidden_calls(steps, &classes)?;
        Ok(Specification { dfa, classes })
    }

    /// The events and actions in a pattern and in the `let`s that it uses.
    fn named_signals(
        &mut self,
        steps: &Steps<'_>,
        whole: &Pattern,
    ) -> Result<Vec<SignalId>, Reported> {
        let (scope, signals, subject) = (self.scope, &steps.signals, steps.controller.name());
        let (mut named, mut pending, mut seen) = (Vec::new(), vec![whole], HashSet::new());
        let mut errors = Vec::new();
        while let Some(pattern) = pending.pop() {
            pattern.walk(&mut |part| match &part.kind {
                PatternKind::Literal(_) | PatternKind::Range(..) | PatternKind::Regex(_) => {
                    let error = Diagnostic::error(part.span, "a controller reads no text");
                    errors
                        .push(error.help("write the names of events and actions, without quotes"));
                }
                PatternKind::Reference(name) if seen.insert(name) => {
                    let ids =
                        [&signals.event_ids, &signals.action_ids].map(|ids| ids.get(&name[..]));
                    match (ids, scope.find(name).map(|id| &scope.item(id).kind)) {
                        ([Some(_), Some(_)], _) => {
                            let cause =
                                format!("`{name}` is both an event and an action of `{subject}`");
                            errors.push(
                                Diagnostic::error(part.span, cause).help("rename one of the two"),
                            );
                        }
                        ([Some(&id), _] | [_, Some(&id)], _) => named.push(id),
                        (_, Some(ItemKind::Let(inner))) => pending.push(inner),
                        _ => {
                            let cause =
                                format!("`{subject}` has no event or action named `{name}`");
                            let names = signals.names.iter().copied().filter(|&it| it != "_");
                            let remedy =
                                "name an event of one of its arms, one of its actions, or a `let`";
                            errors.push(
                                Diagnostic::error(part.span, cause).suggest(name, names, remedy),
                            );
                        }
                    }
                }
                _ => {}
            });
        }
        if named.is_empty() && errors.is_empty() && !self.item.is_broken {
            let error = Diagnostic::error(whole.span, "this pattern names no event or action");
            errors.push(error.help("name some; it sees only those, and `any` is one of them"));
        }
        errors.into_iter().map(|error| self.report.add(error)).last().map_or(Ok(named), Err)
    }

    /// A proof would miss `context.lock()` in a guard or an argument.
    fn refuse_hidden_calls(
        &mut self,
        steps: &Steps<'_>,
        classes: &[Option<ClassId>],
    ) -> Result<(), Reported> {
        let Some(&(action, span)) = steps.hidden_calls.iter().find(|it| classes[it.0.0].is_some())
        else {
            return Ok(());
        };
        let name = steps.signals.names[action.0];
        Err(self.error(
            span,
            format!("an assertion names `{name}`, and cannot see this call of it"),
            format!("make it an action of the arm, as in `/ {name}()`"),
        ))
    }
}

impl Specification {
    /// What is wrong with a counterexample.
    fn explain(&self, steps: &Steps<'_>, rest: Option<StateId>, calls: &[Call<'_>]) -> String {
        let signals = calls.iter().flat_map(|call| {
            let actions = call.step.iter().flat_map(|step| &step.actions);
            [&call.event].into_iter().chain(actions)
        });
        let seen: Vec<(&str, ClassId)> = signals
            .filter_map(|signal| Some((steps.signals.names[signal.0], self.classes[signal.0]?)))
            .collect();
        let (mut state, mut matched) = (self.dfa.start(), 0);
        while let Some(next) = seen.get(matched).and_then(|it| self.dfa.step(state, it.1)) {
            (state, matched) = (next, matched + 1);
        }
        let tail = seen[matched.saturating_sub(LISTED)..matched].iter().map(|it| it.0);
        let cut = if matched > LISTED { "... " } else { "" };
        let after = match matched {
            0 => "before any of the pattern's names".to_owned(),
            _ => format!("after `{cut}{}`", tail.collect::<Vec<_>>().join(" ")),
        };
        let is_next =
            |class: &Option<ClassId>| class.and_then(|it| self.dfa.step(state, it)).is_some();
        let next = steps.signals.names.iter().zip(&self.classes).filter(|it| is_next(it.1));
        let mut next: Vec<&str> = next.map(|it| *it.0).take(LISTED + 1).collect();
        next.iter_mut().skip(LISTED).for_each(|name| *name = "...");
        let next = if next.is_empty() { "nothing more".to_owned() } else { list(next, "or") };
        let rest = rest.map(|state| steps.controller.state_name(state));
        match (seen.get(matched), rest) {
            (Some((name, _)), None) => {
                format!("can have `{name}` {after}, where the pattern expects {next}")
            }
            (Some((name, _)), Some(rest)) => format!(
                "can come to `{rest}` with `{name}` {after}, where the pattern expects {next}"
            ),
            (None, rest) => format!(
                "can rest in `{}` {after}, where the pattern still expects {next}",
                rest.unwrap_or_default()
            ),
        }
    }
}
