//! Grids and layouts. Every other topic also gives each matrix a random layout of its own.

use super::{one_of_each_input, square_factor};
use crate::caller::{Case, Layout, Request, Triangle, run, set};
use crate::precision::PRECISIONS;
use crate::problems::Problem;

/// Calls `p?gjevx`, `p?syevx`, `p?sygvx`, `p?gjsvd` and `p?sygjf`.
pub fn check_each_routine(case: &mut Case, problems: &[Problem; 3]) {
    for problem in problems {
        let request = case.with_either_triangle(Request::EVERYTHING);
        case.check(problem, request);
    }
    case.check_svd(&problems[0], [true, true]);
    case.check_factorization(&problems[1], Triangle::Upper);
}

#[test]
fn every_grid_and_layout_works() {
    let plain = Layout::plain;
    let layouts = [
        ("cyclic", plain(1)),
        ("oblong blocks", Layout { block: [2, 5], ..plain(0) }),
        ("another source", Layout { source: [1, 2], padding: 3, ..plain(3) }),
        ("aligned offsets", Layout { offset: [4, 8], margin: [4, 1], ..plain(4) }),
        ("offsets inside a block", Layout { offset: [5, 2], source: [2, 1], ..plain(4) }),
        ("a block over half the order", plain(8)),
        ("a block over the order", Layout { source: [1, 1], ..plain(64) }),
    ];
    run(|job| {
        let problems = PRECISIONS.map(|precision| one_of_each_input(precision, 13));
        for (problems, (name, layout)) in problems.iter().cycle().zip(layouts) {
            job.case_on_every_grid(name, |case| {
                case.layout = Some(layout);
                check_each_routine(case, problems);
            });
        }
        job.case_on_every_grid("a layout for each matrix", |case| {
            let choice = case.random.usize(..problems.len());
            check_each_routine(case, &problems[choice]);
        });
    });
}

#[test]
fn orders_below_the_rank_count_work() {
    run(|job| {
        for (order, precision) in (0..=5).zip(PRECISIONS.into_iter().cycle()) {
            let problems = one_of_each_input(precision, order);
            job.case_on_every_grid(format!("order {order}"), |case| check_each_routine(case, &problems));
        }
        for precision in PRECISIONS {
            let problem = square_factor(precision, 3, 5);
            job.case_on_every_grid(format!("{problem}, cold"), |case| {
                set("start", "cold");
                case.check(&problem, Request::EVERYTHING);
            });
        }
    });
}

#[test]
fn two_grids_solve_at_once_beside_an_idle_rank() {
    run(|job| {
        for precision in PRECISIONS {
            job.case_on_two_grids(format!("{precision:?}"), |case, side| {
                // The grids differ in order, start and number of calls, so no message could match.
                set("start", ["cold", "warm"][side]);
                for order in [&[17][..], &[6, 11]][side] {
                    check_each_routine(case, &one_of_each_input(precision, *order));
                }
            });
        }
    });
}
