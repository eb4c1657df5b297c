use super::*;
use crate::testing::on_teams;

#[test]
fn partitions_hold_every_column_within_the_width() {
    for (columns, ranks, widest) in
        [(1, 1, 32), (3, 8, 32), (2000, 2, 32), (2100, 3, 7), (1000, 2, 250), (i32::MAX as usize, 4096, 32)]
    {
        let partition = Partition::new(columns, ranks, widest);
        assert!(partition.width <= widest && partition.positions.is_multiple_of(ranks));
        assert_eq!((0..2 * partition.positions).map(|block| partition.width_of(block)).sum::<usize>(), columns);
    }
    assert_eq!(
        Partition::new(1000, 2, i32::MAX as usize),
        Partition { columns: 1000, width: 250, positions: 2, ranks: 2 }
    );
}

/// Each column carries its own number, and counts its visits.
#[test]
fn every_pair_of_columns_meets_on_real_ranks() {
    on_teams(3, |team| {
        for held in 1..=9 {
            let columns = 4 * held * team.size() - 1;
            let partition = Partition::new(columns, team.size(), 2);
            assert_eq!(partition.positions, held * team.size());
            let mut ring = Ring::<f64>::new(team, partition, 2).unwrap();
            ring.held().into_iter().for_each(|(index, local)| ring.store().column(local)[0] = index as f64);
            for sweep in 1..=3 {
                let mut visitors = vec![vec![0i32; columns * columns]; sweep];
                let visit = |met: &mut Vec<i32>, mut blocks: Pair<'_, f64>, _| {
                    for left in 0..blocks[0].columns() {
                        for right in 0..blocks[1].columns() {
                            met[blocks[0].column(left)[0] as usize * columns + blocks[1].column(right)[0] as usize] = 1;
                        }
                    }
                    for block in &mut blocks {
                        (0..block.columns()).for_each(|column| block.column(column)[1] += 1.0);
                    }
                };
                threads::within(Some(sweep), usize::MAX, || ring.sweep(team, &mut visitors, visit));
                let mut met = threads::joined(visitors, i32::max);
                team.maximum(&mut met);
                for (pair, &met) in met.iter().enumerate() {
                    assert_eq!(met == 1, pair / columns / 2 < pair % columns / 2, "{held} positions a rank");
                }
                for (index, local) in ring.held() {
                    assert_eq!(ring.store().column(local), [index as f64, (sweep * 2 * partition.positions) as f64]);
                }
            }
        }
    });
}

#[test]
fn the_default_partition_holds_all_columns_with_little_padding() {
    for (ranks, unit) in [(1, 4), (2, 6), (3, 8)] {
        for columns in (1..4000).step_by(7) {
            let Partition { width, positions, .. } = Partition::fitting(columns, ranks, unit);
            let widest = Partition::new(columns, ranks, *RING_WIDTHS.end());
            assert!(positions.is_multiple_of(ranks) && width <= *RING_WIDTHS.end() && 2 * positions * width >= columns);
            assert!(positions * width <= widest.positions * widest.width.next_multiple_of(unit));
        }
    }
    assert_eq!(Partition::fitting(1680, 2, 6), Partition { columns: 1680, width: 42, positions: 20, ranks: 2 });
}
