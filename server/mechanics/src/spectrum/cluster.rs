//! Works out the modes of one root, or of several that coincide, by inverse iteration on a block.

use epure_numerics::{Factor, RitzPair, add_multiple, dot, ritz_in_span};

use super::pencil::Pencil;
use crate::Error;

const MOST_ROUNDS: usize = 40;
/// Tension gives most shapes a negative energy, so a start may need this many rounds to leave them.
const MOST_BLIND_ROUNDS: usize = 6;
/// A tangent taken this near a root, as a share of it, meets zero at the root.
const NEAR: f64 = 3e-6;

/// The roots nearest to `shift`, as many as there are `starts`, with `factor` that of the stiffness there.
///
/// `None` unless they all settle.
pub(super) fn nearest(
    pencil: &mut Pencil<'_>,
    (shift, factor): (f64, &Factor),
    starts: Vec<Vec<f64>>,
) -> Result<Option<Vec<RitzPair>>, Error> {
    let Some(mut pairs) =
        on_tangent(pencil, shift, factor, starts.into_iter().map(unknown).collect())?
    else {
        return Ok(None);
    };
    let (mut settled, mut tangent, mut retries) = (Vec::new(), shift, 0);
    while let Some(next) = pairs.get(settled.len()) {
        if (next.value - tangent).abs() <= NEAR * tangent {
            settled.push(next.clone());
            retries = 0;
            continue;
        }
        (tangent, retries) = (next.value, retries + 1);
        if retries > 4 || !(0.5 * shift..=1.01 * shift).contains(&tangent) {
            return Ok(None);
        }
        let Some(better) = on_tangent(pencil, tangent, factor, pairs)? else { return Ok(None) };
        pairs = better;
    }
    Ok(Some(settled))
}

fn unknown(vector: Vec<f64>) -> RitzPair {
    RitzPair { value: f64::NAN, vector }
}

/// Improves the pairs to those of the stiffness's tangent at a value.
fn on_tangent(
    pencil: &mut Pencil<'_>,
    at: f64,
    factor: &Factor,
    mut pairs: Vec<RitzPair>,
) -> Result<Option<Vec<RitzPair>>, Error> {
    let (stiffness, slope) = (pencil.stiffness(at), pencil.slope(at)?);
    let mut estimates = if pairs.iter().any(|pair| pair.value.is_nan()) { 0 } else { 2 };
    let mut change = f64::INFINITY;
    for round in 0..MOST_ROUNDS {
        pencil.solver.check_cancelled()?;
        let improve = |pair: &RitzPair| {
            let mut vector = slope.times(&pair.vector);
            if estimates < 2 {
                factor.solve(&mut vector);
                return vector;
            }
            // The same step, but from the residual, so that the factor's rounding does not stay in it.
            let mut residual = stiffness.times(&pair.vector);
            add_multiple(&mut residual, at - pair.value, &vector);
            factor.solve(&mut residual);
            add_multiple(&mut residual, -1.0, &pair.vector);
            residual
        };
        let vectors: Vec<_> = pairs.iter().map(improve).collect();
        let Some(mut better) = ritz_in_span(vectors.clone(), |it| stiffness.times(it), &slope)
        else {
            if estimates > 0 || round >= MOST_BLIND_ROUNDS {
                break;
            }
            pairs = vectors.into_iter().map(normalised).map(unknown).collect();
            continue;
        };
        better.iter_mut().for_each(|pair| pair.value += at);
        if estimates >= 2 {
            let changes = better.iter().zip(&pairs).map(|(new, old)| (new.value - old.value).abs());
            change = changes.fold(0.0, f64::max);
        }
        (pairs, estimates) = (better, estimates + 1);
        if change <= 1e-12 * at {
            break;
        }
    }
    Ok((change <= 1e-8 * at).then_some(pairs))
}

pub(super) fn normalised(mut vector: Vec<f64>) -> Vec<f64> {
    let norm = dot(&vector, &vector).sqrt();
    vector.iter_mut().for_each(|value| *value /= norm);
    vector
}
