//! Lists of indices.

use std::collections::HashSet;

/// The indices below `count` in ascending order of a key.
pub fn sorted_by(count: usize, key: impl Fn(usize) -> f64) -> Vec<usize> {
    ascending(&Vec::from_iter((0..count).map(key)))
}

/// Not generic, since a sort is much code. Equal keys keep their order.
fn ascending(keys: &[f64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..keys.len()).collect();
    order.sort_by(|&a, &b| keys[a].total_cmp(&keys[b]));
    order
}

/// The entries of a vector at some indices.
pub fn picked<V: Copy>(values: &[V], indices: &[usize]) -> Vec<V> {
    indices.iter().map(|&index| values[index]).collect()
}

/// For each index below `count`, where it stands in a list of distinct ones.
pub fn positions(indices: &[usize], count: usize) -> Vec<Option<usize>> {
    let mut positions: Vec<Option<usize>> = vec![None; count];
    indices.iter().enumerate().for_each(|(position, &index)| positions[index] = Some(position));
    positions
}

/// For each index below `count`, whether it is among some.
pub fn marks(indices: &[usize], count: usize) -> Vec<bool> {
    positions(indices, count).iter().map(Option::is_some).collect()
}

/// Some distinct indices below `count`, followed by all the others.
pub fn completed(indices: &[usize], count: usize) -> Vec<usize> {
    let positions: Vec<Option<usize>> = positions(indices, count);
    indices.iter().copied().chain((0..count).filter(|&index| positions[index].is_none())).collect()
}

/// Some indices, less those that are among `others`.
pub fn without(indices: &[usize], others: &[usize]) -> Vec<usize> {
    let others: HashSet<usize> = others.iter().copied().collect();
    indices.iter().copied().filter(|index| !others.contains(index)).collect()
}

/// Those of some indices that are among `others`.
pub fn among(indices: &[usize], others: &[usize]) -> Vec<usize> {
    without(indices, &without(indices, others))
}
