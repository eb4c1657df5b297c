//! A call pays only for the accuracy that is missing, and its report says what it paid for.

use std::ops::RangeInclusive;

use crate::caller::{Case, Request, STANDARD_DRIVERS, number, run, set, text};
use crate::matrix::Matrix;
use crate::precision::Precision::{Double, DoubleComplex};
use crate::precision::{PRECISIONS, Precision};
use crate::problems::{Generator, Grading, Inertia, Input, Problem};

const ORDINARY_ORDER: usize = 24;

/// A random matrix and a pair of each type with a B near the identity, with their drivers.
fn ordinary_calls(precision: Precision) -> Vec<(String, Problem, Request)> {
    let mut generator = Generator::new("ordinary", precision);
    let a = generator.graded_hermitian(ORDINARY_ORDER, 0, Inertia::Mixed);
    let b = generator.uniform(ORDINARY_ORDER, ORDINARY_ORDER).map(|i, j, x| 0.02 * x + f64::from(i == j));
    let matrix = generator.problem(Input::Hermitian(a.clone()));
    let matrices = STANDARD_DRIVERS
        .map(|driver| (format!("{matrix}, {driver:?}"), matrix.clone(), Request { driver, ..Request::EVERYTHING }));
    let pairs = (1..=3).map(|kind| {
        let pair = generator.problem(Input::Pair { a: a.clone(), b: b.clone(), kind });
        (format!("{pair}, type {kind}"), pair, Request::EVERYTHING)
    });
    matrices.into_iter().chain(pairs).collect()
}

fn check_no_sweep_ran(case: &Case) {
    let fields = ["method", "start", "sweeps", "refined", "projected", "unresolved"];
    case.equal(&fields.join(" "), fields.map(text).join(" ").as_str(), "none none 0 0 0 0");
}

fn check_refined(case: &Case, least: usize, sweeps: RangeInclusive<f64>) {
    case.holds(&format!("at least {least} are refined"), (least as f64..=number("n")).contains(&number("refined")));
    case.equal("the unresolved", number("unresolved"), 0.0);
    case.holds("the report names a method and a start", text("method") != "none" && text("start") != "none");
    let taken = number("sweeps");
    case.holds(&format!("{taken} sweeps are within {sweeps:?}"), sweeps.contains(&taken));
}

#[test]
fn ordinary_input_needs_no_sweep() {
    run(|job| {
        for precision in PRECISIONS {
            for (name, problem, request) in ordinary_calls(precision) {
                job.case(name, |case| {
                    case.check(&problem, request);
                    case.equal("the accuracy", text("accuracy").as_str(), "relative");
                    check_no_sweep_ran(case);
                });
            }
            job.case(format!("{precision:?} matrix of several panels"), |case| {
                case.check_residual(&Generator::new("panels", precision).hermitian(200, 0, Inertia::Mixed));
                check_no_sweep_ran(case);
            });
        }
    });
}

#[test]
fn small_eigenvalues_that_are_noise_are_not_polished() {
    const ORDER: usize = 200;
    run(|job| {
        for precision in PRECISIONS {
            let distance = |i: usize, j: usize| 10.0 * i.abs_diff(j) as f64 / ORDER as f64;
            let kernel = Matrix::from_fn(ORDER, ORDER, |i, j| (-0.5 * distance(i, j).powi(2)).exp());
            let covariance = Generator::new("samples", precision).uniform(ORDER, 20).congruence(&[0.05; 20]);
            for (name, a) in [("Gaussian kernel", kernel), ("covariance of low rank", covariance)] {
                let problem = Problem::new(name, precision, Input::Hermitian(a));
                job.case(&problem, |case| {
                    set("accuracy", "relative");
                    case.check_residual(&problem);
                    check_no_sweep_ran(case);
                });
            }
        }
    });
}

/// The reduction leaves one vector of the null space near the first unit vector, with a small sensitivity.
#[test]
fn eigenvalues_that_are_noise_stay_out_of_the_sweeps() {
    const ORDER: usize = 700;
    run(|job| {
        for is_pair in [false, true] {
            job.case(format!("wide kernels, pair {is_pair}"), |case| {
                set("accuracy", "relative");
                let refined = [0.618_034, 0.414_214, 0.732_051].map(|step| {
                    let point = |index: usize| (0.4 + index as f64 * step).fract();
                    let a = Matrix::from_fn(ORDER, ORDER, |i, j| (-0.2 * (point(i) - point(j)).powi(2)).exp());
                    let b = Matrix::from_fn(ORDER, ORDER, |i, j| [1.0, 0.2, 0.0][i.abs_diff(j).min(2)]);
                    let input = if is_pair { Input::Pair { a, b, kind: 1 } } else { Input::Hermitian(a) };
                    case.check_residual(&Problem::new("wide kernel", Double, input));
                    number("refined") as usize
                });
                let most = refined.into_iter().max().unwrap();
                case.holds(&format!("few are refined: {refined:?}"), most <= ORDER / 10);
            });
        }
    });
}

#[test]
fn graded_input_is_refined_within_three_sweeps() {
    const ORDER: usize = 300;
    run(|job| {
        for precision in [Double, DoubleComplex] {
            let bits = precision.strong_grading();
            for (name, grading, start) in [
                ("graded matrix", None, None),
                ("graded columns", Some(Grading::Columns(bits)), Some("qr")),
                ("graded rows", Some(Grading::Rows(bits)), Some("warm")),
            ] {
                job.case(format!("{} {name}", precision.letter()), |case| {
                    let mut generator = Generator::new(name, precision);
                    let problem = match grading {
                        Some(grading) => generator.constructed_factor(ORDER, ORDER, grading),
                        None => generator.constructed_hermitian(ORDER, bits),
                    };
                    case.use_default_ring();
                    case.check(&problem, Request::EVERYTHING);
                    // A matrix's largest values are finished before the sweeps.
                    check_refined(case, if grading.is_some() { ORDER } else { ORDER * 4 / 5 }, 1.0..=3.0);
                    if let Some(start) = start {
                        case.equal("the start", text("start").as_str(), start);
                    }
                });
            }
        }
    });
}

#[test]
fn a_named_method_or_start_refines_every_column() {
    run(|job| {
        for precision in PRECISIONS {
            for (name, problem, request) in ordinary_calls(precision) {
                for (setting, value) in [("method", "tfc"), ("method", "hfsc"), ("start", "warm"), ("start", "cold")] {
                    job.case(format!("{name}, {setting} {value}"), |case| {
                        set(setting, value);
                        let result = case.solve(&problem, request);
                        case.equal("the refusal", result.err(), None);
                        check_refined(case, ORDINARY_ORDER, 1.0..=f64::INFINITY);
                        if setting == "method" {
                            case.equal("the method", text("method").as_str(), value);
                        }
                    });
                }
            }
        }
    });
}

#[test]
fn a_factor_is_always_finished_by_sweeps() {
    run(|job| {
        for precision in PRECISIONS {
            let problem = Generator::new("plain", precision).constructed_factor(30, 30, Grading::Columns(0));
            for accuracy in ["relative", "full", "normwise"] {
                job.case(format!("{problem}, {accuracy}"), |case| {
                    set("accuracy", accuracy);
                    case.check(&problem, Request::EVERYTHING);
                    check_refined(case, 30, 1.0..=f64::INFINITY);
                    case.check_svd(&problem, [true; 2]);
                    check_refined(case, 30, 1.0..=f64::INFINITY);
                });
            }
        }
    });
}

#[test]
fn only_full_accuracy_projects_what_cancellation_hides() {
    run(|job| {
        for precision in PRECISIONS {
            let mut generator = Generator::new("cancellation", precision);
            let values = generator.scales(16, precision.fraction_bits() - 4);
            let a = generator.unitary(16).congruence(&values);
            let problem = generator.problem(Input::Hermitian(a));
            for (accuracy, projects) in [("relative", false), ("full", true), ("normwise", false)] {
                job.case(format!("{problem}, {accuracy}"), |case| {
                    set("accuracy", accuracy);
                    case.check_residual(&problem);
                    case.equal("whether columns were projected", number("projected") > 0.0, projects);
                    case.replicated("refined and projected", &["refined", "projected"].map(number));
                });
            }
        }
    });
}
