//! `p?syevx`, `p?syevr`, `p?syevd`, `p?syev` and their Hermitian forms.

use super::factorization::hermitian_matrices;
use super::{STARTS, check_under_every_start};
use crate::caller::{Driver, Request, STANDARD_DRIVERS, TRIANGLES, run, set};
use crate::precision::PRECISIONS;
use crate::problems::Accuracy::Normwise;
use crate::problems::{Generator, Inertia};

#[test]
fn each_driver_keeps_relative_accuracy() {
    run(|job| {
        for precision in PRECISIONS {
            let problem = Generator::new("graded", precision).hermitian(20, precision.strong_grading(), Inertia::Mixed);
            for driver in STANDARD_DRIVERS {
                for triangle in TRIANGLES {
                    job.case(format!("{problem}, {driver:?}, {triangle:?}"), |case| {
                        let request = Request { driver, triangle, ..Request::EVERYTHING };
                        case.check(&problem, request);
                        // As in ScaLAPACK, divide and conquer always computes the vectors.
                        if driver != Driver::Evd {
                            case.check(&problem, Request { vectors: false, ..request });
                        }
                    });
                }
            }
        }
    });
}

#[test]
fn every_kind_of_matrix_is_solved() {
    run(|job| {
        for precision in PRECISIONS {
            for (index, problem) in hermitian_matrices(precision).iter().enumerate() {
                for start in STARTS {
                    job.case(format!("{problem}, start {start}"), |case| {
                        set("start", start);
                        let driver = STANDARD_DRIVERS[index % STANDARD_DRIVERS.len()];
                        let request = case.with_either_triangle(Request { driver, ..Request::EVERYTHING });
                        // Only the pivoted factorization finds the zeros that come from exact cancellation.
                        let cancels = start == "auto" && problem.to_string().ends_with("all ones");
                        case.check(
                            &if cancels { problem.clone().promising(Normwise) } else { problem.clone() },
                            request,
                        );
                    });
                }
            }
            let values = Vec::from_iter((0..20).map(|i| f64::from(2 * (i % 8) - 7)));
            let exact = Generator::new("exact", precision).exact_hermitian(&values);
            let limit = precision.overflow_exponent();
            check_under_every_start(job, &exact.scaled(limit - 3));
            check_under_every_start(job, &exact.scaled(2 - limit));
        }
    });
}
