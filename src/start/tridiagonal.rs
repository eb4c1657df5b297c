//! Householder reduction to real tridiagonal form.
//!
//! Every rank holds the current panel and makes its reflectors itself, so that a step costs one
//! message: the sum of the ranks' shares of the matrix times the reflector.

use std::ops::Range;

use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::blas::add_product;
use crate::dense::simd::Arch;
use crate::dense::{Matrix, Scalar, View, ViewMut, kernels, lapack};
use crate::distributed::product::LowerUpdate;
use crate::distributed::reflectors::Reflectors;
use crate::distributed::{Columns, Team, spans};
use crate::failure::Failure;
use crate::report::Phase;

pub struct Tridiagonal {
    pub diagonal: Vec<f64>,
    /// Entry k couples k and k + 1; the last is zero.
    pub couplings: Vec<f64>,
}

/// Reduces a matrix stored as [`LowerUpdate`] leaves it: A = Q T Q^H.
pub fn reduce<T: Scalar>(team: &Team, mut matrix: Columns<T>) -> Result<(Tridiagonal, Reflectors<T>), Failure> {
    let _phase = Phase::Tridiagonal.enter();
    let (order, width) = (matrix.rows(), matrix.cyclic.block);
    let mut panel: Vec<T> = team.zeros(order * width)?;
    // The pending update is - sum of (v w^H + w v^H); each v is followed by its w.
    let mut pairs: Matrix<T> = team.allocate(|| Matrix::zeros(order, 2 * width))?;
    let mut update: LowerUpdate<T> = LowerUpdate::new(team, &matrix, 2 * width)?;
    let mut weights: Vec<T> = vec![T::zero(); 2 * width];
    // Each rank records what belongs to the reflectors that it keeps.
    let (mut diagonal, mut couplings, mut taus) = (vec![0.0; order], vec![0.0; order], vec![T::zero(); order]);

    for span in spans(0..order, width) {
        let (first, owner) = (span.start, matrix.cyclic.owner(span.start));
        let (height, keeps) = (order - first, owner == team.rank());
        if keeps {
            ViewMut::packed(&mut panel, height, span.len())
                .copy_from(matrix.local.view().part(first.., matrix.locals(span.clone())));
        }
        team.broadcast(owner, &mut panel[..height * span.len()]);
        for (step, column) in panel.chunks_mut(height).take(span.len()).enumerate() {
            let (earlier, mut newest) = pairs.view_mut().into_part(first.., ..).split_columns(2 * step);
            let (earlier, weights) = (earlier.view(), &mut weights[..2 * step]);
            weights
                .iter_mut()
                .enumerate()
                .for_each(|(index, weight)| *weight = earlier.at(step, index ^ 1).conjugate());
            add_product(-1.0, (earlier.part(step.., ..), Plain), weights, &mut column[step..]);
            if keeps {
                diagonal[first + step] = column[step].real();
            }
            if step + 1 == height {
                break;
            }

            let (coupling, tau) = lapack::make_reflector(&mut column[step + 1..]);
            let (vector, partner) = newest.column_pair(0, 1);
            vector[..=step].fill(T::zero());
            vector[step + 1..].copy_from_slice(&column[step + 1..]);
            multiply_trailing(team, &matrix, first, step + 1, vector, partner);
            finish_partner(earlier, tau, vector, weights, partner);
            if let Some(stored) = matrix.held_column(first + step) {
                stored[first..].copy_from_slice(vector);
                (couplings[first + step], taus[first + step]) = (coupling, tau);
            }
        }
        let below: View<'_, T> = pairs.view().part(span.end.., ..);
        update.add(&mut matrix, span.end, below, |row, column| -below.at(row, column ^ 1));
    }

    team.sum(&mut diagonal);
    team.sum(&mut couplings);
    team.sum_scalars(&mut taus);
    taus.pop();
    Ok((Tridiagonal { diagonal, couplings }, Reflectors { vectors: matrix, taus, offset: 1 }))
}

/// Sets `product` to the stored matrix times `vector`. Both start at row `first`, and the first
/// `skipped` entries of both are zero.
fn multiply_trailing<T: Scalar>(
    team: &Team,
    matrix: &Columns<T>,
    first: usize,
    skipped: usize,
    vector: &[T],
    product: &mut [T],
) {
    let (arch, block) = (Arch::new(), matrix.cyclic.block);
    product.fill(T::zero());
    let add_block = |locals: Range<usize>| {
        let (top, end) = (matrix.global(locals.start) / block * block, matrix.global(locals.end - 1) + 1);
        let strip: View<'_, T> = matrix.local.view().part(top.., locals);
        kernels::add_hermitian_product(arch, strip, end - top, &vector[top - first..], &mut product[top - first..]);
    };
    // Turning round each time starts with the columns that are still in cache.
    let blocks = spans(matrix.locals(first + skipped..matrix.columns()), block);
    if skipped.is_multiple_of(2) {
        blocks.for_each(add_block)
    } else {
        blocks.rev().for_each(add_block)
    }
    team.sum_scalars(&mut product[skipped..]);
}

/// Turns the stored matrix times v into the w of H^H A H = A - v w^H - w v^H.
fn finish_partner<T: Scalar>(earlier: View<'_, T>, tau: T, vector: &[T], weights: &mut [T], partner: &mut [T]) {
    let skipped: usize = earlier.columns() / 2 + 1;
    let (earlier, vector, partner) = (earlier.part(skipped.., ..), &vector[skipped..], &mut partner[skipped..]);
    weights.fill(T::zero());
    add_product(1.0, (earlier, Adjoint), vector, weights);
    weights.chunks_mut(2).for_each(<[T]>::reverse);
    add_product(-1.0, (earlier, Plain), weights, partner);
    let along: T = T::of(-0.5 * tau.squared() * kernels::dot(vector, partner).real());
    partner.iter_mut().zip(vector).for_each(|(entry, &vector)| *entry = tau * *entry + along * vector);
}
