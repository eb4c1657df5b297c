//! The eigenproblem of G J G^H, for a factor of any shape and rank.

use super::{Eigensystem, Factor, Plan, dependence, hyperbolic, simultaneous, trigonometric};
use crate::dense::{Scalar, power};
use crate::distributed::qr::Basis;
use crate::distributed::{Columns, Team};
use crate::failure::Failure;
use crate::method::{Class, Method};
use crate::report::{self, Phase};
use crate::settings::{Settings, Start};

/// All eigenvalues, and what it takes to produce any of their vectors.
pub struct Spectrum<T> {
    /// Of R J R^H if there is a basis, whose columns beyond R's rows span the null space.
    reduced: Eigensystem<T>,
    basis: Option<Basis<T>>,
    /// Indices into the reduced eigenvalues followed by the zeros, ascending in value.
    ascending: Vec<usize>,
    exponent: i32,
}

impl<T: Scalar> Spectrum<T> {
    /// `factor` is normalized.
    pub fn compute(team: &Team, settings: &Settings, factor: Factor<T>, wants_vectors: bool) -> Result<Self, Failure> {
        let method: Method =
            settings.method.unwrap_or(if settings.start == Start::Cold { Method::HFSC } else { Method::TFC });
        let plan = Plan { method, settings: *settings, wants_vectors, wants_right: false };
        let (order, exponent) = (factor.matrix.rows(), factor.exponent);
        let (mut factor, mut basis) = (factor.without_zero_columns(team)?, None);
        if factor.is_tall() {
            let (unitary, triangle) = factor.triangularized(team)?;
            (basis, factor) = (Some(unitary), triangle);
        }
        let reduced: Eigensystem<T> = if factor.matrix.rows() == 0 {
            Eigensystem { values: Vec::new(), vectors: Some(Columns::zeros(team, 0, 0)?), images: None, pending: None }
        } else if let Some(solved) = try_hyperbolic(team, &plan, &factor)? {
            solved
        } else {
            trigonometric::solve(
                team,
                &Plan { method: method.within(Class::Trigonometric), ..plan },
                factor,
                &mut basis,
            )?
        };
        let value = |index: usize| reduced.values.get(index).copied().unwrap_or(0.0);
        let mut ascending: Vec<usize> = (0..order).collect();
        ascending.sort_by(|&a, &b| value(a).total_cmp(&value(b)));
        Ok(Self { reduced, basis, ascending, exponent })
    }

    /// Ascending, rounded to the caller's precision, and infinite where they overflow.
    pub fn values(&self) -> Result<Vec<T::Real>, Failure> {
        let value = |&index: &usize| {
            self.reduced.values.get(index).map_or(0.0, |&value| power::shifted(value, 2 * self.exponent))
        };
        let values: Vec<T::Real> = self.ascending.iter().map(value).map(T::Real::of).collect();
        let all_underflow: bool =
            values.iter().all(|value| value.real() == 0.0) && self.reduced.values.iter().any(|&value| value != 0.0);
        if all_underflow { Err(Failure::OutOfRange) } else { Ok(values) }
    }

    /// The vectors of a range of [`Self::values`].
    pub fn into_vectors(self, team: &Team, range: std::ops::Range<usize>) -> Result<Columns<T>, Failure> {
        let _phase = Phase::Vectors.enter();
        let Eigensystem { values, vectors, pending, .. } = self.reduced;
        let vectors: Columns<T> = vectors.expect("the vectors were asked for");
        let (rank, wanted) = (values.len(), &self.ascending[range]);
        if rank == 0 {
            return Columns::unit_vectors(team, self.ascending.len(), wanted.len(), |column| wanted[column]);
        }
        // A null vector gets a stand-in here, and is put in below.
        let columns: Vec<usize> = wanted.iter().map(|&index| index.min(rank - 1)).collect();
        let selected: Columns<T> = simultaneous::select_vectors(team, vectors, pending, &columns)?;
        let Some(basis) = self.basis else { return Ok(selected) };
        let mut padded: Columns<T> = selected.map(team, basis.order(), |from, to| to[..rank].copy_from_slice(from))?;
        drop(selected);
        padded.for_each_mut(|column, entries| {
            if wanted[column] >= rank {
                entries.fill(T::zero());
                entries[wanted[column]] = T::one();
            }
        });
        basis.apply(team, &mut padded)?;
        Ok(padded)
    }
}

/// `None` unless the method is hyperbolic and the columns are independent, as it needs them.
fn try_hyperbolic<T: Scalar>(team: &Team, plan: &Plan, factor: &Factor<T>) -> Result<Option<Eigensystem<T>>, Failure> {
    if plan.method.class != Class::Hyperbolic || !factor.is_square() {
        return Ok(None);
    }
    match hyperbolic::solve(team, plan, factor) {
        Ok(result) => {
            return Ok(Some(Eigensystem { values: result.values, vectors: result.work, images: None, pending: None }));
        }
        Err(Failure::DependentColumns) => {}
        Err(Failure::NoConvergence) if dependence::has_dependent_columns(team, &factor.matrix)? => {}
        Err(failure) => return Err(failure),
    }
    report::record(|report| report.course.sweeps = 0);
    Ok(None)
}
