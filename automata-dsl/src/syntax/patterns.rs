//! Patterns: from the grammar's flat list of terms to a tree.

use automata_core::BooleanOp;

use super::fields::label;
use super::grammar::Rule;
use super::node::Node;
use super::tree::{Character, Folding, Literal, Pattern, PatternKind, UnaryOp};
use super::{Reader, literal};
use crate::diagnostic::{Diagnostic, Reported, Span};
use crate::options::max_nesting;

/// The infix operators, from the tightest binding to the loosest. Concatenation is before them.
const OPERATORS: [(&str, BooleanOp); 4] = [
    ("-", BooleanOp::Difference),
    ("&", BooleanOp::Intersection),
    ("^", BooleanOp::SymmetricDifference),
    ("|", BooleanOp::Union),
];

pub(super) fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("this is nested more than {} deep", max_nesting())).help(
        "remove parentheses and operators, or make an inner part a `machine` and use its name",
    )
}

impl Reader<'_> {
    /// The pattern among the children of `parent`.
    pub(super) fn pattern_in(&mut self, parent: &Node<'_>) -> Pattern {
        parent
            .find(Rule::pattern)
            .map_or(Pattern::broken(parent.span()), |node| self.pattern(&node))
    }

    /// Operators at one level make one node, however many, so a long list stays shallow.
    pub(super) fn pattern(&mut self, node: &Node<'_>) -> Pattern {
        // The operands so far of concatenation, and of each operator.
        let mut levels: [Vec<Pattern>; 5] = Default::default();
        let close = |levels: &mut [Vec<Pattern>; 5], below: usize| {
            for level in 0..below {
                let joined = join(&mut levels[level], level);
                levels[level + 1].push(joined);
            }
        };
        let mut children = node.children().peekable();
        while let Some(child) = children.next() {
            if child.rule == Rule::term {
                let term = self.term(&child);
                if children.peek().is_none() && levels.iter().all(Vec::is_empty) {
                    return term;
                }
                levels[0].push(term);
            } else if let Some(index) = OPERATORS.iter().position(|(sign, _)| *sign == child.text())
            {
                close(&mut levels, index + 1);
            }
        }
        close(&mut levels, OPERATORS.len());
        join(&mut levels[OPERATORS.len()], OPERATORS.len())
    }

    fn term(&mut self, node: &Node<'_>) -> Pattern {
        let span = node.span();
        let (mut atom, mut postfix, mut complements) = (Ok(Pattern::broken(span)), Vec::new(), 0);
        let mut children = node.children();
        while let Some(child) = children.next() {
            match child.rule {
                Rule::complement => complements += 1,
                Rule::repeat | Rule::count => postfix.push(self.repetition(&child)),
                Rule::through => {
                    let Some(last) = children.next() else { break };
                    atom = node
                        .find(Rule::character)
                        .ok_or(Reported)
                        .and_then(|first| self.range(&first, &last));
                }
                _ => atom = self.atom(&child),
            }
        }
        let (Ok(atom), Ok(mut operators)) =
            (atom, postfix.into_iter().collect::<Result<Vec<_>, _>>())
        else {
            return Pattern::broken(span);
        };
        operators.resize(operators.len() + complements, UnaryOp::Complement);
        // In `(p)*` the parentheses and the star are one level.
        let nesting = atom.nesting + operators.len().saturating_sub(usize::from(atom.nesting > 0));
        if nesting > max_nesting() {
            self.report.add(too_deep(span));
            return Pattern::broken(span);
        }
        let apply = |inner: Pattern, op: UnaryOp| Pattern {
            span,
            nesting,
            kind: PatternKind::Unary(op, Box::new(inner)),
        };
        operators.into_iter().fold(atom, apply)
    }

    fn atom(&mut self, node: &Node<'_>) -> Result<Pattern, Reported> {
        let span = node.span();
        let kind = match node.rule {
            Rule::string => PatternKind::Literal(self.literal(node)?),
            Rule::character => PatternKind::Literal(match self.character(node)? {
                Character::Char(character) => Literal::Text(character.into()),
                Character::Byte(byte) => Literal::Bytes(vec![byte]),
            }),
            Rule::regex => PatternKind::Regex(literal::raw_string(node.text()).to_owned()),
            Rule::constant => match node.text() {
                "any" => PatternKind::Any,
                "none" => PatternKind::Nothing,
                _ => PatternKind::Epsilon,
            },
            Rule::reference if node.text() == "_" => {
                let error = Diagnostic::error(span, "`_` can only be the whole label of an arm");
                return Err(self.report.add(error.help("write `any` for any one symbol")));
            }
            Rule::reference if super::RESERVED.contains(&node.text()) => {
                return Err(self.reserved(node));
            }
            Rule::reference => PatternKind::Reference(self.name(node).text),
            _ => return Ok(self.parenthesized(node)),
        };
        Ok(Pattern { span, nesting: 0, kind })
    }

    /// A group, or the call of a function.
    fn parenthesized(&mut self, node: &Node<'_>) -> Pattern {
        let inner = self.pattern_in(node);
        let (span, nesting) = (node.span(), inner.nesting + 1);
        if let Some(name) = node.find(Rule::label).as_ref().map(label) {
            return Pattern { span, nesting, kind: PatternKind::Capture(name, Box::new(inner)) };
        }
        let op = match node.find(Rule::function).map(|function| function.text()) {
            None => return Pattern { span, nesting, kind: inner.kind },
            Some("reverse") => UnaryOp::Reverse,
            Some("until") => UnaryOp::Until,
            Some("nocase") => UnaryOp::Fold(Folding::Unicode),
            Some(_) => UnaryOp::Fold(Folding::Ascii),
        };
        Pattern { span, nesting, kind: PatternKind::Unary(op, Box::new(inner)) }
    }

    fn range(&mut self, first: &Node<'_>, last: &Node<'_>) -> Result<Pattern, Reported> {
        let span = first.span().to(last.span());
        let (low, high) = (self.character(first)?, self.character(last)?);
        let error = match (low, high) {
            (Character::Char(low), Character::Char(high)) if low <= high => None,
            (Character::Byte(low), Character::Byte(high)) if low <= high => None,
            (Character::Char(_), Character::Byte(_)) | (Character::Byte(_), Character::Char(_)) => {
                Some(
                    Diagnostic::error(span, "this range mixes a character and a byte")
                        .help("put a `b` on both ends or on neither"),
                )
            }
            _ => Some(Diagnostic::error(span, "this range runs backwards").help(format!(
                "write `{}..={}`",
                last.text(),
                first.text()
            ))),
        };
        error.map_or(
            Ok(Pattern { span, nesting: 0, kind: PatternKind::Range(low, high) }),
            |error| Err(self.report.add(error)),
        )
    }

    fn repetition(&mut self, node: &Node<'_>) -> Result<UnaryOp, Reported> {
        let bounds: Vec<u32> =
            node.all(Rule::number).map(|number| self.number(&number)).collect::<Result<_, _>>()?;
        let (min, max) = match (node.text(), &bounds[..]) {
            (_, &[min, max]) if min > max => {
                let error = Diagnostic::error(node.span(), "this count runs backwards");
                return Err(self.report.add(error.help(format!("write `{{{max},{min}}}`"))));
            }
            (_, &[min, max]) => (min, Some(max)),
            (_, &[min]) => (min, (!node.has(Rule::comma)).then_some(min)),
            ("+", _) => (1, None),
            ("?", _) => (0, Some(1)),
            _ => (0, None),
        };
        Ok(UnaryOp::Repeat { min, max })
    }
}

/// Takes the operands, and joins them by concatenation at level 0, and by an operator above it.
fn join(operands: &mut Vec<Pattern>, level: usize) -> Pattern {
    let span = match &operands[..] {
        [first, .., last] => first.span.to(last.span),
        _ => return operands.pop().unwrap_or(Pattern::broken(Span::default())),
    };
    let nesting = operands.iter().map(|operand| operand.nesting).max().unwrap_or(0);
    let kind = match level.checked_sub(1) {
        None => PatternKind::Concat(std::mem::take(operands)),
        Some(index) => PatternKind::Boolean(OPERATORS[index].1, std::mem::take(operands)),
    };
    Pattern { span, nesting, kind }
}
