//! The solvers, each called as its users call it, and measured in the same way.

mod drivers;
#[cfg(feature = "elpa")]
mod elpa;
mod gejsv;
mod outputs;
pub mod scajac;
mod scalapack;
mod workspace;

pub use outputs::{Cost, Outputs, Request, Solution};

use crate::{
    options::{Rival, word},
    problem::Problem,
    scalar::Scalar,
};
use drivers::Aim;

/// A solver that has used this much time is not run again.
const REPEAT_SECONDS: f64 = 1.0;

pub struct Solver<'p, 'g, T: Scalar> {
    pub name: String,
    /// How to solve, or why this solver does not apply.
    run: Result<Box<dyn Fn() -> Solution<'g, T> + 'p>, &'static str>,
}

impl<'p, 'g, T: Scalar> Solver<'p, 'g, T> {
    fn new(name: String, run: impl Fn() -> Solution<'g, T> + 'p) -> Self {
        Self { name, run: Ok(Box::new(run)) }
    }

    pub fn unless(self, condition: bool, reason: &'static str) -> Self {
        if condition { Self { run: Err(reason), ..self } } else { self }
    }

    pub fn scajac(problem: &'p Problem<'g, T>, request: Request) -> Self {
        Self::new("ScaJAC".into(), move || scajac::solve(problem, request))
    }

    pub fn rival(rival: Rival, problem: &'p Problem<'g, T>, request: Request) -> Option<Self> {
        let solver = match rival {
            Rival::None => return None,
            Rival::Expert if problem.is_svd => scalapack::singular_values(problem, request),
            Rival::Expert => scalapack::expert(problem, request, Aim::Accuracy),
            Rival::Fast => scalapack::expert(problem, request, Aim::Speed),
            Rival::Evd => scalapack::divide_and_conquer(problem),
            Rival::Evr => scalapack::representations(problem, request),
            Rival::Gejsv => gejsv::solver(problem, request),
            #[cfg(feature = "elpa")]
            Rival::Elpa1 | Rival::Elpa2 => {
                elpa::solver(problem, request, word(rival), 1 + i32::from(rival == Rival::Elpa2))
            }
            #[cfg(not(feature = "elpa"))]
            Rival::Elpa1 | Rival::Elpa2 => Self { name: word(rival), run: Err("built without the feature elpa") },
        };
        let takes_pairs = !matches!(rival, Rival::Evd | Rival::Evr | Rival::Gejsv);
        let has_svd = matches!(rival, Rival::Expert | Rival::Gejsv);
        let solver = solver.unless(problem.b.is_some() && !takes_pairs, "not run on pairs");
        Some(solver.unless(problem.is_svd && !has_svd, "not run for singular values"))
    }

    /// The fastest of up to `runs` runs, with no more than `request` asks for.
    pub fn fastest(&self, runs: usize, request: Request) -> Result<Solution<'g, T>, &'static str> {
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
        best.outputs.cut_to(request);
        Ok(best)
    }
}
