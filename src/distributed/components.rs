//! The connected components of the graph of some Hermitian matrices.

use super::pattern::for_each_nonzero;
use super::{Distributed, Part};
use crate::dense::Scalar;

/// Disjoint sets of indices. Each is a tree, whose root is its least index.
struct Forest(Vec<usize>);

impl Forest {
    fn root(&mut self, mut index: usize) -> usize {
        while self.0[index] != index {
            self.0[index] = self.0[self.0[index]];
            index = self.0[index];
        }
        index
    }

    fn join(&mut self, first: usize, second: usize) {
        let (first, second) = (self.root(first), self.root(second));
        self.0[first.max(second)] = first.min(second);
    }
}

/// The indices of each component, ascending, from the lower triangles.
pub fn components<T: Scalar>(matrices: &[&Distributed<T>]) -> Vec<Vec<usize>> {
    let (order, team) = (matrices[0].rows(), &matrices[0].grid.team);
    let mut forest = Forest((0..order).collect());
    for matrix in matrices {
        for_each_nonzero(matrix, Part::Lower, |row, column| forest.join(row, column));
    }
    // The ranks take in each other's roots until all have the same.
    let roots: Vec<i64> = loop {
        let own: Vec<i64> = (0..order).map(|index| forest.root(index) as i64).collect();
        let mut least: Vec<i64> = own.clone();
        team.minimum(&mut least);
        if !team.any(least != own) {
            break own;
        }
        least.into_iter().enumerate().for_each(|(index, root)| forest.join(index, root as usize));
    };
    let mut components: Vec<Vec<usize>> = vec![Vec::new(); order];
    roots.into_iter().enumerate().for_each(|(index, root)| components[root as usize].push(index));
    components.retain(|component| !component.is_empty());
    components
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Whole, on_grids};

    #[test]
    fn interleaved_chains_are_told_apart_until_a_second_matrix_joins_them() {
        const ORDER: usize = 100;
        on_grids(|grid| {
            let chains = Whole::new(ORDER, ORDER, |i, j| f64::from(i == j + 3).into()).on::<f32>(grid);
            let link = Whole::new(ORDER, ORDER, |i, j| f64::from((i, j) == (98, 96)).into()).on::<f32>(grid);
            let with = |rests: &[usize]| Vec::from_iter((0..ORDER).filter(|index| rests.contains(&(index % 3))));
            assert_eq!(components(&[&chains]), [with(&[0]), with(&[1]), with(&[2])]);
            assert_eq!(components(&[&chains, &link]), [with(&[0, 2]), with(&[1])]);
        });
    }
}
