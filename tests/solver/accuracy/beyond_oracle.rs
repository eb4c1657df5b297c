//! Judges a problem that is too large for the oracle, by closed forms and by a sample of its vectors.

use super::limits::{Exact, Limits, TARGET_ROUNDINGS};
use super::quotients::Quotients;
use super::solves::Answer;
use super::tally::{Count, Ratio};
use super::vectors::VECTOR_ALLOWANCE;
use super::{Routine, Tally, Target};
use crate::caller::{Case, Eigenpairs, Request, Svd, bounds, set};
use crate::matrix::{Matrix, largest, ratio};
use crate::problems::{Input, Known, Problem};

/// The sample has this many values spread over the spectrum, with both ends, and as many of those nearest to zero.
const HALF_SAMPLE: usize = 6;

/// Above this order, a proof under `full` takes too long for a test.
const HIGHEST_PROVED_ORDER: usize = 600;

fn sample_of(values: &[f64]) -> Vec<usize> {
    let mut sample = Vec::from_iter(0..values.len());
    sample.sort_by(|&i, &j| values[i].abs().total_cmp(&values[j].abs()));
    sample.truncate(HALF_SAMPLE);
    sample.extend((0..HALF_SAMPLE).map(|k| k * (values.len() - 1) / (HALF_SAMPLE - 1)));
    sample.sort_unstable();
    sample.dedup();
    sample
}

/// Under `normwise` only the bound is held, since the norms of a pair's inverse are not known.
fn exact(place: usize, [value, sensitivity]: Known) -> Exact {
    Exact { value, sensitivity, loosest_sensitivity: sensitivity, normwise_sensitivity: f64::INFINITY, place }
}

fn root_of([square, sensitivity]: Known) -> Known {
    [square.abs().sqrt(), sensitivity / (2.0 * square.abs().sqrt())]
}

impl Case<'_> {
    /// Solves a problem, and holds it to the `known` eigenvalues if there are any, and to its own vectors. A factor
    /// for an SVD has independent columns and J = I.
    pub fn check_beyond_oracle(
        &mut self,
        problem: &Problem,
        known: &[Known],
        routine: Routine,
        target: Target,
    ) -> Tally {
        set("accuracy", target.name());
        let (precision, g) = (problem.precision, problem.input.matrix());
        let answer = match routine {
            Routine::Svd | Routine::OrdinarySvd => {
                let svd = match routine {
                    Routine::Svd => self.decompose(precision, g, &vec![1; g.columns], [true, false]),
                    _ => self.gesvd(precision, g, [true, false]),
                };
                svd.map(|svd| (self.answer(svd.values, svd.u), None))
            }
            _ => {
                let request = self.with_either_triangle(Request::EVERYTHING);
                let result = self.solve(problem, request).map_err(|refusal| refusal.info);
                result.map(|pairs| (self.answer(pairs.values, pairs.vectors), pairs.cholesky))
            }
        };
        self.equal("the refusal", answer.as_ref().err(), None);
        if let Ok((answer, _)) = &answer {
            self.check_against_proof(problem, answer);
        }
        let mut tally = Tally::default();
        let (Ok((answer, cholesky)), true) = (answer, self.grid.is_judge()) else { return tally };
        let are_roots = matches!(routine, Routine::Svd | Routine::OrdinarySvd);
        if !known.is_empty() {
            let in_order = if are_roots { known.iter().rev().copied().map(root_of).collect() } else { known.to_vec() };
            let exact = in_order.into_iter().enumerate().map(|(place, known)| exact(place, known));
            let limits = Limits::new(exact.collect(), precision.epsilon(), are_roots);
            if self.equal("the count of values", answer.values.len(), known.len()) {
                tally += self.judge_values(&limits, target, &answer.values, &answer.bounds, answer.unresolved);
            }
        }
        tally += self.judge_sample(problem, (&answer, cholesky.as_ref()), are_roots, target);
        tally.add(Count::Problems, true);
        tally.add_unresolved(answer.unresolved);
        tally
    }

    /// Collective. Proved bounds under `full` are a second oracle, which reaches every value.
    fn check_against_proof(&mut self, problem: &Problem, answer: &Answer) {
        let admits_proof = matches!(problem.input, Input::Hermitian(_) | Input::Pair { kind: 1, .. });
        if !admits_proof || answer.values.len() > HIGHEST_PROVED_ORDER {
            return;
        }
        set("accuracy", "full");
        set("bounds", "proved");
        let result = self.solve(problem, Request { vectors: false, ..Request::EVERYTHING });
        self.equal("the refusal of a proof", result.as_ref().err(), None);
        let Ok(Eigenpairs { values, .. }) = result else { return };
        let proved = bounds(values.len());
        let excess = |k: usize| ratio((answer.values[k] - values[k]).abs(), answer.bounds[k] + proved[k]);
        self.at_most("the distance from a proved value over both bounds", largest((0..values.len()).map(excess)), 1.0);
        let sharper = (0..values.len()).filter(|&k| proved[k] <= 16.0 * answer.bounds[k]).count();
        self.holds(&format!("the proof is a test for most values: {sharper}"), 2 * sharper >= values.len());
    }

    /// Collective. Holds all the eigenpairs that the last call returned to the default promise and to their bounds.
    pub fn check_sample(&self, problem: &Problem, result: Eigenpairs) {
        let answer = self.answer(result.values, result.vectors);
        if self.grid.is_judge() {
            println!(
                "    {}",
                self.judge_sample(problem, (&answer, result.cholesky.as_ref()), false, Target::Relative).nearness()
            );
        }
    }

    /// The same for the S and U of a factor, whose `signs` are those that came back.
    pub fn check_sample_of_svd(&self, problem: &Problem, svd: Svd) {
        let mut answer = self.answer(svd.values, svd.u);
        answer.values.iter_mut().zip(&svd.signs).for_each(|(value, &sign)| *value *= f64::from(sign));
        if self.grid.is_judge() {
            println!("    {}", self.judge_sample(problem, (&answer, None), true, Target::Relative).nearness());
        }
    }

    /// If the values `are_roots`, each has the sign of its eigenvalue.
    fn judge_sample(
        &self,
        problem: &Problem,
        (answer, cholesky): (&Answer, Option<&Matrix>),
        are_roots: bool,
        target: Target,
    ) -> Tally {
        let (sample, epsilon) = (sample_of(&answer.values), problem.precision.epsilon());
        let eigenvalues = Vec::from_iter(answer.values.iter().map(|&x| if are_roots { x * x.abs() } else { x }));
        let found = Quotients::new(&problem.input, (&eigenvalues, &answer.vectors), cholesky, &sample);
        let kindest = |(k, &place): (usize, &usize)| {
            let (mut known, mut doubt) = ([found.values[k], found.sensitivities[k]], found.doubts[k]);
            if are_roots {
                known = root_of(known);
                // The root of a rounded quotient is rounded twice.
                doubt = doubt / known[0] + f64::EPSILON * known[0];
                known[0] = known[0].copysign(found.values[k]);
            }
            exact(place, [answer.values[place].max(known[0] - doubt).min(known[0] + doubt), known[1]])
        };
        let limits = Limits::new(sample.iter().enumerate().map(kindest).collect(), epsilon, are_roots);
        let [values, bounds] =
            [&answer.values, &answer.bounds].map(|all| Vec::from_iter(sample.iter().map(|&k| all[k])));
        let mut tally = self.judge_values(&limits, target, &values, &bounds, answer.unresolved);

        let rounding = TARGET_ROUNDINGS * epsilon;
        let angles = largest(found.departures.iter().copied()) / (rounding * found.inner_product_condition);
        let mut shares = vec![(Ratio::Orthogonality, angles)];
        if target != Target::Normwise {
            shares.push((Ratio::VectorError, found.vector_error(&problem.input, rounding) / VECTOR_ALLOWANCE));
        }
        for (kind, share) in shares {
            tally.note(kind, share);
            let is_within =
                self.holds(&format!("{} is within 1 under {}: {share:.1e}", kind.name(), target.name()), share <= 1.0);
            tally.add(Count::Failures, !is_within);
        }
        tally
    }
}
