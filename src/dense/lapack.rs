//! The few LAPACK routines that the library calls.

use std::ffi::c_int;

use super::blas::{Integer, Text, integer, work_of_product};
use super::routines::Routine;
use super::{Scalar, View, ViewMut, threads, try_zeros};

type Hegst<T> = unsafe extern "C" fn(Integer, Text, Integer, *mut T, Integer, *mut T, Integer, *mut c_int, usize);
type Potrf<T> = unsafe extern "C" fn(Text, Integer, *mut T, Integer, *mut c_int, usize);
type Trtri<T> = unsafe extern "C" fn(Text, Text, Integer, *mut T, Integer, *mut c_int, usize, usize);
type Getrf<T> = unsafe extern "C" fn(Integer, Integer, *mut T, Integer, *mut c_int, *mut c_int);
type Getrs<T> =
    unsafe extern "C" fn(Text, Integer, Integer, *const T, Integer, Integer, *mut T, Integer, *mut c_int, usize);
#[rustfmt::skip]
type Syevd<T, R> = unsafe extern "C" fn(
    Text, Text, Integer, *mut T, Integer, *mut R, *mut T, Integer, *mut c_int, Integer, *mut c_int, usize, usize,
);
#[rustfmt::skip]
type Heevd<T, R> = unsafe extern "C" fn(
    Text, Text, Integer, *mut T, Integer, *mut R, *mut T, Integer, *mut R, Integer, *mut c_int, Integer, *mut c_int,
    usize, usize,
);

/// `?syevd` or `?heevd` with its workspace.
pub struct SmallEigensolver<T: Scalar> {
    values: Vec<T::Real>,
    work: Vec<T>,
    real_work: Vec<T::Real>,
    integer_work: Vec<c_int>,
}

impl<T: Scalar> SmallEigensolver<T> {
    /// For matrices up to `order`; `None` if the workspace cannot be had or counted in 32 bits.
    pub fn new(order: usize) -> Option<Self> {
        let length: usize = 1 + 6 * order + 2 * order * order;
        c_int::try_from(length).ok()?;
        Some(Self {
            values: try_zeros(order)?,
            work: try_zeros(length)?,
            real_work: try_zeros(if T::IS_COMPLEX { length } else { 0 })?,
            integer_work: try_zeros(3 + 5 * order)?,
        })
    }

    /// Replaces a Hermitian matrix by its eigenvectors, and returns its eigenvalues ascending.
    pub fn solve(&mut self, mut matrix: ViewMut<'_, T>) -> Option<&[T::Real]> {
        let order: usize = matrix.rows();
        assert!(order == matrix.columns() && (1..=self.values.len()).contains(&order));
        let ([n, lda], [jobz, uplo], mut info) = (sizes(matrix.view()), [c"V".as_ptr(), c"L".as_ptr()], 0);
        let [lwork, lrwork, liwork] = [self.work.len(), self.real_work.len(), self.integer_work.len()].map(integer);
        let (a, w, work) = (matrix.as_mut_ptr(), self.values.as_mut_ptr(), self.work.as_mut_ptr());
        let (rwork, iwork) = (self.real_work.as_mut_ptr(), self.integer_work.as_mut_ptr());
        // SAFETY: the workspace was made for at least this order, and the true lengths are passed.
        unsafe {
            if T::IS_COMPLEX {
                let heevd = Routine::Heevd.typed::<T, Heevd<T, T::Real>>();
                heevd(jobz, uplo, &n, a, &lda, w, work, &lwork, rwork, &lrwork, iwork, &liwork, &mut info, 1, 1);
            } else {
                let syevd = Routine::Heevd.typed::<T, Syevd<T, T::Real>>();
                syevd(jobz, uplo, &n, a, &lda, w, work, &lwork, iwork, &liwork, &mut info, 1, 1);
            }
        }
        (info == 0).then(|| &self.values[..order])
    }
}

/// Replaces the lower triangle of A by that of L^-1 A L^-H if it `solves`, and else of L^H A L: `?sygst`.
/// The routine may conjugate entries of L for a while.
pub fn reduce_pair<T: Scalar>(solves: bool, mut lower: ViewMut<'_, T>, mut a: ViewMut<'_, T>) {
    assert!([a.columns(), lower.rows(), lower.columns()] == [a.rows(); 3]);
    let kind: c_int = if solves { 1 } else { 2 };
    let [order, of_a, of_lower] = [a.rows(), a.view().stride(), lower.view().stride()].map(integer);
    // SAFETY: the shapes agree, and both views have valid entries and strides, and may be written.
    unsafe {
        Routine::Hegst.typed::<T, Hegst<T>>()(
            &kind,
            c"L".as_ptr(),
            &order,
            a.as_mut_ptr(),
            &of_a,
            lower.as_mut_ptr(),
            &of_lower,
            &mut 0,
            1,
        )
    };
}

/// The order and the stride of a square matrix.
fn sizes<T: Scalar>(matrix: View<'_, T>) -> [c_int; 2] {
    assert_eq!(matrix.rows(), matrix.columns());
    [matrix.rows(), matrix.stride()].map(integer)
}

/// Replaces a lower triangle by its Cholesky factor, and returns the INFO of `?potrf`.
pub fn cholesky<T: Scalar>(mut matrix: ViewMut<'_, T>) -> c_int {
    let ([order, stride], mut info) = (sizes(matrix.view()), 0);
    // SAFETY: those are the view's sizes.
    unsafe { Routine::Potrf.typed::<T, Potrf<T>>()(c"L".as_ptr(), &order, matrix.as_mut_ptr(), &stride, &mut info, 1) };
    info
}

/// Replaces a lower triangle by its inverse, and returns the INFO of `?trtri`.
pub fn invert_lower<T: Scalar>(mut lower: ViewMut<'_, T>) -> c_int {
    let ([order, stride], mut info) = (sizes(lower.view()), 0);
    // SAFETY: those are the view's sizes.
    unsafe {
        Routine::Trtri.typed::<T, Trtri<T>>()(
            c"L".as_ptr(),
            c"N".as_ptr(),
            &order,
            lower.as_mut_ptr(),
            &stride,
            &mut info,
            1,
            1,
        )
    };
    info
}

/// Factors with partial pivoting, and returns the INFO of `?getrf`.
pub fn lu<T: Scalar>(mut matrix: ViewMut<'_, T>, pivots: &mut [c_int]) -> c_int {
    let ([order, stride], mut info) = (sizes(matrix.view()), 0);
    // SAFETY: those are the view's sizes, and there is a pivot for each row.
    unsafe {
        Routine::Getrf.typed::<T, Getrf<T>>()(
            &order,
            &order,
            matrix.as_mut_ptr(),
            &stride,
            pivots[..matrix.rows()].as_mut_ptr(),
            &mut info,
        )
    };
    info
}

/// Solves with what [`lu`] has made: `?getrs`.
pub fn solve_by_lu<T: Scalar>(factors: View<'_, T>, pivots: &[c_int], target: ViewMut<'_, T>) {
    let ([order, stride], pivots) = (sizes(factors), &pivots[..factors.rows()]);
    assert!(target.rows() == pivots.len() && pivots.iter().all(|pivot| (1..=order).contains(pivot)));
    let shares: usize = threads::shares(work_of_product::<T>(pivots.len().pow(2) * target.columns()));
    let groups = threads::split(0..target.columns(), shares, 4);
    threads::for_each(target.into_column_groups(groups), |(_, mut target)| {
        let [count, of_target] = [target.columns(), target.view().stride()].map(integer);
        let (factors, pivots, target) = (factors.as_ptr(), pivots.as_ptr(), target.as_mut_ptr());
        // SAFETY: those are the views' sizes, and each pivot names a row.
        unsafe {
            let getrs = Routine::Getrs.typed::<T, Getrs<T>>();
            getrs(c"N".as_ptr(), &order, &count, factors, &stride, pivots, target, &of_target, &mut 0, 1);
        }
    });
}
