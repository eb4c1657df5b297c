//! A caller's block-cyclic matrix.

use std::ops::Range;

use super::redistribute::{Axis, Part, Placement, redistribute};
use super::{CallerGrid, Cyclic};
use crate::dense::blas::Operand;
use crate::dense::{Scalar, View, ViewMut};
use crate::failure::Failure;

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
}

/// Memory is touched only during a copy, and only inside the submatrix.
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

    pub fn shape(&self) -> (usize, usize) {
        (self.rows.extent, self.columns.extent)
    }

    /// Where the entries of the first `columns` columns are, relative to the local part.
    fn placement(&self, columns: usize) -> Placement {
        assert!(columns <= self.columns.extent);
        let axis =
            |window: Window, extent: usize| Axis::Cyclic { cyclic: window.cyclic, offset: window.offset, extent };
        Placement { rows: axis(self.rows, self.rows.extent), columns: axis(self.columns, columns) }
    }

    fn local_part(&self, grid: &CallerGrid) -> (*mut T, usize, usize) {
        let (rows, columns) = (self.rows.locals(grid.place().0), self.columns.locals(grid.place().1));
        (self.data.wrapping_add(rows.start + columns.start * self.leading), rows.len(), columns.len())
    }

    /// Copies a part of this matrix, or of its adjoint, into one of the library's.
    pub fn read(
        &self,
        grid: &CallerGrid,
        how: (Part, Operand),
        target: (ViewMut<'_, T>, &Placement),
    ) -> Result<(), Failure> {
        let (data, rows, columns) = self.local_part(grid);
        // SAFETY: these are the submatrix's local entries, which `new` was promised.
        let local: View<'_, T> = unsafe { View::from_raw(data, rows, columns, self.leading) };
        redistribute(grid.team(), (local, &self.placement(self.columns.extent)), how, target)
    }

    /// Copies a part of one of the library's matrices, or of its adjoint, into the first columns of this one.
    pub fn write(
        &self,
        grid: &CallerGrid,
        how: (Part, Operand),
        source: (View<'_, T>, &Placement),
    ) -> Result<(), Failure> {
        let (data, rows, columns) = self.local_part(grid);
        // SAFETY: as in `read`. No other view of the caller's memory exists meanwhile, so this access is
        // exclusive even if two of the caller's matrices share memory.
        let local: ViewMut<'_, T> = unsafe { ViewMut::from_raw(data, rows, columns, self.leading) };
        let width: usize = if how.1 == Operand::Plain { &source.1.columns } else { &source.1.rows }.extent();
        redistribute(grid.team(), source, how, (local, &self.placement(width)))
    }
}
