//! One stretch of a member as a differential equation, solved to round-off.
//!
//! A section's state is its displacement and the force that the part ahead exerts on the part behind,
//! in the axes of the stretch's chord. A [`Transfer`] carries the state from one end to the other, and
//! everything else (stiffness, fixed-end forces, diagrams) follows from that.
//!
//! The state also has a *shadow*: the displacement that the stretch would add if its rigid directions
//! had unit stiffness. Where rigid members leave forces undetermined, the shadow decides them.

mod diagrams;
mod element;
mod equations;
mod loads;
mod prismatic;
mod regime;
mod series;
mod subdivision;

use std::hash::Hash;

pub(crate) use diagrams::Diagrams;
pub(crate) use loads::{Loading, MemberLoads};
pub(crate) use regime::{AxialForce, Regime};
pub(crate) use subdivision::{bends, segments_needed, stretches};

use crate::structure::left_of;
use crate::{Axis, MemberId, Properties, Structure, Vec2};

const UX: usize = 0;
const UY: usize = 1;
const TURN: usize = 2;
const FX: usize = 3;
const FY: usize = 4;
const MOMENT: usize = 5;
/// Added to the index of a displacement, gives that of its shadow.
const SHADOW: usize = 6;

type Section = [f64; 9];

/// For a unit value of each displacement and force at the start, how much the state changes by the end.
///
/// Keeping the change rather than the end value preserves the digits of small inertia forces.
type Transfer = [Section; 6];

/// The stretch `from..to` of a member.
#[derive(Clone, Debug)]
pub(crate) struct Segment {
    pub member: MemberId,
    pub from: f64,
    pub to: f64,
    /// The unit vector along the chord.
    pub along: Vec2,
    /// The length of the chord.
    pub span: f64,
    /// Whether it cannot stretch along the chord, deflect across it, and turn one end against the other.
    pub rigid: [bool; 3],
    /// Pinned at both ends, whose rotations are then no unknowns of the structure.
    pub is_link: bool,
}

impl Segment {
    pub(crate) fn new(
        structure: &Structure,
        member: MemberId,
        from: f64,
        to: f64,
        is_link: bool,
    ) -> Self {
        let axis = structure.axis(member);
        let (along, span) = if axis.is_straight() {
            (axis.tangent(0.0), to - from)
        } else {
            let chord = axis.offset(to) - axis.offset(from);
            (chord.normalize(), chord.norm())
        };
        let Properties { ea, ei, ga, .. } = &*structure.member(member).properties;
        let unbending = ei.is_none() && ga.is_none();
        let rigid = if axis.is_straight() {
            [ea.is_none(), unbending && !is_link, ei.is_none() && !is_link]
        } else {
            [unbending && ea.is_none(), unbending && ea.is_none(), ei.is_none()]
        };
        Self { member, from, to, along, span, rigid, is_link }
    }

    pub(crate) fn to_local(&self, vector: Vec2) -> Vec2 {
        Vec2::new(self.along.dot(&vector), self.along.perp(&vector))
    }

    pub(crate) fn to_global(&self, vector: Vec2) -> Vec2 {
        self.along * vector.x + left_of(self.along) * vector.y
    }
}

/// A segment with all that its equation depends on, apart from loads.
#[derive(Clone, Copy)]
pub(crate) struct Rod<'a> {
    segment: &'a Segment,
    axis: Axis<'a>,
    properties: &'a Properties,
    regime: &'a Regime,
}

impl<'a> Rod<'a> {
    pub(crate) fn new(structure: &'a Structure, segment: &'a Segment, regime: &'a Regime) -> Self {
        let properties = &*structure.member(segment.member).properties;
        Self { segment, axis: structure.axis(segment.member), properties, regime }
    }

    /// Straight, and the same all along in stiffness, inertia and axial force.
    fn is_uniform(&self) -> bool {
        let Properties { ea, ei, ga, mass, .. } = self.properties;
        self.axis.is_straight()
            && [ea, ei, ga, mass].into_iter().flatten().all(|profile| profile.constant().is_some())
            && self.regime.axial_breaks(self.segment.member).is_none()
    }

    /// Rods of one likeness have one stiffness and direction. Under axial forces, hardly any two are alike.
    pub(crate) fn likeness(&self) -> Option<impl Hash + Eq + use<>> {
        let shared = self.is_uniform() && !matches!(self.regime, Regime::Prestressed { .. });
        let properties = std::ptr::from_ref(self.properties);
        let Segment { along, span, is_link, .. } = *self.segment;
        shared.then_some((properties, [along.x, along.y, span].map(f64::to_bits), is_link))
    }

    fn transfer(&self) -> Transfer {
        self.closed_form_transfer().unwrap_or_else(|| self.series_transfer())
    }

    fn series_transfer(&self) -> Transfer {
        let steps = self.steps(MemberLoads::NONE);
        std::array::from_fn(|unit| {
            series::change(&steps, std::array::from_fn(|index| f64::from(index == unit)))
        })
    }
}
