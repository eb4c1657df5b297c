//! The solvers, each called as its users call it, and measured in the same way.

mod drivers;
#[cfg(feature = "elpa")]
mod elpa;
mod gejsv;
pub mod scajac;
mod scalapack;

use crate::{
    distributed::{Grid, Matrix},
    machine::MemoryWatch,
    options::{Rival, word},
    problem::Problem,
    scalar::Scalar,
};
use mpi::traits::CommunicatorCollectives;
use std::time::Instant;

/// A solver that has used this much time is not run again.
const REPEAT_SECONDS: f64 = 1.0;

#[derive(Clone, Copy, Default)]
pub struct Cost {
    pub seconds: f64,
    /// The largest rise in a rank's resident memory, workspace included.
    pub bytes: Option<f64>,
}

pub struct Solution<'g, T: Scalar> {
    /// Ascending.
    pub values: Vec<T::Real>,
    pub vectors: Matrix<'g, T>,
    pub info: i32,
    /// Whether there are eigenpairs to judge, which a nonzero INFO does not always rule out.
    pub is_complete: bool,
    pub cost: Cost,
    /// ScaJAC's account of this run.
    pub report: Option<scajac::Report>,
}

impl<'g, T: Scalar> Solution<'g, T> {
    /// Times `solve(values, vectors)`, which returns INFO. Copying the input comes before it.
    fn measure(grid: &'g Grid, order: usize, solve: impl FnOnce(&mut [T::Real], &mut Matrix<'g, T>) -> i32) -> Self {
        let mut values = vec![bytemuck::Zeroable::zeroed(); order];
        let mut vectors = Matrix::zeros(grid, order, order);
        let memory = MemoryWatch::start();
        grid.world.barrier();
        let start = Instant::now();
        let info = solve(&mut values, &mut vectors);
        let seconds = grid.maximum(start.elapsed().as_secs_f64());
        let bytes = grid.maximum(memory.peak_bytes().unwrap_or(-1.0));
        let cost = Cost { seconds, bytes: (bytes >= 0.0).then_some(bytes) };
        // Ranks that went separate ways on different INFOs would hang.
        let extremes = grid.maxima(&[f64::from(info), -f64::from(info)]);
        let info = (if extremes[1] > 0.0 { -extremes[1] } else { extremes[0] }) as i32;
        Self { values, vectors, info, is_complete: info == 0, cost, report: None }
    }
}

pub struct Solver<'p, 'g, T: Scalar> {
    pub name: String,
    /// How to solve, or why this solver does not apply.
    run: Result<Box<dyn Fn() -> Solution<'g, T> + 'p>, &'static str>,
}

impl<'p, 'g, T: Scalar> Solver<'p, 'g, T> {
    fn new(name: String, run: impl Fn() -> Solution<'g, T> + 'p) -> Self {
        Self { name, run: Ok(Box::new(run)) }
    }

    fn unless(self, condition: bool, reason: &'static str) -> Self {
        if condition { Self { run: Err(reason), ..self } } else { self }
    }

    pub fn scajac(problem: &'p Problem<'g, T>) -> Self {
        Self::new("ScaJAC".into(), || scajac::solve(problem))
    }

    pub fn rival(rival: Rival, problem: &'p Problem<'g, T>) -> Option<Self> {
        let solver = match rival {
            Rival::None => return None,
            Rival::Expert => return Some(scalapack::expert(problem)),
            Rival::Evd => scalapack::divide_and_conquer(problem),
            Rival::Gejsv => gejsv::solver(problem),
            #[cfg(feature = "elpa")]
            Rival::Elpa1 | Rival::Elpa2 => elpa::solver(problem, word(rival), 1 + i32::from(rival == Rival::Elpa2)),
            #[cfg(not(feature = "elpa"))]
            Rival::Elpa1 | Rival::Elpa2 => Self { name: word(rival), run: Err("built without the feature elpa") },
        };
        Some(solver.unless(problem.b.is_some(), "not run on pairs"))
    }

    /// The fastest of up to `runs` runs.
    pub fn fastest(&self, runs: usize) -> Result<Solution<'g, T>, &'static str> {
        let run = self.run.as_ref().map_err(|&reason| reason)?;
        let mut best = run();
        let mut spent = best.cost.seconds;
        for _ in 1..runs {
            if spent >= REPEAT_SECONDS || !best.is_complete {
                break;
            }
            let next = run();
            spent += next.cost.seconds;
            if next.cost.seconds < best.cost.seconds {
                best = next;
            }
        }
        Ok(best)
    }
}
