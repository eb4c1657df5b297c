//! Eigenvalues far below the norm that the entries determine well, although no grading shows it.

use crate::accuracy::{Routine, TARGET_ROUNDINGS, Tally};
use crate::caller::{Case, Request, run};
use crate::matrix::{Matrix, largest};
use crate::precision::Precision::{Double, DoubleComplex};
use crate::problems::{Generator, Input, Problem};

fn chain(name: &str, bonds: &[f64]) -> Problem {
    let a = Matrix::from_fn(bonds.len() + 1, bonds.len() + 1, |i, j| if i == j + 1 { bonds[j] } else { 0.0 });
    Problem::new(name, Double, Input::Hermitian(a))
}

fn check_without_excuses(case: &mut Case, problem: &Problem) {
    let tallies = case.check_every_target(problem, Routine::Eigensolver);
    case.equal("what was excused", tallies.iter().map(Tally::excused).sum::<usize>(), 0);
}

/// Checks that the eigenvalues nearest to zero are plus and minus the ascending `sizes`.
fn check_middle(case: &mut Case, problem: &Problem, sizes: &[f64], limit: f64) {
    let result = case.solve(problem, Request::EVERYTHING);
    case.equal("the refusal", result.as_ref().err(), None);
    let Ok(result) = result else { return };
    let (negative, positive) = result.values.split_at(problem.input.order() / 2);
    let found = negative.iter().rev().zip(positive).zip(sizes);
    let errors = found.flat_map(|((below, above), size)| [below / size + 1.0, above / size - 1.0]);
    case.at_most("the eigenvalues nearest to zero", largest(errors.map(f64::abs)), limit);
}

#[test]
fn chains_keep_their_edge_states() {
    run(|job| {
        let dimerized = Vec::from_iter([0.3, 1.0].into_iter().cycle().take(79));
        for (problem, size, last_digit) in [
            (chain("one weak bond", &[0.7, 1.0, 1e-20]), 5.7346e-21, 1e-25),
            (chain("80 dimerized sites", &dimerized), 1.106e-21, 1e-24),
        ] {
            job.case(&problem, |case| {
                check_middle(case, &problem, &[size], 0.5 * last_digit / size);
                check_without_excuses(case, &problem);
            });
        }
    });
}

#[test]
fn a_bipartite_matrix_has_the_singular_values_of_its_block() {
    const HALF: usize = 11;
    run(|job| {
        for precision in [Double, DoubleComplex] {
            let mut generator = Generator::new("bipartite down to 1e-30", precision);
            let sizes = Vec::from_iter((0..HALF as i32).map(|k| 10f64.powi(3 * k - 30)));
            let block = generator.unitary(HALF).scale_columns(&sizes).adjoint();
            let lower = |i: usize, j: usize| if i >= HALF && j < HALF { block[(i - HALF, j)] } else { 0.0.into() };
            let problem = generator.problem(Input::Hermitian(Matrix::from_fn(2 * HALF, 2 * HALF, lower)));
            job.case(&problem, |case| {
                check_middle(case, &problem, &sizes, TARGET_ROUNDINGS * precision.epsilon());
                check_without_excuses(case, &problem);
            });
        }
    });
}

#[test]
fn arrowheads_of_many_scales_keep_every_eigenvalue() {
    const ORDER: usize = 24;
    run(|job| {
        for (number, precision) in [Double, DoubleComplex].into_iter().cycle().take(8).enumerate() {
            let mut generator = Generator::new(&format!("arrowhead {number}"), precision);
            let (levels, couplings) = (generator.scales(ORDER, 60), generator.scales(ORDER, 40));
            let a = generator.uniform(ORDER, ORDER).map(|i, j, x| x * if i == j { levels[i] } else { couplings[i] });
            let problem = generator.problem(Input::Hermitian(a.zeroed(|i, j| i != j && j > 0)));
            job.case(&problem, |case| check_without_excuses(case, &problem));
        }
    });
}
