//! What twenty ordinary patterns cost a build, beside linking `regex`.

use std::process::Command;

use anyhow::{Result, ensure};

use crate::builds::{REBUILDS, rebuilds};
use crate::group::Group;
use crate::process::{output, require};
use crate::projects::Project;
use crate::race::OURS;
use crate::table::{Row, size, time};

const PATTERNS: &str = include_str!("../search/twenty.txt");
const SAMPLE: &str = "v1.2.3 a@b.org 2026-01-31 23:59 https://example.org/a ${HOME} /* error */";

/// Programs that count the captures of each of the first `count` patterns.
fn projects(count: usize) -> Result<[Project; 2]> {
    let (mut items, mut ours, mut theirs) = (String::new(), String::new(), String::new());
    for (index, pattern) in PATTERNS.lines().take(count).enumerate() {
        let pattern = format!("r##\"{pattern}{}\"##", if index == 0 { "|editEDIT" } else { "" });
        items += &format!("pub regex R{index} = {pattern};\n");
        ours += &format!(" + R{index}::captures_iter(text).map(std::hint::black_box).count()");
        theirs += &format!(" + regex::Regex::new({pattern}).unwrap().captures_iter(text).count()");
    }
    let checksum =
        |sum: &str| format!("pub fn checksum(text: &str) -> usize {{ text.len(){sum} }}");
    let (name, ours) = (format!("search-{count}"), checksum(&ours));
    Ok([
        Project::new(OURS, &name, format!("automata_macros::fsm! {{ {items} }}\n{ours}"), SAMPLE)?,
        Project::new("regex", &name, checksum(&theirs), SAMPLE)?,
    ])
}

/// The bytes of machine code and tables in the linked program.
fn program_size(project: &Project) -> Result<f64> {
    require("size", "binutils")?;
    output(&mut project.cargo("build --release"))?;
    let report = output(Command::new("size").arg(project.release_program()))?;
    let total = report.lines().last().and_then(|line| line.split_whitespace().nth(3));
    ensure!(total.is_some(), "no total in: {report}");
    Ok(total.unwrap_or_default().parse()?)
}

pub fn cases(group: &mut Group<'_>) -> Result<()> {
    for (name, arguments) in REBUILDS {
        group.case(&format!("edit-{name}"), |rounds| {
            let [heat] = rounds.race([rebuilds(&projects(20)?, arguments)?])?;
            Ok(Row::default().speeds(&heat, time))
        })?;
    }
    group.case("code-size", |_| {
        let ([ours, regex], [empty, _]) = (projects(20)?, projects(0)?);
        let base = program_size(&empty)?;
        let (ours, regex) = (program_size(&ours)? - base, program_size(&regex)? - base);
        let row = Row::default().text(OURS, size(ours)).text("regex", size(regex));
        Ok(row.ratio("vs regex", regex / ours))
    })
}
