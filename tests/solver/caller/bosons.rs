//! `p?sygvj`, `p?hegvj` and `p?bsevx`.

use super::buffer::Buffer;
use super::distributed::Distributed;
use super::eigen::Arguments;
use super::symbols::call;
use super::{Case, Eigenpairs, Request};
use crate::matrix::Matrix;
use crate::precision::Precision;

/// H z = w J z, as one of the two routines takes it.
#[derive(Clone)]
pub enum Bosons {
    Whole { h: Matrix, signs: Vec<i32> },
    Blocks { form: u8, a: Matrix, b: Matrix },
}

impl Case<'_> {
    /// The vectors of blocks are (X; Y). The error is INFO, after which the input must be as it was.
    pub fn bosons(
        &mut self,
        precision: Precision,
        input: &Bosons,
        tol: f64,
        request: Request,
    ) -> Result<Eigenpairs, i32> {
        let (Bosons::Whole { h: first, .. } | Bosons::Blocks { a: first, .. }) = input;
        let Arguments { jobz, range, uplo, n, vl, vu, il, iu, m, w, z, info, .. } =
            &mut Arguments::new(self, precision, first.rows, request);
        let (mut tol, triangle) = (Buffer::of_real(precision, tol), request.triangle);
        let (mut inputs, mut lower_half) = (vec![Distributed::hermitian(self, precision, first, triangle)], None);
        if let Bosons::Blocks { form, b, .. } = input {
            let fill = if *form == b'S' { Distributed::symmetric } else { Distributed::hermitian };
            inputs.push(fill(self, precision, b, triangle));
        }
        let triangles = |case: &Case, inputs: &[Distributed]| {
            Vec::from_iter(
                inputs.iter().flat_map(|input| input.gather(case, "an input", |i, j| triangle.holds(i, j)).entries),
            )
        };
        let before = triangles(self, &inputs);
        match (input, &mut inputs[..]) {
            (Bosons::Whole { signs, .. }, [h]) => {
                let mut signs = Buffer::of_integers(signs);
                call! {
                    precision,
                    [scajac_pssygvj_, scajac_pdsygvj_, scajac_pchegvj_, scajac_pzhegvj_](
                        *jobz, *range, *uplo, *n, h.local, h.row, h.column, h.descriptor, signs, tol,
                        *vl, *vu, *il, *iu, *m, *w, z.local, z.row, z.column, z.descriptor, *info
                    )
                }
            }
            (&Bosons::Blocks { mut form, .. }, [a, b]) => {
                let y = lower_half.insert(Distributed::unset(self, precision, first.rows, first.rows));
                call! {
                    precision,
                    [scajac_psbsevx_, scajac_pdbsevx_, scajac_pcbsevx_, scajac_pzbsevx_](
                        form, *jobz, *range, *uplo, *n, a.local, a.row, a.column, a.descriptor,
                        b.local, b.row, b.column, b.descriptor, tol, *vl, *vu, *il, *iu, *m, *w,
                        z.local, z.row, z.column, z.descriptor, y.local, y.row, y.column, y.descriptor, *info
                    )
                }
            }
            _ => unreachable!("there is a matrix for each block"),
        }
        self.replicated("INFO and M", &[*info, *m]);
        self.check_guards(&[("W", w)]);
        let (after, values) = (triangles(self, &inputs), w.reals(*m as usize));
        self.replicated("W", &values);
        self.holds("W is written up to M alone", w.is_unset(values.len()..w.length()));
        let gather = |half: &Distributed| half.gather(self, "Z", |_, j| request.vectors && j < values.len());
        let halves = Vec::from_iter([&*z].into_iter().chain(&lower_half).map(gather));
        if *info != 0 {
            self.equal("M of a refusal", *m, 0);
            let bits = |entries| Vec::from_iter(bytemuck::cast_slice::<_, u64>(entries).iter().copied());
            self.holds("a refusal keeps the input", bits(&before[..]) == bits(&after[..]));
            return Err(*info);
        }
        let entry = |i: usize, j: usize| halves[i / first.rows][(i % first.rows, j)];
        let vectors = request.vectors.then(|| Matrix::from_fn(halves.len() * first.rows, values.len(), entry));
        Ok(Eigenpairs { values, vectors, cholesky: None })
    }
}
