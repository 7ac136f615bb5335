//! Random drawings, full of names that some format would take for syntax.

use automata_tools::drawing::{Alphabet, Drawing, Edge, Kind, Label, State, StateId, SymbolSet};
use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

#[rustfmt::skip]
const NAMES: &[&str] = &[
    "q0", "q1", "A", "B", "0", "1", "007", "42", "q'", "q₀", "Å", "A\u{30a}", "状態", "😀", "ß", "a b", " a", " ",
    "a,b", "a-z", "a/b", "a / b", "a|b", "a;b", "{p,q}", "{p, q}", "[p]", "{", "}", "{}", "∅", "-", "*", "*x", "x*",
    "→x", ">", "\"", "\"x\"", "'", "'x'", "\\", "\\N", "\\n", "a\nb", "a,\nb", "\r", "\t", "*/", "//", "<b>", "&amp;",
    "]]>", "-->", "%%", "#1;", "`x`", "**x**", "$x$", "=1+1", "+1", "-1", "@A1", "@0@", "<eps>", "\u{202e}", "\u{a0}",
    "ε", "λ", "eps", "any", "any but a", "start", "accept", "self", "Self", "crate", "_", "type", "r#type", "START",
    "STATES", "step", "None", "Option", "Err", "Error", "u8", "node", "digraph", "end", "direction TB", "__start0",
    "state", "output", "out", "Unreachable", "Test", "TestInput", "\\x41",
    "Λ", "lambda", "notes", "final", "0..9", "[0-9]", "q_0", "q_{0}", "$\\to$", "<i>x</i>", "<p>", "x (start)",
];
const CHARS: &str = "ab01cdez-,/;|\"'\\ \t\n[]{}*>=+@&<$`_#?εΛé∅→😀\u{301}\u{a0}";

pub struct Random(TestRng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4)))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.random_range(0..bound)
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    fn several<T: Clone + Ord>(&mut self, items: &[T]) -> Vec<T> {
        let mut picked: Vec<T> = (0..=self.below(4)).map(|_| self.pick(items)).collect();
        picked.sort();
        picked.dedup();
        picked
    }

    /// An alphabet, and disjoint sets of its symbols.
    fn alphabet(&mut self) -> (Alphabet, Vec<SymbolSet>) {
        let chars = self.several(&CHARS.chars().collect::<Vec<_>>());
        let alphabet = match self.below(6) {
            0 => Alphabet::Unicode,
            1 => Alphabet::Bytes,
            2 | 3 => Alphabet::Chars(chars.clone()),
            _ => Alphabet::Named(self.several(NAMES).into_iter().map(str::to_owned).collect()),
        };
        let all = alphabet.symbols();
        if let Alphabet::Chars(_) | Alphabet::Named(_) = alphabet {
            return (
                alphabet,
                all.iter().map(|symbol| SymbolSet::from_ranges([(symbol, symbol)])).collect(),
            );
        }
        let end = all.ranges().last().unwrap().1 + 1;
        let mut cuts: Vec<u32> = chars
            .into_iter()
            .flat_map(|c| [c as u32, c as u32 + 1])
            .chain([0, 0x80, end])
            .collect();
        cuts.retain(|&cut| cut <= end);
        cuts.sort_unstable();
        cuts.dedup();
        (
            alphabet,
            cuts.windows(2).map(|pair| SymbolSet::from_ranges([(pair[0], pair[1] - 1)])).collect(),
        )
    }

    pub fn drawing(&mut self) -> Drawing {
        let kind =
            self.pick(&[Kind::Recognizer, Kind::Recognizer, Kind::Plain, Kind::Moore, Kind::Mealy]);
        let (alphabet, classes) = self.alphabet();
        let mut outputs: Vec<Option<String>> =
            self.several(NAMES).into_iter().map(|name| Some(name.to_owned())).collect();
        outputs.extend((self.below(2) == 0).then_some(None));
        let (count, recognizer) = (1 + self.below(4), kind == Kind::Recognizer);
        let start = self.below(count);
        let mut drawing = Drawing {
            name: self.pick(NAMES).to_owned(),
            kind,
            alphabet,
            states: Vec::new(),
            edges: Vec::new(),
        };
        for from in 0..count {
            drawing.states.push(State {
                start: from == start || (recognizer && self.below(6) == 0),
                accepting: recognizer && self.below(2) == 0,
                output: self.pick(&outputs).filter(|_| kind == Kind::Moore),
                ..State::named(self.pick(NAMES))
            });
            let mut labels: Vec<Label> = classes.iter().cloned().map(Label::Set).collect();
            if recognizer && self.below(2) == 0 {
                let word = [self.pick(&classes), self.pick(&classes)].map(|set| set.ranges()[0].0);
                labels.extend([Label::Epsilon, Label::Word(word.into()), self.pick(&labels)]);
            }
            for label in labels {
                let (to, output) = (
                    StateId(self.below(count)),
                    self.pick(&outputs).filter(|_| kind == Kind::Mealy),
                );
                drawing.edges.extend((self.below(4) > 0).then_some(Edge {
                    from: StateId(from),
                    to,
                    label,
                    output,
                }));
            }
        }
        drawing
    }
}
