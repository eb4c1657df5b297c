//! `SCAJAC_BOUNDS=proved`: who offers it, and that it changes the bounds alone. `conditioned.rs` holds those to the oracle.

use super::one_of_each_input;
use crate::accuracy::TARGETS;
use crate::caller::{Request, Selection, bounds, number, run, set, text};
use crate::matrix::{Matrix, largest};
use crate::precision::PRECISIONS;
use crate::problems::{Generator, Inertia, Input, Problem};

#[test]
fn a_proof_keeps_the_bits_of_the_values() {
    const ORDER: usize = 40;
    run(|job| {
        for precision in PRECISIONS {
            let product = Generator::new("type 2", precision).pair(ORDER, [4, 4], Inertia::Mixed, 2);
            let [factor, matrix, pair] = one_of_each_input(precision, ORDER);
            for (problem, offered) in
                [(factor, "estimated"), (product, "estimated"), (matrix, "proved"), (pair, "proved")]
            {
                job.case(&problem, |case| {
                    for (target, selection) in
                        TARGETS.into_iter().zip([Selection::All, Selection::Indices(3, 9), Selection::All])
                    {
                        set("accuracy", target.name());
                        let [estimated, proved] =
                            [("estimated", "estimated"), ("proved", offered)].map(|(asked, given)| {
                                set("bounds", asked);
                                let result = case.solve(&problem, Request { selection, ..Request::EVERYTHING });
                                case.equal("the bounds", text("bounds").as_str(), given);
                                result.ok().map(|found| Vec::from_iter(found.values.into_iter().map(f64::to_bits)))
                            });
                        case.holds(
                            &format!("W keeps its bits under {}", target.name()),
                            proved.is_some() && proved == estimated,
                        );
                    }
                });
            }
        }
    });
}

/// The couplings within a cluster add up, and so do the worst cases of their rounding errors.
#[test]
fn a_value_of_high_multiplicity_is_proved_within_the_target() {
    const ORDER: usize = 300;
    run(|job| {
        for precision in PRECISIONS {
            let a = Matrix::from_fn(ORDER, ORDER, |i, j| 0.125 + f64::from(i == j));
            let problem = Problem::new("equal correlations", precision, Input::Hermitian(a));
            job.case(&problem, |case| {
                set("bounds", "proved");
                let Some(found) = case.check_residual(&problem) else { return };
                let exact = |k: usize| if k + 1 < ORDER { 1.0 } else { 1.0 + 0.125 * ORDER as f64 };
                let shares =
                    bounds(ORDER).into_iter().enumerate().map(|(k, bound)| (found.values[k] - exact(k)).abs() / bound);
                case.at_most("error / bound", largest(shares), 1.0);
                case.equal("the unresolved", number("unresolved"), 0.0);
            });
        }
    });
}
