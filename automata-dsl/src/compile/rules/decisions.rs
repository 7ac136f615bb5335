//! Decision diagrams over the symbols that follow a position. Equal parts are shared, so a
//! lookahead of n symbols takes about n branches, where a tree would take exponentially many.

use std::collections::{BTreeSet, HashMap, VecDeque};
use std::rc::Rc;

use automata_core::{ClassId, LimitError, Limits};

/// A leaf, which has a number or nothing, or a branch on the next symbol. Two decisions that
/// agree on every input are equal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Decision(u32);

impl Decision {
    pub(super) const NOTHING: Self = Self(0);
    const FIRST_BRANCH: u32 = 1 << 31;

    pub(super) fn leaf(value: Option<usize>) -> Self {
        Self(value.map_or(0, |value| value as u32 + 1))
    }

    /// The number of a leaf that has one.
    pub(super) fn value(self) -> Option<usize> {
        (self.0 != 0 && self.is_leaf()).then(|| self.0 as usize - 1)
    }

    pub(super) fn is_leaf(self) -> bool {
        self.0 < Self::FIRST_BRANCH
    }

    fn branch(self) -> Option<usize> {
        self.0.checked_sub(Self::FIRST_BRANCH).map(|index| index as usize)
    }
}

type Operation<'a> = &'a dyn Fn(Option<usize>, Option<usize>) -> Option<usize>;

pub(super) struct Decisions {
    /// The number of classes. As a class, it stands for the end of the input.
    pub(super) edge: usize,
    /// Each branch's children, as plain numbers since those hash as one block, and whether all of
    /// its leaves have a number.
    branches: Vec<(Rc<[u32]>, bool)>,
    ids: HashMap<Rc<[u32]>, Decision>,
    limits: Limits,
    /// The children that have been worked out so far.
    pub(super) work: u64,
}

impl Decisions {
    /// Working out a child costs about this many steps of a subset construction.
    const CHILD_COST: u64 = 16;

    pub(super) fn new(edge: usize, limits: Limits) -> Self {
        Self { edge, branches: Vec::new(), ids: HashMap::new(), limits, work: 0 }
    }

    /// The decision that becomes `children[class]` after each class. The last must be a leaf.
    pub(super) fn branch(&mut self, children: &[Decision]) -> Result<Decision, LimitError> {
        self.work += children.len() as u64;
        if self.work * Self::CHILD_COST > self.limits.steps {
            return Err(LimitError::Steps(self.limits.steps));
        } else if self.branches.len() >= self.limits.states {
            return Err(LimitError::States(self.limits.states));
        }
        let row: Rc<[u32]> = children.iter().map(|child| child.0).collect();
        if row[1..] == row[..self.edge] {
            return Ok(children[0]);
        } else if let Some(&known) = self.ids.get(&row) {
            return Ok(known);
        }
        let decision = Decision(Decision::FIRST_BRANCH + self.branches.len() as u32);
        let is_total = children.iter().all(|&child| self.is_total(child));
        self.branches.push((row.clone(), is_total));
        self.ids.insert(row, decision);
        Ok(decision)
    }

    pub(super) fn after(&self, decision: Decision, class: usize) -> Decision {
        decision.branch().map_or(decision, |index| Decision(self.branches[index].0[class]))
    }

    pub(super) fn at_end(&self, decision: Decision) -> Option<usize> {
        self.after(decision, self.edge).value()
    }

    /// The value when all that follows is `rest`.
    pub(super) fn before(&self, decision: Decision, rest: &[ClassId]) -> Option<usize> {
        self.at_end(rest.iter().fold(decision, |left, class| self.after(left, class.index())))
    }

    /// Whether it has a number whatever follows.
    pub(super) fn is_total(&self, decision: Decision) -> bool {
        decision.branch().map_or(decision != Decision::NOTHING, |index| self.branches[index].1)
    }

    /// The decision whose value on each input is `operation` of these two's.
    pub(super) fn combine(
        &mut self,
        left: Decision,
        right: Decision,
        operation: impl Fn(Option<usize>, Option<usize>) -> Option<usize>,
    ) -> Result<Decision, LimitError> {
        self.apply((left, right), &operation, &mut HashMap::new())
    }

    pub(super) fn map(
        &mut self,
        decision: Decision,
        change: impl Fn(usize) -> Option<usize>,
    ) -> Result<Decision, LimitError> {
        self.combine(decision, Decision::NOTHING, |value, _| value.and_then(&change))
    }

    /// `left` where `right` has no number.
    pub(super) fn unless(
        &mut self,
        left: Decision,
        right: Decision,
    ) -> Result<Decision, LimitError> {
        self.combine(left, right, |left, right| left.filter(|_| right.is_none()))
    }

    fn apply(
        &mut self,
        pair @ (left, right): (Decision, Decision),
        operation: Operation<'_>,
        known: &mut HashMap<(Decision, Decision), Decision>,
    ) -> Result<Decision, LimitError> {
        if left.is_leaf() && right.is_leaf() {
            return Ok(Decision::leaf(operation(left.value(), right.value())));
        } else if let Some(&result) = known.get(&pair) {
            return Ok(result);
        }
        let mut children = Vec::with_capacity(self.edge + 1);
        for class in 0..=self.edge {
            let pair = (self.after(left, class), self.after(right, class));
            children.push(self.apply(pair, operation, known)?);
        }
        let result = self.branch(&children)?;
        known.insert(pair, result);
        Ok(result)
    }

    /// Each number that it can have, with the shortest rest of the input that gives it.
    pub(super) fn values(&self, decision: Decision) -> Vec<(usize, Vec<ClassId>)> {
        let (mut found, mut seen) = (Vec::<(usize, Vec<ClassId>)>::new(), BTreeSet::new());
        let mut pending = VecDeque::from([(decision, Vec::new())]);
        while let Some((here, rest)) = pending.pop_front() {
            for class in (0..self.edge).take_while(|_| !here.is_leaf()) {
                let next = self.after(here, class);
                if seen.insert(next.0) {
                    pending.push_back((next, [&rest[..], &[ClassId::new(class)]].concat()));
                }
            }
            let value = self.at_end(here).filter(|&new| found.iter().all(|old| old.0 != new));
            found.extend(value.map(|value| (value, rest)));
        }
        found
    }
}
