//! The solution of a projected problem: its errors, and which of the old eigenpairs it replaces.

use std::rc::Rc;

use super::metric::{Form, Metric};
use super::pencil::Scaled;
use super::projection::{Projectable, Projection};
use super::spectrum::Spectrum;
use super::{factorized, sorted_by};
use crate::dense::blas::Operand::Plain;
use crate::dense::{Scalar, power};
use crate::distributed::product::{lower_gram, product};
use crate::distributed::scalapack::{self, Action};
use crate::distributed::{Distributed, Grid, Part};
use crate::failure::Failure;
use crate::jacobi::Factor;
use crate::report::Summary;
use crate::settings::Settings;
use crate::tolerances::{FIRST_ORDER_LIMIT, NORMWISE_ERROR, TARGET, safety_factor};

/// Each eigenpair stands where the old one that it replaces stood.
pub struct Solved<T> {
    pub spectrum: Spectrum,
    /// A target is for this sensitivity, if the eigenvalue is smaller.
    pub least_sensitivity: f64,
    rotation: Distributed<T>,
    /// The unit of the projection.
    exponent: i32,
    /// An error that is no more than underflow.
    floor: f64,
}

/// For each old eigenpair, the new one that stands for it: that whose vector is mostly the old one's,
/// or else by the ranks of the values. Ranks alone would mislead where a value without digits has passed others.
fn matching<T: Scalar>(old: &[f64], new: &[f64], rotation: &Distributed<T>) -> Vec<usize> {
    let (rows, norms) = (rotation.row_indices(), rotation.column_norms());
    let dominant: Vec<f64> = rotation.column_sums(|column, entries| {
        let is_dominant = |entry: &T| entry.squared() > 0.6 * norms[column] * norms[column];
        entries.iter().position(is_dominant).map_or(0.0, |place| (rows[place] + 1) as f64)
    });
    let (mut partners, mut left_over) = (vec![None; old.len()], Vec::<usize>::new());
    // The large choose first: in a skewed basis a small one's largest coefficient may be on a large one's vector.
    for column in sorted_by(new.len(), |index| -new[index].abs()) {
        match (dominant[column] as usize).checked_sub(1).filter(|&row| partners[row].is_none()) {
            Some(row) => partners[row] = Some(column),
            None => left_over.push(column),
        }
    }
    left_over.sort_by(|&a, &b| new[a].total_cmp(&new[b]));
    let mut left_over = left_over.into_iter();
    for row in sorted_by(old.len(), |index| old[index]) {
        partners[row] = partners[row].or_else(|| left_over.next());
    }
    partners.into_iter().flatten().collect()
}

impl<T: Scalar> Solved<T> {
    /// Solves a square projection. `None` if it is out of range, or M is not definite.
    pub fn new(
        Projection { mut a, b, exponent, noise }: Projection<T>,
        old: &Spectrum,
        settings: &Settings,
        summary: &mut Summary,
    ) -> Result<Option<Self>, Failure> {
        let (grid, order): (Rc<Grid>, usize) = (Rc::clone(&a.grid), a.rows());
        a.change_diagonal(|_, entry| T::of(entry.real()));
        if a.largest_part(Part::Lower).is_none() {
            return Ok(None);
        }
        let mut a: Scaled<T> = Scaled::new(a, &vec![0; order], Scaled::<T>::FACTORIZATION_TOP);
        a.matrix.mirror()?;
        a.exponent += exponent;
        let solve = || {
            let mut metric: Option<Metric<T>> = b.map(|b| Metric::new(b, Form::AxEqualsBx)).transpose()?;
            factorized::solve(a, metric.as_mut(), Some(Distributed::identity(&grid, order)?), settings, summary)
        };
        let (new, vectors) = match solve() {
            Err(Failure::NotDefinite { .. } | Failure::NoConvergence | Failure::OutOfRange) => return Ok(None),
            outcome => outcome?,
        };

        let partners: Vec<usize> = matching(&old.values, &new.values, &vectors.x);
        let (new, rotation) = (new.part(&partners), vectors.x.into_columns(&partners)?);
        let roots: Vec<f64> = grid.rows.pick(&noise).into_iter().map(f64::sqrt).collect();
        let mixed: Vec<f64> = rotation
            .column_sums(|_, column| column.iter().zip(&roots).map(|(entry, root)| entry.modulus() * root).sum());
        let converted = |size: f64, from: i32| power::times_two_to(size, from - old.exponent);
        let underflow: f64 = converted(order as f64 * T::TINY, exponent);
        let floor: f64 = underflow + converted(Factor::<T>::SHORTEST.powi(2), new.exponent);
        let values: Vec<f64> = new.values.iter().map(|&value| converted(value, new.exponent)).collect();
        let error = |place: usize| {
            converted(new.errors[place], new.exponent) + converted(mixed[place] * mixed[place], exponent) + underflow
        };
        let spectrum = Spectrum { errors: (0..order).map(error).collect(), values, exponent: old.exponent };
        Ok(Some(Self { spectrum, least_sensitivity: 0.0, rotation, exponent, floor }))
    }

    /// Adds to each error the noise that the rotation of the `chosen` vectors brings.
    pub fn add_noise(&mut self, problem: &impl Projectable<T>, chosen: &Distributed<T>) -> Result<(), Failure> {
        for (error, noise) in self.spectrum.errors.iter_mut().zip(problem.noise_after(chosen, &self.rotation)?) {
            *error += power::times_two_to(noise, self.exponent - self.spectrum.exponent);
        }
        Ok(())
    }

    fn target(&self, place: usize) -> f64 {
        TARGET * T::EPSILON * self.spectrum.values[place].abs().max(self.least_sensitivity) + 2.0 * self.floor
    }

    fn is_resolved(&self, place: usize) -> bool {
        self.spectrum.errors[place] <= self.target(place)
    }

    pub fn resolves(&self, is_open: &[bool]) -> bool {
        (0..is_open.len()).all(|place| !is_open[place] || self.is_resolved(place))
    }

    /// Adds to each error what the columns that were not chosen contribute. A coupling c to an eigenvalue
    /// at a distance g moves the value by min(c, c^2 / g), and the vector by c / g. Where c exceeds g, all
    /// such couplings together move the value by no more than their norm. Chooses the columns that matter to an open eigenvalue, and returns true if there are none.
    pub fn account_for_the_rest(
        &mut self,
        whole: &Projection<T>,
        all: &Spectrum,
        is_open: &[bool],
        is_chosen: &mut [bool],
    ) -> Result<bool, Failure> {
        let (values, unit) = (&self.spectrum.values, whole.exponent - all.exponent);
        let mut couplings: Distributed<T> = product(&whole.a, &self.rotation)?;
        if let Some(b) = &whole.b {
            couplings.combine(&product(b, &self.rotation)?, |place, couplings, overlaps| {
                let value: f64 = power::times_two_to(values[place], -unit);
                couplings.iter_mut().zip(overlaps).for_each(|(coupling, overlap)| *coupling -= overlap.scaled(value));
            });
        }
        let rows: Vec<usize> = couplings.row_indices();
        // For each row that was not chosen: its index, the coupling, and how far that moves the value.
        let effects = |place: usize, column: &[T]| -> Vec<(usize, f64, f64)> {
            let effect = |(&row, entry): (&usize, &T)| {
                let coupling: f64 = power::times_two_to(entry.modulus(), unit);
                let gap: f64 = (all.values[row] - values[place]).abs() - all.errors[row];
                (row, coupling, if gap > coupling { coupling * (coupling / gap) } else { coupling })
            };
            rows.iter().zip(column).filter(|(row, _)| !is_chosen[**row]).map(effect).collect()
        };
        let sums = |term: &dyn Fn(usize, f64, f64) -> f64| {
            couplings.column_sums(|place, column| {
                effects(place, column).into_iter().map(|(_, coupling, shift)| term(place, coupling, shift)).sum()
            })
        };
        let far: Vec<f64> = sums(&|_, coupling, shift| if shift < coupling { shift } else { 0.0 });
        // The squares are taken relative to the sum, which keeps them in range.
        let near: Vec<f64> = sums(&|_, coupling, shift| if shift < coupling { 0.0 } else { shift });
        let squares: Vec<f64> = sums(&|place, coupling, shift| {
            if shift < coupling || coupling == 0.0 { 0.0 } else { (coupling / near[place]).powi(2) }
        });
        let shifts: Vec<f64> = (0..far.len()).map(|place| far[place] + near[place] * squares[place].sqrt()).collect();

        let mut matters: Vec<i32> = vec![0; is_chosen.len()];
        for (place, column) in couplings.held().filter(|(place, _)| is_open[*place]) {
            let allowed: f64 = 0.5 * self.target(place);
            for (row, coupling, shift) in effects(place, column) {
                // What all couplings would do together if they were like this one.
                let alike: f64 =
                    if shift < coupling { is_chosen.len() as f64 } else { (is_chosen.len() as f64).sqrt() };
                let moves_value: bool = shifts[place] > allowed && 2.0 * alike * shift > allowed;
                // A vector may err by its target over the relative gap, and by what its neighbor's does.
                let (size, other) = (values[place].abs(), all.values[row].abs());
                let relative_error: f64 = (TARGET * T::EPSILON).max(all.errors[row] / other / NORMWISE_ERROR);
                matters[row] |= i32::from(moves_value || coupling > relative_error * (size + other));
            }
        }
        couplings.grid.team.maximum(&mut matters);
        self.spectrum.errors.iter_mut().zip(shifts).for_each(|(error, shift)| *error += shift);
        is_chosen.iter_mut().zip(&matters).for_each(|(is_chosen, &matters)| *is_chosen |= matters > 0);
        Ok(!matters.contains(&1))
    }

    /// Takes each new eigenvalue that is better than the old one, and returns the rotation. Below the depth
    /// of the extended products the old eigenpair stays unless the new one refutes it, since a pivoted
    /// factor that has kept its zeros is right far beyond what can be verified.
    pub fn merge_into(mut self, old: &mut Spectrum) -> Result<Distributed<T>, Failure> {
        let (mut unverified, safety) = (Vec::new(), safety_factor(old.values.len()));
        for place in 0..old.values.len() {
            let (value, error) = (self.spectrum.values[place], self.spectrum.errors[place]);
            let (distance, is_resolved) = ((value - old.values[place]).abs(), self.is_resolved(place));
            let is_refuted: bool = distance > error * if old.errors[place] < error { safety } else { 1.0 };
            if is_refuted || (is_resolved && TARGET * T::EPSILON * value.abs() > self.floor) {
                (old.values[place], old.errors[place]) = (value, error);
            } else {
                old.errors[place] = old.errors[place].min(error + distance);
                unverified.push(place);
            }
        }
        if unverified.len() > 1 {
            restore_directions(&mut self.rotation, &unverified)?;
        }
        Ok(self.rotation)
    }
}

/// Turns some columns of a rotation within their span, as near to the identity's as they can be.
fn restore_directions<T: Scalar>(rotation: &mut Distributed<T>, columns: &[usize]) -> Result<(), Failure> {
    let mut block: Distributed<T> = rotation.select(columns, columns)?;
    let mut lower: Distributed<T> = lower_gram(&block.adjoint()?, &vec![1; columns.len()])?;
    match scalapack::cholesky(&mut lower) {
        Err(Failure::NotDefinite { .. }) => return Ok(()),
        outcome => outcome?,
    }
    // Otherwise the old vectors have left that span, and there is nothing to keep.
    if lower.diagonal().iter().all(|&pivot| pivot > 1.0 - FIRST_ORDER_LIMIT) {
        scalapack::apply_lower(Action::Solve, (&{ lower }, Plain), &mut block)?;
        block = block.adjoint()?;
        rotation.set_columns(columns, &product(&rotation.select_columns(columns)?, &block)?)?;
    }
    Ok(())
}
