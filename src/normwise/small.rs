//! The whole tridiagonal solver for a small matrix on one rank. It answers to LAPACK's `?syev`.
//!
//! At these orders the matrix fits the cache, and calls, panels and merges cost more than the flops.
//! So the reduction is unblocked, and T is diagonalized by implicit QL steps with Wilkinson's shift.
//! Each eigenvalue is then the Rayleigh quotient of its vector, which is free of the errors that the
//! steps have added up.

use crate::dense::kernels::{add_multiple_with, dot_with, reproducible_square};
use crate::dense::simd::{Simd, vectorized};
use crate::dense::{Householder, Matrix, Scalar, ViewMut};

/// Two steps an eigenvalue are usual, and LAPACK gives up after this many on average.
const MOST_STEPS: usize = 30;

vectorized! {
    /// The eigenvalues, ascending, of a Hermitian matrix stored in full, which is destroyed. Sets `vectors`.
    /// `rotations` is a square of zeros. `None` if the steps do not converge.
    pub fn solve<'a, T>(simd, matrix: ViewMut<'a, T>, rotations: &'a mut Matrix<f64>, vectors: ViewMut<'a, T>) -> Option<Vec<f64>> {
        let (mut matrix, mut vectors) = (matrix, vectors);
        let (diagonal, couplings, taus) = reduce(simd, &mut matrix);
        diagonalize(simd, diagonal.clone(), couplings.clone(), rotations)?;
        let mut pairs: Vec<(f64, usize)> = Vec::with_capacity(diagonal.len());
        for index in 0..diagonal.len() {
            pairs.push((rayleigh_quotient(&diagonal, &couplings, rotations.column(index)), index));
        }
        pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (place, &(_, index)) in pairs.iter().enumerate() {
            vectors.column(place).iter_mut().zip(rotations.column(index)).for_each(|(to, &from)| *to = T::of(from));
        }
        for (step, &tau) in taus.iter().enumerate().rev() {
            let v: &[T] = &matrix.view().column(step)[aligned(step + 1)..];
            for place in 0..pairs.len() {
                let x: &mut [T] = &mut vectors.column(place)[aligned(step + 1)..];
                add_multiple_with(simd, -tau * dot_with(simd, v, x), v, x);
            }
        }
        Some(pairs.into_iter().map(|pair| pair.0).collect())
    }
}

/// A row at or above the given one, from which whole SIMD vectors reach the end of most columns.
#[inline(always)]
fn aligned(row: usize) -> usize {
    row / 4 * 4
}

/// `?sytd2` on both triangles. Column k is left holding its reflector's vector, with zeros above.
#[inline(always)]
fn reduce<T: Scalar, S: Simd>(simd: S, matrix: &mut ViewMut<'_, T>) -> (Vec<f64>, Vec<f64>, Vec<T>) {
    let order: usize = matrix.rows();
    let (mut diagonal, mut couplings, mut taus) = (vec![0.0; order], vec![0.0; order], vec![T::zero(); order - 1]);
    let mut w: Vec<T> = vec![T::zero(); order];
    for step in 0..order - 1 {
        let (finished, mut trailing) = matrix.reborrow().split_columns(step + 1);
        let (v, top): (&mut [T], usize) = (finished.into_column(step), aligned(step + 1));
        let Householder { beta, tau, scale } =
            Householder::new(v[step + 1], reproducible_square(&v[step + 2..]).sqrt());
        (diagonal[step], couplings[step], taus[step]) = (v[step].real(), beta, tau);
        v[top..=step.max(top)].fill(T::zero());
        v[step + 2..].iter_mut().for_each(|entry| *entry *= scale);
        v[step + 1] = T::one();

        w[top..].fill(T::zero());
        for column in 0..trailing.columns() {
            w[step + 1 + column] = tau * dot_with(simd, &trailing.column(column)[top..], &v[top..]);
        }
        let along: T = T::of(-0.5 * (tau.conjugate() * dot_with(simd, &v[top..], &w[top..])).real());
        add_multiple_with(simd, along, &v[top..], &mut w[top..]);
        for column in 0..trailing.columns() {
            let (index, entries) = (step + 1 + column, &mut trailing.column(column)[top..]);
            add_multiple_with(simd, -w[index].conjugate(), &v[top..], entries);
            add_multiple_with(simd, -v[index].conjugate(), &w[top..], entries);
        }
    }
    diagonal[order - 1] = matrix.view().at(order - 1, order - 1).real();
    (diagonal, couplings, taus)
}

/// `?steqr`: leaves the eigenvectors of a tridiagonal matrix, whose entries can be squared, in `vectors`.
#[inline(always)]
fn diagonalize<S: Simd>(simd: S, mut d: Vec<f64>, mut e: Vec<f64>, vectors: &mut Matrix<f64>) -> Option<()> {
    let (order, stride, height) = (d.len(), vectors.stride(), d.len().next_multiple_of(Matrix::<f64>::LINE));
    (0..order).for_each(|index| vectors.column_mut(index)[index] = 1.0);
    let negligible: f64 = 0.25 * f64::EPSILON * d.iter().chain(&e).fold(0.0, |norm: f64, entry| norm.max(entry.abs()));
    let (mut steps, storage) = (0..MOST_STEPS * order, vectors.storage());
    for first in 0..order {
        while e[first].abs() > negligible {
            steps.next()?;
            let last: usize = first + e[first..].iter().position(|coupling| coupling.abs() <= negligible)?;
            let half_gap: f64 = 0.5 * (d[first + 1] - d[first]);
            let away: f64 = half_gap + (half_gap * half_gap + e[first] * e[first]).sqrt().copysign(half_gap);
            // The bulge is chased upwards. `pivot` is the entry that it is rotated into.
            let (mut pivot, mut bulge) = (d[last] - d[first] + e[first] * (e[first] / away), e[last - 1]);
            let mut coupling: f64 = e[last - 1];
            for row in (first..last).rev() {
                let length: f64 = (pivot * pivot + bulge * bulge).sqrt();
                let (cosine, sine) =
                    if length > Householder::<f64>::SHORTEST { (pivot / length, bulge / length) } else { (1.0, 0.0) };
                if row + 1 < last {
                    e[row + 1] = cosine * pivot + sine * bulge;
                }
                let turn: f64 = (d[row] - d[row + 1]) * sine + 2.0 * cosine * coupling;
                (d[row], d[row + 1]) = (d[row] - sine * turn, d[row + 1] + sine * turn);
                pivot = cosine * turn - coupling;
                let above: f64 = if row > first { e[row - 1] } else { 0.0 };
                (bulge, coupling) = (sine * above, cosine * above);
                let (left, right) = storage[row * stride..][..2 * stride].split_at_mut(stride);
                let (cosine, sine, minus_sine) =
                    (simd.splat_f64s(cosine), simd.splat_f64s(sine), simd.splat_f64s(-sine));
                for (x, y) in S::as_mut_simd_f64s(&mut left[..height]).0.iter_mut().zip(S::as_mut_simd_f64s(right).0) {
                    let (kept_x, kept_y) = (simd.mul_f64s(cosine, *x), simd.mul_f64s(cosine, *y));
                    (*x, *y) = (simd.mul_add_e_f64s(minus_sine, *y, kept_x), simd.mul_add_e_f64s(sine, *x, kept_y));
                }
            }
            e[first] = pivot;
        }
    }
    Some(())
}

#[inline(always)]
fn rayleigh_quotient(diagonal: &[f64], couplings: &[f64], x: &[f64]) -> f64 {
    let own: f64 = diagonal.iter().zip(x).map(|(entry, x)| entry * x * x).sum();
    let coupled: f64 = couplings.iter().zip(x.windows(2)).map(|(entry, pair)| entry * pair[0] * pair[1]).sum();
    (own + 2.0 * coupled) / reproducible_square(x)
}
