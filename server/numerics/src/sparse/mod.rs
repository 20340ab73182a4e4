//! Sparse symmetric matrices, factorised as L·D·Lᵀ by the multifrontal method.
//!
//! faer finds the order and multiplies the dense blocks. Its own sparse factorisation is not used:
//! it takes a frame entry by entry on one core, and this takes it joint by joint on all.

mod dense;
mod dissection;
mod factor;
mod frontal;
mod graph;
mod plan;
#[cfg(test)]
mod tests;
mod triplets;

use std::sync::{Arc, OnceLock};

pub use factor::Factor;
pub use triplets::Triplets;

use crate::Lists;
use plan::Plan;
use triplets::{Places, for_each_entry};

/// A pivot was zero or not finite, or the factor does not fit in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SingularMatrix;

/// Where a matrix has entries, and its elimination order: the work that matrices of one shape share.
#[derive(Clone)]
pub struct Pattern(Arc<Shape>);

struct Shape {
    places: Places,
    plan: Arc<Plan>,
    /// Each block is added into the first front that eliminates one of its unknowns.
    blocks_in_front: Lists<u32>,
}

impl Pattern {
    pub fn new(size: usize, triplets: &Triplets) -> Result<Self, SingularMatrix> {
        Self::of(size, triplets.places.clone(), None)
    }

    fn of(size: usize, places: Places, like: Option<&Self>) -> Result<Self, SingularMatrix> {
        let plan = match like.filter(|like| like.plan().order.len() == size) {
            Some(like) if like.0.places == places => return Ok(like.clone()),
            Some(like) if like.0.places.couplings().eq(places.couplings()) => like.0.plan.clone(),
            _ => Arc::new(Plan::new(size, &places).ok_or(SingularMatrix)?),
        };
        let mut front_of = vec![0; size];
        for (front, index) in plan.fronts.iter().zip(0_u32..) {
            plan.order[front.pivots.clone()].iter().for_each(|it| front_of[*it as usize] = index);
        }
        let first_front = |block: &[u32]| block.iter().map(|it| front_of[*it as usize]).min();
        let owners: Vec<_> = places.unknowns.iter().map(first_front).collect();
        let owned =
            owners.iter().zip(0..).filter_map(|(front, block)| Some(((*front)? as usize, block)));
        let blocks_in_front = Lists::new(plan.fronts.len(), owned);
        Ok(Self(Arc::new(Shape { places, plan, blocks_in_front })))
    }

    fn plan(&self) -> &Plan {
        &self.0.plan
    }

    /// The matrix whose triplets, in the pattern's order, have these values.
    pub fn matrix(&self, triplet_values: &[f64]) -> Matrix {
        Matrix { pattern: self.clone(), values: triplet_values.to_vec(), nonzeros: OnceLock::new() }
    }

    pub fn factor(&self, triplet_values: &[f64]) -> Result<Factor, SingularMatrix> {
        self.matrix(triplet_values).factor()
    }
}

pub struct Matrix {
    pattern: Pattern,
    values: Vec<f64>,
    /// For products. Of a mass matrix on the pattern of a stiffness, few entries are left.
    nonzeros: OnceLock<Nonzeros>,
}

struct Nonzeros {
    diagonal: Vec<f64>,
    others: Vec<(u32, u32, f64)>,
}

impl Matrix {
    /// Takes over the order of elimination from `like` if that is the one it would find anyway.
    pub fn new(
        size: usize,
        triplets: Triplets,
        like: Option<&Pattern>,
    ) -> Result<Self, SingularMatrix> {
        let Triplets { places, values } = triplets;
        Ok(Self { pattern: Pattern::of(size, places, like)?, values, nonzeros: OnceLock::new() })
    }

    pub fn pattern(&self) -> &Pattern {
        &self.pattern
    }

    pub fn size(&self) -> usize {
        self.pattern.plan().order.len()
    }

    /// The matrix with every diagonal entry larger by this share.
    pub fn with_raised_diagonal(self, share: f64) -> Self {
        let mut values = Vec::with_capacity(self.values.len());
        self.for_each_entry(|row, column, value| {
            values.push(if row == column { value * (1.0 + share) } else { value })
        });
        Self { pattern: self.pattern, values, nonzeros: OnceLock::new() }
    }

    pub fn times(&self, vector: &[f64]) -> Vec<f64> {
        let Nonzeros { diagonal, others } = self.nonzeros.get_or_init(|| {
            let (mut diagonal, mut others) = (vec![0.0; self.size()], Vec::new());
            self.for_each_entry(|row, column, value| match row == column {
                true => diagonal[row as usize] += value,
                false => others.extend((value != 0.0).then_some((row, column, value))),
            });
            Nonzeros { diagonal, others }
        });
        let mut product: Vec<f64> = diagonal.iter().zip(vector).map(|(a, b)| a * b).collect();
        for (row, column, value) in others {
            product[*row as usize] += value * vector[*column as usize];
            product[*column as usize] += value * vector[*row as usize];
        }
        product
    }

    fn for_each_entry(&self, mut visit: impl FnMut(u32, u32, f64)) {
        let places = &self.pattern.0.places;
        for block in 0..places.len() {
            for_each_entry(
                places.unknowns.of(block),
                places.values_of(block, &self.values),
                &mut visit,
            );
        }
    }
}
