//! Rung 3: [passes](super::pass), until the certificate shows the open values within their target.
//!
//! A column starts in the working precision, and goes on in twice that if rounding stops it.

use super::pass::{Pass, Task};
use super::problem::{Eigensystem, Problem};
use super::sensitivity;
use super::spectrum::Spectrum;
use crate::certificate::{Enclosure, Radii};
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::failure::Failure;
use crate::indices::{among, completed, marks, without};
use crate::newton::Vectors;
use crate::report::{self, Phase, Summary};
use crate::settings::{Accuracy, Settings};
use crate::tolerances::{GAINING_SHARE, LEAST_GAIN, MOST_STALLS};

pub struct Refined<T> {
    /// Whether no value is left open.
    pub is_finished: bool,
    /// The low parts of the fields, if there was a pass.
    pub lows: Vec<Distributed<T>>,
}

/// Refines what is open, until nothing is, the steps stop falling, or so many passes are made. The `poor` columns
/// get a step in any case.
pub fn refine<T: Scalar>(
    problem: &impl Problem<T>,
    found: &mut Eigensystem<T>,
    (passes, poor): (usize, &[usize]),
    settings: &Settings,
    summary: &mut Summary,
) -> Result<Refined<T>, Failure> {
    let (count, mut lows) = (found.fields[0].columns(), Vec::new());
    let excused: Vec<usize> = found.spectrum.excused().into_iter().chain(count..found.spectrum.values.len()).collect();
    let open: Vec<usize> = without(&found.spectrum.open(), &excused);
    if open.is_empty() && poor.is_empty() {
        return Ok(Refined { is_finished: true, lows });
    }
    let _phase = Phase::Extended.enter();
    problem.prepare(found, &open)?;
    (found.spectrum.certified, found.spectrum.has_noise) = (Some(found.spectrum.enclosure()), true);

    // In single precision the extended products cost little more.
    let is_extended: Vec<bool> = vec![T::IS_SINGLE || found.spectrum.goal.accuracy == Accuracy::Full; count];
    let (open, depth) = (without(&found.spectrum.open(), &excused), problem.depth() * found.spectrum.largest());
    let mut task = Task { open, needed: poor.to_vec(), is_extended, depth };
    let (mut records, mut stalls, mut may_rotate) = (vec![[f64::INFINITY; 2]; count], 0, true);
    let (mut measured, mut changed) = (Vec::new(), Vec::new());
    for passes_left in (0..passes).rev() {
        for field in &found.fields[lows.len()..] {
            lows.push(Distributed::zeros(&field.grid, field.rows(), count)?);
        }
        let pass: Pass = task.run(&problem.operator(found.spectrum.unit())?, (found, &mut lows))?;
        let (judged, clustered) = (found.spectrum.values.clone(), &pass.newton.clustered);
        take_in(&mut found.spectrum, &pass, &task.open);
        sensitivity::test_all(problem, found)?;
        task.open = without(&found.spectrum.open(), &excused);
        measured.extend(without(&pass.measured, &measured));
        changed.extend(without(&pass.stepped, &changed));
        summary.passes += 1;
        let [columns, steps, open] = [pass.measured.len(), pass.stepped.len(), task.open.len()];
        report::progress(format_args!("pass {}: {columns} columns, {steps} steps, {open} open", summary.passes));

        // Where the vectors keep their zeros, twice the precision reaches further than is promised. So each gets it once.
        let may_gain = |&column: &usize| !task.is_extended[column] || found.spectrum.is_reachable(column, depth);
        let reachable: Vec<usize> = task.open.iter().copied().filter(may_gain).collect();
        let in_the_way: Vec<usize> = in_the_way(&found.spectrum, (&judged, &pass.radii), &reachable);
        task.needed = [&reachable[..], &in_the_way, &pass.newton.unconverged, clustered].concat();
        let gains: usize = count_gains(&pass, &mut task, &mut records);
        stalls = if GAINING_SHARE * gains >= among(&pass.measured, &in_the_way).len().max(1) { 0 } else { stalls + 1 };
        if task.needed.is_empty() || stalls == MOST_STALLS {
            break;
        }
        // New vectors take one pass to mend their errors, and one to be judged.
        may_rotate = if may_rotate && passes_left >= 2 && !clustered.is_empty() {
            changed.extend(without(clustered, &changed));
            let operator = problem.operator(found.spectrum.unit())?;
            if !vectors(found, &mut lows, &task).rayleigh_ritz(operator, clustered, settings, summary)? {
                break;
            }
            clustered.iter().for_each(|&column| found.spectrum.forget(column));
            false
        } else {
            true
        };
    }
    if !changed.is_empty() {
        let (operator, others) =
            (problem.operator(found.spectrum.unit())?, &completed(&changed, count)[changed.len()..]);
        vectors(found, &mut lows, &task).orthonormalize(&operator, [&changed, others])?;
    }
    let extended: usize = measured.iter().filter(|&&column| task.is_extended[column]).count();
    (summary.extended, summary.refined) = (summary.extended.max(extended), summary.refined.max(measured.len()));
    Ok(Refined { is_finished: task.open.is_empty(), lows })
}

fn vectors<'a, T>(found: &'a mut Eigensystem<T>, lows: &'a mut Vec<Distributed<T>>, task: &'a Task) -> Vectors<'a, T> {
    Vectors { fields: &mut found.fields, lows, values: &mut found.spectrum.values, is_extended: &task.is_extended }
}

/// How many of the needed columns have beaten their `records`: the least step and the least radius that each has had.
/// A deep value gains in either by turns. One whose step has not fallen, or has met noise, starts anew in twice the precision.
fn count_gains(pass: &Pass, task: &mut Task, records: &mut [[f64; 2]]) -> usize {
    let (is_noisy, mut gains) = (marks(&pass.noisy, records.len()), 0);
    for column in among(&pass.measured, &task.needed) {
        let sizes: [f64; 2] = [pass.newton.errors[column], pass.radii.each[column].iter().sum()];
        let has_gained: [bool; 2] = [0, 1].map(|kind| LEAST_GAIN * sizes[kind] < records[column][kind]);
        (0..2).filter(|&kind| has_gained[kind]).for_each(|kind| records[column][kind] = sizes[kind]);
        let is_new: bool = !task.is_extended[column] && (is_noisy[column] || !has_gained[0]);
        if is_new {
            (task.is_extended[column], records[column]) = (true, [f64::INFINITY; 2]);
        }
        gains += usize::from(is_new || has_gained.contains(&true));
    }
    gains
}

/// Gives a spectrum the certificate of a pass, and its new values. The `open` ones have to be tested again.
fn take_in(spectrum: &mut Spectrum, pass: &Pass, open: &[usize]) {
    let certified: Enclosure = Enclosure::certified(&spectrum.values, &pass.radii);
    spectrum.certified.iter_mut().for_each(|known| known.narrow(&certified));
    for &column in &pass.measured {
        let (value, step) = (pass.newton.values[column], pass.newton.errors[column]);
        let distance: f64 = (value - spectrum.values[column]).abs();
        // A pivoted factor that has kept its zeros is right far beyond what residuals can show. So a value stays,
        // unless the new one is good enough or refutes it.
        if step <= spectrum.target(column)
            || distance > 2.0 * step
            || (spectrum.errors[column].is_infinite() && value.is_finite())
        {
            (spectrum.values[column], spectrum.errors[column]) = (value, step);
        } else {
            spectrum.errors[column] = spectrum.errors[column].min(step + distance);
        }
    }
    open.iter().for_each(|&column| spectrum.sensitivities[column] = 0.0);
}

/// The columns whose certified intervals or floors would keep one of the `open` places from its target.
fn in_the_way(spectrum: &Spectrum, (values, radii): (&[f64], &Radii), open: &[usize]) -> Vec<usize> {
    let (allowed, depth) = (spectrum.allowed(), spectrum.goal.epsilon.powi(2) * spectrum.largest());
    let hinders = |&column: &usize| {
        open.iter().any(|&index| {
            let rise: f64 = spectrum.values[index] - values[column];
            let radius: f64 = radii.each[column][usize::from(rise > 0.0)];
            let is_floored = |&floor: &f64| (depth..floor).contains(&spectrum.least_modulus(index));
            (radius > allowed[index] && radius >= rise.abs()) || radii.floors.get(column).is_some_and(is_floored)
        })
    };
    (0..radii.each.len()).filter(hinders).collect()
}
