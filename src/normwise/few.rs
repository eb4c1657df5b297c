//! A few rows times the eigenvector matrix S of a tridiagonal matrix, and a few of its columns, without forming S.
//!
//! S is a product with a factor for the leaves and one for each level of merges. The rows go up through those as the first and last rows
//! of S do in [`super::stedc`]. The columns come down, as rows of S^T. Each takes O(n^2).

use std::ops::Range;
use std::rc::Rc;

use super::deflation::Givens;
use super::eigenvectors::write_mixing;
use super::leaves::Leaves;
use super::stedc::{Merge, Tree};
use crate::dense::blas::Operand::{self, Adjoint, Plain};
use crate::dense::blas::multiply;
use crate::dense::simd::{Arch, Choice};
use crate::dense::{Matrix, Real, View, ViewMut, threads};
use crate::distributed::panel::share_of;
use crate::distributed::{Distributed, Grid, Team};
use crate::failure::Failure;
use crate::indices::{picked, positions};
use crate::tuning::{MIXING_TILE, TERMS_PER_ENTRY};

/// Replaces `rows`, which every rank has, by their product with S, whose columns are in ascending order.
pub fn times_eigenvectors(grid: &Grid, tree: &Tree, rows: &mut Matrix<f64>) -> Result<(), Failure> {
    if rows.rows() == 0 {
        return Ok(());
    }
    let own: Range<usize> = share_of(&(0..rows.rows()), grid.down.rank(), grid.down.size());
    let mut passage: Passage<'_, f64> = Passage::new(grid, &grid.across, own.len(), rows.columns())?;
    passage.rows().copy_from(rows.view().part(own.clone(), ..));
    passage.cross_leaves(&tree.leaves, Plain);
    for level in tree.levels.iter().rev() {
        level.iter().for_each(|merge| passage.rotate(merge, Plain));
        passage.mix(level, Plain);
    }
    rows.storage().fill(0.0);
    for (place, &slot) in tree.ascending.iter().enumerate() {
        rows.column_mut(place)[own.clone()].copy_from_slice(passage.rows().column(slot));
    }
    // Each rank has crossed the leaves by its own BLAS.
    grid.across.broadcast(0, rows.storage());
    grid.team.sum_many(&grid.down, rows.storage())
}

/// The vectors of some eigenvalues, which are counted in ascending order. A process column holds its share of
/// them whole, three times over.
pub fn eigenvectors<R: Real>(grid: &Rc<Grid>, tree: &Tree, indices: &[usize]) -> Result<Distributed<R>, Failure> {
    let order: usize = tree.ascending.len();
    let mut vectors: Distributed<R> = Distributed::zeros(grid, order, indices.len())?;
    let own: Vec<usize> = picked(&tree.ascending, &picked(indices, &vectors.even_share()));
    let mut passage: Passage<'_, R> = Passage::new(grid, &grid.down, own.len(), order)?;
    passage.begin(tree, &own);
    for (depth, level) in tree.levels.iter().enumerate() {
        if depth > 0 {
            passage.mix(level, Adjoint);
        }
        level.iter().for_each(|merge| passage.rotate(merge, Adjoint));
    }
    passage.cross_leaves(&tree.leaves, Adjoint);
    let (rows, whole) = (vectors.row_indices(), passage.rows());
    vectors.in_even_shares(|mut share| {
        let whole: View<'_, R> = whole.view();
        share.for_each_column(4, |vector, entries| {
            entries.iter_mut().zip(&rows).for_each(|(entry, &row)| *entry = whole.at(vector, row))
        });
        Ok(())
    })?;
    Ok(vectors)
}

/// Rows with an entry for each slot, on their way through the merges. The ranks of a team have the same ones.
struct Passage<'a, R> {
    team: &'a Team,
    height: usize,
    order: usize,
    entries: Vec<R>,
    /// The entries of a level's active slots, before and after it.
    active: Vec<R>,
    mixed: Vec<R>,
    /// For each thread, room for some entries of U.
    mixing: Vec<Matrix<R>>,
}

impl<'a, R: Real> Passage<'a, R> {
    fn new(grid: &Grid, team: &'a Team, height: usize, order: usize) -> Result<Self, Failure> {
        let zeros = || grid.team.zeros::<R>(height * order);
        let mixing: Vec<Matrix<R>> = grid.team.for_threads(0, MIXING_TILE.min(order).pow(2).max(order), 1)?;
        Ok(Self { team, height, order, entries: zeros()?, active: zeros()?, mixed: zeros()?, mixing })
    }

    fn rows(&mut self) -> ViewMut<'_, R> {
        ViewMut::packed(&mut self.entries, self.height, self.order)
    }

    /// Makes each row the last merge's vector for a slot.
    fn begin(&mut self, tree: &Tree, slots: &[usize]) {
        let none: Merge = Merge::default();
        let last: &Merge = tree.levels.first().map_or(&none, |level| &level[0]);
        let (roots, poles) = (positions(&last.active, self.order), Vec::from_iter(0..last.active.len()));
        let shares = threads::split(0..slots.len(), threads::shares(slots.len() * self.order), Matrix::<R>::LINE);
        let shares = ViewMut::packed(&mut self.entries, self.height, self.order).into_row_groups(shares);
        threads::for_each_with(&mut self.mixing, shares, |mixing, (own, mut rows)| {
            for (row, &slot) in slots[own].iter().enumerate() {
                if roots[slot].is_none() {
                    rows.column(slot)[row] = R::one();
                    continue;
                }
                write_mixing(Arch::chosen(), last, &poles, &roots[slot..=slot], mixing.column_mut(0));
                last.active.iter().zip(mixing.column(0)).for_each(|(&slot, &x)| rows.column(slot)[row] = x);
            }
        });
    }

    /// Multiplies by the vectors of each leaf, or by their transpose.
    fn cross_leaves(&mut self, leaves: &Leaves, operand: Operand) {
        for piece in &leaves.pieces {
            let (vectors, mut square) =
                (leaves.vectors(piece), ViewMut::packed(self.mixing[0].column_mut(0), piece.len(), piece.len()));
            square.fill_with(|row, column| R::of(vectors.at(row, column)));
            let rows: &mut [R] = &mut self.entries[piece.start * self.height..piece.end * self.height];
            self.active[..rows.len()].copy_from_slice(rows);
            let old: View<'_, R> = View::packed(&self.active, self.height, piece.len());
            multiply(1.0, (old, Plain), (square.view(), operand), 0.0, ViewMut::packed(rows, self.height, piece.len()));
        }
    }

    /// The rotations of a merge's deflation, or their inverse.
    fn rotate(&mut self, merge: &Merge, operand: Operand) {
        let mut turn = |rotation: &Givens| {
            let [first, second] = [rotation.first, rotation.second].map(|slot| merge.slots.start + slot);
            let mut rows: ViewMut<'_, R> = self.rows();
            let (low, high) = rows.column_pair(first.min(second), first.max(second));
            // With its two columns exchanged, a rotation turns the other way.
            let (xs, ys) = if (first < second) == (operand == Plain) { (low, high) } else { (high, low) };
            rotation.apply_to(xs, ys);
        };
        if operand == Plain {
            merge.rotations.iter().for_each(turn)
        } else {
            merge.rotations.iter().rev().for_each(&mut turn)
        }
    }

    /// Multiplies by each merge's U, or its transpose. The ranks share the columns of the result.
    fn mix(&mut self, level: &[Merge], operand: Operand) {
        let slots = level.iter().flat_map(|merge| merge.active.iter().map(|slot| merge.slots.start + slot));
        let (slots, height): (Vec<usize>, usize) = (slots.collect(), self.height);
        let mut rows: ViewMut<'_, R> = ViewMut::packed(&mut self.entries, height, self.order);
        let mut active: ViewMut<'_, R> = ViewMut::packed(&mut self.active, height, slots.len());
        let entries: View<'_, R> = rows.view();
        active.for_each_column(1, |place, column| column.copy_from_slice(entries.column(slots[place])));

        let share_on = |rank: usize| share_of(&(0..slots.len()), rank, self.team.size());
        let (share, active) = (share_on(self.team.rank()), active.view());
        let work: usize =
            level.iter().map(|merge| merge.active.len().pow(2)).sum::<usize>() * (1 + height / TERMS_PER_ENTRY);
        let parts = threads::split(0..share.len(), threads::shares(work / self.team.size()), 1);
        let parts = ViewMut::packed(&mut self.mixed, height, share.len()).into_column_groups(parts);
        threads::for_each_with(&mut self.mixing, parts, |mixing, (part, mut mixed)| {
            let (part, mut start) = (share.start + part.start..share.start + part.end, 0);
            for merge in level {
                let places: Range<usize> = start..start + merge.active.len();
                let own: Range<usize> = part.start.max(start)..part.end.min(places.end);
                if !own.is_empty() {
                    let sums: ViewMut<'_, R> = mixed.part(.., own.start - part.start..own.end - part.start);
                    let factors = (active.part(.., places.clone()), merge, operand);
                    mix_merge(factors, own.start - start..own.end - start, mixing.column_mut(0), sums);
                }
                start = places.end;
            }
        });
        self.team
            .gather_pieces(&self.mixed[..height * share.len()], &mut self.active, |rank| height * share_on(rank).len());
        let mixed: View<'_, R> = View::packed(&self.active, height, slots.len());
        let places: Vec<Option<usize>> = positions(&slots, self.order);
        rows.for_each_column(1, |slot, column| {
            places[slot].into_iter().for_each(|place| column.copy_from_slice(mixed.column(place)))
        });
    }
}

/// Sets `sums` to some columns of the product of `rows` with the merge's U, or with its transpose.
fn mix_merge<R: Real>(
    (rows, merge, operand): (View<'_, R>, &Merge, Operand),
    columns: Range<usize>,
    mixing: &mut [R],
    mut sums: ViewMut<'_, R>,
) {
    let tiles =
        |all: Range<usize>| all.clone().step_by(MIXING_TILE).map(move |start| start..all.end.min(start + MIXING_TILE));
    for tile in tiles(columns.clone()) {
        for terms in tiles(0..rows.columns()) {
            let (poles, roots) = if operand == Plain { (&terms, &tile) } else { (&tile, &terms) };
            write_mixing(
                Arch::chosen(),
                merge,
                &Vec::from_iter(poles.clone()),
                &Vec::from_iter(roots.clone().map(Some)),
                mixing,
            );
            let (right, beta) = (View::packed(mixing, poles.len(), roots.len()), f64::from(terms.start > 0));
            let sums: ViewMut<'_, R> = sums.part(.., tile.start - columns.start..tile.end - columns.start);
            multiply(1.0, (rows.part(.., terms), Plain), (right, operand), beta, sums);
        }
    }
}
