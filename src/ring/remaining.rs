//! Access to a store while parts of it are in flight.

use std::ops::Range;

/// What is left of a slice while two ranges of it are lent to MPI: three pieces, with their offsets.
pub struct Remaining<'a, T>([(usize, &'a mut [T]); 3]);

impl<'a, T> Remaining<'a, T> {
    pub fn without(all: &'a mut [T], [first, second]: [Range<usize>; 2]) -> ([&'a mut [T]; 2], Self) {
        let (low, high) = if first.start < second.start { (&first, &second) } else { (&second, &first) };
        let ranges: [Range<usize>; 5] =
            [0..low.start, low.clone(), low.end..high.start, high.clone(), high.end..all.len()];
        let [before, low_part, between, high_part, after] =
            all.get_disjoint_mut(ranges).expect("the ranges do not overlap");
        let lent: [&mut [T]; 2] =
            if first.start < second.start { [low_part, high_part] } else { [high_part, low_part] };
        (lent, Self([(0, before), (low.end, between), (high.end, after)]))
    }

    /// Two ranges of the whole slice, neither of them lent.
    pub fn pair(&mut self, ranges: [Range<usize>; 2]) -> [&mut [T]; 2] {
        let [first, second] = ranges.map(|range| {
            let piece: usize = self.0.iter().rposition(|(offset, _)| *offset <= range.start).unwrap_or(0);
            (piece, range.start - self.0[piece].0..range.end - self.0[piece].0)
        });
        if first.0 == second.0 {
            return self.0[first.0].1.get_disjoint_mut([first.1, second.1]).expect("a seat has two slots");
        }
        let [first_piece, second_piece] = self.0.get_disjoint_mut([first.0, second.0]).expect("the pieces differ");
        [&mut first_piece.1[first.1], &mut second_piece.1[second.1]]
    }
}
