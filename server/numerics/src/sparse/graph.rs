//! The graph of a matrix, with unknowns that share all their blocks as one vertex.
//!
//! A joint's three displacements are such a vertex, which leaves a ninth of the edges to order.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::SymbolicSparseColMatRef;
use faer::sparse::linalg::amd;

use super::triplets::Places;
use crate::Lists;

pub(super) struct Graph {
    /// The unknowns of each vertex.
    pub unknowns: Lists<u32>,
    /// In rising order.
    pub neighbours: Lists<u32>,
}

impl Graph {
    pub(super) fn new(size: usize, places: &Places) -> Self {
        let vertex_of = vertices(size, places);
        let count = vertex_of.iter().max().map_or(0, |last| *last as usize + 1);
        let unknowns = Lists::new(count, vertex_of.iter().map(|vertex| *vertex as usize).zip(0..));

        let mut last_seen_in = vec![u32::MAX; count];
        let mut cliques = Lists::default();
        for (block, index) in places.couplings().zip(0..) {
            let vertices = block.iter().map(|unknown| vertex_of[*unknown as usize]);
            cliques.push(vertices.filter(|it| is_new(&mut last_seen_in[*it as usize], index)));
        }
        last_seen_in.fill(u32::MAX);
        let (mut neighbours, mut list) = (Lists::default(), Vec::new());
        for (own, vertex) in cliques.transposed(count).iter().zip(0..) {
            last_seen_in[vertex as usize] = vertex;
            for clique in own {
                let others = cliques.of(*clique as usize).iter().copied();
                list.extend(others.filter(|it| is_new(&mut last_seen_in[*it as usize], vertex)));
            }
            list.sort_unstable();
            neighbours.push(list.drain(..));
        }
        Self { unknowns, neighbours }
    }

    /// The vertices by approximate minimum degree, which makes little fill in any graph.
    pub(super) fn minimum_degree(&self) -> Option<Vec<u32>> {
        let (count, (starts, rows)) = (self.neighbours.len(), self.neighbours.parts());
        let matrix = SymbolicSparseColMatRef::new_checked(count, count, starts, None, rows);
        // Ordering is quicker if the sway of a whole storey, which touches many unknowns, is left to the end.
        let control = amd::Control { dense: 2.0, ..amd::Control::default() };
        let mut scratch = MemBuffer::new(amd::order_scratch::<u32>(count, rows.len()));
        let (mut order, mut places) = (vec![0; count], vec![0; count]);
        amd::order(&mut order, &mut places, matrix, control, MemStack::new(&mut scratch)).ok()?;
        Some(order)
    }
}

/// Stamps a mark, and tells whether it bore another stamp.
pub(super) fn is_new(mark: &mut u32, stamp: u32) -> bool {
    std::mem::replace(mark, stamp) != stamp
}

/// The vertex of each unknown. All start as one class, and each block splits off those that it holds.
fn vertices(size: usize, places: &Places) -> Vec<u32> {
    const UNCOUPLED: u32 = 0;
    let mut classes = vec![UNCOUPLED; size];
    // For each class, the last one that was split off it.
    let mut offshoots = vec![0_u32];
    for block in places.couplings() {
        let first_new = offshoots.len() as u32;
        for unknown in block {
            let class = &mut classes[*unknown as usize];
            if offshoots[*class as usize] < first_new {
                offshoots[*class as usize] = offshoots.len() as u32;
                offshoots.push(0);
            }
            *class = offshoots[*class as usize];
        }
    }
    let (mut numbers, mut count) = (vec![u32::MAX; offshoots.len()], 0);
    for class in &mut classes {
        let number = &mut numbers[*class as usize];
        if *number == u32::MAX || *class == UNCOUPLED {
            (*number, count) = (count, count + 1);
        }
        *class = *number;
    }
    classes
}
