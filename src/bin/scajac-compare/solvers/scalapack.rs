//! ScaLAPACK's own drivers. Forming their input from a factor is not timed.

use super::{
    Request, Solution, Solver, bosons,
    drivers::{self, Aim},
    workspace::Spare,
};
use crate::{
    distributed::Matrix,
    problem::{Factor, Problem},
    scalar::Scalar,
};

pub fn expert<'p, 'g, T: Scalar>(problem: &'p Problem<'g, T>, request: Request, aim: Aim) -> Solver<'p, 'g, T> {
    let (suffix, spare) = match aim {
        // Without room for a cluster of all n eigenvalues, the vectors can lose their orthogonality.
        Aim::Accuracy => ("", Spare { scalars: 0, reals: problem.a.rows.pow(2) }),
        Aim::Speed => ("-fast", generous_spare(problem)),
    };
    let name = |driver: &str| T::driver_name(driver) + suffix;
    if let Some(given) = &problem.bosons {
        return Solver::new(name("gvx"), move || bosons::by_hand(&problem.a, given, request, (aim, spare)));
    }
    match (problem.square_factor(), &problem.b) {
        (Some(factor), _) => Solver::new(name("gvx"), move || on_factor(factor, request, aim, spare)),
        (None, Some(b)) => Solver::new(name("gvx"), move || {
            drivers::expert(T::ROUTINES.sygvx, problem.a.clone(), Some((b.clone(), 1)), (0, request), aim, spare)
        }),
        (None, None) => Solver::new(name("evx"), move || {
            drivers::expert(T::ROUTINES.syevx, problem.a.clone(), None, (0, request), aim, spare)
        }),
    }
}

/// J (G^H G) x = λ x has the eigenvalues of G J G^H, whose eigenvectors are G x.
fn on_factor<'g, T: Scalar>(factor: &Factor<'g, T>, request: Request, aim: Aim, spare: Spare) -> Solution<'g, T> {
    let Factor { g, signs } = factor;
    let j = Matrix::diagonal(g.grid, signs);
    let mut solution = drivers::expert(T::ROUTINES.sygvx, j, Some((g.adjoint_times(g), 2)), (0, request), aim, spare);
    solution.outputs.vectors = g.times(&solution.outputs.vectors);
    solution
}

pub fn divide_and_conquer<'p, 'g, T: Scalar>(problem: &'p Problem<'g, T>) -> Solver<'p, 'g, T> {
    Solver::new(T::driver_name("evd"), || drivers::divide_and_conquer(problem.a.clone(), generous_spare(problem)))
}

pub fn representations<'p, 'g, T: Scalar>(problem: &'p Problem<'g, T>, request: Request) -> Solver<'p, 'g, T> {
    // With less than a block of vectors it gives p?ormtr too little workspace, and returns wrong ones with INFO = 0.
    let fewest = if request.with_vectors { problem.a.grid.columns.block.min(problem.order()) } else { 0 };
    let request = Request { count: request.count.max(fewest), ..request };
    Solver::new(T::driver_name("evr"), move || {
        drivers::representations(problem.a.clone(), request, generous_spare(problem))
    })
}

pub fn singular_values<'p, 'g, T: Scalar>(problem: &'p Problem<'g, T>, request: Request) -> Solver<'p, 'g, T> {
    Solver::new(format!("p{}gesvd", T::LETTER), move || {
        drivers::singular_values(T::ROUTINES.gesvd, problem.a.clone(), request)
    })
}

/// A query's answer can be too small for the back-transformation, or for the faster of two reductions.
fn generous_spare<T: Scalar>(problem: &Problem<T>) -> Spare {
    let (grid, padded) = (problem.a.grid, problem.a.rows + problem.a.grid.rows.block);
    let local = grid.rows.largest_share(padded) * grid.columns.largest_share(padded);
    let extra = local + 4 * padded * grid.rows.block;
    Spare { scalars: extra, reals: extra }
}
