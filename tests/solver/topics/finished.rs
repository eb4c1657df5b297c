//! A value that passes its test is finished: what is done for the others changes neither it nor its vector.

use crate::caller::{Case, Eigenpairs, Request, number, run, set};
use crate::checks::rounding_limit;
use crate::matrix::{Matrix, largest};
use crate::precision::PRECISIONS;
use crate::precision::Precision::{Double, DoubleComplex};
use crate::problems::{Generator, Input, Problem};

fn solved(case: &mut Case, problem: &Problem, accuracy: &str) -> Option<Eigenpairs> {
    set("accuracy", accuracy);
    let result = case.solve(problem, Request::EVERYTHING);
    case.equal("the refusal", result.as_ref().err(), None);
    result.ok()
}

/// A level matrix whose last `small` rows and columns fall off, alone or beside a B near the identity.
fn partly_graded(new: &mut Generator, [order, small]: [usize; 2], kind: i32) -> Problem {
    let bits = new.precision.fraction_bits() / 4;
    let mut scales = vec![1.0; order - small];
    scales.extend(new.scales(small, bits).iter().map(|scale| scale * 2f64.powi(-bits - 4)));
    let a = new.uniform(order, order).scale_rows(&scales).scale_columns(&scales);
    let b = new.uniform(order, order).map(|i, j, x| 0.02 * x * scales[i] * scales[j] + f64::from(i == j));
    new.problem(if kind == 0 { Input::Hermitian(a) } else { Input::Pair { a, b, kind } })
}

#[test]
fn large_values_keep_the_bits_and_the_vectors_of_the_tridiagonal_solver() {
    const ORDER: usize = 64;
    run(|job| {
        for (precision, kind) in PRECISIONS.into_iter().flat_map(|precision| (0..=3).map(move |kind| (precision, kind)))
        {
            for small in [2, ORDER / 2] {
                let name = format!("{small} small rows, type {kind}");
                let problem = partly_graded(&mut Generator::new(&name, precision), [ORDER, small], kind);
                job.case(&problem, |case| {
                    let Some(plain) = solved(case, &problem, "normwise") else { return };
                    let Some(careful) = solved(case, &problem, "relative") else { return };
                    case.holds("some values were open", number("refined") > 0.0);
                    // These are beyond doubt, with a sensitivity of a quarter of the norm.
                    let norm = largest(plain.values.iter().map(|value| value.abs()));
                    let large = Vec::from_iter((0..ORDER).filter(|&k| plain.values[k].abs() >= 0.25 * norm));
                    let [before, after] = [&plain, &careful]
                        .map(|pairs| pairs.vectors.as_ref().expect("Z was asked for").select_columns(&large));
                    if case.grid.is_judge() {
                        let changed = large.iter().filter(|&&k| plain.values[k] != careful.values[k]);
                        case.equal("the count of large values that changed", changed.count(), 0);
                        // The product that forms a vector may round differently in another batch.
                        let limit = rounding_limit(&problem, ORDER.isqrt());
                        case.at_most("the change of their vectors", largest((&after - &before).column_norms()), limit);
                    }
                    case.check_sample(&problem, careful);
                });
            }
        }
    });
}

/// The weights are the squared first entries of the vectors, and a high moment needs those far below epsilon. An odd
/// order has a node at zero, which passes no test.
#[test]
fn gauss_hermite_weights_survive_a_node_at_zero() {
    const POWER: i32 = 34;
    // The moment of exp(-x^2), over its integral.
    let exact: f64 = (1..POWER).step_by(2).map(|odd| 0.5 * f64::from(odd)).product();
    run(|job| {
        for (precision, order) in [(Double, 200), (Double, 201), (DoubleComplex, 201)] {
            let a = Matrix::from_fn(order, order, |i, j| if i == j + 1 { (0.5 * i as f64).sqrt() } else { 0.0 });
            let problem = Problem::new(&format!("{order} nodes"), precision, Input::Hermitian(a));
            job.case(&problem, |case| {
                set("block", "auto");
                let Some(Eigenpairs { values, vectors: Some(z), .. }) = solved(case, &problem, "relative") else {
                    return;
                };
                let moment: f64 =
                    values.iter().enumerate().map(|(k, node)| z[(0, k)].norm_sqr() * node.powi(POWER)).sum();
                if case.grid.is_judge() {
                    case.at_most("the 34th moment", (moment / exact - 1.0).abs(), 1e-5);
                }
            });
        }
    });
}
