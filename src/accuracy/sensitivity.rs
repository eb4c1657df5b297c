//! The test of each eigenvalue of a matrix or pair, from the form |z|^H |A| |z|.
//!
//! Cheaper sums bracket that form: with the diagonal blocks of A from below, and with its row sums
//! from above. Only the eigenvalues that they leave undecided take a whole matrix product.

use super::metric::{Form, Vectors};
use super::pencil::{Pencil, Scaled};
use super::spectrum::Spectrum;
use crate::dense::blas::Operand::Plain;
use crate::dense::blas::multiply;
use crate::dense::{Matrix, Real, Scalar, View, kernels, power};
use crate::distributed::product::add_product;
use crate::distributed::{Distributed, Part, spans};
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
        for strip in undecided.chunks(self.triangle.strip_width()) {
            let magnitudes =
                vectors.select_columns(strip)?.map_entries(|entry| flushed(entry.modulus(), self.floor))?;
            strip.iter().zip(self.forms(&magnitudes)?).for_each(|(&column, form)| least[column] = form);
        }
        let suffices = |column: usize| needed[column] <= least[column] && least[column].is_finite();
        Ok((0..needed.len()).filter(|&column| !suffices(column)).collect())
    }
}

/// The moduli in the diagonal blocks of A, by local row and in single precision. They are enough to
/// accept the small eigenvalues of most dense or banded matrices, and cheap enough to keep.
pub struct DiagonalBlocks {
    sizes: Matrix<f32>,
    exponent: i32,
}

impl DiagonalBlocks {
    pub fn of<T: Scalar>(Scaled { matrix, exponent }: &Scaled<T>) -> Result<Self, Failure> {
        let (grid, width) = (&matrix.grid, matrix.grid.shape.block.min(matrix.rows()));
        let mut sizes: Matrix<f32> = grid.team.matrix(matrix.local.rows(), width)?;
        // Each column from its diagonal entry to the end of the block, with that entry's local row.
        let pieces = grid.diagonal(matrix.rows()).into_iter().map(|(row, column)| {
            (row, &matrix.local.column(column)[row..((row / width + 1) * width).min(matrix.local.rows())])
        });
        let pieces: Vec<(usize, &[T])> = pieces.collect();
        let largest: f64 =
            grid.team.largest(pieces.iter().map(|piece| kernels::largest_part(piece.1)).fold(0.0, f64::max));
        let top: i32 = if largest > 0.0 { power::exponent_of(largest) } else { 0 };
        for (row, piece) in pieces {
            let sizes: &mut [f32] = &mut sizes.column_mut(row % width)[row..];
            let size = |entry: &T| flushed(2.0 * power::times_two_to(entry.modulus(), -top), ROUGH_FLOOR);
            sizes.iter_mut().zip(piece).for_each(|(to, from)| *to = size(from));
            sizes[0] *= 0.5;
        }
        grid.across.sum(sizes.storage());
        Ok(Self { sizes, exponent: exponent + top })
    }

    /// For each column z, the part of |z|^H |A| |z| that these blocks make.
    fn forms<T: Scalar>(&self, vectors: &Distributed<T>) -> Result<Vec<f64>, Failure> {
        let (team, width, held) = (&vectors.grid.team, self.sizes.columns(), vectors.local.columns());
        let (mut sizes, mut images) = (team.matrix::<f32>(width, held)?, team.matrix::<f32>(width, held)?);
        let mut sums: Vec<f64> = vec![0.0; held];
        for rows in spans(0..self.sizes.rows(), width) {
            let (mut sizes, mut images) = (sizes.corner(rows.len(), held), images.corner(rows.len(), held));
            let entries: View<'_, T> = vectors.local.view().part(rows.clone(), ..);
            sizes.fill_with(|row, column| flushed(entries.at(row, column).modulus(), ROUGH_FLOOR));
            let block: View<'_, f32> = self.sizes.view().part(rows.clone(), ..rows.len());
            multiply(1.0, (block, Plain), (sizes.view(), Plain), 0.0, images.reborrow());
            sums.iter_mut()
                .enumerate()
                .for_each(|(column, sum)| *sum += kernels::dot(sizes.column(column), images.column(column)).real());
        }
        let mut sums = sums.into_iter();
        Ok(vectors.column_sums(|_, _| sums.next().expect("each local column has one")))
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

/// A sensitivity that every eigenvalue has, whatever its vector, in units of two to the power `exponent`.
/// The form is at least the smallest diagonal entry times |x|^2, and |x|^2 at least 1 / ||B||.
pub fn least<T: Scalar>(pencil: &Pencil<'_, T>, exponent: i32) -> Result<f64, Failure> {
    if pencil.form().is_some_and(|form| form != Form::AxEqualsBx) {
        return Ok(0.0);
    }
    let _phase = Phase::Test.enter();
    let norm_of_b: f64 = pencil.b()?.map_or(1.0, |b| b.largest_row_sum());
    let a: Scaled<T> = pencil.a(0, Part::Lower)?;
    Ok(power::times_two_to(a.matrix.least_on_diagonal() / norm_of_b, a.exponent - exponent))
}

/// The eigenvalues whose error exceeds their target. `blocks` are given for the errors of rung 1, which
/// are about eps ||A||, so that single precision can judge them.
pub fn open<T: Scalar>(
    pencil: &Pencil<'_, T>,
    (spectrum, vectors): (&Spectrum, &Vectors<T>),
    accuracy: Accuracy,
    blocks: Option<&DiagonalBlocks>,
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
    let mut needed: Vec<f64> = (0..spectrum.values.len()).map(need).collect();
    if let Some(blocks) = blocks {
        for (needed, form) in needed.iter_mut().zip(blocks.forms(vectors.beside_a())?) {
            if form.is_finite() && *needed <= power::times_two_to(form, blocks.exponent - spectrum.exponent) {
                *needed = 0.0;
            }
        }
    }
    if needed.iter().all(|&needed| needed == 0.0) {
        return Ok(Vec::new());
    }
    let in_unit = |exponent: i32| {
        Vec::from_iter(needed.iter().map(|&needed| power::times_two_to(needed, spectrum.exponent - exponent)))
    };
    if blocks.is_some() {
        let magnitudes: Magnitudes<f32> = Magnitudes::of(pencil, true)?;
        magnitudes.falling_short(vectors.beside_a(), &in_unit(magnitudes.exponent))
    } else {
        let magnitudes: Magnitudes<T::Real> = Magnitudes::of(pencil, false)?;
        magnitudes.falling_short(vectors.beside_a(), &in_unit(magnitudes.exponent))
    }
}
