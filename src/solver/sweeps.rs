//! Block Jacobi sweeps on the ring, until convergence.

use std::ops::Range;

use super::system::{Orthogonal, System, as_scalars, value_of};
use crate::dense::Scalar;
use crate::dense::blas::Operand::Plain;
use crate::distributed::redistribute::{Axis, Part, Placement, redistribute};
use crate::distributed::{Columns, Team};
use crate::failure::Failure;
use crate::method::{Class, Method, Pivoting};
use crate::pivot::{BlockLayout, Goal, PivotSolver, Progress};
use crate::report::{self, Phase};
use crate::ring::{Partition, Ring};
use crate::settings::Settings;

/// Wider blocks make BLAS faster and the pivot blocks dearer; see docs/performance.md.
const DEFAULT_WIDTH: usize = 32;
/// Postponed angles stay this far below what a simultaneous sweep takes, so that it can also take
/// those which they leave behind between close eigenvalues.
const POSTPONED_SHARE: f64 = 1e-3;

/// From this sweep on, pairs are postponed only while each sweep halves the largest cosine.
const PATIENT_SWEEPS: usize = 4;

/// Fails with `DependentColumns` if a hyperbolic method meets a column that has vanished.
pub fn until_orthogonal<T: Scalar>(
    team: &Team,
    method: Method,
    settings: &Settings,
    system: System<T>,
) -> Result<Orthogonal<T>, Failure> {
    iterate(team, system.goal(method, settings), settings, system)
}

/// Makes the large rotations only, as long as that pays, and leaves the rest to later sweeps.
/// For the
/// trigonometric class, whose columns have no signs.
pub fn until_angles_are_tiny<T: Scalar>(
    team: &Team,
    method: Method,
    settings: &Settings,
    system: System<T>,
) -> Result<System<T>, Failure> {
    let goal = Goal { postponed_angle: Some(POSTPONED_SHARE * T::ROUNDOFF.sqrt()), ..system.goal(method, settings) };
    let whole = System {
        keeps_work: true,
        row_signs: system.row_signs.clone(),
        column_signs: system.column_signs.clone(),
        ..system
    };
    let Orthogonal { work, companion, .. } = iterate(team, goal, settings, whole)?;
    Ok(System { work: work.expect("it was kept"), companion, ..system })
}

/// Fails if the sweeps so far have reached the limit.
pub fn check_limit(settings: &Settings) -> Result<(), Failure> {
    if report::record(|report| report.course.sweeps) < settings.max_sweeps {
        Ok(())
    } else {
        Err(Failure::NoConvergence)
    }
}

fn iterate<T: Scalar>(
    team: &Team,
    goal: Goal,
    settings: &Settings,
    system: System<T>,
) -> Result<Orthogonal<T>, Failure> {
    let method: Method = goal.method;
    let (columns, keeps_work, has_companion) = (system.work.columns(), system.keeps_work, system.companion.is_some());
    let partition: Partition = Partition::new(columns, team.size(), settings.block.unwrap_or(DEFAULT_WIDTH));
    report::record(|report| (report.course.block, report.course.positions) = (partition.width, partition.positions));
    let mut work_rows: Vec<usize> = (0..system.work.rows()).collect();
    work_rows.sort_by_key(|&row| -system.row_signs[row]);
    let (mut ring, layout) = load(team, partition, method, system, &work_rows)?;
    let mut solver: PivotSolver<T> = team.allocate(|| PivotSolver::new(goal, layout.clone()))?;

    let mut previous_cosine: f64 = f64::INFINITY;
    for sweep in 1.. {
        check_limit(settings)?;
        ring.sweep(team, |blocks, first_step| solver.visit(blocks, first_step));
        let progress: Progress = {
            let _phase = Phase::Exchange.enter();
            solver.take_progress().combined(|fields| team.maximum(fields))
        };
        report::count_sweep(progress.cosine);
        if method.class == Class::Hyperbolic && progress.vanished > 0.0 {
            return Err(Failure::DependentColumns);
        }
        // Large rotations can keep drawing on postponed pairs, so only full sweeps must converge.
        let stalls: bool = sweep >= PATIENT_SWEEPS && progress.cosine > 0.5 * previous_cosine;
        if progress.is_final(columns, goal.tolerance)
            || goal.postponed_angle.is_some_and(|angle| stalls || progress.is_final(1, angle))
        {
            break;
        }
        previous_cosine = progress.cosine;
    }
    drop(solver);

    let _phase = Phase::Redistribution.enter();
    let row_signs: Vec<T> = as_scalars(layout.work.clone().map(|row| if row < layout.positive_rows { 1 } else { -1 }));
    let mut values: Vec<f64> = vec![0.0; columns];
    for (index, local) in ring.held() {
        let column: &[T] = ring.store().into_column(local);
        values[index] =
            value_of(&column[layout.work.clone()], &row_signs, column[layout.sign()].real(), goal.negligible);
    }
    team.sum(&mut values);
    let mut work: Option<Columns<T>> =
        keeps_work.then(|| unload(team, &mut ring, 0..work_rows.len(), columns)).transpose()?;
    work.iter_mut().for_each(|work| work.move_rows(&work_rows));

    let companion: Option<Columns<T>> = has_companion
        .then(|| unload(team, &mut ring, layout.companion.start..layout.companion.start + columns, columns))
        .transpose()?;
    Ok(Orthogonal { values, work, companion })
}

/// The order that the method's pivoting would bring the columns into, sweep by sweep.
fn starting_order<T: Scalar>(team: &Team, method: Method, system: &System<T>) -> Vec<usize> {
    let row_signs: Vec<T> = as_scalars(system.row_signs.iter().copied());
    let keys: Vec<f64> = system.work.per_column(team, |index, column| {
        let sign: f64 = system.column_signs[index].into();
        match method.pivoting {
            Pivoting::None => sign,
            Pivoting::Sorting => value_of(column, &row_signs, sign, 0.0).abs(),
            Pivoting::SignAware => value_of(column, &row_signs, sign, 0.0),
        }
    });
    let mut order: Vec<usize> = (0..keys.len()).collect();
    order.sort_by(|&a, &b| keys[b].total_cmp(&keys[a]));
    order
}

/// Moves a system onto a ring, with its rows in the order `work_rows`: the positive ones first.
fn load<T: Scalar>(
    team: &Team,
    partition: Partition,
    method: Method,
    system: System<T>,
    work_rows: &[usize],
) -> Result<(Ring<T>, BlockLayout), Failure> {
    let _phase = Phase::Redistribution.enter();
    let order: Vec<usize> = starting_order(team, method, &system);
    let positive_rows: usize = system.row_signs.iter().filter(|&&sign| sign > 0).count();
    let companion_rows: Vec<usize> = (0..system.companion.as_ref().map_or(0, Columns::rows)).collect();
    let layout: BlockLayout =
        BlockLayout::new::<T>(work_rows.len(), positive_rows, companion_rows.len(), partition.width);

    let mut ring: Ring<T> = Ring::new(team, partition, layout.rows())?;
    let axis: Axis = ring.axis(team);
    for (matrix, rows, target) in
        [(Some(system.work), work_rows, &layout.work), (system.companion, &companion_rows, &layout.companion)]
    {
        let Some(matrix) = matrix else { continue };
        let whole: Placement = matrix.placement();
        let from = Placement { rows: whole.rows.select(rows), columns: whole.columns.select(&order) };
        let to = Placement { rows: Axis::whole(rows.len()), columns: axis.clone() };
        redistribute(
            team,
            (matrix.local.view(), &from),
            (Part::All, Plain),
            (ring.store().into_part(target.start.., ..), &to),
        )?;
    }
    for (index, local) in ring.held() {
        ring.store().column(local)[layout.sign()] = T::of(system.column_signs[order[index]].into());
    }
    Ok((ring, layout))
}

fn unload<T: Scalar>(
    team: &Team,
    ring: &mut Ring<T>,
    rows: Range<usize>,

    columns: usize,
) -> Result<Columns<T>, Failure> {
    let mut matrix: Columns<T> = Columns::zeros(team, rows.len(), columns)?;
    let from = Placement { rows: Axis::whole(rows.len()), columns: ring.axis(team) };
    matrix.fill_from(team, (ring.store().view().part(rows, ..), &from), (Part::All, Plain))?;
    Ok(matrix)
}
