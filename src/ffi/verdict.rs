//! Agreement of all ranks on the first wrong argument, in one reduction.

use std::ops::RangeInclusive;

use crate::distributed::Team;

/// The longest argument list is that of `p?hegvx`.
const POSITIONS: usize = 37;
const ENTRIES: usize = 10;
const CULPRITS: usize = POSITIONS * ENTRIES;

/// An argument, or an entry of a descriptor. They are ordered as in the argument list.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Culprit(usize);

impl Culprit {
    pub fn argument(position: i32) -> Self {
        Self::entry(position, 0)
    }

    /// Entries count from 1.
    pub fn entry(position: i32, entry: usize) -> Self {
        Self(position as usize * ENTRIES + entry)
    }

    /// The number for PXERBLA, which is -INFO.
    pub fn number(self) -> i32 {
        match (self.0 / ENTRIES, self.0 % ENTRIES) {
            (position, 0) => position as i32,
            (position, entry) => (100 * position + entry) as i32,
        }
    }
}

/// An odd multiplier is invertible, so a single differing value always shows in a digest.
fn mixed(digest: i64, value: i64) -> i64 {
    (digest.rotate_left(29) ^ value).wrapping_mul(0x2545_f491_4f6c_dd1d)
}

/// What one rank has found out about the arguments.
pub struct Verdict {
    first_wrong: usize,
    /// A digest of the values that must be the same on all ranks that have read them.
    digests: [Option<i64>; CULPRITS],
}

impl Verdict {
    pub fn new() -> Self {
        Self { first_wrong: CULPRITS, digests: [None; CULPRITS] }
    }

    /// Blames `culprit` unless `holds`, which is returned.
    pub fn require(&mut self, culprit: Culprit, holds: bool) -> bool {
        if !holds {
            self.first_wrong = self.first_wrong.min(culprit.0);
        }
        holds
    }

    pub fn is_clean_so_far(&self) -> bool {
        self.first_wrong == CULPRITS
    }

    /// Blames `culprit` if the values given for it differ between ranks.
    pub fn require_same(&mut self, culprit: Culprit, value: impl Into<i64>) {
        let digest = self.digests[culprit.0].get_or_insert(0);
        *digest = mixed(*digest, value.into());
    }

    /// An integer that must be given, be within `allowed` and be the same on all ranks.
    pub fn integer(&mut self, culprit: Culprit, value: Option<i32>, allowed: RangeInclusive<usize>) -> Option<usize> {
        let value = value.and_then(|value| usize::try_from(value).ok());
        let value = value.filter(|value| allowed.contains(value));
        self.require(culprit, value.is_some());
        self.require_same(culprit, value? as i64);
        value
    }

    /// Collective.
    pub fn agree(&self, team: &Team) -> Result<(), Culprit> {
        // Nearly every call is right, which one digest of the digests shows in a short message.
        let known = self.digests.iter().enumerate().filter_map(|(place, digest)| Some([place as i64, (*digest)?]));
        let all: i64 = known.flatten().fold(0, mixed);
        let mut summary: [i64; 3] = [all, !all, self.first_wrong as i64];
        team.minimum(&mut summary);
        if summary == [all, !all, CULPRITS as i64] {
            return Ok(());
        }

        // The complement turns the maximum into a minimum, and i64::MAX abstains from both.
        let mut votes = [i64::MAX; 2 * CULPRITS + 1];
        for (pair, digest) in votes.chunks_exact_mut(2).zip(self.digests) {
            if let Some(digest) = digest {
                pair.copy_from_slice(&[digest, !digest]);
            }
        }
        votes[2 * CULPRITS] = self.first_wrong as i64;
        team.minimum(&mut votes);

        let first_differing = votes.chunks_exact(2).position(|pair| pair[0] < !pair[1]);
        match first_differing.unwrap_or(CULPRITS).min(votes[2 * CULPRITS] as usize) {
            CULPRITS => Ok(()),
            first => Err(Culprit(first)),
        }
    }
}
