//! The warm start, good and deliberately bad.

use num_complex::Complex64;

use super::*;
use crate::dense::{Scalar, power};
use crate::distributed::Team;
use crate::distributed::product::{add, adjoint_product};
use crate::distributed::qr::pivoted_qr;
use crate::failure::Failure;
use crate::start;
use crate::testing::{distance, in_four_precisions, on_teams, random_columns};

const ORDER: usize = 90;

fn plan(method: Method) -> Plan {
    report::begin("test", ORDER);
    Plan { method, settings: Settings::decode(Default::default()).unwrap(), wants_vectors: true, wants_right: false }
}

fn unitary<T: Scalar>(team: &Team, seed: u64) -> Columns<T> {
    let mut matrix = Columns::unit_vectors(team, ORDER, ORDER, |column| column).unwrap();
    pivoted_qr(team, &random_columns::<T>(team, seed, ORDER, ORDER), 0.0)
        .unwrap()
        .basis
        .apply(team, &mut matrix)
        .unwrap();
    matrix
}

/// Orthonormal columns scaled by powers of two down to 2^-`bits`, with their eigenvalues ascending.
fn graded<T: Scalar>(team: &Team, bits: usize) -> (Factor<T>, Vec<f64>) {
    let scale =
        |index: usize| power::shifted(1.0 + index as f64 / ORDER as f64, -((index * 7 % ORDER * bits / ORDER) as i32));
    let signs: Vec<i32> = (0..ORDER).map(|index| if index % 3 == 0 { -1 } else { 1 }).collect();
    let mut exact: Vec<f64> = (0..ORDER).map(|index| f64::from(signs[index]) * scale(index).powi(2)).collect();
    exact.sort_by(f64::total_cmp);
    let mut matrix = unitary::<T>(team, 1);
    matrix.for_each_mut(|index, column| column.iter_mut().for_each(|entry| *entry = entry.scaled(scale(index))));
    (Factor { matrix, signs, exponent: 0, is_rank_revealing: false }, exact)
}

fn assert_accurate(mut values: Vec<f64>, exact: &[f64]) {
    values.sort_by(f64::total_cmp);
    let ratios: Vec<f64> = values.iter().zip(exact).map(|(value, exact)| value / exact).collect();
    assert!(distance(&ratios, &[1.0; ORDER]) < 3e-14, "{:e}", distance(&ratios, &[1.0; ORDER]));
}

fn sweeps() -> usize {
    report::record(|report| report.course.sweeps)
}

#[test]
fn a_good_start_needs_one_sweep() {
    fn check<T: Scalar>(team: &Team) {
        let (factor, _) = graded::<T>(team, 0);
        let guess = start::guess(team, &factor.matrix, &factor.signs, 2.0).unwrap().unwrap();
        let start = trigonometric::vet(team, guess.vectors).unwrap();
        trigonometric::from_start(team, &plan(Method::TFC), factor, 0.0, start).unwrap();
        assert_eq!(sweeps(), 1);
    }
    on_teams(3, |team| in_four_precisions!(check(team)));
}

#[test]
fn a_random_start_costs_sweeps_and_no_accuracy() {
    on_teams(2, |team| {
        let (factor, exact) = graded::<Complex64>(team, 66);
        let start = trigonometric::vet(team, unitary(team, 2)).unwrap();
        assert_accurate(
            trigonometric::from_start(team, &plan(Method::TFC), factor, 0.0, start).unwrap().values,
            &exact,
        );
        assert!(sweeps() > 3);
    });
}

#[test]
fn a_start_that_is_not_unitary_is_refused() {
    on_teams(2, |team| {
        for damage in [1e-10, f64::NAN] {
            let mut start = unitary::<f64>(team, 2);
            start.for_each_mut(|index, column| column[3] += if index == 17 { damage } else { 0.0 });
            assert!(trigonometric::vet(team, start).is_none());
        }
    });
}

#[test]
fn a_hyperbolic_start_is_mended_or_refused() {
    on_teams(2, |team| {
        for (noise_bits, usable) in [(60, true), (25, true), (1, false)] {
            let (factor, exact) = graded::<f64>(team, 8);
            let mut guess = start::guess(team, &factor.matrix, &factor.signs, 2.0).unwrap().unwrap().vectors;
            let mut noise = random_columns::<f64>(team, 3, ORDER, ORDER);
            noise.shift(-noise_bits);
            add(&mut guess, &noise);
            let start = hyperbolic::j_unitary_start(team, &factor, guess).unwrap();
            assert_eq!(start.is_some(), usable);
            let result = hyperbolic::from_start(team, &plan(Method::HFSC), &factor, 0.0, start).unwrap();
            assert_accurate(result.values, &exact);
            let left = result.work.unwrap();
            for (index, column) in adjoint_product(team, &left, &left).unwrap().held() {
                let unit: Vec<f64> = (0..ORDER).map(|row| f64::from(row == index)).collect();
                assert!(distance(column, &unit) < 1e-14);
            }
        }
    });
}

#[test]
fn the_sweep_limit_holds_after_a_bad_start() {
    on_teams(1, |team| {
        let mut plan = plan(Method::TFC);
        plan.settings.max_sweeps = 2;
        let result = trigonometric::from_start(team, &plan, graded::<f64>(team, 0).0, 0.0, unitary(team, 2));
        assert_eq!((result.err(), sweeps()), (Some(Failure::NoConvergence), 2));
    });
}

/// In single precision, the pairs that are postponed on this matrix are far from orthogonal.
#[test]
fn postponing_ends_when_it_stalls() {
    on_teams(1, |team| {
        let order = 1200;
        let grades: Vec<i32> = (0..order).map(|index| -(index as i32 * 37 % 21)).collect();
        let mut matrix = random_columns::<f32>(team, 4, order, order);
        let adjoint = matrix.adjoint(team).unwrap();
        add(&mut matrix, &adjoint);
        matrix.for_each_mut(|index, column| power::shift_each(column, &grades, grades[index] + 60));
        let (matrix, signs) = crate::indefinite::factorize(team, matrix).unwrap();
        let (_, triangle) =
            Factor { matrix, signs, exponent: 0, is_rank_revealing: true }.triangularized(team).unwrap();
        let mut plan = Plan { wants_vectors: false, ..plan(Method::TFC) };
        plan.settings.inner_sweeps = Some(6);
        trigonometric::from_triangle(team, &plan, triangle, false).unwrap();
        assert!(sweeps() <= 20, "{} sweeps", sweeps());
    });
}
