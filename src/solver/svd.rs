//! The hyperbolic singular value decomposition G V = U diag(S).
//!
//! With the scale in the columns, a hyperbolic method accumulates V, since recovering it from U
//! would lose its small entries. With steeply graded rows only the trigonometric path after pivoted
//! QR is accurate, and V comes from U by the formula that suits each column.

use super::evidence::Evidence;
use super::simultaneous::select_vectors;
use super::system::Orthogonal;
use super::{Eigensystem, Factor, Plan, dependence, hyperbolic, trigonometric};
use crate::dense::{Scalar, kernels, power};
use crate::distributed::qr::{Basis, solve_with_r};
use crate::distributed::{Columns, Team};
use crate::failure::Failure;
use crate::method::{Class, Method};
use crate::report::Phase;
use crate::settings::{Settings, Start};

/// Dependent columns leave an eigenvalue below this many roundoffs of the squared norm of G.
const NOISE_ROUNDOFFS: f64 = 8.0;

/// Two formulas for a vector agree if they differ by this many roundoffs for each root of its length.
const AGREEMENT_ROUNDOFFS: f64 = 64.0;

/// Positive signs first, and falling values within each sign.
pub struct Svd<T: Scalar> {
    /// Each singular value times its sign.
    pub signed_values: Vec<T::Real>,
    pub left: Option<Columns<T>>,
    pub right: Option<Columns<T>>,
}

/// `factor` is normalized, and has columns, but no more than rows.
pub fn decompose<T: Scalar>(
    team: &Team,
    settings: &Settings,
    factor: &Factor<T>,
    [wants_left, wants_right]: [bool; 2],
) -> Result<Svd<T>, Failure> {
    let plan = Plan { method: Method::HFSC, settings: *settings, wants_vectors: wants_left, wants_right };
    let (mut basis, triangle): (Option<Basis<T>>, Option<Factor<T>>) =
        factor.is_tall().then(|| factor.triangularized(team)).transpose()?.unzip();
    let outcome: Result<Orthogonal<T>, Failure> =
        solve_square(team, &plan, triangle.as_ref().unwrap_or(factor), &mut basis);
    drop(triangle);
    let Orthogonal { values, work, companion } = screen(team, factor, outcome)?;

    let _phase = Phase::Vectors.enter();
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_by(|&a, &b| (values[a] < 0.0).cmp(&(values[b] < 0.0)).then(values[b].abs().total_cmp(&values[a].abs())));
    let signed_root = |value: f64| T::Real::of(power::shifted(value.abs().sqrt(), factor.exponent).copysign(value));
    let signed_values: Vec<T::Real> = order.iter().map(|&index| signed_root(values[index])).collect();
    if signed_values.iter().any(|value| value.real() == 0.0 || value.real().is_infinite()) {
        return Err(Failure::OutOfRange);
    }
    let right: Option<Columns<T>> = companion.map(|matrix| matrix.into_selection(team, &order)).transpose()?;
    let mut left: Option<Columns<T>> =
        work.filter(|_| wants_left).map(|matrix| matrix.into_selection(team, &order)).transpose()?;
    if let (Some(basis), Some(left)) = (basis, &mut left) {
        *left = left.map(team, basis.order(), |from, to| to[..from.len()].copy_from_slice(from))?;
        basis.apply(team, left)?;
    }
    Ok(Svd { signed_values, left, right })
}

/// Returns U as the work matrix and V as its companion.
fn solve_square<T: Scalar>(
    team: &Team,
    plan: &Plan,
    factor: &Factor<T>,
    basis: &mut Option<Basis<T>>,
) -> Result<Orthogonal<T>, Failure> {
    if !factor.is_square() {
        return Err(Failure::DependentColumns);
    }
    let method: Method = plan.settings.method.unwrap_or(Method::TFC);
    let may_precondition: bool = method.class == Class::Trigonometric && plan.settings.start != Start::Cold;
    if !(may_precondition && Evidence::gather(team, factor).has_steep_rows) {
        return hyperbolic::solve(team, &Plan { method: method.within(Class::Hyperbolic), ..*plan }, factor);
    }
    let plan = Plan { method, wants_vectors: plan.wants_vectors || plan.wants_right, ..*plan };
    if basis.is_some() {
        return solve_triangle(team, &plan, factor);
    }
    let (unitary, triangle) = factor.triangularized(team)?;
    *basis = Some(unitary);
    solve_triangle(team, &plan, &triangle)
}

/// The trigonometric path, for the R of a pivoted QR factorization.
fn solve_triangle<T: Scalar>(team: &Team, plan: &Plan, factor: &Factor<T>) -> Result<Orthogonal<T>, Failure> {
    let Eigensystem { values, vectors, images, pending } =
        trigonometric::from_triangle(team, plan, factor.copy(team)?, true)?;
    if !factor.is_square() || values.contains(&0.0) {
        return Err(Failure::DependentColumns);
    }
    let all: Vec<usize> = (0..values.len()).collect();
    let left: Option<Columns<T>> = vectors.map(|vectors| select_vectors(team, vectors, pending, &all)).transpose()?;
    let right = left
        .as_ref()
        .zip(images)
        .map(|(left, images)| right_vectors(team, factor, &values, left, images))
        .transpose()?;
    Ok(Orthogonal { values, work: left, companion: right })
}

/// Two formulas give V. J R^H U J' S^-1, from `images`, is always J-unitary, but its small entries
/// are noise. R^-1 U S gets those right, and is taken for each column where the two agree.
fn right_vectors<T: Scalar>(
    team: &Team,
    factor: &Factor<T>,
    values: &[f64],
    left: &Columns<T>,
    mut images: Columns<T>,
) -> Result<Columns<T>, Failure> {
    let _phase = Phase::Vectors.enter();
    let mut scaled: Columns<T> = left.copy(team)?;
    scaled.for_each_mut(|index, column| {
        column.iter_mut().for_each(|entry| *entry = entry.scaled(values[index].abs().sqrt()))
    });
    let solved: Columns<T> = solve_with_r(team, &factor.matrix, scaled)?;
    let allowed: f64 = AGREEMENT_ROUNDOFFS * (values.len() as f64).sqrt() * T::ROUNDOFF;
    for (local, (index, solved)) in solved.held().enumerate() {
        let (column, divisor) = (images.local.column_mut(local), values[index].abs().sqrt().copysign(values[index]));
        column.iter_mut().zip(&factor.signs).for_each(|(entry, &sign)| *entry = entry.over(divisor * f64::from(sign)));
        let difference: f64 = column.iter().zip(solved).map(|(&entry, &solved)| (entry - solved).squared()).sum();
        if difference <= allowed * allowed * kernels::squared_norm(column) {
            column.copy_from_slice(solved);
        }
    }
    Ok(images)
}

/// Tells dependent columns from graded ones, which the size of the singular values cannot do.
fn screen<T: Scalar>(
    team: &Team,
    factor: &Factor<T>,
    outcome: Result<Orthogonal<T>, Failure>,
) -> Result<Orthogonal<T>, Failure> {
    let noise: f64 =
        NOISE_ROUNDOFFS * T::ROUNDOFF * factor.matrix.column_norms(team).iter().map(|norm| norm * norm).sum::<f64>();
    let suspect: bool = match &outcome {
        Ok(result) => result.values.iter().any(|value| value.abs() <= noise),
        Err(failure) => matches!(failure, Failure::DependentColumns | Failure::NoConvergence),
    };
    if suspect && dependence::has_dependent_columns(team, &factor.matrix)? {
        return Err(Failure::DependentColumns);
    }
    // An independent column vanishes only by underflow.
    outcome.map_err(|failure| if failure == Failure::DependentColumns { Failure::OutOfRange } else { failure })
}
