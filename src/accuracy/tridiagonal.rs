//! Rung 1: the tridiagonal solver on the standard problem, with the residual of each value measured in O(n^2).
//!
//! For a few probes P, the rows of X^H (A P) - diag(w) X^H (B P) are the inner products of the probes with each
//! residual. They need no eigenvector to be formed, so the errors are the same for every selection.

use super::estimates;
use super::spectrum::{Goal, Spectrum};
use crate::dense::{Scalar, power};
use crate::distributed::probes::{self, longest_row};
use crate::distributed::{Distributed, Part};
use crate::failure::Failure;
use crate::normwise::{Grading, Normwise, Survey};
use crate::pencil::{Form, Metric, Pencil, Scaled};
use crate::report::Phase;
use crate::settings::Staging;
use crate::tolerances::{CANCELLED, SCALED_RANGE, SKETCH_VECTORS};
use crate::tuning::POOR_COLUMN_SHARE;

/// Counts the zeros that the pattern of A forces, which takes a pass over it.
pub type ZeroCount<'a> = &'a dyn Fn() -> Result<usize, Failure>;

/// Takes the lower triangle of the pencil's A. The spectrum ascends.
/// `None` if the standard problem of a pair is out of range.
pub fn solve<T: Scalar>(
    Scaled { matrix: mut a, exponent }: Scaled<T>,
    pencil: &Pencil<'_, T>,
    forced_zeros: ZeroCount<'_>,
    goal: Goal,
    staging: Staging,
) -> Result<Option<(Normwise<T>, Spectrum)>, Failure> {
    let (metric, least_diagonal) = (pencil.metric(), a.least_on_diagonal());
    let (mut blocks, longest_row) = probe((&a, pencil.remainder_of_a(exponent, Part::Lower)?), metric)?;
    if let Some(metric) = metric {
        metric.reduce_matrix(&mut a)?;
        if a.largest_part(Part::Lower).and(blocks.largest_part(Part::All)).is_none() {
            return Ok(None);
        }
    }
    let survey: Survey = Survey::of(&a);
    let grading: Option<&Grading> = survey.grading.as_ref().filter(|_| metric.is_none());
    let scaled_row: Option<f64> =
        grading.map(|grading| probe_in_scale(&a, grading, &mut blocks)).transpose()?.flatten();
    let (normwise, products) = Normwise::solve_probed(survey, a, blocks, staging)?;
    let (_phase, unit) = (Phase::Test.enter(), power::times_two_to(1.0, -normwise.exponent));
    let (longest_row, least_diagonal) = (unit * longest_row, unit * least_diagonal);
    let blocks_of =
        |index: usize| Vec::from_iter(products.column(index).chunks(SKETCH_VECTORS * (1 + usize::from(T::IS_COMPLEX))));
    let measure = |(index, &value): (usize, &f64)| {
        let blocks: Vec<&[f64]> = blocks_of(index);
        let residual = blocks[0].iter().zip(blocks[1]).map(|(image, own)| unit * image - value * own);
        let length = |block: usize| probes::length(blocks[block].iter().copied());
        let (residual, size): (f64, f64) = (probes::length(residual), value.abs());
        let (residual, unseen, sensitivity) = match metric.map(|metric| (metric.form, length(2).powi(2))) {
            None => (residual, longest_row + size, least_diagonal),
            Some((Form::AxEqualsBx, square)) => {
                (length(2) * residual, (longest_row + size) * square, (least_diagonal + size) * square)
            }
            Some((_, square)) => (residual + size * length(2) * length(3), longest_row + size * square, size * square),
        };
        (estimates::of_residual::<T>(residual, unseen), T::EPSILON * sensitivity)
    };
    let (errors, sensitivities) = normwise.values.iter().enumerate().map(measure).unzip();
    let (values, exponent) = (normwise.values.clone(), exponent + normwise.exponent);
    let mut spectrum: Spectrum = Spectrum::new(values, errors, exponent, goal);
    spectrum.sensitivities = sensitivities;
    if let Some(metric) = metric.filter(|metric| metric.form == Form::AxEqualsBx) {
        let (row_of_b, largest) = (probes::longest_row(&metric.probed), spectrum.largest());
        for index in 0..spectrum.values.len() {
            let square: f64 = probes::length(blocks_of(index)[2].iter().copied()).powi(2);
            let of_a: f64 = estimates::of_residual::<T>(0.0, 2.0 * longest_row * square + largest);
            spectrum.allow_for_departure(index, T::EPSILON * row_of_b * square, of_a);
        }
    }
    if let Some(longest_row) = scaled_row {
        measure_in_scale::<T>(&mut spectrum, (unit, unit * longest_row), blocks_of, forced_zeros)?;
    }
    Ok(Some((normwise, spectrum)))
}

/// For a graded matrix D B D, adds blocks that sketch D^-1 times the residual, and D x. Returns about the length of
/// the longest row of B, unless D spans too much.
fn probe_in_scale<T: Scalar>(
    a: &Distributed<T>,
    grading: &Grading,
    blocks: &mut Distributed<T>,
) -> Result<Option<f64>, Failure> {
    let (_phase, exponents) = (Phase::Test.enter(), grading.exponents());
    let drops: Vec<i32> = exponents.iter().map(|exponent| exponents[grading.order[0]] - exponent).collect();
    if drops.iter().any(|&drop| f64::from(drop) > SCALED_RANGE * f64::from(T::MAX_EXPONENT)) {
        return Ok(None);
    }
    let mut lowered: Distributed<T> = Distributed::patternless(&a.grid, a.rows(), SKETCH_VECTORS)?;
    let mut raised: Distributed<T> = lowered.copy()?;
    raised.scale_by_powers(Part::All, &drops, |_| 0);
    lowered.scale_by_powers(Part::All, &Vec::from_iter(drops.iter().map(|drop| -drop)), |_| 0);
    let mut image: Distributed<T> = a.hermitian_times(&raised)?;
    *blocks = Distributed::joined(&[blocks, &image, &raised, &lowered])?;
    image.scale_by_powers(Part::All, &drops, |_| 0);
    Ok(Some(longest_row(&image)))
}

/// Lowers the errors to those that the blocks of [`probe_in_scale`] show. `unit` converts the products with A.
///
/// The sweeps are worth their time on a graded matrix, since they stay further within the promise. So this is done
/// only if cancellation has hurt so many values that the sweeps would spend long on sorting noise. Forced zeros
/// are no such values: the factor keeps them, and keeps the other vectors clear of theirs.
fn measure_in_scale<'a, T: Scalar>(
    spectrum: &mut Spectrum,
    (unit, longest_row): (f64, f64),
    blocks_of: impl Fn(usize) -> Vec<&'a [f64]>,
    forced_zeros: ZeroCount<'_>,
) -> Result<(), Failure> {
    let measure = |(index, value): (usize, &f64)| {
        let blocks: Vec<&[f64]> = blocks_of(index);
        let length: f64 = probes::length(blocks[4].iter().copied());
        let shares = blocks[2].iter().zip(blocks[3]).map(|(image, own)| (unit * image - value * own) / length);
        (length, probes::length(shares))
    };
    let (lengths, changes): (Vec<f64>, Vec<f64>) = spectrum.values.iter().enumerate().map(measure).unzip();
    if !changes.iter().all(|change| change.is_finite()) {
        return Ok(());
    }
    let largest: f64 = changes.iter().copied().fold(0.0, f64::max);
    let (values, count) = (&spectrum.values, spectrum.values.len());
    let error = |index: usize| {
        estimates::of_scaled_residual::<T>([changes[index], largest], lengths[index], longest_row, values[index])
    };
    let is_cancelled =
        |&index: &usize| values[index] != 0.0 && error(index) > CANCELLED * T::EPSILON * values[index].abs();
    let (cancelled, few) = ((0..count).filter(is_cancelled).count(), count / POOR_COLUMN_SHARE);
    if cancelled <= few || cancelled <= few + forced_zeros()? {
        return Ok(());
    }
    spectrum.errors = (0..count).map(|index| spectrum.errors[index].min(error(index))).collect();
    // Noise in the small entries would swamp D x, and so show as a large change.
    spectrum.has_noise = largest > T::EPSILON.sqrt() * longest_row;
    Ok(())
}

/// Blocks whose products with a vector y of the standard problem sketch its residual (the first less w times the
/// second), x = L^-H y, and (B - L L^H) x. Also returns about the length of the longest row of A.
///
/// Type 1 takes the pair's own residual. In the others x would magnify what does not move w, so they take that of
/// L^H A L, and B's by itself.
fn probe<T: Scalar>(
    (a, remainder): (&Distributed<T>, Option<Distributed<T>>),
    metric: Option<&Metric<T>>,
) -> Result<(Distributed<T>, f64), Failure> {
    let _phase = Phase::Test.enter();
    let probes: Distributed<T> = Distributed::patternless(&a.grid, a.rows(), SKETCH_VECTORS)?;
    let multiplier: Option<&Metric<T>> = metric.filter(|metric| metric.form != Form::AxEqualsBx);
    let mut image: Distributed<T> = probes.copy()?;
    multiplier.iter().try_for_each(|metric| metric.to_z(&mut image))?;
    let lost: Option<Distributed<T>> = remainder.map(|remainder| remainder.hermitian_times(&image)).transpose()?;
    image = a.hermitian_times(&image)?;
    lost.iter().for_each(|lost| image.add(lost));
    let longest_row: f64 = longest_row(&image);
    let Some(metric) = metric else { return Ok((Distributed::joined(&[&image, &probes])?, longest_row)) };
    if multiplier.is_none() {
        let mut blocks: Distributed<T> = Distributed::joined(&[&image, &metric.probed, &probes])?;
        metric.solve(&mut blocks)?;
        return Ok((blocks, longest_row));
    }
    metric.reduce_factor(&mut image)?;
    let mut solved: Distributed<T> = Distributed::joined(&[&probes, &metric.probed_difference()?])?;
    metric.solve(&mut solved)?;
    Ok((Distributed::joined(&[&image, &probes, &solved])?, longest_row))
}
