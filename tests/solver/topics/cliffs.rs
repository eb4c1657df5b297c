//! The work is in proportion to what is open, whatever the structure. The report pins each route.

use super::check_route;
use crate::caller::{Case, Eigenpairs, Triangle, bounds, number, run, set};
use crate::matrix::Matrix;
use crate::precision::Precision::{Double, DoubleComplex};
use crate::precision::{PRECISIONS, Precision};
use crate::problems::Accuracy::Normwise;
use crate::problems::{Generator, Input, Problem};

const ORDER: usize = 145;

/// Whether an entry on or below the diagonal is set.
type Pattern = fn(usize, usize) -> bool;

/// The Hermitian matrix with this lower triangle, with phases if the precision has them.
fn hermitian(precision: Precision, order: usize, entry: impl Fn(usize, usize) -> f64) -> Matrix {
    let phase = |turns: usize| num_complex::Complex64::I.powu((turns * usize::from(precision.is_complex())) as u32);
    Matrix::from_fn(order, order, |i, j| if i < j { 0.0.into() } else { phase((i - j) % 4) * entry(i, j) }).mirrored()
}

fn chance(i: usize, j: usize) -> f64 {
    fastrand::Rng::with_seed((i * ORDER + j) as u64).f64()
}

fn solved(case: &mut Case, problem: &Problem) -> Option<Eigenpairs> {
    set("accuracy", "relative");
    case.use_default_ring();
    case.check_residual(problem)
}

#[test]
fn zeros_that_the_pattern_forces_are_exact_and_cost_no_rung() {
    let patterns: [(&str, usize, Pattern); 5] = [
        ("odd chain", 1, |i, j| i == j + 1),
        ("unequal sublattices", ORDER - 2 * 40, |i, j| j < 40 && 40 <= i),
        ("star", ORDER - 2, |i, j| j == 0 && i > 0),
        ("too many constraints", ORDER - 2 * 30, |_, j| j < 30),
        ("rows of zeros", ORDER / 5, |i, j| i % 5 > 0 && j % 5 > 0),
    ];
    run(|job| {
        for precision in PRECISIONS {
            for ((name, zeros, is_set), is_pair) in
                patterns.iter().flat_map(|&pattern| [(pattern, false), (pattern, true)])
            {
                let size = |i: usize, j: usize| if i == j + 1 { 1.0 } else { 2.0 * chance(i, j) - 1.0 };
                let a = hermitian(precision, ORDER, |i, j| f64::from(is_set(i, j)) * size(i, j));
                let b = hermitian(precision, ORDER, |i, j| [1.0, 0.1, 0.0][(i - j).min(2)]);
                let input = if is_pair { Input::Pair { a, b, kind: 1 } } else { Input::Hermitian(a) };
                let problem = Generator::new(&format!("{name}, pair {is_pair}"), precision).problem(input);
                job.case(&problem, |case| {
                    let Some(Eigenpairs { values, .. }) = solved(case, &problem) else { return };
                    let exact =
                        values.iter().zip(bounds(ORDER)).filter(|&(&value, bound)| value == 0.0 && bound == 0.0);
                    case.equal("the exact zeros", exact.count(), zeros);
                    check_route(case, "sweeps unresolved", "0 0");
                    case.holds("no zero is refined", number("refined") <= (ORDER - zeros) as f64 / 16.0);
                });
            }
        }
    });
}

#[test]
fn zeros_by_cancellation_in_a_bipartite_graph_cost_no_rung() {
    let graphs: [(&str, usize, Pattern); 2] = [
        ("square lattice", 144, |i, j| i == j + 12 || (i == j + 1 && i % 12 > 0)),
        ("hypercube", 64, |i, j| (i ^ j).is_power_of_two()),
    ];
    run(|job| {
        for (precision, (name, order, is_edge)) in
            PRECISIONS.into_iter().flat_map(|precision| graphs.map(|graph| (precision, graph)))
        {
            let problem = Problem::new(
                name,
                precision,
                Input::Hermitian(hermitian(precision, order, |i, j| is_edge(i, j).into())),
            );
            job.case(&problem, |case| {
                solved(case, &problem);
                check_route(case, "sweeps refined", "0 0");
            });
        }
    });
}

/// The leaves of a star force zeros, and a square beside it adds two by cancellation. A value of 1e-20 in their place
/// must still be found.
#[test]
fn a_zero_by_cancellation_is_told_from_the_forced_ones() {
    const LEAVES: usize = 100;
    run(|job| {
        for (precision, is_deep) in [(Double, false), (DoubleComplex, false), (Double, true)] {
            let star =
                hermitian(precision, LEAVES + 1, |i, j| f64::from(j == 0 && i > 0) * (0.1 + chance(i, j) / 10.0));
            let other = match is_deep {
                false => hermitian(Double, 4, |i, j| f64::from(j < 2 && 2 <= i)),
                true => Matrix::from_rows(&[[0.0, 1e-10], [1e-10, 1.0]]),
            };
            let (new, a) = (Generator::new("star", precision), star.direct_sum(&other));
            let order = Vec::from_iter((0..a.rows).map(|index| index * 11 % a.rows));
            let problem = new.problem(Input::Hermitian(a.select_columns(&order).adjoint().select_columns(&order)));
            job.case(format!("{problem}, deep {is_deep}"), |case| {
                let Some(Eigenpairs { values, .. }) = solved(case, &problem) else { return };
                case.holds(
                    "the forced zeros are exact",
                    values.iter().filter(|&&value| value == 0.0).count() >= LEAVES - 1,
                );
                if is_deep {
                    case.at_most("the deep value", (values[1] / -1e-20 - 1.0).abs(), 450.0 * precision.epsilon());
                } else {
                    check_route(case, "sweeps refined", "0 0");
                }
            });
        }
    });
}

/// Bonds of t and 1 in turn leave two states at +-t^m (1 - t^2), for m weak bonds, up to terms in t^(2 m).
#[test]
fn edge_states_far_below_rounding_cost_a_factorization() {
    run(|job| {
        for precision in PRECISIONS {
            for weak in precision.choose([0.75, 0.625, 0.5], [0.5, 0.125, 2f64.powi(-12)]) {
                let a =
                    hermitian(precision, ORDER - 1, |i, j| f64::from(i == j + 1) * if j % 2 == 0 { weak } else { 1.0 });
                let problem = Problem::new(&format!("weak bonds of {weak}"), precision, Input::Hermitian(a));
                job.case(&problem, |case| {
                    let Some(Eigenpairs { values, .. }) = solved(case, &problem) else { return };
                    let (exact, middle) = (weak.powi(ORDER as i32 / 2) * (1.0 - weak * weak), ORDER / 2);
                    for (place, exact) in [(middle - 1, -exact), (middle, exact)] {
                        case.at_most("an edge state", (values[place] / exact - 1.0).abs(), 450.0 * precision.epsilon());
                        case.at_most(
                            "its error over its bound",
                            (values[place] - exact).abs(),
                            bounds(ORDER - 1)[place],
                        );
                    }
                    check_route(case, "start refined", "warm 2");
                });
            }
        }
    });
}

#[test]
fn scales_with_jumps_need_no_second_start() {
    run(|job| {
        for precision in [Double, DoubleComplex] {
            let level = |index: usize| 1e-15_f64.powi((4.0 * chance(index, ORDER)) as i32);
            let definite = |i: usize, j: usize| (f64::from(i == j) + 0.05 * (chance(i, j) - 0.5)) * level(i) * level(j);
            let penalized = |i: usize, j: usize| [2.0 + f64::from(i % 20 == 7) * 1e20, -1.0, 0.0][(i - j).min(2)];
            for (name, a) in [
                ("definite", hermitian(precision, ORDER, definite)),
                ("penalties", hermitian(precision, ORDER, penalized)),
            ] {
                let problem = Generator::new(name, precision).problem(Input::Hermitian(a));
                job.case(&problem, |case| {
                    let Some(pairs) = solved(case, &problem) else { return };
                    check_route(case, "start projected unresolved", "warm 0 0");
                    case.holds("a few sweeps are enough", number("sweeps") <= 3.0);
                    case.check_sample(&problem, pairs);
                });
            }
        }
    });
}

#[test]
fn noise_in_many_units_is_not_sorted() {
    run(|job| {
        for precision in [Double, DoubleComplex] {
            let mut new = Generator::new("low rank in many units", precision);
            let scales = new.scales(ORDER, 30);
            let a = new.uniform(ORDER, ORDER / 10).scale_rows(&scales).congruence(&[1; ORDER / 10]);
            let problem = new.problem(Input::Hermitian(a));
            job.case(&problem, |case| {
                solved(case, &problem);
                check_route(case, "sweeps refined", "0 0");
            });
        }
    });
}

/// Each pivot's search could walk the whole chain, with messages at every step.
#[test]
fn rising_couplings_cost_the_factorization_few_searches() {
    run(|job| {
        job.case_on_every_grid("messages", |case| {
            let messages = [1.0, -1.0].map(|slope| {
                let a = hermitian(Double, ORDER - 1, |i, j| f64::from(i == j + 1) * (1000.0 + slope * i as f64));
                case.check_factorization(
                    &Problem::new("chain", Double, Input::Hermitian(a)).promising(Normwise),
                    Triangle::Lower,
                );
                number("messages")
            });
            case.holds(&format!("rising and falling take {messages:?}"), messages[0] <= 3.0 * messages[1]);
        });
    });
}
