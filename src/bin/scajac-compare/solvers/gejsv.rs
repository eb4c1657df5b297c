//! LAPACK's preconditioned Jacobi SVD: with J = I, the eigenvalues are squared singular values.

use super::{Solution, Solver};
use crate::{
    distributed::Matrix,
    fortran::{call, integer},
    problem::Problem,
    scalar::Scalar,
};
use bytemuck::zeroed_vec;

pub fn solver<'p, 'g, T: Scalar>(problem: &'p Problem<'g, T>) -> Solver<'p, 'g, T> {
    let name = format!("{}gejsv", T::LETTER);
    match problem.square_factor() {
        Some(factor) if !factor.signs.contains(&-1) && factor.g.grid.ranks() == 1 => {
            Solver::new(name, || solve(factor.g.clone()))
        }
        _ => Solver { name, run: Err("needs a square factor, J = I and one rank") },
    }
}

fn solve<T: Scalar>(mut g: Matrix<T>) -> Solution<T> {
    let (order, n) = (g.rows, integer(g.rows));
    let mut solution = Solution::measure(g.grid, order, |values, u: &mut Matrix<T>| {
        // Enough for blocked QR factorizations.
        let length = 128 * (order + 64);
        let (mut work, mut real_work) = (zeroed_vec::<T>(length), zeroed_vec::<T::Real>(length));
        let (mut integer_work, length, mut info) = (vec![0_i32; length], integer(length), 0);
        macro_rules! gejsv {
            ($($tail:expr),+) => {
                call!(T::ROUTINES.gejsv; b"C", b"U", b"N", b"N", b"N", b"N", &n, &n, &mut g.local[..], &n,
                    values, &mut u.local[..], &n, &mut T::zeroed(), &1, &mut work[..], &length, $($tail),+)
            };
        }
        // SAFETY: on one rank the local arrays are the whole n x n matrices, and V is not wanted.
        unsafe {
            if T::IS_COMPLEX {
                gejsv!(&mut real_work[..], &length, &mut integer_work[..], &mut info);
            } else {
                gejsv!(&mut integer_work[..], &mut info);
            }
        }
        info
    });
    solution.values.reverse();
    solution.values.iter_mut().for_each(|value| *value = *value * *value);
    // Reversing all entries and then each column reverses the order of the columns.
    solution.vectors.local.reverse();
    solution.vectors.local.chunks_mut(order).for_each(<[T]>::reverse);
    solution
}
