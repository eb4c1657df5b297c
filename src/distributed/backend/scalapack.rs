//! ScaLAPACK's computational routines, on the library's grid.
//!
//! They end the job when an allocation fails, so each call first makes sure of their room.

use std::ffi::{CStr, c_char, c_int, c_void};

use crate::dense::Scalar;
use crate::dense::allowance::has_room;
use crate::dense::blas::integer;
use crate::distributed::{Distributed, Team};
use crate::failure::Failure;

/// PBLAS keep a few panels, each as wide as some dozens of blocks at most.
const PANEL_COLUMNS: usize = 1024;

pub(crate) type Text = *const c_char;
pub(crate) type Integer = *const c_int;
pub(crate) type Data = *mut c_void;

/// Declares a routine in the four precisions, in the order of [`Scalar::PRECISION`].
macro_rules! routine {
    ($table:ident = [$($name:ident),+] $arguments:tt) => {
        unsafe extern "C" { $(fn $name $arguments;)+ }
        const $table: [unsafe extern "C" fn $arguments; 4] = [$($name),+];
    };
}

routine!(TRTRI = [pstrtri_, pdtrtri_, pctrtri_, pztrtri_](
    uplo: Text, diag: Text, n: Integer, a: Data, ia: Integer, ja: Integer, desca: Integer, info: *mut c_int,
    uplo_length: usize, diag_length: usize
));
routine!(GETRF = [psgetrf_, pdgetrf_, pcgetrf_, pzgetrf_](
    m: Integer, n: Integer, a: Data, ia: Integer, ja: Integer, desca: Integer, pivots: *mut c_int, info: *mut c_int
));
routine!(GETRS = [psgetrs_, pdgetrs_, pcgetrs_, pzgetrs_](
    trans: Text, n: Integer, nrhs: Integer, a: Data, ia: Integer, ja: Integer, desca: Integer, pivots: *mut c_int,
    b: Data, ib: Integer, jb: Integer, descb: Integer, info: *mut c_int, trans_length: usize
));

/// Collective.
fn require_indexable(team: &Team, local_entries: usize) -> Result<(), Failure> {
    if team.any(c_int::try_from(local_entries).is_err()) { Err(Failure::TooLarge) } else { Ok(()) }
}

impl<T: Scalar> Distributed<T> {
    /// ScaLAPACK's descriptor, once it is sure that a routine has room to work on the matrix.
    pub(crate) fn descriptor(&self) -> Result<[c_int; 9], Failure> {
        let (context, local) = (self.grid.context()?.number, &self.local);
        let [rows, columns] = [self.grid.rows, self.grid.columns].map(|dimension| dimension.cyclic.processes);
        let long_side: usize = self.rows().max(self.columns());
        let panels: usize = (long_side / rows + long_side / columns + 1) * PANEL_COLUMNS.min(4 * long_side);
        require_indexable(&self.grid.team, local.stride() * local.columns())?;
        self.grid.team.allocate(|| has_room(panels * size_of::<T>()).then_some(()))?;
        let block: c_int = integer(self.grid.shape.block);
        Ok([1, context, integer(self.rows()), integer(self.columns()), block, block, 0, 0, integer(local.stride())])
    }

    /// For a matrix that the routine only reads.
    pub(crate) fn input(&self) -> Data {
        self.local.view().as_ptr().cast_mut().cast()
    }

    pub(crate) fn output(&mut self) -> Data {
        self.local.storage().as_mut_ptr().cast()
    }
}

/// `p?trtri`. Returns its INFO.
pub fn invert_lower<T: Scalar>(lower: &mut Distributed<T>) -> Result<c_int, Failure> {
    let (layout, [part, diagonal], mut info) = (lower.descriptor()?, [c"L", c"N"].map(CStr::as_ptr), 0);
    // SAFETY: the descriptor describes the local array.
    unsafe {
        TRTRI[T::PRECISION](part, diagonal, &layout[2], lower.output(), &1, &1, layout.as_ptr(), &mut info, 1, 1)
    };
    Ok(info)
}

/// `p?getrf`. Returns its INFO.
pub fn lu<T: Scalar>(matrix: &mut Distributed<T>, pivots: &mut [c_int]) -> Result<c_int, Failure> {
    assert!(pivots.len() >= matrix.local.rows() + matrix.grid.shape.block);
    let (layout, pivots, mut info) = (matrix.descriptor()?, pivots.as_mut_ptr(), 0);
    // SAFETY: the descriptor describes the local array, and `pivots` has a block more than the local rows.
    unsafe { GETRF[T::PRECISION](&layout[2], &layout[3], matrix.output(), &1, &1, layout.as_ptr(), pivots, &mut info) };
    Ok(info)
}

/// `p?getrs`, with what [`lu`] has made.
pub fn solve_by_lu<T: Scalar>(
    (factors, pivots): (&Distributed<T>, &[c_int]),
    target: &mut Distributed<T>,
) -> Result<(), Failure> {
    let (of_factors, of_target) = (factors.descriptor()?, target.descriptor()?);
    // The routine uses the end of the pivots as workspace.
    let (mut pivots, mut info): (Vec<c_int>, c_int) = (pivots.to_vec(), 0);
    // SAFETY: the descriptors describe the local arrays, whose shapes agree, and the factors are only read.
    unsafe {
        GETRS[T::PRECISION](
            c"N".as_ptr(),
            &of_target[2],
            &of_target[3],
            factors.input(),
            &1,
            &1,
            of_factors.as_ptr(),
            pivots.as_mut_ptr(),
            target.output(),
            &1,
            &1,
            of_target.as_ptr(),
            &mut info,
            1,
        );
    }
    assert_eq!(info, 0, "p?getrs refused its arguments");
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::on_teams;

    #[test]
    fn one_rank_with_too_many_entries_stops_all() {
        on_teams(3, |team| {
            let on_last_rank = |entries: usize| if team.rank() + 1 == team.size() { entries } else { 0 };
            assert_eq!(require_indexable(team, on_last_rank((1 << 31) - 1)), Ok(()));
            let failure = require_indexable(team, on_last_rank(1 << 31)).unwrap_err();
            assert_eq!(Failure::decode(Failure::encode(Some(failure))), Some(Failure::TooLarge));
            assert!(failure.info() == 8 && failure.to_string().contains("use more ranks"));
        });
    }
}
