//! The cases that measure the user's build.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::determinize::build_fsm;
use crate::group::Group;
use crate::process::{measure, output, require, scratch};
use crate::projects::{Project, recognizer_source};
use crate::race::{Contender, DERIVE, OURS};
use crate::table::{Row, size, time};

pub const REBUILDS: [(&str, &str); 3] =
    [("check", "check --lib"), ("debug", "build --lib"), ("release", "build --lib --release")];

/// Three Unicode classes, each of hundreds of ranges.
const ADDRESS: &str = r"\w+@\w+\.\w+";

pub fn cases(group: &mut Group<'_>) -> Result<()> {
    lexer(group, OURS)?;
    group.case("unicode-source-size", |_| {
        let source = scratch("recognizer")?.join("address.fsm");
        let rust = source.with_extension("rs");
        fs::write(&source, recognizer_source(ADDRESS))?;
        output(Command::new(build_fsm()?).arg("build").arg(source).arg("-o").arg(&rust))?;
        Ok(Row::default().text(OURS, size(fs::metadata(rust)?.len() as f64)))
    })?;
    group.case("unicode-code-size", |_| {
        let project = Project::recognizer(ADDRESS, "größe@пример.org")?;
        ensure!(output(&mut project.cargo("run"))? == "1", "the recognizer rejects an address");
        Ok(Row::default().text(OURS, size(code_size(&project)?)))
    })
}

pub fn derive(group: &mut Group<'_>) -> Result<()> {
    lexer(group, DERIVE)
}

/// One of our tools against logos.
fn lexer(group: &mut Group<'_>, tool: &'static str) -> Result<()> {
    for (name, arguments) in REBUILDS {
        group.case(&format!("edit-{name}"), |rounds| {
            let [heat] = rounds.race([rebuilds(&Project::lexers(tool, 100)?, arguments)?])?;
            Ok(Row::default().speeds(&heat, time).memory(&heat))
        })?;
    }
    group.case("clean-debug", |rounds| {
        let projects = Project::lexers(tool, 100)?;
        let [heat] = rounds.race([projects.iter().map(clean_build).collect()])?;
        Ok(Row::default().speeds(&heat, time).memory(&heat))
    })?;
    group.case("code-size", |_| {
        let [ours, logos] = Project::lexers(tool, 100)?;
        let (our_size, their_size) = (code_size(&ours)?, code_size(&logos)?);
        let row = Row::default().text(ours.tool, size(our_size));
        let row = row.text(logos.tool, size(their_size));
        Ok(row.ratio("vs logos", their_size / our_size))
    })
}

pub fn growth(group: &mut Group<'_>) -> Result<()> {
    type Write = fn(usize) -> Result<Vec<Project>>;
    // Ours only: logos is slow enough at a thousand rules to dominate the whole run.
    let subjects: [(&str, usize, Write); 2] = [
        ("rules", 100, |rules| Ok(Project::lexers(OURS, rules)?.into_iter().take(1).collect())),
        ("states", 1000, |states| Ok(vec![Project::machine(states)?])),
    ];
    for (unit, count, write) in subjects {
        for (name, arguments) in REBUILDS {
            group.case(&format!("{unit}-{name}"), |rounds| {
                let (small, large) = (write(count)?, write(count * 10)?);
                let heats = [rebuilds(&small, arguments)?, rebuilds(&large, arguments)?];
                let row = Row::default().text("Size", format!("{count} → {} {unit}", count * 10));
                Ok(row.growth(&rounds.race(heats)?))
            })?;
        }
    }
    Ok(())
}

/// Contenders that edit their project and build it again.
pub fn rebuilds<'a>(projects: &'a [Project], arguments: &str) -> Result<Vec<Contender<'a>>> {
    let contender = |project: &'a Project| {
        let checksum = output(&mut project.cargo("run"))?.parse()?;
        ensure!(checksum != 0, "{} matches nothing", project.tool);
        let mut build = project.cargo(arguments);
        // The dependencies, and the compiler's incremental cache.
        output(&mut build)?;
        let mut edits = 0;
        Ok(Contender::new(project.tool, move || {
            edits += 1;
            project.edit(edits)?;
            measure(&build, |_| Ok(checksum))
        }))
    };
    projects.iter().map(contender).collect()
}

fn clean_build(project: &Project) -> Contender<'_> {
    Contender::new(project.tool, || {
        output(&mut project.cargo("clean"))?;
        measure(&project.cargo("build --lib"), |_| Ok(output(&mut project.cargo("run"))?.parse()?))
    })
}

/// The bytes of machine code and tables in the release library.
fn code_size(project: &Project) -> Result<f64> {
    require("size", "binutils")?;
    output(&mut project.cargo("build --lib --release"))?;
    let library = project.release_library();
    let report = output(Command::new("size").arg("--totals").arg(library))?;
    // The last line reads: text, data, bss, their sum.
    let total = report.lines().last().and_then(|line| line.split_whitespace().nth(3));
    Ok(total.with_context(|| format!("no total in: {report}"))?.parse()?)
}
