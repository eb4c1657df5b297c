//! Rung 3: A = G J G^H with pivoting, and Jacobi sweeps on G, or on L^-1 G or L^H G for a pair.
//!
//! The factorization changes a_ij by about eps times the norms of rows i and j of G, and so moves an
//! eigenvalue by about eps times the sum of |z_i|^2 (G G^H)_ii. The sweeps add no more than that, since
//! G is a well-conditioned matrix with scaled columns. For a pair, the factor's columns change relative
//! to their new lengths, and L moves an eigenvalue by eps times itself and its vector's weight.

use super::metric::{Metric, Vectors};
use super::pencil::Scaled;
use super::spectrum::Spectrum;
use crate::dense::{Scalar, power};
use crate::distributed::Distributed;
use crate::factorization::hetrf;
use crate::failure::Failure;
use crate::jacobi::{self, Diagonalization, Factor, Purpose};
use crate::report::Summary;
use crate::settings::Settings;
use crate::tolerances::FACTORIZATION_ERROR;

/// `a` is stored in full. `guess` holds approximate vectors of the standard problem.
pub fn solve<T: Scalar>(
    a: Scaled<T>,
    mut metric: Option<&mut Metric<T>>,
    guess: Option<Distributed<T>>,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<(Spectrum, Vectors<T>), Failure> {
    let (matrix, signs) = hetrf::factorize(a.matrix)?;
    let factor = Factor { matrix, signs, exponent: a.exponent / 2, is_rank_revealing: true };
    let mut factor: Factor<T> = factor.normalized().ok_or(Failure::OutOfRange)?;
    let (row_squares, own_exponent) = (factor.matrix.row_sums(T::squared), factor.exponent);
    let mut stretch: f64 = 0.0;
    if let Some(metric) = &metric {
        let before: Vec<f64> = factor.matrix.column_norms();
        metric.reduce_factor(&mut factor.matrix)?;
        factor = factor.normalized().ok_or(Failure::OutOfRange)?;
        let ratios =
            factor.matrix.column_norms().into_iter().zip(before).filter(|&(_, before)| before > Factor::<T>::SHORTEST);
        let largest: f64 = ratios.map(|(after, before)| after / before).fold(0.0, f64::max);
        stretch = power::times_two_to(largest, factor.exponent - own_exponent).max(1.0);
    }

    let exponent: i32 = 2 * factor.exponent;
    let sweep = || with_null_space(jacobi::diagonalize(factor, guess, Purpose::Internal, settings, summary)?);
    let (values, standard) = if let Some(metric) = &mut metric { metric.packed_during(sweep)? } else { sweep()? };
    let vectors: Vectors<T> = Vectors::new(metric.as_deref(), standard)?;
    let roundings: Vec<f64> = row_squares.into_iter().map(|square| T::EPSILON * square).collect();
    let of_factorization: Vec<f64> = vectors.beside_a().weighted_squares(&roundings);
    let error = |index: usize| {
        let (weight, own) = (vectors.weights[index], T::EPSILON * values[index].abs());
        let factorization: f64 = power::times_two_to(of_factorization[index], 2 * own_exponent - exponent).max(own);
        let estimate: f64 = factorization * (1.0 + stretch * weight.sqrt()) + own * weight;
        FACTORIZATION_ERROR * estimate + Factor::<T>::SHORTEST.powi(2)
    };
    let errors: Vec<f64> = (0..values.len()).map(error).collect();
    Ok((Spectrum { values, errors, exponent }, vectors))
}

/// All eigenpairs, with the zeros of a tall factor last.
fn with_null_space<T: Scalar>(found: Diagonalization<T>) -> Result<(Vec<f64>, Distributed<T>), Failure> {
    let Diagonalization { mut values, vectors, basis, .. } = found;
    let Some(basis) = basis else { return Ok((values, vectors)) };
    let mut all: Distributed<T> = basis.columns(&Vec::from_iter(0..basis.order()))?;
    all.set_columns(&Vec::from_iter(0..values.len()), &vectors)?;
    values.resize(basis.order(), 0.0);
    Ok((values, all))
}
