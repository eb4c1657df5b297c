//! A pair whose B is definite but for some rows of zeros, on the climb.
//!
//! The pair that [`super::elimination`] leaves takes the place of the first two rungs. Its vectors are then measured
//! on the caller's own entries, and rung 3 refines there what the elimination has spoilt.

use super::elimination::Elimination;
use super::units::Units;
use super::with_infinite::WithInfinite;
use crate::accuracy::problem::{Eigensystem, Needs, Problem};
use crate::accuracy::ranking::Ranking;
use crate::accuracy::spectrum::{Goal, Spectrum, Unit};
use crate::accuracy::{climb, refinement, sensitivity};
use crate::certificate::{Matrices, sketch};
use crate::dense::Scalar;
use crate::distributed::pattern::structural_rank;
use crate::distributed::{Distributed, Loader, Part};
use crate::failure::Failure;
use crate::indices::without;
use crate::newton::Refinable;
use crate::pencil::{Form, Pencil, Scaled, checked};
use crate::problems::solve_pencil;
use crate::report::{Phase, Summary};
use crate::selection::{Request, Solution};
use crate::settings::{Accuracy, Settings};
use crate::tolerances::MOST_PASSES;

pub struct Massless<'a, T> {
    pub loaders: [Loader<'a, T>; 2],
    pub units: &'a Units,
    pub elimination: Elimination<T>,
    /// The unit of the scaled A.
    pub exponent: i32,
}

impl<T: Scalar> Massless<'_, T> {
    fn a(&self) -> Result<Distributed<T>, Failure> {
        Ok(self.units.exact_a(checked(self.loaders[0])?)?.matrix)
    }

    fn b(&self) -> Result<Distributed<T>, Failure> {
        self.units.exact_b(checked(self.loaders[1])?)
    }

    /// `None` if the scales are so tangled that the elimination breaks down.
    pub fn solve(
        &self,
        request: &Request,
        settings: &Settings,
        summary: &mut Summary,
    ) -> Result<Option<Solution<T>>, Failure> {
        if self.elimination.finite() == 0 {
            return Ok(Some(Solution::empty()));
        }
        let (values, vectors) = match self.start(settings, summary) {
            Err(Failure::NotDefinite { .. } | Failure::NotFinite | Failure::OutOfRange) => return Ok(None),
            outcome => outcome?,
        };
        let mut found: Eigensystem<T> = self.measure(values, vec![vectors], settings)?;
        sensitivity::test_all(self, &mut found)?;
        let mut poor: Vec<usize> = self.poor_vectors(&found)?;
        // Making the refined vectors orthogonal to the others can spoil some, so those get a second round.
        for round in 0..2 {
            let is_done: bool = round > 0 && poor.is_empty();
            if is_done || refinement::refine(self, &mut found, (MOST_PASSES, &poor), settings, summary)?.lows.is_empty()
            {
                break;
            }
            poor = self.poor_vectors(&found)?;
        }
        let mut ranking: Ranking = found.spectrum.ranking();
        // No bound resolves the value of a vector that is still poor.
        for (allowed, column) in ranking.allowed.iter_mut().zip(&ranking.columns) {
            *allowed = if poor.binary_search(column).is_ok() { f64::NEG_INFINITY } else { *allowed };
        }
        let callers = |wanted: &[usize]| self.units.restore_exact(found.fields.swap_remove(0).into_columns(wanted)?);
        ranking.answer(request, summary, callers).map(Some)
    }

    /// All finite eigenpairs, as the elimination gives them.
    pub(super) fn start(
        &self,
        settings: &Settings,
        summary: &mut Summary,
    ) -> Result<(Vec<f64>, Distributed<T>), Failure> {
        let (stiffness, mass) = (|| self.elimination.stiffness(self.a()?), || self.elimination.mass(self.b()?));
        let everything = Request::everything(self.elimination.finite());
        // Its entries are rounded, so there is nothing to gain beyond their condition.
        let accuracy: Accuracy =
            if settings.accuracy == Accuracy::Full { Accuracy::Relative } else { settings.accuracy };
        let pencil = Pencil::of_pair(Form::AxEqualsBx, &stiffness, &mass)?;
        let Solution { values, vectors, .. } =
            solve_pencil(pencil, &everything, &Settings { accuracy, wants_proof: false, ..*settings }, summary)?.0;
        let mut vectors: Distributed<T> = self.elimination.expand(vectors.expect("they were asked for"))?;
        if self.elimination.has_followers() {
            self.elimination.balance([&self.a()?, &self.b()?], (&values, &mut vectors), None)?;
        }
        Ok((values, vectors))
    }

    /// The errors that a sketch on the caller's entries shows.
    pub(super) fn measure(
        &self,
        values: Vec<f64>,
        fields: Vec<Distributed<T>>,
        settings: &Settings,
    ) -> Result<Eigensystem<T>, Failure> {
        let (_phase, order, count) = (Phase::Test.enter(), fields[0].rows(), values.len());
        let spectrum = Spectrum::new(values, vec![0.0; count], self.exponent, Goal::new::<T>(settings.accuracy, order));
        let (mut found, needs) =
            (Eigensystem { spectrum, fields }, Needs { amounts: vec![f64::INFINITY; count], cluster: Vec::new() });
        found.spectrum.sensitivities =
            self.sensitivities(&found.fields, &Vec::from_iter(0..count), &found.spectrum, &needs)?;
        let mut spectrum: Spectrum = climb::sketched(self, &found)?;
        if (0..count).any(|index| spectrum.may_be_zero(index)) {
            let kept: Vec<usize> = without(&Vec::from_iter(0..order), &self.elimination.dropped());
            spectrum.forced_zeros =
                kept.len() - structural_rank(&checked(self.loaders[0])?.select(&kept, &kept)?, Part::Lower);
        }
        Ok(Eigensystem { spectrum, ..found })
    }

    /// The columns whose residuals are large beside the norms. A soft constraint can hide such a one from its value.
    fn poor_vectors(&self, Eigensystem { spectrum, fields }: &Eigensystem<T>) -> Result<Vec<usize>, Failure> {
        let (_phase, matrices) = (Phase::Test.enter(), self.pencil(spectrum.largest())?.matrices);
        let residuals: Vec<f64> =
            sketch::residual_lengths(&matrices, (&spectrum.values, fields), &vec![1.0; fields[0].rows()])?;
        let (norm, lengths) =
            (matrices.unit * matrices.a.largest_row_sum(), fields[0].entry_norms(|_, _, x| x.modulus()));
        let limit =
            |index: usize| spectrum.goal.multiple * T::EPSILON * (norm + spectrum.values[index].abs()) * lengths[index];
        Ok((0..lengths.len()).filter(|&index| residuals[index] > limit(index) || residuals[index].is_nan()).collect())
    }

    /// For values up to the `largest`, in the unit of the scaled A.
    fn pencil(&self, largest: f64) -> Result<WithInfinite<'_, T>, Failure> {
        let matrices = Matrices::new((self.a()?, 0), Some(self.b()?), largest);
        Ok(WithInfinite { matrices, masses: self.units.masses(), elimination: &self.elimination })
    }
}

impl<T: Scalar> Problem<T> for Massless<'_, T> {
    fn sensitivities(
        &self,
        fields: &[Distributed<T>],
        columns: &[usize],
        part: &Spectrum,
        needs: &Needs,
    ) -> Result<Vec<f64>, Failure> {
        let weights: Vec<f64> = fields[0].weighted_squares(&self.units.masses());
        let of_b = |place: usize| T::EPSILON * part.least_modulus(place) * weights[columns[place]];
        let levels: Vec<f64> = sensitivity::noise_levels(&fields[0], true);
        let a = Scaled { matrix: self.a()?, exponent: self.exponent - part.exponent };
        sensitivity::of_pencil(a, (&fields[0], &levels), columns, (0..columns.len()).map(of_b).collect(), needs)
    }

    fn operator(&self, unit: Unit) -> Result<impl Refinable<T>, Failure> {
        self.pencil(unit.largest)
    }
}
