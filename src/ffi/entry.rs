//! The way from an exported routine to its generic body, and from the outcome to INFO.

use super::arguments::{Arguments, Family};
use super::checks::{Checks, Outcome};
use super::verdict::{Culprit, Verdict};
use super::{SCAJAC_ALONE, boundary, decompositions, eigenproblem, matrix};
use crate::dense::{Scalar, blas};
use crate::distributed::CallerGrid;
use crate::distributed::backend::report_wrong_argument;
use crate::report;

/// The context of a process that is in no grid.
const NO_CONTEXT: i32 = -1;
/// That of the failures for which a line on stderr names the cause.
const EXPLAINED_INFO: i32 = 8;
pub const WIDE_BLAS: &str = "the program's BLAS takes 64-bit integers, and ScaJAC needs one with 32-bit integers";

pub fn enter<T: Scalar>(family: Family, routine: &'static str, mut arguments: Arguments<T>) {
    boundary::guarded(routine, || {
        #[cfg(feature = "mpi")]
        super::host::look_again();
        // Such a program's BLACS and PXERBLA would misread our integers too.
        if blas::takes_wide_integers() {
            report::say(format_args!("{routine}: {WIDE_BLAS}"));
            return arguments.info.set(EXPLAINED_INFO);
        }
        if arguments.input().has_wide_descriptor() {
            report::say(format_args!("{routine}: the descriptor holds 64-bit integers, and ScaJAC takes 32-bit ones"));
        }
        arguments.adopt_scalapack_numbering(family);
        let context = arguments.input().context().unwrap_or(NO_CONTEXT);
        let grid = if context == SCAJAC_ALONE { Some(CallerGrid::alone()) } else { CallerGrid::open(context) };
        let outcome = match grid {
            Some(grid) => {
                let is_query = arguments.is_query();
                let checks = &mut Checks { grid: &grid, context, is_query, verdict: Verdict::new() };
                match family {
                    Family::Gjsvd => decompositions::hyperbolic_svd(routine, &arguments, checks),
                    Family::Gesvd => decompositions::svd(routine, &arguments, checks),
                    Family::Sygjf => decompositions::factorize(routine, &arguments, checks),
                    _ => eigenproblem::solve(family, routine, &arguments, checks),
                }
            }
            None => outside_the_grid(family, &arguments),
        };
        let info = outcome.unwrap_or_else(|culprit| {
            let padding = if family == Family::Sygvx { " " } else { "" };
            report_wrong_argument(context, &(routine.to_uppercase() + padding), culprit.number());
            -culprit.number()
        });
        arguments.info.set(info);
    });
}

fn outside_the_grid<T: Scalar>(family: Family, arguments: &Arguments<T>) -> Outcome {
    let input = arguments.input();
    if family.ignores_empty_problems() && arguments.n.get() == Some(0) {
        Ok(0)
    } else if input.context().is_none() {
        Err(input.culprit(0))
    } else if family == Family::Syevd && !T::IS_COMPLEX {
        // ScaLAPACK's real p?syevd counts one argument short here.
        Err(Culprit::entry(input.position + 2, matrix::CONTEXT))
    } else {
        Err(input.culprit(matrix::CONTEXT))
    }
}
