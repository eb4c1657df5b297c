//! The caller's own factor on the climb.
//!
//! Its fields are u and w = J G^H u. A value's sensitivity is 2 eps |u|^H |G| |w|.

use std::cell::Cell;

use crate::accuracy::estimates;
use crate::accuracy::problem::{Eigensystem, Needs, Problem, Scope, Sweepable};
use crate::accuracy::ranking::Ranking;
use crate::accuracy::sensitivity::{moduli, noise_levels};
use crate::accuracy::spectrum::{Goal, Spectrum, Unit};
use crate::dense::sums::MOST_ROUNDINGS;
use crate::dense::{Real, Scalar};
use crate::distributed::pattern::structural_rank;
use crate::distributed::product::{adjoint_product, product};
use crate::distributed::twofold::Twofold;
use crate::distributed::{Distributed, Loader, Part, probes};
use crate::factorization::geqp3::{Basis, PivotedQr, orthonormalized, pivoted_qr, solve_with_r};
use crate::failure::Failure;
use crate::indices::picked;
use crate::jacobi::{self, Diagonalization, Factor, Measured, Purpose};
use crate::newton::{Augmented, Refinable};
use crate::report::{Phase, Summary};
use crate::selection::{Request, Solution};
use crate::settings::{Accuracy, Settings};
use crate::tolerances::{FIRST_ORDER_LIMIT, PRODUCT_BITS, TARGET};

pub struct GivenFactor<'a, T> {
    load: Loader<'a, T>,
    pub signs: &'a [i32],
    purpose: Purpose,
    /// The lengths of the columns of G, once it has been swept.
    lengths: Vec<f64>,
    /// Has the vectors of the zeros that the shape forces.
    basis: Option<Basis<T>>,
    /// The sweeps' V with its small entries, if it is wanted and the second field lacks them. Rung 3 voids it.
    pub(super) sharpened: Cell<Option<Distributed<T>>>,
}

/// What turns the v of G v = s u into w. A value that has vanished keeps its direction.
pub fn root_of<T: Scalar>(value: f64) -> f64 {
    value.abs().sqrt().max(Factor::<T>::SHORTEST).copysign(value)
}

impl<'a, T: Scalar> GivenFactor<'a, T> {
    pub fn new(load: Loader<'a, T>, signs: &'a [i32]) -> Self {
        Self { load, signs, purpose: Purpose::Eigenpairs, lengths: Vec::new(), basis: None, sharpened: Cell::new(None) }
    }

    pub(super) fn for_singular_values(self, wants_right: bool) -> Self {
        Self { purpose: if wants_right { Purpose::SingularVectors } else { Purpose::SingularValues }, ..self }
    }

    fn is_svd(&self) -> bool {
        self.purpose != Purpose::Eigenpairs
    }

    pub(super) fn factor(&self) -> Result<Factor<T>, Failure> {
        let factor =
            Factor { matrix: (self.load)()?, signs: self.signs.to_vec(), exponent: 0, is_rank_revealing: false };
        factor.normalized().ok_or(Failure::NotFinite)
    }

    pub(super) fn norm(&self) -> f64 {
        self.lengths.iter().map(|length| length * length).sum::<f64>().sqrt()
    }

    /// The selected eigenpairs of G J G^H.
    pub fn solve(
        mut self,
        request: &Request,
        settings: &Settings,
        summary: &mut Summary,
    ) -> Result<Solution<T>, Failure> {
        let mut found: Eigensystem<T> = self.sweep(None, settings, summary)?;
        self.refine(&mut found, settings, summary)?;
        let Eigensystem { spectrum, mut fields } = found;
        let (vectors, has_moved) = (fields.swap_remove(0), spectrum.certified.is_some());
        drop(fields);
        let mut ranking: Ranking = spectrum.ranking();
        // The promise for an eigenvalue vanishes with its w, so none without digits is known to keep it.
        let relative =
            ranking.allowed.iter_mut().zip(&ranking.values).filter(|_| settings.accuracy == Accuracy::Relative);
        relative.for_each(|(allowed, value)| *allowed = allowed.min(FIRST_ORDER_LIMIT * value.abs()));
        ranking.answer(request, summary, |wanted| {
            let Some(basis) = self.basis.filter(|basis| basis.order() > vectors.columns()) else {
                return vectors.into_columns(wanted);
            };
            let basis: Basis<T> = if has_moved { pivoted_qr(vectors.copy()?, 0.0)?.basis } else { basis };
            let (places, columns): (Vec<usize>, Vec<usize>) =
                wanted.iter().enumerate().filter(|&(_, &index)| index < vectors.columns()).unzip();
            let mut selected: Distributed<T> = basis.columns(wanted)?;
            selected.copy_columns(&places, &vectors, &columns)?;
            Ok(selected)
        })
    }

    /// The V of the sweeps, in which the columns of the values that have vanished complete the others.
    fn completed(&self, right: Distributed<T>, values: &[f64]) -> Result<Distributed<T>, Failure> {
        // With both signs a value can be zero although its w is long.
        let is_known = |&index: &usize| index < right.columns() && (values[index] != 0.0 || !self.is_svd());
        let (known, vanished): (Vec<usize>, Vec<usize>) = (0..values.len()).partition(is_known);
        if vanished.is_empty() {
            return Ok(right);
        }
        let mut all: Distributed<T> = Distributed::zeros(&right.grid, right.rows(), values.len())?;
        all.copy_columns(&known, &{ right }, &known)?;
        let mut others: Distributed<T> = orthonormalized(all.copy()?, &vanished)?;
        others.apply_signs(self.signs);
        all.set_columns(&vanished, &others).map(|()| all)
    }

    /// W after a hyperbolic method. It is J G^H U, with the entries that this swamps from G W = U diag(`values`).
    fn solved_for(&self, u: &Distributed<T>, values: &[f64]) -> Result<Distributed<T>, Failure> {
        let g: Distributed<T> = self.factor()?.matrix;
        let mut images: Distributed<T> = adjoint_product(&g, u)?;
        let PivotedQr { basis, r, pivot_columns, .. } = pivoted_qr(g, Factor::<T>::SHORTEST)?;
        let (steps, roots) = (Vec::from_iter(0..r.rows()), |column: usize| root_of::<T>(values[column]));
        let mut w: Distributed<T> = basis.coordinates(u, r.rows())?;
        w.scale(&vec![1.0; steps.len()], roots);
        solve_with_r(r.into_columns(&pivot_columns)?, &steps, &mut w)?;
        w.scale(&vec![1.0; steps.len()], |column| roots(column).abs());
        w = w.spread_rows(&pivot_columns, self.signs.len())?;
        images.apply_signs(self.signs);
        let lengths: Vec<f64> = w.grid.rows.pick(&self.lengths);
        images.combine(&w, |_, images, solved| {
            for ((image, &solved), length) in images.iter_mut().zip(solved).zip(&lengths) {
                if (*image - solved).modulus() <= TARGET * T::EPSILON * length {
                    *image = solved;
                }
            }
        });
        Ok(images)
    }

    /// |u|^H |G| |w| for some columns. If `is_cautious`, without the entries that may be noise in either
    /// vector, and with `doubt` times the length of G's column taken off each entry of w.
    pub(super) fn forms(
        &self,
        fields: &[Distributed<T>],
        columns: &[usize],
        is_cautious: bool,
        doubt: f64,
    ) -> Result<Vec<f64>, Failure> {
        let (_phase, mut forms) = (Phase::Test.enter(), Vec::new());
        let levels: Vec<Vec<f64>> = fields.iter().map(|field| noise_levels(field, is_cautious)).collect();
        let loaded: Distributed<T> = self.factor()?.matrix;
        let g: Option<Distributed<T>> = (fields.len() == 1).then(|| loaded.copy()).transpose()?;
        let sizes: Distributed<T::Real> = loaded.into_magnitudes()?;
        for strip in columns.chunks(fields[0].strip_width(4)) {
            let mut w: Distributed<T::Real> = match &g {
                Some(g) => adjoint_product(g, &fields[0].select_columns(strip)?)?.into_magnitudes()?,
                None => moduli(&fields[1], strip, &levels[1])?,
            };
            let lengths: &[f64] = &self.lengths;
            w.change_entries(|row, _, size| T::Real::of((size.as_f64() - doubt * lengths[row]).max(0.0)));
            forms.extend(adjoint_product(&sizes, &moduli(&fields[0], strip, &levels[0])?)?.inner_products(&w));
        }
        Ok(forms)
    }

    /// The test right after the sweeps, whose w are orthogonal and so keep their directions where they have no digits.
    fn test_swept(&self, Eigensystem { spectrum, fields }: &mut Eigensystem<T>) -> Result<(), Failure> {
        let columns: Vec<usize> = (0..fields[0].columns()).filter(|&index| !spectrum.meets_target(index)).collect();
        if columns.is_empty() || spectrum.goal.accuracy != Accuracy::Relative {
            return Ok(());
        }
        // A root may be off by the target times eps |u|^H |G| |v|, even if that is more than itself.
        let second_order = |form: f64| TARGET * (T::EPSILON * form).powi(2);
        let (lengths, mut noise) = (fields[1].entry_norms(|_, _, entry| entry.modulus()), Vec::new());
        for (&index, form) in columns.iter().zip(self.forms(fields, &columns, true, 0.0)?) {
            let (root, least) = (root_of::<T>(spectrum.values[index]).abs(), spectrum.least_modulus(index).sqrt());
            let first_order: f64 = T::EPSILON * form * (least / root + if self.is_svd() { 1.0 } else { least / root });
            spectrum.sensitivities[index] = first_order.max(second_order(form / lengths[index]));
            if !spectrum.has_digits(index) && spectrum.values[index].abs() <= spectrum.target(index) {
                noise.push(index);
            }
        }

        // Rounding the entries would mix the vectors of such values, so each has the sensitivity of any combination.
        if noise.iter().any(|&index| !spectrum.meets_target(index)) {
            let (mut weights, share) = (vec![0.0; fields[0].columns()], (noise.len() as f64).sqrt().recip());
            noise.iter().for_each(|&index| weights[index] = share);
            let left: Distributed<T> = product(&fields[0], &probes::weighted(&fields[0].grid, &weights)?)?;
            noise.iter().for_each(|&index| weights[index] /= lengths[index].max(Factor::<T>::SHORTEST));
            let right: Distributed<T> = product(&fields[1], &probes::weighted(&left.grid, &weights)?)?;
            let mixed: f64 = second_order(self.forms(&[left, right], &[0], true, 0.0)?[0]);
            let most: f64 = picked(&spectrum.sensitivities, &noise).into_iter().fold(mixed, f64::max);
            noise.iter().for_each(|&index| spectrum.sensitivities[index] = most);
        }
        Ok(())
    }
}

impl<T: Scalar> Sweepable<T> for GivenFactor<'_, T> {
    fn sweep(
        &mut self,
        _earlier: Option<(Eigensystem<T>, Scope<'_>)>,
        settings: &Settings,
        summary: &mut Summary,
    ) -> Result<Eigensystem<T>, Failure> {
        let factor: Factor<T> = self.factor()?;
        let (exponent, rows) = (2 * factor.exponent, factor.matrix.rows());
        self.lengths = factor.matrix.column_norms();
        let Diagonalization { mut values, mut vectors, basis, right, sharpened, spreads, measured, sweeps } =
            jacobi::diagonalize(factor, None, self.purpose, settings, summary)?;
        (self.basis, summary.refined) = (basis, values.len());

        let (extent, nonzero) =
            (rows.max(self.signs.len()), self.lengths.iter().filter(|&&length| length > 0.0).count());
        let change: f64 = estimates::of_sweeps::<T>(extent, sweeps);
        let second_order: f64 = (change * self.norm()).powi(2);
        let error = |value: f64, size: f64| {
            estimates::of_given_factor::<T>(self.signs.len(), value, change * size, second_order)
        };
        let mut errors: Vec<f64> =
            values.iter().zip(spreads).map(|(&value, spread)| error(value, 2.0 * spread)).collect();
        let norms: Vec<f64> = right.as_ref().map_or_else(Vec::new, Distributed::column_norms);
        let squares: Vec<f64> = values.iter().zip(norms).map(|(value, norm)| value.abs() * norm * norm).collect();
        for (index, &Measured { error, length }) in measured.iter().enumerate() {
            let outside: f64 = if rows > values.len() { change * length } else { 0.0 };
            errors[index] =
                errors[index].min(estimates::of_measured::<T>(self.signs.len(), squares[index], error, outside));
        }
        // Columns that have vanished in QR leave zeros with errors. Only those that the shape forces are exact.
        errors.resize(rows.min(nonzero), error(0.0, 0.0));
        let (is_svd, swept) = (self.is_svd(), values.len());
        values.resize(if is_svd { self.signs.len() } else { errors.len() }, 0.0);
        if let Some(basis) = self.basis.as_ref().filter(|_| swept < values.len()) {
            vectors = basis.completing(&vectors, values.len())?;
        }
        self.sharpened.set(sharpened.map(|sharpened| self.completed(sharpened, &values)).transpose()?);
        let mut right: Option<Distributed<T>> = right.map(|right| self.completed(right, &values)).transpose()?;
        let is_w = |column: usize| values[column] == 0.0 && column < swept && !is_svd;
        let root = |column: usize| if is_w(column) { 1.0 } else { root_of::<T>(values[column]) };
        right.iter_mut().for_each(|right| right.scale(&vec![1.0; self.signs.len()], root));
        let fields: Vec<Distributed<T>> = [vectors].into_iter().chain(right).collect();
        values.resize(if is_svd { self.signs.len() } else { rows }, 0.0);
        errors.resize(values.len(), 0.0);

        let goal: Goal = Goal::new::<T>(settings.accuracy, self.signs.len().max(rows.min(MOST_ROUNDINGS)));
        let mut sensitivities: Vec<f64> = values.iter().map(|value| 2.0 * T::EPSILON * value.abs()).collect();
        // |G|^H |u| is at least |w|.
        sensitivities.iter_mut().zip(squares).for_each(|(least, square)| *least = least.max(2.0 * T::EPSILON * square));
        let mut found = Eigensystem { spectrum: Spectrum::new(values, errors, exponent, goal), fields };
        (found.spectrum.sensitivities, found.spectrum.floor) = (sensitivities, 2.0 * estimates::of_underflow::<T>());
        if (0..found.fields[0].columns()).any(|index| found.spectrum.may_be_zero(index)) {
            found.spectrum.forced_zeros = found.spectrum.values.len() - structural_rank(&(self.load)()?, Part::All);
        }
        if found.fields.len() == 2 {
            self.test_swept(&mut found)?;
        }
        Ok(found)
    }
}

impl<T: Scalar> Problem<T> for GivenFactor<'_, T> {
    fn sensitivities(
        &self,
        fields: &[Distributed<T>],
        columns: &[usize],
        _part: &Spectrum,
        _needs: &Needs,
    ) -> Result<Vec<f64>, Failure> {
        // Any error in u reaches w with the whole length of a column of G.
        let forms: Vec<f64> = self.forms(fields, columns, true, TARGET * T::EPSILON)?;
        Ok(forms.into_iter().map(|form| 2.0 * T::EPSILON * form).collect())
    }

    /// The u of a tall G has left the range of G by about the relative error of its value. G w in twice
    /// the precision lies in that range, and gives u again once the larger vectors are taken out.
    fn prepare(&self, Eigensystem { spectrum, fields }: &mut Eigensystem<T>, open: &[usize]) -> Result<(), Failure> {
        self.sharpened.take();
        if fields.len() == 1 {
            fields.push(self.solved_for(&fields[0], &spectrum.values)?);
        }
        let lost: Vec<usize> = open.iter().copied().filter(|&index| !spectrum.has_digits(index)).collect();
        if fields[0].rows() == fields[0].columns() || lost.is_empty() {
            return Ok(());
        }
        let mut directions: Distributed<T> = fields[1].select_columns(&lost)?;
        directions.divide_columns(&Vec::from_iter(directions.column_norms().iter().map(|norm| norm.max(T::TINY))));
        let images: Distributed<T> = Twofold::product(&self.factor()?.matrix, (&directions, None))?.high;
        // What is taken out leaves eps of itself, which must not swamp a value that may be right.
        let (norms, values) = (images.column_norms(), picked(&spectrum.values, &lost));
        let gains = |&place: &usize| {
            values[place] == 0.0 || T::EPSILON * norms[place] < FIRST_ORDER_LIMIT * values[place].abs().sqrt()
        };
        let places: Vec<usize> = (0..lost.len()).filter(gains).collect();
        let (mut all, renewed) = (fields[0].copy()?, picked(&lost, &places));
        // The other columns are made the longest, so that they come first and stay.
        all.scale_by_power(T::MAX_EXPONENT / 2 - 2);
        all.copy_columns(&renewed, &images, &places)?;
        drop((images, directions));
        fields[0].set_columns(&renewed, &orthonormalized(all, &renewed)?)
    }

    fn operator(&self, _unit: Unit) -> Result<impl Refinable<T>, Failure> {
        let mut g: Distributed<T> = self.factor()?.matrix;
        g.scale_by_power(-PRODUCT_BITS);
        Ok(Augmented { g, signs: self.signs })
    }

    fn depth(&self) -> f64 {
        T::EPSILON.powi(if self.is_svd() { 4 } else { 2 })
    }
}
