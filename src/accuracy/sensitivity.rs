//! The test of values in doubt, and the form |z|^H |A| |z| on which it rests for a matrix or pair.
//!
//! Cheaper sums bracket that form: with the diagonal blocks of A from below, and with its row sums
//! from above. Only the values that they leave undecided take a whole matrix product.

use super::problem::{Eigensystem, Needs, Problem};
use super::spectrum::Spectrum;
use crate::dense::blas::Operand::Plain;
use crate::dense::blas::multiply;
use crate::dense::{Matrix, Real, Scalar, View, kernels, power};
use crate::distributed::product::{add_product, adjoint_product, product};
use crate::distributed::{Distributed, Part, spans};
use crate::failure::Failure;
use crate::indices::{picked, positions};
use crate::newton::of_coupling;
use crate::pencil::Scaled;
use crate::report::Phase;
use crate::settings::Accuracy;
use crate::tolerances::{ROUGH_FLOOR, TARGET};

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
        let (indices, amounts): (Vec<usize>, Vec<f64>) = spectrum.doubtful().into_iter().filter(is_due).unzip();
        if !indices.is_empty() {
            let reach = |index: usize| (spectrum.values[index].abs() + spectrum.errors[index]) / TARGET;
            let cluster = spectrum.near_zero().into_iter().filter_map(|index| Some((columns[index]?, reach(index))));
            let needs = Needs { amounts, cluster: cluster.collect() };
            let columns: Vec<usize> = picked(&columns, &indices).into_iter().flatten().collect();
            let found: Vec<f64> = problem.sensitivities(fields, &columns, &spectrum.part(&indices), &needs)?;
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

/// [`Problem::sensitivities`] for some columns z: eps |z|^H |A| |z|, and what B adds to that. The lower triangle of A
/// comes in units of the values.
pub fn of_pencil<T: Scalar>(
    a: Scaled<T>,
    vectors: (&Distributed<T>, &[f64]),
    columns: &[usize],
    of_b: Vec<f64>,
    needs: &Needs,
) -> Result<Vec<f64>, Failure> {
    let as_form = |amount: f64| power::times_two_to(amount, -a.exponent) / T::EPSILON;
    let needs = Needs {
        amounts: needs.amounts.iter().zip(&of_b).map(|(amount, of_b)| as_form(amount - of_b)).collect(),
        cluster: needs.cluster.iter().map(|&(column, reach)| (column, as_form(reach))).collect(),
    };
    let forms: Vec<f64> = forms(a.matrix, vectors, columns, &needs)?;
    Ok(forms
        .into_iter()
        .zip(of_b)
        .map(|(form, of_b)| power::times_two_to(T::EPSILON * form, a.exponent) + of_b)
        .collect())
}

/// |z|^H |A| |z|, for needs in the same unit.
fn forms<T: Scalar>(
    a: Distributed<T>,
    (vectors, levels): (&Distributed<T>, &[f64]),
    columns: &[usize],
    Needs { amounts, cluster }: &Needs,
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
        forms[place] < amounts[place] && !(most[columns[place]]..f64::INFINITY).contains(&amounts[place])
    };
    let undecided: Vec<usize> = (0..columns.len()).filter(is_undecided).collect();
    for strip in undecided.chunks(triangle.strip_width(3)) {
        let sizes: Distributed<T::Real> = moduli(vectors, &picked(columns, strip), levels)?;
        let mut images: Distributed<T::Real> = Distributed::zeros(&sizes.grid, sizes.rows(), sizes.columns())?;
        add_product((&triangle, Part::Lower), &sizes, &mut images)?;
        strip.iter().zip(sizes.inner_products(&images)).for_each(|(&place, form)| forms[place] = form);
    }

    // Any combination of a cluster's vectors could be an eigenvector, so their couplings count too. In a bipartite
    // graph these are all that there is.
    let (members, reaches): (Vec<usize>, Vec<f64>) = cluster.iter().copied().unzip();
    let (is_member, partner) =
        (positions(&members, most.len()), picked(&most, &members).into_iter().fold(0.0, f64::max));
    let may_gain = |&place: &usize| {
        let column: usize = columns[place];
        is_member[column].is_some()
            && forms[place] < amounts[place]
            && amounts[place] <= most[column].sqrt() * partner.sqrt()
    };
    let short: Vec<usize> = (0..columns.len()).filter(may_gain).collect();
    if short.is_empty() || members.len() < 2 {
        return Ok(forms);
    }
    triangle.change_entries(|row, column, size| if row > column { size.scaled(0.5) } else { size });
    triangle.mirror()?;
    let partners: Distributed<T::Real> = moduli(vectors, &members, levels)?;
    for strip in short.chunks(triangle.strip_width(3)) {
        let images: Distributed<T::Real> = product(&triangle, &moduli(vectors, &picked(columns, strip), levels)?)?;
        let shift = |row: usize, _, size: T::Real| of_coupling(size.as_f64(), reaches[row]);
        let shifts: Vec<f64> = adjoint_product(&partners, &images)?.entry_maxima(shift);
        strip.iter().zip(shifts).for_each(|(&place, shift)| forms[place] = forms[place].max(shift));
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
