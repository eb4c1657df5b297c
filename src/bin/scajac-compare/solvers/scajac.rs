//! ScaJAC, through the symbols that any C or Fortran program calls.

use super::{
    Outputs, Request, Solution, bosons,
    drivers::{self, Aim},
    workspace::Spare,
};
use crate::{
    distributed::{Grid, Matrix},
    failure::{Failure, Result, code},
    fortran::{call, integer},
    problem::{Factor, Problem},
    scalar::Scalar,
};
use bytemuck::Zeroable;
use std::ffi::{CStr, CString, c_char};

// Links the library and what it depends on.
use ::scajac as _;

unsafe extern "C" {
    fn scajac_set(name: *const c_char, value: *const c_char) -> i32;
    fn scajac_report_value(name: *const c_char, value: *mut f64) -> i32;
    fn scajac_report_text(name: *const c_char, text: *mut c_char, capacity: i32) -> i32;
    fn scajac_report_bounds(bounds: *mut f64, capacity: i32) -> i32;
    safe fn scajac_report_field(index: i32) -> *const c_char;
}

pub fn set(name: &str, value: &str) -> Result<()> {
    let terminated = |text| CString::new(text).expect("an argument holds no zero byte");
    // SAFETY: both strings end in a zero and outlive the call.
    let cause = match unsafe { scajac_set(terminated(name).as_ptr(), terminated(value).as_ptr()) } {
        0 => return Ok(()),
        -1 => "ScaJAC has no such setting",
        _ => "this setting cannot have that value",
    };
    Err(Failure::new(code::USAGE, format!("--set {name}={value}: {cause}")))
}

pub fn solve<'g, T: Scalar>(problem: &Problem<'g, T>, request: Request) -> Solution<'g, T> {
    let driver =
        |routine, b| drivers::expert(routine, problem.a.clone(), b, (0, request), Aim::Accuracy, Spare::default());
    let mut solution = match (&problem.factor, &problem.b) {
        _ if problem.is_svd => drivers::singular_values(T::ROUTINES.scajac_gesvd, problem.a.clone(), request),
        (Some(factor), _) => on_factor(factor.g.clone(), &factor.signs, request),
        (None, Some(b)) => match request.null_tolerance {
            Some(tolerance) => on_semidefinite_pair(problem.a.clone(), b.clone(), tolerance, request),
            None => driver(T::ROUTINES.scajac_sygvx, Some((b.clone(), 1))),
        },
        (None, None) => match &problem.bosons {
            Some(given) => bosons::scajac(&problem.a, given, request),
            None => driver(T::ROUTINES.scajac_syevx, None),
        },
    };
    let returned = request.count.min(solution.outputs.values.len());
    solution.report = (solution.info == 0).then(|| Report::of_last_call(problem.a.grid, returned));
    solution
}

fn on_factor<'g, T: Scalar>(mut g: Matrix<'g, T>, signs: &[i32], request: Request) -> Solution<'g, T> {
    Outputs::<T>::for_eigenproblem(g.grid, g.rows).measure(|Outputs { values, vectors: z, .. }| {
        let (zero, mut info) = (T::Real::zeroed(), 0);
        // SAFETY: the matrices match their descriptors; there is a sign a column and a value a row.
        unsafe {
            call!(T::ROUTINES.scajac_gjevx; &request.job(), &request.range(g.rows), &integer(g.rows),
                &integer(g.columns), &mut g.local[..], &1, &1, &g.descriptor, signs,
                &zero, &zero, &1, &integer(request.count), &mut 0,
                &mut values[..], &mut z.local[..], &1, &1, &z.descriptor, &mut info);
        }
        info
    })
}

/// Keeps only the values that were found, which can be fewer than `request` asks for.
fn on_semidefinite_pair<'g, T: Scalar>(
    mut a: Matrix<'g, T>,
    mut b: Matrix<'g, T>,
    tolerance: f64,
    request: Request,
) -> Solution<'g, T> {
    let (tolerance, zero) = (<T::Real as Scalar>::from_real(tolerance), T::Real::zeroed());
    let (mut finite, mut found) = (0_i32, 0_i32);
    let mut solution =
        Outputs::<T>::for_eigenproblem(a.grid, a.rows).measure(|Outputs { values, vectors: z, .. }| {
            let mut info = 0;
            // SAFETY: the matrices match their descriptors, and there is a value for each row.
            unsafe {
                call!(T::ROUTINES.scajac_sygvs; &request.job(), &request.range(a.rows), b"L", &integer(a.rows),
                &mut a.local[..], &1, &1, &a.descriptor, &mut b.local[..], &1, &1, &b.descriptor,
                &tolerance, &zero, &zero, &1, &integer(request.count), &mut finite, &mut found,
                &mut values[..], &mut z.local[..], &1, &1, &z.descriptor, &mut info);
            }
            info
        });
    solution.outputs.values.truncate(found as usize);
    Solution { finite: Some(finite as usize), ..solution }
}

/// A = G J G^H with a square G. Columns past the rank are zero.
pub fn factorize<T: Scalar>(mut a: Matrix<T>) -> Result<Factor<T>> {
    let (mut g, mut signs) = (Matrix::<T>::zeros(a.grid, a.rows, a.rows), vec![1; a.rows]);
    let mut info = 0;
    // SAFETY: the matrices match their descriptors, and there is room for a sign a column.
    unsafe {
        call!(T::ROUTINES.scajac_sygjf; b"L", &integer(a.rows), &mut a.local[..], &1, &1, &a.descriptor,
            &mut g.local[..], &1, &1, &g.descriptor, &mut signs[..], &mut 0, &mut info);
    }
    if info == 0 { Ok(Factor { g, signs }) } else { Err(failure(info)) }
}

pub fn failure(info: i32) -> Failure {
    let cause = match info {
        1 => "no convergence within the sweep limit",
        8 => "nothing was computed, for the reason given above",
        16 => "B is indefinite",
        _ => "an argument was refused",
    };
    Failure::new(code::SOLVER, format!("ScaJAC returned INFO = {info}: {cause}"))
}

#[derive(Clone)]
pub struct Report {
    /// Every field of the library's report, in the library's order.
    pub fields: Vec<(String, Field)>,
    /// A bound on the absolute error of each returned value.
    pub bounds: Vec<f64>,
}

#[derive(Clone)]
pub enum Field {
    Number(f64),
    Text(String),
}

impl std::fmt::Display for Field {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Number(number) if number.fract() != 0.0 => write!(formatter, "{number:.6}"),
            Self::Number(number) => write!(formatter, "{number}"),
            Self::Text(text) => formatter.write_str(text),
        }
    }
}

impl Report {
    /// Times are averaged over the ranks; a count is the largest of any rank.
    fn of_last_call(grid: &Grid, values: usize) -> Self {
        let names = (0..).map(|index| scajac_report_field(index)).take_while(|name| !name.is_null());
        let field = |name: *const c_char| {
            let (mut number, mut text) = (0.0, [0_u8; 128]);
            // SAFETY: the library's names are static strings, and it is told the size of `text`.
            let (name, is_number) = unsafe {
                scajac_report_text(name, text.as_mut_ptr().cast(), integer(text.len() - 1));
                (CStr::from_ptr(name), scajac_report_value(name, &mut number) == 0)
            };
            let name = name.to_string_lossy().into_owned();
            let field = if !is_number {
                let text = CStr::from_bytes_until_nul(&text).unwrap_or_default();
                Field::Text(text.to_string_lossy().into_owned())
            } else if name.ends_with("seconds") {
                Field::Number(grid.sums(&[number])[0] / grid.ranks() as f64)
            } else {
                Field::Number(grid.maximum(number))
            };
            (name, field)
        };
        let mut bounds = vec![0.0; values];
        // SAFETY: the library is told the length of `bounds`.
        let status = unsafe { scajac_report_bounds(bounds.as_mut_ptr(), integer(values)) };
        assert_eq!(status, 0, "a call that succeeded has a bound for each value");
        Self { fields: names.map(field).collect(), bounds }
    }

    pub fn text(&self, name: &str) -> String {
        let field = self.fields.iter().find(|field| field.0 == name);
        field.map(|(_, value)| value.to_string()).unwrap_or_default()
    }

    pub fn number(&self, name: &str) -> Option<f64> {
        self.fields.iter().find_map(|field| match field {
            (found, Field::Number(number)) if found == name => Some(*number),
            _ => None,
        })
    }

    /// The seconds of each phase, and of `communication`, which overlaps them.
    pub fn times(&self) -> impl Iterator<Item = (&str, f64)> {
        self.fields.iter().filter_map(|(name, field)| match field {
            Field::Number(seconds) => Some((name.strip_suffix("_seconds")?, *seconds)),
            Field::Text(_) => None,
        })
    }
}
