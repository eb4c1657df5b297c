//! Bounds on all eigenvalues of a Hermitian pencil (K, M), from any approximate values w and vectors S.
//!
//! Let C = S^H (K S - M S W) and F = S^H M S - I. Each entry of C is charged to its two columns, and those of F add
//! up to a column's *departure*. Charges and departures give each value an interval, and the k-th eigenvalue lies between
//! the k-th lower end and the k-th upper end of those intervals. That is Theorem 3 of docs/analysis.md.
//!
//! It holds to every order, and knows nothing of how S was found: poor vectors give wide bounds, never false ones.
//! A column costs O(n^2) if its [`Couplings`] are measured. The others enter by a [`sketch`], at O(n^2) for all.

#![forbid(unsafe_code)]

mod charges;
mod couplings;
mod enclosure;
mod operator;
pub mod singular;
pub mod sketch;
#[cfg(test)]
mod soundness;
#[cfg(test)]
mod tests;

pub use charges::{Charges, LARGEST_DEPARTURE, Radii, Weights};
use charges::{Pair, share};
pub use couplings::{Couplings, Held};
pub use enclosure::{Enclosure, ends};
pub use operator::{Defect, Effect, Matrices, Operator, Residuals};

use std::ops::Range;

use crate::dense::{Scalar, threads};
use crate::distributed::{Distributed, Part};
use crate::failure::Failure;

/// The judgement of one set of values and vectors, which is put together from strips of columns.
pub struct Certificate<'a, T> {
    values: &'a [f64],
    /// The radius that each column can bear. It only chooses among valid ways to charge.
    allowed: Vec<f64>,
    defects: Vec<Defect<T>>,
    is_sketched: Vec<bool>,
    charges: Vec<Charges>,
}

impl<'a, T: Scalar> Certificate<'a, T> {
    /// Every column has yet to be [added](Self::add).
    pub fn new(
        operator: &impl Operator<T>,
        (values, fields): (&'a [f64], &[Distributed<T>]),
        allowed: Vec<f64>,
    ) -> Result<Self, Failure> {
        Ok(Self { defects: operator.defects(values, fields)?, ..Self::of(&values[..fields[0].columns()], allowed) })
    }

    fn of(values: &'a [f64], allowed: Vec<f64>) -> Self {
        let (is_sketched, charges) = (vec![false; values.len()], vec![Charges::default(); values.len()]);
        Self { values, allowed, defects: Vec::new(), is_sketched, charges }
    }

    /// Sketches all columns that are not `needed`, and whose sketch keeps them well clear of the `points`.
    /// Returns the others, which have yet to be added.
    pub fn sketch_clear_of(
        &mut self,
        (operator, fields): (&impl Operator<T>, &[Distributed<T>]),
        points: &[f64],
        needed: &[usize],
    ) -> Result<Vec<usize>, Failure> {
        let distance = |value: &f64| points.iter().fold(f64::MAX, |least, point| least.min((value - point).abs()));
        let mut distances: Vec<f64> = self.values.iter().map(distance).collect();
        needed.iter().for_each(|&column| distances[column] = 0.0);
        // A poor column spoils the sketch of all others, but less than its own. So the worst leave first.
        while distances.iter().any(|&distance| distance > 0.0) {
            let ones: Vec<f64> = distances.iter().map(|&distance| f64::from(distance > 0.0)).collect();
            self.charges = sketch::charges(operator, (self.values, fields), &self.defects, [&distances, &ones])?;
            let excess = |(charges, distance): (&Charges, &f64)| {
                let share: f64 = (charges.shifts[0] + charges.outside) / distance.max(f64::MIN_POSITIVE);
                (4.0 * share + 16.0 * charges.departure).min(f64::MAX)
            };
            let excesses: Vec<f64> = self.charges.iter().zip(&distances).map(excess).collect();
            let limit: f64 = excesses.iter().fold(1.0, |limit, excess| (0.25 * excess.sqrt()).max(limit));
            for column in (0..excesses.len()).filter(|&column| excesses[column] > limit) {
                (distances[column], self.charges[column]) = (0.0, Charges::default());
            }
            if limit == 1.0 {
                break;
            }
        }
        // A sketch of few columns can come out far too small, so it claims no more than that.
        for (charges, distance) in self.charges.iter_mut().zip(&distances) {
            charges.shifts = charges.shifts.map(|shift| shift.max(distance / 8.0));
        }
        self.is_sketched = distances.iter().map(|&distance| distance > 0.0).collect();
        Ok((0..self.values.len()).filter(|&column| !self.is_sketched[column]).collect())
    }

    /// What the couplings of a strip charge to each column.
    pub fn charges_of(&self, strip: &Couplings<T>, weights: Weights) -> Result<Vec<Charges>, Failure> {
        let (values, count, held) = (self.values, self.values.len(), strip.held());
        let (allowed, is_sketched) = (&self.allowed, &self.is_sketched);
        let of_group = |locals: Range<usize>| Self::sums_of((&held, locals), (values, allowed, is_sketched), weights);
        let (shifts, departures): (Vec<_>, Vec<_>) = strip.overlaps.in_groups(Part::All, of_group).into_iter().unzip();
        let (mut shifts, mut departures) =
            (threads::added(shifts), threads::joined(departures, |sum, term| sum + term));
        [shifts.as_flattened_mut(), &mut departures].into_iter().for_each(|sums| strip.overlaps.grid.team.sum(sums));
        let joined = |(shifts, departure)| Charges { shifts, departure, outside: 0.0 };
        let mut charges: Vec<Charges> = shifts.into_iter().zip(departures).map(joined).collect();
        for defect in &self.defects {
            for (&column, length) in strip.columns.iter().zip(defect.lengths(&strip.residuals, weights)?) {
                charges[column].add(defect.charges(length, values[column], count));
            }
        }
        Ok(charges)
    }

    /// The shifts and the departures that some local columns of a strip charge to each column.
    fn sums_of(
        (strip, locals): (&Held<'_, T>, Range<usize>),
        (values, allowed, is_sketched): (&[f64], &[f64], &[bool]),
        weights: Weights,
    ) -> (Vec<[f64; 2]>, Vec<f64>) {
        let count: usize = values.len();
        let (mut shifts, share) = (vec![[0.0; 2]; count], share(count));
        let mut charge = |nearer: usize, further: usize, sizes: [f64; 2]| {
            let coupling = [weights.first_order, weights.second_order].map(|[a, b]| a * sizes[0] + b * sizes[1]);
            let (rise, size) = (values[further] - values[nearer], values[further].abs());
            let is_shared: bool = coupling[0] <= allowed[further] || rise.abs() <= size;
            let [own, other] = Pair { coupling, gap: rise.abs(), is_shared }.split(share);
            // A lower end involves the columns above it, and an upper end those below.
            for side in (0..2).filter(|&side| [rise >= 0.0, rise <= 0.0][side]) {
                shifts[nearer][side] += own;
                shifts[further][side] += if further == nearer { 0.0 } else { other };
            }
        };
        let mut departures: Vec<f64> = vec![0.0; count];
        for local in locals {
            let (place, overlaps) = (strip.places[local], strip.overlaps.column(local));
            let (entries, errors) = (strip.entries.column(local), strip.errors.column(local));
            let (column, mut departure) = (strip.columns[place], 0.0);
            for (((&row, entry), error), overlap) in strip.rows.iter().zip(entries).zip(errors).zip(overlaps) {
                let [size, error] = [entry.modulus(), error.real()].map(|size| strip.unit * size);
                let overlap: f64 = overlap.modulus() + strip.overlap_error(row, place);
                charge(column, row, [size, error]);
                if is_sketched[row] {
                    // C - C^H = W F - F W gives the entry in that row's own column.
                    charge(row, column, [size + overlap * (values[row] - values[column]).abs(), error]);
                }
                if is_sketched[row] || !strip.is_longer(row, column) {
                    departure += overlap;
                    departures[row] += if row == column { 0.0 } else { overlap };
                }
            }
            departures[column] += departure;
        }
        (shifts, departures)
    }

    pub fn add(&mut self, charges: &[Charges]) {
        self.charges.iter_mut().zip(charges).for_each(|(sum, &charges)| sum.add(charges));
    }

    /// Once all columns are in.
    pub fn radii(&self) -> Radii {
        let radii = self.charges.iter().map(|charges| charges.radii(self.values.len()));
        // Vectors that lie near the range stand for their projections on it. If some do not, its complement has to
        // be told from the values by its size.
        let is_near_range: bool =
            self.charges.iter().zip(self.values).all(|(charges, value)| charges.outside < value.abs());
        match self.defects.iter().find_map(Defect::complement).filter(|_| !is_near_range) {
            None => Radii { each: radii.collect(), floors: Vec::new() },
            Some((norm, _)) => Radii {
                each: radii.map(|radii| radii.map(|radius| 2.0 * radius)).collect(),
                floors: self.charges.iter().map(|charges| charges.outside.max(4.0 * norm)).collect(),
            },
        }
    }
}
