//! The routes, with starts that are good and deliberately bad. Each test asserts the route that it took.

use std::rc::Rc;

use num_complex::Complex64;

use super::*;
use crate::dense::{Scalar, power};
use crate::distributed::{Distributed, Grid};
use crate::factorization::geqp3::pivoted_qr;
use crate::failure::Failure;
use crate::method::Method;
use crate::report::{Origin, Summary};
use crate::settings::Settings;
use crate::testing::{Whole, assert_within, distance, in_four_precisions, on_grids};
use crate::tuning::{FEW_POOR_COLUMNS, PRODUCT_PANEL};

fn unitary<T: Scalar>(grid: &Rc<Grid>, seed: u64, order: usize) -> Distributed<T> {
    pivoted_qr(Whole::random::<T>(seed, order, order).on(grid), 0.0)
        .unwrap()
        .basis
        .columns(&Vec::from_iter(0..order))
        .unwrap()
}

/// Orthonormal columns, scaled so that their eigenvalues are `values`.
fn with_values<T: Scalar>(grid: &Rc<Grid>, values: &[f64]) -> Factor<T> {
    let mut matrix = unitary::<T>(grid, 1, values.len());
    matrix.divide_columns(&Vec::from_iter(values.iter().map(|value| value.abs().sqrt().recip())));
    let signs = values.iter().map(|value| value.signum() as i32).collect();
    Factor { matrix, signs, exponent: 0, is_rank_revealing: true }
}

/// Distinct eigenvalues of both signs, down to 4^-`bits`.
fn graded(order: usize, bits: usize) -> Vec<f64> {
    let root = |index: usize| {
        power::times_two_to(1.0 + index as f64 / order as f64, -((index * 7 % order * bits / order) as i32))
    };
    (0..order).map(|index| root(index).powi(2) * if index % 3 == 0 { -1.0 } else { 1.0 }).collect()
}

/// Solves, checks the eigenpairs, and returns the route.
fn solve<T: Scalar>(grid: &Rc<Grid>, exact: &[f64], given: Option<Distributed<T>>, settings: Settings) -> Summary {
    let mut summary = Summary::default();
    let found = diagonalize(with_values::<T>(grid, exact), given, Purpose::Internal, &settings, &mut summary).unwrap();
    let (mut values, mut exact) = (found.values, exact.to_vec());
    [&mut values, &mut exact].into_iter().for_each(|values| values.sort_by(f64::total_cmp));
    let ratios = Vec::from_iter(values.iter().zip(&exact).map(|(value, exact)| value / exact));
    assert_within::<T>(distance(&ratios, &vec![1.0; exact.len()]), 100.0);
    assert_within::<T>(Whole::of(&found.vectors).departure(), 60.0);
    summary
}

fn route(summary: Summary) -> (Origin, &'static str, usize) {
    (summary.origin, summary.method_name(), summary.sweeps)
}

#[test]
fn a_good_start_needs_one_sweep_and_no_ring() {
    on_grids(|grid| {
        let order = PRODUCT_PANEL + 15;
        let plain = solve::<Complex64>(grid, &graded(order, 0), None, Settings::default());
        assert_eq!(route(plain), (Origin::Warm, "simultaneous", 1));
        let steep = solve::<f64>(grid, &graded(order, 160), None, Settings::default());
        assert_eq!(route(steep), (Origin::Qr, "simultaneous", 1));
    });
}

#[test]
fn every_precision_starts_warm_on_graded_columns() {
    fn check<T: Scalar>(grid: &Rc<Grid>) {
        let summary = solve::<T>(grid, &graded(90, 25), None, Settings::default());
        assert!(summary.origin == Origin::Qr && summary.sweeps <= 3, "{summary:?}");
    }
    on_grids(|grid| in_four_precisions!(check(grid)));
}

#[test]
fn a_start_that_is_poor_or_not_unitary_is_replaced() {
    on_grids(|grid| {
        let exact = graded(90, 20);
        assert_eq!(solve::<f64>(grid, &exact, Some(unitary(grid, 2, 90)), Settings::default()).origin, Origin::Qr);
        for (damage, origin) in [(0.0, Origin::Warm), (1e-10, Origin::Qr), (f64::NAN, Origin::Qr)] {
            let damaged =
                Whole::of(&unitary::<f64>(grid, 1, 90)).map(|i, j, x| if (i, j) == (3, 17) { x + damage } else { x });
            assert_eq!(solve::<f64>(grid, &exact, Some(damaged.on(grid)), Settings::default()).origin, origin);
        }
    });
}

#[test]
fn a_few_poor_columns_cost_sweeps_and_no_accuracy() {
    on_grids(|grid| {
        let (exact, start) = (graded(FEW_POOR_COLUMNS, 66), || Some(unitary::<Complex64>(grid, 2, FEW_POOR_COLUMNS)));
        let summary = solve(grid, &exact, start(), Settings::default());
        assert!(matches!(route(summary), (Origin::Warm, "tfc", 3..)), "{summary:?}");

        let (settings, mut summary) = (Settings { max_sweeps: 2, ..Settings::default() }, Summary::default());
        let outcome = diagonalize(with_values(grid, &exact), start(), Purpose::Internal, &settings, &mut summary);
        assert_eq!((outcome.err(), summary.sweeps), (Some(Failure::NoConvergence), 2));
    });
}

/// Two close eigenvalues whose vectors are mixed need a large rotation, and all others none.
#[test]
fn only_the_columns_of_a_cluster_go_to_the_ring() {
    on_grids(|grid| {
        let mut exact = graded(200, 0);
        exact[5] = exact[4] * (1.0 + 1e-9);
        let vectors = Whole::of(&unitary::<f64>(grid, 1, 200));
        let mixed = vectors.map(|i, j, x| match j {
            4 => 0.8 * x - 0.6 * vectors.at(i, 5),
            5 => 0.8 * x + 0.6 * vectors.at(i, 4),
            _ => x,
        });
        let summary = solve::<f64>(grid, &exact, Some(mixed.on(grid)), Settings::default());
        assert_eq!((summary.origin, summary.positions, summary.block), (Origin::Warm, 1, 1));
    });
}

#[test]
fn a_hyperbolic_start_is_mended_or_refused() {
    on_grids(|grid| {
        let (vectors, noise) = (Whole::of(&unitary::<f64>(grid, 1, 90)), Whole::random::<f64>(3, 90, 90));
        for (noise_bits, origin) in [(60, Origin::Warm), (25, Origin::Warm), (1, Origin::Cold)] {
            let guess = vectors.map(|i, j, x| x + noise.at(i, j) * power::two_to(-noise_bits)).on::<f64>(grid);
            let settings = Settings { method: Some(Method::HFSC), ..Settings::default() };
            assert_eq!(solve(grid, &graded(90, 8), Some(guess), settings).origin, origin);
        }
    });
}
