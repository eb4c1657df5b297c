//! Seeded problems of many structures, under each value of `SCAJAC_ACCURACY`.
//!
//! A trial's number decides its problem. A run of a single trial also prints its input.

use super::trials;
use crate::accuracy::{Routine, Tally, print_summary};
use crate::caller::{Case, Job, run, run_on_cores, seeded, set, text};
use crate::precision::PRECISIONS;
use crate::problems::{Generator, Structure};

const DEFAULT_TRIALS: usize = 1600;

/// The ranks of a grid wait for one oracle, so the grids get only one trial in this many.
const GRID_STRIDE: usize = 13;

/// Small orders are more frequent, since the oracle's cost is cubic.
fn order_of(trial: usize) -> usize {
    let mut random = seeded(&format!("order {trial}"));
    let most = random.usize(8..=32).min(24);
    random.usize(2..=most)
}

/// `place` runs a named case somewhere.
fn check_trials(job: &Job, trials: &[usize], place: impl Fn(&str, &mut dyn FnMut(&mut Case))) {
    let structures = Structure::all();
    let mut rows = Vec::from_iter(structures.iter().map(|structure| (structure.to_string(), [Tally::default(); 3])));
    job.keep_quiet();
    for &trial in trials {
        let (row, round) = (trial % structures.len(), trial / structures.len());
        let (structure, precision) = (structures[row], PRECISIONS[(row + round) % PRECISIONS.len()]);
        let order = order_of(trial);
        let name = format!("{} {structure}, order {order}, trial {trial}.", precision.letter());
        place(&name, &mut |case| {
            let problem = Generator::new(&name, precision).with_structure(structure, order);
            if trials.len() == 1 && case.grid.is_judge() {
                println!("{name} {:?}", problem.input);
            }
            if case.random.bool() && case.grid.size() == 1 {
                case.use_default_ring();
            }
            let routine = match structure {
                Structure::SingularValues(_) => Routine::Svd,
                Structure::Rectangular(_) => Routine::OrdinarySvd,
                _ => Routine::Eigensolver,
            };
            for (total, tally) in rows[row].1.iter_mut().zip(case.check_every_target(&problem, routine)) {
                *total += tally;
            }
        });
    }
    print_summary(job, &rows);
}

#[test]
fn each_value_keeps_its_promise_on_one_rank() {
    let trials = Vec::from_iter(trials::numbers(DEFAULT_TRIALS));
    run_on_cores(|job| check_trials(job, &trials, |name, body| job.case_on_one_rank(name, body)));
}

#[test]
fn each_proof_holds_and_is_useful_on_one_rank() {
    let structures = Structure::all();
    let trials = Vec::from_iter(
        trials::numbers(DEFAULT_TRIALS / 2).filter(|&trial| structures[trial % structures.len()].admits_proof()),
    );
    run_on_cores(|job| {
        check_trials(job, &trials, |name, body| {
            job.case_on_one_rank(name, |case| {
                set("bounds", "proved");
                body(case);
                case.equal("the bounds", text("bounds").as_str(), "proved");
            });
        });
    });
}

#[test]
fn each_value_keeps_its_promise_on_grids() {
    let trials = Vec::from_iter(trials::numbers(DEFAULT_TRIALS).step_by(GRID_STRIDE));
    run(|job| check_trials(job, &trials, |name, body| job.case(name, body)));
}
