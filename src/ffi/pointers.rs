//! Pointers into the caller's memory, each with the position that INFO reports for it.
//!
//! Callers pass null for what is unused, and one buffer for several arguments. So null is read as
//! nothing, a write to it is dropped, and no mutable reference to the caller's memory is made.

use std::{ptr, slice};

/// A scalar argument.
#[derive(Clone, Copy)]
pub struct Value<V> {
    /// From 1; 0 if the routine has no such argument.
    pub position: i32,
    pointer: *mut V,
}

impl<V: Copy> Value<V> {
    pub const ABSENT: Self = Self { position: 0, pointer: ptr::null_mut() };

    /// # Safety
    /// While the result lives, `pointer` is null or valid: for reads if the argument is an input,
    /// and for writes if it is an output.
    pub unsafe fn new(position: i32, pointer: *const V) -> Self {
        Self { position, pointer: pointer.cast_mut() }
    }

    pub fn exists(&self) -> bool {
        self.position != 0
    }

    pub fn is_null(&self) -> bool {
        self.pointer.is_null()
    }

    pub fn get(&self) -> Option<V> {
        // SAFETY: `new` was promised that an input that is not null can be read.
        (!self.is_null()).then(|| unsafe { self.pointer.read() })
    }

    pub fn set(&self, value: V) {
        if !self.is_null() {
            // SAFETY: `new` was promised that an output that is not null can be written.
            unsafe { self.pointer.write(value) }
        }
    }
}

/// An array argument that is replicated on every rank.
#[derive(Clone, Copy)]
pub struct Array<V> {
    pub first: Value<V>,
}

impl<V: Copy> Array<V> {
    pub const ABSENT: Self = Self { first: Value::ABSENT };

    /// # Safety
    /// As for [`Value::new`], for as many elements as the argument is documented to have.
    pub unsafe fn new(position: i32, pointer: *const V) -> Self {
        // SAFETY: the same promise.
        Self { first: unsafe { Value::new(position, pointer) } }
    }

    /// The first `length` elements, or none if the pointer is null.
    ///
    /// # Safety
    /// The array has that many, and they are not written while the slice lives.
    pub unsafe fn read(&self, length: usize) -> &[V] {
        if self.first.is_null() {
            return &[];
        }
        // SAFETY: not null, and the rest is the caller's promise.
        unsafe { slice::from_raw_parts(self.first.pointer, length) }
    }

    /// # Safety
    /// The array has room for all of `values`.
    pub unsafe fn write(&self, values: impl IntoIterator<Item = V>) {
        if !self.first.is_null() {
            for (index, value) in values.into_iter().enumerate() {
                // SAFETY: not null, and within the array by the caller's promise.
                unsafe { self.first.pointer.add(index).write(value) }
            }
        }
    }
}
