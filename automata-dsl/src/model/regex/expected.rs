//! What a state of a pattern could have read, in the words of an error.

use automata_core::tagged::Edge;
use automata_core::{ClassId, Symbol, SymbolSet};

use crate::diagnostic::join;
use crate::model::Machine;

/// As in `'0'..='9', '.' or the end of the text`.
pub(crate) fn expected(machine: &Machine, edges: &[Edge]) -> String {
    let (edge, is_text) = (ClassId::new(machine.classes.len()), machine.alphabet.is_text());
    let classes = || edges.iter().flat_map(|edge| edge.classes.iter().copied());
    let sets = || classes().filter(|&class| class != edge).map(|it| machine.classes.symbols(it));
    // Unicode's classes have hundreds of ranges, which are neither shown nor sorted.
    let small = sets().flat_map(|set| set.ranges().iter().take_while(|range| range.0 < 0x80));
    let small = SymbolSet::from_ranges(small.map(|&(first, last)| (first, last.min(0x7F))));
    let has_others = sets().any(|set| set.ranges().last().is_some_and(|range| range.1 >= 0x80));
    let is_simple = sets().map(|set| set.ranges().len()).sum::<usize>() <= 64;
    let all = is_simple.then(|| machine.classes.union(classes().filter(|&class| class != edge)));
    let missing = all.as_ref().map(|all| machine.alphabet.symbols().difference(all));
    let unit = if is_text { "character" } else { "byte" };
    let show = |set: &SymbolSet| -> Vec<String> {
        let symbol = |symbol: Symbol| machine.alphabet.show_symbol(symbol);
        let range = |&(first, last): &(Symbol, Symbol)| match last - first {
            0 | 1 => (first..=last).map(symbol).collect(),
            _ => vec![format!("{}..={}", symbol(first), symbol(last))],
        };
        set.ranges().iter().flat_map(range).collect()
    };
    let mut phrases = match (&all, &missing) {
        (_, Some(missing)) if missing.is_empty() => vec![format!("any {unit}")],
        (_, Some(missing)) if missing.len() <= 32 => {
            vec![format!("any {unit} but {}", join(&show(missing), "and"))]
        }
        (Some(all), _) if all.ranges().len() <= 8 => show(all),
        _ => {
            let others = has_others.then(|| format!("certain {unit}s beyond ASCII"));
            show(&small).into_iter().chain(others).collect()
        }
    };
    phrases.extend(classes().any(|class| class == edge).then(|| "the end of the text".to_owned()));
    join(&phrases, "or")
}
