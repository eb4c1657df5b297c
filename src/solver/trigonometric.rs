//! The trigonometric methods: a unitary U makes the columns of W = G^H U J-orthogonal.
//!
//! A unitary transformation changes each row of W by roundoff relative to that row. So if G is a
//! well-conditioned matrix with scaled columns, any unitary start keeps relative accuracy. For any
//! other G, pivoted QR comes first.

use super::evidence::{Evidence, extremes, is_resolvable};
use super::simultaneous::{self, Sweep};
use super::system::{Orthogonal, System};
use super::{Eigensystem, Factor, Plan, sweeps};
use crate::dense::Scalar;
use crate::distributed::product::adjoint_product;
use crate::distributed::qr::Basis;
use crate::distributed::{Columns, Team};
use crate::failure::Failure;
use crate::report::{Origin, Phase};
use crate::settings::Start;
use crate::start::{self, Guess};

/// A larger cosine shows that errors in the small entries of U have swamped a column of the new W.
const LARGEST_SECOND_COSINE: f64 = 1e-3;
/// Each squares the cosines, which are small to begin with.
const MOST_SIMULTANEOUS_SWEEPS: usize = 3;

/// Solves from the best start. If that is pivoted QR and `basis` is not yet set, sets it.
pub fn solve<T: Scalar>(
    team: &Team,
    plan: &Plan,
    mut factor: Factor<T>,
    basis: &mut Option<Basis<T>>,
) -> Result<Eigensystem<T>, Failure> {
    let evidence: Evidence = Evidence::gather(team, &factor);
    if plan.settings.start == Start::Cold {
        plan.record(Origin::Cold);
        return finish(team, plan, from_identity(team, plan, factor, evidence.negligible)?);
    }
    if let Some(start) = warm_start(team, plan, &factor, &evidence)? {
        plan.record(Origin::Warm);
        return from_start(team, plan, factor, evidence.negligible, start);
    }
    if basis.is_none() {
        let (unitary, triangle) = factor.triangularized(team)?;
        (*basis, factor) = (Some(unitary), triangle);
    }
    from_triangle(team, plan, factor, evidence.has_steep_rows)
}

/// Sweeps on the R of a pivoted QR factorization.
pub fn from_triangle<T: Scalar>(
    team: &Team,
    plan: &Plan,
    factor: Factor<T>,
    has_steep_rows: bool,
) -> Result<Eigensystem<T>, Failure> {
    plan.record(Origin::Qr);
    if has_steep_rows && factor.signs.contains(&1) && factor.signs.contains(&-1) {
        return from_identity_twice(team, plan, factor, Factor::<T>::SHORTEST);
    }
    let system: System<T> = from_identity(team, plan, factor, Factor::<T>::SHORTEST)?;
    if has_steep_rows {
        // The small entries of U matter here, and a simultaneous sweep rounds them away.
        return finish(team, plan, system);
    }
    // Columns of very different length need tiny rotations only, and most pairs are of that kind.
    let system: System<T> = sweeps::until_angles_are_tiny(team, plan.method, &plan.settings, system)?;
    let sweep: Sweep<T> = sweep_at_once(team, plan, &system)?;
    go_on(team, plan, system, sweep)
}

/// A start that is accurate and worth using, for a factor that is not tall.
fn warm_start<T: Scalar>(
    team: &Team,
    plan: &Plan,
    factor: &Factor<T>,
    evidence: &Evidence,
) -> Result<Option<Columns<T>>, Failure> {
    let wanted: bool =
        plan.settings.start == Start::Warm || (plan.settings.start == Start::Auto && evidence.start_pays);
    if !wanted || !(evidence.has_level_rows || is_resolvable::<T>(evidence.least_span)) {
        return Ok(None);
    }
    let Some(Guess { values, vectors }) = start::guess(team, &factor.matrix, &factor.signs, evidence.longest_column)?
    else {
        return Ok(None);
    };
    let (largest, smallest) = extremes(values.iter().map(|value| value.abs()));
    Ok(vet(team, vectors).filter(|_| evidence.has_level_rows || is_resolvable::<T>(largest / smallest)))
}

/// The sweeps cannot notice or mend a start that is not unitary.
pub fn vet<T: Scalar>(team: &Team, start: Columns<T>) -> Option<Columns<T>> {
    start::is_unitary(team, &start).then_some(start)
}

fn system<T: Scalar>(
    plan: &Plan,
    work: Columns<T>,
    signs: Vec<i32>,
    companion: Option<Columns<T>>,
    negligible: f64,
) -> System<T> {
    System {
        column_signs: vec![1; work.columns()],
        work,
        row_signs: signs,
        companion,
        keeps_work: plan.wants_right,
        negligible,
    }
}

/// The system for U = I.
fn from_identity<T: Scalar>(
    team: &Team,
    plan: &Plan,
    factor: Factor<T>,
    negligible: f64,
) -> Result<System<T>, Failure> {
    let work: Columns<T> = {
        let _phase = Phase::Redistribution.enter();
        factor.matrix.adjoint(team)?
    };
    drop(factor.matrix);
    let order: usize = work.columns();
    let identity: Option<Columns<T>> =
        plan.wants_vectors.then(|| Columns::unit_vectors(team, order, order, |column| column)).transpose()?;
    Ok(system(plan, work, factor.signs, identity, negligible))
}

/// Sweeps from U = I, and then once more from the U so found.
///
/// With graded rows and both signs, a pivot block can be far closer to singular than H is. Its
/// rotations then swell short columns of W for a while, and the rounding errors stay when the
/// columns shrink again. U is good enough to give a W without them.
fn from_identity_twice<T: Scalar>(
    team: &Team,
    plan: &Plan,
    factor: Factor<T>,
    negligible: f64,
) -> Result<Eigensystem<T>, Failure> {
    let with_vectors = Plan { wants_vectors: true, ..*plan };
    let mut first: Eigensystem<T> =
        finish(team, plan, from_identity(team, &with_vectors, factor.copy(team)?, negligible)?)?;
    let (system, sweep) =
        project(team, plan, factor, negligible, first.vectors.take().expect("the vectors were asked for"))?;
    if sweep.largest_cosine > LARGEST_SECOND_COSINE {
        return Ok(Eigensystem { vectors: system.companion, ..first });
    }
    go_on(team, plan, system, sweep)
}

/// Sweeps from any unitary matrix.
pub fn from_start<T: Scalar>(
    team: &Team,
    plan: &Plan,
    factor: Factor<T>,
    negligible: f64,
    start: Columns<T>,
) -> Result<Eigensystem<T>, Failure> {
    let (system, sweep) = project(team, plan, factor, negligible, start)?;
    go_on(team, plan, system, sweep)
}

/// Forms W from a start, and works out its first sweep.
fn project<T: Scalar>(
    team: &Team,
    plan: &Plan,
    factor: Factor<T>,
    negligible: f64,
    start: Columns<T>,
) -> Result<(System<T>, Sweep<T>), Failure> {
    let work: Columns<T> = {
        let _phase = Phase::Projection.enter();
        adjoint_product(team, &factor.matrix, &start)?
    };
    drop(factor.matrix);
    let system: System<T> = system(plan, work, factor.signs, Some(start).filter(|_| plan.wants_vectors), negligible);
    let sweep: Sweep<T> = sweep_at_once(team, plan, &system)?;
    Ok((system, sweep))
}

/// Applies a simultaneous sweep, and makes more sweeps of either kind if it was not the last.
fn go_on<T: Scalar>(
    team: &Team,
    plan: &Plan,
    mut system: System<T>,
    mut sweep: Sweep<T>,
) -> Result<Eigensystem<T>, Failure> {
    for round in 1.. {
        let Sweep { values, rotations, is_final, needs_ring, .. } = sweep;
        if is_final && !system.keeps_work {
            return Ok(Eigensystem { values, vectors: system.companion, images: None, pending: rotations });
        }
        let may_repeat: bool = rotations.is_some() && !needs_ring && round < MOST_SIMULTANEOUS_SWEEPS;
        if let Some(rotations) = rotations {
            let angles: Columns<T> = rotations.into_matrix(team)?;
            simultaneous::rotate(team, &mut system.work, &angles)?;
            let all: Vec<usize> = (0..angles.columns()).collect();
            system.companion = system
                .companion
                .map(|unitary| simultaneous::rotated_unitary(team, unitary, angles, &all))
                .transpose()?;
        }
        if is_final {
            return Ok(Eigensystem { values, vectors: system.companion, images: Some(system.work), pending: None });
        }
        if !may_repeat {
            break;
        }
        sweep = sweep_at_once(team, plan, &system)?;
    }
    finish(team, plan, system)
}

fn sweep_at_once<T: Scalar>(team: &Team, plan: &Plan, system: &System<T>) -> Result<Sweep<T>, Failure> {
    sweeps::check_limit(&plan.settings)?;
    simultaneous::sweep(team, system, system.goal(plan.method, &plan.settings).tolerance)
}

fn finish<T: Scalar>(team: &Team, plan: &Plan, system: System<T>) -> Result<Eigensystem<T>, Failure> {
    let Orthogonal { values, work, companion } = sweeps::until_orthogonal(team, plan.method, &plan.settings, system)?;
    Ok(Eigensystem { values, vectors: companion, images: work, pending: None })
}
