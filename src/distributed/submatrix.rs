//! A caller's block-cyclic matrix.

use std::ops::Range;

use super::redistribute::{Axis, Placement, redistribute};
use super::{CallerGrid, Cyclic, Part};
use crate::dense::blas::Operand;
use crate::dense::{Scalar, Strided, View, ViewMut};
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
    strides: [isize; 2],
    rows: Window,
    columns: Window,
}

impl<T: Scalar> Submatrix<T> {
    /// # Safety
    /// `data` is this process's local array, with leading dimension `leading`, of a matrix that
    /// contains the windows and lies on the grid of the call. It stays valid while the result
    /// lives. It may be null if this process holds no entry of the submatrix.
    pub unsafe fn new(data: *mut T, leading: usize, rows: Window, columns: Window) -> Self {
        // SAFETY: the same promise.
        unsafe { Self::strided(data, [1, leading as isize], rows, columns) }
    }

    /// # Safety
    /// As for [`Self::new`], with the strides of [`Strided`]. Several processes need those of Fortran.
    pub unsafe fn strided(data: *mut T, strides: [isize; 2], rows: Window, columns: Window) -> Self {
        Self { data, strides, rows, columns }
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

    fn local_part(&self, grid: &CallerGrid) -> Strided<T> {
        let (rows, columns) = (self.rows.locals(grid.place().0), self.columns.locals(grid.place().1));
        Strided { data: self.data, shape: [rows.end, columns.end], strides: self.strides }.part(rows, columns)
    }

    /// Collective.
    pub fn is_finite(&self, grid: &CallerGrid) -> bool {
        // SAFETY: these are the submatrix's local entries, which `new` was promised.
        !grid.team().any(!unsafe { self.local_part(grid).is_finite() })
    }

    /// Sets this rank's entries to zero.
    #[cfg(all(feature = "c-interface", feature = "mpi"))]
    pub fn clear(&self, grid: &CallerGrid) {
        // SAFETY: as in `write`.
        unsafe { self.local_part(grid).view_mut() }.fill(T::zero());
    }

    /// Copies a part of this matrix, or of its adjoint, into one of the library's.
    pub fn read(
        &self,
        grid: &CallerGrid,
        how: (Part, Operand),
        (target, to): (ViewMut<'_, T>, &Placement),
    ) -> Result<(), Failure> {
        let local: Strided<T> = self.local_part(grid);
        // SAFETY: these are the submatrix's local entries, which `new` was promised, and the target is ours alone.
        unsafe {
            if grid.team().size() == 1 {
                local.copy_as(Strided::of(target.view()), how);
                return Ok(());
            }
            redistribute(grid.team(), (local.view(), &self.placement(self.columns.extent)), how, (target, to))
        }
    }

    /// Copies a part of one of the library's matrices, or of its adjoint, into the first columns of this one.
    pub fn write(
        &self,
        grid: &CallerGrid,
        how: (Part, Operand),
        source: (View<'_, T>, &Placement),
    ) -> Result<(), Failure> {
        let local: Strided<T> = self.local_part(grid);
        let width: usize = if how.1 == Operand::Plain { &source.1.columns } else { &source.1.rows }.extent();
        // SAFETY: as in `read`. No other view of the caller's memory exists meanwhile, so this access is
        // exclusive even if two of the caller's matrices share memory.
        unsafe {
            if grid.team().size() == 1 {
                Strided::of(source.0).copy_as(local.part(0..self.rows.extent, 0..width), how);
                return Ok(());
            }
            redistribute(grid.team(), source, how, (local.view_mut(), &self.placement(width)))
        }
    }
}
