//! The hyperbolic methods: a J-unitary V makes the columns of G V orthogonal.
//!
//! With G = B D, the rounding error in a column of G V is roundoff times the condition of B,
//! relative to that column, whatever V is. So any V that is J-unitary to working precision is a
//! valid start.

use super::evidence::Evidence;
use super::simultaneous::{self, Sweep};
use super::system::{Orthogonal, System, as_scalars};
use super::{Factor, Plan, sweeps};
use crate::dense::{Scalar, kernels};
use crate::distributed::product::{add, adjoint_product, lower_gram, product};
use crate::distributed::{Columns, Team};
use crate::failure::Failure;
use crate::report::{Origin, Phase};
use crate::settings::Start;
use crate::start;

/// The correction converges quadratically from a departure below this, and is given up above it.
const LARGEST_DEPARTURE: f64 = 0.25;
const MOST_CORRECTIONS: usize = 6;

/// A J-unitary matrix V, and the signs J' = V^H J V.
pub type JUnitary<T> = (Columns<T>, Vec<i32>);

/// Returns G V with unit columns as the work matrix and V as its companion, as far as `plan` wants
/// them. G is square.
pub fn solve<T: Scalar>(team: &Team, plan: &Plan, factor: &Factor<T>) -> Result<Orthogonal<T>, Failure> {
    let evidence: Evidence = Evidence::gather(team, factor);
    let promising: bool = plan.settings.start != Start::Cold && evidence.least_span * T::ROUNDOFF < 1.0;
    let guess =
        if promising { start::guess(team, &factor.matrix, &factor.signs, evidence.longest_column)? } else { None };
    let start: Option<JUnitary<T>> =
        guess.map(|guess| j_unitary_start(team, factor, guess.vectors)).transpose()?.flatten();
    from_start(team, plan, factor, evidence.negligible, start)
}

/// As [`solve`], from a given start or from V = I.
pub fn from_start<T: Scalar>(
    team: &Team,
    plan: &Plan,
    factor: &Factor<T>,
    negligible: f64,
    start: Option<JUnitary<T>>,
) -> Result<Orthogonal<T>, Failure> {
    let (order, is_warm) = (factor.signs.len(), start.is_some());
    plan.record(if is_warm { Origin::Warm } else { Origin::Cold });
    let (work, companion, column_signs) = if let Some((transformation, signs)) = start {
        let _phase = Phase::Projection.enter();
        (product(team, &factor.matrix, &transformation)?, Some(transformation).filter(|_| plan.wants_right), signs)
    } else {
        let identity =
            plan.wants_right.then(|| Columns::unit_vectors(team, order, order, |column| column)).transpose()?;
        (factor.matrix.copy(team)?, identity, factor.signs.clone())
    };
    let system =
        System { work, row_signs: vec![1; order], column_signs, companion, keeps_work: plan.wants_vectors, negligible };
    let mut result: Orthogonal<T> = if is_warm {
        finish_warm(team, plan, system)?
    } else {
        sweeps::until_orthogonal(team, plan.method, &plan.settings, system)?
    };
    if result.values.contains(&0.0) {
        return Err(Failure::DependentColumns);
    }
    if let Some(work) = &mut result.work {
        work.for_each_mut(|_, column| {
            let norm: f64 = kernels::squared_norm(column).sqrt();
            column.iter_mut().for_each(|entry| *entry = entry.over(norm));
        });
    }
    Ok(result)
}

fn finish_warm<T: Scalar>(team: &Team, plan: &Plan, mut system: System<T>) -> Result<Orthogonal<T>, Failure> {
    let Sweep { values, rotations, is_final, .. } =
        simultaneous::sweep(team, &system, system.goal(plan.method, &plan.settings).tolerance)?;
    let needs_work: bool = system.keeps_work || !is_final;
    if let Some(rotations) = rotations.filter(|_| needs_work || system.companion.is_some()) {
        let angles: Columns<T> = rotations.into_matrix(team)?;
        for matrix in needs_work.then_some(&mut system.work).into_iter().chain(&mut system.companion) {
            simultaneous::rotate(team, matrix, &angles)?;
        }
    }
    if is_final {
        return Ok(Orthogonal { values, work: system.keeps_work.then_some(system.work), companion: system.companion });
    }
    sweeps::until_orthogonal(team, plan.method, &plan.settings, system)
}

/// Turns approximate eigenvectors U into V = J G^H U, normalized and made J-unitary.
/// `None` if U is too poor for that.
pub fn j_unitary_start<T: Scalar>(
    team: &Team,
    factor: &Factor<T>,
    eigenvectors: Columns<T>,
) -> Result<Option<JUnitary<T>>, Failure> {
    let _phase = Phase::Projection.enter();
    let mut matrix: Columns<T> = adjoint_product(team, &factor.matrix, &eigenvectors)?;
    drop(eigenvectors);
    let row_signs: Vec<T> = as_scalars(factor.signs.iter().copied());
    let values: Vec<f64> = matrix.per_column(team, |_, column| kernels::signed_square(column, &row_signs));
    matrix.for_each_mut(|index, column| {
        let length: f64 = values[index].abs().sqrt();
        column.iter_mut().zip(&row_signs).for_each(|(entry, &sign)| *entry = (*entry * sign).over(length));
    });
    // A column is corrected by those of larger eigenvalues, which are more accurate, and come later.
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_by(|&a, &b| values[a].abs().total_cmp(&values[b].abs()));
    let signs: Vec<i32> = order.iter().map(|&index| if values[index] > 0.0 { 1 } else { -1 }).collect();
    let mut matrix: Columns<T> = matrix.into_selection(team, &order)?;

    for _ in 0..MOST_CORRECTIONS {
        // With V^H J V = J' + F, the step is V (I - J' L), where L + L^H = F and L is lower triangular.
        let mut step: Columns<T> = lower_gram(team, &matrix, &factor.signs)?;
        step.for_each_mut(|index, column| {
            column[..index].fill(T::zero());
            column[index] = T::of(0.5 * (column[index].real() - f64::from(signs[index])));
            column.iter_mut().zip(&signs).for_each(|(entry, &sign)| *entry = entry.scaled((-sign).into()));
        });
        let departure: f64 = step.column_norms(team).iter().map(|norm| norm * norm).sum::<f64>().sqrt();
        if departure.is_nan() || departure > LARGEST_DEPARTURE {
            break;
        }
        let change: Columns<T> = product(team, &matrix, &step)?;
        add(&mut matrix, &change);
        if departure * departure <= T::ROUNDOFF {
            return Ok(Some((matrix, signs)));
        }
    }
    Ok(None)
}
