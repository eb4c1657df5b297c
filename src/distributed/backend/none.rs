//! The back end of a build without MPI. No communicator can exist, so every team has one rank.

use std::ffi::c_int;

use super::{Combination, Pieces};
use crate::distributed::{CallerGrid, Team};
use crate::failure::Failure;
use crate::report;

pub trait Reducible {}

impl<P> Reducible for P {}

pub enum Communicator {}

impl Communicator {
    pub fn rank(&self) -> usize {
        match *self {}
    }

    pub fn size(&self) -> usize {
        match *self {}
    }

    pub fn split(&self, _colour: Option<usize>, _key: usize) -> Option<Self> {
        match *self {}
    }

    pub fn broadcast(&self, _root: usize, _bytes: &mut [u8]) {
        match *self {}
    }

    pub fn reduce<P>(&self, _shares: &[P], _results: &mut [P], _reduction: Combination) {
        match *self {}
    }

    pub fn gather<P>(&self, _own: &[P], _all: &mut [P], _pieces: &Pieces) {
        match *self {}
    }

    pub fn scatter_and_gather<P>(&self, _outgoing: (&[P], &Pieces), _incoming: (&mut [P], &Pieces)) {
        match *self {}
    }

    pub fn exchange(&self, _outgoing: (usize, &[u8]), _incoming: (usize, &mut [u8]), _meanwhile: impl FnOnce()) {
        match *self {}
    }

    pub fn send(&self, _to: usize, _bytes: &[u8]) {
        match *self {}
    }

    pub fn receive(&self, _from: usize, _bytes: &mut [u8]) {
        match *self {}
    }

    pub fn advance(&self) {
        match *self {}
    }
}

pub enum Context {}

impl Context {
    pub fn new(_team: &Team, _rows: usize, _columns: usize) -> Result<Self, Failure> {
        Err(Failure::NoCommunicator)
    }
}

impl CallerGrid {
    /// This process is outside every BLACS grid.
    pub fn open(_context: c_int) -> Option<Self> {
        None
    }
}

pub mod scalapack {
    use super::{Failure, c_int};
    use crate::distributed::Distributed;

    pub fn invert_lower<T>(_lower: &mut Distributed<T>) -> Result<c_int, Failure> {
        Err(Failure::NoCommunicator)
    }

    pub fn lu<T>(_matrix: &mut Distributed<T>, _pivots: &mut [c_int]) -> Result<c_int, Failure> {
        Err(Failure::NoCommunicator)
    }

    pub fn solve_by_lu<T>(_factors: (&Distributed<T>, &[c_int]), _target: &mut Distributed<T>) -> Result<(), Failure> {
        Err(Failure::NoCommunicator)
    }
}

pub fn abort_job() -> ! {
    std::process::abort()
}

/// There is no PXERBLA, and LAPACK's XERBLA may stop the program.
pub fn report_wrong_argument(_context: c_int, name: &str, number: c_int) {
    let advice: &str = if number > 100 && number % 100 == 2 { "; without MPI the context is SCAJAC_ALONE" } else { "" };
    report::say(format_args!("{} has a wrong argument, INFO = -{number}{advice}", name.trim()));
}
