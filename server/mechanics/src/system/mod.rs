//! The equations of the whole structure.
//!
//! Supports, slides and rigid directions are constraints that are eliminated exactly. What remains is a
//! sparse symmetric stiffness matrix in the free unknowns.

mod assembly;
mod constraints;
mod equilibrium;
mod gaps;
mod lumps;
mod mesh;
mod reduction;
mod rounding;
mod trial;

pub(crate) use assembly::Stiffness;
pub(crate) use equilibrium::{Fit, System};
pub(crate) use mesh::{Mesh, segment_counts};
pub(crate) use trial::Solution;

/// The greatest magnitude; NaN if any value is.
fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(0.0, |size: f64, value| {
        if value.is_nan() || value.abs() > size { value.abs() } else { size }
    })
}
