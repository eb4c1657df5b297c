//! A = Q T Q^H, in one stage or in two.

use super::chase::{self, Chased};
use super::hetrd::{self, Tridiagonal};
use super::{band, small};
use crate::dense::blas::Operand::Adjoint;
use crate::dense::simd::{Arch, Choice};
use crate::dense::{Matrix, Scalar, kernels};
use crate::distributed::reflectors::Reflectors;
use crate::distributed::{Distributed, Packed};
use crate::failure::Failure;
use crate::report::Phase;
use crate::settings::Stages;
use crate::tuning::LARGEST_UNBLOCKED_ORDER;

/// Q, with the factor of any second stage on the right.
pub struct Unitary<T> {
    pub reflectors: Reflectors<T>,
    chased: Option<Chased<T>>,
}

/// Takes the lower triangle of an A whose entries can be squared. Every rank also gets Q^H times the `probes`.
pub fn reduce<T: Scalar>(
    matrix: Distributed<T>,
    stages: Stages,
    mut probes: Distributed<T>,
) -> Result<(Tridiagonal, Unitary<T>, Matrix<T>), Failure> {
    let mut reflected = |reflectors: &Reflectors<T>| {
        let _phase = Phase::Test.enter();
        reflectors.apply_as(Adjoint, &mut probes).and_then(|()| probes.replicated())
    };
    if stages == Stages::One {
        let (tridiagonal, reflectors) = in_one_stage(matrix)?;
        let probes: Matrix<T> = reflected(&reflectors)?;
        return Ok((tridiagonal, Unitary { reflectors, chased: None }, probes));
    }
    let (band, reflectors) = band::reduce(matrix)?;
    let mut probes: Matrix<T> = reflected(&reflectors)?;
    let (tridiagonal, chased) = chase::reduce(&reflectors.vectors.grid.team, band, &mut probes)?;
    Ok((tridiagonal, Unitary { reflectors, chased: Some(chased) }, probes))
}

fn in_one_stage<T: Scalar>(mut matrix: Distributed<T>) -> Result<(Tridiagonal, Reflectors<T>), Failure> {
    if matrix.grid.team.size() > 1 || matrix.rows() > LARGEST_UNBLOCKED_ORDER {
        return hetrd::reduce(matrix);
    }
    kernels::mirror(matrix.local.view_mut());
    let (tridiagonal, taus) = small::reduce(Arch::chosen(), &mut matrix.local);
    Ok((tridiagonal, Reflectors { vectors: Packed::lower(matrix)?, taus, offset: 1 }))
}

impl<T: Scalar> Unitary<T> {
    pub fn times(&self, mut vectors: Distributed<T>) -> Result<Distributed<T>, Failure> {
        if let Some(chased) = &self.chased {
            vectors = chased.times(vectors)?;
        }
        self.reflectors.apply(&mut vectors).map(|()| vectors)
    }
}
