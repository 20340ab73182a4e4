//! Piecewise polynomials and sparse symmetric systems. Knows no mechanics.
//!
//! It is a crate of its own so that debug builds can optimise it, and compile faer's generics once.

mod eigen;
mod elimination;
mod fit;
mod lists;
mod piecewise;
mod polynomial;
mod rows;
mod sparse;

pub use eigen::{RitzPair, Scatter, add_multiple, dot, lanczos, ritz_in_span};
pub use elimination::Elimination;
pub use fit::fit_together;
pub use lists::Lists;
pub use piecewise::{Extremes, Peak, Piece, Piecewise, Side};
pub use polynomial::Polynomial;
pub use rows::{Rows, Term};
pub use sparse::{Factor, Matrix, Pattern, SingularMatrix, Triplets};
