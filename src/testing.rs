//! Shared by the unit tests.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::rc::Rc;

use num_complex::Complex64;

use crate::dense::Scalar;
pub use crate::dense::simd::instruction_sets;
use crate::dense::sums::MOST_ROUNDINGS;
use crate::distributed::{Distributed, Grid, Shape, Team};
use crate::failure::Failure;

#[path = "../tests/launch/mod.rs"]
mod launch;

/// Runs the calling test on teams of every size up to `ranks`.
pub fn on_teams(ranks: usize, body: impl Fn(&Team)) {
    launch::on_ranks(ranks, || {
        let universe = mpi::initialize().unwrap();
        let everyone = Team::of_world(&universe);
        for size in 1..=everyone.size() {
            everyone.spread(size).unwrap().iter().for_each(&body);
        }
    });
}

/// Runs the calling test on one rank, a row, a column, a square and an oblong, with blocks narrower and wider than a panel.
pub fn on_grids(body: impl Fn(&Rc<Grid>)) {
    on_teams(6, |team| {
        let shapes = [(1, 1, 64), (1, 2, 64), (3, 1, 4), (2, 2, 32), (2, 3, 8)];
        let shapes = shapes.map(|(rows, columns, block)| Shape { rows, columns, block });
        for shape in shapes.into_iter().filter(|shape| shape.ranks() == team.size()) {
            body(&Grid::new(team.clone(), shape).unwrap());
        }
    });
}

pub fn random<T: Scalar>(seed: u64, length: usize) -> Vec<T> {
    let mut generator = fastrand::Rng::with_seed(seed);
    (0..length).map(|_| T::from_parts(generator.f64() - 0.5, generator.f64() - 0.5)).collect()
}

/// A whole matrix on one rank, with plain loops that share nothing with the library.
#[derive(Clone)]
pub struct Whole {
    pub rows: usize,
    pub columns: usize,
    entries: Vec<Complex64>,
}

impl Whole {
    pub fn new(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> Complex64) -> Self {
        Self { rows, columns, entries: (0..rows * columns).map(|place| entry(place % rows, place / rows)).collect() }
    }

    /// Entries that T holds exactly.
    pub fn random<T: Scalar>(seed: u64, rows: usize, columns: usize) -> Self {
        let entries = random::<T>(seed, rows * columns).into_iter().map(|x| Complex64::new(x.real(), x.imaginary()));
        Self { rows, columns, entries: entries.collect() }
    }

    pub fn hermitian<T: Scalar>(seed: u64, order: usize) -> Self {
        let square = Self::random::<T>(seed, order, order);
        square.map(|i, j, x| [square.at(j, i).conj(), x.re.into(), x][(i.cmp(&j) as i8 + 1) as usize])
    }

    pub fn diagonal(values: &[f64]) -> Self {
        Self::new(values.len(), values.len(), |i, j| if i == j { values[i].into() } else { Complex64::ZERO })
    }

    pub fn of<T: Scalar>(matrix: &Distributed<T>) -> Self {
        let (mut whole, rows) =
            (Self::new(matrix.rows(), matrix.columns(), |_, _| Complex64::ZERO), matrix.row_indices());
        for (column, entries) in matrix.held() {
            for (row, x) in rows.iter().zip(entries) {
                whole.entries[row + column * whole.rows] = Complex64::new(x.real(), x.imaginary());
            }
        }
        matrix.grid.team.sum_scalars(&mut whole.entries);
        whole
    }

    pub fn on<T: Scalar>(&self, grid: &Rc<Grid>) -> Distributed<T> {
        self.try_on(grid).unwrap()
    }

    pub fn try_on<T: Scalar>(&self, grid: &Rc<Grid>) -> Result<Distributed<T>, Failure> {
        let mut matrix = Distributed::zeros(grid, self.rows, self.columns)?;
        let rows = matrix.row_indices();
        matrix.for_each_mut(|column, entries| {
            for (entry, &row) in entries.iter_mut().zip(&rows) {
                *entry = T::from_parts(self.at(row, column).re, self.at(row, column).im);
            }
        });
        Ok(matrix)
    }

    pub fn at(&self, row: usize, column: usize) -> Complex64 {
        self.entries[row + column * self.rows]
    }

    pub fn map(&self, entry: impl Fn(usize, usize, Complex64) -> Complex64) -> Self {
        Self::new(self.rows, self.columns, |i, j| entry(i, j, self.at(i, j)))
    }

    pub fn lower(&self) -> Self {
        self.map(|i, j, x| x * f64::from(i >= j))
    }

    pub fn adjoint(&self) -> Self {
        Self::new(self.columns, self.rows, |i, j| self.at(j, i).conj())
    }

    pub fn times(&self, right: &Self) -> Self {
        let mut product = Self::new(self.rows, right.columns, |_, _| Complex64::ZERO);
        // Many factors are triangular or banded.
        let span = |column: &[Complex64]| {
            let first = column.iter().take_while(|&&x| x == Complex64::ZERO).count();
            first..column.iter().rposition(|&x| x != Complex64::ZERO).map_or(first, |last| last + 1)
        };
        let spans = Vec::from_iter(self.entries.chunks(self.rows).map(span));
        for (j, sums) in product.entries.chunks_mut(self.rows).enumerate() {
            for (k, (column, span)) in self.entries.chunks(self.rows).zip(&spans).enumerate() {
                let weight = right.at(k, j);
                sums[span.clone()].iter_mut().zip(&column[span.clone()]).for_each(|(sum, x)| *sum += x * weight);
            }
        }
        product
    }

    pub fn distance(&self, other: &Self) -> f64 {
        assert_eq!((self.rows, self.columns), (other.rows, other.columns));
        distance(&self.entries, &other.entries)
    }

    /// How far the columns are from orthonormal.
    pub fn departure(&self) -> f64 {
        self.adjoint().times(self).distance(&Self::diagonal(&vec![1.0; self.columns]))
    }
}

/// Fails unless `error` is at most so many eps.
#[track_caller]
pub fn assert_within<T: Scalar>(error: f64, epsilons: f64) {
    assert!(
        error <= epsilons * T::EPSILON,
        "{:.1} eps in {}, limit {epsilons}",
        error / T::EPSILON,
        std::any::type_name::<T>()
    );
}

/// Fails unless each is the sum of so many squares of 0.1, within the roundings of one block.
#[track_caller]
pub fn assert_sums_of_tenths<T: Scalar>(sums: &[T], terms: usize) {
    let exact = T::of(0.1).squared() * terms as f64;
    for &sum in sums {
        assert_within::<T>((sum - T::of(exact)).modulus() / exact, MOST_ROUNDINGS as f64 / 2.0);
    }
}

pub fn distance<T: Scalar>(x: &[T], y: &[T]) -> f64 {
    assert_eq!(x.len(), y.len());
    crate::dense::kernels::largest_part(&x.iter().zip(y).map(|(&x, &y)| x - y).collect::<Vec<_>>())
}

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    static BYTES_LEFT: Cell<usize> = const { Cell::new(usize::MAX) };
}

struct Counting;

// SAFETY: the system's allocator does all the work, and null is a failure.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        let Some(left) = BYTES_LEFT.get().checked_sub(layout.size()) else { return std::ptr::null_mut() };
        BYTES_LEFT.set(left);
        // SAFETY: the caller's promise is passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        BYTES_LEFT.set(BYTES_LEFT.get().saturating_add(layout.size()));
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

/// Runs `body`, whose allocations fail beyond so many bytes at a time.
pub fn with_memory<R>(bytes: usize, body: impl FnOnce() -> R) -> R {
    BYTES_LEFT.set(bytes);
    let result = body();
    BYTES_LEFT.set(usize::MAX);
    result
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
