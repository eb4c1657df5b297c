//! The argument lists of ScaLAPACK's drivers, which ScaJAC's share.

use super::{
    Outputs, Request, Solution,
    workspace::{Spare, measure_after_query},
};
use crate::{
    distributed::Matrix,
    fortran::{Routine, call, integer},
    scalar::Scalar,
};
use bytemuck::Zeroable;
use num_traits::Float;

/// Calls a driver with its workspace between `head` and `tail`; only complex ones have RWORK.
macro_rules! call_driver {
    ($routine:expr, $space:ident; $($head:expr),+; $($tail:expr),+) => {
        if T::IS_COMPLEX {
            call!($routine; $($head,)+ &mut $space.work[..], &$space.lengths[0],
                &mut $space.real_work[..], &$space.lengths[1],
                &mut $space.integer_work[..], &$space.lengths[2], $($tail),+)
        } else {
            call!($routine; $($head,)+ &mut $space.work[..], &$space.lengths[0],
                &mut $space.integer_work[..], &$space.lengths[2], $($tail),+)
        }
    };
}

/// What the arguments of an expert driver are chosen for.
#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    /// The ABSTOL that ScaLAPACK recommends, and its default reorthogonalization.
    Accuracy,
    /// The default ABSTOL, and no reorthogonalization.
    Speed,
}

/// `p?sygvx` if there is a B with its IBTYPE, else `p?syevx`. The request counts from above the `skipped` lowest values.
pub fn expert<'g, T: Scalar>(
    routine: Routine,
    mut a: Matrix<'g, T>,
    mut b: Option<(Matrix<'g, T>, i32)>,
    (skipped, request): (usize, Request),
    aim: Aim,
    spare: Spare,
) -> Solution<'g, T> {
    let (grid, order, n) = (a.grid, a.rows, integer(a.rows));
    let (job, range) = (request.job(), request.range(order));
    let (first, last) = (integer(skipped + 1), integer(skipped + request.count));
    let (zero, smallest) = (T::Real::zeroed(), T::Real::min_positive_value());
    let (tolerance, orthogonalization) = match aim {
        Aim::Accuracy => (smallest + smallest, <T::Real as Scalar>::from_real(-1.0)),
        Aim::Speed => (zero, zero),
    };
    let (mut failures, mut clusters) = (vec![0_i32; order], vec![0_i32; 2 * grid.ranks()]);
    let mut gaps = vec![zero; grid.ranks()];
    let mut solution = measure_after_query(Outputs::<T>::for_eigenproblem(grid, order), spare, |outputs, space| {
        let (values, z, mut info) = (&mut outputs.values, &mut outputs.vectors, 0);
        // SAFETY: the matrices match their descriptors, and the arrays have the documented sizes.
        unsafe {
            match &mut b {
                Some((b, kind)) => call_driver!(routine, space; &*kind, &job, &range, b"L", &n,
                    &mut a.local[..], &1, &1, &a.descriptor, &mut b.local[..], &1, &1, &b.descriptor,
                    &zero, &zero, &first, &last, &tolerance, &mut 0, &mut 0, &mut values[..],
                    &orthogonalization, &mut z.local[..], &1, &1, &z.descriptor;
                    &mut failures[..], &mut clusters[..], &mut gaps[..], &mut info),
                None => call_driver!(routine, space; &job, &range, b"L", &n,
                    &mut a.local[..], &1, &1, &a.descriptor,
                    &zero, &zero, &first, &last, &tolerance, &mut 0, &mut 0, &mut values[..],
                    &orthogonalization, &mut z.local[..], &1, &1, &z.descriptor;
                    &mut failures[..], &mut clusters[..], &mut gaps[..], &mut info),
            }
        }
        info
    });
    // Bits 1 and 2 only warn of poor eigenvectors, which the checks then show.
    solution.is_complete = (0..4).contains(&solution.info);
    solution
}

/// `p?syevd`, which can only compute all eigenpairs.
pub fn divide_and_conquer<T: Scalar>(mut a: Matrix<T>, spare: Spare) -> Solution<T> {
    measure_after_query(Outputs::<T>::for_eigenproblem(a.grid, a.rows), spare, |outputs, space| {
        let (values, z, mut info) = (&mut outputs.values, &mut outputs.vectors, 0);
        // SAFETY: the matrices match their descriptors, and there is a value for each row.
        unsafe {
            call_driver!(T::ROUTINES.syevd, space; b"V", b"L", &integer(a.rows),
                &mut a.local[..], &1, &1, &a.descriptor, &mut values[..],
                &mut z.local[..], &1, &1, &z.descriptor; &mut info);
        }
        info
    })
}

/// `p?syevr`.
pub fn representations<T: Scalar>(mut a: Matrix<T>, request: Request, spare: Spare) -> Solution<T> {
    measure_after_query(Outputs::<T>::for_eigenproblem(a.grid, a.rows), spare, |outputs, space| {
        let (values, z, zero, mut info) = (&mut outputs.values, &mut outputs.vectors, T::Real::zeroed(), 0);
        // SAFETY: the matrices match their descriptors, and there is a value for each row.
        unsafe {
            call_driver!(T::ROUTINES.syevr, space; &request.job(), &request.range(a.rows), b"L", &integer(a.rows),
                &mut a.local[..], &1, &1, &a.descriptor, &zero, &zero, &1, &integer(request.count),
                &mut 0, &mut 0, &mut values[..], &mut z.local[..], &1, &1, &z.descriptor; &mut info);
        }
        info
    })
}

/// `p?gesvd`.
pub fn singular_values<T: Scalar>(routine: Routine, mut a: Matrix<T>, request: Request) -> Solution<T> {
    // RWORK has no length to query.
    let spare = Spare { scalars: 0, reals: 1 + 4 * a.rows.max(a.columns) };
    let mut solution = measure_after_query(Outputs::for_svd(&a), spare, |outputs, space| {
        let (Outputs { values, vectors: u, right_vectors: v }, job, mut info) = (outputs, request.job(), 0);
        macro_rules! gesvd {
            ($($tail:expr),+) => {
                call!(routine; &job, &job, &integer(a.rows), &integer(a.columns),
                    &mut a.local[..], &1, &1, &a.descriptor, &mut values[..], &mut u.local[..], &1, &1, &u.descriptor,
                    &mut v.local[..], &1, &1, &v.descriptor, &mut space.work[..], &space.lengths[0], $($tail),+)
            };
        }
        // SAFETY: the matrices match their descriptors, and there are min(M, N) values.
        unsafe { if T::IS_COMPLEX { gesvd!(&mut space.real_work[..], &mut info) } else { gesvd!(&mut info) } }
        info
    });
    solution.outputs.right_vectors = solution.outputs.right_vectors.adjoint();
    solution
}
