//! The cases that copy a lexer: the same source on automata-logos and on logos.

use std::hint::black_box;

use anyhow::Result;
use derived::logos_lexers::parsers as ours;
use peers::logos_lexers::parsers as theirs;

use crate::group::Group;
use crate::inputs::{self, Input};
use crate::lexing::sqlite_without_comments;
use crate::race::{Contender, DERIVE};
use crate::table::{Row, throughput};

type Case = (&'static str, [fn(&str) -> u64; 2], fn() -> Result<Input>);

const CASES: [Case; 4] = [
    ("peek", [ours::peek, theirs::peek], sqlite_without_comments),
    ("backtrack", [ours::backtrack, theirs::backtrack], sqlite_without_comments),
    ("morph", [ours::morph, theirs::morph], inputs::workspace_metadata),
    (
        "morph-in-callback",
        [ours::morph_in_callback, theirs::morph_in_callback],
        inputs::workspace_metadata,
    ),
];

pub fn cases(group: &mut Group<'_>) -> Result<()> {
    for (name, parsers, load) in CASES {
        group.case(name, |rounds| {
            let Input { text, origin } = load()?;
            let text = text.as_str();
            let named = [DERIVE, "logos"].into_iter().zip(parsers);
            let contenders = named
                .map(|(name, parse)| Contender::function(name, move || parse(black_box(text))));
            let [heat] = rounds.race([contenders.collect()])?;
            Ok(Row::default().speeds(&heat, throughput(text)).detail("Input", origin))
        })?;
    }
    Ok(())
}
