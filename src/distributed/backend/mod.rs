//! What lies behind a [`Team`](super::Team) of several ranks: MPI, BLACS and ScaLAPACK, or nothing.
//!
//! A team of one calls none of them, so the code above is the same in both builds.

#[cfg(feature = "mpi")]
mod blacs;
#[cfg(feature = "mpi")]
mod callers;
#[cfg(feature = "mpi")]
mod communicator;
#[cfg(not(feature = "mpi"))]
mod none;
#[cfg(feature = "mpi")]
pub mod scalapack;

use std::ffi::c_int;

#[cfg(not(feature = "mpi"))]
pub use none::*;
#[cfg(feature = "mpi")]
pub use {
    blacs::{Context, report_wrong_argument},
    communicator::{Communicator, abort_job},
    mpi::traits::Equivalence as Reducible,
};

#[cfg(all(feature = "mpi", feature = "python"))]
pub use communicator::is_mpi_running;

#[derive(Clone, Copy)]
pub enum Combination {
    Sum,
    Minimum,
    Maximum,
}

/// The pieces of a buffer that belong to each rank, in words of four bytes as MPI is given them.
#[derive(Default)]
pub struct Pieces {
    counts: Vec<c_int>,
    offsets: Vec<c_int>,
    words: usize,
}

impl Pieces {
    /// The most bytes in a buffer.
    pub const CAPACITY: usize = 4 * c_int::MAX as usize;

    /// Consecutive pieces with these numbers of entries.
    pub fn new<P>(lengths: impl Iterator<Item = usize>) -> Self {
        let mut pieces: Self = Self::default();
        for length in lengths {
            pieces.offsets.push(integer(pieces.words));
            pieces.counts.push(integer(length * size_of::<P>() / 4));
            pieces.words += length * size_of::<P>() / 4;
        }
        pieces
    }
}

fn integer(count: usize) -> c_int {
    c_int::try_from(count).expect("long messages are cut into pieces")
}
