//! H z = w J z: ScaJAC's two drivers, and the route by hand through ScaLAPACK's `p?sygvx`.

use super::{
    Outputs, Request, Solution,
    drivers::{self, Aim},
    workspace::Spare,
};
use crate::{
    distributed::Matrix,
    fortran::{call, integer},
    options::BlockForm,
    problem::bosons::{Bosons, stacked, sum},
    scalar::Scalar,
};
use bytemuck::Zeroable;

pub fn scajac<'g, T: Scalar>(h: &Matrix<'g, T>, bosons: &Bosons<'g, T>, request: Request) -> Solution<'g, T> {
    let (tolerance, zero) = (<T::Real as Scalar>::from_real(request.null_tolerance.unwrap_or(-1.0)), T::Real::zeroed());
    let (job, last, mut info) = (request.job(), integer(request.count), 0);
    let Some((form, [mut a, mut b])) = bosons.blocks.clone() else {
        let mut h: Matrix<'g, T> = h.clone();
        return Outputs::<T>::for_eigenproblem(h.grid, h.rows).measure(|Outputs { values, vectors: z, .. }| {
            // SAFETY: the matrices match their descriptors, and there is a sign and a value for each row.
            unsafe {
                call!(T::ROUTINES.scajac_sygvj; &job, &request.range(h.rows), b"L", &integer(h.rows),
                    &mut h.local[..], &1, &1, &h.descriptor, &bosons.signs[..], &tolerance, &zero, &zero, &1, &last,
                    &mut 0, &mut values[..], &mut z.local[..], &1, &1, &z.descriptor, &mut info);
            }
            info
        });
    };
    let (letter, mut y) = (b"HSD"[form as usize], Matrix::<T>::zeros(a.grid, a.rows, a.rows));
    let mut solution =
        Outputs::<T>::for_eigenproblem(a.grid, a.rows).measure(|Outputs { values, vectors: x, .. }| {
            // SAFETY: the matrices match their descriptors, and there is a value for each row.
            unsafe {
                call!(T::ROUTINES.scajac_bsevx; &letter, &job, &request.range(a.rows), b"L", &integer(a.rows),
                &mut a.local[..], &1, &1, &a.descriptor, &mut b.local[..], &1, &1, &b.descriptor,
                &tolerance, &zero, &zero, &1, &last, &mut 0, &mut values[..],
                &mut x.local[..], &1, &1, &x.descriptor, &mut y.local[..], &1, &1, &y.descriptor, &mut info);
            }
            info
        });
    solution.outputs.vectors = stacked(&solution.outputs.vectors, &y);
    solution
}

/// A pair of type 2, of half the order where Hermitian blocks allow that. Only the call of `p?sygvx` is timed.
pub fn by_hand<'g, T: Scalar>(
    h: &Matrix<'g, T>,
    bosons: &Bosons<'g, T>,
    request: Request,
    (aim, spare): (Aim, Spare),
) -> Solution<'g, T> {
    let solve = |a: Matrix<'g, T>, b: &Matrix<'g, T>, skipped: usize| {
        drivers::expert(T::ROUTINES.sygvx, a, Some((b.clone(), 2)), (skipped, request), aim, spare)
    };
    let times_roots = |vectors: &mut Matrix<'g, T>, values: &[T::Real], power: f64| {
        let factor = |column: usize| Into::<f64>::into(values[column]).abs().powf(power);
        vectors.combine(&vectors.clone(), |_, column, entry, _| entry * factor(column));
    };
    let [plus, minus] = match &bosons.blocks {
        Some((BlockForm::SumAndDifference, given)) => given.clone(),
        Some((form, [a, b])) if *form == BlockForm::Hermitian || !T::IS_COMPLEX => [sum(a, 1.0, b), sum(a, -1.0, b)],
        blocks => {
            let skipped: usize = if blocks.is_some() { h.rows / 2 } else { 0 };
            let mut solution: Solution<'g, T> = solve(Matrix::diagonal(h.grid, &bosons.signs), h, skipped);
            times_roots(&mut solution.outputs.vectors, &solution.outputs.values, 0.5);
            return solution;
        }
    };
    // (A - B) (A + B) p = w^2 p, with p = x + y and (A + B) p = w (x - y). A negative square shows as a negative energy.
    let mut solution: Solution<'g, T> = solve(minus, &plus, 0);
    let Outputs { values, vectors: p, .. } = &mut solution.outputs;
    let root = |square: f64| <T::Real as Scalar>::from_real(square.abs().sqrt().copysign(square));
    values.iter_mut().for_each(|value| *value = root((*value).into()));
    let mut q: Matrix<'g, T> = plus.times(p);
    times_roots(p, values, 0.5);
    times_roots(&mut q, values, -0.5);
    *p = stacked(&sum(p, 1.0, &q), &sum(p, -1.0, &q)).map(|entry| entry * 0.5);
    solution
}
