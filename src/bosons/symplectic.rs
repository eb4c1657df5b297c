//! Orthonormality in the form O = [0, I; -I, 0], for the modes c = p + i r of [`super::real_form`].
//!
//! They are J-orthonormal and J-orthogonal to all partners if S = [P, R] has S^T O S = [0, -I; I, 0]. The solver for the
//! pair knows nothing of that, and keeps it only to within each residual over its gap.

use crate::dense::Scalar;
use crate::dense::blas::Operand::Plain;
use crate::distributed::Distributed;
use crate::distributed::product::{adjoint_product, product, rough_product};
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

/// The upper triangle, with half of the diagonal, times a `sign`.
fn upper<T: Scalar>(mut matrix: Distributed<T>, sign: f64) -> Distributed<T> {
    matrix.change_entries(|row, column, x| x.scaled(0.5 * sign * (f64::from(row <= column) + f64::from(row < column))));
    matrix
}

/// Makes P and R orthonormal in this sense, if they nearly are. With S^T O S + O = N - N^T, the step -S O N converges
/// quadratically. The blocks of N are triangular, so the later modes give way. Two modes are mixed by no more than
/// their vectors were, so no residual grows. If they `are_dual`, P^T O R is right from the start.
pub fn corrected<T: Scalar>(mut parts: [Distributed<T>; 2], are_dual: bool) -> Result<[Distributed<T>; 2], Failure> {
    for round in 0..MOST_CORRECTIONS {
        // Each has the number of the part that changes, and of the part along which it does.
        let mut steps = vec![(0, 1, upper(gram(&parts[0])?, 1.0)), (1, 0, upper(gram(&parts[1])?, -1.0))];
        if round > 0 || !are_dual {
            let mut cross: Distributed<T> = adjoint_product(&parts[0], &times_form(parts[1].copy()?)?)?;
            cross.change_diagonal(|_, entry| entry + T::one());
            steps.extend([(0, 0, upper(cross.adjoint()?, 1.0)), (1, 1, upper(cross, 1.0))]);
        }
        let size: f64 = steps.iter().flat_map(|(_, _, step)| step.column_norms()).fold(0.0, f64::max);
        if size >= 1.0 {
            break;
        }
        for (changed, along, step) in steps {
            if size * T::Single::EPSILON <= T::EPSILON {
                rough_product(&parts[along], step).map(|change| parts[changed].add(&change))?;
            } else {
                product(&parts[along], &step).map(|change| parts[changed].add(&change))?;
            }
        }
        if size * size <= T::EPSILON {
            break;
        }
    }
    Ok(parts)
}
