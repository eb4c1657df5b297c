//! Solves one problem for every target, and judges all three results by one run of the oracle.

use super::dependence::explains_refusal;
use super::limits::Limits;
use super::tally::Count;
use super::{TARGETS, Tally, Target};
use crate::caller::{Case, DEFAULT_TOL, Driver, Request, Selection, bounds, set};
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

struct Answer {
    values: Vec<f64>,
    bounds: Vec<f64>,
    vectors: Matrix,
}

fn bits(values: &[f64]) -> Vec<u64> {
    values.iter().map(|value| value.to_bits()).collect()
}

impl Case<'_> {
    /// Returns a tally for each of [`TARGETS`], which is empty on all ranks but the judge.
    pub fn check_every_target(&mut self, problem: &Problem, routine: Routine) -> [Tally; 3] {
        let spectrum = self.grid.is_judge().then(|| Spectrum::resolved(&problem.input));
        TARGETS.map(|target| {
            set("accuracy", target.name());
            let answer = match (routine, &problem.input) {
                (Routine::Svd, Input::Factor { g, signs }) => self.singular_values(problem, g, signs),
                (Routine::OrdinarySvd, Input::Factor { g, .. }) => self.ordinary_singular_values(problem, g),
                (Routine::Semidefinite, Input::Pair { a, b, .. }) => self.finite_eigenpairs(problem, [a, b]),
                _ => self.eigenpairs(problem, target),
            };
            if let Ok(answer) = &answer {
                self.replicated("bounds", &answer.bounds);
            }
            let judge = |spectrum| self.judge((problem, spectrum), routine, target, answer);
            spectrum.as_ref().map(judge).unwrap_or_default()
        })
    }

    /// The error is INFO.
    fn singular_values(&mut self, problem: &Problem, g: &Matrix, signs: &[i32]) -> Result<Answer, i32> {
        let wants_v = self.random.bool();
        let svd = self.decompose(problem.precision, g, signs, [true, wants_v])?;
        Ok(Answer { bounds: bounds(g.columns), values: svd.values, vectors: svd.u.expect("U was asked for") })
    }

    /// The error is INFO. Decomposes G or its adjoint, whose V is the U of G.
    fn ordinary_singular_values(&mut self, problem: &Problem, g: &Matrix) -> Result<Answer, i32> {
        let is_transposed = self.random.bool();
        let a = if is_transposed { &g.adjoint() } else { g };
        let svd = self.check_gesvd(problem.precision, a, [true; 2])?;
        let vectors = if is_transposed { svd.v } else { svd.u }.expect("both sides were asked for");
        Ok(Answer { bounds: bounds(g.columns), values: svd.values, vectors })
    }

    /// The error is INFO.
    fn finite_eigenpairs(&mut self, problem: &Problem, pair: [&Matrix; 2]) -> Result<Answer, i32> {
        let request = self.with_either_triangle(Request::EVERYTHING);
        let all = self.sygvs(problem.precision, pair, DEFAULT_TOL, request)?;
        assert_eq!([all.finite, all.values.len()], [problem.input.order(); 2], "FINITE and M of {problem}");
        Ok(Answer { bounds: bounds(all.finite), values: all.values, vectors: all.vectors.expect("Z was asked for") })
    }

    /// The error is INFO. Also checks that asking for less changes no bit.
    fn eigenpairs(&mut self, problem: &Problem, target: Target) -> Result<Answer, i32> {
        let driver = if self.random.bool() { Driver::Evx } else { Driver::Evr };
        let everything = self.with_either_triangle(Request { driver, ..Request::EVERYTHING });
        let all = self.solve(problem, everything).map_err(|refusal| refusal.info)?;
        let order = problem.input.order();
        assert_eq!(all.values.len(), order, "M of {problem}");
        let all_bounds = bounds(order);
        self.holds("W ascends", all.values.is_sorted());

        let first = self.random.usize(..order);
        let end = self.random.usize(first + 1..=order);
        let subset =
            Request { selection: Selection::Indices(first + 1, end), vectors: self.random.bool(), ..everything };
        for (request, range) in [(Request { vectors: false, ..everything }, 0..order), (subset, first..end)] {
            let found = self.solve(problem, request).map(|part| [bits(&part.values), bits(&bounds(part.values.len()))]);
            let is_same = found == Ok([bits(&all.values[range.clone()]), bits(&all_bounds[range])]);
            self.holds(&format!("W and the bounds keep their bits under {} for {request:?}", target.name()), is_same);
        }
        Ok(Answer { values: all.values, bounds: all_bounds, vectors: all.vectors.expect("Z was asked for") })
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
            Ok(Answer { values, bounds, vectors }) => {
                tally += self.judge_values(&limits, target, &values, &bounds);
                // Full accuracy refines the singular values alone.
                let of_vectors = match (routine, target) {
                    (Routine::Svd | Routine::OrdinarySvd, Target::Full) => Target::Relative,
                    _ => target,
                };
                tally += self.judge_vectors((problem, spectrum), &limits, of_vectors, &vectors);
            }
            Err(info) => {
                let values = Vec::from_iter(limits.exact.iter().map(|exact| exact.value));
                let is_right = routine == Routine::Svd
                    && explains_refusal(info, problem.precision, problem.input.matrix(), &values);
                self.holds(&format!("INFO = {info} has a cause under {}", target.name()), is_right);
                tally.add(if is_right { Count::Refusals } else { Count::Failures }, true);
            }
        }
        tally
    }
}
