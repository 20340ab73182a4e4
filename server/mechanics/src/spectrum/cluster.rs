//! Works out the modes of one root, or of several that coincide, by inverse iteration on a block.

use epure_numerics::{Matrix, RitzPair, add_multiple, dot, ritz_in_span};

use super::pencil::Sample;
use crate::{Error, Solver};

const MOST_ROUNDS: usize = 40;
/// Tension gives most shapes a negative energy, so a start may need this many rounds to leave them.
const MOST_BLIND_ROUNDS: usize = 6;

/// The roots nearest to the sample, as many as there are `starts`. They are NaN if none is found.
pub(super) fn nearest(
    sample: &Sample,
    slope: &Matrix,
    starts: Vec<Vec<f64>>,
    solver: &Solver,
) -> Result<Vec<RitzPair>, Error> {
    let unknown = |vector| RitzPair { value: f64::NAN, vector };
    let mut pairs: Vec<_> = starts.into_iter().map(unknown).collect();
    let mut estimates = 0;
    for round in 0..MOST_ROUNDS {
        solver.check_cancelled()?;
        let improve = |pair: &RitzPair| {
            let mut vector = slope.times(&pair.vector);
            if estimates < 2 {
                sample.factor.solve(&mut vector);
                return vector;
            }
            // The same step, but from the residual, so that the factor's rounding does not stay in it.
            let mut residual = sample.stiffness.times(&pair.vector);
            add_multiple(&mut residual, -pair.value, &vector);
            sample.factor.solve(&mut residual);
            add_multiple(&mut residual, -1.0, &pair.vector);
            residual
        };
        let vectors: Vec<_> = pairs.iter().map(improve).collect();
        let Some(better) = ritz_in_span(vectors.clone(), |it| sample.stiffness.times(it), slope)
        else {
            if estimates > 0 || round >= MOST_BLIND_ROUNDS {
                break;
            }
            pairs = vectors.into_iter().map(normalised).map(unknown).collect();
            continue;
        };
        let mut changes = better.iter().zip(&pairs).map(|(new, old)| (new.value - old.value).abs());
        let has_moved = changes.any(|change| change > 1e-12 * sample.value);
        (pairs, estimates) = (better, estimates + 1);
        if estimates > 2 && !has_moved {
            break;
        }
    }
    pairs.iter_mut().for_each(|pair| pair.value += sample.value);
    Ok(pairs)
}

pub(super) fn normalised(mut vector: Vec<f64>) -> Vec<f64> {
    let norm = dot(&vector, &vector).sqrt();
    vector.iter_mut().for_each(|value| *value /= norm);
    vector
}
