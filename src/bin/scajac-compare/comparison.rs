//! Runs the solvers on one problem and collects what they did.

use crate::{
    blas::Blas,
    checks::{Accuracy, shared_digits},
    distributed::largest,
    failure::{Failure, Result},
    options::{Form, Options},
    output,
    problem::Problem,
    progress::Progress,
    scalar::Scalar,
    solvers::{Cost, Request, Solution, Solver, elpa, load_elpa, scajac},
};

pub struct Comparison {
    pub name: String,
    pub form: Form,
    /// The rows and columns of the matrix, which differ only for an SVD.
    pub shape: (usize, usize),
    /// How many eigenvalues are finite, if B was allowed to be singular.
    pub finite: Option<usize>,
    /// What was asked for, cut to the finite eigenvalues.
    pub request: Request,
    pub precision: &'static str,
    pub grid: (usize, usize),
    pub block: usize,
    /// The size of the largest local part of the matrix.
    pub local_bytes: f64,
    pub blas: Blas,
    /// Its version and kernel, if it was loaded.
    pub elpa: Option<String>,
    /// Eigenvalues that share fewer digits disagree.
    pub digits: u8,
    pub report: scajac::Report,
    /// ScaJAC's comes first, and has a result.
    pub runs: Vec<Run>,
}

pub struct Run {
    pub solver: String,
    /// `None` if the solver was skipped.
    pub info: Option<i32>,
    /// The error says why there are no eigenvalues.
    pub result: std::result::Result<Measured, String>,
}

pub struct Measured {
    pub cost: Cost,
    pub accuracy: Accuracy,
    pub values: Vec<f64>,
}

/// A value on which another solver and ScaJAC share too few digits.
pub struct Disagreement {
    pub index: usize,
    pub shared_digits: f64,
    /// Whether the other value is further from ScaJAC's than ScaJAC's bound, and so is not the exact one.
    pub is_outside_bound: bool,
}

impl Run {
    fn judge<T: Scalar>(solver: &str, problem: &Problem<T>, solution: &Solution<T>, sample: Option<usize>) -> Self {
        let result = if solution.is_complete {
            let values: Vec<f64> = solution.outputs.values.iter().map(|&value| value.into()).collect();
            let accuracy = Accuracy::of(problem, &values, &solution.outputs, sample);
            Ok(Measured { cost: solution.cost, accuracy, values })
        } else {
            Err(format!("failed with INFO = {}", solution.info))
        };
        Self { solver: solver.to_owned(), info: Some(solution.info), result }
    }
}

impl Comparison {
    /// Also writes the files that `options` ask for.
    pub fn run<'g, T: Scalar>(
        name: String,
        problem: &Problem<'g, T>,
        options: &Options,
        progress: Progress,
    ) -> Result<Self> {
        let (grid, request) = (problem.a.grid, Request::new(options, problem.order())?);
        let elpa = load_elpa(grid, options)?;
        let solve = |solver: &Solver<'_, 'g, T>| {
            progress.during(&format!("running {}", solver.name), || solver.fastest(options.repeat, request))
        };
        let judge = |solver: &str, solution: &Solution<T>| {
            progress.during(&format!("checking {solver}"), || Run::judge(solver, problem, solution, options.sample))
        };

        let solver = Solver::scajac(problem, request);
        let mut ours = solve(&solver).expect("ScaJAC takes every problem");
        let report = ours.report.take().ok_or_else(|| explain(ours.info, options, problem.bosons.is_some()))?;
        let mut runs = vec![judge(&solver.name, &ours)];
        if let Some(path) = &options.eigenvectors {
            let write = || output::files::vectors(path, &ours.outputs.vectors, problem.is_svd);
            progress.during("writing the eigenvectors", write)?;
        }
        if let Some(path) = &options.bounds {
            output::files::bounds(grid, path, &report.bounds)?;
        }
        let (finite, request) = (ours.finite, Request { count: ours.outputs.values.len(), ..request });
        drop(ours);

        // Rounding can let another solver factor a singular B, and its eigenvalues would not line up with ours.
        let is_singular = finite.is_some_and(|finite| finite < problem.order());
        for solver in options.against.iter().filter_map(|&rival| Solver::rival(rival, &elpa, problem, request)) {
            let solver = solver.unless(is_singular, "needs a positive definite B");
            runs.push(match solve(&solver) {
                Ok(solution) => judge(&solver.name, &solution),
                Err(reason) => Run { solver: solver.name, info: None, result: Err(format!("skipped: {reason}")) },
            });
        }
        if let Some(path) = &options.eigenvalues {
            output::files::values::<T::Real>(grid, path, &runs, problem.is_svd)?;
        }
        Ok(Self {
            name,
            form: problem.form(),
            shape: (problem.given().rows, problem.given().columns),
            finite,
            request,
            precision: T::NAME,
            grid: (grid.rows.processes, grid.columns.processes),
            block: grid.rows.block,
            local_bytes: grid.maximum(size_of_val(&problem.given().local[..]) as f64),
            blas: Blas::in_use(),
            elpa: elpa.ok().map(|library| elpa::describe(library, &problem.a)),
            digits: options.digits.unwrap_or(if T::is_single() { 3 } else { 10 }),
            report,
            runs,
        })
    }

    pub fn ours(&self) -> &Measured {
        self.runs[0].result.as_ref().expect("ScaJAC succeeded")
    }

    pub fn disagreements(&self, theirs: &Measured) -> Vec<Disagreement> {
        let ours = &self.ours().values;
        let digits = shared_digits(ours, &theirs.values).into_iter().enumerate();
        let describe = |(index, shared_digits): (usize, f64)| {
            let distance = largest([(ours[index] - theirs.values[index]).abs()]);
            Disagreement { index, shared_digits, is_outside_bound: distance > self.report.bounds[index] }
        };
        digits.filter(|&(_, digits)| digits < f64::from(self.digits)).map(describe).collect()
    }
}

fn explain(info: i32, options: &Options, is_bosonic: bool) -> Failure {
    match options.files.b.as_ref().or(options.files.bosons.as_ref()) {
        Some(path) if info == 16 && is_bosonic => Failure::in_file(
            path,
            "H is indefinite, so the state is unstable; if that is only rounding in the file, raise --tolerance",
        ),
        Some(path) if info == 16 && options.null_tolerance().is_some() => Failure::in_file(
            path,
            "B is indefinite beyond the tolerance; if that is only rounding in the file, raise --tolerance",
        ),
        Some(path) if info == 16 => Failure::in_file(
            path,
            "B is not positive definite, but singular or indefinite. If it is singular, --semidefinite gives the \
             finite eigenvalues; if A is positive definite, swap the two files to get the reciprocal eigenvalues",
        ),
        _ => scajac::failure(info),
    }
}
