//! Rung 4: the problem projected on its computed vectors in extended precision, rounded, and solved by rung 3.
//!
//! S = X^H A X and M = X^H B X have the eigenvalues of the pair exactly, and for a matrix M may be
//! dropped, since a congruence that is unitary to working precision changes each eigenvalue by a
//! relative eps. S is nearly diagonal, so rounding it loses nothing, and rung 3 gets all its digits.
//! Higham, Tisseur, Webb and Zhou analyse the idea in arXiv 2501.03742.
//!
//! Only some *chosen* columns of S and M are formed, at first those of the open eigenvalues. Their other
//! rows show how much leaving out each further column costs. Those that cost too much are chosen too.
//! This rung aims at the eigenvalue itself, or at a sensitivity that is known without the vector:
//! one computed from an open vector may be noise.

use super::projected_solution::Solved;
use super::spectrum::Spectrum;
use super::{picked, sorted_by};
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::distributed::product::product;
use crate::distributed::twofold::{Parts, Twofold};
use crate::failure::Failure;
use crate::report::{Phase, Summary};
use crate::settings::Settings;
use crate::tuning::PARTIAL_PROJECTIONS;

/// The chosen columns of S, in units of two to the power `exponent`, and of M.
pub struct Projection<T> {
    pub a: Distributed<T>,
    pub b: Option<Distributed<T>>,
    pub exponent: i32,
    /// For each column, what the errors of the extended products do to its diagonal entry.
    pub noise: Vec<f64>,
}

/// The vectors that all columns are projected on.
pub struct Basis<'a, T> {
    pub vectors: Twofold<T>,
    /// Makes unrounded vectors again, from what takes half their room.
    pub recipe: Option<Recipe<'a, T>>,
}

type Recipe<'a, T> = Box<dyn FnOnce() -> Result<Twofold<T>, Failure> + 'a>;

impl<T> From<Distributed<T>> for Basis<'_, T> {
    fn from(vectors: Distributed<T>) -> Self {
        Self { vectors: vectors.into(), recipe: None }
    }
}

/// A problem that can be projected.
pub trait Projectable<T: Scalar> {
    /// The errors that no projection on `vectors` can remove, because of what these do not span.
    fn limits(&self, _vectors: &Distributed<T>, spectrum: &Spectrum) -> Vec<f64> {
        vec![0.0; spectrum.values.len()]
    }

    /// The basis for a projection on all columns: `vectors`, or an unrounded one close to them that has no limits.
    fn basis(&self, vectors: Distributed<T>) -> Result<Basis<'_, T>, Failure> {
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
    fn noise_after(&self, _chosen: &Distributed<T>, rotation: &Distributed<T>) -> Result<Vec<f64>, Failure> {
        Ok(vec![0.0; rotation.columns()])
    }
}

/// How many columns a projection may take.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    /// At most half. An error is small enough if it is within the target for this sensitivity.
    Few {
        least_sensitivity: f64,
    },
    Any,
}

/// This rung at work on some open eigenvalues.
pub struct Refiner<'a, P> {
    problem: &'a P,
    is_open: Vec<bool>,
    /// Those of the sweeps within this rung.
    settings: Settings,
    summary: &'a mut Summary,
}

/// Some chosen vectors, and the rotation that refines them.
pub struct Turn<T> {
    chosen: Vec<usize>,
    part: Distributed<T>,
    rotation: Distributed<T>,
}

/// Refines the `open` eigenpairs. False, with nothing changed, if that takes more columns than the scope allows.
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
    let mut refiner = Refiner::new(problem, (open, spectrum.values.len()), settings, summary);
    let least_sensitivity: f64 = if let Scope::Few { least_sensitivity } = scope { least_sensitivity } else { 0.0 };
    match refiner.on_part(spectrum, vectors, least_sensitivity)? {
        Some(Turn { chosen, part, rotation }) => vectors.set_columns(&chosen, &product(&part, &rotation)?)?,
        None if scope == Scope::Any => *vectors = refiner.on_all(spectrum, vectors.take()?)?,
        None => return Ok(false),
    }
    Ok(true)
}

impl<'a, P> Refiner<'a, P> {
    pub fn new(
        problem: &'a P,
        (open, count): (&[usize], usize),
        settings: &Settings,
        summary: &'a mut Summary,
    ) -> Self {
        let mut is_open: Vec<bool> = vec![false; count];
        open.iter().for_each(|&index| is_open[index] = true);
        let settings = Settings { block: settings.block, ranks: settings.ranks, ..Settings::default() };
        Self { problem, is_open, settings, summary }
    }

    fn record(&mut self, columns: usize, sweeps: Summary) {
        self.summary.absorb(sweeps);
        (self.summary.refined, self.summary.projected) = (self.summary.refined.max(columns), columns);
    }

    /// Refines the values, if at most half of the columns settle every open one.
    pub fn on_part<T: Scalar>(
        &mut self,
        spectrum: &mut Spectrum,
        vectors: &Distributed<T>,
        least_sensitivity: f64,
    ) -> Result<Option<Turn<T>>, Failure>
    where
        P: Projectable<T>,
    {
        // A part cannot be judged by its couplings unless the vectors span everything.
        if vectors.rows() > vectors.columns() {
            return Ok(None);
        }
        let by_size: Vec<usize> = sorted_by(self.is_open.len(), |index| spectrum.values[index].abs());
        let (mut is_chosen, mut sweeps) = (self.is_open.clone(), Summary::default());
        for _ in 0..PARTIAL_PROJECTIONS {
            let chosen: Vec<usize> = by_size.iter().copied().filter(|&index| is_chosen[index]).collect();
            if 2 * chosen.len() > by_size.len() {
                break;
            }
            let (part, mut old) = (vectors.select_columns(&chosen)?, spectrum.part(&chosen));
            let whole: Projection<T> = self.problem.project((vectors, None), Some(&part), &old)?;
            let block = |matrix: &Distributed<T>| matrix.select(&chosen, &Vec::from_iter(0..chosen.len()));
            let (a, b) = (block(&whole.a)?, whole.b.as_ref().map(block).transpose()?);
            let square = Projection { a, b, exponent: whole.exponent, noise: whole.noise.clone() };
            let Some(mut solved) = Solved::new(square, &old, &self.settings, &mut sweeps)? else { break };
            solved.add_noise(self.problem, &part)?;
            solved.least_sensitivity = least_sensitivity;
            let is_open: Vec<bool> = picked(&self.is_open, &chosen);
            if solved.account_for_the_rest(&whole, spectrum, &is_open, &mut is_chosen)? {
                if !solved.resolves(&is_open) {
                    break;
                }
                let rotation: Distributed<T> = solved.merge_into(&mut old)?;
                for (place, &index) in chosen.iter().enumerate() {
                    (spectrum.values[index], spectrum.errors[index]) = (old.values[place], old.errors[place]);
                }
                self.record(chosen.len(), sweeps);
                return Ok(Some(Turn { chosen, part, rotation }));
            }
        }
        Ok(None)
    }

    /// Refines all eigenpairs, unless the projected problem cannot be solved.
    ///
    /// Rounding X leaves eps^2 ||A|| on the diagonal of S, which hides the eigenvalues far below that. A
    /// second pass starts from X times the rotation, unrounded, and is as deep as twofold numbers reach.
    pub fn on_all<T: Scalar>(
        &mut self,
        spectrum: &mut Spectrum,
        vectors: Distributed<T>,
    ) -> Result<Distributed<T>, Failure>
    where
        P: Projectable<T>,
    {
        // In this order the Cholesky factor of M adds only small rows to large ones.
        let by_size: Vec<usize> = sorted_by(self.is_open.len(), |index| spectrum.values[index].abs());
        let (mut old, is_open, problem) = (spectrum.part(&by_size), picked(&self.is_open, &by_size), self.problem);
        let Basis { vectors: mut basis, mut recipe } = problem.basis(vectors.into_columns(&by_size)?)?;
        let limits: Vec<f64> = if recipe.is_some() { Vec::new() } else { problem.limits(&basis.high, &old) };
        for is_last in [false, true] {
            let projection: Projection<T> = problem.project(basis.parts(), None, &old)?;
            // Only a second pass needs the low part, and the solve needs its room.
            let high: Distributed<T> = { basis }.high;
            let restore: Recipe<'_, T> = recipe.take().unwrap_or(Box::new(|| Ok(high.into())));
            let mut sweeps: Summary = Summary::default();
            let solved: Option<Solved<T>> = Solved::new(projection, &old, &self.settings, &mut sweeps)?;
            basis = restore()?;
            let Some(mut solved) = solved else { break };
            self.record(by_size.len(), sweeps);
            solved.add_noise(problem, &basis.high)?;
            solved.spectrum.errors.iter_mut().zip(&limits).for_each(|(error, limit)| *error += limit);
            let is_done: bool = is_last || solved.resolves(&is_open);
            let rotation: Distributed<T> = solved.merge_into(&mut old)?;
            if is_done {
                basis = product(&{ basis }.high, &rotation)?.into();
                break;
            }
            basis = Twofold::product(basis.parts(), (&rotation, None))?;
        }
        let back: Vec<usize> = sorted_by(by_size.len(), |place| by_size[place] as f64);
        *spectrum = old.part(&back);
        basis.high.into_columns(&back)
    }
}
