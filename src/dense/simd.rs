//! SIMD vectors of the four scalars, and the choice of instruction set at run time.

use std::sync::LazyLock;

use bytemuck::Pod;
use num_complex::Complex;
pub use pulp::{Arch, Simd};

/// Every instruction set of this processor for which there are kernels, the best first.
pub fn instruction_sets() -> Vec<Arch> {
    let mut sets: Vec<Arch> = vec![Arch::new()];
    #[cfg(target_arch = "x86_64")]
    sets.extend(pulp::x86::V3::try_new().map(Arch::V3));
    sets.push(Arch::Scalar);
    sets.dedup_by_key(|&mut arch| arch.name());
    sets
}

pub trait Choice {
    /// The best instruction set, unless `SCAJAC_TEST_KERNEL` names another that the processor has.
    fn chosen() -> Self;
    fn name(self) -> &'static str;
}

impl Choice for Arch {
    fn chosen() -> Self {
        static CHOSEN: LazyLock<Arch> = LazyLock::new(|| {
            let named = std::env::var("SCAJAC_TEST_KERNEL").ok();
            named.and_then(|name| instruction_sets().into_iter().find(|arch| arch.name() == name)).unwrap_or_default()
        });
        *CHOSEN
    }

    fn name(self) -> &'static str {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::V4(_) => "avx512",
            #[cfg(target_arch = "x86_64")]
            Self::V3(_) => "avx2",
            #[cfg(target_arch = "aarch64")]
            Self::Neon(_) => "neon",
            _ => "portable",
        }
    }
}

/// Arithmetic on a register full of scalars.
pub trait Lanes: Copy {
    type Vector<S: Simd>: Pod;

    fn splat<S: Simd>(simd: S, value: Self) -> Self::Vector<S>;
    fn add_lanes<S: Simd>(simd: S, a: Self::Vector<S>, b: Self::Vector<S>) -> Self::Vector<S>;
    fn multiply_lanes<S: Simd>(simd: S, a: Self::Vector<S>, b: Self::Vector<S>) -> Self::Vector<S>;
    /// `a * b + c`
    fn multiply_add<S: Simd>(simd: S, a: Self::Vector<S>, b: Self::Vector<S>, c: Self::Vector<S>) -> Self::Vector<S>;
    /// `conj(a) * b + c`
    fn conjugate_multiply_add<S: Simd>(
        simd: S,
        a: Self::Vector<S>,
        b: Self::Vector<S>,
        c: Self::Vector<S>,
    ) -> Self::Vector<S>;
    fn sum_lanes<S: Simd>(simd: S, a: Self::Vector<S>) -> Self;
    /// `a * b + c` for the real parts and for the imaginary parts, which takes no shuffle.
    fn multiply_add_parts<S: Simd>(
        simd: S,
        a: Self::Vector<S>,
        b: Self::Vector<S>,
        c: Self::Vector<S>,
    ) -> Self::Vector<S>;
}

macro_rules! lanes {
    (
        $scalar:ty, $vector:ident, $splat:ident, $add:ident, $multiply:ident, $fused:ident, $conjugate_fused:ident,
        $sum:ident; $real_vector:ident, $real_fused:ident
    ) => {
        impl Lanes for $scalar {
            type Vector<S: Simd> = S::$vector;

            #[inline(always)]
            fn splat<S: Simd>(simd: S, value: Self) -> S::$vector {
                simd.$splat(value)
            }
            #[inline(always)]
            fn add_lanes<S: Simd>(simd: S, a: S::$vector, b: S::$vector) -> S::$vector {
                simd.$add(a, b)
            }
            #[inline(always)]
            fn multiply_lanes<S: Simd>(simd: S, a: S::$vector, b: S::$vector) -> S::$vector {
                simd.$multiply(a, b)
            }
            #[inline(always)]
            fn multiply_add<S: Simd>(simd: S, a: S::$vector, b: S::$vector, c: S::$vector) -> S::$vector {
                simd.$fused(a, b, c)
            }
            #[inline(always)]
            fn conjugate_multiply_add<S: Simd>(simd: S, a: S::$vector, b: S::$vector, c: S::$vector) -> S::$vector {
                simd.$conjugate_fused(a, b, c)
            }
            #[inline(always)]
            fn sum_lanes<S: Simd>(simd: S, a: S::$vector) -> Self {
                simd.$sum(a)
            }
            #[inline(always)]
            fn multiply_add_parts<S: Simd>(simd: S, a: S::$vector, b: S::$vector, c: S::$vector) -> S::$vector {
                // Without SIMD a complex vector is two real ones.
                let (factors, mut sum) = ([a, b], [c]);
                let (factors, sums): (&[S::$real_vector], &mut [S::$real_vector]) =
                    (bytemuck::cast_slice(&factors), bytemuck::cast_slice_mut(&mut sum));
                for part in 0..sums.len() {
                    sums[part] = simd.$real_fused(factors[part], factors[sums.len() + part], sums[part]);
                }
                sum[0]
            }
        }
    };
}

lanes! { f32, f32s, splat_f32s, add_f32s, mul_f32s, mul_add_e_f32s, mul_add_e_f32s, reduce_sum_f32s; f32s, mul_add_e_f32s }
lanes! { f64, f64s, splat_f64s, add_f64s, mul_f64s, mul_add_e_f64s, mul_add_e_f64s, reduce_sum_f64s; f64s, mul_add_e_f64s }
lanes! {
    Complex<f32>, c32s, splat_c32s, add_c32s, mul_e_c32s, mul_add_e_c32s, conj_mul_add_e_c32s, reduce_sum_c32s;
    f32s, mul_add_e_f32s
}
lanes! {
    Complex<f64>, c64s, splat_c64s, add_c64s, mul_e_c64s, mul_add_e_c64s, conj_mul_add_e_c64s, reduce_sum_c64s;
    f64s, mul_add_e_f64s
}

/// Scalars in one vector.
#[inline(always)]
pub const fn lane_count<T: Lanes, S: Simd>() -> usize {
    size_of::<T::Vector<S>>() / size_of::<T>()
}

/// The whole vectors of a slice, and the scalars left over.
#[inline(always)]
pub fn vectors<T: Lanes + Pod, S: Simd>(values: &[T]) -> (&[T::Vector<S>], &[T]) {
    let (head, tail) = values.split_at(values.len() - values.len() % lane_count::<T, S>());
    (bytemuck::cast_slice(head), tail)
}

/// As [`vectors`], for writing.
#[inline(always)]
pub fn vectors_mut<T: Lanes + Pod, S: Simd>(values: &mut [T]) -> (&mut [T::Vector<S>], &mut [T]) {
    let (head, tail) = values.split_at_mut(values.len() - values.len() % lane_count::<T, S>());
    (bytemuck::cast_slice_mut(head), tail)
}

/// Asks for the cache line of an entry, which may lie past the end.
#[inline(always)]
pub fn prefetch<T>(values: &[T], index: usize) {
    let address: *const i8 = values.as_ptr().wrapping_add(index).cast();
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has the instruction, and it never faults.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T1 }>(address);
    }
    let _ = address;
}

/// Defines a function whose body is compiled once for each instruction set. Its first parameter
/// is an [`Arch`] outside and the chosen [`Simd`] inside. What the body calls must be
/// `#[inline(always)]` to share the instruction set.
macro_rules! vectorized {
    ($(#[$attribute:meta])* $visibility:vis fn $name:ident<$life:lifetime, $scalar:ident>(
        $simd:ident, $($parameter:ident: $kind:ty),+ $(,)?
    ) -> $output:ty $body:block) => {
        $(#[$attribute])*
        $visibility fn $name<$life, $scalar: $crate::dense::Scalar>(
            arch: $crate::dense::simd::Arch, $($parameter: $kind),+
        ) -> $output {
            struct Arguments<$life, $scalar: $crate::dense::Scalar> { $($parameter: $kind),+ }

            impl<$life, $scalar: $crate::dense::Scalar> pulp::WithSimd for Arguments<$life, $scalar> {
                type Output = $output;

                #[inline(always)]
                fn with_simd<S: pulp::Simd>(self, $simd: S) -> $output {
                    let Self { $($parameter),+ } = self;
                    $body
                }
            }

            arch.dispatch(Arguments { $($parameter),+ })
        }
    };
}
pub(crate) use vectorized;
