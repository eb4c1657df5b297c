//! Calls the library as a ScaLAPACK program does: by symbol name, on block-cyclic submatrices.
//!
//! Every call also checks what all calls owe their caller: nothing is written outside the
//! arguments, and replicated results have the same bits on every rank.

mod bosons;
mod buffer;
mod control;
mod distributed;
mod eigen;
mod factors;
mod grid;
mod job;
mod ordinary_svd;
mod second_blas;
mod semidefinite;
mod symbols;
mod workspace;

pub use bosons::Bosons;
pub use control::{bounds, number, report_fields, set, text};
pub use distributed::Layout;
pub use eigen::{Driver, Eigenpairs, Refusal, Request, STANDARD_DRIVERS, Selection, TRIANGLES, Triangle};
pub use factors::Svd;
pub use grid::Grid;
pub use job::{Case, Job, run, run_on_cores, run_with, seeded};
pub use semidefinite::{DEFAULT_TOL, FinitePairs};
