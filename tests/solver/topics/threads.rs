//! More threads than cores, on one rank and on several: every promise holds, and a repeated call has the same bits.

use crate::caller::{Case, Job, Layout, Request, Selection, bounds, number, run_on_cores, run_with, set};
use crate::precision::Precision::{self, Double, DoubleComplex, Single, SingleComplex};
use crate::problems::Grading::Columns;
use crate::problems::{Generator, Problem};

type Make = fn(&mut Generator, usize) -> Problem;

/// A name, the precision, a setting, and the maker.
const ROUTES: [(&str, Precision, (&str, &str), Make); 8] = [
    ("one stage", Double, ("stages", "1"), |new, order| new.constructed_hermitian(order, 0)),
    ("two stages", Double, ("stages", "2"), |new, order| new.constructed_hermitian(order, 0)),
    ("a pair in two stages", SingleComplex, ("stages", "2"), |new, order| new.constructed_pair(order, 2, 1)),
    ("a pair of type 3", DoubleComplex, ("stages", "1"), |new, order| new.constructed_pair(order, 3, 3)),
    ("the sweeps", Double, ("start", "auto"), |new, order| new.constructed_hermitian(order, 67)),
    ("the ring", Single, ("start", "cold"), |new, order| new.constructed_factor(order + 20, order, Columns(30))),
    ("extended precision", Double, ("accuracy", "full"), |new, order| new.constructed_pair(order, 27, 1)),
    ("a proof", Single, ("bounds", "proved"), |new, order| new.constructed_hermitian(order, 2)),
];

fn check(case: &mut Case, problem: &Problem, threads: usize) {
    set("threads", threads);
    case.layout = Some(Layout::plain(32));
    let Some(first) = case.check(problem, Request::EVERYTHING) else { return };
    let (values, of_values, taken) = (first.values.clone(), bounds(first.values.len()), number("threads"));
    case.holds("the working ranks take the threads", taken == threads as f64 || number("matrix_bytes") == 0.0);
    let again = case.solve(problem, Request::EVERYTHING).ok();
    let are_same = again.is_some_and(|again| again.values == values && again.vectors == first.vectors);
    case.holds("a second call has the same bits", are_same && bounds(values.len()) == of_values);
    case.check_sample(problem, first);
    let some = Request { selection: Selection::Indices(3, 40), ..Request::EVERYTHING };
    let found = case.solve(problem, some).map(|found| found.values);
    case.equal("W for a subset", found.as_deref(), Ok(&values[2..40]));
}

fn for_each_route(order: usize, place: impl Fn(String, &dyn Fn(&mut Case))) {
    for (index, (name, precision, (setting, value), make)) in ROUTES.into_iter().enumerate() {
        let threads = [3, 2, 5][index % 3];
        place(format!("{} {name} on {threads} threads", precision.letter()), &|case| {
            set("block", "auto");
            set(setting, value);
            check(case, &make(&mut Generator::new(name, precision), order), threads);
        });
    }
}

#[test]
fn a_single_rank_shares_every_route() {
    run_on_cores(|job: &Job| for_each_route(333, |name, body| job.case_on_one_rank(name, body)));
}

#[test]
fn several_ranks_do_so_too() {
    run_with(&[("SCAJAC_TEST_GRAIN", "512")], |job| for_each_route(140, |name, body| job.case(name, body)));
}

#[test]
fn one_blas_thread_or_a_small_problem_starts_none() {
    run_on_cores(|job| {
        for (order, threads) in [(333, "auto"), (100, "4")] {
            job.case_on_one_rank(format!("order {order}, threads {threads}"), |case| {
                set("threads", threads);
                case.check(&Generator::new("plain", Double).constructed_hermitian(order, 0), Request::EVERYTHING);
                case.equal("the threads and the serial share", ["threads", "serial_share"].map(number), [1.0; 2]);
            });
        }
    });
}
