//! What each member end turns with, once bars and hinges are taken into account.

use epure_numerics::Lists;

use crate::{MemberId, MemberKind, NodeId, Structure};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    /// With the node, and so with its supports and every other such end.
    WithNode,
    /// With the other ends of that entry in [`Structure::hinges`]; against the node if it is elastic.
    WithHinge(usize),
    /// On its own: it carries no moment.
    Free,
}

#[derive(Clone, Debug)]
pub struct Joints {
    turns: Vec<[Turn; 2]>,
    rotates: Vec<bool>,
    /// For each node.
    members: Lists<MemberId>,
}

impl Joints {
    pub fn new(structure: &Structure) -> Self {
        let ends = structure
            .members
            .iter()
            .enumerate()
            .flat_map(|(index, member)| member.nodes.map(|node| (node.0, MemberId(index))));
        let members = Lists::new(structure.nodes.len(), ends);
        let turns = structure.members.iter().map(|member| match member.kind {
            MemberKind::Beam => [Turn::WithNode; 2],
            MemberKind::Bar => [Turn::Free; 2],
        });
        let rotates = vec![false; structure.nodes.len()];
        let mut joints = Self { turns: turns.collect(), rotates, members };
        joints.apply_hinges(structure);
        joints
    }

    fn apply_hinges(&mut self, structure: &Structure) {
        for (index, hinge) in structure.hinges.iter().enumerate() {
            let named =
                hinge.members.as_deref().unwrap_or(self.members_at(hinge.node)).iter().copied();
            let mut beams: Vec<_> =
                named.filter(|id| structure.member(*id).kind == MemberKind::Beam).collect();
            let turn = match (&hinge.members, hinge.stiffness) {
                (None, Some(_)) => {
                    beams.truncate(1);
                    Turn::WithHinge(index)
                }
                (Some(_), Some(_)) => Turn::WithHinge(index),
                (Some(_), None) if beams.len() > 1 => Turn::WithHinge(index),
                _ => Turn::Free,
            };
            for id in beams {
                // A full hinge wins over a partial one, whichever comes first.
                if let Some(end) = structure.member(id).end_at(hinge.node)
                    && self.turns[id.0][end] != Turn::Free
                {
                    self.turns[id.0][end] = turn;
                }
            }
        }
        for (member, turns) in structure.members.iter().zip(&self.turns) {
            for (node, turn) in member.nodes.iter().zip(turns) {
                self.rotates[node.0] |= match turn {
                    Turn::WithNode => true,
                    Turn::WithHinge(index) => structure.hinges[*index].stiffness.is_some(),
                    Turn::Free => false,
                };
            }
        }
    }

    /// For the member's first and second end.
    pub fn turns(&self, member: MemberId) -> [Turn; 2] {
        self.turns[member.0]
    }

    /// False where every member is pinned: such a node has no rotation of its own.
    pub fn rotates(&self, node: NodeId) -> bool {
        self.rotates[node.0]
    }

    /// Empty for a node that is no part of the structure.
    pub fn members_at(&self, node: NodeId) -> &[MemberId] {
        self.members.of(node.0)
    }
}
