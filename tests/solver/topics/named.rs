//! Matrices that a formula gives, each of which strains one hypothesis of a bound or one step of the refinement.

use crate::accuracy::{Routine, TARGETS, Target};
use crate::caller::{DEFAULT_TOL, Request, bounds, run, run_on_cores, set, text};
use crate::matrix::{Matrix, largest, ratio};
use crate::precision::Precision::{Double, Single};
use crate::precision::{PRECISIONS, Precision};
use crate::problems::{Input, Problem, Spectrum, powers_of_powers};

fn rounded(precision: Precision, matrix: Matrix) -> Matrix {
    matrix.map(|_, _, x| precision.round(x))
}

/// Its entries are integers, and its condition is about (2 n / pi)^(2 `power`).
fn power_of_second_difference(order: usize, power: usize) -> Matrix {
    let difference = Matrix::from_fn(order, order, |i, j| [2.0, -1.0, 0.0][i.abs_diff(j).min(2)]);
    (1..power).fold(difference.clone(), |product, _| &product * &difference)
}

/// [0, D, 0; D^T, 0, M; 0, M^T, S] with two families: the least values are S D^2 / M^2.
fn inverse_seesaw(heavy: f64, tiny: f64) -> Matrix {
    Matrix::from_fn(6, 6, |i, j| {
        let entry = 1.0 / (1 + i % 2 + 2 * (j % 2)) as f64;
        [[0.0; 3], [1.0, 0.0, 0.0], [0.0, heavy, tiny]][i / 2][j / 2] * entry
    })
    .mirrored()
}

fn named(precision: Precision) -> Vec<(&'static str, Routine, Input)> {
    let (epsilon, mut all) = (precision.epsilon(), Vec::new());
    let alternating = |columns: usize| Vec::from_iter((0..columns).map(|j| 1 - 2 * (j % 2) as i32));
    let seesaw = inverse_seesaw(epsilon.powf(-0.25), epsilon.powf(0.6));
    // Its least singular value is about eps^1.6 of the largest.
    let vandermonde = |rows: usize| powers_of_powers(epsilon.powf(1.6 / 21.0), [rows, 7]);
    // The least vector of a tall factor starts far outside its range.
    for (name, g) in
        [("Vandermonde", vandermonde(7)), ("tall Vandermonde", vandermonde(11)), ("seesaw", seesaw.clone())]
    {
        all.push((name, Routine::OrdinarySvd, Input::Factor { g: g.clone(), signs: vec![1; g.columns] }));
        all.push((name, Routine::Eigensolver, Input::Factor { signs: alternating(g.columns), g }));
    }
    // One value is forced to zero, between two equal ones of either sign, in a graded matrix.
    let star = Matrix::from_fn(7, 7, |i, j| f64::from(j == 0 && i > 0) * epsilon.powf(i as f64 / 6.0));
    // Two values of opposite sign, each of whose errors decides the gap to the other.
    let chain =
        Matrix::from_fn(12, 12, |i, j| f64::from(i == j + 1) * if j % 2 == 0 { epsilon.powf(0.28) } else { 1.0 });
    // A zero by cancellation, within whose uncertainty lies a well determined value.
    let trap = Matrix::from_rows(&[[0.3, 0.0, 0.0], [-0.3, 0.3, 0.0], [0.0, 0.0, 0.01 * epsilon]]);
    let hilbert = Matrix::from_fn(12, 12, |i, j| 1.0 / (1 + i + j) as f64);
    for (name, a) in [("star", star), ("chain", chain), ("trap", trap), ("seesaw", seesaw), ("Hilbert", hilbert)] {
        let b = power_of_second_difference(a.rows, 2);
        all.extend((1..=3).map(|kind| (name, Routine::Eigensolver, Input::Pair { a: a.clone(), b: b.clone(), kind })));
        all.push((name, Routine::Eigensolver, Input::Hermitian(a)));
    }
    all
}

#[test]
fn named_matrices_keep_their_promise_on_one_rank() {
    run_on_cores(|job| {
        for precision in PRECISIONS {
            for (number, (name, routine, input)) in named(precision).into_iter().enumerate() {
                let problem = Problem::new(&format!("{name}, number {number}"), precision, input);
                job.case_on_one_rank(&problem, |case| _ = case.check_every_target(&problem, routine));
            }
        }
    });
}

/// Cholesky accepts some of these, which depends on its last bits, and then L L^H is far from B.
#[test]
fn bounds_hold_for_a_b_of_condition_above_one_over_epsilon() {
    run(|job| {
        for (precision, powers) in [(Single, 5..=7), (Double, 11..=13)] {
            job.case(format!("{precision:?}"), |case| {
                let mut accepted = 0;
                for (order, power) in (7..=11).flat_map(|order| powers.clone().map(move |power| (order, power))) {
                    let input = Input::Pair {
                        a: Matrix::identity(order),
                        b: power_of_second_difference(order, power),
                        kind: 1,
                    };
                    let problem = Problem::new("power", precision, input);
                    let Spectrum { values, sensitivities, .. } = Spectrum::resolved(&problem.input);
                    for (target, kind) in
                        TARGETS.into_iter().flat_map(|target| [(target, "estimated"), (target, "proved")])
                    {
                        set("accuracy", target.name());
                        set("bounds", kind);
                        let Ok(found) = case.solve(&problem, Request::EVERYTHING) else { continue };
                        let (bounds, what) =
                            (bounds(order), format!("order {order}, power {power}, {}, {kind}", target.name()));
                        let errors = (0..order).map(|k| ratio((found.values[k] - values[k]).abs(), bounds[k]));
                        case.at_most(&format!("{what}: error / bound"), largest(errors), 1.0);
                        let is_useful = bounds[0] <= 1e5 * precision.epsilon() * sensitivities[0];
                        case.holds(
                            &format!("{what}: the lowest bound is useful"),
                            is_useful || target == Target::Normwise,
                        );
                        accepted += usize::from(values[order - 1] * precision.epsilon() > values[0]);
                    }
                }
                case.holds("some were accepted beyond 1 / epsilon", accepted > 0);
            });
        }
    });
}

/// A is definite, so each mode is the inverse of one of (B, A), and the oracle can find it there.
#[test]
fn the_lowest_modes_survive_a_b_without_a_gap() {
    run(|job| {
        for (precision, order) in
            PRECISIONS.into_iter().flat_map(|precision| (14..=30).step_by(4).map(move |order| (precision, order)))
        {
            let distance = |i: usize, j: usize| i.abs_diff(j) as f64;
            let kernel = Matrix::from_fn(order, order, |i, j| (-6.0 * (distance(i, j) / order as f64).powi(2)).exp());
            // The mass of sines on the first third of a string.
            let sinc = |k: usize| if k == 0 { 1.0 } else { (k as f64).sin() / k as f64 };
            let third = Matrix::from_fn(order, order, |i, j| sinc(i.abs_diff(j)) - sinc(i + j + 2));
            let string = Matrix::diagonal(&Vec::from_iter((1..=order).map(|k| (k * k) as f64)));
            for (name, a, b) in [("kernel", Matrix::identity(order), kernel), ("string", string, third)] {
                let b = rounded(precision, b);
                job.case(format!("{} {name} of order {order}", precision.letter()), |case| {
                    let result = case.sygvs(precision, [&a, &b], DEFAULT_TOL, Request::EVERYTHING);
                    case.equal("the refusal", result.as_ref().err(), None);
                    let Ok(found) = result else { return };
                    let (bounds, inverses) = (
                        bounds(found.finite),
                        Spectrum::resolved(&Input::Pair { a: b.clone(), b: a.clone(), kind: 1 }),
                    );
                    case.equal("the fallback", text("fallback") == "normwise", found.finite < order);
                    for (k, inverse) in inverses.values.iter().rev().take(2).enumerate() {
                        let error = (found.values[k] - inverse.recip()).abs();
                        case.at_most("a low mode", error * inverse, precision.epsilon().sqrt() * 4.0);
                        case.at_most("its error over its bound", error, bounds[k]);
                    }
                });
            }
        }
    });
}

#[test]
fn singular_vectors_of_a_graded_block_are_orthonormal() {
    run(|job| {
        for (precision, step) in PRECISIONS.into_iter().flat_map(|precision| (1..=6).map(move |step| (precision, step)))
        {
            let scale = |k: usize| precision.epsilon().powf(0.04 * (step * k) as f64);
            // Of rank two but for its last digits, with its rows and columns graded in different orders.
            let a = Matrix::from_fn(5, 5, |i, j| {
                (1.0 + (i * j) as f64 + 0.01 / (1 + i + 2 * j) as f64) * scale(i * 2 % 5) * scale(j * 3 % 5)
            });
            job.case(format!("{} step {step}", precision.letter()), |case| {
                let result = case.check_gesvd(precision, &rounded(precision, a), [true; 2]);
                case.equal("the refusal", result.as_ref().err(), None);
                for vectors in
                    result.into_iter().flat_map(|svd| [svd.u, svd.v]).flatten().filter(|_| case.grid.is_judge())
                {
                    case.at_most(
                        "the departure",
                        vectors.departure_from_orthonormality().largest_entry(),
                        30.0 * precision.epsilon(),
                    );
                }
            });
        }
    });
}
