//! Rung 3: passes of [Newton's method](super::newton), until the certificate shows the open values within their target.
//!
//! A column starts in the working precision, and goes on in twice that if rounding stops it. Columns whose couplings
//! are too large for a step are solved together by Rayleigh-Ritz. Nothing here enters a bound but the certificate.

use super::newton::{Pass, Task};
use super::problem::{Eigensystem, Problem, Refinable};
use super::ranking::Enclosure;
use super::spectrum::Spectrum;
use super::{factorized, sensitivity};
use crate::certificate::{Operator, Residuals};
use crate::dense::Scalar;
use crate::distributed::bounded::{Arithmetic, Bounded};
use crate::distributed::orthonormal::{Dual, GramSchmidt};
use crate::distributed::product::{adjoint_product, product};
use crate::distributed::{Distributed, Part};
use crate::failure::Failure;
use crate::indices::{picked, sorted_by, without};
use crate::pencil::Scaled;
use crate::report::{Phase, Summary};
use crate::settings::{Accuracy, Settings};
use crate::tolerances::{LEAST_PROGRESS, MOST_STALLS};

pub struct Refined<T> {
    /// Whether no value is left open.
    pub is_finished: bool,
    /// The low parts of the fields, if there was a pass.
    pub lows: Vec<Distributed<T>>,
}

/// What the passes have gained since the open vectors were last started.
struct Progress {
    open_at_start: usize,
    /// The least step and the least radius that each column has had. A deep value gains in either by turns.
    records: Vec<[f64; 2]>,
    /// The passes in a row that have gained nothing.
    stalls: usize,
}

impl Progress {
    fn new(count: usize, open: &[usize]) -> Self {
        Self { open_at_start: open.len(), records: vec![[f64::INFINITY; 2]; count], stalls: 0 }
    }

    /// Extends the precision of the `needed` columns on which the pass has stalled or met noise.
    fn count(&mut self, pass: &Pass, task: &mut Task) {
        // With no vector left to mend, a later pass is less likely to gain.
        self.stalls += if pass.unconverged.is_empty() && pass.clustered.is_empty() { 2 } else { 1 };
        for column in without(&pass.columns, &without(&pass.columns, &task.needed)) {
            let sizes: [f64; 2] = [pass.latest.errors[column], pass.radii.each[column].iter().sum()];
            let gains: [bool; 2] = [0, 1].map(|kind| LEAST_PROGRESS * sizes[kind] < self.records[column][kind]);
            for kind in (0..2).filter(|&kind| gains[kind] || task.arithmetic[column] == Arithmetic::Working) {
                (self.stalls, self.records[column][kind]) = (0, sizes[kind]);
            }
            if !gains[0] {
                task.arithmetic[column] = Arithmetic::Extended;
            }
        }
        pass.noisy.iter().for_each(|&column| task.arithmetic[column] = Arithmetic::Extended);
    }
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
    let (open, count, mut lows) = (found.spectrum.open(), found.fields[0].columns(), Vec::new());
    if open.is_empty() && poor.is_empty() {
        return Ok(Refined { is_finished: true, lows });
    }
    let _phase = Phase::Extended.enter();
    problem.prepare(found, &open)?;
    // Values without digits that meet their own target stay as they are, whatever their places.
    let doubtful = found.spectrum.doubtful().into_iter().map(|(index, _)| index);
    let mut excused: Vec<usize> =
        without(&Vec::from_iter(doubtful.filter(|&index| !found.spectrum.has_digits(index))), &open);
    excused.extend(count..found.spectrum.values.len());
    (found.spectrum.certified, found.spectrum.has_noise) = (Some(found.spectrum.enclosure()), true);

    // In single precision the extended products cost little more.
    let is_extended: bool = T::IS_SINGLE || found.spectrum.goal.accuracy == Accuracy::Full;
    let arithmetic = vec![if is_extended { Arithmetic::Extended } else { Arithmetic::Working }; count];
    let (open, depth) = (without(&found.spectrum.open(), &excused), problem.depth() * found.spectrum.largest());
    let (mut progress, mut task) =
        (Progress::new(count, &open), Task { needed: [&open[..], poor].concat(), open, arithmetic, depth });
    let (mut changed, mut may_rotate) = (Vec::new(), true);
    for passes_left in (0..passes).rev() {
        for field in &found.fields[lows.len()..] {
            lows.push(Distributed::zeros(&field.grid, field.rows(), field.columns())?);
        }
        let pass: Pass = Pass::make(
            &problem.operator(found.spectrum.exponent, found.spectrum.largest())?,
            (found, &mut lows),
            &task,
        )?;
        changed.extend(without(&pass.columns, &changed));
        summary.passes += 1;

        let judged: Vec<f64> = found.spectrum.values.clone();
        take_in(&mut found.spectrum, &pass, &task.open);
        sensitivity::test_all(problem, found)?;
        task.open = without(&found.spectrum.open(), &excused);
        let reachable: Vec<usize> = found.spectrum.reachable(&task.open, depth);
        let in_the_way: Vec<usize> = in_the_way(&found.spectrum, (&judged, &pass.radii.each), &reachable);
        // Where the vectors keep their zeros, twice the precision reaches further than is promised. So each gets it once.
        let untried =
            Vec::from_iter(task.open.iter().copied().filter(|&column| task.arithmetic[column] == Arithmetic::Working));
        task.needed = [&reachable[..], &untried, &in_the_way, &pass.unconverged, &pass.clustered].concat();
        progress.count(&pass, &mut task);

        // New vectors take two passes to mend their rounding, and to be judged.
        let may_replace: bool = passes_left >= 2;
        if task.needed.is_empty() {
            break;
        } else if progress.stalls >= MOST_STALLS {
            // A start is only as good as the other vectors were. Those that are finished since then give a better one.
            if !(may_replace && task.open.len() < progress.open_at_start && problem.prepare(found, &reachable)?) {
                break;
            }
            progress = Progress::new(count, &task.open);
            lows.clear();
        } else if may_replace && may_rotate && !pass.clustered.is_empty() {
            changed.extend(without(&pass.clustered, &changed));
            if !rayleigh_ritz(problem, (found, &mut lows), (&pass.clustered, &task), settings, summary)? {
                break;
            }
            may_rotate = false;
            continue;
        }
        may_rotate = true;
    }
    let operator = problem.operator(found.spectrum.exponent, found.spectrum.largest())?;
    orthonormalize(&operator, (found, &mut lows), [&changed, &without(&Vec::from_iter(0..count), &changed)], &task)?;
    let extended: usize = changed.iter().filter(|&&column| task.arithmetic[column] == Arithmetic::Extended).count();
    (summary.extended, summary.refined) = (summary.extended.max(extended), summary.refined.max(changed.len()));
    Ok(Refined { is_finished: task.open.is_empty(), lows })
}

/// One more pass on all columns, which leaves the values as they are and the vectors in twice the precision.
pub fn polish<T: Scalar>(
    problem: &impl Problem<T>,
    (found, lows): (&mut Eigensystem<T>, &mut [Distributed<T>]),
) -> Result<(), Failure> {
    let (_phase, count) = (Phase::Extended.enter(), found.fields[0].columns());
    let task = Task {
        open: Vec::new(),
        needed: (0..count).collect(),
        arithmetic: vec![Arithmetic::Extended; count],
        depth: 0.0,
    };
    Pass::make(&problem.operator(found.spectrum.exponent, found.spectrum.largest())?, (found, lows), &task).map(drop)
}

/// Gives a spectrum the certificate of a pass, and its new values. The `open` ones have to be tested again.
fn take_in(spectrum: &mut Spectrum, pass: &Pass, open: &[usize]) {
    let certified: Enclosure = Enclosure::certified(&spectrum.values, &pass.radii);
    spectrum.certified.iter_mut().for_each(|known| known.narrow(&certified));
    for &column in &pass.columns {
        let (value, step) = (pass.latest.values[column], pass.latest.errors[column]);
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

/// The columns whose certified intervals would keep one of the `open` places from its target.
fn in_the_way(spectrum: &Spectrum, (values, radii): (&[f64], &[[f64; 2]]), open: &[usize]) -> Vec<usize> {
    let allowed: Vec<f64> = spectrum.allowed();
    let hinders = |&column: &usize| {
        open.iter().any(|&index| {
            let rise: f64 = spectrum.values[index] - values[column];
            let radius: f64 = radii[column][usize::from(rise > 0.0)];
            radius > allowed[index] && radius >= rise.abs()
        })
    };
    (0..radii.len()).filter(hinders).collect()
}

/// The extended arithmetic if any of some columns has it.
fn arithmetic_of(columns: &[usize], task: &Task) -> Arithmetic {
    columns.iter().map(|&column| task.arithmetic[column]).max().unwrap_or(Arithmetic::Working)
}

/// Makes the `changed` columns orthonormal, and some `others` orthogonal to them. A vector of a small value would suffer
/// most from a change, so the larger ones give way. Returns the columns in that order, unless the inner product is indefinite.
fn orthonormalize<T: Scalar>(
    operator: &impl Refinable<T>,
    (Eigensystem { spectrum, fields }, lows): (&mut Eigensystem<T>, &mut [Distributed<T>]),
    [changed, others]: [&[usize]; 2],
    task: &Task,
) -> Result<Option<Vec<usize>>, Failure> {
    let least_first: Vec<usize> =
        picked(changed, &sorted_by(changed.len(), |place| spectrum.values[changed[place]].abs()));
    let order: Vec<usize> = [&least_first, others].concat();
    let dual: Dual<'_, T> = &|vectors, strip| {
        let arithmetic: Arithmetic = arithmetic_of(strip, task);
        operator.dual(Bounded::columns_of(vectors, strip, arithmetic)?, arithmetic)
    };
    let signs: Vec<f64> = vec![1.0; fields[0].columns()];
    Ok(GramSchmidt { order: &order, signs: &signs, dual }.mend((fields, lows), changed)?.then_some(order))
}

/// Replaces some columns by the Ritz pairs of their span. False if they cannot be made orthonormal.
fn rayleigh_ritz<T: Scalar>(
    problem: &impl Problem<T>,
    (found, lows): (&mut Eigensystem<T>, &mut Vec<Distributed<T>>),
    (columns, task): (&[usize], &Task),
    settings: &Settings,
    summary: &mut Summary,
) -> Result<bool, Failure> {
    let operator = problem.operator(found.spectrum.exponent, found.spectrum.largest())?;
    let Some(columns) = orthonormalize(&operator, (found, lows), [columns, &[]], task)? else {
        return Ok(false);
    };
    let (Eigensystem { spectrum, fields }, unit, all) = (found, operator.unit(), Vec::from_iter(0..columns.len()));
    let shifts: Vec<f64> = columns.iter().map(|&column| spectrum.values[column] / unit).collect();
    // The lower triangle then has each coupling from the residual of the smaller value.
    for places in all.chunks(fields[0].strip_width_among(fields.len())) {
        let (strip, shifts) = (picked(&columns, places), picked(&shifts, places));
        let arithmetic: Arithmetic = arithmetic_of(&strip, task);
        let Residuals { fields: residuals, .. } =
            operator.residuals(&Bounded::columns_of((fields, lows), &strip, arithmetic)?, &shifts, arithmetic)?;
        let mut couplings: Distributed<T> = Distributed::zeros(&fields[0].grid, fields[0].columns(), strip.len())?;
        for (field, residual) in fields.iter().zip(residuals) {
            couplings.add(&adjoint_product(field, &residual.high)?);
        }
        // They wait in the room of the strip's low parts, which the rotation would void.
        lows[0].set_columns(&strip, &couplings.padded(fields[0].rows())?)?;
    }
    drop(operator);
    let mut block: Distributed<T> = lows[0].select(&columns, &columns)?;
    for low in lows.iter_mut() {
        low.set_columns(&columns, &Distributed::zeros(&low.grid, low.rows(), columns.len())?)?;
    }
    block.change_diagonal(|place, coupling| T::of(shifts[place] + coupling.real()));
    if block.largest_part(Part::Lower).is_none() {
        return Ok(false);
    }
    let mut block: Scaled<T> = Scaled::new(block, &vec![0; all.len()], Scaled::<T>::FACTORIZATION_TOP);
    block.matrix.mirror()?;
    // The sweeps on a large block need the room.
    if 2 * columns.len() > fields[0].columns() {
        lows.clear();
    }
    let inner = Settings { block: settings.block, ranks: settings.ranks, ..Settings::default() };
    let (values, rotation) = factorized::diagonalize(block, &inner, summary)?;

    if !values.iter().all(|value| (value * unit).is_finite()) {
        return Ok(false);
    }

    let mut targets: Vec<usize> = vec![0; all.len()];
    let [new, old] = [&values, &shifts].map(|of| sorted_by(of.len(), |index| of[index]));
    for (new, column) in new.into_iter().zip(picked(&columns, &old)) {
        (spectrum.values[column], targets[new]) = (values[new] * unit, column);
        (spectrum.errors[column], spectrum.sensitivities[column]) = (f64::INFINITY, 0.0);
    }
    for field in fields {
        field.set_columns(&targets, &product(&field.select_columns(&columns)?, &rotation)?)?;
    }
    Ok(true)
}
