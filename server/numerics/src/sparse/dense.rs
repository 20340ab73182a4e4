//! Eliminates the pivots of one front.

use faer::linalg::matmul::matmul;
use faer::linalg::matmul::triangular::{self, BlockStructure};
use faer::{Accum, MatMut, MatRef, Par};

use super::SingularMatrix;
use crate::add_multiple;

/// Pivots are taken this many at a time, between matrix products.
const STRIP: usize = 8;
/// With fewer multiplications than this, a loop is done before faer has chosen a kernel.
const SMALL_PRODUCT: usize = 1000;

/// The lower triangle of a front, column by column, in two parts.
pub(super) struct Dense<'a> {
    pub pivots: usize,
    pub rows: usize,
    /// The columns of the pivots. They become those of `L`, with `D` on the diagonal.
    pub panel: &'a mut [f64],
    /// The square of the boundary.
    pub update: &'a mut [f64],
}

impl Dense<'_> {
    /// A column from its diagonal down.
    #[inline(always)]
    pub(super) fn column(&mut self, column: usize) -> &mut [f64] {
        let (part, height, index) = match column.checked_sub(self.pivots) {
            None => (&mut *self.panel, self.rows, column),
            Some(index) => (&mut *self.update, self.rows - self.pivots, index),
        };
        &mut part[index * height + index..(index + 1) * height]
    }

    /// Adds a lower triangle, given column by column, at these rising rows.
    #[inline(always)]
    pub(super) fn add_triangle(&mut self, rows: &[u32], mut values: &[f64]) {
        for (index, first) in rows.iter().enumerate() {
            let source = values.split_off(..rows.len() - index).unwrap_or_default();
            let target = self.column(*first as usize);
            for (row, value) in rows[index..].iter().zip(source) {
                target[(row - first) as usize] += value;
            }
        }
    }

    /// `scaled` is scratch space, for `L·D`.
    #[inline(always)]
    pub(super) fn eliminate(&mut self, scaled: &mut [f64]) -> Result<(), SingularMatrix> {
        let (pivots, rows) = (self.pivots, self.rows);
        for start in (0..pivots).step_by(STRIP) {
            let end = pivots.min(start + STRIP);
            let (done, rest) = self.panel.split_at_mut(start * rows);
            if start > 0 {
                let target = MatMut::from_column_major_slice_mut(
                    &mut rest[..(end - start) * rows],
                    rows,
                    end - start,
                );
                let [left, right] = [&*done, &scaled[..done.len()]]
                    .map(|it| MatRef::from_column_major_slice(it, rows, start));
                matmul(
                    target.get_mut(start.., ..),
                    Accum::Add,
                    left.get(start.., ..),
                    right.get(start..end, ..).transpose(),
                    -1.0,
                    Par::Seq,
                );
            }
            for index in start..end {
                let (done, rest) = self.panel.split_at_mut(index * rows);
                let column = &mut rest[index..rows];
                for earlier in start..index {
                    let from = earlier * rows + index;
                    add_multiple(column, -scaled[from], &done[from..(earlier + 1) * rows]);
                }
                let pivot = column[0];
                if pivot == 0.0 || !pivot.is_finite() {
                    return Err(SingularMatrix);
                }
                let inverse = pivot.recip();
                for (entry, kept) in
                    column[1..].iter_mut().zip(&mut scaled[index * (rows + 1) + 1..])
                {
                    *kept = *entry;
                    *entry *= inverse;
                }
            }
        }
        let size = rows - pivots;
        if size * size * pivots <= SMALL_PRODUCT {
            for (index, column) in self.update.chunks_exact_mut(size.max(1)).enumerate() {
                for (left, right) in self.panel.chunks_exact(rows).zip(scaled.chunks_exact(rows)) {
                    add_multiple(
                        &mut column[index..],
                        -right[pivots + index],
                        &left[pivots + index..],
                    );
                }
            }
            return Ok(());
        }
        let [left, right] = [&*self.panel, &scaled[..self.panel.len()]]
            .map(|it| MatRef::from_column_major_slice(it, rows, pivots).get(pivots.., ..));
        triangular::matmul(
            MatMut::from_column_major_slice_mut(self.update, size, size),
            BlockStructure::TriangularLower,
            Accum::Add,
            left,
            BlockStructure::Rectangular,
            right.transpose(),
            BlockStructure::Rectangular,
            -1.0,
            Par::Seq,
        );
        Ok(())
    }
}

/// Runs a loop with the widest vector instructions that this processor has. They reach only the code
/// that is inlined into `step`.
#[inline(always)]
pub(super) fn vectorised(indices: impl Iterator<Item = usize>, mut step: impl FnMut(usize)) {
    pulp::Arch::new().dispatch(
        #[inline(always)]
        || {
            for index in indices {
                step(index);
            }
        },
    );
}
