//! A symmetric matrix as it is assembled: a sum of single entries and small dense blocks.

use std::ops::Range;

use crate::Lists;

/// The entries of one triangle of a symmetric matrix; those at one place add up.
#[derive(Default)]
pub struct Triplets {
    pub(super) places: Places,
    pub(super) values: Vec<f64>,
}

/// Which unknowns each block joins. A single entry is a block of one value.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Places {
    pub unknowns: Lists<u32>,
    /// Where each block's values end.
    ends: Vec<u32>,
}

impl Triplets {
    pub fn with_capacity(capacity: usize) -> Self {
        Self { places: Places::default(), values: Vec::with_capacity(capacity) }
    }

    /// Adds to the entry and, off the diagonal, to its mirror image.
    pub fn add(&mut self, row: usize, column: usize, value: f64) {
        let unknowns = [row, column].into_iter().skip(usize::from(row == column));
        self.add_block(unknowns, [value]);
    }

    /// Adds a symmetric block on distinct unknowns, given column by column down to the diagonal.
    ///
    /// Unknowns that share all their blocks are eliminated together, which is much quicker.
    #[inline]
    pub fn add_block(
        &mut self,
        unknowns: impl IntoIterator<Item = usize>,
        triangle: impl IntoIterator<Item = f64>,
    ) {
        self.places.unknowns.push(unknowns.into_iter().map(|unknown| unknown as u32));
        triangle.into_iter().for_each(|value| self.values.push(value));
        self.places.ends.push(self.values.len() as u32);
    }

    /// Adds a block with the same [values](Self::values) as an earlier one.
    #[inline]
    pub fn repeat_block(
        &mut self,
        unknowns: impl IntoIterator<Item = usize>,
        values: Range<usize>,
    ) {
        self.values.extend_from_within(values);
        self.add_block(unknowns, []);
    }

    /// The values in the order they were added, as [`Pattern::factor`](crate::Pattern::factor) takes them.
    pub fn values(&self) -> &[f64] {
        &self.values
    }
}

impl Places {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(super) fn values_of<'a>(&self, block: usize, values: &'a [f64]) -> &'a [f64] {
        let start = block.checked_sub(1).map_or(0, |before| self.ends[before]);
        &values[start as usize..self.ends[block] as usize]
    }

    /// The blocks that join two unknowns or more. The others have no bearing on the order of elimination.
    pub(super) fn couplings(&self) -> impl Iterator<Item = &[u32]> + Clone {
        self.unknowns.iter().filter(|unknowns| unknowns.len() > 1)
    }
}

/// Calls `visit` with each value of a block and the two of its `indices` that the value is at.
#[inline(always)]
pub(super) fn for_each_entry(
    indices: &[u32],
    values: &[f64],
    mut visit: impl FnMut(u32, u32, f64),
) {
    if let ([row, column], [value]) = (indices, values) {
        return visit(*row, *column, *value);
    }
    let mut values = values.iter();
    for (count, column) in indices.iter().enumerate() {
        for (row, value) in indices[..=count].iter().zip(&mut values) {
            visit(*row, *column, *value);
        }
    }
}
