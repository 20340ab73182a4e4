//! Works through the fronts of a plan, with separate branches on separate cores.
//!
//! Every sum is taken in the same order however the work is shared, so the result is the same to the bit.

use std::ops::Range;

use super::dense::{Dense, vectorised};
use super::triplets::for_each_entry;
use super::{Matrix, SingularMatrix};

/// A lesser cost does not repay waking a thread.
const LEAST_SHARED: f64 = 1e6;
/// How often the work may be halved.
const MOST_SPLITS: usize = 5;

/// What fronts have handed up and no parent has taken yet. The children of the next front are on top.
#[derive(Default)]
struct Updates {
    fronts: Vec<usize>,
    /// The lower triangle of each one's boundary, column by column.
    triangles: Vec<f64>,
}

/// The columns of `L`, front by front, with `D` on the diagonal.
pub(super) fn factorise(matrix: &Matrix) -> Result<Vec<f64>, SingularMatrix> {
    let plan = matrix.pattern.plan();
    let mut entries = vec![0.0; plan.entries()];
    forest(matrix, 0..plan.fronts.len(), &mut entries, MOST_SPLITS)?;
    Ok(entries)
}

/// Eliminates some whole subtrees, and gives the updates of their roots.
fn forest(
    matrix: &Matrix,
    fronts: Range<usize>,
    entries: &mut [f64],
    splits: usize,
) -> Result<Updates, SingularMatrix> {
    let plan = matrix.pattern.plan();
    let all = &plan.fronts;
    let (mut updates, mut trunk, mut entries) = (Updates::default(), fronts.clone(), entries);
    if let Some([middle, top]) = plan.halve(fronts.clone(), LEAST_SHARED).filter(|_| splits > 0) {
        let length = |from: usize, to: usize| all[to - 1].entries.end - all[from].entries.start;
        let (left, rest) = entries.split_at_mut(length(fronts.start, middle));
        let (right, rest) = rest.split_at_mut(length(middle, top));
        let (left, right) = rayon::join(
            || forest(matrix, fronts.start..middle, left, splits - 1),
            || forest(matrix, middle..top, right, splits - 1),
        );
        let right = right?;
        updates = left?;
        updates.fronts.extend(right.fronts);
        updates.triangles.extend(right.triangles);
        (trunk, entries) = (top..fronts.end, rest);
    }
    let mut worker = Worker::new(matrix, updates);
    let mut outcome = Ok(());
    vectorised(
        trunk,
        #[inline(always)]
        |front| {
            let (panel, rest) = std::mem::take(&mut entries).split_at_mut(all[front].entries.len());
            if outcome.is_ok() {
                outcome = worker.eliminate(front, panel);
            }
            entries = rest;
        },
    );
    outcome.map(|()| worker.updates)
}

struct Worker<'a> {
    matrix: &'a Matrix,
    updates: Updates,
    /// All zeros between fronts.
    square: Vec<f64>,
    /// For each position in the present front, its row there.
    row_at: Vec<u32>,
    rows: Vec<u32>,
    scratch: Vec<f64>,
}

impl<'a> Worker<'a> {
    fn new(matrix: &'a Matrix, updates: Updates) -> Self {
        let row_at = vec![0; matrix.size()];
        Self { matrix, updates, square: Vec::new(), row_at, rows: Vec::new(), scratch: Vec::new() }
    }

    #[inline(always)]
    fn eliminate(&mut self, index: usize, panel: &mut [f64]) -> Result<(), SingularMatrix> {
        let (shape, plan) = (&*self.matrix.pattern.0, self.matrix.pattern.plan());
        let (front, boundary) = (&plan.fronts[index], plan.boundaries.of(index));
        let pivots = front.pivots.len();
        for (position, row) in
            front.pivots.clone().chain(boundary.iter().map(|it| *it as usize)).zip(0..)
        {
            self.row_at[position] = row;
        }
        let update = zeros(&mut self.square, boundary.len().pow(2));
        let mut dense = Dense { pivots, rows: pivots + boundary.len(), panel, update };

        for block in shape.blocks_in_front.of(index).iter().map(|block| *block as usize) {
            let positions =
                shape.places.unknowns.of(block).iter().map(|it| plan.positions[*it as usize]);
            self.rows.clear();
            self.rows.extend(positions.map(|position| self.row_at[position as usize]));
            for_each_entry(
                &self.rows,
                shape.places.values_of(block, &self.matrix.values),
                |a, b, value| {
                    dense.column(a.min(b) as usize)[a.abs_diff(b) as usize] += value;
                },
            );
        }
        let Updates { fronts, triangles } = &mut self.updates;
        for child in fronts.drain(fronts.len() - front.children..).rev() {
            self.rows.clear();
            self.rows.extend(plan.boundaries.of(child).iter().map(|it| self.row_at[*it as usize]));
            let start = triangles.len() - self.rows.len() * (self.rows.len() + 1) / 2;
            dense.add_triangle(&self.rows, &triangles[start..]);
            triangles.truncate(start);
        }
        dense.eliminate(zeros(&mut self.scratch, dense.panel.len()))?;
        for column in pivots..dense.rows {
            triangles.extend(dense.column(column).iter_mut().map(std::mem::take));
        }
        fronts.push(index);
        Ok(())
    }
}

/// The start of a buffer, which is replaced by a longer one of zeros if need be.
#[inline(always)]
fn zeros(buffer: &mut Vec<f64>, length: usize) -> &mut [f64] {
    if buffer.len() < length {
        *buffer = vec![0.0; length];
    }
    &mut buffer[..length]
}
