//! What a sweep met, and whether another is needed.

/// The worst of all pivot blocks in a sweep.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Progress {
    /// The largest inner product of two columns over their norms, before it was annihilated.
    pub cosine: f64,
    /// The most of one column that went into another, relative to that other's norm. It is
    /// infinite if a column changed blocks, for it may then have missed some partners.
    pub mixing: f64,
    /// 1 if a column was too short to work with.
    pub vanished: f64,
}

impl Progress {
    pub fn worse(self, other: Self) -> Self {
        Self {
            cosine: self.cosine.max(other.cosine),
            mixing: self.mixing.max(other.mixing),
            vanished: self.vanished.max(other.vanished),
        }
    }

    /// Runs `combine`, a maximum over the ranks, on all fields at once.
    pub fn combined(self, combine: impl FnOnce(&mut [f64])) -> Self {
        let mut fields: [f64; 3] = [self.cosine, self.mixing, self.vanished];
        combine(&mut fields);
        Self { cosine: fields[0], mixing: fields[1], vanished: fields[2] }
    }

    /// Whether all `columns` columns are orthogonal to within `tolerance` after this sweep.
    ///
    /// Either nothing needed doing, or the sweep disturbed nothing: once annihilated, a cosine is
    /// refilled only by products of a cosine and a mixing, one for each other column. In a cluster
    /// even tiny cosines mix strongly, so there only the first condition can hold.
    pub fn is_final(self, columns: usize, tolerance: f64) -> bool {
        self.cosine <= tolerance || columns as f64 * self.cosine * self.mixing <= tolerance
    }
}
