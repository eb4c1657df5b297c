//! Chooses the libraries to link, and turns the table of routines into each language's interface.

#[path = "build/argument.rs"]
mod argument;
#[path = "build/c.rs"]
mod c;
#[path = "build/fortran.rs"]
mod fortran;
#[path = "build/link.rs"]
mod link;
#[path = "build/routine.rs"]
mod routine;
#[path = "build/rust.rs"]
mod rust;
#[path = "build/table.rs"]
mod table;

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out.join("link-flags"), link::configure()?)?;

    let routines = table::routines();
    let exports = out.join("exports.rs");
    fs::write(&exports, rust::exports(&routines))?;
    fs::write(out.join("scajac.h"), c::header(&exports)?)?;
    fs::write(out.join("override.c"), c::override_shim(&routines))?;
    fs::write(out.join("scajac.f90"), fortran::module(&routines))?;
    Ok(())
}
