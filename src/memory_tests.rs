//! Every route gets by on the local matrices that the manual allows it, and fails cleanly on too few.

use std::rc::Rc;

use num_complex::Complex32;

use crate::dense::kernels::BAND;
use crate::dense::{Scalar, allowance};
use crate::distributed::{Grid, Shape};
use crate::failure::Failure;
use crate::pencil::Form;
use crate::problems::{self, GivenFactor};
use crate::report::{Origin, Summary};
use crate::selection::{Request, Selection};
use crate::semidefinite;
use crate::settings::{Accuracy, Settings, Stages, Staging, Start};
use crate::testing::{Whole, on_teams};
use crate::tuning::CHASE_GROUP;

const ORDER: usize = 480;
/// At this order the narrow matrices and the padding of the others come to this share of a matrix.
const PANELS: f64 = 0.5;

#[derive(Clone, Copy, Debug)]
enum Routine {
    Matrix,
    Pair(Form),
    Semidefinite,
    Factor,
    Svd,
    HyperbolicSvd,
}

const EVERY_ROUTINE: [Routine; 7] = [
    Routine::Matrix,
    Routine::Pair(Form::AxEqualsBx),
    Routine::Pair(Form::BAx),
    Routine::Semidefinite,
    Routine::Factor,
    Routine::Svd,
    Routine::HyperbolicSvd,
];

fn solve<T: Scalar>(
    grid: &Rc<Grid>,
    (routine, a): (Routine, &Whole),
    settings: Settings,
    matrices: f64,
) -> Result<Summary, Failure> {
    let is_massless = |index: usize| matches!(routine, Routine::Semidefinite) && index == 7;
    let b = Whole::hermitian::<T>(2, ORDER)
        .map(|i, j, x| (0.01 * x + f64::from(i == j)) * f64::from(!is_massless(i) && !is_massless(j)));
    let (load_a, load_b) = (|| a.try_on::<T>(grid), || b.try_on::<T>(grid));
    let signs = Vec::from_iter((0..a.columns).map(|column| if column % 3 == 0 { -1 } else { 1 }));
    let (given, request) =
        (GivenFactor::new(&load_a, &signs), Request { selection: Selection::All, room: Some(ORDER) });
    let (mut summary, settings) = (Summary::default(), &settings);
    let unit: f64 = (ORDER * ORDER * size_of::<T>()) as f64;
    let (outcome, peak) = allowance::within(((matrices + PANELS) * unit) as usize, || match routine {
        Routine::Matrix => problems::solve_matrix(&load_a, &request, settings, &mut summary).map(drop),
        Routine::Pair(form) => {
            problems::solve_pair(form, [&load_a, &load_b], &request, settings, &mut summary).map(drop)
        }
        Routine::Semidefinite => {
            semidefinite::solve([&load_a, &load_b], -1.0, &request, settings, &mut summary).map(drop)
        }
        Routine::Factor => given.solve(&request, settings, &mut summary).map(drop),
        Routine::Svd => problems::svd((&load_a, a.columns), [true; 2], settings, &mut summary).map(drop),
        Routine::HyperbolicSvd => problems::hyperbolic_svd(given, [true; 2], settings, &mut summary).map(drop),
    });
    println!("{routine:?}, {:?}: at least {:.2} matrices", settings.staging, peak as f64 / unit);
    outcome.map(|()| summary)
}

fn on_one_rank(body: impl Fn(&Rc<Grid>)) {
    on_teams(1, |team| body(&Grid::new(team.clone(), Shape { rows: 1, columns: 1, block: 8 }).unwrap()));
}

#[test]
fn ordinary_input_takes_three_matrices_and_a_pair_four() {
    fn check<T: Scalar>(grid: &Rc<Grid>) {
        let a = Whole::hermitian::<T>(1, ORDER);
        for (routine, matrices) in
            [(Routine::Matrix, 3.0), (Routine::Pair(Form::AxEqualsBx), 4.0), (Routine::Semidefinite, 4.0)]
        {
            // The chase keeps whole blocks for whole groups of sweeps.
            let padding = (CHASE_GROUP + BAND) as f64 / (2 * ORDER) as f64;
            for (stages, matrices) in [(Stages::One, matrices), (Stages::Two, matrices + padding)] {
                let staging = Staging::Given(stages);
                let outcome = |matrices| {
                    solve::<T>(grid, (routine, &a), Settings { staging, ..Settings::default() }, matrices).err()
                };
                assert_eq!(
                    [outcome(matrices), outcome(1.0)],
                    [None, Some(Failure::OutOfMemory)],
                    "{routine:?}, {staging:?}"
                );
            }
        }
    }
    on_one_rank(|grid| {
        check::<f32>(grid);
        check::<Complex32>(grid);
    });
}

#[test]
fn the_sweeps_take_at_most_six_from_any_start() {
    on_one_rank(|grid| {
        let jumps = |rows: usize| {
            Whole::hermitian::<f32>(1, ORDER).map(|i, j, x| x * 0.5_f64.powi(9 * (i % rows + j % 4) as i32))
        };
        let mut origins = Vec::new();
        // Graded rows of a factor, or a cold start, would go on to extended precision.
        for (start, accuracy) in [(Start::Auto, Accuracy::Relative), (Start::Cold, Accuracy::Normwise)] {
            for routine in EVERY_ROUTINE {
                let is_factor = matches!(routine, Routine::Factor | Routine::Svd | Routine::HyperbolicSvd);
                let (a, settings) =
                    (jumps(if is_factor { 1 } else { 4 }), Settings { start, accuracy, ..Settings::default() });
                let outcome = solve::<f32>(grid, (routine, &a), settings, 6.0);
                origins.push(outcome.unwrap_or_else(|failure| panic!("{routine:?}, {start:?}: {failure}")).origin);
            }
        }
        assert!(origins.contains(&Origin::Qr) && origins.contains(&Origin::Cold));
    });
}

#[test]
fn extended_precision_on_all_columns_takes_at_most_eight() {
    on_one_rank(|grid| {
        // All but a few eigenvalues are rounding noise, which takes rotations, and QR within them.
        let kernel =
            Whole::new(ORDER, ORDER, |i, j| (-(8.0 * i.abs_diff(j) as f64 / ORDER as f64).powi(2)).exp().into());
        let tall = Whole::new(ORDER, ORDER - 1, |i, j| kernel.at(i, j));
        let full = Settings { accuracy: Accuracy::Full, ..Settings::default() };
        let square = EVERY_ROUTINE[..6].iter().map(|&routine| (routine, &kernel));
        for (routine, a) in square.chain([(Routine::Factor, &tall), (Routine::Svd, &tall)]) {
            let outcome = solve::<f32>(grid, (routine, a), full, 8.0);
            let extended =
                outcome.unwrap_or_else(|failure| panic!("{routine:?}, {} columns: {failure}", a.columns)).extended;
            // The few large values are finished before.
            assert!(extended >= ORDER - 20, "{routine:?} extended {extended}");
        }
        assert!(solve::<Complex32>(grid, (Routine::Pair(Form::ABx), &kernel), full, 8.0).is_ok());
    });
}
