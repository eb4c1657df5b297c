//! Sums of matrices in twice the working precision.

use super::Distributed;
use super::twofold::Twofold;
use crate::dense::Scalar;
use crate::dense::sums::carry_all;

impl<T: Scalar> Distributed<T> {
    /// Adds `low`, and leaves there what this matrix cannot hold.
    pub fn take_in(&mut self, low: &mut Self) {
        carry_all(self.local.view_mut(), low.local.view_mut());
    }
}

impl<T: Scalar> Twofold<T> {
    /// Each column less its own multiple of the same column of `other`. Only the difference is rounded.
    pub fn less_multiples(self, multiples: &[f64], other: &Self) -> Distributed<T> {
        let Self { mut high, low } = self;
        for (local, index) in high.grid.columns.indices(high.columns()).into_iter().enumerate() {
            let [own_lows, highs, lows]: [&[T::Real]; 3] =
                [&low, &other.high, &other.low].map(|part| bytemuck::cast_slice(part.local.column(local)));
            let (multiple, differences) =
                (multiples[index], bytemuck::cast_slice_mut::<T, T::Real>(high.local.column_mut(local)));
            for (row, difference) in differences.iter_mut().enumerate() {
                let rest: f64 = own_lows[row].real() - multiple * lows[row].real();
                *difference = T::Real::of((-multiple).mul_add(highs[row].real(), difference.real()) + rest);
            }
        }
        high
    }
}
