//! `moore` and `mealy` items that are drawn.

use std::collections::HashMap;

use automata_core::{Mealy, Moore, Tag};

use super::{Compiled, Context};
use crate::diagnostic::{Diagnostic, Report, Reported, Span, all};
use crate::model::{
    Body, Conversion, Declaration, Output, OutputType, Transducer, Transduction, ValueType,
};
use crate::resolve::Scope;
use crate::syntax::tree::{self, State, TransducerKind, Value};

/// The distinct outputs of a machine. A tag is a position among them.
struct Outputs {
    of_type: OutputType,
    values: Vec<Output>,
    tags: HashMap<Output, Tag>,
}

pub(super) fn output_type(
    scope: &Scope<'_>,
    written: &tree::OutputType,
    report: &mut Report,
) -> Result<OutputType, Reported> {
    let value = match &written.name.text[..] {
        "char" => ValueType::Char,
        "u32" => ValueType::U32,
        "str" => ValueType::Str,
        _ => ValueType::Enum(scope.enumeration(&written.name, report)?),
    };
    Ok(OutputType { value, is_optional: written.is_optional })
}

impl Outputs {
    /// The tag of the output of the state or arm at `owner`.
    fn tag(&mut self, written: Option<&(Value, Span)>, owner: Span) -> Result<Tag, Diagnostic> {
        let value = match written {
            Some((value, span)) => self.value(value, *span)?,
            None if self.of_type.is_optional => Output::None,
            None => {
                let error = Diagnostic::error(owner, "an output is missing here");
                return Err(error.help(
                    "add `/ output` after the state's name, or make the output type an \
                     `Option<...>`",
                ));
            }
        };
        Ok(*self.tags.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            Tag::new(self.values.len() - 1)
        }))
    }

    fn value(&self, value: &Value, span: Span) -> Result<Output, Diagnostic> {
        let (name, example) = match (value, &self.of_type.value) {
            (Value::Char(character), ValueType::Char) => return Ok(Output::Char(*character)),
            (Value::Number(number), ValueType::U32) => return Ok(Output::U32(*number)),
            (Value::Str(text), ValueType::Str) => return Ok(Output::Str(text.clone())),
            (Value::Name(name), ValueType::Enum(item)) if item.by_name.contains_key(name) => {
                return Ok(Output::Variant(item.by_name[name] as usize));
            }
            (Value::Name(name), _) if name == "None" && self.of_type.is_optional => {
                return Err(Diagnostic::error(span, "`None` is not written out")
                    .help("leave out the `/ None`"));
            }
            (Value::Name(name), ValueType::Enum(item)) => {
                let error = Diagnostic::error(
                    span,
                    format!("`{}` has no variant named `{name}`", item.name()),
                );
                return Err(error.suggest(name, item.variant_names(), "add it to the `enum`"));
            }
            (_, ValueType::Char) => ("char", "'0'"),
            (_, ValueType::U32) => ("u32", "0"),
            (_, ValueType::Str) => ("str", "\"text\""),
            (_, ValueType::Enum(item)) => {
                (item.name(), item.variant_names().next().unwrap_or("Variant"))
            }
        };
        let error = Diagnostic::error(span, format!("this output is not a `{name}`"));
        Err(error.help(format!("write it like `{example}`, or change the type after `->`")))
    }
}

impl<'a> Context<'a> {
    pub(super) fn transducer(
        &mut self,
        kind: TransducerKind,
        output: &tree::OutputType,
        states: &'a [State],
    ) -> Compiled {
        let graph = self.graph(states);
        let of_type = output_type(self.scope, output, self.report)?;
        let mut outputs = Outputs { of_type, values: Vec::new(), tags: HashMap::new() };
        let tags = all(states.iter().map(|state| self.output_tags(kind, state, &mut outputs)));
        let (graph, tags) = (graph?, tags?);
        let agree = |state: usize, first: usize, second: usize| {
            kind == TransducerKind::Moore || tags[state][first] == tags[state][second]
        };
        let drawn = graph.deterministic(agree);
        let drawn = drawn.map_err(|choices| {
            self.refuse_choices(&graph, &choices, "Moore and Mealy machines are deterministic")
        })?;
        let written = match kind {
            TransducerKind::Moore => {
                Transduction::Moore(Moore::new(&drawn.dfa, |state| tags[state.index()][0]))
            }
            TransducerKind::Mealy => Transduction::Mealy(Mealy::new(&drawn.dfa, |state, next| {
                tags[state.index()][drawn.arm(state, next.class)]
            })),
        };
        let states = states.iter().map(|state| state.declaration.clone()).collect();
        Ok((
            graph.lowering.classes,
            self.minimize_transducer(outputs.of_type, outputs.values, written, states, None)?,
        ))
    }

    /// The one output of a Moore machine's state, or those of the arms of a Mealy machine's.
    fn output_tags(
        &mut self,
        kind: TransducerKind,
        state: &State,
        outputs: &mut Outputs,
    ) -> Result<Vec<Tag>, Reported> {
        let name = state.declaration.name.span;
        let of_state = vec![(state.output.as_ref(), name)];
        let of_arms = state.arms.iter().map(|arm| (arm.output.as_ref(), arm.span)).collect();
        let (wanted, misplaced, cause, remedy) = match kind {
            TransducerKind::Moore => (
                of_state,
                of_arms,
                "a Moore machine has its outputs on states",
                "write `State / output { ... }`, or declare it `mealy`",
            ),
            TransducerKind::Mealy => (
                of_arms,
                of_state,
                "a Mealy machine has its outputs on moves",
                "write `=> Target / output`, or declare it `moore`",
            ),
        };
        let accepting = state.is_accepting.then(|| {
            self.error(
                name,
                "a transducer has no accepting states",
                "remove the `accept`, and say it with an output",
            )
        });
        all(misplaced
            .into_iter()
            .filter_map(|(output, _)| output)
            .map(|&(_, span)| Err::<(), _>(self.error(span, cause, remedy))))?;
        // An output that could not be read has had its message.
        let wanted =
            wanted.into_iter().filter(|(output, _)| output.is_some() || !self.item.is_broken);
        let tags = all(wanted.map(|(output, owner)| {
            outputs.tag(output, owner).map_err(|error| self.report.add(error))
        }));
        accepting.map_or(tags, Err)
    }

    pub(super) fn minimize_transducer(
        &mut self,
        output_type: OutputType,
        outputs: Vec<Output>,
        written: Transduction,
        written_states: Vec<Declaration>,
        conversion: Option<Conversion>,
    ) -> Result<Body, Reported> {
        let blocks = match &written {
            Transduction::Moore(moore) => moore.minimize_with_map().1,
            Transduction::Mealy(mealy) => mealy.minimize_with_map().1,
        };
        let named = self.name_states(written.graph(), written_states.iter(), &blocks)?;
        let minimal = match &written {
            Transduction::Moore(moore) => Transduction::Moore(Moore::new(&named.dfa, |state| {
                moore.output(named.origins[state.index()])
            })),
            Transduction::Mealy(mealy) => {
                Transduction::Mealy(Mealy::new(&named.dfa, |state, next| {
                    mealy.step(named.origins[state.index()], next.class).unwrap_or_default().1
                }))
            }
        };
        Ok(Body::Transducer(Transducer {
            output_type,
            outputs,
            written,
            written_states,
            minimal,
            names: named.names,
            conversion,
        }))
    }
}
