//! The factorizations that ScaLAPACK makes for us. One rank takes LAPACK's, and so needs neither BLACS nor MPI.

use std::ffi::c_int;

use super::Distributed;
use super::backend::scalapack;
use crate::dense::threads::leave_to_blas;
use crate::dense::{Scalar, lapack};
use crate::failure::Failure;

/// Replaces a lower triangle by its inverse: `p?trtri`.
pub fn invert_lower<T: Scalar>(lower: &mut Distributed<T>) -> Result<(), Failure> {
    assert_eq!(lower.rows(), lower.columns());
    let info: c_int = leave_to_blas(|| match lower.grid.team.size() {
        1 => Ok(lapack::invert_lower(lower.local.view_mut())),
        _ => scalapack::invert_lower(lower),
    })?;
    match lower.grid.team.largest(info) {
        0 => Ok(()),
        minor => Err(Failure::NotDefinite { minor: usize::try_from(minor).expect("the arguments are valid") }),
    }
}

/// A square matrix, factored with partial pivoting.
pub struct Lu<T> {
    factors: Distributed<T>,
    pivots: Vec<c_int>,
}

impl<T: Scalar> Lu<T> {
    /// `p?getrf`. `None` if a pivot is zero.
    pub fn new(mut factors: Distributed<T>) -> Result<Option<Self>, Failure> {
        assert_eq!(factors.rows(), factors.columns());
        let mut pivots: Vec<c_int> = vec![0; factors.local.stride() + factors.grid.shape.block];
        let info: c_int = match factors.grid.team.size() {
            1 => lapack::lu(factors.local.view_mut(), &mut pivots),
            _ if factors.rows() == 0 => 0,
            _ => leave_to_blas(|| scalapack::lu(&mut factors, &mut pivots))?,
        };
        assert!(info >= 0, "p?getrf refused its arguments");
        Ok((!factors.grid.team.any(info > 0)).then_some(Self { factors, pivots }))
    }

    /// Replaces `target` by the inverse of the matrix times it: `p?getrs`.
    pub fn solve(&self, target: &mut Distributed<T>) -> Result<(), Failure> {
        assert_eq!(self.factors.rows(), target.rows());
        match target.grid.team.size() {
            _ if target.rows() == 0 || target.columns() == 0 => {}
            1 => lapack::solve_by_lu(self.factors.local.view(), &self.pivots, target.local.view_mut()),
            _ => leave_to_blas(|| scalapack::solve_by_lu((&self.factors, &self.pivots), target))?,
        }
        Ok(())
    }
}

/// Replaces `target` by the inverse of `matrix` times it. False if a pivot is zero.
pub fn solve<T: Scalar>(matrix: Distributed<T>, target: &mut Distributed<T>) -> Result<bool, Failure> {
    Ok(Lu::new(matrix)?.map(|factors| factors.solve(target)).transpose()?.is_some())
}
