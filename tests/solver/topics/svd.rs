//! `p?gjsvd`: the hyperbolic SVD G V = U S.

use super::factor::{dependent_factors, graded_factors};
use super::{STARTS, methods, square_factor};
use crate::caller::{run, set, text};
use crate::precision::PRECISIONS;
use crate::problems::{Generator, Inertia, Input};

const BOTH: [bool; 2] = [true, true];

#[test]
fn graded_factors_are_decomposed_column_by_column() {
    run(|job| {
        for precision in PRECISIONS {
            let mut problems = graded_factors(precision);
            let exact = Generator::new("multiple values", precision).exact_factor(30, 28, 12);
            // The squares of these singular values are out of range.
            let far = precision.overflow_exponent() - 28;
            problems.extend([exact.scaled(far), exact.scaled(-far), exact]);
            for problem in &problems {
                for start in STARTS.into_iter().filter(|&start| start != "cold" || !problem.has_graded_rows) {
                    job.case(format!("{problem}, start {start}"), |case| {
                        set("start", start);
                        case.check_svd(problem, BOTH);
                    });
                }
            }
        }
    });
}

#[test]
fn every_job_and_method_gives_the_decomposition() {
    run(|job| {
        for precision in PRECISIONS {
            let problem = square_factor(precision, 18, precision.strong_grading() / 4);
            for start in STARTS {
                for wanted in [[true, false], [false, true], [false, false]] {
                    job.case(format!("{problem}, start {start}, U and V {wanted:?}"), |case| {
                        set("start", start);
                        case.check_svd(&problem, wanted);
                    });
                }
            }
            for method in methods() {
                job.case(format!("{problem}, {method}"), |case| {
                    set("method", method);
                    set("start", "cold");
                    case.check_svd(&problem, BOTH);
                    let ran = text("method");
                    case.equal("the rotations and blocking", &ran[..2], &format!("h{}", &method[1..2]));
                });
            }
        }
    });
}

#[test]
fn dependent_columns_are_refused() {
    run(|job| {
        // A single dependence, hidden in all the columns and behind their grading.
        let hidden = PRECISIONS.map(|precision| {
            let mut generator = Generator::new("one dependence", precision);
            let g = &generator.integers(44, 39) * &generator.integers(39, 40);
            let scales = generator.scales(40, 25);
            generator.with_signs(g.scale_columns(&scales), Inertia::Mixed)
        });
        for problem in PRECISIONS.into_iter().flat_map(dependent_factors).chain(hidden) {
            let Input::Factor { g, signs } = &problem.input else {
                unreachable!("{problem} is a factor");
            };
            for start in STARTS {
                job.case(format!("{problem}, start {start}"), |case| {
                    set("start", start);
                    let refusal = case.decompose(problem.precision, g, signs, BOTH).err();
                    case.equal("INFO", refusal, Some(16));
                });
            }
        }
    });
}
