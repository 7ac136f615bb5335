//! What patterns and lexers mean, by brute force and with no automaton.

use std::collections::BTreeSet;
use std::ops::Range;

use regex_automata::util::look::{Look, LookMatcher};

use crate::lexers::Tokens;
use crate::random::{Call, MODE_DEPTH, Pattern, Rule, Switch};

/// The offsets at which a match of `pattern` that begins at `start` can end.
pub fn ends(pattern: &Pattern, input: &[char], start: usize) -> BTreeSet<usize> {
    let then = |starts: &BTreeSet<usize>, next: &Pattern| {
        starts.iter().flat_map(|&at| ends(next, input, at)).collect::<BTreeSet<_>>()
    };
    let offsets = start..=input.len();
    match pattern {
        Pattern::Class(ranges, is_negated) => {
            let matches = |symbol: &&char| {
                ranges.iter().any(|(first, last)| (first..=last).contains(symbol)) != *is_negated
            };
            input.get(start).filter(matches).map(|_| start + 1).into_iter().collect()
        }
        Pattern::Concat(parts) => {
            parts.iter().fold(BTreeSet::from([start]), |starts, part| then(&starts, part))
        }
        Pattern::Repeat(inner, min, max) => {
            let mut latest =
                (0..*min).fold(BTreeSet::from([start]), |starts, _| then(&starts, inner));
            let mut all = latest.clone();
            for _ in *min..max.unwrap_or(min + input.len()) {
                latest = &then(&latest, inner) - &all;
                all.extend(&latest);
            }
            all
        }
        Pattern::Binary(sign, left, right) => {
            match (sign, &ends(left, input, start), &ends(right, input, start)) {
                ('|', left, right) => left | right,
                ('&', left, right) => left & right,
                ('^', left, right) => left ^ right,
                (_, left, right) => left - right,
            }
        }
        Pattern::Look(look) => holds(look, input, start).then_some(start).into_iter().collect(),
        Pattern::Not(inner) => &offsets.collect() - &ends(inner, input, start),
        Pattern::Reverse(inner) => {
            let backwards =
                |end: usize| input[start..end].iter().rev().copied().collect::<Vec<_>>();
            offsets
                .filter(|&end| ends(inner, &backwards(end), 0).contains(&(end - start)))
                .collect()
        }
        Pattern::Until(inner) => {
            then(&offsets.collect(), inner).first().copied().into_iter().collect()
        }
    }
}

/// What the `regex` crate says of a look.
fn holds(look: &str, input: &[char], at: usize) -> bool {
    let look = match look {
        r"\A" => Look::Start,
        r"\z" => Look::End,
        r"(?m)^" => Look::StartLF,
        r"(?m)$" => Look::EndLF,
        r"(?Rm)^" => Look::StartCRLF,
        r"(?Rm)$" => Look::EndCRLF,
        r"\b" => Look::WordUnicode,
        r"\B" => Look::WordUnicodeNegate,
        r"\<" => Look::WordStartUnicode,
        r"\>" => Look::WordEndUnicode,
        r"\b{start-half}" => Look::WordStartHalfUnicode,
        r"\b{end-half}" => Look::WordEndHalfUnicode,
        r"(?-u)\b" => Look::WordAscii,
        r"(?-u)\B" => Look::WordAsciiNegate,
        r"(?-u)\<" => Look::WordStartAscii,
        r"(?-u)\>" => Look::WordEndAscii,
        other => panic!("`{other}` is no look"),
    };
    let (before, after) = (input[..at].last(), input.get(at));
    let text: String = before.into_iter().chain(after).collect();
    LookMatcher::new().matches(look, text.as_bytes(), before.map_or(0, |symbol| symbol.len_utf8()))
}

/// The name and the bytes of each token and error.
pub fn lex(modes: &[Vec<Rule>], text: &str) -> Tokens {
    lex_with_calls(modes, text).0
}

/// Also gives the span that each function saw.
pub fn lex_with_calls(modes: &[Vec<Rule>], text: &str) -> (Tokens, Vec<Range<usize>>) {
    let mut calls = Vec::new();
    let input: Vec<char> = text.chars().collect();
    let offset = |at: usize| -> usize { input[..at].iter().map(|c| c.len_utf8()).sum() };
    let (mut tokens, mut stack, mut mode, mut start) = (Vec::new(), Vec::new(), 0, 0);
    while start < input.len() {
        let mut best: (usize, Option<&Rule>) = (start, None);
        for rule in &modes[mode] {
            let may_end = |end: &usize| {
                rule.lookahead
                    .as_ref()
                    .is_none_or(|(class, must)| ends(class, &input, *end).is_empty() != *must)
            };
            if let Some(end) = ends(&rule.pattern, &input, start)
                .into_iter()
                .rfind(may_end)
                .filter(|&end| end > best.0)
            {
                best = (end, Some(rule));
            }
        }
        let mut end = best.0.max(start + 1);
        let name = best.1.map_or(Some("NoMatch".to_owned()), |rule| {
            let mut name = rule.token.map(|token| format!("T{token}"));
            if let Some(Call { bump, mode: next, period, picks }) = rule.call {
                calls.push(offset(start)..offset(end));
                let target = offset(end) + bump;
                end = (end..input.len()).find(|&end| offset(end) >= target).unwrap_or(input.len());
                mode = next.unwrap_or(mode);
                name = name.filter(|_| !picks || offset(end) % 2 == 1);
                if offset(end).is_multiple_of(period) {
                    name = Some("InvalidPayload".to_owned());
                }
            }
            match rule.switch {
                Some(Switch::Push(_)) if stack.len() == MODE_DEPTH => {
                    return Some("StackFull".to_owned());
                }
                Some(Switch::Pop) if stack.is_empty() => return Some("StackEmpty".to_owned()),
                Some(Switch::Push(next)) => stack.push(std::mem::replace(&mut mode, next)),
                Some(Switch::Pop) => mode = stack.pop().unwrap(),
                Some(Switch::Goto(next)) => mode = next,
                None => {}
            }
            name
        });
        tokens.extend(name.map(|name| (name, offset(start)..offset(end))));
        start = end;
    }
    (tokens, calls)
}
