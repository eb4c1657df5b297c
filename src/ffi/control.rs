//! Settings, report and version for C.

use std::borrow::Cow;
use std::ffi::{CStr, c_char, c_int};
use std::ptr;

use super::boundary::guarded;
use super::pointers::{Array, Value};
use crate::report::{self, FIELDS, Field};
use crate::settings::{self, SettingError};

/// In place of a BLACS context: the calling process holds all entries and works by itself.
/// MPI need not be running.
pub const SCAJAC_ALONE: c_int = -2147483647;

const NO_CALL_YET: c_int = 1;
const WRONG_NAME: c_int = -1;
const WRONG_VALUE: c_int = -2;
const TOO_SHORT: c_int = -3;

/// Gives a setting a value that wins over the environment, for later calls in this process.
///
/// - NAME (in): Such as "method" or "SCAJAC_METHOD", in any case.
/// - VALUE (in): The value, in any case. Null or "" goes back to the environment.
///
/// Returns 0, -1 for an unknown name, or -2 for a bad value, which leaves the setting as it was.
///
/// # Safety
/// Each pointer is null or points to a string that ends in a zero byte.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scajac_set(name: *const c_char, value: *const c_char) -> c_int {
    // SAFETY: the caller's promise.
    let (name, value) = unsafe { (string(name), string(value)) };
    set(&name, &value)
}

/// Reads a number from the report on this thread's last call.
///
/// - NAME (in): A field, such as "sweeps" or "seconds".
/// - VALUE (out): Its value; left alone unless 0 is returned.
///
/// Returns 0, -1 if NAME is no numeric field, -2 if VALUE is null, or 1 if there was no call yet.
///
/// # Safety
/// NAME is null or ends in a zero byte, and VALUE is null or can be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scajac_report_value(name: *const c_char, value: *mut f64) -> c_int {
    // SAFETY: the caller's promise.
    let (name, value) = unsafe { (string(name), Value::new(2, value)) };
    report_value(&name, value)
}

/// Reads any field of the report on this thread's last call as text.
///
/// - NAME (in): A field, such as "method" or "sweeps".
/// - TEXT (out, size CAPACITY): Its value and a zero byte; left alone unless 0 is returned.
/// - CAPACITY (in): The size of TEXT. 32 suffices.
///
/// Returns 0, -1 for an unknown name, -2 if TEXT is null, -3 if it is too short, or 1 if there
/// was no call yet.
///
/// # Safety
/// NAME is null or ends in a zero byte, and TEXT is null or has room for CAPACITY bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scajac_report_text(name: *const c_char, text: *mut c_char, capacity: c_int) -> c_int {
    if text.is_null() {
        return WRONG_VALUE;
    }
    // SAFETY: the caller's promise.
    let (name, text) = unsafe { (string(name), Array::new(2, text.cast::<u8>())) };
    let room = usize::try_from(capacity).unwrap_or(0).saturating_sub(1);
    // SAFETY: the value has at most `room` bytes and at least one, so the zero fits too.
    report_text(&name, room, |value| unsafe { text.write(value.bytes().chain([0])) })
}

/// Reads a bound on the absolute error of each of the M eigenvalues, or of each singular value, of
/// this thread's last call. They are theorems if the report's field bounds says proved, which SCAJAC_BOUNDS asks for.
/// They are the same on every process, and the call is not collective. A call that failed has none.
///
/// - BOUNDS (out, size CAPACITY): The first M elements receive the bounds; left alone unless 0 is returned.
/// - CAPACITY (in): The size of BOUNDS.
///
/// Returns 0, -2 if BOUNDS is null, -3 if it is too short, or 1 if there was no call yet.
///
/// # Safety
/// BOUNDS is null or has room for CAPACITY elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scajac_report_bounds(bounds: *mut f64, capacity: c_int) -> c_int {
    if bounds.is_null() {
        return WRONG_VALUE;
    }
    let deliver = |known: &[f64]| {
        if !usize::try_from(capacity).is_ok_and(|room| known.len() <= room) {
            return TOO_SHORT;
        }
        // SAFETY: the caller's promise, and there are no more bounds than CAPACITY.
        unsafe { Array::new(1, bounds).write(known.iter().copied()) };
        0
    };
    guarded("scajac_report_bounds", || report::with_bounds(deliver).unwrap_or(NO_CALL_YET))
}

/// Returns the name of the report's field number INDEX, from 0, or null past the last.
#[unsafe(no_mangle)]
pub extern "C" fn scajac_report_field(index: c_int) -> *const c_char {
    field_name(index).map_or(ptr::null(), CStr::as_ptr)
}

/// Returns the library's version, such as "0.4.0".
#[unsafe(no_mangle)]
pub extern "C" fn scajac_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

pub(super) fn set(name: &str, value: &str) -> c_int {
    let value = Some(value).filter(|value| !value.is_empty());
    match guarded("scajac_set", || settings::set(name, value)) {
        Ok(()) => 0,
        Err(SettingError::UnknownName) => WRONG_NAME,
        Err(SettingError::BadValue) => WRONG_VALUE,
    }
}

pub(super) fn report_value(name: &str, value: Value<f64>) -> c_int {
    guarded("scajac_report_value", || match field(name) {
        Ok(Field::Number(_)) if value.is_null() => WRONG_VALUE,
        Ok(Field::Number(number)) => {
            value.set(number);
            0
        }
        Ok(Field::Text(_)) => WRONG_NAME,
        Err(status) => status,
    })
}

/// Hands the field's text to `deliver` if it has from one to `room` bytes.
pub(super) fn report_text(name: &str, room: usize, deliver: impl FnOnce(&str)) -> c_int {
    guarded("scajac_report_text", || {
        let text = match field(name) {
            Ok(field) => field.to_string(),
            Err(status) => return status,
        };
        if text.len().max(1) > room {
            return TOO_SHORT;
        }
        deliver(&text);
        0
    })
}

pub(super) fn field_name(index: c_int) -> Option<&'static CStr> {
    FIELDS.get(usize::try_from(index).ok()?).copied()
}

fn field(name: &str) -> Result<Field, c_int> {
    let name = name.to_ascii_lowercase();
    if !FIELDS.iter().any(|field| field.to_bytes() == name.as_bytes()) {
        return Err(WRONG_NAME);
    }
    report::last().ok_or(NO_CALL_YET)?.field(&name).ok_or(WRONG_NAME)
}

/// # Safety
/// `pointer` is null or points to a string that ends in a zero byte and outlives the result.
unsafe fn string<'a>(pointer: *const c_char) -> Cow<'a, str> {
    if pointer.is_null() {
        return Cow::Borrowed("");
    }
    // SAFETY: not null, and the rest is the caller's promise.
    unsafe { CStr::from_ptr(pointer) }.to_string_lossy()
}
