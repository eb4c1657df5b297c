//! BLAS on views, with every dimension checked.
//!
//! A BLAS may add all terms of an entry one after the other, and the reference one does. So it is given
//! a deep product in blocks of [`SUM_BLOCK`] terms, whose sums are carried. A BLAS that is seen to sum each
//! block apart from the entry that it goes to is spared most of the carries, which cost a few percent.

use std::cell::Cell;
use std::ffi::{c_char, c_int};
use std::ops::Range;
use std::sync::atomic::{AtomicU8, Ordering};

use super::routines::Routine;
use super::sums::{BLOCKS_PER_CARRY, SUM_BLOCK, carry, carry_all, pieces};
use super::{Scalar, View, ViewMut, kernels, threads};
use crate::tuning::{TERMS_PER_ENTRY, TILE_BYTES};

pub(super) type Text = *const c_char;
pub(super) type Integer = *const c_int;

#[rustfmt::skip]
type Gemm<T> = unsafe extern "C" fn(
    Text, Text, Integer, Integer, Integer, *const T, *const T, Integer, *const T, Integer, *const T, *mut T, Integer,
    usize, usize,
);
#[rustfmt::skip]
type Gemv<T> = unsafe extern "C" fn(
    Text, Integer, Integer, *const T, *const T, Integer, *const T, Integer, *const T, *mut T, Integer, usize,
);
#[rustfmt::skip]
type Triangular<T> = unsafe extern "C" fn(
    Text, Text, Text, Text, Integer, Integer, *const T, *const T, Integer, *mut T, Integer, usize, usize, usize, usize,
);

/// How a matrix enters a product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Plain,
    Adjoint,
}

/// Where a triangular matrix stands in a product.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl Operand {
    pub fn letter(self) -> Text {
        if self == Self::Plain { c"N" } else { c"C" }.as_ptr()
    }

    fn shape<T: Copy>(self, matrix: View<'_, T>) -> (usize, usize) {
        match self {
            Self::Plain => (matrix.rows(), matrix.columns()),
            Self::Adjoint => (matrix.columns(), matrix.rows()),
        }
    }

    /// Some rows and columns of the matrix as it enters.
    pub fn part<T: Copy>(self, matrix: View<'_, T>, rows: Range<usize>, columns: Range<usize>) -> (View<'_, T>, Self) {
        (if self == Self::Plain { matrix.part(rows, columns) } else { matrix.part(columns, rows) }, self)
    }
}

/// The work of a product with so many terms in all, in entries of a plain pass.
pub fn work_of_product<T: Scalar>(terms: usize) -> usize {
    terms / TERMS_PER_ENTRY * if T::IS_COMPLEX { 4 } else { 1 }
}

/// Cuts a result into so many pieces, whose sides are as short as can be: each piece packs its own rows and columns of the factors.
pub fn tiles<T: Copy>(
    result: ViewMut<'_, T>,
    count: usize,
) -> impl Iterator<Item = ([Range<usize>; 2], ViewMut<'_, T>)> {
    /// Whole cache lines down a column, and whole kernels across.
    const UNITS: [usize; 2] = [16, 4];
    let (rows, columns) = (result.rows(), result.columns());
    let divisors = (1..=count).filter(|&down| count.is_multiple_of(down));
    let down: usize = divisors.min_by_key(|&down| rows / down + columns / (count / down)).unwrap_or(1);
    result.into_column_groups(threads::split(0..columns, count / down, UNITS[1])).flat_map(move |(columns, group)| {
        group
            .into_row_groups(threads::split(0..rows, down, UNITS[0]))
            .map(move |(rows, tile)| ([rows, columns.clone()], tile))
    })
}

pub fn integer(size: usize) -> c_int {
    c_int::try_from(size).expect("a dimension fits the caller's 32-bit integers")
}

/// Whether the routines that answer to BLAS's names take 64-bit integers.
#[cfg(feature = "c-interface")]
pub fn takes_wide_integers() -> bool {
    // In 32 bits this length is 1, and in 64 it is negative, for which the routine does nothing.
    let ([length, stride], mut sum): ([i64; 2], f64) = ([1 - (1 << 32), 1], 0.0);
    let [length, stride] = [&length, &stride].map(|wide| std::ptr::from_ref(wide).cast::<c_int>());
    cfg!(target_endian = "little") && {
        // SAFETY: either way no more than one entry of each vector is used.
        unsafe { blas_sys::daxpy_(length, &1.0, &1.0, stride, &mut sum, stride) };
        sum == 0.0
    }
}

/// Makes BLAS allocate its buffer while there is room. OpenBLAS does so at its first use, and tries for ever if it fails.
pub fn claim_buffer() {
    thread_local!(static IS_CLAIMED: Cell<bool> = const { Cell::new(false) });
    if IS_CLAIMED.replace(true) {
        return;
    }
    // Unlike a product, a triangular solve takes the buffer however small it is.
    let lower: (View<'_, f64>, Operand) = (View::packed(&[1.0], 1, 1), Operand::Plain);
    apply_lower_at_once(Routine::Trsm, Side::Left, lower, ViewMut::packed(&mut [1.0], 1, 1));
}

/// `product = alpha * left * right + beta * product`, where `beta` is 0 or 1.
pub fn multiply<T: Scalar>(
    alpha: f64,
    left: (View<'_, T>, Operand),
    right: (View<'_, T>, Operand),
    beta: f64,
    mut product: ViewMut<'_, T>,
) {
    let depth: usize = left.1.shape(left.0).1;
    if depth <= SUM_BLOCK || depth <= depth_between_carries::<T>() {
        return gemm_by_blocks(alpha, left, right, beta, product);
    }
    if beta == 0.0 {
        product.fill(T::zero());
    }
    let mut room: Vec<T> = vec![T::zero(); tile_entries::<T>(product.rows(), product.columns())];
    add_in_blocks(alpha, left, right, product, &mut room);
}

/// How many terms `gemm` may add to an entry, in calls of a block each, before the sum has to be carried.
pub fn depth_between_carries<T: Scalar>() -> usize {
    if sums_apart::<T>() { BLOCKS_PER_CARRY * SUM_BLOCK } else { SUM_BLOCK }
}

/// Whether `gemm` sums the terms by themselves, before it adds them to an entry. Tuned ones do, in registers.
fn sums_apart<T: Scalar>() -> bool {
    const SIDE: usize = 24;
    const UNKNOWN: u8 = 2;
    // A lock that another thread holds at a fork would never be released in the child.
    static KNOWN: [AtomicU8; 4] = [const { AtomicU8::new(UNKNOWN) }; 4];
    // Each term alone is lost beside 1.
    let keeps_small_terms = |[left_as, right_as]: [Operand; 2]| {
        let [ones, terms, mut sums] = [1.0, T::ROUNDOFF / 2.0, 1.0].map(|entry| [T::of(entry); SIDE * SIDE]);
        let [left, right] = [&ones, &terms].map(|entries| View::packed(entries, SIDE, SIDE));
        gemm(1.0, (left, left_as), (right, right_as), 1.0, ViewMut::packed(&mut sums, SIDE, SIDE));
        sums.iter().all(|&sum| sum == T::of(1.0 + SIDE as f64 * T::ROUNDOFF / 2.0))
    };
    let operands: [Operand; 2] = [Operand::Plain, Operand::Adjoint];
    let mut forms = operands.into_iter().flat_map(|left| operands.map(|right| [left, right]));
    let known: &AtomicU8 = &KNOWN[T::PRECISION];
    if known.load(Ordering::Relaxed) == UNKNOWN {
        known.store(forms.all(keeps_small_terms).into(), Ordering::Relaxed);
    }
    known.load(Ordering::Relaxed) == 1
}

/// The room that [`add_in_blocks`] can use for a sum of this shape. It is too small to need a check.
pub fn tile_entries<T>(rows: usize, columns: usize) -> usize {
    (rows * columns).min(TILE_BYTES / size_of::<T>())
}

/// `sum += alpha * left * right`. Unless BLAS does so, the terms are summed apart in `room`, a tile at a time.
pub fn add_in_blocks<T: Scalar>(
    alpha: f64,
    (left, left_as): (View<'_, T>, Operand),
    (right, right_as): (View<'_, T>, Operand),
    mut sum: ViewMut<'_, T>,
    room: &mut [T],
) {
    let ((rows, depth), columns) = (left_as.shape(left), sum.columns());
    assert_eq!((sum.rows(), right_as.shape(right)), (rows, (depth, columns)));
    if rows == 0 || columns == 0 {
        return;
    }
    let step: usize = depth_between_carries::<T>();
    if sums_apart::<T>() && depth <= step {
        return gemm_by_blocks(alpha, (left, left_as), (right, right_as), 1.0, sum);
    }
    let width: usize = columns.min((room.len() / rows).max(room.len().isqrt()));
    for columns in pieces(columns, width) {
        for rows in pieces(rows, room.len() / width) {
            let mut parts: ViewMut<'_, T> = ViewMut::packed(room, rows.len(), columns.len());
            for terms in pieces(depth, step) {
                let left: (View<'_, T>, Operand) = left_as.part(left, rows.clone(), terms.clone());
                let beta: f64 = if terms.start == 0 { 0.0 } else { 1.0 };
                gemm_by_blocks(alpha, left, right_as.part(right, terms, columns.clone()), beta, parts.reborrow());
                carry_all(sum.part(rows.clone(), columns.clone()), parts.reborrow());
            }
        }
    }
}

fn gemm_by_blocks<T: Scalar>(
    alpha: f64,
    (left, left_as): (View<'_, T>, Operand),
    (right, right_as): (View<'_, T>, Operand),
    beta: f64,
    mut product: ViewMut<'_, T>,
) {
    let ((rows, depth), columns) = (left_as.shape(left), product.columns());
    assert_eq!((product.rows(), right_as.shape(right)), (rows, (depth, columns)));
    if depth == 0 && beta == 0.0 {
        product.fill(T::zero());
    }
    let multiply = |([rows, columns], mut tile): ([Range<usize>; 2], ViewMut<'_, T>)| {
        for terms in pieces(depth, SUM_BLOCK).filter(|_| !rows.is_empty() && !columns.is_empty()) {
            let (left, beta) =
                (left_as.part(left, rows.clone(), terms.clone()), if terms.start == 0 { beta } else { 1.0 });
            gemm(alpha, left, right_as.part(right, terms, columns.clone()), beta, tile.reborrow());
        }
    };
    match threads::shares(work_of_product::<T>(rows * columns * depth)) {
        1 => multiply(([0..rows, 0..columns], product)),
        count => threads::for_each(tiles(product, count), multiply),
    }
}

fn gemm<T: Scalar>(
    alpha: f64,
    (left, left_as): (View<'_, T>, Operand),
    (right, right_as): (View<'_, T>, Operand),
    beta: f64,
    mut product: ViewMut<'_, T>,
) {
    let ((rows, depth), columns) = (left_as.shape(left), product.columns());
    assert_eq!((product.rows(), right_as.shape(right)), (rows, (depth, columns)));
    let (alpha, beta): (T, T) = (T::of(alpha), T::of(beta));
    // SAFETY: the shapes agree, and views have valid entries and strides.
    unsafe {
        Routine::Gemm.typed::<T, Gemm<T>>()(
            left_as.letter(),
            right_as.letter(),
            &integer(rows),
            &integer(columns),
            &integer(depth),
            &alpha,
            left.as_ptr(),
            &integer(left.stride()),
            right.as_ptr(),
            &integer(right.stride()),
            &beta,
            product.as_mut_ptr(),
            &integer(product.view().stride()),
            1,
            1,
        );
    }
}

/// `sum += alpha * matrix * vector`.
pub fn add_product<T: Scalar>(alpha: f64, (matrix, operand): (View<'_, T>, Operand), vector: &[T], sum: &mut [T]) {
    assert_eq!(operand.shape(matrix), (sum.len(), vector.len()));
    let count: usize = threads::shares(sum.len() * vector.len() / 2);
    if count == 1 {
        return add_product_in_blocks(alpha, (matrix, operand), vector, sum);
    }
    let length: usize = sum.len().div_ceil(count).next_multiple_of(if operand == Operand::Plain { 16 } else { 4 });
    threads::for_each(pieces(sum.len(), length).zip(sum.chunks_mut(length)), |(rows, sum)| {
        add_product_in_blocks(alpha, operand.part(matrix, rows, 0..vector.len()), vector, sum);
    });
}

fn add_product_in_blocks<T: Scalar>(
    alpha: f64,
    (matrix, operand): (View<'_, T>, Operand),
    vector: &[T],
    sum: &mut [T],
) {
    const SHORT: usize = 72;
    if sum.is_empty() || vector.is_empty() {
        return;
    }
    if operand == Operand::Adjoint {
        return kernels::add_dots(alpha, matrix, vector, sum);
    }
    if vector.len() < SHORT {
        let mut padded: [T; SHORT] = [T::zero(); SHORT];
        padded[..vector.len()].copy_from_slice(vector);
        return gemv(alpha, matrix, &padded, sum);
    }
    let mut padded: Vec<T> = Vec::with_capacity(vector.len() + vector.len().div_ceil(SUM_BLOCK));
    for block in vector.chunks(SUM_BLOCK) {
        padded.extend_from_slice(block);
        padded.push(T::zero());
    }
    let mut parts: Vec<T> = vec![T::zero(); sum.len()];
    for (terms, padded) in pieces(vector.len(), SUM_BLOCK).zip(padded.chunks(SUM_BLOCK + 1)) {
        gemv(alpha, matrix.part(.., terms), padded, &mut parts);
        carry(sum, &mut parts);
    }
}

/// `padded` has a zero after the vector, since some BLAS read one entry too far.
fn gemv<T: Scalar>(alpha: f64, matrix: View<'_, T>, padded: &[T], sum: &mut [T]) {
    assert!(matrix.rows() == sum.len() && matrix.columns() < padded.len());
    let (alpha, beta, x, y): (T, T, *const T, *mut T) = (T::of(alpha), T::one(), padded.as_ptr(), sum.as_mut_ptr());
    let [rows, columns, stride] = [matrix.rows(), matrix.columns(), matrix.stride()].map(integer);
    // SAFETY: the shapes agree, and the view has valid entries and stride.
    unsafe {
        Routine::Gemv.typed::<T, Gemv<T>>()(
            Operand::Plain.letter(),
            &rows,
            &columns,
            &alpha,
            matrix.as_ptr(),
            &stride,
            x,
            &1,
            &beta,
            y,
            &1,
            1,
        )
    };
}

/// Multiplies `target` by a lower triangle.
pub fn multiply_lower<T: Scalar>(side: Side, lower: (View<'_, T>, Operand), target: ViewMut<'_, T>) {
    apply_lower(Routine::Trmm, side, lower, target);
}

/// Multiplies `target` from the left by the inverse of a lower triangle.
pub fn solve_lower<T: Scalar>(lower: (View<'_, T>, Operand), target: ViewMut<'_, T>) {
    apply_lower(Routine::Trsm, Side::Left, lower, target);
}

fn apply_lower<T: Scalar>(routine: Routine, side: Side, lower: (View<'_, T>, Operand), target: ViewMut<'_, T>) {
    let (rows, columns) = (target.rows(), target.columns());
    let count: usize = threads::shares(work_of_product::<T>(rows * columns * lower.0.rows()));
    let apply = |(_, part): (Range<usize>, ViewMut<'_, T>)| apply_lower_at_once(routine, side, lower, part);
    match side {
        _ if count == 1 => apply((0..columns, target)),
        Side::Left => threads::for_each(target.into_column_groups(threads::split(0..columns, count, 4)), apply),
        Side::Right => threads::for_each(target.into_row_groups(threads::split(0..rows, count, 16)), apply),
    }
}

fn apply_lower_at_once<T: Scalar>(
    routine: Routine,
    side: Side,
    (lower, operand): (View<'_, T>, Operand),
    mut target: ViewMut<'_, T>,
) {
    let (letter, order) = if side == Side::Left { (c"L", target.rows()) } else { (c"R", target.columns()) };
    assert_eq!((lower.rows(), lower.columns()), (order, order));
    if target.rows() == 0 || target.columns() == 0 {
        return;
    }
    let alpha: T = T::one();
    // SAFETY: the shapes agree, and views have valid entries and strides.
    unsafe {
        routine.typed::<T, Triangular<T>>()(
            letter.as_ptr(),
            c"L".as_ptr(),
            operand.letter(),
            c"N".as_ptr(),
            &integer(target.rows()),
            &integer(target.columns()),
            &alpha,
            lower.as_ptr(),
            &integer(lower.stride()),
            target.as_mut_ptr(),
            &integer(target.view().stride()),
            1,
            1,
            1,
            1,
        );
    }
}
