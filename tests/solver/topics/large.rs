//! Orders of several internal panels, with the library's own choice of ranks and blocks.
//!
//! The constructions round their entries, so the bounds are held to the quotients of the returned vectors.

use crate::caller::{Case, Job, Request, TRIANGLES, run, set};
use crate::precision::Precision::{self, Double, DoubleComplex, Single, SingleComplex};
use crate::problems::Accuracy::Normwise;
use crate::problems::Grading::{Columns, Rows};
use crate::problems::{Generator, Inertia, Input, Problem};

/// Builds the problem only on the ranks that solve it.
fn large_case(
    job: &Job,
    (name, precision, start): (&str, Precision, &str),
    build: impl FnOnce(&mut Generator) -> Problem,
    check: impl FnOnce(&mut Case, &Problem),
) {
    job.case(format!("{} {name}, start {start}", precision.letter()), |case| {
        case.use_default_ring();
        set("start", start);
        check(case, &build(&mut Generator::new(name, precision)));
    });
}

fn eigenpairs(case: &mut Case, problem: &Problem) {
    let request = case.with_either_triangle(Request::EVERYTHING);
    if let Some(result) = case.check(problem, request) {
        case.check_sample(problem, result);
    }
}

fn residual(case: &mut Case, problem: &Problem) {
    if let Some(result) = case.check_residual(problem) {
        case.check_sample(problem, result);
    }
}

fn triplets(case: &mut Case, problem: &Problem) {
    if let Some(svd) = case.check_svd(problem, [true; 2]) {
        case.check_sample_of_svd(problem, svd);
    }
}

#[test]
fn factors_are_solved() {
    run(|job| {
        for (title, rows, columns, grading) in [
            (("plain", Double, "auto"), 600, 600, Columns(0)),
            (("plain", SingleComplex, "auto"), 301, 301, Columns(0)),
            (("plain", Double, "cold"), 300, 300, Columns(0)),
            (("mildly graded", Double, "warm"), 333, 333, Columns(20)),
            (("mildly graded", Single, "auto"), 350, 350, Columns(8)),
            (("graded columns", Double, "auto"), 401, 401, Columns(67)),
            (("graded columns", Single, "cold"), 321, 321, Columns(30)),
            (("graded rows", DoubleComplex, "auto"), 300, 300, Rows(67)),
            (("tall", Double, "auto"), 420, 270, Columns(30)),
        ] {
            large_case(job, title, |new| new.constructed_factor(rows, columns, grading), eigenpairs);
        }
        large_case(job, ("multiple", Double, "auto"), |new| new.exact_factor(384, 384, 0), eigenpairs);
        large_case(job, ("graded multiple", Single, "auto"), |new| new.exact_factor(320, 300, 30), eigenpairs);
        large_case(job, ("wide", Double, "auto"), |new| new.factor([270, 390], [0, 0], Inertia::Mixed), residual);
        let dependent = |new: &mut Generator| {
            let g = &new.integers(300, 140) * &new.integers(140, 300);
            new.with_signs(g, Inertia::Mixed)
        };
        large_case(job, ("dependent", Single, "auto"), dependent, residual);
        for (title, rows, grading) in [
            (("SVD", Double, "auto"), 310, Columns(0)),
            (("graded SVD", SingleComplex, "auto"), 310, Columns(30)),
            (("SVD with graded rows", Double, "auto"), 290, Rows(67)),
        ] {
            let build = |new: &mut Generator| new.constructed_factor(rows, 290, grading);
            large_case(job, title, build, triplets);
        }
    });
}

#[test]
fn matrices_and_pairs_are_solved() {
    run(|job| {
        for (title, order, bits) in
            [(("matrix", DoubleComplex, "auto"), 300, 0), (("graded matrix", Double, "auto"), 389, 67)]
        {
            large_case(job, title, |new| new.constructed_hermitian(order, bits), eigenpairs);
        }
        let half_zero = Vec::from_iter((0..320).map(|i| [0.0, 2.0, 0.0, -1.0][i % 4]));
        let build = |new: &mut Generator| new.exact_hermitian(&half_zero).promising(Normwise);
        large_case(job, ("singular matrix", Double, "auto"), build, eigenpairs);
        for (title, order, bits, kind) in [
            (("pair", Double, "auto"), 530, 0, 1),
            (("graded pair", Double, "auto"), 300, 27, 1),
            (("graded pair", SingleComplex, "auto"), 300, 10, 2),
            (("pair of type 3", Single, "auto"), 317, 2, 3),
        ] {
            large_case(job, title, |new| new.constructed_pair(order, bits, kind), eigenpairs);
        }
        for (precision, triangle) in [Double, SingleComplex].into_iter().zip(TRIANGLES) {
            // Two-by-two pivots fall across the ends of panels. The inertia is not known.
            let build = |new: &mut Generator| {
                let a = new.graded_hermitian(301, 20, Inertia::Mixed).zeroed(|i, j| i == j);
                new.problem(Input::Hermitian(a)).promising(Normwise)
            };
            let check = |case: &mut Case, problem: &Problem| _ = case.check_factorization(problem, triangle);
            large_case(job, ("zero diagonal", precision, "auto"), build, check);
        }
    });
}
