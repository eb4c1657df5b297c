//! Shared by the unit tests.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use mpi::traits::Communicator;

use crate::dense::Scalar;
use crate::dense::simd::Arch;
use crate::distributed::{Columns, Team};

#[path = "../tests/launch/mod.rs"]
mod launch;

/// Runs the calling test on teams of every size up to `ranks`.
pub fn on_teams(ranks: usize, body: impl Fn(&Team)) {
    launch::on_ranks(ranks, || {
        let universe = mpi::initialize().unwrap();
        let everyone = Team::new(universe.world().duplicate());
        for size in 1..=everyone.size() {
            if let Some(team) = everyone.leading(size) {
                body(&team);
            }
        }
    });
}

/// Every instruction set of this processor, the portable one first.
pub fn instruction_sets() -> Vec<Arch> {
    let mut sets = vec![Arch::Scalar, Arch::new()];
    #[cfg(target_arch = "x86_64")]
    sets.extend(pulp::x86::V3::try_new().map(Arch::V3));
    sets
}

pub fn random<T: Scalar>(seed: u64, length: usize) -> Vec<T> {
    let mut generator = fastrand::Rng::with_seed(seed);
    (0..length).map(|_| T::from_parts(generator.f64() - 0.5, generator.f64() - 0.5)).collect()
}

/// The same matrix on any number of ranks.
pub fn random_columns<T: Scalar>(team: &Team, seed: u64, rows: usize, columns: usize) -> Columns<T> {
    let mut matrix = Columns::zeros(team, rows, columns).unwrap();
    matrix.for_each_mut(|index, column| column.copy_from_slice(&random(seed << 32 | index as u64, rows)));
    matrix
}

pub fn distance<T: Scalar>(x: &[T], y: &[T]) -> f64 {
    assert_eq!(x.len(), y.len());
    crate::dense::kernels::largest_part(&x.iter().zip(y).map(|(&x, &y)| x - y).collect::<Vec<_>>())
}

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: the system's allocator does all the work.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promise is passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise is passed on.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// How often `body` allocates.
pub fn allocations_in(body: impl FnOnce()) -> usize {
    let before = ALLOCATIONS.get();
    body();
    ALLOCATIONS.get() - before
}

/// Calls a generic function in the four precisions.
macro_rules! in_four_precisions {
    ($function:ident($($argument:expr),*)) => {{
        $function::<f32>($($argument),*);
        $function::<f64>($($argument),*);
        $function::<num_complex::Complex32>($($argument),*);
        $function::<num_complex::Complex64>($($argument),*);
    }};
}
pub(crate) use in_four_precisions;
