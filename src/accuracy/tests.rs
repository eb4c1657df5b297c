//! The decisions and the estimates, each by itself.

use super::spectrum::{Goal, Spectrum};
use crate::certificate::Enclosure;
use crate::settings::Accuracy;

fn spectrum(values: &[f64], errors: &[f64], sensitivities: &[f64]) -> Spectrum {
    let goal = Goal { safety: 1.0, ..Goal::new::<f64>(Accuracy::Relative, 1) };
    let mut spectrum = Spectrum::new(values.to_vec(), errors.to_vec(), 0, goal);
    spectrum.sensitivities = sensitivities.to_vec();
    spectrum
}

/// Without the last bits, which are rounded outwards.
fn rough(bounds: Vec<f64>) -> Vec<f32> {
    bounds.into_iter().map(|bound| bound as f32).collect()
}

#[test]
fn a_wide_interval_widens_the_bounds_of_those_that_it_could_pass() {
    let ranking = spectrum(&[2.0, 0.0, 1.0, 9.0], &[0.0, 2.5, 0.0, 0.125], &[0.0; 4]).ranking();
    assert_eq!(ranking.runs(), [0..3, 3..4]);
    assert_eq!((ranking.columns, rough(ranking.bounds)), (vec![1, 2, 0, 3], vec![2.5, 1.0, 0.5, 0.125]));
}

#[test]
fn a_value_is_open_for_its_own_error_or_for_the_place_of_a_better_one() {
    let (errors, sensitivities) = ([1e-15, 1e-15, 1e-40], [1e-16, 1e-16, 0.0]);
    assert_eq!(spectrum(&[1.0, 1e-16, 1e-9], &errors, &sensitivities).open(), [0; 0]);
    assert_eq!(spectrum(&[1.0, 1e-16, 1e-9], &errors, &[1e-16, 1e-20, 0.0]).open(), [1]);
    assert_eq!(spectrum(&[1.0, 1e-16, 1e-20], &errors, &sensitivities).open(), [1]);
}

#[test]
fn forced_zeros_are_exact_where_their_places_are_certain() {
    let with = |forced_zeros, sensitivities: [f64; 4]| {
        let mut spectrum = spectrum(&[-0.25, 0.125, 0.5, 8.0], &[1.0; 4], &sensitivities);
        spectrum.forced_zeros = forced_zeros;
        spectrum
    };
    let (all, some) = (with(3, [0.0, 0.0, 0.0, 1.0]), with(2, [0.0, 0.0, 0.0, 1.0]));
    assert_eq!(
        (all.ranking().values, rough(all.ranking().bounds)),
        (vec![0.0, 0.0, 0.0, 8.0], vec![0.0, 0.0, 0.0, 1.0])
    );
    assert_eq!(
        (some.ranking().values, rough(some.ranking().bounds)),
        (vec![0.0, 0.0, 0.5, 8.0], vec![1.25, 0.0, 1.0, 1.0])
    );
    assert_eq!([all.open(), some.open(), with(2, [0.0, 1.0, 0.0, 1.0]).open()], [vec![], vec![0, 1, 2], vec![]]);
}

#[test]
fn a_forced_zero_among_equal_values_keeps_the_order() {
    let forced = |value| {
        let mut spectrum = spectrum(&[value; 2], &[1.0; 2], &[0.0; 2]);
        spectrum.forced_zeros = 1;
        spectrum.ranking().values
    };
    assert_eq!([forced(-0.5), forced(0.5)], [[-0.5, 0.0], [0.0, 0.5]]);
}

#[test]
fn a_finished_place_keeps_its_value_and_an_open_one_the_better_bound() {
    let first = spectrum(&[0.25, 8.0], &[1.0, 0.5], &[0.0; 2]).ranking();
    let mut last = spectrum(&[0.5, 8.25], &[0.125, 0.125], &[0.0; 2]).ranking();
    last.keep(&first, &[1]);
    assert_eq!((last.values, rough(last.bounds)), (vec![0.5, 8.0], vec![0.125, 0.5]));
}

#[test]
fn a_vector_far_from_unit_length_voids_the_bounds_of_large_values_only() {
    let bounds = |of_a: f64| {
        let mut spectrum = spectrum(&[-50.0, 1.0, 2.0, 100.0], &[0.25; 4], &[0.0; 4]);
        spectrum.allow_for_departure(1, 0.25, 0.0);
        spectrum.allow_for_departure(3, 3.0, of_a);
        rough(spectrum.ranking().bounds)
    };
    assert_eq!(bounds(20.0), [f32::INFINITY, 1.0 / 3.0, 0.25, f32::INFINITY]);
    assert_eq!(bounds(100.0), [f32::INFINITY; 4]);
}

#[test]
fn a_certificate_narrows_an_estimate_and_overrules_a_false_one() {
    let mut known = Enclosure(vec![[0.0, 2.0], [3.0, 4.0]]);
    known.narrow(&Enclosure(vec![[1.0, 5.0], [5.0, 6.0]]));
    assert_eq!(known.0, [[1.0, 2.0], [5.0, 6.0]]);
}
