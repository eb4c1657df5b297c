//! A NumPy array as a stack of vectors or matrices, which can be used without the interpreter.

use std::marker::PhantomData;

use numpy::{Element, PyArrayDyn, PyArrayMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// Its members have `AXES` axes, and are numbered as `numpy.ndindex` goes through the others.
pub struct Stacked<'a, T, const AXES: usize> {
    data: *mut T,
    /// The extent and the stride of each leading axis. Python code could change the array's own record of them.
    leading: Vec<(usize, isize)>,
    pub shape: [usize; AXES],
    /// In entries.
    pub strides: [isize; AXES],
    array: PhantomData<&'a [T]>,
}

// SAFETY: the array outlives this, and NumPy does not tie its memory to a thread.
unsafe impl<T: Send, const AXES: usize> Send for Stacked<'_, T, AXES> {}
// SAFETY: likewise, and whoever writes vouches for that.
unsafe impl<T: Sync, const AXES: usize> Sync for Stacked<'_, T, AXES> {}

impl<'a, T: Element, const AXES: usize> Stacked<'a, T, AXES> {
    pub fn of(array: &'a Bound<'_, PyUntypedArray>) -> PyResult<Self> {
        let (data, size) = (array.cast::<PyArrayDyn<T>>()?.data(), size_of::<T>() as isize);
        let axes = || array.shape().iter().zip(array.strides());
        let is_regular: bool = array.is_aligned() && axes().all(|(&extent, stride)| extent <= 1 || stride % size == 0);
        let Some(first) = array.ndim().checked_sub(AXES).filter(|_| is_regular || array.is_empty()) else {
            return Err(PyValueError::new_err("an array has too few axes, or is not aligned"));
        };
        Ok(Self {
            data,
            leading: axes().take(first).map(|(&extent, stride)| (extent, stride / size)).collect(),
            shape: std::array::from_fn(|axis| array.shape()[first + axis]),
            strides: std::array::from_fn(|axis| array.strides()[first + axis] / size),
            array: PhantomData,
        })
    }

    pub fn count(&self) -> usize {
        self.leading.iter().map(|&(extent, _)| extent).product()
    }

    /// The first entry of a member.
    pub fn member(&self, number: usize) -> *mut T {
        let (mut data, mut rest) = (self.data, number);
        for &(extent, stride) in self.leading.iter().rev() {
            (data, rest) = (data.wrapping_offset((rest % extent) as isize * stride), rest / extent);
        }
        assert_eq!(rest, 0, "there is no such member");
        data
    }
}

impl<T: Element + Copy> Stacked<'_, T, 1> {
    fn places(&self, number: usize) -> impl Iterator<Item = *mut T> {
        let first: *mut T = self.member(number);
        (0..self.shape[0]).map(move |index| first.wrapping_offset(index as isize * self.strides[0]))
    }

    pub fn read(&self, number: usize) -> impl Iterator<Item = T> {
        // SAFETY: these are entries of the array.
        self.places(number).map(|place| unsafe { place.read() })
    }

    /// Sets the first entries of a member.
    ///
    /// # Safety
    /// The array may be written, and nobody else uses that member.
    pub unsafe fn write(&self, number: usize, entries: impl Iterator<Item = T>) {
        // SAFETY: these are entries of the array, and the rest is the caller's promise.
        self.places(number).zip(entries).for_each(|(place, entry)| unsafe { place.write(entry) });
    }
}
