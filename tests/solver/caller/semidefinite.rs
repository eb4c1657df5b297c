//! `p?sygvs` and `p?hegvs`.

use super::buffer::Buffer;
use super::distributed::Distributed;
use super::eigen::{Arguments, UNSET};
use super::symbols::call;
use super::{Case, Request};
use crate::matrix::Matrix;
use crate::precision::Precision;

/// Any negative TOL asks for the library's own.
pub const DEFAULT_TOL: f64 = -1.0;

pub struct FinitePairs {
    /// FINITE, which counts those that were not selected too.
    pub finite: usize,
    pub values: Vec<f64>,
    pub vectors: Option<Matrix>,
}

impl Case<'_> {
    /// The error is INFO.
    pub fn sygvs(
        &mut self,
        precision: Precision,
        pair: [&Matrix; 2],
        tol: f64,
        request: Request,
    ) -> Result<FinitePairs, i32> {
        let Arguments { jobz, range, uplo, n, vl, vu, il, iu, m, w, z, info, .. } =
            &mut Arguments::new(self, precision, pair[0].rows, request);
        let [mut a, mut b] = pair.map(|matrix| Distributed::hermitian(self, precision, matrix, request.triangle));
        let (mut tol, mut finite) = (Buffer::of_real(precision, tol), UNSET);
        call! {
            precision,
            [scajac_pssygvs_, scajac_pdsygvs_, scajac_pchegvs_, scajac_pzhegvs_](
                *jobz, *range, *uplo, *n, a.local, a.row, a.column, a.descriptor,
                b.local, b.row, b.column, b.descriptor, tol, *vl, *vu, *il, *iu, finite, *m, *w,
                z.local, z.row, z.column, z.descriptor, *info
            )
        }
        self.replicated("INFO, FINITE and M", &[*info, finite, *m]);
        self.check_guards(&[("W", w)]);
        a.check_confined(self, "A", |i, j| request.triangle.holds(i, j));
        b.check_confined(self, "B", |i, j| request.triangle.holds(i, j));
        if *info != 0 {
            self.equal("FINITE and M of a refusal", [finite, *m], [0; 2]);
            z.check_confined(self, "Z", |_, _| false);
            return Err(*info);
        }
        let values = w.reals(*m as usize);
        self.replicated("W", &values);
        self.holds("W is written up to M alone", w.is_unset(values.len()..w.length()));
        let z = z.gather(self, "Z", |_, j| request.vectors && j < values.len());
        let vectors = request.vectors.then(|| z.column_range(0..values.len()));
        Ok(FinitePairs { finite: finite as usize, values, vectors })
    }
}
