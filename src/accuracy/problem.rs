//! What a matrix, a pair and a factor each supply to the climb.

use super::spectrum::Spectrum;
use crate::certificate::{Matrices, Operator, Residuals};
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::distributed::bounded::{Arithmetic, Bounded};
use crate::failure::Failure;
use crate::report::Summary;
use crate::settings::Settings;

/// What a rung has found. The zeros that the shape of a factor forces come last, and have no vectors.
pub struct Eigensystem<T> {
    pub spectrum: Spectrum,
    /// The vectors, as [`Operator`] takes them.
    pub fields: Vec<Distributed<T>>,
}

/// What a test asks of some columns.
pub struct Needs {
    /// For each, the sensitivity that would do.
    pub amounts: Vec<f64>,
    /// The columns whose values cannot be told from zero, each with the sensitivity whose target would reach its value.
    pub cluster: Vec<(usize, f64)>,
}

pub trait Problem<T: Scalar> {
    /// The sensitivities of some columns, whose spectrum is `part`. Noise in the vectors is
    /// left out, and the work may end once it is clear whether each need is met.
    fn sensitivities(
        &self,
        fields: &[Distributed<T>],
        columns: &[usize],
        part: &Spectrum,
        needs: &Needs,
    ) -> Result<Vec<f64>, Failure>;

    /// Brings open vectors near enough for Newton's method, if they may not be. Returns whether it has replaced any.
    fn prepare(&self, _found: &mut Eigensystem<T>, _open: &[usize]) -> Result<bool, Failure> {
        Ok(false)
    }

    /// Loads the input for rung 3. The values are in units of two to the power `exponent`, and reach about the `largest`.
    fn operator(&self, exponent: i32, largest: f64) -> Result<impl Refinable<T>, Failure>;

    /// The share of the largest value down to which the promise is made.
    fn depth(&self) -> f64 {
        T::EPSILON.powi(2)
    }
}

/// What rung 2 is to do with the findings of rung 1.
pub enum Scope<'a> {
    /// All columns, of which those at some places in ascending order are finished.
    All { finished: &'a [usize] },
    /// Only these, which [`Spectrum::least`] has chosen.
    Least(&'a [usize]),
}

/// A problem that has a factor.
pub trait Sweepable<T: Scalar>: Problem<T> {
    /// Rung 2.
    fn sweep(
        &mut self,
        earlier: Option<(Eigensystem<T>, Scope<'_>)>,
        settings: &Settings,
        summary: &mut Summary,
    ) -> Result<Eigensystem<T>, Failure>;
}

/// What Newton's method needs of the input besides its residuals.
pub trait Refinable<T: Scalar>: Operator<T> {
    /// The columns to which the first field of all other vectors should be orthogonal.
    fn dual(&self, part: Vec<Bounded<T>>, _arithmetic: Arithmetic) -> Result<Distributed<T>, Failure> {
        Ok(part.into_iter().next().expect("there is a field").high)
    }

    /// Adds to Newton's `steps` what lies outside the span of all vectors. `values` are the quotients of the
    /// strip's columns, and the shifts of its residuals. Returns the errors that the steps do not show.
    fn complete(
        &self,
        _all: (&[Distributed<T>], &Spectrum),
        _residuals: &Residuals<T>,
        values: &[f64],
        _steps: &mut [Distributed<T>],
    ) -> Result<Vec<f64>, Failure> {
        Ok(vec![0.0; values.len()])
    }
}

impl<T: Scalar> Refinable<T> for Matrices<T> {
    fn dual(&self, part: Vec<Bounded<T>>, arithmetic: Arithmetic) -> Result<Distributed<T>, Failure> {
        Ok(self.times_b(&part[0], arithmetic)?.high)
    }
}
