//! The errors of the tridiagonal solver and of the sweeps. Sections 4 and 5 of docs/analysis.md state what they assume.
//!
//! An *estimate* is held against the target. It is measured where that is cheap, and otherwise counts
//! roundings as independent. A *bound* is an estimate times [`safety_factor`]. u is a roundoff, eps / 2.

use crate::dense::Scalar;
use crate::dense::sums::MOST_ROUNDINGS;
use crate::jacobi::Factor;
use crate::tolerances::{FIRST_ORDER_LIMIT, orthogonality_tolerance};
use crate::tuning::FACTORIZATION_PANEL;

/// Independent errors in n rows add up to the root of their squares, and errors that line up to at most
/// sqrt(n) times that (Cauchy and Schwarz). Roundings of one sign average half a roundoff, which halves the
/// factor. The 2 leaves room for the terms of second order, up to [`FIRST_ORDER_LIMIT`].
pub fn safety_factor(extent: usize) -> f64 {
    2.0 + 0.5 * (extent as f64).sqrt()
}

/// The error of so many independent roundings of a number of size 1. Each is uniform within u, so this is
/// 1.7 standard deviations, and more where the partial results are smaller. A complex operation rounds twice.
fn roundings<T: Scalar>(count: usize) -> f64 {
    T::ROUNDOFF * ((count * (1 + usize::from(T::IS_COMPLEX))) as f64).sqrt()
}

// Rung 1: measured.

/// For a computed pair (w, x) with x^H B x = 1 and the residual r = A x - w B x, the error of w is x^H r to
/// first order, and so at most |x| |r|. For a matrix that holds to every order.
///
/// `residual` is that product of sketched lengths. With 16 probes, one sketch in a thousand is too short by
/// half, so it is doubled. The sketch cannot see what is lost in rounding its own products, which is eps times
/// `unseen`: the longest row of A, or w, times |x|^2.
pub fn of_residual<T: Scalar>(residual: f64, unseen: f64) -> f64 {
    2.0 * residual + T::EPSILON * unseen
}

/// For a graded matrix D B D, x^H r is also at most |D x| |D^-1 r|. The pair is exact once B has changed by
/// `change` = |D^-1 r| / |D x|, and `length` is |D x|.
///
/// That is of first order. The second exceeds the bound only if another value lies within `change` |D x'|^2 of this one,
/// over twice the safety factor. So no change counts as less than a 16th of the `largest`, which makes that
/// value's own interval reach this one, and widen the bound of its place.
pub fn of_scaled_residual<T: Scalar>([change, largest]: [f64; 2], length: f64, longest_row: f64, value: f64) -> f64 {
    let square: f64 = length * length;
    of_residual::<T>(change.max(largest / 16.0) * square, longest_row * square + value.abs())
}

// Rung 2: derived.

/// How far the sweeps change a column of G in the direction of one eigenvector, relative to its length.
///
/// The start sums products, and no sum takes more than [`MOST_ROUNDINGS`] roundings. In a sweep an entry meets many
/// partners, but the squares of what it takes from them add up to no more than the squared length of its row.
/// So a sweep counts as one rotation at full size: two products, two sums and as many roundings in its sine and
/// cosine, on each of two columns.
pub fn of_sweeps<T: Scalar>(length: usize, sweeps: usize) -> f64 {
    roundings::<T>(length.min(MOST_ROUNDINGS) + 16 * sweeps.max(1))
}

/// The sweeps end with cosines below their tolerance, which may move a value by as much, relative to itself.
/// Its own sum of squares and the length of its vector err by no more.
fn of_stopping<T: Scalar>(length: usize, value: f64) -> f64 {
    orthogonality_tolerance(length, T::ROUNDOFF) * value.abs()
}

/// For the caller's factor. With W = G^H u, a value is W^H J W. A change d in W moves it by 2 |W^H J d| + |d|^2.
///
/// `first_order` is the first term: twice [`of_sweeps`] times the spread. |d|^2 is at most `second_order`, the square
/// of [`of_sweeps`] times the Frobenius norm of G. While the value has digits, it is also at most `first_order`^2 / |value|.
pub fn of_given_factor<T: Scalar>(length: usize, value: f64, first_order: f64, second_order: f64) -> f64 {
    let has_digits: bool = first_order < FIRST_ORDER_LIMIT * value.abs();
    let rest: f64 = if has_digits { second_order.min(first_order * (first_order / value.abs())) } else { second_order };
    first_order + rest + of_stopping::<T>(length, value) + of_underflow::<T>()
}

/// The same from a `measured` error, if a tall G couples the value by `outside` to the complement of its range. `square` is |W|^2.
pub fn of_measured<T: Scalar>(length: usize, square: f64, measured: f64, outside: f64) -> f64 {
    measured + outside * outside + of_stopping::<T>(length, square) + of_underflow::<T>()
}

/// Shorter columns count as zero in the sweeps.
pub fn of_underflow<T: Scalar>() -> f64 {
    Factor::<T>::SHORTEST.powi(2)
}

/// What [`of_factorization`] needs to know of one eigenpair.
pub struct Factorized {
    pub value: f64,
    /// eps times the sum of |z_i|^2 (G G^H)_ii, which may itself be out of range.
    pub form: f64,
    /// The sum of b_ii |x_i|^2; zero for a matrix.
    pub weight: f64,
    /// The most by which L has lengthened a column of G, or 1.
    pub stretch: f64,
    /// What the measured differences A - G J G^H and B - L L^H can do, over the safety factor. They exceed the
    /// derived terms if the roundings have lined up, as they do for entries that are alike.
    pub measured: [f64; 2],
}

/// For A = G J G^H with pivoting, and sweeps on G, L^-1 G or L^H G. Returns the parts due to A and to B.
///
/// An entry of a Schur complement is rounded once for each column of a panel and once for each panel, relative
/// to (|G| |G|^H)_ij <= d_i d_j with d_i^2 = (G G^H)_ii. So z^H dA z is that many roundings of the sum of
/// |z_i|^2 d_i^2. The sweeps change each W = G^H z relative to the same sum's root, and W^H J W by twice that.
/// The product or solve with L changes each stretched column relative to its length, which x meets with the
/// root of its weight. The three are independent. B = L L^H is rounded as A is, and counts |value| times.
pub fn of_factorization<T: Scalar>(order: usize, sweeps: usize, pair: Factorized) -> [f64; 2] {
    let Factorized { value, form, weight, stretch, measured } = pair;
    let factoring: f64 = roundings::<T>(order.min(FACTORIZATION_PANEL) + order / FACTORIZATION_PANEL);
    let own: f64 = T::EPSILON * value.abs();
    let of_a: f64 = factoring.hypot(2.0 * of_sweeps::<T>(order, sweeps)) * (stretch * weight.sqrt()).hypot(1.0);
    let of_b: f64 = roundings::<T>(order.min(MOST_ROUNDINGS)) * weight;
    let derived: [f64; 2] = [(of_a / T::EPSILON) * form.max(own), (of_b / T::EPSILON) * own];
    [derived[0].max(measured[0]) + of_stopping::<T>(order, value) + of_underflow::<T>(), derived[1].max(measured[1])]
}
