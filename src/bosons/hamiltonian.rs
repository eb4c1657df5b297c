//! What each form of H supplies: its pair, and the way between that pair's vectors and z.
//!
//! In suitable coordinates H is block diagonal, and its blocks are matrices of the pair. The *parts* of a vector z
//! are its pieces in those coordinates. Its *halves* are z itself, or x and y if J = diag(I, -I) goes with blocks of H.

use super::units::Units;
use crate::accuracy::ranking::Ranking;
use crate::dense::Scalar;
use crate::distributed::{Distributed, Part};
use crate::failure::Failure;
use crate::tolerances::ILL_CONDITIONED;

/// A matrix of the pair A B x = t x.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    A,
    B,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::A, Self::B];

    /// With which the coupling block of H enters.
    pub fn sign(self) -> f64 {
        if self == Self::A { -1.0 } else { 1.0 }
    }
}

/// The two terms of which an exact sum consists.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Term {
    Rounded,
    Remainder,
}

impl Term {
    /// By Knuth's two-sum.
    #[inline]
    pub fn of_sum<T: Scalar>(self, a: T, b: T) -> T {
        let sum: T = a + b;
        let of_b: T = sum - a;
        if self == Self::Rounded { sum } else { (a - (sum - of_b)) + (b - of_b) }
    }
}

pub trait Hamiltonian<T: Scalar> {
    /// Of the pair.
    type Entry: Scalar;
    /// The distinct diagonal blocks of H. The last serves any further part.
    const BLOCKS: &[Side];
    /// Whether the pair's eigenvalues are the squares of the energies, which then come as w and -w.
    const ARE_SQUARES: bool;
    /// How often the pair has each eigenvalue.
    const COPIES: usize = 1;

    /// A lower triangle. It is finite if [`Self::pair`] succeeds.
    fn load(&self, side: Side, term: Term) -> Result<Distributed<Self::Entry>, Failure>;

    fn pair(&self) -> Result<[Distributed<Self::Entry>; 2], Failure> {
        Ok([self.load(Side::A, Term::Rounded)?, self.load(Side::B, Term::Rounded)?])
    }

    /// Whether the entries of the pair are sums of the caller's.
    fn has_remainders(&self) -> bool;

    /// The diagonal of J, for a pair of this order.
    fn signs(&self, order: usize) -> Vec<i32> {
        [1, -1].into_iter().flat_map(|sign| vec![sign; order / Self::COPIES]).collect()
    }

    /// From parts to halves.
    fn join(parts: Vec<Distributed<Self::Entry>>) -> Result<Vec<Distributed<T>>, Failure>;

    /// The way back.
    fn split(halves: Vec<Distributed<T>>) -> Result<Vec<Distributed<Self::Entry>>, Failure>;

    /// The places in the pair's spectrum from whose vectors some `modes` are made.
    fn sources(_energies: &Ranking, modes: &[usize]) -> Vec<usize> {
        modes.to_vec()
    }

    /// The parts of those modes. For each source, `fields` has sqrt|w| x, after B x / sqrt|w| if the values are
    /// squares or the units graded.
    fn parts(
        &self,
        modes: (&Ranking, &[usize]),
        units: &Units,
        fields: Vec<Distributed<Self::Entry>>,
    ) -> Result<Vec<Distributed<Self::Entry>>, Failure>;
}

/// Whether some positive numbers lie so far apart that the roots of their ratios magnify rounding errors too much.
pub fn is_wide(sizes: impl Iterator<Item = f64> + Clone) -> bool {
    sizes.clone().fold(0.0, f64::max) > ILL_CONDITIONED * sizes.fold(f64::INFINITY, f64::min)
}

pub fn in_range<T: Scalar>(matrix: Distributed<T>) -> Result<Distributed<T>, Failure> {
    matrix.largest_part(Part::All).map(|_| matrix).ok_or(Failure::OutOfRange)
}

/// The two matrices of a vector that has two halves or parts.
pub fn two<T>(matrices: Vec<Distributed<T>>) -> [Distributed<T>; 2] {
    matrices.try_into().unwrap_or_else(|_| unreachable!("there are two"))
}

/// Replaces each pair of entries of two matrices of one shape.
pub fn mix<T: Scalar>([first, second]: &mut [Distributed<T>; 2], mixed: impl Fn(T, T) -> (T, T)) {
    let entries = first.local.storage().iter_mut().zip(second.local.storage());
    entries.for_each(|(first, second)| (*first, *second) = mixed(*first, *second));
}

/// Equally shaped matrices on top of each other.
pub fn stacked<T: Scalar>(mut pieces: Vec<Distributed<T>>) -> Result<Distributed<T>, Failure> {
    if pieces.len() == 1 {
        return Ok(pieces.remove(0));
    }
    let [upper, lower] = two(pieces);
    let (rows, columns) = (upper.rows(), Vec::from_iter(0..upper.columns()));
    let mut whole: Distributed<T> = { upper }.padded(2 * rows)?;
    whole.set_block(&Vec::from_iter(rows..2 * rows), &columns, &lower).map(|()| whole)
}

/// The way back, to two pieces or to one.
pub fn unstacked<T: Scalar>(whole: Distributed<T>, are_two: bool) -> Result<Vec<Distributed<T>>, Failure> {
    if !are_two {
        return Ok(vec![whole]);
    }
    let (rows, columns) = (whole.rows() / 2, Vec::from_iter(0..whole.columns()));
    [0..rows, rows..2 * rows].into_iter().map(|rows| whole.select(&Vec::from_iter(rows), &columns)).collect()
}
