//! Block Jacobi sweeps on the ring, until convergence: the only phase that works on whole columns.

use std::ops::Range;
use std::rc::Rc;

use super::system::System;
use crate::dense::blas::Operand::Plain;
use crate::dense::simd::{Arch, Choice};
use crate::dense::{Scalar, kernels, threads};
use crate::distributed::redistribute::{Axis, Placement, redistribute};
use crate::distributed::{Distributed, Grid, Part, Team};
use crate::failure::Failure;
use crate::method::{Class, Method, Pivoting};
use crate::pivot::{Aim, BlockLayout, PivotSolver, Progress};
use crate::report::{self, Phase, Summary};
use crate::ring::{Partition, Ring};
use crate::settings::Settings;
use crate::tuning::RING_COLUMNS_PER_RANK;

/// A method at work on one problem.
pub struct Sweeper<'a> {
    pub method: Method,
    pub settings: &'a Settings,
    /// Of this problem alone, so its sweeps are the ones that the limit applies to.
    pub summary: Summary,
}

impl Sweeper<'_> {
    /// Fails if the sweeps so far have reached the limit.
    pub fn check_limit(&self) -> Result<(), Failure> {
        if self.summary.sweeps < self.settings.max_sweeps { Ok(()) } else { Err(Failure::NoConvergence) }
    }

    pub fn count_sweep(&mut self, largest_cosine: f64) {
        self.summary.sweeps += 1;
        report::progress(format_args!("sweep {}: largest cosine {largest_cosine:.1e}", self.summary.sweeps));
    }

    /// Makes the columns orthogonal; they come back in another order. Fails with `DependentColumns`
    /// if a hyperbolic method meets a column that has vanished.
    pub fn on_ring<T: Scalar>(&mut self, system: System<T>) -> Result<System<T>, Failure> {
        let (grid, columns): (Rc<Grid>, usize) = (Rc::clone(&system.work.grid), system.work.columns());
        let (team, method, settings): (&Team, Method, &Settings) = (&grid.team, self.method, self.settings);
        let ranks: usize = settings.ranks.unwrap_or(columns / RING_COLUMNS_PER_RANK).clamp(1, team.size());
        let partition: Partition = match settings.block {
            Some(widest) => Partition::new(columns, ranks, widest),
            // The ranks may have different processors.
            None => Partition::fitting(columns, ranks, team.largest(kernels::tile_columns::<T>(Arch::chosen()))),
        };
        let summary: &mut Summary = &mut self.summary;
        (summary.method, summary.block, summary.positions) = (Some(method), partition.width, partition.positions);
        let (tolerance, negligible) = (system.tolerance(), system.negligible);
        let aim = Aim { method, inner_sweeps: settings.inner_sweeps, tolerance, negligible };

        let mut loaded: Loaded<T> = Loaded::new(system, partition, method.pivoting)?;
        let solver = |_| PivotSolver::new(aim, loaded.layout.clone());
        let count: usize = threads::count().min(partition.positions / ranks);
        let mut solvers: Vec<PivotSolver<T>> = team.allocate(|| (0..count).map(solver).collect())?;
        loop {
            self.check_limit()?;
            loaded.ring.sweep(team, &mut solvers, PivotSolver::visit);
            let progress: Progress = {
                let _phase = Phase::Exchange.enter();
                let own: Progress =
                    solvers.iter_mut().map(PivotSolver::take_progress).fold(Progress::default(), Progress::worse);
                own.combined(|fields| team.maximum(fields))
            };
            self.count_sweep(progress.cosine);
            if method.class == Class::Hyperbolic && progress.vanished > 0.0 {
                return Err(Failure::DependentColumns);
            }
            if progress.is_final(columns, tolerance) {
                drop(solvers);
                return loaded.into_system(&grid, negligible);
            }
        }
    }
}

/// A system on the ring.
struct Loaded<T> {
    ring: Ring<T>,
    layout: BlockLayout,
    row_signs: Vec<i32>,
    /// The rows of the work matrix in the ring's order, which has the positive ones first.
    work_rows: Vec<usize>,
    accumulated_rows: Option<Vec<usize>>,
}

/// The order that the pivoting would bring the columns into, sweep by sweep.
fn starting_order<T: Scalar>(system: &System<T>, pivoting: Pivoting) -> Vec<usize> {
    let keys: Vec<f64> = match pivoting {
        Pivoting::None => system.column_signs.iter().map(|&sign| sign.into()).collect(),
        Pivoting::Sorting => system.values_and_norms().0.into_iter().map(f64::abs).collect(),
        Pivoting::SignAware => system.values_and_norms().0,
    };
    let mut order: Vec<usize> = (0..keys.len()).collect();
    order.sort_by(|&a, &b| keys[b].total_cmp(&keys[a]));
    order
}

impl<T: Scalar> Loaded<T> {
    fn new(system: System<T>, partition: Partition, pivoting: Pivoting) -> Result<Self, Failure> {
        let _phase = Phase::Redistribution.enter();
        let (grid, order) = (Rc::clone(&system.work.grid), starting_order(&system, pivoting));
        let System { work, row_signs, column_signs, accumulated, .. } = system;
        let mut work_rows: Vec<usize> = (0..work.rows()).collect();
        work_rows.sort_by_key(|&row| -row_signs[row]);
        let positive_rows: usize = row_signs.iter().filter(|&&sign| sign > 0).count();
        let accumulated_rows: Option<Vec<usize>> = accumulated.as_ref().map(|matrix| (0..matrix.rows()).collect());
        let height: usize = accumulated_rows.as_ref().map_or(0, Vec::len);
        let layout: BlockLayout = BlockLayout::new::<T>(work.rows(), positive_rows, height, partition.width);

        let mut ring: Ring<T> = Ring::new(&grid.team, partition, layout.rows())?;
        let axis: Axis = ring.axis(&grid.team);
        let parts = [
            (Some((work, &work_rows)), &layout.work),
            (accumulated.zip(accumulated_rows.as_ref()), &layout.accumulated),
        ];
        for ((matrix, rows), target) in parts.into_iter().filter_map(|(part, target)| part.zip(Some(target))) {
            let whole: Placement = matrix.placement();
            let from = Placement { rows: whole.rows.select(rows), columns: whole.columns.select(&order) };
            let to = Placement { rows: Axis::whole(rows.len()), columns: axis.clone() };
            let target = (ring.store().into_part(target.start.., ..), &to);
            redistribute(&grid.team, (matrix.local.view(), &from), (Part::All, Plain), target)?;
        }
        for (index, local) in ring.held() {
            ring.store().column(local)[layout.sign()] = T::of(column_signs[order[index]].into());
        }
        Ok(Self { ring, layout, row_signs, work_rows, accumulated_rows })
    }

    fn into_system(mut self, grid: &Rc<Grid>, negligible: f64) -> Result<System<T>, Failure> {
        let _phase = Phase::Redistribution.enter();
        let axis: Axis = self.ring.axis(&grid.team);
        let mut column_signs: Vec<i32> = vec![0; axis.extent()];
        for (index, local) in self.ring.held() {
            column_signs[index] = self.ring.store().column(local)[self.layout.sign()].real() as i32;
        }
        grid.team.sum(&mut column_signs);
        let mut unload = |rows: &Vec<usize>, source: &Range<usize>| {
            let mut matrix: Distributed<T> = Distributed::zeros(grid, rows.len(), axis.extent())?;
            let (from, whole) =
                (Placement { rows: Axis::whole(rows.len()), columns: axis.clone() }, matrix.placement());
            let to = Placement { rows: whole.rows.select(rows), columns: whole.columns };
            let stored = self.ring.store().into_part(source.start.., ..);
            redistribute(&grid.team, (stored.view(), &from), (Part::All, Plain), (matrix.local.view_mut(), &to))?;
            Ok(matrix)
        };
        let work: Distributed<T> = unload(&self.work_rows, &self.layout.work)?;
        let accumulated =
            self.accumulated_rows.as_ref().map(|rows| unload(rows, &self.layout.accumulated)).transpose()?;
        Ok(System { work, row_signs: self.row_signs, column_signs, accumulated, negligible })
    }
}
