//! Why a call with valid arguments gave no result.

use std::fmt;

/// Every rank of a team holds the same failure: it is agreed on before it is returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    NoConvergence,
    NotFinite,
    OutOfRange,
    OutOfMemory,
    NoCommunicator,
    BadSetting { name: &'static str, values: &'static str },
    NotDefinite { minor: usize },
    NotSemidefinite,
    DependentColumns,
    TooManyVectors,
}

impl Failure {
    /// The INFO that the caller sees.
    pub fn info(self) -> i32 {
        match self {
            Self::NoConvergence => 1,
            Self::NotDefinite { .. } | Self::NotSemidefinite | Self::DependentColumns => 16,
            _ => 8,
        }
    }

    /// The failures that only the working ranks meet; a place in this list travels in a message.
    fn kinds(minor: usize) -> [Self; 9] {
        [
            Self::NoConvergence,
            Self::NotFinite,
            Self::OutOfRange,
            Self::OutOfMemory,
            Self::NoCommunicator,
            Self::NotDefinite { minor },
            Self::NotSemidefinite,
            Self::DependentColumns,
            Self::TooManyVectors,
        ]
    }

    /// An outcome as two numbers.
    pub fn encode(outcome: Option<Self>) -> [usize; 2] {
        let minor: usize = if let Some(Self::NotDefinite { minor }) = outcome { minor } else { 0 };
        [Self::kinds(minor).iter().position(|&kind| Some(kind) == outcome).unwrap_or(usize::MAX), minor]
    }

    pub fn decode([kind, minor]: [usize; 2]) -> Option<Self> {
        Self::kinds(minor).get(kind).copied()
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NoConvergence => write!(out, "no convergence within the sweep limit"),
            Self::NotFinite => write!(out, "NaN or infinity in the input"),
            Self::OutOfRange => write!(out, "a result is out of range for this precision"),
            Self::OutOfMemory => write!(out, "out of memory on at least one rank"),
            Self::NoCommunicator => write!(out, "MPI could not make a communicator"),
            Self::BadSetting { name, values } => write!(out, "bad setting: {name} must be {values}"),
            Self::NotDefinite { minor } => {
                write!(out, "the leading minor of order {minor} of B is not positive definite")
            }
            Self::NotSemidefinite => write!(out, "B is indefinite beyond the tolerance"),
            Self::DependentColumns => write!(out, "the columns of G are dependent"),
            Self::TooManyVectors => write!(out, "Z has too few columns for the selected eigenvectors"),
        }
    }
}

impl std::error::Error for Failure {}
