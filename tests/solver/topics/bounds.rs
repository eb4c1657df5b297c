//! The error bounds, and the digits that the report derives from them.

use super::one_of_each_input;
use crate::accuracy::{Routine, TARGETS};
use crate::caller::{Case, Request, Selection, bounds, number, run, set, text};
use crate::matrix::largest;
use crate::precision::PRECISIONS;
use crate::precision::Precision::{Double, DoubleComplex};
use crate::problems::{Generator, Inertia, Input, Problem};

/// Checks the report's `digits`, which may be rounded, against the bounds of the last call's `values`.
fn check_digits(case: &Case, values: &[f64]) {
    let widest = largest(bounds(values.len()).iter().zip(values).map(|(bound, value)| bound / value.abs()));
    let (left, reported) = ((-widest.log10()).max(0.0), number("digits"));
    case.holds(
        &format!("{reported} digits are the {left} that are left"),
        left - 1.0 < reported && reported <= left + 0.05,
    );
    case.replicated("digits", &[reported]);
}

fn solve_and_check_digits(case: &mut Case, problem: &Problem, selection: Selection) {
    let result = case.solve(problem, Request { selection, ..Request::EVERYTHING });
    case.equal("the refusal", result.as_ref().err(), None);
    if let Ok(result) = result {
        check_digits(case, &result.values);
    }
}

#[test]
fn the_digits_are_the_fewest_of_any_returned_value() {
    const ORDER: usize = 15;
    run(|job| {
        for (precision, target) in
            PRECISIONS.into_iter().flat_map(|precision| TARGETS.map(|target| (precision, target)))
        {
            for problem in one_of_each_input(precision, ORDER) {
                job.case(format!("{problem}, {}", target.name()), |case| {
                    set("accuracy", target.name());
                    solve_and_check_digits(case, &problem, Selection::All);
                    solve_and_check_digits(case, &problem, Selection::Indices(ORDER, ORDER));
                    case.equal("the accuracy", text("accuracy").as_str(), target.name());
                    if let Input::Factor { g, signs } = &problem.input {
                        let result = case.decompose(precision, g, signs, [false; 2]);
                        case.equal("the refusal", result.map(|svd| check_digits(case, &svd.values)), Ok(()));
                    }
                });
            }
        }
    });
}

#[test]
fn bounds_tell_the_truth_about_an_overlap_of_condition_1e15() {
    const ORDER: usize = 11;
    run(|job| {
        for precision in [Double, DoubleComplex] {
            let mut generator = Generator::new("nearly dependent basis", precision);
            let overlaps = Vec::from_iter((0..ORDER).map(|k| 10f64.powf(-1.5 * k as f64)));
            let b = generator.unitary(ORDER).congruence(&overlaps);
            let a = generator.graded_hermitian(ORDER, 0, Inertia::Mixed);
            for kind in 1..=3 {
                let problem = generator.problem(Input::Pair { a: a.clone(), b: b.clone(), kind });
                job.case(format!("{problem}, type {kind}"), |case| {
                    solve_and_check_digits(case, &problem, Selection::All);
                    case.check_every_target(&problem, Routine::Eigensolver);
                });
            }
        }
    });
}
