//! The block-cyclic distribution of one dimension.

use std::ops::Range;

/// Blocks of `block` indices go to `processes` processes in turn, starting with `source`. One process is spared the
/// divisions, which would be a visible share of a small problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cyclic {
    pub block: usize,
    pub source: usize,
    pub processes: usize,
}

impl Cyclic {
    /// How many turns after the source `process` comes.
    fn turn(&self, process: usize) -> usize {
        (process + self.processes - self.source) % self.processes
    }

    /// How many of the first `extent` indices `process` holds.
    pub fn count(&self, extent: usize, process: usize) -> usize {
        if self.processes == 1 {
            return extent;
        }
        let round: usize = self.block * self.processes;
        extent / round * self.block + (extent % round).saturating_sub(self.turn(process) * self.block).min(self.block)
    }

    /// The local indices on `process` of a range of global ones.
    pub fn locals(&self, range: Range<usize>, process: usize) -> Range<usize> {
        self.count(range.start, process)..self.count(range.end, process)
    }

    pub fn owner(&self, index: usize) -> usize {
        if self.processes == 1 { 0 } else { (index / self.block + self.source) % self.processes }
    }

    /// Where the owner keeps an index.
    pub fn local(&self, index: usize) -> usize {
        if self.processes == 1 {
            index
        } else {
            index / (self.block * self.processes) * self.block + index % self.block
        }
    }

    pub fn global(&self, local: usize, process: usize) -> usize {
        if self.processes == 1 {
            return local;
        }
        (local / self.block * self.processes + self.turn(process)) * self.block + local % self.block
    }
}

/// The rows or the columns of a grid, as one process sees them.
#[derive(Clone, Copy, Debug)]
pub struct Dimension {
    pub cyclic: Cyclic,
    pub process: usize,
}

impl Dimension {
    /// How many of the first `extent` indices are here.
    pub fn count(&self, extent: usize) -> usize {
        self.cyclic.count(extent, self.process)
    }

    /// The local indices of a range of global ones.
    pub fn locals(&self, range: Range<usize>) -> Range<usize> {
        self.cyclic.locals(range, self.process)
    }

    pub fn global(&self, local: usize) -> usize {
        self.cyclic.global(local, self.process)
    }

    /// Where an index is kept, if it is here.
    pub fn find(&self, index: usize) -> Option<usize> {
        (self.cyclic.owner(index) == self.process).then(|| self.cyclic.local(index))
    }

    /// Those of the first `extent` indices that are here.
    pub fn indices(&self, extent: usize) -> Vec<usize> {
        let mut indices: Vec<usize> = Vec::with_capacity(self.count(extent));
        for block in spans(0..self.count(extent), self.cyclic.block) {
            indices.extend((self.global(block.start)..).take(block.len()));
        }
        indices
    }

    /// This process's entries of a vector that all have.
    pub fn pick<V: Copy>(&self, values: &[V]) -> Vec<V> {
        self.indices(values.len()).into_iter().map(|index| values[index]).collect()
    }
}

/// Cuts a range into pieces that end at multiples of `width`.
pub fn spans(range: Range<usize>, width: usize) -> impl DoubleEndedIterator<Item = Range<usize>> {
    let Range { start, end } = range;
    let pieces: Range<usize> = if start < end { start / width..end.div_ceil(width) } else { 0..0 };
    pieces.map(move |piece| (piece * width).max(start)..((piece + 1) * width).min(end))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_dealing_out_the_indices() {
        for (block, source, processes) in [(1, 0, 1), (3, 2, 4), (50, 1, 3)] {
            let cyclic = Cyclic { block, source, processes };
            let mut held = vec![0; processes];
            for index in 0..120 {
                let owner = (source + index / block) % processes;
                assert_eq!((cyclic.owner(index), cyclic.local(index)), (owner, held[owner]));
                assert_eq!(cyclic.global(held[owner], owner), index);
                held[owner] += 1;
                assert!((0..processes).all(|process| cyclic.count(index + 1, process) == held[process]));
            }
        }
    }

    #[test]
    fn products_may_pass_32_bits() {
        let extent = i32::MAX as usize;
        let cyclic = Cyclic { block: 1 << 30, source: 4095, processes: 4096 };
        assert_eq!((0..4096).map(|process| cyclic.count(extent, process)).sum::<usize>(), extent);
        assert_eq!(cyclic.global(cyclic.local(extent - 1), cyclic.owner(extent - 1)), extent - 1);
    }
}
