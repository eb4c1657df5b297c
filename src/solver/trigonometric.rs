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
use crate::distributed::{Columns, Team};
use crate::failure::Failure;
use crate::report::{Origin, Phase};
use crate::settings::Start;
use crate::start::{self, Guess};

/// A start that is accurate and worth using, for a factor that is not tall.
pub fn warm_start<T: Scalar>(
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

fn system<T: Scalar>(work: Columns<T>, signs: Vec<i32>, companion: Option<Columns<T>>, negligible: f64) -> System<T> {
    System { column_signs: vec![1; work.columns()], work, row_signs: signs, companion, keeps_work: false, negligible }
}

/// Sweeps from U = I.
pub fn from_identity<T: Scalar>(
    team: &Team,
    plan: &Plan,
    factor: Factor<T>,
    negligible: f64,
    origin: Origin,
) -> Result<Eigensystem<T>, Failure> {
    plan.record(origin);
    let work: Columns<T> = {
        let _phase = Phase::Redistribution.enter();
        factor.matrix.adjoint(team)?
    };
    drop(factor.matrix);
    let order: usize = work.columns();
    let identity: Option<Columns<T>> =
        plan.wants_vectors.then(|| Columns::unit_vectors(team, order, order, |column| column)).transpose()?;
    finish(team, plan, system(work, factor.signs, identity, negligible))
}

/// Sweeps from any unitary matrix.
pub fn from_start<T: Scalar>(
    team: &Team,
    plan: &Plan,
    factor: Factor<T>,
    negligible: f64,
    start: Columns<T>,
) -> Result<Eigensystem<T>, Failure> {
    plan.record(Origin::Warm);
    let work: Columns<T> = {
        let _phase = Phase::Projection.enter();
        adjoint_product(team, &factor.matrix, &start)?
    };
    drop(factor.matrix);
    let mut system: System<T> = system(work, factor.signs, Some(start).filter(|_| plan.wants_vectors), negligible);
    let Sweep { values, rotations, is_final } =
        simultaneous::sweep(team, &system, system.goal(plan.method, &plan.settings).tolerance)?;
    if is_final {
        return Ok(Eigensystem { values, vectors: system.companion, pending: rotations });
    }
    if let Some(rotations) = rotations {
        let angles: Columns<T> = rotations.into_matrix(team)?;
        simultaneous::rotate(team, &mut system.work, &angles)?;
        let all: Vec<usize> = (0..angles.columns()).collect();
        system.companion =
            system.companion.map(|unitary| simultaneous::rotated_unitary(team, unitary, angles, &all)).transpose()?;
    }
    finish(team, plan, system)
}

fn finish<T: Scalar>(team: &Team, plan: &Plan, system: System<T>) -> Result<Eigensystem<T>, Failure> {
    let Orthogonal { values, companion, .. } = sweeps::until_orthogonal(team, plan.method, &plan.settings, system)?;
    Ok(Eigensystem { values, vectors: companion, pending: None })
}
