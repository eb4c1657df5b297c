//! The modified modulus strategy (Algorithm 3.1 of the paper), seen from one ring position.
//!
//! A ring of q positions holds 2q blocks. A sweep has 2q steps, and after each step every position
//! passes one of its two blocks to a neighbour: down the ring in the first sweep, up in the second,
//! and so on in turn.

/// The two blocks at a position, numbered from 0.
#[derive(Clone, Copy, Debug)]
pub struct Position {
    /// The lower number comes first.
    pub blocks: [usize; 2],
    /// Where the position is on its path through the block matrix; the paper's (ip, jp), less one.
    path: [usize; 2],
    positions: usize,
}

impl Position {
    /// Position `index` of `positions` before the first sweep.
    pub fn new(index: usize, positions: usize) -> Self {
        let blocks: [usize; 2] = [index, 2 * positions - 1 - index];
        Self { blocks, path: blocks, positions }
    }

    /// Which of the two blocks leaves after this step.
    pub fn leaving(&self) -> usize {
        usize::from(self.path[0] + self.path[1] + 1 < 2 * self.positions)
    }

    /// Replaces the leaving block by the one that arrives.
    pub fn advance(&mut self) {
        let side: usize = self.leaving();
        self.path[side] += 1;
        if self.path[0] == self.path[1] {
            self.path = [self.path[0] - self.positions; 2];
        }
        self.blocks[side] = self.path[side];
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn every_sweep_meets_every_pair_and_blocks_move_between_neighbours() {
        for count in 1..=9 {
            let mut ring: Vec<_> = (0..count).map(|index| Position::new(index, count)).collect();
            for sweep in 0..4 {
                let mut met = BTreeSet::new();
                for _ in 0..2 * count {
                    assert!(
                        ring.iter()
                            .flat_map(|position| position.blocks)
                            .collect::<BTreeSet<_>>()
                            .into_iter()
                            .eq(0..2 * count)
                    );
                    assert!(ring.iter().all(|position| position.blocks[0] < position.blocks[1]));
                    met.extend(ring.iter().map(|position| position.blocks));
                    let before = ring.clone();
                    ring.iter_mut().for_each(Position::advance);
                    for index in 0..count {
                        let sender = before[if sweep % 2 == 0 { index + 1 } else { index + count - 1 } % count];
                        assert_eq!(ring[index].blocks[before[index].leaving()], sender.blocks[sender.leaving()]);
                    }
                }
                assert_eq!(met.len(), count * (2 * count - 1), "{count} positions, sweep {sweep}");
            }
        }
    }
}
