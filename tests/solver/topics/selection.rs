//! JOBZ and RANGE: the right eigenpairs, with the same bits in W as the full solve.

use super::{STARTS, one_of_each_input};
use crate::caller::{Case, Driver, Layout, Request, Selection, run, set};
use crate::matrix::Matrix;
use crate::precision::PRECISIONS;
use crate::problems::Inertia::Mixed;
use crate::problems::{Generator, Input, Problem};

const ORDER: usize = 14;

/// Checks that `request` returns `expected`, which starts at eigenvalue number `first` from zero.
fn check_subset(case: &mut Case, problem: &Problem, request: Request, first: usize, expected: &[f64]) {
    let result = case.solve(problem, request);
    let bits = |values: &[f64]| Vec::from_iter(values.iter().map(|value| value.to_bits()));
    let found = result.as_ref().map(|result| bits(&result.values));
    if case.equal(&format!("W for {request:?}"), found, Ok(bits(expected)))
        && let Ok(result) = &result
    {
        case.check_eigenpairs(problem, result, first);
    }
}

fn check_selections(case: &mut Case, problem: &Problem, driver: Driver) {
    case.layout = Some(Layout::random(&mut case.random, ORDER));
    let full = case.with_either_triangle(Request { driver, ..Request::EVERYTHING });
    let Some(w) = case.check(problem, full).map(|result| result.values) else {
        return;
    };
    let top = w[ORDER - 1].abs();
    let mut selections = vec![
        (Selection::All, 0..ORDER),
        (Selection::Indices(1, 1), 0..1),
        (Selection::Indices(4, ORDER), 3..ORDER),
        (Selection::Values(2.0 * top, 3.0 * top), 0..0),
    ];
    // The interval is open below and closed above.
    let up_to = |bound: f64| w.partition_point(|&value| value <= bound);
    selections.push((Selection::Values(w[1], w[ORDER - 2]), up_to(w[1])..up_to(w[ORDER - 2])));
    for (selection, range) in selections {
        for vectors in [false, true] {
            let request = Request { selection, vectors, ..full };
            check_subset(case, problem, request, range.start, &w[range.clone()]);
        }
    }
}

#[test]
fn subsets_match_the_full_solve() {
    run(|job| {
        for precision in PRECISIONS {
            let named = |name| Generator::new(name, precision);
            let [factor, matrix, pair] = one_of_each_input(precision, ORDER);
            let tall = named("tall").factor([ORDER, 9], [0, 10], Mixed);
            let rows = named("graded rows").factor([ORDER; 2], [precision.strong_grading(), 0], Mixed);
            let third = named("type 3").pair(ORDER, [0, 0], Mixed, 3);
            for (index, problem) in [&factor, &matrix, &pair, &tall, &rows, &third].into_iter().enumerate() {
                let start = STARTS[(index + precision as usize) % STARTS.len()];
                job.case(format!("{problem}, start {start}"), |case| {
                    set("start", start);
                    check_selections(case, &problem.promised(start == "cold"), Driver::Evx);
                });
            }
            job.case(format!("{matrix}, Evr"), |case| check_selections(case, &matrix, Driver::Evr));

            // Eigenvalues on the very ends of the interval: ScaLAPACK finds 3 and 4.
            let diagonal = named("diagonal").problem(Input::Hermitian(Matrix::diagonal(&[6, 1, 4, 3, 2, 5])));
            job.case(&diagonal, |case| {
                let request = Request { selection: Selection::Values(2.0, 4.0), ..Request::EVERYTHING };
                let count = case.solve(&diagonal, request).map(|result| result.values.len());
                case.equal("M", count, Ok(2));
            });
        }
    });
}
