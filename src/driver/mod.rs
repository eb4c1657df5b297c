//! The problems that callers pose. Each driver loads its matrices, solves on as many ranks as the
//! problem can use, and stores the results; the caller's memory is written only after a success.

mod call;
mod crew;
mod factor;
mod generalized;
mod hermitian;
mod selection;

pub use call::{Call, run};
pub use factor::{factor_eigenproblem, hyperbolic_svd};
pub use generalized::{Form, generalized_eigenproblem};
pub use hermitian::{Triangle, factorize, standard_eigenproblem};
pub use selection::Selection;

pub use crate::failure::Failure;
