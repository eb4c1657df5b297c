//! Signs of life on standard error while a stage takes long.

use std::{
    sync::mpsc::{RecvTimeoutError, channel},
    thread,
    time::{Duration, Instant},
};

const FIRST_NOTICE: Duration = Duration::from_secs(3);
const LATER_NOTICES: Duration = Duration::from_secs(15);

#[derive(Clone, Copy, PartialEq)]
pub enum Progress {
    Silent,
    LongStages,
    EveryStage,
}

impl Progress {
    pub fn during<T>(self, stage: &str, job: impl FnOnce() -> T) -> T {
        match self {
            Self::Silent => return job(),
            Self::LongStages => {}
            Self::EveryStage => eprintln!("scajac-compare: {stage}"),
        }
        thread::scope(|scope| {
            // Dropping the sender, as this closure ends, wakes the thread and ends it.
            let (_running, finished) = channel::<()>();
            scope.spawn(move || {
                let (start, mut wait) = (Instant::now(), FIRST_NOTICE);
                while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                    eprintln!("scajac-compare: {stage}, {} s so far", start.elapsed().as_secs());
                    wait = LATER_NOTICES;
                }
            });
            job()
        })
    }
}
