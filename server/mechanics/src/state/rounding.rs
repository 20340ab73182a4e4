//! Tells a displacement that is small from one that is only rounding error.

use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use super::State;
use crate::rod::{Diagrams, Regime};
use crate::{Component, Effect, MemberId, NodeId, Quantity, Turn};

/// A displacement this much smaller than those beside it is rounding.
const DISPLACEMENT_NOISE: f64 = 1e-13;

impl State {
    /// False if the forces strain nothing that can deform, as in an arch on its line of thrust.
    pub(super) fn may_move(&self) -> bool {
        let structure = self.structure();
        !self.needs_strain_to_move()
            || structure.springs.iter().any(|spring| self.is_pressed(spring.node))
            || structure.member_ids().any(|member| self.deforms(member))
    }

    fn needs_strain_to_move(&self) -> bool {
        matches!(self.0.regime, Regime::Rest) && !self.0.loading.imposes_motion()
    }

    fn is_pressed(&self, node: NodeId) -> bool {
        let components = [Component::X, Component::Y, Component::Rotation];
        components.into_iter().any(|along| self.value(Effect::Reaction(node, along)) != 0.0)
    }

    /// Whether its forces strain it, or may turn an elastic hinge at its end.
    fn deforms(&self, member: MemberId) -> bool {
        let structure = self.structure();
        let own = &structure.member(member).properties;
        let acts = |force| self.diagram(member, force).magnitude() != 0.0;
        let is_elastic =
            |turn| matches!(turn, Turn::WithHinge(it) if structure.hinges[it].stiffness.is_some());
        let bends =
            own.ei.is_some() || self.0.mesh.layout.joints.turns(member).into_iter().any(is_elastic);
        (own.ea.is_some() && acts(Quantity::N))
            || (own.ga.is_some() && acts(Quantity::Q))
            || (bends && acts(Quantity::M))
    }

    fn motion(&self, member: MemberId) -> f64 {
        let Diagrams { ux, uy, .. } = self.diagrams(member);
        ux.magnitude().max(uy.magnitude())
    }

    /// A member that does not deform is only carried, so its motion is known no better than its carriers'.
    pub(super) fn translation_noise(&self, member: MemberId) -> f64 {
        if self.deforms(member) {
            return DISPLACEMENT_NOISE * self.motion(member);
        }
        let members = &self.structure().members;
        let known = self.0.carried_noise.get_or_init(|| vec![OnceLock::new(); members.len()]);
        if let Some(noise) = known[member.0].get() {
            return *noise;
        }
        let (carried, noise) = self.carried_with(member);
        carried.into_iter().for_each(|other| _ = known[other.0].set(noise));
        noise
    }

    /// The members that are joined to this one without deforming, and their noise.
    fn carried_with(&self, member: MemberId) -> (Vec<MemberId>, f64) {
        let (structure, joints) = (self.structure(), &self.0.mesh.layout.joints);
        let (mut carried, mut pending, mut nodes) =
            (Vec::new(), vec![member], FxHashSet::default());
        let mut seen = FxHashSet::from_iter([member]);
        let (mut greatest, mut has_carrier) = (0.0_f64, !self.needs_strain_to_move());
        while let Some(member) = pending.pop() {
            greatest = greatest.max(self.motion(member));
            if self.deforms(member) {
                has_carrier = true;
                continue;
            }
            carried.push(member);
            for node in structure.member(member).nodes.into_iter().filter(|it| nodes.insert(*it)) {
                pending.extend(joints.members_at(node).iter().filter(|other| seen.insert(**other)));
            }
        }
        let mut springs = structure.springs.iter().map(|spring| spring.node);
        has_carrier = has_carrier || springs.any(|it| nodes.contains(&it) && self.is_pressed(it));
        (carried, greatest * if has_carrier { DISPLACEMENT_NOISE } else { 2.0 })
    }
}
