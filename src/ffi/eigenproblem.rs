//! The body of `p?gjevx`, `p?sygvs`, `p?sygvj`, `p?bsevx` and ScaLAPACK's five drivers, which differ only in their arguments.

use std::iter::repeat_n;

use super::arguments::{Arguments, Family};
use super::checks::{Checks, Extent, Outcome};
use super::matrix::{Checked, open};
use crate::dense::{Real, Scalar};
use crate::driver::{self, Answer, BlockForm, Failure, Form, LeftInB, Selection, Triangle};

/// The input, checked on this rank.
enum Input<'a, T> {
    Factor { g: Option<Checked<T>>, signs: &'a [i32] },
    Standard { triangle: Triangle, a: Option<Checked<T>> },
    Generalized { form: Form, triangle: Triangle, a: Option<Checked<T>>, b: Option<Checked<T>> },
    Semidefinite { triangle: Triangle, a: Option<Checked<T>>, b: Option<Checked<T>>, tolerance: f64 },
    Bosonic { triangle: Triangle, h: Option<Checked<T>>, signs: &'a [i32], tolerance: f64 },
    Blocks { form: BlockForm, triangle: Triangle, a: Option<Checked<T>>, b: Option<Checked<T>>, tolerance: f64 },
}

pub fn solve<T: Scalar>(
    family: Family,
    routine: &'static str,
    arguments: &Arguments<T>,
    checks: &mut Checks,
) -> Outcome {
    let n = checks.extent(&arguments.n);
    if family.ignores_empty_problems() && n.length == 0 {
        checks.finish()?;
        arguments.answer_workspace(checks.is_query, 0);
        return Ok(0);
    }
    let wants_vectors = checks.wants_vectors(&arguments.jobz);
    let problem = check_problem(family, arguments, checks, n);
    let Arguments { range, vl, vu, abstol, il, iu, .. } = arguments;
    let selection =
        checks.selection((range, arguments.blamed_for_range_and_uplo()[0]), [vl, vu, abstol], [il, iu], n.length);
    let most_found = match &selection {
        Selection::Indices(indices) => indices.len(),
        _ => n.length,
    };
    checks.output(&arguments.finite, 1);
    checks.output(&arguments.m, 1);
    checks.output(&arguments.w.first, most_found);
    let first = if family == Family::Bsevx { &arguments.x } else { &arguments.z };
    let [z, y] = [first, &arguments.y]
        .map(|z| (wants_vectors && z.exists()).then(|| z.check(checks, n, n.with_length(most_found))));
    if family == Family::Sygvx && !wants_vectors && arguments.z.is_described() {
        // As in ScaLAPACK, this driver alone refuses a wrong descriptor that it does not use.
        arguments.z.check(checks, n.with_length(0), n.with_length(0));
    }
    if arguments.has_workspace() {
        arguments.check_workspace(family, checks, n.length);
    }
    checks.finish()?;
    if checks.is_query {
        arguments.answer_workspace(true, n.length);
        return Ok(0);
    }

    let (z, y) = (z.map(open), y.map(open));
    let result = driver::run(checks.grid, routine, n.length, |call| match problem {
        Input::Factor { g, signs } => driver::factor_eigenproblem(call, &open(g), signs, selection, z.as_ref()),
        Input::Standard { triangle, a } => {
            if family == Family::Syevd {
                call.expect_all_vectors();
            }
            driver::standard_eigenproblem(call, triangle, &open(a), selection, z.as_ref())
        }
        Input::Generalized { form, triangle, a, b } => {
            let b = (&open(b), LeftInB::CholeskyFactor);
            driver::generalized_eigenproblem(call, form, triangle, &open(a), b, selection, z.as_ref())
        }
        Input::Semidefinite { triangle, a, b, tolerance } => {
            driver::semidefinite_eigenproblem(call, triangle, [&open(a), &open(b)], tolerance, selection, z.as_ref())
        }
        Input::Bosonic { triangle, h, signs, tolerance } => {
            driver::bosonic_eigenproblem(call, (&open(h), triangle), (signs, tolerance), selection, z.as_ref())
        }
        Input::Blocks { form, triangle, a, b, tolerance } => {
            let vectors = [z.as_ref(), y.as_ref()];
            driver::bethe_salpeter(call, ([&open(a), &open(b)], triangle), (form, tolerance), selection, vectors)
        }
    });
    arguments.answer_workspace(false, n.length);
    let info = result.as_ref().map_or_else(|failure| failure.info(), |_| 0);
    if let (Err(Failure::NotDefinite { minor }), Family::Sygvx) = (&result, family) {
        arguments.ifail.first.set(*minor as i32);
    } else {
        let processes = checks.grid.team().size();
        deliver(arguments, result.unwrap_or_default(), wants_vectors, processes);
    }
    Ok(info)
}

fn check_problem<'a, T: Scalar>(
    family: Family,
    arguments: &'a Arguments<T>,
    checks: &mut Checks,
    n: Extent,
) -> Input<'a, T> {
    if family == Family::Gjevx {
        let k = checks.extent(&arguments.k);
        let g = arguments.g.check(checks, n, k);
        return Input::Factor { g, signs: checks.signs(&arguments.signs, k.length) };
    }
    let triangle = checks.triangle(&arguments.uplo, arguments.blamed_for_range_and_uplo()[1]);
    let a = arguments.input().check(checks, n, n);
    match family {
        Family::Sygvx => {
            let (form, b) = (checks.form(&arguments.ibtype), arguments.b.check(checks, n, n));
            Input::Generalized { form, triangle, a, b }
        }
        Family::Sygvs => {
            let (b, tolerance) = (arguments.b.check(checks, n, n), checks.tolerance(&arguments.tol));
            Input::Semidefinite { triangle, a, b, tolerance }
        }
        Family::Sygvj => {
            let (signs, tolerance) = (checks.signs(&arguments.signs, n.length), checks.tolerance(&arguments.tol));
            Input::Bosonic { triangle, h: a, signs, tolerance }
        }
        Family::Bsevx => {
            let (form, b) = (checks.block_form(&arguments.form), arguments.b.check(checks, n, n));
            Input::Blocks { form, triangle, a, b, tolerance: checks.tolerance(&arguments.tol) }
        }
        _ => Input::Standard { triangle, a },
    }
}

/// Writes the replicated results. Those that the routine does not have are null.
fn deliver<T: Scalar>(arguments: &Arguments<T>, answer: Answer, with_vectors: bool, processes: usize) {
    let Answer { values, finite, .. } = answer;
    let found = values.len();
    arguments.finite.set(finite as i32);
    arguments.m.set(found as i32);
    // SAFETY: at most N eigenvalues are found, and W has N elements.
    unsafe { arguments.w.write(values.into_iter().map(T::Real::from_f64)) };
    if with_vectors {
        arguments.nz.set(found as i32);
        // SAFETY: the three arrays have N elements, two for each process, and one for each.
        unsafe {
            arguments.ifail.write(repeat_n(0, found));
            arguments.iclustr.write(repeat_n(0, 2 * processes));
            arguments.gap.write(repeat_n(T::Real::from_f64(-1.0), processes));
        }
    }
}
