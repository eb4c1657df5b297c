//! One rank's linear algebra: scalars, matrices, BLAS, LAPACK and SIMD kernels.

pub mod allowance;
pub mod blas;
mod fork;
mod householder;
pub mod kernels;
pub mod lapack;
mod matrix;
pub mod modes;
pub mod power;
mod rotation;
pub mod routines;
mod scalar;
pub mod simd;
mod strided;
pub mod sums;
pub mod threads;
mod view;

pub use householder::{Householder, triangularize};
pub use matrix::{Matrix, try_zeros};
pub use rotation::Rotation;
pub use scalar::{Real, Scalar};
pub use strided::{Part, Strided};
pub use view::{View, ViewMut};
