//! Stiffnesses that differ by many powers of ten: an answer is right, or there is none.

use std::f64::consts::PI;
use std::sync::Arc;

use epure_mechanics::Component::{Rotation, Y};
use epure_mechanics::SupportKind::{Fixed, Pin};
use epure_mechanics::*;

use crate::build::*;
use crate::random::{Dice, for_seeds};

#[test]
fn a_huge_ei_acts_as_a_rigid_one() {
    // A bar of length 5 and mass 2 per length, which a spring at its pin holds.
    let (spring, inertia) = (700.0, 2.0 * 125.0 / 3.0);
    for ei in [1e13, 3e14, 7e15] {
        let bar = nodes(&[(0.0, 0.0), (3.0, 4.0)])
            .beam(&[0, 1], Properties { mass: Some(2.0.into()), ..stiff(ei, 0.0) })
            .support(0, Pin)
            .spring(0, [0.0, 0.0, spring]);
        close(bar.omegas(1)[0], f64::sqrt(spring / inertia), 1e-9);
        close(bar.critical(&[force(1, -0.6, -0.8)], 1)[0], spring / 5.0, 1e-9);
        let along = bar.spread(0, Direction::Tangent, -1.0);
        close(bar.critical(&[along], 1)[0], spring / 12.5, 1e-9);

        let swing = bar.solver().harmonic(&[force(1, -0.8, 0.6)], 2.0).unwrap();
        close(swing.value(moved(0, Rotation)), 5.0 / (spring - 4.0 * inertia), 1e-9);
        let sway = bar.solver().second_order(&[force(1, -60.8, -79.4)]).unwrap();
        close(sway.value(moved(0, Rotation)), 5.0 / (spring - 500.0), 1e-9);
    }
}

#[test]
fn a_beam_that_all_but_only_shears_is_in_balance() {
    // It hangs from the tip of a cantilever, and a spring under its far end takes a share of the load.
    let shearing = Properties { ga: Some(1e3.into()), ..stiff(2.6e16, 0.0) };
    let frame = nodes(&[(0.0, 0.0), (2.0, 0.0), (5.0, 0.0)])
        .beam(&[0, 1], stiff(1e3, 0.0))
        .beam(&[1, 2], shearing)
        .support(0, Fixed)
        .spring(2, [0.0, 50.0, 0.0]);
    let flexibility = (125.0 - 27.0) / 3e3 + 3.0 / 1e3;
    let state = frame.solve(&[force(2, 0.0, -1.0)]);
    close(state.value(reaction(2, Y)), flexibility / (flexibility + 1.0 / 50.0), 1e-10);
}

fn with_contrasts(dice: &mut Dice) -> Build {
    let mut build = dice.frame();
    for member in &mut build.0.members {
        let Properties { ea, ei, ga, .. } = Arc::make_mut(&mut member.properties);
        for profile in [ea, ei, ga].into_iter().flatten() {
            let power = if dice.below(3) == 0 { dice.between(-2.0, 14.0) } else { 0.0 };
            *profile = profile.zip(&10_f64.powf(power).into(), |value, factor| value * factor);
        }
    }
    build
}

fn turned(build: &Build, angle: f64) -> Build {
    let mut turned = build.clone();
    turned.0.nodes.iter_mut().for_each(|node| *node = nalgebra::Rotation2::new(angle) * *node);
    turned.0.supports.iter_mut().for_each(|support| support.angle += angle);
    turned.0.springs.iter_mut().for_each(|spring| spring.angle += angle);
    for member in build.0.member_ids().filter(|it| build.0.member(*it).curve.is_some()) {
        let axis = build.0.axis(member);
        let [start, end] = [0.0, axis.length()].map(|at| axis.tangent(at));
        turned = turned.arc(member.0, start.perp(&end).atan2(start.dot(&end)));
    }
    turned
}

/// Turning changes every rounding error, and no result.
#[test]
fn a_turned_structure_gives_the_same_answer_or_none() {
    let compared = std::cell::Cell::new(0);
    for_seeds(60, |dice| {
        let build = with_contrasts(dice);
        let loads: Vec<_> = build.0.nodes.iter().map(|_| dice.between(-9.0, 9.0)).collect();
        let [own, other] = [0.0, 0.7].map(|angle: f64| {
            let solver = turned(&build, angle).solver();
            let push = |(node, size): (usize, &f64)| {
                force(node, size * (angle + 1.0).cos(), size * (angle + 1.0).sin())
            };
            let actions: Vec<_> = loads.iter().enumerate().map(push).collect();
            // Beside moments of about 10, so that rounding in one that vanishes does not count.
            let moment = |state: Result<State, Error>| {
                Some(10.0 + state.ok()?.value(reaction(0, Rotation)).abs())
            };
            let last = |modes: Result<Vec<Mode>, Error>| Some(modes.ok()?.last()?.value);
            // A stiff arch beside a soft one in tension takes seconds to buckle.
            let is_straight = build.0.members.iter().all(|member| member.curve.is_none());
            let state = solver.linear(&actions).ok().filter(|_| is_straight);
            [
                moment(solver.linear(&actions)),
                moment(solver.harmonic(&actions, 3.0)),
                last(solver.vibration(1)),
                state.and_then(|state| last(solver.buckling(&state, 1))),
            ]
        });
        for (own, other) in own.into_iter().zip(other).filter_map(|(own, other)| own.zip(other)) {
            close(other, own, 1e-6);
            compared.set(compared.get() + 1);
        }
    });
    assert!(compared.get() >= 150, "{compared:?}");
}

#[test]
fn a_huge_ea_blurs_no_mode_between_still_joints() {
    // Only when the beam is cut, for its higher modes, do its stiffnesses meet in one entry.
    for ea in [1e15, 3e16, 1e18, 3e19, 1e21] {
        let beam = nodes(&[(0.0, 0.0), (3.0, 4.0)])
            .beam(&[0, 1], Properties { mass: Some(1.0.into()), ..stiff(1e3, ea) })
            .support(0, Pin)
            .support(1, Pin);
        let exact = (3.0 * PI / 5.0).powi(2) * f64::sqrt(1e3);
        match beam.solver().vibration(3) {
            Ok(modes) => close(modes[2].value, exact, 1e-9),
            Err(error) => assert!(ea > 1e16 && error == Error::Inaccurate, "{ea}: {error}"),
        }
    }
}
