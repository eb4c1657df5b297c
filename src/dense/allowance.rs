//! An account of the bytes in this thread's matrices.
//!
//! Under a batch system's limit an allocation succeeds, and the job is killed when the pages are written.
//! So a matrix is refused if it would pass what the call has been allowed.

use std::cell::Cell;

thread_local! {
    static HELD: Cell<usize> = const { Cell::new(0) };
    static PEAK: Cell<usize> = const { Cell::new(0) };
    static ALLOWED: Cell<usize> = const { Cell::new(usize::MAX) };
}

/// Bytes that count as held until this is dropped.
pub struct Claim(usize);

impl Claim {
    pub fn new(bytes: usize) -> Option<Self> {
        let held: usize = HELD.get().checked_add(bytes)?;
        PEAK.set(PEAK.get().max(held));
        (held <= ALLOWED.get()).then(|| {
            HELD.set(held);
            Self(bytes)
        })
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        HELD.set(HELD.get() - self.0);
    }
}

/// Runs `body`, whose matrices may take `bytes` at a time. Also returns the most that they took or asked for.
pub fn within<R>(bytes: usize, body: impl FnOnce() -> R) -> (R, usize) {
    let before: usize = HELD.get();
    PEAK.set(before);
    ALLOWED.set(before.saturating_add(bytes));
    let result: R = body();
    ALLOWED.set(usize::MAX);
    (result, PEAK.get() - before)
}

/// Lets `malloc` reuse so many bytes. The GNU one keeps twice the largest block that was ever freed, and gives the rest to
/// the system at once. At orders of some hundreds, touching those pages again takes a sixth of a call.
pub fn encourage_reuse(bytes: usize) {
    let mut block: Vec<u8> = Vec::new();
    let _outcome = std::hint::black_box((block.try_reserve_exact(bytes), block.as_ptr()));
}

/// Whether that many bytes could be allocated now.
pub fn has_room(bytes: usize) -> bool {
    let mut probe: Vec<u8> = Vec::new();
    // The optimizer would take an allocation that nobody sees for a success.
    probe.try_reserve_exact(bytes).is_ok() && !std::hint::black_box(probe.as_ptr()).is_null()
}
