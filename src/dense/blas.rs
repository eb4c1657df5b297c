//! BLAS on views, with every dimension checked.

use std::ffi::{c_char, c_int};

use num_complex::Complex;

use super::{Scalar, View, ViewMut};

type Text = *const c_char;
type Integer = *const c_int;
type Gemm<T> = unsafe extern "C" fn(
    Text,
    Text,
    Integer,
    Integer,
    Integer,
    *const T,
    *const T,
    Integer,
    *const T,
    Integer,
    *const T,
    *mut T,
    Integer,
);
type Gemv<T> = unsafe extern "C" fn(
    Text,
    Integer,
    Integer,
    *const T,
    *const T,
    Integer,
    *const T,
    Integer,
    *const T,
    *mut T,
    Integer,
);
type Triangular<T> =
    unsafe extern "C" fn(Text, Text, Text, Text, Integer, Integer, *const T, *const T, Integer, *mut T, Integer);

/// One precision's routines.
pub trait Blas: Sized {
    /// The same bytes under the name that `blas-sys` gives them.
    type Entry;
    const GEMM: Gemm<Self::Entry>;
    const GEMV: Gemv<Self::Entry>;
    const TRMM: Triangular<Self::Entry>;
}

macro_rules! blas {
    ($scalar:ty, $entry:ty, $gemm:ident, $gemv:ident, $trmm:ident) => {
        impl Blas for $scalar {
            type Entry = $entry;
            const GEMM: Gemm<$entry> = blas_sys::$gemm;
            const GEMV: Gemv<$entry> = blas_sys::$gemv;
            const TRMM: Triangular<$entry> = blas_sys::$trmm;
        }
    };
}

blas!(f32, f32, sgemm_, sgemv_, strmm_);
blas!(f64, f64, dgemm_, dgemv_, dtrmm_);
blas!(Complex<f32>, [f32; 2], cgemm_, cgemv_, ctrmm_);
blas!(Complex<f64>, [f64; 2], zgemm_, zgemv_, ztrmm_);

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
}

pub fn integer(size: usize) -> c_int {
    c_int::try_from(size).expect("a dimension fits the caller's 32-bit integers")
}

/// `product = alpha * left * right + beta * product`, where `beta` is 0 or 1.
pub fn multiply<T: Scalar>(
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
    if rows == 0 || columns == 0 || depth == 0 {
        return;
    }
    let (alpha, beta): (T, T) = (T::of(alpha), T::of(beta));
    // SAFETY: the shapes agree, and views have valid entries and strides.
    unsafe {
        T::GEMM(
            left_as.letter(),
            right_as.letter(),
            &integer(rows),
            &integer(columns),
            &integer(depth),
            (&raw const alpha).cast(),
            left.as_ptr().cast(),
            &integer(left.stride()),
            right.as_ptr().cast(),
            &integer(right.stride()),
            (&raw const beta).cast(),
            product.as_mut_ptr().cast(),
            &integer(product.view().stride()),
        );
    }
}

/// `sum += alpha * matrix * vector`.
pub fn add_product<T: Scalar>(alpha: f64, (matrix, operand): (View<'_, T>, Operand), vector: &[T], sum: &mut [T]) {
    assert_eq!(operand.shape(matrix), (sum.len(), vector.len()));
    if sum.is_empty() || vector.is_empty() {
        return;
    }
    let (alpha, beta): (T, T) = (T::of(alpha), T::one());
    // SAFETY: the shapes agree, and the view has valid entries and stride.
    unsafe {
        T::GEMV(
            operand.letter(),
            &integer(matrix.rows()),
            &integer(matrix.columns()),
            (&raw const alpha).cast(),
            matrix.as_ptr().cast(),
            &integer(matrix.stride()),
            vector.as_ptr().cast(),
            &1,
            (&raw const beta).cast(),
            sum.as_mut_ptr().cast(),
            &1,
        );
    }
}

/// Multiplies `target` by a lower triangle.
pub fn multiply_lower<T: Scalar>(side: Side, (lower, operand): (View<'_, T>, Operand), mut target: ViewMut<'_, T>) {
    let (letter, order) = if side == Side::Left { (c"L", target.rows()) } else { (c"R", target.columns()) };
    assert_eq!((lower.rows(), lower.columns()), (order, order));
    if target.rows() == 0 || target.columns() == 0 {
        return;
    }
    let alpha: T = T::one();
    // SAFETY: the shapes agree, and views have valid entries and strides.
    unsafe {
        T::TRMM(
            letter.as_ptr(),
            c"L".as_ptr(),
            operand.letter(),
            c"N".as_ptr(),
            &integer(target.rows()),
            &integer(target.columns()),
            (&raw const alpha).cast(),
            lower.as_ptr().cast(),
            &integer(lower.stride()),
            target.as_mut_ptr().cast(),
            &integer(target.view().stride()),
        );
    }
}
