//! The threads of BLAS: how many it has, and holding it to one while ours are at work.
//!
//! No standard says how to do either, so each library has its own names for that. A BLAS that has none of them counts
//! as having one thread.

use std::cell::RefCell;
use std::ffi::{CStr, c_int, c_void};
use std::num::NonZero;
use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicU32, AtomicUsize, Ordering};

use crate::dense::routines::Routine;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// One count for the process.
    Shared,
    /// The same in 64 bits.
    Wide,
    /// A thread can have its own count. Setting it returns the earlier one.
    Overridden,
}

/// The functions that get and set the count. A library that wraps others comes before them.
const LIBRARIES: [(&CStr, &CStr, Kind); 5] = [
    (c"flexiblas_get_num_threads", c"flexiblas_set_num_threads", Kind::Shared),
    (c"openblas_get_num_threads", c"openblas_set_num_threads", Kind::Shared),
    (c"scipy_openblas_get_num_threads", c"scipy_openblas_set_num_threads", Kind::Shared),
    (c"MKL_Get_Max_Threads", c"MKL_Set_Num_Threads_Local", Kind::Overridden),
    (c"bli_thread_get_num_threads", c"bli_thread_set_num_threads", Kind::Wide),
];
/// A BLAS that is built on OpenMP also goes by the calling thread's count there, and changes it.
const OPENMP: [&CStr; 2] = [c"omp_get_max_threads", c"omp_set_num_threads"];

/// A library's two functions.
#[derive(Clone, Copy)]
struct Control([NonNull<c_void>; 2], Kind);

impl Control {
    fn get(self) -> usize {
        // SAFETY: the function has this signature.
        let count: i64 = unsafe {
            match self.1 {
                Kind::Wide => std::mem::transmute::<NonNull<c_void>, unsafe extern "C" fn() -> i64>(self.0[0])(),
                _ => std::mem::transmute::<NonNull<c_void>, unsafe extern "C" fn() -> c_int>(self.0[0])().into(),
            }
        };
        count.max(1) as usize
    }

    /// Returns what gives the earlier count back.
    fn set(self, count: usize) -> usize {
        let (Self([_, setter], kind), earlier) = (self, self.get());
        // SAFETY: the function has this signature.
        unsafe {
            match kind {
                Kind::Shared => {
                    std::mem::transmute::<NonNull<c_void>, unsafe extern "C" fn(c_int)>(setter)(count as c_int)
                }
                Kind::Wide => std::mem::transmute::<NonNull<c_void>, unsafe extern "C" fn(i64)>(setter)(count as i64),
                Kind::Overridden => {
                    let set = std::mem::transmute::<NonNull<c_void>, unsafe extern "C" fn(c_int) -> c_int>(setter);
                    return set(count as c_int) as usize;
                }
            }
        }
        earlier
    }
}

/// That of our BLAS, and that of OpenMP.
fn controls() -> [Option<Control>; 2] {
    // A lock that another thread holds at a fork would never be released in the child.
    static FOUND: [[AtomicPtr<c_void>; 2]; LIBRARIES.len() + 1] =
        [const { [const { AtomicPtr::new(ptr::null_mut()) }; 2] }; LIBRARIES.len() + 1];
    static IS_KNOWN: AtomicBool = AtomicBool::new(false);
    if !IS_KNOWN.load(Ordering::Acquire) {
        let names = LIBRARIES.iter().flat_map(|&(get, set, _)| [get, set]).chain(OPENMP);
        for (name, slot) in names.zip(FOUND.as_flattened()) {
            slot.store(symbol_beside(Routine::Gemm.address::<f64>(), name), Ordering::Relaxed);
        }
        IS_KNOWN.store(true, Ordering::Release);
    }
    let control = |place: usize, kind: Kind| {
        let [get, set] = FOUND[place].each_ref().map(|slot| NonNull::new(slot.load(Ordering::Relaxed)));
        Some(Control([get?, set?], kind))
    };
    [(0..LIBRARIES.len()).find_map(|place| control(place, LIBRARIES[place].2)), control(LIBRARIES.len(), Kind::Shared)]
}

/// A symbol of the library that holds a routine or of one that it needs, since a process may have several BLAS.
/// If the routine is linked into the program, any that the program sees.
#[cfg(unix)]
fn symbol_beside(routine: *const c_void, name: &CStr) -> *mut c_void {
    // SAFETY: the record holds only pointers, `dladdr` leaves a terminated name in it when it succeeds, and the
    // library was loaded before and so stays after `dlclose`.
    unsafe {
        let mut record: libc::Dl_info = std::mem::zeroed();
        let file = (libc::dladdr(routine, &mut record) != 0).then_some(record.dli_fname);
        let library = file.and_then(|file| NonNull::new(libc::dlopen(file, libc::RTLD_LAZY | libc::RTLD_NOLOAD)));
        let symbol: *mut c_void = libc::dlsym(library.map_or(libc::RTLD_DEFAULT, NonNull::as_ptr), name.as_ptr());
        library.into_iter().for_each(|library| _ = libc::dlclose(library.as_ptr()));
        symbol
    }
}

#[cfg(not(unix))]
fn symbol_beside(_routine: *const c_void, _name: &CStr) -> *mut c_void {
    ptr::null_mut()
}

/// The calls that hold a count which the process shares, and what that was before the first of them.
struct Holders {
    /// The process in which a thread has locked this, or 0. A forked child can tell its parent's lock from its own.
    locked_in: AtomicU32,
    counted_in: AtomicU32,
    calls: AtomicUsize,
    earlier: AtomicUsize,
}

static HOLDERS: Holders = Holders {
    locked_in: AtomicU32::new(0),
    counted_in: AtomicU32::new(0),
    calls: AtomicUsize::new(0),
    earlier: AtomicUsize::new(1),
};

impl Holders {
    /// Lets `change` see and change the number of calls and the earlier count, which is the present one if there is no call.
    fn locked<R>(&self, blas: Control, change: impl FnOnce(&mut usize, usize) -> R) -> R {
        let process: u32 = std::process::id();
        while self.locked_in.swap(process, Ordering::Acquire) == process {
            std::thread::yield_now();
        }
        let mut calls: usize = self.calls.load(Ordering::Relaxed);
        if self.counted_in.swap(process, Ordering::Relaxed) != process && calls > 0 {
            // The calls of the parent's threads will never end here.
            blas.set(self.earlier.load(Ordering::Relaxed));
            calls = 0;
        }
        if calls == 0 {
            self.earlier.store(blas.get(), Ordering::Relaxed);
        }
        let result: R = change(&mut calls, self.earlier.load(Ordering::Relaxed));
        self.calls.store(calls, Ordering::Relaxed);
        self.locked_in.store(0, Ordering::Release);
        result
    }
}

/// What undoes the hold of one thread: its own earlier counts in BLAS and in OpenMP.
type Earlier = [Option<usize>; 2];

thread_local! {
    static HELD: RefCell<Option<Earlier>> = const { RefCell::new(None) };
}

/// BLAS takes one thread until this is dropped.
pub struct Hold;

impl Hold {
    /// Also returns the thread count of the call.
    pub fn for_call(wanted: Option<usize>, is_small: bool) -> (Option<Self>, usize) {
        let of_blas: usize = hold();
        let hold: Option<Self> = (of_blas > 1).then_some(Self);
        match wanted {
            _ if is_small => (hold, 1),
            Some(count) => (hold, count),
            None if of_blas == 1 => (hold, 1),
            None => {
                let count: usize = std::thread::available_parallelism().map_or(of_blas, NonZero::get).min(of_blas);
                // OpenMP may have bound this thread to one core and its own to others, which only BLAS can then use.
                (hold.filter(|_| count > 1), count)
            }
        }
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        release();
    }
}

/// Holds BLAS if it has several threads, and returns how many.
fn hold() -> usize {
    let [Some(blas), openmp] = controls() else { return 1 };
    let of_openmp: Option<usize> = openmp.map(Control::get);
    let take = |count: usize| {
        let own: Option<usize> = Some(blas.set(1)).filter(|_| blas.1 == Kind::Overridden);
        HELD.set(Some([own, of_openmp]));
        count
    };
    if blas.1 == Kind::Overridden {
        return Some(blas.get()).filter(|&count| count > 1).map_or(1, take);
    }
    HOLDERS.locked(blas, |calls, count| {
        *calls += usize::from(count > 1);
        if count > 1 { take(count) } else { 1 }
    })
}

/// Returns whether there was a hold.
fn release() -> bool {
    let (Some([own, of_openmp]), [Some(blas), openmp]) = (HELD.take(), controls()) else { return false };
    match own {
        Some(own) => _ = blas.set(own),
        None => HOLDERS.locked(blas, |calls, count| {
            *calls = calls.saturating_sub(1);
            (*calls == 0).then(|| blas.set(count));
        }),
    }
    openmp.zip(of_openmp).map(|(openmp, count)| openmp.set(count));
    true
}

/// For a new thread of a call, where a BLAS may keep a count of its own.
pub fn hold_on_this_thread() {
    match controls() {
        [Some(blas), _] if blas.1 != Kind::Shared => _ = blas.set(1),
        [_, openmp] => _ = openmp.map(|openmp| openmp.set(1)),
    }
}

/// Gives BLAS its threads back for a routine of LAPACK or ScaLAPACK that we cannot cut into parts.
pub fn leave_to_blas<R>(routine: impl FnOnce() -> R) -> R {
    let was_held: bool = super::count() > 1 && release();
    let result: R = routine();
    was_held.then(hold);
    result
}
