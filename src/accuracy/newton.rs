//! One pass of Newton's method, after Ogita and Aishima (2018), on a part of the columns.
//!
//! The coupling c = s_i^H r of a residual r gives a step of c / (w - w_i) along s_i, if that is small. The certificate
//! judges the vectors from the same couplings, as they were before the pass.

use super::estimates::of_coupling;
use super::problem::{Eigensystem, Refinable};
use super::spectrum::Spectrum;
use crate::certificate::{Certificate, Charges, Couplings, LARGEST_DEPARTURE, Radii};
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::distributed::bounded::{Arithmetic, Bounded};
use crate::distributed::product::product;
use crate::failure::Failure;
use crate::indices::{picked, positions};
use crate::tolerances::{FIRST_ORDER_LIMIT, LARGEST_ANGLE};

/// What a pass is to do.
pub struct Task {
    /// The columns whose bounds are too wide.
    pub open: Vec<usize>,
    /// Those, and any others that need a step. The certificate may add some.
    pub needed: Vec<usize>,
    /// For each column.
    pub arithmetic: Vec<Arithmetic>,
    /// The size of a value below which nothing is promised.
    pub depth: f64,
}

pub struct Pass {
    /// Those that have had a step.
    pub columns: Vec<usize>,
    /// The certificate's, for all columns.
    pub radii: Radii,
    /// With the new values of `columns`. Their errors are the size of the step, which tells convergence and is no bound.
    pub latest: Spectrum,
    /// Columns with couplings too large for a step, which need Rayleigh-Ritz.
    pub clustered: Vec<usize>,
    /// Columns whose vectors were short of the target, so that the step has to be checked.
    pub unconverged: Vec<usize>,
    /// Columns on which the rounding errors of the working precision leave too little room.
    pub noisy: Vec<usize>,
}

impl Pass {
    /// `lows` are the low parts of the fields.
    pub fn make<T: Scalar>(
        operator: &impl Refinable<T>,
        (Eigensystem { spectrum, fields }, lows): (&mut Eigensystem<T>, &mut [Distributed<T>]),
        task: &Task,
    ) -> Result<Self, Failure> {
        let (values, count) = (&spectrum.values, fields[0].columns());
        let mut certificate = Certificate::new(operator, (values, fields), spectrum.allowed())?;
        let mut columns: Vec<usize> =
            certificate.sketch_clear_of((operator, fields), &picked(values, &task.open), &task.needed)?;
        // Each column then meets the new values of the larger ones.
        columns.sort_by(|&a, &b| values[b].abs().total_cmp(&values[a].abs()));
        let [clustered, unconverged, noisy] = Default::default();
        let mut pass =
            Self { columns, radii: Radii::default(), latest: spectrum.clone(), clustered, unconverged, noisy };
        // A second field triples the strips that a step holds at a time.
        let width: usize = fields[0].strip_width_among(2 * fields.len() - 1);
        for arithmetic in [Arithmetic::Working, Arithmetic::Extended] {
            let columns =
                Vec::from_iter(pass.columns.iter().copied().filter(|&column| task.arithmetic[column] == arithmetic));
            for columns in columns.chunks(width) {
                let strip: Couplings<T> = Couplings::measure(operator, (values, fields, lows), columns, arithmetic)?;
                certificate.add(&certificate.charges_of(&strip, spectrum.goal.safety, |_| true));
                if arithmetic == Arithmetic::Working {
                    let rounding: Vec<Charges> = certificate.charges_of(&strip, 0.0, |_| true);
                    pass.noisy.extend(spectrum.too_wide(&strip, &rounding));
                }
                // The steps wait in the low parts, so that every strip meets the same vectors.
                for (low, mut step) in lows.iter_mut().zip(pass.steps(operator, fields, strip, task)?) {
                    if arithmetic == Arithmetic::Extended {
                        step.add(&low.select_columns(columns)?);
                    }
                    low.set_columns(columns, &step)?;
                }
            }
        }
        fields.iter_mut().zip(lows).for_each(|(field, low)| field.take_in(low));
        let is_clustered: Vec<Option<usize>> = positions(&pass.clustered, count);
        pass.clustered = (0..count).filter(|&column| is_clustered[column].is_some()).collect();
        pass.radii = certificate.radii();
        Ok(pass)
    }

    /// Newton's steps for a strip, in each field.
    fn steps<T: Scalar>(
        &mut self,
        operator: &impl Refinable<T>,
        fields: &[Distributed<T>],
        mut strip: Couplings<T>,
        task: &Task,
    ) -> Result<Vec<Distributed<T>>, Failure> {
        let (columns, unit) = (strip.columns.clone(), strip.unit);
        let (squares, moves) = strip.move_to_quotients();
        columns.iter().zip(moves).for_each(|(&column, distance)| self.latest.values[column] += distance);
        let quotients: Vec<f64> = picked(&self.latest.values, &columns);

        let mut angles: Distributed<T> = self.angles(&strip)?;
        for (place, &square) in squares.iter().enumerate().filter(|&(_, &square)| square > 0.0) {
            angles.set(columns[place], place, T::of(square.sqrt().recip() - 1.0));
        }
        let mut steps: Vec<Distributed<T>> = fields.iter().map(|x| product(x, &angles)).collect::<Result<_, _>>()?;
        let mut doubts: Vec<f64> =
            operator.complete((fields, &self.latest), &strip.residuals, &quotients, &mut steps)?;
        // A step that has overflowed would spoil every vector in the next pass.
        for step in &mut steps {
            let sums: Vec<f64> = step.entry_sums(|_, _, entry| entry.modulus());
            step.change_entries(|_, place, entry| if sums[place].is_finite() { entry } else { T::zero() });
        }

        // The eigenvalue is the quotient plus d^H r, if s + d is the eigenvector.
        for (step, Bounded { high: residual, .. }) in steps.iter().zip(&strip.residuals.fields) {
            let products = step.inner_products(residual).into_iter().zip(step.absolute_products(residual));
            for (place, (signed, absolute)) in products.enumerate() {
                self.latest.values[columns[place]] += unit * signed;
                doubts[place] += 2.0 * unit * absolute;
            }
        }
        self.review(&strip, &angles, doubts, task);
        Ok(steps)
    }

    /// Each coupling over its gap, if it is small, or if the other vector's coupling back is, so that this one alone is off.
    ///
    /// Left out are those that the step's own second order could explain, and those that are noise. Only along a far
    /// larger vector is noise harmless, and a second field needs that step.
    fn angles<T: Scalar>(&self, strip: &Couplings<T>) -> Result<Distributed<T>, Failure> {
        let (values, safety) = (&self.latest.values, self.latest.goal.safety);
        let distance = |row: usize, place: usize| (values[strip.columns[place]] - values[row]) / strip.unit;
        let is_small = |coupling: T, distance: f64| coupling.modulus() < LARGEST_ANGLE * distance.abs();
        let second_orders: Vec<f64> = strip.entries.high.entry_sums(|row, place, coupling| {
            let (size, distance) = (coupling.modulus(), distance(row, place));
            if is_small(coupling, distance) { size * (size / distance.abs()) } else { 0.0 }
        });
        let (mut angles, rows) = (strip.entries.high.copy()?, strip.overlaps.row_indices());
        for (local, (place, overlaps)) in strip.overlaps.held().enumerate() {
            let entries = angles.local.column_mut(local).iter_mut().zip(strip.entries.error.local.column(local));
            for (((entry, error), overlap), &row) in entries.zip(overlaps).zip(&rows) {
                let (coupling, distance, noise) = (*entry, distance(row, place), error.real() / safety);
                let is_far: bool = FIRST_ORDER_LIMIT * values[row].abs() > values[strip.columns[place]].abs();
                let is_real: bool = coupling.modulus() > 4.0 * second_orders[place] + if is_far { 0.0 } else { noise };
                *entry = if is_real
                    && (is_small(coupling, distance) || is_small(coupling + overlap.scaled(distance), distance))
                {
                    coupling.over(distance)
                } else if overlap.modulus() > strip.overlap_error(row, place)
                    && overlap.modulus() * distance.abs() <= noise
                {
                    // The couplings cannot show this overlap. Each of the two vectors takes out half of it.
                    overlap.scaled(-0.5)
                } else {
                    T::zero()
                };
            }
        }
        Ok(angles)
    }

    /// Looks at what the steps have left of the couplings. `doubts` are the sizes of the steps' own effects.
    fn review<T: Scalar>(&mut self, strip: &Couplings<T>, angles: &Distributed<T>, mut doubts: Vec<f64>, task: &Task) {
        let (count, rows, Spectrum { values, goal, .. }) = (angles.rows(), angles.row_indices(), &self.latest);
        let (targets, is_open) =
            (Vec::from_iter((0..count).map(|index| self.latest.target(index))), positions(&task.open, count));
        let excess =
            |row: usize, place: usize, overlap: T| (overlap.modulus() - strip.overlap_error(row, place)).max(0.0);
        let departures: Vec<f64> = strip.overlaps.entry_sums(excess);
        // The certificate charges a coupling about so many times its true effect.
        let (pessimism, noise_unit) = (32.0 * count as f64 * goal.safety, strip.unit / goal.safety);
        let [mut shifts, mut clustered, mut unconverged] = [(); 3].map(|()| vec![0.0; count]);
        for (local, (place, angles)) in angles.held().enumerate() {
            let (column, errors) = (strip.columns[place], strip.entries.error.local.column(local));
            let [entries, overlaps] = [&strip.entries.high, &strip.overlaps].map(|matrix| matrix.local.column(local));
            for (held, &row) in rows.iter().enumerate().filter(|&(_, &row)| row != column) {
                let (size, noise) = (strip.unit * entries[held].modulus(), noise_unit * errors[held].real());
                let (angle, larger) = (angles[held].modulus(), values[row].abs().max(values[column].abs()));
                let (bearable, gap) = (targets[row] + targets[column], (values[row] - values[column]).abs());
                let shift: f64 = if angle > 0.0 { 0.0 } else { of_coupling(size, gap) };
                shifts[column] += shift;
                // Below the promise, couplings are noise that would mix vectors which may be right.
                let is_promised: bool = larger.max(size) > task.depth;
                unconverged[column] += f64::from(
                    if is_promised {
                        size + noise
                    } else if angle > 0.0 {
                        size - noise
                    } else {
                        0.0
                    } > bearable,
                );
                let matters: bool =
                    size > bearable || (is_open[column].is_some() && pessimism * shift > targets[column]);
                let is_lasting: bool = angle == 0.0 && size > doubts[place] + noise + 4.0 * T::EPSILON * larger;
                let departure: f64 = departures[place].min(2.0 * count as f64 * excess(row, place, overlaps[held]));
                let is_dependent: bool = departure > 0.5 * LARGEST_DEPARTURE && (angle == 0.0 || size <= noise);
                if (is_promised && matters && is_lasting) || is_dependent {
                    (clustered[row], clustered[column]) = (1.0, 1.0);
                }
            }
        }
        [&mut shifts, &mut clustered, &mut unconverged].into_iter().for_each(|sums| angles.grid.team.sum(sums));
        self.clustered.extend((0..count).filter(|&column| clustered[column] > 0.0));
        self.unconverged.extend((0..count).filter(|&column| unconverged[column] > 0.0));
        for ((&column, doubt), error) in strip.columns.iter().zip(&mut doubts).zip(strip.own(&strip.entries.error)) {
            *doubt += shifts[column] + noise_unit * error + f64::EPSILON * self.latest.values[column].abs();
            self.latest.errors[column] = if doubt.is_nan() { f64::INFINITY } else { *doubt };
        }
    }
}
