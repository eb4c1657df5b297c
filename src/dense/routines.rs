//! The BLAS and LAPACK routines that the library calls, and where they come from.
//!
//! They are linked, or else supplied by the host before the first call, as the Python package does with SciPy's.

use std::ffi::c_void;
use std::ops::Deref;

use super::Scalar;
use super::fork::InsideBlas;

/// Names each routine in the order of [`Scalar::PRECISION`].
macro_rules! routines {
    ($($routine:ident: $library:ident [$($symbol:ident),+];)+) => {
        #[derive(Clone, Copy)]
        pub enum Routine {
            $($routine),+
        }

        #[cfg(feature = "system-blas")]
        fn address(routine: Routine, precision: usize) -> *const c_void {
            match routine {
                $(Routine::$routine => [$($library::$symbol as *const c_void),+][precision]),+
            }
        }

        #[cfg(not(feature = "system-blas"))]
        const SYMBOLS: &[[&str; 4]] = &[$([$(stringify!($symbol)),+]),+];
    };
}

routines! {
    Gemm: blas_sys [sgemm_, dgemm_, cgemm_, zgemm_];
    Gemv: blas_sys [sgemv_, dgemv_, cgemv_, zgemv_];
    Trmm: blas_sys [strmm_, dtrmm_, ctrmm_, ztrmm_];
    Trsm: blas_sys [strsm_, dtrsm_, ctrsm_, ztrsm_];
    Getrf: lapack_sys [sgetrf_, dgetrf_, cgetrf_, zgetrf_];
    Getrs: lapack_sys [sgetrs_, dgetrs_, cgetrs_, zgetrs_];
    Heevd: lapack_sys [ssyevd_, dsyevd_, cheevd_, zheevd_];
    Hegst: lapack_sys [ssygst_, dsygst_, chegst_, zhegst_];
    Potrf: lapack_sys [spotrf_, dpotrf_, cpotrf_, zpotrf_];
    Trtri: lapack_sys [strtri_, dtrtri_, ctrtri_, ztrtri_];
}

#[cfg(not(feature = "system-blas"))]
pub use supplied::{address, supply};

#[cfg(not(feature = "system-blas"))]
mod supplied {
    use std::ffi::c_void;
    use std::ptr::{self, NonNull};
    use std::sync::atomic::{AtomicPtr, Ordering};

    use super::{Routine, SYMBOLS};

    static ADDRESSES: [[AtomicPtr<c_void>; 4]; SYMBOLS.len()] =
        [const { [const { AtomicPtr::new(ptr::null_mut()) }; 4] }; SYMBOLS.len()];

    pub fn address(routine: Routine, precision: usize) -> *const c_void {
        NonNull::new(ADDRESSES[routine as usize][precision].load(Ordering::Acquire)).expect("BLAS is supplied").as_ptr()
    }

    /// Asks `find` for each routine, by a name such as `dgemm`.
    ///
    /// # Safety
    /// Each address is that of the routine with 32-bit integers, and stays valid. It need not take the lengths of
    /// strings: those come last, where the C calling conventions let a function ignore arguments.
    pub unsafe fn supply<E>(mut find: impl FnMut(&str) -> Result<NonNull<c_void>, E>) -> Result<(), E> {
        for (symbol, slot) in SYMBOLS.as_flattened().iter().zip(ADDRESSES.as_flattened()) {
            slot.store(find(symbol.trim_end_matches('_'))?.as_ptr(), Ordering::Release);
        }
        Ok(())
    }
}

/// A routine that can be called. Forks wait until it is dropped, so a thread holds only one at a time.
pub(super) struct Callable<F> {
    routine: F,
    _inside: InsideBlas,
}

impl<F> Deref for Callable<F> {
    type Target = F;

    fn deref(&self) -> &F {
        &self.routine
    }
}

impl Routine {
    pub(super) fn address<T: Scalar>(self) -> *const c_void {
        address(self, T::PRECISION)
    }

    /// The routine under its true signature. `blas-sys` and `lapack-sys` leave out the lengths of the strings, which
    /// Fortran passes last, and which a routine built by gfortran may read or overwrite.
    ///
    /// # Safety
    /// `F` is a function pointer that spells out the routine's arguments for entries of type `T`.
    pub(super) unsafe fn typed<T: Scalar, F: Copy>(self) -> Callable<F> {
        const { assert!(size_of::<F>() == size_of::<*const c_void>()) };
        // SAFETY: the caller's promise.
        Callable { routine: unsafe { std::mem::transmute_copy(&self.address::<T>()) }, _inside: InsideBlas::enter() }
    }
}
