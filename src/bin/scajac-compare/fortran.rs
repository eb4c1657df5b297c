//! Calls to routines with Fortran's convention: every argument by reference, no prototype.

use bytemuck::Pod;
use std::ffi::{CString, c_void};

/// The address of a routine. [`call`] gives it a signature.
pub type Routine = unsafe extern "C" fn();

pub type Address = *mut c_void;

/// A reference to plain data. A `Vec` or any other Rust structure is refused at compile time.
pub trait Argument {
    fn address(self) -> Address;
}

impl<T: Pod> Argument for &T {
    fn address(self) -> Address {
        std::slice::from_ref(self).address()
    }
}

impl<T: Pod> Argument for &mut T {
    fn address(self) -> Address {
        std::slice::from_mut(self).address()
    }
}

impl<T: Pod> Argument for &[T] {
    fn address(self) -> Address {
        self.as_ptr().cast_mut().cast()
    }
}

impl<T: Pod> Argument for &mut [T] {
    fn address(self) -> Address {
        self.as_mut_ptr().cast()
    }
}

/// The [`Routine`] with this symbol.
macro_rules! routine {
    ($symbol:ident) => {{
        unsafe extern "C" {
            fn $symbol();
        }
        $symbol as $crate::fortran::Routine
    }};
}

/// `call!(routine; arguments)` appends the hidden lengths of up to six one-letter options, which a
/// routine with fewer options never reads. The arguments must be those that the routine documents.
macro_rules! call {
    ($routine:expr; $($argument:expr),+) => {
        std::mem::transmute::<
            $crate::fortran::Routine,
            unsafe extern "C" fn($(call!(@type $argument),)+ usize, usize, usize, usize, usize, usize),
        >($routine)($($crate::fortran::Argument::address($argument),)+ 1, 1, 1, 1, 1, 1)
    };
    (@type $argument:expr) => { $crate::fortran::Address };
}

pub(crate) use {call, routine};

/// The routine with this symbol, if a loaded library has one.
pub fn look_up(symbol: &str) -> Option<Routine> {
    let symbol = CString::new(symbol).ok()?;
    // SAFETY: the name ends in a zero. Null becomes `None`, and only an unsafe call can use the address.
    unsafe { std::mem::transmute::<Address, Option<Routine>>(libc::dlsym(libc::RTLD_DEFAULT, symbol.as_ptr())) }
}

/// A size as a Fortran integer. The size check before each problem keeps it in range.
pub fn integer(size: usize) -> i32 {
    i32::try_from(size).expect("sizes fit in 32 bits")
}
