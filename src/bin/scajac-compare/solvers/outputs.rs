//! What a solver is asked for, what it writes, and what that costs.

use super::scajac::Report;
use crate::{
    distributed::{Grid, Matrix},
    failure::{Failure, Result, code},
    machine::MemoryWatch,
    options::Options,
    scalar::Scalar,
};
use mpi::traits::CommunicatorCollectives;
use std::time::Instant;

#[derive(Clone, Copy)]
pub struct Request {
    /// How many of the lowest eigenvalues, or all singular values.
    pub count: usize,
    pub with_vectors: bool,
    /// TOL, if one is given or B may be singular.
    pub null_tolerance: Option<f64>,
}

impl Request {
    /// For a problem with `available` values.
    pub fn new(options: &Options, available: usize) -> Result<Self> {
        let count = options.lowest.unwrap_or(available);
        if count > available {
            return Err(Failure::new(code::USAGE, format!("--lowest {count}: there are {available} eigenvalues")));
        }
        Ok(Self { count, with_vectors: !options.values_only, null_tolerance: options.null_tolerance() })
    }

    /// JOBZ, or JOBU and JOBV.
    pub(super) fn job(self) -> u8 {
        if self.with_vectors { b'V' } else { b'N' }
    }

    /// RANGE, to go with IL = 1 and IU = `count`.
    pub(super) fn range(self, order: usize) -> u8 {
        if self.count < order { b'I' } else { b'A' }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Cost {
    pub seconds: f64,
    /// The largest rise in a rank's resident memory, workspace included.
    pub bytes: Option<f64>,
}

/// The caller's arrays. They have room for every value and vector, whatever is requested.
pub struct Outputs<'g, T: Scalar> {
    /// Ascending eigenvalues, or descending singular values.
    pub values: Vec<T::Real>,
    /// Eigenvectors, or left singular vectors.
    pub vectors: Matrix<'g, T>,
    /// Right singular vectors; empty for an eigenproblem.
    pub right_vectors: Matrix<'g, T>,
}

pub struct Solution<'g, T: Scalar> {
    pub outputs: Outputs<'g, T>,
    pub info: i32,
    /// Whether there are values to judge, which a nonzero INFO does not always rule out.
    pub is_complete: bool,
    pub cost: Cost,
    /// How many eigenvalues are finite, from a solver that lets B be singular.
    pub finite: Option<usize>,
    /// ScaJAC's account of this run.
    pub report: Option<Report>,
}

impl<'g, T: Scalar> Outputs<'g, T> {
    pub(super) fn for_eigenproblem(grid: &'g Grid, order: usize) -> Self {
        let (vectors, right_vectors) = (Matrix::zeros(grid, order, order), Matrix::zeros(grid, 0, 0));
        Self { values: bytemuck::zeroed_vec(order), vectors, right_vectors }
    }

    /// The right vectors have the shape of V^H, which is that of V unless the matrix is wide.
    pub(super) fn for_svd(&Matrix { grid, rows, columns, .. }: &Matrix<'g, T>) -> Self {
        let count = rows.min(columns);
        let (vectors, right_vectors) = (Matrix::zeros(grid, rows, count), Matrix::zeros(grid, count, columns));
        Self { values: bytemuck::zeroed_vec(count), vectors, right_vectors }
    }

    /// Times `solve`, which returns INFO. Copying the input comes before it.
    pub(super) fn measure(mut self, solve: impl FnOnce(&mut Self) -> i32) -> Solution<'g, T> {
        let grid = self.vectors.grid;
        let memory = MemoryWatch::start();
        grid.world.barrier();
        let start = Instant::now();
        let info = solve(&mut self);
        let seconds = grid.maximum(start.elapsed().as_secs_f64());
        let bytes = grid.maximum(memory.peak_bytes().unwrap_or(-1.0));
        let cost = Cost { seconds, bytes: (bytes >= 0.0).then_some(bytes) };
        // Ranks that went separate ways on different INFOs would hang.
        let extremes = grid.maxima(&[f64::from(info), -f64::from(info)]);
        let info = (if extremes[1] > 0.0 { -extremes[1] } else { extremes[0] }) as i32;
        Solution { outputs: self, info, is_complete: info == 0, cost, finite: None, report: None }
    }

    /// Drops what was not requested, whether or not the solver computed it.
    pub(super) fn cut_to(&mut self, request: Request) {
        self.values.truncate(request.count);
        let columns = if request.with_vectors { self.values.len() } else { 0 };
        self.vectors.truncate(columns);
        self.right_vectors.truncate(columns);
    }
}
