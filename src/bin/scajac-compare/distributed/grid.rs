//! A BLACS grid over all ranks, and the collective operations that keep them in step.

use crate::{
    failure::{Failure, Result, code},
    fortran::{call, integer, routine},
};
use mpi::{collective::SystemOperation, topology::SimpleCommunicator, traits::*};

/// How one dimension of a matrix is dealt out, seen from this rank.
#[derive(Clone, Copy)]
pub struct Axis {
    pub processes: usize,
    pub own: usize,
    pub block: usize,
}

impl Axis {
    /// The place of a global index on this rank, if it is here.
    pub fn local(self, index: usize) -> Option<usize> {
        let block = index / self.block;
        (block % self.processes == self.own).then(|| block / self.processes * self.block + index % self.block)
    }

    /// The global indices below `count` that this rank holds.
    pub fn owned(self, count: usize) -> Vec<usize> {
        let is_here = |&index: &usize| self.local(index).is_some();
        (0..count).filter(is_here).collect()
    }

    /// The most of `count` indices that any rank holds.
    pub fn largest_share(self, count: usize) -> usize {
        let blocks = count.div_ceil(self.block).div_ceil(self.processes);
        blocks.saturating_mul(self.block).min(count)
    }
}

pub struct Grid {
    pub world: SimpleCommunicator,
    pub context: i32,
    pub rows: Axis,
    pub columns: Axis,
}

impl Grid {
    /// A row-major grid of the given shape, or else of the squarest one.
    pub fn new(shape: Option<(usize, usize)>, block: usize) -> Result<Self> {
        let world = SimpleCommunicator::world();
        let (ranks, rank) = (world.size() as usize, world.rank() as usize);
        let (rows, columns) = shape.unwrap_or_else(|| {
            let rows = (1..=ranks.isqrt()).rfind(|rows| ranks % rows == 0);
            rows.map_or((1, ranks), |rows| (rows, ranks / rows))
        });
        if rows.checked_mul(columns) != Some(ranks) {
            let message = format!("--grid {rows}x{columns} does not match the {ranks} running ranks");
            return Err(Failure::new(code::USAGE, message));
        }
        let mut context = 0;
        // SAFETY: MPI is up, and the grid has exactly the world's ranks.
        unsafe {
            call!(routine!(blacs_pinfo_); &mut 0, &mut 0);
            call!(routine!(blacs_get_); &-1, &0, &mut context);
            call!(routine!(blacs_gridinit_); &mut context, b"R", &integer(rows), &integer(columns));
        }
        let axis = |processes, own| Axis { processes, own, block };
        let (rows, columns) = (axis(rows, rank / columns), axis(columns, rank % columns));
        Ok(Self { world, context, rows, columns })
    }

    pub fn ranks(&self) -> usize {
        self.rows.processes * self.columns.processes
    }

    pub fn is_root(&self) -> bool {
        self.world.rank() == 0
    }

    pub fn sums(&self, values: &[f64]) -> Vec<f64> {
        self.reduce(values, SystemOperation::sum())
    }

    pub fn maxima(&self, values: &[f64]) -> Vec<f64> {
        self.reduce(values, SystemOperation::max())
    }

    pub fn maximum(&self, value: f64) -> f64 {
        self.maxima(&[value])[0]
    }

    fn reduce<T: Equivalence + Clone>(&self, values: &[T], operation: SystemOperation) -> Vec<T> {
        let mut result = values.to_vec();
        self.world.all_reduce_into(values, &mut result[..], operation);
        result
    }

    /// Gives every rank the values of rank `source`.
    fn broadcast<T: bytemuck::Pod>(&self, source: i32, mut values: Vec<T>) -> Vec<T> {
        let source = self.world.process_at_rank(source);
        let mut count = values.len() as u64;
        source.broadcast_into(&mut count);
        values.resize(count as usize, T::zeroed());
        if count > 0 {
            source.broadcast_into(bytemuck::cast_slice_mut::<T, u8>(&mut values));
        }
        values
    }

    /// Does `job` on the first rank, which alone gets its result. All ranks get its failure.
    pub fn as_root<T>(&self, job: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        self.agree(self.is_root().then(job).transpose())
    }

    /// Does `job` on the first rank. All ranks get its values, or its failure.
    pub fn share_from_root<T: bytemuck::Pod>(&self, job: impl FnOnce() -> Result<Vec<T>>) -> Result<Vec<T>> {
        Ok(self.broadcast(0, self.as_root(job)?.unwrap_or_default()))
    }

    /// Fails on every rank if `result` is a failure on any.
    pub fn agree<T>(&self, result: Result<T>) -> Result<T> {
        match result {
            Ok(value) => self.earliest(None).map(|()| value),
            Err(failure) => Err(self.earliest(Some((0, failure))).expect_err("this rank failed")),
        }
    }

    /// Fails on every rank with the failure of the lowest position, if any rank has one.
    pub fn earliest(&self, found: Option<(usize, Failure)>) -> Result<()> {
        let position = found.as_ref().map_or(i64::MAX, |found| found.0 as i64);
        let lowest = self.reduce(&[position], SystemOperation::min())[0];
        if lowest == i64::MAX {
            return Ok(());
        }
        let candidate = if position == lowest { self.world.rank() } else { i32::MAX };
        let source = self.reduce(&[candidate], SystemOperation::min())[0];
        let bytes = found.map(|(_, failure)| [&[failure.code], failure.message.as_bytes()].concat());
        let bytes = self.broadcast(source, bytes.unwrap_or_default());
        Err(Failure::new(bytes[0], String::from_utf8_lossy(&bytes[1..])))
    }
}

impl Drop for Grid {
    fn drop(&mut self) {
        // SAFETY: this is the program's only grid. A nonzero argument leaves MPI running.
        unsafe { call!(routine!(blacs_exit_); &1) };
    }
}

#[cfg(test)]
mod tests {
    use super::Axis;

    #[test]
    fn ranks_share_out_every_index_once() {
        for (count, processes, block) in [(0, 2, 3), (5, 3, 64), (23, 3, 4), (24, 2, 4)] {
            let axis = |own| Axis { processes, own, block };
            let mut all = Vec::new();
            for axis in (0..processes).map(axis) {
                let owned = axis.owned(count);
                assert!(owned.len() <= axis.largest_share(count));
                assert!((0..owned.len()).all(|place| axis.local(owned[place]) == Some(place)));
                all.extend(owned);
            }
            all.sort_unstable();
            assert_eq!(all, (0..count).collect::<Vec<_>>());
        }
    }
}
