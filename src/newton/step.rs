//! One step for a strip of columns, and what it leaves to do.

use std::ops::Range;

use super::Refinable;
use crate::certificate::{Couplings, LARGEST_DEPARTURE};
use crate::dense::{Scalar, threads};
use crate::distributed::bounded::Bounded;
use crate::distributed::product::product;
use crate::distributed::{Distributed, Part};
use crate::failure::Failure;
use crate::indices::picked;
use crate::tolerances::{FIRST_ORDER_LIMIT, LARGEST_ANGLE, TARGET};

/// How far a coupling c moves a value whose distance from the other one is `gap`: the eigenvalues of a 2 x 2 matrix
/// differ from its diagonal by at most c, and by at most c^2 / gap.
pub fn of_coupling(size: f64, gap: f64) -> f64 {
    if gap > size { size * (size / gap) } else { size }
}

/// The state of all columns during one pass over some.
pub struct Newton {
    pub values: Vec<f64>,
    /// After a step, its size. That tells convergence, and is no bound.
    pub errors: Vec<f64>,
    /// The error that each value may have, if that is more than [`TARGET`] eps of itself.
    pub tolerances: Vec<f64>,
    /// Whether a column's couplings must be small enough for the certificate, and not only for its vector.
    pub is_open: Vec<bool>,
    /// The size of a value below which nothing is promised.
    pub depth: f64,
    /// The bound on a rounding error over its usual size.
    pub safety: f64,
    /// Columns with couplings too large for a step, which need Rayleigh-Ritz.
    pub clustered: Vec<usize>,
    /// Columns whose vectors are still short of the target.
    pub unconverged: Vec<usize>,
}

impl Newton {
    pub fn has_digits(&self, column: usize) -> bool {
        self.safety * self.errors[column] < FIRST_ORDER_LIMIT * self.values[column].abs()
    }

    /// Two vectors are accurate enough while their coupling is within the sum of theirs.
    fn targets<T: Scalar>(&self) -> Vec<f64> {
        let target = |(value, tolerance): (&f64, &f64)| tolerance.max(TARGET * T::EPSILON * value.abs());
        self.values.iter().zip(&self.tolerances).map(target).collect()
    }

    /// Moves the values of a strip to their Rayleigh quotients. Returns whether each vector is accurate enough.
    pub fn take_quotients<T: Scalar>(&mut self, strip: &Couplings<T>) -> Vec<bool> {
        let moves = strip.columns.iter().zip(strip.quotients().1);
        moves.for_each(|(&column, distance)| self.values[column] += strip.unit * distance);
        let targets: Vec<f64> = self.targets::<T>();
        let (unit, columns) = (strip.unit, &strip.columns);
        let is_excess = |row: usize, place: usize, coupling: T| {
            f64::from(unit * coupling.modulus() > targets[row] + targets[columns[place]])
        };
        strip.entries.high.entry_sums(is_excess).into_iter().map(|excesses| excesses == 0.0).collect()
    }

    /// The steps in each field, for a strip whose quotients have been taken.
    pub fn steps<T: Scalar>(
        &mut self,
        operator: &impl Refinable<T>,
        fields: &[Distributed<T>],
        mut strip: Couplings<T>,
    ) -> Result<Vec<Distributed<T>>, Failure> {
        let (squares, quotients) = (strip.move_to_quotients(), picked(&self.values, &strip.columns));
        let mut angles: Distributed<T> = self.angles(&strip)?;
        for (place, &square) in squares.iter().enumerate().filter(|&(_, &square)| square > 0.0) {
            angles.set(strip.columns[place], place, T::of(square.sqrt().recip() - 1.0));
        }
        let mut steps: Vec<Distributed<T>> = fields.iter().map(|x| product(x, &angles)).collect::<Result<_, _>>()?;
        let mut doubts: Vec<f64> = operator.complete((fields, self), &strip.residuals, &quotients, &mut steps)?;
        // A step that has overflowed would spoil every vector in the next pass.
        for step in &mut steps {
            let sums: Vec<f64> = step.entry_sums(|_, _, entry| entry.modulus());
            step.change_entries(|_, place, entry| if sums[place].is_finite() { entry } else { T::zero() });
        }

        // The eigenvalue is the quotient plus d^H r, if s + d is the eigenvector.
        for (step, Bounded { high: residual, .. }) in steps.iter().zip(&strip.residuals.fields) {
            let products = step.inner_products(residual).into_iter().zip(step.absolute_products(residual));
            for (place, (signed, absolute)) in products.enumerate() {
                self.values[strip.columns[place]] += strip.unit * signed;
                doubts[place] += 2.0 * strip.unit * absolute;
            }
        }
        self.review(&strip, &angles, doubts);
        Ok(steps)
    }

    /// Each coupling over its gap, if it is small, or if the other vector's coupling back is, so that this one alone is off.
    ///
    /// Left out are those that the step's own second order could explain, and noise that would harm. It does not if it is
    /// well within the targets, nor along a far larger vector, where a second field needs that step.
    fn angles<T: Scalar>(&self, strip: &Couplings<T>) -> Result<Distributed<T>, Failure> {
        let (values, targets, couplings, strip) =
            (&self.values, self.targets::<T>(), &strip.entries.high, strip.held());
        let distance = |row: usize, place: usize| (values[strip.columns[place]] - values[row]) / strip.unit;
        let is_small = |coupling: T, distance: f64| coupling.modulus() < LARGEST_ANGLE * distance.abs();
        let second_orders: Vec<f64> = couplings.entry_sums(|row, place, coupling| {
            let (size, distance) = (coupling.modulus(), distance(row, place));
            if is_small(coupling, distance) { size * (size / distance.abs()) } else { 0.0 }
        });
        let mut angles: Distributed<T> = couplings.copy()?;
        angles.local.view_mut().for_each_column(4, |local, angles| {
            let (place, errors, overlaps) =
                (strip.places[local], strip.errors.column(local), strip.overlaps.column(local));
            let column: usize = strip.columns[place];
            for (((entry, error), overlap), &row) in angles.iter_mut().zip(errors).zip(overlaps).zip(&strip.rows) {
                let (coupling, distance, noise) = (*entry, distance(row, place), error.real() / self.safety);
                let is_harmless: bool = 8.0 * strip.unit * noise < targets[row] + targets[column]
                    || FIRST_ORDER_LIMIT * values[row].abs() > values[column].abs();
                let is_real: bool =
                    coupling.modulus() > 4.0 * second_orders[place] + if is_harmless { 0.0 } else { noise };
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
        });
        Ok(angles)
    }

    /// Looks at what the steps have left of the couplings. `doubts` are the sizes of the steps' own effects.
    fn review<T: Scalar>(&mut self, strip: &Couplings<T>, angles: &Distributed<T>, doubts: Vec<f64>) {
        let (count, held, values, targets) = (angles.rows(), strip.held(), &self.values, self.targets::<T>());
        let excess =
            |row: usize, place: usize, overlap: T| (overlap.modulus() - held.overlap_error(row, place)).max(0.0);
        let (departures, lengths) = (strip.overlaps.entry_sums(excess), angles.column_norms());
        // The certificate charges a coupling about so many times its true effect.
        let (pessimism, noise_unit) = (32.0 * count as f64 * self.safety, strip.unit / self.safety);
        let steps = angles.local.view();
        let of_group = |locals: Range<usize>| {
            let [mut shifts, mut clustered, mut unconverged] = [(); 3].map(|()| vec![0.0; count]);
            for local in locals {
                let (place, errors) = (held.places[local], held.errors.column(local));
                let (column, [angles, entries, overlaps]) =
                    (held.columns[place], [steps, held.entries, held.overlaps].map(|matrix| matrix.column(local)));
                for (at, &row) in held.rows.iter().enumerate().filter(|&(_, &row)| row != column) {
                    let (size, noise) = (held.unit * entries[at].modulus(), noise_unit * errors[at].real());
                    let (is_stepped, larger) = (!angles[at].is_zero(), values[row].abs().max(values[column].abs()));
                    let (bearable, gap) = (targets[row] + targets[column], (values[row] - values[column]).abs());
                    let shift: f64 = if is_stepped { 0.0 } else { of_coupling(size, gap) };
                    shifts[column] += shift;
                    // Below the promise, couplings are noise that would mix vectors which may be right.
                    let is_promised: bool = larger.max(size) > self.depth;
                    let left: f64 = match (is_promised, is_stepped) {
                        (true, true) => size * lengths[place] + noise + size.min(doubts[place]),
                        (true, false) => size + noise,
                        (false, true) => size - noise,
                        (false, false) => 0.0,
                    };
                    unconverged[column] += f64::from(left > bearable);
                    let matters: bool =
                        size > bearable || (self.is_open[column] && pessimism * shift > targets[column]);
                    let is_lasting: bool = !is_stepped && size > doubts[place] + noise + 4.0 * T::EPSILON * larger;
                    let departure: f64 = departures[place].min(2.0 * count as f64 * excess(row, place, overlaps[at]));
                    let is_dependent: bool = departure > 0.5 * LARGEST_DEPARTURE && (!is_stepped || size <= noise);
                    if (is_promised && matters && is_lasting) || is_dependent {
                        (clustered[row], clustered[column]) = (1.0, 1.0);
                    }
                }
            }
            [shifts, clustered, unconverged].concat()
        };
        let mut sums: Vec<f64> = threads::joined(angles.in_groups(Part::All, of_group), |sum, term| sum + term);
        angles.grid.team.sum(&mut sums);
        let [shifts, clustered, unconverged] =
            sums.get_disjoint_mut([0, 1, 2].map(|part| part * count..(part + 1) * count)).expect("there are three");
        self.clustered.iter().for_each(|&column| clustered[column] = 1.0);
        self.clustered = (0..count).filter(|&column| clustered[column] > 0.0).collect();
        self.unconverged.extend((0..count).filter(|&column| unconverged[column] > 0.0));
        for ((&column, doubt), error) in strip.columns.iter().zip(doubts).zip(strip.own(&strip.entries.error)) {
            let size: f64 = doubt + shifts[column] + noise_unit * error + f64::EPSILON * self.values[column].abs();
            self.errors[column] = if size.is_nan() { f64::INFINITY } else { size };
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_coupling_moves_a_value_by_no_more_than_its_estimate() {
        for (size, gap) in [(1e-9, 1.0), (0.3, 1.0), (1.0, 1.0), (5.0, 1.0), (1.0, 0.0_f64)] {
            let shift = size * size / (0.5 * gap + (0.5 * gap).hypot(size));
            assert!((shift..=2.0 * shift).contains(&super::of_coupling(size, gap)), "{size} beside {gap}");
        }
    }
}
