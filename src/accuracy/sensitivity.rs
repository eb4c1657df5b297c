//! The test of each eigenvalue of a matrix or pair, from the form |z|^H |A| |z|.
//!
//! Two sums of n terms bracket that form: with the diagonal of A from below, and with its row sums
//! from above. Only the eigenvalues that they leave undecided take a matrix product.

use super::metric::Vectors;
use super::pencil::{Pencil, Scaled};
use super::spectrum::Spectrum;
use crate::dense::{Real, Scalar, power};
use crate::distributed::product::add_product;
use crate::distributed::{Distributed, Part};
use crate::failure::Failure;
use crate::report::Phase;
use crate::settings::Accuracy;
use crate::tolerances::{PROJECTION_BITS, ROUGH_FLOOR, TARGET};

/// The lower triangle M for which p^T M p = p^T |A| p, in the precision R.
pub struct Magnitudes<R> {
    triangle: Distributed<R>,
    pub exponent: i32,
    floor: f64,
}

/// The exponent of the largest entry of an A whose products with any eigenvectors stay in range.
pub const fn product_top<T: Scalar>() -> i32 {
    let digits: u32 = if T::IS_SINGLE { f32::MANTISSA_DIGITS } else { f64::MANTISSA_DIGITS };
    T::MAX_EXPONENT - digits as i32 - PROJECTION_BITS
}

impl<R: Real> Magnitudes<R> {
    /// If `is_rough`, only forms of about the size of A are of interest, and what is far smaller is left out.
    pub fn of<T: Scalar>(pencil: &Pencil<'_, T>, is_rough: bool) -> Result<Self, Failure> {
        let (top, floor) = if is_rough { (0, ROUGH_FLOOR) } else { (product_top::<T>(), 0.0) };
        let Scaled { matrix, exponent } = pencil.a(top, Part::Lower)?;
        let mut triangle: Distributed<R> = Distributed::zeros(&matrix.grid, matrix.rows(), matrix.columns())?;
        triangle.combine(&matrix, |index, to, from| {
            let pairs = to.iter_mut().zip(from).skip(matrix.rows_in(Part::Lower, index).start);
            pairs.for_each(|(to, from)| *to = flushed(2.0 * from.modulus(), floor));
        });
        triangle.change_diagonal(|_, entry| entry.scaled(0.5));
        Ok(Self { triangle, exponent, floor })
    }

    /// p^T |A| p for each column p of magnitudes.
    pub fn forms(&self, magnitudes: &Distributed<R>) -> Result<Vec<f64>, Failure> {
        let mut images: Distributed<R> = Distributed::zeros(&magnitudes.grid, magnitudes.rows(), magnitudes.columns())?;
        add_product((&self.triangle, Part::Lower), magnitudes, &mut images)?;
        Ok(column_products(magnitudes, &images))
    }

    /// Which columns have a form below the one that they need.
    fn falling_short<T: Scalar>(&self, vectors: &Distributed<T>, needed: &[f64]) -> Result<Vec<usize>, Failure> {
        let across: Vec<f64> = self.triangle.row_sums(R::as_f64);
        let down: Vec<f64> = self.triangle.column_sums(|_, column| column.iter().map(|entry| entry.as_f64()).sum());
        let row_sums: Vec<f64> = across.into_iter().zip(down).map(|(across, down)| 0.5 * (across + down)).collect();
        let (mut least, most) =
            (vectors.weighted_squares(&self.triangle.diagonal()), vectors.weighted_squares(&row_sums));
        let undecided: Vec<usize> = (0..needed.len())
            .filter(|&column| least[column] < needed[column] && needed[column] <= most[column])
            .collect();
        if !undecided.is_empty() {
            let magnitudes =
                vectors.map_entries(|entry| flushed::<R>(entry.modulus(), self.floor))?.into_columns(&undecided)?;
            undecided.iter().zip(self.forms(&magnitudes)?).for_each(|(&column, form)| least[column] = form);
        }
        let suffices = |column: usize| needed[column] <= least[column] && least[column].is_finite();
        Ok((0..needed.len()).filter(|&column| !suffices(column)).collect())
    }
}

fn flushed<R: Real>(size: f64, floor: f64) -> R {
    R::from_f64(if size < floor { 0.0 } else { size })
}

/// The inner product of each column of one real matrix with the same column of another.
pub fn column_products<R: Real>(left: &Distributed<R>, right: &Distributed<R>) -> Vec<f64> {
    let mut others = right.held();
    left.column_sums(|_, column| {
        let other: &[R] = others.next().expect("the matrices are equally wide").1;
        column.iter().zip(other).map(|(x, y)| x.as_f64() * y.as_f64()).sum()
    })
}

/// The eigenvalues whose error exceeds their target. `is_rough` suits errors of about eps ||A||.
pub fn open<T: Scalar>(
    pencil: &Pencil<'_, T>,
    (spectrum, vectors): (&Spectrum, &Vectors<T>),
    accuracy: Accuracy,
    is_rough: bool,
) -> Result<Vec<usize>, Failure> {
    let _phase = Phase::Test.enter();
    match accuracy {
        Accuracy::Normwise => return Ok(Vec::new()),
        Accuracy::Full => return Ok(spectrum.beyond_target::<T>(1.0)),
        Accuracy::Relative => {}
    }
    // What the form must reach, unless the eigenvalue itself does.
    let need = |index: usize| {
        let size: f64 = spectrum.values[index].abs();
        let needed: f64 = spectrum.errors[index] / (TARGET * T::EPSILON) - size * vectors.weights[index];
        if needed <= size { 0.0 } else { needed }
    };
    let needed: Vec<f64> = (0..spectrum.values.len()).map(need).collect();
    if needed.iter().all(|&needed| needed == 0.0) {
        return Ok(Vec::new());
    }
    let in_unit = |exponent: i32| {
        Vec::from_iter(needed.iter().map(|&needed| power::times_two_to(needed, spectrum.exponent - exponent)))
    };
    if is_rough {
        let magnitudes: Magnitudes<f32> = Magnitudes::of(pencil, true)?;
        magnitudes.falling_short(vectors.beside_a(), &in_unit(magnitudes.exponent))
    } else {
        let magnitudes: Magnitudes<T::Real> = Magnitudes::of(pencil, false)?;
        magnitudes.falling_short(vectors.beside_a(), &in_unit(magnitudes.exponent))
    }
}
