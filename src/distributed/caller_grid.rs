//! The processes that make a call.

use super::Team;
use crate::failure::Failure;

/// The caller's grid for the length of one call. Nothing is cached, since BLACS and MPI reuse their handles.
pub struct CallerGrid {
    shape: (usize, usize),
    place: (usize, usize),
    /// This process alone, after a failure.
    team: Team,
    failure: Option<Failure>,
}

impl CallerGrid {
    /// This process by itself, which calls neither BLACS nor MPI.
    pub fn alone() -> Self {
        Self::new((1, 1), (0, 0), Ok(Team::new(None)))
    }

    pub(super) fn new(shape: (usize, usize), place: (usize, usize), team: Result<Team, Failure>) -> Self {
        let failure: Option<Failure> = team.as_ref().err().copied();
        Self { shape, place, team: team.unwrap_or_else(|_| Team::new(None)), failure }
    }

    /// Fails on every process if they could not be given a communicator. They can then only check arguments.
    pub fn require_team(&self) -> Result<(), Failure> {
        self.failure.map_or(Ok(()), Err)
    }

    /// The numbers of process rows and columns.
    pub fn shape(&self) -> (usize, usize) {
        self.shape
    }

    /// This process's row and column.
    pub fn place(&self) -> (usize, usize) {
        self.place
    }

    /// All processes, numbered row by row. It may serve collective calls only: those cannot be
    /// confused with the caller's messages, whose communicator it borrows if it can.
    pub fn team(&self) -> &Team {
        &self.team
    }
}
