//! The ways in which callers name their processes: by a BLACS context, or by communicators.

use std::ffi::c_int;

use super::{Communicator, blacs};
use crate::distributed::{CallerGrid, Team};
use crate::failure::Failure;

impl CallerGrid {
    /// Collective over the grid. A process outside it gets `None` without any communication.
    pub fn open(context: c_int) -> Option<Self> {
        let [shape, place] = blacs::shape_and_place(context)?;
        let team: Result<Team, Failure> = match shape {
            (1, 1) => Ok(Team::new(None)),
            _ => blacs::team_of(context, shape.0 * shape.1, place.0 * shape.1 + place.1),
        };
        Some(Self::new(shape, place, team))
    }

    /// The ranks of a communicator, row by row in a grid of so many columns.
    ///
    /// # Safety
    /// This is the Fortran handle of a communicator that outlives the result.
    #[cfg(feature = "python")]
    pub unsafe fn of_communicator(handle: c_int, columns: usize) -> Self {
        // SAFETY: the caller's promise.
        let team: Team = Team::new(Some(unsafe { Communicator::borrowed(handle) }));
        assert!(team.size().is_multiple_of(columns));
        Self::new((team.size() / columns, columns), (team.rank() / columns, team.rank() % columns), Ok(team))
    }

    /// The grid of `all` in which a process's ranks in the two `lines` are its row and its column. Collective.
    /// `None` unless that gives each place one process.
    ///
    /// # Safety
    /// These are the Fortran handles of communicators that outlive the result.
    pub unsafe fn of_communicators(all: c_int, [down, across]: [c_int; 2]) -> Option<Self> {
        // SAFETY: the caller's promise.
        let [all, down, across] = [all, down, across].map(|handle| unsafe { Communicator::borrowed(handle) });
        let (shape, place) = ((down.size(), across.size()), (down.rank(), across.rank()));
        let own: usize = place.0 * shape.1 + place.1;
        let team: Result<Team, Failure> = Team::new(Some(all)).ordered(own);
        let is_wrong = |team: &Team| team.any(team.rank() != own || team.size() != shape.0 * shape.1);
        (!team.as_ref().is_ok_and(is_wrong)).then(|| Self::new(shape, place, team))
    }
}
