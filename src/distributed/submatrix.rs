//! A caller's block-cyclic matrix.

use std::ops::Range;

use super::redistribute::{Axis, Placement};
use super::{Cyclic, Grid};
use crate::dense::{Scalar, View, ViewMut};

/// The rows or the columns of a submatrix, counted from 0.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    pub cyclic: Cyclic,
    pub offset: usize,
    pub extent: usize,
}

impl Window {
    fn locals(&self, process: usize) -> Range<usize> {
        self.cyclic.locals(self.offset..self.offset + self.extent, process)
    }

    /// Local indices count from the submatrix's own first one on each process.
    fn axis(&self, extent: usize, rank_step: usize) -> Axis {
        let places = (self.offset..self.offset + extent).map(|index| {
            let owner: usize = self.cyclic.owner(index);
            (owner, self.cyclic.local(index) - self.cyclic.count(self.offset, owner))
        });
        Axis::new(places, self.cyclic.processes, rank_step)
    }
}

/// Memory is touched only while a view exists, and only inside the submatrix.
pub struct Submatrix<T> {
    data: *mut T,
    leading: usize,
    rows: Window,
    columns: Window,
}

impl<T: Scalar> Submatrix<T> {
    /// # Safety
    /// `data` is this process's local array, with leading dimension `leading`, of a matrix that
    /// contains the windows and lies on the grid of the call. It stays valid while the result
    /// lives. It may be null if this process holds no entry of the submatrix.
    pub unsafe fn new(data: *mut T, leading: usize, rows: Window, columns: Window) -> Self {
        Self { data, leading, rows, columns }
    }

    pub(crate) fn shape(&self) -> (usize, usize) {
        (self.rows.extent, self.columns.extent)
    }

    /// Where the entries of the first `columns` columns are, relative to the local views.
    pub(crate) fn placement(&self, columns: usize) -> Placement {
        assert!(columns <= self.columns.extent);
        Placement {
            rows: self.rows.axis(self.rows.extent, self.columns.cyclic.processes),
            columns: self.columns.axis(columns, 1),
        }
    }

    fn local_part(&self, grid: &Grid) -> (*mut T, usize, usize) {
        let (rows, columns) = (self.rows.locals(grid.place().0), self.columns.locals(grid.place().1));
        (self.data.wrapping_add(rows.start + columns.start * self.leading), rows.len(), columns.len())
    }

    pub(crate) fn local(&self, grid: &Grid) -> View<'_, T> {
        let (data, rows, columns) = self.local_part(grid);
        // SAFETY: these are the submatrix's local entries, which `new` was promised.
        unsafe { View::from_raw(data, rows, columns, self.leading) }
    }

    pub(crate) fn local_mut(&mut self, grid: &Grid) -> ViewMut<'_, T> {
        let (data, rows, columns) = self.local_part(grid);
        // SAFETY: as in `local`. The drivers view one of the caller's matrices at a time, so this
        // access is exclusive even if two of them share memory.
        unsafe { ViewMut::from_raw(data, rows, columns, self.leading) }
    }
}
