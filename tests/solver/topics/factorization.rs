//! `p?sygjf`: A = G J G^H, entry by entry, with the right rank and inertia.

use crate::caller::{Request, TRIANGLES, run};
use crate::matrix::Matrix;
use crate::precision::{PRECISIONS, Precision};
use crate::problems::Accuracy::{Normwise, Relative};
use crate::problems::Inertia::{Mixed, Negative, Positive};
use crate::problems::{Generator, Input, Problem, example_one};

/// Matrices that need each kind of pivot.
pub fn hermitian_matrices(precision: Precision) -> Vec<Problem> {
    let named = |name| Generator::new(name, precision);
    let bits = precision.strong_grading();
    let reshaped = |name, bits, change: &dyn Fn(Matrix) -> Matrix| {
        let mut generator = Generator::new(name, precision);
        let a = change(generator.graded_hermitian(16, bits, Mixed));
        generator.problem(Input::Hermitian(a))
    };
    let tiny = 2f64.powi(30 - precision.overflow_exponent());
    let low_rank = named("low rank").integers(15, 4).congruence(&[1, -1, 1, -1]);
    vec![
        named("plain").hermitian(21, 0, Mixed),
        named("graded").hermitian(20, bits, Mixed),
        named("graded definite").hermitian(19, bits, Positive),
        named("graded negative").hermitian(13, bits, Negative),
        named("tiny pivots").hermitian(9, precision.choose(55, 480), Mixed),
        named("Example 1").problem(Input::Hermitian(example_one())),
        reshaped("zero diagonal", 0, &|a| a.zeroed(|i, j| i == j)),
        reshaped("graded with zero diagonal", bits, &|a| a.zeroed(|i, j| i == j)),
        reshaped("tiny diagonal", 0, &|a| a.map(|i, j, x| if i == j { x * tiny } else { x })),
        reshaped("antidiagonal", bits, &|a| a.zeroed(|i, j| i + j != 15)),
        reshaped("diagonal", bits, &|a| a.zeroed(|i, j| i != j)),
        reshaped("saddle point", bits / 4, &|a| a.zeroed(|i, j| i < 6 && j < 6)),
        reshaped("zero rows", bits, &|a| a.zeroed(|i, j| i % 5 == 0 || j % 5 == 0)).promising(Relative { zeros: 4 }),
        reshaped("all ones", 0, &|a| a.map(|_, _, _| 1.0)).promising(Relative { zeros: 15 }),
        reshaped("zero", 0, &|a| a.zeroed(|_, _| true)).promising(Relative { zeros: 16 }),
        named("low rank").problem(Input::Hermitian(low_rank)).promising(Normwise),
    ]
}

#[test]
fn the_factor_reproduces_the_matrix_and_its_eigenpairs() {
    run(|job| {
        for problem in PRECISIONS.into_iter().flat_map(hermitian_matrices) {
            for triangle in TRIANGLES {
                job.case(format!("{problem}, {triangle:?}"), |case| {
                    let Some(factor) = case.check_factorization(&problem, triangle) else {
                        return;
                    };
                    let factor = Problem::new("factor", problem.precision, factor);
                    match case.solve(&factor, Request::EVERYTHING) {
                        Ok(result) => case.check_eigenpairs(&problem, &result, 0),
                        refused => _ = case.equal("the refusal", refused.err(), None),
                    }
                });
            }
        }
    });
}
