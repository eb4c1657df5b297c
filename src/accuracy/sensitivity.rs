//! The test of values in doubt, and the form |z|^H |A| |z| on which it rests for a matrix or pair.
//!
//! Cheaper sums bracket that form: with the diagonal blocks of A from below, and with its row sums
//! from above. Only the values that they leave undecided take a whole matrix product.

use super::problem::{Eigensystem, Problem};
use super::spectrum::Spectrum;
use crate::dense::blas::Operand::Plain;
use crate::dense::blas::multiply;
use crate::dense::{Matrix, Real, Scalar, View, kernels, power};
use crate::distributed::product::add_product;
use crate::distributed::{Distributed, Part, spans};
use crate::failure::Failure;
use crate::indices::{picked, positions};
use crate::report::Phase;
use crate::settings::Accuracy;
use crate::tolerances::ROUGH_FLOOR;

/// Finds the sensitivities that the doubtful among some values need. `fields` has the vectors of `held`.
pub fn test<T: Scalar>(
    problem: &impl Problem<T>,
    spectrum: &mut Spectrum,
    fields: &[Distributed<T>],
    held: &[usize],
) -> Result<(), Failure> {
    if spectrum.goal.accuracy != Accuracy::Relative {
        return Ok(());
    }
    let (_phase, columns) = (Phase::Test.enter(), positions(held, spectrum.values.len()));
    // A value that has met its own target may then need more for its place.
    for is_for_place in [false, true] {
        let is_due =
            |&(index, _): &(usize, f64)| columns[index].is_some() && spectrum.meets_target(index) == is_for_place;
        let (indices, needed): (Vec<usize>, Vec<f64>) = spectrum.doubtful().into_iter().filter(is_due).unzip();
        if !indices.is_empty() {
            let columns: Vec<usize> = picked(&columns, &indices).into_iter().flatten().collect();
            let found: Vec<f64> = problem.sensitivities(fields, &columns, &spectrum.part(&indices), Some(&needed))?;
            for (index, found) in indices.into_iter().zip(found).filter(|(_, found)| found.is_finite()) {
                spectrum.sensitivities[index] = spectrum.sensitivities[index].max(found);
            }
        }
    }
    Ok(())
}

pub fn test_all<T: Scalar>(problem: &impl Problem<T>, found: &mut Eigensystem<T>) -> Result<(), Failure> {
    test(problem, &mut found.spectrum, &found.fields, &Vec::from_iter(0..found.fields[0].columns()))
}

/// For each column, the size below which an entry may be noise. Such entries could fake a sensitivity, since
/// an error d in a vector adds d to the form and only d^2 to the value. Larger errors show in the value.
/// Unless `is_cautious`, every entry counts.
pub fn noise_levels<T: Scalar>(vectors: &Distributed<T>, is_cautious: bool) -> Vec<f64> {
    let share: f64 = if is_cautious { T::EPSILON.sqrt() } else { 0.0 };
    vectors.column_norms().into_iter().map(|norm| share * norm).collect()
}

fn above<R: Real>(size: f64, level: f64) -> R {
    R::from_f64(if size < level { 0.0 } else { size })
}

/// The moduli of some columns, without the entries below each one's level.
pub fn moduli<T: Scalar>(
    vectors: &Distributed<T>,
    columns: &[usize],
    levels: &[f64],
) -> Result<Distributed<T::Real>, Failure> {
    let mut sizes: Distributed<T::Real> = vectors.select_columns(columns)?.into_magnitudes()?;
    sizes.change_entries(|_, place, size| above(size.as_f64(), levels[columns[place]]));
    Ok(sizes)
}

/// |z|^H |A| |z| for some columns z, from the lower triangle of A. `needed` is as for [`Problem::sensitivities`].
pub fn forms<T: Scalar>(
    a: Distributed<T>,
    (vectors, levels): (&Distributed<T>, &[f64]),
    columns: &[usize],
    needed: Option<&[f64]>,
) -> Result<Vec<f64>, Failure> {
    let mut triangle: Distributed<T::Real> = a.into_magnitudes()?;
    // Each entry below the diagonal stands for two.
    triangle.change_entries(|row, column, size| size.scaled(f64::from(row >= column) + f64::from(row > column)));
    let diagonal: Vec<f64> = triangle.diagonal();
    let own = |row: usize, column: usize, entry: T| {
        let size: f64 = above(entry.largest_part(), levels[column]);
        diagonal[row] * size * size
    };
    let mut forms: Vec<f64> = picked(&vectors.entry_sums(own), columns);
    let (across, down) = (triangle.row_sums(Real::as_f64), triangle.entry_sums(|_, _, size| size.as_f64()));
    let row_sums: Vec<f64> = across.into_iter().zip(down).map(|(across, down)| 0.5 * (across + down)).collect();
    let most: Vec<f64> = vectors.weighted_squares(&row_sums);
    let is_undecided = |&place: &usize| {
        needed.is_none_or(|needed| forms[place] < needed[place] && needed[place] <= most[columns[place]])
    };
    let undecided: Vec<usize> = (0..columns.len()).filter(is_undecided).collect();
    for strip in undecided.chunks(2 * triangle.strip_width()) {
        let sizes: Distributed<T::Real> = moduli(vectors, &picked(columns, strip), levels)?;
        let mut images: Distributed<T::Real> = Distributed::zeros(&sizes.grid, sizes.rows(), sizes.columns())?;
        add_product((&triangle, Part::Lower), &sizes, &mut images)?;
        strip.iter().zip(sizes.inner_products(&images)).for_each(|(&place, form)| forms[place] = form);
    }
    Ok(forms)
}

/// The moduli in the diagonal blocks of A, by local row and in single precision. They are enough to
/// accept the small eigenvalues of most dense or banded matrices, and cheap enough to keep.
pub struct DiagonalBlocks {
    sizes: Matrix<f32>,
    pub exponent: i32,
}

impl DiagonalBlocks {
    /// For the lower triangle of an A in units of two to the power `exponent`, with entries up to about 2^`top`.
    pub fn of<T: Scalar>(matrix: &Distributed<T>, exponent: i32, top: i32) -> Result<Self, Failure> {
        let (grid, width) = (&matrix.grid, matrix.grid.shape.block.min(matrix.rows()));
        let mut sizes: Matrix<f32> = grid.team.matrix(matrix.local.rows(), width)?;
        for (row, column) in grid.diagonal(matrix.rows()) {
            let piece: &[T] = &matrix.local.column(column)[row..((row / width + 1) * width).min(matrix.local.rows())];
            let sizes: &mut [f32] = &mut sizes.column_mut(row % width)[row..];
            let size = |entry: &T| above(2.0 * entry.modulus() * power::two_to(-top), ROUGH_FLOOR);
            sizes.iter_mut().zip(piece).for_each(|(to, from)| *to = size(from));
            sizes[0] *= 0.5;
        }
        grid.team.sum_many(&grid.across, sizes.storage())?;
        Ok(Self { sizes, exponent: exponent + top })
    }

    /// The part of [`forms`] that these blocks make.
    pub fn forms<T: Scalar>(
        &self,
        (vectors, levels): (&Distributed<T>, &[f64]),
        columns: &[usize],
    ) -> Result<Vec<f64>, Failure> {
        let held = |(place, &column): (usize, &usize)| Some((place, vectors.grid.columns.find(column)?));
        let (places, locals): (Vec<usize>, Vec<usize>) = columns.iter().enumerate().filter_map(held).unzip();
        let (team, width, levels) =
            (&vectors.grid.team, self.sizes.columns(), picked(levels, &picked(columns, &places)));
        let (mut sizes, mut images) =
            (team.matrix::<f32>(width, locals.len())?, team.matrix::<f32>(width, locals.len())?);
        let mut sums: Vec<f64> = vec![0.0; columns.len()];
        for rows in spans(0..self.sizes.rows(), width) {
            let (mut sizes, mut images) =
                (sizes.corner(rows.len(), locals.len()), images.corner(rows.len(), locals.len()));
            let entries: View<'_, T> = vectors.local.view().part(rows.clone(), ..);
            sizes.fill_with(|row, held| above(entries.at(row, locals[held]).modulus(), levels[held]));
            let block: View<'_, f32> = self.sizes.view().part(rows.clone(), ..rows.len());
            multiply(1.0, (block, Plain), (sizes.view(), Plain), 0.0, images.reborrow());
            for (held, &place) in places.iter().enumerate() {
                sums[place] += kernels::dot(sizes.column(held), images.column(held)).real();
            }
        }
        team.sum(&mut sums);
        Ok(sums)
    }
}
