//! Polynomials on the unit interval.

use smallvec::SmallVec;

/// A polynomial in `t`, meant for `0 ≤ t ≤ 1`, by its coefficients from the constant upward.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Polynomial(SmallVec<[f64; INLINE]>);

/// Enough terms for the deflection under a triangular load.
const INLINE: usize = 6;

impl Polynomial {
    /// Drops the trailing terms that are too small to change any value.
    pub fn new(coefficients: impl IntoIterator<Item = f64>) -> Self {
        Self(coefficients.into_iter().collect()).trimmed()
    }

    #[inline]
    fn trimmed(mut self) -> Self {
        let negligible = 1e-18 * self.0.iter().fold(0.0, |size: f64, term| size.max(term.abs()));
        if negligible.is_finite() {
            let last = self.0.iter().rposition(|term| term.is_nan() || term.abs() > negligible);
            self.0.truncate(last.map_or(0, |last| last + 1));
        }
        self
    }

    #[inline]
    fn zeros(count: usize) -> Self {
        Self(if count <= INLINE {
            SmallVec::from_buf_and_len([0.0; INLINE], count)
        } else {
            vec![0.0; count].into()
        })
    }

    /// Much quicker than collecting an iterator, and most of the time of a diagram is spent here.
    #[inline]
    fn of_powers(count: usize, term: impl Fn(usize) -> f64) -> Self {
        let mut built = Self::zeros(count);
        built.0.iter_mut().enumerate().for_each(|(power, slot)| *slot = term(power));
        built
    }

    pub fn constant(value: f64) -> Self {
        Self::of_powers(1, |_| value).trimmed()
    }

    pub fn linear(start: f64, end: f64) -> Self {
        Self::of_powers(2, |power| [start, end - start][power]).trimmed()
    }

    pub fn coefficients(&self) -> &[f64] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn at(&self, t: f64) -> f64 {
        self.0.iter().rev().fold(0.0, |sum, term| sum * t + term)
    }

    /// The greatest magnitude among enough samples of the unit interval to serve as a scale.
    pub fn magnitude(&self) -> f64 {
        let steps = self.0.len();
        (0..=steps).map(|step| self.at(step as f64 / steps.max(1) as f64).abs()).fold(0.0, f64::max)
    }

    /// Two values that it stays between: the extremes of its coefficients in Bernstein's basis.
    pub fn hull(&self) -> [f64; 2] {
        let degree = self.0.len().saturating_sub(1);
        let control = |index: usize| {
            let mut weight = 1.0;
            let terms = self.0.iter().take(index + 1).enumerate().map(|(power, term)| {
                let part = weight * term;
                weight *= (index - power) as f64 / (degree - power).max(1) as f64;
                part
            });
            terms.sum::<f64>()
        };
        (0..=degree)
            .map(control)
            .fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], it| [low.min(it), high.max(it)])
    }

    pub fn derivative(&self) -> Self {
        let rest = self.0.get(1..).unwrap_or_default();
        Self::of_powers(rest.len(), |power| (power + 1) as f64 * rest[power])
    }

    /// The antiderivative that vanishes at zero.
    pub fn integral(&self) -> Self {
        let terms = self.0.iter().enumerate().map(|(power, term)| term / (power + 1) as f64);
        Self::new(std::iter::once(0.0).chain(terms))
    }

    pub fn mean(&self) -> f64 {
        self.0.iter().enumerate().map(|(power, term)| term / (power + 1) as f64).sum()
    }

    pub fn scaled(&self, factor: f64) -> Self {
        let terms = self.coefficients();
        Self::of_powers(terms.len(), |power| factor * terms[power]).trimmed()
    }

    /// `self + factor * other`.
    pub fn plus(&self, factor: f64, other: &Self) -> Self {
        let (own, other) = (self.coefficients(), other.coefficients());
        let term = |of: &[f64], power: usize| of.get(power).copied().unwrap_or(0.0);
        Self::of_powers(own.len().max(other.len()), |power| {
            term(own, power) + factor * term(other, power)
        })
        .trimmed()
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self::zeros((self.0.len() + other.0.len()).saturating_sub(1));
        let terms = &mut product.0[..];
        for (i, left) in self.0.iter().enumerate() {
            for (j, right) in other.0.iter().enumerate() {
                terms[i + j] += left * right;
            }
        }
        product.trimmed()
    }

    /// The part between `from` and `to`, stretched over the unit interval; `from > to` mirrors it.
    pub fn between(&self, from: f64, to: f64) -> Self {
        let mut part = Self::of_powers(self.0.len(), |power| self.0[power]);
        let terms = &mut part.0[..];
        if from != 0.0 {
            for done in 0..terms.len() {
                for power in (done + 1..terms.len()).rev() {
                    terms[power - 1] += from * terms[power];
                }
            }
        }
        let mut scale = 1.0;
        for term in terms {
            *term *= scale;
            scale *= to - from;
        }
        part.trimmed()
    }

    /// Where it changes sign strictly inside the unit interval, in ascending order.
    pub fn sign_changes(&self) -> SmallVec<[f64; 4]> {
        let mut roots = SmallVec::new();
        if self.0.len() < 2 || self.0[0].abs() > self.0[1..].iter().map(|term| term.abs()).sum() {
            return roots;
        }
        // Between neighbouring roots of the derivative there is at most one root.
        let slope = self.derivative();
        let mut low = (0.0, self.at(0.0));
        for t in slope.sign_changes().into_iter().chain([1.0]) {
            let value = self.at(t);
            if value == 0.0 {
                continue;
            }
            if low.1 != 0.0 && (value < 0.0) != (low.1 < 0.0) {
                roots.push(self.root_between(&slope, low.0, t));
            }
            low = (t, value);
        }
        roots
    }

    /// Newton's method, kept inside a shrinking bracket.
    fn root_between(&self, slope: &Self, mut low: f64, mut high: f64) -> f64 {
        let rising = self.at(low) < 0.0;
        let mut t = 0.5 * (low + high);
        for _ in 0..100 {
            let value = self.at(t);
            if value == 0.0 {
                break;
            }
            *(if (value < 0.0) == rising { &mut low } else { &mut high }) = t;
            let newton = t - value / slope.at(t);
            if (newton - t).abs() <= f64::EPSILON || high - low <= f64::EPSILON {
                break;
            }
            t = if low < newton && newton < high { newton } else { 0.5 * (low + high) };
        }
        t
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_roots(roots: &[f64]) -> Polynomial {
        roots.iter().fold(Polynomial::constant(1.0), |product, root| {
            product.times(&Polynomial::new([-root, 1.0]))
        })
    }

    #[test]
    fn finds_close_roots_and_skips_those_outside() {
        let found = with_roots(&[-0.5, 0.1, 0.7, 0.7001, 1.5]).sign_changes();
        assert_eq!(found.len(), 3);
        for (root, expected) in found.iter().zip([0.1, 0.7, 0.7001]) {
            assert!((root - expected).abs() < 1e-11, "{root}");
        }
    }

    #[test]
    fn a_touch_is_no_sign_change_but_a_triple_root_is() {
        assert!(with_roots(&[0.5, 0.5]).sign_changes().is_empty());
        assert_eq!(with_roots(&[0.5, 0.5, 0.5]).sign_changes().as_slice(), [0.5]);
    }

    #[test]
    fn the_hull_holds_every_value() {
        assert_eq!(Polynomial::new([0.0, 4.0, -4.0]).hull(), [0.0, 2.0]);
        assert_eq!(Polynomial::default().hull(), [0.0; 2]);
        let mut scatter = crate::Scatter::default();
        for count in 1..20 {
            let shape = Polynomial::new(scatter.vector(count));
            let [low, high] = shape.hull();
            let mut values = (0..=50).map(|step| shape.at(f64::from(step) / 50.0));
            assert!(values.all(|value| (low - 1e-14..=high + 1e-14).contains(&value)));
        }
    }

    #[test]
    fn a_part_keeps_its_values() {
        let whole = with_roots(&[0.2, 0.9, 3.0]);
        assert!((whole.between(0.8, 0.3).at(0.4) - whole.at(0.6)).abs() < 1e-15);
    }
}
