//! The singular value decomposition, plain or hyperbolic, G V = U diag(S), from the eigenpairs of G J G^H.

use super::factor::{GivenFactor, Tested};
use super::projection::{self, Scope};
use super::spectrum::{Spectrum, rounded};
use super::{Loader, sorted_by};
use crate::dense::Scalar;
use crate::distributed::{Distributed, completed};
use crate::factorization::geqp3::{Basis, pivoted_qr};
use crate::failure::Failure;
use crate::jacobi::{Diagonalization, Purpose, dependence};
use crate::report::Summary;
use crate::settings::{Accuracy, Settings};
use crate::tolerances::{DEPENDENCE_ROUNDOFFS, safety_factor};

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
    let basis: Option<Basis<T>> = basis.filter(|_| wants_left && rank < count);
    // Projections on U cannot go deeper than QR has found the range of a tall G. V spans everything.
    let is_full: bool = settings.accuracy == Accuracy::Full;
    let may_need_right: bool =
        (is_full || !open.is_empty()) && left.rows() > rank && given.signs.iter().all(|&sign| sign == given.signs[0]);
    let nonzero: Vec<usize> = (0..rank).filter(|&index| swept[index] != 0.0).collect();
    let right: Option<Distributed<T>> = match right.filter(|_| wants_right || may_need_right) {
        None if wants_right => Some(Distributed::identity(&left.grid, count)?),
        Some(right) if nonzero.len() < count => Some(made_unitary(right, &nonzero)?),
        right => right,
    };

    refine_values(given, (&mut spectrum, &left), &open, settings, summary)?;
    spectrum.values.resize(count, 0.0);
    spectrum.errors.resize(count, zero_error);
    if let Some(right) = right.as_ref().filter(|_| may_need_right) {
        let adjoint = GivenFactor { load: &|| (given.load)()?.adjoint(), signs: &vec![given.signs[0]; left.rows()] };
        let mut still_open: Vec<usize> = spectrum.beyond_target::<T>(1.0);
        still_open.retain(|index| is_full || open.binary_search(index).is_ok());
        refine_values(&adjoint, (&mut spectrum, right), &still_open, settings, summary)?;
    }
    // The sums are as long as the columns.
    let growth: f64 = safety_factor(left.rows()) / safety_factor(count);
    spectrum.errors.iter_mut().for_each(|error| *error *= growth);
    let (order, values, bounds) = singular_values::<T>(&spectrum);
    if values.iter().any(|value| value.is_infinite()) {
        return Err(Failure::OutOfRange);
    }
    let signs: Vec<i32> = order.iter().map(|&index| if spectrum.values[index] < 0.0 { -1 } else { 1 }).collect();

    let mut left: Option<Distributed<T>> = wants_left.then_some(left);
    if let Some((found, basis)) = left.as_ref().zip(basis) {
        let mut all: Distributed<T> = basis.columns(&Vec::from_iter(0..count))?;
        all.set_columns(&Vec::from_iter(0..rank), found)?;
        left = Some(all);
    }
    let [left, right] =
        [left, right.filter(|_| wants_right)].map(|matrix| matrix.map(|matrix| matrix.into_columns(&order)));
    Ok(Svd { values, bounds, signs, left: left.transpose()?, right: right.transpose()? })
}

/// Projects, and keeps the values alone: U and V are exact for a G within rounding of the caller's, and
/// only together. That G has its k-th value close to the k-th new one, so the values go by rank.
fn refine_values<T: Scalar>(
    given: &GivenFactor<'_, T>,
    (spectrum, vectors): (&mut Spectrum, &Distributed<T>),
    open: &[usize],
    settings: &Settings,
    summary: &mut Summary,
) -> Result<(), Failure> {
    if open.is_empty() {
        return Ok(());
    }
    let mut refined: Spectrum = spectrum.clone();
    projection::refine(given, (&mut refined, &mut vectors.copy()?), open, Scope::Any, settings, summary)?;
    let [old, new] = [&*spectrum, &refined].map(|of| sorted_by(of.values.len(), |index| of.values[index]));
    for (old, new) in old.into_iter().zip(new) {
        if refined.values[new] * spectrum.values[old].signum() > 0.0 {
            (spectrum.values[old], spectrum.errors[old]) = (refined.values[new], refined.errors[new]);
        }
    }
    Ok(())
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
