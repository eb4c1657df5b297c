//! The pivoted factorizations, which ScaLAPACK lacks in this form.
//!
//! All work on the two-dimensional grid. A pivot's row and column never move to another rank: each
//! rank only moves its own out of the way, so that what is left of its matrix stays one rectangle.

#![forbid(unsafe_code)]

pub mod geqp3;
pub mod hetrf;
pub mod pstrf;
mod schur;
#[cfg(test)]
mod tests;

/// The first of the rows whose first number is the largest.
fn first_largest<const COUNT: usize>(rows: &[[f64; COUNT]]) -> [f64; COUNT] {
    rows.iter().copied().reduce(|best, next| if next[0] > best[0] { next } else { best }).expect("a team has a rank")
}
