//! The singular value decomposition, plain or hyperbolic, G V = U diag(S), from the eigenpairs of G J G^H.

use super::Loader;
use super::factor::{GivenFactor, Tested};
use super::projection::{self, Scope};
use super::spectrum::{Spectrum, rounded};
use crate::dense::Scalar;
use crate::distributed::{Distributed, completed};
use crate::factorization::geqp3::pivoted_qr;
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
pub fn hyperbolic_svd<T: Scalar>(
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
    let tested: Tested<T> = outcome?;
    // An independent column vanishes only by underflow.
    if tested.spectrum.values.len() < given.signs.len() {
        return Err(Failure::OutOfRange);
    }
    let svd: Svd<T> = finish(given, tested, [wants_left, wants_right], settings, summary)?;
    if svd.values.contains(&0.0) { Err(Failure::OutOfRange) } else { Ok(svd) }
}

/// The same for J = I and any rank.
pub fn svd<T: Scalar>(
    (load, columns): (Loader<'_, T>, usize),
    [wants_left, wants_right]: [bool; 2],
    settings: &Settings,
    summary: &mut Summary,
) -> Result<Svd<T>, Failure> {
    let given = GivenFactor { load, signs: &vec![1; columns] };
    let tested: Tested<T> = given.sweep(Purpose::SingularValues { wants_right }, settings, summary)?;
    finish(&given, tested, [wants_left, wants_right], settings, summary)
}

/// Refines what is open, adds the zeros that the sweeps left out, and sorts.
fn finish<T: Scalar>(
    given: &GivenFactor<'_, T>,
    Tested { found, mut spectrum, open, zero_error, .. }: Tested<T>,
    [wants_left, wants_right]: [bool; 2],
    settings: &Settings,
    summary: &mut Summary,
) -> Result<Svd<T>, Failure> {
    let Diagonalization { values: swept, vectors: left, right, basis, .. } = found;
    let (count, rank) = (given.signs.len(), swept.len());
    let (basis, right) = (basis.filter(|_| wants_left && rank < count), right.filter(|_| wants_right));
    // U and V are exact for a G within rounding of the caller's, and only together, so they stay.
    if !open.is_empty() {
        let mut refined: Spectrum = spectrum.clone();
        projection::refine(given, (&mut refined, &mut left.copy()?), &open, Scope::Any, settings, summary)?;
        for index in (0..rank).filter(|&index| refined.values[index] * swept[index].signum() > 0.0) {
            (spectrum.values[index], spectrum.errors[index]) = (refined.values[index], refined.errors[index]);
        }
    }
    spectrum.values.resize(count, 0.0);
    spectrum.errors.resize(count, zero_error);
    let (order, values, bounds) = singular_values::<T>(&spectrum);
    if values.iter().any(|value| value.is_infinite()) {
        return Err(Failure::OutOfRange);
    }
    let signs: Vec<i32> = order.iter().map(|&index| if spectrum.values[index] < 0.0 { -1 } else { 1 }).collect();

    let nonzero: Vec<usize> = (0..rank).filter(|&index| swept[index] != 0.0).collect();
    let right: Option<Distributed<T>> = match right {
        None if wants_right => Some(Distributed::identity(&left.grid, count)?),
        Some(right) if nonzero.len() < count => Some(made_unitary(right, &nonzero)?),
        right => right,
    };
    let mut left: Option<Distributed<T>> = wants_left.then_some(left);
    if let Some((found, basis)) = left.as_ref().zip(basis) {
        let mut all: Distributed<T> = basis.columns(&Vec::from_iter(0..count))?;
        all.set_columns(&Vec::from_iter(0..rank), found)?;
        left = Some(all);
    }
    let [left, right] = [left, right].map(|matrix| matrix.map(|matrix| matrix.into_columns(&order)));
    Ok(Svd { values, bounds, signs, left: left.transpose()?, right: right.transpose()? })
}

/// A square unitary matrix that has some orthonormal columns of another in their places.
fn made_unitary<T: Scalar>(matrix: Distributed<T>, kept: &[usize]) -> Result<Distributed<T>, Failure> {
    let (size, known) = (matrix.rows(), matrix.into_columns(kept)?);
    let mut sources: Vec<usize> = vec![0; size];
    completed(kept, size).into_iter().enumerate().for_each(|(source, place)| sources[place] = source);
    let mut unitary: Distributed<T> = pivoted_qr(known.copy()?, 0.0)?.basis.columns(&sources)?;
    unitary.set_columns(kept, &known)?;
    Ok(unitary)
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
