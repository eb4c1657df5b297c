//! Pointwise one-sided Jacobi sweeps on the square factor.
//!
//! The order is row-cyclic, up to the exchange of rotations that commute: a stripe of rows is
//! walked along its antidiagonals, whose pairs share no column. Each antidiagonal is one batch,
//! whose angles are computed side by side in SIMD lanes, and a stripe's columns stay in cache.

use super::square::Square;
use crate::dense::kernels::{dot_with, rotate_with, signed_dot_with};
use crate::dense::simd::{Simd, vectorized};
use crate::dense::{Rotation, Scalar, ViewMut};

const BATCH: usize = 8;
/// A diagonal entry that shrinks by more than this has lost digits, and is computed afresh.
const TRUSTED_SHRINKAGE: f64 = 0.125;

/// Which pairs are rotated, and how often.
#[derive(Clone, Copy, Debug)]
pub struct Schedule {
    pub sweeps: usize,
    /// Whether only pairs with one column in each block are rotated.
    pub across_only: bool,
    /// Pairs with a smaller cosine are left alone.
    pub threshold: f64,
}

vectorized! {
    /// Rotates `square.factor` and sets `square.change` to match.
    pub fn orthogonalize<'a, T>(simd, square: &'a mut Square<T>, schedule: Schedule) -> () {
        let (size, padded) = (square.size, square.padded());
        square.change.corner(padded, size).fill(T::zero());
        let row_signs: &[T] = &square.row_signs[..padded];
        let mut sweeper = Sweeper {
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
        for _ in 0..schedule.sweeps {
            if !sweeper.sweep(rows, first_column) {
                break;
            }
        }
    }
}

struct Sweeper<'a, T, S> {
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

impl<T: Scalar, S: Simd> Sweeper<'_, T, S> {
    #[inline(always)]
    fn inner_product(&self, first: usize, second: usize) -> T {
        let (x, y) = (self.factor.view().column(first), self.factor.view().column(second));
        match self.row_signs {
            Some(signs) => signed_dot_with(self.simd, x, signs, y),
            None => dot_with(self.simd, x, y),
        }
    }

    /// Visits the pairs (i, j) with i < `rows`, i < j and `first_column` <= j. True if any was rotated.
    #[inline(always)]
    fn sweep(&mut self, rows: usize, first_column: usize) -> bool {
        let size: usize = self.factor.columns();
        for place in 0..size {
            self.diagonal[place] = self.inner_product(place, place).real();
        }
        let mut rotated: bool = false;
        for top in (0..rows).step_by(BATCH) {
            let bottom: usize = rows.min(top + BATCH);
            for sum in top + first_column.max(top + 1)..bottom + size - 1 {
                let start: usize = top.max((sum + 1).saturating_sub(size));
                let end: usize = bottom.min(sum.div_ceil(2)).min(sum + 1 - first_column);
                rotated |= self.rotate_batch(start, end.saturating_sub(start), sum);
            }
        }
        rotated
    }

    /// Treats the `count` pairs (i, `sum` - i) from i = `start` on.
    #[inline(always)]
    fn rotate_batch(&mut self, start: usize, count: usize, sum: usize) -> bool {
        let (mut firsts, mut seconds, mut signs) = ([1.0; BATCH], [1.0; BATCH], [1.0; BATCH]);
        let mut couplings: [T; BATCH] = [T::zero(); BATCH];
        for lane in 0..count {
            let (first, second) = (start + lane, sum - start - lane);
            (firsts[lane], seconds[lane]) = (self.diagonal[first], self.diagonal[second]);
            signs[lane] = self.signs[self.order[first]] * self.signs[self.order[second]];
            couplings[lane] = self.inner_product(first, second);
        }

        let (mut cosines, mut into_firsts, mut into_seconds) =
            ([T::zero(); BATCH], [T::zero(); BATCH], [T::zero(); BATCH]);
        let (mut new_firsts, mut new_seconds, mut excess) = ([0.0; BATCH], [0.0; BATCH], [0.0; BATCH]);
        for lane in 0..BATCH {
            let (rotation, diagonal) =
                Rotation::annihilating([firsts[lane], seconds[lane]], couplings[lane], signs[lane]);
            (cosines[lane], into_firsts[lane], into_seconds[lane]) =
                (rotation.cosine_minus_one, rotation.into_first, rotation.into_second);
            [new_firsts[lane], new_seconds[lane]] = diagonal;
            excess[lane] = couplings[lane].largest_part()
                - self.threshold * firsts[lane].abs().sqrt() * seconds[lane].abs().sqrt();
        }

        let mut rotated: bool = false;
        for lane in 0..count {
            if excess[lane] > 0.0 {
                let (first, second) = (start + lane, sum - start - lane);
                let rotation = Rotation {
                    cosine_minus_one: cosines[lane],
                    into_first: into_firsts[lane],
                    into_second: into_seconds[lane],
                };
                self.rotate(&rotation, first, second);
                self.set_diagonal(first, new_firsts[lane]);
                self.set_diagonal(second, new_seconds[lane]);
                rotated = true;
            }
        }
        rotated
    }

    #[inline(always)]
    fn rotate(&mut self, rotation: &Rotation<T>, first: usize, second: usize) {
        let (x, y) = self.factor.column_pair(first, second);
        rotate_with(self.simd, rotation, x, y);
        let (x, y) = self.change.column_pair(first, second);
        rotate_with(self.simd, rotation, x, y);
        // The rotation of the identity that `change` leaves out.
        x[first] += rotation.cosine_minus_one;
        x[second] += rotation.into_first;
        y[first] += rotation.into_second;
        y[second] += rotation.cosine_minus_one;
    }

    #[inline(always)]
    fn set_diagonal(&mut self, place: usize, predicted: f64) {
        let trusted: bool = predicted.abs() >= TRUSTED_SHRINKAGE * self.diagonal[place].abs();
        self.diagonal[place] = if trusted { predicted } else { self.inner_product(place, place).real() };
    }
}
