//! `p?gesvd`: A = U S V^H for any shape and rank.

use super::factor::dependent_factors;
use crate::accuracy::{Routine, TARGET_ROUNDINGS};
use crate::caller::{Case, Layout, Svd, bounds, number, run, run_on_cores};
use crate::matrix::{Matrix, largest, ratio};
use crate::precision::Precision::{Double, SingleComplex};
use crate::precision::{PRECISIONS, Precision};
use crate::problems::{Generator, Inertia, Input, Problem};

const BOTH: [bool; 2] = [true, true];
const JOBS: [[bool; 2]; 4] = [BOTH, [true, false], [false, true], [false, false]];

/// The problem whose factor is the tall one of `a` and its adjoint.
fn as_problem(name: &str, precision: Precision, a: Matrix) -> Problem {
    let g = if a.rows < a.columns { a.adjoint() } else { a };
    Problem::new(name, precision, Input::Factor { signs: vec![1; g.columns], g })
}

fn check_decomposition(case: &mut Case, precision: Precision, a: &Matrix, wanted: [bool; 2]) -> Option<Svd> {
    let result = case.check_gesvd(precision, a, wanted);
    case.equal("the refusal", result.as_ref().err(), None);
    result.ok()
}

/// Checks the last call's `values` against the `exact` ones of a well conditioned matrix.
fn check_values(case: &Case, precision: Precision, values: &[f64], exact: &[f64]) {
    let errors = || values.iter().zip(exact).map(|(value, exact)| (value - exact).abs());
    let shares = |scales: &[f64]| largest(errors().zip(scales).map(|(error, &scale)| ratio(error, scale)));
    let bounds = bounds(exact.len());
    if case.grid.is_judge() {
        case.at_most("singular values", shares(exact), TARGET_ROUNDINGS * precision.epsilon());
        case.at_most("error / bound", shares(&bounds), 1.0);
    }
}

/// A square or tall matrix without rounding, and its `count` singular values.
fn exact_matrix(precision: Precision, rows: usize, count: usize) -> (Matrix, Vec<f64>) {
    let mut generator = Generator::new("known values", precision);
    let values = Vec::from_iter((count..2 * count).rev().map(|value| value as f64));
    let left = generator.exact_unitary(rows).column_range(0..count);
    (&left.scale_columns(&values) * &generator.exact_unitary(count), values)
}

#[test]
fn every_shape_and_job_gives_the_decomposition() {
    run(|job| {
        for precision in PRECISIONS {
            for (rows, count) in [(17, 17), (18, 17), (45, 9), (13, 1), (1, 1), (6, 0), (0, 0)] {
                let (tall, exact) = exact_matrix(precision, rows, count);
                for (side, a) in [("tall", &tall), ("wide", &tall.adjoint())] {
                    job.case(format!("{} {side}, {rows} by {count}", precision.letter()), |case| {
                        for wanted in JOBS {
                            if let Some(svd) = check_decomposition(case, precision, a, wanted) {
                                check_values(case, precision, &svd.values, &exact);
                            }
                        }
                    });
                }
            }
        }
    });
}

#[test]
fn any_rank_gives_orthonormal_vectors_and_true_bounds() {
    run(|job| {
        for precision in PRECISIONS {
            let mut new = Generator::new("low rank", precision);
            let square = dependent_factors(precision).into_iter().map(|problem| problem.with_positive_signs());
            let tall = [
                ("tall zero", Matrix::zeros(14, 5)),
                ("zero rows and columns", new.uniform(19, 11).zeroed(|i, j| i % 3 == 0 || j % 4 == 1)),
                ("tall, exact rank 4", &new.integers(21, 4) * &new.integers(4, 12)),
                ("tall, rounded rank 4", &new.uniform(21, 4) * &new.uniform(4, 12)),
            ];
            for problem in square.chain(tall.map(|(name, a)| as_problem(name, precision, a))) {
                job.case(&problem, |case| _ = case.check_every_target(&problem, Routine::OrdinarySvd));
            }
        }
    });
}

#[test]
fn graded_matrices_keep_relative_accuracy() {
    run(|job| {
        for precision in PRECISIONS {
            let bits = precision.strong_grading();
            let mut problems = Vec::new();
            for (name, grading) in [("columns", [0, bits]), ("rows", [bits, 0]), ("both ways", [bits / 2; 2])] {
                for shape in [[12, 12], [19, 10]] {
                    let mut generator = Generator::new(&format!("graded {name}, {shape:?}"), precision);
                    problems.push(generator.factor(shape, grading, Inertia::Positive));
                }
            }
            problems.push(as_problem("bidiagonal", precision, Matrix::bidiagonal(8, precision.choose(1e2, 1e5))));
            problems.push(as_problem("steep", precision, Matrix::bidiagonal(4, precision.choose(1e7, 1e20))));
            for problem in problems {
                job.case(&problem, |case| _ = case.check_every_target(&problem, Routine::OrdinarySvd));
            }
        }
    });
}

#[test]
fn extreme_norms_are_solved_and_nan_is_refused() {
    run(|job| {
        for precision in PRECISIONS {
            let (tall, exact) = exact_matrix(precision, 14, 9);
            for (side, a) in [("tall", &tall), ("wide", &tall.adjoint())] {
                // The squares of these singular values are out of range.
                for exponent in [precision.overflow_exponent() - 8, 28 - precision.overflow_exponent()] {
                    job.case(format!("{} {side} times 2^{exponent}", precision.letter()), |case| {
                        let scale = 2f64.powi(exponent);
                        if let Some(svd) = check_decomposition(case, precision, &a.map(|_, _, x| x * scale), BOTH) {
                            let exact = Vec::from_iter(exact.iter().map(|value| value * scale));
                            check_values(case, precision, &svd.values, &exact);
                        }
                    });
                }
                for poison in [f64::NAN, f64::INFINITY] {
                    job.case(format!("{} {side} with {poison}", precision.letter()), |case| {
                        let mut spoilt = a.clone();
                        spoilt[(case.random.usize(..a.rows), case.random.usize(..a.columns))] = poison.into();
                        let refusal = case.gesvd(precision, &spoilt, BOTH).err();
                        case.equal("INFO", refusal, Some(8));
                    });
                }
            }
        }
    });
}

#[test]
fn matrices_of_several_panels_are_decomposed() {
    run(|job| {
        job.case("d large", |case| {
            case.use_default_ring();
            let (a, exact) = exact_matrix(Double, 350, 310);
            if let Some(svd) = check_decomposition(case, Double, &a, BOTH) {
                check_values(case, Double, &svd.values, &exact);
            }
        });
        job.case("c large, wide and of low rank", |case| {
            case.use_default_ring();
            let mut new = Generator::new("low rank", SingleComplex);
            check_decomposition(case, SingleComplex, &(&new.integers(305, 90) * &new.integers(90, 330)), BOTH);
        });
    });
}

#[test]
fn a_very_tall_matrix_occupies_the_whole_grid() {
    const COPIES: usize = 64 * 64;
    run(|job| {
        job.case_on_every_grid("d very tall", |case| {
            // Stacking copies multiplies the singular values by the root of their number.
            let (part, values) = exact_matrix(Double, 12, 8);
            let a = Matrix::from_fn(COPIES * part.rows, part.columns, |i, j| part[(i % part.rows, j)]);
            let exact = Vec::from_iter(values.iter().map(|value| value * (COPIES as f64).sqrt()));
            case.use_default_ring();
            case.layout = Some(Layout::plain(64));
            if let Some(svd) = check_decomposition(case, Double, &a, BOTH) {
                check_values(case, Double, &svd.values, &exact);
                case.equal("the report's ranks", number("ranks"), case.grid.size() as f64);
            }
        });
    });
}

#[test]
fn s_has_the_same_bits_for_every_job() {
    run_on_cores(|job| {
        let low_ranks = [[400, 2, 50], [12, 2, 90], [60, 3, 9], [30, 1, 4], [25, 2, 6]].into_iter().cycle().take(120);
        for (draw, [rows, rank, columns]) in [[40, 40, 40], [150, 2, 100]].into_iter().chain(low_ranks).enumerate() {
            let precision = PRECISIONS[draw % PRECISIONS.len()];
            let name = format!("{} {rows} by {columns} of rank {rank}, draw {draw}", precision.letter());
            job.case_on_one_rank(&name, |case| {
                let mut new = Generator::new(&name, precision);
                let a = &new.uniform(rows, rank) * &new.uniform(rank, columns);
                case.use_default_ring();
                let [first, others @ ..] = JOBS.map(|wanted| case.gesvd(precision, &a, wanted).map(|svd| svd.values));
                case.holds("S is the same for every job", first.is_ok() && others.iter().all(|other| *other == first));
            });
        }
    });
}
