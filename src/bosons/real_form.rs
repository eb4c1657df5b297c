//! H = [A, B; conj(B), conj(A)] in real arithmetic.
//!
//! With c = (x + y; -i (x - y)), H becomes the real symmetric M below, and J becomes i O:
//!
//! ```text
//! M = [Re(A + B), -Im(A - B); Im(A + B), Re(A - B)]        O = [0, I; -I, 0]
//! ```
//!
//! The parts of z are p = Re c and r = Im c, with r = O M p / w. O^T M O is the M of A and -B, and p is a vector of the pair
//! (O^T M O, M) for w^2. So is r, which makes each value double. One vector of each double is enough for its mode,
//! unless energies coincide. Then all their vectors are formed, and [`symplectic`] chooses among them.

use std::ops::Range;

use super::hamiltonian::{Hamiltonian, Side, Term, in_range, is_wide, mix, stacked, two, unstacked};
use super::symplectic;
use super::units::Units;
use crate::accuracy::ranking::Ranking;
use crate::dense::Scalar;
use crate::distributed::{Distributed, Loader, Part};
use crate::failure::Failure;
use crate::indices::{marks, picked, positions};
use crate::pencil::checked;
use crate::report::Phase;

/// The lower triangles of A and B.
pub struct RealForm<'a, T>(pub [Loader<'a, T>; 2]);

type Real<T> = Distributed<<T as Scalar>::Real>;

/// Of some modes, those whose energies are apart from all others. Then the others, with all that they cannot be told from.
fn single_and_clustered(energies: &Ranking, modes: &[usize]) -> [Vec<usize>; 2] {
    let is_wanted: Vec<bool> = marks(modes, energies.values.len());
    let runs = energies.runs().into_iter().filter(|run| is_wanted[run.clone()].contains(&true));
    let (single, clustered): (Vec<Range<usize>>, Vec<Range<usize>>) = runs.partition(|run| run.len() == 1);
    [single, clustered].map(|runs| runs.into_iter().flatten().collect())
}

fn complex<T: Scalar>([real, imaginary]: [Real<T>; 2]) -> Result<Distributed<T>, Failure> {
    let mut whole: Distributed<T> = { real }.map_entries(T::from_real)?;
    whole.combine(&imaginary, |_, entries, parts| {
        entries.iter_mut().zip(parts).for_each(|(entry, part)| *entry = T::from_parts(entry.real(), part.real()));
    });
    Ok(whole)
}

fn real_and_imaginary<T: Scalar>(whole: &Distributed<T>) -> Result<[Real<T>; 2], Failure> {
    Ok([whole.map_entries(|entry| T::Real::of(entry.real()))?, whole.map_entries(|x| T::Real::of(x.imaginary()))?])
}

impl<T: Scalar> Hamiltonian<T> for RealForm<'_, T> {
    type Entry = T::Real;
    const BLOCKS: &'static [Side] = &[Side::B];
    const ARE_SQUARES: bool = true;
    const COPIES: usize = 2;

    fn load(&self, side: Side, term: Term) -> Result<Real<T>, Failure> {
        let mut blocks: [Distributed<T>; 2] = [checked(self.0[0])?, self.0[1]()?];
        blocks[1].largest_part(Part::Lower).ok_or(Failure::NotFinite)?;
        let _phase = Phase::Redistribution.enter();
        // The first gets the diagonal blocks of M. The second gets the block below, and the transpose of the block above.
        mix(&mut blocks, |a, b| {
            let b: T = b.scaled(side.sign());
            let (sum, difference) = (term.of_sum(a, b), term.of_sum(a, -b));
            (T::from_parts(sum.real(), difference.real()), T::from_parts(sum.imaginary(), difference.imaginary()))
        });
        let [corners, mut coupling] = blocks;
        coupling.mirror()?;
        coupling.change_entries(|row, column, entry| if row < column { T::of(entry.imaginary()) } else { entry });
        let [upper, lower] = [0, 1].map(|half| Vec::from_iter(half * corners.rows()..(half + 1) * corners.rows()));
        let mut m: Real<T> = Distributed::zeros(&corners.grid, 2 * upper.len(), 2 * upper.len())?;
        m.set_block(&lower, &upper, &{ coupling }.map_entries(|entry| T::Real::of(entry.real()))?)?;
        for (indices, corner) in [upper, lower].iter().zip(real_and_imaginary(&{ corners })?) {
            m.set_block(indices, indices, &corner)?;
        }
        in_range(m)
    }

    fn has_remainders(&self) -> bool {
        true
    }

    fn join(parts: Vec<Real<T>>) -> Result<Vec<Distributed<T>>, Failure> {
        let (mut halves, i) = (two(unstacked(complex::<T>(two(parts))?, true)?), T::from_parts(0.0, 1.0));
        mix(&mut halves, |a, b| ((a + i * b).scaled(0.5), (a - i * b).scaled(0.5)));
        Ok(halves.into())
    }

    fn split(halves: Vec<Distributed<T>>) -> Result<Vec<Real<T>>, Failure> {
        let (mut halves, i) = (two(halves), T::from_parts(0.0, 1.0));
        mix(&mut halves, |x, y| (x + y, i * (y - x)));
        real_and_imaginary(&stacked(halves.into())?).map(Vec::from)
    }

    fn sources(energies: &Ranking, modes: &[usize]) -> Vec<usize> {
        let [single, clustered] = single_and_clustered(energies, modes);
        let both = clustered.into_iter().flat_map(|mode| [2 * mode, 2 * mode + 1]);
        single.into_iter().map(|mode| 2 * mode).chain(both).collect()
    }

    fn parts(
        &self,
        (energies, modes): (&Ranking, &[usize]),
        _: &Units,
        fields: Vec<Real<T>>,
    ) -> Result<Vec<Real<T>>, Failure> {
        let (_phase, [single, clustered]) = (Phase::Vectors.enter(), single_and_clustered(energies, modes));
        let ([q, p], found) = (two(fields), [&single[..], &clustered].concat());
        let (mut parts, first) = ([p, symplectic::times_form(q)?], single.len());
        if !clustered.is_empty() {
            let (candidates, places) = (Vec::from_iter(first..parts[0].columns()), Vec::from_iter(first..found.len()));
            let c: Distributed<T> =
                complex([parts[0].select_columns(&candidates)?, parts[1].select_columns(&candidates)?])?;
            for (part, chosen) in parts.iter_mut().zip(real_and_imaginary(&symplectic::independent_half(c)?)?) {
                part.set_columns(&places, &chosen)?;
            }
        }
        let places: Vec<usize> =
            picked(&positions(&found, energies.values.len()), modes).into_iter().flatten().collect();
        let ([p, r], are_dual) =
            (parts, clustered.is_empty() && !is_wide(modes.iter().map(|&mode| energies.values[mode])));
        symplectic::corrected([p.into_columns(&places)?, r.into_columns(&places)?], are_dual).map(Vec::from)
    }
}
