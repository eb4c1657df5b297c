//! A whole matrix on one rank, for building problems and measuring errors.

use std::ffi::{c_char, c_int};
use std::ops::{Index, IndexMut, Mul, Range, Sub};

use bytemuck::cast_slice;
use num_complex::Complex64;

#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    pub rows: usize,
    pub columns: usize,
    /// By columns.
    pub entries: Vec<Complex64>,
}

/// The largest of `values`, or NaN if there is one, so that a NaN cannot pass a check.
pub fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    let keep = |most: f64, next: f64| {
        if most.is_nan() || most > next { most } else { next }
    };
    values.into_iter().fold(0.0, keep)
}

/// `error / scale`, where no error at all is fine even at a scale of zero.
pub fn ratio(error: f64, scale: f64) -> f64 {
    if error == 0.0 { 0.0 } else { error / scale }
}

impl Matrix {
    pub fn from_fn<T: Into<Complex64>>(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        let entries = (0..rows * columns).map(|k| entry(k % rows, k / rows).into()).collect();
        Self { rows, columns, entries }
    }

    pub fn from_rows<const COLUMNS: usize>(rows: &[[f64; COLUMNS]]) -> Self {
        Self::from_fn(rows.len(), COLUMNS, |i, j| rows[i][j])
    }

    pub fn zeros(rows: usize, columns: usize) -> Self {
        Self::from_fn(rows, columns, |_, _| 0.0)
    }

    pub fn diagonal<T: Copy + Into<f64>>(values: &[T]) -> Self {
        let entry = |i: usize, j| if i == j { values[i].into() } else { 0.0 };
        Self::from_fn(values.len(), values.len(), entry)
    }

    pub fn identity(order: usize) -> Self {
        Self::diagonal(&vec![1.0; order])
    }

    /// Ones on the diagonal, and `above` next to them.
    pub fn bidiagonal(order: usize, above: f64) -> Self {
        Self::from_fn(order, order, |i, j| if j == i + 1 { above } else { f64::from(i == j) })
    }

    pub fn direct_sum(&self, other: &Self) -> Self {
        Self::from_fn(self.rows + other.rows, self.columns + other.columns, |i, j| {
            match (i.checked_sub(self.rows), j.checked_sub(self.columns)) {
                (None, None) => self[(i, j)],
                (Some(i), Some(j)) => other[(i, j)],
                _ => Complex64::ZERO,
            }
        })
    }

    pub fn map<T: Into<Complex64>>(&self, mut entry: impl FnMut(usize, usize, Complex64) -> T) -> Self {
        Self::from_fn(self.rows, self.columns, |i, j| entry(i, j, self[(i, j)]))
    }

    /// This matrix with zeros wherever `vanishes` holds.
    pub fn zeroed(&self, vanishes: impl Fn(usize, usize) -> bool) -> Self {
        self.map(|i, j, x| if vanishes(i, j) { Complex64::ZERO } else { x })
    }

    pub fn adjoint(&self) -> Self {
        Self::from_fn(self.columns, self.rows, |i, j| self[(j, i)].conj())
    }

    pub fn magnitudes(&self) -> Self {
        self.map(|_, _, x| x.norm())
    }

    /// The Hermitian matrix with this lower triangle.
    pub fn mirrored(&self) -> Self {
        self.map(|i, j, x| match i.cmp(&j) {
            std::cmp::Ordering::Less => self[(j, i)].conj(),
            std::cmp::Ordering::Equal => x.re.into(),
            std::cmp::Ordering::Greater => x,
        })
    }

    pub fn scale_rows<T: Copy + Into<f64>>(&self, scales: &[T]) -> Self {
        self.map(|i, _, x| x * scales[i].into())
    }

    pub fn scale_columns<T: Copy + Into<f64>>(&self, scales: &[T]) -> Self {
        self.map(|_, j, x| x * scales[j].into())
    }

    /// X D X^H for this X and a diagonal D.
    pub fn congruence<T: Copy + Into<f64>>(&self, diagonal: &[T]) -> Self {
        &self.scale_columns(diagonal) * &self.adjoint()
    }

    pub fn select_columns(&self, columns: &[usize]) -> Self {
        Self::from_fn(self.rows, columns.len(), |i, j| self[(i, columns[j])])
    }

    pub fn column_range(&self, columns: Range<usize>) -> Self {
        self.select_columns(&Vec::from_iter(columns))
    }

    pub fn column_norms(&self) -> Vec<f64> {
        let norm = |j| (0..self.rows).fold(0.0, |sum: f64, i| sum.hypot(self[(i, j)].norm()));
        (0..self.columns).map(norm).collect()
    }

    pub fn frobenius_norm(&self) -> f64 {
        self.column_norms().into_iter().fold(0.0, f64::hypot)
    }

    pub fn largest_entry(&self) -> f64 {
        largest(self.entries.iter().map(|x| x.norm()))
    }

    /// X^H X - I.
    pub fn departure_from_orthonormality(&self) -> Self {
        &(&self.adjoint() * self) - &Self::identity(self.columns)
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = Complex64;

    fn index(&self, (row, column): (usize, usize)) -> &Complex64 {
        &self.entries[row + column * self.rows]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut Complex64 {
        &mut self.entries[row + column * self.rows]
    }
}

impl Sub for &Matrix {
    type Output = Matrix;

    fn sub(self, other: Self) -> Matrix {
        assert_eq!((self.rows, self.columns), (other.rows, other.columns));
        self.map(|i, j, x| x - other[(i, j)])
    }
}

/// With the lengths of its strings, which `blas-sys` leaves out.
type Gemm = unsafe extern "C" fn(
    left: *const c_char,
    right: *const c_char,
    m: &c_int,
    n: &c_int,
    k: &c_int,
    alpha: &[f64; 2],
    a: *const f64,
    lda: &c_int,
    b: *const f64,
    ldb: &c_int,
    beta: &[f64; 2],
    c: *mut f64,
    ldc: &c_int,
    left_length: usize,
    right_length: usize,
);

unsafe extern "C" {
    fn dgemm_();
    fn zgemm_();
}

/// The product of two arrays that are packed by columns, with `parts` numbers in each entry.
fn product(parts: usize, [m, n, k]: [usize; 3], left: &[f64], right: &[f64]) -> Vec<f64> {
    assert_eq!([left.len(), right.len()], [parts * m * k, parts * k * n]);
    let (mut product, plain) = (vec![0.0; parts * m * n], c"N".as_ptr());
    let ([m, n, k], one, zero) = ([m, n, k].map(|size| size as i32), [1.0, 0.0], [0.0; 2]);
    let (a, b, c) = (left.as_ptr(), right.as_ptr(), product.as_mut_ptr());
    // SAFETY: both routines have this signature, and the three arrays have the dimensions given.
    unsafe {
        let gemm = std::mem::transmute::<unsafe extern "C" fn(), Gemm>(if parts == 1 { dgemm_ } else { zgemm_ });
        gemm(plain, plain, &m, &n, &k, &one, a, &m.max(1), b, &k.max(1), &zero, c, &m.max(1), 1, 1);
    }
    product
}

impl Mul for &Matrix {
    type Output = Matrix;

    fn mul(self, other: Self) -> Matrix {
        assert_eq!(self.columns, other.rows);
        let sizes = [self.rows, other.columns, self.columns];
        // Real factors take a quarter of the work.
        let entries = if self.entries.iter().chain(&other.entries).all(|x| x.im == 0.0) {
            let [left, right] = [self, other].map(|matrix| Vec::from_iter(matrix.entries.iter().map(|x| x.re)));
            product(1, sizes, &left, &right).into_iter().map(Complex64::from).collect()
        } else {
            cast_slice(&product(2, sizes, cast_slice(&self.entries), cast_slice(&other.entries))).to_vec()
        };
        Matrix { rows: self.rows, columns: other.columns, entries }
    }
}
