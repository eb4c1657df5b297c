//! Smooth and structured input from applications, on which random matrices of the same condition hide faults.

use crate::accuracy::{Routine, TARGETS, Target};
use crate::caller::{Eigenpairs, Request, run, run_on_cores, set};
use crate::matrix::{Matrix, largest};
use crate::precision::PRECISIONS;
use crate::precision::Precision::{self, Double, DoubleComplex, Single};
use crate::problems::{Generator, Input, Problem, powers_of_powers, rates_with_traps, seesaw};

fn with_positive_signs(name: &str, precision: Precision, g: Matrix) -> Problem {
    Problem::new(name, precision, Input::Factor { signs: vec![1; g.columns], g })
}

/// It is no less than the 2-norm of a Hermitian matrix, and close to it for a banded one.
fn largest_row_sum(matrix: &Matrix) -> f64 {
    largest(matrix.entries.chunks(matrix.rows).map(|column| column.iter().map(|entry| entry.norm()).sum()))
}

#[test]
fn diffuse_bases_keep_the_promise() {
    run(|job| {
        for (precision, kind) in [(Double, 1), (DoubleComplex, 1), (Double, 2), (Double, 3)] {
            // The overlaps have conditions of about 1e10 and 1e14.
            for (spacing, least) in [(1.8, 0.06), (2.0, 0.03)] {
                let mut new = Generator::new(&format!("hydrogen chain from {least}, type {kind}"), precision);
                let (problem, _) = new.chain_with_shells(96, spacing, &[1.0, 3.0, 9.0, 27.0].map(|k| k * least), kind);
                job.case(&problem, |case| {
                    case.use_default_ring();
                    case.check_beyond_oracle(&problem, &[], Routine::Eigensolver, Target::Relative);
                });
            }
        }
        // A vector that leans towards poorly determined ones overstates its sensitivity, which only the oracle sees.
        for (problem, _) in [
            Generator::new("short hydrogen chain", Double).chain_with_shells(48, 2.0, &[0.025, 0.075, 0.225, 0.675], 1),
            Generator::new("Gaussians on a grid", Double).gaussian_grid(40, Some(2.4), 1),
            Generator::new("Gaussians on a grid", Single).gaussian_grid(32, Some(1.6), 1),
        ] {
            job.case(&problem, |case| {
                case.use_default_ring();
                case.check_every_target(&problem, Routine::Eigensolver);
            });
        }
    });
}

/// With z = L y, the residual B A z - w z is L (C y - w y). A stable solver of C = L^H A L leaves the
/// last factor a few roundings of ||A|| ||B||, however ill conditioned B is.
#[test]
fn type_3_leaves_the_residual_of_a_stable_solver() {
    const ORDER: usize = 48;
    run(|job| {
        for precision in PRECISIONS {
            for width in precision.choose([1.2, 1.45], [2.2, 2.4]) {
                let (problem, _) =
                    Generator::new(&format!("width {width}"), precision).gaussian_grid(ORDER, Some(width), 3);
                let Input::Pair { a, b, .. } = &problem.input else { unreachable!("{problem} is a pair") };
                let limit = 2.0
                    * (ORDER as f64).sqrt()
                    * precision.epsilon()
                    * largest_row_sum(a)
                    * largest_row_sum(b).powf(1.5);
                for target in TARGETS {
                    job.case(format!("{problem}, {}", target.name()), |case| {
                        set("accuracy", target.name());
                        let result = case.solve(&problem, Request::EVERYTHING);
                        case.equal("the refusal", result.as_ref().err(), None);
                        if let (Ok(Eigenpairs { values, vectors: Some(z), .. }), true) = (result, case.grid.is_judge())
                        {
                            let residuals = &(b * &(a * &z)) - &z.scale_columns(&values);
                            case.at_most("B A Z - Z W", largest(residuals.column_norms()), limit);
                        }
                    });
                }
            }
        }
    });
}

#[test]
fn vandermonde_matrices_keep_their_least_values() {
    run(|job| {
        // The last goes below epsilon squared, where the report must count what it misses.
        for (ratio, shape) in [(0.1, [7, 7]), (0.1, [9, 9]), (0.1, [12, 8]), (0.03, [12, 12])] {
            for precision in [Double, DoubleComplex] {
                let problem = with_positive_signs(
                    &format!("nodes {ratio}^k, {shape:?}"),
                    precision,
                    powers_of_powers(ratio, shape),
                );
                for (name, routine) in
                    [("gesvd", Routine::OrdinarySvd), ("gjsvd", Routine::Svd), ("gjevx", Routine::Eigensolver)]
                {
                    job.case(format!("{problem}, {name}"), |case| _ = case.check_every_target(&problem, routine));
                }
            }
        }
        job.case("d nodes 0.1^k are independent", |case| {
            let refusal = case.decompose(Double, &powers_of_powers(0.1, [7, 7]), &[1; 7], [true; 2]).err();
            case.equal("the refusal", refusal, None);
        });
    });
}

#[test]
fn seesaw_matrices_keep_their_light_masses() {
    run_on_cores(|job| {
        for (draw, precision) in PRECISIONS.into_iter().cycle().take(60).enumerate() {
            let name = format!("seesaw {draw}.");
            job.case_on_one_rank(format!("{} {name}", precision.letter()), |case| {
                let masses = seesaw(&mut Generator::new(&name, precision), [9, 9]);
                case.check_every_target(&with_positive_signs(&name, precision, masses), Routine::OrdinarySvd);
            });
        }
    });
}

/// A slow rate may lose its place in the order to the noise of fast states. The report must then count it.
#[test]
fn stiff_rates_keep_the_promise_or_are_unresolved() {
    run_on_cores(|job| {
        for (draw, precision) in PRECISIONS.into_iter().cycle().take(40).enumerate() {
            let name = format!("rates {draw}.");
            job.case_on_one_rank(format!("{} {name}", precision.letter()), |case| {
                let mut new = Generator::new(&name, precision);
                let rates = rates_with_traps(&mut new, 7 + draw % 7);
                case.check_every_target(&new.problem(Input::Hermitian(rates)), Routine::Eigensolver);
            });
        }
    });
}
