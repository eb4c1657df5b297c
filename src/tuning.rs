//! The constants that decide speed and memory. Any value of these gives results of the same accuracy.
//!
//! Those that only size the registers of one kernel stand beside that kernel.

use std::ops::RangeInclusive;

// The grid.

/// With a smaller piece of the matrix, a rank spends longer on its messages than it saves the others.
pub const ENTRIES_PER_RANK: usize = 144 * 144;
/// A rank's piece is at most this much longer one way than the other, even if a few ranks then idle.
pub const LARGEST_GRID_ASPECT: usize = 4;
/// The sides of a block, a power of two: wide enough for long messages and for ScaLAPACK's panels.
pub const GRID_BLOCKS: RangeInclusive<usize> = 4..=64;
/// Blocks shrink until a rank has about this many along a side, which balances a shrinking triangle.
pub const BLOCKS_PER_RANK: usize = 16;

// Memory limits.

/// With less in a local matrix, reading the limits would be a visible share of a call.
pub const SMALLEST_BUDGETED_BYTES: usize = 1 << 20;
/// Room for this many is enough for any route.
pub const AMPLE_LOCAL_MATRICES: usize = 8;

/// Up to this many bytes of freed matrices are worth keeping from one step or call to the next.
pub const REUSED_BYTES: usize = 8 << 20;

// Threads.

/// The least part that is worth handing to another thread, in entries of a plain pass. It takes about ten microseconds.
pub const WORK_PER_PART: usize = 1 << 14;
/// A matrix with fewer entries than so many parts is solved by one thread: starting others would take longer than they save.
pub const THREADED_PARTS: usize = 4;
/// Where smaller parts cost nothing, each thread gets so many, and a slow one holds up the others less.
pub const PARTS_PER_THREAD: usize = 4;
/// Blocks of these sizes are zeroed by all threads. `calloc` recycles them, and would do that on one. Larger ones come from
/// the system, which zeroes a page for the thread that first touches it.
pub const RECYCLED_BYTES: RangeInclusive<usize> = 1 << 20..=32 << 20;
/// A product of real matrices makes so many multiplications in the time that a plain pass takes for one entry.
pub const TERMS_PER_ENTRY: usize = 16;
/// How long a thread without work looks for more before it sleeps.
pub const WAKEFUL_SECONDS: f64 = 1e-3;
/// However small it is, a member of a stack counts for so many entries more.
pub const MEMBER_ENTRIES: usize = 256;
/// The members of a stack are solved side by side up to this size. Each then takes its own memory.
pub const SIDE_BY_SIDE_ENTRIES: usize = 1000 * 1000;

// Messages and panels.

/// Entries that a rank sends in one round of a redistribution: few enough to stay in cache.
pub const MESSAGE_ENTRIES: usize = 1 << 15;
/// Columns in a round of a transposing redistribution, so that it writes whole cache lines.
pub const MESSAGE_COLUMNS: usize = 16;
/// Deep enough for `gemm` to run at its peak.
pub const PRODUCT_PANEL: usize = 256;
/// Rows of a panel that are passed over together if they are zero.
pub const SKIPPED_ROWS: usize = 64;
/// The piece of a deep product that is summed apart at a time: it stays in the second cache, and
/// within the room that is left beside every checked allocation.
pub const TILE_BYTES: usize = 1 << 19;
/// A product's result is kept twice, to carry its sums, if a factor is this many times as large.
pub const SMALL_RESULT: usize = 8;
/// Where whole intermediate results would take too many local matrices, the columns of a large one go in so many strips.
pub const STRIPS: usize = 12;
/// Divide and conquer leaves pieces of at most this order to QL steps. It is within the next constant.
pub const LEAF_ORDER: usize = 32;
/// The side of a piece of a merge's vectors that meets a few rows: it stays in the second cache.
pub const MIXING_TILE: usize = 192;
/// Up to one vector in so many, for each process row, is formed by itself. That takes fewer flops than forming those
/// of both halves, and no more memory.
pub const FEW_VECTORS: usize = 4;
/// A factor of a product goes whole to every rank if the other is so many times as large on each.
pub const NARROW_FACTOR: usize = 8;
/// Few columns are dealt out again if their blocks give some rank more than one part in so many above its share.
pub const UNEVEN_SHARE: usize = 16;
/// Reflectors that are applied at once. The triangle that joins them costs the square of this.
pub const REFLECTOR_PANEL: usize = 128;
/// A panel is narrower for few columns, since its triangle costs as much as a column for each reflector.
pub const COLUMNS_PER_REFLECTOR: usize = 8;
/// Columns in a step of a pair's reduction, whose main update is twice as deep. One rank reduces the
/// diagonal block while the others wait.
pub const PAIR_PANELS: RangeInclusive<usize> = 32..=128;
/// The panels narrow to make about this many steps, since the work within them is not at the speed of `gemm`.
pub const PAIR_STEPS: usize = 12;
/// The same for the Cholesky factorization.
pub const CHOLESKY_PANELS: RangeInclusive<usize> = 128..=256;
pub const CHOLESKY_STEPS: usize = 24;
/// Steps between the updates of the tridiagonal reduction, a power of two, and of the two pivoted
/// factorizations. More make the update faster, and each step slower.
pub const REDUCTION_PANEL: usize = 32;
pub const FACTORIZATION_PANEL: usize = 64;
pub const QR_PANEL: usize = 32;
/// The side of a piece of a Hermitian matrix, which stays in the second cache between its two products.
pub const HERMITIAN_TILE: usize = 176;

// Two stages.

/// The machine for which the stages are chosen. A rank has its share of the first figure, or the second if that
/// is more: a few ranks are far better served than those of a full node. Rates are per second.
pub const CACHE_BYTES: [f64; 2] = [14e6, 2e6];
pub const MEMORY_RATES: [f64; 2] = [32e9, 3e9];
pub const NETWORK_RATE: f64 = 2e9;
/// Of a core in `dgemm`, and the share of it that the reduction to a band reaches, with its chase.
pub const FLOP_RATE: f64 = 40e9;
pub const BAND_EFFICIENCY: f64 = 0.85;
/// Of the vectors, for a routine that can select. Electronic structure codes take 10 to 30 per cent.
pub const USUAL_SHARE: f64 = 0.3;
/// Sweeps of the chase whose reflectors are applied in one pass over the vectors.
pub const CHASE_GROUP: usize = 128;
/// With fewer blocks, a station of the chase waits for its neighbours.
pub const STATION_BLOCKS: usize = 2;
/// Vectors that meet a group together: the rows which one block reaches stay in the second cache.
pub const CHASED_VECTORS: usize = 256;

// Which route is tried first. What it leaves open goes on to the next, so accuracy does not depend on these.

/// While the scales of a matrix's eigenvalues span at most roundoff to this power, a normwise start is
/// good enough for one sweep, and its grading is not worth keeping.
pub const LEVEL_SPAN_POWER: f64 = -0.5;
/// Up to this order one rank is faster without divide and conquer, and up to the next without panels.
pub const LARGEST_SMALL_ORDER: usize = 80;
pub const LARGEST_UNBLOCKED_ORDER: usize = 300;
/// A direct sum is solved piece by piece if none is larger than this, nor than a quarter of the whole. Each rank then holds
/// all pieces, which take no more room than a panel.
pub const LARGEST_PIECE: usize = 256;
/// Up to one eigenvalue in so many is refined by itself: on the factor, or by so many passes of Newton's method.
pub const FEW_OPEN: usize = 4;
pub const EARLY_PASSES: usize = 6;
/// In a bound on rounding errors, the lengths of two vectors stand for the product of their moduli, which saves a matrix
/// product, if neither's root mean square exceeds its mean
/// modulus by more than this. They are then within nine times that product, and 1.6 times for normal deviates.
pub const DENSE_RATIO: f64 = 4.0 / 3.0;
/// A start is kept if it fails for at most one column in so many, or for at most [`FEW_POOR_COLUMNS`].
pub const POOR_COLUMN_SHARE: usize = 8;
pub const FEW_POOR_COLUMNS: usize = 16;
/// A start is mended if so many columns need large rotations, and its cosines exceed the tolerance so many times. Nearer
/// to that they come from close eigenvalues, which another start would mix as well.
pub const MANY_LEFT_OUT: usize = 96;
pub const MENDED_COSINE: f64 = 256.0;
/// The rounded G J G^H is a useful start while the squared column norms span roundoff to this power.
pub const RESOLVED_SPAN_POWER: f64 = -0.75;
/// Sweeps that are made at once before the ring takes over. Each squares the cosines.
pub const SIMULTANEOUS_SWEEPS: usize = 5;

// The ring.

/// Columns in a block: the narrow kernels are at their peak, and a pivot block still fits the cache.
pub const RING_WIDTHS: RangeInclusive<usize> = 32..=48;
/// The kernels work on several columns at a time, so widths are rounded up to a multiple of this.
pub const RING_WIDTH_UNIT: usize = 4;
/// With fewer columns, a rank of the ring waits longer than it computes; docs/performance.md has the model.
pub const RING_COLUMNS_PER_RANK: usize = 32;
/// Up to this angle between two blocks one inner sweep is enough, and beyond it this many.
pub const MILD_ANGLE: f64 = 0.2;
pub const SWEEPS_BEYOND_MILD: usize = 2;
/// Rows that BLAS updates at a time, so that they are copied and multiplied within the cache.
/// Scratch this tall is also enough for the narrow kernel.
pub const STRIP_ROWS: usize = 240;
