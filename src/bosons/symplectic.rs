//! Orthonormality in the form O = [0, I; -I, 0], for the modes c = p + i r of [`super::real_form`].
//!
//! They are J-orthonormal and J-orthogonal to all partners if S = [P, R] has S^T O S = [0, -I; I, 0]. The solver for the
//! pair knows nothing of that, and keeps it only to within each residual over its gap.

use crate::dense::Scalar;
use crate::dense::blas::Operand::Plain;
use crate::distributed::Distributed;
use crate::distributed::product::{adjoint_product, product};
use crate::distributed::triangular::{Action, apply_lower};
use crate::factorization::pstrf::pivoted_cholesky;
use crate::failure::Failure;
use crate::indices::sorted_by;
use crate::tolerances::MOST_CORRECTIONS;

/// O times a matrix.
pub fn times_form<T: Scalar>(mut matrix: Distributed<T>) -> Result<Distributed<T>, Failure> {
    let (rows, half) = (matrix.rows(), matrix.rows() / 2);
    matrix.scatter_rows(&Vec::from_iter((0..rows).map(|row| (row + half) % rows)))?;
    matrix.apply_signs(&Vec::from_iter((0..rows).map(|row| if row < half { 1 } else { -1 })));
    Ok(matrix)
}

/// S^H O S
fn gram<T: Scalar>(s: &Distributed<T>) -> Result<Distributed<T>, Failure> {
    let (half, columns) = (s.rows() / 2, Vec::from_iter(0..s.columns()));
    let [upper, lower] = [0..half, half..2 * half].map(|rows| s.select(&Vec::from_iter(rows), &columns));
    let mut gram: Distributed<T> = adjoint_product(&upper?, &lower?)?;
    gram.subtract(&gram.adjoint()?);
    Ok(gram)
}

/// J-orthonormal modes from twice as many candidates c, in their order. The Gram matrix c^H i O c / 2 has a unit
/// diagonal and the eigenvalues 2 and 0, so its pivoted Cholesky factorization shows which half is independent.
pub fn independent_half<T: Scalar>(candidates: Distributed<T>) -> Result<Distributed<T>, Failure> {
    let (count, mut overlaps) = (candidates.columns() / 2, gram(&candidates)?);
    overlaps.change_entries(|_, _, entry| entry * T::from_parts(0.0, 0.5));
    // The trace of what remains is at least 2 until that half is found.
    let (factor, mut pivots) = pivoted_cholesky(overlaps, 0.25 / count as f64)?;
    if pivots.len() < count {
        return Err(Failure::NoConvergence);
    }
    pivots.truncate(count);
    let lower: Distributed<T> = { factor }.select(&pivots, &Vec::from_iter(0..count))?;
    let mut rows: Distributed<T> = { candidates }.adjoint_of_columns(&pivots)?;
    apply_lower(Action::Solve, (&lower, Plain), &mut rows)?;
    rows.adjoint()?.into_columns(&sorted_by(count, |step| pivots[step] as f64))
}

/// Makes P and R orthonormal in this sense, if they nearly are. With E = S^T O S + O, the step -S O E / 2 converges
/// quadratically. It mixes two modes by no more than their vectors were mixed, so the residuals stay as they are.
pub fn corrected<T: Scalar>([p, r]: [Distributed<T>; 2]) -> Result<[Distributed<T>; 2], Failure> {
    let (count, mut s) = (p.columns(), Distributed::joined(&[&{ p }, &{ r }])?);
    for _ in 0..MOST_CORRECTIONS {
        let mut excess: Distributed<T> = gram(&s)?;
        for mode in 0..count {
            excess.change(mode, count + mode, |entry| entry + T::one());
            excess.change(count + mode, mode, |entry| entry - T::one());
        }
        let size: f64 = excess.column_norms().into_iter().fold(0.0, f64::max);
        if size >= 1.0 {
            break;
        }
        excess.scale_by_power(-1);
        s.subtract(&product(&s, &times_form(excess)?)?);
        if size * size <= T::EPSILON {
            break;
        }
    }
    Ok([s.select_columns(&Vec::from_iter(0..count))?, s.select_columns(&Vec::from_iter(count..2 * count))?])
}
