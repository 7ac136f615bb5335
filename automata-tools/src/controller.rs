//! A controller as a picture or a table.

use std::collections::BTreeMap;

use automata_dsl::internal::{Controller, Sources, Transition};

use crate::convert::{Converted, Target};
use crate::error::{Error, Result};
use crate::export::{Format, MAX_ARROWS, dot, mermaid, table, too_many_arrows};
use crate::page::{Block, Markup};
use crate::stages::Stage;
use crate::words::one_line;

/// A label longer than this is broken before its guard and before its actions.
const WIDTH: usize = 28;

/// As in a statechart, a box lists `enter`, `exit` and the arms that stay. The arms of `_` blocks
/// belong to one more box, after those of the states, which is left out if there are none.
struct Picture {
    /// The lines of each box. The first is its name.
    boxes: Vec<Vec<String>>,
    /// The label between two boxes.
    arrows: BTreeMap<(usize, usize), Vec<String>>,
    start: usize,
    states: usize,
}

/// The text of a whole file. A controller whose assertions fail can be drawn too.
pub fn convert(controller: &Controller, target: Target, stage: Option<Stage>) -> Result<Converted> {
    let name = controller.name();
    if stage.is_some() {
        let cause = format!("`{name}` is a controller, which is always shown as it was written");
        return Err(Error::new(cause, "leave out `--stage`"));
    }
    let picture = Picture::of(controller);
    let text = match target {
        Target::Layout if picture.arrows.len() > MAX_ARROWS => {
            return Err(too_many_arrows(picture.arrows.len()));
        }
        Target::Layout | Target::Drawing(Format::Dot) => picture.dot(name),
        Target::Drawing(Format::Mermaid) => picture.mermaid(),
        Target::Drawing(Format::Csv) => table::records(inert(controller.table()), b',')?,
        Target::Drawing(Format::Tsv) => table::records(inert(controller.table()), b'\t')?,
        Target::Drawing(Format::Md) => Block::Table(controller.table()).render(Markup::Markdown),
        Target::Drawing(Format::Fsm | Format::Jff | Format::Att) | Target::Verilog => {
            return Err(Error::new(
                format!("`{name}` is a controller, and this format cannot hold its Rust"),
                "export to `dot`, `svg`, `mermaid`, `table`, `tsv` or `md`",
            ));
        }
    };
    let warning = (target == Target::Drawing(Format::Mermaid)).then(|| mermaid::warning(&text));
    Ok(Converted { warning: warning.flatten(), text })
}

/// Keeps a spreadsheet from taking a guard such as `-x > 0` for a formula, also after a `;`.
fn inert(mut rows: Vec<Vec<String>>) -> Vec<Vec<String>> {
    for cell in rows.iter_mut().flatten() {
        let parts = one_line(cell);
        let parts = parts.split(';').map(|part| {
            let is_formula = part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
            format!("{}{part}", if is_formula { "'" } else { "" })
        });
        *cell = parts.collect::<Vec<_>>().join(";");
    }
    rows
}

/// `Event [guard] / actions`.
fn label(transition: &Transition) -> String {
    let mut parts = vec![transition.events()];
    parts.extend(transition.guard().map(|guard| format!("[{guard}]")));
    parts
        .extend(Some(transition.actions()).filter(|it| !it.is_empty()).map(|it| format!("/ {it}")));
    let parts: Vec<String> = parts.iter().map(|part| one_line(part)).collect();
    parts.join(if parts.concat().len() > WIDTH { "\n  " } else { " " })
}

impl Picture {
    fn of(controller: &Controller) -> Self {
        let mut boxes: Vec<Vec<String>> = Vec::new();
        for id in controller.state_ids() {
            let (name, fields) = (controller.state_name(id), controller.fields(id).join(", "));
            let name =
                if fields.is_empty() { name.to_owned() } else { format!("{name}({fields})") };
            let hooks = controller.hooks(id).map(|(word, it)| one_line(&format!("{word} / {it}")));
            boxes.push([name].into_iter().chain(hooks).collect());
        }
        let (states, mut arrows) = (boxes.len(), BTreeMap::<_, Vec<String>>::new());
        for transition in &controller.transitions {
            let sources = if let Sources::Every = transition.sources {
                boxes.resize(states + 1, vec!["any state, otherwise".to_owned()]);
                vec![states]
            } else {
                transition.takers.iter().map(|state| state.index()).collect()
            };
            for from in sources {
                match transition.target {
                    Some(to) => arrows.entry((from, to.index())).or_default(),
                    None => &mut boxes[from],
                }
                .push(label(transition));
            }
        }
        Self { boxes, arrows, start: controller.start.index(), states }
    }

    fn dot(&self, name: &str) -> String {
        // `\l` ends a line that is set flush left.
        let flush = |lines: &[String]| dot::lines(&(lines.join("\n") + "\n"), "\\l");
        let mut text = format!(
            "digraph {} {{\n    node [shape=box, style=rounded, fontname=Helvetica, fontsize=12];\n    \
             edge [fontname=Helvetica, fontsize=10];\n\n",
            dot::string(name)
        );
        for (index, lines) in self.boxes.iter().enumerate() {
            let label = match &lines[..] {
                [name] => dot::string(name),
                [name, rest @ ..] => {
                    format!("{} + {}", dot::string(&format!("{name}\n\n")), flush(rest))
                }
                [] => continue,
            };
            let style = if index == self.states { ", style=\"rounded,dashed\"" } else { "" };
            text += &format!("    s{index} [label={label}{style}];\n");
        }
        text += &format!("\n    __start [shape=point];\n    __start -> s{};\n", self.start);
        for ((from, to), labels) in &self.arrows {
            let padded: Vec<String> =
                labels.iter().map(|it| format!(" {}  ", it.replace('\n', "  \n "))).collect();
            let style = if *from == self.states { ", style=dashed" } else { "" };
            text += &format!("    s{from} -> s{to} [label={}{style}];\n", flush(&padded));
        }
        text + "}\n"
    }

    fn mermaid(&self) -> String {
        let mut text = String::from("flowchart TB\n");
        for (index, lines) in self.boxes.iter().enumerate() {
            text += &format!("    s{index}({})\n", mermaid::string(&lines.join("\n")));
        }
        text += &format!("    start0[\" \"] --> s{}\n", self.start);
        text += "    style start0 fill:none,stroke:none\n";
        if self.boxes.len() > self.states {
            text += &format!("    style s{} stroke-dasharray:4\n", self.states);
        }
        for ((from, to), labels) in &self.arrows {
            text += &format!("    s{from} -->|{}| s{to}\n", mermaid::string(&labels.join("\n")));
        }
        text
    }
}
