//! Long sums, made short.
//!
//! The roundings of terms that are alike do not cancel, so a plain sum of n terms errs in proportion
//! to n. Here the terms are summed a block at a time. Each block's sum is then [carried](carry) into
//! the total without error: what the total cannot hold starts the next block. So to first order a
//! term meets the roundings of its own block alone, however long the sum is.

use std::ops::Range;

use super::simd::{Arch, Choice, vectorized};
use super::{Real, Scalar, ViewMut, threads};

/// The most terms that are added one after the other. BLAS reaches its peak at this depth.
pub const SUM_BLOCK: usize = 256;

/// The sums of so many blocks may be added to each other before they are carried.
pub const BLOCKS_PER_CARRY: usize = 32;

/// The most roundings that a term passes through on one rank, with any BLAS, in the norms and inner
/// products of `dense`, in a matrix product, and in the products by a vector of the tridiagonal reduction.
/// It is a block, and an allowance for joining lanes and [`BLOCKS_PER_CARRY`] blocks. A complex term has twice as many.
///
/// A sum over ranks or threads adds its own few. A distributed product whose result is too large to be kept twice gets
/// one rounding for each further block past a length of 16384.
pub const MOST_ROUNDINGS: usize = SUM_BLOCK + 64;

/// Consecutive ranges of `step` indices, and what is left of `length`.
#[inline(always)]
pub fn pieces(length: usize, step: usize) -> impl Iterator<Item = Range<usize>> {
    (0..length).step_by(step).map(move |start| start..length.min(start + step))
}

/// A sum, and its rounding error (Knuth).
#[inline(always)]
pub fn two_sum<R: Real>(a: R, b: R) -> (R, R) {
    let sum: R = a + b;
    let from_b: R = sum - a;
    (sum, (a - (sum - from_b)) + (b - from_b))
}

/// Adds each part to its total, and leaves the rounding error in its place. A total that overflows stays infinite.
#[inline(always)]
pub fn carry<T: Scalar>(totals: &mut [T], parts: &mut [T]) {
    let [totals, parts] = [totals, parts].map(bytemuck::cast_slice_mut::<T, T::Real>);
    for (total, part) in totals.iter_mut().zip(parts) {
        let (sum, lost) = two_sum(*total, *part);
        (*total, *part) = (sum, if num_traits::Float::is_nan(lost) { T::Real::of(0.0) } else { lost });
    }
}

vectorized! {
    fn carry_on<'a, T>(_simd, totals: ViewMut<'a, T>, parts: ViewMut<'a, T>) -> () {
        let (mut totals, mut parts) = (totals, parts);
        for column in 0..totals.columns() {
            carry(totals.column(column), parts.column(column));
        }
    }
}

/// As [`carry`], for matrices.
pub fn carry_all<T: Scalar>(totals: ViewMut<'_, T>, parts: ViewMut<'_, T>) {
    assert_eq!((totals.rows(), totals.columns()), (parts.rows(), parts.columns()));
    let groups = threads::split(0..totals.columns(), threads::fine_shares(totals.rows() * totals.columns()), 1);
    let pairs = totals.into_column_groups(groups.clone()).zip(parts.into_column_groups(groups));
    threads::for_each(pairs, |((_, totals), (_, parts))| carry_on(Arch::chosen(), totals, parts));
}

/// The sum of `length` terms, given the sum of any block of them.
#[inline(always)]
pub fn sum_in_blocks<T: Scalar>(length: usize, block_sum: impl Fn(Range<usize>) -> T) -> T {
    let (mut total, mut part) = ([T::zero()], [T::zero()]);
    for block in pieces(length, SUM_BLOCK) {
        part[0] += block_sum(block);
        carry(&mut total, &mut part);
    }
    total[0]
}

/// The sum of `term(i)` for i below `length`, in an order that is the same on every processor.
#[inline(always)]
pub fn sum_of(length: usize, term: impl Fn(usize) -> f64) -> f64 {
    /// Independent sums, which hide the latency of an addition.
    const LANES: usize = 16;
    sum_in_blocks(length, |Range { start, end }| {
        let (mut sums, groups): ([f64; LANES], usize) = ([0.0; LANES], (end - start) / LANES);
        for first in (0..groups).map(|group| start + group * LANES) {
            sums.iter_mut().enumerate().for_each(|(lane, sum)| *sum += term(first + lane));
        }
        sums.iter().sum::<f64>() + (start + groups * LANES..end).map(&term).sum::<f64>()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dense::blas::Operand::{Adjoint, Plain};
    use crate::dense::blas::{add_product, depth_between_carries, multiply};
    use crate::dense::kernels::{self, Recombination, Strip};
    use crate::dense::{View, triangularize};
    use crate::testing::{assert_sums_of_tenths, in_four_precisions, instruction_sets, random};

    const LENGTHS: [usize; 3] = [SUM_BLOCK + 16, 20_000, 1_000_000];

    #[test]
    fn norms_and_inner_products_do_not_drift() {
        fn check<T: Scalar>(length: usize) {
            let (tenths, ones) = (vec![T::of(0.1); length], vec![T::one(); length]);
            let squares = [
                kernels::dot(&tenths, &tenths).real(),
                kernels::squared_norm(&tenths),
                kernels::signed_square(&tenths, &ones),
                kernels::reproducible_square(&tenths),
                kernels::weighted_square(&tenths, &vec![1.0; length]),
            ];
            assert_sums_of_tenths(&squares.map(T::of), length);
        }
        LENGTHS.into_iter().for_each(|length| in_four_precisions!(check(length + 3)));
    }

    #[test]
    fn products_by_blas_do_not_drift() {
        fn check<T: Scalar>(length: usize) {
            let tenths = vec![T::of(0.1); 3 * length];
            let (tall, wide) = (View::packed(&tenths, length, 3), View::packed(&tenths, 3, length));
            for left in [(tall, Adjoint), (wide, Plain)] {
                for (right, beta) in [((tall, Plain), 0.0), ((wide, Adjoint), 1.0)] {
                    let mut sums = [T::of(1.0 - beta); 9];
                    multiply(1.0, left, right, beta, ViewMut::packed(&mut sums, 3, 3));
                    assert_sums_of_tenths(&sums, length);
                }
                let mut sums = [T::zero(); 3];
                add_product(1.0, left, tall.column(0), &mut sums);
                assert_sums_of_tenths(&sums, length);
            }
        }
        LENGTHS.into_iter().for_each(|length| in_four_precisions!(check(length + 3)));
    }

    #[test]
    fn tall_kernels_do_not_drift() {
        fn check<T: Scalar>(arch: Arch, length: usize) {
            let (mut tenths, mut sums) = (vec![T::of(0.1); 9 * length], [T::zero(); 9]);
            let (entries, x_by_row) = (View::packed(&tenths, length, 9), &tenths[..length]);
            let (y_by_row, y_by_column) = (&mut vec![T::zero(); length][..], &mut sums[..]);
            let strip = Strip { entries, diagonal_rows: 0, x_by_row, y_by_row, x_by_column: x_by_row, y_by_column };
            kernels::add_hermitian_product(arch, strip);
            assert_sums_of_tenths(&sums, length);

            let (three, mut products) = (entries.part(.., ..3), [T::zero(); 9]);
            kernels::add_inner_products(arch, 1.0, [three; 2], ViewMut::packed(&mut products, 3, 3), &mut sums);
            assert_sums_of_tenths(&products, length);

            let (mut squares, mut scratch, zeros) = ([0.0; 2], [T::zero(); 256], [T::zero(); 4]);
            let update = Recombination { order: &[0, 1], change: View::packed(&zeros, 2, 2) };
            let blocks = ViewMut::packed(&mut tenths, length, 2).split_columns(1).into();
            kernels::recombine(arch, &update, blocks, &mut scratch, &mut squares);
            assert_sums_of_tenths(&squares.map(T::of), length);
        }
        for arch in instruction_sets() {
            LENGTHS.into_iter().for_each(|length| in_four_precisions!(check(arch, length)));
        }
    }

    #[test]
    fn the_triangle_of_tall_columns_does_not_drift() {
        fn check<T: Scalar>(length: usize) {
            let mut tenths = vec![T::of(0.1); 2 * length];
            triangularize(ViewMut::packed(&mut tenths, length, 2));
            assert_sums_of_tenths(&[tenths[0] * tenths[0], tenths[0] * tenths[length]], length);
        }
        LENGTHS.into_iter().for_each(|length| in_four_precisions!(check(length)));
    }

    #[test]
    fn deep_products_cover_every_tile() {
        let (rows, depth, columns) = (270, depth_between_carries::<f64>() + 9, 260);
        let (left, right) = (random::<f64>(1, depth * rows), random::<f64>(2, depth * columns));
        let (left, right) = (View::packed(&left, depth, rows), View::packed(&right, depth, columns));
        let (mut product, mut first) = (vec![1.0; rows * columns], vec![1.0; rows]);
        multiply(-1.0, (left, Adjoint), (right, Plain), 1.0, ViewMut::packed(&mut product, rows, columns));
        add_product(-1.0, (left, Adjoint), right.column(0), &mut first);
        for (place, entry) in product.iter().enumerate().chain(first.iter().enumerate()) {
            let expected = 1.0 - kernels::dot(left.column(place % rows), right.column(place / rows));
            assert!((entry - expected).abs() <= depth as f64 * f64::EPSILON);
        }
    }

    #[test]
    fn a_sum_that_overflows_is_infinite() {
        assert_eq!(sum_of(10 * SUM_BLOCK, |_| f64::MAX / 1000.0), f64::INFINITY);
        assert!(sum_of(10 * SUM_BLOCK, |index| if index == 7 { f64::NAN } else { 1.0 }).is_nan());
    }
}
