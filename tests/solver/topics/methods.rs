//! The paper's eleven methods, in its layout of two block columns a rank and in ours.

use super::factor::{dependent_factors, nearly_parallel};
use super::{HYPERBOLIC, TRIGONOMETRIC, methods, square_factor};
use crate::caller::{Case, Request, number, run, set, text};
use crate::matrix::Matrix;
use crate::precision::PRECISIONS;
use crate::problems::Accuracy::Normwise;
use crate::problems::{Generator, Inertia, Input, Problem, example_one};

fn use_alone(method: &str) {
    // A projection in extended precision would hide the method's own errors, and add to its counts.
    set("accuracy", "normwise");
    set("method", method);
    set("start", "cold");
}

fn check_cold(case: &mut Case, problem: &Problem, method: &str) {
    use_alone(method);
    case.check(problem, Request::EVERYTHING);
}

#[test]
fn every_method_is_accurate_in_both_layouts() {
    run(|job| {
        for precision in PRECISIONS {
            let bits = precision.strong_grading();
            let problems = [
                square_factor(precision, 25, 0),
                square_factor(precision, 26, bits),
                Generator::new("multiple eigenvalues", precision).exact_factor(30, 30, 0),
            ];
            for (problem, method) in problems.iter().flat_map(|problem| methods().map(move |method| (problem, method)))
            {
                job.case(format!("{problem}, {method}, narrow blocks"), |case| {
                    set("block", 2);
                    check_cold(case, problem, method);
                    case.equal("what ran", [text("method"), text("start")], [method, "cold"].map(String::from));
                    case.holds("a rank has several positions", number("positions") > number("ranks"));
                });
                job.case(format!("{problem}, {method}, the paper's layout"), |case| {
                    set("block", problem.input.order().div_ceil(2 * case.grid.size()));
                    set("inner_sweeps", 30);
                    check_cold(case, problem, method);
                    case.equal("the positions", number("positions"), case.grid.size() as f64);
                });
            }
        }
    });
}

#[test]
fn every_method_survives_degenerate_pivot_blocks() {
    run(|job| {
        for precision in PRECISIONS {
            let named = |name| Generator::new(name, precision);
            let (long, short) = (1.5f64.sqrt(), 0.5f64.sqrt());
            let r = Matrix::from_rows(&[
                [1.0, 0.0, 1.0, 1.0],
                [0.0, 1.0, 1.0, 1.0],
                [0.0, 0.0, long, long],
                [0.0, 0.0, -short, short],
            ]);
            let factor = Input::Factor { g: r.adjoint(), signs: vec![1, 1, -1, 1] };
            // Each row has a J-norm of exactly zero, so the trigonometric pivots have no diagonal.
            let halves = named("isotropic rows").integers(10, 5);
            let g = Matrix::from_fn(10, 10, |i, j| halves[(i, (j + (j / 5) * (1 + i % 4)) % 5)]);
            let isotropic = Input::Factor { g, signs: [[1; 5], [-1; 5]].concat() };
            let examples = [
                named("the factor of Example 1").problem(factor),
                named("Example 1").problem(Input::Hermitian(example_one())),
            ];
            let mut others = dependent_factors(precision);
            others.extend([
                named("isotropic rows").problem(isotropic).promising(Normwise),
                nearly_parallel(precision, precision.choose(12, 27)),
                named("tall").factor([17, 10], [0, 20], Inertia::Mixed),
                named("wide").factor([9, 14], [0, 0], Inertia::Mixed).promising(Normwise),
            ]);
            for (index, method) in methods().enumerate() {
                for problem in &examples {
                    job.case(format!("{problem}, {method}"), |case| {
                        set("block", 1);
                        check_cold(case, problem, method);
                    });
                }
                // Each method meets each problem in one real and one complex precision.
                let turn = index + precision as usize;
                for problem in others.iter().skip(turn % 2).step_by(2) {
                    job.case(format!("{problem}, {method}"), |case| check_cold(case, problem, method));
                }
            }
        }
    });
}

/// No theorem covers this, but users rely on it: evenly graded rows cost the hyperbolic sweeps a
/// digit or so, where a normwise method would lose them all.
#[test]
fn hyperbolic_methods_keep_most_digits_on_evenly_graded_rows() {
    run(|job| {
        for precision in PRECISIONS {
            let bits = [precision.strong_grading(), 0];
            let problem = Generator::new("graded rows", precision).factor([21, 21], bits, Inertia::Mixed);
            for method in HYPERBOLIC {
                job.case(format!("{problem}, {method}"), |case| {
                    use_alone(method);
                    let result = case.solve(&problem, Request { vectors: false, ..Request::EVERYTHING });
                    case.equal("the refusal", result.as_ref().err(), None);
                    if let (Ok(result), true) = (result, case.grid.is_judge()) {
                        case.at_most(
                            "eigenvalues",
                            problem.eigenvalue_error(&result.values, 0),
                            20.0 * problem.tolerance(),
                        );
                    }
                });
            }
        }
    });
}

/// The bound is 14 u l sqrt(2 p n) after l stages of p rotations. It is least when a sweep is
/// counted as n - 1 stages of n / 2 rotations, which leaves out the inner sweeps.
#[test]
fn accumulated_eigenvectors_meet_the_papers_bound() {
    const ORDER: usize = 16;
    run(|job| {
        for precision in PRECISIONS {
            // Wide relative gaps make the exact eigenvectors stand for the exact product of rotations.
            let sizes = Vec::from_iter((0..ORDER).map(|i| 1.5f64.powi(i as i32)));
            let problem = Generator::new("separated", precision).factor_with_sizes(ORDER, &sizes, Inertia::Mixed);
            for method in TRIGONOMETRIC {
                job.case(format!("{problem}, {method}"), |case| {
                    use_alone(method);
                    let Some(z) = case.check(&problem, Request::EVERYTHING).and_then(|result| result.vectors) else {
                        return;
                    };
                    let stages = number("sweeps") * (ORDER - 1) as f64;
                    let bound = 14.0 * (precision.epsilon() / 2.0) * stages * ORDER as f64;
                    let exact = &problem.spectrum().duals;
                    let overlaps = &exact.adjoint() * &z;
                    let aligned = exact.map(|_, j, x| x * overlaps[(j, j)] / overlaps[(j, j)].norm());
                    // The Frobenius norm is at least the spectral norm of the paper.
                    case.at_most("(A.7)", (&z - &aligned).frobenius_norm(), bound);
                    case.at_most("(A.14)", z.departure_from_orthonormality().frobenius_norm(), bound * (bound + 2.0));
                });
            }
        }
    });
}
