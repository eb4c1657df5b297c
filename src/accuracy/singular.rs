//! The hyperbolic singular value decomposition G V = U diag(S), from the eigenpairs of G J G^H.

use super::factor::{GivenFactor, Tested};
use super::projection::{self, Scope};
use super::spectrum::{Spectrum, rounded};
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::failure::Failure;
use crate::jacobi::{Diagonalization, Purpose, dependence};
use crate::report::Summary;
use crate::settings::Settings;
use crate::tolerances::DEPENDENCE_ROUNDOFFS;

/// Positive signs first, and falling values within each sign.
pub struct Svd<T> {
    pub values: Vec<f64>,
    pub bounds: Vec<f64>,
    pub signs: Vec<i32>,
    pub left: Option<Distributed<T>>,
    pub right: Option<Distributed<T>>,
}

/// For a factor that has columns, but no more than rows. `wanted` is for U and V.
pub fn decompose<T: Scalar>(
    given: &GivenFactor<'_, T>,
    [wants_left, wants_right]: [bool; 2],
    settings: &Settings,
    summary: &mut Summary,
) -> Result<Svd<T>, Failure> {
    let outcome: Result<Tested<T>, Failure> = given.sweep(Purpose::SingularValues { wants_right }, settings, summary);
    // The size of the singular values cannot tell dependent columns from graded ones.
    let is_suspect: bool = match &outcome {
        Ok(Tested { spectrum, squared_norm, .. }) => {
            let noise: f64 = DEPENDENCE_ROUNDOFFS * T::ROUNDOFF * squared_norm;
            spectrum.values.len() < given.signs.len() || spectrum.values.iter().any(|value| value.abs() <= noise)
        }
        Err(failure) => *failure == Failure::NoConvergence,
    };
    if is_suspect && dependence::has_dependent_columns(&given.factor()?.matrix)? {
        return Err(Failure::DependentColumns);
    }
    let Tested { found: Diagonalization { vectors: left, right, basis, .. }, mut spectrum, open, .. } = outcome?;
    drop(basis);
    if spectrum.values.len() < given.signs.len() {
        // An independent column vanishes only by underflow.
        return Err(Failure::OutOfRange);
    }

    // U and V are exact for a G within rounding of the caller's, and only together, so they stay.
    if !open.is_empty() {
        let mut refined: Spectrum = spectrum.clone();
        projection::refine(given, (&mut refined, &mut left.copy()?), &open, Scope::Any, settings, summary)?;
        for index in (0..refined.values.len())
            .filter(|&index| refined.values[index] * spectrum.values[index].signum() > 0.0)
            .collect::<Vec<_>>()
        {
            (spectrum.values[index], spectrum.errors[index]) = (refined.values[index], refined.errors[index]);
        }
    }
    let (order, values, bounds) = singular_values::<T>(&spectrum);
    if values.iter().any(|&value| value == 0.0 || value.is_infinite()) {
        return Err(Failure::OutOfRange);
    }
    let signs: Vec<i32> = order.iter().map(|&index| spectrum.values[index].signum() as i32).collect();
    let [left, right] =
        [Some(left).filter(|_| wants_left), right].map(|matrix| matrix.map(|matrix| matrix.into_columns(&order)));
    Ok(Svd { values, bounds, signs, left: left.transpose()?, right: right.transpose()? })
}

/// The indices in the order of an [`Svd`], with the roots of their values and the bounds of those.
fn singular_values<T: Scalar>(spectrum: &Spectrum) -> (Vec<usize>, Vec<f64>, Vec<f64>) {
    let (ascending, bounds) = spectrum.ascending_bounds();
    let negative: usize = ascending.partition_point(|&index| spectrum.values[index] < 0.0);
    let places = || (negative..ascending.len()).rev().chain(0..negative);
    let root = |place: usize| {
        let (square, bound) = (spectrum.values[ascending[place]].abs(), bounds[place]);
        let root: f64 = square.sqrt();
        let distance: f64 = if bound < square {
            bound / (root + (square - bound).sqrt())
        } else {
            root.max((square + bound).sqrt() - root)
        };
        rounded::<T>(root, distance, spectrum.exponent / 2)
    };
    let (values, bounds) = places().map(root).unzip();
    (places().map(|place| ascending[place]).collect(), values, bounds)
}
