//! A B whose null directions mix the unknowns, after Fix and Heiberger (1972). The errors are relative to the norms.
//!
//! 1. [`super::splitting`]: a congruence makes B diag(I, 0).
//! 2. [`super::condensation`]: each null direction is eliminated, imposed as a constraint, or dropped.
//! 3. What remains is a standard problem.
//! 4. Each pair is checked by its residual on the caller's entries.

use super::condensation::Condensation;
use super::splitting::Splitting;
use super::units::Units;
use crate::accuracy::spectrum::{Goal, Spectrum};
use crate::certificate::{Matrices, sketch};
use crate::dense::Scalar;
use crate::distributed::{Distributed, Loader, Packed, Part};
use crate::failure::Failure;
use crate::pencil::{Scaled, checked};
use crate::problems::solve_matrix;
use crate::report::{Phase, Summary};
use crate::selection::{Request, Selection, Solution};
use crate::settings::Settings;
use crate::tolerances::{NORMWISE_ERROR, NULL_REACH};

/// The selected eigenpairs, and the number of finite eigenvalues.
pub fn solve<T: Scalar>(
    [load_a, load_b]: [Loader<'_, T>; 2],
    (units, splitting): (&Units, &Splitting<T>),
    request: &Request,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<(Solution<T>, usize), Failure> {
    summary.has_fallen_back = true;
    let Scaled { matrix: a, exponent } = units.a(checked(load_a)?)?;
    let (largest, a_norm) = (a.largest_part(Part::All).ok_or(Failure::OutOfRange)?, a.largest_row_sum());
    let (condensation, standard) = Condensation::of(splitting.reduce(a)?, splitting, [largest, a_norm])?;
    let finite: usize = standard.rows();
    if finite == 0 {
        return Ok((Solution::empty(), 0));
    }
    standard.largest_part(Part::Lower).ok_or(Failure::OutOfRange)?;
    let (standard, everything) = (Packed::lower(standard)?, Request { selection: Selection::All, room: Some(finite) });
    let Solution { values, bounds, vectors } =
        solve_matrix(&|| standard.unpacked(), &everything, &Settings { wants_proof: false, ..*settings }, summary)?;
    drop(standard);
    let fields: [Distributed<T>; 1] =
        [splitting.expand({ condensation }.expand(vectors.expect("they were asked for"))?)?];

    let phase = Phase::Test.enter();
    let given = Matrices::new((units.a(checked(load_a)?)?.matrix, 0), Some(units.b(checked(load_b)?)?), 0.0);
    // What is neglected of B, and of A in the dropped directions, lies in the rows that are no pivots. It meets only
    // that *tail* of a vector, which is zero if all null directions are dropped.
    let in_tail: Vec<f64> = splitting.beyond_pivots();
    let in_head: Vec<f64> = in_tail.iter().map(|mark| 1.0 - mark).collect();
    let residuals_on = |rows: &[f64]| sketch::residual_lengths(&given, (&values, &fields), rows);
    let (of_head, of_tail) = (residuals_on(&in_head)?, residuals_on(&in_tail)?);
    drop(given);
    let [vectors] = fields;
    let mut spectrum = Spectrum::new(values, bounds, exponent, Goal::new::<T>(settings.accuracy, vectors.rows()));
    // The reduction should be exact for a pair within a few eps of the norms, which moves w by that times |x|^2.
    let (relative, safety) = (NORMWISE_ERROR * T::EPSILON, spectrum.goal.safety);
    let tails = vectors.weighted_squares(&in_tail).into_iter().map(f64::sqrt);
    for (index, (length, tail)) in vectors.column_norms().into_iter().zip(tails).enumerate() {
        let of_a: f64 = spectrum.errors[index] / safety + relative * a_norm * length * length;
        let of_b: f64 = relative * splitting.norm * length * length + splitting.remainder / safety * tail * tail;
        let assumed: f64 = of_a + of_b * spectrum.values[index].abs();
        // A dropped direction leaves the root of its mass in the residual. More than that is beyond first order.
        let most: f64 =
            safety * (assumed / length + (T::EPSILON + splitting.remainder).sqrt() * NULL_REACH * a_norm * length);
        let measured: f64 = length * of_head[index] + tail * of_tail[index];
        spectrum.errors[index] =
            if of_head[index].hypot(of_tail[index]) <= most { assumed.max(measured) } else { f64::INFINITY };
        spectrum.allow_for_departure(index, of_b, of_a);
    }
    drop(phase);
    let callers = |wanted: &[usize]| units.restore(vectors.into_columns(wanted)?);
    Ok((spectrum.ranking().answer(&request.among(finite), summary, callers)?, finite))
}
