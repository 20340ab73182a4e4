use std::f64::consts::PI;

use nalgebra::{DMatrix, DVector};

use super::*;
use crate::Scatter;

/// The five-point Laplacian of a square grid, less `shift` on the diagonal.
fn grid(side: usize, shift: f64) -> Triplets {
    let mut triplets = Triplets::default();
    for index in 0..side * side {
        triplets.add(index, index, 4.0);
        triplets.add(index, index, -shift);
        if index % side > 0 {
            triplets.add(index, index - 1, -1.0);
        }
        if index >= side {
            triplets.add(index - side, index, -1.0);
        }
    }
    triplets
}

#[test]
fn counts_the_eigenvalues_below_a_shift_in_small_and_large_matrices() {
    for side in [0, 1, 5, 150] {
        let chain = |k: usize| 2.0 - 2.0 * (PI * (k + 1) as f64 / (side + 1) as f64).cos();
        let below = (0..side * side).filter(|k| chain(k % side) + chain(k / side) < 0.9).count();
        assert_eq!(Factor::new(side * side, &grid(side, 0.9)).unwrap().negative_count(), below);
    }
}

#[test]
fn solves_and_refuses_a_singular_matrix() {
    let mut vector = [2.0; 4];
    Factor::new(4, &grid(2, 0.0)).unwrap().solve(&mut vector);
    assert!(vector.iter().all(|value| (value - 1.0).abs() < 1e-15));
    assert!(Factor::new(1, &grid(1, 4.0)).is_err());
}

/// Blocks and single entries at random places, and the same matrix in full. It is indefinite, but its
/// diagonal is so strong that no pivot is small.
fn scattered(size: usize, scatter: &mut Scatter) -> (Triplets, DMatrix<f64>) {
    let (mut triplets, mut full) = (Triplets::default(), DMatrix::zeros(size, size));
    let mut below = |count: usize| (scatter.number().abs() * count as f64) as usize % count;
    for _ in 0..below(size + 1) {
        let mut unknowns = Vec::new();
        for _ in 0..below(4) {
            let joint = below(size) / 3 * 3;
            let own =
                (joint..size.min(joint + 3)).filter(|it| below(9) > 0 && !unknowns.contains(it));
            unknowns.extend(own.collect::<Vec<_>>());
        }
        let mut values = Vec::new();
        for (count, column) in unknowns.iter().enumerate() {
            for row in &unknowns[..=count] {
                values.push(below(9) as f64 - 4.0);
                full[(*row.max(column), *row.min(column))] += values[values.len() - 1];
            }
        }
        triplets.add_block(unknowns, values);
        if below(4) == 0 {
            let (row, column) = (below(size), below(size));
            triplets.add(row, column, 1.5);
            full[(row.max(column), row.min(column))] += 1.5;
        }
    }
    full.fill_upper_triangle_with_lower_triangle();
    for index in 0..size {
        let added = (2.0 * full.row(index).abs().sum() + 1.0) * [1.0, -1.0][below(2)];
        triplets.add(index, index, added);
        full[(index, index)] += added;
    }
    (triplets, full)
}

#[test]
fn agrees_with_dense_algebra_on_any_pattern() {
    let mut scatter = Scatter::default();
    for size in (1..60).cycle().take(1000).chain([150, 151, 300]) {
        let (triplets, full) = scattered(size, &mut scatter);
        let matrix = Matrix::new(size, triplets, None).unwrap();
        let (factor, expected) = (matrix.factor().unwrap(), DVector::from(scatter.vector(size)));
        let mut vector = matrix.times(expected.as_slice());
        assert!((&full * &expected - DVector::from(vector.clone())).amax() < 1e-12);
        factor.solve(&mut vector);
        assert!((expected - DVector::from(vector)).amax() < 1e-13, "size {size}");
        let negative = full.symmetric_eigenvalues().iter().filter(|value| **value < 0.0).count();
        assert_eq!(factor.negative_count(), negative);
    }
}

#[test]
fn shared_work_is_right_and_the_same_on_any_number_of_cores() {
    let matrix = Matrix::new(200 * 200, grid(200, -0.1), None).unwrap();
    let plan = matrix.pattern.plan();
    assert!(plan.halve(0..plan.fronts.len(), factor::LEAST_SHARED).is_some());
    let expected = Scatter::default().vector(matrix.size());
    let [alone, together] = [1, 5].map(|count| {
        let mut vector = matrix.times(&expected);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap();
        pool.install(|| matrix.factor().unwrap().solve(&mut vector));
        vector
    });
    assert!(alone == together);
    assert!(alone.iter().zip(&expected).all(|(found, expected)| (found - expected).abs() < 1e-13));
}

#[test]
fn a_plan_is_taken_over_only_for_the_same_couplings() {
    let first = Matrix::new(25, grid(5, 0.0), None).unwrap();
    let shares_plan = |size, row, column| {
        let mut triplets = grid(5, 0.5);
        triplets.add(row, column, 1.0);
        let next = Matrix::new(size, triplets, Some(first.pattern())).unwrap();
        Arc::ptr_eq(&next.pattern.0.plan, &first.pattern.0.plan)
    };
    assert!(shares_plan(25, 7, 7) && !shares_plan(25, 0, 24) && !shares_plan(26, 25, 25));
}

#[test]
fn dissection_orders_a_grid_with_holes_and_leaves_a_chain_alone() {
    let order = |size, triplets: Triplets| {
        dissection::order(&graph::Graph::new(size, &triplets.places).neighbours)
    };
    let (side, mut scatter) = (60, Scatter::default());
    let (mut torn, mut chain) = (Triplets::default(), Triplets::default());
    for index in side..side * side {
        for other in [index - side, index - usize::from(index % side > 0)] {
            if scatter.number() > -0.8 {
                torn.add(index, other, 1.0);
            }
        }
    }
    (1..side * side).for_each(|index| chain.add(index - 1, index, 1.0));
    let mut vertices = order(side * side, torn).unwrap();
    vertices.sort_unstable();
    assert!(
        vertices.len() > 3500 && vertices.iter().zip(0..).all(|(vertex, place)| *vertex == place)
    );
    assert_eq!(order(side * side, chain), None);
}
