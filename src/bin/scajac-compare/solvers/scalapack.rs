//! ScaLAPACK's own drivers. Forming their input from a factor is not timed.

use super::{
    Solution, Solver,
    drivers::{self, Spare},
};
use crate::{
    distributed::Matrix,
    problem::{Factor, Problem},
    scalar::Scalar,
};

pub fn expert<'p, 'g, T: Scalar>(problem: &'p Problem<'g, T>) -> Solver<'p, 'g, T> {
    // Without room for a cluster of all n eigenvalues, the vectors can lose their orthogonality.
    let spare = Spare { scalars: 0, reals: problem.order().pow(2) };
    match (problem.square_factor(), &problem.b) {
        (Some(factor), _) => Solver::new(T::driver_name("gvx"), move || on_factor(factor, spare)),
        (None, Some(b)) => Solver::new(T::driver_name("gvx"), move || {
            drivers::expert(T::ROUTINES.sygvx, problem.a.clone(), Some((b.clone(), 1)), spare)
        }),
        (None, None) => Solver::new(T::driver_name("evx"), move || {
            drivers::expert(T::ROUTINES.syevx, problem.a.clone(), None, spare)
        }),
    }
}

/// J (G^H G) x = λ x has the eigenvalues of G J G^H, whose eigenvectors are G x.
fn on_factor<'g, T: Scalar>(Factor { g, signs }: &Factor<'g, T>, spare: Spare) -> Solution<'g, T> {
    let sign = |row: usize, column| f64::from(if row == column { signs[row] } else { 0 }).into();
    let j = Matrix::from_entries(g.grid, (g.columns, g.columns), sign);
    let mut solution = drivers::expert(T::ROUTINES.sygvx, j, Some((g.adjoint_times(g), 2)), spare);
    solution.vectors = g.times(&solution.vectors);
    solution
}

pub fn divide_and_conquer<'p, 'g, T: Scalar>(problem: &'p Problem<'g, T>) -> Solver<'p, 'g, T> {
    // The query's answer can be too small for the back-transformation.
    let (grid, padded) = (problem.a.grid, problem.order() + problem.a.grid.rows.block);
    let local = grid.rows.largest_share(padded) * grid.columns.largest_share(padded);
    let extra = local + 4 * padded * grid.rows.block;
    let spare = Spare { scalars: extra, reals: extra };
    Solver::new(T::driver_name("evd"), move || drivers::divide_and_conquer(problem.a.clone(), spare))
}
