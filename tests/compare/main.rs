//! End-to-end tests of `scajac-compare`.
