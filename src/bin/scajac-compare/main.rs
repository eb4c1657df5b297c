//! `scajac-compare`: ScaJAC beside ScaLAPACK, on generated problems or on the user's files.
//!
//! Every rank takes the same path, and a failure on one is first made known to all, so that all
//! leave MPI together.

mod blas;
mod checks;
mod comparison;
mod distributed;
mod failure;
mod fortran;
mod input;
mod machine;
mod market;
mod options;
mod output;
mod problem;
mod progress;
mod scalar;
mod solvers;

use clap::Parser;
use comparison::Comparison;
use distributed::Grid;
use failure::{Failure, Result, code};
use mpi::traits::{Communicator, CommunicatorCollectives};
use num_complex::{Complex32, Complex64};
use options::{Form, Generated, Options, Precision};
use problem::{OpenFiles, Recipe};
use progress::Progress;
use scalar::Scalar;
use std::{
    io::{ErrorKind, Write},
    process::ExitCode,
};

fn main() -> ExitCode {
    let options = Options::try_parse();
    if let Err(help) = &options
        && !help.use_stderr()
    {
        // Help must work where MPI cannot start, so the launcher's variables say who prints it.
        let is_later_rank = |name| std::env::var(name).is_ok_and(|rank| rank != "0");
        if !["PMIX_RANK", "PMI_RANK"].into_iter().any(is_later_rank) {
            help.exit();
        }
        return ExitCode::SUCCESS;
    }
    exit_on_panic();
    blas::default_to_one_thread();
    let (universe, _) = mpi::initialize_with_threading(mpi::Threading::Funneled).expect("MPI starts once");
    let outcome = match options {
        Ok(options) => {
            run(&options).map_err(|failure| (failure.code, format!("scajac-compare: {}\n", failure.message)))
        }
        Err(error) => Err((code::USAGE, error.to_string())),
    };
    let Err((code, message)) = outcome else {
        return ExitCode::SUCCESS;
    };
    if universe.world().rank() == 0 {
        eprint!("{message}");
    }
    // The launcher ends all ranks once one has failed, so none leaves before the message is out.
    universe.world().barrier();
    ExitCode::from(code)
}

/// Unwinding would wait in `MPI_Finalize` for ranks that never come.
fn exit_on_panic() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        report(panic);
        std::process::exit(code::BUG.into());
    }));
}

enum Task<'p> {
    Generate(Recipe),
    Load(Box<OpenFiles<'p>>),
}

fn run(options: &Options) -> Result<()> {
    let grid = Grid::new(options.grid, options.block)?;
    if let Some(threads) = options.threads {
        blas::use_threads(&grid, threads)?;
    }
    if options.verbose {
        solvers::scajac::set("verbose", "2")?;
    }
    for (name, value) in &options.settings {
        solvers::scajac::set(name, value)?;
    }
    let tasks = tasks(&grid, options)?;
    for (index, task) in tasks.into_iter().enumerate() {
        let is_complex = options.complex || matches!(&task, Task::Load(files) if files.is_complex());
        let compare = match (options.precision, is_complex) {
            (Precision::Single, false) => compare::<f32>,
            (Precision::Double, false) => compare::<f64>,
            (Precision::Single, true) => compare::<Complex32>,
            (Precision::Double, true) => compare::<Complex64>,
        };
        let comparison = compare(&grid, options, task)?;
        let text = match (options.csv, index) {
            (true, _) => output::csv::render(&comparison, index == 0),
            (false, 0) => output::table::render(&comparison),
            (false, _) => format!("\n\n{}", output::table::render(&comparison)),
        };
        grid.as_root(|| print(&text))?;
    }
    Ok(())
}

fn tasks<'p>(grid: &Grid, options: &'p Options) -> Result<Vec<Task<'p>>> {
    let Options { files, generated, .. } = options;
    let is_pair = files.b.is_some() || generated.form == Some(Form::Pair) || generated.singular.is_some();
    let is_bosonic = files.bosons.is_some()
        || options.blocks.is_some()
        || matches!(generated.form, Some(Form::Bosons | Form::Blocks));
    let names_a_file = [&files.a, &files.factor, &files.bosons, &files.svd].iter().any(|path| path.is_some());
    if !is_pair && (options.semidefinite || (options.tolerance.is_some() && !is_bosonic)) {
        Err(Failure::new(code::USAGE, "--semidefinite and --tolerance need a pair: two files, or --form pair"))
    } else if options.blocks.is_some() && names_a_file && files.b.is_none() {
        Err(Failure::new(code::USAGE, "--blocks needs two files, one for each block"))
    } else if options.lowest.is_some() && (files.svd.is_some() || generated.form == Some(Form::Svd)) {
        Err(Failure::new(code::USAGE, "--lowest selects eigenvalues, and an SVD is always whole"))
    } else if let Some(files) = OpenFiles::open(grid, files, options.blocks)? {
        Ok(vec![Task::Load(Box::new(files))])
    } else if *generated != Generated::default() || options.blocks.is_some() {
        Ok(vec![Task::Generate(Recipe::new(generated, options.blocks, options.precision)?)])
    } else if options.destinations().next().is_some() {
        Err(Failure::new(code::USAGE, "to save results, name a matrix file or use --generate"))
    } else {
        Ok(Recipe::demonstration(options.precision)?.into_iter().map(Task::Generate).collect())
    }
}

fn compare<T: Scalar>(grid: &Grid, options: &Options, task: Task) -> Result<Comparison> {
    let progress = match options.verbose {
        _ if options.quiet || !grid.is_root() => Progress::Silent,
        true => Progress::EveryStage,
        false => Progress::LongStages,
    };
    let (name, shape) = match &task {
        Task::Generate(recipe) => (recipe.name(), (recipe.largest_order(), recipe.largest_order())),
        Task::Load(files) => (files.name(), files.largest_shape()),
    };
    machine::check_room::<T>(grid, &name, shape)?;
    output::files::check_destinations(grid, options)?;
    let problem = match task {
        Task::Generate(recipe) => progress.during("generating the problem", || recipe.generate::<T>(grid)),
        Task::Load(files) => progress.during(&format!("reading {name}"), || files.load::<T>(grid)),
    }?;
    Comparison::run(name, &problem, options, progress)
}

fn print(text: &str) -> Result<()> {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::new(code::FILE, format!("standard output: {error}")))
        }
        _ => Ok(()),
    }
}
