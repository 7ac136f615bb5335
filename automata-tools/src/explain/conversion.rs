//! From a Moore machine to a Mealy machine, or back.

use automata_core::StateId;
use automata_dsl::internal::Conversion;

use super::lesson::Lesson;
use super::tables::Tables;
use crate::error::Result;
use crate::stages::{Named, Stages};
use crate::subject::Subject;
use crate::words::{count, list};

impl<'a> Lesson<'a, '_> {
    pub(super) fn conversion(&self) -> Option<&'a Conversion> {
        self.stages.subject.transducer()?.conversion.as_ref()
    }

    pub(super) fn convert(&mut self, conversion: &Conversion, result: &Named<'_>) -> Result<()> {
        let subject = Subject::new(&conversion.source, None);
        let stages = Stages::of(&subject)[0];
        let Some(source) = stages.written() else { return Ok(()) };
        self.step(&format!("The {} {}", subject.kind().noun(), subject.machine.name()))?;
        self.say(&format!("The conversion starts from {}.", count(source.names.len(), "state")))?;
        self.table(source.names.len(), |_| Tables::new(stages).dfa(&source))?;

        self.step("The conversion")?;
        if source.mealy.is_some() {
            self.split(&source, result, &conversion.origins)?;
        } else {
            self.say(
                "Each move takes the output of the state that it enters. The output before any \
                 input is dropped. No state is split.",
            )?;
        }
        self.say(&format!("The result has {}.", count(result.names.len(), "state")))?;
        self.table(result.names.len(), |tables| tables.dfa(result))
    }

    fn split(&mut self, source: &Named<'_>, result: &Named<'_>, origins: &[StateId]) -> Result<()> {
        let mut copies: Vec<Vec<StateId>> = vec![Vec::new(); source.names.len()];
        for (copy, origin) in result.dfa.states().zip(origins) {
            copies[origin.index()].push(copy);
        }
        let split = source.names.iter().zip(&copies).filter(|(_, copies)| copies.len() > 1);
        let split = list(split.map(|(name, _)| &name[..]), self.most_names());
        self.say(&format!(
            "A state gets one copy for each output with which a move enters it. The start state \
             also needs a copy whose output is None, for the time before any input. Split: {}.",
            if split.is_empty() { "none" } else { &split }
        ))?;
        let stages = self.stages;
        let output = |&copy: &StateId| {
            result.dfa.tag(copy).and_then(|tag| stages.output(tag)).unwrap_or("None".to_owned())
        };
        let row = |(name, copies): (&String, &Vec<StateId>)| {
            let outputs: Vec<String> = copies.iter().map(output).collect();
            let names: Vec<&str> =
                copies.iter().map(|copy| &result.names[copy.index()][..]).collect();
            let names = if names.is_empty() { "nothing: unreachable" } else { &names.join(", ") };
            vec![name.clone(), outputs.join(", "), names.to_owned()]
        };
        self.table(copies.len(), |_| {
            let header = ["state", "entered with", "becomes"].map(str::to_owned).to_vec();
            [header].into_iter().chain(source.names.iter().zip(&copies).map(row)).collect()
        })
    }
}
