//! Each distributed routine that we keep although ScaLAPACK has one, timed beside that on the same grid.

use std::ffi::c_int;
use std::rc::Rc;
use std::time::Instant;

use crate::dense::Scalar;
use crate::dense::blas::{Operand, integer};
use crate::distributed::backend::scalapack::{Data, Integer, Text};
use crate::distributed::hegst::reduce_pair;
use crate::distributed::product::{adjoint_product, lower_gram, product};
use crate::distributed::triangular::{Action, apply_lower};
use crate::distributed::{Distributed, Grid, Shape, Team};
use crate::factorization::geqp3::pivoted_qr;
use crate::failure::Failure;
use crate::normwise::hetrd::{self, Tridiagonal};
use crate::normwise::stedc::Tree;
use crate::normwise::{Deflate, Eigenvectors};

/// The fastest of so many runs counts.
const RUNS: usize = 3;

type Matrix = Distributed<f64>;

// All their arguments are pointers, but for the lengths of strings that those written in Fortran take last.
unsafe extern "C" {
    fn pdgemm_(transa: Text, transb: Text, ...);
    fn pdsyrk_(uplo: Text, trans: Text, ...);
    fn pdtrsm_(side: Text, uplo: Text, ...);
    fn pdsyngst_(ibtype: Integer, uplo: Text, ...);
    fn pdsyntrd_(uplo: Text, n: Integer, a: Data, ...);
    fn pdstedc_(compz: Text, n: Integer, d: *mut f64, ...);
    fn pdormtr_(side: Text, uplo: Text, trans: Text, ...);
    fn pdgeqpf_(m: Integer, n: Integer, a: Data, ...);
}

struct Race {
    grid: Rc<Grid>,
    /// Patternless, and Hermitian by its lower triangle.
    input: Matrix,
}

impl Race {
    /// The seconds that `work` takes on the slowest rank, given a copy of the input.
    fn time(&self, mut work: impl FnMut(Matrix) -> Result<(), Failure>) -> Result<f64, Failure> {
        let mut best: f64 = f64::INFINITY;
        for _ in 0..RUNS {
            let (copy, start) = (self.input.copy()?, Instant::now());
            work(copy)?;
            best = best.min(self.grid.team.largest(start.elapsed().as_secs_f64()));
        }
        Ok(best)
    }

    fn compare<R>(
        &self,
        names: &str,
        mut ours: impl FnMut(Matrix) -> Result<R, Failure>,
        mut theirs: impl FnMut(Data),
    ) -> Result<(), Failure> {
        let ours: f64 = self.time(|matrix| ours(matrix).map(drop))?;
        let theirs: f64 = self.time(|mut matrix| {
            theirs(matrix.output());
            Ok(())
        })?;
        if self.grid.team.rank() == 0 {
            let Shape { rows, columns, .. } = self.grid.shape;
            println!("{names},{},{rows} x {columns},{ours},{theirs}", self.input.rows());
        }
        Ok(())
    }

    fn run(&self) -> Result<(), Failure> {
        let (grid, a, order) = (&self.grid, &self.input, self.input.rows());
        let (descriptor, size) = (a.descriptor()?, integer(order));
        let (desc, n, one, unit, zero): (Integer, Integer, Integer, *const f64, *const f64) =
            (descriptor.as_ptr(), &size, &1, &1.0, &0.0);
        let [plain, transposed, lower, identity] = [c"N", c"T", c"L", c"I"].map(|letter| letter.as_ptr());
        let mut reals: Vec<f64> = grid.team.zeros(4 * a.local.stride() * a.local.columns() + 200 * order)?;
        let mut integers: Vec<c_int> = vec![0; 10 * order + 100];
        let (mut vectors, mut status): (Vec<f64>, c_int) = (vec![0.0; 3 * order], 0);
        let (work_length, integer_length) = (integer(reals.len()), integer(integers.len()));
        let (work, lwork, iwork, liwork): (*mut f64, Integer, *mut c_int, Integer) =
            (reals.as_mut_ptr(), &work_length, integers.as_mut_ptr(), &integer_length);
        let (first, info) = (vectors.as_mut_ptr(), &raw mut status);
        let [d, e, tau] = [0, 1, 2].map(|place| first.wrapping_add(place * order));

        let (Tridiagonal { diagonal, couplings }, reflectors) = hetrd::reduce(a.copy()?)?;
        let divide_and_conquer = |_| {
            let tridiagonal = Tridiagonal { diagonal: diagonal.clone(), couplings: couplings.clone() };
            let tree: Tree = Tree::solve(grid, tridiagonal, Deflate::ByNorm, f64::ROUNDOFF)?;
            Eigenvectors::<f64>::new(grid, &tree)?.select(&tree, &Vec::from_iter(0..order))
        };
        let (x, taus) = (a.input(), grid.columns.pick(&reflectors.taus));
        let mut factor: Matrix = a.map_entries(|entry| entry / order as f64)?;
        factor.change_diagonal(|_, _| 1.0);
        // SAFETY: all matrices have the one descriptor, each vector has an entry for each column, and the
        // true lengths of the workspaces are passed. Only the copy of the input and those arrays are written.
        unsafe {
            self.compare(
                "A B,pdgemm",
                |b| product(a, &b),
                |c| {
                    pdgemm_(
                        plain, plain, n, n, n, unit, x, one, one, desc, x, one, one, desc, zero, c, one, one, desc,
                        1usize, 1usize,
                    );
                },
            )?;
            self.compare(
                "Aᵀ B,pdgemm",
                |b| adjoint_product(a, &b),
                |c| {
                    pdgemm_(
                        transposed, plain, n, n, n, unit, x, one, one, desc, x, one, one, desc, zero, c, one, one,
                        desc, 1usize, 1usize,
                    );
                },
            )?;
            self.compare(
                "Aᵀ J A,pdsyrk",
                |b| lower_gram(&b, &vec![1; order]),
                |c| {
                    pdsyrk_(lower, transposed, n, n, unit, x, one, one, desc, zero, c, one, one, desc, 1usize, 1usize);
                },
            )?;
            for (names, action, ibtype) in
                [("L⁻¹ A L⁻ᵀ,pdsyngst", Action::Solve, 1), ("Lᵀ A L,pdsyngst", Action::Multiply, 2)]
            {
                let l: Data = factor.input();
                self.compare(
                    names,
                    |mut b| reduce_pair(action, &factor, &mut b),
                    |c| {
                        pdsyngst_(&ibtype, lower, n, c, one, one, desc, l, one, one, desc, d, work, lwork, info, 1usize)
                    },
                )?;
            }
            self.compare(
                "L⁻ᵀ B,pdtrsm",
                |mut b| apply_lower(Action::Solve, (&factor, Operand::Adjoint), &mut b),
                |c| {
                    let l: Data = factor.input();
                    pdtrsm_(
                        lower, lower, transposed, plain, n, n, unit, l, one, one, desc, c, one, one, desc, 1usize,
                        1usize, 1usize, 1usize,
                    );
                },
            )?;
            self.compare("Tridiagonal reduction,pdsyntrd", hetrd::reduce, |c| {
                pdsyntrd_(lower, n, c, one, one, desc, d, e, tau, work, lwork, info, 1usize);
            })?;
            self.compare("Divide and conquer,pdstedc", divide_and_conquer, |c| {
                d.copy_from(diagonal.as_ptr(), order);
                e.copy_from(couplings.as_ptr(), order);
                pdstedc_(identity, n, d, e, c, one, one, desc, work, lwork, iwork, liwork, info, 1usize);
            })?;
            tau.copy_from(taus.as_ptr(), taus.len());
            // The routine writes to the reflectors' heads for a while, so it gets them through a copy.
            let mut copy: Matrix = reflectors.vectors.unpacked()?;
            let v: Data = copy.output();
            self.compare(
                "Back-transformation,pdormtr",
                |mut b| reflectors.apply(&mut b),
                |c| {
                    pdormtr_(
                        lower, lower, plain, n, n, v, one, one, desc, tau, c, one, one, desc, work, lwork, info,
                        1usize, 1usize, 1usize,
                    );
                },
            )?;
            self.compare(
                "Pivoted QR,pdgeqpf",
                |b| pivoted_qr(b, 0.0),
                |c| {
                    pdgeqpf_(n, n, c, one, one, desc, iwork, tau, work, lwork, info);
                },
            )?;
            assert_eq!(*info, 0);
        }
        Ok(())
    }
}

/// Starts MPI, and prints a row of CSV for each routine.
pub fn run(order: usize) {
    let universe = mpi::initialize().expect("MPI starts once");
    let team: Team = Team::of_world(&universe);
    if team.rank() == 0 {
        println!("routine,peer,n,grid,seconds,peer_seconds");
    }
    let race = || {
        let grid: Rc<Grid> = Grid::new(team.clone(), Shape::of_ranks(team.size(), (order, order)))?;
        Race { input: Distributed::patternless(&grid, order, order)?, grid }.run()
    };
    race().expect("the benchmark fits in memory");
}
