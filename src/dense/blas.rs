//! BLAS on views, with every dimension checked.

use std::ffi::{CStr, c_char, c_int};

use num_complex::Complex;

use super::{Scalar, View, ViewMut};

pub(super) type Text = *const c_char;
pub(super) type Integer = *const c_int;

/// A routine of `blas-sys` or `lapack-sys` under its true signature. Those crates leave out the lengths
/// of the strings, which Fortran passes last, and which a routine built by gfortran may read or overwrite.
macro_rules! with_lengths {
    ($routine:path) => {
        // SAFETY: the symbol is a Fortran routine, and the constant's type spells out its arguments.
        unsafe { std::mem::transmute::<*const (), _>($routine as *const ()) }
    };
}
pub(super) use with_lengths;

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
type Hemv<T> = unsafe extern "C" fn(
    Text, Integer, *const T, *const T, Integer, *const T, Integer, *const T, *mut T, Integer, usize,
);
#[rustfmt::skip]
type Triangular<T> = unsafe extern "C" fn(
    Text, Text, Text, Text, Integer, Integer, *const T, *const T, Integer, *mut T, Integer, usize, usize, usize, usize,
);

/// One precision's routines.
pub trait Blas: Sized {
    const GEMM: Gemm<Self>;
    const GEMV: Gemv<Self>;
    const HEMV: Hemv<Self>;
    const TRMM: Triangular<Self>;
    const TRSM: Triangular<Self>;
}

macro_rules! blas {
    ($scalar:ty, $gemm:ident, $gemv:ident, $hemv:ident, $trmm:ident, $trsm:ident) => {
        impl Blas for $scalar {
            const GEMM: Gemm<Self> = with_lengths!(blas_sys::$gemm);
            const GEMV: Gemv<Self> = with_lengths!(blas_sys::$gemv);
            const HEMV: Hemv<Self> = with_lengths!(blas_sys::$hemv);
            const TRMM: Triangular<Self> = with_lengths!(blas_sys::$trmm);
            const TRSM: Triangular<Self> = with_lengths!(blas_sys::$trsm);
        }
    };
}

blas!(f32, sgemm_, sgemv_, ssymv_, strmm_, strsm_);
blas!(f64, dgemm_, dgemv_, dsymv_, dtrmm_, dtrsm_);
blas!(Complex<f32>, cgemm_, cgemv_, chemv_, ctrmm_, ctrsm_);
blas!(Complex<f64>, zgemm_, zgemv_, zhemv_, ztrmm_, ztrsm_);

/// How many threads BLAS would use now, if it is one of those that tell.
pub fn threads() -> usize {
    const QUERIES: [&CStr; 3] = [c"flexiblas_get_num_threads", c"openblas_get_num_threads", c"MKL_Get_Max_Threads"];
    // SAFETY: each of these names stands for a function without arguments that returns an int.
    let count: Option<c_int> = unsafe {
        let mut found = QUERIES.iter().map(|name| libc::dlsym(libc::RTLD_DEFAULT, name.as_ptr()));
        let query = found.find(|query| !query.is_null());
        query.map(|query| std::mem::transmute::<*mut libc::c_void, unsafe extern "C" fn() -> c_int>(query)())
    };
    count.map_or(1, |count| count.max(1) as usize)
}

/// Shows `read` a copy of a vector with a zero after it, since some BLAS read one entry too far.
fn with_padding<T: Scalar>(vector: &[T], read: impl FnOnce(*const T)) {
    const SHORT: usize = 72;
    if vector.len() < SHORT {
        let mut copy: [T; SHORT] = [T::zero(); SHORT];
        copy[..vector.len()].copy_from_slice(vector);
        read(copy.as_ptr());
    } else {
        read([vector, &[T::zero()]].concat().as_ptr());
    }
}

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
    if sum.is_empty() || vector.is_empty() {
        return;
    }
    let (alpha, beta): (T, T) = (T::of(alpha), T::one());
    let [rows, columns, stride] = [matrix.rows(), matrix.columns(), matrix.stride()].map(integer);
    // SAFETY: the shapes agree, and the view has valid entries and stride.
    with_padding(vector, |x| unsafe {
        T::GEMV(
            operand.letter(),
            &rows,
            &columns,
            &alpha,
            matrix.as_ptr(),
            &stride,
            x,
            &1,
            &beta,
            sum.as_mut_ptr(),
            &1,
            1,
        );
    });
}

/// `sum += matrix * vector`, for the lower triangle of a Hermitian matrix.
pub fn add_hermitian_product<T: Scalar>(matrix: View<'_, T>, vector: &[T], sum: &mut [T]) {
    assert!([matrix.rows(), matrix.columns(), sum.len()] == [vector.len(); 3]);
    let (order, stride, one) = (integer(vector.len()), integer(matrix.stride()), T::one());
    // SAFETY: the shapes agree, and the view has valid entries and stride.
    with_padding(vector, |x| unsafe {
        T::HEMV(c"L".as_ptr(), &order, &one, matrix.as_ptr(), &stride, x, &1, &one, sum.as_mut_ptr(), &1, 1);
    });
}

/// Multiplies `target` by a lower triangle.
pub fn multiply_lower<T: Scalar>(side: Side, lower: (View<'_, T>, Operand), target: ViewMut<'_, T>) {
    apply_lower(T::TRMM, side, lower, target);
}

/// Multiplies `target` from the left by the inverse of a lower triangle.
pub fn solve_lower<T: Scalar>(lower: View<'_, T>, target: ViewMut<'_, T>) {
    apply_lower(T::TRSM, Side::Left, (lower, Operand::Plain), target);
}

fn apply_lower<T: Scalar>(
    routine: Triangular<T>,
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
        routine(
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
