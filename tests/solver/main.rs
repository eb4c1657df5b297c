//! The solvers, tested through the C interface on real MPI ranks.
//!
//! Each test is one launch that runs many named cases. `SCAJAC_TEST_CASE` keeps only the cases
//! whose name contains it, and `--nocapture` shows each measured error beside its limit:
//!
//! ```text
//! SCAJAC_TEST_CASE="d graded rows" cargo test --release --test solver factor:: -- --nocapture
//! ```
//!
//! `tests/launch/mod.rs` lists the variables that choose the launcher and cap the ranks.

// The routines are called by symbol name, so nothing else would link the library.
use scajac as _;

mod accuracy;
mod caller;
mod checks;
#[path = "../launch/mod.rs"]
mod launch;
mod matrix;
mod precision;
mod problems;
mod topics;
