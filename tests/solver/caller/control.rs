//! The library's settings and its report of the last call.

use std::ffi::{CStr, CString, c_char};

unsafe extern "C" {
    fn scajac_set(name: *const c_char, value: *const c_char) -> i32;
    fn scajac_report_value(name: *const c_char, value: *mut f64) -> i32;
    fn scajac_report_text(name: *const c_char, text: *mut c_char, capacity: i32) -> i32;
    fn scajac_report_bounds(bounds: *mut f64, capacity: i32) -> i32;
    safe fn scajac_report_field(index: i32) -> *const c_char;
}

const SETTINGS: [&str; 11] = [
    "stages",
    "accuracy",
    "method",
    "start",
    "block",
    "ranks",
    "max_sweeps",
    "inner_sweeps",
    "verbose",
    "bounds",
    "threads",
];

fn terminated(text: &str) -> CString {
    CString::new(text).expect("no NUL inside")
}

/// Sets a value on this rank until the end of the case; an empty one yields to the environment.
pub fn set(name: &str, value: impl ToString) {
    let value = value.to_string();
    // SAFETY: both strings are terminated and outlive the call.
    let status = unsafe { scajac_set(terminated(name).as_ptr(), terminated(&value).as_ptr()) };
    assert_eq!(status, 0, "setting {name} to {value}");
}

pub fn clear_settings() {
    for name in SETTINGS {
        set(name, "");
    }
}

/// A numeric field of the report.
pub fn number(field: &str) -> f64 {
    let mut value = f64::NAN;
    // SAFETY: the name is terminated and `value` is writable.
    let status = unsafe { scajac_report_value(terminated(field).as_ptr(), &mut value) };
    assert_eq!(status, 0, "reading the report's {field}");
    value
}

/// Any field of the report.
pub fn text(field: &str) -> String {
    let mut bytes = [0u8; 64];
    let (start, capacity) = (bytes.as_mut_ptr().cast(), bytes.len() as i32);
    // SAFETY: the name is terminated and `start` has room for `capacity` bytes.
    let status = unsafe { scajac_report_text(terminated(field).as_ptr(), start, capacity) };
    assert_eq!(status, 0, "reading the report's {field}");
    let text = CStr::from_bytes_until_nul(&bytes).expect("the text is terminated");
    text.to_string_lossy().into_owned()
}

/// The error bounds of the last call, which returned `count` values.
pub fn bounds(count: usize) -> Vec<f64> {
    let mut bounds = vec![f64::NAN; count + 1];
    // SAFETY: `bounds` has room for the capacity given.
    let status = unsafe { scajac_report_bounds(bounds.as_mut_ptr(), count as i32 + 1) };
    assert_eq!(status, 0, "reading {count} bounds");
    assert!(bounds.pop().is_some_and(f64::is_nan), "there are more than {count} bounds");
    bounds
}

pub fn report_fields() -> Vec<String> {
    (0..)
        .map(|index| scajac_report_field(index))
        .take_while(|name| !name.is_null())
        // SAFETY: a name that is not null is a terminated static string.
        .map(|name| unsafe { CStr::from_ptr(name) })
        .map(|name| name.to_string_lossy().into_owned())
        .collect()
}
