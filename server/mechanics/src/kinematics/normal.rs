//! Least squares on a system's equations, through the sparse factorisation of JᵀJ.

use epure_numerics::{Factor, Pattern, Triplets};

use super::system::{System, Terms};

/// The gradients of all equations at one displacement.
pub(super) struct Jacobian {
    pub(super) rows: Vec<Terms<f64>>,
    unknowns: usize,
}

impl Jacobian {
    pub(super) fn at(system: &System, unknowns: &[f64]) -> Self {
        let rows = system.equations.iter().map(|equation| equation.gradient(unknowns)).collect();
        Self { rows, unknowns: system.unknowns }
    }

    pub(super) fn at_rest(system: &System) -> Self {
        Self::at(system, &vec![0.0; system.unknowns])
    }

    pub(super) fn times(&self, unknowns: &[f64]) -> Vec<f64> {
        let product = |row: &Terms<f64>| row.iter().map(|(at, value)| value * unknowns[*at]).sum();
        self.rows.iter().map(product).collect()
    }

    /// JᵀJ + `shift`·I.
    pub(super) fn normal(&self, shift: f64) -> Triplets {
        let mut triplets = Triplets::with_capacity(self.unknowns + 15 * self.rows.len());
        (0..self.unknowns).for_each(|index| triplets.add(index, index, shift));
        self.rows.iter().for_each(|row| add_square(&mut triplets, row, 1.0));
        triplets
    }

    /// Factorises JᵀJ + `shift`·I. The `pattern` is worked out on the first call and then reused.
    pub(super) fn factor(&self, shift: f64, pattern: &mut Option<Pattern>) -> Option<Factor> {
        let triplets = self.normal(shift);
        if pattern.is_none() {
            *pattern = Pattern::new(self.unknowns, &triplets).ok();
        }
        pattern.as_ref()?.factor(triplets.values()).ok()
    }

    /// The unknowns that come nearest to giving the equations these values.
    pub(super) fn fit(&self, factor: &Factor, values: &[f64]) -> Vec<f64> {
        let mut unknowns = vec![0.0; self.unknowns];
        for (row, value) in self.rows.iter().zip(values) {
            row.iter().for_each(|(at, entry)| unknowns[*at] += entry * value);
        }
        factor.solve(&mut unknowns);
        unknowns
    }
}

/// Adds the quadratic form `scale`·(terms · x)². The terms name distinct unknowns.
pub(super) fn add_square(triplets: &mut Triplets, terms: &[(usize, f64)], scale: f64) {
    let triangle = terms.iter().enumerate().flat_map(|(index, (_, right))| {
        terms[..=index].iter().map(move |(_, left)| scale * left * right)
    });
    triplets.add_block(terms.iter().map(|term| term.0), triangle);
}

/// The place and size of the entry that is largest in size.
pub(super) fn peak(values: impl IntoIterator<Item = f64>) -> (usize, f64) {
    let sizes = values.into_iter().map(f64::abs).enumerate();
    sizes.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, 0.0))
}
