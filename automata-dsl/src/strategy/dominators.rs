//! Gives a graph the shape of structured code, after Ramsey's "Beyond Relooper" (2022).
//!
//! Each node is placed inside its immediate dominator. A forward edge is then a `break` and a
//! backward edge a `continue`. What cannot be written so becomes an *entry*, which is reached
//! through a `loop { match state }`.

/// Deeper code is hard to read, and costs parsers stack.
const MAX_DEPTH: usize = 16;

pub(super) struct Shape {
    /// The root comes first.
    pub(super) entries: Vec<usize>,
    pub(super) is_entry: Vec<bool>,
    /// Each reachable node's position in reverse postorder. Only an edge of a loop goes back.
    pub(super) rank: Vec<usize>,
    pub(super) is_loop_head: Vec<bool>,
    /// For each node, those that it dominates directly and that several edges join in, by rank.
    pub(super) joins: Vec<Vec<usize>>,
    pub(super) is_join: Vec<bool>,
}

/// `successors` has a node once for each edge to it. `None` if over `limit` nodes are reachable.
pub(super) fn shape(successors: &[Vec<usize>], root: usize, limit: usize) -> Option<Shape> {
    let order = Some(reverse_postorder(successors, root)).filter(|order| order.len() <= limit)?;
    let count = successors.len();
    let (mut rank, mut predecessors) = (vec![0; count], vec![Vec::new(); count]);
    for (position, &node) in order.iter().enumerate() {
        rank[node] = position;
        successors[node].iter().for_each(|&to| predecessors[to].push(node));
    }
    let forward = |node: usize| {
        predecessors[node]
            .iter()
            .copied()
            .filter(|&from| rank[from] < rank[node])
            .collect::<Vec<_>>()
    };
    let mut is_entry = vec![false; count];
    is_entry[root] = true;
    let parents = loop {
        // Dominators by the forward edges alone, which are right if each other edge is a loop's.
        let (mut parents, mut depths) = (vec![None; count], vec![0; count]);
        for &node in &order {
            let parent = forward(node)
                .into_iter()
                .map(Some)
                .reduce(|a, b| common_ancestor(&parents, &rank, a?, b?))
                .flatten();
            parents[node] = parent.filter(|&parent| !is_entry[node] && depths[parent] < MAX_DEPTH);
            depths[node] = parents[node].map_or(0, |parent| depths[parent] + 1);
            is_entry[node] = parents[node].is_none();
        }
        let is_inside =
            |from: usize, head: usize| common_ancestor(&parents, &rank, from, head) == Some(head);
        let is_tangled = |&&node: &&usize| {
            !is_entry[node]
                && predecessors[node]
                    .iter()
                    .any(|&from| rank[from] > rank[node] && !is_inside(from, node))
        };
        match order.iter().find(is_tangled) {
            Some(&node) => is_entry[node] = true,
            None => break parents,
        }
    };
    let (mut joins, mut is_join, mut is_loop_head) =
        (vec![Vec::new(); count], vec![false; count], vec![false; count]);
    for (node, parent) in order.iter().filter_map(|&node| Some((node, parents[node]?))) {
        is_loop_head[node] = forward(node).len() < predecessors[node].len();
        is_join[node] = forward(node).len() > 1;
        joins[parent].extend(is_join[node].then_some(node));
    }
    let entries = order.into_iter().filter(|&node| is_entry[node]).collect();
    Some(Shape { entries, is_entry, rank, is_loop_head, joins, is_join })
}

fn common_ancestor(
    parents: &[Option<usize>],
    rank: &[usize],
    mut a: usize,
    mut b: usize,
) -> Option<usize> {
    while a != b {
        if rank[a] > rank[b] {
            a = parents[a]?;
        } else {
            b = parents[b]?;
        }
    }
    Some(a)
}

fn reverse_postorder(successors: &[Vec<usize>], root: usize) -> Vec<usize> {
    let (mut order, mut stack) = (Vec::new(), vec![(root, 0)]);
    let mut is_seen = vec![false; successors.len()];
    is_seen[root] = true;
    while let Some((node, next)) = stack.pop() {
        match successors[node].get(next) {
            None => order.push(node),
            Some(&to) => {
                stack.push((node, next + 1));
                if !std::mem::replace(&mut is_seen[to], true) {
                    stack.push((to, 0));
                }
            }
        }
    }
    order.reverse();
    order
}
