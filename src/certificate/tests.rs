//! The pieces by themselves. `soundness.rs` holds whole certificates to an oracle.

use super::charges::Pair;

/// The form [own, c; c, other + what is given up] must be semidefinite.
#[test]
fn the_charges_of_a_pair_outweigh_its_coupling() {
    let (share, sizes) = (1.0 / 160.0, [0.0, 1e-9, 1e-3, 0.1, 1.0, 1e4]);
    for (coupling, gap) in sizes.into_iter().flat_map(|coupling| sizes.map(|gap| (coupling, gap))) {
        for is_shared in [true, gap == 0.0] {
            let [own, other] = Pair { coupling: [coupling; 2], gap, is_shared }.split(share);
            assert!(
                own * (other + share * gap.max(own)) >= coupling * coupling * (1.0 - 1e-15),
                "{coupling} beside {gap}"
            );
            assert!(own <= coupling / share.sqrt() && other <= coupling);
        }
    }
}
