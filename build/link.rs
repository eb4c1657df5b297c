//! Finds ScaLAPACK, LAPACK and BLAS. `MPICC` chooses the MPI, as it does for the `mpi` crate.

use std::{env, path::Path, process::Command};

/// The linker flags of ScaLAPACK, then of LAPACK and BLAS.
pub fn numerical_libraries() -> Vec<String> {
    let debian_name = if mpi_is_mpich() {
        "scalapack-mpich"
    } else {
        "scalapack-openmpi"
    };
    let scalapack = chosen("SCALAPACK_LIBS", &[debian_name], "-lscalapack");
    let lapack = chosen("LAPACK_LIBS", &["openblas", "flexiblas"], "-llapack -lblas");
    format!("{scalapack} {lapack}")
        .split_whitespace()
        .map(String::from)
        .collect()
}

pub fn emit_directives(flags: &[String]) {
    for flag in flags {
        if let Some(folder) = flag.strip_prefix("-L") {
            println!("cargo::rustc-link-search=native={folder}");
        } else if let Some(library) = flag.strip_prefix("-l") {
            println!("cargo::rustc-link-lib={library}");
        }
    }
}

/// The user's flags, or else the first candidate library that is installed, or else `fallback`.
fn chosen(variable: &str, candidates: &[&str], fallback: &str) -> String {
    setting(variable)
        .or_else(|| {
            candidates
                .iter()
                .find(|name| is_installed(name))
                .map(|name| format!("-l{name}"))
        })
        .unwrap_or_else(|| fallback.to_owned())
}

fn setting(variable: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={variable}");
    env::var(variable)
        .ok()
        .filter(|value| !value.trim().is_empty())
}

fn mpi_is_mpich() -> bool {
    let wrapper = setting("MPICC").unwrap_or_else(|| "mpicc".to_owned());
    output(&wrapper, "-show").contains("-lmpich")
}

fn is_installed(library: &str) -> bool {
    let found = output("cc", &format!("-print-file-name=lib{library}.so"));
    Path::new(found.trim()).is_absolute()
}

fn output(program: &str, argument: &str) -> String {
    let output = Command::new(program).arg(argument).output();
    output
        .map(|output| String::from_utf8_lossy(&output.stdout).into_owned())
        .unwrap_or_default()
}
