//! The promise and the bounds at orders from 100 to 2000, and for very long sums.
//!
//! The first round of trials takes each kind once. Later ones vary the order, the precision and the target.
//! The stages alternate.

use super::trials;
use crate::accuracy::Routine::{self, Eigensolver, OrdinarySvd, Svd};
use crate::accuracy::{TARGETS, Tally, Target, print_summary};
use crate::caller::{Case, Job, Layout, run, run_on_cores, seeded, set};
use crate::matrix::Matrix;
use crate::precision::PRECISIONS;
use crate::precision::Precision::{self, Double, DoubleComplex, Single, SingleComplex};
use crate::problems::{Generator, Inertia, Input, Sizable};

/// It takes an order, and a type that only pairs use.
type Make = fn(&mut Generator, usize, i32) -> Sizable;

/// A name, the routine, the first round's precision, order and type on one rank, the highest order, and the maker.
type Kind = (&'static str, Routine, (Precision, usize, i32), usize, Make);

macro_rules! known {
    ($problem:ident of $modes:ident) => {
        |new, order, _| {
            let a = new.$modes(order);
            new.$problem(a)
        }
    };
    ($a:ident beside $b:ident) => {
        |new, order, kind| {
            let (a, b) = (new.$a(order), new.$b(order));
            new.known_pair(a, b, kind)
        }
    };
}

#[rustfmt::skip]
const KINDS: [Kind; 31] = [
    ("equal correlations", Eigensolver, (Double, 2000, 0), 2000, known!(known_matrix of equal_correlations)),
    ("constant blocks", Eigensolver, (SingleComplex, 500, 0), 2000, known!(known_matrix of constant_blocks)),
    ("tridiagonal Toeplitz", Eigensolver, (Double, 600, 0), 2000, known!(known_matrix of second_differences)),
    ("circulant", Eigensolver, (DoubleComplex, 400, 0), 2000, known!(known_matrix of long_range_ring)),
    ("Laplacian of a ring", Eigensolver, (Single, 600, 0), 2000, known!(known_matrix of ring_laplacian)),
    ("adjacency of a grid", Eigensolver, (Double, 400, 0), 1200, known!(known_matrix of grid_graph)),
    ("exact outer product", Eigensolver, (Single, 600, 0), 2000, known!(known_matrix of outer_product)),
    ("rounded outer product", Eigensolver, (Single, 1500, 0), 2000, |new, n, _| new.rounded_outer_product(n)),
    ("impurity", Eigensolver, (Double, 1000, 0), 2000, |new, n, _| new.impurity(n)),
    ("kernel", Eigensolver, (Double, 500, 0), 2000, |new, n, _| new.kernel(n)),
    ("graded matrix", Eigensolver, (Double, 400, 0), 1000, |new, n, _| new.graded_matrix(n)),
    ("pair: alike", Eigensolver, (Double, 1000, 2), 2000, known!(equal_correlations beside equal_correlations)),
    ("pair: constant blocks", Eigensolver, (Single, 500, 3), 2000, known!(constant_blocks beside constant_blocks)),
    ("pair: string", Eigensolver, (Double, 500, 1), 2000, known!(second_differences beside consistent_masses)),
    ("pair: circulants", Eigensolver, (SingleComplex, 300, 1), 1500, known!(ring_laplacian beside long_range_ring)),
    ("pair: Gaussians on a ring", Eigensolver, (Double, 300, 1), 1000, Generator::gaussian_ring),
    ("pair: Gaussians on a grid", Eigensolver, (Double, 250, 3), 1000, |new, n, kind| new.gaussian_grid(n, None, kind)),
    ("pair: hydrogen chain", Eigensolver, (Double, 240, 1), 600, Generator::hydrogen_chain),
    ("pair: graded", Eigensolver, (DoubleComplex, 200, 2), 800, Generator::graded_pair),
    ("pair: graded and alike", Eigensolver, (Single, 590, 1), 1000, graded_and_alike),
    ("factor: equal correlations", Eigensolver, (Double, 500, 0), 1200, known!(known_factor of equal_correlations)),
    ("factor: graded", Eigensolver, (Single, 300, 0), 1000, |new, n, _| new.graded_factor([n; 2], Inertia::Mixed)),
    ("factor: one row of 50 n", Eigensolver, (Double, 2000, 0), 2000, |new, n, _| constant(new, [1, 50 * n])),
    ("SVD: circulant", Svd, (Double, 300, 0), 1000, known!(known_factor of long_range_ring)),
    ("SVD: graded", Svd, (SingleComplex, 200, 0), 800, |new, n, _| new.graded_factor([n + 30, n], Inertia::Positive)),
    ("SVD: one column of 500 n", Svd, (Single, 400, 0), 2000, |new, n, _| constant(new, [500 * n, 1])),
    ("gesvd: constant blocks", OrdinarySvd, (Double, 500, 0), 1200, known!(known_factor of constant_blocks)),
    ("gesvd: tridiagonal Toeplitz", OrdinarySvd, (Single, 300, 0), 1000, known!(known_factor of second_differences)),
    ("gesvd: graded", OrdinarySvd, (Double, 250, 0), 800, |new, n, _| new.graded_factor([2 * n, n], Inertia::Positive)),
    ("gesvd: 8 columns of 50 n", OrdinarySvd, (Double, 2000, 0), 2000, |new, n, _| new.uncentred_samples([50 * n, 8])),
    ("gesvd: one column of 500 n", OrdinarySvd, (Double, 2000, 0), 2000, |new, n, _| constant(new, [500 * n, 1])),
];

const LEAST_ORDER: usize = 100;

/// Six ranks may share two cores.
const HIGHEST_FIRST_ORDER_ON_GRIDS: usize = 160;

/// Extended precision on all columns is slow.
const HIGHEST_FULL_ORDER: usize = 500;

fn constant(new: &mut Generator, shape: [usize; 2]) -> Sizable {
    let entry = [0.1, 0.3, 0.7][new.random.usize(..3)];
    new.known_constant(shape, entry)
}

/// The roundings of both factorizations line up, and the grading sends the pair through the sweeps.
fn graded_and_alike(new: &mut Generator, order: usize, kind: i32) -> Sizable {
    let (scales, [of_a, of_b]) = (new.scales(order, new.precision.fraction_bits() / 2), [0.3, 0.7]);
    let alike = |beside: f64| Matrix::from_fn(order, order, |i, j| if i == j { 1.0 } else { beside });
    (
        new.problem(Input::Pair { a: alike(of_a).scale_rows(&scales).scale_columns(&scales), b: alike(of_b), kind }),
        Vec::new(),
    )
}

/// The precision, order, type and target of a trial.
fn choices(trial: usize, is_alone: bool) -> (Precision, usize, i32, Target) {
    let (row, round) = (trial % KINDS.len(), trial / KINDS.len());
    let (_, _, (precision, order, kind), highest, _) = KINDS[row];
    if round == 0 && is_alone {
        return (precision, order, kind, Target::Relative);
    }
    let mut random = seeded(&format!("high order {trial} {is_alone}"));
    let target = TARGETS[random.usize(..5).saturating_sub(2)];
    let highest = match target {
        _ if round == 0 => HIGHEST_FIRST_ORDER_ON_GRIDS,
        Target::Full => HIGHEST_FULL_ORDER,
        _ => highest / if is_alone { 1 } else { 2 },
    };
    // The order's logarithm is uniform, since the cost is cubic.
    let order = LEAST_ORDER as f64 * (highest as f64 / LEAST_ORDER as f64).powf(random.f64());
    let kind = if kind == 0 { 0 } else { 1 + (kind + round as i32) % 3 };
    (PRECISIONS[(row + round) % PRECISIONS.len()], order as usize, kind, target)
}

/// `place` runs a named case somewhere.
fn check_trials(job: &Job, is_alone: bool, place: impl Fn(&str, &mut dyn FnMut(&mut Case))) {
    let mut rows = KINDS.map(|kind| (kind.0.to_owned(), [Tally::default(); 3]));
    job.keep_quiet();
    for trial in trials::numbers(KINDS.len()) {
        let (title, routine, _, _, make) = KINDS[trial % KINDS.len()];
        let (precision, order, kind, target) = choices(trial, is_alone);
        let of_type = if kind > 0 { format!(", type {kind}") } else { String::new() };
        let name = format!("{} {title}{of_type}, n = {order}, trial {trial}.", precision.letter());
        place(&name, &mut |case| {
            let (problem, known) = make(&mut Generator::new(&name, precision), order, kind);
            case.layout = Some(Layout::plain(32));
            set("block", "auto");
            set("stages", 1 + (trial + trial / KINDS.len() + usize::from(is_alone)) % 2);
            rows[trial % KINDS.len()].1[target as usize] += case.check_beyond_oracle(&problem, &known, routine, target);
        });
    }
    print_summary(job, &rows);
}

#[test]
fn the_promise_and_the_bounds_hold_without_a_grid() {
    run_on_cores(|job| check_trials(job, true, |name, body| job.case_on_one_rank(name, body)));
}

#[test]
fn the_promise_and_the_bounds_hold_across_ranks() {
    run(|job| check_trials(job, false, |name, body| job.case(name, body)));
}
