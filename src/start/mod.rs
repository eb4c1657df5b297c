//! A fast eigensolver with normwise accuracy, whose vectors the Jacobi sweeps start from.
//!
//! Nothing here needs to be accurate: any unitary matrix is a valid start, and a bad one only costs
//! sweeps. So the one thing that is checked is that the result is unitary.

mod divide_and_conquer;
mod secular;
mod tridiagonal;

use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::blas::add_product;
use crate::dense::{Scalar, kernels, power};
use crate::distributed::product::lower_outer_product;
use crate::distributed::{Columns, Team};
use crate::failure::Failure;
use crate::report::Phase;

/// A sound start departs from unitarity by a few roundoffs for each root of the order.
const UNITARITY_ROUNDOFFS: f64 = 32.0;

/// Approximate eigenpairs, with the values ascending and in an arbitrary unit.
pub struct Guess<T> {
    pub values: Vec<f64>,
    pub vectors: Columns<T>,
}

/// Diagonalizes the rounded G J G^H, where no column of G is longer than `longest`.
/// `None` if that fails.
pub fn guess<T: Scalar>(
    team: &Team,
    factor: &Columns<T>,
    signs: &[i32],
    longest: f64,
) -> Result<Option<Guess<T>>, Failure> {
    let matrix: Columns<T> = {
        let _phase = Phase::Formation.enter();
        lower_outer_product(team, factor, signs, power::two_to(-2 * power::exponent_of(longest)))?
    };
    let (tridiagonal, reflectors) = tridiagonal::reduce(team, matrix)?;
    let Some((values, mut vectors)) = divide_and_conquer::solve::<T>(team, tridiagonal)? else { return Ok(None) };
    let _phase = Phase::BackTransformation.enter();
    reflectors.apply(team, &mut vectors)?;
    Ok(Some(Guess { values, vectors }))
}

/// Whether U U^H leaves a vector without any pattern alone.
pub fn is_unitary<T: Scalar>(team: &Team, vectors: &Columns<T>) -> bool {
    let order: usize = vectors.rows();
    let probe: Vec<T> =
        (1..=order).map(|index| T::of(((index * index) as f64 * std::f64::consts::E).fract() - 0.5)).collect();
    // Some BLAS read one entry past a vector.
    let (mut padded, mut image) = (vec![T::zero(); vectors.local.columns() + 1], vec![T::zero(); order]);
    let weights: &mut [T] = &mut padded[..vectors.local.columns()];
    add_product(1.0, (vectors.local.view(), Adjoint), &probe, weights);
    add_product(1.0, (vectors.local.view(), Plain), weights, &mut image);
    team.sum_scalars(&mut image);
    image.iter_mut().zip(&probe).for_each(|(image, &probe)| *image -= probe);
    let defect: f64 = (kernels::squared_norm(&image) / kernels::squared_norm(&probe)).sqrt();
    let sound: bool = defect <= UNITARITY_ROUNDOFFS * (order as f64).sqrt() * T::ROUNDOFF;
    !team.any(!sound)
}
