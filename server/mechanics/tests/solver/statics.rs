//! First-order statics of straight members, against closed forms.

use epure_mechanics::Component::{Rotation, X, Y};
use epure_mechanics::Quantity::{Deflection, M, N};
use epure_mechanics::SupportKind::{Fixed, Pin, Roller};
use epure_mechanics::*;

use crate::build::*;

#[test]
fn a_propped_cantilever_has_its_exact_extremes() {
    let beam = cantilever(6.0, stiff(2000.0, 0.0)).support(1, Roller);
    let state = beam.solve(&[beam.spread(0, Direction::Y, -10.0)]);
    let moment = state.diagram(MemberId(0), M).extremes();
    close(moment.min.value, -45.0, 1e-14);
    close(moment.max.value, 9.0 * 360.0 / 128.0, 1e-14);
    close(moment.max.at, 3.75, 1e-14);
    let sag = (39.0 + 55.0 * 33_f64.sqrt()) / 65536.0 * 10.0 * 1296.0 / 2000.0;
    close(state.diagram(MemberId(0), Deflection).extremes().min.value, -sag, 1e-13);
}

#[test]
fn a_loaded_bar_bends_as_a_simple_beam() {
    let bar = nodes(&[(0.0, 0.0), (4.0, 0.0)])
        .bar(&[0, 1], stiff(100.0, 0.0))
        .support(0, Pin)
        .support(1, Pin);
    let state = bar.solve(&[weight_at(0, 2.0, 12.0)]);
    close(state.value(section(0, 2.0, M)), 12.0, 1e-14);
    close(state.value(section(0, 2.0, Deflection)), -12.0 * 64.0 / 4800.0, 1e-14);
}

#[test]
fn a_rigid_beam_shares_its_load_as_one_of_uniform_stiffness_would() {
    let beam = nodes(&[(0.0, 0.0), (4.0, 0.0), (8.0, 0.0)]).beam(&[0, 1, 2], stiff(0.0, 0.0));
    let beam = beam.support(0, Pin).support(1, Roller).support(2, Pin);
    let state = beam.solve(&[
        beam.spread(0, Direction::Y, -1.0),
        beam.spread(1, Direction::Y, -1.0),
        beam.spread(0, Direction::X, 1.0),
    ]);
    close(state.value(reaction(1, Y)), 5.0, 1e-13);
    close(state.value(reaction(2, X)), -1.0, 1e-13);
}

#[test]
fn a_rigid_beam_is_stiffer_than_the_inextensible_bars_it_hangs_on() {
    let points = [(0.0, 0.0), (2.0, 0.0), (4.0, 0.0), (2.0, 1.0), (4.0, 1.0)];
    let hung = nodes(&points)
        .beam(&[0, 1, 2], stiff(0.0, 0.0))
        .bar(&[1, 3], stiff(0.0, 0.0))
        .bar(&[2, 4], stiff(0.0, 0.0));
    let state = hung.support(0, Pin).support(3, Pin).support(4, Pin).solve(&[force(2, 0.0, -5.0)]);
    close(state.value(section(2, 0.0, N)), 2.0, 1e-13);
    close(state.value(section(3, 0.0, N)), 4.0, 1e-13);
}

#[test]
fn a_sloping_beam_in_survey_coordinates_is_straight() {
    let points = [(512_345.1, 6_212_345.7), (512_348.4, 6_212_346.8), (512_355.0, 6_212_349.0)];
    let beam = nodes(&points).beam(&[0, 1, 2], stiff(1.0, 0.0)).support(0, Pin).support(2, Pin);
    close(beam.solve(&[force(1, 0.0, -9.0)]).value(section(1, 0.0, M)), 6.0 * 3.3, 1e-8);
}

#[test]
fn heat_names_the_members_that_cannot_follow_it() {
    let beam = nodes(&[(0.0, 0.0), (4.0, 0.0), (8.0, 0.0), (8.0, 3.0)])
        .beam(&[0, 1, 2, 3], stiff(5.0, 0.0));
    let solver = beam.support(0, Fixed).support(2, Fixed).solver();
    let members = vec![MemberId(0), MemberId(1)];
    assert_eq!(
        solver.linear(&[strain(0, 1e-4, 0.0)]).unwrap_err(),
        Error::Incompatible { members, bending: false }
    );
    let bent =
        solver.linear(&[strain(0, 0.0, 1e-3), strain(1, 0.0, 1e-3), strain(2, 1e-4, 0.0)]).unwrap();
    close(bent.value(section(0, 1.0, M)), -5e-3, 1e-13);
    close(bent.value(moved(3, Y)), 3e-4, 1e-13);
}

#[test]
fn a_tapered_rod_stretches_by_a_logarithm() {
    let rod =
        cantilever(2.0, Properties { ea: Some(Profile::linear(9e4, 3e4)), ..stiff(1.0, 0.0) });
    close(rod.solve(&[force(1, 60.0, 0.0)]).value(moved(1, X)), 120.0 / 6e4 * 3_f64.ln(), 1e-13);
}

#[test]
fn an_elastic_hinge_a_slide_and_a_moved_spring_give_way() {
    let line = || {
        nodes(&[(0.0, 0.0), (2.0, 0.0), (4.0, 0.0)])
            .beam(&[0, 1, 2], stiff(8.0, 0.0))
            .support(0, Fixed)
    };
    close(
        line().hinge(1, Some(2.0)).solve(&[force(2, 0.0, 3.0)]).value(moved(2, Y)),
        8.0 + 6.0,
        1e-13,
    );
    let slid =
        line().support(2, Roller).slide(1, 0, SlideDirection::Across).solve(&[force(1, 0.0, -3.0)]);
    close(slid.value(reaction(0, Rotation)), -6.0, 1e-13);
    let settle = Action::Settlement { node: NodeId(2), shift: Vec2::new(7.0, 2.0), rotation: 0.0 };
    close(line().spring(2, [0.0, 0.375, 0.0]).solve(&[settle]).value(reaction(2, Y)), 0.375, 1e-13);
}

#[test]
fn extreme_contrasts_are_answered_right_or_refused() {
    for exponent in 0..24 {
        let beam = span(4.0, stiff(1e4, 1e6))
            .support(0, Pin)
            .spring(1, [0.0, 0.1_f64.powi(exponent), 0.0]);
        match beam.solver().linear(&[weight_at(0, 1.0, 8.0)]) {
            Ok(state) => close(state.value(section(0, 1.0, M)), 6.0, 1e-9),
            Err(error) => assert!(error == Error::Inaccurate && exponent > 14),
        }
        // A stiff braced panel that turns on a soft spring: its redundant rests on the last digits.
        let square = nodes(&[(0.0, 0.0), (4.0, 3.0), (1.0, 7.0), (-3.0, 4.0)])
            .bar(&[0, 1, 2, 3, 0, 2], stiff(0.0, 1e3));
        let square = square
            .bar(&[1, 3], stiff(0.0, 1e3))
            .support(0, Pin)
            .spring(1, [0.0, 0.1_f64.powi(exponent), 0.0]);
        match square.solver().linear(&[force(3, 8.0, 6.0)]) {
            Ok(state) => {
                let stiffer =
                    Build(Structure { springs: Vec::new(), ..square.0 }).support(1, Roller);
                let expected = stiffer.solve(&[force(3, 8.0, 6.0)]).value(section(5, 0.0, N));
                close(state.value(section(5, 0.0, N)), expected, 1e-6);
            }
            Err(error) => assert!(error == Error::Inaccurate && exponent > 5),
        }
    }
}

#[test]
fn a_very_long_truss_keeps_its_digits() {
    let panels = 5000;
    let points: Vec<_> =
        (0..=2 * panels).map(|index| (1.5 * index as f64, 2.0 * (index % 2) as f64)).collect();
    for ea in [2e5, 0.0] {
        let chord = |first: usize| (first..=2 * panels).step_by(2).collect::<Vec<_>>();
        let truss = nodes(&points).bar(&chord(1), stiff(0.0, ea)).bar(&chord(0), stiff(0.0, ea));
        let truss = truss
            .bar(&(0..=2 * panels).collect::<Vec<_>>(), stiff(0.0, ea))
            .support(0, Pin)
            .support(2 * panels, Roller);
        let state = truss.solve(&[force(panels, 0.0, -8.0)]);
        close(state.value(section(panels / 2 - 1, 0.0, N)), -3.0 * panels as f64, 1e-9);
    }
}

#[test]
fn what_symmetry_holds_still_is_exactly_still() {
    // Two equal spans under one load, with an unloaded post and arm on the middle support.
    let frame = nodes(&[(0.1, 0.0), (3.4, 0.0), (6.7, 0.0), (3.4, 2.0), (5.0, 2.7)])
        .beam(&[0, 1, 2], stiff(3e3, 7e5))
        .beam(&[1, 3, 4], stiff(2e3, 4e5))
        .support(0, Pin)
        .support(1, Pin)
        .support(2, Pin);
    let state = frame.solve(&[0, 1].map(|member| frame.spread(member, Direction::Y, -7.0)));
    close(state.value(reaction(1, Y)), 1.25 * 7.0 * 3.3, 1e-13);
    assert_eq!([X, Y, Rotation].map(|along| state.value(moved(4, along))), [0.0; 3]);
}

#[test]
fn a_tiny_motion_is_kept_far_from_a_large_one() {
    // Two cantilevers, the stiff one with an unloaded overhang.
    let apart = nodes(&[(0.0, 0.0), (1.0, 0.0), (0.0, 5.0), (1.0, 5.0), (2.0, 5.0)])
        .beam(&[0, 1], stiff(1e-8, 0.0))
        .beam(&[2, 3, 4], stiff(1e12, 0.0))
        .support(0, Fixed)
        .support(2, Fixed);
    let state = apart.solve(&[force(1, 0.0, -1.0), force(3, 0.0, -1.0)]);
    close(state.value(moved(4, Y)), -(1.0 / 3.0 + 0.5) / 1e12, 1e-12);
}
