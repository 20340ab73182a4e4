//! Critical loads and second-order statics, against closed forms.

use std::f64::consts::PI;

use epure_mechanics::Component::{Rotation, Y};
use epure_mechanics::Quantity::M;
use epure_mechanics::SupportKind::{Fixed, Pin, Roller, Slider};
use epure_mechanics::*;

use crate::build::*;

#[test]
fn a_pinned_column_has_every_euler_load() {
    for ea in [0.0, 1e5, 1e14] {
        let factors = simple_beam(5.0, stiff(300.0, ea)).critical(&[force(1, -2.0, 0.0)], 12);
        assert_eq!(factors.len(), 12);
        for (waves, factor) in (1..).zip(factors) {
            close(factor, (f64::from(waves) * PI).powi(2) * 6.0, 1e-10);
        }
    }
}

#[test]
fn a_column_buckles_between_joints_that_stay_still() {
    let factors =
        cantilever(1.0, stiff(1.0, 0.0)).support(1, Slider).critical(&[force(1, -1.0, 0.0)], 3);
    close(factors[0], 4.0 * PI * PI, 1e-10);
    close(factors[1], (2.0 * root(4.0, 4.6, |nu| nu.tan() - nu)).powi(2), 1e-10);
    close(factors[2], 16.0 * PI * PI, 1e-10);
}

#[test]
fn equal_and_nearly_equal_columns_each_count() {
    let points: Vec<_> = (0..8).map(|index| (f64::from(index % 2), f64::from(index / 2))).collect();
    let stiffnesses = [1.0, 1.0, 1.0 + 3e-7, 1.0 + 2.5e-6];
    let columns = (0..4).fold(nodes(&points), |all, k| {
        all.beam(&[2 * k, 2 * k + 1], stiff(stiffnesses[k], 0.0)).support(2 * k, Fixed)
    });
    let factors = columns.critical(&[1, 3, 5, 7].map(|top| force(top, -1.0, 0.0)), 5);
    for (factor, ei) in factors.iter().zip(stiffnesses.into_iter().chain([9.0])) {
        close(*factor, ei * PI * PI / 4.0, 1e-10);
    }
}

#[test]
fn rigid_bars_on_springs_have_only_so_many_critical_loads() {
    let chain = nodes(&[(0.0, 0.0), (2.0, 0.0), (4.0, 0.0), (6.0, 0.0)])
        .bar(&[0, 1, 2, 3], stiff(0.0, 0.0));
    let chain = chain
        .support(0, Pin)
        .support(3, Roller)
        .spring(1, [0.0, 30.0, 0.0])
        .spring(2, [0.0, 30.0, 0.0]);
    let factors = chain.critical(&[force(3, -1.0, 0.0)], 5);
    assert_eq!(factors.len(), 2);
    close(factors[0], 20.0, 1e-10);
    close(factors[1], 60.0, 1e-10);
    assert!(chain.critical(&[force(3, 1.0, 0.0)], 1).is_empty());
}

#[test]
fn a_cantilever_buckles_under_its_own_weight() {
    // 9/4 times the square of the first zero of the Bessel function of order −1/3.
    let bessel = |x: f64| {
        (1..40).rev().fold(1.0, |sum, k| {
            1.0 - sum * x * x / 4.0 / (f64::from(k) * (f64::from(k) - 1.0 / 3.0))
        })
    };
    let column = cantilever(1.0, stiff(1.0, 0.0));
    close(
        column.critical(&[column.spread(0, Direction::X, -1.0)], 1)[0],
        2.25 * root(1.0, 2.5, bessel).powi(2),
        1e-10,
    );
}

#[test]
fn shear_lowers_the_critical_load_as_engesser_found() {
    for ga in [100.0, 0.5] {
        let column = simple_beam(1.0, Properties { ga: Some(ga.into()), ..stiff(1.0, 0.0) });
        for (factor, euler) in
            column.critical(&[force(1, -1.0, 0.0)], 2).into_iter().zip([PI * PI, 4.0 * PI * PI])
        {
            close(factor, euler / (1.0 + euler / ga), 1e-9);
        }
    }
}

#[test]
fn a_column_that_only_shears_fails_when_its_load_reaches_ga() {
    let column = cantilever(2.0, Properties { ga: Some(6.0.into()), ..stiff(0.0, 0.0) });
    close(column.critical(&[force(1, -2.0, 0.0)], 1)[0], 3.0, 1e-12);
    close(column.critical(&[column.spread(0, Direction::X, -2.0)], 2)[1], 1.5, 1e-12);
}

#[test]
fn a_column_in_a_thousand_pieces_keeps_its_digits() {
    let points: Vec<_> = (0..=1000).map(|k| (0.006 * f64::from(k), 0.008 * f64::from(k))).collect();
    let column =
        nodes(&points).beam(&(0..=1000).collect::<Vec<_>>(), stiff(100.0, 1e6)).support(0, Fixed);
    close(column.critical(&[force(1000, -0.6, -0.8)], 1)[0], PI * PI / 4.0, 1e-11);
}

#[test]
fn a_cone_buckles_at_the_geometric_mean_of_its_ends() {
    let cone =
        Properties { ei: Some(Profile::varying(|share| (1.0 + share).powi(4))), ..stiff(1.0, 0.0) };
    close(simple_beam(1.0, cone).critical(&[force(1, -1.0, 0.0)], 1)[0], 4.0 * PI * PI, 1e-10);
}

#[test]
fn a_slide_lets_rigid_bars_buckle_in_tension() {
    let line = nodes(&[(0.0, 0.0), (1.0, 0.0), (2.0, 0.0)])
        .beam(&[0, 1, 2], stiff(0.0, 0.0))
        .support(0, Pin)
        .support(2, Roller);
    let line = line.slide(1, 0, SlideDirection::Across).spring(0, [0.0, 0.0, 6.0]);
    close(line.critical(&[force(2, 1.0, 0.0)], 1)[0], 3.0, 1e-10);
}

#[test]
fn a_beam_column_has_the_secant_moment_in_compression_and_tension() {
    let beam = simple_beam(2.0, stiff(1.0, 0.0));
    for pull in [-2.4, -1e-3, 3.0, 1e4_f64] {
        let state = beam
            .solver()
            .second_order(&[force(1, pull, 0.0), beam.spread(0, Direction::Y, -1.0)])
            .unwrap();
        let u = pull.abs().sqrt();
        let expected = (1.0 - 1.0 / if pull < 0.0 { u.cos() } else { u.cosh() }) / pull;
        close(state.value(section(0, 1.0, M)), expected, 1e-9);
    }
    for past in [1.0, 1.25, 1e12] {
        let refused = beam.solver().second_order(&[force(1, -past * PI * PI / 4.0, 0.0)]);
        let Err(Error::PastCritical { factor }) = refused else { panic!("{refused:?}") };
        close(factor, 1.0 / past, 1e-10);
    }
}

#[test]
fn a_swaying_frame_balances_on_its_deflected_shape() {
    let frame = nodes(&[(0.0, 0.0), (0.0, 4.0), (3.0, 4.0), (3.0, 0.0)])
        .beam(&[0, 1, 2, 3], stiff(100.0, 0.0));
    let frame = frame.support(0, Fixed).support(3, Fixed);
    let state = frame.solver().second_order(&[force(1, 4.0, -45.0), force(2, 0.0, -45.0)]).unwrap();
    let held = state.value(reaction(0, Rotation))
        + state.value(reaction(3, Rotation))
        + 3.0 * state.value(reaction(3, Y));
    close(held, 16.0 + 135.0 + 90.0 * state.value(moved(1, Component::X)), 1e-9);
}

#[test]
fn a_strut_buckles_beside_a_tie_with_a_far_greater_force() {
    let pair = nodes(&[(0.0, 0.0), (1.0, 0.0), (0.0, 5.0), (1.0, 5.0)])
        .beam(&[0, 1], stiff(1.0, 0.0))
        .beam(&[2, 3], stiff(1e6, 0.0))
        .support(0, Fixed)
        .support(2, Fixed);
    let loads = [force(1, -1.0, 0.0), force(3, 1e11, 0.0)];
    close(pair.critical(&loads, 1)[0], PI * PI / 4.0, 1e-10);
}
