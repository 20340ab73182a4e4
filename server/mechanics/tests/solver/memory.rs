//! What an earlier version of a structure leaves behind must never show in an answer.

use std::sync::Arc;

use epure_mechanics::*;

use crate::build::*;
use crate::random::for_seeds;

fn properties(structure: &mut Structure) -> &mut Properties {
    Arc::make_mut(&mut structure.members[0].properties)
}

/// Each leaves a stable structure stable.
const EDITS: &[fn(&mut Structure)] = &[
    |_| {},
    |it| it.nodes[1].x += 0.01,
    |it| properties(it).ei = Some(777.0.into()),
    |it| properties(it).ei = Some(Profile::linear(777.0, 500.0)),
    |it| properties(it).ei = Some(Profile::linear(777.0, 400.0)),
    |it| properties(it).ei = Some(777.0.into()),
    |it| properties(it).ea = Some(3e4.into()),
    |it| properties(it).ga = Some(2e4.into()),
    |it| properties(it).mass = Some(0.25.into()),
    |it| properties(it).area = Some(0.1.into()),
    |it| properties(it).moduli = Some([0.2.into(), 0.3.into()]),
    |it| it.masses[0].mass += 1.0,
    |it| it.springs.push(Spring { node: NodeId(1), kx: 50.0, ky: 70.0, kr: 0.0, angle: 0.0 }),
    |it| it.springs[0].angle += 0.1,
    |it| it.supports[1..].iter_mut().for_each(|support| support.kind = SupportKind::Fixed),
    |it| it.hinges.clear(),
    |it| it.slides.clear(),
    |it| it.members.iter_mut().for_each(|member| member.kind = MemberKind::Beam),
    |it| it.members[0].nodes.reverse(),
    |it| *it = Build(it.clone()).arc(0, 0.5).0,
    |it| *it = Build(it.clone()).arc(0, 0.6).0,
];

#[test]
fn every_edit_gives_the_same_bits_as_a_fresh_start() {
    let memory = Memory::default();
    for_seeds(12, |dice| {
        let mut structure = dice.frame().0;
        // With functions in it, a structure would never count as unchanged.
        for member in &mut structure.members {
            member.curve = None;
            Arc::make_mut(&mut member.properties).ei = Some(dice.between(1e3, 1e4).into());
        }
        for (index, edit) in EDITS.iter().enumerate() {
            edit(&mut structure);
            let actions = dice.loads(&structure);
            let [remembering, fresh] = [memory.clone(), Memory::default()].map(|memory| {
                let solver =
                    Solver::with_memory(structure.clone().into(), Cancel::default(), memory);
                let state = solver.linear(&actions).unwrap();
                let quantities = [Quantity::M, Quantity::Deflection, Quantity::Stress(Face::Left)];
                let values = quantities.map(|it| state.value(section(0, 0.7, it)));
                (values, solver.vibration(1).unwrap().first().map(|mode| mode.value))
            });
            assert_eq!(remembering, fresh, "edit {index}");
        }
    });
}
