//! What a matrix, a pair and a factor each supply to the climb.

use super::spectrum::{Spectrum, Unit};
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::failure::Failure;
use crate::newton::Refinable;
use crate::report::Summary;
use crate::settings::Settings;

/// What a rung has found. The zeros that the shape of a factor forces come last, and have no vectors.
pub struct Eigensystem<T> {
    pub spectrum: Spectrum,
    /// The vectors, as [`crate::certificate::Operator`] takes them.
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

    /// Brings open vectors near enough for Newton's method, if they may not be.
    fn prepare(&self, _found: &mut Eigensystem<T>, _open: &[usize]) -> Result<(), Failure> {
        Ok(())
    }

    /// Loads the input for the certificate and Newton's method.
    fn operator(&self, unit: Unit) -> Result<impl Refinable<T>, Failure>;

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
