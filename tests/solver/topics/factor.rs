//! `p?gjevx`: the eigenpairs of G J G^H, under every start.

use super::check_under_every_start;
use crate::caller::run;
use crate::matrix::Matrix;
use crate::precision::{PRECISIONS, Precision};
use crate::problems::Accuracy::Normwise;
use crate::problems::Inertia::{Mixed, Negative, Positive};
use crate::problems::{Generator, Input, Problem};

fn check_all(problems: impl Fn(Precision) -> Vec<Problem>) {
    run(|job| {
        for problem in PRECISIONS.into_iter().flat_map(problems) {
            check_under_every_start(job, &problem);
        }
    });
}

pub fn graded_factors(precision: Precision) -> Vec<Problem> {
    let named = |name| Generator::new(name, precision);
    let bits = precision.strong_grading();
    vec![
        named("plain").factor([24, 24], [0, 0], Mixed),
        named("mildly graded columns").factor([23, 23], [0, bits / 4], Mixed),
        named("graded columns").factor([22, 22], [0, bits], Mixed),
        named("extremely graded columns").factor([13, 13], [0, precision.choose(55, 450)], Mixed),
        named("mildly graded rows").factor([19, 19], [bits / 4, 0], Mixed),
        named("graded rows").factor([21, 21], [bits, 0], Mixed),
        named("graded both ways").factor([20, 20], [bits / 2, bits / 2], Mixed),
        named("definite").factor([17, 17], [0, bits], Positive),
        named("negative").factor([18, 18], [0, bits], Negative),
        named("tall").factor([21, 12], [0, bits], Mixed),
        named("tall with graded rows").factor([19, 11], [bits, 0], Mixed),
        named("one column").factor([11, 1], [0, 0], Negative),
    ]
}

#[test]
fn graded_factors_keep_relative_accuracy() {
    check_all(graded_factors);
}

/// Factors whose columns are not independent.
pub fn dependent_factors(precision: Precision) -> Vec<Problem> {
    let reshaped = |name, shape: [usize; 2], change: &dyn Fn(Matrix) -> Matrix| {
        let mut generator = Generator::new(name, precision);
        let g = change(generator.integers(shape[0], shape[1]));
        generator.with_signs(g, Mixed).promising(Normwise)
    };
    let twice = Vec::from_iter((0..14).map(|j| j % 7));
    let mut cancelling = Generator::new("columns that cancel", precision);
    let (g, signs) = (cancelling.uniform(14, 7).select_columns(&twice), [[1; 7], [-1; 7]].concat());
    vec![
        reshaped("repeated columns", [15, 14], &|g| g.select_columns(&twice)),
        reshaped("rank three", [16, 3], &|g| &g * &g.adjoint()),
        reshaped("zero columns", [15, 15], &|g| g.zeroed(|_, j| j % 4 == 0)),
        reshaped("zero rows", [15, 15], &|g| g.zeroed(|i, _| i % 4 == 1)),
        reshaped("all ones", [12, 12], &|g| g.map(|_, _, _| 1.0)),
        reshaped("zero", [9, 9], &|g| g.zeroed(|_, _| true)),
        cancelling.problem(Input::Factor { g, signs }).promising(Normwise),
    ]
}

#[test]
fn wide_and_dependent_factors_are_solved() {
    check_all(|precision| {
        let named = |name| Generator::new(name, precision);
        let mut problems = dependent_factors(precision);
        problems.extend([
            named("wide").factor([13, 29], [0, 0], Mixed).promising(Normwise),
            named("wide and graded").factor([12, 17], [10, 20], Mixed).promising(Normwise),
            named("one row").factor([1, 9], [0, 0], Mixed).promising(Normwise),
            named("no columns").factor([7, 0], [0, 0], Mixed),
        ]);
        problems
    });
}

/// Pairs of nearly equal columns of opposite sign, `2^-bits` apart. With half the precision's
/// bits, the tanh of their rotation rounds to 1.
pub fn nearly_parallel(precision: Precision, bits: i32) -> Problem {
    let mut generator = Generator::new(&format!("columns parallel to {bits} bits"), precision);
    let base = generator.unitary(12);
    let g = base.map(|i, j, x| if j < 6 { x } else { base[(i, j - 6)] + x * 2f64.powi(-bits) });
    generator.problem(Input::Factor { g, signs: [[1; 6], [-1; 6]].concat() })
}

#[test]
fn clusters_and_special_structure_are_solved() {
    check_all(|precision| {
        let named = |name| Generator::new(name, precision);
        let (bits, digits) = (precision.strong_grading(), precision.choose(24, 53));
        let cluster = |gap: f64| Vec::from_iter((0..40).map(|i| 1.0 + gap * f64::from(i)));
        let structured = |name, change: &dyn Fn(Matrix) -> Matrix| {
            let mut generator = Generator::new(name, precision);
            let g = change(generator.graded([16, 16], [0, bits]));
            generator.with_signs(g, Mixed)
        };
        let identity = Input::Factor { g: Matrix::identity(10), signs: [1, -1].repeat(5) };
        vec![
            named("multiple eigenvalues").exact_factor(48, 48, 0),
            named("graded multiple eigenvalues").exact_factor(50, 44, bits),
            named("cluster at rounding level").factor_with_sizes(40, &cluster(precision.epsilon()), Mixed),
            named("tight cluster").factor_with_sizes(40, &cluster(precision.epsilon().sqrt()), Mixed),
            named("definite cluster").factor_with_sizes(40, &cluster(30.0 * precision.epsilon()), Positive),
            nearly_parallel(precision, digits / 4),
            nearly_parallel(precision, digits / 2),
            nearly_parallel(precision, digits - 2).promising(Normwise),
            named("identity").problem(identity),
            structured("diagonal", &|g| g.zeroed(|i, j| i != j)),
            structured("two diagonal blocks", &|g| g.zeroed(|i, j| i % 2 != j % 2)),
            structured("tall with zero rows", &|g| g.column_range(0..9).zeroed(|i, _| i % 5 == 0)),
        ]
    });
}

#[test]
fn norms_near_overflow_and_underflow_are_solved() {
    check_all(|precision| {
        let half = precision.overflow_exponent() / 2;
        // Its eigenvalues lie between 2^-24 and 9 in modulus, and its Gram entries go higher.
        let exact = Generator::new("exact", precision).exact_factor(24, 24, 12);
        let span = 2 * half - 16;
        let whole_range = |name, bits| {
            let mut generator = Generator::new(name, precision);
            let g = generator.graded([9, 9], bits);
            generator.with_signs(g.map(|_, _, x| x * 2f64.powi(half - 4)), Mixed)
        };
        vec![
            exact.scaled(half - 2),
            exact.scaled(13 - half),
            whole_range("columns over the whole range", [0, span]),
            whole_range("rows over the whole range", [span, 0]).with_graded_rows(),
        ]
    });
}
