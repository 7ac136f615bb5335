//! JFLAP 8, which writes each part of the textbook's tuple as a `<structure>`.

use std::collections::{HashMap, HashSet};

use roxmltree::Node;

use super::label;
use super::xml::{MARKS, RESAVE, child, child_text, opening, unsupported};
use crate::drawing::epsilon::could_be_epsilon;
use crate::drawing::hints::Symbols;
use crate::drawing::quoting::only_char;
use crate::drawing::{Edge, Kind, Label, State, StateId};
use crate::import::options::Options;
use crate::import::problem::{Problem, shown};
use crate::import::sketch::Sketch;

pub(super) fn read(root: Node<'_, '_>, options: Options<'_>) -> Result<Sketch, Problem> {
    let is_frame = |kind: &str| ["editor_panel", "transition_graph"].contains(&kind);
    let machine =
        root.descendants().find(|node| node.attribute("type").is_some_and(|kind| !is_frame(kind)));
    let machine = machine
        .ok_or_else(|| Problem::new(&opening(root), "this JFLAP file holds no machine", RESAVE))?;
    let kind = match machine.attribute("type").unwrap_or_default() {
        "fsa" => Kind::Recognizer,
        "moore_machine" => Kind::Moore,
        "mealy_machine" => Kind::Mealy,
        other => return Err(unsupported(other, &opening(machine))),
    };
    let part = |name: &'static str| {
        let parts = machine.children().filter(move |node| node.attribute("type") == Some(name));
        parts.flat_map(|part| part.children().filter(Node::is_element))
    };
    let alphabet: Vec<&str> = part("input_alph").filter_map(|symbol| symbol.text()).collect();
    let named = options.events || alphabet.iter().any(|symbol| only_char(symbol).is_none());
    let mut sketch = Sketch::new(kind, if named { Symbols::Events } else { Symbols::Chars }, MARKS);
    let alphabet: HashSet<&str> = alphabet.into_iter().collect();

    let mut ids = Ids(HashMap::new());
    for node in part("state_set") {
        let id = child_text(node, "id").unwrap_or_default().trim().to_owned();
        let name = child_text(node, "name").map_or(format!("q{id}"), |name| name.trim().to_owned());
        if ids.0.insert(id.clone(), sketch.add_state(State::named(name), &opening(node))).is_some()
        {
            let message = format!("two states have the id {}", shown(&id));
            return Err(Problem::new(&opening(node), message, "give each state its own id"));
        }
    }
    // With no start, JFLAP still writes an empty element.
    for node in part("start_state").filter(|node| child(*node, "id").is_some()) {
        sketch.state_mut(ids.get(node)?).start = true;
    }
    for node in part("final_states") {
        sketch.state_mut(ids.get(node)?).accepting = true;
    }
    let mut outputs: HashMap<(StateId, Option<String>), String> = HashMap::new();
    for node in part("output_set") {
        let (state, output) = (ids.of_child(node, "state")?, child_text(node, "output"));
        match kind {
            Kind::Moore => sketch.state_mut(state).output = output,
            _ => outputs.extend(output.map(|output| ((state, child_text(node, "input")), output))),
        }
    }
    for node in part("transition_set") {
        let (from, to) = (ids.of_child(node, "from")?, ids.of_child(node, "to")?);
        let span = child(node, "input").map_or_else(|| opening(node), |input| input.range());
        let key = (from, child_text(node, "input"));
        let output = outputs
            .get(&key)
            .cloned()
            .or(child_text(node, "output"))
            .filter(|_| kind == Kind::Mealy);
        let text = key.1.filter(|text| alphabet.contains(text.as_str()) || !could_be_epsilon(text));
        let text = text.unwrap_or_default();
        // Spaces separate the symbols of a word, unless a space is a symbol.
        let words: Vec<&str> = text.split_whitespace().collect();
        let is_spaced = words.len() > 1
            && !alphabet.contains(" ")
            && words.iter().all(|word| alphabet.contains(word));
        let labels = match is_spaced {
            true if named => {
                let symbols = words.iter().filter_map(|word| sketch.label(word).set()?.first());
                vec![Label::Word(symbols.collect())]
            }
            true => label::read(&words.concat(), &span, options, &mut sketch),
            false => label::read(&text, &span, options, &mut sketch),
        };
        for label in labels {
            sketch.add_edge(Edge { from, to, label, output: output.clone() }, &span)?;
        }
    }
    Ok(sketch)
}

struct Ids(HashMap<String, StateId>);

impl Ids {
    /// The state whose `<id>` is in `node`.
    fn get(&self, node: Node<'_, '_>) -> Result<StateId, Problem> {
        let id = child_text(node, "id").unwrap_or_default();
        self.0.get(id.trim()).copied().ok_or_else(|| {
            Problem::new(
                &opening(node),
                format!("no state has the id {}", shown(id.trim())),
                RESAVE,
            )
        })
    }

    fn of_child(&self, node: Node<'_, '_>, tag: &str) -> Result<StateId, Problem> {
        let missing =
            || Problem::new(&opening(node), format!("this element has no `<{tag}>`"), RESAVE);
        self.get(child(node, tag).ok_or_else(missing)?)
    }
}
