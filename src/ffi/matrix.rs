//! A distributed matrix as ScaLAPACK passes it: `A, IA, JA, DESCA`.

use std::ptr;

use super::checks::{Checks, Extent};
use super::pointers::Value;
use super::verdict::Culprit;
use crate::dense::Scalar;
use crate::distributed::{Cyclic, Submatrix, Window};

// The entries of a descriptor, from 1. Those for columns follow those for rows.
const TYPE: usize = 1;
pub const CONTEXT: usize = 2;
const SIZE: usize = 3;
const BLOCK: usize = 5;
const SOURCE: usize = 7;
const LEADING: usize = 9;

const BLOCK_CYCLIC: i32 = 1;
const ROWS: usize = 0;
const COLUMNS: usize = 1;

type Descriptor = [i32; 9];

pub struct Matrix<T> {
    /// That of the local array, which the other three arguments follow; 0 if there is none.
    pub position: i32,
    data: *mut T,
    corner: [Value<i32>; 2],
    descriptor: Value<Descriptor>,
}

/// A matrix argument that has passed this rank's checks.
pub struct Checked<T> {
    data: *mut T,
    leading: usize,
    rows: Window,
    columns: Window,
}

/// The submatrix that `Matrix::check` described, once `Checks::finish` has found no fault.
pub fn open<T: Scalar>(checked: Option<Checked<T>>) -> Submatrix<T> {
    let Checked { data, leading, rows, columns } = checked.expect("a wrong matrix ends the call");
    // SAFETY: `Matrix::new` was promised the local array that the descriptor describes, and
    // `Matrix::check` has found the windows to lie within it.
    unsafe { Submatrix::new(data, leading, rows, columns) }
}

impl<T> Matrix<T> {
    pub const ABSENT: Self =
        Self { position: 0, data: ptr::null_mut(), corner: [Value::ABSENT; 2], descriptor: Value::ABSENT };

    /// # Safety
    /// While the result and what is made from it live, each pointer is null or valid: `data` for
    /// the local array that the descriptor describes, and `descriptor` for nine integers.
    pub unsafe fn new(
        position: i32,
        data: *mut T,
        row: *const i32,
        column: *const i32,
        descriptor: *const i32,
    ) -> Self {
        // SAFETY: the same promise.
        unsafe {
            Self {
                position,
                data,
                corner: [Value::new(position + 1, row), Value::new(position + 2, column)],
                descriptor: Value::new(position + 3, descriptor.cast()),
            }
        }
    }

    pub fn exists(&self) -> bool {
        self.position != 0
    }

    pub fn is_described(&self) -> bool {
        !self.descriptor.is_null() && !self.corner.iter().any(Value::is_null)
    }

    pub fn context(&self) -> Option<i32> {
        self.descriptor.get().map(|descriptor| descriptor[CONTEXT - 1])
    }

    /// Whether every second integer looks like the upper half of the one before. That makes no valid descriptor.
    pub fn has_wide_descriptor(&self) -> bool {
        self.descriptor.get().is_some_and(|halves| {
            halves[0] == BLOCK_CYCLIC && halves.chunks_exact(2).all(|pair| pair[1] == pair[0] >> 31)
        })
    }

    /// An entry of the descriptor, or for 0 the whole of it.
    pub fn culprit(&self, entry: usize) -> Culprit {
        Culprit::entry(self.position + 3, entry)
    }

    /// Checks a submatrix of the given shape. `None` means that a fault has been noted.
    pub fn check(&self, checks: &mut Checks, rows: Extent, columns: Extent) -> Option<Checked<T>> {
        checks.verdict.require(self.culprit(0), !self.descriptor.is_null());
        let descriptor = self.descriptor.get()?;
        let entry = |entry: usize| descriptor[entry - 1];
        let is_known = checks.verdict.require(self.culprit(TYPE), entry(TYPE) == BLOCK_CYCLIC)
            && checks.verdict.require(self.culprit(CONTEXT), entry(CONTEXT) == checks.context);
        if !is_known {
            return None;
        }

        let is_empty = rows.length == 0 || columns.length == 0;
        let rows = self.window(checks, &descriptor, ROWS, rows, is_empty);
        let columns = self.window(checks, &descriptor, COLUMNS, columns, is_empty);
        let (rows, columns) = (rows?, columns?);

        let (row, column) = checks.grid.place();
        let local_rows = rows.cyclic.count(entry(SIZE + ROWS) as usize, row);
        let local_columns = columns.cyclic.count(entry(SIZE + COLUMNS) as usize, column);
        let least_leading = if local_columns == 0 { 1 } else { local_rows.max(1) };
        let leading = usize::try_from(entry(LEADING)).unwrap_or(0);
        let needs_data = !checks.is_query && has_share(&rows, row) && has_share(&columns, column);
        let is_stored = checks.verdict.require(self.culprit(LEADING), leading >= least_leading)
            && checks.verdict.require(Culprit::argument(self.position), !(needs_data && self.data.is_null()));
        is_stored.then(|| Checked { data: self.data, leading: leading.max(local_rows), rows, columns })
    }

    /// Checks the rows or the columns, in the order of ScaLAPACK's CHK1MAT.
    fn window(
        &self,
        checks: &mut Checks,
        descriptor: &Descriptor,
        axis: usize,
        extent: Extent,
        is_empty: bool,
    ) -> Option<Window> {
        let (process_rows, process_columns) = checks.grid.shape();
        let processes = [process_rows, process_columns][axis];
        let verdict = &mut checks.verdict;
        let mut entry = |entry: usize, lowest: usize, highest: usize| {
            verdict.integer(self.culprit(entry + axis), Some(descriptor[entry + axis - 1]), lowest..=highest)
        };
        let size = entry(SIZE, usize::from(!is_empty), usize::MAX);
        let block = entry(BLOCK, 1, usize::MAX);
        let source = entry(SOURCE, 0, processes - 1);
        let last_start = size.filter(|_| !is_empty).unwrap_or(usize::MAX);
        let start_culprit = Culprit::argument(self.position + 1 + axis as i32);
        let offset = verdict.integer(start_culprit, self.corner[axis].get(), 1..=last_start)? - 1;

        let room = size?.saturating_sub(offset);
        let fits = verdict.require(extent.culprit, is_empty || extent.length <= room);
        let cyclic = Cyclic { block: block?, source: source?, processes };
        fits.then_some(Window { cyclic, offset, extent: extent.length })
    }
}

fn has_share(window: &Window, process: usize) -> bool {
    let count = |extent: usize| window.cyclic.count(extent, process);
    count(window.offset + window.extent) > count(window.offset)
}
