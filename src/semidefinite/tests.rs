//! The steps for a B with rows of zeros, each by itself.

use std::cell::Cell;
use std::rc::Rc;

use num_complex::Complex64;

use super::independence::independent;
use super::*;
use crate::distributed::{Grid, Shape};
use crate::oracle::{Exact, Oracle};
use crate::selection::Selection;
use crate::testing::{Whole, assert_within, in_four_precisions, on_grids, on_teams};

const HEAVY: usize = 40;

/// Springs on `HEAVY` + 3 nodes, of which the last three are massless, and then a multiplier for each tie.
fn tied(ties: &[(usize, usize, f64)]) -> Whole {
    let nodes = HEAVY + 3;
    let lower = |i: usize, j: usize| match ties.get(i.wrapping_sub(nodes)) {
        Some(&(first, second, softness)) => {
            f64::from(j == first) - f64::from(j == second) - f64::from(i == j) * softness
        }
        None => [2.0, -1.0, 0.0][(i - j).min(2)],
    };
    Whole::new(nodes + ties.len(), nodes + ties.len(), |i, j| lower(i.max(j), i.min(j)).into())
}

#[test]
fn independence_does_not_depend_on_the_scales() {
    fn check<T: Scalar>(grid: &Rc<Grid>) {
        // The third tie follows from the first two. The others keep the nodes from being alone in their rows.
        let a = tied(&[(3, 9, 0.0), (3, 15, 0.0), (9, 15, 0.0), (9, 20, 0.0), (15, 21, 0.0)]);
        let (rows, columns) = (Vec::from_iter(0..a.rows), Vec::from_iter(HEAVY + 3..a.rows));
        for light in [1.0, 2f64.powi(40)] {
            let scale = |i: usize, j: usize| {
                (if i == 3 { light } else { 1.0 }) / if a.at(3, j).re == 0.0 { 1.0 } else { light }
            };
            let found = independent(&a.map(|i, j, x| x * scale(i, j)).on::<T>(grid), &rows, &columns).unwrap();
            assert_eq!((found.len(), &found[2..]), (4, &columns[3..]));
        }
    }
    on_grids(|grid| in_four_precisions!(check(grid)));
}

#[test]
fn the_elimination_keeps_soft_constraints_out_of_the_other_rows() {
    fn check<T: Scalar>(grid: &Rc<Grid>) {
        let softness = T::EPSILON / 4.0;
        let a = tied(&[(3, 9, 0.0), (5, 30, softness), (3, 9, 0.0), (12, 20, 0.0)]);
        let (heavy, massless) = (Vec::from_iter(0..HEAVY), Vec::from_iter(HEAVY..a.rows));
        let elimination = Elimination::of(&a.on::<T>(grid), [&heavy, &massless]).unwrap().unwrap();
        assert_eq!((elimination.finite(), elimination.dropped().len()), (HEAVY - 2, 1));

        let x = Whole::of(&elimination.expand(Distributed::identity(grid, HEAVY - 2).unwrap()).unwrap());
        let (stiffness, last) = (Whole::of(&elimination.stiffness(a.on(grid)).unwrap()).lower(), HEAVY - 3);
        let without_last = |whole: &Whole| whole.map(|i, j, x| if i.max(j) < last { x } else { Complex64::ZERO });
        assert_within::<T>(
            without_last(&stiffness).distance(&without_last(&x.adjoint().times(&a).times(&x).lower())),
            50.0,
        );
        assert_within::<T>((stiffness.at(last, last).re * softness - 1.0).abs(), 4.0);

        let b = Whole::diagonal(&Vec::from_iter((0..a.rows).map(|index| f64::from(index < HEAVY))));
        assert_within::<T>(
            Whole::of(&elimination.mass(b.on(grid)).unwrap()).distance(&x.adjoint().times(&b).times(&x)),
            10.0,
        );
    }
    on_grids(|grid| in_four_precisions!(check(grid)));
}

/// Two ties through a massless node are dependent but for their softness, which lies far below rounding.
#[test]
fn softness_below_rounding_makes_constraints_independent() {
    fn check<T: Scalar>(grid: &Rc<Grid>) {
        for (softness, expected) in [(0.0, 4), (T::EPSILON / 64.0, 5), (T::EPSILON.powf(1.5), 5)] {
            let a = tied(&[(3, HEAVY + 1, softness), (9, HEAVY + 1, softness)]);
            let massless = Vec::from_iter(HEAVY..a.rows);
            assert_eq!(independent(&a.on::<T>(grid), &massless, &massless).unwrap().len(), expected);
        }
    }
    on_grids(|grid| in_four_precisions!(check(grid)));
}

#[test]
fn the_certificate_holds_for_any_vectors_beside_massless_unknowns() {
    fn check<T: Scalar>(grid: &Rc<Grid>, softness: f64) {
        // A chain of six nodes, of which the last has no mass, and a tie between two of the others.
        let lower = |i: usize, j: usize| match (i, j) {
            (6, 6) => -softness,
            (6, _) => f64::from(j == 1) - f64::from(j == 3),
            _ => [2.0 + i as f64, -1.0, 0.0][(i - j).min(2)],
        };
        let (a, b) = (
            Whole::new(7, 7, |i, j| lower(i.max(j), i.min(j)).into()),
            Whole::diagonal(&[1.0, 0.5, 2.0, 1.0, 3.0, 0.0, 0.0]),
        );
        let (load_a, load_b) = (|| a.try_on::<T>(grid), || b.try_on::<T>(grid));
        let units = Units::of(&a.on::<T>(grid), &b.on::<T>(grid)).unwrap();
        let Scaled { matrix, exponent } = units.exact_a(a.on::<T>(grid)).unwrap();
        let elimination = Elimination::of(&matrix, [&[0, 1, 2, 3, 4], &[5, 6]]).unwrap().unwrap();
        let problem = Massless { loaders: [&load_a, &load_b], units: &units, elimination, exponent };
        let (values, vectors) = problem.start(&Settings::default(), &mut Summary::default()).unwrap();
        let found = problem.measure(values, vec![vectors], &Settings::default()).unwrap();
        // A softness far below all else keeps the oracle's first pivot from zero.
        let k = Exact::of(&a.map(|i, j, x| x - f64::from(i + j == 12 && softness == 0.0) * 1e-200));
        Oracle { k, m: Exact::of(&b) }.assert_sound(&problem, &found, &format!("softness {softness}"));
    }
    on_teams(1, |team| {
        let grid = Grid::new(team.clone(), Shape { rows: 1, columns: 1, block: 4 }).unwrap();
        [0.0, 0.25, 1.0 / 1024.0].into_iter().for_each(|softness| in_four_precisions!(check(&grid, softness)));
    });
}

#[test]
fn the_units_level_the_masses_and_the_massless_rows() {
    on_grids(|grid| {
        let sizes = Vec::from_iter((0..HEAVY + 4).map(|index| 1e3_f64.powi(index as i32 - 20)));
        let scaled = |whole: Whole| whole.map(|i, j, x| x * sizes[i] * sizes[j]).lower().on::<f64>(grid);
        let masses = Vec::from_iter((0..sizes.len()).map(|index| f64::from(index < HEAVY)));
        let (a, b) = (scaled(tied(&[(3, 9, 0.0)])), scaled(Whole::diagonal(&masses)));
        let units = Units::of(&a, &b).unwrap();
        assert_eq!(units.b(b).unwrap().diagonal(), masses);
        let tops = units.a(a).unwrap().matrix.entry_maxima(|_, _, entry| entry.abs());
        assert!(tops.iter().all(|top| (1.0 / 16.0..16.0).contains(&(top / tops[0]))), "{tops:?}");
    });
}

#[test]
fn a_definite_pair_is_loaded_once() {
    on_grids(|grid| {
        let loads = Cell::new(0);
        let load = |diagonal: f64| {
            loads.set(loads.get() + 1);
            Whole::hermitian::<f64>(1, 50).map(|i, j, x| x + diagonal * f64::from(i == j)).try_on::<f64>(grid)
        };
        let request = Request { selection: Selection::All, room: Some(50) };
        let outcome =
            solve([&|| load(30.0), &|| load(20.0)], -1.0, &request, &Settings::default(), &mut Summary::default());
        assert_eq!((outcome.unwrap().1, loads.get()), (50, 2));
    });
}
