//! The tests, one module a topic.

mod bosons;
mod bounds;
mod cliffs;
mod conditioned;
mod factor;
mod factorization;
mod finished;
mod hard_cases;
mod high_orders;
mod large;
mod layouts;
mod methods;
mod named;
mod ordinary_svd;
mod pace;
mod pairs;
mod proofs;
mod properties;
mod refusals;
mod report;
mod routes;
mod selection;
mod semidefinite;
mod settings;
mod smooth;
mod stages;
mod standard;
mod structured;
mod svd;
mod threads;
mod tiny_eigenvalues;
mod trials;

use crate::caller::{Case, Job, Request, set, text};
use crate::precision::Precision;
use crate::problems::{Generator, Inertia, Problem};

const STARTS: [&str; 3] = ["auto", "cold", "warm"];

const HYPERBOLIC: [&str; 6] = ["hb", "hbc", "hbsc", "hf", "hfc", "hfsc"];
const TRIGONOMETRIC: [&str; 5] = ["tb", "tbc", "tf", "tfc", "tfdc"];

fn methods() -> impl Iterator<Item = &'static str> {
    HYPERBOLIC.into_iter().chain(TRIGONOMETRIC)
}

/// A square factor of both signs, with columns graded over `bits`.
fn square_factor(precision: Precision, order: usize, bits: i32) -> Problem {
    let name = format!("factor of order {order} over {bits} bits");
    Generator::new(&name, precision).factor([order; 2], [0, bits], Inertia::Mixed)
}

/// A factor, a matrix and a pair, all graded and indefinite.
fn one_of_each_input(precision: Precision, order: usize) -> [Problem; 3] {
    let named = |input: &str| Generator::new(&format!("{input} of order {order}"), precision);
    [
        square_factor(precision, order, 12),
        named("matrix").hermitian(order, 12, Inertia::Mixed),
        named("pair").pair(order, [8, 8], Inertia::Mixed, 1),
    ]
}

/// Holds some fields of the report to their texts. Blanks part the items of both lists.
fn check_route(case: &Case, fields: &str, expected: &str) {
    case.equal(fields, Vec::from_iter(fields.split(' ').map(text)).join(" ").as_str(), expected);
}

fn check_under_every_start(job: &Job, problem: &Problem) {
    for start in STARTS {
        job.case(format!("{problem}, start {start}"), |case| {
            set("start", start);
            let request = case.with_either_triangle(Request::EVERYTHING);
            case.check(&problem.promised(start == "cold"), request);
        });
    }
}
