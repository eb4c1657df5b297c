//! The problems that callers pose. Each driver picks the ranks that work, lets them load and solve, and
//! stores the results; the caller's memory is written only after a success.

#![forbid(unsafe_code)]

mod budget;
mod call;
mod cgroup;
mod routines;
#[cfg(feature = "python")]
pub mod task;
mod workers;

pub use call::{Answer, Call, run, run_silently};
pub use routines::{
    GivenB, LeftInB, bethe_salpeter, bosonic_eigenproblem, eigenproblem_with_inverse_factor, factor_eigenproblem,
    factorize, generalized_eigenproblem, hyperbolic_svd, semidefinite_eigenproblem, standard_eigenproblem, svd,
};
pub use workers::Triangle;

pub use crate::bosons::BlockForm;
pub use crate::failure::Failure;
pub use crate::pencil::Form;
pub use crate::selection::Selection;
