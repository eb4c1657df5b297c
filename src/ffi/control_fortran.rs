//! Settings, report and version for Fortran, whose strings are padded with blanks and whose
//! compilers pass their lengths last.

use std::ffi::{CStr, c_char, c_int};
use std::iter::repeat;

use super::control;
use super::pointers::{Array, Value};

/// Fortran's `call scajac_set(name, value, info)`.
///
/// # Safety
/// The strings have the given lengths, and INFO can be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scajac_set_(
    name: *const c_char,
    value: *const c_char,
    info: *mut c_int,
    name_length: usize,
    value_length: usize,
) {
    // SAFETY: the caller's promise.
    unsafe {
        let status = control::set(&trimmed(name, name_length), &trimmed(value, value_length));
        Value::new(3, info).set(status);
    }
}

/// Fortran's `call scajac_report_value(name, value, info)`.
///
/// # Safety
/// NAME has the given length, and VALUE and INFO can be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scajac_report_value_(
    name: *const c_char,
    value: *mut f64,
    info: *mut c_int,
    name_length: usize,
) {
    // SAFETY: the caller's promise.
    unsafe {
        let status = control::report_value(&trimmed(name, name_length), Value::new(2, value));
        Value::new(3, info).set(status);
    }
}

/// Fortran's `call scajac_report_text(name, text, info)`.
///
/// # Safety
/// The strings have the given lengths, and TEXT and INFO can be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scajac_report_text_(
    name: *const c_char,
    text: *mut c_char,
    info: *mut c_int,
    name_length: usize,
    text_length: usize,
) {
    // SAFETY: the caller's promise.
    unsafe {
        let deliver = |value: &str| assign(text, text_length, value.as_bytes());
        let status = control::report_text(&trimmed(name, name_length), text_length, deliver);
        Value::new(3, info).set(status);
    }
}

/// Fortran's `call scajac_report_bounds(bounds, capacity, info)`.
///
/// # Safety
/// CAPACITY can be read, BOUNDS has room for that many elements, and INFO can be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scajac_report_bounds_(bounds: *mut f64, capacity: *const c_int, info: *mut c_int) {
    // SAFETY: the caller's promise.
    unsafe {
        let status = control::scajac_report_bounds(bounds, Value::new(2, capacity).get().unwrap_or(0));
        Value::new(3, info).set(status);
    }
}

/// Fortran's `call scajac_report_field(index, name)`, in which INDEX counts from 1.
///
/// # Safety
/// INDEX can be read, and NAME has room for the given length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scajac_report_field_(index: *const c_int, name: *mut c_char, name_length: usize) {
    // SAFETY: the caller's promise.
    unsafe {
        let index = Value::new(1, index).get().unwrap_or(0).saturating_sub(1);
        assign(name, name_length, control::field_name(index).map_or(&[], CStr::to_bytes));
    }
}

/// Fortran's `call scajac_version(text)`.
///
/// # Safety
/// TEXT has room for the given length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scajac_version_(text: *mut c_char, text_length: usize) {
    // SAFETY: the caller's promise.
    unsafe { assign(text, text_length, env!("CARGO_PKG_VERSION").as_bytes()) }
}

/// # Safety
/// `text` is null or has `length` bytes.
unsafe fn trimmed(text: *const c_char, length: usize) -> String {
    // SAFETY: the caller's promise.
    unsafe { String::from_utf8_lossy(Array::new(0, text.cast::<u8>()).read(length)).trim().to_owned() }
}

/// Cuts `value` short or pads it with blanks, as Fortran's assignment does.
///
/// # Safety
/// `text` is null or has room for `length` bytes.
unsafe fn assign(text: *mut c_char, length: usize, value: &[u8]) {
    let padded = value.iter().copied().chain(repeat(b' ')).take(length);
    // SAFETY: the caller's promise.
    unsafe { Array::new(0, text.cast::<u8>()).write(padded) }
}
