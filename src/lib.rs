//! Distributed Hermitian eigensolvers, called like ScaLAPACK, that make every eigenvalue as accurate
//! as its data and say how accurate that is.
//!
//! A tridiagonal solver comes first. One-sided Jacobi sweeps on a factor H = G J G^H finish the
//! eigenvalues that it leaves open, and Newton's method in extended precision the rest. The interface is
//! the C and Fortran one in [`ffi`], and the Python package; `docs/architecture.md` follows the data through the layers
//! below them.

// Each interface uses its own share of the drivers, and much of the grid serves several ranks only.
#![cfg_attr(not(all(feature = "c-interface", feature = "mpi", feature = "python")), allow(dead_code, unused_imports))]

mod accuracy;
#[cfg(feature = "phase-benchmark")]
#[doc(hidden)]
pub mod benchmark;
mod bosons;
mod certificate;
mod dense;
mod distributed;
mod driver;
mod factorization;
mod failure;
#[cfg(feature = "c-interface")]
pub mod ffi;
mod indices;
mod jacobi;
#[cfg(test)]
mod memory_tests;
mod method;
mod newton;
mod normwise;
#[cfg(test)]
mod oracle;
mod pencil;
mod pivot;
mod problems;
#[cfg(feature = "python")]
mod python;
mod report;
mod ring;
mod selection;
mod semidefinite;
mod settings;
#[cfg(test)]
mod testing;
mod tolerances;
mod tuning;
