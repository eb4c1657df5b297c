//! The finite eigenpairs of A x = w B x for a semidefinite B.
//!
//! The unknowns are scaled so that their [`units`] drop out, and pivoted Cholesky finds the rank of B.
//!
//! | The null space of B | Who solves | The errors are relative to |
//! |---|---|---|
//! | None | The solver for a definite pair | The entries |
//! | Its rows of zeros | [`massless`] | The entries |
//! | Any other, or if that breaks down | [`mixed`] | The norms |

#![forbid(unsafe_code)]

mod condensation;
mod elimination;
mod equations;
mod independence;
mod massless;
mod mixed;
mod splitting;
#[cfg(test)]
mod tests;
mod units;
mod with_infinite;

use crate::dense::Scalar;
use crate::distributed::{Distributed, Loader};
use crate::factorization::pstrf::pivoted_cholesky;
use crate::failure::Failure;
use crate::pencil::{Form, Pencil, Scaled, checked};
use crate::problems::solve_pencil;
use crate::report::Summary;
use crate::selection::{Request, Solution};
use crate::settings::Settings;
use crate::tolerances::NULL_TOLERANCE;
use elimination::Elimination;
use massless::Massless;
pub use splitting::Splitting;
use units::Units;

/// A negative TOL asks for the default.
pub fn tolerance_or_default<T: Scalar>(tolerance: f64, order: usize) -> f64 {
    if tolerance < 0.0 { NULL_TOLERANCE * order as f64 * T::EPSILON } else { tolerance }
}

/// The selected eigenpairs, and the number of finite eigenvalues.
pub fn solve<T: Scalar>(
    loaders @ [load_a, load_b]: [Loader<'_, T>; 2],
    tolerance: f64,
    request: &Request,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<(Solution<T>, usize), Failure> {
    let (a, b) = (checked(load_a)?, checked(load_b)?);
    let (order, units) = (a.rows(), Units::of(&a, &b)?);
    let tolerance: f64 = tolerance_or_default::<T>(tolerance, order);
    let (factor, pivots) = pivoted_cholesky(units.b(b.copy()?)?, tolerance)?;
    if pivots.len() == order {
        drop(factor);
        let pencil = Pencil::of_checked(Form::AxEqualsBx, [a, b], loaders)?;
        return Ok((solve_pencil(pencil, request, settings, summary)?.0, order));
    }

    drop(b);
    let (heavy, massless): (Vec<usize>, Vec<usize>) = (0..order).partition(|&index| units.has_mass[index]);
    let b = || units.b(checked(load_b)?);
    let cholesky: (Distributed<T>, Vec<usize>) = if pivots.len() == heavy.len() {
        drop(factor);
        let Scaled { matrix: a, exponent } = units.exact_a(a)?;
        let elimination: Option<Elimination<T>> = Elimination::of(&{ a }, [&heavy, &massless])?;
        if let Some(elimination) = elimination {
            let (finite, problem) = (elimination.finite(), Massless { loaders, units: &units, elimination, exponent });
            if let Some(solution) = problem.solve(&request.among(finite), settings, summary)? {
                return Ok((solution, finite));
            }
        }
        pivoted_cholesky(b()?, tolerance)?
    } else {
        drop(a);
        (factor, pivots)
    };
    let splitting: Splitting<T> = Splitting::of(b()?, cholesky, tolerance)?;
    mixed::solve(loaders, (&units, &splitting), request, settings, summary)
}
