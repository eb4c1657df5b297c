//! Pairs and matrices on which ScaLAPACK's users report failures.

use super::check_under_every_start;
use crate::caller::{Layout, Refusal, Request, TRIANGLES, run};
use crate::matrix::Matrix;
use crate::precision::PRECISIONS;
use crate::problems::Accuracy::{Normwise, Relative};
use crate::problems::Inertia::{Mixed, Positive};
use crate::problems::{Generator, Input};

/// The caller passes ScaLAPACK's minimum workspace to every `p?syevx` and `p?sygvx`.
#[test]
fn large_clusters_need_no_workspace() {
    run(|job| {
        for precision in PRECISIONS {
            let named = |name| Generator::new(name, precision);
            let two_values = Vec::from_iter((0..100).map(|i| if i < 80 { 1.0 } else { -3.0 }));
            let crowded = Vec::from_iter((0..90).map(|i| 1.0 + f64::from(i) * 4.0 * precision.epsilon()));
            for problem in [
                named("matrix with two eigenvalues").exact_hermitian(&two_values),
                named("identity").exact_hermitian(&[1.0; 70]),
                named("pair with two eigenvalues").pair_with_values(&two_values, 0, 1),
                named("pair with one cluster").pair_with_values(&crowded, 10, 2),
            ] {
                job.case(&problem, |case| {
                    case.layout = Some(Layout::plain(8));
                    case.use_default_ring();
                    case.check(&problem, Request::EVERYTHING);
                });
            }
        }
    });
}

#[test]
fn singular_a_and_nearly_singular_b_are_solved() {
    const ORDER: usize = 12;
    run(|job| {
        for precision in PRECISIONS {
            for kind in 1..=3 {
                let mut generator = Generator::new("singular", precision);
                let a = generator.graded_hermitian(ORDER, 6, Mixed);
                let b = generator.graded_hermitian(ORDER, 6, Positive);
                let low_rank = generator.integers(ORDER, 3).congruence(&[1, -1, 1]);
                let mut overlaps = [1.0; ORDER];
                overlaps[..2].fill(precision.choose(1e-4, 1e-12));
                let nearly_singular = generator.unitary(ORDER).congruence(&overlaps);
                for (name, a, b, accuracy) in [
                    ("zero A", Matrix::zeros(ORDER, ORDER), &b, Relative { zeros: ORDER }),
                    ("A with zero rows", a.zeroed(|i, j| i % 4 == 0 || j % 4 == 0), &b, Relative { zeros: 3 }),
                    ("A of rank three", low_rank, &b, Normwise),
                    ("A equal to B", b.clone(), &b, Relative { zeros: 0 }),
                    ("nearly singular B", a.clone(), &nearly_singular, Relative { zeros: 0 }),
                ] {
                    let input = Input::Pair { a, b: b.clone(), kind };
                    let problem = Generator::new(&format!("{name}, type {kind}"), precision).problem(input);
                    check_under_every_start(job, &problem.promising(accuracy));
                }
            }
        }
    });
}

#[test]
fn b_that_is_not_definite_names_its_failing_minor() {
    run(|job| {
        for precision in PRECISIONS {
            for (order, minor) in [(12, 1), (12, 7), (12, 12), (150, 131)] {
                let mut generator = Generator::new(&format!("minor {minor} of {order}"), precision);
                let a = generator.graded_hermitian(order, 0, Mixed);
                let definite = generator.graded_hermitian(order, 10, Positive);
                let last = minor - 1;
                let mut negative = definite.clone();
                negative[(last, last)] *= -1.0;
                let mut flawed = vec![
                    ("a negative diagonal entry", negative),
                    ("a zero row", definite.zeroed(|i, j| i == last || j == last)),
                ];
                if minor > 1 {
                    let mut dominated = definite.clone();
                    dominated[(last, 0)] = 2.0 * (definite[(0, 0)] * definite[(last, last)]).sqrt();
                    let mut singular = Matrix::identity(order);
                    singular[(last, 0)] = 1.0.into();
                    flawed.extend([("a positive diagonal", dominated), ("two equal rows", singular)]);
                }
                for (index, (flaw, b)) in flawed.into_iter().enumerate() {
                    let kind = 1 + (index + minor) as i32 % 3;
                    let problem = generator.problem(Input::Pair { a: a.clone(), b, kind });
                    job.case(format!("{problem}, {flaw}"), |case| {
                        for triangle in TRIANGLES {
                            let refusal = case.solve(&problem, Request { triangle, ..Request::EVERYTHING }).err();
                            case.equal("the refusal", refusal, Some(Refusal { info: 16, minor: Some(minor as i32) }));
                        }
                    });
                }
            }
        }
    });
}
