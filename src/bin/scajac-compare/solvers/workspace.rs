//! Workspace for routines that answer a query, as ScaLAPACK's do.

use super::{Outputs, Solution};
use crate::scalar::Scalar;

/// The workspace beyond what a query asks for.
#[derive(Clone, Copy, Default)]
pub struct Spare {
    pub scalars: usize,
    /// These go to RWORK if there is one, else to WORK.
    pub reals: usize,
}

pub struct Workspace<T: Scalar> {
    pub work: Vec<T>,
    pub real_work: Vec<T::Real>,
    pub integer_work: Vec<i32>,
    pub lengths: [i32; 3],
}

impl<T: Scalar> Workspace<T> {
    /// ScaLAPACK writes three entries even in a query. Pages that stay untouched cost nothing.
    fn new(lengths: [i32; 3]) -> Self {
        Self {
            work: bytemuck::zeroed_vec(lengths[0].max(3) as usize),
            real_work: bytemuck::zeroed_vec(lengths[1].max(3) as usize),
            integer_work: bytemuck::zeroed_vec(lengths[2].max(3) as usize),
            lengths,
        }
    }

    /// The lengths that a query left here, and `spare`.
    fn answer(&self, spare: Spare) -> [i32; 3] {
        // Single precision may have rounded a length down. The cast saturates at the longest one.
        let length = |asked: f64, spare: usize| (asked * (1.0 + f64::from(f32::EPSILON)) + spare as f64) as i32;
        let complex_reals = if T::IS_COMPLEX { spare.reals } else { 0 };
        [
            length(self.work[0].widen().re, spare.scalars + spare.reals - complex_reals),
            length(self.real_work[0].into(), complex_reals),
            self.integer_work[0],
        ]
    }
}

/// Runs `driver`, which returns INFO, as a query and then for real. Programs ask once, so the query is not timed.
pub fn measure_after_query<'g, T: Scalar>(
    mut outputs: Outputs<'g, T>,
    spare: Spare,
    mut driver: impl FnMut(&mut Outputs<'g, T>, &mut Workspace<T>) -> i32,
) -> Solution<'g, T> {
    let mut query = Workspace::new([-1; 3]);
    let info = driver(&mut outputs, &mut query);
    outputs.measure(|outputs| if info == 0 { driver(outputs, &mut Workspace::new(query.answer(spare))) } else { info })
}
