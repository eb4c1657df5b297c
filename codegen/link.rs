//! Finds LAPACK and BLAS, and a ScaLAPACK to go with the MPI that the `mpi` crate finds.

use std::{env, path::PathBuf, process::Command};

/// Tells Cargo what to link, and returns the flags that a program needs after `libscajac.a`.
pub fn configure() -> Result<String, String> {
    let [scalapack, mpi] = scalapack_and_mpi()?;
    let lapack = chosen("LAPACK_LIBS", &["openblas", "flexiblas"], "-llapack -lblas");
    let mut flags: Vec<String> = words(&format!("{scalapack} {lapack}"));
    if names_an_archive(&flags) {
        flags.extend(fortran_runtime());
    }
    flags.extend(words(&mpi));

    // With these, what is built loads without LD_LIBRARY_PATH.
    let run_paths: Vec<String> =
        flags.iter().filter_map(|flag| flag.strip_prefix("-L")).map(|folder| format!("-Wl,-rpath,{folder}")).collect();
    // Parts of MKL call each other without naming each other, so none may be dropped as unused.
    let line = format!("-Wl,--push-state,--no-as-needed {} -Wl,--pop-state {}", flags.join(" "), run_paths.join(" "));

    // Crates that depend on this one inherit libraries and folders, but no other linker argument.
    for flag in &flags {
        if let Some(folder) = flag.strip_prefix("-L") {
            println!("cargo::rustc-link-search=native={folder}");
        } else if let Some(file) = flag.strip_prefix("-l:") {
            println!("cargo::rustc-link-lib=dylib:+verbatim={file}");
        } else if let Some(library) = flag.strip_prefix("-l") {
            println!("cargo::rustc-link-lib={library}");
        }
    }
    for flag in line.split_whitespace() {
        println!("cargo::rustc-link-arg={flag}");
    }
    Ok(line)
}

#[cfg(feature = "mpi")]
fn scalapack_and_mpi() -> Result<[String; 2], String> {
    println!("cargo::rerun-if-env-changed=MPICC");
    println!("cargo::rerun-if-env-changed=MPI_PKG_CONFIG");
    let mpi = build_probe_mpi::probe().map_err(|causes| format!("no MPI found: {causes:?}"))?;
    let is_mpich = mpi.libs.iter().any(|library| library == "mpich");
    let debian_name = if is_mpich { "scalapack-mpich" } else { "scalapack-openmpi" };
    // The probe keeps only the folders and names of flags that are given.
    let folders = mpi.lib_paths.iter().map(|folder| format!("-L{} ", folder.display()));
    let probed = folders.chain(mpi.libs.iter().map(|library| format!("-l{library} ")));
    Ok([chosen("SCALAPACK_LIBS", &[debian_name], "-lscalapack"), given("MPI_LIBS").unwrap_or_else(|| probed.collect())])
}

#[cfg(not(feature = "mpi"))]
fn scalapack_and_mpi() -> Result<[String; 2], String> {
    Ok(Default::default())
}

fn words(flags: &str) -> Vec<String> {
    flags.split_whitespace().map(String::from).collect()
}

/// The flags that the user has put into a variable.
fn given(variable: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={variable}");
    env::var(variable).ok().filter(|flags| !flags.trim().is_empty())
}

/// The user's flags, or else the first candidate library that is installed, or else `fallback`.
fn chosen(variable: &str, candidates: &[&str], fallback: &str) -> String {
    let installed = || candidates.iter().find(|name| found_by("cc", &format!("lib{name}.so")).is_some());
    given(variable).or_else(|| installed().map(|name| format!("-l{name}"))).unwrap_or_else(|| fallback.to_owned())
}

/// Where a compiler finds a library without being told a folder.
fn found_by(compiler: &str, file: &str) -> Option<PathBuf> {
    let answer = Command::new(compiler).arg(format!("-print-file-name={file}")).output().ok()?;
    Some(PathBuf::from(String::from_utf8_lossy(&answer.stdout).trim())).filter(|path| path.is_absolute())
}

/// Whether the linker will take a static library for one of these flags.
fn names_an_archive(flags: &[String]) -> bool {
    let is_archive = |name: &str| {
        let [shared, archive] = ["so", "a"].map(|extension| format!("lib{name}.{extension}"));
        let mut folders = flags.iter().filter_map(|flag| flag.strip_prefix("-L")).map(PathBuf::from);
        match folders.find(|folder| folder.join(&shared).exists() || folder.join(&archive).exists()) {
            Some(folder) => !folder.join(&shared).exists(),
            // The C library has stubs such as libdl.a, and they need no Fortran.
            None => !["dl", "pthread", "rt"].contains(&name) && found_by("cc", &shared).is_none(),
        }
    };
    let is_static = |flag: &str| flag.ends_with(".a") || flag.contains("-Bstatic");
    flags.iter().any(|flag| {
        is_static(flag) || flag.strip_prefix("-l").is_some_and(|name| !name.starts_with(':') && is_archive(name))
    })
}

/// gfortran's runtime, which an archive cannot ask for as a shared library does.
fn fortran_runtime() -> Vec<String> {
    println!("cargo::rerun-if-env-changed=MPIFC");
    let compiler = env::var("MPIFC").unwrap_or_else(|_| "gfortran".to_owned());
    let Some(library) = found_by(&compiler, "libgfortran.so") else { return Vec::new() };
    let is_known = found_by("cc", "libgfortran.so").is_some_and(|known| known == library);
    let folder = library.parent().filter(|_| !is_known).map(|folder| format!("-L{}", folder.display()));
    folder.into_iter().chain(words("-lgfortran -lm")).collect()
}
