//! Makes names distinct.

use std::collections::{HashMap, HashSet};

/// Gives each repeated name, and each that is `taken`, the lowest free number. Of equal names,
/// one that is `original` keeps its spelling.
pub(super) fn distinct(
    mut names: Vec<String>,
    taken: &[&str],
    separator: &str,
    original: impl Fn(usize, &str) -> bool,
) -> Vec<String> {
    let mut order: Vec<usize> = (0..names.len()).collect();
    order.sort_by_cached_key(|&index| !original(index, &names[index]));
    let mut used: HashSet<String> = taken.iter().map(|&name| name.to_owned()).collect();
    order.retain(|&index| !used.insert(names[index].clone()));
    let mut counts: HashMap<String, usize> = HashMap::new();
    for index in order {
        let base = std::mem::take(&mut names[index]);
        let count = counts.entry(base.clone()).or_insert(1);
        names[index] = loop {
            *count += 1;
            let name = format!("{base}{separator}{count}");
            if used.insert(name.clone()) {
                break name;
            }
        };
    }
    names
}
