//! The floating-point modes in which the library computes.

use std::ffi::c_int;

/// Room for C's `fenv_t`, which has 32 bytes on x86-64 and fewer elsewhere.
#[repr(C, align(16))]
struct FloatingPointEnvironment([u8; 128]);

/// `FE_TONEAREST`.
const ROUND_TO_NEAREST: c_int = 0;

unsafe extern "C" {
    fn feholdexcept(saved: *mut FloatingPointEnvironment) -> c_int;
    fn fesetround(mode: c_int) -> c_int;
    fn fesetenv(saved: *const FloatingPointEnvironment) -> c_int;
}

/// MXCSR. Programs built with fast-math make the processor take subnormal numbers for zero, and C has no name for that mode.
#[cfg(target_arch = "x86_64")]
mod control {
    use std::arch::asm;

    pub type Word = u32;
    /// Flush to zero, and denormals are zero.
    pub const FLUSHING: Word = 1 << 15 | 1 << 6;

    pub fn read() -> Word {
        let mut word: Word = 0;
        // SAFETY: it writes the four bytes of `word`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut word, options(nostack, preserves_flags)) };
        word
    }

    pub fn write(word: Word) {
        // SAFETY: only bits that the register has had are set, and the mode is the host's or the one Rust assumes.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const word, options(nostack)) };
    }
}

/// FPCR.
#[cfg(target_arch = "aarch64")]
mod control {
    use std::arch::asm;

    pub type Word = u64;
    /// Flush to zero, and flush inputs to zero.
    pub const FLUSHING: Word = 1 << 24 | 1;

    pub fn read() -> Word {
        let word: Word;
        // SAFETY: a program may read this register.
        unsafe { asm!("mrs {}, fpcr", out(reg) word, options(nostack, preserves_flags)) };
        word
    }

    pub fn write(word: Word) {
        // SAFETY: only bits that the register has had are set, and the mode is the host's or the one Rust assumes.
        unsafe { asm!("msr fpcr, {}", in(reg) word, options(nostack)) };
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod control {
    pub type Word = u32;
    pub const FLUSHING: Word = 0;

    pub fn read() -> Word {
        0
    }

    pub fn write(_: Word) {}
}

/// The host's modes and flags, which it gets back when this is dropped.
struct Saved {
    environment: FloatingPointEnvironment,
    flushing: control::Word,
}

impl Drop for Saved {
    fn drop(&mut self) {
        control::write(control::read() | self.flushing);
        // SAFETY: `feholdexcept` filled the buffer, and no arithmetic of ours follows.
        unsafe { fesetenv(&self.environment) };
    }
}

/// Runs `body` with traps masked, rounding to nearest, and subnormal numbers.
pub fn with_default_modes<R>(body: impl FnOnce() -> R) -> R {
    let mut environment = FloatingPointEnvironment([0; 128]);
    // SAFETY: the buffer is large enough, and the mode that is set is the one Rust assumes.
    unsafe {
        feholdexcept(&mut environment);
        fesetround(ROUND_TO_NEAREST);
    }
    let _saved = Saved { environment, flushing: control::read() & control::FLUSHING };
    control::write(control::read() & !control::FLUSHING);
    body()
}
