//! Both factorizations by themselves, on matrices wider than their panels.

use std::rc::Rc;

use super::geqp3::{pivoted_qr, solve_with_r};
use super::hetrf::factorize;
use crate::dense::{Scalar, power};
use crate::distributed::Grid;
use crate::testing::{Whole, assert_within, in_four_precisions, on_grids};
use crate::tuning::{FACTORIZATION_PANEL, REFLECTOR_PANEL};

fn scale(index: usize) -> f64 {
    power::two_to(-((index * 7 % 23) as i32))
}

fn factors<T: Scalar>(grid: &Rc<Grid>, a: &Whole) -> (Whole, Vec<i32>) {
    let (g, signs) = factorize(a.on::<T>(grid)).unwrap();
    (Whole::of(&g), signs)
}

#[test]
fn the_indefinite_factorization_is_accurate_entry_by_entry() {
    fn check<T: Scalar>(grid: &Rc<Grid>) {
        let graded = Whole::hermitian::<T>(1, 2 * FACTORIZATION_PANEL + 23).map(|i, j, x| x * scale(i) * scale(j));
        for (a, zero_rows) in
            [(graded.clone(), 0), (graded.map(|i, j, x| x * f64::from(i != j && i != 9 && j != 9)), 1)]
        {
            let (g, signs) = factors::<T>(grid, &a);
            assert_eq!(signs.len(), a.rows - zero_rows);
            let (product, sizes) =
                (g.map(|_, j, x| x * f64::from(signs[j])).times(&g.adjoint()), g.map(|_, _, x| x.norm().into()));
            let sizes = sizes.times(&sizes.adjoint());
            let relative = |matrix: &Whole| matrix.map(|i, j, x| x / sizes.at(i, j).re.max(f64::MIN_POSITIVE));
            assert_within::<T>(relative(&product).distance(&relative(&a)), 10.0);
        }
    }
    on_grids(|grid| in_four_precisions!(check(grid)));
}

/// [0, B; B^H, 0] with one row more than columns in B has a null vector that only exact zeros reveal.
#[test]
fn two_by_two_pivots_keep_a_bipartite_matrix_bipartite() {
    fn check<T: Scalar>(grid: &Rc<Grid>) {
        let order = 2 * FACTORIZATION_PANEL + 23;
        let (_, signs) = factors::<T>(grid, &Whole::hermitian::<T>(2, order).map(|i, j, x| x * ((i + j) % 2) as f64));
        assert_eq!((signs.len(), signs.iter().sum::<i32>()), (order - 1, 0));
    }
    on_grids(|grid| in_four_precisions!(check(grid)));
}

#[test]
fn pivoted_qr_is_accurate_by_rows_and_by_columns() {
    fn check<T: Scalar>(grid: &Rc<Grid>) {
        let side = REFLECTOR_PANEL + 13;
        for (rows, columns) in [(side, side), (700, 40), (40, 90)] {
            let sizes = |i, j| scale(i) * scale(j + 5);
            let a = Whole::random::<T>(3, rows, columns).map(|i, j, x| x * sizes(i, j));
            let qr = pivoted_qr(a.on::<T>(grid), 0.0).unwrap();
            let r = Whole::of(&qr.r);
            assert!(qr.pivots.len() == rows.min(columns) && qr.pivots.is_sorted_by(|a, b| 1.001 * a >= *b));
            assert!(
                (0..r.rows).all(|step| (step + 1..r.rows).all(|row| r.at(row, qr.pivot_columns[step]).norm() == 0.0))
            );
            assert_within::<T>(Whole::of(&qr.basis.columns(&Vec::from_iter(0..r.rows)).unwrap()).departure(), 20.0);
            let product = Whole::of(&qr.basis.times(qr.r.copy().unwrap()).unwrap());
            let relative = |matrix: &Whole| matrix.map(|i, j, x| x / scale(i).min(scale(j + 5)));
            assert_within::<T>(relative(&product).distance(&relative(&a)), 40.0);
        }

        let a = Whole::random::<T>(4, side, side).map(|i, j, x| x + if i == j { 8.0 } else { 0.0 });
        let qr = pivoted_qr(a.on::<T>(grid), 0.0).unwrap();
        let mut identity = qr.r.copy().unwrap();
        solve_with_r(qr.r, &qr.pivot_columns, &mut identity).unwrap();
        assert_within::<T>(Whole::of(&identity).distance(&Whole::diagonal(&vec![1.0; side])), 10.0);
        assert_eq!(
            pivoted_qr(a.map(|_, j, x| x * f64::from(j % 3 == 0)).on::<T>(grid), 0.0).unwrap().r.rows(),
            side.div_ceil(3)
        );
    }
    on_grids(|grid| in_four_precisions!(check(grid)));
}
