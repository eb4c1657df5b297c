//! Pointwise one-sided Jacobi sweeps on the square factor.
//!
//! The order is row-cyclic, up to the exchange of rotations that commute: a stripe of rows is
//! walked along its antidiagonals, whose pairs share no column. Each antidiagonal is one batch,
//! whose angles are computed side by side in SIMD lanes, and a stripe's columns stay in cache.

use super::schedule::Schedule;
use super::square::Square;
use crate::dense::kernels::{dot_with, four_dots_with, rotate_with, signed_dot_with};
use crate::dense::simd::{Simd, vectorized};
use crate::dense::{Matrix, Rotation, Scalar, ViewMut};
use crate::tolerances::TRUSTED_SHRINKAGE;

const BATCH: usize = 8;

vectorized! {
    /// Rotates `square.factor` and sets `square.change` to match.
    pub fn orthogonalize<'a, T>(simd, square: &'a mut Square<T>, schedule: Schedule) -> () {
        let (size, padded) = (square.size, square.padded());
        square.change.corner(padded, size).fill(T::zero());
        let row_signs: &[T] = &square.row_signs[..padded];
        let mut sweeper = Rotator {
            simd,
            factor: square.factor.corner(padded, size),
            change: square.change.corner(padded, size),
            row_signs: row_signs.contains(&-T::one()).then_some(row_signs),
            diagonal: &mut square.diagonal,
            signs: &square.signs,
            order: &square.order,
            threshold: schedule.threshold,
        };
        let (rows, first_column) = if schedule.across_only { (square.split, square.split) } else { (size, 0) };
        for sweep in 0..schedule.sweeps {
            if !sweeper.sweep(rows, first_column, sweep == 0) {
                break;
            }
        }
    }
}

/// Rotations of the pairs (`start` + lane, `end` - lane).
#[derive(Clone, Copy)]
struct Batch<T> {
    start: usize,
    end: usize,
    count: usize,
    /// Positive if the lane's pair is rotated.
    excess: [f64; BATCH],
    /// The fields of each lane's [`Rotation`], and the diagonal entries that it leaves.
    entries: [[T; BATCH]; 3],
    diagonals: [[f64; BATCH]; 2],
}

impl<T: Scalar> Batch<T> {
    #[inline(always)]
    fn empty() -> Self {
        Self {
            start: 0,
            end: 0,
            count: 0,
            excess: [0.0; BATCH],
            entries: [[T::zero(); BATCH]; 3],
            diagonals: [[0.0; BATCH]; 2],
        }
    }

    #[inline(always)]
    fn lanes(&self) -> impl Iterator<Item = usize> {
        (0..self.count.min(BATCH)).filter(|&lane| self.excess[lane] > 0.0)
    }

    #[inline(always)]
    fn rotation(&self, lane: usize) -> Rotation<T> {
        let [cosines, into_firsts, into_seconds] = &self.entries;
        Rotation { cosine_minus_one: cosines[lane], into_first: into_firsts[lane], into_second: into_seconds[lane] }
    }
}

struct Rotator<'a, T, S> {
    simd: S,
    factor: ViewMut<'a, T>,
    change: ViewMut<'a, T>,
    /// `None` if all are positive.
    row_signs: Option<&'a [T]>,
    diagonal: &'a mut [f64],
    signs: &'a [f64],
    order: &'a [usize],
    threshold: f64,
}

impl<T: Scalar, S: Simd> Rotator<'_, T, S> {
    #[inline(always)]
    fn square_of(&self, place: usize) -> f64 {
        let column: &[T] = self.factor.view().column(place);
        match self.row_signs {
            Some(signs) => signed_dot_with(self.simd, column, signs, column).real(),
            None => dot_with(self.simd, column, column).real(),
        }
    }

    /// Visits the pairs (i, j) with i < `rows`, i < j and `first_column` <= j. True if any was rotated.
    #[inline(always)]
    fn sweep(&mut self, rows: usize, first_column: usize, is_first: bool) -> bool {
        let size: usize = self.factor.columns();
        for place in 0..size {
            self.diagonal[place] = self.square_of(place);
        }
        let (mut previous, mut rotated): (Batch<T>, bool) = (Batch::empty(), false);
        for top in (0..rows).step_by(BATCH) {
            let bottom: usize = rows.min(top + BATCH);
            for sum in top + first_column.max(top + 1)..bottom + size - 1 {
                let start: usize = top.max((sum + 1).saturating_sub(size));
                let count: usize = bottom.min(sum.div_ceil(2)).min(sum + 1 - first_column).saturating_sub(start);
                if count == 0 {
                    continue;
                }
                let batch: Batch<T> = self.find_rotations(start, sum - start, count);
                // Independent work, while the divisions and roots of the angles are under way.
                self.accumulate(&previous, is_first);
                self.rotate_factor(&batch);
                (previous, rotated) = (batch, rotated || batch.lanes().next().is_some());
            }
        }
        self.accumulate(&previous, is_first);
        rotated
    }

    /// The inner products of a batch. Lanes from `count` on repeat the last pair.
    #[inline(always)]
    fn couplings(&self, start: usize, end: usize, count: usize) -> [T; BATCH] {
        let (simd, factor) = (self.simd, self.factor.view());
        let mut couplings: [T; BATCH] = [T::zero(); BATCH];
        for (half, couplings) in couplings.as_chunks_mut::<4>().0.iter_mut().enumerate() {
            let lanes: [usize; 4] = [0, 1, 2, 3].map(|lane| (4 * half + lane).min(count - 1));
            *couplings = four_dots_with(
                simd,
                lanes.map(|lane| factor.column(start + lane)),
                self.row_signs,
                lanes.map(|lane| factor.column(end - lane)),
            );
        }
        couplings
    }

    #[inline(always)]
    fn find_rotations(&self, start: usize, end: usize, count: usize) -> Batch<T> {
        let (mut diagonals, mut signs) = ([[1.0; BATCH]; 2], [1.0; BATCH]);
        for lane in 0..count {
            (diagonals[0][lane], diagonals[1][lane]) = (self.diagonal[start + lane], self.diagonal[end - lane]);
            signs[lane] = self.signs[self.order[start + lane]] * self.signs[self.order[end - lane]];
        }
        let couplings: [T; BATCH] = self.couplings(start, end, count);
        let [firsts, seconds] = diagonals;
        let (mut cosines, mut into_firsts, mut into_seconds) =
            ([T::zero(); BATCH], [T::zero(); BATCH], [T::zero(); BATCH]);
        let (mut new_firsts, mut new_seconds, mut excess) = ([0.0; BATCH], [0.0; BATCH], [0.0; BATCH]);
        // Plain arrays in and out, so that this loop vectorizes.
        for lane in 0..BATCH {
            let (rotation, diagonal) =
                Rotation::annihilating([firsts[lane], seconds[lane]], couplings[lane], signs[lane]);
            (cosines[lane], into_firsts[lane], into_seconds[lane]) =
                (rotation.cosine_minus_one, rotation.into_first, rotation.into_second);
            [new_firsts[lane], new_seconds[lane]] = diagonal;
            excess[lane] = couplings[lane].largest_part()
                - self.threshold * firsts[lane].abs().sqrt() * seconds[lane].abs().sqrt();
        }
        Batch {
            start,
            end,
            count,
            excess,
            entries: [cosines, into_firsts, into_seconds],
            diagonals: [new_firsts, new_seconds],
        }
    }

    #[inline(always)]
    fn rotate_factor(&mut self, batch: &Batch<T>) {
        for lane in batch.lanes() {
            let places: [usize; 2] = [batch.start + lane, batch.end - lane];
            let (x, y) = self.factor.column_pair(places[0], places[1]);
            rotate_with(self.simd, &batch.rotation(lane), x, y);
            for (place, predicted) in places.into_iter().zip([batch.diagonals[0][lane], batch.diagonals[1][lane]]) {
                let trusted: bool = predicted.abs() >= TRUSTED_SHRINKAGE * self.diagonal[place].abs();
                self.diagonal[place] = if trusted { predicted } else { self.square_of(place) };
            }
        }
    }

    #[inline(always)]
    fn accumulate(&mut self, batch: &Batch<T>, is_first: bool) {
        // During a first row-cyclic sweep, the columns of a pair (i, j) end at row j.
        let height: usize =
            if is_first { (batch.end + 1).next_multiple_of(Matrix::<T>::LINE) } else { self.change.rows() };
        for lane in batch.lanes() {
            let (first, second, rotation) = (batch.start + lane, batch.end - lane, batch.rotation(lane));
            let (x, y) = self.change.column_pair(first, second);
            rotate_with(self.simd, &rotation, &mut x[..height], y);
            // The rotation of the identity that `change` leaves out.
            x[first] += rotation.cosine_minus_one;
            x[second] += rotation.into_first;
            y[first] += rotation.into_second;
            y[second] += rotation.cosine_minus_one;
        }
    }
}
