//! Approximate eigenpairs of a symmetric pencil `A·x = λ·B·x`.

use nalgebra::{DMatrix, SymmetricEigen};

use crate::{Factor, Matrix};

#[derive(Clone)]
pub struct RitzPair {
    pub value: f64,
    pub vector: Vec<f64>,
}

/// A fixed sequence of numbers in −1..1 with no pattern that a structure could share.
pub struct Scatter(u64);

impl Default for Scatter {
    fn default() -> Self {
        Self(0x9E37_79B9_7F4A_7C15)
    }
}

impl Scatter {
    pub fn number(&mut self) -> f64 {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 11) as f64 / (1_u64 << 52) as f64 - 1.0
    }

    pub fn vector(&mut self, size: usize) -> Vec<f64> {
        (0..size).map(|_| self.number()).collect()
    }
}

#[inline(always)]
pub fn dot(left: &[f64], right: &[f64]) -> f64 {
    // Four running sums let the compiler use vector instructions.
    let ((left_blocks, left_rest), (right_blocks, right_rest)) =
        (left.as_chunks::<4>(), right.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (left, right) in left_blocks.iter().zip(right_blocks) {
        for lane in 0..4 {
            sums[lane] += left[lane] * right[lane];
        }
    }
    sums.iter().sum::<f64>()
        + left_rest.iter().zip(right_rest).map(|(left, right)| left * right).sum::<f64>()
}

#[inline(always)]
pub fn add_multiple(sum: &mut [f64], factor: f64, vector: &[f64]) {
    for (sum, value) in sum.iter_mut().zip(vector) {
        *sum += factor * value;
    }
}

fn combination(basis: &[Vec<f64>], weights: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut sum = vec![0.0; basis.first().map_or(0, Vec::len)];
    for (vector, weight) in basis.iter().zip(weights) {
        add_multiple(&mut sum, weight, vector);
    }
    sum
}

/// Eigenvalues in ascending order, each with its eigenvector's entries.
fn dense_eigenpairs(matrix: DMatrix<f64>) -> Option<Vec<(f64, Vec<f64>)>> {
    let (size, scale) = (matrix.nrows(), matrix.amax().max(f64::MIN_POSITIVE));
    if size == 0 || !matrix.iter().all(|entry| entry.is_finite()) {
        return None;
    }
    let eigen = SymmetricEigen::try_new(matrix / scale, f64::EPSILON, 100 * size)?;
    let pair = |k: usize| {
        (scale * eigen.eigenvalues[k], eigen.eigenvectors.column(k).iter().copied().collect())
    };
    let mut pairs: Vec<(f64, Vec<f64>)> = (0..size).map(pair).collect();
    pairs.sort_by(|left, right| left.0.total_cmp(&right.0));
    Some(pairs)
}

/// Up to `count` of the lowest positive eigenpairs, and whether they all reached `tolerance`.
///
/// `A` is positive definite and `B` is any. A repeated value may be found fewer times than it occurs.
pub fn lanczos(
    a: &Matrix,
    factor: &Factor,
    b: &Matrix,
    count: usize,
    tolerance: f64,
) -> (Vec<RitzPair>, bool) {
    let (mut basis, mut a_basis): (Vec<Vec<f64>>, Vec<Vec<f64>>) = (Vec::new(), Vec::new());
    let (mut diagonal, mut couplings) = (Vec::new(), Vec::new());
    let mut next = b.times(&Scatter::default().vector(a.size()));
    let most_steps = a.size().min(3 * count + 30);
    loop {
        factor.solve(&mut next);
        let mut removed = 0.0;
        for _ in 0..2 {
            for (vector, a_vector) in basis.iter().zip(&a_basis) {
                let overlap = dot(a_vector, &next);
                removed += overlap * overlap;
                add_multiple(&mut next, -overlap, vector);
            }
        }
        let mut a_next = a.times(&next);
        let norm = dot(&next, &a_next).sqrt();
        let steps = basis.len();
        let stuck = steps == most_steps || !norm.is_finite() || norm <= 1e-11 * removed.sqrt();
        if stuck || (steps > count && steps % (2 + count / 8) == 0) {
            let tridiagonal = DMatrix::from_fn(steps, steps, |i, j| match i.abs_diff(j) {
                0 => diagonal[i],
                1 => couplings[i.max(j)],
                _ => 0.0,
            });
            let pairs = dense_eigenpairs(tridiagonal).unwrap_or_default();
            let noise = 1e-12 * pairs.iter().map(|pair| pair.0.abs()).fold(0.0, f64::max);
            let lowest: Vec<_> =
                pairs.into_iter().rev().take_while(|pair| pair.0 > noise).take(count).collect();
            let converged = lowest.len() == count
                && lowest.iter().all(|(inverse, weights)| {
                    norm * weights[steps - 1].abs() <= tolerance * inverse
                });
            if stuck || converged {
                let pair = |(inverse, weights): (f64, Vec<f64>)| RitzPair {
                    value: 1.0 / inverse,
                    vector: combination(&basis, weights.into_iter()),
                };
                return (lowest.into_iter().map(pair).collect(), converged);
            }
        }
        for value in next.iter_mut().chain(&mut a_next) {
            *value /= norm;
        }
        let b_next = b.times(&next);
        diagonal.push(dot(&next, &b_next));
        couplings.push(norm);
        basis.push(std::mem::replace(&mut next, b_next));
        a_basis.push(a_next);
    }
}

/// The best eigenpairs within the span of `vectors`, ascending and `B`-orthonormal.
///
/// `None` unless `B` is positive definite on that span.
pub fn ritz_in_span(
    mut vectors: Vec<Vec<f64>>,
    a_times: impl Fn(&[f64]) -> Vec<f64>,
    b: &Matrix,
) -> Option<Vec<RitzPair>> {
    let mut b_vectors: Vec<Vec<f64>> = Vec::new();
    for index in 0..vectors.len() {
        let (done, rest) = vectors.split_at_mut(index);
        let vector = &mut rest[0];
        for (earlier, b_earlier) in done.iter().zip(&b_vectors).cycle().take(2 * index) {
            let overlap = dot(b_earlier, vector);
            add_multiple(vector, -overlap, earlier);
        }
        let mut b_vector = b.times(vector);
        let norm = Some(dot(vector, &b_vector).sqrt()).filter(|norm| norm.is_normal())?;
        for value in vector.iter_mut().chain(&mut b_vector) {
            *value /= norm;
        }
        b_vectors.push(b_vector);
    }
    let a_vectors: Vec<_> = vectors.iter().map(|vector| a_times(vector)).collect();
    let projected =
        DMatrix::from_fn(vectors.len(), vectors.len(), |i, j| dot(&vectors[i], &a_vectors[j]));
    let pair = |(value, weights): (f64, Vec<f64>)| RitzPair {
        value,
        vector: combination(&vectors, weights.into_iter()),
    };
    Some(dense_eigenpairs(projected)?.into_iter().map(pair).collect())
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;
    use crate::{Pattern, Triplets};

    #[test]
    fn lanczos_finds_the_lowest_frequencies_of_a_chain_of_masses() {
        let size = 200;
        let (mut springs, mut masses) = (Triplets::default(), Triplets::default());
        for index in 0..size {
            springs.add(index, index, 2.0);
            masses.add(index, index, 1.0);
            if index > 0 {
                springs.add(index - 1, index, -1.0);
            }
        }
        let [a, b] = [springs, masses]
            .map(|entries| Pattern::new(size, &entries).unwrap().matrix(entries.values()));
        let (pairs, converged) = lanczos(&a, &a.factor().unwrap(), &b, 4, 1e-9);
        assert!(converged && pairs.len() == 4);
        for (k, pair) in pairs.iter().enumerate() {
            let exact = 2.0 - 2.0 * (PI * (k + 1) as f64 / (size + 1) as f64).cos();
            assert!((pair.value / exact - 1.0).abs() < 1e-10);
        }
    }
}
