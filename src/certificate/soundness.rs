//! The certificate holds for any vectors, on each kind of problem.

use std::rc::Rc;

use crate::accuracy::problem::{Problem, Sweepable};
use crate::dense::Scalar;
use crate::distributed::{Distributed, Grid, Shape};
use crate::oracle::{Exact, Oracle, spoilt};
use crate::pencil::{Form, Pencil};
use crate::problems::{GivenFactor, Hermitian};
use crate::report::Summary;
use crate::settings::Settings;
use crate::testing::{Whole, in_four_precisions, on_teams};

const ORDER: usize = 6;

fn on_small_grids(body: impl Fn(&Rc<Grid>)) {
    on_teams(4, |team| {
        let side = team.size().isqrt();
        if side * side == team.size() {
            body(&Grid::new(team.clone(), Shape { rows: side, columns: side, block: 2 }).unwrap());
        }
    });
}

fn identity() -> Whole {
    Whole::diagonal(&[1.0; ORDER])
}

/// Entries that T holds exactly.
fn matrices<T: Scalar>(seed: u64) -> [(&'static str, Whole); 5] {
    let dense = Whole::hermitian::<T>(seed, ORDER);
    [
        ("graded", dense.map(|i, j, x| x * 0.125_f64.powi(((i * 5 % ORDER) + (j * 5 % ORDER)) as i32))),
        (
            "chain",
            dense.map(|i, j, x| x * f64::from(i.abs_diff(j) == 1) * if i.min(j) % 2 == 0 { 1.0 / 64.0 } else { 1.0 }),
        ),
        ("one value five times", dense.map(|i, j, _| (0.25 + f64::from(i == j)).into())),
        ("rank two", dense.map(|i, j, _| (1.0 + (i * j) as f64).into())),
        ("dense", dense),
    ]
}

#[test]
fn the_certificate_holds_for_any_vectors_of_a_matrix_or_pair() {
    fn check<T: Scalar>(grid: &Rc<Grid>) {
        let (settings, seed) = (Settings::default(), (4 * grid.team.size() + T::PRECISION) as u64);
        let b = Whole::new(ORDER, ORDER, |i, j| [6.0, -4.0, 1.0, 0.0][i.abs_diff(j).min(3)].into());
        for (number, (name, a)) in matrices::<T>(seed).into_iter().enumerate() {
            let form = [None, Some(Form::AxEqualsBx), Some(Form::BAx)][(number + seed as usize) % 3];
            let (load_a, load_b) = (|| a.try_on::<T>(grid), || b.try_on::<T>(grid));
            let prepared = form.map(|form| Pencil::of_pair(form, &load_a, &load_b));
            let (pencil, scaled) = prepared.unwrap_or_else(|| Pencil::of_matrix(&load_a)).unwrap();
            let mut problem = Hermitian::new(pencil, &scaled, &settings).unwrap();
            let found = problem.sweep(None, &settings, &mut Summary::default()).unwrap();
            let k = if form == Some(Form::BAx) { Exact::of(&b).times(&a).times(&b) } else { Exact::of(&a) };
            let m = Exact::of(&form.map_or_else(identity, |_| b.clone()));
            Oracle { k, m }.assert_sound(&problem, &found, &format!("{name}, {form:?}"));
        }
    }
    on_small_grids(|grid| in_four_precisions!(check(grid)));
}

#[test]
fn both_certificates_hold_for_any_vectors_of_a_factor() {
    fn check<T: Scalar>(grid: &Rc<Grid>) {
        let seed = (4 * grid.team.size() + T::PRECISION) as u64;
        for (columns, has_both_signs) in [(ORDER, true), (ORDER - 2, true), (ORDER - 1, false), (ORDER + 2, true)] {
            let scale = |i: usize, j: usize| 0.25_f64.powi((i * (seed as usize % 2) + j * (columns % 4)) as i32);
            let g = Whole::random::<T>(seed, ORDER, columns).map(|i, j, x| x * scale(i, j));
            let signs = Vec::from_iter((0..columns).map(|j| if has_both_signs && j % 2 == 1 { -1 } else { 1 }));
            let (load, name) = (|| g.try_on::<T>(grid), format!("{columns} columns"));
            let mut problem = GivenFactor::new(&load, &signs);
            let mut found = problem.sweep(None, &Settings::default(), &mut Summary::default()).unwrap();
            problem.prepare(&mut found, &[]).unwrap();
            let k = Exact::of(&g.map(|_, j, x| x * f64::from(signs[j]))).times(&g.adjoint());
            let oracle = Oracle { k, m: Exact::of(&identity()) };
            oracle.assert_sound(&problem, &found, &name);

            // The safety factor would hide a fault.
            found.spectrum.goal.safety = 1.0;
            for (damage, spoilt) in spoilt(&found).into_iter().filter(|_| columns <= ORDER) {
                let zeros = |field: &Distributed<T>| Distributed::zeros(grid, field.rows(), columns).unwrap();
                let enclosure = problem.enclose(spoilt, found.fields.iter().map(zeros).collect()).unwrap();
                if grid.team.rank() == 0 {
                    let finite = oracle.assert_encloses(
                        &enclosure,
                        found.spectrum.exponent,
                        &format!("{name}, roots, {damage}"),
                    );
                    assert!(finite == ORDER || !damage.starts_with("intact"));
                }
            }
        }
    }
    on_small_grids(|grid| in_four_precisions!(check(grid)));
}
