//! Nested dissection: cuts a graph along a narrow line, orders each side likewise, and the line last.
//!
//! On a very large grid this halves the work that minimum degree leaves, and its branches are even.

use std::ops::Range;

use crate::Lists;

/// A piece of no more vertices stays in the order that it is in.
const SMALL: usize = 4;
/// A piece of more must have a narrow cut, or the graph is no grid.
const LARGE: usize = 100;

/// The vertices in order. `None` for a graph that is slender, or has no narrow cuts.
pub(super) fn order(neighbours: &Lists<u32>) -> Option<Vec<u32>> {
    let count = neighbours.len();
    let mut search =
        Search { neighbours, waiting: vec![false; count], reached: Vec::new(), levels: Vec::new() };
    let mut order: Vec<u32> = (0..count as u32).collect();
    let mut pieces = vec![(0, count)];
    while let Some((start, size)) = pieces.pop() {
        let piece = &mut order[start..start + size];
        let cut = search.cut(piece);
        let (before, after) = (cut.start, size - cut.end);
        let is_wide = size > LARGE && cut.len().pow(2) > 9 * size;
        let is_slender = size == count && !cut.is_empty() && 16 * cut.len().pow(2) < size;
        if is_wide || is_slender {
            return None;
        }
        piece[cut.start..].rotate_left(cut.len());
        let sides = [(start, before), (start + before, after)];
        pieces.extend(sides.into_iter().filter(|(_, side)| (SMALL + 1..size).contains(side)));
    }
    Some(order)
}

/// Breadth-first search within a piece. Each level of it parts the earlier ones from the later.
struct Search<'a> {
    neighbours: &'a Lists<u32>,
    /// In the piece, and not reached yet.
    waiting: Vec<bool>,
    reached: Vec<u32>,
    /// Where each level starts in `reached`, and where the last one ends.
    levels: Vec<usize>,
}

impl Search<'_> {
    /// Rearranges the piece so that the places returned part those before them from those after.
    /// They are all of it if no cut is even.
    fn cut(&mut self, piece: &mut [u32]) -> Range<usize> {
        let size = piece.len();
        let merit = |cut: &Range<usize>| {
            let (before, after) = (cut.start as f64, (size - cut.end) as f64);
            let is_even = 10.0 * before.min(after) >= size as f64;
            if is_even { before * after / (cut.len() as f64 + 0.1) } else { 0.0 }
        };
        let (mut root, mut best) = (piece[0], 0..size);
        for pass in 0..3 {
            self.spread(root, piece);
            let levels = self.levels.windows(2).map(|span| span[0]..span[1]);
            let cut = levels.max_by(|a, b| merit(a).total_cmp(&merit(b))).unwrap_or(0..size);
            // From the end of a cut, the next search runs across this one. The third runs back.
            root = self.reached[if pass == 0 { cut.start } else { size - 1 }];
            if merit(&cut) > merit(&best) {
                piece.copy_from_slice(&self.reached);
                best = cut;
            }
        }
        best
    }

    /// An empty level stands between parts that are not connected.
    fn spread(&mut self, root: u32, piece: &[u32]) {
        piece.iter().for_each(|vertex| self.waiting[*vertex as usize] = true);
        self.levels.clear();
        // One to spare, as every neighbour is written before it is known to be new.
        self.reached.resize(piece.len() + 1, 0);
        let (reached, waiting) = (&mut self.reached[..], &mut self.waiting[..]);
        let (mut done, mut count) = (0, 0);
        for root in std::iter::once(&root).chain(piece) {
            if !std::mem::take(&mut waiting[*root as usize]) {
                continue;
            }
            (reached[count], count) = (*root, count + 1);
            while done < count {
                self.levels.push(done);
                let level = done..count;
                done = count;
                for index in level {
                    for next in self.neighbours.of(reached[index] as usize) {
                        reached[count] = *next;
                        count += usize::from(std::mem::take(&mut waiting[*next as usize]));
                    }
                }
            }
            self.levels.push(count);
        }
        self.reached.truncate(count);
    }
}
