//! Solves one problem for every target, and judges all three results by one run of the oracle.

use super::dependence::explains_refusal;
use super::limits::Limits;
use super::tally::Count;
use super::{TARGETS, Tally, Target};
use crate::caller::{Case, DEFAULT_TOL, Driver, Request, Selection, bounds, number, set};
use crate::matrix::Matrix;
use crate::problems::{Input, Problem, Spectrum};

#[derive(Clone, Copy, PartialEq)]
pub enum Routine {
    Eigensolver,
    /// `p?sygvs`, for a pair of type 1.
    Semidefinite,
    /// `p?gjsvd`.
    Svd,
    /// `p?gesvd`, for a square or tall factor with J = I.
    OrdinarySvd,
}

pub(super) struct Answer {
    pub values: Vec<f64>,
    pub bounds: Vec<f64>,
    pub vectors: Matrix,
    pub unresolved: usize,
    /// Which those are, if the routine can tell.
    pub unresolved_places: Option<Vec<usize>>,
}

fn bits(values: &[f64]) -> Vec<u64> {
    values.iter().map(|value| value.to_bits()).collect()
}

impl Case<'_> {
    /// Returns a tally for each of [`TARGETS`], which is empty on all ranks but the judge.
    pub fn check_every_target(&mut self, problem: &Problem, routine: Routine) -> [Tally; 3] {
        self.check_targets(problem, routine, TARGETS)
    }

    pub fn check_targets<const COUNT: usize>(
        &mut self,
        problem: &Problem,
        routine: Routine,
        targets: [Target; COUNT],
    ) -> [Tally; COUNT] {
        let spectrum = self.grid.is_judge().then(|| Spectrum::resolved(&problem.input));
        targets.map(|target| {
            set("accuracy", target.name());
            let answer = match (routine, &problem.input) {
                (Routine::Svd, Input::Factor { g, signs }) => self.singular_values(problem, g, signs),
                (Routine::OrdinarySvd, Input::Factor { g, .. }) => self.ordinary_singular_values(problem, g),
                (Routine::Semidefinite, Input::Pair { a, b, .. }) => self.finite_eigenpairs(problem, [a, b]),
                _ => self.eigenpairs(problem, target),
            };
            let judge = |spectrum| self.judge((problem, spectrum), routine, target, answer);
            spectrum.as_ref().map(judge).unwrap_or_default()
        })
    }

    /// Collective. Adds the report to what the last call returned.
    pub(super) fn answer(&self, values: Vec<f64>, vectors: Option<Matrix>) -> Answer {
        let (bounds, unresolved) = (bounds(values.len()), self.unresolved(values.len()));
        self.replicated("bounds", &bounds);
        Answer {
            values,
            bounds,
            vectors: vectors.expect("the vectors were asked for"),
            unresolved,
            unresolved_places: None,
        }
    }

    /// Collective. The report's count, after a call that returned `count` values.
    fn unresolved(&self, count: usize) -> usize {
        let unresolved = number("unresolved");
        self.replicated("count of unresolved values", &[unresolved]);
        self.holds(&format!("{unresolved} of {count} values can be unresolved"), unresolved <= count as f64);
        unresolved as usize
    }

    /// The error is INFO. Also checks that another job changes no bit.
    fn singular_values(&mut self, problem: &Problem, g: &Matrix, signs: &[i32]) -> Result<Answer, i32> {
        let wants_v = self.random.bool();
        let svd = self.decompose(problem.precision, g, signs, [true, wants_v])?;
        let answer = self.answer(svd.values, svd.u);
        let other = self.random.choice([[true, !wants_v], [false, true], [false, false]]).expect("there is a choice");
        let found = self.decompose(problem.precision, g, signs, other).map(|svd| bits(&svd.values));
        self.holds(&format!("S keeps its bits for U and V {other:?}"), found == Ok(bits(&answer.values)));
        Ok(answer)
    }

    /// The error is INFO. Decomposes G or its adjoint, whose V is the U of G. Another job must change no bit.
    fn ordinary_singular_values(&mut self, problem: &Problem, g: &Matrix) -> Result<Answer, i32> {
        let is_transposed = self.random.bool();
        let a = if is_transposed { &g.adjoint() } else { g };
        let svd = self.check_gesvd(problem.precision, a, [true; 2])?;
        let answer = self.answer(svd.values, if is_transposed { svd.v } else { svd.u });
        let other = self.random.choice([[true, false], [false, true], [false, false]]).expect("there is a choice");
        let found = self.gesvd(problem.precision, a, other).map(|svd| bits(&svd.values));
        self.holds(&format!("S keeps its bits for U and V {other:?}"), found == Ok(bits(&answer.values)));
        Ok(answer)
    }

    /// The error is INFO.
    fn finite_eigenpairs(&mut self, problem: &Problem, pair: [&Matrix; 2]) -> Result<Answer, i32> {
        let request = self.with_either_triangle(Request::EVERYTHING);
        let all = self.sygvs(problem.precision, pair, DEFAULT_TOL, request)?;
        assert_eq!([all.finite, all.values.len()], [problem.input.order(); 2], "FINITE and M of {problem}");
        Ok(self.answer(all.values, all.vectors))
    }

    /// The error is INFO. Also checks that asking for less changes no bit.
    fn eigenpairs(&mut self, problem: &Problem, target: Target) -> Result<Answer, i32> {
        let driver = if self.random.bool() { Driver::Evx } else { Driver::Evr };
        let everything = self.with_either_triangle(Request { driver, ..Request::EVERYTHING });
        let all = self.solve(problem, everything).map_err(|refusal| refusal.info)?;
        let order = problem.input.order();
        assert_eq!(all.values.len(), order, "M of {problem}");
        let mut all = self.answer(all.values, all.vectors);
        self.holds("W ascends", all.values.is_sorted());

        let first = self.random.usize(..order);
        let end = self.random.usize(first + 1..=order);
        let subset =
            Request { selection: Selection::Indices(first + 1, end), vectors: self.random.bool(), ..everything };
        for (request, range) in [(Request { vectors: false, ..everything }, 0..order), (subset, first..end)] {
            let found = self.solve(problem, request).map(|part| [bits(&part.values), bits(&bounds(part.values.len()))]);
            let is_same = found == Ok([bits(&all.values[range.clone()]), bits(&all.bounds[range])]);
            self.holds(&format!("W and the bounds keep their bits under {} for {request:?}", target.name()), is_same);
        }
        // The report counts among the selected values, so a selection of one tells of that one.
        let mut is_unresolved = |place: usize| {
            let one = Request { selection: Selection::Indices(place + 1, place + 1), vectors: false, ..everything };
            self.solve(problem, one).is_ok() && number("unresolved") == 1.0
        };
        let places = Vec::from_iter((0..order).filter(|&place| all.unresolved > 0 && is_unresolved(place)));
        self.equal("the values that are unresolved by themselves", places.len(), all.unresolved);
        all.unresolved_places = Some(places);
        Ok(all)
    }

    fn judge(
        &self,
        (problem, spectrum): (&Problem, &Spectrum),
        routine: Routine,
        target: Target,
        answer: Result<Answer, i32>,
    ) -> Tally {
        let limits = match (Limits::of_eigenvalues(problem, spectrum), &problem.input) {
            (squares, Input::Factor { signs, .. }) if routine == Routine::Svd => squares.of_singular_values(signs),
            (squares, Input::Factor { g, .. }) if routine == Routine::OrdinarySvd => {
                squares.of_ordinary_singular_values(g)
            }
            (limits, _) => limits,
        };
        let mut tally = Tally::default();
        tally.add(Count::Problems, true);
        match answer {
            Ok(Answer { values, bounds, vectors, unresolved, unresolved_places }) => {
                let mut unnamed = limits.misses(target, &values);
                unnamed.retain(|place| unresolved_places.as_ref().is_some_and(|places| !places.contains(place)));
                tally.add(Count::Failures, !self.equal("the misses that are not unresolved", unnamed, Vec::new()));
                tally += self.judge_values(&limits, target, &values, &bounds, unresolved);
                tally.add_unresolved(unresolved);
                // Full accuracy refines the singular values alone.
                let of_vectors = match (routine, target) {
                    (Routine::Svd | Routine::OrdinarySvd, Target::Full) => Target::Relative,
                    _ => target,
                };
                tally += self.judge_vectors((problem, spectrum), &limits, of_vectors, &vectors);
            }
            Err(info) => {
                let is_right = routine == Routine::Svd
                    && explains_refusal(info, problem.precision, problem.input.matrix(), &limits.exact);
                self.holds(&format!("INFO = {info} has a cause under {}", target.name()), is_right);
                tally.add(if is_right { Count::Refusals } else { Count::Failures }, true);
            }
        }
        tally
    }
}
