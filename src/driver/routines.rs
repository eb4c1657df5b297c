//! The drivers: which of the caller's matrices go in, what solves, and what comes out.

use super::workers::{Argument, Storage, Triangle, Workers};
use super::{Answer, Call};
use crate::bosons::{self, BlockForm, Blocks, Signature};
use crate::dense::Scalar;
use crate::distributed::{Distributed, Submatrix};
use crate::factorization::geqp3::pivoted_qr;
use crate::failure::Failure;
use crate::pencil::{self, Form, Pencil, inverse_factor};
use crate::problems::{self, GivenFactor, Svd};
use crate::selection::{Request, Selection, Solution};
use crate::semidefinite;

/// The numbers of the arguments: the first input, the vectors, one more matrix, and a second result.
const INPUT: usize = 0;
const VECTORS: usize = 1;
const SECOND: usize = 2;
const SECOND_RESULT: usize = 3;

fn general<T>(matrix: Option<&Submatrix<T>>) -> Option<Argument<'_, T>> {
    matrix.map(|matrix| Argument { matrix, storage: Storage::Plain })
}

fn adjoint<T>(matrix: Option<&Submatrix<T>>) -> Option<Argument<'_, T>> {
    matrix.map(|matrix| Argument { matrix, storage: Storage::Adjoint })
}

fn hermitian<T>(matrix: &Submatrix<T>, triangle: Triangle) -> Option<Argument<'_, T>> {
    Some(Argument { matrix, storage: Storage::Triangle(triangle) })
}

fn request<T: Scalar>(selection: Selection, z: Option<&Submatrix<T>>) -> Request {
    Request { selection, room: z.map(|z| z.shape().1) }
}

fn deliver<T: Scalar>(
    workers: &Workers<'_, T>,
    Solution { values, bounds, vectors }: Solution<T>,
) -> Result<Answer, Failure> {
    workers.store(VECTORS, vectors)?;
    Ok(Answer { values, bounds, ..Answer::default() })
}

fn deliver_svd<T: Scalar>(workers: &Workers<'_, T>, svd: Svd<T>) -> Result<Answer, Failure> {
    workers.store(VECTORS, svd.left)?;
    workers.store(SECOND, svd.right)?;
    Ok(Answer { values: svd.values, bounds: svd.bounds, signs: svd.signs, ..Answer::default() })
}

/// The selected eigenvalues of A, ascending, with their vectors in `z`.
pub fn standard_eigenproblem<T: Scalar>(
    call: &mut Call<'_>,
    triangle: Triangle,
    a: &Submatrix<T>,
    selection: Selection,
    z: Option<&Submatrix<T>>,
) -> Result<Answer, Failure> {
    call.on_workers(&[hermitian(a, triangle), general(z)], |workers, settings, summary| {
        deliver(workers, problems::solve_matrix(&|| workers.load(INPUT), &request(selection, z), settings, summary)?)
    })
}

/// What a call leaves in the triangle of B.
#[derive(Clone, Copy, PartialEq)]
pub enum LeftInB {
    CholeskyFactor,
    /// A failure then also tells a B that is clearly indefinite from one that is singular or nearly so.
    Itself,
}

/// The same for a pair.
pub fn generalized_eigenproblem<T: Scalar>(
    call: &mut Call<'_>,
    form: Form,
    triangle: Triangle,
    a: &Submatrix<T>,
    (b, left): (&Submatrix<T>, LeftInB),
    selection: Selection,
    z: Option<&Submatrix<T>>,
) -> Result<Answer, Failure> {
    call.on_workers(&[hermitian(a, triangle), general(z), hermitian(b, triangle)], |workers, settings, summary| {
        let (load_a, load_b) = (|| workers.load(INPUT), || workers.load(SECOND));
        let pencil = match Pencil::of_pair(form, &load_a, &load_b) {
            Err(Failure::NotDefinite { .. }) if left == LeftInB::Itself && pencil::is_indefinite(&load_b)? => {
                return Err(Failure::NotSemidefinite);
            }
            outcome => outcome?,
        };
        let (solution, pencil) = problems::solve_pencil(pencil, &request(selection, z), settings, summary)?;
        let lower = Some(pencil).filter(|_| left == LeftInB::CholeskyFactor).map(Pencil::into_cholesky_factor);
        // B comes last, and a store fails before it writes: after a failure the caller still has B.
        let (lower, answer) = (lower.transpose()?, deliver(workers, solution)?);
        workers.store(SECOND, lower)?;
        Ok(answer)
    })
}

/// What the caller's array for B = U^H U holds.
#[derive(Clone, Copy, PartialEq)]
pub enum GivenB {
    Itself,
    InverseFactor,
}

/// The same for A x = w B x from upper triangles, with the inverse of U left in all of `b`.
pub fn eigenproblem_with_inverse_factor<T: Scalar>(
    call: &mut Call<'_>,
    a: &Submatrix<T>,
    (b, given): (&Submatrix<T>, GivenB),
    selection: Selection,
    z: Option<&Submatrix<T>>,
) -> Result<Answer, Failure> {
    let arguments = [hermitian(a, Triangle::Upper), general(z), hermitian(b, Triangle::Upper), adjoint(Some(b))];
    call.on_workers(&arguments, |workers, settings, summary| {
        let (load_a, load, request) = (|| workers.load(INPUT), || workers.load(SECOND), request(selection, z));
        if given == GivenB::InverseFactor {
            let load_b = || inverse_factor::multiplied_out(&load);
            let pencil = Pencil::of_factor(inverse_factor::inverted(load()?)?, [&load_a, &load_b])?;
            return deliver(workers, problems::solve_pencil(pencil, &request, settings, summary)?.0);
        }
        let (solution, lower) = problems::solve_pair(Form::AxEqualsBx, [&load_a, &load], &request, settings, summary)?;
        let inverse: Distributed<T> = inverse_factor::inverted(lower)?;
        let answer: Answer = deliver(workers, solution)?;
        workers.store(SECOND_RESULT, Some(inverse))?;
        Ok(answer)
    })
}

/// The same for the finite eigenvalues of a pair whose B is semidefinite.
pub fn semidefinite_eigenproblem<T: Scalar>(
    call: &mut Call<'_>,
    triangle: Triangle,
    [a, b]: [&Submatrix<T>; 2],
    tolerance: f64,
    selection: Selection,
    z: Option<&Submatrix<T>>,
) -> Result<Answer, Failure> {
    call.on_workers(&[hermitian(a, triangle), general(z), hermitian(b, triangle)], |workers, settings, summary| {
        let (load_a, load_b) = (|| workers.load(INPUT), || workers.load(SECOND));
        let (solution, finite) =
            semidefinite::solve([&load_a, &load_b], tolerance, &request(selection, z), settings, summary)?;
        Ok(Answer { finite, ..deliver(workers, solution)? })
    })
}

/// The same for H z = w J z, with a semidefinite H.
pub fn bosonic_eigenproblem<T: Scalar>(
    call: &mut Call<'_>,
    (h, triangle): (&Submatrix<T>, Triangle),
    (signs, tolerance): (&[i32], f64),
    selection: Selection,
    z: Option<&Submatrix<T>>,
) -> Result<Answer, Failure> {
    call.on_workers(&[hermitian(h, triangle), general(z)], |workers, settings, summary| {
        let h = Signature { load: &|| workers.load(INPUT), signs, grid: &workers.grid };
        deliver(workers, bosons::solve(&h, tolerance, &request(selection, z), settings, summary)?.0)
    })
}

/// The same for the energies that are not negative, of an H that is made of two blocks. The vectors are (X; Y).
pub fn bethe_salpeter<T: Scalar>(
    call: &mut Call<'_>,
    ([a, b], triangle): ([&Submatrix<T>; 2], Triangle),
    (form, tolerance): (BlockForm, f64),
    selection: Selection,
    [x, y]: [Option<&Submatrix<T>>; 2],
) -> Result<Answer, Failure> {
    let arguments = [hermitian(a, triangle), general(x), hermitian(b, triangle), general(y)];
    call.on_workers(&arguments, |workers, settings, summary| {
        let load_b = || {
            let mut b: Distributed<T> = workers.load(SECOND)?;
            // An upper triangle arrives as its adjoint, where a symmetric matrix needs the transpose.
            if form == BlockForm::Symmetric && triangle == Triangle::Upper {
                b.change_entries(|_, _, entry| entry.conjugate());
            }
            Ok(b)
        };
        let blocks = Blocks { loaders: [&|| workers.load(INPUT), &load_b], form };
        let (solution, y) = blocks.solve(tolerance, &request(selection, x), settings, summary)?;
        workers.store(SECOND_RESULT, y)?;
        deliver(workers, solution)
    })
}

/// The same for G J G^H.
pub fn factor_eigenproblem<T: Scalar>(
    call: &mut Call<'_>,
    g: &Submatrix<T>,
    signs: &[i32],
    selection: Selection,
    z: Option<&Submatrix<T>>,
) -> Result<Answer, Failure> {
    call.on_workers(&[general(Some(g)), general(z)], |workers, settings, summary| {
        deliver(
            workers,
            GivenFactor::new(&|| workers.load(INPUT), signs).solve(&request(selection, z), settings, summary)?,
        )
    })
}

/// The singular values S and the signs J' of G V = U diag(S), with V^H J V = J'. G is not wide.
pub fn hyperbolic_svd<T: Scalar>(
    call: &mut Call<'_>,
    g: &Submatrix<T>,
    signs: &[i32],
    u: Option<&Submatrix<T>>,
    v: Option<&Submatrix<T>>,
) -> Result<Answer, Failure> {
    if signs.is_empty() {
        return Ok(Answer::default());
    }
    call.on_workers(&[Some(g), u, v].map(general), |workers, settings, summary| {
        let load = || workers.load(INPUT);
        deliver_svd(
            workers,
            problems::hyperbolic_svd(GivenFactor::new(&load, signs), [u.is_some(), v.is_some()], settings, summary)?,
        )
    })
}

/// The singular values of A = U diag(S) VT, of any shape and rank. U and VT are thin, or else square.
pub fn svd<T: Scalar>(
    call: &mut Call<'_>,
    a: &Submatrix<T>,
    u: Option<&Submatrix<T>>,
    vt: Option<&Submatrix<T>>,
) -> Result<Answer, Failure> {
    let (rows, columns) = a.shape();
    if rows == 0 || columns == 0 {
        return Ok(Answer::default());
    }
    // A wide matrix is solved as its adjoint, whose U and V change places.
    let arguments: [Option<Argument<'_, T>>; 3] = if rows >= columns {
        [general(Some(a)), general(u), adjoint(vt)]
    } else {
        [adjoint(Some(a)), adjoint(vt), general(u)]
    };
    let wanted: [bool; 2] = [VECTORS, SECOND].map(|number| arguments[number].is_some());
    call.on_workers(&arguments, |workers, settings, summary| {
        let mut svd: Svd<T> = problems::svd((&|| workers.load(INPUT), rows.min(columns)), wanted, settings, summary)?;
        if let Some(thin) =
            svd.left.take_if(|thin| Some(thin.columns()) < arguments[VECTORS].map(|left| left.shape().1))
        {
            svd.left = Some(pivoted_qr(thin.copy()?, 0.0)?.basis.completing(&thin, thin.rows())?);
        }
        deliver_svd(workers, svd)
    })
}

/// Writes the G of A = G J G^H and returns J, whose length is the rank.
pub fn factorize<T: Scalar>(
    call: &mut Call<'_>,
    triangle: Triangle,
    a: &Submatrix<T>,
    g: &Submatrix<T>,
) -> Result<Answer, Failure> {
    call.on_workers(&[hermitian(a, triangle), general(Some(g))], |workers, _, _| {
        let (factor, signs) = pencil::factorize(&|| workers.load(INPUT))?;
        workers.store(VECTORS, Some(factor))?;
        Ok(Answer { signs, ..Answer::default() })
    })
}
