//! What the library finds out about the program that it runs in.

mod blas;
mod library;

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};

pub use library::{Library, symbol_around};

use crate::report;

/// Where the launchers of Open MPI, MPICH, PMIx and Slurm put a process's rank.
const RANK_VARIABLES: [&str; 4] = ["OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK", "SLURM_PROCID"];

static IS_SECOND_LOOK_DUE: AtomicBool = AtomicBool::new(false);

/// Runs when a library that can be preloaded is loaded.
#[unsafe(no_mangle)]
pub extern "C" fn scajac_look_around() {
    IS_SECOND_LOOK_DUE.store(!reports_displaced_blas(), Ordering::Relaxed);
}

/// At the first call the program's plug-ins have been loaded too.
pub fn look_again() {
    if IS_SECOND_LOOK_DUE.load(Ordering::Relaxed) && IS_SECOND_LOOK_DUE.swap(false, Ordering::Relaxed) {
        reports_displaced_blas();
    }
}

fn reports_displaced_blas() -> bool {
    let Some([ours, theirs]) = blas::displaced() else { return false };
    say_for_the_job(format_args!(
        "preloading has replaced the program's BLAS, {theirs}, by {ours}; \
         to keep the program's, put it first in LD_PRELOAD, or build ScaJAC with it"
    ));
    true
}

/// For what holds on every process, and is found before MPI can tell which is the first.
pub fn say_for_the_job(line: fmt::Arguments<'_>) {
    if RANK_VARIABLES.into_iter().find_map(std::env::var_os).is_none_or(|rank| rank == "0") {
        report::say(line);
    }
}
