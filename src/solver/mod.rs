//! From a factor to its eigenvalues and vectors: the choice of start and method, and the sweeps.

mod dependence;
mod eigen;
mod evidence;
mod factor;
mod hyperbolic;
mod simultaneous;
mod svd;
mod sweeps;
mod system;
#[cfg(test)]
mod tests;
mod trigonometric;

pub use eigen::Spectrum;
pub use factor::Factor;
pub use svd::{Svd, decompose};

use crate::distributed::Columns;
use crate::method::Method;
use crate::report::{self, Origin};
use crate::settings::Settings;

/// What is to run.
#[derive(Clone, Copy)]
struct Plan {
    method: Method,
    settings: Settings,
    /// Whether U is wanted, and whether V is, in G V = U diag(S).
    wants_vectors: bool,
    wants_right: bool,
}

impl Plan {
    fn record(&self, origin: Origin) {
        report::record(|report| (report.course.method, report.course.origin) = (Some(self.method), origin));
    }
}

/// Eigenvalues in no order, and their vectors if those are wanted.
struct Eigensystem<T> {
    values: Vec<f64>,
    vectors: Option<Columns<T>>,
    /// G^H times the vectors, if the right vectors are wanted.
    images: Option<Columns<T>>,
    /// The last sweep, kept back so that only the selected vectors undergo it.
    pending: Option<simultaneous::TinyRotations<T>>,
}
