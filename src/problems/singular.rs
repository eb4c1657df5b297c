//! The singular value decomposition, plain or hyperbolic, G V = U diag(S), from the eigenpairs of G J G^H.

use super::factor::{GivenFactor, root_of};
use crate::accuracy::problem::{Eigensystem, Sweepable};
use crate::accuracy::ranking::Ranking;
use crate::dense::Scalar;
use crate::distributed::{Distributed, Loader};
use crate::factorization::geqp3::orthonormalized;
use crate::failure::Failure;
use crate::indices::picked;
use crate::jacobi::{self, dependence};
use crate::report::Summary;
use crate::selection::{bound_of_root, rounded};
use crate::settings::{Accuracy, Settings};
use crate::tolerances::{DEPENDENCE_ROUNDOFFS, FIRST_ORDER_LIMIT};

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
    given: GivenFactor<'_, T>,
    wanted: [bool; 2],
    settings: &Settings,
    summary: &mut Summary,
) -> Result<Svd<T>, Failure> {
    let mut given: GivenFactor<'_, T> = given.for_singular_values(wanted[1]);
    let outcome: Result<Eigensystem<T>, Failure> = given.sweep(None, settings, summary);
    // The size of the singular values cannot tell dependent columns from graded ones.
    let noise: f64 = DEPENDENCE_ROUNDOFFS * T::ROUNDOFF * given.norm().powi(2);
    let is_suspect: bool = match &outcome {
        Ok(found) => found.spectrum.values.iter().any(|value| value.abs() <= noise),
        Err(failure) => *failure == Failure::NoConvergence,
    };
    let looks_dependent: bool = is_suspect && dependence::has_dependent_columns(&|| Ok(given.factor()?.matrix))?;
    let mut found: Eigensystem<T> =
        outcome.map_err(|failure| if looks_dependent { Failure::DependentColumns } else { failure })?;
    if looks_dependent && !has_determined_values(&given, &mut found, settings, summary)? {
        return Err(Failure::DependentColumns);
    }
    given.refine(&mut found, settings, summary)?;

    let svd: Svd<T> = finish(&given, found, wanted, summary, |mut right, values| {
        right.divide_columns(&Vec::from_iter(values.iter().map(|&value| root_of::<T>(value))));
        jacobi::j_orthonormalized(right, given.signs, values)
    })?;
    // An independent column vanishes only by underflow.
    if svd.values.contains(&0.0) { Err(Failure::OutOfRange) } else { Ok(svd) }
}

/// Whether each value is known to stay clear of zero when the entries are rounded, which no dependence can fake.
fn has_determined_values<T: Scalar>(
    given: &GivenFactor<'_, T>,
    found: &mut Eigensystem<T>,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<bool, Failure> {
    found.spectrum.goal.accuracy = Accuracy::Relative;
    given.refine(found, settings, summary)?;
    found.spectrum.goal.accuracy = settings.accuracy;
    let Ranking { columns, values, bounds, .. } = found.spectrum.ranking();
    let forms: Vec<f64> = given.forms(&found.fields, &columns, false, 0.0)?;
    let noise: f64 = DEPENDENCE_ROUNDOFFS * (found.fields[0].rows() as f64).sqrt() * 2.0 * T::EPSILON;
    Ok((0..values.len())
        .all(|place| (bounds[place] / FIRST_ORDER_LIMIT).max(noise * forms[place]) < values[place].abs()))
}

/// The same for J = I and any rank.
pub fn svd<T: Scalar>(
    (load, columns): (Loader<'_, T>, usize),
    wanted: [bool; 2],
    settings: &Settings,
    summary: &mut Summary,
) -> Result<Svd<T>, Failure> {
    let signs: Vec<i32> = vec![1; columns];
    let mut given: GivenFactor<'_, T> = GivenFactor::new(load, &signs).for_singular_values(wanted[1]);
    let mut found: Eigensystem<T> = given.sweep(None, settings, summary)?;
    given.refine(&mut found, settings, summary)?;
    // A square is no less than zero.
    found.spectrum.values.iter_mut().for_each(|value| *value = value.abs());
    finish(&given, found, wanted, summary, |images, _| orthonormalized(images, &Vec::from_iter(0..columns)))
}

/// Sorts, and takes the roots. If rung 3 has changed some w and not the others, `mend` makes V from them and the values.
fn finish<T: Scalar>(
    given: &GivenFactor<'_, T>,
    Eigensystem { spectrum, fields }: Eigensystem<T>,
    wanted: [bool; 2],
    summary: &mut Summary,
    mend: impl FnOnce(Distributed<T>, &[f64]) -> Result<Distributed<T>, Failure>,
) -> Result<Svd<T>, Failure> {
    let ranking: Ranking = spectrum.ranking();
    let (count, negative) = (ranking.values.len(), ranking.values.partition_point(|&value| value < 0.0));
    let places: Vec<usize> = (negative..count).rev().chain(0..negative).collect();
    let root = |&place: &usize| {
        let square: f64 = ranking.values[place].abs();
        rounded::<T>(square.sqrt(), bound_of_root(square, ranking.bounds[place]), ranking.exponent / 2)
    };
    let (values, bounds): (Vec<f64>, Vec<f64>) = places.iter().map(root).unzip();
    if values.iter().any(|value| value.is_infinite()) {
        return Err(Failure::OutOfRange);
    }
    summary.unresolved = (0..count).filter(|&place| ranking.is_unresolved(place)).count();

    let (order, mut fields) = (picked(&ranking.columns, &places), fields.into_iter());
    let (left, mut right) = (fields.next().expect("there is a field"), fields.next().filter(|_| wanted[1]));
    if let Some(images) = right.take_if(|_| spectrum.certified.is_some()) {
        let mended: Distributed<T> = mend(images, &spectrum.values)?;
        right = Some(jacobi::with_small_entries(given.factor()?, (&spectrum.values, &left), mended)?);
    } else if let Some(sharpened) = given.sharpened.take() {
        right = Some(sharpened);
    } else if let Some(images) = &mut right {
        images.divide_columns(&Vec::from_iter(spectrum.values.iter().map(|&value| root_of::<T>(value))));
    }
    let left: Option<Distributed<T>> = wanted[0].then_some(left);
    let sorted = |matrix: Option<Distributed<T>>| matrix.map(|matrix| matrix.into_columns(&order)).transpose();
    let signs: Vec<i32> = places.iter().map(|&place| if place < negative { -1 } else { 1 }).collect();
    Ok(Svd { values, bounds, signs, left: sorted(left)?, right: sorted(right)? })
}
