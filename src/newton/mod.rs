//! Newton's method for eigenvectors, after Ogita and Aishima (2018), on some of the columns.
//!
//! The coupling c = s_i^H r of a residual r gives a step of c / (w - w_i) along s_i, if that is small. Columns whose
//! couplings are too large for a step are solved together by Rayleigh-Ritz. Nothing here enters a bound: the
//! [`crate::certificate`] judges the result, and [`crate::accuracy::refinement`] chooses the columns.

#![forbid(unsafe_code)]

mod any_type;
mod augmented;
mod ritz;
mod step;

pub use any_type::AnyType;
pub use augmented::Augmented;
pub use ritz::Vectors;
pub use step::{Newton, of_coupling};

use crate::certificate::{Matrices, Operator, Residuals};
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::distributed::bounded::{Arithmetic, Bounded};
use crate::failure::Failure;

/// What Newton's method needs of a pencil besides its residuals.
pub trait Refinable<T: Scalar>: Operator<T> {
    /// The columns to which the first field of all other vectors should be orthogonal.
    fn dual(&self, part: Vec<Bounded<T>>, _arithmetic: Arithmetic) -> Result<Distributed<T>, Failure> {
        Ok(part.into_iter().next().expect("there is a field").high)
    }

    /// Adds to Newton's `steps` what lies outside the span of all vectors. `values` are the quotients of the
    /// strip's columns, and the shifts of its residuals. Returns the errors that the steps do not show.
    fn complete(
        &self,
        _all: (&[Distributed<T>], &Newton),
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
