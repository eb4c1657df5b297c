//! The climb of a matrix or a pair, from the tridiagonal solver to wherever it must end.

use super::metric::{Form, Vectors};
use super::pencil::{Pencil, Scaled};
use super::projection::{self, Scope};
use super::spectrum::{Request, Solution, Spectrum};
use super::tridiagonal::FirstRung;
use super::{Loader, factorized, picked, sensitivity};
use crate::dense::Scalar;
use crate::distributed::{Distributed, Part};
use crate::failure::Failure;
use crate::report::Summary;
use crate::settings::{Accuracy, Settings, Start};
use crate::tuning::{FEW_OPEN, MANY_IN_DOUBT};

/// The selected eigenpairs of a Hermitian matrix.
pub fn solve_matrix<T: Scalar>(
    load: Loader<'_, T>,
    request: &Request,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<Solution<T>, Failure> {
    let (mut pencil, a) = Pencil::of_matrix(load)?;
    Climb { pencil: &mut pencil, request, settings, summary }.solve(a)
}

/// The selected eigenpairs of a pair, and the Cholesky factor of B.
pub fn solve_pair<T: Scalar>(
    form: Form,
    [load_a, load_b]: [Loader<'_, T>; 2],
    request: &Request,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<(Solution<T>, Distributed<T>), Failure> {
    let (mut pencil, a) = Pencil::of_pair(form, load_a, load_b)?;
    let solution: Solution<T> = Climb { pencil: &mut pencil, request, settings, summary }.solve(a)?;
    Ok((solution, pencil.into_cholesky_factor()?))
}

struct Climb<'a, 'input, T> {
    pencil: &'a mut Pencil<'input, T>,
    request: &'a Request,
    settings: &'a Settings,
    summary: &'a mut Summary,
}

/// What the test of rung 1 found.
enum Verdict<T: Scalar> {
    /// Nothing is open, and only a few vectors were needed to see that.
    Accepted(FirstRung<T>),
    /// All vectors were needed. Few are open, or none.
    Tested { spectrum: Spectrum, vectors: Vectors<T>, open: Vec<usize> },
    /// So many are open that the sweeps must run, from these vectors of the standard problem.
    Rejected(Distributed<T>),
}

impl<T: Scalar> Climb<'_, '_, T> {
    fn solve(&mut self, a: Scaled<T>) -> Result<Solution<T>, Failure> {
        let first: Option<FirstRung<T>> = if self.settings.start == Start::Cold {
            drop(a);
            None
        } else {
            FirstRung::new(a, self.pencil.metric())?
        };
        let guess: Option<Distributed<T>> = match first {
            None => None,
            Some(first) if self.settings.asks_for_jacobi() => Some(first.normwise.into_all_vectors()?),
            Some(first) => match self.test(first)? {
                Verdict::Accepted(FirstRung { normwise, estimates, .. }) => {
                    let vectors = |wanted: &[usize]| self.pencil.callers_from_standard(normwise.into_vectors(wanted)?);
                    return estimates.spectrum.answer(self.request, vectors);
                }
                Verdict::Tested { mut spectrum, mut vectors, open } => {
                    let is_needed: bool = !open.is_empty() && self.settings.accuracy == Accuracy::Relative;
                    let least_sensitivity: f64 =
                        if is_needed { sensitivity::least(self.pencil, spectrum.exponent)? } else { 0.0 };
                    if self.project((&mut spectrum, &mut vectors), &open, Scope::Few { least_sensitivity })? {
                        return spectrum.answer(self.request, |wanted| self.pencil.callers(vectors, wanted));
                    }
                    self.pencil.metric().is_none().then_some(vectors.x)
                }
                Verdict::Rejected(standard) => Some(standard),
            },
        };

        let a: Scaled<T> = self.pencil.a(Scaled::<T>::FACTORIZATION_TOP, Part::All)?;
        let (mut spectrum, mut vectors) =
            factorized::solve(a, self.pencil.metric_mut(), guess, self.settings, self.summary)?;
        let open: Vec<usize> = sensitivity::open(self.pencil, (&spectrum, &vectors), self.settings.accuracy, None)?;
        if !open.is_empty() {
            self.pencil.release_metric();
        }
        self.project((&mut spectrum, &mut vectors), &open, Scope::Any)?;
        self.summary.refined = spectrum.values.len();
        spectrum.answer(self.request, |wanted| self.pencil.callers(vectors, wanted))
    }

    /// Rung 2. The vectors in doubt are always computed in the same batch, whatever the caller selects.
    fn test(&self, mut first: FirstRung<T>) -> Result<Verdict<T>, Failure> {
        let (order, metric, accuracy) = (first.normwise.values.len(), self.pencil.metric(), self.settings.accuracy);
        let doubtful: Vec<usize> = first.estimates.doubtful::<T>(accuracy);
        if doubtful.is_empty() {
            return Ok(Verdict::Accepted(first));
        }
        let mut open: Option<Vec<usize>> = None;
        if doubtful.len() * MANY_IN_DOUBT <= order {
            let vectors: Vectors<T> = Vectors::new(metric, first.normwise.vectors(&doubtful)?)?;
            first.estimates.set_weights(&doubtful, &vectors.weights);
            let found: Vec<usize> = sensitivity::open(
                self.pencil,
                (&first.estimates.spectrum.part(&doubtful), &vectors),
                accuracy,
                Some(&first.blocks),
            )?;
            if found.is_empty() {
                return Ok(Verdict::Accepted(first));
            }
            open = Some(picked(&doubtful, &found));
        }

        let all: Vec<usize> = (0..order).collect();
        let FirstRung { normwise, mut estimates, blocks } = first;
        let standard: Distributed<T> = normwise.into_all_vectors()?;
        let kept: Option<Distributed<T>> = (metric.is_some() && open.is_none()).then(|| standard.copy()).transpose()?;
        let vectors: Vectors<T> = Vectors::new(metric, standard)?;
        estimates.set_weights(&all, &vectors.weights);
        let open: Vec<usize> = open.map_or_else(
            || sensitivity::open(self.pencil, (&estimates.spectrum, &vectors), accuracy, Some(&blocks)),
            Ok,
        )?;
        Ok(if open.len() * FEW_OPEN <= order {
            Verdict::Tested { spectrum: estimates.spectrum, vectors, open }
        } else {
            Verdict::Rejected(kept.unwrap_or(vectors.x))
        })
    }

    /// Rung 4. True if nothing is open after it.
    fn project(
        &mut self,
        (spectrum, vectors): (&mut Spectrum, &mut Vectors<T>),
        open: &[usize],
        scope: Scope,
    ) -> Result<bool, Failure> {
        if !open.is_empty() {
            vectors.z = None;
        }
        projection::refine(&*self.pencil, (spectrum, &mut vectors.x), open, scope, self.settings, self.summary)
    }
}
