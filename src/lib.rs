//! Distributed Hermitian eigensolvers with high relative accuracy, called like ScaLAPACK.
//!
//! A Hermitian matrix is factored as H = G J G^H, and one-sided block Jacobi sweeps over an MPI
//! ring make that factor's columns orthogonal. The supported interface is the C and Fortran one in
//! [`ffi`]; `docs/architecture.md` follows the data through the layers below it.

pub mod dense;
pub mod distributed;
pub mod driver;
mod failure;
pub mod ffi;
mod indefinite;
mod method;
mod pivot;
pub mod report;
mod ring;
pub mod settings;
mod solver;
mod start;
#[cfg(test)]
mod testing;
