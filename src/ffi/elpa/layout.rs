//! The problem that one of ELPA's handles describes, if it is one that we solve.

use std::ffi::{CStr, c_int};
use std::ops::Range;

use super::library::Handle;
use crate::dense::Scalar;
use crate::distributed::{CallerGrid, Cyclic, Submatrix, Window};
use crate::ffi::verdict::{Culprit, Verdict};

const GPU_OPTIONS: [&CStr; 4] = [c"gpu", c"nvidia-gpu", c"amd-gpu", c"intel-gpu"];

/// Why a call stays ELPA's, and whether this process is to say so.
pub struct Refusal {
    pub reason: &'static str,
    pub speaks: bool,
}

/// That of all matrices of a call. The first block is on the first process.
pub struct Layout {
    pub grid: CallerGrid,
    pub order: usize,
    pub vectors: usize,
    block: usize,
    leading: usize,
}

impl Layout {
    /// Collective over the handle's processes, which all get the same answer.
    pub fn of(handle: &Handle<'_>, is_trial: bool) -> Result<Self, Refusal> {
        // The last of these is what `setup` sets last.
        let names: [&CStr; 4] = [c"mpi_comm_parent", c"mpi_comm_rows", c"mpi_comm_cols", c"num_process_cols"];
        let [Some(all), Some(down), Some(across), Some(_)] = names.map(|name| handle.parameter(name)) else {
            return Err(Refusal { reason: "its handle is not set up", speaks: true });
        };
        // SAFETY: ELPA would use these communicators during the call.
        let grid: CallerGrid = unsafe { CallerGrid::of_communicators(all, [down, across]) }
            .ok_or(Refusal { reason: "its communicators make no grid", speaks: true })?;

        let size = |name: &CStr| handle.parameter(name).and_then(|size| usize::try_from(size).ok());
        let [order, block, leading, columns] =
            [c"na", c"nblk", c"local_nrows", c"local_ncols"].map(|name| size(name).unwrap_or(0));
        let layout = Self { grid, order, vectors: size(c"nev").unwrap_or(0), block, leading };
        let (row, column) = layout.grid.place();
        let fits: bool = order > 0 && block > 0 && layout.vectors <= order && {
            let [down, across] = layout.cyclic();
            leading >= down.count(order, row) && columns >= across.count(order, column)
        };
        let conditions: [(bool, &str); 5] = [
            (fits, "its sizes do not fit together"),
            (GPU_OPTIONS.iter().all(|name| handle.option(name) == 0), "it asks for a GPU"),
            (handle.parameter(c"bandwidth").is_none(), "it gives a bandwidth"),
            (handle.option(c"check_pd") == 0, "it sets check_pd"),
            (!is_trial, "it is a trial of autotuning"),
        ];

        let mut verdict: Verdict = Verdict::new();
        for size in [order, layout.vectors, block, layout.grid.shape().0] {
            verdict.require_same(Culprit::argument(0), size as i64);
        }
        for (number, (holds, _)) in conditions.into_iter().enumerate() {
            verdict.require(Culprit::argument(number as c_int), holds);
        }
        let speaks: bool = layout.grid.team().rank() == 0;
        let refusal = |culprit: Culprit| Refusal { reason: conditions[culprit.number() as usize].1, speaks };
        verdict.agree(layout.grid.team()).map(|()| layout).map_err(refusal)
    }

    fn cyclic(&self) -> [Cyclic; 2] {
        <[usize; 2]>::from(self.grid.shape()).map(|processes| Cyclic { block: self.block, source: 0, processes })
    }

    /// Some columns of a matrix.
    ///
    /// # Safety
    /// `local` is a local array with the handle's sizes, which outlives the result.
    pub unsafe fn matrix<T: Scalar>(&self, local: *mut T, columns: Range<usize>) -> Submatrix<T> {
        let [down, across] = self.cyclic();
        let window =
            |cyclic: Cyclic, indices: Range<usize>| Window { cyclic, offset: indices.start, extent: indices.len() };
        // SAFETY: the caller's promise, and `of` has found those sizes to be enough.
        unsafe { Submatrix::new(local, self.leading.max(1), window(down, 0..self.order), window(across, columns)) }
    }
}
