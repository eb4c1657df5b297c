//! H z = w J z: closed dispersion laws, the oracle on graded input, and zero modes of both kinds.

use std::f64::consts::TAU;
use std::iter::repeat_with;

use fastrand::Rng;
use num_complex::Complex64;

use super::{check_route, methods};
use crate::accuracy::TARGET_ROUNDINGS;
use crate::caller::{
    Bosons, Case, DEFAULT_TOL, Eigenpairs, Request, Selection, bounds, number, run, run_on_cores, set,
};
use crate::matrix::{Matrix, largest, ratio};
use crate::precision::Precision::{Double, DoubleComplex};
use crate::precision::{PRECISIONS, Precision};
use crate::problems::{Generator, Inertia, Input, Spectrum, entrywise_bounds};

/// FORM, or J for the whole matrix of form S.
const FORMS: [u8; 4] = *b"JHSD";

/// A problem, with all of its H.
struct Model {
    precision: Precision,
    input: Bosons,
    h: Matrix,
    signs: Vec<i32>,
}

/// The energies that are not zero, ascending, each with its |z|^T |H| |z|. Blocks return the positive ones.
type Exact = Vec<[f64; 2]>;

fn sum(a: &Matrix, factor: f64, b: &Matrix) -> Matrix {
    a.map(|i, j, x| x + factor * b[(i, j)])
}

fn is_symmetric(form: u8) -> bool {
    b"JS".contains(&form)
}

impl Model {
    fn whole(precision: Precision, h: &Matrix, signs: Vec<i32>) -> Self {
        let h = h.mirrored().map(|_, _, x| precision.round(x));
        Self { precision, input: Bosons::Whole { h: h.clone(), signs: signs.clone() }, h, signs }
    }

    /// From lower triangles. For form D the sums have to be exact.
    fn of_blocks(precision: Precision, form: u8, a: &Matrix, b: &Matrix) -> Self {
        let (order, twin) = (a.rows, |x: Complex64| if is_symmetric(form) { x.conj() } else { x });
        let b = if is_symmetric(form) { b.map(|i, j, _| b[(i.max(j), i.min(j))]) } else { b.mirrored() };
        let [a, b] = [a.mirrored(), b].map(|block| block.map(|_, _, x| precision.round(x)));
        let h = Matrix::from_fn(2 * order, 2 * order, |i, j| {
            let entry = (if i / order == j / order { &a } else { &b })[(i % order, j % order)];
            if i < order { entry } else { twin(entry) }
        });
        let whole = Self::whole(precision, &h, [vec![1; order], vec![-1; order]].concat());
        match form {
            b'J' => whole,
            b'D' => Self { input: Bosons::Blocks { form, a: sum(&a, 1.0, &b), b: sum(&a, -1.0, &b) }, ..whole },
            _ => Self { input: Bosons::Blocks { form, a, b }, ..whole },
        }
    }

    /// H = F F^H exactly, for blocks of small integers, whose rows are graded over some bits. Also returns F.
    fn of_rank(
        new: &mut Generator,
        precision: Precision,
        form: u8,
        [order, rank]: [usize; 2],
        bits: i32,
    ) -> (Self, Matrix) {
        let scales = new.scales(order, bits);
        let [u, v] = [(); 2].map(|()| new.integers(order, rank).scale_rows(&scales));
        // The columns (u; conj(u)) and (v; -conj(v)) are their own partners, but for a sign.
        let f = Matrix::from_fn(2 * order, 2 * rank, |i, j| {
            let entry = (if j < rank { &u } else { &v })[(i % order, j % rank)];
            let lower = if is_symmetric(form) { entry.conj() } else { entry };
            [entry, lower, -lower][if i < order { 0 } else { 1 + j / rank }]
        });
        let h = &f * &f.adjoint();
        let [a, b] = [0, order].map(|first| Matrix::from_fn(order, order, |i, j| h[(i, first + j)]));
        (Self::of_blocks(precision, form, &a, &b), f)
    }

    fn has_blocks(&self) -> bool {
        matches!(self.input, Bosons::Blocks { .. })
    }

    /// From values, and vectors of any length.
    fn exact(&self, values: &[f64], z: &Matrix) -> Exact {
        let (forms, squares) = (entrywise_bounds(z, &self.h, z), &z.adjoint() * &z.scale_rows(&self.signs));
        let is_returned = |&k: &usize| values[k] > 0.0 || (values[k] < 0.0 && !self.has_blocks());
        (0..values.len()).filter(is_returned).map(|k| [values[k], forms[k] / squares[(k, k)].norm()]).collect()
    }

    fn by_oracle(&self) -> Exact {
        let pair = Input::Pair { a: Matrix::diagonal(&self.signs), b: self.h.clone(), kind: 2 };
        let Spectrum { values, vectors, .. } = Spectrum::resolved(&pair);
        self.exact(&values, &vectors)
    }

    /// The eigenpairs (w, u) of F^H J F give z = J F u.
    fn by_factor(&self, f: &Matrix) -> Exact {
        let Spectrum { values, vectors, .. } =
            Spectrum::resolved(&Input::Factor { g: f.adjoint(), signs: self.signs.clone() });
        self.exact(&values, &(f * &vectors).scale_rows(&self.signs))
    }

    fn solve(&self, case: &mut Case, request: Request) -> Eigenpairs {
        let request = case.with_either_triangle(request);
        case.bosons(self.precision, &self.input, DEFAULT_TOL, request).expect("it succeeds")
    }

    /// The residuals, J-orthonormality, and J-orthogonality to the partners. The residuals may have some `growth`.
    fn check_vectors(&self, case: &Case, Eigenpairs { values, vectors, .. }: &Eigenpairs, growth: f64) {
        let (z, norm) = (vectors.as_ref().expect("they were asked for"), self.h.frobenius_norm());
        let (lengths, limit) = (z.column_norms(), 4.0 * TARGET_ROUNDINGS * self.precision.epsilon());
        let signed = z.scale_rows(&self.signs);
        let residuals = &(&self.h * z) - &signed.scale_columns(values);
        // The second vector of a Jordan block is no eigenvector, but J H takes it to one.
        let of_zeros = (&self.h * &residuals.scale_rows(&self.signs)).column_norms();
        let residuals = residuals.column_norms();
        let residual = |k: usize| if values[k] == 0.0 { ratio(of_zeros[k], norm) } else { residuals[k] };
        case.at_most(
            "H Z - J Z W",
            largest((0..values.len()).map(|k| ratio(residual(k), norm * lengths[k]))),
            limit.max(growth * self.precision.epsilon()),
        );

        let gram = &z.adjoint() * &signed;
        let signs = Vec::from_iter((0..values.len()).map(|k| gram[(k, k)].re.signum()));
        case.holds(
            "the signs are those of W",
            signs.is_sorted() && signs.iter().zip(values).all(|(sign, w)| sign * w >= 0.0),
        );
        let relative = |x: Matrix| x.map(|i, j, x| x / (lengths[i] * lengths[j])).largest_entry();
        case.at_most("Z^H J Z", relative(&gram - &Matrix::diagonal(&signs)), limit);
        if let Bosons::Blocks { form, a, .. } = &self.input {
            let swapped = z.map(|i, j, _| z[((i + a.rows) % z.rows, j)]);
            let partners = swapped.map(|_, _, x| if is_symmetric(*form) { x.conj() } else { x });
            case.holds("X^H X - Y^H Y is positive", !signs.contains(&-1.0));
            case.at_most("the overlaps with the partners", relative(&partners.adjoint() * &signed), limit);
        }
    }

    /// Holds a solve to the promise and its bounds, and a subset to its bits.
    fn check(&self, case: &mut Case, exact: &Exact) {
        let all = self.solve(case, Request::EVERYTHING);
        let (count, epsilon) = (all.values.len(), self.precision.epsilon());
        case.equal("M", count, self.h.rows / (1 + usize::from(self.has_blocks())));
        case.holds("W ascends", all.values.is_sorted());
        check_route(case, "zero_modes unresolved", &format!("{} 0", count - exact.len()));
        let found = Vec::from_iter(all.values.iter().copied().zip(bounds(count)).filter(|&(value, _)| value != 0.0));
        case.equal("the energies that are not zero", found.len(), exact.len());
        for (&(value, bound), &[exact, sensitivity]) in found.iter().zip(exact) {
            // A closed form has its own roundings.
            let error = ((value - exact).abs() - 4.0 * f64::EPSILON * exact.abs()).max(0.0);
            case.at_most("an error", error, bound.min(TARGET_ROUNDINGS * epsilon * sensitivity));
            case.at_most("a bound", bound, 1e5 * epsilon * sensitivity);
        }
        self.check_vectors(case, &all, 1.0);

        let first = case.random.usize(0..count);
        let last = case.random.usize(first..count);
        let some =
            self.solve(case, Request { selection: Selection::Indices(first + 1, last + 1), ..Request::EVERYTHING });
        case.equal("a subset by index", &some.values[..], &all.values[first..=last]);
        case.equal("its zero modes", number("zero_modes"), some.values.iter().filter(|&&w| w == 0.0).count() as f64);
        // Without the softest mode, the others cannot be made orthogonal to it.
        self.check_vectors(case, &some, largest(exact.iter().map(|[w, sensitivity]| sensitivity / w.abs())).sqrt());
        let (lower, upper) = (all.values[first], 1.5 * all.values[last].abs() + 1.0);
        let request = Request { selection: Selection::Values(lower, upper), vectors: false, ..Request::EVERYTHING };
        let within = all.values.iter().copied().filter(|&value| lower < value && value <= upper);
        let values = self.solve(case, request).values;
        case.equal("a subset by value", values, within.collect());
    }
}

fn each_form(mut body: impl FnMut(Precision, u8, String)) {
    for precision in PRECISIONS {
        FORMS.into_iter().for_each(|form| body(precision, form, format!("{precision:?} {}", char::from(form))));
    }
}

/// A ring with A = `onsite` - hopping and B = `pairing` I, in a gauge whose phases are exact. Each energy is double.
fn ring(precision: Precision, form: u8, sites: usize, [onsite, pairing]: [f64; 2]) -> (Model, Exact) {
    let phase =
        |i: usize| if precision.is_complex() { Complex64::I.powu((i * i / 3) as u32 % 4) } else { Complex64::ONE };
    let are_neighbors = |i: usize, j: usize| (i + 1) % sites == j || (j + 1) % sites == i;
    let a = Matrix::from_fn(sites, sites, |i, j| {
        phase(i) * (onsite * f64::from(i == j) - f64::from(are_neighbors(i, j))) * phase(j).conj()
    });
    let b = Matrix::identity(sites)
        .map(|i, _, x| x * pairing * if is_symmetric(form) { phase(i).powu(2) } else { Complex64::ONE });
    let mode = |k: usize| {
        let gap = onsite - 2.0 - pairing + 4.0 * (0.5 * TAU * k.min(sites - k) as f64 / sites as f64).sin().powi(2);
        let energy = (gap * (gap + 2.0 * pairing)).sqrt();
        // The plane wave has |x|^2 + |y|^2 = (gap + pairing) / energy, and 2 |x| |y| = pairing / energy.
        [energy, ((onsite + 2.0) * (gap + pairing) + pairing * pairing) / energy.max(f64::MIN_POSITIVE)]
    };
    let mut exact = Vec::from_iter((0..sites).map(mode).filter(|mode| mode[0] > 0.0));
    exact
        .extend(exact.clone().into_iter().filter(|_| form == b'J').map(|[energy, sensitivity]| [-energy, sensitivity]));
    exact.sort_by(|a, b| a[0].total_cmp(&b[0]));
    (Model::of_blocks(precision, form, &a, &b), exact)
}

#[test]
fn rings_follow_their_dispersion_laws() {
    run(|job| {
        each_form(|precision, form, name| {
            for (kind, entries) in [
                ("gapped", [2.625, 0.5]),
                ("soft ferromagnet", [2.0 + precision.choose(2f64.powi(-8), 2f64.powi(-34)), 0.0]),
                ("ferromagnet", [2.0, 0.0]),
                ("superfluid", [2.75, 0.75]),
            ] {
                let (model, exact) = ring(precision, form, precision.choose(24, 70), entries);
                job.case(format!("{kind} {name}"), |case| model.check(case, &exact));
            }
        });
    });
}

#[test]
fn graded_input_keeps_the_promise() {
    run_on_cores(|job| {
        each_form(|precision, form, name| {
            for order in [1, 2, 9] {
                let (mut new, bits) =
                    (Generator::new(&format!("graded {order} {name}"), precision), precision.choose(10, 60));
                job.case_on_one_rank(format!("order {order} {name}"), |case| {
                    let model = if form == b'J' {
                        let h = new.graded_hermitian(2 * order - 1, bits, Inertia::Positive);
                        Model::whole(precision, &h, new.signs(h.rows, Inertia::Mixed))
                    } else {
                        Model::of_rank(&mut new, precision, form, [order, 3 * order], bits).0
                    };
                    let exact = model.by_oracle();
                    // Blocks owe a small energy more than the norm of its square allows.
                    for accuracy in ["relative", "normwise"].into_iter().take(1 + usize::from(model.has_blocks())) {
                        set("accuracy", accuracy);
                        model.check(case, &exact);
                    }
                });
            }
        });
    });
}

/// Near an instability A - B is small, and rounding A + B and A - B would cost the lowest energy five digits.
#[test]
fn full_accuracy_is_for_the_blocks_and_not_for_their_rounded_sums() {
    run(|job| {
        for (precision, form) in [(Double, b'H'), (DoubleComplex, b'H'), (DoubleComplex, b'S')] {
            let mut new = Generator::new("soft", precision);
            let (soft, f) = Model::of_rank(&mut new, precision, form, [8, 7], 0);
            let blur = new.uniform(16, 16).map(|_, _, x| 1e-5 * x);
            let h = sum(&sum(&soft.h, 1e-3, &Matrix::identity(f.rows)), 1.0, &blur);
            let [a, b] = [0, 8].map(|first| Matrix::from_fn(8, 8, |i, j| h[(i, first + j)] / 3.0));
            let model = Model::of_blocks(precision, form, &a, &b);
            job.case(format!("{precision:?} {}", char::from(form)), |case| {
                set("accuracy", "full");
                model.check(case, &model.by_oracle().into_iter().map(|[energy, _]| [energy, energy]).collect());
                let values = model.solve(case, Request::EVERYTHING).values;
                for (value, bound) in values.iter().zip(bounds(values.len())) {
                    case.at_most("a bound under full", bound, 1e3 * precision.epsilon() * value);
                }
            });
        }
    });
}

/// Random null vectors of A + B and A - B are paired, as in a ferromagnet. Any that one has beyond the other has a Jordan block.
#[test]
fn zero_modes_of_both_kinds_come_together() {
    run(|job| {
        each_form(|precision, form, name| {
            for (order, rank, bits) in [(1, 0, 0), (9, 6, 0), (9, 8, precision.choose(6, 30)), (12, 2, 4)] {
                let mut new = Generator::new(&format!("zeros {order} {rank} {name}"), precision);
                let draw = || {
                    let (_, f) = Model::of_rank(&mut new, precision, form, [order, rank], bits);
                    let f = f.column_range(0..if bits < 6 { (2 * rank).saturating_sub(3) } else { 2 * rank });
                    let h = &f * &f.adjoint();
                    let [a, b] = [0, order].map(|first| Matrix::from_fn(order, order, |i, j| h[(i, first + j)]));
                    let model = Model::of_blocks(precision, form, &a, &b);
                    (if rank == 0 { Vec::new() } else { model.by_factor(&f) }, model)
                };
                // An energy that the entries leave without a digit may count as a zero.
                let has_digits =
                    |&[w, sensitivity]: &[f64; 2]| w.abs() > TARGET_ROUNDINGS * precision.epsilon() * sensitivity;
                let (exact, model) = repeat_with(draw).find(|(exact, _)| exact.iter().all(has_digits)).unwrap();
                job.case(format!("order {order}, rank {rank}, {name}"), |case| model.check(case, &exact));
            }
        });
    });
}

/// Phases make the ring complex. Its energies are double, so the modes have to be chosen among four vectors each.
#[test]
fn a_gauged_ferromagnet_has_orthonormal_modes() {
    const SITES: usize = 150;
    run(|job| {
        for gauge in 0..4 {
            job.case(format!("gauge {gauge}"), |case| {
                let mut random = Rng::with_seed(gauge);
                let phases = Vec::from_iter((0..SITES).map(|_| Complex64::cis(6.0 * random.f64())));
                let hopping = |distance: usize| [2.0, -1.0, 0.0][distance.min(SITES - distance).min(2)];
                let a = Matrix::from_fn(SITES, SITES, |i, j| phases[i] * hopping(i.abs_diff(j)) * phases[j].conj());
                let model = Model::of_blocks(DoubleComplex, b'S', &a, &a.map(|_, _, x| 0.0 * x));
                let all = model.solve(case, Request::EVERYTHING);
                check_route(case, "zero_modes", "1");
                model.check_vectors(case, &all, 1.0);
            });
        }
    });
}

/// Rounding leaves these matrices singular only to within TOL. The condensate is not uniform, and nor are the couplings.
#[test]
fn disordered_models_keep_their_goldstone_modes() {
    const SITES: usize = 180;
    run(|job| {
        for (form, interaction) in FORMS.into_iter().flat_map(|form| [(form, 0.0), (form, 0.3)]) {
            let (mut new, name) = (Generator::new("disorder", Double), char::from(form));
            let (random, density) =
                (new.uniform(SITES, SITES).mirrored(), new.uniform(SITES, 1).map(|_, _, x| x + 1.5));
            let bonds = random.map(|i, j, x| (1.1 + x) * f64::from([1, 13].contains(&i.abs_diff(j))));
            let (pull, b) =
                (&bonds * &density, Matrix::identity(SITES).map(|i, _, x| x * interaction * density[(i, 0)]));
            let a = bonds.map(|i, j, x| if i == j { pull[(i, 0)] / density[(i, 0)] + b[(i, i)] } else { -x });
            let [model, whole] = [form, b'J'].map(|form| Model::of_blocks(DoubleComplex, form, &a, &b));
            job.case(format!("interaction {interaction}, {name}"), |case| {
                case.use_default_ring();
                let found = model.solve(case, Request::EVERYTHING);
                check_route(case, "zero_modes unresolved", if form == b'J' { "2 0" } else { "1 0" });
                case.holds("the other modes have their digits", number("digits") >= 9.0);
                let own = bounds(found.values.len()).split_off(found.values.len() - SITES);
                model.check_vectors(case, &found, 1.0);
                let other =
                    whole.solve(case, Request { vectors: false, ..Request::EVERYTHING }).values.split_off(SITES);
                let (values, doubts) = (&found.values[found.values.len() - SITES..], &bounds(2 * SITES)[SITES..]);
                let shares = (0..SITES).map(|k| ratio((values[k] - other[k]).abs(), own[k] + doubts[k]));
                case.at_most("the distance from the energies of the whole H", largest(shares), 1.0);
            });
        }
    });
}

#[test]
fn the_tolerance_tells_a_gap_from_a_zero_and_an_instability() {
    run(|job| {
        each_form(|precision, form, name| {
            job.case(name, |case| {
                let (small, mut solve) = (precision.choose(2f64.powi(-10), 2f64.powi(-30)), |shift: f64, tol: f64| {
                    let (model, _) = ring(precision, form, 6, [2.5 + shift, 0.5]);
                    let request = case.with_either_triangle(Request::EVERYTHING);
                    let found = case.bosons(precision, &model.input, tol, request)?;
                    // The lowest energy of the stored entries, if they are stable.
                    let (lowest, place) = ((shift * (1.0 + shift)).max(0.0).sqrt(), found.values.len() - 6);
                    case.at_most("its error", (found.values[place] - lowest).abs(), bounds(place + 6)[place]);
                    Ok(found.values[place] == 0.0)
                });
                let outcomes =
                    [(small, DEFAULT_TOL), (small, 16.0 * small), (-small, 16.0 * small), (-small, DEFAULT_TOL)];
                let outcomes = outcomes.map(|(shift, tol)| solve(shift, tol));
                case.equal("which are zero", outcomes, [Ok(false), Ok(true), Ok(true), Err(16)]);
                check_route(case, "failure", "unstable");
            });
        });
    });
}

#[test]
fn bad_entries_are_refused() {
    run(|job| {
        for form in FORMS {
            let entries = [
                ([0.0, 1e-30], 16),
                ([-1e-30, 0.0], 16),
                ([1.0, 2.0], 16),
                ([1.0, f64::NAN], 8),
                ([f64::INFINITY, 0.0], 8),
            ];
            for ([of_a, of_b], info) in entries {
                job.case(format!("{of_a:e} and {of_b:e}, {}", char::from(form)), |case| {
                    let [a, b] = [[1.0, of_a], [0.0, of_b]].map(|diagonal| Matrix::diagonal(&diagonal));
                    let input = Model::of_blocks(DoubleComplex, form, &a, &b).input;
                    let refusal = case.bosons(DoubleComplex, &input, DEFAULT_TOL, Request::EVERYTHING).err();
                    case.equal("INFO", refusal, Some(info));
                });
            }
        }
    });
}

/// The squares of these energies are out of range.
#[test]
fn the_size_of_the_input_does_not_matter() {
    run(|job| {
        each_form(|precision, form, name| {
            for (sign, onsite) in [(1, 3.0), (-1, 2.5)] {
                let factor = 2f64.powi(sign * (precision.overflow_exponent() * 3 / 4 + 1));
                job.case(format!("{factor:e} {name}"), |case| {
                    let (model, _) = ring(precision, form, 5, [onsite, 0.5]);
                    let [a, b] = [0, 5].map(|first| Matrix::from_fn(5, 5, |i, j| factor * model.h[(i, first + j)]));
                    let plain = model.solve(case, Request::EVERYTHING).values;
                    let mut found = Model::of_blocks(precision, form, &a, &b).solve(case, Request::EVERYTHING);
                    found.values.iter_mut().for_each(|value| *value /= factor);
                    let errors =
                        found.values.iter().zip(plain).map(|(found, plain)| ratio((found - plain).abs(), plain.abs()));
                    case.at_most("the change", largest(errors), TARGET_ROUNDINGS * precision.epsilon());
                    model.check_vectors(case, &found, 1.0);
                });
            }
        });
    });
}

#[test]
fn every_method_runs_by_name() {
    run(|job| {
        for (turn, method) in methods().enumerate() {
            let (form, onsite) = (FORMS[turn % 4], [3.0, 2.5][turn / 4 % 2]);
            let (model, exact) = ring(DoubleComplex, form, 20, [onsite, 0.5]);
            job.case(format!("{method} {}", char::from(form)), |case| {
                set("method", method);
                set("start", "cold");
                model.check(case, &exact);
                check_route(case, "method start", &format!("{method} cold"));
            });
        }
    });
}

/// The small entries of the pair's vectors become large ones of z, which steep steps and multiple energies show best.
#[test]
fn steeply_graded_modes_are_j_orthonormal() {
    run(|job| {
        for (form, copies) in FORMS.into_iter().flat_map(|form| [(form, 1), (form, 3)]) {
            let mut new = Generator::new(&format!("steep {copies}"), DoubleComplex);
            let h = Model::of_rank(&mut new, DoubleComplex, form, [15, 45], 130).0.h;
            let [a, b] = [0, 15].map(|first| {
                Matrix::from_fn(15 * copies, 15 * copies, |i, j| {
                    h[(i / copies, first + j / copies)] * f64::from(i % copies == j % copies)
                })
            });
            let model = Model::of_blocks(DoubleComplex, form, &a, &b);
            job.case(format!("{copies} copies, {}", char::from(form)), |case| {
                let found = model.solve(case, Request::EVERYTHING);
                check_route(case, "unresolved", "0");
                model.check_vectors(case, &found, if form == b'J' { 1.0 } else { 1e5 });
            });
        }
    });
}

#[test]
fn ordinary_input_takes_the_route_and_the_memory_of_a_pair() {
    const ORDER: usize = 250;
    run_on_cores(|job| {
        for form in FORMS {
            let mut new = Generator::new("subset", DoubleComplex);
            let a = sum(&new.uniform(ORDER, ORDER), 100.0, &Matrix::identity(ORDER));
            let model = Model::of_blocks(DoubleComplex, form, &a, &new.uniform(ORDER, ORDER).map(|_, _, x| x / 8.0));
            let entries = if b"HD".contains(&form) { 1 } else { [2, 4][usize::from(form == b'J')] } * ORDER * ORDER;
            job.case_on_one_rank(char::from(form), |case| {
                let (all, of_all) = (model.solve(case, Request::EVERYTHING), number("matrix_bytes"));
                case.at_most("the local matrices of the pair", of_all / (entries * DoubleComplex.bytes()) as f64, 4.5);
                let some = model.solve(case, Request { selection: Selection::Indices(3, 12), ..Request::EVERYTHING });
                check_route(case, "refined unresolved", "0 0");
                case.equal("W", &some.values[..], &all.values[2..12]);
                // The other forms take most while they add their blocks.
                case.holds("a subset takes less", number("matrix_bytes") < of_all || b"HS".contains(&form));
                model.check_vectors(case, &some, 1.0);
            });
        }
    });
}
