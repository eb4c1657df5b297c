//! The Cholesky factorization, by the panels of [`Border`]. It answers to `p?potrf`, whose work our threads could not share.
//!
//! ```text
//! L11 L11^H = A11,   L21^H = L11^-1 A21^H,   A22 <- A22 - L21 L21^H
//! ```

use std::ops::Range;

use super::border::Border;
use super::corner::Corner;
use super::staircase::Staircase;
use super::{Distributed, spans};
use crate::dense::blas::Operand::Plain;
use crate::dense::blas::solve_lower;
use crate::dense::{Scalar, View, ViewMut, lapack};
use crate::failure::Failure;
use crate::tuning::{CHOLESKY_PANELS, CHOLESKY_STEPS};

/// Replaces the lower triangle of a Hermitian matrix by its Cholesky factor. The upper one is not touched.
pub fn cholesky<T: Scalar>(matrix: &mut Distributed<T>) -> Result<(), Failure> {
    let (grid, order) = (matrix.grid.clone(), matrix.rows());
    assert_eq!(order, matrix.columns());
    let width: usize =
        (order / CHOLESKY_STEPS).next_power_of_two().clamp(*CHOLESKY_PANELS.start(), *CHOLESKY_PANELS.end());
    let mut entries: Vec<T> = grid.team.zeros(width.min(order).pow(2))?;
    let mut room: Option<Room<T>> = (order > width).then(|| Room::new(width, matrix)).transpose()?;
    for (step, block) in spans(0..order, width).enumerate() {
        let (corner, side) = (Corner { block: block.clone(), collector: step % grid.team.size() }, block.len());
        let mut square: ViewMut<'_, T> = ViewMut::packed(&mut entries, side, side);
        corner.collect(matrix, square.reborrow())?;
        let sound: usize = if grid.team.rank() == corner.collector { factor(square.reborrow()) } else { 0 };
        let sound: usize = grid.team.largest(sound);
        if sound < side {
            return Err(Failure::NotDefinite { minor: block.start + sound + 1 });
        }
        corner.put_back(square.view(), matrix)?;
        if let Some(room) = room.as_mut().filter(|_| block.end < order) {
            grid.team.broadcast(corner.collector, &mut entries);
            room.update(block, View::packed(&entries, side, side), matrix)?;
        }
    }
    Ok(())
}

/// Returns how many pivots are positive.
fn factor<T: Scalar>(mut square: ViewMut<'_, T>) -> usize {
    let factored: usize = match lapack::cholesky(square.reborrow()) {
        0 => square.rows(),
        minor => usize::try_from(minor - 1).expect("the arguments are valid"),
    };
    // Some libraries let a NaN pass for a positive pivot.
    (0..factored).take_while(|&index| square.view().at(index, index).real().is_finite()).count()
}

/// For the lines of a panel: this rank's share, those of its rows, and those of its columns.
struct Room<T> {
    lines: [Vec<T>; 3],
    staircase: Staircase<T>,
}

impl<T: Scalar> Room<T> {
    fn new(width: usize, matrix: &Distributed<T>) -> Result<Self, Failure> {
        let (team, height, ranks) = (&matrix.grid.team, matrix.local.rows(), matrix.grid.shape.columns);
        let [share, by_row, by_column] =
            [height.div_ceil(ranks), if ranks == 1 { 0 } else { height }, matrix.local.columns()]
                .map(|lines| team.zeros(width * lines));
        Ok(Self { lines: [share?, by_row?, by_column?], staircase: Staircase::new(matrix, 0)? })
    }

    fn update(&mut self, block: Range<usize>, l11: View<'_, T>, matrix: &mut Distributed<T>) -> Result<(), Failure> {
        let (grid, width, [share, by_row, by_column]) = (matrix.grid.clone(), block.len(), &mut self.lines);
        let border: Border<'_> = Border::below(&grid, block, matrix.rows());
        let mut own: ViewMut<'_, T> = ViewMut::packed(share, width, border.share().len());
        border.load_share(matrix, own.reborrow())?;
        solve_lower((l11, Plain), own.reborrow());
        border.store_share(own.view(), matrix)?;
        let by_row: View<'_, T> = border.join_shares(share, width, by_row);
        self.staircase.cover(&grid, border.reach.clone());
        self.staircase.update(-1.0, [by_row, border.crossed(by_row, 0, by_column)], matrix);
        Ok(())
    }
}
