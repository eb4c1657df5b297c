//! The pieces by themselves. `problems/soundness.rs` holds whole certificates to an oracle.

use super::charges::Pair;
use super::sketch;
use crate::distributed::Distributed;
use crate::testing::{Whole, on_grids};
use crate::tolerances::SKETCH_VECTORS;

/// The form [own, c; c, other + what is given up] must be semidefinite.
#[test]
fn the_charges_of_a_pair_outweigh_its_coupling() {
    let (share, sizes) = (1.0 / 160.0, [0.0, 1e-9, 1e-3, 0.1, 1.0, 1e4]);
    for (coupling, gap) in sizes.into_iter().flat_map(|coupling| sizes.map(|gap| (coupling, gap))) {
        for is_shared in [true, gap == 0.0] {
            let [own, other] = Pair { coupling, gap, is_shared }.split(share);
            assert!(
                own * (other + share * gap.max(own)) >= coupling * coupling * (1.0 - 1e-15),
                "{coupling} beside {gap}"
            );
            assert!(own <= coupling / share.sqrt() && other <= coupling);
        }
    }
}

/// Smooth and sparse vectors too, since residuals are not random.
#[test]
fn a_doubled_sketch_is_rarely_too_short() {
    on_grids(|grid| {
        let vectors = Whole::random::<f64>(1, 300, 3000).map(|i, j, x| match j % 3 {
            0 => x,
            1 => (0.001 * (i * j) as f64).cos().into(),
            _ => x * f64::from((i + j) % 50 == 0),
        });
        let (vectors, probes) = (vectors.on::<f64>(grid), Distributed::patternless(grid, 300, SKETCH_VECTORS).unwrap());
        let lengths = sketch::lengths(&probes, &vectors).unwrap().into_iter().zip(vectors.column_norms());
        let shares = Vec::from_iter(lengths.map(|(sketched, length)| sketched / length));
        assert!(shares.iter().all(|share| (0.5..4.0).contains(share)));
        assert!(shares.iter().filter(|&&share| share < 1.0).count() <= 15);
    });
}
