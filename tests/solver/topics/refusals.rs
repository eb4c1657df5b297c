//! INFO = 1 and INFO = 8, on every rank, and a library that still works afterwards.

use num_complex::Complex64;

use super::{STARTS, one_of_each_input, square_factor};
use crate::caller::{Case, Request, Triangle, number, run, set};
use crate::matrix::Matrix;
use crate::precision::PRECISIONS;
use crate::problems::{Generator, Input, Problem};

pub fn check_refused(case: &mut Case, problem: &Problem, info: i32) {
    let refusal = case.solve(problem, Request::EVERYTHING).err();
    case.equal("INFO", refusal.map(|refusal| refusal.info), Some(info));
    case.equal("the report's info", number("info"), info.into());
}

/// Calls `p?gjsvd` on a factor, or `p?sygjf` on a matrix.
fn check_factors_refused(case: &mut Case, problem: &Problem, info: i32) {
    let refusal = match &problem.input {
        Input::Factor { g, signs } => case.decompose(problem.precision, g, signs, [true; 2]).err(),
        Input::Hermitian(a) => case.factorize(problem.precision, a, Triangle::Lower).err(),
        Input::Pair { .. } => return,
    };
    case.equal("INFO", refusal, Some(info));
}

#[test]
fn the_sweep_limit_gives_one() {
    run(|job| {
        for precision in PRECISIONS {
            for problem in one_of_each_input(precision, 20) {
                for method in ["hfsc", "tfc"] {
                    job.case(format!("{problem}, {method}"), |case| {
                        set("start", "cold");
                        set("method", method);
                        set("max_sweeps", 1);
                        check_refused(case, &problem, 1);
                        case.equal("the sweeps", number("sweeps"), 1.0);
                        if let Input::Factor { .. } = problem.input {
                            check_factors_refused(case, &problem, 1);
                        }
                    });
                }
            }
        }
    });
}

#[test]
fn input_or_results_out_of_range_give_eight() {
    run(|job| {
        for precision in PRECISIONS {
            let mut poisons = vec![f64::NAN.into(), f64::NEG_INFINITY.into()];
            poisons.extend(precision.is_complex().then_some(Complex64::new(1.0, f64::NAN)));
            for problem in one_of_each_input(precision, 11) {
                for &poison in &poisons {
                    job.case(format!("{problem}, with {poison}"), |case| {
                        let place = (case.random.usize(6..11), case.random.usize(..6));
                        let mut spoilt = problem.clone();
                        spoilt.input.matrix_mut()[place] = poison;
                        check_refused(case, &spoilt, 8);
                        check_factors_refused(case, &spoilt, 8);
                        let mut spoilt = problem.clone();
                        if let Input::Pair { b, .. } = &mut spoilt.input {
                            b[place] = poison;
                            check_refused(case, &spoilt, 8);
                        }
                        case.check(&problem, Request::EVERYTHING);
                    });
                }
            }

            let limit = precision.overflow_exponent();
            let named = |name| Generator::new(name, precision);
            let huge = Matrix::from_fn(9, 9, |_, _| 2f64.powi(limit - 2));
            let (a, b) = (Matrix::diagonal(&[2f64.powi(limit - 2); 9]), Matrix::diagonal(&[0.125; 9]));
            for problem in [
                square_factor(precision, 9, 0).scaled(limit / 2),
                named("huge matrix").problem(Input::Hermitian(huge)),
                named("huge quotient").problem(Input::Pair { a, b, kind: 1 }),
            ] {
                for start in STARTS {
                    job.case(format!("{problem}, start {start}"), |case| {
                        set("start", start);
                        check_refused(case, &problem, 8);
                    });
                }
            }
        }
    });
}
