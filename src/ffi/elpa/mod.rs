//! The body of ELPA's four solvers, for `libscajac_elpa.so`. `entries.c` gives it their names.

mod layout;
mod library;
mod trials;

use std::ffi::{CStr, c_char, c_int, c_void};
use std::fmt::Display;
use std::ptr::NonNull;
use std::sync::atomic::{AtomicBool, Ordering};

use layout::{Layout, Refusal};
use library::{Class, Handle};
use num_complex::{Complex32, Complex64};

use super::boundary::guarded;
use super::entry::WIDE_BLAS;
use super::host;
use super::pointers::{Array, Value};
use crate::dense::{Real, Scalar, blas};
use crate::distributed::Submatrix;
use crate::driver::{self, Answer, Failure, GivenB, Selection, Triangle};
use crate::report;
use crate::settings::{self, Settings};

const ELPA_OK: c_int = 0;
const ELPA_ERROR: c_int = -1;

/// As in `entries.c`. An argument that the routine does not have is null, and so is an `error` that was left out.
#[repr(C)]
pub struct Call {
    symbol: *const c_char,
    routine: *const c_char,
    /// As [`Scalar::PRECISION`].
    precision: c_int,
    wants_vectors: c_int,
    class: *const Class,
    a: *mut c_void,
    b: *mut c_void,
    values: *mut c_void,
    vectors: *mut c_void,
    is_decomposed: *const c_int,
    error: *mut c_int,
}

/// Solves the problem, or else returns the routine of ELPA's that is to be called.
///
/// # Safety
/// The names are string literals, and the rest are the arguments of a valid call of ELPA.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scajac_elpa_serve(call: &Call) -> Option<NonNull<c_void>> {
    // SAFETY: the caller's promise.
    let (symbol, routine, class, error) =
        unsafe { (CStr::from_ptr(call.symbol), CStr::from_ptr(call.routine), &*call.class, Value::new(0, call.error)) };
    let routine: &'static str = routine.to_str().unwrap_or("ELPA");
    guarded(routine, || {
        host::look_again();
        // SAFETY: the caller's promise.
        match unsafe { serve(routine, call, class) } {
            Some(code) => error.set(code),
            None => return Some(class.own_routine(symbol)),
        }
        None
    })
}

/// Returns ELPA's `error`, or nothing if the call is to go on to ELPA. All ranks agree, and the input is then as it was.
///
/// # Safety
/// The arguments are those of a valid call of ELPA.
unsafe fn serve(routine: &'static str, call: &Call, class: &Class) -> Option<c_int> {
    let unknown = Refusal { reason: "its handle is not that of a known ELPA", speaks: true };
    // SAFETY: the caller's promise.
    let handle: Result<Handle<'_>, Refusal> = unsafe { Handle::recognise(class) }.ok_or(unknown);
    let is_trial: bool = trials::replace(class, false);
    let (layout, handle) = match handle.and_then(|handle| Ok((Layout::of(&handle, is_trial)?, handle))) {
        Ok(both) => both,
        Err(Refusal { reason, speaks }) => {
            if speaks && is_verbose() {
                report::say(format_args!("{routine} goes on to ELPA: {reason}"));
            }
            return None;
        }
    };
    let is_first: bool = layout.grid.team().rank() == 0;
    let pass_on = |cause: &dyn Display| {
        static WAS_SAID: AtomicBool = AtomicBool::new(false);
        if is_first && !WAS_SAID.swap(true, Ordering::Relaxed) {
            report::say(format_args!(
                "{routine} is left to ELPA, as is any later call that ScaJAC cannot solve: {cause}"
            ));
        }
        None
    };
    if layout.grid.team().any(blas::takes_wide_integers()) {
        return pass_on(&WIDE_BLAS);
    }
    let solve = [solve::<f32>, solve::<f64>, solve::<Complex32>, solve::<Complex64>][call.precision as usize];
    // SAFETY: the caller's promise, and the layout is that of the call's handle.
    match handle.timed(routine, || unsafe { solve(routine, call, &layout) }) {
        Ok(()) => Some(ELPA_OK),
        // ELPA cannot solve these either, and may hang on them.
        Err(failure @ (Failure::NotFinite | Failure::NotDefinite { .. })) => {
            is_first.then(|| report::say(format_args!("{routine}: {failure}")));
            Some(ELPA_ERROR)
        }
        Err(failure) => pass_on(&failure),
    }
}

/// # Safety
/// The name ends in a zero byte.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scajac_elpa_own_routine(class: &Class, symbol: *const c_char) -> NonNull<c_void> {
    // SAFETY: the caller's promise.
    class.own_routine(unsafe { CStr::from_ptr(symbol) })
}

#[unsafe(no_mangle)]
pub extern "C" fn scajac_elpa_note_step(class: &Class, is_trial: c_int) {
    trials::replace(class, is_trial != 0);
}

/// Runs when the library is loaded. Calls that will never arrive can be reported only here.
#[unsafe(no_mangle)]
pub extern "C" fn scajac_elpa_look_around() {
    if let Some(obstacle) = is_verbose().then(library::obstacle).flatten() {
        host::say_for_the_job(format_args!("every call of ELPA goes on to ELPA: {obstacle}"));
    }
}

fn is_verbose() -> bool {
    Settings::decode(settings::current()).is_ok_and(|settings| settings.verbosity > 0)
}

/// ELPA asks for whole matrices, and factors the upper triangle of B.
///
/// # Safety
/// The arrays of the call have entries of this type, and this layout.
unsafe fn solve<T: Scalar>(routine: &'static str, call: &Call, layout: &Layout) -> Result<(), Failure> {
    let count: usize = if call.wants_vectors == 0 { 0 } else { layout.vectors };
    // SAFETY: the caller's promise. A matrix that the routine does not have is not used.
    let ([a, b, z, unwanted], is_decomposed, values): ([Submatrix<T>; 4], _, Array<T::Real>) = unsafe {
        let all = || 0..layout.order;
        let matrices =
            [(call.a, all()), (call.b, all()), (call.vectors, 0..count), (call.vectors, count..layout.order)];
        (
            matrices.map(|(local, columns)| layout.matrix(local.cast(), columns)),
            Value::new(0, call.is_decomposed).get(),
            Array::new(0, call.values.cast()),
        )
    };
    let (selection, z) = (Selection::AllValues { vectors: count }, Some(&z).filter(|_| count > 0));
    let answer: Answer = driver::run_silently(&layout.grid, routine, layout.order, |call| {
        let given = |flag: c_int| if flag == 0 { GivenB::Itself } else { GivenB::InverseFactor };
        match is_decomposed.map(given) {
            None => driver::standard_eigenproblem(call, Triangle::Upper, &a, selection, z),
            Some(given) => driver::eigenproblem_with_inverse_factor(call, &a, (&b, given), selection, z),
        }
    })?;
    // ELPA leaves numbers in all of Q, and programs go on to multiply by it.
    if z.is_some() {
        unwanted.clear(&layout.grid);
    }
    // SAFETY: the array has room for all eigenvalues.
    unsafe { values.write(answer.values.into_iter().map(T::Real::from_f64)) };
    Ok(())
}
