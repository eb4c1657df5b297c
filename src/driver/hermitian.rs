//! Problems posed by one Hermitian matrix.

use super::crew::Crew;
use super::selection::Request;
use super::{Call, Selection};
use crate::dense::blas::Operand::{self, Adjoint, Plain};
use crate::dense::{Scalar, power};
use crate::distributed::redistribute::Part;
use crate::distributed::{Columns, Submatrix, Team};
use crate::failure::Failure;
use crate::indefinite;
use crate::report::Phase;
use crate::solver::Factor;

/// Binary orders of magnitude by which the entries may grow during the factorization.
const GROWTH_MARGIN: i32 = 20;

/// The triangle of a Hermitian matrix that the caller has set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Triangle {
    Lower,
    Upper,
}

impl Triangle {
    /// How the caller's triangle becomes our lower one, and then our upper one.
    pub(super) fn halves(self) -> [(Part, Operand); 2] {
        match self {
            Self::Lower => [(Part::Lower, Plain), (Part::Lower, Adjoint)],
            Self::Upper => [(Part::Upper, Adjoint), (Part::Upper, Plain)],
        }
    }
}

/// Drops the imaginary parts on the diagonal, which callers need not set, and checks the rest.
pub(super) fn screen<T: Scalar>(team: &Team, matrix: &mut Columns<T>) -> Result<(), Failure> {
    matrix.for_each_mut(|index, column| column[index] = T::of(column[index].real()));
    matrix.largest_part(team).map(drop).ok_or(Failure::NotFinite)
}

/// Factors S A S, where S holds two to the powers `shifts`. The result is not normalized.
pub(super) fn scaled_factor<T: Scalar>(
    team: &Team,
    mut matrix: Columns<T>,
    shifts: &[i32],
) -> Result<Factor<T>, Failure> {
    let _phase = Phase::Factorization.enter();
    // Exponents are added as integers, since S A S itself may be out of range.
    let mut top: i32 = i32::MIN;
    for (index, column) in matrix.held() {
        let entries = column[index..].iter().zip(&shifts[index..]).filter(|(entry, _)| !entry.is_zero());
        top = entries
            .map(|(entry, shift)| power::exponent_of(entry.largest_part()) + shift + shifts[index])
            .fold(top, i32::max);
    }
    let top: i32 = team.largest(top);
    let half_shift: i32 = if top == i32::MIN { 0 } else { (T::MAX_EXPONENT - GROWTH_MARGIN - top).div_euclid(2) };
    let shifts: Vec<i32> = shifts.iter().map(|shift| shift + half_shift).collect();
    matrix.for_each_mut(|index, column| power::shift_each(column, &shifts, shifts[index]));
    let (matrix, signs) = indefinite::factorize(team, matrix)?;
    Ok(Factor { matrix, signs, exponent: -half_shift, is_rank_revealing: true })
}

fn factor_of<T: Scalar>(team: &Team, mut matrix: Columns<T>) -> Result<Factor<T>, Failure> {
    screen(team, &mut matrix)?;
    let unscaled: Vec<i32> = vec![0; matrix.rows()];
    scaled_factor(team, matrix, &unscaled)
}

/// Writes the G of A = G J G^H and returns J, whose length is the rank.
pub fn factorize<T: Scalar>(
    call: &Call<'_>,
    triangle: Triangle,
    a: &Submatrix<T>,
    g: &mut Submatrix<T>,
) -> Result<Vec<i32>, Failure> {
    let crew: Crew<'_> = Crew::new(call, a.shape());
    let matrix: Columns<T> = crew.load(a, &triangle.halves())?;
    let result: Option<(Columns<T>, Vec<f64>)> = crew.work(|team| {
        let mut factor: Factor<T> = factor_of(team, matrix)?;
        factor.matrix.shift(factor.exponent);
        Ok((factor.matrix, factor.signs.into_iter().map(f64::from).collect()))
    })?;
    let (matrix, signs) = result.unzip();
    let signs: Vec<i32> = crew.share(signs).into_iter().map(|sign| sign as i32).collect();
    crew.store(matrix.as_ref(), (Part::All, Plain), g, signs.len())?;
    Ok(signs)
}

/// The selected eigenvalues of A, ascending, with their vectors in `z`.
pub fn standard_eigenproblem<T: Scalar>(
    call: &Call<'_>,
    triangle: Triangle,
    a: &Submatrix<T>,
    selection: Selection<T::Real>,
    z: Option<&mut Submatrix<T>>,
) -> Result<Vec<T::Real>, Failure> {
    let (crew, request) = (Crew::new(call, a.shape()), Request { selection, vectors: z });
    let matrix: Columns<T> = crew.load(a, &triangle.halves())?;
    let result = crew.work(|team| {
        let mut factor: Factor<T> = factor_of(team, matrix)?;
        factor.normalize(team, Failure::OutOfRange)?;
        request.solve(team, &call.settings, factor)
    })?;
    request.deliver(&crew, result)
}
