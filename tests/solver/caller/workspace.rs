//! WORK, RWORK and IWORK of the drivers, with their lengths.

use super::buffer::Buffer;
use super::{Grid, Request, Selection};
use crate::precision::Precision;

pub struct Workspace {
    pub work: Buffer,
    pub lwork: i32,
    pub rwork: Buffer,
    pub lrwork: i32,
    pub iwork: Buffer,
    pub liwork: i32,
}

/// How many of `size` indices the first of `processes` owns.
fn first_share(size: usize, block: usize, processes: usize) -> usize {
    (0..size).filter(|index| (index / block).is_multiple_of(processes)).count()
}

impl Workspace {
    fn new(precision: Precision, [work, rwork, iwork]: [usize; 3]) -> Self {
        Self {
            work: Buffer::new(precision, work),
            lwork: work as i32,
            rwork: Buffer::new(precision.real(), rwork),
            lrwork: rwork as i32,
            iwork: Buffer::for_integers(iwork),
            liwork: iwork as i32,
        }
    }

    pub fn query(precision: Precision) -> Self {
        Self { lwork: -1, lrwork: -1, liwork: -1, ..Self::new(precision, [1; 3]) }
    }

    /// The workspace that this query was told to bring. An array that the routine lacks is empty.
    pub fn as_answered(&self, precision: Precision) -> Self {
        let [work, rwork] = [&self.work, &self.rwork].map(|answer| answer.get(0).re as usize);
        let iwork = if self.iwork.is_unset(0..1) { 0 } else { self.iwork.integers()[0] };
        Self::new(precision, [work, rwork, iwork as usize])
    }

    /// The least that ScaLAPACK's `p?syevx` and `p?sygvx` accept, which has no room for clusters.
    pub fn expert_minimum(grid: &Grid, precision: Precision, order: usize, block: usize, request: Request) -> Self {
        let wanted = match request.selection {
            _ if !request.vectors => None,
            Selection::All => Some(order),
            Selection::Indices(first, last) => Some(last + 1 - first),
            Selection::Values(..) => None,
        };
        let padded = order.max(block).max(2);
        let rows = first_share(padded, block, grid.plan.shape[0]);
        let panel = block * (rows + 1);
        let [real, complex, complex_real] = match wanted {
            None => [(5 * padded).max(panel), panel.max(3), 5 * padded],
            Some(wanted) => {
                let columns = first_share(wanted.max(block).max(2), block, grid.plan.shape[1]);
                let vectors = wanted.div_ceil(grid.size()) * padded;
                [
                    (5 * padded).max(rows * columns + 2 * block * block) + vectors,
                    (rows + columns + block) * block,
                    (5 * padded).max(rows * columns) + vectors,
                ]
            }
        };
        let integers = 6 * order.max(grid.size() + 1).max(4);
        let lengths = if precision.is_complex() {
            [order + complex, 4 * order + complex_real, integers]
        } else {
            [5 * order + real, 0, integers]
        };
        Self::new(precision, lengths)
    }
}
