//! The routines that return eigenpairs: `p?gjevx` and the drivers with ScaLAPACK's arguments.

use super::Case;
use super::buffer::Buffer;
use super::distributed::Distributed;
use super::symbols::{call, job_option};
use super::workspace::Workspace;
use crate::matrix::Matrix;
use crate::precision::Precision;
use crate::problems::{Input, Problem};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Triangle {
    Lower = b'L' as isize,
    Upper = b'U' as isize,
}

pub const TRIANGLES: [Triangle; 2] = [Triangle::Lower, Triangle::Upper];

impl Triangle {
    pub fn holds(self, row: usize, column: usize) -> bool {
        row == column || (row > column) == (self == Self::Lower)
    }
}

/// The routine for a Hermitian matrix. A factor goes to `p?gjevx`, and a pair to `p?sygvx`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Driver {
    Evx,
    Evr,
    Evd,
    Ev,
}

pub const STANDARD_DRIVERS: [Driver; 4] = [Driver::Evx, Driver::Evr, Driver::Evd, Driver::Ev];

#[derive(Clone, Copy, Debug)]
pub enum Selection {
    All,
    /// VL and VU.
    Values(f64, f64),
    /// IL and IU.
    Indices(usize, usize),
}

#[derive(Clone, Copy, Debug)]
pub struct Request {
    pub driver: Driver,
    pub triangle: Triangle,
    pub selection: Selection,
    pub vectors: bool,
}

impl Request {
    pub const EVERYTHING: Self =
        Self { driver: Driver::Evx, triangle: Triangle::Lower, selection: Selection::All, vectors: true };
}

pub struct Eigenpairs {
    pub values: Vec<f64>,
    pub vectors: Option<Matrix>,
    /// For a pair, the L of B = L L^H, whichever triangle held it.
    pub cholesky: Option<Matrix>,
}

#[derive(Debug, PartialEq)]
pub struct Refusal {
    pub info: i32,
    /// IFAIL(1), when INFO is 16.
    pub minor: Option<i32>,
}

/// The arguments that do not depend on the kind of input, under ScaLAPACK's names.
pub(super) struct Arguments {
    precision: Precision,
    pub jobz: u8,
    pub range: u8,
    pub uplo: u8,
    pub n: i32,
    pub vl: Buffer,
    pub vu: Buffer,
    pub il: i32,
    pub iu: i32,
    abstol: Buffer,
    orfac: Buffer,
    pub m: i32,
    nz: i32,
    pub w: Buffer,
    pub z: Distributed,
    ifail: Buffer,
    iclustr: Buffer,
    gap: Buffer,
    pub info: i32,
}

/// What an integer output holds until the library sets it.
pub(super) const UNSET: i32 = i32::MIN;

impl Arguments {
    pub fn new(case: &mut Case, precision: Precision, order: usize, request: Request) -> Self {
        // The bounds that RANGE does not use hold nonsense.
        let (range, vl, vu, il, iu) = match request.selection {
            Selection::All => (b'A', 1.0, -1.0, -1, -2),
            Selection::Values(low, high) => (b'V', low, high, -1, -2),
            Selection::Indices(first, last) => (b'I', 1.0, -1.0, first as i32, last as i32),
        };
        Self {
            precision,
            jobz: job_option(request.vectors),
            range,
            uplo: request.triangle as u8,
            n: order as i32,
            vl: Buffer::of_real(precision, vl),
            vu: Buffer::of_real(precision, vu),
            il,
            iu,
            abstol: Buffer::of_real(precision, 0.0),
            orfac: Buffer::of_real(precision, -1.0),
            m: UNSET,
            nz: UNSET,
            w: Buffer::new(precision.real(), order),
            z: Distributed::unset(case, precision, order, order),
            ifail: Buffer::for_integers(order),
            iclustr: Buffer::for_integers(2 * case.grid.size()),
            gap: Buffer::new(precision.real(), case.grid.size()),
            info: UNSET,
        }
    }

    fn gjevx(&mut self, g: &mut Distributed, signs: &mut Buffer) {
        let Self { precision, jobz, range, n, vl, vu, il, iu, m, w, z, info, .. } = self;
        let mut k = signs.length() as i32;
        call!(
            *precision,
            [scajac_psgjevx_, scajac_pdgjevx_, scajac_pcgjevx_, scajac_pzgjevx_](
                *jobz,
                *range,
                *n,
                k,
                g.local,
                g.row,
                g.column,
                g.descriptor,
                *signs,
                *vl,
                *vu,
                *il,
                *iu,
                *m,
                *w,
                z.local,
                z.row,
                z.column,
                z.descriptor,
                *info
            )
        );
    }

    /// `pair` holds IBTYPE and B, for `p?sygvx`.
    fn driver(
        &mut self,
        driver: Driver,
        a: &mut Distributed,
        pair: Option<(i32, &mut Distributed)>,
        space: &mut Workspace,
    ) {
        let Self {
            precision,
            jobz,
            range,
            uplo,
            n,
            vl,
            vu,
            il,
            iu,
            abstol,
            orfac,
            m,
            nz,
            w,
            z,
            ifail,
            iclustr,
            gap,
            info,
        } = self;
        let Workspace { work, lwork, rwork, lrwork, iwork, liwork } = space;
        // The Hermitian forms differ in having RWORK and LRWORK after LWORK.
        macro_rules! with_workspace {
            ([$s:ident, $d:ident, $c:ident, $z:ident]($($before:expr),+; $($after:expr),+)) => {
                call!(
                    *precision,
                    [$s, $d]($($before,)+ *work, *lwork, $($after),+),
                    [$c, $z]($($before,)+ *work, *lwork, *rwork, *lrwork, $($after),+)
                )
            };
        }
        match (pair, driver) {
            (Some((mut ibtype, b)), _) => {
                with_workspace!([scajac_pssygvx_, scajac_pdsygvx_, scajac_pchegvx_, scajac_pzhegvx_](
                    ibtype, *jobz, *range, *uplo, *n, a.local, a.row, a.column, a.descriptor,
                    b.local, b.row, b.column, b.descriptor, *vl, *vu, *il, *iu, *abstol, *m, *nz, *w,
                    *orfac, z.local, z.row, z.column, z.descriptor;
                    *iwork, *liwork, *ifail, *iclustr, *gap, *info
                ))
            }
            (None, Driver::Evx) => {
                with_workspace!([scajac_pssyevx_, scajac_pdsyevx_, scajac_pcheevx_, scajac_pzheevx_](
                    *jobz, *range, *uplo, *n, a.local, a.row, a.column, a.descriptor, *vl, *vu, *il,
                    *iu, *abstol, *m, *nz, *w, *orfac, z.local, z.row, z.column, z.descriptor;
                    *iwork, *liwork, *ifail, *iclustr, *gap, *info
                ))
            }
            (None, Driver::Evr) => {
                with_workspace!([scajac_pssyevr_, scajac_pdsyevr_, scajac_pcheevr_, scajac_pzheevr_](
                    *jobz, *range, *uplo, *n, a.local, a.row, a.column, a.descriptor, *vl, *vu, *il,
                    *iu, *m, *nz, *w, z.local, z.row, z.column, z.descriptor;
                    *iwork, *liwork, *info
                ))
            }
            (None, Driver::Evd) => {
                with_workspace!([scajac_pssyevd_, scajac_pdsyevd_, scajac_pcheevd_, scajac_pzheevd_](
                    *jobz, *uplo, *n, a.local, a.row, a.column, a.descriptor, *w,
                    z.local, z.row, z.column, z.descriptor;
                    *iwork, *liwork, *info
                ))
            }
            (None, Driver::Ev) => {
                with_workspace!([scajac_pssyev_, scajac_pdsyev_, scajac_pcheev_, scajac_pzheev_](
                    *jobz, *uplo, *n, a.local, a.row, a.column, a.descriptor, *w,
                    z.local, z.row, z.column, z.descriptor;
                    *info
                ))
            }
        }
    }

    /// Calls a driver with ScaLAPACK's minimum workspace, or with what its query answers.
    fn run_driver(
        &mut self,
        case: &Case,
        request: Request,
        a: &mut Distributed,
        pair: Option<(i32, &mut Distributed)>,
    ) {
        let driver = if pair.is_some() { Driver::Evx } else { request.driver };
        let mut space = if driver == Driver::Evx {
            Workspace::expert_minimum(case.grid, self.precision, self.n as usize, a.row_block(), request)
        } else {
            let mut query = Workspace::query(self.precision);
            self.driver(driver, a, None, &mut query);
            case.equal("the query's INFO", self.info, 0);
            query.as_answered(self.precision)
        };
        self.driver(driver, a, pair, &mut space);
        case.check_guards(&[("WORK", &space.work), ("RWORK", &space.rwork), ("IWORK", &space.iwork)]);
        a.check_confined(case, "A", |i, j| request.triangle.holds(i, j));
        if self.info != 0 {
            return;
        }
        match driver {
            Driver::Evd | Driver::Ev => self.m = self.n,
            Driver::Evr if !request.vectors => {}
            _ => _ = case.equal("NZ", self.nz, if request.vectors { self.m } else { UNSET }),
        }
        if driver == Driver::Evx && request.vectors && self.n > 0 {
            let ifail = &self.ifail.integers()[..self.m as usize];
            let is_clear = ifail.iter().chain(self.iclustr.integers()).all(|&entry| entry == 0);
            case.holds("IFAIL and ICLUSTR are clear", is_clear);
        }
    }
}

impl Case<'_> {
    pub fn solve(&mut self, problem: &Problem, request: Request) -> Result<Eigenpairs, Refusal> {
        let (precision, triangle) = (problem.precision, request.triangle);
        let mut arguments = Arguments::new(self, precision, problem.input.order(), request);
        let mut cholesky = None;
        match &problem.input {
            Input::Factor { g, signs } => {
                let mut g = Distributed::general(self, precision, g);
                let mut passed_signs = Buffer::of_integers(signs);
                arguments.gjevx(&mut g, &mut passed_signs);
                self.equal("SIGNS", passed_signs.integers(), signs);
                g.check_confined(self, "G", |_, _| true);
            }
            Input::Hermitian(a) => {
                let mut a = Distributed::hermitian(self, precision, a, triangle);
                arguments.run_driver(self, request, &mut a, None);
            }
            Input::Pair { a, b, kind } => {
                let mut a = Distributed::hermitian(self, precision, a, triangle);
                let mut b = Distributed::hermitian(self, precision, b, triangle);
                arguments.run_driver(self, request, &mut a, Some((*kind, &mut b)));
                let factor = b.gather(self, "B", |i, j| triangle.holds(i, j));
                cholesky = Some(match triangle {
                    Triangle::Lower => factor,
                    Triangle::Upper => factor.adjoint(),
                });
            }
        }

        let Arguments { m, w, z, ifail, iclustr, gap, info, .. } = &arguments;
        self.replicated("INFO and M", &[*info, *m]);
        self.check_guards(&[("W", w), ("IFAIL", ifail), ("ICLUSTR", iclustr), ("GAP", gap)]);
        if *info != 0 {
            // The last iterate of a solve that ran out of sweeps may be returned.
            z.check_confined(self, "Z", |_, _| *info == 1);
            let minor = (*info == 16).then(|| ifail.integers()[0]);
            return Err(Refusal { info: *info, minor });
        }
        let values = w.reals(*m as usize);
        self.replicated("W", &values);
        let z = z.gather(self, "Z", |_, j| request.vectors && j < values.len());
        let vectors = request.vectors.then(|| z.column_range(0..values.len()));
        Ok(Eigenpairs { values, vectors, cholesky })
    }
}
