//! The ELPA that the program has loaded, and the questions that one of its objects answers.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::mem;
use std::ptr::NonNull;

use crate::ffi::host::{Library, symbol_around};

/// The builds for MPI, in the version of the binary interface that ELPA has kept from 2022.11 to 2026.02.
const KNOWN: [&CStr; 2] = [c"libelpa.so.19", c"libelpa_openmp.so.19"];
/// gfortran's table for the type of ELPA's objects.
const TYPE_TABLE: &CStr = c"__elpa_impl_MOD___vtab_elpa_impl_Elpa_impl_t";
/// One of the routines in that table, which we replace.
const SOLVER: &CStr = c"__elpa_impl_MOD_elpa_eigenvectors_a_h_a_d";

type GetInteger = unsafe extern "C" fn(*mut c_void, *const c_char, *mut c_int, *mut c_int);
type IsSet = unsafe extern "C" fn(&Class, *const c_char, usize) -> c_int;
type Timer = unsafe extern "C" fn(&Class, *const c_char, usize);

/// A polymorphic argument, as gfortran passes it.
#[repr(C)]
pub struct Class {
    /// The handle of ELPA's C interface.
    object: *mut c_void,
    type_table: *mut c_void,
}

fn known() -> impl Iterator<Item = Library> {
    KNOWN.into_iter().filter_map(Library::loaded)
}

/// The definition that ours hides from the program and from the libraries that all others can see.
fn hidden(name: &CStr) -> Option<NonNull<c_void>> {
    // SAFETY: the name ends in a zero byte.
    NonNull::new(unsafe { libc::dlsym(libc::RTLD_NEXT, name.as_ptr()) })
}

/// Why none of the calls of the program's ELPA can be served, if it has one.
pub fn obstacle() -> Option<&'static str> {
    hidden(c"elpa_init")?;
    let Some((library, table)) = known().find_map(|library| library.symbol(TYPE_TABLE).map(|table| (library, table)))
    else {
        return Some("it is of another version or compiler");
    };
    // The dynamic linker has put our solver into the table, unless the library binds its names to itself.
    let own: NonNull<c_void> = library.symbol(SOLVER)?;
    let slots = (0..).map(|place| table.as_ptr().cast::<*mut c_void>().wrapping_add(place));
    let mut slots = slots.take_while(|slot| symbol_around(slot.cast()) == Some(table));
    // SAFETY: the slot lies within the table.
    let is_bound: bool = slots.any(|slot| unsafe { slot.read() } == own.as_ptr());
    is_bound.then_some("it calls its solvers directly, as it does when it is linked with -Bsymbolic-functions")
}

impl Class {
    pub fn address(&self) -> usize {
        self.object.addr()
    }

    /// The routine that the call would have reached without us. A plug-in's ELPA is found by the object's type.
    pub fn own_routine(&self, symbol: &CStr) -> NonNull<c_void> {
        let found = hidden(symbol).or_else(|| Library::holding(self.type_table)?.symbol(symbol));
        found.expect("the routine that was called exists in ELPA")
    }
}

/// An object whose type is that of a known ELPA.
pub struct Handle<'a> {
    class: &'a Class,
    get_integer: GetInteger,
    is_set: IsSet,
    /// Its start and its stop.
    timer: [Timer; 2],
}

impl<'a> Handle<'a> {
    /// # Safety
    /// `class` is a live object of the type that it names.
    pub unsafe fn recognise(class: &'a Class) -> Option<Self> {
        let (_object, type_table) = NonNull::new(class.object).zip(NonNull::new(class.type_table))?;
        let library: Library = known().find(|library| library.symbol(TYPE_TABLE) == Some(type_table))?;
        let (get_integer, is_set) =
            (library.symbol(c"elpa_get_integer")?, library.symbol(c"__elpa_impl_MOD_elpa_is_set")?);
        let timer =
            [library.symbol(c"__elpa_impl_MOD_elpa_timer_start")?, library.symbol(c"__elpa_impl_MOD_elpa_timer_stop")?];
        // SAFETY: in the known libraries these symbols are routines with those arguments.
        Some(unsafe {
            Self {
                class,
                get_integer: mem::transmute::<NonNull<c_void>, GetInteger>(get_integer),
                is_set: mem::transmute::<NonNull<c_void>, IsSet>(is_set),
                timer: mem::transmute::<[NonNull<c_void>; 2], [Timer; 2]>(timer),
            }
        })
    }

    /// Runs `body` under a name in ELPA's timings, which cannot be read while they are empty.
    pub fn timed<R>(&self, name: &str, body: impl FnOnce() -> R) -> R {
        // SAFETY: the object is live and this library's, and the name goes with its length.
        let press = |button: Timer| unsafe { button(self.class, name.as_ptr().cast(), name.len()) };
        press(self.timer[0]);
        let result: R = body();
        press(self.timer[1]);
        result
    }

    /// An option as ELPA would use it, be it the default or from the environment. Zero if this ELPA lacks it.
    pub fn option(&self, name: &CStr) -> c_int {
        let (mut value, mut error): (c_int, c_int) = (0, 0);
        // SAFETY: the object is live and this library's, and the routine writes two integers.
        unsafe { (self.get_integer)(self.class.object, name.as_ptr(), &mut value, &mut error) };
        if error == 0 { value } else { 0 }
    }

    /// A parameter that the program or `setup` has set.
    pub fn parameter(&self, name: &CStr) -> Option<c_int> {
        // SAFETY: the same, and the name goes with its length.
        (unsafe { (self.is_set)(self.class, name.as_ptr(), name.count_bytes()) } == 1).then(|| self.option(name))
    }
}
