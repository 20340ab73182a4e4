//! A matrix as L·D·Lᵀ, and what that solves.

use std::ops::Range;
use std::slice::ChunksExact;

use super::dense::vectorised;
use super::plan::Front;
use super::{Matrix, Pattern, SingularMatrix, Triplets, frontal};
use crate::{add_multiple, dot};

/// A solution is so much quicker than a factorisation that sharing it pays only past this cost.
pub(super) const LEAST_SHARED: f64 = 5e6;

/// A factorised matrix. There is no pivoting, so callers check solutions of indefinite ones.
pub struct Factor {
    pattern: Pattern,
    entries: Vec<f64>,
}

impl Matrix {
    pub fn factor(&self) -> Result<Factor, SingularMatrix> {
        Ok(Factor { pattern: self.pattern.clone(), entries: frontal::factorise(self)? })
    }
}

impl Factor {
    pub fn new(size: usize, triplets: &Triplets) -> Result<Self, SingularMatrix> {
        Pattern::new(size, triplets)?.factor(triplets.values())
    }

    pub fn pattern(&self) -> &Pattern {
        &self.pattern
    }

    /// Replaces the right-hand side by the solution.
    pub fn solve(&self, vector: &mut [f64]) {
        let plan = self.pattern.plan();
        let mut permuted: Vec<f64> = plan.order.iter().map(|it| vector[*it as usize]).collect();
        let all = 0..plan.fronts.len();
        if let Some([middle, trunk]) = plan.halve(all.clone(), LEAST_SHARED) {
            // The first half works on a copy, in which what lies past its own pivots starts from zero.
            let cut = plan.fronts[middle].pivots.start;
            let mut copy = vec![0.0; permuted.len()];
            copy[..cut].copy_from_slice(&permuted[..cut]);
            rayon::join(
                || self.sweep_forward(0..middle, &mut copy),
                || self.sweep_forward(middle..trunk, &mut permuted),
            );
            add_multiple(&mut permuted[cut..], 1.0, &copy[cut..]);
            self.sweep_forward(trunk..all.end, &mut permuted);
            self.sweep_back(trunk..all.end, &mut permuted);
            copy[cut..].copy_from_slice(&permuted[cut..]);
            rayon::join(
                || self.sweep_back(0..middle, &mut copy),
                || self.sweep_back(middle..trunk, &mut permuted),
            );
            permuted[..cut].copy_from_slice(&copy[..cut]);
        } else {
            self.sweep_forward(all.clone(), &mut permuted);
            self.sweep_back(all, &mut permuted);
        }
        vector
            .iter_mut()
            .zip(&plan.positions)
            .for_each(|(value, at)| *value = permuted[*at as usize]);
    }

    /// Solves `L·D`.
    fn sweep_forward(&self, fronts: Range<usize>, vector: &mut [f64]) {
        let (plan, mut local) = (self.pattern.plan(), Vec::new());
        vectorised(
            fronts,
            #[inline(always)]
            |index| {
                let (front, boundary) = (&plan.fronts[index], plan.boundaries.of(index));
                let own = &mut vector[front.pivots.clone()];
                local.clear();
                local.extend_from_slice(own);
                local.resize(own.len() + boundary.len(), 0.0);
                for (index, column) in self.columns(front).enumerate() {
                    let value = local[index];
                    add_multiple(&mut local[index + 1..], -value, &column[index + 1..]);
                    own[index] = value / column[index];
                }
                for (position, change) in boundary.iter().zip(&local[front.pivots.len()..]) {
                    vector[*position as usize] += change;
                }
            },
        );
    }

    /// Solves `Lᵀ`.
    fn sweep_back(&self, fronts: Range<usize>, vector: &mut [f64]) {
        let (plan, mut local) = (self.pattern.plan(), Vec::new());
        vectorised(
            fronts.rev(),
            #[inline(always)]
            |index| {
                let front = &plan.fronts[index];
                local.clear();
                local.extend_from_slice(&vector[front.pivots.clone()]);
                local.extend(
                    plan.boundaries.of(index).iter().map(|position| vector[*position as usize]),
                );
                for (index, column) in self.columns(front).enumerate().rev() {
                    local[index] -= dot(&local[index + 1..], &column[index + 1..]);
                }
                vector[front.pivots.clone()].copy_from_slice(&local[..front.pivots.len()]);
            },
        );
    }

    #[inline(always)]
    fn columns(&self, front: &Front) -> ChunksExact<'_, f64> {
        self.entries[front.entries.clone()].chunks_exact(front.entries.len() / front.pivots.len())
    }

    /// How many eigenvalues of the matrix are negative, by Sylvester's law of inertia.
    pub fn negative_count(&self) -> usize {
        let columns = self.pattern.plan().fronts.iter().flat_map(|it| self.columns(it).enumerate());
        columns.filter(|(index, column)| column[*index] < 0.0).count()
    }
}
