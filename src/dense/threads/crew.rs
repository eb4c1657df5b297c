//! The pool of one call. It does not outlive the call, so a fork, a new affinity mask or another thread's call never
//! meets it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use rayon_core::{ThreadBuilder, ThreadPool, ThreadPoolBuilder, Yield};

use super::of_blas;
use crate::dense::allowance::has_room;
use crate::dense::modes::with_default_modes;
use crate::tuning::WAKEFUL_SECONDS;

/// As much as a main thread usually has. Some BLAS keep large buffers there.
const STACK_BYTES: usize = 8 << 20;
/// The addresses that a thread reserves: its stack, an arena of malloc, and a buffer of BLAS, which may wait for ever for one.
const RESERVED_BYTES: usize = 256 << 20;

pub type Job<'a> = &'a (dyn Fn() + Sync);

/// What the threads of a call have done.
#[derive(Clone, Copy, Debug, Default)]
pub struct Usage {
    /// Those that were started, besides the calling one.
    pub started: usize,
    /// The time from the forks to their joins, and what all threads together have worked in it.
    forked_seconds: f64,
    shared_seconds: f64,
}

impl Usage {
    /// The part of all work that the calling thread did by itself, in a call of so many seconds.
    pub fn serial_share(&self, seconds: f64) -> f64 {
        let serial: f64 = seconds - self.forked_seconds;
        if self.shared_seconds > 0.0 { serial / (serial + self.shared_seconds) } else { 1.0 }
    }

    pub fn add(&mut self, later: Self) {
        self.started = self.started.max(later.started);
        self.forked_seconds += later.forked_seconds;
        self.shared_seconds += later.shared_seconds;
    }
}

pub struct Crew {
    /// How many threads are still to be started.
    due: usize,
    pool: Option<ThreadPool>,
    workers: Vec<JoinHandle<()>>,
    watch: Arc<Watch>,
    usage: Usage,
}

/// Keeps the workers awake between forks that follow each other closely. Waking one takes longer than many a part.
#[derive(Default)]
struct Watch {
    forks: AtomicUsize,
    awake: AtomicUsize,
    has_ended: AtomicBool,
}

impl Watch {
    fn keep(&self) {
        let (mut seen, mut since) = (self.forks.load(Ordering::Relaxed), Instant::now());
        while !self.has_ended.load(Ordering::Relaxed) && since.elapsed().as_secs_f64() < WAKEFUL_SECONDS {
            let (has_worked, forks) =
                (rayon_core::yield_now() == Some(Yield::Executed), self.forks.load(Ordering::Relaxed));
            if has_worked || forks != seen {
                (seen, since) = (forks, Instant::now());
            } else {
                thread::yield_now();
            }
        }
        self.awake.fetch_sub(1, Ordering::Relaxed);
    }
}

impl Crew {
    pub fn new(count: usize) -> Self {
        Self { due: count - 1, pool: None, workers: Vec::new(), watch: Arc::default(), usage: Usage::default() }
    }

    pub fn usage(&self) -> Usage {
        self.usage
    }

    /// Starts as many as the system allows.
    fn start(&mut self) {
        while self.due > 0 && !has_room(self.due.saturating_mul(RESERVED_BYTES)) {
            self.due /= 2;
        }
        while self.due > 0 {
            let spawn = |worker: ThreadBuilder| {
                let builder = thread::Builder::new().name("scajac".into()).stack_size(STACK_BYTES);
                self.workers.push(builder.spawn(|| {
                    of_blas::hold_on_this_thread();
                    with_default_modes(|| worker.run());
                })?);
                Ok(())
            };
            self.pool = ThreadPoolBuilder::new().num_threads(self.due).spawn_handler(spawn).build().ok();
            // A pool that lacks a thread ends the others.
            self.due = if self.pool.is_some() { 0 } else { self.join().min(self.due - 1) };
        }
        self.usage.started = self.usage.started.max(self.workers.len());
    }

    /// Ends the workers if BLAS might find no room for their buffers, which it takes only when they first need them at once.
    pub fn keep_room(&mut self) {
        if self.pool.is_some() && !has_room(self.workers.len() * RESERVED_BYTES) {
            self.dismiss();
        }
    }

    fn dismiss(&mut self) {
        self.watch.has_ended.store(true, Ordering::Relaxed);
        self.pool = None;
        self.join();
    }

    /// Waits for the workers of a pool that has ended, and returns their number.
    fn join(&mut self) -> usize {
        self.workers.drain(..).map(JoinHandle::join).count()
    }

    /// Runs `job` on up to so many threads at once, of which this is one. A panic in any comes out here, once all are done.
    pub fn run(&mut self, threads: usize, job: Job<'_>) {
        self.start();
        let (start, worked) = (Instant::now(), AtomicU64::new(0));
        let timed = || {
            let start: Instant = Instant::now();
            job();
            worked.fetch_add(start.elapsed().as_nanos() as u64, Ordering::Relaxed);
        };
        match &self.pool {
            Some(pool) => {
                self.rouse(pool);
                run_beside(pool, (threads - 1).min(self.workers.len()), &timed);
            }
            None => timed(),
        }
        self.usage.forked_seconds += start.elapsed().as_secs_f64();
        self.usage.shared_seconds += Duration::from_nanos(worked.into_inner()).as_secs_f64();
    }

    fn rouse(&self, pool: &ThreadPool) {
        self.watch.forks.fetch_add(1, Ordering::Relaxed);
        if self.watch.awake.load(Ordering::Relaxed) == 0 {
            self.watch.awake.store(self.workers.len(), Ordering::Relaxed);
            let watch: Arc<Watch> = Arc::clone(&self.watch);
            pool.spawn_broadcast(move |_| watch.keep());
        }
    }
}

fn run_beside(pool: &ThreadPool, helpers: usize, job: Job<'_>) {
    let done: AtomicUsize = AtomicUsize::new(0);
    pool.in_place_scope(|scope| {
        for _ in 0..helpers {
            scope.spawn(|_| {
                job();
                done.fetch_add(1, Ordering::Relaxed);
            });
        }
        job();
        // The end of the scope would put this thread to sleep.
        let since: Instant = Instant::now();
        while done.load(Ordering::Relaxed) < helpers && since.elapsed().as_secs_f64() < WAKEFUL_SECONDS {
            thread::yield_now();
        }
    });
}

impl Drop for Crew {
    fn drop(&mut self) {
        self.dismiss();
    }
}
