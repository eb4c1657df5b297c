//! Chooses the libraries to link, and turns the table of routines into each language's interface.

#[cfg(feature = "c-interface")]
#[path = "codegen/interfaces.rs"]
mod interfaces;
#[cfg(feature = "system-blas")]
#[path = "codegen/link.rs"]
mod link;

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "system-blas")]
    std::fs::write(std::path::Path::new(&std::env::var("OUT_DIR")?).join("link-flags"), link::configure()?)?;
    #[cfg(feature = "c-interface")]
    interfaces::write(std::env::var("OUT_DIR")?.as_ref())?;
    #[cfg(feature = "python")]
    pyo3_build_config::add_extension_module_link_args();
    Ok(())
}
