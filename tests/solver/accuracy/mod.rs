//! The promise of accuracy, checked for each eigenvalue by its own condition and its own bound.

mod beyond_oracle;
mod dependence;
mod limits;
mod quotients;
mod solves;
mod tally;
mod values;
mod vectors;

pub use limits::TARGET_ROUNDINGS;
pub use solves::Routine;
pub use tally::{Tally, print_summary};

/// The values of `SCAJAC_ACCURACY`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Relative,
    Full,
    Normwise,
}

pub const TARGETS: [Target; 3] = [Target::Relative, Target::Full, Target::Normwise];

impl Target {
    pub fn name(self) -> &'static str {
        ["relative", "full", "normwise"][self as usize]
    }
}
