//! A matrix or a pair on the climb.

use std::cell::Cell;
use std::ops::Range;

use super::direct_sum;
use super::eigenvectors::Eigenvectors;
use crate::accuracy::problem::{Eigensystem, Needs, Problem, Scope, Sweepable};
use crate::accuracy::ranking::Ranking;
use crate::accuracy::sensitivity::{self, DiagonalBlocks};
use crate::accuracy::spectrum::{Goal, Spectrum, Unit};
use crate::accuracy::{climb, factorized, proof, surplus, tridiagonal};
use crate::certificate::Matrices;
use crate::dense::{Scalar, power};
use crate::distributed::{Distributed, Loader, Part};
use crate::failure::Failure;
use crate::indices::picked;
use crate::newton::{AnyType, Refinable};
use crate::normwise::Normwise;
use crate::pencil::{Form, Pencil, Scaled, metric};
use crate::report::Summary;
use crate::selection::{Choice, Request, Solution};
use crate::settings::{Accuracy, Settings, Start};
use crate::tolerances::SELECTION_MARGIN;

/// The selected eigenpairs of a Hermitian matrix.
pub fn solve_matrix<T: Scalar>(
    load: Loader<'_, T>,
    request: &Request,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<Solution<T>, Failure> {
    Ok(solve_pencil(Pencil::of_matrix(load)?, request, settings, summary)?.0)
}

/// The selected eigenpairs of a pair, and the Cholesky factor of B.
pub fn solve_pair<T: Scalar>(
    form: Form,
    [load_a, load_b]: [Loader<'_, T>; 2],
    request: &Request,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<(Solution<T>, Distributed<T>), Failure> {
    let (solution, pencil) = solve_pencil(Pencil::of_pair(form, load_a, load_b)?, request, settings, summary)?;
    Ok((solution, pencil.into_cholesky_factor()?))
}

/// The selected eigenpairs of either, once it is loaded. The pencil comes back.
pub fn solve_pencil<'a, T: Scalar>(
    (pencil, a): (Pencil<'a, T>, Scaled<T>),
    request: &Request,
    settings: &Settings,
    summary: &mut Summary,
) -> Result<(Solution<T>, Pencil<'a, T>), Failure> {
    if let Some(solution) = direct_sum::solve((&pencil, &a.matrix), request, settings, summary)? {
        return Ok((solution, pencil));
    }
    let mut problem: Hermitian<'_, T> = Hermitian::new(pencil, &a, settings)?;
    let (ranking, vectors) = problem.solve(a, request, settings, summary)?;
    Ok((ranking.answer(request, summary, |wanted| vectors.callers(&problem.pencil, wanted))?, problem.pencil))
}

pub struct Hermitian<'a, T> {
    pub pencil: Pencil<'a, T>,
    pub goal: Goal,
    blocks: DiagonalBlocks,
    /// How many zeros the pattern of A forces, once that is known.
    forced_zeros: Cell<Option<usize>>,
    /// Rung 1's vectors of the standard problem, unless they are the first field.
    guess: Option<Distributed<T>>,
}

impl<'a, T: Scalar> Hermitian<'a, T> {
    pub fn new(pencil: Pencil<'a, T>, a: &Scaled<T>, settings: &Settings) -> Result<Self, Failure> {
        let goal: Goal = Goal::new::<T>(settings.accuracy, a.matrix.rows());
        let blocks: DiagonalBlocks = DiagonalBlocks::of(&a.matrix, a.exponent, Scaled::<T>::TRIDIAGONAL_TOP)?;
        let forced_zeros = Cell::new((a.matrix.least_on_diagonal() > 0.0).then_some(0));
        Ok(Self { pencil, goal, blocks, forced_zeros, guess: None })
    }

    fn forced_zeros(&self) -> Result<usize, Failure> {
        let count: usize = self.forced_zeros.get().map_or_else(|| self.pencil.forced_zeros(), Ok)?;
        self.forced_zeros.set(Some(count));
        Ok(count)
    }

    fn count_zeros(&self, spectrum: &mut Spectrum) -> Result<(), Failure> {
        if (0..spectrum.values.len()).any(|index| spectrum.may_be_zero(index)) {
            spectrum.forced_zeros = self.forced_zeros()?;
        }
        Ok(())
    }

    /// All values, of which the chosen ones are final.
    pub fn solve(
        &mut self,
        a: Scaled<T>,
        choice: &impl Choice,
        settings: &Settings,
        summary: &mut Summary,
    ) -> Result<(Ranking, Eigenvectors<T>), Failure> {
        let mut first: Option<(Normwise<T>, Spectrum)> = self.first_rung(a, settings, summary)?;
        let may_stop: bool = !settings.asks_for_jacobi() && !self.is_to_prove(settings);
        if let Some((normwise, spectrum)) = first.as_mut().filter(|_| may_stop)
            && let Some(formed) = self.test_selection(normwise, spectrum, choice)?
        {
            let (normwise, spectrum) = first.expect("it has passed");
            return Ok((spectrum.ranking(), Eigenvectors { normwise: Some(normwise), ..formed }));
        }
        let (ranking, fields) = self.climb(first, settings, summary)?;
        let columns: Vec<usize> = (0..ranking.columns.len()).collect();
        Ok((ranking, Eigenvectors { normwise: None, fields, columns }))
    }

    fn is_to_prove(&self, settings: &Settings) -> bool {
        settings.wants_proof && self.pencil.admits_proof()
    }

    fn first_rung(
        &self,
        a: Scaled<T>,
        settings: &Settings,
        summary: &mut Summary,
    ) -> Result<Option<(Normwise<T>, Spectrum)>, Failure> {
        let (a, zeros) = (Some(a).filter(|_| settings.start != Start::Cold), || self.forced_zeros());
        let first = a.map(|a| tridiagonal::solve(a, &self.pencil, &zeros, self.goal, settings.staging));
        let Some((normwise, mut spectrum)) = first.transpose()?.flatten() else { return Ok(None) };
        summary.note_stages(normwise.stages);
        self.count_zeros(&mut spectrum).map(|()| Some((normwise, spectrum)))
    }

    /// The other rungs, and any proof. Returns the fields too.
    fn climb(
        &mut self,
        first: Option<(Normwise<T>, Spectrum)>,
        settings: &Settings,
        summary: &mut Summary,
    ) -> Result<(Ranking, Vec<Distributed<T>>), Failure> {
        let (mut ranking, mut found): (Ranking, Eigensystem<T>) = match first {
            Some((normwise, spectrum)) if !settings.asks_for_jacobi() => {
                let standard: Distributed<T> = normwise.into_all_vectors()?;
                self.guess = self.pencil.metric().map(|_| standard.copy()).transpose()?;
                let mut found = Eigensystem { spectrum, fields: metric::fields(self.pencil.metric(), standard)? };
                surplus::test(self, &mut found, || Ok(self.pencil.a(0, Part::All)?.matrix))?;
                climb::from_first(self, found, settings, summary)?
            }
            first => {
                self.guess = first.map(|(normwise, _)| normwise.into_all_vectors()).transpose()?;
                let found: Eigensystem<T> = climb::from_sweeps(self, None, settings, summary)?;
                (found.spectrum.ranking(), found)
            }
        };
        self.guess = None;
        if self.is_to_prove(settings) {
            proof::prove(self, (&mut ranking, &mut found), settings, summary)?;
        }
        Ok((ranking, found.fields))
    }

    /// Tests only what could bear on the selection. If all of it passes, the climb would keep its bits, and is not
    /// needed. Then returns the vectors that were formed. If there are any, all wanted ones are among them.
    fn test_selection(
        &self,
        normwise: &Normwise<T>,
        spectrum: &mut Spectrum,
        choice: &impl Choice,
    ) -> Result<Option<Eigenvectors<T>>, Failure> {
        let mut strict: Spectrum = spectrum.clone();
        strict.goal.multiple /= SELECTION_MARGIN;
        let (ranking, order) = (strict.ranking(), strict.values.len());
        let within: Range<usize> = choice.places::<T>(&ranking, 1.0);
        let runs = ranking.runs().into_iter().filter(|run| run.start < within.end && within.start < run.end);
        let reach: Range<usize> = runs.reduce(|first, last| first.start..last.end).unwrap_or_default();
        let doubtful = |spectrum: &Spectrum| {
            Vec::from_iter(
                spectrum.doubtful().into_iter().map(|(index, _)| index).filter(|index| reach.contains(index)),
            )
        };
        let mut batch: Vec<usize> = doubtful(&strict);
        if batch.is_empty() {
            return Ok(Some(Eigenvectors { normwise: None, fields: Vec::new(), columns: batch }));
        }
        // The test of a value near zero takes the vectors of all that are.
        let near_zero: Vec<usize> = strict.near_zero();
        if batch.iter().any(|index| near_zero.binary_search(index).is_ok()) {
            batch.retain(|index| near_zero.binary_search(index).is_err());
            batch.extend(near_zero);
        }
        let is_most: bool = 2 * batch.len() > order;
        batch.extend(choice.vectors::<T>(&ranking));
        batch.sort_unstable();
        batch.dedup();
        if is_most || batch.len() == order || self.goal.accuracy != Accuracy::Relative {
            return Ok(None);
        }
        let fields: Vec<Distributed<T>> = metric::fields(self.pencil.metric(), normwise.vectors(&batch)?)?;
        sensitivity::test(self, &mut strict, &fields, &batch)?;
        if !doubtful(&strict).is_empty() {
            return Ok(None);
        }
        spectrum.sensitivities = strict.sensitivities;
        Ok(Some(Eigenvectors { normwise: None, fields, columns: batch }))
    }
}

impl<T: Scalar> Sweepable<T> for Hermitian<'_, T> {
    fn sweep(
        &mut self,
        earlier: Option<(Eigensystem<T>, Scope<'_>)>,
        settings: &Settings,
        summary: &mut Summary,
    ) -> Result<Eigensystem<T>, Failure> {
        let earlier = earlier.map(|(Eigensystem { spectrum, mut fields }, scope)| {
            (spectrum, self.guess.take().unwrap_or_else(|| fields.swap_remove(0)), scope)
        });
        let guess: Option<(Distributed<T>, &[usize])> = match earlier {
            Some((spectrum, standard, Scope::Least(columns))) => {
                summary.refined = columns.len();
                return factorized::solve_least(&self.pencil, (spectrum, standard), (columns, settings), summary);
            }
            Some((_, standard, Scope::All { finished })) => Some((standard, finished)),
            None => self.guess.take().map(|guess| (guess, &[][..])),
        };
        let finished: usize = guess.as_ref().map_or(0, |(_, finished)| finished.len());
        let mut found: Eigensystem<T> = factorized::solve(&mut self.pencil, guess, (self.goal, settings), summary)?;
        summary.refined = found.spectrum.values.len() - finished;
        self.count_zeros(&mut found.spectrum)?;
        Ok(found)
    }
}

impl<T: Scalar> Problem<T> for Hermitian<'_, T> {
    /// eps (|z|^H |A| |z| + |w| |x|^H |B| |x|). The last form is at least the weight of x.
    fn sensitivities(
        &self,
        fields: &[Distributed<T>],
        columns: &[usize],
        part: &Spectrum,
        needs: &Needs,
    ) -> Result<Vec<f64>, Failure> {
        let (weights, levels) =
            (metric::weights(self.pencil.metric(), fields), sensitivity::noise_levels(&fields[0], part.has_noise));
        let of_b = |place: usize| T::EPSILON * part.least_modulus(place) * weights[columns[place]];
        let of_a = |form: f64| power::times_two_to(T::EPSILON * form, self.blocks.exponent - part.exponent);
        let forms = self.blocks.forms((&fields[0], &levels), columns)?.into_iter().enumerate();
        let mut found: Vec<f64> = forms.map(|(place, form)| of_a(form) + of_b(place)).collect();
        let is_short = |&place: &usize| !(needs.amounts[place]..f64::INFINITY).contains(&found[place]);
        let short: Vec<usize> = (0..columns.len()).filter(is_short).collect();
        if !short.is_empty() {
            let mut a: Scaled<T> = self.pencil.a(Scaled::<T>::PRODUCT_TOP, Part::Lower)?;
            a.exponent -= part.exponent;
            let needs = Needs { amounts: picked(&needs.amounts, &short), cluster: needs.cluster.clone() };
            let (columns, of_b) = (picked(columns, &short), short.iter().map(|&place| of_b(place)).collect());
            let whole: Vec<f64> = sensitivity::of_pencil(a, (&fields[0], &levels), &columns, of_b, &needs)?;
            short.into_iter().zip(whole).for_each(|(place, whole)| found[place] = whole);
        }
        Ok(found)
    }

    fn operator(&self, Unit { exponent, largest }: Unit) -> Result<impl Refinable<T>, Failure> {
        let a: Scaled<T> = self.pencil.a(Scaled::<T>::PRODUCT_TOP, Part::All)?;
        let mut matrices = Matrices::new((a.matrix, a.exponent - exponent), self.pencil.b()?, largest);
        let excess: i32 = power::exponent_of(matrices.unit) + exponent - a.exponent;
        let mut of_a: Option<Distributed<T>> = self.pencil.remainder_of_a(a.exponent, Part::All)?;
        of_a.iter_mut().for_each(|remainder| remainder.scale_by_power(-excess));
        matrices.remainders = [of_a, self.pencil.remainder_of_b(Part::All)?];
        Ok(AnyType { matrices, multiplier: self.pencil.metric().filter(|metric| metric.form != Form::AxEqualsBx) })
    }
}
