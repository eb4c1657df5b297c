//! Why a run ends early, and the exit code that says so.

use std::{fmt::Display, path::Path};

/// The exit codes.
pub mod code {
    pub const SOLVER: u8 = 1;
    pub const USAGE: u8 = 2;
    pub const FILE: u8 = 3;
    pub const MEMORY: u8 = 4;
    pub const BUG: u8 = 101;
}

#[derive(Debug)]
pub struct Failure {
    pub code: u8,
    pub message: String,
}

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn new(code: u8, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { code, message }
    }

    pub fn in_file(path: &Path, cause: impl Display) -> Self {
        Self::new(code::FILE, format!("{}: {cause}", path.display()))
    }

    pub fn at_line(path: &Path, line: usize, cause: impl Display) -> Self {
        Self::in_file(path, format_args!("line {line}: {cause}"))
    }
}
