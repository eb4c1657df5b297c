//! Matrices spread over MPI ranks.
//!
//! The caller's block-cyclic matrices are read and written by [`redistribute`] alone. All
//! computation happens on [`Columns`], where each rank holds whole columns, as the ring needs them.

mod columns;
mod cyclic;
mod grid;
mod panel;
pub(crate) mod product;
pub(crate) mod qr;
pub(crate) mod redistribute;
pub(crate) mod reflectors;
mod submatrix;
mod team;
pub(crate) mod triangular;

pub(crate) use columns::Columns;
pub use cyclic::Cyclic;
pub use grid::{Grid, abort_job, report_wrong_argument};
pub(crate) use panel::spans;
pub use submatrix::{Submatrix, Window};
pub use team::Team;
