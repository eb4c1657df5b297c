//! Each rung by itself, on problems whose eigenvalues are known exactly.

use std::rc::Rc;

use super::{GivenFactor, hermitian};
use crate::accuracy::problem::{Eigensystem, Sweepable};
use crate::accuracy::spectrum::{Goal, Spectrum};
use crate::accuracy::{refinement, tridiagonal};
use crate::dense::{Scalar, power};
use crate::distributed::Grid;
use crate::indices::sorted_by;
use crate::pencil::{self, Form, metric};
use crate::report::Summary;
use crate::settings::{Accuracy, Settings};
use crate::testing::{Whole, in_four_precisions, on_grids};
use crate::tolerances::TARGET;

const ORDER: usize = 64;

/// Orthogonal, with entries of 1/8.
fn hadamard() -> Whole {
    Whole::new(ORDER, ORDER, |i, j| [0.125, -0.125][(i & j).count_ones() as usize % 2].into())
}

/// Holds each value to its bound, and each bound over the safety factor to so many eps of `scale`.
#[track_caller]
fn assert_estimates<T: Scalar>(spectrum: &Spectrum, exact: &[f64], scale: impl Fn(f64) -> f64) {
    let (ranking, order) = (spectrum.ranking(), sorted_by(exact.len(), |index| exact[index]));
    for (place, exact) in order.into_iter().map(|index| exact[index]).enumerate() {
        let [value, bound] =
            [&ranking.values, &ranking.bounds].map(|all| power::times_two_to(all[place], spectrum.exponent));
        let is_useful = bound <= spectrum.goal.safety * T::EPSILON * scale(exact);
        assert!((value - exact).abs() <= bound && is_useful, "{value:e} +- {bound:e} for {exact:e}");
    }
}

/// Integers with the eigenvalues -30.5, -29.5, ..., which single precision holds exactly.
fn exact_problem(form: Option<Form>) -> ([Whole; 2], Vec<f64>) {
    let values = Vec::from_iter((0..ORDER).map(|k| k as f64 - 30.5));
    let c = hadamard().times(&Whole::diagonal(&values)).times(&hadamard());
    // Its inverse has the other sign.
    let shear = |sign: f64| {
        let is_mixed = |i: usize, j: usize| j < ORDER / 2 && ORDER / 2 <= i && (i + 3 * j) % 32 < 2;
        Whole::new(ORDER, ORDER, |i, j| (f64::from(i == j) + sign * f64::from(is_mixed(i, j))).into())
    };
    let a = match form {
        None => c,
        Some(Form::AxEqualsBx) => shear(1.0).times(&c).times(&shear(1.0).adjoint()),
        Some(_) => shear(-1.0).adjoint().times(&c).times(&shear(-1.0)),
    };
    ([a, shear(1.0).times(&shear(1.0).adjoint())], values)
}

#[test]
fn each_rung_knows_its_errors_on_a_matrix_or_pair() {
    fn check<T: Scalar>(grid: &Rc<Grid>, form: Option<Form>) {
        let (([a, b], exact), settings) =
            (exact_problem(form), Settings { accuracy: Accuracy::Full, ..Settings::default() });
        let (load_a, load_b, mut summary) = (|| a.try_on::<T>(grid), || b.try_on::<T>(grid), Summary::default());
        let prepared = form.map(|form| pencil::Pencil::of_pair(form, &load_a, &load_b));
        let (pencil, scaled) = prepared.unwrap_or_else(|| pencil::Pencil::of_matrix(&load_a)).unwrap();
        let goal = Goal::new::<T>(Accuracy::Full, ORDER);
        let norm = if form.is_some() { 32.0 * 16.0 } else { 32.0 };

        let a = pencil::Scaled { matrix: scaled.matrix.copy().unwrap(), ..scaled };
        let (normwise, spectrum) =
            tridiagonal::solve(a, &pencil, &|| Ok(0), goal, Settings::default().staging).unwrap().unwrap();
        assert_estimates::<T>(&spectrum, &exact, |_| 30.0 * norm);

        let fields = metric::fields(pencil.metric(), normwise.into_all_vectors().unwrap()).unwrap();
        let mut problem = hermitian::Hermitian::new(pencil, &scaled, &settings).unwrap();
        let mut found = Eigensystem { spectrum, fields };
        found.spectrum.errors.iter_mut().for_each(|error| *error *= 100.0);
        let open = found.spectrum.open();
        refinement::refine(&problem, &mut found, (2, &[]), &settings, &mut summary).unwrap();
        assert!(open.len() > ORDER / 2 && found.spectrum.open().is_empty());
        assert_estimates::<T>(&found.spectrum, &exact, |value| TARGET * value.abs());

        let swept = problem.sweep(None, &settings, &mut summary).unwrap();
        assert_estimates::<T>(&swept.spectrum, &exact, |_| TARGET * norm);
    }
    on_grids(|grid| {
        for form in [None, Some(Form::AxEqualsBx), Some(Form::BAx)] {
            in_four_precisions!(check(grid, form));
        }
    });
}

#[test]
fn the_sweeps_know_their_errors_on_a_graded_factor() {
    fn check<T: Scalar>(grid: &Rc<Grid>, has_graded_rows: bool) {
        let roots = Vec::from_iter((0..ORDER).map(|k| (1 + k % 2 * 2) as f64 * 0.5_f64.powi(k as i32 / 2)));
        let signs = Vec::from_iter((0..ORDER).map(|k| if k % 3 == 0 && !has_graded_rows { -1 } else { 1 }));
        let g = hadamard().map(|i, j, x| x * roots[if has_graded_rows { i } else { j }]);
        let load = || g.try_on::<T>(grid);
        let found = GivenFactor::new(&load, &signs).sweep(None, &Settings::default(), &mut Summary::default());
        let exact = Vec::from_iter(roots.iter().zip(&signs).map(|(root, &sign)| f64::from(sign) * root * root));
        let spectrum = found.unwrap().spectrum;
        if has_graded_rows {
            // Only the bounds: whether the sweeps can show more depends on their start.
            assert_estimates::<T>(&spectrum, &exact, |_| TARGET * 9.0);
        } else {
            assert_estimates::<T>(&spectrum, &exact, |value| TARGET * value.abs());
        }
    }
    on_grids(|grid| [false, true].into_iter().for_each(|rows| in_four_precisions!(check(grid, rows))));
}
