//! No work goes into digits that do not exist, nor into more precision than a value needs. The report pins each route.

use super::check_route;
use crate::accuracy::{Routine, TARGET_ROUNDINGS, Target};
use crate::caller::{DEFAULT_TOL, Request, Selection, bounds, number, run, run_on_cores, set};
use crate::matrix::{Matrix, largest, ratio};
use crate::precision::Precision::{Double, DoubleComplex, Single};
use crate::precision::{PRECISIONS, Precision};
use crate::problems::{Generator, Input, Problem, Spectrum};

const ORDER: usize = 200;

/// Square matrices, most of whose singular values are rounding noise.
fn of_low_rank(precision: Precision, order: usize) -> Vec<(&'static str, Matrix)> {
    let mut new = Generator::new("low rank", precision);
    let (plain, bits) = (&new.uniform(order, 4) * &new.uniform(4, order), precision.choose(10, 20));
    let (rows, columns) = (new.scales(order, bits), new.scales(order, bits));
    let disc =
        |i: usize, j: usize| (i as f64 - 0.5 * order as f64).hypot(j as f64 - 0.5 * order as f64) < 0.4 * order as f64;
    vec![
        ("columns in many units", plain.scale_columns(&columns)),
        ("rows in many units", plain.scale_rows(&rows)),
        ("both in many units", plain.scale_rows(&rows).scale_columns(&columns)),
        ("rank four", plain),
        ("ones", Matrix::from_fn(order, order, |_, _| 1.0)),
        ("disc", Matrix::from_fn(order, order, |i, j| f64::from(disc(i, j)))),
    ]
}

fn as_factor(name: &str, precision: Precision, g: Matrix, has_both_signs: bool) -> Problem {
    let signs = Vec::from_iter((0..g.columns).map(|j| if has_both_signs && j % 2 == 1 { -1 } else { 1 }));
    Problem::new(name, precision, Input::Factor { g, signs })
}

#[test]
fn the_null_space_of_a_factor_or_an_svd_is_left_alone() {
    run_on_cores(|job| {
        for precision in PRECISIONS {
            for (name, a) in of_low_rank(precision, ORDER) {
                let problem = as_factor(name, precision, a, true);
                job.case_on_one_rank(&problem, |case| {
                    case.use_default_ring();
                    let refusal = case.check_gesvd(precision, problem.input.matrix(), [true; 2]).err();
                    case.equal("the refusal", refusal, None);
                    check_route(case, "passes unresolved", "0 0");
                    case.check_residual(&problem);
                    check_route(case, "passes", "0");
                });
            }
        }
    });
}

/// At this order there is already too much noise to be resolved, and the oracle is still quick. Only the default target
/// leaves noise alone.
#[test]
fn noise_that_is_left_alone_keeps_its_promise_and_its_bounds() {
    run_on_cores(|job| {
        for precision in [Single, Double] {
            for (name, a) in of_low_rank(precision, 40).into_iter().take(4) {
                for (routine, has_both_signs) in [(Routine::OrdinarySvd, false), (Routine::Eigensolver, true)] {
                    let problem = as_factor(name, precision, a.clone(), has_both_signs);
                    job.case_on_one_rank(format!("{problem}, signs {has_both_signs}"), |case| {
                        case.check_targets(&problem, routine, [Target::Relative]);
                    });
                }
            }
        }
    });
}

#[test]
fn a_grading_of_both_sides_needs_no_pass() {
    run(|job| {
        for precision in PRECISIONS {
            let mut new = Generator::new("both sides", precision);
            let scales = [(); 2].map(|()| new.scales(ORDER, precision.choose(12, 40)));
            let a = new.uniform(ORDER, ORDER).scale_rows(&scales[0]).scale_columns(&scales[1]);
            job.case(format!("{precision:?}"), |case| {
                case.use_default_ring();
                let mut solve = |accuracy: &str| {
                    set("accuracy", accuracy);
                    (case.check_gesvd(precision, &a, [true; 2]).expect("it succeeds").values, bounds(ORDER))
                };
                let ((exact, doubts), (values, bounds)) = (solve("full"), solve("relative"));
                check_route(case, "passes unresolved", "0 0");
                let shares = (0..ORDER).map(|k| ratio((values[k] - exact[k]).abs(), bounds[k] + doubts[k]));
                case.at_most("the distance from the certified values over the bounds", largest(shares), 1.0);
            });
        }
    });
}

#[test]
fn a_poor_start_is_mended_without_qr() {
    run(|job| {
        for precision in [Double, DoubleComplex] {
            let mut new = Generator::new("signal and noise", precision);
            let (signal, noise) = (&new.uniform(ORDER, 5) * &new.uniform(5, ORDER), new.uniform(ORDER, ORDER));
            let nearly_full = &new.uniform(ORDER, ORDER - 3) * &new.uniform(ORDER - 3, ORDER);
            for (name, a) in [("noise", signal.map(|i, j, x| x + 1e-6 * noise[(i, j)])), ("nearly full", nearly_full)] {
                job.case(format!("{precision:?} {name}"), |case| {
                    case.use_default_ring();
                    let refusal = case.check_gesvd(precision, &a, [true; 2]).err();
                    case.equal("the refusal", refusal, None);
                    check_route(case, "start passes unresolved", "warm 0 0");
                    case.holds("the ring has had few columns, if any", number("block") * number("positions") <= 16.0);
                });
            }
        }
    });
}

#[test]
fn only_the_deepest_columns_take_twice_the_precision() {
    run(|job| {
        for precision in [Double, DoubleComplex] {
            let mut new = Generator::new("zeros that matter", precision);
            let (entries, scales, half) = (new.uniform(ORDER, ORDER), new.scales(ORDER, 60), ORDER / 2);
            let saddle = entries.map(|i, j, x| x * scales[j] * f64::from(j < half && half <= i));
            let arrowhead = entries.map(|i, j, x| {
                x * f64::from(i == j || j == 0)
                    * scales[if i == j { i } else { ORDER - i.max(1) }].powf(if i == j { 1.0 } else { 0.7 })
            });
            for (name, a) in [("saddle point", saddle), ("arrowhead", arrowhead)] {
                let problem = Problem::new(name, precision, Input::Hermitian(a.mirrored()));
                job.case(&problem, |case| {
                    case.use_default_ring();
                    case.check_residual(&problem);
                    check_route(case, "start unresolved", "warm 0");
                    case.holds("there are a few passes", (1.0..=8.0).contains(&number("passes")));
                    case.holds("most stay in the working precision", 2.0 * number("projected") <= number("refined"));
                });
            }
        }
    });
}

#[test]
fn massless_unknowns_of_an_indefinite_matrix_stay_in_the_working_precision() {
    run(|job| {
        job.case("a third is massless", |case| {
            let has_mass = |index: usize| f64::from(!index.is_multiple_of(3));
            let a = Generator::new("massless", Double).uniform(ORDER, ORDER);
            let a = a.map(|i, j, x| x * if has_mass(i) + has_mass(j) > 0.0 { 1.0 } else { 0.01 }).mirrored();
            let b = Matrix::from_fn(ORDER, ORDER, |i, j| f64::from(i == j) * has_mass(i));
            let refusal = case.sygvs(Double, [&a, &b], DEFAULT_TOL, Request::EVERYTHING).err();
            case.equal("the refusal", refusal, None);
            check_route(case, "fallback unresolved", "none 0");
            case.holds("few take twice the precision", number("projected") <= ORDER as f64 / 16.0);
        });
    });
}

/// Weights that fall from node to node leave a value at each scale, and a zero by cancellation whose noise covers most.
#[test]
fn values_within_much_noise_are_found_but_not_placed() {
    run(|job| {
        job.case("a path of falling weights", |case| {
            let weight = |edge: usize| if (1..ORDER).contains(&edge) { 0.3_f64.powi(edge as i32) } else { 0.0 };
            let entry = |i: usize, j: usize| [weight(i) + weight(i + 1), -weight(i.max(j)), 0.0][i.abs_diff(j).min(2)];
            let a = Matrix::from_fn(ORDER, ORDER, entry);
            let problem = Problem::new("path", Double, Input::Hermitian(a));
            case.use_default_ring();
            let values = case.check_residual(&problem).expect("it is solved").values;
            // Far from both ends of the path, each value is 0.3 times the next.
            let steps = values.windows(2).filter(|pair| (pair[0] / pair[1] - 0.3).abs() < 1e-10).count();
            case.holds("the deep values are there", steps >= ORDER / 2);
            case.holds("few take twice the precision", number("projected") <= ORDER as f64 / 16.0);
        });
    });
}

#[test]
fn a_direct_sum_is_solved_piece_by_piece() {
    const SIZE: usize = 6;
    const COPIES: usize = 45;
    run(|job| {
        for (precision, kind) in PRECISIONS.into_iter().zip([0, 1, 2, 3]).chain([(Double, 0)]) {
            let (mut new, order) = (Generator::new("pieces", precision), SIZE * COPIES);
            let scale = |i: usize, j: usize| [[0.0; 3], [1.0, 0.0, 0.0], [0.0, 64.0, 1.0 / 4096.0]][i / 2][j / 2];
            let piece = new.uniform(SIZE, SIZE).map(|i, j, x| x * scale(i, j)).mirrored();
            let mass = Matrix::from_fn(SIZE, SIZE, |i, j| f64::from(i == j) * (1 + i) as f64);
            let input = |a: Matrix, b: Matrix| if kind == 0 { Input::Hermitian(a) } else { Input::Pair { a, b, kind } };
            let Spectrum { values, sensitivities, .. } =
                Spectrum::resolved(&Problem::new("piece", precision, input(piece.clone(), mass.clone())).input);

            // Index i is number i / COPIES of piece i % COPIES, and each piece has its own power of two.
            let factor = |copy: usize| 0.5_f64.powi(copy as i32 / 2);
            let spread = |x: &Matrix, factor: &dyn Fn(usize) -> f64| {
                Matrix::from_fn(order, order, |i, j| {
                    x[(i / COPIES, j / COPIES)] * f64::from(i % COPIES == j % COPIES) * factor(i % COPIES)
                })
            };
            let problem =
                Problem::new("direct sum", precision, input(spread(&piece, &factor), spread(&mass, &|_| 1.0)));
            let mut exact = Vec::from_iter(
                (0..order).map(|i| [&values, &sensitivities].map(|all| all[i / COPIES] * factor(i % COPIES))),
            );
            exact.sort_by(|a, b| a[0].total_cmp(&b[0]));
            for proof in ["estimated", "proved"] {
                job.case(format!("{problem}, type {kind}, {proof}"), |case| {
                    set("bounds", proof);
                    let solved = match kind {
                        0 | 1 => case.check_residual(&problem),
                        _ => case.solve(&problem, Request::EVERYTHING).ok(),
                    };
                    let all = solved.expect("it succeeds");
                    check_route(
                        case,
                        "bounds unresolved",
                        if proof == "proved" && kind < 2 { "proved 0" } else { "estimated 0" },
                    );
                    let (bounds, error) = (bounds(order), |k: usize| (all.values[k] - exact[k][0]).abs());
                    case.at_most("error / bound", largest((0..order).map(|k| ratio(error(k), bounds[k]))), 1.0);
                    let shares = (0..order).map(|k| ratio(error(k), precision.epsilon() * exact[k][1]));
                    case.at_most("the errors in sensitivities", largest(shares), TARGET_ROUNDINGS);
                    case.holds(
                        "no matrix of the whole order was swept",
                        number("block") * number("positions") <= SIZE as f64,
                    );

                    let some = Request { selection: Selection::Indices(100, 140), ..Request::EVERYTHING };
                    let part = case.solve(&problem, some).ok().map(|part| part.values);
                    case.equal("a subset", part, Some(all.values[99..140].to_vec()));
                });
            }
        }
    });
}
