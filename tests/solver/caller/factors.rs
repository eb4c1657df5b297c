//! The routines that return factors: `p?sygjf` and `p?gjsvd`.

use super::buffer::Buffer;
use super::distributed::Distributed;
use super::symbols::{call, job_option};
use super::{Case, Triangle};
use crate::matrix::Matrix;
use crate::precision::Precision;

pub struct Factorization {
    /// The first RANK columns.
    pub g: Matrix,
    pub signs: Vec<i32>,
}

pub struct Svd {
    pub values: Vec<f64>,
    pub signs: Vec<i32>,
    pub u: Option<Matrix>,
    pub v: Option<Matrix>,
}

impl Case<'_> {
    /// Calls `p?sygjf`. The error is INFO.
    pub fn factorize(&mut self, precision: Precision, a: &Matrix, triangle: Triangle) -> Result<Factorization, i32> {
        let order = a.rows;
        let mut a = Distributed::hermitian(self, precision, a, triangle);
        let mut g = Distributed::unset(self, precision, order, order);
        let mut signs = Buffer::for_integers(order);
        let (mut uplo, mut n, mut rank, mut info) = (triangle as u8, order as i32, i32::MIN, i32::MIN);
        call!(
            precision,
            [scajac_pssygjf_, scajac_pdsygjf_, scajac_pchegjf_, scajac_pzhegjf_](
                uplo,
                n,
                a.local,
                a.row,
                a.column,
                a.descriptor,
                g.local,
                g.row,
                g.column,
                g.descriptor,
                signs,
                rank,
                info
            )
        );
        self.replicated("INFO and RANK", &[info, rank]);
        self.check_guards(&[("SIGNS", &signs)]);
        a.check_confined(self, "A", |i, j| triangle.holds(i, j));
        let g = g.gather(self, "G", |_, _| true);
        if info != 0 {
            return Err(info);
        }
        let signs = signs.integers()[..rank as usize].to_vec();
        self.replicated("SIGNS", &signs);
        Ok(Factorization { g: g.column_range(0..signs.len()), signs })
    }

    /// Calls `p?gjsvd`. The error is INFO.
    pub fn decompose(
        &mut self,
        precision: Precision,
        g: &Matrix,
        signs: &[i32],
        [wants_u, wants_v]: [bool; 2],
    ) -> Result<Svd, i32> {
        let (rows, columns) = (g.rows, g.columns);
        let mut g = Distributed::general(self, precision, g);
        let mut u = Distributed::unset(self, precision, rows, columns);
        let mut v = Distributed::unset(self, precision, columns, columns);
        let mut signs = Buffer::of_integers(signs);
        let mut s = Buffer::new(precision.real(), columns);
        let (mut jobu, mut jobv) = (job_option(wants_u), job_option(wants_v));
        let (mut n, mut k, mut info) = (rows as i32, columns as i32, i32::MIN);
        call!(
            precision,
            [scajac_psgjsvd_, scajac_pdgjsvd_, scajac_pcgjsvd_, scajac_pzgjsvd_](
                jobu,
                jobv,
                n,
                k,
                g.local,
                g.row,
                g.column,
                g.descriptor,
                signs,
                s,
                u.local,
                u.row,
                u.column,
                u.descriptor,
                v.local,
                v.row,
                v.column,
                v.descriptor,
                info
            )
        );
        self.replicated("INFO", &[info]);
        self.replicated("S", &s.reals(columns));
        self.replicated("SIGNS", signs.integers());
        self.check_guards(&[("SIGNS", &signs), ("S", &s)]);
        g.check_confined(self, "G", |_, _| true);
        let svd = Svd {
            values: s.reals(columns),
            signs: signs.integers().to_vec(),
            u: wants_u.then_some(u.gather(self, "U", |_, _| wants_u)),
            v: wants_v.then_some(v.gather(self, "V", |_, _| wants_v)),
        };
        if info == 0 { Ok(svd) } else { Err(info) }
    }
}
