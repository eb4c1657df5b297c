//! Each eigenvalue as accurate as its data, with a bound that says so.
//!
//! A problem climbs rungs, each for the values that the one before left *open*:
//!
//! | Rung | Method | Its bounds come from |
//! |---|---|---|
//! | 1, [`tridiagonal`] | The tridiagonal solver | Sketched residuals |
//! | 2, [`factorized`] | Jacobi sweeps on a pivoted factor. A given factor or an SVD joins here | Their backward error |
//! | 3, [`refinement`] | Newton's method | The [`crate::certificate`] |
//!
//! The target is 450 times a value's [`sensitivity`]: how far it moves when each entry changes by eps, such as
//! eps |x|^H |A| |x|. [`climb`] is the one way up, and [`problem`] says what each of the [`crate::problems`] supplies to it.

#![forbid(unsafe_code)]

pub mod climb;
pub mod estimates;
pub mod factorized;
pub mod pass;
pub mod problem;
pub mod proof;
pub mod ranking;
pub mod refinement;
pub mod sensitivity;
pub mod spectrum;
pub mod surplus;
#[cfg(test)]
mod tests;
pub mod tridiagonal;
