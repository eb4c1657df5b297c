//! The names of the report's fields.

use std::ffi::CStr;

/// Every field's name. Programs may go by the index, so new ones come last.
pub const FIELDS: &[&CStr] = &[
    c"routine",
    c"n",
    c"ranks",
    c"method",
    c"start",
    c"sweeps",
    c"seconds",
    c"info",
    c"kernel",
    c"block",
    c"positions",
    c"pivots",
    c"updates",
    c"ring_messages",
    c"ring_bytes",
    c"communication_seconds",
    c"redistribution_seconds",
    c"cholesky_seconds",
    c"factorization_seconds",
    c"reduction_seconds",
    c"qr_seconds",
    c"formation_seconds",
    c"tridiagonal_seconds",
    c"divide_and_conquer_seconds",
    c"back_transformation_seconds",
    c"projection_seconds",
    c"vectors_seconds",
    c"gram_seconds",
    c"pivot_seconds",
    c"update_seconds",
    c"exchange_seconds",
    c"test_seconds",
    c"extended_seconds",
    c"accuracy",
    c"refined",
    c"projected",
    c"digits",
    c"messages",
    c"received_bytes",
    c"unresolved",
];

pub(super) const FIRST_PHASE_FIELD: usize = 16;
