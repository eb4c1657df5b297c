//! Rung 2 for a matrix or pair: A = G J G^H with pivoting, and Jacobi sweeps on G, or on L^-1 G or L^H G.

use super::estimates::{self, Factorized};
use super::problem::Eigensystem;
use super::spectrum::{Goal, Spectrum};
use crate::dense::{Scalar, power};
use crate::distributed::product::{add_product, adjoint_product, product};
use crate::distributed::{Distributed, Part, probes};
use crate::failure::Failure;
use crate::indices::{completed, picked, sorted_by};
use crate::jacobi::{self, Diagonalization, Factor, Purpose};
use crate::pencil::{Form, Metric, Pencil, Scaled, metric};
use crate::report::{Phase, Summary};
use crate::settings::{Settings, Start};
use crate::tolerances::NEGLIGIBLE_OVERLAP;

/// What is known of the factor that the sweeps get.
struct Sizes<T> {
    /// eps (G G^H)_ii before L is applied, in units of four to the power `exponent`.
    row_squares: Vec<f64>,
    exponent: i32,
    stretch: f64,
    /// (A - G J G^H) D^-1 times the probes, in the same unit, where D holds the lengths of the rows of G.
    residuals: Distributed<T>,
}

/// The factor of the standard problem.
fn factorize<T: Scalar>(pencil: &Pencil<'_, T>) -> Result<(Factor<T>, Sizes<T>), Failure> {
    let a: Scaled<T> = pencil.a(Scaled::<T>::FACTORIZATION_TOP, Part::All)?;
    let mut factor: Factor<T> = Factor::of_hermitian(a.matrix, a.exponent)?;
    let row_squares: Vec<f64> = factor.matrix.row_sums(|entry| T::EPSILON * entry.squared());
    let residuals: Distributed<T> = probed_difference(pencil, &factor, &row_squares)?;
    let mut sizes = Sizes { row_squares, exponent: factor.exponent, stretch: 1.0, residuals };
    if let Some(metric) = pencil.metric() {
        let before: Vec<f64> = factor.matrix.column_norms();
        metric.reduce_factor(&mut factor.matrix)?;
        factor = factor.normalized().ok_or(Failure::OutOfRange)?;
        let ratios =
            factor.matrix.column_norms().into_iter().zip(before).filter(|&(_, before)| before > Factor::<T>::SHORTEST);
        let largest: f64 = ratios.map(|(after, before)| after / before).fold(0.0, f64::max);
        sizes.stretch = power::times_two_to(largest, factor.exponent - sizes.exponent).max(1.0);
    }
    Ok((factor, sizes))
}

/// [`Sizes::residuals`]
fn probed_difference<T: Scalar>(
    pencil: &Pencil<'_, T>,
    factor: &Factor<T>,
    row_squares: &[f64],
) -> Result<Distributed<T>, Failure> {
    let (_phase, g) = (Phase::Test.enter(), &factor.matrix);
    let weight = |square: &f64| (square / T::EPSILON).sqrt().max(Factor::<T>::SHORTEST).recip();
    let probes: Distributed<T> = probes::weighted(&g.grid, &Vec::from_iter(row_squares.iter().map(weight)))?;
    let Scaled { matrix, exponent } = pencil.a(Scaled::<T>::FACTORIZATION_TOP, Part::All)?;
    let (mut difference, mut halfway) = (product(&{ matrix }, &probes)?, adjoint_product(g, &probes)?);
    if let Some(remainder) = pencil.remainder_of_a(exponent, Part::Lower)? {
        difference.add(&remainder.hermitian_times(&probes)?);
    }
    difference.scale_by_power(exponent - 2 * factor.exponent);
    halfway.apply_signs(&factor.signs);
    difference.subtract(&product(g, &halfway)?);
    Ok(difference)
}

impl<T: Scalar> Sizes<T> {
    /// Gives some `columns` of a spectrum the errors that so many sweeps leave.
    fn estimate(
        &self,
        (spectrum, columns): (&mut Spectrum, &[usize]),
        (fields, metric): (&[Distributed<T>], Option<&Metric<T>>),
        sweeps: usize,
    ) -> Result<(), Failure> {
        let (_phase, order, safety) = (Phase::Test.enter(), spectrum.values.len(), spectrum.goal.safety);
        let (forms, weights) = (fields[0].weighted_squares(&self.row_squares), metric::weights(metric, fields));
        let of_a: Vec<f64> = probes::row_lengths(&adjoint_product(&fields[0], &self.residuals)?)?;
        let of_b = metric.map(|metric| {
            probes::row_lengths(&adjoint_product(&fields[fields.len() - 1], &metric.probed_difference()?)?)
        });
        let (of_b, unit) = (of_b.transpose()?.unwrap_or(vec![0.0; order]), 2 * self.exponent - spectrum.exponent);
        let row_of_b =
            metric.filter(|metric| metric.form == Form::AxEqualsBx).map(|metric| probes::longest_row(&metric.probed));
        for &index in columns {
            let (value, weight, form) =
                (spectrum.values[index], weights[index], power::times_two_to(forms[index], unit));
            let of_a: f64 = power::times_two_to(of_a[index] * (forms[index].sqrt() / T::EPSILON.sqrt()), unit);
            let measured: [f64; 2] = [of_a / safety, value.abs() * of_b[index] * weight.sqrt() / safety];
            let pair = Factorized { value, form, weight, stretch: self.stretch, measured };
            let [of_a, of_b] = estimates::of_factorization::<T>(order, sweeps, pair);
            (spectrum.errors[index], spectrum.sensitivities[index]) = (of_a + of_b, 0.0);
            if let Some(row) = row_of_b {
                spectrum.allow_for_departure(index, T::EPSILON * row * weight, of_a);
            }
        }
        spectrum.floor = 2.0 * estimates::of_underflow::<T>();
        // The largest values are near the top of the range, and may yet grow by 1 / eps.
        if spectrum.errors.contains(&f64::INFINITY) {
            spectrum.convert(spectrum.exponent + 64);
        }
        Ok(())
    }
}

/// All eigenpairs. `guess` holds approximate vectors of the standard problem in ascending order, and
/// the places among them that are finished.
pub fn solve<T: Scalar>(
    pencil: &mut Pencil<'_, T>,
    guess: Option<(Distributed<T>, &[usize])>,
    (goal, settings): (Goal, &Settings),
    summary: &mut Summary,
) -> Result<Eigensystem<T>, Failure> {
    let (factor, sizes) = factorize(pencil)?;
    let (exponent, mut sweeps) = (2 * factor.exponent, 0);
    let (guess, finished) = guess.map_or((None, &[][..]), |(guess, finished)| (Some(guess), finished));
    let kept: Option<Distributed<T>> = guess.as_ref().map(|guess| guess.select_columns(finished)).transpose()?;
    let sweep = || {
        let found: Diagonalization<T> = jacobi::diagonalize(factor, guess, Purpose::Internal, settings, summary)?;
        sweeps = found.sweeps;
        found.with_null_space()
    };
    let (values, mut standard) =
        if let Some(metric) = pencil.metric_mut() { metric.packed_during(sweep)? } else { sweep()? };
    if let Some(kept) = kept.filter(|_| !finished.is_empty()) {
        put_back(kept, &picked(&sorted_by(values.len(), |index| values[index]), finished), &mut standard)?;
    }

    let (fields, all) = (metric::fields(pencil.metric(), standard)?, Vec::from_iter(0..values.len()));
    let mut spectrum: Spectrum = Spectrum::new(values, vec![0.0; all.len()], exponent, goal);
    sizes.estimate((&mut spectrum, &all), (&fields, pencil.metric()), sweeps)?;
    // A start is judged by G^H U, which noise would swamp.
    spectrum.has_noise = settings.start == Start::Cold;
    Ok(Eigensystem { spectrum, fields })
}

/// Only the `columns` of [`Spectrum::least`], from the spectrum of rung 1 and its vectors of the standard problem.
pub fn solve_least<T: Scalar>(
    pencil: &Pencil<'_, T>,
    (mut spectrum, mut standard): (Spectrum, Distributed<T>),
    (columns, settings): (&[usize], &Settings),
    summary: &mut Summary,
) -> Result<Eigensystem<T>, Failure> {
    let (factor, sizes) = factorize(pencil)?;
    spectrum.convert(2 * factor.exponent);
    let found: Option<(Vec<f64>, usize)> =
        jacobi::least(&{ factor }, (&spectrum.values, &mut standard), columns, settings, summary)?;
    let fields: Vec<Distributed<T>> = metric::fields(pencil.metric(), standard)?;
    if let Some((values, sweeps)) = found {
        columns.iter().zip(values).for_each(|(&column, value)| spectrum.values[column] = value);
        sizes.estimate((&mut spectrum, columns), (&fields, pencil.metric()), sweeps)?;
    } else {
        columns.iter().for_each(|&column| spectrum.forget(column));
    }
    Ok(Eigensystem { spectrum, fields })
}

/// Gives some columns their finished vectors again. Those change only as far as orthogonality to the others
/// demands. If that would be more than first order can follow, the new vectors stay.
fn put_back<T: Scalar>(
    mut kept: Distributed<T>,
    columns: &[usize],
    vectors: &mut Distributed<T>,
) -> Result<(), Failure> {
    let others: Distributed<T> = vectors.select_columns(&completed(columns, vectors.columns())[columns.len()..])?;
    let mut overlaps: Distributed<T> = adjoint_product(&others, &kept)?;
    overlaps.change_entries(|_, _, x| if x.modulus() > NEGLIGIBLE_OVERLAP * T::EPSILON { -x } else { T::zero() });
    if overlaps.column_norms().iter().all(|norm| norm * norm <= NEGLIGIBLE_OVERLAP * T::EPSILON) {
        add_product((&others, Part::All), &overlaps, &mut kept)?;
        vectors.set_columns(columns, &kept)?;
    }
    Ok(())
}
