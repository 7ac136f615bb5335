//! Direct code for a lexer's mode: the state is the place in the program.
//!
//! ```text
//! Int = r"[0-9]+";                    at = skip_digits(bytes, at);
//! Float = r"[0-9]+\.[0-9]+";          let Some(b'.') = bytes.get(at) else { return Int };
//!                                     let Some(b'0'..=b'9') = bytes.get(at + 1) else { return Int };
//!                                     at = skip_digits(bytes, at + 2);
//!                                     return Float;
//! ```
//!
//! It keeps no record of the last match. Where that is a known few bytes back, it backs up.
//! Otherwise it defers the token to the automaton, which is also what keeps time linear.
//!
//! A node with one way in is written where that way is. Any other starts a function, and so does
//! one that would nest too deeply. The nodes of a cycle share a function, so none recurses.

use automata_core::{ClassId, StateId};

use super::nodes::{Action, Graph, NodeId};
use crate::runtime::automaton::{Code, DEFER, END, NO_MATCH, SKIP};
use crate::runtime::scanner::OVERRUN;
use crate::strategy::byte_set::ByteSet;

const MAX_BACKUP: usize = 4;
const MAX_LITERAL: usize = OVERRUN - MAX_BACKUP - 1;
/// How many `match`es may nest in a function without a cycle, and in one with. This keeps a
/// generated file within column 48.
const MAX_DEPTH: [usize; 2] = [3, 2];
/// A function is copied to each of its callers if all the copies have no more blocks than this.
const MAX_COPIED: usize = 24;

pub(crate) struct Direct {
    /// The first scans a whole token. Each calls only later ones.
    pub(crate) functions: Vec<Function>,
    /// Tokens with these first bytes are deferred unless the symbol before leads to `start_state`.
    pub(crate) looking_behind: ByteSet,
    pub(crate) start_state: StateId,
    /// Somewhere it matters which wide character comes next.
    pub(crate) decodes: bool,
    pub(crate) has_keywords: bool,
}

pub(crate) struct Function {
    /// The blocks that a call or a `continue` leads to.
    pub(crate) heads: Vec<Block>,
    pub(crate) has_cycle: bool,
    /// How many of the first `heads` are called.
    pub(crate) entries: usize,
    pub(crate) may_skip: bool,
    pub(crate) is_inlined: bool,
    /// The match that it is nearest to, by which it is named.
    pub(crate) goal: Code,
}

pub(crate) struct Block {
    pub(crate) example: Vec<u8>,
    /// The bytes of the self-loop, which are skipped first.
    pub(crate) run: ByteSet,
    pub(crate) branch: Branch,
}

pub(crate) enum Branch {
    /// By the next byte. `otherwise` is for the end of the input too.
    Byte { arms: Vec<(ByteSet, Jump)>, otherwise: Finish },
    /// A chain of nodes that each go on with one byte only.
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
    /// To a head of the same function.
    Continue {
        head: usize,
    },
    Call {
        function: usize,
        head: usize,
    },
    Finish(Finish),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Finish {
    /// A match, `DEFER` or `END`.
    pub(crate) code: Code,
    /// The match ended so many bytes ago.
    pub(crate) back: usize,
    pub(crate) has_keywords: bool,
}

impl Finish {
    const DEFER: Self = Self { code: DEFER, back: 0, has_keywords: false };

    fn after(self, bytes: usize) -> Self {
        let is_near = self.code != DEFER && self.back + bytes <= MAX_BACKUP;
        if is_near { Self { back: self.back + bytes, ..self } } else { Self::DEFER }
    }
}

impl Direct {
    pub(super) fn new(graph: &Graph) -> Self {
        let mut builder = Builder::new(graph);
        builder.head(Graph::START, Finish::DEFER);
        // Callers come first, so each function knows all of its entries when its turn comes.
        let mut functions = Vec::new();
        for component in (0..builder.heads.len()).rev() {
            if !builder.heads[component].is_empty() {
                functions.push((component, builder.function(component)));
            }
        }
        let mut positions = vec![0; builder.heads.len()];
        functions
            .iter()
            .enumerate()
            .for_each(|(index, (component, _))| positions[*component] = index);
        let mut functions: Vec<Function> = functions.into_iter().map(|(_, each)| each).collect();
        link(&mut functions, &positions);
        let decodes = graph.nodes.iter().any(|node| !node.wide.is_empty());
        Self {
            functions,
            looking_behind: graph.looking_behind,
            start_state: graph.start_state,
            decodes,
            has_keywords: graph.nodes.iter().any(|node| node.has_keywords),
        }
    }
}

/// Turns the components that calls name into functions, and works out what follows from the calls.
fn link(functions: &mut [Function], positions: &[usize]) {
    let mut callers = vec![0; functions.len()];
    let mut callees = vec![Vec::new(); functions.len()];
    let mut sizes = vec![0; functions.len()];
    for (index, Function { heads, may_skip, .. }) in functions.iter_mut().enumerate() {
        for head in heads {
            sizes[index] += head.visit(&mut |flow| match flow {
                Flow::Call { function, .. } => {
                    *function = positions[*function];
                    callers[*function] += 1;
                    callees[index].push(*function);
                }
                Flow::Finish(finish) => *may_skip |= finish.code == SKIP,
                Flow::Inline(_) | Flow::Continue { .. } => {}
            });
        }
    }
    for index in (0..functions.len()).rev() {
        for &callee in &callees[index] {
            functions[index].may_skip |= functions[callee].may_skip;
            sizes[index] += if functions[callee].is_inlined { sizes[callee] } else { 0 };
        }
        functions[index].is_inlined =
            callers[index] <= 1 || sizes[index] * callers[index] <= MAX_COPIED;
    }
}

impl Block {
    /// Shows `see` each way out of this block and of those inside it, and counts the blocks.
    fn visit(&mut self, see: &mut impl FnMut(&mut Flow)) -> usize {
        let (inner, otherwise) = match &mut self.branch {
            Branch::Byte { arms, otherwise } => {
                (arms.iter_mut().map(|(_, jump)| jump.visit(see)).sum(), otherwise)
            }
            Branch::Literal { then, otherwise, .. } => (then.visit(see), otherwise),
        };
        see(&mut Flow::Finish(*otherwise));
        inner + 1
    }
}

impl Branch {
    fn only_defers(&self) -> bool {
        matches!(self, Self::Byte { arms, otherwise: Finish::DEFER } if arms.is_empty())
    }
}

impl Jump {
    fn visit(&mut self, see: &mut impl FnMut(&mut Flow)) -> usize {
        match self {
            Self::Byte(flow) | Self::Char(flow) => flow.visit(see),
            Self::Finish(finish) => Flow::Finish(*finish).visit(see),
            Self::Decode { arms, otherwise } => {
                see(&mut Flow::Finish(*otherwise));
                1 + arms.iter_mut().map(|(_, jump)| jump.visit(see)).sum::<usize>()
            }
        }
    }
}

impl Flow {
    fn visit(&mut self, see: &mut impl FnMut(&mut Flow)) -> usize {
        see(self);
        if let Self::Inline(block) = self { block.visit(see) } else { 0 }
    }
}

struct Builder<'a> {
    graph: &'a Graph,
    /// For each node, the edges that enter it. A run is no edge.
    entering: Vec<usize>,
    /// For each node, its strongly connected component. No edge leads to a higher one.
    components: Vec<usize>,
    has_cycle: Vec<bool>,
    /// For each component, the heads of its function, each with what it does if nothing matches.
    heads: Vec<Vec<(NodeId, Finish)>>,
}

/// Where a block is written.
#[derive(Clone, Copy)]
struct Place {
    component: usize,
    /// How many more `match`es may nest.
    room: usize,
}

impl<'a> Builder<'a> {
    fn new(graph: &'a Graph) -> Self {
        let edges = |id: NodeId| {
            let by_byte = graph[id].actions.iter().map(|&(_, action)| action);
            let by_class = graph[id].wide_actions().into_iter().map(|(_, action)| action);
            let actions = by_byte.filter(|&action| action != Action::Go(id)).chain(by_class);
            actions.filter_map(Action::target).map(|to| to.0).collect()
        };
        let edges: Vec<Vec<usize>> = graph.ids().map(edges).collect();
        let components = strongly_connected_components(&edges);
        let (mut entering, mut has_cycle) = (vec![0; edges.len()], vec![false; edges.len()]);
        for (from, targets) in edges.iter().enumerate() {
            for &to in targets {
                entering[to] += 1;
                has_cycle[components[to]] |= components[from] == components[to];
            }
        }
        Self { graph, entering, components, has_cycle, heads: vec![Vec::new(); edges.len()] }
    }

    /// Makes a node a head of its component's function, and gives its position there.
    fn head(&mut self, id: NodeId, earlier: Finish) -> usize {
        let earlier = if self.entering[id.0] == 1 { earlier } else { Finish::DEFER };
        let heads = &mut self.heads[self.components[id.0]];
        heads.iter().position(|&(head, _)| head == id).unwrap_or_else(|| {
            heads.push((id, earlier));
            heads.len() - 1
        })
    }

    fn function(&mut self, component: usize) -> Function {
        let (has_cycle, entries) = (self.has_cycle[component], self.heads[component].len());
        let place = Place { component, room: MAX_DEPTH[usize::from(has_cycle)] };
        let mut heads = Vec::new();
        while let Some(&(id, earlier)) = self.heads[component].get(heads.len()) {
            heads.push(self.block(id, earlier, place));
        }
        let goal = self.goal(self.heads[component][0].0);
        Function { heads, has_cycle, entries, may_skip: false, is_inlined: true, goal }
    }

    fn goal(&self, id: NodeId) -> Code {
        let (mut found, mut done) = (vec![id], 0);
        while let Some(&id) = found.get(done) {
            if self.graph[id].at_end != NO_MATCH {
                return self.graph[id].at_end;
            }
            for to in self.graph[id].actions.iter().filter_map(|(_, action)| action.target()) {
                found.extend(Some(to).filter(|to| !found.contains(to)));
            }
            done += 1;
        }
        NO_MATCH
    }

    /// `earlier` is what to do if nothing matches here or later.
    fn block(&mut self, id: NodeId, earlier: Finish, place: Place) -> Block {
        let run = self.graph.self_loop(id);
        let earlier = if run.is_empty() { earlier } else { Finish::DEFER };
        let branch = self.literal(id, earlier, place);
        let branch = branch.unwrap_or_else(|| self.by_byte(id, earlier, place));
        let run = if branch.only_defers() { ByteSet::default() } else { run };
        Block { example: self.graph[id].example.clone(), run, branch }
    }

    fn stop(&self, id: NodeId, code: Code, earlier: Finish) -> Finish {
        match code {
            NO_MATCH => earlier,
            DEFER => Finish::DEFER,
            code => Finish { code, back: 0, has_keywords: self.graph[id].has_keywords },
        }
    }

    fn otherwise(&self, id: NodeId, earlier: Finish) -> Finish {
        let code = if id == Graph::START { END } else { self.graph[id].at_end };
        self.stop(id, code, earlier)
    }

    /// The actions of a node, but for its run and for those that finish as the end of input does.
    fn arms(&self, id: NodeId, earlier: Finish) -> Vec<(ByteSet, Action)> {
        let is_needed = |&(_, action): &(ByteSet, Action)| match action {
            Action::Stop(code) => self.stop(id, code, earlier) != self.otherwise(id, earlier),
            action => action != Action::Go(id),
        };
        self.graph[id].actions.iter().copied().filter(is_needed).collect()
    }

    fn by_byte(&mut self, id: NodeId, earlier: Finish, place: Place) -> Branch {
        let arms = self.arms(id, earlier);
        // A single arm is written as `let ... else`, and so needs no room.
        let inner = Place { room: place.room - usize::from(arms.len() > 1), ..place };
        let jumps =
            arms.into_iter().map(|(bytes, action)| (bytes, self.jump(id, action, earlier, inner)));
        Branch::Byte { arms: jumps.collect(), otherwise: self.otherwise(id, earlier) }
    }

    fn jump(&mut self, id: NodeId, action: Action, earlier: Finish, place: Place) -> Jump {
        let node = &self.graph[id];
        // Whether a match with lookahead ends here depends on the byte, so none is known.
        let latest = match node.may_match {
            true => self.stop(id, node.certain.unwrap_or(DEFER), earlier),
            false => earlier,
        };
        match action {
            Action::Go(to) => Jump::Byte(self.flow(to, latest.after(1), place)),
            Action::GoWide(to) => Jump::Char(self.flow(to, Finish::DEFER, place)),
            Action::Stop(code) => Jump::Finish(self.stop(id, code, earlier)),
            Action::Decode => {
                let inner = Place { room: place.room - 1, ..place };
                let mut arms = Vec::new();
                for (classes, action) in node.wide_actions() {
                    let jump = self.jump(id, action, earlier, inner);
                    if !matches!(jump, Jump::Finish(finish) if finish == latest) {
                        arms.push((classes, jump));
                    }
                }
                Jump::Decode { arms, otherwise: latest }
            }
        }
    }

    /// The only move of a node that has no match and one byte to go on with.
    fn only_move(&self, id: NodeId) -> Option<(u8, NodeId)> {
        let node = &self.graph[id];
        let mut moves = node.actions.iter().filter(|(_, action)| *action != Action::Stop(NO_MATCH));
        match (moves.next()?, moves.next()) {
            (&(bytes, Action::Go(to)), None) if bytes.len() == 1 && to != id && !node.may_match => {
                Some((bytes.first()?, to))
            }
            _ => None,
        }
    }

    fn literal(&mut self, id: NodeId, earlier: Finish, place: Place) -> Option<Branch> {
        let (byte, mut to) = self.only_move(id).filter(|_| id != Graph::START)?;
        let mut text = vec![byte];
        while let Some((byte, next)) = self.only_move(to) {
            if !self.can_inline(to, place) || text.len() == MAX_LITERAL {
                break;
            }
            text.push(byte);
            to = next;
        }
        (text.len() > 1).then(|| Branch::Literal {
            then: self.flow(to, earlier.after(text.len()), place),
            text,
            otherwise: earlier,
        })
    }

    fn can_inline(&self, id: NodeId, place: Place) -> bool {
        let component = self.components[id.0];
        let needed = usize::from(self.arms(id, Finish::DEFER).len() > 1)
            + usize::from(!self.graph[id].wide.is_empty());
        // Backing up can keep an arm that deferring would drop.
        let needed = needed.max(usize::from(self.graph[id].actions.len() > 2));
        self.entering[id.0] == 1
            && (component == place.component || !self.has_cycle[component])
            && needed <= place.room
    }

    fn flow(&mut self, to: NodeId, earlier: Finish, place: Place) -> Flow {
        let (node, component) = (&self.graph[to], self.components[to.0]);
        match node.certain {
            // A node that only finishes is copied to each place that moves to it.
            Some(code) if node.actions.iter().all(|&(_, action)| action == Action::Stop(code)) => {
                Flow::Finish(self.stop(to, code, earlier))
            }
            _ if self.can_inline(to, place) => match self.block(to, earlier, place) {
                block if block.branch.only_defers() => Flow::Finish(Finish::DEFER),
                block => Flow::Inline(Box::new(block)),
            },
            _ if component == place.component => Flow::Continue { head: self.head(to, earlier) },
            _ => Flow::Call { function: component, head: self.head(to, earlier) },
        }
    }
}

/// Kosaraju's algorithm, from node 0. Components are numbered so that no edge leads to a higher one.
fn strongly_connected_components(edges: &[Vec<usize>]) -> Vec<usize> {
    let (mut finished, mut stack, mut is_seen) =
        (Vec::new(), vec![(0, 0)], vec![false; edges.len()]);
    let mut sources = vec![Vec::new(); edges.len()];
    is_seen[0] = true;
    while let Some((node, next)) = stack.pop() {
        let Some(&to) = edges[node].get(next) else {
            finished.push(node);
            continue;
        };
        sources[to].push(node);
        stack.push((node, next + 1));
        if !std::mem::replace(&mut is_seen[to], true) {
            stack.push((to, 0));
        }
    }
    let mut components = vec![None; edges.len()];
    for (number, &root) in finished.iter().enumerate().rev() {
        let mut pending = vec![root];
        while let Some(node) = pending.pop() {
            if components[node].is_none() {
                components[node] = Some(number);
                pending.extend(&sources[node]);
            }
        }
    }
    components.into_iter().map(Option::unwrap_or_default).collect()
}
