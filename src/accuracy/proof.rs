//! Bounds that are theorems about the stored input: the certificate, with every column measured.

use super::problem::{Eigensystem, Problem};
use super::ranking::Ranking;
use super::{refinement, sensitivity};
use crate::certificate::{Certificate, Charges, Couplings, Enclosure, Weights};
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::distributed::bounded::{Arithmetic, panel_rounding};
use crate::failure::Failure;
use crate::indices::{picked, without};
use crate::report::{Phase, Summary};
use crate::settings::Settings;
use crate::tolerances::MOST_PASSES;

/// Replaces the bounds of the `ranking` of what was found, and keeps its values.
pub fn prove<T: Scalar>(
    problem: &impl Problem<T>,
    (ranking, found): (&mut Ranking, &mut Eigensystem<T>),
    settings: &Settings,
    summary: &mut Summary,
) -> Result<(), Failure> {
    let (_phase, places) = (Phase::Test.enter(), 0..ranking.values.len());
    let was_resolved: Vec<bool> = places.clone().map(|place| !ranking.is_unresolved(place)).collect();
    let mut proved: Enclosure = enclose(problem, found, &[])?;
    found.spectrum.certified = Some(proved.clone());
    sensitivity::test_all(problem, found)?;

    // A value can be right although its vector is too poor to show it.
    let (first, depth) = (found.spectrum.ranking(), problem.depth() * found.spectrum.largest());
    if places
        .clone()
        .any(|place| was_resolved[place] && first.is_unresolved(place) && ranking.values[place].abs() > depth)
    {
        let lows: Vec<Distributed<T>> = refinement::refine(problem, found, (MOST_PASSES, &[]), settings, summary)?.lows;
        proved.narrow(&enclose(problem, found, &lows)?);
    }
    let last: Ranking = found.spectrum.ranking();
    ranking.bounds = proved.with_zeros(found.spectrum.forced_zeros).bounds(&ranking.values);
    for place in places {
        // Without an estimate that is within the target, the bound itself has to be.
        let room: f64 = if was_resolved[place] { 1.0 } else { found.spectrum.goal.safety.recip() };
        ranking.allowed[place] = room * ranking.allowed[place].max(last.allowed[place]);
    }
    (ranking.columns, summary.is_proved) = (last.columns, true);
    Ok(())
}

/// Each column is measured in the working precision, and again in twice that if it comes out too wide.
fn enclose<T: Scalar>(
    problem: &impl Problem<T>,
    Eigensystem { spectrum, fields }: &Eigensystem<T>,
    lows: &[Distributed<T>],
) -> Result<Enclosure, Failure> {
    let (operator, values) = (problem.operator(spectrum.unit())?, &spectrum.values);
    let mut certificate = Certificate::new(&operator, (values, fields), spectrum.allowed())?;
    let (ranking, width) = (spectrum.ranking(), fields[0].strip_width(4));
    // The rounding errors of the couplings add up within a cluster, which leaves no room in a large one.
    let most: f64 =
        0.25 * spectrum.goal.safety * spectrum.goal.multiple * T::EPSILON / panel_rounding::<T>(values.len());
    let clusters = ranking.runs().into_iter().filter(|run| T::IS_SINGLE || run.len() as f64 > most);
    let mut extended: Vec<usize> = picked(&ranking.columns, &Vec::from_iter(clusters.flatten()));
    let working: Vec<usize> = without(&Vec::from_iter(0..values.len()), &extended);
    for columns in working.chunks(width) {
        let strip: Couplings<T> = Couplings::measure(&operator, (values, fields, lows), columns, Arithmetic::Working)?;
        let mut charges: Vec<Charges> = certificate.charges_of(&strip, Weights::PROOF)?;
        let is_wide: Vec<bool> = spectrum.are_wide(&strip, &charges);
        let (wide, narrow): (Vec<usize>, Vec<usize>) = (0..columns.len()).partition(|&place| is_wide[place]);
        if !wide.is_empty() {
            charges = certificate.charges_of(&strip.into_places(&narrow)?, Weights::PROOF)?;
        }
        certificate.add(&charges);
        extended.extend(picked(columns, &wide));
    }
    for columns in extended.chunks(width) {
        let strip: Couplings<T> = Couplings::measure(&operator, (values, fields, lows), columns, Arithmetic::Extended)?;
        certificate.add(&certificate.charges_of(&strip, Weights::PROOF)?);
    }
    Ok(Enclosure::certified(values, &certificate.radii()))
}
