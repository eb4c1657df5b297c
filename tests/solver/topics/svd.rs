//! `p?gjsvd`: the hyperbolic SVD G V = U S.

use std::f64::consts::TAU;

use super::factor::{dependent_factors, graded_factors};
use super::{STARTS, methods, square_factor};
use crate::accuracy::Routine;
use crate::caller::{number, run, set, text};
use crate::matrix::{Matrix, largest};
use crate::precision::PRECISIONS;
use crate::problems::{Generator, Inertia, Input, Problem};

const BOTH: [bool; 2] = [true, true];

#[test]
fn graded_factors_are_decomposed_column_by_column() {
    run(|job| {
        for precision in PRECISIONS {
            let mut problems = graded_factors(precision);
            let exact = Generator::new("multiple values", precision).exact_factor(30, 28, 12);
            // The squares of these singular values are out of range.
            let far = precision.overflow_exponent() - 28;
            problems.extend([exact.scaled(far), exact.scaled(-far), exact]);
            for problem in &problems {
                for start in STARTS.into_iter().filter(|&start| start != "cold" || !problem.has_graded_rows) {
                    job.case(format!("{problem}, start {start}"), |case| {
                        set("start", start);
                        case.check_svd(problem, BOTH);
                    });
                }
            }
        }
    });
}

#[test]
fn every_job_and_method_gives_the_decomposition() {
    run(|job| {
        for precision in PRECISIONS {
            let problem = square_factor(precision, 18, precision.strong_grading() / 4);
            for start in STARTS {
                for wanted in [[true, false], [false, true], [false, false]] {
                    job.case(format!("{problem}, start {start}, U and V {wanted:?}"), |case| {
                        set("start", start);
                        case.check_svd(&problem, wanted);
                    });
                }
            }
            for method in methods() {
                job.case(format!("{problem}, {method}"), |case| {
                    set("method", method);
                    set("start", "cold");
                    case.check_svd(&problem, BOTH);
                    let ran = text("method");
                    case.equal("the rotations and blocking", &ran[..2], &format!("h{}", &method[1..2]));
                });
            }
        }
    });
}

#[test]
fn dependent_columns_are_refused() {
    run(|job| {
        // A single dependence, hidden in all the columns and behind their grading.
        let hidden = PRECISIONS.map(|precision| {
            let mut generator = Generator::new("one dependence", precision);
            let g = &generator.integers(44, 39) * &generator.integers(39, 40);
            let scales = generator.scales(40, 25);
            generator.with_signs(g.scale_columns(&scales), Inertia::Mixed)
        });
        for problem in PRECISIONS.into_iter().flat_map(dependent_factors).chain(hidden) {
            let Input::Factor { g, signs } = &problem.input else {
                unreachable!("{problem} is a factor");
            };
            for start in STARTS {
                job.case(format!("{problem}, start {start}"), |case| {
                    set("start", start);
                    let refusal = case.decompose(problem.precision, g, signs, BOTH).err();
                    case.equal("INFO", refusal, Some(16));
                });
            }
        }
    });
}

#[test]
fn columns_that_only_look_dependent_are_decomposed() {
    run(|job| {
        for precision in PRECISIONS {
            let g = Matrix::bidiagonal(4, precision.choose(1e7, 1e20));
            for signs in [[1, 1, 1, 1], [1, -1, 1, -1], [1, 1, -1, -1]] {
                let input = Input::Factor { g: g.clone(), signs: signs.to_vec() };
                let problem = Problem::new(&format!("steep bidiagonal, signs {signs:?}"), precision, input);
                job.case(&problem, |case| {
                    let refusal = case.decompose(precision, &g, &signs, BOTH).err();
                    case.equal("the refusal", refusal, None);
                    case.check_every_target(&problem, Routine::Svd);
                });
            }
        }
    });
}

/// The upper Cholesky factor of [aI R; R aI], where R is the adjacency matrix of a ring.
fn spin_wave_factor(sites: usize, a: f64) -> Matrix {
    let are_coupled =
        |i: usize, j: usize| (i < sites) != (j < sites) && [1, sites - 1].contains(&(i.abs_diff(j) % sites));
    let mut g = Matrix::zeros(2 * sites, 2 * sites);
    for j in 0..2 * sites {
        for i in 0..=j {
            let entry = if i == j { a } else { f64::from(are_coupled(i, j)) };
            let rest = entry - (0..i).map(|k| g[(k, i)].re * g[(k, j)].re).sum::<f64>();
            g[(i, j)] = if i == j { rest.sqrt() } else { rest / g[(i, i)].re }.into();
        }
    }
    g
}

#[test]
fn nearly_gapless_spin_waves_take_few_sweeps() {
    const SITES: usize = 60;
    run(|job| {
        for precision in PRECISIONS {
            let a = 2.0 + precision.choose(1e-4, 1e-12);
            let couplings = (0..SITES).map(|k| 2.0 * (TAU * k as f64 / SITES as f64).cos());
            let mut energies = Vec::from_iter(couplings.map(|r| ((a - r) * (a + r)).sqrt()));
            energies.sort_by(|x, y| y.total_cmp(x));
            job.case(format!("{} ring", precision.letter()), |case| {
                case.use_default_ring();
                let signs = [[1; SITES], [-1; SITES]].concat();
                let result = case.decompose(precision, &spin_wave_factor(SITES, a), &signs, BOTH);
                case.equal("the refusal", result.as_ref().err(), None);
                let (Ok(svd), true) = (result, case.grid.is_judge()) else { return };
                case.equal("SIGNS", &svd.signs, &signs);
                case.at_most("sweeps", number("sweeps"), 4.0);
                // A mode's squared length is a / E, and the rounded factor stands for a matrix of norm a + 2.
                let errors = (svd.values.iter().zip(energies.iter().cycle()))
                    .map(|(root, energy)| (root * root - energy).abs() / ((a + 2.0) * a / energy));
                case.at_most("energies", largest(errors), 32.0 * precision.epsilon());
            });
        }
    });
}
