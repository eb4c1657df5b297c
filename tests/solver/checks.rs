//! What a correct result looks like, for each kind of routine.

use crate::accuracy::TARGET_ROUNDINGS;
use crate::caller::{Case, Eigenpairs, Request, Svd, TRIANGLES, Triangle, number, text};
use crate::matrix::{Matrix, largest, ratio};
use crate::precision::Precision;
use crate::problems::{Accuracy, Input, Problem, Spectrum};

/// The error of a backward stable step that sums `terms` products.
pub fn rounding_limit(problem: &Problem, terms: usize) -> f64 {
    8.0 * (terms + 1) as f64 * problem.precision.epsilon()
}

/// The largest entry of `error` beside the same entry of `scale`.
fn largest_ratio(error: &Matrix, scale: &Matrix) -> f64 {
    let pairs = error.entries.iter().zip(&scale.entries);
    largest(pairs.map(|(error, scale)| ratio(error.norm(), scale.norm())))
}

/// The error in A = G J G^H, entry by entry beside |G| |G|^T, so that tiny entries count in full.
fn factorization_error(a: &Matrix, g: &Matrix, signs: &[i32]) -> f64 {
    let sizes = g.magnitudes();
    largest_ratio(&(a - &g.congruence(signs)), &(&sizes * &sizes.adjoint()))
}

/// What the last call may have left in each eigenvalue without breaking a promise, beyond [`Problem::tolerance`].
///
/// That tolerance holds for Jacobi's values. A value that passes its test keeps the error of the tridiagonal
/// solver, which is a backward error beside the largest value and within the promise. If that is below one
/// rounding of the largest value, only a pass of Newton's method in the working precision can show it.
fn unrefined_errors(problem: &Problem) -> Vec<f64> {
    let Spectrum { values, sensitivities, .. } = problem.spectrum();
    let are_some_kept = text("accuracy") == "relative" && number("refined") < values.len() as f64;
    let (norm, epsilon) = (largest(values.iter().map(|value| value.abs())), problem.precision.epsilon());
    let has_working_pass = number("passes") > 0.0 && number("projected") < number("refined");
    let error = |sensitivity: &f64| match TARGET_ROUNDINGS * epsilon * sensitivity {
        promise if are_some_kept && (has_working_pass || promise >= epsilon * norm) => {
            promise.min(rounding_limit(problem, values.len()) * norm)
        }
        _ => 0.0,
    };
    sensitivities.iter().map(error).collect()
}

impl Case<'_> {
    pub fn with_either_triangle(&mut self, request: Request) -> Request {
        Request { triangle: TRIANGLES[self.random.usize(..2)], ..request }
    }

    /// Solves for the whole spectrum and checks all that comes back.
    pub fn check(&mut self, problem: &Problem, request: Request) -> Option<Eigenpairs> {
        let result = self.solve(problem, request);
        self.equal("the refusal", result.as_ref().err(), None);
        let result = result.ok()?;
        if self.equal("M", result.values.len(), problem.input.order()) {
            self.check_eigenpairs(problem, &result, 0);
        }
        Some(result)
    }

    /// Checks the last call's consecutive eigenpairs, the lowest of which is number `first` from zero.
    pub fn check_eigenpairs(&self, problem: &Problem, result: &Eigenpairs, first: usize) {
        if !self.grid.is_judge() {
            return;
        }
        self.holds("W ascends", result.values.is_sorted());
        let (unrefined, tolerance, scale) = (unrefined_errors(problem), problem.tolerance(), problem.error_scale());
        let limits = problem.spectrum().values.iter().zip(unrefined);
        let limits = Vec::from_iter(limits.map(|(&value, unrefined)| unrefined.max(tolerance * scale(value))));
        let places = Vec::from_iter(first..first + result.values.len());
        let share = |(&value, &place): (&f64, &usize)| {
            ratio((problem.unscale(value) - problem.spectrum().values[place]).abs(), limits[place])
        };
        self.at_most("eigenvalues over their limits", largest(result.values.iter().zip(&places).map(share)), 1.0);
        if let Some(vectors) = &result.vectors {
            self.check_eigenvectors(problem, vectors, &places, &limits);
        }
        if let (Input::Pair { b, .. }, Some(lower)) = (&problem.input, &result.cholesky) {
            let is_positive = |i| lower[(i, i)].re > 0.0 && lower[(i, i)].im == 0.0;
            self.holds("B's factor has a positive diagonal", (0..b.rows).all(is_positive));
            let error = factorization_error(b, lower, &vec![1; b.rows]);
            self.at_most("B - L L^H", error, rounding_limit(problem, b.rows));
        }
    }

    /// Expands each vector in the exact ones. Its part along another eigenvector may only be as
    /// large as the `limits` of the two eigenvalues over their gap, which also serves for clusters.
    fn check_eigenvectors(&self, problem: &Problem, vectors: &Matrix, places: &[usize], limits: &[f64]) {
        let Spectrum { values, duals, .. } = problem.spectrum();
        let parts = &duals.adjoint() * vectors;
        let leak = |other: usize, own: usize| ratio((values[other] - values[own]).abs(), limits[other] + limits[own]);
        self.at_most(
            "eigenvectors over their limits",
            parts.map(|i, j, part| part * leak(i, places[j])).largest_entry(),
            1.0,
        );
        let limit = match problem.input {
            // Orthogonality in B's inner product depends on B's condition.
            Input::Pair { .. } => problem.tolerance(),
            _ => 2.0 * rounding_limit(problem, vectors.rows),
        };
        self.at_most("orthogonality", parts.departure_from_orthonormality().largest_entry(), limit);
    }

    /// Checks by the residual alone, which needs no exact answer. A pair is of type 1, with B near the identity.
    pub fn check_residual(&mut self, problem: &Problem) -> Option<Eigenpairs> {
        let result = self.solve(problem, Request::EVERYTHING);
        self.equal("the refusal", result.as_ref().err(), None);
        let (Ok(Eigenpairs { values, vectors: Some(z), .. }), true) = (&result, self.grid.is_judge()) else {
            return result.ok();
        };
        let (h, size, b_z) = match &problem.input {
            Input::Factor { g, signs } => (g.congruence(signs), (g * &g.adjoint()).frobenius_norm(), z.clone()),
            Input::Hermitian(a) => (a.clone(), a.frobenius_norm(), z.clone()),
            Input::Pair { a, b, kind: 1 } => (a.clone(), a.frobenius_norm(), b * z),
            Input::Pair { .. } => panic!("{problem} is not of type 1"),
        };
        let limit = rounding_limit(problem, h.rows.max(problem.input.matrix().columns));
        self.equal("M", values.len(), h.rows);
        self.holds("W ascends", values.is_sorted());
        let residuals = (&(&h * z) - &b_z.scale_columns(values)).column_norms();
        self.at_most("H Z - B Z W", ratio(largest(residuals), size), limit);
        let departure = (&z.adjoint() * &b_z).map(|i, j, x| x - f64::from(i == j));
        self.at_most("orthogonality", departure.largest_entry(), 2.0 * limit);
        result.ok()
    }

    /// Factors a Hermitian problem and checks G J G^H. Returns the factor as an input.
    pub fn check_factorization(&mut self, problem: &Problem, triangle: Triangle) -> Option<Input> {
        let a = problem.input.matrix();
        let result = self.factorize(problem.precision, a, triangle);
        self.equal("the refusal", result.as_ref().err(), None);
        let (g, signs) = result.map(|factor| (factor.g, factor.signs)).ok()?;
        if self.grid.is_judge() {
            self.holds("each sign is 1 or -1", signs.iter().all(|sign| matches!(sign, 1 | -1)));
            let error = factorization_error(a, &g, &signs);
            self.at_most("A - G J G^H", error, rounding_limit(problem, a.rows));
            if let Accuracy::Relative { zeros } = problem.accuracy {
                let negative = problem.spectrum().values.iter().filter(|&&value| value < 0.0);
                let found = signs.iter().filter(|&&sign| sign < 0);
                self.equal("RANK", signs.len(), a.rows - zeros);
                self.equal("the count of negative signs", found.count(), negative.count());
            }
        }
        Some(Input::Factor { g, signs })
    }

    /// Computes and checks the hyperbolic SVD of a factor. `wanted` is for U and V.
    pub fn check_svd(&mut self, problem: &Problem, wanted: [bool; 2]) -> Option<Svd> {
        let Input::Factor { g, signs } = &problem.input else {
            panic!("{problem} is no factor");
        };
        let result = self.decompose(problem.precision, g, signs, wanted);
        self.equal("the refusal", result.as_ref().err(), None);
        let svd = result.ok()?;
        let mut sorted_signs = signs.clone();
        sorted_signs.sort_by_key(|sign| -sign);
        if self.equal("SIGNS", &svd.signs, &sorted_signs) && self.grid.is_judge() {
            self.check_left_side(problem, &svd);
            if let Some(v) = &svd.v {
                self.check_right_side(problem, signs, &svd, v);
            }
        }
        Some(svd)
    }

    /// Calls `p?gesvd`, and checks all that needs no exact answer. `wanted` is for U and V, and the error is INFO.
    pub fn check_gesvd(&mut self, precision: Precision, a: &Matrix, wanted: [bool; 2]) -> Result<Svd, i32> {
        let svd = self.gesvd(precision, a, wanted)?;
        if !self.grid.is_judge() {
            return Ok(svd);
        }
        let (limit, norm) = (TARGET_ROUNDINGS * precision.epsilon(), largest(svd.values.iter().copied()));
        self.holds("S descends to no less than zero", svd.values.iter().chain(&[0.0]).is_sorted_by(|a, b| a >= b));
        for (name, side, operator) in [("U", &svd.u, &a.adjoint()), ("V", &svd.v, a)] {
            let Some(vectors) = side else { continue };
            let departure = vectors.departure_from_orthonormality().largest_entry();
            self.at_most(&format!("orthogonality of {name}"), departure, limit);
            let lengths = (operator * vectors).column_norms();
            let errors = lengths.iter().zip(&svd.values).map(|(length, value)| (length - value).abs());
            self.at_most(&format!("the images of {name} beside S"), ratio(largest(errors), norm), limit);
        }
        if let (Some(u), Some(v)) = (&svd.u, &svd.v) {
            let residual = a - &(&u.scale_columns(&svd.values) * &v.adjoint());
            self.at_most("A - U S V^H", ratio(largest(residual.column_norms()), norm), limit);
        }
        Ok(svd)
    }

    /// S and U are the eigenpairs of G J G^H. Matching them by position also checks their order.
    fn check_left_side(&self, problem: &Problem, svd: &Svd) {
        let positive = svd.signs.iter().filter(|&&sign| sign > 0).count();
        let descends = |part: &[f64]| part.is_sorted_by(|a, b| a >= b);
        let (front, back) = svd.values.split_at(positive);
        self.holds("S descends within each sign", descends(front) && descends(back));
        let values = &problem.spectrum().values;
        let places = Vec::from_iter((0..values.len()).rev().take(positive).chain(0..back.len()));
        let errors = (svd.values.iter().zip(&places))
            .map(|(&value, &place)| (problem.unscale_root(value) / values[place].abs().sqrt() - 1.0).abs());
        self.at_most("singular values", largest(errors), problem.tolerance());
        if let Some(u) = &svd.u {
            let (tolerance, scale) = (problem.tolerance(), problem.error_scale());
            let limits = Vec::from_iter(values.iter().map(|&value| tolerance * scale(value)));
            self.check_eigenvectors(problem, u, &places, &limits);
        }
    }

    fn check_right_side(&self, problem: &Problem, signs: &[i32], svd: &Svd, v: &Matrix) {
        let lengths = v.column_norms();
        let departure = &v.adjoint().congruence(signs) - &Matrix::diagonal(&svd.signs);
        let error = largest_ratio(&departure, &departure.map(|i, j, _| lengths[i] * lengths[j]));
        self.at_most("V^H J V - J'", error, problem.tolerance());

        // Only a V whose tiny entries are right leaves a residual far below the terms of G v.
        let g = problem.input.matrix();
        let image = g * v;
        let residuals: Vec<f64> = match &svd.u {
            Some(u) => (&image - &u.scale_columns(&svd.values)).column_norms(),
            None => (image.column_norms().iter().zip(&svd.values)).map(|(norm, value)| (norm - value).abs()).collect(),
        };
        let sizes = g.column_norms();
        let terms = |j| (0..v.rows).map(|i| sizes[i] * v[(i, j)].norm()).sum::<f64>();
        let errors = (0..v.columns).map(|j| residuals[j] / terms(j));
        self.at_most("G V - U S", largest(errors), problem.tolerance());
    }
}
