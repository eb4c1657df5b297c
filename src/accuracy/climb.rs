//! The one way up the rungs, for every kind of problem.

use super::problem::{Eigensystem, Problem, Scope, Sweepable};
use super::ranking::Ranking;
use super::refinement::Refined;
use super::{refinement, sensitivity};
use crate::dense::Scalar;
use crate::failure::Failure;
use crate::report::Summary;
use crate::settings::Settings;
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
    to_the_end(problem, &mut found, settings, summary)?;
    Ok(found)
}

/// Tests what the sweeps have found, and refines what is open.
pub fn to_the_end<T: Scalar>(
    problem: &impl Problem<T>,
    found: &mut Eigensystem<T>,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<Refined<T>, Failure> {
    sensitivity::test_all(problem, found)?;
    refinement::refine(problem, found, (MOST_PASSES, &[]), settings, summary)
}
