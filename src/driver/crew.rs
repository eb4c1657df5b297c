//! The ranks that work on a problem, and the traffic between them and the caller's grid.

use super::Call;
use crate::dense::blas::Operand;
use crate::dense::{Real, Scalar, View};
use crate::distributed::redistribute::{Part, Placement, redistribute};
use crate::distributed::{Columns, Grid, Submatrix, Team};
use crate::failure::Failure;
use crate::report::{self, Course, Phase};
use crate::settings::Start;

/// With fewer columns than this, a rank spends longer on its messages than it saves the others;
/// docs/performance.md has the model.
const COLUMNS_PER_RANK: usize = 32;
/// The same with a start, which sends a message for each column and computes less.
const COLUMNS_PER_RANK_WITH_START: usize = 64;

/// The first few ranks of the grid. All methods are collective over the whole grid.
pub struct Crew<'a> {
    grid: &'a Grid,
    ranks: usize,
    /// `None` on the ranks that only wait.
    team: Option<Team>,
}

impl<'a> Crew<'a> {
    /// For matrices of this shape.
    pub fn new(call: &Call<'a>, (rows, columns): (usize, usize)) -> Self {
        let everyone: &Team = call.grid.team();
        let least: usize =
            if call.settings.start == Start::Cold { COLUMNS_PER_RANK } else { COLUMNS_PER_RANK_WITH_START };
        let ranks: usize = call.settings.ranks.unwrap_or(rows.min(columns) / least).clamp(1, everyone.size());
        report::record(|report| report.ranks = ranks);
        everyone.expect_extent(rows.max(columns));
        Self { grid: call.grid, ranks, team: everyone.leading(ranks) }
    }

    /// A matrix made of the given parts of the caller's, and zero elsewhere.
    pub fn load<T: Scalar>(&self, source: &Submatrix<T>, parts: &[(Part, Operand)]) -> Result<Columns<T>, Failure> {
        let _phase = Phase::Redistribution.enter();
        let (rows, columns) = source.shape();
        let mut matrix: Columns<T> = Columns::zeros_on(self.grid.team(), self.ranks, rows, columns)?;
        let from: Placement = source.placement(columns);
        for &how in parts {
            matrix.fill_from(self.grid.team(), (source.local(self.grid), &from), how)?;
        }
        Ok(matrix)
    }

    /// Runs `solve` on the crew. Every rank learns how it went; only the crew gets the result.
    pub fn work<R>(&self, solve: impl FnOnce(&Team) -> Result<R, Failure>) -> Result<Option<R>, Failure> {
        let result: Result<Option<R>, Failure> = self.team.as_ref().map(solve).transpose();
        let mut failure: [usize; 2] = Failure::encode(result.as_ref().err().copied());
        let mut course: [usize; 5] = report::record(|report| report.course.encode());
        self.grid.team().broadcast(0, &mut failure);
        self.grid.team().broadcast(0, &mut course);
        report::record(|report| report.course = Course::decode(course));
        Failure::decode(failure).map_or(result, Err)
    }

    /// Gives every rank the first rank's vector.
    pub fn share<R: Real>(&self, values: Option<Vec<R>>) -> Vec<R> {
        let mut values: Vec<R> = values.unwrap_or_default();
        let mut length: [usize; 1] = [values.len()];
        self.grid.team().broadcast(0, &mut length);
        values.resize(length[0], R::zero());
        self.grid.team().broadcast(0, &mut values);
        values
    }

    /// Writes a part of the crew's matrix, or of its adjoint, to the first `columns` columns of `target`.
    pub fn store<T: Scalar>(
        &self,
        matrix: Option<&Columns<T>>,
        how: (Part, Operand),
        target: &mut Submatrix<T>,
        columns: usize,
    ) -> Result<(), Failure> {
        let _phase = Phase::Redistribution.enter();
        let source: View<'_, T> = matrix.map_or(View::packed(&[], 0, 0), |matrix| matrix.local.view());
        let (from, to) =
            (Columns::<T>::placement_for(self.ranks, target.shape().0, columns), target.placement(columns));
        redistribute(self.grid.team(), (source, &from), how, (target.local_mut(self.grid), &to))
    }
}
