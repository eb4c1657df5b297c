//! The argument lists of ScaLAPACK's drivers, which ScaJAC's share.

use super::Solution;
use crate::{
    distributed::Matrix,
    fortran::{Routine, call, integer},
    scalar::Scalar,
};
use bytemuck::Zeroable;
use num_traits::Float;

/// The workspace beyond what a query asks for.
#[derive(Clone, Copy, Default)]
pub struct Spare {
    pub scalars: usize,
    /// These go to RWORK if there is one, else to WORK.
    pub reals: usize,
}

struct Workspace<T: Scalar> {
    work: Vec<T>,
    real_work: Vec<T::Real>,
    integer_work: Vec<i32>,
    lengths: [i32; 3],
}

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

/// Runs `driver` as a query, and then with the workspace that it asked for. Returns INFO.
fn with_workspace<T: Scalar>(spare: Spare, mut driver: impl FnMut(&mut Workspace<T>) -> i32) -> i32 {
    // ScaLAPACK writes three entries even in a query. Pages that stay untouched cost nothing.
    let allocate = |lengths: [i32; 3]| Workspace::<T> {
        work: bytemuck::zeroed_vec(lengths[0].max(3) as usize),
        real_work: bytemuck::zeroed_vec(lengths[1].max(3) as usize),
        integer_work: bytemuck::zeroed_vec(lengths[2].max(3) as usize),
        lengths,
    };
    let mut query = allocate([-1; 3]);
    let info = driver(&mut query);
    if info != 0 {
        return info;
    }
    // The cast saturates at the longest length that can be passed.
    let length = |asked: f64, spare: usize| (asked + spare as f64) as i32;
    let complex_reals = if T::IS_COMPLEX { spare.reals } else { 0 };
    driver(&mut allocate([
        length(query.work[0].widen().re, spare.scalars + spare.reals - complex_reals),
        length(query.real_work[0].into(), complex_reals),
        query.integer_work[0],
    ]))
}

/// All eigenpairs by `p?sygvx` if there is a B with its IBTYPE, else by `p?syevx`.
pub fn expert<'g, T: Scalar>(
    routine: Routine,
    mut a: Matrix<'g, T>,
    mut b: Option<(Matrix<'g, T>, i32)>,
    spare: Spare,
) -> Solution<'g, T> {
    let (grid, order, n) = (a.grid, a.rows, integer(a.rows));
    let zero = T::Real::zeroed();
    // The tolerance that ScaLAPACK recommends for accuracy, and its default reorthogonalization.
    let tolerance = T::Real::min_positive_value() + T::Real::min_positive_value();
    let orthogonalization = <T::Real as Scalar>::from_real(-1.0);
    let (mut failures, mut clusters) = (vec![0_i32; order], vec![0_i32; 2 * grid.ranks()]);
    let mut gaps = vec![zero; grid.ranks()];
    let mut solution = Solution::measure(grid, order, |values, z: &mut Matrix<T>| {
        with_workspace::<T>(spare, |space| {
            let mut info = 0;
            // SAFETY: the matrices match their descriptors, and the arrays have the documented sizes.
            unsafe {
                match &mut b {
                    Some((b, kind)) => call_driver!(routine, space; &*kind, b"V", b"A", b"L", &n,
                        &mut a.local[..], &1, &1, &a.descriptor, &mut b.local[..], &1, &1, &b.descriptor,
                        &zero, &zero, &0, &0, &tolerance, &mut 0, &mut 0, &mut *values,
                        &orthogonalization, &mut z.local[..], &1, &1, &z.descriptor;
                        &mut failures[..], &mut clusters[..], &mut gaps[..], &mut info),
                    None => call_driver!(routine, space; b"V", b"A", b"L", &n,
                        &mut a.local[..], &1, &1, &a.descriptor,
                        &zero, &zero, &0, &0, &tolerance, &mut 0, &mut 0, &mut *values,
                        &orthogonalization, &mut z.local[..], &1, &1, &z.descriptor;
                        &mut failures[..], &mut clusters[..], &mut gaps[..], &mut info),
                }
            }
            info
        })
    });
    // Bits 1 and 2 only warn of poor eigenvectors, which the checks then show.
    solution.is_complete = (0..4).contains(&solution.info);
    solution
}

/// All eigenpairs by `p?syevd`.
pub fn divide_and_conquer<T: Scalar>(mut a: Matrix<T>, spare: Spare) -> Solution<T> {
    Solution::measure(a.grid, a.rows, |values, z: &mut Matrix<T>| {
        with_workspace::<T>(spare, |space| {
            let mut info = 0;
            // SAFETY: the matrices match their descriptors, and there is a value for each row.
            unsafe {
                call_driver!(T::ROUTINES.syevd, space; b"V", b"L", &integer(a.rows),
                    &mut a.local[..], &1, &1, &a.descriptor, &mut *values,
                    &mut z.local[..], &1, &1, &z.descriptor; &mut info);
            }
            info
        })
    })
}
