//! What must hold for every structure.

use std::sync::Arc;

use epure_mechanics::Component::{Rotation, X, Y};
use epure_mechanics::Quantity::{M, N, Q};
use epure_mechanics::*;

use crate::build::*;
use crate::random::for_seeds;

const COMPONENTS: [Component; 3] = [X, Y, Rotation];

/// Forces are of order 10 and displacements of order 0.01.
#[track_caller]
fn same(effect: Effect, found: f64, expected: f64, tolerance: f64) {
    let is_force =
        matches!(effect, Effect::Reaction(..) | Effect::Section { quantity: N | Q | M, .. });
    let scale = expected.abs().max(if is_force { 10.0 } else { 0.01 });
    assert!(
        (found - expected).abs() <= tolerance * scale,
        "{effect:?}: found {found:e}, expected {expected:e}"
    );
}

#[track_caller]
fn same_at_nodes(
    structure: &Structure,
    tolerance: f64,
    found: impl Fn(Effect) -> f64,
    expected: &State,
) {
    for (node, component) in
        (0..structure.nodes.len()).flat_map(|node| COMPONENTS.map(|component| (node, component)))
    {
        for effect in [reaction(node, component), moved(node, component)] {
            same(effect, found(effect), expected.value(effect), tolerance);
        }
    }
}

fn with_properties(build: &Build, change: impl Fn(&mut Properties)) -> Build {
    let mut changed = build.clone();
    changed.0.members.iter_mut().for_each(|member| change(Arc::make_mut(&mut member.properties)));
    changed
}

/// Cuts the first member in two at 0.3 of its length.
fn split(build: &Build) -> Build {
    let (axis, mut structure) = (build.0.axis(MemberId(0)), build.0.clone());
    let (whole, cut, at) =
        (structure.members[0].clone(), NodeId(structure.nodes.len()), 0.3 * axis.length());
    structure.nodes.push(axis.point(at));
    let part = |nodes, from: f64, to: f64| {
        let ei = whole.properties.ei.as_ref().map(|ei| Profile::linear(ei.at(from), ei.at(to)));
        Member::straight(
            nodes,
            whole.kind,
            Arc::new(Properties { ei, ..(*whole.properties).clone() }),
        )
    };
    structure.members[0] = part([whole.nodes[0], cut], 0.0, 0.3);
    structure.members.push(part([cut, whole.nodes[1]], 0.3, 1.0));
    let (last, [start, middle]) =
        (structure.members.len() - 1, [0.0, at].map(|at| axis.tangent(at)));
    let sweep = start.perp(&middle).atan2(start.dot(&middle));
    if axis.is_straight() {
        Build(structure)
    } else {
        Build(structure).arc(0, sweep).arc(last, sweep * 7.0 / 3.0)
    }
}

/// The force and the moment about the origin of an action, integrated apart from the solver.
fn resultant(structure: &Structure, action: &Action) -> [f64; 3] {
    let about_origin =
        |point: Vec2, force: Vec2, moment: f64| [force.x, force.y, moment + point.perp(&force)];
    let integrate = |from, to, per_length: &dyn Fn(f64) -> [f64; 3]| {
        [0, 1, 2].map(|which| Piecewise::fit(&[from, to], |at| per_length(at)[which]).area())
    };
    match action {
        Action::NodeLoad { node, force, moment } => {
            about_origin(structure.nodes[node.0], *force, *moment)
        }
        Action::PointLoad { member, at, force, moment } => {
            about_origin(structure.axis(*member).point(*at), *force, *moment)
        }
        Action::Distributed(load) => integrate(load.from, load.to, &|at| {
            let (axis, couple) =
                (structure.axis(load.member), f64::from(load.direction == Direction::Couple));
            about_origin(axis.point(at), load.force(axis.tangent(at)), couple)
                .map(|part| part * load.value_at(&axis, at))
        }),
        Action::Weight { gravity } => {
            let weight =
                |point, mass: f64| about_origin(point, Vec2::new(0.0, -gravity * mass), 0.0);
            let members = structure.member_ids().map(|id| {
                let (axis, mass) = (
                    structure.axis(id),
                    structure.member(id).properties.mass.as_ref().map_or(0.0, |mass| mass.at(0.0)),
                );
                integrate(0.0, axis.length(), &|at| weight(axis.point(at), mass))
            });
            total(
                members.chain(
                    structure
                        .masses
                        .iter()
                        .map(|point| weight(structure.nodes[point.node.0], point.mass)),
                ),
            )
        }
        _ => [0.0; 3],
    }
}

fn total(parts: impl Iterator<Item = [f64; 3]>) -> [f64; 3] {
    parts.fold([0.0; 3], |sum, part| [0, 1, 2].map(|which| sum[which] + part[which]))
}

#[test]
fn the_whole_and_every_joint_balance() {
    for_seeds(150, |dice| {
        let build = dice.frame();
        let (structure, actions) = (&build.0, dice.loads(&build.0));
        let state = build.solve(&actions);
        let reactions: Vec<_> = (0..structure.nodes.len())
            .map(|node| COMPONENTS.map(|component| state.value(reaction(node, component))))
            .collect();
        let as_loads = reactions.iter().enumerate().map(|(node, [x, y, moment])| {
            resultant(
                structure,
                &Action::NodeLoad { node: NodeId(node), force: Vec2::new(*x, *y), moment: *moment },
            )
        });
        let mut sums =
            vec![total(actions.iter().map(|action| resultant(structure, action)).chain(as_loads))];
        for (node, held) in reactions.iter().enumerate() {
            let Action::NodeLoad { force, moment, .. } = actions[node] else {
                panic!("node loads come first")
            };
            let weight: f64 = structure
                .masses
                .iter()
                .filter(|point| point.node.0 == node)
                .map(|point| point.mass)
                .sum();
            let from_members = structure.member_ids().filter_map(|member| {
                let (end, axis) =
                    (structure.member(member).end_at(NodeId(node))? as f64, structure.axis(member));
                let at = end * axis.length();
                let [n, q, m] = [N, Q, M].map(|quantity| {
                    (1.0 - 2.0 * end) * state.value(section(member.0, at, quantity))
                });
                Some((n * axis.tangent(at) - q * axis.normal(at)).push(m).into())
            });
            sums.push(total(from_members.chain([*held, [force.x, force.y - weight, moment]])));
        }
        let scale =
            reactions.as_flattened().iter().fold(100.0, |size: f64, value| size.max(value.abs()));
        sums.as_flattened().iter().for_each(|sum| close(*sum, 0.0, 1e-9 * scale));
    });
}

#[test]
fn work_is_reciprocal_and_loads_superpose() {
    for_seeds(100, |dice| {
        let build = dice.frame();
        let loads = [dice.node_loads(&build.0), dice.node_loads(&build.0), dice.loads(&build.0)];
        let states = loads.each_ref().map(|actions| build.solve(actions));
        let work = |of: usize, on: usize| -> f64 {
            let part = |(node, action): (usize, &Action)| {
                let Action::NodeLoad { force, moment, .. } = action else { return 0.0 };
                let [x, y, turn] =
                    COMPONENTS.map(|component| states[on].value(moved(node, component)));
                force.x * x + force.y * y + moment * turn
            };
            loads[of].iter().enumerate().map(part).sum()
        };
        close(work(0, 1) - work(1, 0), 0.0, 1e-10 * (work(0, 0) + work(1, 1)) + 1e-14);
        let both: Vec<_> =
            loads[2].iter().map(|action| action.scaled(-2.0)).chain(loads[0].clone()).collect();
        same_at_nodes(
            &build.0,
            1e-9,
            |effect| states[0].value(effect) - 2.0 * states[2].value(effect),
            &build.solve(&both),
        );
    });
}

#[test]
fn a_determinate_structure_takes_no_force_from_heat_or_settlement() {
    for_seeds(100, |dice| {
        let build = dice.tree();
        let mut actions = vec![Action::Settlement {
            node: NodeId(0),
            shift: Vec2::new(0.01, -0.03),
            rotation: 0.002,
        }];
        actions.extend(
            build.0.member_ids().map(|member| {
                strain(member.0, dice.between(-1e-3, 1e-3), dice.between(-1e-3, 1e-3))
            }),
        );
        let state = build.solve(&actions);
        close(state.value(moved(0, Y)), -0.03, 1e-14);
        for (member, quantity) in
            build.0.member_ids().flat_map(|member| [N, Q, M].map(|quantity| (member, quantity)))
        {
            assert_eq!(state.diagram(member, quantity).magnitude(), 0.0);
        }
    });
}

#[test]
fn inextensible_is_the_limit_of_growing_ea() {
    for_seeds(100, |dice| {
        let build =
            with_properties(&dice.frame(), |own| own.ei = own.ei.take().or(Some(5e3.into())));
        let actions = dice.loads(&build.0);
        let [stiff, stiffer] = [1e12, 2e12].map(|ea| {
            with_properties(&build, |own| own.ea = own.ea.take().or(Some(ea.into())))
                .solve(&actions)
        });
        same_at_nodes(
            &build.0,
            1e-4,
            |effect| 2.0 * stiffer.value(effect) - stiff.value(effect),
            &build.solve(&actions),
        );
    });
}

#[test]
fn splitting_a_member_changes_no_result_and_no_eigenvalue() {
    for_seeds(40, |dice| {
        let whole = dice.frame();
        let (parts, mut actions) = (split(&whole), dice.node_loads(&whole.0));
        actions.push(Action::Weight { gravity: 3.0 });
        let state = parts.solve(&actions);
        same_at_nodes(&whole.0, 1e-9, |effect| state.value(effect), &whole.solve(&actions));
        let [own, other] =
            [&whole, &parts].map(|build| [build.critical(&actions, 3), build.omegas(4)].concat());
        assert_eq!(own.len(), other.len());
        own.into_iter().zip(other).for_each(|(own, other)| close(other, own, 1e-8));
        if let [Ok(own), Ok(other)] =
            [&whole, &parts].map(|build| build.solver().second_order(&actions))
        {
            same_at_nodes(&whole.0, 1e-7, |effect| other.value(effect), &own);
        }
    });
}

#[test]
fn a_constraint_lowers_no_eigenvalue() {
    for_seeds(30, |dice| {
        let free = dice.frame();
        let node = 1 + dice.below(free.0.nodes.len() - 1);
        // A brace at the settled place takes no load, so the axial forces stay as they are.
        let mut actions = dice.node_loads(&free.0);
        let held = free.clone().spring(node, [1e4, 3e3, 1e4]);
        let state = free.solve(&actions);
        let before = [free.critical(&actions, 3), free.omegas(3)];
        let [x, y, turn] = COMPONENTS.map(|component| state.value(moved(node, component)));
        actions.push(Action::NodeLoad {
            node: NodeId(node),
            force: Vec2::new(1e4 * x, 3e3 * y),
            moment: 1e4 * turn,
        });
        for (before, after) in before.iter().zip([held.critical(&actions, 3), held.omegas(3)]) {
            assert!(after.len() <= before.len());
            before.iter().zip(after).for_each(|(before, after)| {
                assert!(after >= before * (1.0 - 1e-8), "{before} {after}")
            });
        }
    });
}

#[test]
fn modes_are_orthogonal_and_a_slow_load_is_static() {
    for_seeds(40, |dice| {
        let build = dice.frame();
        let (solver, actions) = (build.solver(), dice.loads(&build.0));
        let modes = solver.vibration(4).unwrap();
        for (index, own) in modes.iter().enumerate() {
            for other in &modes[..index] {
                let norm = (own.shape.mass_product(&own.shape)
                    * other.shape.mass_product(&other.shape))
                .sqrt();
                close(own.shape.mass_product(&other.shape) / norm, 0.0, 1e-7);
            }
        }
        let slow =
            solver.harmonic(&actions, 1e-5 * modes.first().map_or(1.0, |mode| mode.value)).unwrap();
        same_at_nodes(&build.0, 1e-7, |effect| slow.value(effect), &build.solve(&actions));
    });
}

fn random_track(dice: &mut crate::random::Dice, solver: &Solver) -> Track {
    let structure = solver.structure();
    let [first, second] = structure.members[dice.below(structure.members.len())].nodes;
    let third = (0..structure.nodes.len())
        .map(NodeId)
        .find(|node| ![first, second].contains(node))
        .unwrap();
    let path = if dice.below(2) == 0 { [first, second, third] } else { [third, second, first] };
    let level = path
        .windows(2)
        .all(|pair| (structure.nodes[pair[0].0].x - structure.nodes[pair[1].0].x).abs() > 2.0);
    Track::new(structure, &path, dice.below(4) == 0, level && dice.below(2) == 0)
}

#[test]
fn an_ordinate_is_the_effect_of_a_unit_weight_there() {
    for_seeds(150, |dice| {
        let solver = dice.frame().solver();
        let track = random_track(dice, &solver);
        for _ in 0..4 {
            let (effect, position, mut actions) =
                (dice.effect(solver.structure()), dice.between(0.0, track.length()), Vec::new());
            track.add_force(position, 10.0, &mut actions);
            let ordinate = solver.influence(&[(10.0, effect)], &track).unwrap().ordinate(position);
            same(effect, ordinate, solver.linear(&actions).unwrap().value(effect), 1e-8);
        }
    });
}

#[test]
fn the_worst_position_attains_the_range_and_no_other_exceeds_it() {
    for_seeds(60, |dice| {
        let solver = dice.frame().solver();
        let (track, effect) = (random_track(dice, &solver), dice.effect(solver.structure()));
        let axles =
            [0.0, 1.5, 4.0].map(|offset| Axle { offset, force: dice.between(2.0, 10.0) }).to_vec();
        let stretches = vec![TrainStretch {
            from: 5.0,
            to: [7.0, f64::INFINITY][dice.below(2)],
            intensity: 1.0,
        }];
        let load = MovingLoad {
            track,
            train: Train { axles, stretches },
            uniform: [0.0, 0.7][dice.below(2)],
        };
        let value = |worst: &Worst| solver.linear(&load.actions(worst)).unwrap().value(effect);
        let [least, greatest] =
            load.worst(&solver.influence(&[(1.0, effect)], &load.track).unwrap());
        for worst in [&least, &greatest] {
            same(effect, value(worst), worst.value, 1e-6);
        }
        for step in 0..120 {
            let head = -8.0 + (load.track.length() + 16.0) * f64::from(step) / 120.0;
            let placement = Some(Placement {
                head,
                forward: step % 2 == 0,
                approach: 0.0,
                critical_axle: None,
            });
            let found = value(&Worst { placement, ..Worst::default() });
            same(effect, found, found.clamp(least.value, greatest.value), 1e-9);
        }
    });
}
