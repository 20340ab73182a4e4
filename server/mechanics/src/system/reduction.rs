//! Eliminates the constraints, and later recovers the forces in them.

use epure_numerics::{Elimination, Factor, Rows, Triplets};

use super::constraints::Constraints;
use super::mesh::{Layout, STILL};
use crate::Error;

/// One rank of constraints, with the unknowns that it eliminated.
pub(super) struct Rank {
    pub constraints: Constraints,
    /// Every displacement in terms of those unknowns, within what the stiffer ranks allow.
    basis: Rows,
    size: usize,
    /// The stiffness of the constraints' weights against those unknowns.
    factor: Factor,
}

impl Rank {
    fn new(constraints: Constraints, basis: Rows, size: usize) -> Result<Self, Error> {
        let strains = constraints.rows.compose(&basis);
        let forces = constraints.weights.compose(&strains);
        let mut triplets = Triplets::default();
        for (strain, force) in strains.iter().zip(forces.iter()) {
            for (i, left) in strain {
                for (j, right) in force.iter().filter(|term| *i <= term.0) {
                    triplets.add(*i, *j, left * right);
                }
            }
            super::assembly::check_size(triplets.values().len())?;
        }
        let factor = Factor::new(size, &triplets).map_err(|_| Error::Inaccurate)?;
        Ok(Self { constraints, basis, size, factor })
    }

    fn give_way(&self, joint_forces: &[f64]) -> Vec<f64> {
        let mut unknowns = self.basis.transposed_times(self.size, joint_forces);
        self.factor.solve(&mut unknowns);
        self.basis.times(&unknowns)
    }

    /// The displacements that close these gaps, as far as any can.
    pub(super) fn closing(&self, gaps: &[f64]) -> Vec<f64> {
        let Constraints { rows, weights, .. } = &self.constraints;
        self.give_way(&rows.transposed_times(self.basis.len(), &weights.times(gaps)))
    }

    /// The forces in the constraints that balance what softer ranks leave of these joint forces.
    pub(super) fn balancing(&self, joint_forces: &[f64]) -> Vec<f64> {
        let Constraints { rows, weights, .. } = &self.constraints;
        weights.times(&rows.times(&self.give_way(joint_forces)))
    }
}

pub(super) struct Reduction {
    /// Stiffest first.
    pub ranks: Vec<Rank>,
    /// Every displacement in terms of the free unknowns.
    pub basis: Rows,
    pub size: usize,
    /// The displacement that each free unknown is.
    free: Vec<usize>,
}

impl Reduction {
    pub(super) fn new(layout: &Layout, by_rank: [Constraints; 3]) -> Result<Self, Error> {
        let mut elimination = Elimination::new(layout.reaches.clone(), layout.rounding);
        elimination.impose(&[(STILL, 1.0)]);
        let mut solution = elimination.solution();
        let mut ranks = Vec::new();
        for constraints in by_rank.into_iter().filter(|constraints| !constraints.rows.is_empty()) {
            let pivots: Vec<usize> =
                constraints.rows.iter().filter_map(|row| elimination.impose(row)).collect();
            ranks.push(Rank::new(constraints, only_columns(&solution, &pivots), pivots.len())?);
            solution = elimination.solution();
        }
        let free = elimination.free_unknowns();
        Ok(Self { ranks, basis: only_columns(&solution, &free), size: free.len(), free })
    }

    /// How many of these sums of displacements are independent under the constraints.
    pub(super) fn rank(&self, layout: &Layout, sums: &Rows) -> usize {
        let reaches = self.free.iter().map(|index| layout.reaches[*index]).collect();
        let mut elimination = Elimination::new(reaches, layout.rounding);
        sums.compose(&self.basis).iter().filter_map(|row| elimination.impose(row)).count()
    }
}

/// Keeps these columns of a square matrix, numbered in their order.
fn only_columns(matrix: &Rows, columns: &[usize]) -> Rows {
    let mut numbers = vec![None; matrix.len()];
    for (number, column) in columns.iter().enumerate() {
        numbers[*column] = Some(number);
    }
    let mut kept = Rows::default();
    for row in matrix.iter() {
        kept.push(row.iter().filter_map(|(column, value)| Some((numbers[*column]?, *value))));
    }
    kept
}
