//! Whether preloading has changed the BLAS of the program.
//!
//! The dynamic linker takes a routine from the first library that has it, and goes through the dependencies breadth
//! first. So the BLAS that a preloaded library needs comes before one that the program needs only through another library.

use std::ffi::{CStr, c_void};

use super::Library;

const ROUTINE: &CStr = c"dgemm_";

/// The files of the BLAS that came with us and now serves the program, and of the one that would have served it.
pub fn displaced() -> Option<[String; 2]> {
    let program: Library = Library::program()?;
    let serving: Library = Library::holding(program.symbol(ROUTINE)?.as_ptr())?;
    let ours: Vec<Library> = Library::holding(displaced as *mut c_void)?.search_order();
    let plug_ins = Library::all().into_iter().filter(|library| !ours.contains(library));
    let theirs: Library =
        program.search_order().into_iter().chain(plug_ins).find(|library| library.defines(ROUTINE))?;
    // Debian's libblas.so.3 is only a front for the OpenBLAS that it needs.
    (ours.contains(&serving) && theirs != serving && !theirs.needed().contains(&serving))
        .then(|| [serving.file(), theirs.file()])
}
