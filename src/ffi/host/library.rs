//! The shared libraries that the program has loaded. Nothing here loads another.

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::mem::MaybeUninit;
use std::ptr::{self, NonNull};

/// The tags of ELF's dynamic section.
const END: isize = 0;
const NEEDED: isize = 1;
const STRING_TABLE: isize = 5;

/// The start of `struct link_map` in `link.h`.
#[repr(C)]
struct LinkMap {
    base: usize,
    file: *const c_char,
    dynamic_section: *const Tagged,
}

#[derive(Clone, Copy)]
#[repr(C)]
struct Tagged {
    tag: isize,
    value: usize,
}

#[derive(PartialEq)]
pub struct Library(NonNull<c_void>);

fn describe(address: *mut c_void) -> Option<libc::Dl_info> {
    let mut found: MaybeUninit<libc::Dl_info> = MaybeUninit::uninit();
    // SAFETY: any address may be asked about, and a success fills the record.
    unsafe { (libc::dladdr(address, found.as_mut_ptr()) != 0).then(|| found.assume_init()) }
}

/// The start of the exported routine or object that an address lies in.
pub fn symbol_around(address: *mut c_void) -> Option<NonNull<c_void>> {
    NonNull::new(describe(address)?.dli_saddr)
}

impl Library {
    pub fn loaded(name: &CStr) -> Option<Self> {
        // SAFETY: the name ends in a zero byte, and no code is loaded.
        NonNull::new(unsafe { libc::dlopen(name.as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD) }).map(Self)
    }

    /// Its symbols are those that all libraries can see.
    pub fn program() -> Option<Self> {
        // SAFETY: a null name stands for the program.
        NonNull::new(unsafe { libc::dlopen(ptr::null(), libc::RTLD_LAZY) }).map(Self)
    }

    pub fn holding(address: *mut c_void) -> Option<Self> {
        // SAFETY: the record names a file.
        Self::loaded(unsafe { CStr::from_ptr(describe(address)?.dli_fname) })
    }

    /// In the order of loading.
    pub fn all() -> Vec<Self> {
        unsafe extern "C" fn note(library: *mut libc::dl_phdr_info, _: usize, files: *mut c_void) -> c_int {
            // SAFETY: the first is a valid record, and the last is the list below.
            unsafe { (*files.cast::<Vec<CString>>()).push(CStr::from_ptr((*library).dlpi_name).into()) };
            0
        }
        let mut files: Vec<CString> = Vec::new();
        // SAFETY: `note` takes this list, and is not called after the return.
        unsafe { libc::dl_iterate_phdr(Some(note), (&raw mut files).cast()) };
        files.iter().filter(|file| !file.is_empty()).filter_map(|file| Self::loaded(file)).collect()
    }

    /// Its own, or that of a library which it needs.
    pub fn symbol(&self, name: &CStr) -> Option<NonNull<c_void>> {
        // SAFETY: the handle is open, and the name ends in a zero byte.
        NonNull::new(unsafe { libc::dlsym(self.0.as_ptr(), name.as_ptr()) })
    }

    pub fn defines(&self, name: &CStr) -> bool {
        self.symbol(name).and_then(|symbol| Self::holding(symbol.as_ptr())).as_ref() == Some(self)
    }

    fn link_map(&self) -> Option<&LinkMap> {
        let mut map: *const LinkMap = ptr::null();
        // SAFETY: this request writes one pointer, to a record that lasts while the handle is open.
        unsafe {
            libc::dlinfo(self.0.as_ptr(), libc::RTLD_DI_LINKMAP, (&raw mut map).cast());
            map.as_ref()
        }
    }

    pub fn file(&self) -> String {
        // SAFETY: the record names a file.
        self.link_map().map(|map| unsafe { CStr::from_ptr(map.file) }.to_string_lossy().into()).unwrap_or_default()
    }

    /// The libraries that this one was linked to.
    pub fn needed(&self) -> Vec<Self> {
        let Some(map) = self.link_map().filter(|map| !map.dynamic_section.is_null()) else { return Vec::new() };
        // SAFETY: the section is mapped, and no entry is read beyond the one that ends it.
        let entries =
            (0..).map(|place| unsafe { *map.dynamic_section.add(place) }).take_while(|entry| entry.tag != END);
        let values = |tag: isize| entries.clone().filter(move |entry| entry.tag == tag).map(|entry| entry.value);
        // Where the section is read-only, the dynamic linker has not added the base.
        let strings: Option<usize> =
            values(STRING_TABLE).next().map(|at| if at < map.base { at + map.base } else { at });
        let name = |offset: usize| Some(ptr::with_exposed_provenance::<c_char>(strings? + offset));
        // SAFETY: each value is the offset of a name in the string table.
        values(NEEDED).filter_map(|offset| Self::loaded(unsafe { CStr::from_ptr(name(offset)?) })).collect()
    }

    /// This and all that it needs, in the order in which the dynamic linker searches them.
    pub fn search_order(self) -> Vec<Self> {
        let (mut order, mut visited): (Vec<Self>, usize) = (vec![self], 0);
        while visited < order.len() {
            for library in order[visited].needed() {
                if !order.contains(&library) {
                    order.push(library);
                }
            }
            visited += 1;
        }
        order
    }
}

impl Drop for Library {
    fn drop(&mut self) {
        // SAFETY: the handle is open, and the program keeps its own hold on the library.
        unsafe { libc::dlclose(self.0.as_ptr()) };
    }
}
