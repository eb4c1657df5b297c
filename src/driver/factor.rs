//! Problems posed by a factor G and its signs.

use super::crew::Crew;
use super::selection::Request;
use super::{Call, Selection};
use crate::dense::Scalar;
use crate::dense::blas::Operand::Plain;
use crate::distributed::redistribute::Part;
use crate::distributed::{Columns, Submatrix, Team};
use crate::failure::Failure;
use crate::solver::{self, Factor, Svd};

fn given_factor<T: Scalar>(team: &Team, matrix: Columns<T>, signs: &[i32]) -> Result<Factor<T>, Failure> {
    let mut factor = Factor { matrix, signs: signs.to_vec(), exponent: 0, is_rank_revealing: false };
    factor.normalize(team, Failure::NotFinite)?;
    Ok(factor)
}

/// The selected eigenvalues of G J G^H, ascending, with their vectors in `z`.
pub fn factor_eigenproblem<T: Scalar>(
    call: &Call<'_>,
    g: &Submatrix<T>,
    signs: &[i32],
    selection: Selection<T::Real>,
    z: Option<&mut Submatrix<T>>,
) -> Result<Vec<T::Real>, Failure> {
    let (crew, request) = (Crew::new(call, g.shape()), Request { selection, vectors: z });
    let matrix: Columns<T> = crew.load(g, &[(Part::All, Plain)])?;
    let result = crew.work(|team| request.solve(team, &call.settings, given_factor(team, matrix, signs)?))?;
    request.deliver(&crew, result)
}

/// The singular values S and the signs J' of G V = U diag(S), with V^H J V = J'. G is not wide.
pub fn hyperbolic_svd<T: Scalar>(
    call: &Call<'_>,
    g: &Submatrix<T>,
    signs: &[i32],
    u: Option<&mut Submatrix<T>>,
    v: Option<&mut Submatrix<T>>,
) -> Result<(Vec<T::Real>, Vec<i32>), Failure> {
    if signs.is_empty() {
        return Ok((Vec::new(), Vec::new()));
    }
    let crew: Crew<'_> = Crew::new(call, g.shape());
    let matrix: Columns<T> = crew.load(g, &[(Part::All, Plain)])?;
    let wanted: [bool; 2] = [u.is_some(), v.is_some()];
    let result: Option<Svd<T>> =
        crew.work(|team| solver::decompose(team, &call.settings, &given_factor(team, matrix, signs)?, wanted))?;
    let (values, vectors) = result.map(|svd| (svd.signed_values, [svd.left, svd.right])).unzip();
    for (target, matrix) in [u, v].into_iter().zip(vectors.unwrap_or_default()) {
        if let Some(target) = target {
            crew.store(matrix.as_ref(), (Part::All, Plain), target, signs.len())?;
        }
    }
    Ok(crew
        .share(values)
        .into_iter()
        .map(|value| (T::Real::of(value.real().abs()), value.real().signum() as i32))
        .unzip())
}
