//! The one way up the rungs, for every kind of problem.

use super::problem::{Eigensystem, Problem, Scope, Sweepable};
use super::ranking::Ranking;
use super::spectrum::Spectrum;
use super::{refinement, sensitivity};
use crate::certificate::{Charges, Operator, sketch};
use crate::dense::Scalar;
use crate::failure::Failure;
use crate::report::{Phase, Summary};
use crate::settings::{Accuracy, Settings};
use crate::tolerances::MOST_PASSES;
use crate::tuning::{EARLY_PASSES, FEW_OPEN};

/// Climbs from what rung 1 has found, until nothing is open or the rungs end.
pub fn from_first<T: Scalar>(
    problem: &mut impl Sweepable<T>,
    mut found: Eigensystem<T>,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<(Ranking, Eigensystem<T>), Failure> {
    sensitivity::test_all(problem, &mut found)?;
    let (first, open) = (found.spectrum.ranking(), found.spectrum.open());
    // A value keeps its bits unless an open one could take its place.
    let is_finished = |place: usize| open.binary_search(&first.columns[place]).is_err();
    let finished: Vec<usize> = first.runs().into_iter().filter(|run| run.clone().all(is_finished)).flatten().collect();

    let (least, are_few) = (found.spectrum.least(&open), |some: &[usize]| some.len() * FEW_OPEN <= first.values.len());
    // A value without digits may lie at any depth, and only the factor reaches them all.
    if are_few(&least) && !open.iter().all(|&index| found.spectrum.has_digits(index)) {
        found = from_sweeps(problem, Some((found, Scope::Least(&least))), settings, summary)?;
    } else if !(are_few(&open)
        && refinement::refine(problem, &mut found, (EARLY_PASSES, &[]), settings, summary)?.is_finished)
    {
        found = from_sweeps(problem, Some((found, Scope::All { finished: &finished })), settings, summary)?;
    }
    let mut last: Ranking = found.spectrum.ranking();
    last.keep(&first, &finished);
    Ok((last, found))
}

/// Climbs from rung 2.
pub fn from_sweeps<T: Scalar>(
    problem: &mut impl Sweepable<T>,
    earlier: Option<(Eigensystem<T>, Scope<'_>)>,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<Eigensystem<T>, Failure> {
    let mut found: Eigensystem<T> = problem.sweep(earlier, settings, summary)?;
    sensitivity::test_all(problem, &mut found)?;
    // The derived errors of a pair are often far too large.
    let open: usize = found.spectrum.open().len();
    if open * FEW_OPEN > found.spectrum.values.len() && settings.accuracy == Accuracy::Relative {
        let measured: Spectrum = sketched(problem, &found)?;
        found.spectrum = if measured.open().len() < open { measured } else { found.spectrum };
    }
    refinement::refine(problem, &mut found, (MOST_PASSES, &[]), settings, summary)?;
    Ok(found)
}

/// The same values, with the errors that the certificate's sketch shows in the scale of their sensitivities.
pub fn sketched<T: Scalar>(
    problem: &impl Problem<T>,
    Eigensystem { spectrum, fields }: &Eigensystem<T>,
) -> Result<Spectrum, Failure> {
    let (_phase, values, count) = (Phase::Test.enter(), &spectrum.values, spectrum.values.len());
    let operator = problem.operator(spectrum.unit())?;
    // This is also about what rounding can hide from the probes.
    let scale = |index: usize| spectrum.sensitivities[index].max(T::EPSILON * values[index].abs()) + f64::MIN_POSITIVE;
    let (scales, defects) = (Vec::from_iter((0..count).map(scale)), operator.defects(values, fields)?);
    let charges: Vec<Charges> = sketch::charges(&operator, (values, fields), &defects, [&scales, &vec![1.0; count]])?;
    let errors =
        charges.iter().zip(scales).map(|(charges, scale)| charges.radius(count) / spectrum.goal.safety + scale);
    let mut measured: Spectrum = Spectrum::new(values.clone(), errors.collect(), spectrum.exponent, spectrum.goal);
    (measured.sensitivities, measured.forced_zeros) = (spectrum.sensitivities.clone(), spectrum.forced_zeros);
    Ok(measured)
}
