//! The loop over the members of a stack. A single problem is a stack without leading axes.

use std::ops::Range;

use numpy::{Element, PyUntypedArray};
use pyo3::prelude::*;

use super::array::Stacked;
use super::processes::Layout;
use super::report::Report;
use crate::dense::{Real, Scalar};
use crate::distributed::{CallerGrid, Cyclic, Submatrix, Window};
use crate::driver::task::{Conversion, Member, Task};
use crate::driver::{Answer, Call, Failure};
use crate::settings::Codes;

type Array<'py> = Bound<'py, PyUntypedArray>;
type Fields<'py> = (
    Vec<Array<'py>>,
    Option<Array<'py>>,
    Option<Array<'py>>,
    Vec<Array<'py>>,
    Array<'py>,
    Array<'py>,
    Option<Array<'py>>,
);

/// All have the same leading axes. The results are new arrays, which only this call knows.
pub struct Arrays<'py> {
    pub inputs: Vec<Array<'py>>,
    signs: Option<Array<'py>>,
    /// The two fields of each member's [`Conversion`].
    conversion: Option<Array<'py>>,
    outputs: Vec<Array<'py>>,
    values: Array<'py>,
    bounds: Array<'py>,
    new_signs: Option<Array<'py>>,
}

impl<'py> FromPyObject<'_, 'py> for Arrays<'py> {
    type Error = PyErr;

    fn extract(tuple: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let (inputs, signs, conversion, outputs, values, bounds, new_signs): Fields<'py> = tuple.extract()?;
        Ok(Self { inputs, signs, conversion, outputs, values, bounds, new_signs })
    }
}

pub struct Stack<'a, T: Scalar> {
    /// The inputs, and then the outputs.
    matrices: Vec<Stacked<'a, T, 2>>,
    input_count: usize,
    signs: Option<Stacked<'a, i32, 1>>,
    conversion: Option<Stacked<'a, f64, 1>>,
    values: Stacked<'a, T::Real, 1>,
    bounds: Stacked<'a, f64, 1>,
    new_signs: Option<Stacked<'a, i32, 1>>,
}

/// The number of a member, a word for what is wrong with it, and any further words.
type Trouble = (usize, &'static str, String);

/// How many values or signs each member has, the report, and the trouble that ended the call or else the first doubt.
pub type Outcome = (Option<usize>, Report, Option<Trouble>);

/// What some consecutive members have shown.
#[derive(Default)]
struct Run {
    /// The number of the first, and how many values or signs it has.
    first: Option<(usize, usize)>,
    trouble: Option<Trouble>,
    doubt: Option<usize>,
}

fn unlike(number: usize, own: usize, earlier: usize) -> Option<Trouble> {
    (own != earlier).then(|| (number, "unlike_counts", format!("{own}, where the members before it have {earlier}")))
}

impl<'a, T: Scalar<Real: Element> + Element> Stack<'a, T> {
    pub fn of(arrays: &'a Arrays<'_>) -> PyResult<Self> {
        Ok(Self {
            matrices: arrays.inputs.iter().chain(&arrays.outputs).map(Stacked::of).collect::<PyResult<_>>()?,
            input_count: arrays.inputs.len(),
            signs: arrays.signs.as_ref().map(Stacked::of).transpose()?,
            conversion: arrays.conversion.as_ref().map(Stacked::of).transpose()?,
            values: Stacked::of(&arrays.values)?,
            bounds: Stacked::of(&arrays.bounds)?,
            new_signs: arrays.new_signs.as_ref().map(Stacked::of).transpose()?,
        })
    }

    pub fn solve(&self, (task, settings): (&Task, Codes), (grid, layout): (&CallerGrid, &Layout)) -> Outcome {
        let mut call: Call<'_> = Call::begin(grid, || settings);
        let windows: Vec<[Window; 2]> = (0..self.matrices.len()).map(|at| self.windows(at, grid, layout)).collect();
        let shape: (usize, usize) = (windows[0][0].extent, windows[0][1].extent);
        let size: (usize, usize) = (self.values.count(), shape.0 * shape.1);
        let (mut count, mut trouble, mut doubt) = (None, None, None);
        for run in call.in_runs(size, |call, members| self.solve_run(call, task, (members, &windows))) {
            trouble =
                run.first.and_then(|(number, own)| unlike(number, own, *count.get_or_insert(own))).or(run.trouble);
            doubt = doubt.or(run.doubt.map(|number| (number, "doubt", String::new())));
            if trouble.is_some() {
                break;
            }
        }
        (count, Report(call.finish(task.problem.routine::<T>(), task.problem.order(shape))), trouble.or(doubt))
    }

    fn solve_run(&self, call: &mut Call<'_>, task: &Task, (members, windows): (Range<usize>, &[[Window; 2]])) -> Run {
        let (mut run, mut matrices) = (Run::default(), Vec::with_capacity(windows.len()));
        for number in members {
            matrices.clear();
            matrices.extend(self.matrices.iter().zip(windows).map(|(stack, &[rows, columns])| {
                // SAFETY: the member has this process's entries of those windows. The task only reads its inputs.
                unsafe { Submatrix::strided(stack.member(number), stack.strides, rows, columns) }
            }));
            let answer: Answer = match call.solve(|call| self.solve_member(call, task, number, &matrices)) {
                Ok(answer) => answer,
                Err(failure) => return Run { trouble: Some((number, failure.name(), failure.to_string())), ..run },
            };
            let own: usize = answer.values.len().max(answer.signs.len());
            if let trouble @ Some(_) = unlike(number, own, run.first.get_or_insert((number, own)).1) {
                return Run { trouble, ..run };
            }
            run.doubt = run.doubt.or(call.is_in_doubt(&answer).then_some(number));
            self.store(number, answer);
        }
        run
    }

    /// The rows and the columns of a whole matrix.
    fn windows(&self, at: usize, grid: &CallerGrid, layout: &Layout) -> [Window; 2] {
        let (local, [processes, place]) =
            (self.matrices[at].shape, [grid.shape(), grid.place()].map(<[usize; 2]>::from));
        [0, 1].map(|axis| {
            let cyclic = Cyclic { block: layout.block(), source: 0, processes: processes[axis] };
            let extent: usize = layout.whole_shape(at, local)[axis];
            assert_eq!(cyclic.count(extent, place[axis]), local[axis], "a local array has the wrong shape");
            Window { cyclic, offset: 0, extent }
        })
    }

    fn solve_member(
        &self,
        call: &mut Call<'_>,
        task: &Task,
        number: usize,
        matrices: &[Submatrix<T>],
    ) -> Result<Answer, Failure> {
        let signs: Vec<i32> = self.signs.iter().flat_map(|signs| signs.read(number)).collect();
        let mut losses = self.conversion.iter().flat_map(|losses| losses.read(number));
        let conversion =
            Conversion { by_underflow: losses.next().unwrap_or(0.0), in_all: losses.next().unwrap_or(0.0) };
        let (inputs, outputs) = matrices.split_at(self.input_count);
        task.solve(call, Member { inputs, signs: &signs, outputs, conversion })
    }

    fn store(&self, number: usize, Answer { values, bounds, signs, .. }: Answer) {
        // SAFETY: these are results, which only this call knows, and each member is in one run.
        unsafe {
            self.values.write(number, values.into_iter().map(T::Real::from_f64));
            self.bounds.write(number, bounds.into_iter());
            self.new_signs.iter().for_each(|stack| stack.write(number, signs.iter().copied()));
        }
    }
}
