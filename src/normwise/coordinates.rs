//! A few rows times the eigenvector matrix S of a tridiagonal matrix, in O(n^2), without forming S.
//!
//! The rows go through the merges as the first and last rows of S do in [`super::stedc`]. Each process
//! row takes some of them, and its ranks share the roots.

use std::ops::Range;

use super::eigenvectors::write_mixing;
use super::stedc::{Merge, Tree};
use crate::dense::blas::Operand::Plain;
use crate::dense::blas::multiply;
use crate::dense::simd::Arch;
use crate::dense::{Matrix, View, ViewMut};
use crate::distributed::Grid;
use crate::distributed::panel::share_of;
use crate::failure::Failure;
use crate::tuning::MIXING_TILE;

/// Replaces `rows`, which every rank has, by their product with S, whose columns are in ascending order.
pub fn times_eigenvectors(grid: &Grid, tree: &Tree, rows: &mut Matrix<f64>) -> Result<(), Failure> {
    let (order, own) = (rows.columns(), share_of(&(0..rows.rows()), grid.down.rank(), grid.down.size()));
    let height: usize = own.len();
    let (mut current, mut active) = (grid.team.zeros::<f64>(height * order)?, grid.team.zeros::<f64>(height * order)?);
    let (mut merged, mut mixing) =
        (grid.team.zeros::<f64>(height * order)?, grid.team.zeros::<f64>(MIXING_TILE.min(order).pow(2))?);
    let mut current: ViewMut<'_, f64> = ViewMut::packed(&mut current, height, order);
    current.copy_from(rows.view().part(own.clone(), ..));

    for level in tree.levels.iter().rev() {
        let slots = level.iter().flat_map(|merge| merge.active.iter().map(|slot| merge.slots.start + slot));
        let slots: Vec<usize> = slots.collect();
        level.iter().for_each(|merge| rotate(merge, current.reborrow()));
        let mut active: ViewMut<'_, f64> = ViewMut::packed(&mut active, height, slots.len());
        slots.iter().enumerate().for_each(|(place, &slot)| active.column(place).copy_from_slice(current.column(slot)));

        let merged: &mut [f64] = &mut merged[..height * slots.len()];
        merged.fill(0.0);
        let (share, mut start) = (share_of(&(0..slots.len()), grid.across.rank(), grid.across.size()), 0);
        for merge in level {
            let places: Range<usize> = start..start + merge.active.len();
            let roots: Range<usize> =
                share.start.clamp(start, places.end) - start..share.end.clamp(start, places.end) - start;
            let sums: ViewMut<'_, f64> = ViewMut::packed(merged, height, slots.len()).into_part(.., places.clone());
            add_mixed(merge, roots, active.view().part(.., places.clone()), &mut mixing, sums);
            start = places.end;
        }
        grid.team.sum_many(&grid.across, merged)?;
        let merged: View<'_, f64> = View::packed(merged, height, slots.len());
        slots.iter().enumerate().for_each(|(place, &slot)| current.column(slot).copy_from_slice(merged.column(place)));
    }

    rows.storage().fill(0.0);
    for (place, &slot) in tree.ascending.iter().enumerate() {
        rows.column_mut(place)[own.clone()].copy_from_slice(current.column(slot));
    }
    grid.team.sum_many(&grid.down, rows.storage())
}

/// The rotations of a merge's deflation.
fn rotate(merge: &Merge, mut rows: ViewMut<'_, f64>) {
    for rotation in &merge.rotations {
        let [first, second] = [rotation.first, rotation.second].map(|slot| merge.slots.start + slot);
        let (low, high) = rows.column_pair(first.min(second), first.max(second));
        let (xs, ys) = if first < second { (low, high) } else { (high, low) };
        xs.iter_mut().zip(ys).for_each(|(x, y)| (*x, *y) = rotation.apply(*x, *y));
    }
}

/// Adds `rows` times the merge's vectors of some roots to those columns of `sums`.
fn add_mixed(merge: &Merge, roots: Range<usize>, rows: View<'_, f64>, mixing: &mut [f64], mut sums: ViewMut<'_, f64>) {
    let (poles, roots): (Vec<usize>, Vec<Option<usize>>) = ((0..rows.columns()).collect(), roots.map(Some).collect());
    for roots in roots.chunks(MIXING_TILE) {
        let first: usize = roots[0].expect("each is a root");
        for poles in poles.chunks(MIXING_TILE) {
            write_mixing(Arch::new(), merge, poles, roots, mixing);
            let (left, right) =
                (rows.part(.., poles[0]..poles[0] + poles.len()), View::packed(mixing, poles.len(), roots.len()));
            multiply(1.0, (left, Plain), (right, Plain), 1.0, sums.part(.., first..first + roots.len()));
        }
    }
}
