//! The choice between one stage and two, from a model of the time in which they differ.
//!
//! One stage reads the trailing triangle for each column, and waits for memory unless that is in the cache. Two stages
//! work in matrix products, but each vector then meets a second set of reflectors, and every rank is sent all of those.
//! `benchmarks/scaling.py` projects whole calls with the same terms.

use crate::dense::Scalar;
use crate::distributed::{Distributed, Team};
use crate::settings::{Stages, Staging};
use crate::tuning::{BAND_EFFICIENCY, CACHE_BYTES, FLOP_RATE, MEMORY_RATES, NETWORK_RATE, USUAL_SHARE};

/// A grading may not survive two stages, and the sweeps would then have to start afresh.
pub fn choose<T: Scalar>(staging: Staging, matrix: &Distributed<T>, is_graded: bool) -> Stages {
    let share: f64 = match staging {
        Staging::Given(stages) => return stages,
        Staging::ForAnySelection => USUAL_SHARE,
        Staging::ForAllVectors => 1.0,
    };
    let team: &Team = &matrix.grid.team;
    let are_faster: bool = two_are_faster::<T>(matrix.rows() as f64, team.size() as f64, share);
    if are_faster && !is_graded { Stages::Two } else { Stages::One }
}

/// When so large a share of the vectors is formed.
fn two_are_faster<T: Scalar>(order: f64, ranks: f64, share: f64) -> bool {
    let of_rank = |[node, core]: [f64; 2], ranks: f64| core.max(node / ranks);
    let (triangle, parts) = (0.5 * order * order * size_of::<T>() as f64, 1.0 + f64::from(T::IS_COMPLEX));
    // The seconds for n^3 multiplications or additions. Single precision is twice as fast, and complex a quarter.
    let cube: f64 = order.powi(3) / ranks * parts * (size_of::<T>() / size_of::<f32>()) as f64 / (2.0 * FLOP_RATE);
    let uncached: f64 = (triangle / ranks - of_rank(CACHE_BYTES, ranks)).max(0.0);
    // One core cannot keep the memory busy.
    let one: f64 = 2.0 / 3.0 * cube + order / 3.0 * uncached / of_rank(MEMORY_RATES, ranks.max(2.0));
    let two: f64 = (4.0 / 3.0 / BAND_EFFICIENCY + 2.0 * share) * cube + triangle / NETWORK_RATE;
    two < one
}

#[cfg(test)]
mod tests {
    use num_complex::Complex64;

    use super::*;

    fn first_order<T: Scalar>(ranks: f64, share: f64) -> Option<usize> {
        (100..200_000).step_by(100).find(|&order| two_are_faster::<T>(order as f64, ranks, share))
    }

    #[test]
    fn the_manual_has_the_orders_at_which_two_stages_begin() {
        for (routine, share) in [("A routine that can select, and ELPA's", USUAL_SHARE), ("`p?syevd`", 1.0)] {
            let orders = [1.0, 2.0, 36.0, 256.0].map(|ranks| first_order::<f64>(ranks, share).unwrap().to_string());
            let row = format!("| {routine} | {} |", orders.join(" | "));
            assert!(include_str!("../../docs/performance.md").contains(&row), "docs/performance.md lacks {row}");
        }
    }

    #[test]
    fn two_stages_begin_later_for_all_vectors_for_complex_entries_and_on_more_ranks() {
        let on_two = [first_order::<f64>(2.0, USUAL_SHARE), first_order::<f64>(2.0, 1.0)];
        assert!(on_two.is_sorted() && (Some(2000)..=Some(3000)).contains(&on_two[0]), "{on_two:?}");
        assert_eq!(first_order::<Complex64>(2.0, 1.0), None);
        let on_more = [64.0, 256.0, 4096.0].map(|ranks| first_order::<Complex64>(ranks, 1.0));
        assert!(on_more.is_sorted() && on_more[0] > on_two[0], "{on_more:?}");
    }
}
