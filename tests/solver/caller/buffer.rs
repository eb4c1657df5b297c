//! An array argument between two guard zones.

use std::ffi::c_void;
use std::ops::Range;

use bytemuck::{Pod, cast_slice, cast_slice_mut};
use num_complex::{Complex32, Complex64};

use super::symbols::Argument;
use crate::precision::Precision;

/// A NaN in every precision, so that reading what was never set spoils the result.
const UNSET: u64 = 0x7FF8_5CA1_7FF8_5CA1;

/// The elements in each guard zone.
const GUARD: usize = 8;

#[derive(Clone)]
pub struct Buffer {
    precision: Precision,
    length: usize,
    words: Vec<u64>,
}

impl Buffer {
    pub fn new(precision: Precision, length: usize) -> Self {
        let words = vec![UNSET; ((length + 2 * GUARD) * precision.bytes()).div_ceil(16) * 2];
        Self { precision, length, words }
    }

    pub fn for_integers(length: usize) -> Self {
        Self::new(Precision::Single, length)
    }

    pub fn of_integers(values: &[i32]) -> Self {
        let mut buffer = Self::for_integers(values.len());
        buffer.elements_mut().copy_from_slice(values);
        buffer
    }

    pub fn of_real(precision: Precision, value: f64) -> Self {
        let mut buffer = Self::new(precision.real(), 1);
        buffer.set(0, value.into());
        buffer
    }

    pub fn length(&self) -> usize {
        self.length
    }

    fn elements<T: Pod>(&self) -> &[T] {
        &cast_slice(&self.words)[GUARD..][..self.length]
    }

    fn elements_mut<T: Pod>(&mut self) -> &mut [T] {
        &mut cast_slice_mut(&mut self.words)[GUARD..][..self.length]
    }

    pub fn integers(&self) -> &[i32] {
        self.elements()
    }

    pub fn reals(&self, count: usize) -> Vec<f64> {
        (0..count).map(|index| self.get(index).re).collect()
    }

    pub fn get(&self, index: usize) -> Complex64 {
        match self.precision {
            Precision::Single => f64::from(self.elements::<f32>()[index]).into(),
            Precision::Double => self.elements::<f64>()[index].into(),
            Precision::SingleComplex => {
                let value = self.elements::<Complex32>()[index];
                Complex64::new(value.re.into(), value.im.into())
            }
            Precision::DoubleComplex => self.elements()[index],
        }
    }

    pub fn set(&mut self, index: usize, value: Complex64) {
        let narrow = Complex32::new(value.re as f32, value.im as f32);
        match self.precision {
            Precision::Single => self.elements_mut()[index] = narrow.re,
            Precision::Double => self.elements_mut()[index] = value.re,
            Precision::SingleComplex => self.elements_mut()[index] = narrow,
            Precision::DoubleComplex => self.elements_mut()[index] = value,
        }
    }

    /// `slots` count from the start of the first guard zone.
    fn slots_are_unset(&self, slots: Range<usize>) -> bool {
        let width = self.precision.bytes() / size_of::<u32>();
        let halves: &[u32] = cast_slice(&self.words);
        halves[slots.start * width..slots.end * width].iter().all(|&half| half == UNSET as u32)
    }

    pub fn is_unset(&self, elements: Range<usize>) -> bool {
        self.slots_are_unset(GUARD + elements.start..GUARD + elements.end)
    }

    pub fn guards_are_intact(&self) -> bool {
        self.slots_are_unset(0..GUARD) && self.is_unset(self.length..self.length + GUARD)
    }
}

impl Argument for Buffer {
    fn address(&mut self) -> *mut c_void {
        let start = self.words.as_mut_ptr();
        start.wrapping_byte_add(GUARD * self.precision.bytes()).cast()
    }
}
