//! The singular value decomposition, plain or hyperbolic, G V = U diag(S), from the eigenpairs of G J G^H.

use super::Loader;
use super::factor::{GivenFactor, Tested};
use super::spectrum::{Spectrum, rounded};
use super::triplets::{Side, Triplets};
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::failure::Failure;
use crate::jacobi::{Purpose, dependence};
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
    if is_suspect && dependence::has_dependent_columns(&|| Ok(given.factor()?.matrix))? {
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

/// Refines what is open, and sorts.
fn finish<T: Scalar>(
    given: &GivenFactor<'_, T>,
    tested: Tested<T>,
    [wants_left, wants_right]: [bool; 2],
    settings: &Settings,
    summary: &mut Summary,
) -> Result<Svd<T>, Failure> {
    let (count, rows) = (given.signs.len(), tested.found.vectors.rows());
    // Projections on U cannot go deeper than QR has found the range of a tall G. V spans everything.
    let is_full: bool = settings.accuracy == Accuracy::Full;
    let may_need_right: bool = (is_full || !tested.open.is_empty())
        && rows > tested.found.values.len()
        && given.signs.iter().all(|&sign| sign == given.signs[0]);
    let triplets = |tested: Tested<T>| Triplets::new(tested, count, [wants_left, wants_right || may_need_right]);
    let again = || triplets(given.sweep(Purpose::SingularValues { wants_right }, settings, &mut Summary::default())?);
    let mut found: Triplets<T> = triplets(tested)?;
    let may_need_right: bool = may_need_right && found.has_right();

    found.refine((given, Side::Left), &found.open.clone(), settings, summary)?;
    let still_open = |found: &Triplets<T>| {
        let mut indices: Vec<usize> = found.spectrum.beyond_target::<T>(1.0);
        indices.retain(|index| is_full || found.open.binary_search(index).is_ok());
        indices
    };
    if may_need_right && !still_open(&found).is_empty() {
        found.restore(again)?;
        let adjoint = GivenFactor { load: &|| (given.load)()?.adjoint(), signs: &vec![given.signs[0]; rows] };
        found.refine((&adjoint, Side::Right), &still_open(&found), settings, summary)?;
    }
    if wants_left || wants_right {
        found.restore(again)?;
    }

    // The sums are as long as the columns.
    let growth: f64 = safety_factor(rows) / safety_factor(count);
    found.spectrum.errors.iter_mut().for_each(|error| *error *= growth);
    let (order, values, bounds) = singular_values::<T>(&found.spectrum);
    if values.iter().any(|value| value.is_infinite()) {
        return Err(Failure::OutOfRange);
    }
    let signs: Vec<i32> = order.iter().map(|&index| if found.spectrum.values[index] < 0.0 { -1 } else { 1 }).collect();
    let [left, right] = found.into_vectors([wants_left, wants_right], &order)?;
    Ok(Svd { values, bounds, signs, left, right })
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
