//! Why a call with valid arguments gave no result.

use std::fmt;

/// Every rank of a team holds the same failure: it is agreed on before it is returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    NoConvergence,
    NotFinite,
    OutOfRange,
    OutOfMemory,
    /// The setting with this index in [`crate::settings::NAMES`] has a value that means nothing.
    BadSetting {
        index: usize,
    },
    NotDefinite {
        minor: usize,
    },
    DependentColumns,
    TooManyVectors,
}

impl Failure {
    /// The INFO that the caller sees.
    pub fn info(self) -> i32 {
        match self {
            Self::NoConvergence => 1,
            Self::NotDefinite { .. } | Self::DependentColumns => 16,
            _ => 8,
        }
    }

    /// All failures that carry `detail` or nothing; a place in this list travels in a message.
    fn kinds(detail: usize) -> [Self; 8] {
        [
            Self::NoConvergence,
            Self::NotFinite,
            Self::OutOfRange,
            Self::OutOfMemory,
            Self::BadSetting { index: detail },
            Self::NotDefinite { minor: detail },
            Self::DependentColumns,
            Self::TooManyVectors,
        ]
    }

    /// An outcome as two numbers.
    pub(crate) fn encode(outcome: Option<Self>) -> [usize; 2] {
        let detail: usize = match outcome {
            Some(Self::BadSetting { index: detail } | Self::NotDefinite { minor: detail }) => detail,
            _ => 0,
        };
        [Self::kinds(detail).iter().position(|&kind| Some(kind) == outcome).unwrap_or(usize::MAX), detail]
    }

    pub(crate) fn decode([kind, detail]: [usize; 2]) -> Option<Self> {
        Self::kinds(detail).get(kind).copied()
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NoConvergence => write!(out, "no convergence within the sweep limit"),
            Self::NotFinite => write!(out, "NaN or infinity in the input"),
            Self::OutOfRange => write!(out, "a result is out of range for this precision"),
            Self::OutOfMemory => write!(out, "out of memory on at least one rank"),
            Self::BadSetting { index } => {
                let (name, values) = crate::settings::NAMES[index];
                write!(out, "bad setting: {name} must be {values}")
            }
            Self::NotDefinite { minor } => {
                write!(out, "the leading minor of order {minor} of B is not positive definite")
            }
            Self::DependentColumns => write!(out, "the columns of G are dependent"),
            Self::TooManyVectors => write!(out, "Z has too few columns for the selected eigenvectors"),
        }
    }
}

impl std::error::Error for Failure {}
