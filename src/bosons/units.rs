//! The scaling that gives H a unit diagonal, in which TOL is measured.

use super::hamiltonian::{Side, is_wide};
use crate::dense::{Scalar, power};
use crate::distributed::{Distributed, Part, potrf};
use crate::failure::Failure;
use crate::pencil::levelling_power;
use crate::report::Phase;

pub struct Units {
    /// That of H, in the order of the pair. A row of zeros has the least entry of the others.
    pub diagonal: Vec<f64>,
}

impl Units {
    /// From the lower triangles of the pair, of which some are `blocks` of H.
    pub fn of<T: Scalar>(pair: &[Distributed<T>; 2], blocks: &[Side], are_squares: bool) -> Result<Self, Failure> {
        let [of_a, of_b] = pair.each_ref().map(Distributed::diagonal);
        let entry = |(a, b): (f64, f64)| if are_squares { a.midpoint(b) } else { b };
        let mut diagonal: Vec<f64> = of_a.into_iter().zip(of_b).map(entry).collect();
        let empty: Vec<usize> = (0..diagonal.len()).filter(|&index| diagonal[index] <= 0.0).collect();
        for &side in blocks.iter().filter(|_| !empty.is_empty()) {
            // In suitable units any entry of such a row is as large as the diagonal, so no tolerance covers it.
            let rows: Vec<Option<i32>> = pair[side as usize].row_exponents(&vec![0; diagonal.len()]);
            if empty.iter().any(|&index| rows[index].is_some()) {
                return Err(Failure::Unstable);
            }
        }
        let least: f64 = diagonal.iter().copied().filter(|&entry| entry > 0.0).reduce(f64::min).unwrap_or(1.0);
        empty.into_iter().for_each(|index| diagonal[index] = least);
        Ok(Self { diagonal })
    }

    pub fn are_graded(&self) -> bool {
        is_wide(self.diagonal.iter().copied())
    }

    /// Divides each row by the root of its diagonal entry.
    pub fn scale_rows<T: Scalar>(&self, matrix: &mut Distributed<T>) {
        matrix.scale(&Vec::from_iter(self.diagonal.iter().map(|entry| entry.sqrt().recip())), |_| 1.0);
    }

    /// The lower triangle of a block in these units.
    pub fn scaled<T: Scalar>(&self, mut block: Distributed<T>) -> Result<Distributed<T>, Failure> {
        self.scale_rows(&mut block);
        block.divide_columns(&Vec::from_iter(self.diagonal.iter().map(|entry| entry.sqrt())));
        block.largest_part(Part::Lower).map(|_| block).ok_or(Failure::Unstable)
    }

    /// Whether all eigenvalues of a block exceed a `level` in these units. Then so do all its pivots.
    pub fn exceeds<T: Scalar>(&self, mut block: Distributed<T>, level: f64) -> Result<bool, Failure> {
        let (_phase, powers) =
            (Phase::Cholesky.enter(), Vec::from_iter(self.diagonal.iter().copied().map(levelling_power)));
        block.scale_by_powers(Part::Lower, &powers, |column| powers[column]);
        let floor = |index: usize| level * power::times_two_to(self.diagonal[index], 2 * powers[index]);
        block.change_diagonal(|index, entry| T::of(entry.real() - floor(index)));
        match potrf::cholesky(&mut block) {
            Err(Failure::NotDefinite { .. }) => Ok(false),
            outcome => outcome.map(|()| block.diagonal().iter().all(|pivot| pivot.is_finite())),
        }
    }
}
