//! One rank's linear algebra: scalars, matrices, BLAS, LAPACK and SIMD kernels.

pub mod allowance;
pub mod blas;
mod householder;
pub mod kernels;
pub mod lapack;
mod matrix;
pub mod power;
mod rotation;
mod scalar;
pub mod simd;
pub mod sums;
mod view;

pub use householder::{Householder, triangularize};
pub use matrix::{Matrix, try_zeros};
pub use rotation::Rotation;
pub use scalar::{Real, Scalar};
pub use view::{View, ViewMut};
