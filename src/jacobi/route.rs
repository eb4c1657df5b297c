//! The route from a factor to its eigenpairs, chosen here and nowhere else.
//!
//! 1. A tall G is made square by pivoted QR, unless the caller has vectors for a trigonometric method.
//! 2. A hyperbolic method runs if one is asked for and the columns are independent.
//! 3. Otherwise the starts are tried in turn, each judged by its first sweep: vectors that the caller
//!    has or those of the rounded G J G^H; those of R J R^H after pivoted QR; and the identity on R.
//! 4. The sweeps converge, and Q is applied.

use super::backward::{Measured, Probed};
use super::factor::{Factor, Preconditioner};
use super::iteration::{Finish, Orthogonal};
use super::simultaneous::Sweep;
use super::start::{self, Accepted, Terms};
use super::sweeps::Sweeper;
use super::system::System;
use super::{dependence, hyperbolic, right_vectors, spreads};
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::factorization::geqp3::Basis;
use crate::failure::Failure;
use crate::method::{Class, Method};
use crate::report::{Origin, Phase, Summary};
use crate::settings::{Accuracy, Settings, Start};
use crate::tolerances::{FIRST_ORDER_LIMIT, LEVEL_COLUMNS};
use crate::tuning::{LEVEL_SPAN_POWER, RESOLVED_SPAN_POWER};

/// Whose factor it is, and so what is wanted besides the eigenpairs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// The library has made it, and knows its errors.
    Internal,
    /// The caller's: also the spreads, and V if that is at hand.
    Eigenpairs,
    /// The caller's: also the spreads and V.
    SingularValues,
    /// The same, and a second V that has its small entries.
    SingularVectors,
}

pub struct Diagonalization<T> {
    /// In no order, and in the unit of G J G^H. The zeros that the shape of R forces are left out.
    pub values: Vec<f64>,
    pub vectors: Distributed<T>,
    /// If there are such zeros, its last columns are their vectors.
    pub basis: Option<Basis<T>>,
    /// The V of G V = U diag(S), if the sweeps give it.
    pub right: Option<Distributed<T>>,
    /// The same with its small entries, if it lacks those.
    pub sharpened: Option<Distributed<T>>,
    /// How far each eigenvalue moves when each column of G changes by its own length; see [`spreads`].
    pub spreads: Vec<f64>,
    /// None, unless G has graded rows or has needed QR, and is not wide.
    pub measured: Vec<Measured>,
    pub sweeps: usize,
}

impl<T: Scalar> Diagonalization<T> {
    /// All eigenpairs, with the zeros of a tall factor last.
    pub fn with_null_space(self) -> Result<(Vec<f64>, Distributed<T>), Failure> {
        let Self { mut values, vectors, basis, .. } = self;
        let Some(basis) = basis else { return Ok((values, vectors)) };
        values.resize(basis.order(), 0.0);
        Ok((values, basis.completing(&vectors, basis.order())?))
    }
}

/// What the sweeps found for the factor as it was preconditioned.
struct Swept<T> {
    values: Vec<f64>,
    vectors: Distributed<T>,
    /// G^H U after a trigonometric method, and V after a hyperbolic one.
    images: Option<Distributed<T>>,
    right: Option<Distributed<T>>,
    /// The factor, unless it is no longer needed.
    factor: Option<Factor<T>>,
    preconditioner: Option<Preconditioner<T>>,
}

/// Solves for a normalized factor. `given` is a guess at the eigenvectors.
pub fn diagonalize<T: Scalar>(
    factor: Factor<T>,
    given: Option<Distributed<T>>,
    purpose: Purpose,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<Diagonalization<T>, Failure> {
    let is_cold: bool = settings.start == Start::Cold;
    let method: Method = match (settings.method, purpose) {
        (Some(named), Purpose::SingularValues | Purpose::SingularVectors) if is_cold => named.within(Class::Hyperbolic),
        (Some(named), _) => named,
        (None, _) => {
            if is_cold {
                Method::HFSC
            } else {
                Method::TFC
            }
        }
    };
    let (columns, (factor, kept)) = (factor.signs.len(), factor.without_zero_columns()?);
    let is_measurable: bool = purpose != Purpose::Internal && kept.len() <= factor.matrix.rows();
    let probed: Option<Probed<T>> = is_measurable.then(|| Probed::new(&factor.matrix)).transpose()?;
    let has_graded_rows: Option<bool> = probed.as_ref().map(Probed::has_graded_rows);
    let mut route =
        Route { sweeper: Sweeper { method, settings, summary: Summary::default() }, purpose, has_graded_rows };
    let swept: Result<Swept<T>, Failure> = route.sweep(factor, given);
    let Sweeper { method, summary: mut own, .. } = route.sweeper;
    own.method = own.method.or(settings.method.map(|_| method));
    summary.absorb(own);
    let Swept { values, vectors, images, right, factor, preconditioner } = swept?;

    let (mut spreads, mut measured, mut right, mut sharpened) = (Vec::new(), Vec::new(), right, None);
    if let Some(factor) = factor {
        // Rounding swells the spreads of G^H U only where the columns are graded.
        let is_level: bool = images.is_some() && preconditioner.is_none() && factor.column_span() <= LEVEL_COLUMNS;
        let may_solve: bool = !is_level && settings.accuracy != Accuracy::Normwise;
        spreads = spreads::estimate(&factor, (&values, &vectors), images.as_ref(), may_solve)?;
        if let Some(images) = images {
            if let Some(probed) = probed.filter(|_| has_graded_rows == Some(true) || preconditioner.is_some()) {
                measured = probed.measure(preconditioner.as_ref().map(|qr| &qr.basis), &values, [&vectors, &images])?;
            }
            let plain: &Distributed<T> = right.insert(right_vectors::recover(&factor.signs, &values, images));
            if let Some(qr) = preconditioner.as_ref().filter(|_| purpose == Purpose::SingularVectors) {
                sharpened = right_vectors::sharpened((factor, qr), (&values, &vectors), plain, FIRST_ORDER_LIMIT)?;
            }
        }
    }
    let spread =
        |right: Distributed<T>| if kept.len() < columns { right.spread_rows(&kept, columns) } else { Ok(right) };
    let (right, sharpened) = (right.map(spread).transpose()?, sharpened.map(spread).transpose()?);
    let basis: Option<Basis<T>> = preconditioner.map(|qr| qr.basis);
    let vectors: Distributed<T> = if let Some(basis) = &basis { basis.times(vectors)? } else { vectors };
    let basis: Option<Basis<T>> = basis.filter(|basis| basis.order() > values.len());
    Ok(Diagonalization { values, vectors, basis, right, sharpened, spreads, measured, sweeps: own.sweeps })
}

struct Route<'a> {
    sweeper: Sweeper<'a>,
    purpose: Purpose,
    /// If that is known.
    has_graded_rows: Option<bool>,
}

impl Route<'_> {
    fn is_svd(&self) -> bool {
        matches!(self.purpose, Purpose::SingularValues | Purpose::SingularVectors)
    }

    fn finish(&self) -> Finish {
        match self.is_svd() {
            _ if self.has_graded_rows == Some(true) => Finish::SmallEntries,
            true => Finish::Work,
            false => Finish::Vectors,
        }
    }

    fn sweep<T: Scalar>(
        &mut self,
        mut factor: Factor<T>,
        mut given: Option<Distributed<T>>,
    ) -> Result<Swept<T>, Failure> {
        let mut preconditioner: Option<Preconditioner<T>> = None;
        let uses_given: bool =
            given.is_some() && self.sweeper.method.class == Class::Trigonometric && !factor.signs.is_empty();
        if factor.matrix.rows() > factor.matrix.columns() && !uses_given {
            given = None;
            (factor, preconditioner) = factor.triangularized().map(|(triangle, qr)| (triangle, Some(qr)))?;
        }
        if factor.matrix.rows() == 0 {
            let vectors: Distributed<T> = Distributed::zeros(&factor.matrix.grid, 0, 0)?;
            let right: Option<Distributed<T>> = Some(Distributed::zeros(&factor.matrix.grid, factor.signs.len(), 0)?);
            return Ok(Swept { values: Vec::new(), vectors, images: None, right, factor: None, preconditioner });
        }
        if self.sweeper.method.class == Class::Hyperbolic {
            if let Some(Orthogonal { system: System { mut work, accumulated, .. }, values }) =
                self.hyperbolic(&factor, given.take())?
            {
                work.divide_columns(&work.column_norms());
                let factor: Option<Factor<T>> = self.kept(factor);
                return Ok(Swept { values, vectors: work, images: None, right: accumulated, factor, preconditioner });
            }
            self.sweeper.method = self.sweeper.method.within(Class::Trigonometric);
            self.sweeper.summary = Summary::default();
        }
        self.trigonometric(factor, given, preconditioner)
    }

    fn approximate_vectors<T: Scalar>(&mut self, factor: &Factor<T>) -> Result<Distributed<T>, Failure> {
        let _phase = Phase::Formation.enter();
        self.sweeper.gram_vectors(factor.matrix.adjoint()?, &factor.signs)
    }

    fn kept<T>(&self, factor: Factor<T>) -> Option<Factor<T>> {
        (self.purpose != Purpose::Internal).then_some(factor)
    }

    /// `None` unless the columns are independent, as this class needs them.
    fn hyperbolic<T: Scalar>(
        &mut self,
        factor: &Factor<T>,
        given: Option<Distributed<T>>,
    ) -> Result<Option<Orthogonal<T>>, Failure> {
        if !factor.is_square() {
            return Ok(None);
        }
        let is_promising: bool =
            self.sweeper.settings.start != Start::Cold && factor.column_span().powi(2) * T::ROUNDOFF < 1.0;
        let guess = is_promising.then(|| given.map_or_else(|| self.approximate_vectors(factor), Ok)).transpose()?;
        let start = guess.map(|guess| hyperbolic::j_unitary_start(factor, guess)).transpose()?.flatten();
        self.sweeper.summary.origin = if start.is_some() { Origin::Warm } else { Origin::Cold };
        let system: System<T> = hyperbolic::system(factor, start, self.is_svd())?;
        let outcome: Result<Orthogonal<T>, Failure> = if self.sweeper.summary.origin == Origin::Warm {
            Sweep::of(&system).and_then(|sweep| self.sweeper.converge(system, sweep, Finish::Work))
        } else {
            self.sweeper.on_ring(system).map(Orthogonal::from)
        };
        match outcome {
            Ok(result) => Ok(Some(result).filter(|result| !result.values.contains(&0.0))),
            Err(Failure::DependentColumns) => Ok(None),
            Err(Failure::NoConvergence) if dependence::has_dependent_columns(&|| factor.matrix.copy())? => Ok(None),
            Err(failure) => Err(failure),
        }
    }

    fn trigonometric<T: Scalar>(
        &mut self,
        mut factor: Factor<T>,
        given: Option<Distributed<T>>,
        mut preconditioner: Option<Preconditioner<T>>,
    ) -> Result<Swept<T>, Failure> {
        let is_cold: bool = self.sweeper.settings.start == Start::Cold;
        let (is_tolerant, mut start) = (factor.is_rank_revealing || self.has_graded_rows == Some(false), None);
        if !is_cold && preconditioner.is_none() && (given.is_some() || self.tries_without_qr(&factor)) {
            let guess: Distributed<T> = given.map_or_else(|| self.approximate_vectors(&factor), Ok)?;
            // Where the values fall further than a second start can follow, QR is faster.
            let widest_span: f64 =
                if factor.is_rank_revealing { f64::INFINITY } else { T::ROUNDOFF.powf(LEVEL_SPAN_POWER).sqrt() };
            let terms = Terms { negligible: factor.negligible_length(), is_tolerant, widest_span };
            start = self.sweeper.warm(&factor, guess, terms)?.ok();
        }
        if !is_cold && start.is_none() {
            if preconditioner.is_none() {
                (factor, preconditioner) = factor.triangularized().map(|(triangle, qr)| (triangle, Some(qr)))?;
            }
            let guess: Distributed<T> = self.approximate_vectors(&factor)?;
            let terms = Terms { negligible: Factor::<T>::SHORTEST, is_tolerant, widest_span: f64::INFINITY };
            start = self.sweeper.warm(&factor, guess, terms)?.ok();
        }
        self.sweeper.summary.origin = match preconditioner {
            _ if is_cold => Origin::Cold,
            Some(_) => Origin::Qr,
            None => Origin::Warm,
        };

        let (factor, Orthogonal { system, values }) = if let Some(Accepted { system, sweep }) = start {
            (self.kept(factor), self.sweeper.converge(system, sweep, self.finish())?)
        } else {
            let system: System<T> =
                start::cold(&factor, if is_cold { factor.negligible_length() } else { Factor::<T>::SHORTEST })?;
            let needs_afresh: bool =
                !is_cold && !factor.is_rank_revealing && factor.signs.iter().any(|&sign| sign != factor.signs[0]);
            let factor: Option<Factor<T>> = self.kept(factor);
            let mut found: Orthogonal<T> = self.sweeper.on_ring(system)?.into();
            if let Some(factor) = factor.as_ref().filter(|_| needs_afresh) {
                found = self.afresh(factor, found)?;
            }
            (factor, found)
        };
        let vectors: Distributed<T> = system.accumulated.expect("this class accumulates U");
        let images: Option<Distributed<T>> = factor.is_some().then_some(system.work);
        Ok(Swept { values, vectors, images, right: None, factor, preconditioner })
    }

    /// With graded rows and both signs, a pivot block can be far closer to singular than G J G^H is. The
    /// errors made while its rotations swell short columns stay in W, but not in one formed from U again.
    fn afresh<T: Scalar>(&mut self, factor: &Factor<T>, mut found: Orthogonal<T>) -> Result<Orthogonal<T>, Failure> {
        let unitary: Distributed<T> = found.system.accumulated.take().expect("this class accumulates U");
        let terms = Terms { negligible: Factor::<T>::SHORTEST, is_tolerant: false, widest_span: 0.0 };
        match self.sweeper.warm(factor, unitary, terms)? {
            Ok(Accepted { system, sweep }) => {
                drop(found);
                self.sweeper.converge(system, sweep, self.finish())
            }
            Err(unitary) => {
                found.system.accumulated = Some(unitary);
                Ok(found)
            }
        }
    }

    /// Rounding G J G^H loses what the short columns contribute, which QR moves into rows of their own.
    fn tries_without_qr<T: Scalar>(&self, factor: &Factor<T>) -> bool {
        match self.sweeper.settings.start {
            _ if self.is_svd() => factor.column_span() <= LEVEL_COLUMNS,
            Start::Warm => true,
            _ => factor.column_span().powi(2) <= T::ROUNDOFF.powf(RESOLVED_SPAN_POWER),
        }
    }
}
