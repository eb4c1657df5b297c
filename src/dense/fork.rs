//! Lets a fork wait until none of our threads is inside BLAS.
//!
//! OpenBLAS guards its buffers with a lock. A child that inherits it while another thread holds it would hang.

use std::cell::Cell;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicIsize};
use std::thread::yield_now;

static THREADS_INSIDE: AtomicIsize = AtomicIsize::new(0);
static FORKS_WAITING: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    /// A signal's handler may fork on a thread that is inside, and must not wait for that one.
    static IS_INSIDE: Cell<bool> = const { Cell::new(false) };
}

/// Forks wait until this is dropped.
pub struct InsideBlas;

impl InsideBlas {
    pub fn enter() -> Self {
        static IS_WATCHING: AtomicBool = AtomicBool::new(false);
        if !IS_WATCHING.load(Relaxed) && !IS_WATCHING.swap(true, Relaxed) {
            watch_forks();
        }
        loop {
            IS_INSIDE.set(true);
            THREADS_INSIDE.fetch_add(1, SeqCst);
            let inside: Self = Self;
            if FORKS_WAITING.load(SeqCst) == 0 {
                return inside;
            }
            drop(inside);
            while FORKS_WAITING.load(SeqCst) != 0 {
                yield_now();
            }
        }
    }
}

impl Drop for InsideBlas {
    fn drop(&mut self) {
        THREADS_INSIDE.fetch_sub(1, SeqCst);
        IS_INSIDE.set(false);
    }
}

#[cfg(unix)]
fn watch_forks() {
    extern "C" fn before() {
        FORKS_WAITING.fetch_add(1, SeqCst);
        while THREADS_INSIDE.load(SeqCst) > isize::from(IS_INSIDE.get()) {
            yield_now();
        }
    }
    extern "C" fn in_parent() {
        FORKS_WAITING.fetch_sub(1, SeqCst);
    }
    extern "C" fn in_child() {
        THREADS_INSIDE.store(0, SeqCst);
        FORKS_WAITING.store(0, SeqCst);
    }
    // SAFETY: the handlers take no lock, and the C library forgets them if ours is unloaded.
    unsafe { libc::pthread_atfork(Some(before), Some(in_parent), Some(in_child)) };
}

#[cfg(not(unix))]
fn watch_forks() {}
