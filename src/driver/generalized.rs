//! The generalized problems, for a positive definite B.
//!
//! B is scaled to S B S = L L^H with a diagonal near 1, which makes L as well conditioned as it can
//! be. A is scaled to match and factored as G J G^H, and L^-1 G or L^H G is the factor of the
//! standard problem: still a well-conditioned matrix with scaled columns. The standard matrix
//! itself is never formed. S holds powers of two, so S^-1 L is exactly B's plain Cholesky factor.

use super::crew::Crew;
use super::hermitian::{scaled_factor, screen};
use super::selection::{Eigenpairs, Request};
use super::{Call, Selection, Triangle};
use crate::dense::blas::Operand::{Adjoint, Plain};
use crate::dense::{Scalar, power};
use crate::distributed::redistribute::Part;
use crate::distributed::triangular::{self, Action};
use crate::distributed::{Columns, Submatrix, Team};
use crate::failure::Failure;
use crate::report::Phase;
use crate::solver::Factor;

/// ScaLAPACK's IBTYPE 1, 2 and 3.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    AxEqualsBx,
    ABx,
    BAx,
}

/// S B S = L L^H.
struct ScaledCholesky<T> {
    lower: Columns<T>,
    /// The exponents of S, and of its inverse.
    shifts: Vec<i32>,
    inverse_shifts: Vec<i32>,
}

impl<T: Scalar> ScaledCholesky<T> {
    fn new(team: &Team, mut lower: Columns<T>) -> Result<Self, Failure> {
        let _phase = Phase::Cholesky.enter();
        let diagonal: Vec<f64> = lower.per_column(team, |index, column| column[index].real());
        let inverse_shifts: Vec<i32> = diagonal
            .iter()
            .map(|&entry| if entry > 0.0 { power::exponent_of(entry).div_euclid(2) } else { 0 })
            .collect();
        let shifts: Vec<i32> = inverse_shifts.iter().map(|shift| -shift).collect();
        lower.for_each_mut(|index, column| power::shift_each(&mut column[index..], &shifts[index..], shifts[index]));
        triangular::cholesky(team, &mut lower)?;
        Ok(Self { lower, shifts, inverse_shifts })
    }

    /// The normalized factor of the standard problem.
    fn reduce(&self, team: &Team, form: Form, a: Columns<T>) -> Result<Factor<T>, Failure> {
        let (shifts, action, operand) = match form {
            Form::AxEqualsBx => (&self.shifts, Action::Solve, Plain),
            Form::ABx | Form::BAx => (&self.inverse_shifts, Action::Multiply, Adjoint),
        };
        let mut factor: Factor<T> = scaled_factor(team, a, shifts)?;
        let _phase = Phase::Reduction.enter();
        triangular::apply(team, action, (&self.lower, operand), &mut factor.matrix)?;
        factor.normalize(team, Failure::OutOfRange)?;
        Ok(factor)
    }

    /// Turns vectors of the standard problem into those of the pair.
    fn recover(&self, team: &Team, form: Form, vectors: &mut Columns<T>) -> Result<(), Failure> {
        let _phase = Phase::Vectors.enter();
        let (shifts, action, operand) = match form {
            Form::AxEqualsBx | Form::ABx => (&self.shifts, Action::Solve, Adjoint),
            Form::BAx => (&self.inverse_shifts, Action::Multiply, Plain),
        };
        triangular::apply(team, action, (&self.lower, operand), vectors)?;
        vectors.for_each_mut(|_, column| power::shift_each(column, shifts, 0));
        vectors.largest_part(team).map(drop).ok_or(Failure::OutOfRange)
    }

    fn into_plain_factor(mut self) -> Columns<T> {
        self.lower
            .for_each_mut(|index, column| power::shift_each(&mut column[index..], &self.inverse_shifts[index..], 0));
        self.lower
    }
}

/// The selected eigenvalues of the pair, ascending, with their vectors in `z` and B's Cholesky
/// factor in its triangle.
pub fn generalized_eigenproblem<T: Scalar>(
    call: &Call<'_>,
    form: Form,
    triangle: Triangle,
    a: &Submatrix<T>,
    b: &mut Submatrix<T>,
    selection: Selection<T::Real>,
    z: Option<&mut Submatrix<T>>,
) -> Result<Vec<T::Real>, Failure> {
    let (crew, request) = (Crew::new(call, a.shape()), Request { selection, vectors: z });
    let mut a_whole: Columns<T> = crew.load(a, &triangle.halves())?;
    let to_lower = triangle.halves()[0];
    let mut b_lower: Columns<T> = crew.load(b, &[to_lower])?;
    let result: Option<(Eigenpairs<T>, Columns<T>)> = crew.work(|team| {
        screen(team, &mut a_whole)?;
        screen(team, &mut b_lower)?;
        let cholesky: ScaledCholesky<T> = ScaledCholesky::new(team, b_lower)?;
        let mut pairs: Eigenpairs<T> = request.solve(team, &call.settings, cholesky.reduce(team, form, a_whole)?)?;
        if let Some(vectors) = &mut pairs.vectors {
            cholesky.recover(team, form, vectors)?;
        }
        Ok((pairs, cholesky.into_plain_factor()))
    })?;
    let (pairs, lower) = result.unzip();
    crew.store(lower.as_ref(), (Part::Lower, to_lower.1), b, a.shape().0)?;
    request.deliver(&crew, pairs)
}
