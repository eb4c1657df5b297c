//! Finds ScaLAPACK, LAPACK and BLAS to go with the MPI that the `mpi` crate finds.

use std::{env, path::Path, process::Command};

/// Tells Cargo what to link, and returns the flags that a program needs after `libscajac.a`.
pub fn configure() -> Result<String, String> {
    println!("cargo::rerun-if-env-changed=MPICC");
    println!("cargo::rerun-if-env-changed=MPI_PKG_CONFIG");
    let mpi = build_probe_mpi::probe().map_err(|causes| format!("no MPI found: {causes:?}"))?;
    let is_mpich = mpi.libs.iter().any(|library| library == "mpich");
    let debian_name = if is_mpich { "scalapack-mpich" } else { "scalapack-openmpi" };

    let scalapack = chosen("SCALAPACK_LIBS", &[debian_name], "-lscalapack");
    let lapack = chosen("LAPACK_LIBS", &["openblas", "flexiblas"], "-llapack -lblas");
    let mut flags: Vec<String> = format!("{scalapack} {lapack}").split_whitespace().map(String::from).collect();
    flags.extend(mpi.lib_paths.iter().map(|folder| format!("-L{}", folder.display())));
    flags.extend(mpi.libs.iter().map(|library| format!("-l{library}")));

    // With these, what is built loads without LD_LIBRARY_PATH.
    let run_paths: Vec<String> =
        flags.iter().filter_map(|flag| flag.strip_prefix("-L")).map(|folder| format!("-Wl,-rpath,{folder}")).collect();
    // Parts of MKL call each other without naming each other, so none may be dropped as unused.
    let line = format!("-Wl,--push-state,--no-as-needed {} -Wl,--pop-state {}", flags.join(" "), run_paths.join(" "));

    // Crates that depend on this one inherit libraries and folders, but no other linker argument.
    for flag in &flags {
        if let Some(folder) = flag.strip_prefix("-L") {
            println!("cargo::rustc-link-search=native={folder}");
        } else if let Some(library) = flag.strip_prefix("-l") {
            println!("cargo::rustc-link-lib={library}");
        }
    }
    for flag in line.split_whitespace() {
        println!("cargo::rustc-link-arg={flag}");
    }
    Ok(line)
}

/// The user's flags, or else the first candidate library that is installed, or else `fallback`.
fn chosen(variable: &str, candidates: &[&str], fallback: &str) -> String {
    println!("cargo::rerun-if-env-changed={variable}");
    let installed = || candidates.iter().find(|name| is_installed(name));
    env::var(variable)
        .ok()
        .filter(|flags| !flags.trim().is_empty())
        .or_else(|| installed().map(|name| format!("-l{name}")))
        .unwrap_or_else(|| fallback.to_owned())
}

fn is_installed(library: &str) -> bool {
    Command::new("cc")
        .arg(format!("-print-file-name=lib{library}.so"))
        .output()
        .is_ok_and(|found| Path::new(String::from_utf8_lossy(&found.stdout).trim()).is_absolute())
}
