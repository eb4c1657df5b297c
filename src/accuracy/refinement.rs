//! Rung 3: Newton's method on the open vectors, with residuals in twice the working precision.
//!
//! A pass takes the residual r of each open vector s, and its *couplings* c_j = s_j^H r to all vectors. Its own
//! corrects the value. A small c_j / (w - w_j) is a step along s_j. The other couplings join *clusters*, whose small
//! matrices are solved by rung 2. The error of each value is measured from the same numbers, so no pass has to
//! trust an earlier one. k open values cost O(k n^2) a pass. The method is Ogita and Aishima's, on a part of the columns.

use super::problem::{Eigensystem, Operator, Problem, Residuals};
use super::spectrum::Spectrum;
use super::{estimates, factorized, sensitivity};
use crate::dense::{Scalar, power};
use crate::distributed::product::{add_product, adjoint_product, product};
use crate::distributed::twofold::Twofold;
use crate::distributed::{Distributed, Part};
use crate::failure::Failure;
use crate::indices::{picked, positions, sorted_by};
use crate::pencil::Scaled;
use crate::report::{Phase, Summary};
use crate::settings::Settings;
use crate::tolerances::{LARGEST_DEPARTURE, MOST_CORRECTIONS, NEGLIGIBLE_OVERLAP, SETTLED};
use crate::tuning::{LEAST_PROGRESS, MOST_STALLS};

/// Refines what is open, until nothing is, the errors stop falling, or so many passes are made.
pub fn refine<T: Scalar>(
    problem: &impl Problem<T>,
    found: &mut Eigensystem<T>,
    passes: usize,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<(), Failure> {
    let mut open: Vec<usize> = found.spectrum.open();
    if open.is_empty() {
        return Ok(());
    }
    let _phase = Phase::Extended.enter();
    problem.prepare(found, &open)?;
    found.spectrum.has_noise = true;
    let (mut lows, mut clustered, mut has_rotated, mut stalls) = (Vec::new(), Vec::new(), false, 0);
    let mut blurred: Vec<usize> = Vec::new();
    let depth: f64 = problem.depth() * found.spectrum.largest();
    let mut took_part: Vec<bool> = vec![false; found.fields[0].columns()];
    for number in 1..=passes {
        let (mut columns, before) = ([open.as_slice(), &clustered, &blurred].concat(), found.spectrum.errors.clone());
        columns.sort_by(|&a, &b| {
            found.spectrum.values[b].abs().total_cmp(&found.spectrum.values[a].abs()).then(a.cmp(&b))
        });
        columns.dedup();
        columns.iter().for_each(|&column| took_part[column] = true);
        let pass: Pass<T> = Pass::make(problem, found, &mut lows, columns, depth)?;
        blurred.clone_from(&pass.blurred);
        open.iter().for_each(|&index| adopt(&mut found.spectrum, &pass.latest, index));
        sensitivity::test_all(problem, found)?;
        // The error of a vector adds to its sensitivity in the first order, and to its quotient in the second.
        for (&column, unsettled) in pass.columns.iter().zip(&pass.unsettled) {
            if open.binary_search(&column).is_ok() && *unsettled > SETTLED * found.spectrum.sensitivities[column] {
                found.spectrum.sensitivities[column] = 0.0;
            }
        }
        open = found.spectrum.open();
        let has_waited: bool = !clustered.is_empty() && !has_rotated;
        clustered = pass.clusters(&found.spectrum, &open);

        // A rotation rounds the vectors, which takes two passes to mend. It waits one for those who have just joined.
        let is_ready: bool = has_waited || clustered.iter().all(|column| pass.columns.contains(column));
        let may_rotate: bool = is_ready && !has_rotated && number + 2 <= passes;
        has_rotated = may_rotate && pass.rotate(found, &mut lows, &clustered, settings, summary)?;
        if has_rotated {
            open = found.spectrum.open();
        }
        let Spectrum { values, errors, .. } = &found.spectrum;
        let within_reach = || open.iter().filter(|&&index| values[index].abs() + errors[index] > depth);
        let progresses: bool = within_reach().any(|&index| LEAST_PROGRESS * errors[index] < before[index]);
        stalls = if progresses { 0 } else { stalls + 1 };
        let is_done: bool = within_reach().next().is_none() && blurred.is_empty();
        if !has_rotated && clustered.is_empty() && (is_done || stalls >= MOST_STALLS) {
            break;
        }
    }
    summary.extended = took_part.iter().filter(|&&took_part| took_part).count();
    summary.refined = summary.refined.max(summary.extended);
    Ok(())
}

/// A value stays unless the new one refutes it, since a pivoted factor that has kept its zeros is right far
/// beyond what residuals can verify.
fn adopt(spectrum: &mut Spectrum, latest: &Spectrum, index: usize) {
    let (value, error) = (latest.values[index], latest.errors[index]);
    let distance: f64 = (value - spectrum.values[index]).abs();
    // What the old vector showed may have come from its error.
    spectrum.sensitivities[index] = 0.0;
    if distance > 2.0 * error {
        (spectrum.values[index], spectrum.errors[index]) = (value, error);
    } else {
        spectrum.errors[index] = spectrum.errors[index].min(error + distance);
    }
}

struct Pass<T> {
    /// By falling size of their values, so that each meets the new values of the larger ones.
    columns: Vec<usize>,
    /// The spectrum with the Rayleigh quotients of those columns.
    latest: Spectrum,
    /// The couplings that no step has removed, in `unit`s.
    left: Distributed<T>,
    unit: f64,
    /// For each column, the rest of its error. A coupling below that may vanish with the step.
    doubts: Vec<f64>,
    /// For each column, how far the error of its vector has moved its quotient.
    unsettled: Vec<f64>,
    /// The columns whose residuals were too large to show every coupling that would matter to a vector.
    blurred: Vec<usize>,
    /// The size of a value below which nothing is promised.
    depth: f64,
}

impl<T: Scalar> Pass<T> {
    /// Measures and corrects. `lows` are the low parts of the fields, if they have any.
    fn make<P: Problem<T>>(
        problem: &P,
        Eigensystem { spectrum, fields }: &mut Eigensystem<T>,
        lows: &mut Vec<Distributed<T>>,
        columns: Vec<usize>,
        depth: f64,
    ) -> Result<Self, Failure> {
        let sensitivities: Vec<f64> = problem.sensitivities(fields, &columns, &spectrum.part(&columns), None)?;
        for field in &fields[lows.len()..P::TWOFOLD_FIELDS] {
            lows.push(Distributed::zeros(&field.grid, field.rows(), field.columns())?);
        }
        let (operator, count, width) =
            (problem.operator(spectrum.exponent)?, fields[0].columns(), fields[0].strip_width());
        let left: Distributed<T> = Distributed::zeros(&fields[0].grid, count, columns.len())?;
        let (places, all) = (positions(&columns, count), Vec::from_iter(0..columns.len()));
        let mut pass = Self {
            columns,
            latest: spectrum.clone(),
            left,
            unit: 1.0,
            doubts: Vec::new(),
            unsettled: Vec::new(),
            blurred: Vec::new(),
            depth,
        };
        for strip in all.chunks(width) {
            pass.step(&operator, (fields, lows), strip, &picked(&sensitivities, strip))?;
            separate((fields, lows), &picked(&pass.columns, strip), &places, |part| operator.dual(part))?;
        }
        Ok(pass)
    }

    /// The least distance between the exact values of two columns.
    fn gap(&self, first: usize, second: usize) -> f64 {
        let Spectrum { values, errors, .. } = &self.latest;
        (values[first] - values[second]).abs() - errors[first] - errors[second]
    }

    /// Newton's step on a strip of the columns.
    fn step(
        &mut self,
        operator: &impl Operator<T>,
        (fields, lows): (&mut [Distributed<T>], &mut [Distributed<T>]),
        strip: &[usize],
        sensitivities: &[f64],
    ) -> Result<(), Failure> {
        let columns: Vec<usize> = picked(&self.columns, strip);
        let old: Spectrum = self.latest.part(&columns);
        let select = |(number, high)| Twofold::select_columns((high, lows.get(number)), &columns);
        let part: Vec<Twofold<T>> = fields.iter().enumerate().map(select).collect::<Result<_, _>>()?;
        let residuals: Residuals<T> = operator.residuals(&part, &old.values)?;
        let (unit, length) = (residuals.unit, fields[0].rows());
        let beside_residuals = |vectors: &mut dyn Iterator<Item = &Distributed<T>>| {
            let products: Vec<Vec<f64>> = vectors.zip(&residuals.fields).map(|(x, r)| x.absolute_products(r)).collect();
            Vec::from_iter((0..columns.len()).map(|place| unit * products.iter().map(|sums| sums[place]).sum::<f64>()))
        };
        let mut couplings: Distributed<T> = adjoint_product(&fields[0], &residuals.fields[0])?;
        for (field, residual) in fields.iter().zip(&residuals.fields).skip(1) {
            couplings.add(&adjoint_product(field, residual)?);
        }

        // The new values, and errors that are good enough to tell the gaps.
        let own: Vec<f64> = couplings.entry_sums(|row, place, x| if row == columns[place] { x.real() } else { 0.0 });
        let values =
            Vec::from_iter((0..own.len()).map(|place| old.values[place] + unit * own[place] / residuals.masses[place]));
        couplings.change_entries(|row, place, x| if row == columns[place] { T::zero() } else { x });
        let along: Vec<f64> = beside_residuals(&mut part.iter().map(|part| &part.high));
        let noise = |place: usize| {
            let underflow: f64 = unit * length as f64 * T::TINY;
            estimates::of_quotient::<T>(length, values[place], sensitivities[place], along[place]) + underflow
        };
        let record = |latest: &mut Spectrum, errors: &dyn Fn(usize) -> f64| {
            for (place, &column) in columns.iter().enumerate() {
                let by_old: f64 = old.errors[place] + (values[place] - old.values[place]).abs();
                (latest.values[column], latest.errors[column]) =
                    (values[place], by_old.min(errors(place) + noise(place)));
            }
        };
        record(&mut self.latest, &|_| f64::INFINITY);
        let distance = |latest: &Spectrum, row: usize, place: usize| values[place] - latest.values[row];
        let rough: Vec<f64> =
            estimates::of_couplings(&couplings, unit, |row, place| distance(&self.latest, row, place).abs());
        record(&mut self.latest, &|place| rough[place]);

        // The square of an angle must be negligible, since the step is of first order. Nor may it follow noise.
        let lengths = Vec::from_iter(fields.iter().zip(&residuals.fields).map(|(field, residual)| {
            (field.column_norms(), residual.entry_norms(|_, _, x| x.largest_part() * NEGLIGIBLE_OVERLAP * T::EPSILON))
        }));
        let level = |row: usize, place: usize| {
            lengths.iter().map(|(rows, residuals)| rows[row] * residuals[place]).sum::<f64>()
        };
        let is_noise = |row: usize, place: usize, x: T| x.modulus() <= level(row, place);
        let is_small = |row: usize, place: usize, x: T| {
            let gap: f64 = self.gap(row, columns[place]);
            !is_noise(row, place, x)
                && 2.0 * gap > distance(&self.latest, row, place).abs()
                && x.modulus() * unit <= T::EPSILON.sqrt() * gap
        };
        let blurs: Vec<f64> = couplings.entry_sums(|row, place, x| {
            let is_promised: bool = self.latest.values[row].abs().max(values[place].abs()) > self.depth;
            let bearable: f64 = self.latest.target(row) + self.latest.target(columns[place]);
            f64::from(is_promised && !x.is_zero() && level(row, place) * unit > bearable)
        });
        let mut angles: Distributed<T> = couplings.copy()?;
        angles.change_entries(|row, place, x| match is_small(row, place, x) {
            true => x.over(distance(&self.latest, row, place) / unit),
            false => T::zero(),
        });
        couplings.change_entries(|row, place, x| if is_small(row, place, x) { T::zero() } else { x });
        let mut steps: Vec<Distributed<T>> =
            fields.iter().map(|field| product(field, &angles)).collect::<Result<_, _>>()?;
        residuals.lack.iter().for_each(|lack| steps[1].add(lack));
        let outside: Vec<f64> = operator.complete((fields, &self.latest), &residuals, &values, &mut steps)?;

        let stepped: Vec<f64> = beside_residuals(&mut steps.iter());
        let held: Vec<f64> = estimates::of_couplings(&couplings, unit, |row, place| self.gap(row, columns[place]));
        let rest = |place: usize| estimates::of_step(stepped[place]) + outside[place];
        record(&mut self.latest, &|place| held[place] + rest(place));
        self.blurred.extend(columns.iter().zip(blurs).filter(|&(_, blurs)| blurs > 0.0).map(|(&column, _)| column));
        self.unsettled.extend((0..held.len()).map(|place| held[place] + rest(place)));
        self.doubts.extend((0..held.len()).map(|place| rest(place) + noise(place)));
        couplings.change_entries(|row, place, x| if is_noise(row, place, x) { T::zero() } else { x });
        self.left.set_columns(strip, &couplings)?;
        self.unit = unit;
        for (number, (mut part, mut step)) in part.into_iter().zip(steps).enumerate() {
            step.add(&part.low);
            part.high.take_in(&mut step);
            fields[number].set_columns(&columns, &part.high)?;
            lows.get_mut(number).into_iter().try_for_each(|low| low.set_columns(&columns, &step))?;
        }
        Ok(())
    }

    /// The columns whose remaining couplings keep a value open, or a vector beyond the targets of both.
    fn clusters(&self, spectrum: &Spectrum, open: &[usize]) -> Vec<usize> {
        let (count, rows) = (self.left.rows(), self.left.row_indices());
        let mut is_clustered: Vec<i32> = vec![0; count];
        for (place, entries) in self.left.held() {
            let column: usize = self.columns[place];
            let is_open: bool = open.binary_search(&column).is_ok();
            for (&row, entry) in rows.iter().zip(entries) {
                let size: f64 = entry.modulus() * self.unit;
                let shift: f64 = estimates::of_coupling(size, self.gap(row, column));
                let matters: bool = (is_open && 4.0 * count as f64 * shift > self.latest.errors[column])
                    || size > spectrum.target(row) + spectrum.target(column);
                // Below the promise, couplings are noise that would mix vectors which may be right.
                let is_deep: bool =
                    size.max(spectrum.values[row].abs()).max(spectrum.values[column].abs()) < self.depth;
                if matters && size > self.doubts[place] && !is_deep {
                    (is_clustered[row], is_clustered[column]) = (1, 1);
                }
            }
        }
        self.left.grid.team.maximum(&mut is_clustered);
        (0..count).filter(|&index| is_clustered[index] == 1).collect()
    }

    /// Diagonalizes the couplings among those of the `clustered` columns that took part, and leaves their values open.
    /// False if there is nothing to rotate.
    fn rotate(
        self,
        Eigensystem { spectrum, fields }: &mut Eigensystem<T>,
        lows: &mut Vec<Distributed<T>>,
        clustered: &[usize],
        settings: &Settings,
        summary: &mut Summary,
    ) -> Result<bool, Failure> {
        // `separate` has changed the larger of two vectors, which leaves their coupling in the smaller one's column.
        let places =
            (0..self.columns.len()).rev().filter(|&place| clustered.binary_search(&self.columns[place]).is_ok());
        let places: Vec<usize> = places.collect();
        let (columns, Self { latest, left, unit, .. }) = (picked(&self.columns, &places), self);
        let mut block: Distributed<T> = left.select(&columns, &places)?;
        drop(left);
        if columns.len() < 2 || block.largest_part(Part::Lower).is_none_or(|largest| largest == 0.0) {
            return Ok(false);
        }
        lows.clear();
        block.change_diagonal(|place, _| T::of(latest.values[columns[place]] / unit));
        let mut block: Scaled<T> = Scaled::new(block, &vec![0; columns.len()], Scaled::<T>::FACTORIZATION_TOP);
        block.matrix.mirror()?;
        let (inner, mut sweeps) =
            (Settings { block: settings.block, ranks: settings.ranks, ..Settings::default() }, Summary::default());
        let solved: Eigensystem<T> = factorized::solve(block, None, None, (spectrum.goal, &inner), &mut sweeps)?;
        summary.absorb(sweeps);

        let [new, old] = [&solved.spectrum.values, &picked(&latest.values, &columns)]
            .map(|of| sorted_by(of.len(), |index| of[index]));
        let mut targets: Vec<usize> = vec![0; columns.len()];
        for (new, column) in new.into_iter().zip(picked(&columns, &old)) {
            spectrum.values[column] = power::times_two_to(solved.spectrum.values[new], solved.spectrum.exponent) * unit;
            (spectrum.errors[column], spectrum.sensitivities[column], targets[new]) = (f64::INFINITY, 0.0, column);
        }
        for field in fields {
            field.set_columns(&targets, &product(&field.select_columns(&columns)?, &solved.fields[0])?)?;
        }
        Ok(true)
    }
}

/// Normalizes some columns, and makes orthogonal to them all that have no place, or an earlier one.
/// An overlap that is only rounding stays, so that the vectors of finished values keep their small entries.
pub fn separate<T: Scalar>(
    (fields, lows): (&mut [Distributed<T>], &mut [Distributed<T>]),
    columns: &[usize],
    places: &[Option<usize>],
    dual: impl Fn(&[Distributed<T>]) -> Result<Distributed<T>, Failure>,
) -> Result<(), Failure> {
    for _ in 0..MOST_CORRECTIONS {
        let part: Vec<Distributed<T>> =
            fields.iter().map(|field| field.select_columns(columns)).collect::<Result<_, _>>()?;
        let dual: Distributed<T> = dual(&part)?;
        let (lengths, dual_lengths) = (fields[0].column_norms(), dual.column_norms());
        let mut overlaps: Distributed<T> = adjoint_product(&fields[0], &dual)?;
        overlaps.change_entries(|row, place, x| {
            let excess: T = if row == columns[place] { T::of(0.5 * (x.real() - 1.0)) } else { x };
            let is_real: bool = excess.modulus() > NEGLIGIBLE_OVERLAP * T::EPSILON * lengths[row] * dual_lengths[place];
            if is_real && places[row] <= places[columns[place]] { -excess } else { T::zero() }
        });
        let is_mendable = |largest: &f64| 0.0 < *largest && *largest <= LARGEST_DEPARTURE;
        let Some(largest) = overlaps.largest_part(Part::All).filter(is_mendable) else { break };
        let overlaps: Distributed<T> = overlaps.adjoint()?;
        for (number, (field, part)) in fields.iter_mut().zip(&part).enumerate() {
            add_product((part, Part::All), &overlaps, lows.get_mut(number).unwrap_or(field))?;
            lows.get_mut(number).into_iter().for_each(|low| field.take_in(low));
        }
        if largest * largest <= T::EPSILON {
            break;
        }
    }
    Ok(())
}
