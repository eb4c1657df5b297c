//! The arguments of a call by name, and the places where ScaLAPACK numbers them oddly.

use std::ffi::c_char;

use super::checks::Checks;
use super::matrix::Matrix;
use super::pointers::{Array, Value};
use super::verdict::Culprit;
use super::workspace::{Workspace, sufficient_length};
use crate::dense::{Real, Scalar};

/// A routine without its precision.
#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    Gjevx,
    Gjsvd,
    Sygjf,
    Sygvs,
    Sygvj,
    Bsevx,
    Gesvd,
    Sygvx,
    Syevx,
    Syevd,
    Syevr,
    Syev,
}

impl Family {
    /// ScaLAPACK's drivers without RANGE look at no other argument when N = 0.
    pub fn ignores_empty_problems(self) -> bool {
        matches!(self, Self::Syev | Self::Syevd)
    }
}

/// Declares the struct together with the value in which every field is absent.
macro_rules! arguments {
    ($($($(#[$note:meta])? $name:ident),+: $holder:ty;)+) => {
        /// Every argument that any routine has, as `codegen/table.rs` documents it.
        pub struct Arguments<T: Scalar> {
            $($($(#[$note])? pub $name: $holder,)+)+
        }

        impl<T: Scalar> Arguments<T> {
            pub const ABSENT: Self = Self { $($($name: <$holder>::ABSENT,)+)+ };
        }
    };
}

arguments! {
    form, jobz, jobu, jobv, jobvt, range, uplo: Value<c_char>;
    ibtype, n, k, il, iu, m, nz, rank, finite, info: Value<i32>;
    vl, vu, abstol, tol: Value<T::Real>;
    #[expect(dead_code, reason = "it tunes inverse iteration, which is not used")]
    orfac: Value<T::Real>;
    a, b, g, h, x, y, z, u, v, vt: Matrix<T>;
    signs, ifail, iclustr: Array<i32>;
    w, s, gap: Array<T::Real>;
    work: Workspace<T>;
    rwork: Workspace<T::Real>;
    iwork: Workspace<i32>;
}

impl<T: Scalar> Arguments<T> {
    /// The matrix whose descriptor names the grid.
    pub fn input(&self) -> &Matrix<T> {
        [&self.a, &self.h].into_iter().find(|matrix| matrix.exists()).unwrap_or(&self.g)
    }

    /// Makes INFO name each argument as ScaLAPACK's routine does, where that is not its position.
    pub fn adopt_scalapack_numbering(&mut self, family: Family) {
        match family {
            Family::Sygvx => self.n.position = self.uplo.position,
            // p?syevr kept the numbers of p?syevx, which has ABSTOL and ORFAC before Z.
            Family::Syevr => self.z.position += 2,
            Family::Syevd if T::IS_COMPLEX => self.iwork.accept_any_length(),
            _ => {}
        }
    }

    pub fn has_workspace(&self) -> bool {
        self.work.exists()
    }

    /// RANGE and UPLO, as each other's stand-ins: when ranks differ in one, ScaLAPACK's drivers blame the other.
    pub fn blamed_for_range_and_uplo(&self) -> [i32; 2] {
        let own = [self.range.position, self.uplo.position];
        if self.has_workspace() && self.range.exists() { [own[1], own[0]] } else { own }
    }

    pub fn is_query(&self) -> bool {
        self.work.is_query() || self.rwork.is_query() || self.iwork.is_query()
    }

    pub fn check_workspace(&self, family: Family, checks: &mut Checks, order: usize) {
        // When only some ranks make a query, most of ScaLAPACK's drivers blame the one after UPLO.
        let blamed = match family {
            Family::Syevd | Family::Gesvd => self.work.length_position(),
            _ => self.uplo.position + 1,
        };
        checks.verdict.require_same(Culprit::argument(blamed), checks.is_query);
        self.work.check(checks, order);
        self.rwork.check(checks, order);
        self.iwork.check(checks, order);
    }

    pub fn answer_workspace(&self, is_query: bool, order: usize) {
        let length = sufficient_length(order);
        let real_length = T::Real::from_f64(length.into());
        self.work.answer(is_query, T::from_real(real_length));
        self.rwork.answer(is_query, real_length);
        self.iwork.answer(is_query, length);
    }
}
