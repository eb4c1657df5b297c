//! Each distributed operation by itself, on matrices wider than its panels.

use std::rc::Rc;

use num_complex::Complex64;

use super::orthonormal::{Dual, GramSchmidt};
use super::product::{add_product, adjoint_product, lower_gram, product};
use super::scalapack;
use super::triangular::{Action, apply_lower};
use super::twofold::Twofold;
use super::*;
use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::{Scalar, power};
use crate::failure::Failure;
use crate::testing::{Whole, assert_sums_of_tenths, assert_within, in_four_precisions, on_grids};
use crate::tuning::{MESSAGE_ENTRIES, PRODUCT_PANEL};

const ORDER: usize = PRODUCT_PANEL + 19;

fn shuffled(length: usize) -> Vec<usize> {
    let mut order = Vec::from_iter(0..length);
    fastrand::Rng::with_seed(length as u64).shuffle(&mut order);
    order
}

#[test]
fn entries_move_exactly_in_several_rounds() {
    const ORDER: usize = 601;
    const { assert!(ORDER * ORDER > 6 * MESSAGE_ENTRIES) };
    on_grids(|grid| {
        let (whole, order) = (Whole::hermitian::<Complex64>(1, ORDER), shuffled(ORDER));
        let mut matrix = whole.lower().on::<Complex64>(grid);
        matrix.mirror().unwrap();
        assert_eq!(Whole::of(&matrix).distance(&whole), 0.0);

        let selected = matrix.select(&order[..450], &order[300..]).unwrap();
        let expected = Whole::new(450, ORDER - 300, |i, j| whole.at(order[i], order[300 + j]));
        assert_eq!(Whole::of(&selected).distance(&expected), 0.0);
        assert_eq!(Whole::of(&selected.adjoint().unwrap()).distance(&expected.adjoint()), 0.0);

        matrix.scatter_rows(&order).unwrap();
        let moved = Whole::of(&matrix);
        assert_eq!(whole.distance(&whole.map(|i, j, _| moved.at(order[i], j))), 0.0);
    });
}

#[test]
fn products_agree_with_their_definitions() {
    /// The largest that an entry of |A| |B| can be. A sum of random terms errs by less than eps times that.
    const LIMIT: f64 = ORDER as f64 / 2.0;
    fn check<T: Scalar>(grid: &Rc<Grid>) {
        let (a, b) = (Whole::random::<T>(1, ORDER, ORDER), Whole::random::<T>(2, ORDER, 37));
        let (left, right) = (a.on::<T>(grid), b.on::<T>(grid));
        assert_within::<T>(Whole::of(&product(&left, &right).unwrap()).distance(&a.times(&b)), LIMIT);
        assert_within::<T>(Whole::of(&adjoint_product(&left, &right).unwrap()).distance(&a.adjoint().times(&b)), LIMIT);

        let mut sum = right.copy().unwrap();
        add_product((&a.lower().on::<T>(grid), Part::Lower), &right, &mut sum).unwrap();
        assert_within::<T>(Whole::of(&sum).distance(&a.lower().times(&b).map(|i, j, x| x + b.at(i, j))), LIMIT);

        let signs = Vec::from_iter((0..37).map(|row| if row % 3 == 0 { -1 } else { 1 }));
        let gram = Whole::of(&lower_gram(&right.adjoint().unwrap(), &signs).unwrap());
        assert_within::<T>(
            gram.lower().distance(&b.map(|_, j, x| x * f64::from(signs[j])).times(&b.adjoint()).lower()),
            LIMIT,
        );
    }
    on_grids(|grid| in_four_precisions!(check(grid)));
}

#[test]
fn deep_products_and_row_sums_do_not_drift() {
    fn check<T: Scalar>(grid: &Rc<Grid>) {
        let tenths = |rows, columns| Distributed::<T>::zeros(grid, rows, columns).unwrap().map_entries(|_| T::of(0.1));
        for (side, depth) in [(2, 200_003), (300, 2000)] {
            let (wide, tall) = (tenths(side, depth).unwrap(), tenths(depth, side).unwrap());
            for result in [product(&wide, &tall).unwrap(), adjoint_product(&tall, &tall).unwrap()] {
                result.held().for_each(|(_, column)| assert_sums_of_tenths(column, depth));
            }
            assert_sums_of_tenths(&Vec::from_iter(wide.row_sums(T::squared).into_iter().map(T::of)), depth);
        }
    }
    on_grids(|grid| in_four_precisions!(check(grid)));
}

/// [A, A, D] times [B; -B; I] is D exactly, which lies far below the rounding errors of A B.
#[test]
fn twofold_products_see_through_cancellation() {
    fn check<T: Scalar>(grid: &Rc<Grid>) {
        let (half, width, tiny) = (ORDER / 2, 21, T::EPSILON * 1024.0);
        let (a, b, d) = (
            Whole::random::<T>(1, ORDER, half),
            Whole::random::<T>(2, half, width),
            Whole::random::<T>(3, ORDER, width),
        );
        let (d, depth) = (d.map(|_, _, x| x * tiny), 2 * half + width);
        let left =
            Whole::new(ORDER, depth, |i, k| if k < 2 * half { a.at(i, k % half) } else { d.at(i, k - 2 * half) });
        let right = Whole::new(depth, width, |k, j| match k / half {
            0 => b.at(k, j),
            1 => -b.at(k - half, j),
            _ => f64::from(k - 2 * half == j).into(),
        });
        let (plain, adjoint, right) = (left.on::<T>(grid), left.adjoint().on::<T>(grid), right.on::<T>(grid));
        for (result, expected) in [
            (Twofold::product(&plain, (&right, None)).map(|both| both.high), d.clone()),
            (Twofold::adjoint_product(&adjoint, (&right, None)).map(|both| both.high), d.clone()),
        ] {
            // An entry of |A| |B| is about depth / 16, or more if it is complex.
            let limit = 128.0 * depth as f64 / 16.0;
            assert_within::<T>(Whole::of(&result.unwrap()).distance(&expected) / T::EPSILON, limit);
        }
    }
    on_grids(|grid| in_four_precisions!(check(grid)));
}

/// The columns have lost their orthogonality in turn by a little, by much, and almost wholly.
#[test]
fn gram_schmidt_mends_any_departure_and_spares_the_earlier_columns() {
    fn check<T: Scalar>(grid: &Rc<Grid>) {
        let noise = Whole::random::<T>(1, 40, 40);
        for size in [T::EPSILON.sqrt(), 0.05, 100.0] {
            let start = noise.map(|i, j, x| {
                f64::from(i == j) + if j % 3 == 2 { (0.01 * x + f64::from(i == 0)) * size } else { 0.0.into() }
            });
            let (order, changed) = (Vec::from_iter(0..40), Vec::from_iter((2..40).step_by(3)));
            let (mut fields, dual): (_, Dual<'_, T>) =
                ([start.on::<T>(grid)], &|(fields, _), strip| fields[0].select_columns(strip));
            assert!(
                GramSchmidt { order: &order, signs: &[1.0; 40], dual }.mend((&mut fields, &mut []), &changed).unwrap()
            );
            let mended = Whole::of(&fields[0]);
            assert_within::<T>(mended.departure(), 40.0);
            assert!((0..40).all(|i| (0..2).all(|j| mended.at(i, j) == start.at(i, j))));
        }
    }
    on_grids(|grid| in_four_precisions!(check(grid)));
}

#[test]
fn scalapack_factors_and_solves_on_our_grid() {
    fn check<T: Scalar>(grid: &Rc<Grid>) {
        const ORDER: usize = 150;
        let (a, b) = (
            Whole::hermitian::<T>(1, ORDER),
            Whole::hermitian::<T>(2, ORDER).map(|i, j, x| if i == j { 1.0.into() } else { x / 16.0 }),
        );
        let mut lower = b.lower().on::<T>(grid);
        super::potrf::cholesky(&mut lower).unwrap();
        let l = Whole::of(&lower);
        assert_within::<T>(l.times(&l.adjoint()).distance(&b), 10.0);

        let mut x = a.on::<T>(grid);
        [Adjoint, Plain]
            .into_iter()
            .for_each(|operand| apply_lower(Action::Multiply, (&lower, operand), &mut x).unwrap());
        assert!(scalapack::solve(b.on::<T>(grid), &mut x).unwrap());
        assert_within::<T>(Whole::of(&x).distance(&a), 40.0);
        assert!(!scalapack::solve(b.map(|_, j, x| x * f64::from(j != 70)).on::<T>(grid), &mut x).unwrap());

        let indefinite = b.map(|i, j, x| if (i, j) == (130, 130) { -x } else { x });
        assert_eq!(super::potrf::cholesky(&mut indefinite.on::<T>(grid)), Err(Failure::NotDefinite { minor: 131 }));
    }
    on_grids(|grid| in_four_precisions!(check(grid)));
}

/// Forty columns are dealt out again, and the others stay in their blocks.
#[test]
fn a_triangle_multiplies_and_solves() {
    fn check<T: Scalar>(grid: &Rc<Grid>) {
        for (order, width) in [(1, 1), (70, 70), (ORDER, 40)] {
            let square = Whole::random::<T>(1, order, order).map(|i, j, x| if i == j { 1.0.into() } else { x / 16.0 });
            let (lower, x) =
                (square.map(|i, j, x| if i < j { f64::NAN.into() } else { x }), Whole::random::<T>(2, order, width));
            for (operand, factor) in [(Plain, square.lower()), (Adjoint, square.lower().adjoint())] {
                let mut target = x.on::<T>(grid);
                for (action, expected) in [(Action::Multiply, &factor.times(&x)), (Action::Solve, &x)] {
                    apply_lower(action, (&lower.on(grid), operand), &mut target).unwrap();
                    assert_within::<T>(Whole::of(&target).distance(expected), 20.0);
                }
            }
        }
    }
    on_grids(|grid| in_four_precisions!(check(grid)));
}

#[test]
fn sizes_are_found_and_scaled_beyond_the_range() {
    on_grids(|grid| {
        let entry =
            |i: usize, j: usize| if i == 7 || j == 7 { 0.0 } else { power::two_to(1000 - 20 * i.max(j) as i32) };
        let mut matrix = Whole::new(90, 90, |i, j| entry(i, j).into()).lower().on::<f64>(grid);
        let expected = Vec::from_iter((0..90).map(|i| (i != 7).then_some(2600 - 20 * i)));
        assert_eq!(matrix.row_exponents(&[800; 90]), expected);
        matrix.scale_by_powers(Part::Lower, &Vec::from_iter((0..90).map(|i| 20 * i)), |_| -1000);
        assert_eq!(
            Whole::of(&matrix).distance(&Whole::new(90, 90, |i, j| f64::from(i != 7 && j != 7).into()).lower()),
            0.0
        );
        matrix.set(88, 3, f64::NAN);
        assert_eq!(matrix.largest_part(Part::Lower), None);
    });
}

#[test]
fn a_lower_triangle_multiplies_as_the_hermitian_matrix() {
    fn check<T: Scalar>(grid: &Rc<Grid>) {
        for order in [1, 7, 150] {
            let (a, x) = (Whole::hermitian::<T>(1, order), Whole::random::<T>(2, order, 5));
            let lower = a.map(|i, j, entry| if i < j { f64::NAN.into() } else { entry });
            let image = lower.on::<T>(grid).hermitian_times(&x.on(grid)).unwrap();
            assert_within::<T>(Whole::of(&image).distance(&a.times(&x)), order as f64);
        }
    }
    on_grids(|grid| in_four_precisions!(check(grid)));
}
