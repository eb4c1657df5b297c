//! `p?sygvx` and `p?hegvx`. Every check of a pair also covers the factor left in B.

use super::check_under_every_start;
use crate::caller::{Request, run, run_on_cores};
use crate::precision::PRECISIONS;
use crate::problems::Inertia::{Mixed, Positive};
use crate::problems::{Generator, Input};

#[test]
fn graded_pairs_of_each_type_keep_relative_accuracy() {
    run(|job| {
        for precision in PRECISIONS {
            let bits = precision.choose(14, 33);
            for (name, grading, inertia) in [
                ("plain", [0, 0], Mixed),
                ("graded A", [bits, 0], Mixed),
                ("graded B", [0, bits], Mixed),
                ("both graded", [bits, bits], Mixed),
                ("both graded and definite", [bits, bits], Positive),
            ] {
                for kind in 1..=3 {
                    let mut generator = Generator::new(&format!("{name}, type {kind}"), precision);
                    check_under_every_start(job, &generator.pair(14 + kind as usize, grading, inertia, kind));
                }
            }
        }
    });
}

#[test]
fn extreme_norms_that_cancel_are_solved() {
    run(|job| {
        for precision in PRECISIONS {
            let exponent = precision.overflow_exponent() - 24;
            for (kind, exponent) in [(1, exponent), (1, -exponent), (2, exponent), (3, -exponent)] {
                let mut generator = Generator::new(&format!("B near 2^{exponent}, type {kind}"), precision);
                let a_exponent = if kind == 1 { exponent } else { -exponent };
                let [a, b] = [(Mixed, a_exponent), (Positive, exponent)].map(|(inertia, exponent)| {
                    generator.graded_hermitian(10, 4, inertia).map(|_, _, x| x * 2f64.powi(exponent))
                });
                check_under_every_start(job, &generator.problem(Input::Pair { a, b, kind }));
            }
        }
    });
}

/// Such a pair has values with a fortieth of the norm for their sensitivity, which just pass their test.
#[test]
fn mildly_graded_pairs_are_solved_for_any_seed() {
    run_on_cores(|job| {
        for (seed, precision) in PRECISIONS.into_iter().cycle().take(120).enumerate() {
            let name = format!("seed {seed}.");
            job.case_on_one_rank(&name, |case| {
                case.check(&Generator::new(&name, precision).pair(10, [4, 4], Mixed, 1), Request::EVERYTHING);
            });
        }
    });
}
