//! What a lexer does in an accepting state, in the words of its rules.

use std::collections::{BTreeMap, BTreeSet};

use automata_core::{ClassId, Tag};
use automata_dsl::internal::{Lexer, ModeId, OutcomeId, Switch, Verdict};

use crate::subject::Subject;

/// `Int`, `skip` or `Quote => push Text`.
pub fn outcome(lexer: &Lexer, outcome: OutcomeId) -> String {
    let name = lexer.outcome_name(outcome);
    let mode = |mode: ModeId| &lexer.modes[mode.0].declaration.name.text;
    match lexer.outcomes[outcome.0].switch {
        None => name.to_owned(),
        Some(Switch::Push(to)) => format!("{name} => push {}", mode(to)),
        Some(Switch::Pop) => format!("{name} => pop"),
        Some(Switch::Goto(to)) => format!("{name} => goto {}", mode(to)),
    }
}

/// An outcome, or several with their lookahead: `Call before '(', else Name`.
pub fn verdict(subject: &Subject<'_>, lexer: &Lexer, verdict: &Verdict) -> String {
    const RANGES: usize = 6;
    let (before, usual) = match verdict {
        Verdict::Always(only) => return outcome(lexer, *only),
        Verdict::Lookahead { before, at_end } => (before, *at_end),
    };
    let winner = |next: &Option<Tag>| match next.map(|tag| &lexer.verdicts[tag.index()]) {
        Some(Verdict::Lookahead { .. }) => None,
        Some(Verdict::Always(winner)) => Some(Some(*winner)),
        None => Some(None),
    };
    let Some(before) = before.iter().map(winner).collect::<Option<Vec<_>>>() else {
        let names: Vec<String> =
            winners(lexer, verdict).into_iter().map(|id| outcome(lexer, id)).collect();
        return format!("{}, by the next symbols", names.join(" or "));
    };
    let mut exceptions: BTreeMap<Option<OutcomeId>, Vec<ClassId>> = BTreeMap::new();
    for (class, &winner) in before.iter().enumerate().filter(|&(_, &winner)| winner != usual) {
        exceptions.entry(winner).or_default().push(ClassId::new(class));
    }
    let show = |classes: Vec<ClassId>| subject.show_classes(classes, RANGES);
    let barred = exceptions.remove(&None).map(|classes| format!(" not before {}", show(classes)));
    let cases = exceptions.into_iter().filter_map(|(winner, classes)| {
        Some(format!("{} before {}", outcome(lexer, winner?), show(classes)))
    });
    let usual = usual.map(|winner| outcome(lexer, winner) + &barred.unwrap_or_default());
    cases.chain(usual).collect::<Vec<_>>().join(", else ")
}

/// Each outcome that `verdict` can come to.
fn winners(lexer: &Lexer, verdict: &Verdict) -> BTreeSet<OutcomeId> {
    let (mut winners, mut seen, mut pending) = (BTreeSet::new(), BTreeSet::new(), vec![verdict]);
    while let Some(verdict) = pending.pop() {
        match verdict {
            Verdict::Always(winner) => drop(winners.insert(*winner)),
            Verdict::Lookahead { before, at_end } => {
                winners.extend(at_end);
                let unseen = before.iter().flatten().filter(|tag| seen.insert(tag.index()));
                pending.extend(unseen.map(|tag| &lexer.verdicts[tag.index()]));
            }
        }
    }
    winners
}
