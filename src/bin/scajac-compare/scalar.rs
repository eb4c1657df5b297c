//! The four precisions and the routines of each.

use crate::fortran::{Routine, routine};
use bytemuck::Pod;
use num_complex::{Complex, Complex32, Complex64};
use num_traits::Float;
use std::fmt::{Debug, LowerExp};

pub struct Routines {
    pub scajac_gjevx: Routine,
    pub scajac_gesvd: Routine,
    pub scajac_sygjf: Routine,
    pub scajac_syevx: Routine,
    pub scajac_sygvx: Routine,
    pub scajac_sygvs: Routine,
    pub scajac_sygvj: Routine,
    pub scajac_bsevx: Routine,
    pub syevx: Routine,
    pub sygvx: Routine,
    pub syevd: Routine,
    pub syevr: Routine,
    pub gesvd: Routine,
    pub gemm: Routine,
    pub adjoint: Routine,
    pub gejsv: Routine,
}

pub trait Scalar: Pod {
    type Real: Scalar + Float + Debug + LowerExp + Into<f64>;
    /// The letter of this precision in routine names.
    const LETTER: char;
    const IS_COMPLEX: bool;
    const NAME: &str;
    const ROUTINES: Routines;

    /// Rounds to this precision; a real one drops the imaginary part.
    fn narrow(value: Complex64) -> Self;
    fn widen(self) -> Complex64;

    fn from_real(value: f64) -> Self {
        Self::narrow(value.into())
    }

    fn is_single() -> bool {
        size_of::<Self::Real>() == size_of::<f32>()
    }

    /// ScaLAPACK's name of a driver, such as `pzhegvx` for `gvx`.
    fn driver_name(suffix: &str) -> String {
        let symmetry = if Self::IS_COMPLEX { "he" } else { "sy" };
        format!("p{}{symmetry}{suffix}", Self::LETTER)
    }
}

macro_rules! precision {
    ($scalar:ty, $real:ty, $letter:literal, $name:literal, $narrow:expr, $widen:expr;
     $($field:ident: $symbol:ident),+) => {
        impl Scalar for $scalar {
            type Real = $real;
            const LETTER: char = $letter;
            const IS_COMPLEX: bool = size_of::<$scalar>() > size_of::<$real>();
            const NAME: &str = $name;
            const ROUTINES: Routines = Routines { $($field: routine!($symbol)),+ };

            fn narrow(value: Complex64) -> Self {
                $narrow(value)
            }

            fn widen(self) -> Complex64 {
                $widen(self)
            }
        }
    };
}

precision!(f32, f32, 's', "real single", |z: Complex64| z.re as f32, |x| f64::from(x).into();
    scajac_gjevx: scajac_psgjevx_, scajac_sygjf: scajac_pssygjf_, scajac_syevx: scajac_pssyevx_,
    scajac_sygvx: scajac_pssygvx_, syevx: pssyevx_, sygvx: pssygvx_, syevd: pssyevd_,
    scajac_gesvd: scajac_psgesvd_, scajac_sygvs: scajac_pssygvs_, syevr: pssyevr_, gesvd: psgesvd_,
    scajac_sygvj: scajac_pssygvj_, scajac_bsevx: scajac_psbsevx_, gemm: psgemm_, adjoint: pstran_, gejsv: sgejsv_);

precision!(f64, f64, 'd', "real double", |z: Complex64| z.re, Complex64::from;
    scajac_gjevx: scajac_pdgjevx_, scajac_sygjf: scajac_pdsygjf_, scajac_syevx: scajac_pdsyevx_,
    scajac_sygvx: scajac_pdsygvx_, syevx: pdsyevx_, sygvx: pdsygvx_, syevd: pdsyevd_,
    scajac_gesvd: scajac_pdgesvd_, scajac_sygvs: scajac_pdsygvs_, syevr: pdsyevr_, gesvd: pdgesvd_,
    scajac_sygvj: scajac_pdsygvj_, scajac_bsevx: scajac_pdbsevx_, gemm: pdgemm_, adjoint: pdtran_, gejsv: dgejsv_);

precision!(Complex32, f32, 'c', "complex single",
    |z: Complex64| Complex::new(z.re as f32, z.im as f32),
    |z: Complex32| Complex::new(z.re.into(), z.im.into());
    scajac_gjevx: scajac_pcgjevx_, scajac_sygjf: scajac_pchegjf_, scajac_syevx: scajac_pcheevx_,
    scajac_sygvx: scajac_pchegvx_, syevx: pcheevx_, sygvx: pchegvx_, syevd: pcheevd_,
    scajac_gesvd: scajac_pcgesvd_, scajac_sygvs: scajac_pchegvs_, syevr: pcheevr_, gesvd: pcgesvd_,
    scajac_sygvj: scajac_pchegvj_, scajac_bsevx: scajac_pcbsevx_, gemm: pcgemm_, adjoint: pctranc_, gejsv: cgejsv_);

precision!(Complex64, f64, 'z', "complex double", std::convert::identity, std::convert::identity;
    scajac_gjevx: scajac_pzgjevx_, scajac_sygjf: scajac_pzhegjf_, scajac_syevx: scajac_pzheevx_,
    scajac_sygvx: scajac_pzhegvx_, syevx: pzheevx_, sygvx: pzhegvx_, syevd: pzheevd_,
    scajac_gesvd: scajac_pzgesvd_, scajac_sygvs: scajac_pzhegvs_, syevr: pzheevr_, gesvd: pzgesvd_,
    scajac_sygvj: scajac_pzhegvj_, scajac_bsevx: scajac_pzbsevx_, gemm: pzgemm_, adjoint: pztranc_, gejsv: zgejsv_);
