//! Calls an exported routine by its symbol, with every argument by reference.

use std::ffi::c_void;

pub trait Argument {
    fn address(&mut self) -> *mut c_void;
}

macro_rules! plain_arguments {
    ($($type:ty),+) => {$(
        impl Argument for $type {
            fn address(&mut self) -> *mut c_void {
                std::ptr::from_mut(self).cast()
            }
        }
    )+};
}
plain_arguments!(u8, i32, [i32; 9]);

/// `call!(precision, [s, d, c, z](arguments))`, or with an argument list for each of `[s, d]` and
/// `[c, z]`. The arguments are places, sized as the routine's documentation demands.
macro_rules! call {
    (@pointer $argument:expr) => { *mut std::ffi::c_void };
    (@symbol $symbol:ident($($argument:expr),+)) => {{
        unsafe extern "C" {
            fn $symbol($(_: call!(@pointer $argument)),+);
        }
        let routine = $symbol;
        call!(@invoke routine [] $($argument),+)
    }};
    (@invoke $routine:ident [$($address:ident)*] $first:expr $(, $rest:expr)*) => {{
        let address = $crate::caller::symbols::Argument::address(&mut $first);
        call!(@invoke $routine [$($address)* address] $($rest),*)
    }};
    (@invoke $routine:ident [$($address:ident)*]) => {
        // SAFETY: each address is that of a live argument of the documented type and size.
        unsafe { $routine($($address),*) }
    };
    ($precision:expr, [$s:ident, $d:ident, $c:ident, $z:ident] $arguments:tt) => {
        call!($precision, [$s, $d] $arguments, [$c, $z] $arguments)
    };
    ($precision:expr, [$s:ident, $d:ident] $real:tt, [$c:ident, $z:ident] $complex:tt) => {
        match $precision {
            $crate::precision::Precision::Single => call!(@symbol $s $real),
            $crate::precision::Precision::Double => call!(@symbol $d $real),
            $crate::precision::Precision::SingleComplex => call!(@symbol $c $complex),
            $crate::precision::Precision::DoubleComplex => call!(@symbol $z $complex),
        }
    };
}
pub(super) use call;

/// A JOBZ, JOBU or JOBV argument.
pub fn job_option(wanted: bool) -> u8 {
    if wanted { b'V' } else { b'N' }
}
