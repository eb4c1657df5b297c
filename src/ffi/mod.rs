//! The exported symbols: check, convert, delegate.
//!
//! The routines are generated from `codegen/table.rs`. Each one wraps its pointers in an
//! `Arguments` and calls `enter`, so one generic body serves all precisions of a family.

mod arguments;
mod boundary;
mod checks;
mod control;
mod control_fortran;
mod decompositions;
mod eigenproblem;
#[cfg(feature = "mpi")]
mod elpa;
mod entry;
#[cfg(feature = "mpi")]
mod host;
mod matrix;
mod pointers;
mod verdict;
mod workspace;

use std::ffi::{c_char, c_int};

use num_complex::{Complex32, Complex64};

use arguments::{Arguments, Family};
pub use control::*;
pub use control_fortran::*;
use entry::enter;
use matrix::Matrix;
use pointers::{Array, Value};
use workspace::Workspace;

include!(concat!(env!("OUT_DIR"), "/exports.rs"));

#[cfg(test)]
mod tests {
    #[test]
    fn committed_interfaces_are_current() {
        let header = include_str!(concat!(env!("OUT_DIR"), "/scajac.h"));
        let module = include_str!(concat!(env!("OUT_DIR"), "/scajac.f90"));
        let advice = "run `make interfaces`";
        assert!(header == include_str!("../../include/scajac.h"), "{advice}");
        assert!(module == include_str!("../../include/scajac.f90"), "{advice}");
    }
}
