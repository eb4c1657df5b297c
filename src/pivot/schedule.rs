//! How many rotations a pivot block gets.
//!
//! Diagonalizing a narrow pivot block exactly is wasted, since later visits disturb it again. So by
//! default the full block methods rotate only until what is left is of second order, which takes
//! no more outer sweeps.

use super::Aim;
use super::square::Square;
use crate::dense::Scalar;
use crate::method::Blocking;
use crate::tolerances::ROTATION_MARGIN;
use crate::tuning::{MILD_ANGLE, SWEEPS_BEYOND_MILD};

#[derive(Clone, Copy, Debug)]
pub struct Schedule {
    pub sweeps: usize,
    /// Whether only pairs with one column in each block are rotated.
    pub across_only: bool,
    /// Pairs with a smaller cosine are left alone.
    pub threshold: f64,
}

impl Schedule {
    /// For a block that is not yet factored, with `cosine` the largest between its two parts.
    pub fn new<T: Scalar>(aim: &Aim, square: &mut Square<T>, cosine: f64, first_step: bool) -> Self {
        let (sweeps, across_only) = match aim.inner_sweeps {
            _ if aim.method.blocking == Blocking::Oriented => (1, !first_step),
            Some(sweeps) => (sweeps, false),
            None if square.largest_angle(false) <= MILD_ANGLE => {
                (1, !first_step && square.largest_cosine(true) <= cosine)
            }
            None => (SWEEPS_BEYOND_MILD, false),
        };
        Self { sweeps, across_only, threshold: ROTATION_MARGIN * aim.tolerance }
    }
}
