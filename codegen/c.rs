//! The C header, and the shim that gives the routines ScaLAPACK's names.

use std::{error::Error, path::Path};

use cbindgen::{Builder, Config, DocumentationStyle, Language};

use super::routine::{Routine, comment};
use super::table::CONVENTIONS;

/// The exported functions that are written by hand.
const CONTROL_SOURCES: [&str; 2] = ["src/ffi/control.rs", "src/ffi/control_fortran.rs"];

const COMPLEX_TYPES: &str = "
/* Define both macros first to use other types made of two floats and of two doubles. */
#ifndef SCAJAC_COMPLEX_DOUBLE
#ifdef __cplusplus
#include <complex>
#define SCAJAC_COMPLEX_FLOAT std::complex<float>
#define SCAJAC_COMPLEX_DOUBLE std::complex<double>
#else
#define SCAJAC_COMPLEX_FLOAT float _Complex
#define SCAJAC_COMPLEX_DOUBLE double _Complex
#endif
#endif
typedef SCAJAC_COMPLEX_FLOAT scajac_complex_float;
typedef SCAJAC_COMPLEX_DOUBLE scajac_complex_double;";

pub fn header(exports: &Path) -> Result<Vec<u8>, Box<dyn Error>> {
    let config = Config { documentation_style: DocumentationStyle::Doxy, usize_is_size_t: true, ..Config::default() };
    let conventions = comment(" *", CONVENTIONS.lines());
    let mut builder = Builder::new()
        .with_config(config)
        .with_language(Language::C)
        .with_cpp_compat(true)
        .with_header(format!("/*\n{conventions} */"))
        .with_include_guard("SCAJAC_H")
        .with_no_includes()
        .with_sys_include("stddef.h")
        .with_after_include(COMPLEX_TYPES)
        .rename_item("Complex32", "scajac_complex_float")
        .rename_item("Complex64", "scajac_complex_double")
        .with_src(exports);
    for source in CONTROL_SOURCES {
        println!("cargo::rerun-if-changed={source}");
        builder = builder.with_src(source);
    }
    let mut header = Vec::new();
    builder.generate()?.write(&mut header);
    Ok(header)
}

pub fn override_shim(routines: &[Routine]) -> String {
    let replacements = routines.iter().filter(|routine| routine.replaces_scalapack());
    "#include \"scajac.h\"\n".to_owned() + &replacements.map(replacement).collect::<String>()
}

fn replacement(routine: &Routine) -> String {
    let (name, arguments) = (routine.name(), routine.argument_list());
    let parameters = format!("void *{}", arguments.replace(", ", ", void *"));
    // MKL exports these spellings too, and a program that used one would bypass the replacement.
    let aliases = [name.clone(), name.to_uppercase(), name.to_uppercase() + "_"]
        .map(|alias| format!("__typeof__({name}_) {alias} __attribute__((alias(\"{name}_\")));\n"))
        .concat();
    format!("\nvoid {name}_({parameters}) {{\n  scajac_{name}_({arguments});\n}}\n{aliases}")
}
