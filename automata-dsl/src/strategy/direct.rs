//! Direct code for a lexer's mode: the state is the place in the program.
//!
//! It keeps no record of the last match. Where that is a known few bytes back, it backs up.
//! Otherwise it defers the token to the general loop, which is also what keeps time linear.

use automata_core::ClassId;

use super::byte_set::ByteSet;
use super::codes::Code;
use super::dominators::{Shape, shape};
use super::nodes::{Action, Node, NodeId};
use super::perfect_hash::PerfectHash;

const MAX_BACKUP: usize = 4;
const MAX_LITERAL: usize = 8;
/// Direct code reads fewer bytes than this past the end of its token.
pub(crate) const MAX_OVERRUN: usize = MAX_BACKUP + MAX_LITERAL + 1;
/// Beyond these, the code outgrows the caches and rustc's patience, and a table does better.
const MAX_NODES: usize = 400;
const MAX_JOINS: usize = 64;

pub(crate) struct Direct {
    /// The start, and then the blocks that are reached through a `match` on a state.
    pub(crate) entries: Vec<Block>,
    pub(crate) keywords: Option<PerfectHash>,
}

pub(crate) struct Block {
    pub(crate) id: NodeId,
    pub(crate) is_loop_head: bool,
    /// The bytes of the self-loop, which are skipped first.
    pub(crate) run: ByteSet,
    pub(crate) branch: Branch,
    /// The blocks that follow this one, each the target of a `break`.
    pub(crate) joins: Vec<Block>,
}

pub(crate) enum Branch {
    /// By the next byte. `otherwise` is for the end of the input too.
    Byte { arms: Vec<(ByteSet, Jump)>, otherwise: Finish },
    /// A chain of states that each go on with one byte only.
    Literal { text: Vec<u8>, then: Flow, otherwise: Finish },
}

pub(crate) enum Jump {
    Byte(Flow),
    Char(Flow),
    /// By the class of a wide character. A `Char` here takes that character.
    Decode {
        arms: Vec<(Vec<ClassId>, Jump)>,
        otherwise: Finish,
    },
    Finish(Finish),
}

pub(crate) enum Flow {
    Inline(Box<Block>),
    Break(NodeId),
    Continue(NodeId),
    Entry(NodeId),
    Finish(Finish),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Finish {
    /// A match that ends `back` bytes ago.
    Match {
        code: Code,
        back: usize,
        is_keyword_host: bool,
    },
    Defer,
    /// The input ends where a token would start.
    End,
}

impl Direct {
    pub(crate) fn new(nodes: &[Node], keywords: Option<PerfectHash>) -> Option<Self> {
        // A node that only finishes is copied to each place that moves to it.
        let is_leaf: Vec<bool> = nodes
            .iter()
            .map(|node| {
                node.always.is_some()
                    && node.actions.len() == 1
                    && node.actions[0].1 == Action::Stop(node.always)
            })
            .collect();
        let successors = nodes.iter().enumerate().map(|(id, node)| {
            // A self-loop on bytes is a run, and no edge.
            let by_byte = node
                .actions
                .iter()
                .map(|&(_, action)| action)
                .filter(|&action| action != Action::Go(id));
            let actions =
                by_byte.chain(by_action(&node.wide).into_iter().map(|(_, action)| action));
            actions.filter_map(Action::target).filter(|&to| !is_leaf[to]).collect()
        });
        let shape = shape(&successors.collect::<Vec<_>>(), nodes.len() - 1, MAX_NODES)?;
        if shape.joins.iter().any(|joins| joins.len() > MAX_JOINS) {
            return None;
        }
        let builder = Builder { nodes, is_leaf, shape };
        Some(Self {
            entries: builder
                .shape
                .entries
                .iter()
                .map(|&id| builder.block(id, Finish::Defer))
                .collect(),
            keywords,
        })
    }
}

fn by_action(wide: &[(ClassId, Action)]) -> Vec<(Vec<ClassId>, Action)> {
    let mut groups: Vec<(Vec<ClassId>, Action)> = Vec::new();
    for &(class, action) in wide {
        match groups.iter_mut().find(|(_, known)| *known == action) {
            Some((classes, _)) => classes.push(class),
            None => groups.push((vec![class], action)),
        }
    }
    groups
}

struct Builder<'a> {
    nodes: &'a [Node],
    is_leaf: Vec<bool>,
    shape: Shape,
}

impl Finish {
    fn after(self, bytes: usize) -> Self {
        match self {
            Self::Match { code, back, is_keyword_host } if back + bytes <= MAX_BACKUP => {
                Self::Match { code, back: back + bytes, is_keyword_host }
            }
            _ => Self::Defer,
        }
    }
}

impl Builder<'_> {
    /// `earlier` is what to do if nothing matches here or later.
    fn block(&self, id: NodeId, earlier: Finish) -> Block {
        let node = &self.nodes[id];
        let run = node.bytes(|action| action == Action::Go(id));
        let is_loop_head = self.shape.is_loop_head[id];
        let earlier = if is_loop_head || !run.is_empty() { Finish::Defer } else { earlier };
        let branch = self.literal(id, earlier).unwrap_or_else(|| self.by_byte(id, earlier));
        Block {
            id,
            is_loop_head,
            run,
            branch,
            joins: self.shape.joins[id]
                .iter()
                .map(|&join| self.block(join, Finish::Defer))
                .collect(),
        }
    }

    fn stop(&self, id: NodeId, code: Option<Code>, earlier: Finish) -> Finish {
        code.map_or(earlier, |code| Finish::Match {
            code,
            back: 0,
            is_keyword_host: self.nodes[id].is_keyword_host,
        })
    }

    fn by_byte(&self, id: NodeId, earlier: Finish) -> Branch {
        let node = &self.nodes[id];
        let otherwise = if id == self.nodes.len() - 1 {
            Finish::End
        } else {
            self.stop(id, node.at_end, earlier)
        };
        let actions = node.actions.iter().copied().filter(|&(_, action)| action != Action::Go(id));
        Branch::Byte { arms: self.arms(id, actions, earlier, otherwise), otherwise }
    }

    /// The jumps of a node's actions, but for those that only finish as `otherwise` does.
    fn arms<T>(
        &self,
        id: NodeId,
        actions: impl IntoIterator<Item = (T, Action)>,
        earlier: Finish,
        otherwise: Finish,
    ) -> Vec<(T, Jump)> {
        let arms =
            actions.into_iter().map(|(pattern, action)| (pattern, self.jump(id, action, earlier)));
        arms.filter(|(_, jump)| !matches!(jump, Jump::Finish(finish) if *finish == otherwise))
            .collect()
    }

    fn jump(&self, id: NodeId, action: Action, earlier: Finish) -> Jump {
        let node = &self.nodes[id];
        // Whether a match with lookahead ends here depends on the byte, so none is known.
        let latest =
            if node.is_accepting { self.stop(id, node.always, Finish::Defer) } else { earlier };
        match action {
            Action::Go(to) => Jump::Byte(self.flow(id, to, latest.after(1))),
            Action::GoWide(to) => Jump::Char(self.flow(id, to, Finish::Defer)),
            Action::Stop(code) => Jump::Finish(self.stop(id, code, earlier)),
            Action::Defer => Jump::Finish(Finish::Defer),
            Action::Decode => Jump::Decode {
                arms: self.arms(id, by_action(&node.wide), earlier, latest),
                otherwise: latest,
            },
        }
    }

    /// The only move of a node that has no match and one byte to go on with.
    fn only_move(&self, id: NodeId) -> Option<(u8, NodeId)> {
        match self.nodes[id].actions[..] {
            [(bytes, Action::Go(to)), (_, Action::Stop(None))]
                if bytes.len() == 1 && to != id && !self.nodes[id].is_accepting =>
            {
                Some((bytes.first()?, to))
            }
            _ => None,
        }
    }

    fn literal(&self, id: NodeId, earlier: Finish) -> Option<Branch> {
        let (byte, mut to) = self.only_move(id).filter(|_| id != self.nodes.len() - 1)?;
        let (mut text, mut from) = (vec![byte], id);
        while let Some((byte, next)) = self.only_move(to).filter(|_| {
            self.is_inline(from, to) && !self.shape.is_loop_head[to] && text.len() < MAX_LITERAL
        }) {
            text.push(byte);
            (from, to) = (to, next);
        }
        (text.len() > 1).then(|| Branch::Literal {
            then: self.flow(from, to, earlier.after(text.len())),
            text,
            otherwise: earlier,
        })
    }

    fn is_inline(&self, from: NodeId, to: NodeId) -> bool {
        !self.shape.is_entry[to]
            && !self.shape.is_join[to]
            && self.shape.rank[to] > self.shape.rank[from]
    }

    fn flow(&self, from: NodeId, to: NodeId, earlier: Finish) -> Flow {
        if self.is_leaf[to] {
            Flow::Finish(self.stop(to, self.nodes[to].always, earlier))
        } else if self.is_inline(from, to) {
            Flow::Inline(Box::new(self.block(to, earlier)))
        } else if self.shape.is_entry[to] {
            Flow::Entry(to)
        } else if self.shape.rank[to] <= self.shape.rank[from] {
            Flow::Continue(to)
        } else {
            Flow::Break(to)
        }
    }
}
