//! The ranks that work on a problem, and the traffic between them and the caller's grid.
//!
//! The workers decide when they need one of the caller's matrices. The other ranks wait for their
//! orders, hand over their entries, and in the end are told the outcome.

use std::path::Path;
use std::rc::Rc;

use super::{Answer, Call, budget};
use crate::dense::blas::Operand::{self, Adjoint, Plain};
use crate::dense::{Scalar, View, ViewMut, allowance, blas, threads};
use crate::distributed::redistribute::Placement;
use crate::distributed::{CallerGrid, Distributed, Grid, Part, Shape, Submatrix, Team};
use crate::failure::Failure;
use crate::report::{self, Phase, Summary};
use crate::settings::Settings;
use crate::tuning::{AMPLE_LOCAL_MATRICES, REUSED_BYTES};

/// The triangle of a Hermitian matrix that the caller has set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Triangle {
    Lower,
    Upper,
}

/// How one of the caller's matrices relates to ours.
#[derive(Clone, Copy)]
pub enum Storage {
    Plain,
    Adjoint,
    /// It is the lower one on our side.
    Triangle(Triangle),
}

#[derive(Clone, Copy)]
pub struct Argument<'a, T> {
    pub matrix: &'a Submatrix<T>,
    pub storage: Storage,
}

impl<T: Scalar> Argument<'_, T> {
    /// What is copied, on the caller's side and on ours, and how.
    fn parts(&self) -> ([Part; 2], Operand) {
        match self.storage {
            Storage::Plain => ([Part::All; 2], Plain),
            Storage::Adjoint => ([Part::All; 2], Adjoint),
            Storage::Triangle(Triangle::Lower) => ([Part::Lower; 2], Plain),
            Storage::Triangle(Triangle::Upper) => ([Part::Upper, Part::Lower], Adjoint),
        }
    }

    /// The rows and columns on our side.
    pub fn shape(&self) -> (usize, usize) {
        let (rows, columns) = self.matrix.shape();
        if self.parts().1 == Plain { (rows, columns) } else { (columns, rows) }
    }
}

/// The first word of an order. The others are the argument's number and, for a store, its columns.
const FINISH: usize = 0;
const LOAD: usize = 1;
const STORE: usize = 2;

/// The caller's matrices, by their numbers, as seen from a grid of some shape.
struct Link<'a, T> {
    callers: &'a CallerGrid,
    shape: Shape,
    arguments: &'a [Option<Argument<'a, T>>],
}

/// What a working rank has.
pub struct Workers<'a, T> {
    link: Link<'a, T>,
    pub grid: Rc<Grid>,
}

impl<'a, T: Scalar> Link<'a, T> {
    fn argument(&self, number: usize) -> Argument<'a, T> {
        self.arguments[number].expect("only the arguments that were given are used")
    }

    fn placement(&self, number: usize, columns: Option<usize>) -> Placement {
        let (rows, all) = self.argument(number).shape();
        self.shape.placement(rows, columns.unwrap_or(all))
    }

    fn load(&self, number: usize, local: ViewMut<'_, T>) -> Result<(), Failure> {
        let ([part, _], operand) = self.argument(number).parts();
        self.argument(number).matrix.read(self.callers, (part, operand), (local, &self.placement(number, None)))
    }

    fn store(&self, number: usize, columns: usize, local: View<'_, T>) -> Result<(), Failure> {
        let ([_, part], operand) = self.argument(number).parts();
        self.argument(number).matrix.write(
            self.callers,
            (part, operand),
            (local, &self.placement(number, Some(columns))),
        )
    }

    /// Gives every rank the first one's order, unless all are workers.
    fn pass_on(&self, mut order: [usize; 3]) -> [usize; 3] {
        if self.shape.ranks() < self.callers.team().size() {
            self.callers.team().broadcast(0, &mut order);
        }
        order
    }

    /// The part of a rank that does not work. It hears of a failure with the outcome.
    fn serve(&self) {
        loop {
            let [action, number, columns] = self.pass_on([FINISH; 3]);
            let _phase = Phase::Redistribution.enter();
            let _outcome: Result<(), Failure> = match action {
                LOAD => self.load(number, ViewMut::packed(&mut [], 0, 0)),
                STORE => self.store(number, columns, View::packed(&[], 0, 0)),
                _ => return,
            };
        }
    }
}

impl<T: Scalar> Workers<'_, T> {
    /// A copy of an argument.
    pub fn load(&self, number: usize) -> Result<Distributed<T>, Failure> {
        let _phase = Phase::Redistribution.enter();
        let (rows, columns) = self.link.argument(number).shape();
        let mut matrix: Distributed<T> = Distributed::zeros(&self.grid, rows, columns)?;
        self.link.pass_on([LOAD, number, 0]);
        self.link.load(number, matrix.local.view_mut())?;
        Ok(matrix)
    }

    /// Writes a matrix, if there is one, to the first columns of an argument.
    pub fn store(&self, number: usize, matrix: Option<Distributed<T>>) -> Result<(), Failure> {
        let Some(matrix) = matrix else { return Ok(()) };
        let _phase = Phase::Redistribution.enter();
        self.link.pass_on([STORE, number, matrix.columns()]);
        self.link.store(number, matrix.columns(), matrix.local.view())
    }
}

/// Runs `work` on so many entries with the threads that the settings allow.
pub fn with_threads<R>(settings: &Settings, entries: usize, work: impl FnOnce() -> R) -> R {
    let (result, usage) = threads::within(settings.threads, entries, work);
    report::count(|counts| counts.threads.add(usage));
    result
}

impl Call<'_> {
    /// Runs `solve` on as many ranks as the first argument can use. Every rank gets the outcome.
    pub(super) fn on_workers<T: Scalar>(
        &mut self,
        arguments: &[Option<Argument<'_, T>>],
        solve: impl FnOnce(&Workers<'_, T>, &Settings, &mut Summary) -> Result<Answer, Failure>,
    ) -> Result<Answer, Failure> {
        let (everyone, size): (&Team, _) = (self.grid.team(), arguments[0].expect("there is an input").shape());
        let shape: Shape = match self.settings.ranks {
            Some(ranks) => Shape::of_ranks(ranks.min(everyone.size()), size),
            None => Shape::within(everyone.size(), size),
        };
        self.summary.ranks = shape.ranks();
        if size.0 == 0 {
            return Ok(Answer::default());
        }
        everyone.expect_extent(size.0 / shape.rows + size.1);
        let entries = arguments.iter().flatten().map(|argument| argument.shape()).map(|(rows, columns)| rows * columns);
        let local_bytes: usize = (entries.max().unwrap_or(0) / shape.ranks()).saturating_mul(size_of::<T>());
        let link = Link { callers: self.grid, shape, arguments };
        let outcome: Result<Answer, Failure> = if let Some(team) = everyone.spread(shape.ranks())? {
            let (settings, summary) = (&self.settings, &mut self.summary);
            allowance::encourage_reuse(local_bytes.saturating_mul(AMPLE_LOCAL_MATRICES).min(REUSED_BYTES));
            let work = || {
                blas::claim_buffer();
                // Small matrices do not look for the room beside them.
                team.allocate(|| Some(()))?;
                solve(&Workers { link: Link { ..link }, grid: Grid::new(team.clone(), shape)? }, settings, summary)
            };
            let outcome: Result<Answer, Failure> = with_threads(settings, size.0 * size.1 / shape.ranks(), || {
                budget::within(&team, (settings.checks_memory, local_bytes), Path::new("/"), work)
            });
            link.pass_on([FINISH; 3]);
            outcome
        } else {
            link.serve();
            Ok(Answer::default())
        };
        self.share(outcome)
    }

    /// Gives every rank the first one's outcome and summary.
    fn share(&mut self, outcome: Result<Answer, Failure>) -> Result<Answer, Failure> {
        let (team, [kind, detail, share]) = (self.grid.team(), Failure::encode(outcome.as_ref().err().copied()));
        let Answer { mut values, mut bounds, mut signs, finite } = outcome.unwrap_or_default();
        let mut header: [[usize; Summary::WORDS]; 2] = [self.summary.encode(), [0; Summary::WORDS]];
        header[1][..6].copy_from_slice(&[kind, detail, share, values.len(), signs.len(), finite]);
        team.broadcast(0, &mut header);
        let [summary, [kind, detail, share, value_count, sign_count, finite, ..]] = header;
        self.summary = Summary::decode(summary);
        Failure::decode([kind, detail, share]).map_or(Ok(()), Err)?;

        values.append(&mut bounds);
        values.resize(2 * value_count, 0.0);
        signs.resize(sign_count, 0);
        team.broadcast(0, &mut values);
        team.broadcast(0, &mut signs);
        Ok(Answer { bounds: values.split_off(value_count), values, signs, finite })
    }
}
