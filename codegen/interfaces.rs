//! Turns the table of routines into each language's interface.

mod argument;
mod c;
mod fortran;
mod routine;
mod rust;
mod table;

use std::{error::Error, fs, path::Path};

pub fn write(out: &Path) -> Result<(), Box<dyn Error>> {
    let routines = table::routines();
    let exports = out.join("exports.rs");
    fs::write(&exports, rust::exports(&routines))?;
    fs::write(out.join("scajac.h"), c::header(&exports)?)?;
    fs::write(out.join("override.c"), c::override_shim(&routines))?;
    fs::write(out.join("scajac.f90"), fortran::module(&routines))?;
    Ok(())
}
