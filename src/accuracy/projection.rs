//! Rung 4: the problem projected on its computed vectors in extended precision, rounded, and solved by rung 3.
//!
//! S = X^H A X and M = X^H B X have the eigenvalues of the pair exactly, and for a matrix M may be
//! dropped, since a congruence that is unitary to working precision changes each eigenvalue by a
//! relative eps. S is nearly diagonal, so rounding it loses nothing, and rung 3 gets all its digits.
//! Higham, Tisseur, Webb and Zhou analyse the idea in arXiv 2501.03742.
//!
//! Only some *chosen* columns of S and M are formed, at first those of the open eigenvalues. Their other
//! rows show how much leaving out each further column costs. Those that cost too much are chosen too.
//! This rung always aims at the eigenvalue itself: below it, a computed sensitivity is noise.

use std::rc::Rc;

use super::metric::{Form, Metric};
use super::pencil::Scaled;
use super::spectrum::Spectrum;
use super::{factorized, picked, sorted_by};
use crate::dense::blas::Operand::Plain;
use crate::dense::{Scalar, power};
use crate::distributed::product::{lower_gram, product};
use crate::distributed::scalapack::{self, Action};
use crate::distributed::twofold::{Parts, Twofold};
use crate::distributed::{Distributed, Grid, Part};
use crate::failure::Failure;
use crate::jacobi::Factor;
use crate::report::{Phase, Summary};
use crate::settings::Settings;
use crate::tolerances::{FIRST_ORDER_LIMIT, NORMWISE_ERROR, PROJECTION_PASSES, TARGET, safety_factor};
use crate::tuning::PARTIAL_PROJECTIONS;

/// The chosen columns of S, in units of two to the power `exponent`, and of M.
pub struct Projection<T> {
    pub a: Distributed<T>,
    pub b: Option<Distributed<T>>,
    pub exponent: i32,
    /// For each column, what the errors of the extended products do to its diagonal entry.
    pub noise: Vec<f64>,
}

/// A problem that can be projected.
pub trait Projectable<T: Scalar> {
    /// The errors that no projection on `vectors` can remove, because of what these do not span.
    fn limits(&self, _vectors: &Distributed<T>, spectrum: &Spectrum) -> Vec<f64> {
        vec![0.0; spectrum.values.len()]
    }

    /// The basis for a projection on all columns: `vectors`, or an unrounded one close to them that has no limits.
    fn basis(&self, vectors: Distributed<T>) -> Result<Twofold<T>, Failure> {
        Ok(vectors.into())
    }

    /// The columns of S and M that belong to `part`, or all of them. `spectrum` is that of those columns.
    fn project(
        &self,
        vectors: Parts<'_, T>,
        part: Option<&Distributed<T>>,
        spectrum: &Spectrum,
    ) -> Result<Projection<T>, Failure>;

    /// Further noise in the eigenvalues with the vectors `chosen * rotation`, in the projection's unit.
    fn noise_after(&self, _chosen: Parts<'_, T>, rotation: &Distributed<T>) -> Result<Vec<f64>, Failure> {
        Ok(vec![0.0; rotation.columns()])
    }
}

/// The settings of the sweeps within this rung, and what they did.
struct Inner {
    settings: Settings,
    summary: Summary,
}

/// How many columns a projection may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// At most half.
    Few,
    Any,
}

/// The projected problem, solved. Each eigenpair stands where the old one that it replaces stood.
struct Solved<T> {
    spectrum: Spectrum,
    rotation: Distributed<T>,
    /// An error that is no more than underflow.
    floor: f64,
}

/// Refines the `open` eigenpairs. False, with nothing changed, if that cannot be done within the scope.
pub fn refine<T: Scalar>(
    problem: &impl Projectable<T>,
    (spectrum, vectors): (&mut Spectrum, &mut Distributed<T>),
    open: &[usize],
    scope: Scope,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<bool, Failure> {
    if open.is_empty() {
        return Ok(true);
    }
    let _phase = Phase::Extended.enter();
    let settings = Settings { block: settings.block, ranks: settings.ranks, ..Settings::default() };
    let mut inner = Inner { settings, summary: Summary::default() };
    let mut is_open: Vec<bool> = vec![false; spectrum.values.len()];
    open.iter().for_each(|&index| is_open[index] = true);

    // A part cannot be judged by its couplings unless the vectors span everything.
    let spans_all: bool = vectors.rows() == vectors.columns();
    let mut projected: usize = if spans_all { on_part(problem, (spectrum, vectors), &is_open, &mut inner)? } else { 0 };
    if projected == 0 && scope == Scope::Any {
        projected = on_all(problem, (spectrum, vectors), &is_open, &mut inner)?;
    }
    if projected > 0 {
        summary.absorb(inner.summary);
        (summary.refined, summary.projected) = (summary.refined.max(projected), projected);
    }
    Ok(projected > 0)
}

/// How many columns were chosen; none unless at most half of them settle every open eigenvalue.
fn on_part<T: Scalar>(
    problem: &impl Projectable<T>,
    (spectrum, vectors): (&mut Spectrum, &mut Distributed<T>),
    is_open: &[bool],
    inner: &mut Inner,
) -> Result<usize, Failure> {
    let by_size: Vec<usize> = sorted_by(is_open.len(), |index| spectrum.values[index].abs());
    let mut is_chosen: Vec<bool> = is_open.to_vec();
    for _ in 0..PARTIAL_PROJECTIONS {
        let chosen: Vec<usize> = by_size.iter().copied().filter(|&index| is_chosen[index]).collect();
        if 2 * chosen.len() > is_open.len() {
            break;
        }
        let (part, mut old) = (vectors.select_columns(&chosen)?, spectrum.part(&chosen));
        let whole: Projection<T> = problem.project((vectors, None), Some(&part), &old)?;
        let block = |matrix: &Distributed<T>| matrix.select(&chosen, &Vec::from_iter(0..chosen.len()));
        let (a, b) = (block(&whole.a)?, whole.b.as_ref().map(block).transpose()?);
        let square = Projection { a, b, exponent: whole.exponent, noise: whole.noise.clone() };
        let Some(mut solved) = Solved::new(problem, square, (&old, &vec![0.0; chosen.len()]), (&part, None), inner)?
        else {
            break;
        };
        let is_open: Vec<bool> = picked(is_open, &chosen);
        if solved.account_for_the_rest(&whole, spectrum, &is_open, &mut is_chosen)? {
            if !solved.resolves(&is_open) {
                break;
            }
            vectors.set_columns(&chosen, &product(&part, &solved.merge_into(&mut old)?)?)?;
            for (place, &index) in chosen.iter().enumerate() {
                (spectrum.values[index], spectrum.errors[index]) = (old.values[place], old.errors[place]);
            }
            return Ok(chosen.len());
        }
    }
    Ok(0)
}

/// The order, or zero if the projected problem cannot be solved.
///
/// Rounding X leaves eps^2 ||A|| on the diagonal of S, which hides the eigenvalues far below that.
/// A further pass starts from X times the rotation, unrounded.
fn on_all<T: Scalar>(
    problem: &impl Projectable<T>,
    (spectrum, vectors): (&mut Spectrum, &mut Distributed<T>),
    is_open: &[bool],
    inner: &mut Inner,
) -> Result<usize, Failure> {
    // In this order the Cholesky factor of M adds only small rows to large ones.
    let by_size: Vec<usize> = sorted_by(is_open.len(), |index| spectrum.values[index].abs());
    let (mut old, is_open, mut projected) = (spectrum.part(&by_size), picked(is_open, &by_size), 0);
    let unsorted: Distributed<T> = std::mem::replace(vectors, Distributed::zeros(&vectors.grid, 0, 0)?);
    let mut basis: Twofold<T> = problem.basis(unsorted.into_columns(&by_size)?)?;
    let limits: Vec<f64> =
        if basis.low.is_some() { vec![0.0; by_size.len()] } else { problem.limits(&basis.high, &old) };
    for pass in 1..=PROJECTION_PASSES {
        let projection: Projection<T> = problem.project(basis.parts(), None, &old)?;
        let Some(solved) = Solved::new(problem, projection, (&old, &limits), basis.parts(), inner)? else { break };
        let goes_on: bool = pass < PROJECTION_PASSES && !solved.resolves(&is_open);
        let rotation: Distributed<T> = solved.merge_into(&mut old)?;
        projected = by_size.len();
        if !goes_on {
            basis = product(&{ basis }.high, &rotation)?.into();
            break;
        }
        basis = Twofold::product(basis.parts(), (&rotation, None))?;
    }
    let back: Vec<usize> = sorted_by(by_size.len(), |place| by_size[place] as f64);
    (*spectrum, *vectors) = (old.part(&back), basis.high.into_columns(&back)?);
    Ok(projected)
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
    /// Solves a square projection on the vectors `chosen`. `None` if it is out of range, or M is not definite.
    fn new(
        problem: &impl Projectable<T>,
        Projection { mut a, b, exponent, noise }: Projection<T>,
        (old, limits): (&Spectrum, &[f64]),
        chosen: Parts<'_, T>,
        inner: &mut Inner,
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
            let metric: Option<Metric<T>> = b.map(|b| Metric::new(b, Form::AxEqualsBx)).transpose()?;
            factorized::solve(
                a,
                metric.as_ref(),
                Some(Distributed::identity(&grid, order)?),
                &inner.settings,
                &mut inner.summary,
            )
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
        let further: Vec<f64> = problem.noise_after(chosen, &rotation)?;
        let converted = |size: f64, from: i32| power::times_two_to(size, from - old.exponent);
        let underflow: f64 = converted(order as f64 * T::TINY, exponent);
        let floor: f64 = underflow + converted(Factor::<T>::SHORTEST.powi(2), new.exponent);
        let values: Vec<f64> = new.values.iter().map(|&value| converted(value, new.exponent)).collect();
        let error = |place: usize| {
            converted(new.errors[place], new.exponent)
                + converted(mixed[place] * mixed[place] + further[place], exponent)
                + limits[place]
                + underflow
        };
        let spectrum = Spectrum { errors: (0..order).map(error).collect(), values, exponent: old.exponent };
        Ok(Some(Self { spectrum, rotation, floor }))
    }

    fn target(&self, place: usize) -> f64 {
        TARGET * T::EPSILON * self.spectrum.values[place].abs() + 2.0 * self.floor
    }

    fn is_resolved(&self, place: usize) -> bool {
        self.spectrum.errors[place] <= self.target(place)
    }

    fn resolves(&self, is_open: &[bool]) -> bool {
        (0..is_open.len()).all(|place| !is_open[place] || self.is_resolved(place))
    }

    /// Adds to each error what the columns that were not chosen contribute. A coupling c to an eigenvalue
    /// at a distance g moves the value by min(c, c^2 / g), and the vector by c / g. Chooses the columns
    /// that matter to an open eigenvalue, and returns true if there are none.
    fn account_for_the_rest(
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
        let shifts: Vec<f64> =
            couplings.column_sums(|place, column| effects(place, column).iter().map(|effect| effect.2).sum());

        let mut matters: Vec<i32> = vec![0; is_chosen.len()];
        for (place, column) in couplings.held().filter(|(place, _)| is_open[*place]) {
            let allowed: f64 = 0.5 * self.target(place);
            for (row, coupling, shift) in effects(place, column) {
                let moves_value: bool = shifts[place] > allowed && shift * is_chosen.len() as f64 > allowed;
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
    fn merge_into(mut self, old: &mut Spectrum) -> Result<Distributed<T>, Failure> {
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
        scalapack::apply_lower(Action::Solve, (&lower, Plain), &mut block)?;
        rotation.set_columns(columns, &product(&rotation.select_columns(columns)?, &block.adjoint()?)?)?;
    }
    Ok(())
}
