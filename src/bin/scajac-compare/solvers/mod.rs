//! The solvers, each called as its users call it, and measured in the same way.

mod bosons;
mod drivers;
pub mod elpa;
mod elpa_library;
mod gejsv;
mod outputs;
pub mod scajac;
mod scalapack;
mod workspace;

pub use outputs::{Cost, Outputs, Request, Solution};

use crate::{
    distributed::Grid,
    failure::{self, Failure},
    options::{Options, Rival, word},
    problem::Problem,
    scalar::Scalar,
};
use drivers::Aim;
use elpa_library::{Library, USUAL_NAME};

/// A solver that has used this much time is not run again.
const REPEAT_SECONDS: f64 = 1.0;

/// The library, or why there is none.
pub type Elpa = Result<Library, String>;

/// Loads an ELPA, if the options ask for its solvers. Only a file that they name has to be usable.
pub fn load_elpa(grid: &Grid, options: &Options) -> failure::Result<Elpa> {
    if !options.against.iter().any(|rival| matches!(rival, Rival::Elpa1 | Rival::Elpa2)) {
        return Ok(Err("ELPA is not asked for".into()));
    }
    let file = options.elpa.as_deref().unwrap_or(USUAL_NAME.as_ref());
    let name_once = |cause: String| Failure::in_file(file, cause.trim_start_matches(&format!("{}: ", file.display())));
    match grid.agree(Library::load(file).map_err(name_once)) {
        Err(failure) if options.elpa.is_none() => Ok(Err(format!("{}; name one with --elpa", failure.message))),
        outcome => outcome.map(Ok),
    }
}

pub struct Solver<'p, 'g, T: Scalar> {
    pub name: String,
    /// How to solve, or why this solver does not apply.
    run: Result<Box<dyn Fn() -> Solution<'g, T> + 'p>, String>,
}

impl<'p, 'g, T: Scalar> Solver<'p, 'g, T> {
    fn new(name: String, run: impl Fn() -> Solution<'g, T> + 'p) -> Self {
        Self { name, run: Ok(Box::new(run)) }
    }

    pub fn unless(self, condition: bool, reason: &'static str) -> Self {
        if condition { Self { run: Err(reason.into()), ..self } } else { self }
    }

    pub fn scajac(problem: &'p Problem<'g, T>, request: Request) -> Self {
        Self::new("ScaJAC".into(), move || scajac::solve(problem, request))
    }

    pub fn rival(rival: Rival, elpa: &Elpa, problem: &'p Problem<'g, T>, request: Request) -> Option<Self> {
        let solver = match rival {
            Rival::None => return None,
            Rival::Expert if problem.is_svd => scalapack::singular_values(problem, request),
            Rival::Expert => scalapack::expert(problem, request, Aim::Accuracy),
            Rival::Fast => scalapack::expert(problem, request, Aim::Speed),
            Rival::Evd => scalapack::divide_and_conquer(problem),
            Rival::Evr => scalapack::representations(problem, request),
            Rival::Gejsv => gejsv::solver(problem, request),
            Rival::Elpa1 | Rival::Elpa2 => match elpa {
                Ok(library) => {
                    elpa::solver(*library, problem, request, (word(rival), 1 + i32::from(rival == Rival::Elpa2)))
                }
                Err(reason) => Self { name: word(rival), run: Err(reason.clone()) },
            },
        };
        let takes_pairs = !matches!(rival, Rival::Evd | Rival::Evr | Rival::Gejsv);
        let has_svd = matches!(rival, Rival::Expert | Rival::Gejsv);
        let solver = solver.unless(problem.b.is_some() && !takes_pairs, "not run on pairs");
        let is_expert = matches!(rival, Rival::Expert | Rival::Fast);
        let solver = solver.unless(problem.bosons.is_some() && !is_expert, "not run for bosons");
        Some(solver.unless(problem.is_svd && !has_svd, "not run for singular values"))
    }

    /// The fastest of up to `runs` runs, with no more than `request` asks for.
    pub fn fastest(&self, runs: usize, request: Request) -> Result<Solution<'g, T>, String> {
        let run = self.run.as_ref().map_err(String::clone)?;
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
