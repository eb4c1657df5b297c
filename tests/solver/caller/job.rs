//! One MPI launch that runs many cases and reports every failed check, not just the first.
//!
//! A case's name seeds its grid, layouts and ring settings, so it runs alone as it does in company.

use std::cell::Cell;
use std::fmt::{Debug, Display};
use std::process::Output;
use std::time::Duration;
use std::{env, thread};

use fastrand::Rng;
use mpi::collective::SystemOperation;
use mpi::topology::{Color, SimpleCommunicator};
use mpi::traits::{Communicator, CommunicatorCollectives};

use super::buffer::Buffer;
use super::grid::Order::{ColumnMajor, Mapped, RowMajor};
use super::grid::{Grid, Plan};
use super::{Layout, control, second_blas};
use crate::launch;

const RANKS: usize = 6;

const PLANS: [Plan; 8] = [
    Plan::new(1, 1, RowMajor),
    Plan::new(1, 2, RowMajor),
    Plan::new(2, 1, Mapped(&[1, 0])),
    Plan::new(3, 1, RowMajor),
    Plan::new(2, 2, RowMajor),
    Plan::new(2, 2, Mapped(&[5, 0, 2, 3])),
    Plan::new(1, 5, RowMajor),
    Plan::new(2, 3, ColumnMajor),
];

/// A generator that depends on `name` alone, through the FNV-1a hash.
pub fn seeded(name: &str) -> Rng {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    Rng::with_seed(name.bytes().fold(0xcbf2_9ce4_8422_2325, step))
}

/// Runs `body` on every rank of a new job. Call it once in a `#[test]`.
pub fn run(body: impl FnOnce(&Job)) {
    run_with(&[], body);
}

/// As [`run`], with environment variables. The launching process gets the job's output.
pub fn run_with(variables: &[(&str, &str)], body: impl FnOnce(&Job)) -> Option<Output> {
    run_on(RANKS, variables, body)
}

/// As [`run`], with a rank for each core of the job, for [`Job::case_on_one_rank`].
pub fn run_on_cores(body: impl FnOnce(&Job)) {
    run_on(launch::cores_of_a_job(), &[], body);
}

fn run_on(ranks: usize, variables: &[(&str, &str)], body: impl FnOnce(&Job)) -> Option<Output> {
    let output = launch::on_ranks_with(ranks, variables, || {
        second_blas::verify();
        let universe = mpi::initialize().expect("MPI starts once");
        let job = Job::new(universe.world());
        body(&job);
        let failures = job.failures.get();
        drop((job, universe));
        assert!(failures == 0, "{failures} checks failed on this rank");
    })?;
    print!("{}", String::from_utf8_lossy(&output.stdout));
    Some(output)
}

pub struct Job {
    world: SimpleCommunicator,
    /// `None` where this rank is outside the grid.
    grids: Vec<Option<Grid>>,
    /// This rank alone.
    own_grid: Grid,
    filter: String,
    names_cases: Cell<bool>,
    failures: Cell<usize>,
}

impl Job {
    fn new(world: SimpleCommunicator) -> Self {
        let fitting = PLANS.into_iter().filter(|plan| plan.fits(world.size() as usize));
        let alone = world.split_by_color(Color::with_value(world.rank())).expect("each rank has a color");
        Self {
            own_grid: Grid::new(&alone, Plan::new(1, 1, RowMajor)).expect("the rank is in its own grid"),
            names_cases: Cell::new(true),
            grids: fitting.map(|plan| Grid::new(&world, plan)).collect(),
            world,
            filter: env::var("SCAJAC_TEST_CASE").unwrap_or_default(),
            failures: Cell::new(0),
        }
    }

    /// Runs a case on one of the grids.
    pub fn case(&self, name: impl Display, body: impl FnOnce(&mut Case)) {
        let name = name.to_string();
        let choice = seeded(&name).fork().usize(..self.grids.len());
        self.case_on(self.grids[choice].as_ref(), name, body);
    }

    /// Stops printing the name of each case, unless `SCAJAC_TEST_CASE` selects among them.
    pub fn keep_quiet(&self) {
        self.names_cases.set(!self.filter.is_empty());
    }

    /// Runs a case on one of the ranks, while the others go on to their own cases.
    pub fn case_on_one_rank(&self, name: impl Display, body: impl FnOnce(&mut Case)) {
        let name = name.to_string();
        if name.contains(&self.filter) && seeded(&name).fork().i32(0..self.world.size()) == self.world.rank() {
            self.take_part(&self.own_grid, name, body);
        }
    }

    pub fn case_on_every_grid(&self, name: impl Display, body: impl Fn(&mut Case)) {
        for (index, grid) in self.grids.iter().enumerate() {
            self.case_on(grid.as_ref(), format!("{name}, grid {index}"), &body);
        }
    }

    /// Runs a case on two grids at once, each in a communicator split from the world, while the
    /// last rank of three or more stays idle. `body` is told which of the two it serves.
    pub fn case_on_two_grids(&self, name: impl Display, body: impl FnOnce(&mut Case, usize)) {
        let (rank, size) = (self.world.rank(), self.world.size());
        let is_idle = size > 2 && rank == size - 1;
        let side = rank as usize % 2;
        let color = if is_idle { Color::undefined() } else { Color::with_value(rank % 2) };
        let half = self.world.split_by_color_with_key(color, -rank);
        let grid = half.as_ref().and_then(|half| {
            let mut shape = [1, 1];
            shape[side] = half.size() as usize;
            Grid::new(half, Plan { shape, order: RowMajor })
        });
        self.case_on(grid.as_ref(), name.to_string(), |case| body(case, side));
    }

    fn case_on(&self, grid: Option<&Grid>, name: String, body: impl FnOnce(&mut Case)) {
        if !name.contains(&self.filter) {
            return;
        }
        if let Some(grid) = grid {
            self.take_part(grid, name, body);
        }
        self.sleep_until_all_arrive();
    }

    fn take_part(&self, grid: &Grid, name: String, body: impl FnOnce(&mut Case)) {
        if grid.is_judge() && self.names_cases.get() {
            println!("case {name} on {:?}", grid.plan);
        }
        let mut random = seeded(&name);
        // Left to itself, the library would give a small problem one rank and two blocks.
        control::set("ranks", grid.size());
        control::set("block", random.usize(1..=6));
        control::set("threads", env::var("SCAJAC_TEST_THREADS").unwrap_or_default());
        let failures = &self.failures;
        body(&mut Case { grid, random, layout: None, name, failures });
        control::clear_settings();
    }

    pub fn is_first(&self) -> bool {
        self.world.rank() == 0
    }

    /// Collective over the job. Each rank's `values`, combined element by element.
    pub fn combine<const LENGTH: usize>(&self, values: [f64; LENGTH], operation: SystemOperation) -> [f64; LENGTH] {
        self.sleep_until_all_arrive();
        let mut combined = [0.0; LENGTH];
        self.world.all_reduce_into(&values[..], &mut combined[..], operation);
        combined
    }

    /// A blocking barrier spins, and would take the cores from the ranks that still work.
    fn sleep_until_all_arrive(&self) {
        let mut barrier = self.world.immediate_barrier();
        while let Err(pending) = barrier.test() {
            barrier = pending;
            thread::sleep(Duration::from_micros(200));
        }
    }
}

/// One rank's part in a case. A failed check is recorded, so that the ranks stay in step.
pub struct Case<'job> {
    pub grid: &'job Grid,
    /// In the same state on every rank.
    pub random: Rng,
    /// The layout of every matrix. Without it, each matrix gets a random layout of its own.
    pub layout: Option<Layout>,
    name: String,
    failures: &'job Cell<usize>,
}

impl Case<'_> {
    pub(super) fn next_layout(&mut self, order: usize) -> Layout {
        self.layout.unwrap_or_else(|| Layout::random(&mut self.random, order))
    }

    /// Leaves the ring's ranks and blocks to the library.
    pub fn use_default_ring(&self) {
        control::set("ranks", "auto");
        control::set("block", "auto");
    }

    pub fn fail(&self, finding: String) {
        self.failures.set(self.failures.get() + 1);
        let line = format!("FAILED {} at {:?}: {finding}\n", self.name, self.grid.position);
        eprint!("{line}");
    }

    pub fn holds(&self, claim: &str, truth: bool) -> bool {
        if !truth {
            self.fail(format!("not true that {claim}"));
        }
        truth
    }

    pub fn equal<T: PartialEq + Debug>(&self, name: &str, actual: T, expected: T) -> bool {
        if actual != expected {
            self.fail(format!("{name} is {actual:?}, not {expected:?}"));
        }
        actual == expected
    }

    pub fn at_most(&self, name: &str, error: f64, limit: f64) {
        let figures = format!("{name}: {error:.1e}, limit {limit:.1e}");
        if error <= limit {
            println!("    {figures}");
        } else {
            self.fail(figures);
        }
    }

    /// Collective. Checks that all ranks have the same bits.
    pub fn replicated<T: Copy + Into<f64>>(&self, name: &str, values: &[T]) {
        let values: Vec<f64> = values.iter().map(|&value| value.into()).collect();
        self.holds(&format!("all ranks have the same {name}"), self.grid.agrees(&values));
    }

    pub(super) fn check_guards(&self, buffers: &[(&str, &Buffer)]) {
        for (name, buffer) in buffers {
            self.holds(&format!("the guards of {name} are intact"), buffer.guards_are_intact());
        }
    }
}
