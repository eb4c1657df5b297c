//! Why a call with valid arguments gave no result.

use std::fmt;

/// Every rank of a team holds the same failure: it is agreed on before it is returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    NoConvergence,
    NotFinite,
    OutOfRange,
    OutOfMemory,
    /// The bytes of a rank's matrices, and its part of its control group's limit.
    BeyondLimit {
        needed: usize,
        share: usize,
    },
    /// ScaLAPACK indexes a local array with 32 bits.
    TooLarge,
    NoCommunicator,
    BadSetting {
        name: &'static str,
        values: &'static str,
    },
    NotDefinite {
        minor: usize,
    },
    NotSemidefinite,
    DependentColumns,
    TooManyVectors,
    Unstable,
}

impl Failure {
    /// The INFO that the caller sees.
    pub fn info(self) -> i32 {
        match self {
            Self::NoConvergence => 1,
            Self::NotDefinite { .. } | Self::NotSemidefinite | Self::DependentColumns | Self::Unstable => 16,
            _ => 8,
        }
    }

    /// For the report.
    pub fn name(self) -> &'static str {
        match self {
            Self::NoConvergence => "no_convergence",
            Self::NotFinite => "not_finite",
            Self::OutOfRange => "out_of_range",
            Self::OutOfMemory => "out_of_memory",
            Self::BeyondLimit { .. } => "beyond_limit",
            Self::TooLarge => "too_large",
            Self::NoCommunicator => "no_communicator",
            Self::BadSetting { .. } => "bad_setting",
            Self::NotDefinite { .. } => "not_definite",
            Self::NotSemidefinite => "not_semidefinite",
            Self::DependentColumns => "dependent_columns",
            Self::TooManyVectors => "too_many_vectors",
            Self::Unstable => "unstable",
        }
    }

    /// The failures that only the working ranks meet; a place in this list travels in a message.
    fn kinds([first, second]: [usize; 2]) -> [Self; 12] {
        [
            Self::NoConvergence,
            Self::NotFinite,
            Self::OutOfRange,
            Self::OutOfMemory,
            Self::BeyondLimit { needed: first, share: second },
            Self::TooLarge,
            Self::NoCommunicator,
            Self::NotDefinite { minor: first },
            Self::NotSemidefinite,
            Self::DependentColumns,
            Self::TooManyVectors,
            Self::Unstable,
        ]
    }

    /// An outcome as its kind and two details.
    pub fn encode(outcome: Option<Self>) -> [usize; 3] {
        let [first, second] = match outcome {
            Some(Self::NotDefinite { minor }) => [minor, 0],
            Some(Self::BeyondLimit { needed, share }) => [needed, share],
            _ => [0; 2],
        };
        [
            Self::kinds([first, second]).iter().position(|&kind| Some(kind) == outcome).unwrap_or(usize::MAX),
            first,
            second,
        ]
    }

    pub fn decode([kind, first, second]: [usize; 3]) -> Option<Self> {
        Self::kinds([first, second]).get(kind).copied()
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NoConvergence => write!(out, "no convergence within the sweep limit"),
            Self::NotFinite => write!(out, "NaN or infinity in the input"),
            Self::OutOfRange => write!(out, "a result is out of range for this precision"),
            Self::OutOfMemory => write!(out, "out of memory on at least one rank"),
            Self::BeyondLimit { needed, share } => write!(
                out,
                "out of memory: a rank needs at least {:.1} MB, and its share of the control group's limit is {:.1} MB; \
                 SCAJAC_MEMORY_CHECK=off turns this check off",
                needed as f64 / 1e6,
                share as f64 / 1e6
            ),
            Self::TooLarge => write!(
                out,
                "a rank's part of a matrix has 2^31 entries or more, which ScaLAPACK cannot index; use more ranks"
            ),
            Self::NoCommunicator => write!(out, "MPI could not make a communicator"),
            Self::BadSetting { name, values } => write!(out, "bad setting: {name} must be {values}"),
            Self::NotDefinite { minor } => {
                write!(out, "the leading minor of order {minor} of B is not positive definite")
            }
            Self::NotSemidefinite => write!(out, "B is indefinite beyond the tolerance"),
            Self::DependentColumns => write!(out, "the columns of G are dependent"),
            Self::TooManyVectors => write!(out, "Z has too few columns for the selected eigenvectors"),
            Self::Unstable => write!(out, "H is indefinite beyond the tolerance: the state is unstable"),
        }
    }
}

impl std::error::Error for Failure {}
