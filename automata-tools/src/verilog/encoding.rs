//! The numbers that stand for states, input symbols and outputs.

use std::collections::{BTreeSet, HashMap};
use std::fmt::{self, Display, Formatter};

use crate::drawing::{Alphabet, Drawing, SymbolSet};
use automata_dsl::internal::ValueType;

use super::names::{self, Namer};

/// A signal's width and the named constants of its values.
pub struct Encoding {
    pub width: u32,
    /// What the signal carries, for a comment.
    pub meaning: &'static str,
    constants: Vec<Constant>,
    by_spelling: HashMap<String, usize>,
    /// The symbol of each constant of an input, in order.
    symbols: Vec<u32>,
}

struct Constant {
    name: String,
    value: u32,
    /// The user's text, where the name does not show it.
    comment: Option<String>,
}

impl Encoding {
    pub fn of_states(drawing: &Drawing) -> Self {
        let names = drawing.states.iter().map(|state| state.name.clone());
        let mut encoding = Self::new("S_", "one of the S_ constants, or STUCK", names.zip(0..));
        let value = drawing.states.len() as u32;
        encoding.constants.push(Constant { name: "STUCK".to_owned(), value, comment: None });
        Self { width: width_of(value), ..encoding }
    }

    pub fn of_inputs(alphabet: &Alphabet) -> Self {
        let raw = |meaning, last| Self { width: width_of(last), ..Self::new("", meaning, []) };
        let spellings = match alphabet {
            Alphabet::Unicode => return raw("a Unicode code point", char::MAX.into()),
            Alphabet::Bytes => return raw("a byte", u8::MAX.into()),
            Alphabet::Chars(chars) => chars.iter().map(char::to_string).collect(),
            Alphabet::Named(names) => names.clone(),
        };
        let encoding = Self::new("IN_", "one of the IN_ constants", spellings.into_iter().zip(0..));
        Self { symbols: alphabet.symbols().iter().collect(), ..encoding }
    }

    pub fn of_outputs(drawing: &Drawing, value: &ValueType) -> Self {
        let of_states = drawing.states.iter().map(|state| &state.output);
        let of_edges = drawing.edges.iter().map(|edge| &edge.output);
        let used: BTreeSet<&String> = of_states.chain(of_edges).flatten().collect();
        let mut values: Vec<(String, u32)> = match value {
            ValueType::Enum(item) => item.spellings.iter().cloned().zip(0..).collect(),
            ValueType::Char | ValueType::Str => used.into_iter().cloned().zip(0..).collect(),
            ValueType::U32 => {
                used.into_iter().flat_map(|text| text.parse().map(|n| (text.clone(), n))).collect()
            }
        };
        values.sort_by_key(|&(_, value)| value);
        Self::new("OUT_", "one of the OUT_ constants", values)
    }

    fn new(
        prefix: &str,
        meaning: &'static str,
        values: impl IntoIterator<Item = (String, u32)>,
    ) -> Self {
        let (mut namer, mut constants, mut by_spelling) =
            (Namer::default(), vec![], HashMap::new());
        for (spelling, value) in values {
            let name = namer.constant(prefix, &spelling);
            let comment = (name[prefix.len()..] != spelling).then(|| names::comment(&spelling));
            by_spelling.insert(spelling, constants.len());
            constants.push(Constant { name, value, comment });
        }
        let width = width_of(constants.last().map_or(0, |constant| constant.value));
        Self { width, meaning, constants, by_spelling, symbols: Vec::new() }
    }

    pub fn name(&self, index: usize) -> &str {
        &self.constants[index].name
    }

    pub fn name_of(&self, spelling: &str) -> &str {
        self.name(self.by_spelling[spelling])
    }

    /// Conditions on `symbol`, one of which holds for each of `symbols` and for nothing else.
    pub fn tests(&self, symbols: &SymbolSet) -> Vec<String> {
        let position = |symbol: u32| self.symbols.partition_point(|&other| other < symbol);
        let value = |symbol: u32| match self.constants.is_empty() {
            true => (symbol, format!("{}'h{symbol:x}", self.width)),
            false => (position(symbol) as u32, self.name(position(symbol)).to_owned()),
        };
        let mut tests = Vec::new();
        for &(first, last) in symbols.ranges() {
            if last - first < if self.constants.is_empty() { 2 } else { 4 } {
                tests.extend((first..=last).map(|symbol| format!("symbol == {}", value(symbol).1)));
                continue;
            }
            // Tools warn of a comparison that always holds.
            let ((low, from), (high, to)) = (value(first), value(last));
            tests.push(match (low == 0, high == u32::MAX >> (32 - self.width)) {
                (true, true) => "1'b1".to_owned(),
                (true, false) => format!("symbol <= {to}"),
                (false, true) => format!("symbol >= {from}"),
                (false, false) => format!("(symbol >= {from} && symbol <= {to})"),
            });
        }
        tests
    }
}

/// The declarations of the constants.
impl Display for Encoding {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let width = self.width;
        for Constant { name, value, comment } in &self.constants {
            let comment = comment.as_ref().map(|text| format!(" // {text}")).unwrap_or_default();
            writeln!(f, "    localparam [{}:0] {name} = {width}'d{value};{comment}", width - 1)?;
        }
        if self.constants.is_empty() { Ok(()) } else { writeln!(f) }
    }
}

/// The bits that hold every number up to `largest`.
fn width_of(largest: u32) -> u32 {
    largest.max(1).ilog2() + 1
}
