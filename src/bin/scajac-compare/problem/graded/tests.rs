//! The stored, rounded entries are checked against the prescribed eigenvalues by counting inertia
//! in multiple precision, which shares nothing with any solver.

use super::{Graded, Recipe};
use crate::options::{BlockForm, Form, Kind};
use num_complex::Complex64;
use rug::Float;

type Dense = Vec<Vec<Float>>;

const TOLERANCE: f64 = 8.0 * f64::EPSILON;

fn big(value: f64) -> Float {
    Float::with_val(512, value)
}

/// The real form [[Re, -Im], [Im, Re]] of a complex matrix has each eigenvalue twice.
fn real_form(order: usize, copies: usize, column: impl Fn(usize) -> Vec<Complex64>) -> Dense {
    let columns: Vec<_> = (0..order).map(column).collect();
    let entry = |i: usize, j: usize| {
        let value = columns[j % order][i % order];
        big([[value.re, -value.im], [value.im, value.re]][i / order][j / order])
    };
    dense(copies * order, entry)
}

fn dense(order: usize, entry: impl Fn(usize, usize) -> Float) -> Dense {
    (0..order).map(|i| (0..order).map(|j| entry(i, j)).collect()).collect()
}

/// The Hermitian matrix with the lower triangle of these columns, as the solvers get it.
fn hermitian(order: usize, copies: usize, column: impl Fn(usize) -> Vec<Complex64>) -> Dense {
    let columns: Vec<_> = (0..order).map(column).collect();
    let entry = |i: usize, j: usize| match i.cmp(&j) {
        std::cmp::Ordering::Less => columns[i][j].conj(),
        std::cmp::Ordering::Equal => columns[j][i].re.into(),
        std::cmp::Ordering::Greater => columns[j][i],
    };
    real_form(order, copies, |j| (0..order).map(|i| entry(i, j)).collect())
}

fn pencil(graded: &Graded, recipe: &Recipe, copies: usize) -> (Dense, Dense) {
    let (order, size) = (recipe.order, copies * recipe.order);
    let b = hermitian(order, copies, |j| graded.column_of_b(j));
    if recipe.form != Form::Factor {
        return (hermitian(order, copies, |j| graded.column_of_a(j)), b);
    }
    let (g, signs) = (real_form(order, copies, |j| graded.column_of_g(j)), graded.signs());
    let entry =
        |i: usize, j: usize| (0..size).fold(big(0.0), |sum, k| sum + g[i][k].clone() * &g[j][k] * signs[k % order]);
    (dense(size, entry), b)
}

/// The number of negative pivots of A - shift B.
fn count_below((a, b): &(Dense, Dense), shift: &Float) -> usize {
    let mut rest = dense(a.len(), |i, j| a[i][j].clone() - shift * &b[i][j]);
    let mut count = 0;
    while let Some(last) = rest.pop() {
        let pivot = &last[rest.len()];
        assert!(pivot.is_normal());
        count += usize::from(*pivot < 0);
        for (i, row) in rest.iter_mut().enumerate() {
            let multiplier = last[i].clone() / pivot;
            row.iter_mut().zip(&last[..=i]).for_each(|(entry, above)| *entry -= &multiplier * above);
        }
    }
    count
}

fn recipe(form: Form, order: usize, decades: u32) -> Recipe {
    Recipe {
        kind: Kind::Graded,
        form,
        blocks: BlockForm::Hermitian,
        order,
        grading: Some(decades),
        is_definite: false,
        singular: None,
        seed: 3,
    }
}

#[test]
fn rounded_entries_keep_the_prescribed_eigenvalues() {
    for form in [Form::Factor, Form::Matrix, Form::Pair] {
        for (order, decades, copies) in [(1, 40, 1), (21, 40, 1), (21, 3, 1), (6, 100, 1), (10, 40, 2)] {
            let recipe = recipe(form, order, decades);
            let graded = Graded::new(&recipe, decades, copies == 2);
            let pencil = pencil(&graded, &recipe, copies);
            for (index, eigenvalue) in graded.eigenvalues().into_iter().enumerate() {
                let (center, radius) = (big(eigenvalue), big(TOLERANCE * eigenvalue.abs()));
                let counts = [center.clone() - &radius, center + radius].map(|shift| count_below(&pencil, &shift));
                assert_eq!(counts, [copies * index, copies * (index + 1)], "{form:?}, n = {order}: {eigenvalue:e}");
            }
        }
    }
}

#[test]
fn problems_are_dense_and_far_from_diagonal() {
    let order = 300;
    let graded = Graded::new(&recipe(Form::Factor, order, 40), 40, false);
    let magnitudes = graded.eigenvalues().into_iter().map(f64::abs);
    assert!((magnitudes.fold(1.0, f64::min) / 1e-40 - 1.0).abs() < 1e-6);
    let dot = |x: &[Complex64], y: &[Complex64]| x.iter().zip(y).map(|(x, y)| x.re * y.re).sum::<f64>();
    let g: Vec<_> = (0..order).map(|j| graded.column_of_g(j)).collect();
    assert_coupled(order, |i, j| dot(&g[i], &g[j]));

    let graded = Graded::new(&recipe(Form::Pair, order, 40), 40, false);
    for column in [Graded::column_of_a, Graded::column_of_b] {
        let columns: Vec<_> = (0..order).map(|j| column(&graded, j)).collect();
        assert_coupled(order, |i, j| columns[j][i].re);
    }
}

/// Scaled to a unit diagonal, nine entries in ten must be far above the rounding level.
fn assert_coupled(order: usize, entry: impl Fn(usize, usize) -> f64) {
    let roots: Vec<_> = (0..order).map(|i| entry(i, i).abs().sqrt()).collect();
    let pairs = (0..order).flat_map(|i| (0..i).map(move |j| (i, j)));
    let mut cosines: Vec<_> = pairs.map(|(i, j)| entry(i, j).abs() / (roots[i] * roots[j])).collect();
    cosines.sort_by(f64::total_cmp);
    assert!(cosines[cosines.len() / 10] > 1e-4, "{:e}", cosines[cosines.len() / 10]);
}
