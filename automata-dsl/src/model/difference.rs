//! Equivalence of two machines, which may come from different sources.

use std::collections::HashMap;

use automata_core::{
    ClassId, Dfa, LimitError, Limits, Mealy, Moore, Symbol, SymbolClasses, SymbolSet, Tag,
};

use super::{Alphabet, Body, Machine, Transducer, Transduction};

/// A shortest input that tells two machines apart, and what each does on it, ready to print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub input: String,
    /// Such as `accepts it` or `outputs '0' '1'`.
    pub behaviours: [String; 2],
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ComparisonError {
    /// Why the two cannot be compared, and the remedy.
    Incomparable(String, &'static str),
    TooLarge(LimitError),
}

/// Compares two recognizers, two Moore machines or two Mealy machines. Named symbols and
/// outputs are matched by their spelling.
pub fn difference(
    machines: [&Machine; 2],
    limits: Limits,
) -> Result<Option<Difference>, ComparisonError> {
    check_comparable(machines)?;
    let mut spellings = Spellings::default();
    let sets = machines.map(|machine| spellings.classes_of(machine));
    let alphabet =
        SymbolSet::from_ranges(sets.iter().flatten().flat_map(SymbolSet::ranges).copied());
    let joint = SymbolClasses::new(&alphabet, sets.iter().flatten());
    // For each machine, its own class for each joint class.
    let own = sets.each_ref().map(|sets| {
        let mut own = vec![None; joint.len()];
        for (index, set) in sets.iter().enumerate() {
            joint
                .classes_in(set)
                .iter()
                .for_each(|class| own[class.index()] = Some(ClassId::new(index)));
        }
        own
    });
    let mut texts = HashMap::new();
    let [left, right] =
        [0, 1].map(|side| observable(machines[side], &own[side], &mut texts, limits));
    let found = left.and_then(|left| left.equivalence_counterexample(&right?, limits));
    Ok(found.map_err(ComparisonError::TooLarge)?.map(|string| Difference {
        input: spellings.show(machines, &joint, &string),
        behaviours: [0, 1].map(|side| {
            let input: Vec<ClassId> =
                string.iter().map_while(|class| own[side][class.index()]).collect();
            behaviour(machines[side], &input, string.len())
        }),
    }))
}

fn check_comparable([left, right]: [&Machine; 2]) -> Result<(), ComparisonError> {
    let is_bytes = |machine: &Machine| matches!(machine.alphabet, Alphabet::Bytes);
    let (a, b) = (left.name(), right.name());
    let (cause, remedy) = if let Some(lexer) =
        [left, right].into_iter().find(|machine| machine.keyword() == "lexer")
    {
        (
            format!("`{}` is a lexer, and lexers cannot be compared", lexer.name()),
            "compare the patterns of single rules",
        )
    } else if left.keyword() != right.keyword() {
        let remedy = "compare machines of one kind; `mealy Name = SomeMoore;` converts one";
        (format!("`{a}` is a `{}` and `{b}` is a `{}`", left.keyword(), right.keyword()), remedy)
    } else if is_bytes(left) != is_bytes(right) {
        (
            format!(
                "`{a}` reads {} and `{b}` reads {}",
                left.alphabet.describe(),
                right.alphabet.describe()
            ),
            "give both the same `over`",
        )
    } else {
        return Ok(());
    };
    Err(ComparisonError::Incomparable(cause, remedy))
}

/// Numbers for the symbols of both machines. A spelling of one character is that character.
#[derive(Default)]
struct Spellings<'a> {
    long: Vec<&'a str>,
    numbers: HashMap<&'a str, Symbol>,
}

impl<'a> Spellings<'a> {
    const FIRST_LONG: Symbol = char::MAX as Symbol + 1;

    fn classes_of(&mut self, machine: &'a Machine) -> Vec<SymbolSet> {
        let sets = machine.classes.ids().map(|class| machine.classes.symbols(class));
        let Alphabet::Enum(item) = &machine.alphabet else { return sets.cloned().collect() };
        sets.map(|set| {
            set.iter().map(|symbol| self.number(&item.spellings[symbol as usize])).collect()
        })
        .collect()
    }

    fn number(&mut self, spelling: &'a str) -> Symbol {
        spelling.parse::<char>().map(Symbol::from).unwrap_or_else(|_| {
            *self.numbers.entry(spelling).or_insert_with(|| {
                self.long.push(spelling);
                Self::FIRST_LONG + self.long.len() as Symbol - 1
            })
        })
    }

    fn show(&self, machines: [&Machine; 2], joint: &SymbolClasses, string: &[ClassId]) -> String {
        if !machines.iter().any(|machine| matches!(machine.alphabet, Alphabet::Enum(_))) {
            return machines[0].alphabet.show_example(joint, string);
        }
        let spell = |&class: &ClassId| {
            let symbol = Alphabet::Chars.example(joint.symbols(class));
            char::from_u32(symbol).map_or_else(
                || self.long[(symbol - Self::FIRST_LONG) as usize].to_owned(),
                String::from,
            )
        };
        format!("[{}]", string.iter().map(spell).collect::<Vec<_>>().join(" "))
    }
}

/// An automaton over the joint classes whose tags are what can be seen after each input.
fn observable(
    machine: &Machine,
    own: &[Option<ClassId>],
    texts: &mut HashMap<Option<String>, Tag>,
    limits: Limits,
) -> Result<Dfa, LimitError> {
    let transducer = match &machine.body {
        Body::Recognizer(recognizer) => return Ok(recognizer.minimal.refine_classes(own)),
        Body::Lexer(_) | Body::Regex(_) => return Ok(Dfa::empty(own.len())),
        Body::Transducer(transducer) => transducer,
    };
    let mut shared = |tag: Tag| {
        let fresh = Tag::new(texts.len());
        *texts.entry(transducer.text(tag)).or_insert(fresh)
    };
    let tags: Vec<Tag> =
        (0..transducer.outputs.len()).map(|index| shared(Tag::new(index))).collect();
    let moore = match &transducer.minimal {
        Transduction::Moore(moore) => {
            Moore::new(moore.graph(), |state| tags[moore.output(state).index()])
        }
        Transduction::Mealy(mealy) => {
            let output = |state, class| {
                mealy.step(state, class).map_or_else(Tag::default, |(_, tag)| tags[tag.index()])
            };
            Mealy::new(mealy.graph(), |state, next| output(state, next.class))
                .to_moore(Tag::default(), limits)?
                .0
        }
    };
    Ok(moore.graph().refine_classes(own))
}

/// `input` is the part of a string of `length` symbols that is in the machine's alphabet.
fn behaviour(machine: &Machine, input: &[ClassId], length: usize) -> String {
    match &machine.body {
        Body::Recognizer(recognizer)
            if input.len() == length && recognizer.minimal.accepts(input.iter().copied()) =>
        {
            "accepts it".to_owned()
        }
        Body::Transducer(transducer) => outputs(transducer, input, length),
        _ => "rejects it".to_owned(),
    }
}

fn outputs(transducer: &Transducer, input: &[ClassId], length: usize) -> String {
    let (outputs, read) = transducer.minimal.run(input.iter().copied());
    let hidden = outputs.len().saturating_sub(40);
    let shown: Vec<String> =
        outputs[hidden..].iter().map(|&output| transducer.show(output)).collect();
    let shown = format!("outputs {}{}", if hidden > 0 { "... " } else { "" }, shown.join(" "));
    match (outputs.is_empty(), read < length) {
        (true, _) => "gets stuck at once".to_owned(),
        (false, true) => format!("{shown} and gets stuck"),
        (false, false) => shown,
    }
}
