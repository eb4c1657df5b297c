//! The level 2 steps of a reduction in two stages, on columns as short as the band is wide.

use crate::dense::simd::{Arch, Choice, Simd, lane_count, vectorized, vectors, vectors_mut};
use crate::dense::{Householder, Scalar, ViewMut};

use super::reproducible_square;

/// The diagonals below the main one after the first stage: whole vectors of any precision. A wider band speeds
/// the products of that stage, and slows its panels and the chase.
pub const BAND: usize = 32;
/// The zeros above the diagonal entry of a stored column, so that a triangle can be read in whole vectors.
pub const SLACK: usize = 16;
/// A stored column: the slack, the band and the bulge. Any entries beyond are a row of other vectors.
pub const STORED: usize = SLACK + 2 * BAND;

/// The v of a reflector, with tau in the place of its leading one.
pub type ShortReflector<T> = [T; BAND];

vectorized! {
    fn reflect_lines_on<'a, T>(simd, lines: ViewMut<'a, T>, step: usize, weights: &'a [T; BAND], column: &'a mut [T]) -> () {
        let weights: [T; BAND] = *weights;
        for (line, entry) in lines.into_columns().zip(column) {
            let (v, next) = (entry.conjugate(), (step + 1) % BAND);
            *entry = (line[next] + v * weights[next]).conjugate();
            for (sum, &weight) in whole_mut::<T, S>(line).iter_mut().zip(whole::<T, S>(&weights)) {
                *sum = T::multiply_add(simd, T::splat(simd, v), weight, *sum);
            }
            line[step] = v;
        }
    }
}

/// Adds `weights` times v^H to some lines, and stores v^H as their entry `step`. `column` holds v, and gets the
/// adjoint of the next entries.
pub fn reflect_lines<T: Scalar>(lines: ViewMut<'_, T>, (step, weights): (usize, &[T; BAND]), column: &mut [T]) {
    reflect_lines_on(Arch::chosen(), lines, step, weights, column);
}

/// The first [`BAND`] entries as vectors.
#[inline(always)]
fn whole<T: Scalar, S: Simd>(entries: &[T]) -> &[T::Vector<S>] {
    vectors::<T, S>(&entries[..BAND]).0
}

#[inline(always)]
fn whole_mut<T: Scalar, S: Simd>(entries: &mut [T]) -> &mut [T::Vector<S>] {
    vectors_mut::<T, S>(&mut entries[..BAND]).0
}

/// Clears all but the first of [`BAND`] entries.
#[inline(always)]
pub fn clear<T: Scalar>(entries: &mut [T]) -> ShortReflector<T> {
    let (mut v, entries): ([T; BAND], &mut [T]) = ([T::zero(); BAND], &mut entries[..BAND]);
    v[1..].copy_from_slice(&entries[1..]);
    let Householder { beta, tau, scale } = Householder::new(entries[0], reproducible_square(&v).sqrt());
    v.iter_mut().for_each(|entry| *entry *= scale);
    entries.fill(T::zero());
    (entries[0], v[0]) = (T::of(beta), tau);
    v
}

#[inline(always)]
pub(super) fn split_off_tau<T: Scalar>(mut reflector: ShortReflector<T>) -> (T, [T; BAND]) {
    (std::mem::replace(&mut reflector[0], T::one()), reflector)
}

#[inline(always)]
fn short_dot<T: Scalar, S: Simd>(simd: S, x: &[T::Vector<S>], y: &[T::Vector<S>]) -> T {
    let mut sum: T::Vector<S> = T::splat(simd, T::zero());
    for (&x, &y) in x.iter().zip(y) {
        sum = T::conjugate_multiply_add(simd, x, y, sum);
    }
    T::sum_lanes(simd, sum)
}

vectorized! {
    /// Moves the bulge on by [`BAND`] stored columns. They hold a diagonal block D, the block B below it, and rows P.
    /// With the given reflector H, these become H^H D H, N^H B H and H^H P. Returns N, which clears the first
    /// column of B H.
    pub fn chase_block<'a, T>(simd, columns: ViewMut<'a, T>, reflector: &'a ShortReflector<T>) -> ShortReflector<T> {
        let (mut columns, (tau, v)) = (columns.into_part(.., ..BAND), split_off_tau(*reflector));
        reflect_diagonal_block(simd, columns.part(..STORED, ..), tau, &v);
        reflect_rows(simd, columns.part(STORED.., ..), tau, &v);
        reflect_block_below(simd, columns.part(..STORED, ..), tau, &v)
    }
}

/// D - v w^H - w v^H, as in a reduction of one stage.
#[inline(always)]
fn reflect_diagonal_block<T: Scalar, S: Simd>(simd: S, mut columns: ViewMut<'_, T>, tau: T, v: &[T; BAND]) {
    let (lanes, v_vectors) = (lane_count::<T, S>(), whole::<T, S>(v));
    let (mut y, mut mirrored) = ([T::zero(); BAND], [T::zero(); BAND]);
    for first in 0..BAND / lanes {
        for lane in 0..lanes {
            let (index, sums) = (first * lanes + lane, &mut whole_mut::<T, S>(&mut y)[first..]);
            let column: &[T] = columns.view().column(index);
            let entries: &[T::Vector<S>] = vectors::<T, S>(&column[SLACK - lane..][..sums.len() * lanes]).0;
            for (sum, &entry) in sums.iter_mut().zip(entries) {
                *sum = T::multiply_add(simd, T::splat(simd, v[index]), entry, *sum);
            }
            mirrored[index] =
                short_dot::<T, S>(simd, entries, &v_vectors[first..]) - T::of(column[SLACK].real()) * v[index];
        }
    }
    y.iter_mut().zip(mirrored).for_each(|(y, mirrored)| *y += mirrored);
    let along: T = T::of(0.5 * tau.squared() * short_dot::<T, S>(simd, v_vectors, whole::<T, S>(&y)).real());
    y.iter_mut().zip(v).for_each(|(y, &v)| *y = along * v - tau * *y);

    let (w, w_vectors, mut mask) = (&y, whole::<T, S>(&y), [T::one(); 2 * SLACK]);
    mask[..SLACK].fill(T::zero());
    for first in 0..BAND / lanes {
        for lane in 0..lanes {
            let index: usize = first * lanes + lane;
            let [own_v, own_w] = [T::splat(simd, v[index].conjugate()), T::splat(simd, w[index].conjugate())];
            let entries = vectors_mut::<T, S>(&mut columns.column(index)[SLACK - lane..][..BAND - first * lanes]).0;
            for (row, entry) in (first..).zip(entries) {
                let sum: T::Vector<S> = T::multiply_add(simd, own_v, w_vectors[row], *entry);
                *entry = T::multiply_add(simd, own_w, v_vectors[row], sum);
                if row == first {
                    *entry = T::multiply_lanes(simd, vectors::<T, S>(&mask[SLACK - lane..][..lanes]).0[0], *entry);
                }
            }
        }
    }
}

#[inline(always)]
fn reflect_block_below<T: Scalar, S: Simd>(simd: S, mut columns: ViewMut<'_, T>, tau: T, v: &[T; BAND]) -> [T; BAND] {
    let mut y: [T; BAND] = [T::zero(); BAND];
    for (index, &v) in v.iter().enumerate() {
        let entries: &[T::Vector<S>] = whole::<T, S>(&columns.view().column(index)[SLACK + BAND - index..]);
        for (sum, &entry) in whole_mut::<T, S>(&mut y).iter_mut().zip(entries) {
            *sum = T::multiply_add(simd, T::splat(simd, v), entry, *sum);
        }
    }
    y.iter_mut().for_each(|y| *y *= -tau);
    let first: &mut [T] = &mut columns.column(0)[SLACK + BAND..];
    first.iter_mut().zip(y).for_each(|(entry, y)| *entry += y);
    let next: ShortReflector<T> = clear(first);

    let (next_tau, next_v) = split_off_tau(next);
    let (y, next_v) = (whole::<T, S>(&y), whole::<T, S>(&next_v));
    let (along, mut weights): (T, [T; BAND]) = (short_dot::<T, S>(simd, next_v, y), [T::zero(); BAND]);
    for (index, weight) in weights.iter_mut().enumerate() {
        *weight = short_dot::<T, S>(simd, next_v, whole::<T, S>(&columns.view().column(index)[SLACK + BAND - index..]));
    }
    weights
        .iter_mut()
        .zip(v)
        .for_each(|(weight, v)| *weight = -next_tau.conjugate() * (*weight + along * v.conjugate()));
    for index in 1..BAND {
        let [own_v, weight] = [T::splat(simd, v[index].conjugate()), T::splat(simd, weights[index])];
        let entries: &mut [T::Vector<S>] = whole_mut::<T, S>(&mut columns.column(index)[SLACK + BAND - index..]);
        for (row, entry) in entries.iter_mut().enumerate() {
            *entry = T::multiply_add(simd, weight, next_v[row], T::multiply_add(simd, own_v, y[row], *entry));
        }
    }
    next
}

/// Each column is a row of P, whose length is a multiple of [`BAND`].
#[inline(always)]
fn reflect_rows<T: Scalar, S: Simd>(simd: S, mut rows: ViewMut<'_, T>, tau: T, v: &[T; BAND]) {
    for first in (0..rows.rows()).step_by(BAND) {
        let (mut rows, mut sums) = (rows.part(first..first + BAND, ..), [T::zero(); BAND]);
        for (index, v) in v.iter().enumerate() {
            for (sum, &entry) in whole_mut::<T, S>(&mut sums).iter_mut().zip(whole::<T, S>(rows.view().column(index))) {
                *sum = T::conjugate_multiply_add(simd, T::splat(simd, *v), entry, *sum);
            }
        }
        sums.iter_mut().for_each(|sum| *sum *= -tau.conjugate());
        for (index, v) in v.iter().enumerate() {
            for (entry, &sum) in whole_mut::<T, S>(rows.column(index)).iter_mut().zip(whole::<T, S>(&sums)) {
                *entry = T::multiply_add(simd, T::splat(simd, *v), sum, *entry);
            }
        }
    }
}
