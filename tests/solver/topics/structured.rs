//! Sparse and classical matrices, where exact zeros and ties take paths that dense random ones miss.

use super::check_under_every_start;
use crate::caller::run;
use crate::matrix::Matrix;
use crate::precision::{PRECISIONS, Precision};
use crate::problems::Accuracy::Normwise;
use crate::problems::Inertia::{Mixed, Positive};
use crate::problems::{Generator, Input, Problem};

const ORDER: usize = 15;

fn square(entry: impl FnMut(usize, usize) -> f64) -> Matrix {
    Matrix::from_fn(ORDER, ORDER, entry)
}

fn tridiagonal(diagonal: impl Fn(usize) -> f64, beside: impl Fn(usize) -> f64) -> Matrix {
    square(|i, j| match i.abs_diff(j) {
        0 => diagonal(i),
        1 => beside(i.min(j)),
        _ => 0.0,
    })
}

fn matrices(precision: Precision) -> Vec<Problem> {
    let named = |name| Generator::new(name, precision);
    let matrix = |name, a| named(name).problem(Input::Hermitian(a));
    let scales = named("scales").scales(ORDER, precision.strong_grading());
    let graded = |a: Matrix| a.scale_rows(&scales).scale_columns(&scales);
    let laplacian = tridiagonal(|_| 2.0, |_| -1.0);
    let glue = precision.epsilon().sqrt();
    vec![
        matrix("Wilkinson", tridiagonal(|i| i.abs_diff(ORDER / 2) as f64, |_| 1.0)),
        matrix("glued blocks", tridiagonal(|i| (i % 3) as f64 + 2.0, |i| if i % 3 == 2 { glue } else { 1.0 })),
        matrix("Clement", tridiagonal(|_| 0.0, |i| (((i + 1) * (ORDER - 1 - i)) as f64).sqrt())).promising(Normwise),
        matrix("Hilbert", square(|i, j| 1.0 / (i + j + 1) as f64)).promising(Normwise),
        matrix("graded Laplacian", graded(laplacian.clone())),
        matrix("graded arrow", graded(square(|i, j| if i == j { 5.0 } else { f64::from(i * j == 0) }))),
        matrix("ones less the identity", square(|i, j| f64::from(i != j))),
        named("chain of graded masses").problem(Input::Pair {
            a: laplacian,
            b: graded(Matrix::identity(ORDER)),
            kind: 1,
        }),
    ]
}

fn factors(precision: Precision) -> Vec<Problem> {
    let bits = precision.strong_grading();
    let factor = |name, inertia, build: &dyn Fn(&mut Generator) -> Matrix| {
        let mut generator = Generator::new(name, precision);
        let g = build(&mut generator);
        generator.with_signs(g, inertia)
    };
    let dominant = |new: &mut Generator| new.uniform(ORDER, ORDER).map(|i, j, x| if i == j { x + 4.0 } else { x });
    let step =
        |first_small: usize| Vec::from_iter((0..ORDER).map(|i| if i < first_small { 1.0 } else { 2f64.powi(-bits) }));
    let band = |new: &mut Generator| dominant(new).zeroed(|i, j| i.abs_diff(j) > 1);
    let triangle = |new: &mut Generator| dominant(new).zeroed(|i, j| i > j);
    let by_columns = [
        factor("one tiny column", Mixed, &|new| dominant(new).scale_columns(&step(ORDER - 1))),
        factor("triangle with graded columns", Mixed, &|new| triangle(new).scale_columns(&new.scales(ORDER, bits))),
        factor("band with graded columns", Mixed, &|new| band(new).scale_columns(&new.scales(ORDER, bits))),
    ];
    let by_rows = [
        factor("one tiny row", Mixed, &|new| dominant(new).scale_rows(&step(ORDER - 1))),
        factor("one huge row", Mixed, &|new| dominant(new).scale_rows(&step(1))),
        factor("triangle with graded rows", Mixed, &|new| triangle(new).scale_rows(&new.scales(ORDER, bits))),
        factor("band with graded rows", Positive, &|new| band(new).scale_rows(&new.scales(ORDER, bits))),
        factor("two scales both ways", Mixed, &|new| {
            new.uniform(ORDER, ORDER).scale_rows(&step(5)).scale_columns(&step(9)).map(|_, _, x| x * 2f64.powi(bits))
        }),
        factor("blocks graded on opposite sides", Mixed, &|new| {
            let scales = new.scales(ORDER, bits);
            dominant(new).zeroed(|i, j| i % 2 != j % 2).map(|i, j, x| x * scales[if i % 2 == 0 { i } else { j }])
        }),
    ];
    by_columns.into_iter().chain(by_rows.map(Problem::with_graded_rows)).collect()
}

#[test]
fn matrices_are_solved() {
    run(|job| {
        for problem in PRECISIONS.into_iter().flat_map(matrices) {
            check_under_every_start(job, &problem);
        }
    });
}

#[test]
fn factors_are_solved_and_decomposed() {
    run(|job| {
        for problem in PRECISIONS.into_iter().flat_map(factors) {
            check_under_every_start(job, &problem);
            job.case(format!("{problem}, SVD"), |case| _ = case.check_svd(&problem, [true; 2]));
        }
    });
}
