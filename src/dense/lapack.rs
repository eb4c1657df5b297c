//! The few LAPACK routines that the library calls.

use std::ffi::{c_char, c_int};

use lapack_sys::__BindgenComplex as ForeignComplex;
use num_complex::Complex;

use super::blas::integer;
use super::{Scalar, ViewMut, try_zeros};

type Integer = *const c_int;
type Potrf<T> = unsafe extern "C" fn(*const c_char, Integer, *mut T, Integer, *mut c_int);
type Larfg<T> = unsafe extern "C" fn(Integer, *mut T, *mut T, Integer, *mut T);
type Geqr2<T> = unsafe extern "C" fn(Integer, Integer, *mut T, Integer, *mut T, *mut T, *mut c_int);

unsafe extern "C" {
    /// An auxiliary routine, which `lapack-sys` leaves out.
    fn dlaed4_(
        n: Integer,
        root: Integer,
        poles: *const f64,
        weights: *const f64,
        distances: *mut f64,
        rho: *const f64,
        value: *mut f64,
        info: *mut c_int,
    );
}

/// One precision's routines.
pub trait Lapack: Copy {
    /// The same bytes under the name that `lapack-sys` gives them.
    type Entry;
    const POTRF: Potrf<Self::Entry>;
    const LARFG: Larfg<Self::Entry>;
    const GEQR2: Geqr2<Self::Entry>;

    /// Calls `?syevd` or `?heevd` and returns its INFO.
    ///
    /// # Safety
    /// `matrix` is square and not empty, and `solver` was made for at least its order.
    unsafe fn evd(matrix: ViewMut<'_, Self>, solver: &mut SmallEigensolver<Self>) -> c_int
    where
        Self: Scalar;
}

macro_rules! lapack {
    ($scalar:ty, $entry:ty, $potrf:ident, $larfg:ident, $geqr2:ident, $evd:ident $(, $real_work:ident)?) => {
        impl Lapack for $scalar {
            type Entry = $entry;
            const POTRF: Potrf<$entry> = lapack_sys::$potrf;
            const LARFG: Larfg<$entry> = lapack_sys::$larfg;
            const GEQR2: Geqr2<$entry> = lapack_sys::$geqr2;

            unsafe fn evd(mut matrix: ViewMut<'_, Self>, solver: &mut SmallEigensolver<Self>) -> c_int {
                let mut info: c_int = 0;
                // SAFETY: the caller vouches for the sizes, and the true lengths are passed.
                unsafe {
                    lapack_sys::$evd(
                        c"V".as_ptr(),
                        c"L".as_ptr(),
                        &integer(matrix.rows()),
                        matrix.as_mut_ptr().cast(),
                        &integer(matrix.view().stride()),
                        solver.values.as_mut_ptr(),
                        solver.work.as_mut_ptr().cast(),
                        &integer(solver.work.len()),
                        $(solver.$real_work.as_mut_ptr(), &integer(solver.$real_work.len()),)?
                        solver.integer_work.as_mut_ptr(),
                        &integer(solver.integer_work.len()),
                        &mut info,
                    );
                }
                info
            }
        }
    };
}

lapack!(f32, f32, spotrf_, slarfg_, sgeqr2_, ssyevd_);
lapack!(f64, f64, dpotrf_, dlarfg_, dgeqr2_, dsyevd_);
lapack!(Complex<f32>, ForeignComplex<f32>, cpotrf_, clarfg_, cgeqr2_, cheevd_, real_work);
lapack!(Complex<f64>, ForeignComplex<f64>, zpotrf_, zlarfg_, zgeqr2_, zheevd_, real_work);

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
    pub fn solve(&mut self, matrix: ViewMut<'_, T>) -> Option<&[T::Real]> {
        let order: usize = matrix.rows();
        assert!(order == matrix.columns() && (1..=self.values.len()).contains(&order));
        // SAFETY: just checked.
        (unsafe { T::evd(matrix, self) } == 0).then(|| &self.values[..order])
    }
}

/// Factors the lower triangle in place; an error holds the order of the first minor that fails.
pub fn cholesky<T: Scalar>(mut matrix: ViewMut<'_, T>) -> Result<(), usize> {
    let order: usize = matrix.rows();
    assert_eq!(order, matrix.columns());
    let mut info: c_int = 0;
    // SAFETY: the view is square, with valid entries and stride.
    unsafe {
        T::POTRF(
            c"L".as_ptr(),
            &integer(order),
            matrix.as_mut_ptr().cast(),
            &integer(matrix.view().stride()),
            &mut info,
        );
    }
    let factored: usize = if info == 0 { order } else { info as usize - 1 };
    // Some libraries let a NaN pass for a positive pivot.
    let sound: usize = (0..factored).take_while(|&index| matrix.view().at(index, index).real().is_finite()).count();
    if sound == order { Ok(()) } else { Err(sound + 1) }
}

/// Replaces x by the v, with v[0] = 1, for which (I - tau v v^H)^H x is a real multiple of the
/// first unit vector. Returns that multiple and tau.
pub fn make_reflector<T: Scalar>(vector: &mut [T]) -> (f64, T) {
    let length: c_int = integer(vector.len());
    let (mut head, mut tau): (T, T) = (vector[0], T::zero());
    // SAFETY: the routine touches `length - 1` entries after the head.
    unsafe { T::LARFG(&length, (&raw mut head).cast(), vector[1..].as_mut_ptr().cast(), &1, (&raw mut tau).cast()) };
    vector[0] = T::one();
    (head.real(), tau)
}

/// Leaves the R of a QR factorization in the upper triangle. `work` holds two entries a column.
pub fn triangularize<T: Scalar>(mut matrix: ViewMut<'_, T>, work: &mut [T]) {
    let (taus, work) = work[..2 * matrix.columns()].split_at_mut(matrix.columns());
    // SAFETY: the view is valid, and both work arrays have an entry for each column.
    unsafe {
        T::GEQR2(
            &integer(matrix.rows()),
            &integer(matrix.columns()),
            matrix.as_mut_ptr().cast(),
            &integer(matrix.view().stride()),
            taus.as_mut_ptr().cast(),
            work.as_mut_ptr().cast(),
            &mut 0,
        );
    }
}

/// Sets `distances` to the poles minus eigenvalue number `root` of diag(poles) + rho w w^T, for
/// three or more ascending poles, a unit vector w and a positive rho. False if that fails.
pub fn secular_distances(poles: &[f64], weights: &[f64], rho: f64, root: usize, distances: &mut [f64]) -> bool {
    let count: usize = poles.len();
    assert!(count > 2 && root < count && weights.len() == count && distances.len() == count);
    let mut info: c_int = 0;
    // SAFETY: the three arrays have the length that is passed.
    unsafe {
        dlaed4_(
            &integer(count),
            &integer(root + 1),
            poles.as_ptr(),
            weights.as_ptr(),
            distances.as_mut_ptr(),
            &rho,
            &mut 0.0,
            &mut info,
        );
    }
    info == 0
}
